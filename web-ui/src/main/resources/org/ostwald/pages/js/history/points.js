import { h, quiet } from "../dom.js";
import { conditions, measured, words } from "../format.js";
import { icon } from "../icons.js";

/** The result that a method is run for comes first. @param {Result} result */
export const headline = (result) => Object.entries(result.results).at(0);

/** A point's latest reduction. @param {Point} point @returns {Result} */
export const current = (point) => point.revisions?.at(-1) ?? point;

/** Whether a correction stands that has not been undone. @param {Point} point */
export const isCorrected = ({ revisions = [] }) =>
  revisions.reduce((standing, { changes }) => standing + (changes.undo ? -1 : 1), 0) > 0;

/** A custom plan's names stay as it wrote them. @param {Result} result @param {string} name */
export const nameIn = (result, name) => (result.method === "custom" ? name : words(name));

/** What tells a result from the others of its run. @param {Result} result */
export const setting = (result) =>
  [
    conditions({ temperature_k: result.temperature_k, pressure_pa: notable(result) }),
    ...sweptValues(result),
  ]
    .filter(Boolean)
    .join(", ");

/** @param {Result} result */
export const sweptValues = ({ swept = {} }) =>
  Object.entries(swept).map(([name, { text }]) => `${name.replaceAll("_", " ")} ${text}`);

/** A custom plan's readings are of equal rank, so all are shown. @param {Result} result */
export const otherReadings = (result) =>
  Object.entries(result.method === "custom" ? result.results : {})
    .slice(1)
    .map(([name, value]) => h("span", "small", `${name} `, h("span", "unbroken", measured(value))));

/** A run's points, each leading to its fit and budget. @param {Run} run */
export function pointList(run) {
  if (run.points.length === 0) {
    return quiet(
      run.points_planned > 0 ? "No point has been measured." : "A run of this kind has no points.",
    );
  }
  let named = "";
  return h(
    "div",
    "points",
    run.points.flatMap((point) => {
      const name = headline(current(point))?.[0] ?? named;
      const title = name !== named && h("h3", "", `${nameIn(point, name)} ± standard uncertainty`);
      named = name;
      return [title, line(run, point)];
    }),
  );
}

/** @param {Run} run @param {Point} point */
function line(run, point) {
  const result = current(point);
  const value = headline(result)?.[1];
  const first = isCorrected(point) && headline(point)?.[1];
  const counts = point.valid && !point.why_excluded;
  const warnings = [...new Set(result.warnings.map((warning) => warning.code))].join(", ");
  return h(
    "a",
    { href: `#/history/${run.id}/${point.number}` },
    h("span", "quiet", point.number),
    h(
      "div",
      "valued",
      h(
        "span",
        "",
        setting(result),
        point.planned !== point.number &&
          h("div", "quiet small", `point ${point.planned} of the plan`),
      ),
      h(
        "span",
        "outcome",
        value && h(counts ? "b" : "s", "unbroken", measured(value)),
        counts && otherReadings(result),
        point.why_excluded && h("span", "small remark warn", `Left out. ${point.why_excluded}`),
        !point.valid && h("span", "small remark bad", `Invalid. ${point.why_invalid}`),
        point.valid && warnings && h("span", "small remark warn", `Warning: ${warnings}`),
        first &&
          h("span", "small quiet", "Corrected from ", h("span", "unbroken", measured(first))),
      ),
    ),
    icon("right"),
  );
}

/** The room's pressure tells one point from another no better than none. @param {Result} result */
const notable = ({ pressure_pa: pascals }) =>
  pascals !== undefined && Math.abs(pascals - 100e3) > 15e3 ? pascals : undefined;
