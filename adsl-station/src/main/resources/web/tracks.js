// Where aircraft have been: as the station's history has it, and as this page has seen it since.
import { onlyLatest, period } from './api.js';
import { secondsOf } from './times.js';

const PATHS = ['direct', 'relay', 'uplink', 'other_receiver'];
const SELECTED_SECONDS = 2 * 3600;

/** No line is drawn across a longer silence. */
export const SILENCE_SECONDS = 60;

/** The station writes its history every 5 s, so by then it has all that came before the page was opened. */
const WRITTEN_MILLIS = 7000;

export const pointsOf = (track) => track.time_s.map((time, i) => ({
  time,
  lat: track.lat[i],
  lon: track.lon[i],
  alt_msl_m: track.alt_msl_m[i],
  speed_mps: track.speed_mps[i],
  climb_mps: track.climb_mps[i],
  track_deg: track.track_deg[i],
  snr_db: track.snr_db[i],
  path: PATHS[track.path[i]],
}));

/** The longitude as it is counted on from another, across the date line if that is nearer. */
export const beside = (other, lon) => lon + 360 * Math.round((other - lon) / 360);

/** How many of the points lie at or before that time. */
export function countUntil(points, time) {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const between = (points, from, to) => points.slice(countUntil(points, from), countUntil(points, to));

export class LiveTracks {
  points = new Map();
  askAll = onlyLatest();
  askOne = onlyLatest();

  constructor(map, onLoad) {
    this.map = map;
    this.onLoad = onLoad;
  }

  onState(state, aircraft, followsBreak) {
    const now = secondsOf(state.now);
    this.now = now;
    this.hasHistory = Boolean(state.history);
    this.points = new Map(aircraft.filter((one) => one.lat != null).map((one) => {
      const { lat, lon, alt_msl_m: height, snr_db: signal, path } = one;
      const time = now - one.age_s;
      const points = between(this.points.get(one.id) ?? [], one.id === this.selected ? time - SELECTED_SECONDS : now - this.map.trailSeconds, now + 2);
      if (one.position_check !== 'contradicted' && !(time < points.at(-1)?.time + 0.2)) points.push({ time, lat, lon, alt_msl_m: height, snr_db: path === 'direct' ? signal : null });
      return [one.id, points];
    }));
    if (followsBreak) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.load(), WRITTEN_MILLIS);
      this.load();
    }
  }

  select(id) {
    this.selected = id;
    this.loadSelected();
  }

  load() {
    if (!this.hasHistory) return;
    this.askAll('history/tracks', { ...period(this.now - this.map.trailSeconds, this.now), ...this.map.centre() })
      .then((drawing) => this.merge(drawing), () => {}).then(() => this.loadSelected());
  }

  loadSelected() {
    if (!this.hasHistory || !this.selected) return;
    // A lost aircraft's trail leads up to its last position, however long ago that was.
    const last = this.points.get(this.selected)?.at(-1)?.time ?? this.now;
    this.askOne(`history/tracks/${encodeURIComponent(this.selected)}`, period(last - SELECTED_SECONDS, last + 1))
      .then((drawing) => this.merge(drawing), () => {});
  }

  merge({ tracks }) {
    for (const track of tracks.filter((one) => (this.points.has(one.id) || one.id === this.selected) && one.time_s.length)) {
      const seen = this.points.get(track.id) ?? [];
      this.points.set(track.id, [...between(seen, -Infinity, track.time_s[0] - 0.2), ...pointsOf(track), ...between(seen, track.time_s.at(-1) + 0.2, Infinity)]);
    }
    this.onLoad();
  }

  /** What the views draw, but for the aircraft. */
  get picture() {
    return { time: this.now, stepSeconds: 1, trackOf: (id) => this.points.get(id) ?? [] };
  }
}
