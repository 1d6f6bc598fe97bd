// The search box and the filters. They never hide an emergency, or the aircraft that is selected.
import { hasEmergency, iconOf, nameOf, shapeOf, units, words } from './aircraft.js';
import { onlyLatest } from './api.js';
import { byId, element, setText, showIfAny } from './dom.js';
import { matcherOf, plain } from './names.js';
import { keyed, render } from './render.js';
import { dateAndTime, secondsOf } from './times.js';

const TYPING_MILLIS = 250;
const NO_LIMITS = { lowest: -Infinity, highest: Infinity };

export class Filter {
  askHistory = onlyLatest();
  found = [];

  /** In metres, whatever units their fields show. */
  limits = { ...NO_LIMITS };

  constructor(onChange, onPick) {
    this.onPick = onPick;
    byId('filters').onsubmit = (event) => event.preventDefault();
    byId('filters').oninput = ({ target: { id, value } }) => {
      if (id in NO_LIMITS) this.limits[id] = value === '' ? NO_LIMITS[id] : Number(value) / units.factor('height');
      if (id === 'search') this.search(onChange);
      onChange();
    };
    byId('filtered').onclick = () => {
      byId('filters').reset();
      this.limits = { ...NO_LIMITS };
      this.search(onChange);
      onChange();
    };
    this.showHeights();
  }

  showHeights() {
    Object.entries(this.limits).forEach(([id, metres]) => { byId(id).value = Number.isFinite(metres) ? units.number('height', metres) : ''; });
    setText('height-unit', units.symbol('height'));
  }

  /** The aircraft that pass. */
  apply(aircraft, selected) {
    const matches = matcherOf(byId('search').value);
    const kinds = byId('kind').value;
    const { lowest, highest } = this.limits;
    const passes = (one) => matches(one)
      && (!kinds || kinds.split(' ').includes(shapeOf(one)))
      && (one.alt_msl_m == null || (one.alt_msl_m >= lowest && one.alt_msl_m <= highest))
      && !(byId('only-flying').checked && one.flight_state === 'on_ground')
      && !(byId('only-direct').checked && one.path !== 'direct' && !one.located);
    const shown = aircraft.filter((one) => one.id === selected || hasEmergency(one) || passes(one));
    showIfAny('filtered', shown.length < aircraft.length && `${aircraft.length - shown.length} hidden ×`);
    this.showFound(this.found.filter((one) => !aircraft.some(({ id }) => id === one.id)));
    return shown;
  }

  search(onFound) {
    const q = byId('search').value;
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      const answer = plain(q).length < 2 || byId('timeline').hidden ? { aircraft: [] } : await this.askHistory('history/search', { q }).catch(() => null);
      if (q !== byId('search').value) return;
      this.found = answer?.aircraft ?? [];
      showIfAny('not-found', !answer && 'The history could not be searched.');
      onFound();
    }, TYPING_MILLIS);
  }

  showFound(found) {
    byId('earlier-heard').hidden = !found.length;
    render(byId('found'), ...found.map((one) => keyed(one.id, element('li', {}, element('button', { onclick: () => this.onPick(one.id) },
      iconOf(one), nameOf(one), element('small', {}, `${hasEmergency(one) ? `emergency (${words(one.emergency)}), ` : ''}last heard ${dateAndTime(secondsOf(one.last_heard))}`))))));
  }
}
