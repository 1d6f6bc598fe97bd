// The station view: what the radio hears, so that silence can be explained.
import { units, words } from './aircraft.js';
import { BandView, CHANNELS } from './band.js';
import { byId, element, fillFacts, row, svg } from './dom.js';

const RATE_SECONDS = 10;
const AWAITING_DEVICES = 'This page is public, and shows no aircraft until OGN’s device database has been read. The station’s log says what is wrong with --devices.';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const isJudged = (source) => !source.noise_dbfs || Object.keys(source.noise_dbfs).length > 0;

function adviceFor(source, _, sources) {
  const isOneOfSeveral = sources.filter((one) => one.advice).length > 1;
  return [
    source.state === 'down' && `${source.name} is not delivering. Check the radio, program or connection behind it.`,
    source.state === 'ended' && `${source.name} has ended.`,
    source.state !== 'down' && source.state !== 'ended' && (source.state === 'starting' || !isJudged(source)) && `Waiting for ${source.name}.`,
    source.effort !== 'full' && 'The CPU is short, so the weakest packets may be missed.',
    ...(source.advice ?? []).map((text) => (isOneOfSeveral ? `${source.name}: ${text}` : text)),
  ].filter(Boolean);
}

function adviceForWorker({ name, state }) {
  return { restarting: `The thread “${name}” has failed, and is being started again.`, failed: `The thread “${name}” has failed for good, so the station is stopping.` }[state];
}

/** A channel's noise at the source that hears it best. */
function noiseCell(channel, radios) {
  const covering = radios.filter((radio) => radio.deaf[channel] !== 'not_covered');
  const radio = covering.find((one) => !one.deaf[channel]) ?? covering[0];
  if (!radio) return radios.length ? element('b', { className: 'deaf' }, 'not covered') : '';
  const noise = radio.noise_dbfs[channel]?.toFixed(1) ?? '';
  return radio.deaf[channel] ? element('b', { className: 'deaf' }, `deaf, ${noise}`) : noise;
}

function showReceivers(receivers) {
  byId('comparison').hidden = receivers.length < 2;
  byId('receivers').replaceChildren(row('th', ['Receiver', 'Aircraft', 'Only this one', 'Furthest']),
    ...receivers.map((one) => row('td', [one.name, String(one.aircraft), String(one.alone), units.text('range', one.furthest_m)])));
}

export class StationView {
  counts = [];
  bands = new Map();

  /** Returns the packets a second, over all channels. */
  update(state) {
    const hasRestarted = Object.keys(CHANNELS).some((name) => state.packets[name] < this.counts.at(-1)?.packets[name]);
    this.counts = [...(hasRestarted ? [] : this.counts.slice(-RATE_SECONDS)), { at: performance.now(), packets: state.packets }];
    const seconds = Math.max(1, (performance.now() - this.counts[0].at) / 1000);
    const rates = Object.fromEntries(Object.keys(CHANNELS).map((name) => [name, (state.packets[name] - this.counts[0].packets[name]) / seconds]));
    const radios = state.sources.filter((source) => source.waterfall);
    this.showAdvice(state);
    this.showBands(radios);
    showReceivers(state.receivers);
    byId('channels').replaceChildren(row('th', ['Channel', 'MHz', 'Packets', 'a second', 'Noise, dBFS']), ...Object.entries(CHANNELS).map(([name, [hertz]]) =>
      row('td', [name, String(hertz / 1e6), String(state.packets[name]), rates[name].toFixed(1), noiseCell(name, radios)])));
    fillFacts(byId('health'), [
      ['Own bursts', Object.entries(state.transmitter?.bursts ?? {}).map(([outcome, count]) => `${words(outcome)}: ${count}`).join(', ')],
      ['Radio restarts', state.transmitter && String(state.transmitter.radio_restarts)],
      ['Repaired', `${(100 * state.repaired / Math.max(1, sum(Object.values(state.packets)))).toFixed(1)} % of packets`],
      ['By prediction', `${(100 * state.predicted / Math.max(1, sum(Object.values(state.packets)))).toFixed(1)} % of packets`],
      ['Clipping', radios.length && `${(100 * Math.max(...radios.map((radio) => radio.clipped))).toFixed(2)} % of samples`],
      ['Frequency error', state.ppm_to_add != null && `${state.ppm_to_add} ppm`],
      ['Left out', Object.entries(state.left_out).filter(([, count]) => count).map(([reason, count]) => `${words(reason)}: ${count}`).join(', ')],
      ['Excerpts', state.excerpts && `${state.excerpts.written} written, ${state.excerpts.dropped} dropped`],
      ['History', state.history?.lost_positions && `${state.history.lost_positions} positions could not be written`],
      ...(state.history?.date_faults ?? []).map((fault) => ['History', fault]),
      ...state.sources.map((source) => ['Source', `${source.name}: ${source.state}${source.dropped_slots ? `, ${source.dropped_slots} slots dropped` : ''}`]),
      ...state.feeds.map((feed) => ['Feed', `${feed.name}: ${feed.dropped} dropped`]),
      ...state.sources.map((source) => ['Lost packets', source.dropped_packets && `${source.name}: ${source.dropped_packets}`]),
      ['Threads', `${state.workers.filter((worker) => worker.state === 'running').length} running`],
      ...state.workers.map((worker) => ['Thread', worker.failures && `${worker.name}: ${worker.state}, failures: ${worker.failures}`]),
    ]);
    this.drawRanges(state);
    return sum(Object.values(rates));
  }

  showAdvice(state) {
    const { sources } = state;
    const advice = [...sources.flatMap(adviceFor), ...state.workers.map(adviceForWorker), ...state.feeds.map((feed) => feed.dropping && `${feed.name} is dropping output.`),  state.excerpts?.trouble, state.history?.trouble && `No history is being kept: ${state.history.trouble}.`, state.awaiting_devices && AWAITING_DEVICES, Math.abs(state.ppm_to_add) >= 5 && `The radio is off frequency: add ${Math.round(state.ppm_to_add)} to --ppm.`].filter(Boolean);
    const proof = !state.aircraft_count && sources.find((source) => source.flarm_proof && source.state === 'running')?.flarm_proof;
    const well = proof || (!advice.length && (state.aircraft_count ? 'Receiving normally.' : 'The sources work, but no aircraft is in range.'));
    byId('advice').replaceChildren(...advice.map((text) => element('li', {}, text)), ...(well ? [element('li', { className: advice.length ? '' : 'well' }, well)] : []));
  }

  showBands(radios) {
    for (const radio of radios) {
      if (!this.bands.has(radio.name)) this.bands.set(radio.name, new BandView(byId('bands')));
      this.bands.get(radio.name).update(radio, radios.length > 1);
    }
  }

  drawRanges({ ranges_m: ranges, lat, transmitter }) {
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
      lat == null ? label(0, 3, transmitter ? 'There is no GNSS fix' : 'Give --station to see this') : label(88, -80, `${edge} ${units.symbol('range')}`));
  }
}
