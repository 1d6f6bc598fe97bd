// The Network view: a hub's stations and how they are doing. Those in trouble come first.
import { units } from './aircraft.js';
import { onlyLatest } from './api.js';
import { byId, element, fillFacts, setText } from './dom.js';
import { isFailing } from './sites.js';

const MOST_ROWS = 200;
const COVERAGE_MILLIS = 10000;
const HEALTH = { ok: 'ok', source_down: 'source down', silent: 'silent', offline: 'offline', unknown: 'unknown' };
const MISPLACED = 'It is not where it says it is.';

const dropsOf = (station) => (station.dropped ?? 0) + (station.lost ?? 0) + (station.over_share ?? 0) + (station.bad_lines ?? 0);
const troubleOf = (station) => Number(isFailing(station) || Boolean(station.misplaced));
const clockOf = ({ clock_offset_s: seconds }) => (seconds == null ? '' : `${seconds >= 0.05 ? '+' : seconds <= -0.05 ? '−' : ''}${Math.abs(seconds).toFixed(1)} s`);
const noiseOf = ({ noise_dbfs: noise }) => (noise == null ? '' : `${noise.toFixed(1)} dBFS`);

function silenceOf({ silent_s: seconds }) {
  if (seconds == null) return '';
  return seconds < 120 ? `${seconds} s ago` : seconds < 7200 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
}

/** In the order of a row's text nodes. */
const textsOf = (station) => [
  station.name, [station.simulated && 'simulated', station.version].filter(Boolean).join(' · '), station.misplaced ? MISPLACED : '',
  HEALTH[station.health] ?? '', silenceOf(station),
  clockOf(station), noiseOf(station),
  String(station.packets), station.health ? String(dropsOf(station)) : '',
];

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
  rows = new Map();
  coverage = new Map();
  selected = null;

  /** The map is told of the stations, and tells of a click on one. */
  constructor(map, show) {
    this.map = map;
    map.sites.onPick = (name) => {
      show('network');
      this.select(name);
    };
    byId('station-search').oninput = () => this.update(this.state);
    byId('station-close').onclick = () => this.select(null);
  }

  /** A hub has no place of its own, so its map starts on its stations, around a middle one. */
  frame(state) {
    if (state.lat != null || this.map.isFramed) return;
    const placed = state.stations.filter((one) => one.lat != null).sort((a, b) => a.lon - b.lon);
    if (placed.length) this.map.frame([placed[placed.length >> 1], ...placed]);
  }

  select(name) {
    this.selected = name;
    this.update(this.state);
    byId('network').scrollTop = 0;
    this.map.reveal(this.state.stations.find((one) => one.name === name));
    this.map.repaint();
  }

  update(state) {
    this.state = state;
    const isOpen = document.body.dataset.view === 'network';
    document.querySelector('nav [data-view=network]').hidden = !state.stations.length && !isOpen;
    document.body.classList.toggle('hub', state.lat == null && state.stations.length > 0);
    this.map.sites.update(state.stations, isOpen ? this.coverage : new Map(), isOpen ? this.selected : null);
    if (isOpen !== this.isOpen) this.map.repaint();
    this.isOpen = isOpen;
    if (!isOpen) return;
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
      this.update(this.state);
      this.map.repaint();
    }, () => { this.hasFailed = true; });
  }

  showSelected(station) {
    byId('station-detail').hidden = !station;
    if (!station) return;
    setText('station-name', station.name);
    const facts = factsOf(station, this.coverage.get(station.name));
    if (String(facts) !== this.shownFacts) fillFacts(byId('station-facts'), facts);
    this.shownFacts = String(facts);
  }

  showTable({ stations, refused_station_lines: refused }) {
    const wanted = byId('station-search').value.trim().toLowerCase();
    const found = stations.filter((one) => one.name.toLowerCase().includes(wanted)).sort((a, b) => troubleOf(b) - troubleOf(a));
    const rows = new Map(found.slice(0, MOST_ROWS).map((one) => [one.name, this.fill(this.rows.get(one.name) ?? this.create(one.name), one)]));
    const body = byId('station-rows');
    this.rows.forEach((row, name) => rows.has(name) || row.remove());
    [...rows.values()].forEach((row, i) => body.children[i] === row || body.insertBefore(row, body.children[i] ?? null));
    this.rows = rows;
    const troubled = stations.filter(troubleOf).length;
    setText('network-note', [
      `${stations.length} station${stations.length === 1 ? '' : 's'}${troubled ? `, ${troubled} in trouble` : ''}.`,
      !found.length && wanted && 'None matches.',
      found.length > MOST_ROWS && `The first ${MOST_ROWS} are listed; search for another.`,
      refused && `${refused} lines were refused, as there is no room for more stations.`,
      this.hasFailed && 'The coverage could not be loaded.',
    ].filter(Boolean).join(' '));
  }

  create(name) {
    const select = () => this.select(name === this.selected ? null : name);
    const cell = (...more) => element('td', {}, element('span', {}), element('small', {}), ...more);
    return element('tr', { tabIndex: 0, onclick: select, onkeydown: (event) => event.key === 'Enter' && select() }, cell(element('strong', {})), cell(), cell(), cell());
  }

  fill(row, station) {
    row.className = [isFailing(station) && 'failing', station.name === this.selected && 'selected'].filter(Boolean).join(' ');
    const texts = textsOf(station);
    row.querySelectorAll('td > *').forEach((node, i) => {
      if (node.textContent !== texts[i]) node.textContent = texts[i];
    });
    return row;
  }
}
