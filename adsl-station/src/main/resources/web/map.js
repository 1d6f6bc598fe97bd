// The map: the aircraft and their labels, over their trails and the ground.
import { classesOf, flightLevel, hasEmergency, iconOf, isSecondHand, nameOf, units } from './aircraft.js';
import { byId, classes, element } from './dom.js';
import { Ground } from './ground.js';
import { Room } from './labels.js';
import { ErrorCircles, isContradicted, isOnlyLocated, isStale, locatedIcon, placeOf } from './located.js';
import { OWN_RADIUS, OwnAircraft } from './own.js';
import { render } from './render.js';
import { Sites } from './sites.js';
import { onThemeChange } from './theme.js';
import { timeOfDay } from './times.js';
import { beside } from './tracks.js';
import { Trails } from './trails.js';

const MOST_LABELS = 60;
const ICON_RADIUS = 15;
const RINGED_RADIUS = 22;
const MARGIN = 50;

/** The label of an emergency or of the selected aircraft has its colour, so it may lie further out. */
const RINGED_REACHES = [0, 15, 30, 45];

const lossOf = (aircraft, picture) => aircraft.lost && `lost since ${timeOfDay(picture.time - aircraft.silent_s)}`;

const ownWordOf = (aircraft, picture) => ({
  aircraft,
  key: aircraft.id,
  place: aircraft,
  icon: iconOf(aircraft, aircraft.track_deg ?? 0),
  looks: classesOf(aircraft),
  lines: [nameOf(aircraft), isContradicted(aircraft) ? 'contradicted' : units.text('height', aircraft.alt_msl_m) || flightLevel(aircraft), aircraft.shared_address && 'shared address', lossOf(aircraft, picture)],
  mayBeRinged: true,
});

const locationOf = (aircraft, picture) => ({
  aircraft,
  key: `${aircraft.id} located`,
  place: aircraft.located,
  icon: locatedIcon(),
  looks: ['located', aircraft.simulated && 'simulated', aircraft.lost ? 'lost' : isStale(aircraft.located) && 'stale', isOnlyLocated(aircraft) && hasEmergency(aircraft) && 'emergency'],
  lines: isOnlyLocated(aircraft) ? [nameOf(aircraft), isStale(aircraft.located) ? `located at ${timeOfDay(picture.time - aircraft.located.age_s)}` : 'located', lossOf(aircraft, picture)] : [],
  mayBeRinged: isOnlyLocated(aircraft),
});

export class TrafficMap {
  shown = new Map();

  constructor(onSelect, onTrailLength) {
    this.onSelect = onSelect;
    this.map = L.map('map', { preferCanvas: true, trackResize: false, minZoom: 3, maxZoom: 17, zoomSnap: 0.25 }).setView([49, 9], 5);
    this.map.attributionControl.setPrefix('Leaflet');
    L.control.scale({ imperial: false }).addTo(this.map);
    this.ground = new Ground(this.map, () => this.repaint());
    this.trails = new Trails(this.map);
    this.errors = new ErrorCircles(this.map);
    this.sites = new Sites(this.map);
    this.own = new OwnAircraft(this.map);
    this.map.on('click', (event) => this.sites.pick(event.containerPoint) || (this.selected ? onSelect(null) : this.ground.explain(event.latlng)));
    this.map.on('keypress', ({ originalEvent: { key, target } }) => key === 'Enter' && target === byId('map') && this.ground.explain(this.map.getCenter()));
    this.map.on('moveend', () => this.repaint());
    // Leaflet gives the map the focus at a click, which a browser would mark as it does the keyboard's.
    ['pointerdown', 'keydown'].forEach((type) => document.addEventListener(type, () => byId('map').classList.toggle('pointed', type === 'pointerdown')));
    new ResizeObserver(() => this.resize()).observe(byId('map'));
    onThemeChange(() => this.repaint());
    byId('layers').onchange = () => this.repaint();
    byId('trail-length').onchange = onTrailLength;
  }

  get trailSeconds() { return Number(byId('trail-length').value); }

  /** It clears the key to the heights, where that is shown. */
  get bottomMargin() {
    const key = byId('heights').getBoundingClientRect();
    return key.height ? byId('map').getBoundingClientRect().bottom - key.top + RINGED_RADIUS : MARGIN;
  }

  centre() {
    const { lat, lng: lon } = this.map.getCenter();
    return { lat: lat.toFixed(4), lon: lon.toFixed(4) };
  }

  onState(state) {
    const placesOf = (aircraft) => aircraft.map(placeOf).filter(Boolean);
    this.frame([state.lat == null ? placesOf(state.aircraft)[0] : state, ...placesOf(state.aircraft.filter((one) => !isSecondHand(one)))].filter(Boolean));
  }

  /** The first places that become known decide what the map shows. */
  frame(places) {
    if (this.isFramed || !places.length) return;
    this.isFramed = true;
    const bounds = L.latLng(places[0].lat, places[0].lon).toBounds(42000);
    places.forEach(({ lat, lon }) => bounds.extend([lat, beside(places[0].lon, lon)]));
    this.map.fitBounds(bounds, { animate: false });
  }

