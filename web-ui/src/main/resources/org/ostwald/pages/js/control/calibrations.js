// The calibrations and the tuning: what is in force, how it came to be, and the way back.

import { change, requireControl, tryOut } from "../actions.js";
import { get } from "../api.js";
import { card, fill, fold, h, quiet, refiller, table } from "../dom.js";
import { dateTime, person, prettyUnit, significant, unbroken, withUncertainty } from "../format.js";
import { askNumber } from "../input/ask.js";
import { confirm, overlay } from "../input/overlay.js";
import { afterChange, watch } from "../live.js";
import { attempt, button, notice, row, toast } from "../widgets.js";

const PENDING_POLL_MS = 2000;

/** Small figures read better in the bench's units. @type {Record<string, [string, number]>} */
const UNITS = { m3: ["cm³", 1e-6], "m3/s": ["µL/min", 1e-9 / 60], "m3/Pa": ["µL/Pa", 1e-9] };

/** @param {number | null} value @param {number | null} uncertainty @param {string} siUnit */
function figure(value, uncertainty, siUnit) {
  if (value == null) return "none";
  const [unit, scale] = UNITS[siUnit] ?? [prettyUnit(siUnit), 1];
  const number = uncertainty
    ? withUncertainty(value / scale, uncertainty / scale)
    : significant(value / scale, 5)
        .replace(/(\.\d*?)0+(?!\d)/, "$1")
        .replace(/\.(?!\d)/, "");
  return `${number} ${unit}`.trim();
}

/** @param {Calibration} one */
const figureOf = (one) => figure(one.value, one.uncertainty, one.unit);

/** @param {Calibration} one */
const pathOf = (one) => `/calibrations/${encodeURIComponent(one.name)}`;

/** Reads the calibrations again, and draws them. @type {() => Promise<Calibration[]>} */
let reread;

/** As last read. @type {Calibration[]} */
let known = [];

/** A calibration's value by now, which another person may have changed. @param {string} name */
function present(name) {
  const one = known.find((each) => each.name === name);
  return one ? figureOf(one) : "none";
}

/**
 * A question about some calibrations, which closes if one of them changes meanwhile.
 * @param {string[]} names @param {string} question @param {string} consequence @param {string} verb
 */
function confirmChange(names, question, consequence, verb) {
  const values = () => names.map(present).join();
  const asked = values();
  return confirm(question, consequence, verb, "danger", () => values() === asked);
}

/** @param {AbortSignal} signal */
export function calibrationsCard(signal) {
  const box = h("div", "stack");
  const show = refiller(box);
  let timer = 0;
  async function load() {
    /** @type {Calibration[]} */
    const all = await get("/calibrations");
    known = all;
    show(all, () => contents(all));
    clearTimeout(timer);
    // Nothing else tells when the rig takes a waiting value up.
    if (all.some((one) => one.pending) && !signal.aborted) {
      timer = window.setTimeout(() => load().catch(() => {}), PENDING_POLL_MS);
    }
    return all;
  }
  reread = load;
  /** @type {string | undefined} */
  let loadedAfter;
  // A run that ends may have stored one.
  watch(({ last_run_id: id }) => {
    if (id !== loadedAfter) attempt(load);
    loadedAfter = id;
  }, signal);
  afterChange(() => attempt(load), signal);
  return card("Calibrations", box);
}

/** @param {Calibration[]} all */
function contents(all) {
  const tuned = all.filter((one) => one.kind === "tuned" && one.value != null);
  const others = all.filter((one) => one.kind !== "tuned");
  const waiting = all.find((one) => one.pending);
  return [
    waiting && notice("warn", `A change is stored, but not yet in force. ${waiting.pending}`),
    others.length > 0 ? h("div", "form roomy", others.map(tile)) : quiet("This rig has none."),
    tuned.length > 0 &&
      fold(
        `Tuned figures, from ${tuned[0].date}`,
        table(
          [],
          tuned.map((one) => [one.label, h("span", "figure", figureOf(one))]),
        ),
        row(button("Remove the tuning", forgetTuning)),
      ),
    row(button("History and undo", showHistory)),
  ];
}

/** @param {Calibration} one */
function tile(one) {
  const { label, value, date, source, pending } = one;
  return button(
    [
      h("span", "label", label),
      value == null
        ? h("span", "value quiet", "Not calibrated")
        : h("span", "value", figureOf(one)),
      source && h("span", "quiet small", [date, source].filter(Boolean).join(" · ")),
      pending && h("b", "small", "Not yet in force"),
    ],
    () => (one.kind === "typed" && !one.stored ? type(one) : offer(one)),
    "field",
  );
}

