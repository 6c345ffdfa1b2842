// Every correction is shown before it is stored, and then what else it bears on is offered.

import { change, requireControl, tryOut } from "../actions.js";
import { h, quiet } from "../dom.js";
import { fixed, measured } from "../format.js";
import { confirm, overlay } from "../input/overlay.js";
import { button, notice, row, toast } from "../widgets.js";
import { readable } from "./correct.js";

const ROUTE = "/corrections";

/**
 * @param {CorrectionRequest} request
 * @param {string} question
 * @param {string} verb
 * @returns {Promise<boolean>} false if the person thought better of it
 */
export async function correct(request, question = "Store this correction?", verb = "Store") {
  await requireControl();
  /** @type {Correction} */
  const preview = await working("Working out what would change…", tryOut("POST", ROUTE, request));
  if (preview.changes.length === 0) {
    toast("Nothing changes, so nothing was stored.", "plain");
    return true;
  }
  if (!(await agree(question, verb, preview))) return false;
  /** @type {Correction} */
  const done = await working("Storing the new results…", change("POST", ROUTE, request));
  const others = done.same_calibration.length;
  if (others > 0) {
    const runs = others === 1 ? "One other run" : `${others} other runs`;
    const why = `${runs} used the same calibration: ${done.same_calibration.join(", ")}.`;
    if (await confirm("Correct the other runs too?", why, "Preview", "primary")) {
      if (await correct({ ...request, same_calibration: true })) return true;
    }
  }
  await offerRenewal(done.outdated);
  return true;
}

/**
 * Each point is reduced again, which can take minutes for a project. Without a word of that, the
 * keypad would come back as if the touch had been lost.
 * @template T
 * @param {string} text
 * @param {Promise<T>} work
 */
function working(text, work) {
  overlay(text, (close) => {
    work.then(
      () => close(),
      () => close(),
    );
    return h("div", { class: "panel question", role: "status" }, h("h1", "", text), h("progress"));
  });
  return work;
}

/** @param {CorrectionRequest} scope */
export const undo = (scope) =>
  correct({ ...scope, undo: true }, "Undo the last correction?", "Undo");

/** @param {CorrectionRequest} scope */
export const renew = (scope) => correct(scope, "Reduce these points again?", "Reduce again");

/** @param {ChangedInput[]} outdated */
export async function offerRenewal(outdated) {
  const runs = [...new Set(outdated.map((input) => input.run))];
  if (runs.length === 0) return;
  const which = `${runs.length === 1 ? "Run" : "Runs"} ${runs.join(", ")}`;
  const why = `${which} used an input that has changed, and will carry a warning until reduced again.`;
  if (await confirm("Other results rest on this", why, "Preview", "primary")) {
    await renew({ outdated: true });
  }
}

/** @param {string} question @param {string} verb @param {Correction} preview */
async function agree(question, verb, { changes, unaffected }) {
  const oneRun = changes.every(({ run }) => run === changes[0].run);
  const what = [...new Set(changes.map((one) => readable(one.changes)))];
  const remarks = [...new Set(changes.flatMap((one) => one.remarks))];
  const agreed = await overlay(question, (close) =>
    h(
      "div",
      "panel",
      h("h1", "", question),
      h(
        "div",
        { class: "scrolls stack", tabindex: 0 },
        what.length <= 3 && quiet(`With ${what.join("; ")}.`),
        remarks.map((remark) => notice("warn", remark)),
        h(
          "div",
          "",
          changes.map((one) => line(one, oneRun)),
        ),
        unaffected.map(({ run, why }) => quiet(`Run ${run} stays as it is. ${why}`)),
      ),
      row(
        button("Cancel", () => close()),
        button(verb, () => close(true), "primary"),
      ),
    ),
  );
  return agreed === true;
}

/** @param {Correction["changes"][number]} one @param {boolean} oneRun */
function line({ run, point, conditions, before, after }, oneRun) {
  const shift = before?.value && after.value != null ? 100 * (after.value / before.value - 1) : 0;
  const percent = `${shift >= 0.005 ? "+" : ""}${fixed(shift, 2)} %`;
  return h(
    "div",
    "valued",
    h("span", "", oneRun ? "Point " : `${run}, point `, point, h("div", "quiet small", conditions)),
    h(
      "span",
      "outcome",
      h("b", "figure", measured(after)),
      before &&
        h("span", "quiet small", `${percent} from `, h("span", "unbroken", measured(before))),
    ),
  );
}
