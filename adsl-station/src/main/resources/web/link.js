// The address bar, which always leads back to what is shown.
import { byId } from './dom.js';
import { isoOf } from './times.js';

/** Browsers limit how often it may change. */
const SETTLING_MILLIS = 300;

let timer;

/** The plus sign of a time's zone would be read as a space. */
export const readLink = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1).replace(/\+(?=\d\d:\d\d)/, '%2B')));

export function writeLink(aircraft, time) {
  const link = [aircraft && `aircraft=${aircraft}`, time && `time=${isoOf(Math.ceil(time))}Z`].filter(Boolean).join('&');
  byId('link').href = `#${link}`;
  clearTimeout(timer);
  if (link !== location.hash.slice(1)) timer = setTimeout(() => history.replaceState(null, '', link ? `#${link}` : location.pathname), SETTLING_MILLIS);
}
