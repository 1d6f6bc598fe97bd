// The aircraft's trails, coloured by height, and the key to those colours.
import { units } from './aircraft.js';
import { CanvasLayer } from './canvas.js';
import { byId, element } from './dom.js';
import { render } from './render.js';
import { colour } from './theme.js';
import { SILENCE_SECONDS, beside, between } from './tracks.js';

/** Heights above sea level, between which the hue changes evenly. Light aircraft fly low, so most of the colours are there. */
const STEPS = { metric: [0, 500, 1000, 1500, 2000, 3000, 5000], aviation: [0, 1500, 3000, 5000, 7000, 10000, 16000] };
const HUES = [8, 36, 85, 160, 205, 258, 315];
const LEAST_PIXELS = 1.5;

/** No aircraft is faster, so a step that needs more is a jump. */
const FASTEST_DEGREES_A_SECOND = 0.01;

const shade = (hue) => `hsl(${hue} 80% ${document.documentElement.dataset.theme === 'dark' ? 58 : 42}%)`;

/** Rounded, so that each colour is drawn in one go. */
function hueOf(metres) {
  if (metres == null) return null;
  const steps = STEPS[units.name];
  const height = Math.max(0, Math.min(steps.at(-1) - 1, metres * units.factor('height')));
  const i = steps.findLastIndex((step) => step <= height);
  return 4 * Math.round((HUES[i] + (HUES[i + 1] - HUES[i]) * (height - steps[i]) / (steps[i + 1] - steps[i])) / 4);
}

function isJoined(before, point, stepSeconds) {
  const seconds = point.time - before.time;
  return seconds <= SILENCE_SECONDS + stepSeconds
    && Math.hypot(point.lat - before.lat, (beside(before.lon, point.lon) - before.lon) * Math.cos(point.lat * Math.PI / 180)) <= FASTEST_DEGREES_A_SECOND * Math.max(1, seconds);
}

export class Trails {
  constructor(map) {
    this.layer = new CanvasLayer(map, 'trails', 450);
  }

  /** The selected aircraft has all of its trail, and the others step back. */
  draw(picture, selected, seconds) {
    const context = this.layer.begin();
    const others = picture.aircraft.filter(({ id }) => id !== selected);
    this.stroke(Object.assign(context, { lineWidth: 1.8, globalAlpha: selected ? 0.3 : 0.85 }),
      others.map(({ id }) => between(picture.trackOf(id), picture.time - seconds, picture.time + 0.01)), picture.stepSeconds);
    this.stroke(Object.assign(context, { lineWidth: 3, globalAlpha: 1 }), [between(picture.trackOf(selected), -Infinity, picture.time + 0.01)], picture.stepSeconds);
    this.showKey();
  }

  stroke(context, trails, stepSeconds) {
    const paths = new Map();
    const middle = this.layer.map.getCenter().lng;
    for (const points of trails) {
      let from;
      let lon = middle;
      points.forEach((point, i) => {
        lon = beside(lon, point.lon);
        const to = this.layer.pixelOf(point.lat, lon);
        if (!i || !isJoined(points[i - 1], point, stepSeconds)) from = to;
        if (to.distanceTo(from) < LEAST_PIXELS) return;
        const hue = hueOf(point.alt_msl_m);
        if (!paths.has(hue)) paths.set(hue, new Path2D());
        paths.get(hue).moveTo(from.x, from.y);
        paths.get(hue).lineTo(to.x, to.y);
        from = to;
      });
    }
    paths.forEach((path, hue) => Object.assign(context, { strokeStyle: hue == null ? colour('--soft') : shade(hue) }).stroke(path));
  }

  showKey() {
    const bar = element('div', {});
    bar.style.background = `linear-gradient(to right, ${HUES.map(shade).join()})`;
    const steps = STEPS[units.name].map((step, i) => (i ? (step >= 10000 ? `${step / 1000}k` : String(step)) : `0 ${units.symbol('height')}`));
    render(byId('heights'), bar, element('p', {}, ...steps.map((step) => element('span', {}, step))));
  }
}
