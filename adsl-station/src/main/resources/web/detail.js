// One aircraft in full: its height and signal over time, and its last packet explained.
import { emergencyText, flightLevel, hasEmergency, nameOf, systemName, units, words } from './aircraft.js';
import { onlyLatest } from './api.js';
import { TimeChart } from './chart.js';
import { byId, element, fillFacts, row, setText, showIfAny } from './dom.js';
import { isContradicted, verdictOf } from './located.js';
import { render } from './render.js';
import { ago, dateAndTime } from './times.js';
import { SILENCE_SECONDS } from './tracks.js';

const PATHS = { direct: 'directly', relay: 'through a relay', uplink: 'through a ground uplink', other_receiver: 'by another receiver' };
const CHECKS = {
  confirmed: 'Confirmed. Its packets reach the stations as they would from there.',
  contradicted: 'Contradicted. Its packets do not come from where it says.',
};

/** Only in a live picture is it true to say "ago". Of a lost aircraft, the time is what a search needs. */
function whenOf(age, { lost }, { time, isLive }) {
  return [(!isLive || lost) && `at ${dateAndTime(time - age)}`, isLive && ago(age)].filter(Boolean).join(', ');
}

function locatedText({ lat, lon, error_m: error, stations }, when) {
  return `${lat.toFixed(5)}, ${lon.toFixed(5)}, within ${units.text('height', error)}, ${when}. ${stations} stations worked this out. It is not the aircraft’s own word.`;
}

function statusFacts(status) {
  return !status ? [] : [
    ['Listens', `M ${status.receives_m}, LDR ${status.receives_ldr}, HDR ${status.receives_hdr}`],
    ['Transponder', words(status.transponder)],
    ['Also sends', status.transmits.map(words).join(', ')],
    ['Also receives', status.receives.map(words).join(', ')],
    ['Asks for', [status.traffic_uplink_client && 'traffic uplink', status.fisb_client && 'FIS-B'].filter(Boolean).join(', ')],
  ];
}

const figuresOf = (aircraft) => (aircraft.lat == null ? [] : [
  ['Altitude', units.text('height', aircraft.alt_msl_m) || flightLevel(aircraft) || 'unknown'],
  ['Speed', units.text('speed', aircraft.speed_mps)],
  ['Climb', units.text('climb', aircraft.climb_mps)],
  ['Track', aircraft.track_deg != null && `${aircraft.track_deg.toFixed(0)}°`],
  ['Range', units.text('range', aircraft.range_m)],
]);

function factsOf(aircraft, picture) {
  const when = (age) => whenOf(age, aircraft, picture);
  return [
    ['Simulated', aircraft.simulated && 'It is not really there. A station simulates or replays it.'],
    ['Emergency', hasEmergency(aircraft) && emergencyText(aircraft, picture.time)],
    ['Later emergency', aircraft.later && `${words(aircraft.later.emergency)}, from ${dateAndTime(aircraft.later.from_s)}`],
    ['Warning', aircraft.jumped && 'It has reported a position that it could not have reached.'],
    ['Warning', aircraft.shared_address && 'This address is in two places: another sender uses it too.'],
    ['Warning', aircraft.beyond_horizon && 'It reports a position that is too far away to have been heard.'],
    [isContradicted(aircraft) ? 'Claimed position' : aircraft.lost ? 'Last position' : 'Position', aircraft.lat != null && `${aircraft.lat.toFixed(5)}, ${aircraft.lon.toFixed(5)}, ${when(aircraft.age_s)}`],
    ['Position check', CHECKS[verdictOf(aircraft)]],
    ['Located', aircraft.located && locatedText(aircraft.located, when(aircraft.located.age_s))],
    ['Altitude', aircraft.alt_msl_m != null && 'above sea level, by GNSS'],
    ['Pressure altitude', flightLevel(aircraft)],
    ['Address', aircraft.anonymous ? 'withheld at its owner’s wish' : aircraft.id],
    ['Type', aircraft.model],
    ['Category', aircraft.category != null && [aircraft.category, aircraft.flight_state].filter((word) => word && word !== 'undefined').map(words).join(', ')],
    ['Heard', [PATHS[aircraft.path], aircraft.channel, aircraft.snr_db != null && `${aircraft.snr_db} dB`, aircraft.predicted && 'by prediction', aircraft.station && `by ${aircraft.station}`, aircraft.messages && `${aircraft.messages} ${aircraft.path === 'other_receiver' ? 'reports' : 'packets'}`].filter(Boolean).join(', ')],
    ['Heard by', aircraft.heard_by?.join(', ')],
    ['Other receivers hear', aircraft.other_systems?.map(systemName).join(', ')],
    ['Signature', aircraft.signature],
  ];
}

