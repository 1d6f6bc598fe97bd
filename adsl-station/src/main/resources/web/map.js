// The map: the aircraft and their labels, over their trails and the ground.
import { classesOf, flightLevel, hasEmergency, iconOf, isSecondHand, nameOf, units } from './aircraft.js';
import { byId, element } from './dom.js';
import { Ground } from './ground.js';
import { Room } from './labels.js';
import { OWN_RADIUS, OwnAircraft } from './own.js';
import { onThemeChange } from './theme.js';
import { beside } from './tracks.js';
import { Trails } from './trails.js';

const MOST_LABELS = 60;
const ICON_RADIUS = 15;
const RINGED_RADIUS = 22;

/** The label of an emergency or of the selected aircraft has its colour, so it may lie further out. */
const RINGED_REACHES = [0, 15, 30, 45];

export class TrafficMap {
  shown = new Map();

  constructor(onSelect, onTrailLength) {
    this.onSelect = onSelect;
    this.map = L.map('map', { preferCanvas: true, minZoom: 3, maxZoom: 17, zoomSnap: 0.25 }).setView([49, 9], 5);
    this.map.attributionControl.setPrefix('Leaflet');
    L.control.scale({ imperial: false }).addTo(this.map);
    this.ground = new Ground(this.map, () => this.repaint());
    this.trails = new Trails(this.map);
    this.own = new OwnAircraft(this.map);
    this.map.on('click', (event) => (this.selected ? onSelect(null) : this.ground.explain(event)));
    this.map.on('moveend', () => this.repaint());
    new ResizeObserver(() => this.map.invalidateSize()).observe(byId('map'));
    onThemeChange(() => this.repaint());
    byId('layers').onchange = () => this.repaint();
    byId('trail-length').onchange = onTrailLength;
  }

  get trailSeconds() { return Number(byId('trail-length').value); }

  centre() {
    const { lat, lng: lon } = this.map.getCenter();
    return { lat: lat.toFixed(4), lon: lon.toFixed(4) };
  }

  onState(state) {
    const placed = state.aircraft.filter((aircraft) => aircraft.lat != null);
    this.frame([state.lat == null ? placed[0] : state, ...placed.filter((one) => !isSecondHand(one))].filter(Boolean));
    this.ground.update(state);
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
    const gone = new Set(this.shown.keys());
    for (const aircraft of picture.aircraft.filter((one) => one.lat != null)) {
      gone.delete(aircraft.id);
      this.draw(aircraft);
    }
    for (const id of gone) {
      this.shown.get(id).marker.remove();
      this.shown.delete(id);
    }
    this.paintTraffic();
  }

  reveal({ lat, lon } = {}) {
    if (lat == null) return;
    const place = [lat, beside(this.map.getCenter().lng, lon)];
    if (this.own.place && this.map.getBounds().contains(place)) return;
    this.own.setFollowed(false);
    if (this.isFramed) this.map.panInside(place, { padding: [60, 60] });
    else this.map.setView([lat, lon], 11, { animate: false });
    this.isFramed = true;
  }

  repaint() {
    this.ground.drawShapes();
    if (this.picture) this.paintTraffic();
  }

  paintTraffic() {
    this.trails.draw(this.picture, this.selected, this.trailSeconds);
    const room = new Room(this.map.getSize());
    const frame = byId('map').getBoundingClientRect();
    for (const control of document.querySelectorAll('.leaflet-control, #layers, #heights, #follow')) {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      room.take({ left: left - frame.left, top: top - frame.top, right: right - frame.left, bottom: bottom - frame.top });
    }
    if (this.own.place) room.take(Room.around(this.map.latLngToContainerPoint(this.own.place), OWN_RADIUS));
    this.placeLabels(room);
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
      const reaches = !at || count >= MOST_LABELS ? [] : one.radius === RINGED_RADIUS ? RINGED_REACHES : [0];
      const box = reaches.reduce((found, reach) => found ?? room.place(one.lines, at, one.radius + reach, one.side), null);
      one.label.hidden = !box;
      if (!box) continue;
      count++;
      one.side = box.side;
      Object.assign(one.label.style, { left: `${box.left - at.x + ICON_RADIUS + 1}px`, top: `${box.top - at.y + ICON_RADIUS}px`, textAlign: ['left', 'right'][box.side] ?? 'center' });
    }
  }

  draw(aircraft) {
    if (!this.shown.has(aircraft.id)) {
      const [body, label] = [element('div', {}), element('span', {})];
      const marker = L.marker([aircraft.lat, aircraft.lon], { icon: L.divIcon({ className: '', html: body, iconSize: [2 * ICON_RADIUS, 2 * ICON_RADIUS] }), title: nameOf(aircraft) });
      marker.addTo(this.map).on('click', () => this.onSelect(aircraft.id));
      this.shown.set(aircraft.id, { body, label, marker });
    }
    const one = this.shown.get(aircraft.id);
    const isRinged = aircraft.id === this.selected || hasEmergency(aircraft);
    one.radius = isRinged ? RINGED_RADIUS : ICON_RADIUS;
    one.lines = [nameOf(aircraft), units.text('height', aircraft.alt_msl_m) || flightLevel(aircraft)].filter(Boolean);
    one.label.textContent = one.lines.join('\n');
    one.body.className = ['aircraft', aircraft.id === this.selected ? 'selected' : '', ...classesOf(aircraft)].join(' ');
    one.body.replaceChildren(iconOf(aircraft, aircraft.track_deg ?? 0), one.label);
    one.marker.setLatLng([aircraft.lat, beside(this.map.getCenter().lng, aircraft.lon)]).setZIndexOffset(isRinged ? 1000 : 0);
  }
}
