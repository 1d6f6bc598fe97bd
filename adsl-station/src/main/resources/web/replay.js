// The time slider. It plays back an hour of the history, and never carries an aircraft beyond a position that was heard.
import { hasEmergency, saysEmergency } from './aircraft.js';
import { onlyLatest, period } from './api.js';
import { byId } from './dom.js';
import { isoOf, secondsOf } from './times.js';
import { SILENCE_SECONDS, countUntil, pointsOf } from './tracks.js';

const HOUR = 3600;
const TRAIL_BEFORE_SECONDS = 600;
const CURRENT_SECONDS = 10;
const FRAME_MILLIS = 200;
const FLIGHT_STATES = { on_ground: 'on_ground', flying: 'airborne' };

const readTrack = (track) => ({ ...track, points: pointsOf(track) });

export class Replay {
  /** Null while the page is live. */
  time = null;
  tracks = new Map();
  stepSeconds = 1;
  note = '';
  askAll = onlyLatest();
  askOne = onlyLatest();

  constructor(map, onChange) {
    this.map = map;
    this.onChange = onChange;
    byId('slider').oninput = ({ target }) => this.goTo(this.start + Number(target.value));
    byId('moment').onchange = ({ target }) => target.value && this.goTo(secondsOf(`${target.value}Z`));
    byId('earlier').onclick = () => this.goTo((this.time ?? this.now) - HOUR);
    byId('later').onclick = () => this.goTo((this.time ?? this.now) + HOUR);
    byId('play').onclick = () => (this.timer ? this.pause() : this.play());
    byId('to-live').onclick = () => this.end();
  }

  get isOn() { return this.time !== null; }

  get secondsAFrame() { return Number(byId('speed').value) * FRAME_MILLIS / 1000; }

  /** At the end of the loaded hour, when too little has happened since to load another. */
  get isAtEnd() {
    const next = this.time + this.secondsAFrame;
    return next > this.start + HOUR && this.now - next < SILENCE_SECONDS;
  }

  /** After a break, it asks again for an hour that could not be loaded. */
  onState(state, followsBreak) {
    this.now = secondsOf(state.now);
    this.station = state.lat == null ? null : L.latLng(state.lat, state.lon);
    byId('timeline').hidden = !state.history;
    if (followsBreak && this.isOn && !this.isKnown) this.load(this.start);
    this.showControls();
  }

  goTo(time) {
    const isLoaded = this.isOn && (this.isKnown || this.isLoading) && time >= this.start && time <= this.start + HOUR;
    const isInLastHour = time >= this.now - HOUR - 1;
    this.time = Math.max(HOUR, Math.min(time, this.now));
    if (!isLoaded) this.load(isInLastHour ? Math.floor(this.now) - HOUR : Math.floor(this.time / 600) * 600 - HOUR / 2);
    this.time = Math.max(this.start, Math.min(this.time, this.start + HOUR));
    this.changed();
  }

  end() {
    this.time = null;
    this.tracks = new Map();
    this.pause();
  }

  select(id) {
    this.selected = id;
    if (!this.isOn || !id) return;
    const { start } = this;
    this.askOne(`history/tracks/${encodeURIComponent(id)}`, period(start - HOUR, start + HOUR)).then(({ tracks }) => {
      if (start === this.start) tracks.forEach((track) => this.tracks.set(track.id, readTrack(track)));
      this.changed();
    }, () => {});
  }

  /** The selected aircraft is there even when it is not among the nearest. */
  pictureAt() {
    const aircraft = [...this.tracks.values()].map((track) => this.aircraftOf(track)).filter(Boolean);
    return { time: this.time, isPast: true, isKnown: this.isKnown, aircraft, stepSeconds: this.stepSeconds, trackOf: (id) => this.tracks.get(id)?.points ?? [] };
  }

  identityOf(id) {
    return this.tracks.has(id) ? this.describe(this.tracks.get(id)) : null;
  }

