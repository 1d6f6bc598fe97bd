// The station view: what the radio hears, so that silence can be explained.
import { units, words } from './aircraft.js';
import { BandView, CHANNELS, isDead } from './band.js';
import { byId, element, fillFacts, row } from './dom.js';
import { render } from './render.js';
import { isFailing } from './sites.js';

const RATE_SECONDS = 10;
const AWAITING_DEVICES = 'This page is public, and shows no aircraft until OGN’s device database has been read. The station’s log says what is wrong with --devices.';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const isJudged = (source) => !source.noise_dbfs || Object.keys(source.noise_dbfs).length > 0 || isDead(source);

function adviceFor(source, _, sources) {
  const isOneOfSeveral = sources.filter((one) => one.advice).length > 1;
  return [
    source.state === 'down' && `${source.name} is not delivering. Check the radio, program or connection behind it.`,
    source.state === 'ended' && `${source.name} has ended.`,
    source.state !== 'down' && source.state !== 'ended' && (source.state === 'starting' || !isJudged(source)) && `Waiting for ${source.name}.`,
    source.state === 'running' && source.effort !== 'full' && 'The CPU is short, so the weakest packets may be missed.',
    ...(source.state === 'down' ? [] : source.advice ?? []).map((text) => (isOneOfSeveral ? `${source.name}: ${text}` : text)),
  ].filter(Boolean);
}

function adviceForWorker({ name, state }) {
  return { restarting: `The thread “${name}” has failed, and is being started again.`, failed: `The thread “${name}” has failed for good, so the station is stopping.` }[state];
}

const silenceOf = ({ sources }) => `The station is listening, but hears no ADS-L.${sources.some((one) => one.waterfall) ? ' Noise alone does not show that its antenna works.' : ''}`;

const adviceForStation = (state) => [
  ...state.sources.flatMap(adviceFor),
  state.stations.some(isFailing) && `${state.stations.filter(isFailing).length} of ${state.stations.length} stations do not deliver. The Network view names them.`,
  ...state.workers.map(adviceForWorker),
  ...state.feeds.map((feed) => feed.dropping && `${feed.name} is dropping output.`),
  state.excerpts?.trouble,
  state.history?.trouble && `No history is being kept: ${state.history.trouble}.`,
  state.awaiting_devices && AWAITING_DEVICES,
  Math.abs(state.ppm_to_add) >= 5 && `The radio is off frequency: add ${Math.round(state.ppm_to_add)} to --ppm.`,
].filter(Boolean);

/** A channel's noise at the source that hears it best. */
function noiseCell(channel, radios) {
  const covering = radios.filter((radio) => radio.deaf[channel] !== 'not_covered');
  const radio = covering.find((one) => !one.deaf[channel]) ?? covering[0];
  if (!radio) return radios.length ? element('b', { className: 'deaf' }, 'not covered') : '';
  const noise = radio.noise_dbfs[channel]?.toFixed(1);
  return radio.deaf[channel] ? element('b', { className: 'deaf' }, noise ? `deaf, ${noise}` : 'no signal') : noise;
}

function showReceivers(receivers) {
  byId('comparison').hidden = receivers.length < 2;
  render(byId('receivers'), row('th', ['Receiver', 'Aircraft', 'Only this one', 'Furthest']),
    ...receivers.map((one) => row('td', [one.name, String(one.aircraft), String(one.alone), units.text('range', one.furthest_m)])));
}

export class StationView {
  counts = [];
  bands = new Map();

  get packetsPerSecond() { return sum(Object.keys(CHANNELS).map((name) => this.rateOf(name))); }

  rateOf(channel) {
    const [first, last] = [this.counts[0], this.counts.at(-1)];
    return (last.packets[channel] - first.packets[channel]) / Math.max(1, (last.at - first.at) / 1000);
  }

  /** The rates and the waterfalls go on while the view is closed. */
  onState(state, followsBreak) {
    const hasRestarted = followsBreak || Object.keys(CHANNELS).some((name) => state.packets[name] < this.counts.at(-1)?.packets[name]);
    this.counts = [...(hasRestarted ? [] : this.counts.slice(-RATE_SECONDS)), { at: performance.now(), packets: state.packets }];
    const radios = state.sources.filter((source) => source.waterfall);
    const bands = new Map(radios.map(({ name }) => [name, this.bands.get(name) ?? new BandView(byId('bands'))]));
    this.bands.forEach((band, name) => bands.has(name) || band.root.remove());
    this.bands = bands;
    radios.forEach((radio) => bands.get(radio.name).drawWaterfalls(radio.waterfall));
  }

  /** A radio that is down gives no figures, as its last ones would pass for the present. */
  update(connection) {
    const { state } = connection;
    const radios = state.sources.filter((source) => source.waterfall && source.state !== 'down');
    this.showAdvice(connection);
    state.sources.forEach((source) => this.bands.get(source.name)?.update(source, this.bands.size > 1, connection));
    showReceivers(state.receivers);
    render(byId('channels'), row('th', ['Channel', 'MHz', 'Packets', 'a second', 'Noise, dBFS']), ...Object.entries(CHANNELS).map(([name, [hertz]]) =>
      row('td', [name, String(hertz / 1e6), String(state.packets[name]), state.ended ? '' : this.rateOf(name).toFixed(1), noiseCell(name, radios)])));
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
  }

  /** Only a packet, or FLARM's bursts, earn the green mark. */
  showAdvice({ state, isOffline }) {
    const advice = isOffline ? ['The station does not answer, so this view is out of date.'] : adviceForStation(state);
    const hearsAdsl = state.aircraft.some((one) => one.path !== 'other_receiver' && (state.simulated || !one.simulated));
    const proof = !isOffline && !hearsAdsl && state.sources.find((source) => source.flarm_proof && source.state === 'running')?.flarm_proof;
    const verdict = proof || (!advice.length && (!hearsAdsl ? silenceOf(state) : state.recorded ? 'A recording is being played.' : 'Receiving normally.'));
    const isWell = !advice.length && !state.recorded && (hearsAdsl || proof);
    render(byId('advice'), ...advice.map((text) => element('li', {}, text)), verdict && element('li', { className: isWell ? 'well' : 'neutral' }, verdict));
  }
}
