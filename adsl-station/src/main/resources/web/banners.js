// The header and the bars under it, which say in every view whether the picture can be taken for the present.
import { emergencyText, hasEmergency, nameOf } from './aircraft.js';
import { CHANNELS } from './band.js';
import { byId, element, setText, showIfAny } from './dom.js';
import { keyed, render } from './render.js';
import { isFailing } from './sites.js';
import { dateAndTime, timeOfDay } from './times.js';

const MOST_NAMED = 3;

const headline = (text, time) => [element('b', {}, text), ` · ${dateAndTime(time)} `];

export function showOffline({ isOffline, state, now }) {
  document.body.classList.toggle('offline', isOffline);
  showIfAny('lost', isOffline && `No connection to the station. ${state ? `All that is shown is from ${dateAndTime(now)}. ` : ''}Trying again…`);
  if (isOffline) setText('summary', 'Connection lost');
}

/** An emergency of now is announced even over a replay. */
export function showBanners({ connection, replay, picture, watchlist, packetsPerSecond, onPick }) {
  const { state, now, isOffline, isLive } = connection;
  const isRecorded = state.recorded || state.ended;
  const emergencies = watchlist.aircraft.filter(hasEmergency);
  const tense = isOffline ? 'No connection' : replay.isOn ? 'Replay' : isRecorded && 'Recording';
  document.title = [tense, emergencies.length && 'Emergency', `adsl4j ${state.name}`].filter(Boolean).join(' · ');
  document.body.classList.toggle('replay', replay.isOn);
  document.body.classList.toggle('past', replay.isOn || isRecorded);
  setText('name', state.name);
  byId('simulated').hidden = !state.simulated;

  byId('replay').hidden = !replay.isOn && !isRecorded;
  byId('to-live').hidden = !replay.isOn;
  setText('to-live', isRecorded ? 'Back to the recording' : 'Back to live');
  if (replay.isOn) render(byId('replay-text'), ...headline('Replay, not live', replay.time), element('span', {}, replay.note));
  else render(byId('replay-text'), ...headline(state.ended ? 'End of the recording' : 'Recording, not live', now));

  showOffline(connection);
  const count = replay.isOn ? `${picture.isKnown ? picture.aircraft.filter((one) => !one.lost).length : '?'} aircraft then` : `${state.aircraft_count} aircraft`;
  if (!isOffline) render(byId('summary'), count, !replay.isOn && !state.ended && element('span', { id: 'rate' }, ` · ${packetsPerSecond.toFixed(0)} packets/s`));
  showIfAny('trouble', !isOffline && !replay.isOn && troubleOf(state, watchlist));

  byId('alert').classList.toggle('old', !isLive);
  const heading = isOffline ? 'Emergency when contact was lost:' : isRecorded ? 'Emergency in the recording:' : replay.isOn ? 'Emergency now:' : 'Emergency:';
  showIfAny('alert', ...(!emergencies.length ? [] : [
    heading,
    ...emergencies.slice(0, MOST_NAMED).map((one) => keyed(one.id, element('button', { onclick: () => onPick(one.id) }, `${nameOf(one)} (${emergencyOf(one, now)})`))),
    emergencies.length > MOST_NAMED && `and ${emergencies.length - MOST_NAMED} more`,
  ]));
}

/** It has no running age, which a screen reader would announce every second. */
function emergencyOf(one, now) {
  return [emergencyText(one, now), one.simulated && 'simulated', one.lost && `lost since ${timeOfDay(now - one.silent_s)}`].filter(Boolean).join(', ');
}

/** An empty map must not be taken for an empty sky. */
function troubleOf({ sources, stations }, watchlist) {
  const down = sources.filter((source) => source.state === 'down');
  const deaf = sources.filter((source) => source.state === 'running' && source.deaf && Object.keys(CHANNELS).every((channel) => source.deaf[channel]));
  const causes = [...down.map(({ name }) => `${name} is not delivering`), ...deaf.map(({ name }) => `${name} is deaf`)];
  if (stations.length && stations.every(isFailing)) causes.push('no station is delivering');
  return [
    causes.length && `Aircraft may be missing: ${causes.join(', ')}.`,
    watchlist.hasFailed && 'The history could not be asked for earlier emergencies.',
  ].filter(Boolean).join(' ');
}
