// The connection to the rig: the latest status, how old it is, and reconnecting unaided.

import { API, get } from "./api.js";
import { betweenPresses } from "./press.js";

const STALE_AFTER_S = 3;
const RECONNECT_AFTER_MS = 3000;
const TICK_MS = 500;

/** What is known of the rig. Pages are built only once `rig` and `status` are there. */
export const live = {
  /** @type {Session | undefined} */ session: undefined,
  /** @type {Rig | undefined} */ rig: undefined,
  /** @type {Status | undefined} */ status: undefined,
};

/** @type {Set<() => void>} */
const listeners = new Set();
/** @type {EventSource | undefined} */
let source;
let heardMs = Date.now();
let triedMs = -Infinity;

// Date.now() runs on while a phone sleeps; a clock set back would hide silence, hence the abs().
const silenceMs = () => Math.abs(Date.now() - heardMs);

/** Seconds since the control cycle that the page shows. */
export const ageSeconds = () => silenceMs() / 1000 + (live.status?.age_s ?? 0);
export const isStale = () => ageSeconds() > STALE_AFTER_S;
export const isCutOff = () => silenceMs() > STALE_AFTER_S * 1000;

/**
 * Calls back now, and whenever anything changes or time passes.
 * @param {() => void} listener
 * @param {AbortSignal} [until]
 */
export function onChange(listener, until) {
  if (until?.aborted) return;
  listeners.add(listener);
  until?.addEventListener("abort", () => listeners.delete(listener));
  listener();
}

/** @param {(status: Status) => void} listener @param {AbortSignal} [until] */
export const watch = (listener, until) =>
  onChange(() => live.status && listener(live.status), until);

/**
 * Calls back with the changes that anybody makes from now on, on this page or elsewhere.
 * @param {(changes: Change[]) => unknown} listener is given the newest first
 * @param {AbortSignal} [until]
 */
export function afterChange(listener, until) {
  /** @type {number | undefined} */
  let seen;
  watch(({ changes }) => {
    const known = changes.findIndex(({ number }) => number === seen);
    const news = known < 0 ? changes : changes.slice(0, known);
    if (seen !== undefined && news.length > 0) listener(news);
    seen = changes[0]?.number ?? 0;
  }, until);
}

/** @param {Status} status @param {string} channel */
export const reading = (status, channel) => status.readings.find((r) => r.channel === channel);

/** @param {Status} status @param {string} channel null unless it can be relied on */
export function usableValue(status, channel) {
  const found = reading(status, channel);
  return found?.usable ? found.value : null;
}

const notify = () =>
  betweenPresses(listeners, () =>
    [...listeners].forEach((listener) => listeners.has(listener) && listener()),
  );

/** @param {Status} status */
function hear(status) {
  live.status = status;
  heardMs = Date.now();
  notify();
}

/** Asks everything anew: the daemon may have restarted with another rig, or a login ended. */
export async function reconnect() {
  triedMs = Date.now();
  /** @type {Session} */
  const session = await get("/session");
  live.rig = session.may_look ? await get("/rig") : undefined;
  live.session = session;
  source?.close();
  if (session.may_look) {
    // On a slow link the two answers above may have used up the time that the stream needs.
    triedMs = Date.now();
    source = new EventSource(`${API}/events`);
    source.onmessage = (event) => hear(JSON.parse(event.data));
    source.onerror = () => source?.close();
  } else {
    live.status = undefined;
  }
  notify();
}

function tick() {
  const due = Math.abs(Date.now() - triedMs) > RECONNECT_AFTER_MS;
  if (document.hidden && live.status) {
    // A browser allows six connections to a host, and streams in hidden tabs could shut out a stop.
    // The tab's title still tells of an alarm.
    source?.close();
    if (due) get("/status").then(hear, notify);
    triedMs = due ? Date.now() : triedMs;
    return;
  }
  if (due && isDown()) reconnect().catch(notify);
  if (silenceMs() > 2 * TICK_MS) notify();
}

const isDown = () => !source || source.readyState === EventSource.CLOSED || isCutOff();

export function connect() {
  setInterval(tick, TICK_MS);
  document.addEventListener("visibilitychange", () => {
    triedMs = -Infinity;
    tick();
  });
  tick();
}
