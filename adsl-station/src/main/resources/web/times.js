// Reads and writes times. A time is in seconds since 1970, and is always shown in UTC.

/** A browser would take a time without a zone for local time. */
export const secondsOf = (iso) => Date.parse(/[T ][\d:.]+$/.test(iso) ? `${iso}Z` : iso) / 1000;
export const isoOf = (seconds) => new Date(Math.round(1000 * seconds)).toISOString().slice(0, 19);
export const dateAndTime = (seconds) => `${isoOf(seconds).replace('T', ' ')} UTC`;
export const timeOfDay = (seconds) => `${isoOf(seconds).slice(11)} UTC`;

export function ago(seconds) {
  return seconds < 120 ? `${Math.round(seconds)} s ago` : seconds < 7200 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
}
