// The sortable list of aircraft. An emergency always comes first.
import { classesOf, flightLevel, hasEmergency, iconOf, isSecondHand, nameOf, systemName, units } from './aircraft.js';
import { byId, element } from './dom.js';
import { isContradicted, isOnlyLocated, isStale } from './located.js';

const MOST_ROWS = 300;
const COLUMNS = [
  { title: 'Aircraft', value: nameOf },
  { title: 'Altitude', kind: 'height', value: (aircraft) => aircraft.alt_msl_m, otherwise: flightLevel },
  { title: 'Speed', kind: 'speed', value: (aircraft) => aircraft.speed_mps },
  { title: 'Climb', kind: 'climb', value: (aircraft) => aircraft.climb_mps },
  { title: 'Range', kind: 'range', value: (aircraft) => aircraft.range_m },
  { title: 'Signal', unit: 'dB', value: (aircraft) => (isSecondHand(aircraft) ? null : aircraft.snr_db) },
];

export class TrafficList {
  constructor(onSelect, onSort) {
    this.onSelect = onSelect;
    this.column = COLUMNS[4];
    this.direction = 1;
    this.rows = new Map();
    byId('columns').append(...COLUMNS.map((column) => element('th', {}, element('button', {
      onclick: () => {
        this.direction = column === this.column ? -this.direction : 1;
        this.column = column;
        onSort();
      },
    }))));
  }

  update(picture, countBeforeFilter) {
    COLUMNS.forEach((column, i) => {
      const cell = byId('columns').children[i];
      const isSorted = column === this.column;
      cell.ariaSort = isSorted ? (this.direction > 0 ? 'ascending' : 'descending') : null;
      cell.firstChild.textContent = `${column.title}\n${column.kind ? units.symbol(column.kind) : column.unit ?? ''}${isSorted ? (this.direction > 0 ? ' ▲' : ' ▼') : ' '}`;
    });
    const shown = [...picture.aircraft].sort((a, b) => this.compare(a, b)).slice(0, MOST_ROWS);
    // Rows are kept from one second to the next, so that neither a click nor the focus gets lost.
    const rows = new Map(shown.map((aircraft) => [aircraft.id, this.fill(this.rows.get(aircraft.id) ?? this.create(aircraft.id), aircraft)]));
    this.rows.forEach((row, id) => rows.has(id) || row.remove());
    [...rows.values()].forEach((row, i) => byId('rows').children[i] === row || byId('rows').insertBefore(row, byId('rows').children[i] ?? null));
    this.rows = rows;
    byId('empty').hidden = shown.length > 0 || picture.isKnown === false;
    byId('empty').textContent = countBeforeFilter ? 'No aircraft matches.' : picture.isPast ? 'No aircraft was heard at this time.' : 'No aircraft yet. The Station view shows what the radio hears.';
  }

  compare(a, b) {
    const [x, y] = [this.column.value(a), this.column.value(b)];
    return hasEmergency(b) - hasEmergency(a) || (x == null) - (y == null) || this.direction * ((x > y) - (x < y)) || a.id.localeCompare(b.id);
  }

  create(id) {
    const select = () => this.onSelect(id);
    return element('tr', { tabIndex: 0, onclick: select, onkeydown: (event) => event.key === 'Enter' && select() }, ...COLUMNS.map(() => element('td', {})));
  }

  fill(row, aircraft) {
    const way = { direct: aircraft.predicted ? 'faint' : '', other_receiver: aircraft.system === 'adsl' ? 'via OGN' : systemName(aircraft.system) }[aircraft.path] ?? aircraft.path;
    const doubt = isContradicted(aircraft) ? 'contradicted' : aircraft.shared_address ? 'shared' : aircraft.jumped && 'jumped';
    const lack = isOnlyLocated(aircraft) ? 'located' : aircraft.beyond_horizon ? 'too far' : aircraft.lat == null && 'no fix';
    const isFollowed = isOnlyLocated(aircraft) && !isStale(aircraft.located);
    row.className = classesOf(aircraft).map((name) => (isFollowed && name === 'stale' ? 'followed' : name)).join(' ');
    row.firstChild.replaceChildren(iconOf(aircraft), nameOf(aircraft),
      element('small', { className: 'tick', title: 'The stations confirm its position', hidden: aircraft.position_check !== 'confirmed' }, '✓'),
      element('small', { className: doubt ? 'doubt' : '' }, doubt || lack || way));
    COLUMNS.slice(1).forEach((column, i) => {
      const value = column.value(aircraft);
      row.children[i + 1].textContent = (column.kind ? units.number(column.kind, value) : value?.toFixed(0)) || (column.otherwise?.(aircraft) ?? '');
    });
    return row;
  }
}
