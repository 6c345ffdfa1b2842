// Now: is the night going well?

import { get } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { pointList } from "../history/points.js";
import { findingsReport } from "../findings.js";
import { isStale, watch } from "../live.js";
import { simulatedTag, stateBadge } from "../widgets.js";
import { alarmCards } from "./alarms.js";
import { allReadings, diagram } from "./diagram.js";
import { leftCards } from "./left.js";
import { nightSummary } from "./night.js";
import { progressCard, readouts } from "./progress.js";
import { lastAnswerCard, promptCard } from "./prompt.js";
import { trends } from "./trends.js";

/** @param {PageContext} context */
export function nowPage({ root, rig, signal }) {
  /** @type {Run | undefined} */
  let ended;

  const points = results((run) => (ended = run), signal);
  fill(
    root,
    promptCard(signal),
    alarmCards(signal),
    leftCards(signal),
    lastAnswerCard(signal),
    nightSummary(signal),
    h(
      "div",
      "overview",
      progressCard(() => ended, signal),
      diagram(rig, signal),
      readouts(rig, signal),
    ),
    h("div", "findings", points, trends(rig, signal)),
    allReadings(signal),
  );
}

/**
 * The points of the active run, or else of the last one.
 * @param {(run: Run | undefined) => void} tellEnded is given that run if it has ended
 * @param {AbortSignal} signal
 */
function results(tellEnded, signal) {
  const box = card("Results", quiet("Reading…"));
  let known = "";
  let busy = false;

  watch(async ({ run, last_run_id: lastId, alarms, changes }) => {
    const id = run?.id ?? lastId;
    const edit = changes.find(({ text }) => text.includes(id));
    // An alarm can spoil a point that was stored as valid, and a person can correct one.
    const version = `${id} ${run?.points_stored} ${alarms.length} ${edit?.number}`;
    if (version === known || busy || isStale()) return;
    busy = true;
    try {
      /** @type {Run | undefined} */
      const stored = id ? await get(`/runs/${id}`, { brief: "true" }) : undefined;
      fill(box, stored ? summary(stored, !run) : [h("h2", "", "Results"), quiet("None yet.")]);
      const endingUnwritten = !run && (stored?.state === "running" || stored?.state === "held");
      if (!endingUnwritten) known = version;
      tellEnded(run || endingUnwritten ? undefined : stored);
    } catch {
      // The banner tells of a lost connection; the next status asks again.
    }
    busy = false;
  }, signal);
  return box;
}

/** @param {Run} run @param {boolean} ended */
const summary = (run, ended) => [
  h(
    "div",
    "row spread",
    h("h2", "", ended ? "Results of the last run" : "Results so far"),
    h("span", "row", run.simulated && simulatedTag(), ended && stateBadge(run.state)),
  ),
  system(run),
  run.findings ? findingsReport(run.findings) : pointList(run),
  h("a", { class: "button", href: `#/history/${run.id}` }, "Open the run"),
];

/** A name may have been kept from another plan, so the results say what they are of. @param {Run} run */
function system({ points }) {
  const { solute, solvent } = points.find((point) => point.solvent || point.solute) ?? {};
  return (solute || solvent) && h("p", "lead", [solute, solvent].filter(Boolean).join(" in "));
}
