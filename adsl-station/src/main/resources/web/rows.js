// A table's rows, of which one can be picked by pointer or keyboard. Together they are one stop of the Tab key.
import { keyed, render } from './render.js';

const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };

export class PickableRows {
  constructor(body, onPick) {
    this.body = body;
    const keyAt = ({ target }) => target.closest('tr')?.dataset.key;
    body.onclick = (event) => {
      const hasSelectedText = !getSelection().isCollapsed && event.target.closest('tr')?.contains(getSelection().focusNode);
      if (keyAt(event) && !hasSelectedText) onPick(keyAt(event));
    };
    body.addEventListener('focusin', (event) => this.setStop(keyAt(event)));
    body.onkeydown = (event) => {
      if (event.key in STEPS) body.rows[Math.max(0, Math.min(body.rows.length - 1, event.target.sectionRowIndex + STEPS[event.key]))].focus();
      else if (['Enter', ' '].includes(event.key)) onPick(keyAt(event));
      else return;
      event.preventDefault();
    };
  }

  /** Each is a key and its row. If the row with the focus has gone, the one in its place takes it. */
  show(rows) {
    const focused = [...this.body.rows].indexOf(document.activeElement);
    render(this.body, ...rows.map(([key, row]) => keyed(key, Object.assign(row, { tabIndex: key === this.stop ? 0 : -1 }))));
    this.setStop(this.stop);
    if (focused >= 0 && !this.body.contains(document.activeElement)) this.body.rows[Math.min(focused, this.body.rows.length - 1)]?.focus({ preventScroll: true });
  }

  focus(key) {
    this.rowOf(key)?.focus();
  }

  rowOf(key) {
    return [...this.body.rows].find((row) => row.dataset.key === key) ?? this.body.rows[0];
  }

  setStop(key) {
    this.stop = key;
    const stop = this.rowOf(key);
    [...this.body.rows].filter((row) => (row === stop) !== (row.tabIndex === 0)).forEach((row) => { row.tabIndex = row === stop ? 0 : -1; });
  }
}
