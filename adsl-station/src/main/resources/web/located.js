// What a network of stations says of an aircraft: its verdict, and where its packets come from.
import { CanvasLayer } from './canvas.js';
import { svg } from './dom.js';
import { colour } from './theme.js';
import { beside } from './tracks.js';

const METRES_A_DEGREE = 111200;
const FRESH_SECONDS = 10;

export const isContradicted = (aircraft) => aircraft.position_check === 'contradicted';

/** Whether the network's position is the best that is known. */
export const isOnlyLocated = (aircraft) => Boolean(aircraft.located)
  && (isContradicted(aircraft) || aircraft.lat == null || aircraft.located.age_s + 3 < aircraft.age_s);

/** A confirmation is of a position, and ends when that is no longer where the aircraft is. A contradiction stays with the claim. */
export const verdictOf = (aircraft) => (isContradicted(aircraft) || (aircraft.current && !isOnlyLocated(aircraft)) ? aircraft.position_check : undefined);

export const isStale = (located) => located.age_s > FRESH_SECONDS;

/** Where to look for it, if that is known. */
export const placeOf = (aircraft) => (isOnlyLocated(aircraft) ? aircraft.located : aircraft.lat != null && aircraft);

/** A diamond with cross hairs, which is no aircraft's shape and has no heading. */
export const locatedIcon = () => svg('svg', { viewBox: '-15 -15 30 30' }, svg('path', { d: 'M0-7l7 7-7 7-7-7zM0-7v-5M0 7v5M7 0h5M-7 0h-5' }));

/** Each located position's circle of error, and the line to a claim that it contradicts. */
export class ErrorCircles {
  constructor(map) {
    this.layer = new CanvasLayer(map, 'errors', 460);
  }

  draw(aircraft) {
    const context = Object.assign(this.layer.begin(), { lineWidth: 1.5, fillStyle: colour('--located') });
    const middle = this.layer.map.getCenter().lng;
    for (const one of aircraft) {
      const lon = beside(middle, one.located.lon);
      const at = this.layer.pixelOf(one.located.lat, lon);
      const circle = new Path2D();
      circle.arc(at.x, at.y, at.distanceTo(this.layer.pixelOf(one.located.lat + one.located.error_m / METRES_A_DEGREE, lon)), 0, 2 * Math.PI);
      context.setLineDash([]);
      Object.assign(context, { globalAlpha: 0.13 }).fill(circle);
      Object.assign(context, { globalAlpha: isStale(one.located) ? 0.45 : 1, strokeStyle: colour('--located') }).stroke(circle);
      if (isContradicted(one) && one.lat != null) {
        context.setLineDash([5, 5]);
        Object.assign(context, { strokeStyle: colour('--alarm') }).stroke(this.layer.pathOf([one.located.lat, lon, one.lat, beside(lon, one.lon)]));
      }
    }
  }
}
