// Requests to the daemon. Paths are relative, so that a proxy may serve the pages under any path.

export const API = "api/v1";

/** Goes with each request, so that this page can tell its own changes from those of others. */
export const PAGE_NAME = Math.random().toString(36).slice(2, 10);

const PATIENCE_MS = 30_000;

/** These answer at once or never, and a button that waits for one cannot be pressed again. */
const QUICK_PATHS = ["/commands", "/status"];
const QUICK_PATIENCE_MS = 8000;

/** These work through every point of many runs, and the rig goes on with one that is given up. */
const SLOW_PATHS = /^\/(corrections|fits|imports|sheets)\b/;
const SLOW_PATIENCE_MS = 600_000;

/** @param {string} path */
function patienceFor(path) {
  if (QUICK_PATHS.includes(path)) return QUICK_PATIENCE_MS;
  return SLOW_PATHS.test(path) ? SLOW_PATIENCE_MS : PATIENCE_MS;
}

/** The daemon's refusal, in its own words; status 0 when it did not answer. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] text or a file goes as it is, anything else as JSON
 * @returns {Promise<any>}
 */
export async function request(method, path, body) {
  const asItIs = body === undefined || typeof body === "string" || body instanceof Blob;
  let response;
  try {
    response = await fetch(API + path, {
      method,
      body: asItIs ? body : JSON.stringify(body),
      headers: {
        "Ostwald-Page": PAGE_NAME,
        ...(asItIs ? {} : { "Content-Type": "application/json" }),
      },
      signal: AbortSignal.timeout(patienceFor(path)),
    });
  } catch {
    throw new ApiError(0, "The rig did not answer. Check the connection and try again.");
  }
  const isJson = response.headers.get("Content-Type") === "application/json";
  const answer = await (isJson ? response.json() : response.text());
  if (response.ok) return answer;
  throw new ApiError(response.status, answer.error ?? `The rig answered ${response.status}.`);
}

/** @param {string} path @param {Record<string, string | number> | string[][]} [query] */
export function get(path, query = {}) {
  const pairs = Array.isArray(query) ? query : Object.entries(query);
  const text = new URLSearchParams(pairs.map(([key, value]) => [key, String(value)])).toString();
  return request("GET", text ? `${path}?${text}` : path);
}

/** @type {Promise<Substance[]> | undefined} */
let knownSubstances;

/** @returns {Promise<Substance[]>} */
export function substances() {
  knownSubstances ??= get("/substances").catch((error) => {
    knownSubstances = undefined;
    throw error;
  });
  return knownSubstances;
}
