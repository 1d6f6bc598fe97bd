// The sortable list of aircraft. An emergency always comes first.
import { classesOf, flightLevel, hasEmergency, iconOf, isSecondHand, nameOf, systemName, units } from './aircraft.js';
import { byId, element, showIfAny } from './dom.js';
import { isContradicted, isOnlyLocated, isStale, verdictOf } from './located.js';
import { keyed, render } from './render.js';
import { PickableRows } from './rows.js';

const MOST_ROWS = 300;
const COLUMNS = [
  { title: 'Aircraft', value: nameOf },
  { title: 'Altitude', kind: 'height', value: (aircraft) => aircraft.alt_msl_m, otherwise: flightLevel },
  { title: 'Speed', kind: 'speed', value: (aircraft) => aircraft.speed_mps },
  { title: 'Climb', kind: 'climb', value: (aircraft) => aircraft.climb_mps },
  { title: 'Range', kind: 'range', value: (aircraft) => aircraft.range_m },
  { title: 'Signal', unit: 'dB', value: (aircraft) => (isSecondHand(aircraft) ? null : aircraft.snr_db) },
];

function rowOf(aircraft) {
  const way = { direct: aircraft.predicted ? 'faint' : '', other_receiver: aircraft.system === 'adsl' ? 'via OGN' : systemName(aircraft.system) }[aircraft.path] ?? aircraft.path;
  const doubt = aircraft.lost ? 'lost' : isContradicted(aircraft) ? 'contradicted' : aircraft.shared_address ? 'shared' : aircraft.jumped && 'jumped';
  const lack = isOnlyLocated(aircraft) ? 'located' : aircraft.beyond_horizon ? 'too far' : aircraft.lat == null && 'no fix';
  const isFollowed = isOnlyLocated(aircraft) && !isStale(aircraft.located);
  const textOf = (column, value) => (column.kind ? units.number(column.kind, value) : value?.toFixed(0)) || column.otherwise?.(aircraft);
  return element('tr', { className: classesOf(aircraft).map((name) => (isFollowed && name === 'stale' ? 'followed' : name)).join(' ') },
    element('td', {}, element('div', {}, iconOf(aircraft), element('span', {}, nameOf(aircraft)),
      verdictOf(aircraft) === 'confirmed' && element('small', { className: 'tick', title: 'The stations confirm its position' }, '✓'),
      element('small', { className: doubt ? 'doubt' : '' }, doubt || lack || way))),
    ...COLUMNS.slice(1).map((column) => element('td', {}, textOf(column, column.value(aircraft)))));
}

export class TrafficList {
  column = COLUMNS[4];
  direction = 1;

  constructor(onSelect, onSort) {
    this.onSort = onSort;
    this.rows = new PickableRows(byId('rows'), onSelect);
  }

  update(picture, countBeforeFilter) {
    render(byId('columns'), ...COLUMNS.map((column) => this.headOf(column)));
    const shown = [...picture.aircraft].sort((a, b) => this.compare(a, b)).slice(0, MOST_ROWS);
    this.rows.show(shown.map((aircraft) => [aircraft.id, rowOf(aircraft)]));
    const lack = countBeforeFilter ? 'No aircraft matches.' : picture.isPast ? 'No aircraft was heard at this time.' : 'No aircraft. The Station view shows what the radio hears.';
    showIfAny('empty', shown.length ? picture.aircraft.length > MOST_ROWS && `The first ${MOST_ROWS} are listed; search for another.` : picture.isKnown !== false && lack);
  }

  headOf(column) {
    const [order, arrow] = column !== this.column ? [null, ''] : this.direction > 0 ? ['ascending', '▲'] : ['descending', '▼'];
    return keyed(column.title, element('th', { ariaSort: order },
      element('button', { onclick: () => this.sortBy(column) }, `${column.title}\n${column.kind ? units.symbol(column.kind) : column.unit ?? ''} ${arrow}`)));
  }

  sortBy(column) {
    this.direction = column === this.column ? -this.direction : 1;
    this.column = column;
    this.onSort();
  }

  compare(a, b) {
    const [x, y] = [this.column.value(a), this.column.value(b)];
    return hasEmergency(b) - hasEmergency(a) || (x == null) - (y == null) || this.direction * ((x > y) - (x < y)) || a.id.localeCompare(b.id);
  }
}