/** What can be done with a stored calibration. @param {Calibration} one */
async function offer(one) {
  const back =
    one.in_rig_file == null
      ? "Remove it"
      : `Go back to the rig file’s ${figure(one.in_rig_file, null, one.unit)}`;
  /** @type {(() => Promise<void>) | undefined} */
  const chosen = await overlay(one.label, (close) =>
    h(
      "div",
      "panel",
      h("h1", "", one.label),
      h("p", "lead", figureOf(one)),
      quiet(one.kind === "typed" ? "" : "A run measured this, so it cannot be typed."),
      row(
        button("Close", () => close()),
        one.stored && button(back, () => close(() => forget(one))),
        one.kind === "typed" && button("Type a new value", () => close(() => type(one)), "primary"),
      ),
    ),
  );
  await chosen?.();
}

/** @param {Calibration} one */
async function type(one) {
  await requireControl();
  const stored = await askNumber(one.label, one.unit, {
    hint: "Give its standard uncertainty too, after ±.",
    submit: async (value) => {
      await tryOut("PUT", pathOf(one), { value });
      const consequence = `${one.label} goes from ${present(one.name)} to ${value}.`;
      if (!(await confirmChange([one.name], "Change this calibration?", consequence, "Change it")))
        return false;
      return change("PUT", pathOf(one), { value });
    },
  });
  if (stored) await tell("The calibration is stored");
}

/** @param {Calibration} one */
async function forget(one) {
  await requireControl();
  const consequence = `${one.label} goes from ${present(one.name)} to ${figure(one.in_rig_file, null, one.unit)}. The history can undo this.`;
  if (!(await confirmChange([one.name], "Remove the stored value?", consequence, "Remove"))) return;
  await change("DELETE", pathOf(one));
  await tell("The calibration is removed");
}

async function forgetTuning() {
  await requireControl();
  const consequence =
    "The rig goes back to its file’s figures and to cautious alarms. The history can undo this.";
  if (!(await confirm("Remove the tuning?", consequence, "Remove"))) return;
  await change("DELETE", "/tuning");
  await tell("The tuning is removed");
}

/** Says what was done, and whether the rig has taken it up. @param {string} done */
async function tell(done) {
  const pending = (await reread()).find((one) => one.pending)?.pending;
  if (pending) toast(`${done}, but that is not yet in force. ${pending}`, "warn");
  else toast(`${done}, and that is in force.`);
}

async function showHistory() {
  /** @type {CalibrationChange[]} */
  const changes = await get("/calibration-changes");
  /** @type {CalibrationChange | undefined} */
  const chosen = await overlay("History of the calibrations", (close) => {
    const list = h("div", "stack scrolls");
    fill(
      list,
      changes.length === 0 && quiet("No change has been recorded."),
      changes.map((one) =>
        h(
          "div",
          "row spread foot",
          h("div", "", h("p", "", summary(one)), h("p", "quiet small", origin(one))),
          button("Undo", () => close(one)),
        ),
      ),
    );
    const top = h("h1", "", "History of the calibrations");
    return h("div", "panel", top, list, row(button("Close", () => close())));
  });
  if (chosen) await undo(chosen, changes.slice(0, changes.indexOf(chosen)));
}

/** @param {CalibrationChange} one */
const origin = ({ time, by, action }) =>
  [dateTime(time), person(by), action === "undone" && "an undo"].filter(Boolean).join(" · ");

/** @param {CalibrationChange} one */
function summary({ figures, action }) {
  if (figures.length > 1) {
    return `${figures.length} figures ${action === "forgotten" ? "removed" : "changed"}`;
  }
  const [{ label, unit, before, before_uncertainty, after, after_uncertainty }] = figures;
  return unbroken(
    `${label}: from ${figure(before, before_uncertainty, unit)} to ${figure(after, after_uncertainty, unit)}`,
  );
}

/** @param {CalibrationChange} one @param {CalibrationChange[]} later */
async function undo({ number, figures, time }, later) {
  await requireControl();
  const [{ name, label, unit, before, before_uncertainty }] = figures;
  const earlier =
    before == null ? "having no stored value" : figure(before, before_uncertainty, unit);
  const consequence =
    figures.length > 1
      ? `${figures.length} figures go back to what they were before ${dateTime(time)}.`
      : `${label} goes from ${present(name)} back to ${earlier}.`;
  const names = figures.map((one) => one.name);
  const overtaken = later.some((each) => each.figures.some((one) => names.includes(one.name)));
  const loss = overtaken ? " That also takes back what was changed later." : "";
  if (!(await confirmChange(names, "Undo this change?", consequence + loss, "Undo it"))) return;
  await change("POST", `/calibration-changes/${number}/undo`);
  await tell("The change is undone");
}
