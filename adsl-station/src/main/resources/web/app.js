// Connects the station's states, and its history, to the views. It owns which aircraft is selected.
import { units } from './aircraft.js';
import { ask } from './api.js';
import { showBanners, showOffline } from './banners.js';
import { Connection } from './connection.js';
import { DetailView } from './detail.js';
import { byId, setText, showIfAny } from './dom.js';
import { Filter } from './filter.js';
import { FlightsView } from './flights.js';
import { GraphsView } from './graphs.js';
import { readLink, writeLink } from './link.js';
import { TrafficList } from './list.js';
import { placeOf } from './located.js';
import { TrafficMap } from './map.js';
import { isCalled } from './names.js';
import { NetworkView } from './network.js';
import { Reach } from './reach.js';
import { Replay } from './replay.js';
import { StationView } from './station.js';
import { isOpen, onTab, open } from './tabs.js';
import { secondsOf } from './times.js';
import { LiveTracks } from './tracks.js';
import { TransmitterBar } from './transmitter.js';
import { Watchlist } from './watchlist.js';
import { WeatherView } from './weather.js';

let selected = null;
let isRevealed = false;
let hasFollowedLink = false;

const connection = new Connection(onState, draw);
const watchlist = new Watchlist(draw);
const reach = new Reach(draw);
const map = new TrafficMap(select, () => live.load());
const live = new LiveTracks(map, draw);
const replay = new Replay(map, draw);
const filter = new Filter(draw, find);
const list = new TrafficList(select, draw);
const detail = new DetailView((time) => connection.state.history && replay.goTo(time), dismiss);
const flights = new FlightsView(find);
const graphs = new GraphsView((time) => replay.goTo(time));
const network = new NetworkView(map, show);
const station = new StationView();
const transmitter = new TransmitterBar();
const weather = new WeatherView(map.map, draw);

/** While the station does not answer, no position is current. */
function picture() {
  if (replay.isOn) return replay.pictureAt();
  const aircraft = watchlist.aircraft.map((one) => (connection.isOffline ? { ...one, current: false } : one));
  return { ...live.picture, aircraft, isLive: connection.isLive };
}

function show(view) {
  open(view);
  draw();
}

/** The keyboard's focus goes along, as the list and the details hide each other. */
function select(id) {
  const before = selected;
  const takesFocus = !byId('stage').contains(document.activeElement) && (id || isOpen('detail'));
  selected = id;
  isRevealed = false;
  showIfAny('not-found');
  if (id || isOpen('detail')) open(id ? 'detail' : 'traffic');
  watchlist.select(id);
  live.select(id);
  replay.select(id);
  draw();
  if (id) byId('detail').scrollTop = 0;
  if (takesFocus && id) byId('detail-name').focus();
  else if (takesFocus) list.rows.focus(before);
}

function dismiss() {
  watchlist.dismiss(selected);
  select(null);
}

function refuse(text) {
  select(null);
  show('traffic');
  showIfAny('not-found', text);
}

/** Only the whole name counts, as a part of it would lead to another aircraft. */
async function aircraftCalled(name) {
  const isWanted = (one) => isCalled(one, name);
  const shown = watchlist.aircraft.filter(isWanted);
  return shown.length || !connection.state.history ? shown : (await ask('history/search', { q: name })).aircraft.filter(isWanted);
}

/** Shows an aircraft at that time. Without one, it is shown as it is now, or else as it was last heard. */
async function find(name, time) {
  const found = await aircraftCalled(name).catch(() => null);
  if (time) replay.goTo(time);
  if (!found) return refuse(`The history could not be searched for ${name}.`);
  if (!found.length) return refuse(`This station knows no aircraft ${name}.`);
  if (found.length > 1) return refuse(`Several aircraft are called ${name}: ${found.map(({ id }) => id).join(', ')}. Search for one of them.`);
  const [known] = found;
  if (!time && known.last_heard && !watchlist.aircraft.some(({ id }) => id === known.id)) {
    replay.goTo(secondsOf(known.position?.time ?? known.last_heard) + 0.02);
    map.reveal(known.position);
  } else if (!time) {
    replay.end();
  }
  return select(known.id);
}

function followLink() {
  const link = readLink();
  const time = secondsOf(link.time);
  hasFollowedLink = true;
  if ('time' in link && !(time && connection.state.history)) refuse(`The time ${link.time} cannot be replayed. A link gives it as 2026-07-01T12:00:00Z.`);
  else if ('aircraft' in link) find(link.aircraft, time);
  else if (time) replay.goTo(time);
}

function draw() {
  const { state } = connection;
  setText('units', `${units.symbol('height')}, ${units.symbol('speed')}`);
  if (!state) {
    showOffline(connection);
    return;
  }
  const all = picture();
  const aircraft = all.aircraft.find((one) => one.id === selected);
  // It was chosen in a replay, and is not heard now.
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
  showBanners({ connection, replay, picture: all, watchlist, packetsPerSecond: station.packetsPerSecond, onPick: find });
  map.ground.update(state, reach.metres);
  map.own.update(state.transmitter && state.lat != null && !replay.isOn ? state : null);
  network.update(connection, replay.isOn);
  map.update(shown, selected);
  list.update(shown, all.aircraft.length);
  if (selected) detail.update(aircraft ?? replay.identityOf(selected) ?? { id: selected, address: selected }, all, Boolean(aircraft));
  graphs.update(state);
  flights.update(state);
  weather.update(connection, replay.isOn);
  if (isOpen('station')) {
    station.update(connection);
    reach.drawPlot();
  }
  writeLink(selected, replay.time);
}

function onState(state, followsBreak) {
  transmitter.update(state.transmitter);
  watchlist.onState(state, followsBreak);
  reach.onState(state, followsBreak);
  station.onState(state, followsBreak);
  network.frame(state);
  map.onState(state);
  live.onState(state, watchlist.aircraft, followsBreak);
  replay.onState(state, followsBreak);
  if (!hasFollowedLink) followLink();
  draw();
}

onTab(show);
byId('back').onclick = () => select(null);
byId('units').onclick = () => {
  units.toggle();
  filter.showHeights();
  draw();
};
document.addEventListener('keydown', ({ key }) => key === 'Escape' && isOpen('detail') && select(null));
window.onhashchange = () => connection.state && followLink();
show('traffic');
