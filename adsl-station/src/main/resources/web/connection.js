// Fetches the station's states, and owns the latest and whether it is still fresh.
// It holds no stream open, as a browser shares six connections among all its tabs.
import { get } from './api.js';
import { ago, secondsOf, timeOfDay } from './times.js';

const SILENCE_MILLIS = 5000;
const PATIENCE_MILLIS = 15000;

/** A state comes every second. Asking a little early, and then again, gets each one soon after it was made. */
const PAUSE_MILLIS = { fresh: 800, unchanged: 200, failed: 1000 };

/** Ages and trails cannot be carried across a larger step of the station's time. */
const INTERRUPTION_SECONDS = 10;

export class Connection {
  state = null;
  now = -Infinity;
  isOffline = false;
  tag = '';

  /** The first is told of each state, and whether it follows a break. The second is told when the states stop. */
  constructor(onState, onOffline) {
    this.onState = onState;
    this.onOffline = onOffline;
    // Timers stand still while a tablet sleeps.
    document.addEventListener('visibilitychange', () => Date.now() - this.heardAt > SILENCE_MILLIS && this.giveUp());
    this.expectNext();
    this.poll();
  }

  /** Whether the state's time is now. */
  get isLive() { return !this.isOffline && !this.state.recorded && !this.state.ended; }

  /** Words an age that the state gives. Only of a live state is it true to say "ago". */
  when(ageSeconds) {
    return this.isLive ? ago(ageSeconds) : `at ${timeOfDay(this.now - ageSeconds)}`;
  }

  async poll() {
    const began = Date.now();
    const answer = await this.fetchNext().catch(() => undefined);
    const pause = answer ? PAUSE_MILLIS.fresh - (Date.now() - began) : PAUSE_MILLIS[answer === null ? 'unchanged' : 'failed'];
    setTimeout(() => this.poll(), Math.min(PAUSE_MILLIS.failed, Math.max(PAUSE_MILLIS.unchanged, pause)));
    // An answer that was on its way through a sleep is old.
    if (answer && Date.now() - began < PATIENCE_MILLIS) this.take(answer);
  }

  /** It is null if the station has nothing newer, which is all that a stalled station ever says. */
  async fetchNext() {
    const response = await get('state', { after: this.tag }, PATIENCE_MILLIS);
    return response.status === 204 ? null : { tag: response.headers.get('Adsl-State'), state: await response.json() };
  }

  take({ tag, state }) {
    const now = secondsOf(state.now);
    const followsBreak = this.isOffline || Math.abs(now - this.now) > INTERRUPTION_SECONDS;
    Object.assign(this, { tag, state, now, isOffline: false });
    this.expectNext();
    this.onState(state, followsBreak);
  }

  expectNext() {
    this.heardAt = Date.now();
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.giveUp(), SILENCE_MILLIS);
  }

  giveUp() {
    this.isOffline = true;
    this.onOffline();
  }
}