  update(picture, selected) {
    Object.assign(this, { picture, selected });
    // Beside an aircraft that is believed, its located position would only be in the way.
    this.located = picture.aircraft.filter((one) => isOnlyLocated(one) || (one.located && one.id === selected));
    const gone = new Set(this.shown.keys());
    for (const symbol of [...picture.aircraft.filter((one) => one.lat != null).map((one) => ownWordOf(one, picture)), ...this.located.map((one) => locationOf(one, picture))]) {
      gone.delete(symbol.key);
      this.draw(symbol);
    }
    for (const id of gone) {
      this.shown.get(id).marker.remove();
      this.shown.delete(id);
    }
    this.paintTraffic();
  }

  /** The selected aircraft stays in view when a bar appears or the phone is turned. */
  resize() {
    const place = this.picture && placeOf(this.picture.aircraft.find((one) => one.id === this.selected) ?? {});
    const wasInView = place && this.map.getBounds().contains([place.lat, beside(this.map.getCenter().lng, place.lon)]);
    this.map.invalidateSize();
    if (wasInView && !this.own.place) this.reveal(place);
  }

  reveal({ lat, lon } = {}) {
    if (lat == null) return;
    // On a phone, the details have just taken some of the map's room.
    this.map.invalidateSize();
    const place = [lat, beside(this.map.getCenter().lng, lon)];
    if (this.own.place && this.map.getBounds().contains(place)) return;
    this.own.setFollowed(false);
    if (this.isFramed) this.map.panInside(place, { paddingTopLeft: [MARGIN, MARGIN], paddingBottomRight: [MARGIN, this.bottomMargin], animate: false });
    else this.map.setView([lat, lon], 11, { animate: false });
    this.isFramed = true;
  }

  repaint() {
    this.ground.drawShapes();
    if (this.picture) this.paintTraffic();
  }

  paintTraffic() {
    this.trails.draw(this.picture, this.selected, this.trailSeconds);
    this.errors.draw(this.located);
    const room = new Room(this.map.getSize());
    const frame = byId('map').getBoundingClientRect();
    for (const control of document.querySelectorAll('.leaflet-control, #layers, #heights, #follow')) {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      room.take({ left: left - frame.left, top: top - frame.top, right: right - frame.left, bottom: bottom - frame.top });
    }
    if (this.own.place) room.take(Room.around(this.map.latLngToContainerPoint(this.own.place), OWN_RADIUS));
    this.sites.draw(this.picture.aircraft.find((one) => one.id === this.selected), room);
    this.placeLabels(room);
    this.sites.drawNames(room);
    this.ground.drawNames(room);
  }

  placeLabels(room) {
    const view = this.map.getBounds().pad(0.1);
    const all = [...this.shown.values()].sort((a, b) => b.radius - a.radius);
    const pixels = new Map(all.filter(({ marker }) => view.contains(marker.getLatLng())).map((one) => [one, this.map.latLngToContainerPoint(one.marker.getLatLng())]));
    pixels.forEach((at, one) => room.take(Room.around(at, one.radius)));
    let count = 0;
    for (const one of all) {
      const at = pixels.get(one);
      const reaches = !at || !one.lines.length || count >= MOST_LABELS ? [] : one.radius === RINGED_RADIUS ? RINGED_REACHES : [0];
      const box = reaches.reduce((found, reach) => found ?? room.place(one.lines, at, one.radius + reach, one.side), null);
      one.label.hidden = !box;
      if (!box) continue;
      count++;
      one.side = box.side;
      Object.assign(one.label.style, { left: `${box.left - at.x + ICON_RADIUS + 1}px`, top: `${box.top - at.y + ICON_RADIUS}px`, textAlign: ['left', 'right'][box.side] ?? 'center' });
    }
  }

  draw({ aircraft, key, place, icon, looks, lines, mayBeRinged }) {
    if (!this.shown.has(key)) {
      const [shape, label] = [element('div', {}), element('span', {})];
      const body = element('div', {}, shape, label);
      // The keyboard reaches an aircraft through the list.
      const marker = L.marker([place.lat, place.lon], { icon: L.divIcon({ className: '', html: body, iconSize: [2 * ICON_RADIUS, 2 * ICON_RADIUS] }), keyboard: false });
      marker.addTo(this.map).on('click', () => this.onSelect(aircraft.id));
      this.shown.set(key, { body, shape, label, marker });
    }
    const one = this.shown.get(key);
    const isSelected = mayBeRinged && aircraft.id === this.selected;
    const isRinged = isSelected || looks.includes('emergency');
    one.radius = isRinged ? RINGED_RADIUS : ICON_RADIUS;
    one.lines = [...lines, lines.length && aircraft.simulated && 'simulated'].filter(Boolean);
    Object.assign(one.body, { className: classes('aircraft', isSelected && 'selected', ...looks), title: nameOf(aircraft) });
    render(one.shape, icon);
    render(one.label, one.lines.join('\n'));
    one.marker.setLatLng([place.lat, beside(this.map.getCenter().lng, place.lon)]).setZIndexOffset(isRinged ? 1000 : 0);
  }
}
