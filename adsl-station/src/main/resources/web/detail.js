// One aircraft in full, with its last packet explained.
import { flightLevel, hasEmergency, nameOf, systemName, units, words } from './aircraft.js';
import { byId, element, fillFacts, row } from './dom.js';

const PATHS = { direct: 'directly', relay: 'through a relay', uplink: 'through a ground uplink', other_receiver: 'by another receiver' };

function statusFacts(status) {
  return !status ? [] : [
    ['Listens', `M ${status.receives_m}, LDR ${status.receives_ldr}, HDR ${status.receives_hdr}`],
    ['Transponder', words(status.transponder)],
    ['Also sends', status.transmits.map(words).join(', ')],
    ['Also receives', status.receives.map(words).join(', ')],
    ['Asks for', [status.traffic_uplink_client && 'traffic uplink', status.fisb_client && 'FIS-B'].filter(Boolean).join(', ')],
  ];
}

export async function showDetail(aircraft, isStillWanted) {
  const response = await fetch(`api/aircraft/${encodeURIComponent(aircraft.id)}`);
  const { last_packet: packet, status } = await response.json();
  if (!response.ok || !isStillWanted()) return;
  byId('detail-name').textContent = nameOf(aircraft);
  fillFacts(byId('facts'), [
    ['Emergency', hasEmergency(aircraft) && words(aircraft.emergency)],
    ['Warning', aircraft.jumped && 'It has reported a position that it could not have reached.'],
    ['Address', aircraft.anonymous ? 'withheld at its owner’s wish' : aircraft.id],
    ['Type', aircraft.model],
    ['Category', aircraft.category != null && [aircraft.category, aircraft.flight_state].filter((word) => word && word !== 'undefined').map(words).join(', ')],
    ['Position', aircraft.lat != null && `${aircraft.lat.toFixed(5)}, ${aircraft.lon.toFixed(5)}, ${aircraft.age_s.toFixed(0)} s ago`],
    ['Altitude', aircraft.alt_msl_m != null && `${units.text('height', aircraft.alt_msl_m)} above sea level, by GNSS`],
    ['Pressure altitude', flightLevel(aircraft)],
    ['Motion', [units.text('speed', aircraft.speed_mps), aircraft.track_deg != null && `${aircraft.track_deg.toFixed(0)}°`, units.text('climb', aircraft.climb_mps)].filter(Boolean).join(', ')],
    ['Range', units.text('range', aircraft.range_m)],
    ['Heard', [PATHS[aircraft.path], aircraft.channel, aircraft.snr_db != null && `${aircraft.snr_db} dB`, aircraft.predicted && 'by prediction', aircraft.station && `by ${aircraft.station}`, `${aircraft.messages} ${packet ? 'packets' : 'reports'}`].filter(Boolean).join(', ')],
    ['Other receivers hear', aircraft.other_systems.map(systemName).join(', ')],
    ['Signature', aircraft.signature],
    ...statusFacts(status),
  ]);
  byId('packet').hidden = !packet;
  if (!packet) return;
  byId('raw').textContent = packet.raw;
  byId('fields').replaceChildren(...packet.layers.flatMap((layer) => [
    element('tr', {}, element('th', { colSpan: 4 }, layer.name)),
    ...layer.fields.map((field) => row('td', [field.clause, field.name, field.bits.length > 24 ? `${field.bits.slice(0, 12)}…` : field.bits, field.meaning])),
  ]));
}
