// Stored runs as any list of them finds and shows them.

import { get } from "../api.js";
import { h } from "../dom.js";
import { dateTime, duration, pointCount } from "../format.js";
import { simulatedTag, stateBadge } from "../widgets.js";

export const PAGE_SIZE = 30;
const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/**
 * One page of them, the newest first.
 * @param {string} search @param {string} project @param {number} skip
 * @returns {Promise<RunSummary[]>}
 */
export const findRuns = (search, project, skip) =>
  get("/runs", { search, project, zone: ZONE, skip, limit: PAGE_SIZE });

/** What a run's row holds. @param {RunSummary} run */
export function runLines(run) {
  const facts = [
    dateTime(run.started),
    run.elapsed_s > 0 && duration(run.elapsed_s),
    pointCount(run),
    run.alarm_count > 0 && `${run.alarm_count} alarm${run.alarm_count > 1 ? "s" : ""}`,
    run.id,
  ];
  return [
    h(
      "div",
      "",
      h("p", "lead", run.name),
      h("p", "quiet small", facts.filter(Boolean).join(" · ")),
    ),
    h("div", "row", run.simulated && simulatedTag(), stateBadge(run.state)),
  ];
}
