// The Network view: a hub's stations and how they are doing. Those in trouble come first.
import { units } from './aircraft.js';
import { onlyLatest } from './api.js';
import { byId, classes, element, fillFacts, setText } from './dom.js';
import { plain } from './names.js';
import { PickableRows } from './rows.js';
import { isFailing } from './sites.js';
import { isOpen, offer } from './tabs.js';

const MOST_ROWS = 200;
const COVERAGE_MILLIS = 10000;
const HEALTH = { ok: 'ok', source_down: 'source down', silent: 'silent', offline: 'offline', unknown: 'unknown' };
const MISPLACED = 'It is not where it says it is.';

const dropsOf = (station) => (station.dropped ?? 0) + (station.lost ?? 0) + (station.over_share ?? 0) + (station.bad_lines ?? 0);
const troubleOf = (station) => Number(isFailing(station) || Boolean(station.misplaced));
const clockOf = ({ clock_offset_s: seconds }) => (seconds == null ? '' : `${seconds >= 0.05 ? '+' : seconds <= -0.05 ? '−' : ''}${Math.abs(seconds).toFixed(1)} s`);
const noiseOf = ({ noise_dbfs: noise }) => (noise == null ? '' : `${noise.toFixed(1)} dBFS`);

const factsOf = (station, ranges) => [
  ['Warning', station.misplaced && `${MISPLACED} Check the position that it was given with --station.`],
  ['Position', station.lat == null ? 'It has not given one, so it is not on the map.' : `${station.lat.toFixed(5)}, ${station.lon.toFixed(5)}`],
  ['Furthest aircraft', ranges?.some(Boolean) && units.text('range', Math.max(...ranges))],
  ['Late packets', station.late],
  ['Repeats', station.duplicates],
  ['Dropped by the station', station.dropped],
  ['Lost on the way', station.lost],
  ['Over its share', station.over_share],
  ['Unreadable', station.bad_lines],
];

export class NetworkView {
  ask = onlyLatest();
  coverage = new Map();
  selected = null;

  /** The map is told of the stations, and tells of a click on one. */
  constructor(map, show) {
    this.map = map;
    map.sites.onPick = (name) => {
      show('network');
      this.select(name);
    };
    this.rows = new PickableRows(byId('station-rows'), (name) => this.select(name === this.selected ? null : name));
    byId('station-search').oninput = () => this.draw();
    byId('station-close').onclick = () => this.close();
    byId('network').addEventListener('keydown', ({ key }) => key === 'Escape' && this.selected && this.close());
  }

  /** A hub has no place of its own, so its map starts on its stations, around a middle one. */
  frame(state) {
    if (state.lat != null || this.map.isFramed) return;
    const placed = state.stations.filter((one) => one.lat != null).sort((a, b) => a.lon - b.lon);
    if (placed.length) this.map.frame([placed[placed.length >> 1], ...placed]);
  }

  select(name) {
    this.selected = name;
    this.draw();
    byId('network').scrollTop = 0;
    if (name) byId('station-name').focus();
    this.map.reveal(this.connection.state.stations.find((one) => one.name === name));
    this.map.repaint();
  }

  close() {
    const name = this.selected;
    this.select(null);
    this.rows.focus(name);
  }

  update(connection, isReplay) {
    Object.assign(this, { connection, isReplay });
    this.draw();
  }

  /** The history does not know how the stations were doing, so a replay's map has only their places. */
  draw() {
    const { state } = this.connection;
    const isShown = isOpen('network') && !this.isReplay;
    offer('network', state.stations.length);
    document.body.classList.toggle('hub', state.lat == null && state.stations.length > 0);
    const stations = this.isReplay ? state.stations.map(({ name, lat, lon }) => ({ name, lat, lon })) : state.stations;
    this.map.sites.update(stations, isShown ? this.coverage : new Map(), isShown ? this.selected : null);
    if (!isShown) return;
    this.loadCoverage();
    this.showSelected(state.stations.find((one) => one.name === this.selected));
    this.showTable(state);
  }

  loadCoverage() {
    if (performance.now() - this.askedAt < COVERAGE_MILLIS) return;
    this.askedAt = performance.now();
    this.ask('coverage').then(({ stations }) => {
      this.coverage = new Map(stations.map((one) => [one.name, one.ranges_m]));
      this.hasFailed = false;
      this.draw();
      this.map.repaint();
    }, () => { this.hasFailed = true; });
  }

  showSelected(station) {
    byId('station-detail').hidden = !station;
    if (!station) return;
    setText('station-name', station.name);
    fillFacts(byId('station-facts'), factsOf(station, this.coverage.get(station.name)));
  }

  showTable({ stations, refused_station_lines: refused }) {
    const wanted = plain(byId('station-search').value);
    const found = stations.filter((one) => plain(one.name).includes(wanted)).sort((a, b) => troubleOf(b) - troubleOf(a));
    this.rows.show(found.slice(0, MOST_ROWS).map((one) => [one.name, this.rowOf(one)]));
    const troubled = stations.filter(troubleOf).length;
    setText('network-note', [
      `${stations.length} station${stations.length === 1 ? '' : 's'}${troubled ? `, ${troubled} in trouble` : ''}.`,
      !found.length && wanted && 'None matches.',
      found.length > MOST_ROWS && `The first ${MOST_ROWS} are listed; search for another.`,
      refused && `${refused} lines were refused, as there is no room for more stations.`,
      this.hasFailed && 'The coverage could not be loaded.',
    ].filter(Boolean).join(' '));
  }

  rowOf(station) {
    const cell = (first, second, ...more) => element('td', {}, element('span', {}, first), element('small', {}, second), ...more);
    return element('tr', { className: classes(isFailing(station) && 'failing', station.name === this.selected && 'selected') },
      cell(station.name, [station.simulated && 'simulated', station.version].filter(Boolean).join(' · '), station.misplaced && element('strong', {}, MISPLACED)),
      cell(HEALTH[station.health], station.silent_s != null && this.connection.when(station.silent_s)),
      cell(clockOf(station), !isFailing(station) && noiseOf(station)),
      cell(String(station.packets), station.health && String(dropsOf(station))));
  }
}