  describe({ id, address, anonymous, category, registration, competition_number: number, model }) {
    return { id, address, anonymous, category, registration, competition_number: number, model };
  }

  aircraftOf(track) {
    const stretch = track.stretches.findLast((one) => one.from_s <= this.time && this.time < one.to_s + SILENCE_SECONDS)
      ?? track.stretches.findLast((one) => one.from_s <= this.time);
    const point = track.points[countUntil(track.points, this.time) - 1];
    const age = this.time - point?.time;
    const isPlaced = age < SILENCE_SECONDS + this.stepSeconds;
    const silence = this.time - stretch?.to_s;
    const lost = silence >= SILENCE_SECONDS;
    if (!stretch) return null;
    // What says nothing of an emergency does not end it.
    const word = saysEmergency(stretch) ? stretch : track.stretches.findLast((one) => one.from_s <= this.time && saysEmergency(one)) ?? stretch;
    const declared = { emergency: word.emergency, declared_s: word === stretch || word.to_s >= this.time ? null : this.time - word.to_s };
    if ((lost || !isPlaced) && !hasEmergency(word) && track.id !== this.selected) return null;
    // The last position is often from before the emergency.
    const later = track.stretches.find((one) => one.from_s > this.time && hasEmergency(one) && one.emergency !== word.emergency);
    const aircraft = { ...this.describe(track), later, lost, silent_s: Math.max(0, silence), ...declared, flight_state: FLIGHT_STATES[stretch.activity] };
    return !point ? aircraft : {
      ...aircraft, ...point, age_s: age, current: age <= CURRENT_SECONDS + this.stepSeconds, range_m: this.station?.distanceTo([point.lat, point.lon]),
    };
  }

  load(start) {
    this.start = start;
    this.tracks = new Map();
    this.isLoading = true;
    this.isKnown = false;
    this.note = 'Loading…';
    this.askAll('history/tracks', { ...period(start - TRAIL_BEFORE_SECONDS, start + HOUR), ...this.map.centre() }).then((drawing) => {
      this.tracks = new Map(drawing.tracks.map((track) => [track.id, readTrack(track)]));
      this.isKnown = true;
      this.stepSeconds = drawing.step_s;
      this.note = !drawing.tracks.length ? 'The history has no aircraft in this hour.' : drawing.left_out ? `${drawing.left_out} distant aircraft are left out.` : '';
      this.select(this.selected);
      if (this.isOn) this.map.frame(drawing.tracks.filter(({ lat }) => lat.length).map(({ lat, lon }) => ({ lat: lat[0], lon: lon[0] })));
    }, (error) => {
      this.note = `This hour could not be loaded: ${error.message}.`;
    }).then(() => {
      this.isLoading = false;
      this.changed();
    });
  }

  /** From the present, or from the end, it plays the last hour, beginning with its first aircraft. */
  play() {
    let startsOver = !this.isOn || this.isAtEnd;
    this.goTo(startsOver ? this.now - HOUR : this.time);
    this.timer = setInterval(() => {
      if (this.isLoading) return;
      const firsts = startsOver ? [...this.tracks.values()].flatMap(({ stretches }) => stretches.map((one) => one.from_s)) : [];
      startsOver = false;
      if (this.isAtEnd || !this.isKnown) this.pause();
      else this.goTo(Math.max(this.time + this.secondsAFrame, firsts.length && Math.min(...firsts)));
    }, FRAME_MILLIS);
    this.changed();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.changed();
  }

  changed() {
    this.showControls();
    this.onChange();
  }

  showControls() {
    if (!this.isOn) this.start = Math.floor(this.now) - HOUR;
    const time = this.time ?? this.now;
    byId('slider').value = time - this.start;
    byId('slider').ariaValueText = this.isOn ? isoOf(time) : 'now';
    if (document.activeElement !== byId('moment')) byId('moment').value = isoOf(time).slice(0, 16);
    byId('later').disabled = !this.isOn;
    byId('play').ariaLabel = this.timer ? 'Pause' : 'Play';
  }
}
