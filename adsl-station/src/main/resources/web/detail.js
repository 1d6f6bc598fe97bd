// One aircraft in full: its height and signal over time, and its last packet explained.
import { flightLevel, hasEmergency, nameOf, systemName, units, words } from './aircraft.js';
import { dateAndTime, onlyLatest } from './api.js';
import { TimeChart } from './chart.js';
import { byId, element, fillFacts, row } from './dom.js';
import { isContradicted } from './located.js';
import { SILENCE_SECONDS } from './tracks.js';

const PATHS = { direct: 'directly', relay: 'through a relay', uplink: 'through a ground uplink', other_receiver: 'by another receiver' };
const CHECKS = {
  confirmed: 'Confirmed. Its packets reach the stations as they would from there.',
  contradicted: 'Contradicted. Its packets do not come from where it says.',
};

function locatedText({ lat, lon, age_s: age, error_m: error, stations }) {
  return `${lat.toFixed(5)}, ${lon.toFixed(5)}, within ${units.text('height', error)}, ${age.toFixed(0)} s ago. ${stations} stations worked this out. It is not the aircraft’s own word.`;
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

function factsOf(aircraft, isPast) {
  const when = isPast ? `at ${dateAndTime(aircraft.time ?? 0)}` : `${aircraft.age_s?.toFixed(0)} s ago`;
  return [
    ['Simulated', aircraft.simulated && 'It is not really there. A station simulates or replays it.'],
    ['Emergency', hasEmergency(aircraft) && words(aircraft.emergency)],
    ['Later emergency', aircraft.later && `${words(aircraft.later.emergency)}, from ${dateAndTime(aircraft.later.from_s)}`],
    ['Warning', aircraft.jumped && 'It has reported a position that it could not have reached.'],
    ['Warning', aircraft.shared_address && 'This address is in two places: another sender uses it too.'],
    ['Warning', aircraft.beyond_horizon && 'It reports a position that is too far away to have been heard.'],
    ['Address', aircraft.anonymous ? 'withheld at its owner’s wish' : aircraft.id],
    ['Type', aircraft.model],
    ['Category', aircraft.category != null && [aircraft.category, aircraft.flight_state].filter((word) => word && word !== 'undefined').map(words).join(', ')],
    [isContradicted(aircraft) ? 'Claimed position' : 'Position', aircraft.lat != null && `${aircraft.lat.toFixed(5)}, ${aircraft.lon.toFixed(5)}, ${when}`],
    ['Position check', CHECKS[aircraft.position_check]],
    ['Located', aircraft.located && locatedText(aircraft.located)],
    ['Altitude', aircraft.alt_msl_m != null ? `${units.text('height', aircraft.alt_msl_m)} above sea level, by GNSS` : aircraft.lat != null && 'unknown'],
    ['Pressure altitude', flightLevel(aircraft)],
    ['Motion', [units.text('speed', aircraft.speed_mps), aircraft.track_deg != null && `${aircraft.track_deg.toFixed(0)}°`, units.text('climb', aircraft.climb_mps)].filter(Boolean).join(', ')],
    ['Range', units.text('range', aircraft.range_m)],
    ['Heard', [PATHS[aircraft.path], aircraft.channel, aircraft.snr_db != null && `${aircraft.snr_db} dB`, aircraft.predicted && 'by prediction', aircraft.station && `by ${aircraft.station}`, aircraft.messages && `${aircraft.messages} ${aircraft.path === 'other_receiver' ? 'reports' : 'packets'}`].filter(Boolean).join(', ')],
    ['Heard by', aircraft.heard_by?.join(', ')],
    ['Other receivers hear', aircraft.other_systems?.map(systemName).join(', ')],
    ['Signature', aircraft.signature],
  ];
}

function showPacket(packet) {
  byId('packet').hidden = !packet;
  if (!packet) return;
  byId('raw').textContent = packet.raw;
  byId('fields').replaceChildren(...packet.layers.flatMap((layer) => [
    element('tr', {}, element('th', { colSpan: 4 }, layer.name)),
    ...layer.fields.map((field) => row('td', [field.clause, field.name, field.bits.length > 24 ? `${field.bits.slice(0, 12)}…` : field.bits, field.meaning])),
  ]));
}

export class DetailView {
  ask = onlyLatest();
  more = {};

  /** A click on a chart is handed on as a time. */
  constructor(onPick) {
    this.height = new TimeChart(byId('profile'), { height: 115, lines: [['Altitude', '--accent']], leastSpan: 100, onPick });
    this.signal = new TimeChart(byId('profile'), { height: 90, lines: [['Signal', '--second']], leastSpan: 10, onPick });
  }

  update(aircraft, picture, isHeard) {
    if (aircraft.id !== this.aircraft?.id || picture.isPast) this.more = {};
    Object.assign(this, { aircraft, picture, isHeard });
    this.showFacts();
    this.showProfile(picture.trackOf(aircraft.id));
    if (picture.isPast) return;
    this.ask(`aircraft/${encodeURIComponent(aircraft.id)}`).then((more) => {
      if (aircraft.id !== this.aircraft.id || this.picture.isPast) return;
      this.more = more;
      this.showFacts();
    }, () => {});
  }

  showFacts() {
    byId('detail-name').textContent = nameOf(this.aircraft);
    fillFacts(byId('facts'), [['Note', !this.isHeard && this.picture.isKnown && 'It was not heard at this time.'], ...factsOf(this.aircraft, this.picture.isPast), ...statusFacts(this.more.status)]);
    showPacket(this.more.last_packet);
  }

  showProfile(points) {
    const { time, isPast, stepSeconds } = this.picture;
    byId('profile').hidden = !points.length;
    if (!points.length) return;
    const end = Math.max(time, points.at(-1).time);
    const common = { span: [Math.min(points[0].time, time, end - 60), end], gapSeconds: SILENCE_SECONDS + stepSeconds, mark: isPast ? time : null };
    this.height.show({ ...common, title: `Altitude, ${units.symbol('height')}`, rows: points.map((one) => [one.time, one.alt_msl_m && one.alt_msl_m * units.factor('height')]) });
    this.signal.show({ ...common, title: 'Signal, dB', rows: points.map((one) => [one.time, one.snr_db]) });
  }
}
