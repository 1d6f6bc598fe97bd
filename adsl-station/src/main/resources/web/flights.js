// The airfield's log: a day's take-offs and landings.
import { hasEmergency, nameOf, words } from './aircraft.js';
import { onlyLatest } from './api.js';
import { byId, element, setText } from './dom.js';
import { keyed, render } from './render.js';
import { isOpen, offer } from './tabs.js';
import { isoOf, secondsOf } from './times.js';

const REFRESH_SECONDS = 30;
const DAY_SECONDS = 86400;

const labelOf = (airfield) => airfield.code ?? airfield.name;
const twoDigits = (number) => String(number).padStart(2, '0');
const durationOf = (seconds) => `${Math.floor(Math.round(seconds / 60) / 60)}:${twoDigits(Math.round(seconds / 60) % 60)}`;
const cell = (first, second = '', title = '') => element('td', { title }, first, element('small', {}, second));

export class FlightsView {
  ask = onlyLatest();
  airfields = new Map();

  /** A club's screen comes back to its own airfield. */
  airfield = localStorage.getItem('airfield') ?? '';

  constructor(onPick) {
    this.onPick = onPick;
    byId('log-day').onchange = ({ target }) => {
      this.chosenDay = target.value === this.today ? '' : target.value;
      this.reload();
    };
    byId('log-airfield').onchange = ({ target }) => this.choose(target.value);
    byId('log-filters').onsubmit = () => false;
  }

  get day() {
    return this.chosenDay || this.today;
  }

  update(state) {
    this.now = secondsOf(state.now);
    this.today = isoOf(this.now).slice(0, 10);
    offer('flights', state.history);
    byId('log-in-memory').hidden = !state.history?.in_memory;
    if (isOpen('flights') && !this.isLoading && !(Math.abs(this.now - this.loadedAt) < REFRESH_SECONDS)) this.load();
  }

  choose(airfield) {
    this.airfield = airfield.trim();
    localStorage.setItem('airfield', this.airfield);
    this.reload();
  }

  /** The rows of another day or airfield must not stand under the new choice. */
  reload() {
    this.show([], 'Loading…');
    this.load();
  }

  load() {
    const question = { day: this.day, airfield: this.airfield };
    this.isLoading = true;
    if (document.activeElement !== byId('log-day')) byId('log-day').value = this.day;
    if (document.activeElement !== byId('log-airfield')) byId('log-airfield').value = this.airfield;
    byId('log-csv').href = `api/history/log.csv?${new URLSearchParams(question)}`;
    this.ask('history/log', question).then(({ flights, complete }) => {
      const count = `${flights.length} flight${flights.length === 1 ? '' : 's'}`;
      this.show(flights, complete ? `${count}${this.airfield && ` from or to ${this.airfield}`}.` : `Only the first ${count} are shown. Choose an airfield.`, complete);
    }, (error) => {
      this.show([], error.status === 400 && this.airfield ? `The map has no airfield ${this.airfield}.` : `The flights could not be loaded: ${error.message}.`);
    }).finally(() => {
      this.isLoading = false;
      this.loadedAt = this.now;
    });
  }

  show(flights, note, isWhole = false) {
    setText('log-note', note);
    byId('log-csv').hidden = !isWhole;
    byId('log').hidden = !flights.length;
    render(byId('log-rows'), ...flights.map((flight) => keyed(`${flight.id} ${flight.first_heard}`, this.rowOf(flight))));
    flights.flatMap(({ from, to }) => [from, to]).filter(Boolean).forEach((one) => this.airfields.set(labelOf(one), one.name));
    render(byId('log-airfields'), ...[...this.airfields].sort().map(([value, name]) => element('option', { value }, name)));
  }

  rowOf(flight) {
    const name = element('button', { title: 'Replay this flight', onclick: () => this.onPick(flight.id, secondsOf(flight.first_heard) + 1) }, nameOf(flight));
    const isEmergency = hasEmergency(flight);
    const event = (time, isInferred, airfield) => cell(time ? `${isInferred ? '~' : ''}${this.clockOf(time)}` : '–', airfield ? labelOf(airfield) : '', airfield?.name);
    return element('tr', { className: isEmergency ? 'emergency' : '' },
      cell(name, isEmergency ? `emergency: ${words(flight.emergency)}` : flight.model ?? words(flight.category)),
      event(flight.take_off, flight.take_off_inferred, flight.from),
      event(flight.landing, flight.landing_inferred, flight.to),
      cell(flight.duration_s == null ? '' : durationOf(flight.duration_s)),
      cell(flight.launch ?? '', flight.tug ? nameOf(flight.tug) : ''));
  }

  /** A time of another day says how many days later or earlier it is. */
  clockOf(time) {
    const days = Math.floor((secondsOf(time) - secondsOf(`${this.day}T00:00:00Z`)) / DAY_SECONDS);
    return `${time.slice(11, 16)}${days ? `${days > 0 ? '+' : '−'}${Math.abs(days)}` : ''}`;
  }
}
