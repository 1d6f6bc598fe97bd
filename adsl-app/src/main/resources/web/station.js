// The station view: what the radio hears, so that silence can be explained.
import { units } from './aircraft.js';
import { byId, element, fillFacts, row, svg } from './dom.js';

const CHANNELS = { M1: [868.2e6, 200e3, 'M1'], M2: [868.4e6, 200e3, 'M2'], LDR: [869.525e6, 250e3, 'LDR/HDR'], HDR: [869.525e6, 250e3] };
const RATE_SECONDS = 10;
const WATERFALL_DB = 28;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function adviceFor(source) {
  const noise = Math.min(...Object.values(source.noise_dbfs ?? {}));
  return [
    source.state === 'down' && `${source.name} is not delivering; it is being reopened.`,
    source.state === 'ended' && `${source.name} has ended.`,
    source.effort !== 'full' && 'The CPU is short, so the weakest packets may be missed.',
    source.clipped > 0.005 && 'The radio is clipping: lower the gain, or filter out a strong transmitter nearby.',
    Number.isFinite(noise) && noise > -20 && 'The noise is very high: lower the gain, or look for interference.',
    noise < -52 && 'There is hardly any noise: raise the gain, and check the antenna and its amplifier.',
  ].filter(Boolean);
}

export class StationView {
  counts = [];
  lastRow = 0;

  /** Returns the packets a second, over all channels. */
  update(state) {
    this.counts = [...this.counts.slice(-RATE_SECONDS), { at: performance.now(), packets: state.packets }];
    const seconds = Math.max(1, (performance.now() - this.counts[0].at) / 1000);
    const rates = Object.fromEntries(Object.keys(CHANNELS).map((name) => [name, (state.packets[name] - this.counts[0].packets[name]) / seconds]));
    const radio = state.sources.find((source) => source.waterfall);
    this.showAdvice(state);
    byId('band').hidden = !radio;
    if (radio) this.drawWaterfall(radio);
    byId('channels').replaceChildren(row('th', ['Channel', 'MHz', 'Packets', 'a second', 'Noise, dBFS']), ...Object.entries(CHANNELS).map(([name, [hertz]]) =>
      row('td', [name, String(hertz / 1e6), String(state.packets[name]), rates[name].toFixed(1), radio ? radio.noise_dbfs[name]?.toFixed(1) ?? 'not covered' : ''])));
    fillFacts(byId('health'), [
      ['Repaired', `${(100 * state.repaired / Math.max(1, sum(Object.values(state.packets)))).toFixed(1)} % of packets`],
      ['Clipping', radio && `${(100 * radio.clipped).toFixed(2)} % of samples`],
      ['Frequency error', state.ppm_to_add != null && `${state.ppm_to_add} ppm`],
      ...state.sources.map((source) => ['Source', `${source.name}: ${source.state}`]),
      ...state.stations.map((station) => ['Station', `${station.name}: ${station.packets} packets`]),
      ...state.feeds.map((feed) => ['Feed', `${feed.name}: ${feed.dropped} dropped`]),
    ]);
    this.drawRanges(state);
    return sum(Object.values(rates));
  }

  showAdvice(state) {
    const advice = [...state.sources.flatMap(adviceFor), Math.abs(state.ppm_to_add) >= 5 && `The radio is off frequency: add ${Math.round(state.ppm_to_add)} to --ppm.`].filter(Boolean);
    const well = state.aircraft_count ? 'Receiving normally.' : 'The sources work, but no aircraft is in range.';
    byId('advice').replaceChildren(...(advice.length ? advice.map((text) => element('li', {}, text)) : [element('li', { className: 'well' }, well)]));
  }

  drawWaterfall({ waterfall, rate_hz: rate, center_hz: centre }) {
    const canvas = byId('waterfall');
    const context = canvas.getContext('2d');
    if (waterfall.at(-1)?.row < this.lastRow) this.lastRow = 0;
    for (const { row: number, levels } of waterfall.filter((one) => one.row > this.lastRow)) {
      const floor = [...levels].sort((a, b) => a - b)[levels.length >> 2] - 3;
      context.drawImage(canvas, 0, 1);
      levels.forEach((level, x) => {
        const strength = Math.max(0, Math.min(1, (level - floor) / WATERFALL_DB));
        context.fillStyle = `hsl(${235 - 185 * strength} 85% ${9 + 56 * strength}%)`;
        context.fillRect(x, 0, 1, 1);
      });
      this.lastRow = number;
    }
    byId('axis').replaceChildren(...[-0.5, 0, 0.5].map((part) => element('span', {}, `${((centre + part * rate) / 1e6).toFixed(2)} MHz`)));
    byId('marks').replaceChildren(...Object.values(CHANNELS).filter(([hertz, , label]) => label && Math.abs(hertz - centre) < rate / 2).map(([hertz, width, label]) => {
      const mark = element('span', {}, label);
      Object.assign(mark.style, { left: `${50 + 100 * (hertz - 0.47 * width - centre) / rate}%`, width: `${94 * width / rate}%` });
      return mark;
    }));
  }

  drawRanges({ ranges_m: ranges, lat }) {
    const furthest = Math.max(...ranges) * units.factor('range');
    const edge = [2, 4, 10, 20, 30, 50, 100, 200, 400].find((ring) => ring >= furthest) ?? 600;
    const point = (sector, metres) => {
      const [radius, angle] = [100 * metres * units.factor('range') / edge, 2 * Math.PI * sector / ranges.length];
      return `${radius * Math.sin(angle)} ${-radius * Math.cos(angle)}`;
    };
    const label = (x, y, text) => svg('text', { x, y, 'text-anchor': 'middle' }, text);
    byId('polar').replaceChildren(svg('circle', { r: 50 }), svg('circle', { r: 100 }),
      svg('path', { d: ranges.map((metres, i) => `M0 0L${point(i, metres)}L${point(i + 1, metres)}z`).join('') }),
      label(0, -105, 'N'), label(109, 3, 'E'), label(0, 112, 'S'), label(-110, 3, 'W'),
      lat == null ? label(0, 3, 'Give --station to see this') : label(88, -80, `${edge} ${units.symbol('range')}`));
  }
}
