// Asks the station.

const TELLING_MILLIS = 4000;
const ASKING_MILLIS = 60000;

function within(millis) {
  const request = new AbortController();
  setTimeout(() => request.abort(new Error('the station takes too long')), millis);
  return request.signal;
}

/** The browser's cache would make its tabs wait for each other. */
export async function get(path, parameters = {}, millis = ASKING_MILLIS) {
  const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`, { cache: 'no-store', signal: within(millis) });
  if (!response.ok) throw Object.assign(new Error(`the station answers with status ${response.status}`), { status: response.status });
  return response;
}

export const ask = async (path, parameters) => (await get(path, parameters)).json();

/** The station has answered, and has not done what it was told. */
export class Refusal extends Error {}

/** After any failure but a Refusal, it is not known whether the station has done it. */
export async function tell(path, content) {
  const response = await fetch(`api/${path}`, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(content), signal: within(TELLING_MILLIS) });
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
