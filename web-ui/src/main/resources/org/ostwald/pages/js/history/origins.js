// What a run belongs to and rests on: project, operator, samples, calibrations and other runs.

import { requireControl } from "../actions.js";
import { get } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { words } from "../format.js";
import { fieldButton } from "../input/fields.js";
import { attempt, button, notice, row } from "../widgets.js";
import { correctValue } from "./correct.js";
import { askName } from "./names.js";
import { current } from "./points.js";
import { correct, renew } from "./preview.js";

/** @type {("project" | "operator" | "solute_sample" | "solvent_sample")[]} */
const LABELS = ["project", "operator", "solute_sample", "solvent_sample"];

/** @param {Run} run @param {() => unknown} reload */
export function labels(run, reload) {
  const hasSolute = run.points.some((point) => point.solute);
  const fields = LABELS.filter((key) => hasSolute || key !== "solute_sample").map((key) =>
    fieldButton(words(key), run[key] ?? "", "None", async () => {
      await requireControl();
      const name = await askName(key, words(key), run[key] ?? "");
      if (name === undefined || name === (run[key] ?? "")) return;
      if (await correct({ run: run.id, set: { [key.replace("_", " ")]: name } })) await reload();
    }),
  );
  return card("Project and samples", h("div", "form roomy", fields));
}

/** A calibration as it would be typed. @param {UsedCalibration} used */
export function typedCalibration({ value, uncertainty, unit }) {
  const within = uncertainty ? ` ± ${Number(uncertainty.toPrecision(2))}` : "";
  return `${Number(value.toPrecision(7))}${within} ${unit}`.trim();
}

export const CALIBRATION_HINT =
  "The value that it should have had during the run. Empty goes back to the run’s own.";

/** @param {Run} run @param {() => unknown} reload */
export function calibrations(run, reload) {
  const fields = run.calibrations.map((used) => {
    const { label, source, date } = used;
    const made = [source, date].filter(Boolean).join(", ") || "not calibrated";
    return fieldButton(`${words(label)} · ${made}`, typedCalibration(used), "", async () => {
      await requireControl();
      const apply = (/** @type {string} */ value) =>
        correct({ run: run.id, set: { [label]: value } });
      if (await correctValue(label, typedCalibration(used), apply, CALIBRATION_HINT))
        await reload();
    });
  });
  return fields.length > 0 && card("Calibrations used", h("div", "tiles", fields));
}

/** @param {Run} run @param {() => unknown} reload */
export function outdatedNotice(run, reload) {
  const erroneous = run.points.some((p) => current(p).warnings.some((w) => w.code === "outdated"));
  const messages = new Set(run.outdated_inputs.map(({ message }) => message));
  if (erroneous) messages.add("An earlier version got some of these results wrong.");
  return (
    messages.size > 0 &&
    notice(
      "warn",
      [...messages].map((message) => h("p", "", message)),
      row(button("Reduce again", () => renew({ run: run.id }).then(reload))),
    )
  );
}

/** The runs that this one took inputs from, and those that took inputs from it. @param {Run} run */
export function relatedRuns(run) {
  const box = h("div", "stack");
  /** @param {string} id @param {string} text */
  const link = (id, text) => h("a", { class: "button", href: `#/history/${id}` }, text);
  const sources = new Map(
    run.points
      .flatMap((point) => current(point).properties ?? [])
      .flatMap(({ name, source }) =>
        [...source.matchAll(/run (\d{8}-\d+)/g)].map(([, id]) => [`${words(name)}: ${id}`, id]),
      )
      .map(([text, id]) => [text, id]),
  );
  attempt(async () => {
    /** @type {RunSummary[]} */
    const users = await get(`/runs/${run.id}/dependents`);
    if (sources.size + users.length === 0) return;
    const from = [...sources].map(([text, id]) => link(id, text));
    const to = users.map(({ id, name }) => link(id, `${name}: ${id}`));
    fill(
      box,
      card(
        "Related runs",
        from.length > 0 && [quiet("Inputs came from:"), row(from)],
        to.length > 0 && [quiet("These rest on this run:"), row(to)],
      ),
    );
  });
  return box;
}
