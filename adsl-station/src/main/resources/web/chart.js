// A chart of values against UTC, which follows the page's size and theme.
import { element } from './dom.js';
import { render } from './render.js';
import { colour, onThemeChange } from './theme.js';
import { dateAndTime, isoOf } from './times.js';

const DAY = 86400;

/** How far a key moves the cursor, as a share of the chart's width. */
const STEPS = { ArrowLeft: -0.02, ArrowRight: 0.02, Home: -1, End: 1 };

function axis(more) {
  const line = { stroke: () => colour('--line'), width: 1 };
  return { stroke: () => colour('--soft'), font: '11px system-ui, sans-serif', grid: line, ticks: { ...line, size: 4 }, ...more };
}

const tickText = (time, step) => (step >= DAY || time % DAY === 0 ? isoOf(time).slice(5, 10) : isoOf(time).slice(11, step < 60 ? 19 : 16));

export class TimeChart {
  /** Each line is a name and the name of a colour. A click on the chart, or Enter at its cursor, is handed on as a time. */
  constructor(parent, { height, lines, startsAtZero, leastSpan = 1, onPick }) {
    this.title = element('b', {});
    this.reading = element('span', {});
    const key = lines.length < 2 ? [] : lines.map(([name, paint]) => element('i', { className: paint.slice(2) }, name));
    const frame = element('figure', { className: 'chart', tabIndex: 0 }, element('figcaption', {}, this.title, ...key, this.reading));
    parent.append(frame);
    this.plot = new uPlot({
      width: 300,
      height,
      tzDate: (time) => uPlot.tzDate(new Date(1000 * time), 'Etc/UTC'),
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      scales: {
        x: { range: () => this.span ?? [0, 1] },
        y: {
          range: (_, low, high) => {
            const margin = Math.max(0.08 * (high - low), (leastSpan - (high - low)) / 2);
            return startsAtZero ? [0, Math.max(leastSpan, 1.1 * high)] : [low - margin, high + margin];
          },
        },
      },
      axes: [axis({ size: 24, space: 62, values: (_, times, __, ___, step) => times.map((time) => tickText(time, step)) }), axis({ size: 46, space: 24, values: (_, values) => values.map(String) })],
      series: [{}, ...lines.map(([label, paint]) => ({
        label, stroke: () => colour(paint), width: 1.5, points: { show: true, size: 4, width: 0, fill: () => colour(paint), filter: (plot, line) => this.lonePoints(plot.data[line]) },
      }))],
      hooks: { setCursor: [() => this.showReading()], draw: [() => this.drawMark()] },
    }, [[], ...lines.map(() => [])], frame);
    this.plot.over.onclick = (event) => onPick(this.plot.posToVal(event.offsetX, 'x'));
    frame.onkeydown = (event) => this.onKey(event, onPick);
    frame.onblur = () => this.plot.setCursor({ left: -10, top: -10 });
    new ResizeObserver(() => frame.clientWidth && this.plot.setSize({ width: frame.clientWidth, height })).observe(frame);
    onThemeChange(() => this.plot.redraw(false));
  }

  /** Each row is a time and a value for each line. The lines break where the rows are more than the gap apart. */
  show({ title, rows, span, gapSeconds, mark }) {
    Object.assign(this, { span, mark });
    render(this.title, title);
    const broken = rows.flatMap((row, i) => (i && row[0] - rows[i - 1][0] > gapSeconds ? [[row[0] - gapSeconds / 2], row] : [row]));
    this.plot.setData(this.plot.series.map((_, column) => broken.map((row) => row[column] ?? null)));
    this.showReading();
  }

  onKey(event, onPick) {
    const width = this.plot.over.clientWidth;
    const left = this.plot.cursor.left < 0 ? width : this.plot.cursor.left;
    if (event.key in STEPS) this.plot.setCursor({ left: Math.max(0, Math.min(width, left + STEPS[event.key] * width)), top: 1 });
    else if (event.key === 'Enter') onPick(this.plot.posToVal(left, 'x'));
    else return;
    event.preventDefault();
  }

  /** A value without neighbours makes no line. */
  lonePoints(values) {
    return [...values.keys()].filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
  }

  showReading() {
    const { cursor: { idx }, data: [times, ...lines] } = this.plot ?? { cursor: {}, data: [] };
    const values = lines.map((line) => line[idx]).filter((value) => value != null);
    const isEmpty = lines.every((line) => line.every((value) => value == null));
    render(this.reading, isEmpty ? 'no values in this time' : values.length ? `${values.map((value) => Number(value.toFixed(1))).join(', ')} at ${dateAndTime(times[idx]).slice(5)}` : '');
  }

  drawMark() {
    if (this.mark == null) return;
    const { ctx, bbox } = this.plot;
    ctx.save();
    ctx.fillStyle = colour('--replay');
    ctx.fillRect(this.plot.valToPos(this.mark, 'x', true) - devicePixelRatio, bbox.top, 2 * devicePixelRatio, bbox.height);
    ctx.restore();
  }
}
