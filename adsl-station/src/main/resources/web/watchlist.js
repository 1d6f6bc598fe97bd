// The aircraft that must not vanish: the selected one, and each that has an emergency.
// Once the station no longer has one, it stays as lost, with its last position and time.
import { hasEmergency, saysEmergency } from './aircraft.js';
import { onlyLatest, period } from './api.js';
import { secondsOf } from './times.js';

/** As in a search of the history, an emergency of an earlier day says nothing of this one. */
const KEPT_SECONDS = 12 * 3600;
const RECALL_SECONDS = 60;
const MOST_KEPT = 300;
const MOST_DISMISSALS = 500;

/** Two times of one packet may differ by their rounding. */
const SAME_SECONDS = 2;

const dismissals = () => JSON.parse(localStorage.getItem('dismissed') ?? '[]');

/** How long ago it last spoke of an emergency. It has `declared_s` only if it has been heard since. */
const ageOfWord = (one) => one.declared_s ?? one.silent_s;

/** The same aircraft so many seconds later, if nothing more has been heard. */
const aged = (one, seconds) => ({
  ...one, current: false, age_s: one.age_s + seconds, silent_s: one.silent_s + seconds, located: one.located && { ...one.located, age_s: one.located.age_s + seconds },
  declared_s: one.declared_s == null ? null : one.declared_s + seconds,
});

/** From the history's words into those of a state. */
function recalled({ position, located, last_heard: heard, last_emergency: declared, last_contradicted: contradicted, last_shared_address: shared, ...identity }, now) {
  const ageOf = (time) => now - secondsOf(time);
  return {
    ...identity,
    ...position,
    age_s: ageOf(position?.time ?? heard),
    silent_s: ageOf(heard),
    declared_s: hasEmergency(identity) && declared && ageOf(declared.last_heard) > ageOf(heard) + SAME_SECONDS ? ageOf(declared.last_heard) : null,
    located: located && { ...located, age_s: ageOf(located.time) },
    position_check: contradicted && 'contradicted',
    shared_address: Boolean(shared),
  };
}

/** A private page names an aircraft that the history knows only by an alias. */
function named(one, aircraft) {
  const { id, address, anonymous, alias } = aircraft.find((known) => known.alias === one.id) ?? one;
  return { ...one, id, address, anonymous, alias };
}

/** An aircraft that is heard without a fix has not moved its last position, and only its own word ends an emergency. */
function joined(one, before) {
  if (!before || (before.simulated && !one.simulated)) return one;
  const place = one.lat == null && before.lat != null && { ...before, lost: false, silent_s: one.silent_s, located: one.located ?? before.located };
  const stands = !saysEmergency(one) && hasEmergency(before);
  return { ...one, ...place, emergency: stands ? before.emergency : one.emergency, declared_s: stands ? ageOfWord(before) : one.declared_s };
}

export class Watchlist {
  /** By id, each as it was at the state's time. */
  kept = new Map();
  aircraft = [];
  ask = onlyLatest();

  constructor(onChange) {
    this.onChange = onChange;
  }

  onState(state, followsBreak) {
    const now = secondsOf(state.now);
    // A demo and a real station may take turns at one address.
    if (state.simulated !== this.state?.simulated) this.kept.clear();
    this.kept.forEach((one, id) => this.kept.set(id, aged(one, now - this.now)));
    Object.assign(this, { state, now });
    this.merge();
    if (state.history && (followsBreak || now - this.recalledAt > RECALL_SECONDS)) this.recall();
  }

  select(id) {
    this.selected = id;
    this.merge();
  }

  /** In this browser, until it is declared again. */
  dismiss(id) {
    const dismissal = [id, this.now - ageOfWord(this.kept.get(id))];
    localStorage.setItem('dismissed', JSON.stringify([...dismissals(), dismissal].slice(-MOST_DISMISSALS)));
    this.merge();
  }

  merge() {
    const dismissed = new Map(dismissals());
    const isDismissed = (one, id) => this.now - ageOfWord(one) < dismissed.get(id) + SAME_SECONDS && dismissed.get(id) < this.now + RECALL_SECONDS;
    // The age is negative if the station now plays a recording of an earlier time.
    const isOver = (one) => ageOfWord(one) > KEPT_SECONDS || ageOfWord(one) < -RECALL_SECONDS || isDismissed(one, one.id) || isDismissed(one, one.alias);
    const aliased = this.state.aircraft.filter((one) => one.alias);
    const kept = new Map([...this.kept.values()].map((one) => named(one, aliased)).map((one) => [one.id, one]));
    const heard = this.state.aircraft.map((now) => {
      const one = joined(now, kept.get(now.id));
      return one.declared_s != null && isOver(one) ? { ...one, emergency: now.emergency, declared_s: null } : one;
    });
    const ids = new Set(heard.map(({ id }) => id));
    const lost = [...kept.values()].filter((one) => !ids.has(one.id) && (one.id === this.selected || (hasEmergency(one) && !isOver(one))))
      .sort((a, b) => (b.id === this.selected) - (a.id === this.selected) || a.silent_s - b.silent_s).slice(0, MOST_KEPT).map((one) => ({ ...one, lost: true }));
    this.aircraft = [...heard, ...lost];
    this.kept = new Map(this.aircraft.filter((one) => one.id === this.selected || hasEmergency(one)).map((one) => [one.id, one]));
  }

  /** The history knows what fell silent, or was cleared, while this page was not looking. */
  recall() {
    this.recalledAt = this.now;
    this.ask('history/emergencies', period(this.now - KEPT_SECONDS, this.now + SAME_SECONDS)).then(({ aircraft }) => {
      for (const one of aircraft.map((known) => named(recalled(known, this.now), this.aircraft))) {
        const before = this.kept.get(one.id);
        const isNewer = !before || ageOfWord(one) + SAME_SECONDS < ageOfWord(before);
        this.kept.set(one.id, isNewer ? one : joined(before, one));
      }
      this.hasFailed = false;
      this.merge();
    }, () => { this.hasFailed = true; }).then(this.onChange);
  }
}
