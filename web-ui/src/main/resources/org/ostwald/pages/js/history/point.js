// One point of a run: its current result, and those that corrections have superseded.

import { change, requireControl } from "../actions.js";
import { get } from "../api.js";
import { fill, h, quiet } from "../dom.js";
import { dateTime, unbroken } from "../format.js";
import { askText } from "../input/ask.js";
import { afterChange } from "../live.js";
import { attempt, button, notice, row, segments, simulatedTag } from "../widgets.js";
import { correctKey, readable } from "./correct.js";
import { heading } from "./heading.js";
import { CALIBRATION_HINT, typedCalibration } from "./origins.js";
import { current, isCorrected } from "./points.js";
import { correct, offerRenewal, renew, undo } from "./preview.js";
import { resultView } from "./result.js";

/**
 * The address names the run and the point, and a revision other than the latest; 0 is the run's own.
 * @param {PageContext} context
 */
export async function pointPage({ root, path: [id, number, asked], signal }) {
  const route = `/runs/${id}/points/${number}`;
  const scope = { run: id, point: Number(number) };
  let shown = "";

  async function draw() {
    /** @type {Run} */
    const run = await get(`/runs/${id}`);
    const point = run.points.find((known) => String(known.number) === number);
    if (!point) throw new Error(`Run ${run.id} has no point ${number}.`);
    if (JSON.stringify(point) === shown) return;
    const revisions = point.revisions ?? [];
    const revision = Number(asked ?? revisions.length);
    /** @type {Workings} */
    const workings = await get(route, { revision });
    shown = JSON.stringify(point);
    const revised = revisions[revision - 1];
    const latest = revision === revisions.length;
    /** @param {number} which */
    const open = (which) =>
      (location.hash = `#/history/${id}/${number}${which === revisions.length ? "" : `/${which}`}`);
    /** @type {[string, number][]} */
    const versions = [point, ...revisions].map((_, i) => [versionName(i, revisions.length), i]);
    fill(
      root,
      heading(`#/history/${id}`, `Point ${number}`, run.name, run.simulated && simulatedTag()),
      latest && actions(point, workings),
      !point.valid && notice("bad", h("b", "", "Invalid, and in no mean. "), point.why_invalid),
      point.why_excluded && notice("warn", h("b", "", "Left out. "), point.why_excluded),
      !latest && notice("warn", "A correction has superseded this result."),
      revisions.length > 0 && h("div", "versions", segments(versions.reverse(), revision, open)),
      revised && quiet(unbroken(describe(revised))),
      resultView({ ...workings, result: revised ?? point }, signal),
    );
  }

  /** @param {Point} point @param {Workings} workings */
  function actions(point, workings) {
    const outdated = current(point).warnings.some((w) =>
      /^(outdated|source-changed)$/.test(w.code),
    );
    const hasSheet = Object.keys(workings.keys).length > 0;
    const correctOne = () => correctInput(scope, current(point), workings).then(draw);
    return row(
      outdated && button("Reduce again", () => renew(scope).then(draw), "primary"),
      hasSheet && button("Correct an input", correctOne),
      isCorrected(point) && button("Undo", () => undo(scope).then(draw)),
      point.why_excluded
        ? button("Put back", putBack)
        : point.valid && button("Leave out", leaveOut),
    );
  }

  async function leaveOut() {
    await requireControl();
    /** @type {ChangedInput[]} */
    let outdated = [];
    await askText("Why is it left out?", {
      hint: "It stays on record, but out of means, fits and tables.",
      submit: async (why) => ({ outdated } = await change("PUT", `${route}/exclusion`, { why })),
    });
    await draw();
    await offerRenewal(outdated);
  }

  async function putBack() {
    const { outdated } = await change("DELETE", `${route}/exclusion`);
    await draw();
    await offerRenewal(outdated);
  }

  await draw();
  afterChange(() => attempt(draw), signal);
}

/**
 * Asks for one key or calibration of a point, and corrects it throughout a scope.
 * @param {CorrectionRequest} scope @param {Result} result @param {Workings} workings
 */
export async function correctInput(scope, result, { keys, calibrations }) {
  await requireControl();
  const all = { ...keys };
  /** @type {Record<string, string>} */
  const hints = { "solvent density": densityHint(result, keys) };
  for (const used of calibrations) {
    all[used.label] = typedCalibration(used);
    hints[used.label] = CALIBRATION_HINT;
  }
  const properties = (result.properties ?? []).map((property) => property.name);
  const apply = (/** @type {string} */ key, /** @type {string} */ value) =>
    correct({ ...scope, set: { [key]: value } });
  return correctKey(all, properties, apply, hints);
}

/** @param {Result} result @param {Record<string, string>} keys */
function densityHint({ method = "" }, keys) {
  // A density that a run supplied takes its temperature with it when it is replaced.
  const named = !keys["solvent density source"] && keys["solvent density temperature"];
  const fed = /^solubility-(atmospheric|pressure)$/.test(method);
  const at = named || (fed ? "the feed’s temperature" : "the point’s temperature");
  return `The density at ${readable(at)}, with its unit.`;
}

/** @param {number} revision @param {number} latest */
const versionName = (revision, latest) =>
  revision === latest ? "Current" : revision === 0 ? "As run" : `Revision ${revision}`;

/** @param {Revision} revision */
function describe({ written, author, changes }) {
  const list = Object.entries(changes).map(([key, to]) => `${key} = ${readable(to) || "(none)"}`);
  const what = changes.undo
    ? `Revision ${changes.undo} was undone`
    : `Reduced again with ${list.join("; ") || "the same keys"}`;
  return `${what}. ${dateTime(written)}, ${author}.`;
}
