// The panel in which the pilot declares and clears an emergency.
import { hasEmergency } from './aircraft.js';
import { Refusal, tell } from './api.js';
import { byId, setText } from './dom.js';
import { onHold } from './hold.js';

/** The panel covers the traffic, so one that was opened by accident closes again. */
const IDLE_MILLIS = 20000;

export class EmergencyControl {
  constructor(onAnswer) {
    this.onAnswer = onAnswer;
    this.panel = byId('emergency');
    byId('open-emergency').onclick = () => this.open();
    byId('close-emergency').onclick = () => this.close();
    this.panel.addEventListener('keydown', ({ key }) => key === 'Escape' && this.close());
    this.panel.onsubmit = (event) => event.preventDefault();
    ['pointerdown', 'keydown'].forEach((type) => this.panel.addEventListener(type, () => this.closeWhenIdle()));
    onHold(byId('declare'), () => this.send(this.panel.elements.kind.value, 'declared'));
    onHold(byId('clear'), () => this.send('none', 'cleared'));
  }

  update(transmitter) {
    this.declared = transmitter && hasEmergency(transmitter) ? transmitter.emergency : null;
    byId('open-emergency').hidden = !transmitter?.emergency_control;
    byId('clear').hidden = !this.declared;
  }

  /** A finger that bounces taps twice, so the button never closes the panel. */
  open() {
    if (!this.panel.hidden) return;
    this.panel.elements.kind.value = this.declared ?? 'general';
    this.report('');
    this.panel.hidden = false;
    this.panel.querySelector(':checked').focus({ preventScroll: true });
    this.closeWhenIdle();
  }

  close() {
    clearTimeout(this.timer);
    if (this.panel.contains(document.activeElement)) byId('open-emergency').focus();
    this.panel.hidden = true;
  }

  /** A failure stays until the pilot has closed it. */
  closeWhenIdle() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => byId('outcome').hidden && this.close(), IDLE_MILLIS);
  }

  async send(emergency, deed) {
    this.report('Asking the station…', 'waiting');
    try {
      this.onAnswer(await tell('emergency', { emergency }));
      this.report('');
      this.close();
    } catch (error) {
      this.panel.hidden = false;
      this.report(error instanceof Refusal ? `NOT ${deed}: ${error.message}.` : `The station did not confirm it, so the emergency may NOT be ${deed}. Try again.`, 'failed');
    }
  }

  report(text, look = '') {
    Object.assign(byId('outcome'), { hidden: !text, className: look });
    setText('outcome', text);
    for (const id of ['declare', 'clear']) byId(id).disabled = look === 'waiting';
    if (text) byId('outcome').scrollIntoView({ block: 'nearest' });
  }
}
