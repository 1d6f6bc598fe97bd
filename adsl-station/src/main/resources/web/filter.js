// The search box and the filters. They never hide an emergency, or the aircraft that is selected.
import { hasEmergency, iconOf, nameOf, plain, shapeOf, units, words } from './aircraft.js';
import { dateAndTime, onlyLatest, secondsOf } from './api.js';
import { byId, element } from './dom.js';

const TYPING_MILLIS = 250;

const metresIn = (id, otherwise) => (byId(id).value === '' ? otherwise : Number(byId(id).value) / units.factor('height'));

export class Filter {
  askHistory = onlyLatest();
  found = [];

  constructor(onChange, onPick) {
    this.onPick = onPick;
    byId('filters').onsubmit = (event) => event.preventDefault();
    byId('filters').oninput = () => {
      this.search(onChange);
      onChange();
    };
    byId('filtered').onclick = () => {
      byId('filters').reset();
      this.found = [];
      onChange();
    };
  }

  /** The aircraft that pass. */
  apply(aircraft, selected) {
    const wanted = plain(byId('search').value);
    const kinds = byId('kind').value;
    const [lowest, highest] = [metresIn('lowest', -Infinity), metresIn('highest', Infinity)];
    const passes = (one) => [one.anonymous ? '' : one.id, nameOf(one), one.model].some((name) => plain(name).includes(wanted))
      && (!kinds || kinds.split(' ').includes(shapeOf(one)))
      && (one.alt_msl_m == null || (one.alt_msl_m >= lowest && one.alt_msl_m <= highest))
      && !(byId('only-flying').checked && one.flight_state === 'on_ground')
      && !(byId('only-direct').checked && one.path !== 'direct' && !one.located);
    const shown = aircraft.filter((one) => one.id === selected || hasEmergency(one) || passes(one));
    Object.assign(byId('filtered'), { hidden: shown.length === aircraft.length, textContent: `${aircraft.length - shown.length} hidden ×` });
    byId('height-unit').textContent = units.symbol('height');
    this.showFound(this.found.filter((one) => !aircraft.some(({ id }) => id === one.id)));
    return shown;
  }

  search(onFound) {
    const q = byId('search').value;
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      this.found = plain(q).length < 2 || byId('timeline').hidden ? [] : (await this.askHistory('history/search', { q }).catch(() => ({}))).aircraft ?? [];
      onFound();
    }, TYPING_MILLIS);
  }

  showFound(found) {
    const key = JSON.stringify(found);
    if (key === this.shownKey) return;
    this.shownKey = key;
    byId('earlier-heard').hidden = !found.length;
    byId('found').replaceChildren(...found.map((one) => element('li', {}, element('button', { onclick: () => this.onPick(one.id) },
      iconOf(one), nameOf(one), element('small', {}, `${hasEmergency(one) ? `emergency (${words(one.emergency)}), ` : ''}last heard ${dateAndTime(secondsOf(one.last_heard))}`)))));
  }
}
