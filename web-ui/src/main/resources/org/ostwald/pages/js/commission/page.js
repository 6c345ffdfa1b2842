// Commissioning: a new rig's inputs, outputs and safeguards, tried one by one, with the record kept.

import { change, requireControl } from "../actions.js";
import { get } from "../api.js";
import { calibrationsCard } from "../control/calibrations.js";
import { handWork, manualCards, tuningCard } from "../control/manual.js";
import { card, fill, h, quiet, refiller, setText, table } from "../dom.js";
import { findingsReport } from "../findings.js";
import { dateTime, person } from "../format.js";
import { heading } from "../history/heading.js";
import { icon } from "../icons.js";
import { askText } from "../input/ask.js";
import { confirm } from "../input/overlay.js";
import { afterChange, live, watch } from "../live.js";
import { alarmCards } from "../now/alarms.js";
import { leftCards } from "../now/left.js";
import { attempt, button, row } from "../widgets.js";
import { partInWords } from "./readings.js";

document.head.append(h("link", { rel: "stylesheet", href: "css/commission.css" }));

const STEPS = [
  [
    "input",
    "Inputs",
    "Leave the mains side off. See that each input answers, and is the right one.",
  ],
  ["output", "Outputs", "Use water in the bath and an inert gas, and stay at the bench."],
  ["safeguard", "Safeguards", "Bring each fault about, and watch the hardware, not only the page."],
  ["tune", "Check-out", "Tune the rig, mend what its report names, and then calibrate."],
  ["record", "Record", "Every result, the newest first."],
];

/** @param {PageContext} context */
export async function commissionPage({ root, rig, path, signal }) {
  const index = Math.max(
    0,
    STEPS.findIndex(([id]) => id === path[0]),
  );
  const [step, title, advice] = STEPS[index];
  /** @type {Commissioning} */
  let known = await get("/commissioning");
  /** @type {Set<(all: Commissioning) => void>} */
  const views = new Set();
  /** @param {(all: Commissioning) => void} view */
  const follow = (view) => (views.add(view), view(known));
  const reload = async () => {
    known = await get("/commissioning");
    views.forEach((view) => view(known));
  };
  afterChange(() => attempt(reload), signal);

  const checks = known.checks.filter((check) => check.group === step);
  const next = STEPS[index + 1];
  fill(
    root,
    heading("#/control", "Commissioning", advice),
    tabs(step, follow),
    alarmCards(signal),
    leftCards(signal),
    handWork(signal),
    (step === "output" || step === "safeguard") && byHand(rig, signal),
    checks.length > 0 &&
      card(
        title,
        checks.map((check) => checkRow(check, follow, reload, signal)),
      ),
    step === "tune" && checkout(rig, follow, reload, signal),
    step === "record" && record(follow),
    next &&
      row(h("a", { class: "button primary", href: `#/commission/${next[0]}` }, `Next: ${next[1]}`)),
  );
}

/** @typedef {(view: (all: Commissioning) => void) => unknown} Follow */

/** @param {string} present @param {Follow} follow */
function tabs(present, follow) {
  const links = STEPS.map(([id, title]) => {
    const count = h("span", "quiet small");
    follow(({ checks, findings }) => {
      const own = checks.filter((check) => check.group === id);
      const passed = own.filter((check) => check.result?.passed).length;
      const failed = own.filter((check) => check.result?.passed === false).length;
      const tally = `${passed} of ${own.length}${failed > 0 ? `, ${failed} failed` : ""}`;
      const tuned = findings.length > 0 ? "tuned" : "untuned";
      setText(count, own.length > 0 ? tally : id === "tune" ? tuned : "");
    });
    const current = id === present && "step";
    return h(
      "a",
      { class: "button", href: `#/commission/${id}`, "aria-current": current },
      title,
      count,
    );
  });
  return h("div", "commission-steps", links);
}

