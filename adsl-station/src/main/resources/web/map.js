// The map: aircraft, their trails, and range rings around the station.
import { classesOf, colourOf, flightLevel, iconOf, isSecondHand, nameOf, units } from './aircraft.js';
import { element } from './dom.js';
import { addOutlines } from './outlines.js';

const TRAIL_POINTS = 180;
const RINGS = [5, 10, 20, 50, 100];
const MOST_LABELS = 60;

const colour = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();

export class TrafficMap {
  constructor(onSelect) {
    this.onSelect = onSelect;
    this.map = L.map('map', { preferCanvas: true, minZoom: 3, maxZoom: 17, zoomSnap: 0.25 }).setView([49, 9], 5);
    this.map.attributionControl.setPrefix('Leaflet');
    L.control.scale({ imperial: false }).addTo(this.map);
    this.map.on('click', () => onSelect(null));
    this.shown = new Map();
    this.rings = L.layerGroup().addTo(this.map);
  }

  update(state, selected) {
    const placed = state.aircraft.filter((aircraft) => aircraft.lat != null);
    this.frameOnce(state, placed);
    this.drawRings(state);
    const gone = new Set(this.shown.keys());
    for (const aircraft of placed) {
      gone.delete(aircraft.id);
      this.draw(aircraft, aircraft.id === selected);
    }
    for (const id of gone) {
      this.shown.get(id).marker.remove();
      this.shown.get(id).trail.remove();
      this.shown.delete(id);
    }
    this.declutter();
  }

  /** Hides each label that would cover one that is already shown. */
  declutter() {
    const view = this.map.getBounds();
    const isUrgent = ({ body }) => body.matches('.emergency, .selected');
    const taken = [];
    for (const one of [...this.shown.values()].sort((a, b) => isUrgent(b) - isUrgent(a))) {
      const at = this.map.latLngToContainerPoint(one.marker.getLatLng());
      const fits = view.contains(one.marker.getLatLng()) && taken.length < MOST_LABELS
        && taken.every((other) => Math.abs(other.x - at.x) > 75 || Math.abs(other.y - at.y) > 27);
      one.body.classList.toggle('unlabelled', !fits);
      if (fits) taken.push(at);
    }
  }

  reveal(aircraft) {
    if (aircraft?.lat != null) this.map.panInside([aircraft.lat, aircraft.lon], { padding: [60, 60] });
  }

  frameOnce(state, placed) {
    if (!this.hasBackground) {
      this.hasBackground = true;
      if (state.tiles) L.tileLayer(state.tiles, { attribution: state.tiles_credit }).addTo(this.map);
      else addOutlines(this.map, { color: colour('--border'), weight: 1, fillColor: colour('--land'), fillOpacity: 1 });
    }
    if (this.isFramed || (state.lat == null && !placed.length)) return;
    this.isFramed = true;
    const bounds = state.lat == null ? L.latLng(placed[0].lat, placed[0].lon).toBounds(42000) : L.latLng(state.lat, state.lon).toBounds(42000);
    placed.filter((one) => !isSecondHand(one)).forEach((one) => bounds.extend([one.lat, one.lon]));
    this.map.fitBounds(bounds, { animate: false });
  }

  drawRings({ lat, lon }) {
    const key = [lat, lon, units.name].join();
    if (key === this.ringsKey) return;
    this.ringsKey = key;
    this.rings.clearLayers();
    if (lat == null) return;
    const style = { color: colour('--soft'), weight: 1, opacity: 0.45, fill: false, dashArray: '3 5', interactive: false };
    L.circleMarker([lat, lon], { ...style, radius: 4, dashArray: null, fill: true, fillOpacity: 1 }).addTo(this.rings);
    for (const ring of RINGS) {
      const radius = ring / units.factor('range');
      const icon = L.divIcon({ className: 'ring', html: element('span', {}, `${ring} ${units.symbol('range')}`), iconAnchor: [14, 14] });
      L.circle([lat, lon], { ...style, radius }).addTo(this.rings);
      L.marker([lat + radius / 111200, lon], { icon, interactive: false, keyboard: false }).addTo(this.rings);
    }
  }

  draw(aircraft, isSelected) {
    const place = L.latLng(aircraft.lat, aircraft.lon);
    if (!this.shown.has(aircraft.id)) {
      const body = element('div', {});
      const marker = L.marker(place, { icon: L.divIcon({ className: '', html: body, iconSize: [30, 30] }), title: nameOf(aircraft) });
      marker.addTo(this.map).on('click', () => this.onSelect(aircraft.id));
      this.shown.set(aircraft.id, { body, marker, points: [], trail: L.polyline([], { interactive: false }).addTo(this.map) });
    }
    const { body, marker, points, trail } = this.shown.get(aircraft.id);
    const last = points.at(-1);
    // No line is drawn across a jump.
    if (last && aircraft.jumped && last.distanceTo(place) > 600) points.length = 0;
    if (!last?.equals(place)) points.push(place);
    if (points.length > TRAIL_POINTS) points.shift();
    trail.setLatLngs(points).setStyle({ color: colourOf(aircraft), weight: isSelected ? 3 : 1.5, opacity: 0.65 });
    body.className = ['aircraft', isSelected ? 'selected' : '', ...classesOf(aircraft)].join(' ');
    body.replaceChildren(iconOf(aircraft, aircraft.track_deg ?? 0), element('span', {}, `${nameOf(aircraft)}\n${units.text('height', aircraft.alt_msl_m) || flightLevel(aircraft)}`));
    marker.setLatLng(place).setZIndexOffset(body.matches('.emergency, .selected') ? 1000 : 0);
  }
}
