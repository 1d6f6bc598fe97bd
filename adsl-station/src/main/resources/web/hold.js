// A button that acts only when it has been held, so that no knock or stray tap works it.

const HOLD_MILLIS = 1500;

export function onHold(button, action) {
  let timer;
  const release = () => {
    clearTimeout(timer);
    button.classList.remove('held');
  };
  const press = () => {
    if (button.disabled) return;
    release();
    button.classList.add('held');
    timer = setTimeout(() => {
      release();
      if (button.offsetParent && !button.disabled) action();
    }, HOLD_MILLIS);
  };
  button.style.setProperty('--hold', `${HOLD_MILLIS}ms`);
  button.onpointerdown = (event) => {
    if (event.button !== 0) return;
    // In turbulence, a finger may slip off the button without letting go.
    button.setPointerCapture(event.pointerId);
    press();
  };
  button.onkeydown = (event) => [' ', 'Enter'].includes(event.key) && !event.repeat ? press() : undefined;
  button.oncontextmenu = (event) => event.preventDefault();
  ['pointerup', 'pointercancel', 'keyup', 'blur'].forEach((type) => button.addEventListener(type, release));
  document.addEventListener('visibilitychange', release);
}
