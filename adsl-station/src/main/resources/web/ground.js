// What lies under the aircraft: water, towns, airfields, airspace, and the station with its rings and its range.
import { units } from './aircraft.js';
import { onlyLatest } from './api.js';
import { CanvasLayer } from './canvas.js';
import { byId, element, showIfAny } from './dom.js';
import { FONT, Room } from './labels.js';
import { addOutlines } from './outlines.js';
import { colour } from './theme.js';

const RINGS = [5, 10, 20, 50, 100];
const CITY_PEOPLE = 50000;
const AIRFIELD_NAMES_ZOOM = 9.5;
const EARTH_METRES = 6371000;
const CREDIT = 'Natural Earth, GeoNames (CC BY), OurAirports';

const isRestricted = (airspace) => /\b(P|R|Q|GP|PROHIBITED|RESTRICTED|DANGER)\b/i.test(airspace.class ?? '');

/** Latitude and longitude at a bearing and a distance from a place. */
export function toward({ lat, lon }, degrees, metres) {
  const [from, bearing, arc] = [lat * Math.PI / 180, degrees * Math.PI / 180, metres / EARTH_METRES];
  const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
  const east = Math.atan2(Math.sin(bearing) * Math.sin(arc) * Math.cos(from), Math.cos(arc) - Math.sin(from) * Math.sin(to));
  return [to * 180 / Math.PI, lon + east * 180 / Math.PI];
}

/** A pop-up must fit into the map, however small that is. */
export const popupSize = (map) => ({ maxWidth: Math.min(320, map.getSize().x - 110), maxHeight: Math.min(240, map.getSize().y - 90) });

export class Ground {
  places = { towns: [], airfields: [], rivers: [], lakes: [] };
  airspaces = [];
  askPlaces = onlyLatest();
  askAirspace = onlyLatest();

  constructor(map, onLoad) {
    this.map = map;
    this.onLoad = onLoad;
    this.shapes = new CanvasLayer(map, 'ground', 300);
    this.names = new CanvasLayer(map, 'names', 460);
    map.on('moveend', () => this.state && !this.hasAskedForView() && this.load());
  }

  update(state, ranges) {
    const isFirst = !this.state;
    const key = JSON.stringify([state.lat, state.lon, ranges, units.name]);
    Object.assign(this, { state, ranges });
    if (isFirst) this.begin(state);
    if (key !== this.drawnKey) this.drawShapes();
    this.drawnKey = key;
  }

  begin(state) {
    if (state.tiles) {
      L.tileLayer(state.tiles, { attribution: state.tiles_credit }).addTo(this.map);
    } else {
      addOutlines(this.map);
      this.map.attributionControl.addAttribution(CREDIT);
    }
    // Around an aircraft that moves, the outline would mean nothing.
    if (state.transmitter) Object.assign(byId('show-range'), { checked: false }).parentElement.hidden = true;
    byId('show-airspace').parentElement.hidden = !state.has_airspace;
    this.load();
  }

  /** A map that follows the own aircraft moves a little every second. */
  hasAskedForView() {
    return this.asked?.zoom === this.map.getZoom() && this.asked.view.contains(this.map.getBounds());
  }

  load() {
    const view = this.map.getBounds().pad(0.1);
    this.asked = { view, zoom: this.map.getZoom() };
    const askAgain = () => { this.asked = null; };
    const where = {
      south: Math.max(-90, view.getSouth()), west: view.getWest(), north: Math.min(90, view.getNorth()), east: view.getEast(), zoom: Math.round(this.map.getZoom()),
    };
    const show = (answer) => {
      Object.assign(this, answer);
      this.onLoad();
    };
    if (!this.state.tiles) this.askPlaces('map', where).then((places) => show({ places }), askAgain);
    if (this.state.has_airspace) this.askAirspace('airspace', where).then(({ airspaces, left_out: leftOut }) => show({ airspaces, leftOut }), askAgain);
  }

  drawShapes() {
    const context = this.shapes.begin();
    Object.assign(context, { strokeStyle: colour('--water'), fillStyle: colour('--water'), lineWidth: 2 });
    this.places.rivers.forEach(({ points }) => context.stroke(this.shapes.pathOf(points)));
    this.places.lakes.forEach(({ points }) => context.fill(this.shapes.pathOf(points)));
    this.drawAirspace(context);
    if (this.state?.lat != null) this.drawStation(context);
  }