/** @param {Rig} rig @param {AbortSignal} signal */
function byHand(rig, signal) {
  const box = h(
    "fieldset",
    { class: "tiles", "aria-label": "Manual set-up" },
    manualCards(rig, signal),
  );
  watch(({ run }) => (box.disabled = run !== null), signal);
  return box;
}

/** @param {Check} check @param {Status | undefined} status */
const expectedAlarm = (check, status) =>
  status?.alarms.find((alarm) => check.alarms.includes(alarm.code));

/**
 * @param {Check} check @param {Follow} follow
 * @param {() => Promise<void>} reload @param {AbortSignal} signal
 */
function checkRow(check, follow, reload, signal) {
  const [now, alarm, outcome] = [h("b", "live"), h("p", "small"), h("p", "quiet small")];
  watch((status) => {
    setText(now, check.role && partInWords(status, check));
    const raised = expectedAlarm(check, status);
    const waiting = check.alarms.length > 0 ? "Its alarm is not on show." : "";
    setText(alarm, raised ? `Ostwald saw it: ${raised.seen}` : waiting);
  }, signal);

  /** @param {string} result @param {string} [note] */
  const send = async (result, note) => {
    await change("POST", `/commissioning/${encodeURIComponent(check.id)}`, { result, note });
    await reload();
  };
  const pass = button([icon("tick"), "Pass"], async () => {
    await requireControl();
    const unseen = check.alarms.length > 0 && !expectedAlarm(check, live.status);
    const doubt = "The alarm that this test should raise is not on show. The record will say so.";
    if (!unseen || (await confirm("Record a pass?", doubt, "Record the pass"))) await send("pass");
  });
  const fail = button([icon("cross"), "Fail"], async () => {
    await requireControl();
    await askText("What went wrong?", { submit: (note) => send("fail", note) });
  });
  follow(({ checks }) => {
    const result = checks.find((one) => one.id === check.id)?.result;
    pass.ariaPressed = String(result?.passed === true);
    fail.ariaPressed = String(result?.passed === false);
    setText(outcome, result ? `${verdict(result, check)} · ${stamp(result)}` : "Not yet tried");
  });
  return h(
    "div",
    { class: "check", role: "group", "aria-label": check.title },
    h(
      "div",
      "",
      h("div", "row spread", h("b", "", check.title), now),
      h("p", "", check.instruction),
      alarm,
      outcome,
    ),
    h("div", "segments", fail, pass),
  );
}

/** @param {CheckResult} result @param {Check | undefined} check */
function verdict({ passed, seen, note }, check) {
  const evidence = seen
    ? `, with the alarm ${seen}`
    : check?.alarms.length
      ? ", with no alarm on show"
      : "";
  return `${passed ? "Passed" : "Failed"}${evidence}${note && `: ${note}`}`;
}

/** @param {CheckResult} result */
const stamp = ({ time, by }) => `${dateTime(time)} · ${person(by)}`;

/** @param {Rig} rig @param {Follow} follow @param {() => Promise<void>} reload @param {AbortSignal} signal */
function checkout(rig, follow, reload, signal) {
  const report = h("div");
  const show = refiller(report);
  follow(({ findings }) =>
    show(findings, () =>
      findings.length > 0 ? findingsReport(findings) : quiet("The rig has not been tuned."),
    ),
  );
  let lastRun = live.status?.last_run_id;
  watch(({ last_run_id: id }) => {
    if (id !== lastRun) attempt(reload);
    lastRun = id;
  }, signal);
  return [
    card("What the check-out found", report),
    tuningCard(rig, signal),
    calibrationsCard(signal),
  ];
}

/** @param {Follow} follow */
function record(follow) {
  const box = h("div");
  follow(({ record: results, checks }) =>
    fill(
      box,
      results.length === 0
        ? quiet("Nothing has been tried yet.")
        : table(
            ["Check", "Result"],
            results.map((one) => [
              one.title,
              [
                verdict(
                  one,
                  checks.find((check) => check.id === one.id),
                ),
                h("div", "quiet small", stamp(one)),
              ],
            ]),
          ),
    ),
  );
  return card("Record", box);
}
