// Asks the station, and writes its times. A time is in seconds since 1970, and is always shown in UTC.

const PATIENCE_MILLIS = 4000;

export async function ask(path, parameters = {}) {
  const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`);
  if (!response.ok) throw Object.assign(new Error(`the station answers with status ${response.status}`), { status: response.status });
  return response.json();
}

/** The station has answered, and has not done what it was told. */
export class Refusal extends Error {}

/** After any failure but a Refusal, it is not known whether the station has done it. */
export async function tell(path, content) {
  const request = new AbortController();
  setTimeout(() => request.abort(), PATIENCE_MILLIS);
  const response = await fetch(`api/${path}`, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(content), signal: request.signal });
  const answer = await response.json();
  if (response.ok) return answer;
  throw response.status < 500 && answer.error ? new Refusal(answer.error) : new Error(`the station answers with status ${response.status}`);
}

/** For a question that is asked again and again. An answer that has been overtaken never comes. */
export function onlyLatest() {
  let latest = 0;
  return (path, parameters) => {
    const turn = ++latest;
    return new Promise((resolve, reject) => {
      ask(path, parameters).then((answer) => turn === latest && resolve(answer), (error) => turn === latest && reject(error));
    });
  };
}

export const period = (from, to) => ({ from: Math.max(0, Math.floor(from)), to: Math.max(0, Math.ceil(to)) });

/** A browser would take a time without a zone for local time. */
export const secondsOf = (iso) => Date.parse(/[T ][\d:.]+$/.test(iso) ? `${iso}Z` : iso) / 1000;
export const isoOf = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19);
export const dateAndTime = (seconds) => `${isoOf(seconds).replace('T', ' ')} UTC`;
