// One radio's band: its spectrum before and after cleaning, and what was found in it.
import { byId, element, fillFacts, row, svg } from './dom.js';
import { render } from './render.js';

export const CHANNELS = { M1: [868.2e6, 200e3, 'M1'], M2: [868.4e6, 200e3, 'M2'], LDR: [869.525e6, 250e3, 'LDR/HDR'], HDR: [869.525e6, 250e3] };

const WATERFALL_DB = 28;
const CHART = { width: 412, height: 130, leastDb: 30 };
const SENDERS_NAMED = 3;

const quartile = (levels) => [...levels].sort((a, b) => a - b)[levels.length >> 2];
const percent = (share) => (share > 0 && share < 0.001 ? '< 0.1 %' : `${(100 * share).toFixed(1)} %`);
const place = ({ freq_hz: hertz, level_dbfs: level }, digits) => `${(hertz / 1e6).toFixed(digits)} MHz, ${Math.round(level)} dBFS`;

export const isDead = (radio) => Object.values(radio.deaf ?? {}).includes('no_signal');

/** Pushes the picture down, and paints the bands' levels along its top. */
function addLine(canvas, bands, floor) {
  const context = canvas.getContext('2d');
  context.drawImage(canvas, 0, 1);
  context.fillStyle = '#39404d';
  context.fillRect(0, 0, canvas.width, 1);
  for (const { from, levels } of bands) {
    levels.forEach((level, x) => {
      const strength = Math.max(0, Math.min(1, (level - floor) / WATERFALL_DB));
      context.fillStyle = `hsl(${235 - 185 * strength} 85% ${9 + 56 * strength}%)`;
      context.fillRect(from + x, 0, 1, 1);
    });
  }
}

export class BandView {
  lastRow = 0;

  constructor(parent) {
    this.root = byId('band').content.firstElementChild.cloneNode(true);
    parent.append(this.root);
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  /** Without samples, or with dead ones, there is no band to show. */
  update(radio, isNamed, connection) {
    const lack = radio.state === 'down' ? 'No samples are coming.' : isDead(radio) && 'The samples hold no signal.';
    render(this.part('source'), isNamed && `at ${radio.name}`, radio.state === 'ended' && ' when it ended');
    render(this.part('lack'), lack);
    this.part('measured').hidden = Boolean(lack);
    this.drawAxis(radio);
    if (radio.spectrum) this.drawSpectrum(radio.spectrum);
    this.listFindings(radio, connection);
  }

  drawAxis({ rate_hz: rate, center_hz: centre }) {
    render(this.part('axis'), ...[-0.5, 0, 0.5].map((part) => element('span', {}, `${((centre + part * rate) / 1e6).toFixed(2)} MHz`)));
    render(this.part('marks'), ...Object.values(CHANNELS).filter(([hertz, , label]) => label && Math.abs(hertz - centre) < rate / 2).map(([hertz, width, label]) => {
      const mark = element('span', {}, label);
      Object.assign(mark.style, { left: `${50 + 100 * (hertz - 0.47 * width - centre) / rate}%`, width: `${94 * width / rate}%` });
      return mark;
    }));
  }

  drawSpectrum({ levels, cleaned }) {
    const bottom = 5 * Math.round(quartile(levels) / 5) - 5;
    const range = Math.max(CHART.leastDb, 10 * Math.ceil((Math.max(...levels) + 2 - bottom) / 10));
    const y = (level) => CHART.height * (1 - Math.max(0, level - bottom) / range);
    const points = (from, some) => some.map((level, i) => `${((from + i + 0.5) * CHART.width / levels.length).toFixed(1)} ${y(level).toFixed(1)}`);
    const path = (name, through) => svg('path', { class: name, d: `M${through.join('L')}` });
    const step = 10 * Math.ceil(range / 60);
    const grid = Array.from({ length: Math.ceil(range / step) - 1 }, (_, i) => bottom + step * (i + 1));
    render(this.part('spectrum'),
      ...grid.flatMap((level) => [svg('line', { x2: CHART.width, y1: y(level), y2: y(level) }), svg('text', { x: CHART.width / 2, y: y(level) - 2, 'text-anchor': 'middle' }, `${level} dBFS`)]),
      ...cleaned.map((band) => path('removed', [...points(band.from, levels.slice(band.from, band.from + band.levels.length)), ...points(band.from, band.levels).reverse()])),
      path('before', points(0, levels)),
      ...cleaned.map((band) => path('after', points(band.from, band.levels))));
  }

  drawWaterfalls(waterfall) {
    const [before, after] = this.root.querySelectorAll('canvas');
    if (waterfall.at(-1)?.row < this.lastRow) this.lastRow = 0;
    for (const { row: number, levels, cleaned } of waterfall.filter((one) => one.row > this.lastRow)) {
      const floor = quartile(levels) - 2;
      addLine(before, [{ from: 0, levels }], floor);
      addLine(after, cleaned, floor);
      this.lastRow = number;
    }
  }

  listFindings({ spurs, interferers, unknown_senders: senders, surveyed_s: now, state }, connection) {
    this.part('interferers').hidden = !interferers.length;
    render(this.part('interferers'), row('th', ['Time taken by', 'Where', 'Last 10 s', 'In all', 'Bursts']),
      ...[...interferers].sort((a, b) => b.total_share - a.total_share).map((one) => row('td', [one.kind_name, one.band_name, percent(one.recent_share), percent(one.total_share), String(one.bursts)])));
    fillFacts(this.part('named'), [
      ...spurs.map((spur) => ['Spur', place(spur, 4)]),
      ...senders.slice(-SENDERS_NAMED).reverse().map((sender) => ['Unknown sender', [place(sender, 2), state === 'running' && connection.when(now - sender.offset_s)].filter(Boolean).join(', ')]),
      ['Interference', !spurs.length && !interferers.length && 'none found'],
    ]);
  }
}