  drawAirspace(context) {
    this.outlines = !byId('show-airspace').checked ? [] : this.airspaces.map((airspace) => {
      const path = new Path2D();
      airspace.rings.forEach(({ points }) => this.shapes.pathOf(points, path).closePath());
      const paint = colour(isRestricted(airspace) ? '--alarm' : '--airspace');
      Object.assign(context, { fillStyle: paint, globalAlpha: 0.04 }).fill(path, 'evenodd');
      Object.assign(context, { strokeStyle: paint, lineWidth: 1.2, globalAlpha: 0.6 }).stroke(path);
      return { airspace, path };
    });
    showIfAny('airspace-note', this.leftOut && this.outlines.length && `${this.leftOut} airspaces are not drawn. Zoom in.`);
  }

  drawStation(context) {
    const { state, ranges } = this;
    if (byId('show-range').checked && ranges.some(Boolean)) {
      const outline = this.shapes.pathOf(ranges.flatMap((metres, i) => toward(state, (i + 0.5) * 360 / ranges.length, metres)));
      outline.closePath();
      Object.assign(context, { strokeStyle: colour('--reach'), lineWidth: 5, globalAlpha: 0.22 }).stroke(outline);
    }
    const { x, y } = this.shapes.pixelOf(state.lat, state.lon);
    Object.assign(context, { strokeStyle: colour('--soft'), fillStyle: colour('--ink'), lineWidth: 1, globalAlpha: 0.8 });
    if (!state.transmitter) context.fill(new Path2D(`M${x} ${y - 7}l6 11h-12z`));
    context.setLineDash([2, 5]);
    context.globalAlpha = 0.5;
    for (const ring of RINGS) {
      context.stroke(this.shapes.pathOf(Array.from({ length: 121 }, (_, i) => toward(state, 3 * i, ring / units.factor('range'))).flat()));
    }
  }

  /** Names take what room the aircraft have left: cities first, then airfields, then the other towns. */
  drawNames(room) {
    const context = Object.assign(this.names.begin(), { font: FONT, textBaseline: 'top', strokeStyle: colour('--land'), lineWidth: 3 });
    const name = (text, [lat, lon], paint, radius, symbol) => {
      const at = this.names.pixelOf(lat, lon);
      const box = room.isFree(Room.around(at, radius)) && room.place([text], at, radius + 1);
      if (!box) return;
      room.take(Room.around(at, radius + 6));
      context.fillStyle = paint;
      context.strokeText(text, box.left + 1, box.top + 1);
      context.fillText(text, box.left + 1, box.top + 1);
      context.fill(new Path2D(`M${at.x} ${at.y}${symbol}`), 'evenodd');
    };
    const [ink, soft, field] = ['--ink', '--soft', '--airfield'].map(colour);
    const isNear = this.map.getZoom() >= AIRFIELD_NAMES_ZOOM;
    const isCity = (town) => town.population >= CITY_PEOPLE;
    if (this.state?.lat != null) {
      room.take(Room.around(this.names.pixelOf(this.state.lat, this.state.lon), 7));
      RINGS.forEach((ring) => name(`${ring} ${units.symbol('range')}`, toward(this.state, 0, ring / units.factor('range')), soft, 0, ''));
    }
    this.places.towns.filter(isCity).forEach((town) => name(town.name, [town.lat, town.lon], ink, 4, 'm-3-3h6v6h-6z'));
    this.places.airfields.filter((one) => isNear || one.code).forEach((one) => name(isNear ? one.name : one.code, [one.lat, one.lon], field, 6,
      'm-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0m1.7 2.2l1.1 1.1 5.5-5.5-1.1-1.1z'));
    this.places.towns.filter((town) => !isCity(town)).forEach((town) => name(town.name, [town.lat, town.lon], soft, 3, 'm-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0'));
  }

  /** Opens a note on the airspaces at a place. */
  explain(latlng) {
    const { x, y } = this.map.latLngToContainerPoint(latlng);
    const plain = document.createElement('canvas').getContext('2d');
    const here = this.outlines.filter(({ path }) => plain.isPointInPath(path, x, y, 'evenodd')).map(({ airspace }) => airspace);
    if (!here.length) return;
    this.map.openPopup(element('div', {}, ...here.map((one) => element('p', {},
      element('b', {}, one.name), one.class ? ` (${one.class})` : '', element('br', {}), `${one.lower || '?'} to ${one.upper || '?'}`))), latlng, popupSize(this.map));
  }
}
