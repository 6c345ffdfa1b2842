// Control: the run, manual set-up, calibrations and access.

import { card, fill, h, quiet, refiller } from "../dom.js";
import { watch } from "../live.js";
import { alarmCards } from "../now/alarms.js";
import { leftCards } from "../now/left.js";
import { pauseOrResume } from "../now/progress.js";
import { accessCard } from "./access.js";
import { calibrationsCard } from "./calibrations.js";
import { handWork, manualCards, tuningCard } from "./manual.js";

/** @param {PageContext} context */
export function controlPage({ root, rig, signal }) {
  const runBox = h("div", "stack");
  const showRun = refiller(runBox);
  const manual = h(
    "fieldset",
    { class: "tiles", "aria-label": "Manual set-up" },
    manualCards(rig, signal),
  );
  watch((status) => {
    const { run, state } = status;
    manual.disabled = run !== null;
    showRun(
      [run?.id, state],
      () =>
        run &&
        card(
          "Active run",
          h("div", "row spread foot", h("p", "lead", run.name), pauseOrResume(status)),
          quiet(state === "paused" && `${run.detail} `, "Manual set-up is locked until it ends."),
        ),
    );
  }, signal);

  fill(
    root,
    alarmCards(signal),
    leftCards(signal),
    runBox,
    handWork(signal),
    manual,
    h(
      "div",
      "tiles",
      tuningCard(rig, signal, h("a", { class: "button", href: "#/commission" }, "Commissioning")),
      accessCard(signal),
    ),
    calibrationsCard(signal),
  );
}