function showPacket(packet) {
  byId('packet').hidden = !packet;
  if (!packet) return;
  setText('raw', packet.raw);
  render(byId('fields'), ...packet.layers.flatMap((layer) => [
    element('tr', {}, element('th', { colSpan: 4 }, layer.name)),
    ...layer.fields.map((field) => row('td', [field.clause, field.name, field.bits.length > 24 ? `${field.bits.slice(0, 12)}…` : field.bits, field.meaning])),
  ]));
}

export class DetailView {
  ask = onlyLatest();
  more = {};

  /** A click on a chart is handed on as a time. */
  constructor(onPick, onDismiss) {
    byId('dismiss').onclick = onDismiss;
    this.height = new TimeChart(byId('profile'), { height: 115, lines: [['Altitude', '--accent']], leastSpan: 100, onPick });
    this.signal = new TimeChart(byId('profile'), { height: 90, lines: [['Signal', '--second']], leastSpan: 10, onPick });
  }

  update(aircraft, picture, isHeard) {
    if (aircraft.id !== this.aircraft?.id || picture.isPast) this.more = {};
    Object.assign(this, { aircraft, picture, isHeard });
    this.showFacts();
    this.showProfile(picture.trackOf(aircraft.id));
    if (picture.isPast || aircraft.lost) return;
    this.ask(`aircraft/${encodeURIComponent(aircraft.id)}`).then((more) => {
      if (aircraft.id !== this.aircraft.id || this.picture.isPast) return;
      this.more = more;
      this.showFacts();
    }, () => {});
  }

  showFacts() {
    const { aircraft, picture } = this;
    setText('detail-name', nameOf(aircraft));
    showIfAny('absence', aircraft.lost ? `Lost. It was last heard ${whenOf(aircraft.silent_s, aircraft, picture)}.` : !this.isHeard && picture.isKnown && 'It was not heard at this time.');
    byId('dismiss').hidden = (!aircraft.lost && aircraft.declared_s == null) || !hasEmergency(aircraft) || Boolean(picture.isPast);
    byId('figures').className = aircraft.current && !isContradicted(aircraft) ? '' : 'stale';
    fillFacts(byId('figures'), figuresOf(aircraft));
    fillFacts(byId('facts'), [...factsOf(aircraft, picture), ...statusFacts(this.more.status)]);
    showPacket(this.more.last_packet);
  }

  showProfile(points) {
    const { time, isPast, stepSeconds } = this.picture;
    byId('profile').hidden = !points.length;
    if (!points.length) return;
    const end = Math.max(this.aircraft.lost && !isPast ? 0 : time, points.at(-1).time);
    const common = { span: [Math.min(points[0].time, time, end - 60), end], gapSeconds: SILENCE_SECONDS + stepSeconds, mark: isPast ? time : null };
    this.height.show({ ...common, title: `Altitude, ${units.symbol('height')}`, rows: points.map((one) => [one.time, one.alt_msl_m && one.alt_msl_m * units.factor('height')]) });
    this.signal.show({ ...common, title: 'Signal, dB', rows: points.map((one) => [one.time, one.snr_db]) });
  }
}
