// Connects the station's stream of states, and its history, to the views.
import { hasEmergency, isCalled, nameOf, units, words } from './aircraft.js';
import { ask, dateAndTime, isoOf, secondsOf } from './api.js';
import { DetailView } from './detail.js';
import { byId, element } from './dom.js';
import { Filter } from './filter.js';
import { FlightsView } from './flights.js';
import { GraphsView } from './graphs.js';
import { TrafficList } from './list.js';
import { placeOf } from './located.js';
import { TrafficMap } from './map.js';
import { NetworkView } from './network.js';
import { Replay } from './replay.js';
import { StationView } from './station.js';
import { LiveTracks } from './tracks.js';
import { TransmitterBar } from './transmitter.js';
import { WeatherView } from './weather.js';

const SILENCE_MILLIS = 5000;

let state;
let packetsPerSecond = 0;
let selected = null;
let isRevealed = false;
let watchdog;
let events;

const map = new TrafficMap(select, () => live.load());
const live = new LiveTracks(map, draw);
const replay = new Replay(map, draw);
const filter = new Filter(draw, find);
const list = new TrafficList(select, draw);
const detail = new DetailView((time) => state.history && replay.goTo(time));
const flights = new FlightsView(find);
const graphs = new GraphsView((time) => replay.goTo(time));
const network = new NetworkView(map, show);
const station = new StationView();
const transmitter = new TransmitterBar();
const weather = new WeatherView(map.map);

const picture = () => (replay.isOn ? replay.pictureAt() : live.pictureOf(state));

function show(view) {
  document.body.dataset.view = view;
  document.querySelectorAll('nav button').forEach((tab) => { tab.ariaCurrent = String(tab.dataset.view === (view === 'detail' ? 'traffic' : view)); });
  if (state) graphs.update(state);
  if (state) flights.update(state);
  if (state) network.update(state);
}

function select(id) {
  selected = id;
  byId('not-found').hidden = true;
  if (id || document.body.dataset.view === 'detail') show(id ? 'detail' : 'traffic');
  live.update(state, id);
  replay.select(id);
  isRevealed = false;
  draw();
}

function refuse(text) {
  select(null);
  show('traffic');
  Object.assign(byId('not-found'), { hidden: false, textContent: text });
}

/** Only the whole name counts, as a part of it would lead to another aircraft. */
async function aircraftCalled(name) {
  const isWanted = (one) => isCalled(one, name);
  const present = state.aircraft.filter(isWanted);
  return present.length || !state.history ? present : (await ask('history/search', { q: name })).aircraft.filter(isWanted);
}

/** Shows an aircraft at that time. Without one, it is shown as it is now, or else as it was last heard. */
async function find(name, time) {
  const found = await aircraftCalled(name).catch(() => null);
  if (time) replay.goTo(time);
  if (!found) return refuse(`The history could not be searched for ${name}.`);
  if (!found.length) return refuse(`This station knows no aircraft ${name}.`);
  if (found.length > 1) return refuse(`Several aircraft are called ${name}: ${found.map(({ id }) => id).join(', ')}. Search for one of them.`);
  const [known] = found;
  if (!time && known.last_heard && !state.aircraft.some(({ id }) => id === known.id)) {
    replay.goTo(secondsOf(known.position?.time ?? known.last_heard) + 0.02);
    map.reveal(known.position);
  } else if (!time) {
    replay.end();
  }
  return select(known.id);
}

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1).replace(/\+(?=\d\d:\d\d)/, '%2B'));
  const time = secondsOf(link.get('time'));
  if (link.has('time') && !(time && state.history)) refuse(`The time ${link.get('time')} cannot be replayed. A link gives it as 2026-07-01T12:00:00Z.`);
  else if (link.has('aircraft')) find(link.get('aircraft'), time);
  else if (time) replay.goTo(time);
}

/** The address bar always leads back to what is shown. Browsers limit how often it may change. */
function writeLink() {
  const link = [selected && `aircraft=${selected}`, replay.isOn && `time=${isoOf(Math.ceil(replay.time))}Z`].filter(Boolean).join('&');
  byId('link').href = `#${link}`;
  clearTimeout(writeLink.timer);
  if (link !== location.hash.slice(1)) writeLink.timer = setTimeout(() => history.replaceState(null, '', link ? `#${link}` : location.pathname), 300);
}

