// The own aircraft on a cockpit's map, which follows it.
import { byId, svg } from './dom.js';
import { beside } from './tracks.js';

export const OWN_RADIUS = 18;

/** A map that was moved by accident comes back by itself. */
const LOOKING_MILLIS = 30000;
const ARROW = 'M0-16L12 14 0 7-12 14z';
const DOT = 'M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

export class OwnAircraft {
  isFollowed = true;
  shape = svg('path', {});

  constructor(map) {
    this.map = map;
    const icon = L.divIcon({ className: 'own', html: svg('svg', { viewBox: '-18 -18 36 36' }, this.shape), iconSize: [2 * OWN_RADIUS, 2 * OWN_RADIUS] });
    // It lies under the traffic, as it must not hide the nearest aircraft.
    this.marker = L.marker([0, 0], { icon, interactive: false, keyboard: false, zIndexOffset: -1000 });
    map.on('dragstart drag', () => this.setFollowed(false));
    map.on('zoomstart zoomend', ({ type }) => { this.isZooming = type === 'zoomstart'; });
    byId('follow').onclick = () => this.setFollowed(true);
  }

  /** Where it is drawn, if it is. */
  get place() { return this.fix && this.marker.getLatLng(); }

  /** Without a fix, nothing is drawn. */
  update(fix) {
    this.fix = fix;
    if (fix) {
      this.shape.setAttribute('d', fix.track_deg == null ? DOT : ARROW);
      this.shape.setAttribute('transform', `rotate(${fix.track_deg ?? 0})`);
      this.marker.setLatLng([fix.lat, beside(this.map.getCenter().lng, fix.lon)]).addTo(this.map);
    } else {
      this.marker.remove();
    }
    this.follow();
  }

  setFollowed(isFollowed) {
    this.isFollowed = isFollowed;
    clearTimeout(this.timer);
    if (!isFollowed) this.timer = setTimeout(() => this.setFollowed(true), LOOKING_MILLIS);
    this.follow();
  }

  follow() {
    byId('follow').hidden = this.isFollowed || !this.fix;
    if (!this.fix || !this.isFollowed || this.isZooming) return;
    const offset = this.map.latLngToContainerPoint(this.place).subtract(this.map.getSize().divideBy(2));
    if (Math.hypot(offset.x, offset.y) > 2) this.map.panTo(this.place, { animate: false });
  }
}
