// Connects the station's stream of states to the views.
import { hasEmergency, nameOf, units, words } from './aircraft.js';
import { showDetail } from './detail.js';
import { byId, element } from './dom.js';
import { TrafficList } from './list.js';
import { TrafficMap } from './map.js';
import { StationView } from './station.js';
import { WeatherView } from './weather.js';

const SILENCE_MILLIS = 5000;

let state;
let selected = null;
let watchdog;
let events;

const map = new TrafficMap(select);
const list = new TrafficList(select, draw);
const station = new StationView();
const find = (id) => state?.aircraft.find((aircraft) => aircraft.id === id);

function show(view) {
  document.body.dataset.view = view;
  document.querySelectorAll('nav button').forEach((tab) => { tab.ariaCurrent = String(tab.dataset.view === (view === 'detail' ? 'traffic' : view)); });
}

function select(id) {
  selected = id;
  if (id || document.body.dataset.view === 'detail') show(id ? 'detail' : 'traffic');
  map.reveal(find(id));
  draw();
}

function draw() {
  byId('units').textContent = `${units.symbol('height')}, ${units.symbol('speed')}`;
  if (!state) return;
  const aircraft = find(selected);
  if (selected && !aircraft) {
    select(null);
    return;
  }
  map.update(state, selected);
  list.update(state);
  if (aircraft) showDetail(aircraft, () => selected === aircraft.id).catch(() => {});
  const emergencies = state.aircraft.filter(hasEmergency);
  Object.assign(byId('alert'), {
    hidden: !emergencies.length,
    textContent: `Emergency: ${emergencies.slice(0, 3).map((one) => `${nameOf(one)} (${words(one.emergency)})`).join(', ')}`,
    onclick: () => select(emergencies[0].id),
  });
}

/** A picture that has stopped must not look like a live one. */
function expectNext() {
  clearTimeout(watchdog);
  watchdog = setTimeout(() => {
    document.body.classList.add('offline');
    byId('summary').textContent = 'Connection lost';
    byId('advice').replaceChildren(element('li', {}, 'The station does not answer, so this view is out of date.'));
    connect();
  }, SILENCE_MILLIS);
}

function connect() {
  events?.close();
  events = new EventSource('api/events');
  events.addEventListener('state', (event) => {
    state = JSON.parse(event.data);
    document.body.classList.remove('offline');
    byId('name').textContent = state.name;
    byId('simulated').hidden = !state.simulated;
    byId('ended').hidden = !state.ended;
    byId('summary').replaceChildren(`${state.aircraft_count} aircraft`, element('span', { id: 'rate' }, ` · ${station.update(state).toFixed(0)} packets/s`));
    draw();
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
new WeatherView(map.map);
show('traffic');
draw();
connect();
