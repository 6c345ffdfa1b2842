// Numbers arrive in SI and are shown in the units of the bench.

export const NONE = "—";

/** @typedef {{unit: string, scale: number, offset: number, decimals?: number}} Display */

/** @type {Record<string, Display>} */
const DISPLAYS = {
  K: { unit: "°C", scale: 1, offset: 273.15, decimals: 3 },
  m3: { unit: "cm³", scale: 1e-6, offset: 0, decimals: 3 },
  "m3/s": { unit: "cm³/min", scale: 1e-6 / 60, offset: 0, decimals: 4 },
  m: { unit: "mm", scale: 1e-3, offset: 0, decimals: 2 },
  kg: { unit: "g", scale: 1e-3, offset: 0, decimals: 4 },
  V: { unit: "mV", scale: 1e-3, offset: 0, decimals: 3 },
  "Pa.s": { unit: "mPa·s", scale: 1e-3, offset: 0 },
};

/** @param {string} unit such as m2/s */
export const prettyUnit = (unit) =>
  unit
    .replace(/(?<![\d-])2/g, "²")
    .replace(/3/g, "³")
    .replace(/^u(?=[smL]\b)/, "µ")
    .replace(/\./g, "·");

/**
 * How to show a quantity.
 * @param {string} siUnit
 * @param {number} size a typical value, which chooses among the multiples of Pa and s
 * @returns {Display}
 */
export function display(siUnit, size = 0) {
  if (siUnit === "s" && size > 0 && size < 1)
    return { unit: "µs", scale: 1e-6, offset: 0, decimals: 3 };
  if (siUnit === "s" && size >= 600) return { unit: "h", scale: 3600, offset: 0, decimals: 2 };
  if (siUnit !== "Pa") return DISPLAYS[siUnit] ?? { unit: prettyUnit(siUnit), scale: 1, offset: 0 };
  if (Math.abs(size) < 2e3) return { unit: "Pa", scale: 1, offset: 0, decimals: 1 };
  if (Math.abs(size) < 1e6) return { unit: "kPa", scale: 1e3, offset: 0, decimals: 3 };
  return { unit: "MPa", scale: 1e6, offset: 0, decimals: 4 };
}

/** @param {number} si @param {Display} how */
export const shown = (si, how) => (si - how.offset) / how.scale;

/** @param {number} value @param {number} decimals */
export function fixed(value, decimals) {
  const text = Math.abs(value).toFixed(Math.min(20, Math.max(0, decimals)));
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** @param {number} value */
const exponentOf = (value) => Number(value.toExponential(6).split("e")[1]);

/** @param {number} value the power of ten to factor out of it; 0 when it reads well as it is */
function powerOf(value) {
  const exponent = exponentOf(value);
  return exponent < -3 || exponent > 5 ? exponent : 0;
}

/** @param {number} power */
const timesTen = (power) =>
  ` × 10${[...String(power)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)])).join("")}`;

/** @param {number | null | undefined} value @param {number} digits */
export function significant(value, digits = 4) {
  if (value == null) return NONE;
  if (value === 0) return "0";
  const rounded = Number(value.toPrecision(digits));
  const power = powerOf(rounded);
  const text = fixed(rounded / 10 ** power, digits - 1 - exponentOf(rounded) + power);
  return power === 0 ? text : text + timesTen(power);
}

/**
 * A value rounded to two digits of its uncertainty (GUM 7.2.6).
 * @param {number} value
 * @param {number | null | undefined} uncertainty
 */
export function withUncertainty(value, uncertainty) {
  if (!uncertainty) return significant(value, 6);
  const rounded = Number(uncertainty.toPrecision(2));
  const place = exponentOf(rounded) - 1;
  const larger = Math.max(Math.abs(value), rounded);
  const power = place > 0 ? exponentOf(larger) : powerOf(larger);
  const [a, b] = [value, rounded].map((x) => fixed(x / 10 ** power, power - place));
  return power === 0 ? `${a} ± ${b}` : `(${a} ± ${b})${timesTen(power)}`;
}

/**
 * @param {{value: number | null, uncertainty?: number | null, unit: string}} result
 * @param {number} digits for a value that has no uncertainty
 */
export function measured({ value, uncertainty, unit }, digits = 6) {
  if (value == null) return NONE;
  // Temperatures and lengths among results are often differences, so they stay in SI.
  const how = ["Pa", "Pa.s", "m3/s", "m3", "kg"].includes(unit) ? display(unit, value) : undefined;
  const scale = how?.scale ?? 1;
  const text = uncertainty
    ? withUncertainty(value / scale, uncertainty / scale)
    : significant(value / scale, digits);
  return `${text} ${how?.unit ?? prettyUnit(unit)}`.trim();
}

/** A value that has no uncertainty of its own. @param {number} value @param {string} siUnit */
export function approximate(value, siUnit, digits = 4) {
  const how = display(siUnit, value);
  return `${significant(shown(value, how), digits)} ${how.unit}`.trim();
}

/**
 * A live reading as its number and its unit. One that is not usable has no number.
 * @param {Reading | undefined} reading
 * @returns {[string, string]}
 */
export function readingParts(reading) {
  if (!reading?.usable || reading.value == null) return [NONE, ""];
  const how = display(reading.unit, reading.value);
  const value = shown(reading.value, how);
  if (how.decimals !== undefined) return [fixed(value, how.decimals), how.unit];
  if (reading.unit === "") return [fixed(value, Number.isInteger(value) ? 0 : 3), ""];
  return [significant(value, 7), how.unit];
}

/** @param {Reading | undefined} reading */
export const readingText = (reading) => readingParts(reading).join(" ").trim();

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds == null) return NONE;
  if (seconds < 59.5) return `${Math.round(Math.max(0, seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  const hours = Math.round(minutes / 60);
  return `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/** @param {number} seconds a time on a run's clock, as h:mm or h:mm:ss */
