// A hub's stations on the map: their health, their coverage, and which of them hear the selected aircraft.
import { CanvasLayer } from './canvas.js';
import { toward } from './ground.js';
import { FONT, Room } from './labels.js';
import { placeOf } from './located.js';
import { colour } from './theme.js';
import { beside } from './tracks.js';

const RADIUS = 8;
const CROWDED_RADIUS = 4;
const TOUCH_PIXELS = 16;
const LONGEST_NAME = 24;

/** With more in view, only those that matter now have a name and a coverage. */
const CROWD = 60;

export const isFailing = (station) => ['source_down', 'silent', 'offline'].includes(station.health);

const colourNameOf = (station) => (isFailing(station) ? '--alarm' : station.misplaced ? '--warn' : station.health === 'ok' ? '--reach' : '--soft');
const labelOf = (station) => [
  station.name.length > LONGEST_NAME ? `${station.name.slice(0, LONGEST_NAME)}…` : station.name,
  isFailing(station) && station.health.replace('_', ' '),
  station.misplaced && 'misplaced',
].filter(Boolean);

export class Sites {
  stations = [];
  inView = [];
  named = [];

  constructor(map) {
    this.map = map;
    this.layer = new CanvasLayer(map, 'sites', 455);
  }

  /** The coverage has the ranges of each station's name. */
  update(stations, coverage, selected) {
    Object.assign(this, { stations: stations.filter((one) => one.lat != null), coverage, selected });
  }

  /** Returns whether a station was at that pixel. */
  pick(point) {
    const [nearest] = this.inView.filter(({ at }) => at.distanceTo(point) < TOUCH_PIXELS).sort((a, b) => a.at.distanceTo(point) - b.at.distanceTo(point));
    if (nearest) this.onPick(nearest.name);
    return Boolean(nearest);
  }

  draw(aircraft, room) {
    if (!this.stations.length && this.isBlank) return;
    this.isBlank = !this.stations.length;
    const context = this.layer.begin();
    const [middle, size] = [this.map.getCenter().lng, this.map.getSize()];
    const all = this.stations.map((one) => ({
      ...one,
      lon: beside(middle, one.lon),
      at: this.layer.pixelOf(one.lat, beside(middle, one.lon)),
      isMarked: one.name === this.selected || Boolean(aircraft?.heard_by?.includes(one.name)),
    }));
    this.inView = all.filter(({ at }) => at.x >= 0 && at.y >= 0 && at.x <= size.x && at.y <= size.y);
    const isCrowded = this.inView.length > CROWD;
    const selected = all.find((one) => one.name === this.selected);
    if (selected || !isCrowded) this.drawCoverage(context, selected ? [selected] : this.inView, selected ? '--accent' : '--reach');
    if (aircraft && placeOf(aircraft)) this.drawLinks(context, all.filter((one) => aircraft.heard_by?.includes(one.name)), placeOf(aircraft));
    const colours = Object.fromEntries(['--alarm', '--warn', '--reach', '--soft', '--paper', '--accent'].map((name) => [name, colour(name)]));
    const urgencyOf = (one) => 2 * one.isMarked + Number(isFailing(one) || Boolean(one.misplaced));
    this.inView.sort((a, b) => urgencyOf(a) - urgencyOf(b));
    this.inView.forEach((one) => drawMast(context, one, isCrowded && !urgencyOf(one) ? CROWDED_RADIUS : RADIUS, colours));
    this.named = this.inView.filter((one) => !isCrowded || urgencyOf(one)).reverse().slice(0, CROWD);
    this.named.forEach((one) => room.take(Room.around(one.at, RADIUS)));
  }

  /** The aircraft's labels have had the first choice of the room. */
  drawNames(room) {
    const context = this.layer.canvas.getContext('2d');
    for (const station of this.named) {
      const text = labelOf(station).join(', ');
      const box = room.place([text], station.at, RADIUS + 3);
      if (!box) continue;
      Object.assign(context, { font: FONT, textBaseline: 'middle', lineWidth: 3, strokeStyle: colour('--paper'), fillStyle: colour(colourNameOf(station)) });
      context.strokeText(text, box.left, (box.top + box.bottom) / 2);
      context.fillText(text, box.left, (box.top + box.bottom) / 2);
    }
  }

  drawCoverage(context, stations, colourName) {
    const area = new Path2D();
    for (const station of stations) {
      const ranges = this.coverage.get(station.name) ?? [];
      this.layer.pathOf(ranges.flatMap((metres, i) => [i, i + 1].flatMap((edge) => toward(station, edge * 360 / ranges.length, metres))), area).closePath();
    }
    Object.assign(context, { fillStyle: colour(colourName), strokeStyle: colour(colourName), lineWidth: 1, globalAlpha: 0.16 }).fill(area);
    context.globalAlpha = 1;
    if (stations.length === 1) context.stroke(area);
  }

  drawLinks(context, stations, { lat, lon }) {
    Object.assign(context, { strokeStyle: colour('--accent'), lineWidth: 1.5 });
    stations.forEach((one) => context.stroke(this.layer.pathOf([one.lat, one.lon, lat, beside(one.lon, lon)])));
  }
}

function drawMast(context, station, radius, colours) {
  const { x, y } = station.at;
  const mast = new Path2D(`M${x} ${y - radius}l${radius} ${1.7 * radius}h${-2 * radius}z`);
  Object.assign(context, { strokeStyle: colours[station.isMarked ? '--accent' : '--paper'], lineWidth: station.isMarked ? 6 : 3 }).stroke(mast);
  Object.assign(context, { fillStyle: colours[colourNameOf(station)] }).fill(mast);
}