function draw() {
  byId('units').textContent = `${units.symbol('height')}, ${units.symbol('speed')}`;
  if (!state) return;
  const all = picture();
  const aircraft = all.aircraft.find((one) => one.id === selected);
  if (selected && !aircraft && !replay.isOn) {
    select(null);
    return;
  }
  // In a replay, its place is known only once the hour has been loaded.
  if (!isRevealed && aircraft && placeOf(aircraft)) {
    isRevealed = true;
    map.reveal(placeOf(aircraft));
  }
  const shown = { ...all, aircraft: filter.apply(all.aircraft, selected) };
  map.ground.update(state);
  map.own.update(state.transmitter && state.lat != null && !replay.isOn ? state : null);
  network.update(state);
  map.update(shown, selected);
  list.update(shown, all.aircraft.length);
  if (selected) detail.update(aircraft ?? replay.identityOf(selected) ?? { id: selected, address: selected }, all, Boolean(aircraft));
  graphs.update(state);
  flights.update(state);
  weather.hideFromMap(replay.isOn);
  showBanners(all);
  writeLink();
}

/** An emergency of now is shown even over a replay. */
function showBanners(shown) {
  document.body.classList.toggle('replay', replay.isOn);
  document.title = `${replay.isOn ? 'Replay · ' : ''}adsl4j ${state.name}`;
  byId('replay').hidden = !replay.isOn;
  if (replay.isOn) byId('replay-text').replaceChildren(element('b', {}, 'Replay, not live'), ` · ${dateAndTime(replay.time)} `, element('span', {}, replay.note));
  if (byId('lost').hidden) {
    byId('summary').replaceChildren(replay.isOn ? `${shown.isKnown ? shown.aircraft.length : '?'} aircraft then` : `${state.aircraft_count} aircraft`,
      element('span', { id: 'rate' }, replay.isOn ? '' : ` · ${packetsPerSecond.toFixed(0)} packets/s`));
  }
  const emergencies = state.aircraft.filter(hasEmergency);
  Object.assign(byId('alert'), {
    hidden: !emergencies.length,
    textContent: `Emergency${replay.isOn ? ' now' : ''}: ${emergencies.slice(0, 3).map((one) => `${nameOf(one)} (${words(one.emergency)}${one.simulated ? ', simulated' : ''})`).join(', ')}`,
    onclick: () => find(emergencies[0].id),
  });
}

/** A picture that has stopped must not look like a live one. */
function expectNext() {
  clearTimeout(watchdog);
  watchdog = setTimeout(() => {
    document.body.classList.add('offline');
    byId('summary').textContent = 'Connection lost';
    Object.assign(byId('lost'), { hidden: false, textContent: `No connection to the station. ${state ? `Its last word was at ${dateAndTime(secondsOf(state.now))}. ` : ''}Trying again…` });
    byId('advice').replaceChildren(element('li', {}, 'The station does not answer, so this view is out of date.'));
    connect();
  }, SILENCE_MILLIS);
}

function onState(next) {
  const isFirst = !state;
  state = next;
  transmitter.update(state.transmitter);
  if (!byId('lost').hidden) replay.retry();
  document.body.classList.remove('offline');
  byId('lost').hidden = true;
  byId('name').textContent = state.name;
  byId('simulated').hidden = !state.simulated;
  byId('ended').hidden = !state.ended;
  packetsPerSecond = station.update(state);
  replay.onState(state);
  network.frame(state);
  map.onState(state);
  live.update(state, selected);
  if (isFirst) followLink();
  draw();
}

function connect() {
  events?.close();
  events = new EventSource('api/events');
  events.addEventListener('state', (event) => {
    const next = JSON.parse(event.data);
    // A station that has stalled greets each new stream with its last picture, which a pilot must not take for a new one.
    if (next.transmitter && next.now === state?.now) return;
    onState(next);
    expectNext();
  });
  expectNext();
}

document.querySelectorAll('nav button').forEach((tab) => { tab.onclick = () => show(tab.dataset.view); });
byId('back').onclick = () => select(null);
byId('units').onclick = () => {
  units.toggle();
  draw();
};
// What a tablet's stream has kept through its sleep is old.
document.addEventListener('visibilitychange', () => state?.transmitter && !document.hidden && connect());
window.onhashchange = () => state && followLink();
show('traffic');
draw();
connect();