export function elapsed(seconds, withSeconds = true) {
  const whole = Math.round(Math.abs(seconds));
  const parts = [Math.floor(whole / 60) % 60, ...(withSeconds ? [whole % 60] : [])];
  const tail = parts.map((part) => String(part).padStart(2, "0")).join(":");
  return `${seconds < 0 ? "−" : ""}${Math.floor(whole / 3600)}:${tail}`;
}

/** @param {string} instant */
export const dateTime = (instant) =>
  new Date(instant).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** @param {string} name such as mole_fraction_1atm or solubility-atmospheric */
export function words(name) {
  const text = name
    .replace("_1atm", " at 1 atm")
    .replace("dean2_schmidt", "Dean² × Schmidt")
    .replace(/[_.-]/g, " ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {{temperature_k?: number | null, pressure_pa?: number | null}} at */
export function conditions({ temperature_k: kelvin, pressure_pa: pascals }) {
  const how = display("Pa", pascals ?? 0);
  return [
    kelvin != null && `${fixed(kelvin - 273.15, 2)} °C`,
    pascals != null && `${significant(shown(pascals, how))} ${how.unit}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * Keeps each number in a sentence on one line with its uncertainty and its unit.
 * @param {string} sentence
 */
export const unbroken = (sentence) =>
  sentence.replace(
    /(?<=\d) (?=(?:°C|%|±|m?K|[kM]?Pa|s|min|h|[cm]m|µL|k?g)(?!\p{L}))|(?<=±|×|\(line) | (?=×)/gu,
    "\u00a0",
  );

/** The same for a sentence that the rig words for a terminal, as in "3.29e-9 m2/s". @param {string} sentence */
export const typeset = (sentence) =>
  unbroken(
    sentence
      .replace(/(?<=\d) (m2\/s|kg\/m3|mPa\.s)\b/g, (_, unit) => `\u00a0${prettyUnit(unit)}`)
      .replace(/(?<=\b\d(?:\.\d+)?)e(-?\d+)\b/g, (_, power) => timesTen(Number(power))),
  );

/** Who a command came from, to begin a sentence. @param {string} origin as the rig records it */
export const person = (origin) =>
  origin === "bench" ? "At the bench" : origin.charAt(0).toUpperCase() + origin.slice(1);

/** A tuning has no points to count. @param {{points_valid: number, points_planned: number}} run */
export const pointCount = ({ points_valid: valid, points_planned: planned }) =>
  planned > 0 ? `${valid} of ${planned} point${planned === 1 ? "" : "s"}` : "";
