// The bar that says whether the own aircraft sends, and what becomes of its emergency. It owns the transmitter's state.
import { hasEmergency, words } from './aircraft.js';
import { byId, setText } from './dom.js';
import { EmergencyControl } from './emergency.js';

/** A state comes every second. */
const FRESH_MILLIS = 3000;

function sendingOf(state, isFresh) {
  if (!isFresh) return ['unknown', 'Status unknown', 'The station does not answer. Assume that nobody sees you.'];
  return state.sending ? ['well', 'Sending', `as ${state.id}`] : ['silent', 'Not sending', state.silence];
}

/** What the pilot has declared is one thing, and what has gone out another. */
function emergencyOf(state, isFresh) {
  const isOnAir = isFresh && state.sending && state.emergency === state.emergency_sent;
  if (hasEmergency(state)) {
    const fate = isOnAir ? 'is being sent' : !isFresh ? 'was declared, and may NOT be going out' : `is declared, but NOT ${state.sending ? 'sent yet' : 'being sent'}`;
    return [isOnAir ? 'sent' : 'unsent', `Your emergency (${words(state.emergency)}) ${fate}`];
  }
  if (!hasEmergency({ emergency: state.emergency_sent })) return ['', ''];
  return ['unsent', `Your emergency is cleared, but the last position sent still declared it (${words(state.emergency_sent)})`];
}

export class TransmitterBar {
  control = new EmergencyControl((state) => this.update(state));

  constructor() {
    // Timers stand still while a tablet sleeps.
    document.addEventListener('visibilitychange', () => this.draw(false));
  }

  /** A ground station has no transmitter, and so no bar. */
  update(state) {
    this.state = state;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(false), FRESH_MILLIS);
    this.control.update(state);
    this.draw(true);
  }

  draw(isFresh) {
    byId('cockpit').hidden = !this.state;
    if (!this.state) return;
    const [look, verdict, cause] = sendingOf(this.state, isFresh);
    byId('transmitter').className = look;
    setText('sending', verdict);
    setText('silence', cause);
    const [fate, text] = emergencyOf(this.state, isFresh);
    Object.assign(byId('own-emergency'), { className: fate, hidden: !text });
    setText('own-emergency', text);
  }
}
