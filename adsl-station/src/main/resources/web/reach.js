// Owns how far the station has heard in each direction, for both the map's outline and the range plot.
import { units } from './aircraft.js';
import { onlyLatest, period } from './api.js';
import { byId, svg } from './dom.js';
import { render } from './render.js';
import { secondsOf } from './times.js';

const KEPT_SECONDS = 30 * 86400;
const REFRESH_SECONDS = 300;

export class Reach {
  past = [];
  ask = onlyLatest();

  constructor(onLoad) {
    this.onLoad = onLoad;
  }

  /** By sector, clockwise from north: since the station started, and before that from the same site. */
  get metres() { return this.state.ranges_m.map((metres, i) => Math.max(metres, this.past[i] ?? 0)); }

  onState(state, followsBreak) {
    const now = secondsOf(state.now);
    const site = state.lat == null || state.transmitter ? null : { lat: state.lat.toFixed(3), lon: state.lon.toFixed(3) };
    const hasMoved = JSON.stringify(site) !== JSON.stringify(this.site);
    Object.assign(this, { state, site });
    if (hasMoved) this.past = [];
    if (!site || !state.history || !(hasMoved || followsBreak || now - this.askedAt > REFRESH_SECONDS)) return;
    this.askedAt = now;
    this.ask('history/ranges', { ...period(now - KEPT_SECONDS, now), ...site }).then((answer) => {
      this.past = this.site ? answer.ranges_m : [];
      this.onLoad();
    }, () => {});
  }

  drawPlot() {
    const { metres: ranges, state: { lat, transmitter, stations } } = this;
    const furthest = Math.max(...ranges) * units.factor('range');
    const edge = [2, 4, 10, 20, 30, 50, 100, 200, 400].find((ring) => ring >= furthest) ?? 600;
    const point = (sector, metres) => {
      const [radius, angle] = [100 * metres * units.factor('range') / edge, 2 * Math.PI * sector / ranges.length];
      return `${radius * Math.sin(angle)} ${-radius * Math.cos(angle)}`;
    };
    const label = (x, y, text) => svg('text', { x, y, 'text-anchor': 'middle' }, text);
    const lack = stations.length && !furthest ? 'The Network view shows the ranges'
      : lat == null && (transmitter ? 'There is no GNSS fix' : 'Give --station to see this');
    render(byId('polar'), svg('circle', { r: 50 }), svg('circle', { r: 100 }),
      svg('path', { d: ranges.map((metres, i) => `M0 0L${point(i, metres)}L${point(i + 1, metres)}z`).join('') }),
      label(0, -105, 'N'), label(109, 3, 'E'), label(0, 112, 'S'), label(-110, 3, 'W'),
      lack ? label(0, 3, lack) : label(88, -80, `${edge} ${units.symbol('range')}`));
  }
}
