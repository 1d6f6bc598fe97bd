// How an aircraft is named, measured and drawn.
import { svg } from './dom.js';
import { verdictOf } from './located.js';
import { timeOfDay } from './times.js';

const UNITS = {
  metric: { height: ['m', 1, 0], speed: ['km/h', 3.6, 0], climb: ['m/s', 1, 1], range: ['km', 1e-3, 1] },
  aviation: { height: ['ft', 1 / 0.3048, 0], speed: ['kt', 3600 / 1852, 0], climb: ['ft/min', 60 / 0.3048, 0], range: ['NM', 1 / 1852, 1] },
};

const SHAPES = {
  plane: 'M0-11l1.6 2v4L11-4v3.2L1.4 0 1 7l3.5 1v2h-9V8L-1 7l-.4-7L-11-.8V-4l9.4-1v-4z',
  jet: 'M0-12l1.7 3v5L11 3v2.4L1.7 2v5L5 10v1.5L0 10l-5 1.5V10l3.3-3V2L-11 5.4V3l9.3-7v-5z',
  glider: 'M0-9l1.3 2.5v3L15-2.8v1.5L1.1-.7.7 8H4v1.8h-8V8h3.3l-.4-8.7L-15-1.3v-1.5l13.7-.7v-3z',
  rotor: 'M0-9c4 0 4.5 9 1 11v7h3v1.8h-8V9h3V2c-3.5-2-3-11 1-11zM-9-11.5l18 17-1 1-18-17zM9-11.5l1 1-18 17-1-1z',
  canopy: 'M-11 0c3-9 19-9 22 0-6-3.5-16-3.5-22 0zM0 2a3 3 0 1 1 0 6 3 3 0 0 1 0-6z',
  delta: 'M0-8L12 5 0 2-12 5z',
  drone: 'M-6-10a4 4 0 1 1 0 8 4 4 0 0 1 0-8zM6-10a4 4 0 1 1 0 8 4 4 0 0 1 0-8zM-6 2a4 4 0 1 1 0 8 4 4 0 0 1 0-8zM6 2a4 4 0 1 1 0 8 4 4 0 0 1 0-8zM-3.5-3.5h7v7h-7z',
  balloon: 'M0-11c11 0 10 11 2.5 16h-5C-10 0-11-11 0-11zM-2.5 7h5v4h-5z',
  unknown: 'M0-9l7 17-7-4-7 4z',
};

const SHAPE_OF = {
  light_fixed_wing: 'plane', ultralight: 'plane', heavy_fixed_wing: 'jet', glider: 'glider', lighter_than_air: 'balloon',
  light_rotorcraft: 'rotor', heavy_rotorcraft: 'rotor', gyrocopter: 'rotor', evtol: 'rotor',
  paraglider: 'canopy', paramotor: 'canopy', parachutist: 'canopy', hang_glider: 'delta',
  uas_open: 'drone', uas_specific: 'drone', uas_certified: 'drone', model_plane: 'drone',
};

const COLOURS = { plane: '#1f7ad1', jet: '#6a6fd6', glider: '#13976a', rotor: '#c9730a', canopy: '#b455b8', delta: '#b455b8', drone: '#0d9aa8', balloon: '#b08a00' };

export const units = {
  name: localStorage.getItem('units') === 'aviation' ? 'aviation' : 'metric',
  toggle() {
    this.name = this.name === 'metric' ? 'aviation' : 'metric';
    localStorage.setItem('units', this.name);
  },
  symbol(kind) { return UNITS[this.name][kind][0]; },
  factor(kind) { return UNITS[this.name][kind][1]; },
  number(kind, value) { return value == null ? '' : (value * this.factor(kind)).toFixed(UNITS[this.name][kind][2]); },
  text(kind, value) { return value == null ? '' : `${this.number(kind, value)} ${this.symbol(kind)}`; },
};

const SYSTEMS = { adsl: 'ADS-L', flarm: 'FLARM', fanet: 'FANET', ogn_tracker: 'OGN tracker', pilotaware: 'PilotAware', adsb_1090: 'ADS-B', adsb_uat: 'UAT' };

/** The second sender with an address is marked (2). */
const twinOf = (aircraft) => aircraft.id?.match(/-\d$/)?.[0].replace(/-(\d)/, '($1)');

export const systemName = (label) => SYSTEMS[label] ?? 'other';
export const isSecondHand = (aircraft) => ['uplink', 'other_receiver'].includes(aircraft.path);
export const nameOf = (aircraft) => (aircraft.anonymous ? 'anonymous' : [aircraft.registration || aircraft.address, aircraft.competition_number, twinOf(aircraft)].filter(Boolean).join(' '));

/** A pressure altitude is no height, so it is given only as a flight level. */
export const flightLevel = (aircraft) => (aircraft.alt_pressure_m == null ? '' : `FL${(aircraft.alt_pressure_m / 30.48).toFixed(0)}`);
export const words = (label) => String(label ?? '').replaceAll('_', ' ');
export const saysEmergency = (aircraft) => typeof aircraft.emergency === 'string' && aircraft.emergency !== 'undefined';
export const hasEmergency = (aircraft) => saysEmergency(aircraft) && aircraft.emergency !== 'none';
export const emergencyText = (aircraft, now) => `${words(aircraft.emergency)}${aircraft.declared_s == null ? '' : `, not repeated since ${timeOfDay(now - aircraft.declared_s)}`}`;
export const shapeOf = (aircraft) => SHAPE_OF[aircraft.category] ?? 'unknown';
export const colourOf = (aircraft) => (hasEmergency(aircraft) ? '#e01e30' : COLOURS[shapeOf(aircraft)] ?? '#7a8794');

export function classesOf(aircraft) {
  const freshness = aircraft.lost ? 'lost' : aircraft.lat != null && !aircraft.current && 'stale';
  return [hasEmergency(aircraft) && 'emergency', freshness, isSecondHand(aircraft) && 'uplink', aircraft.simulated && 'simulated', verdictOf(aircraft)].filter(Boolean);
}

export function iconOf(aircraft, degrees = 0) {
  const shape = shapeOf(aircraft);
  return svg('svg', { viewBox: '-15 -15 30 30', color: colourOf(aircraft) },
    svg('path', { d: SHAPES[shape], fill: 'currentColor', transform: `rotate(${shape === 'balloon' ? 0 : degrees})` }));
}
