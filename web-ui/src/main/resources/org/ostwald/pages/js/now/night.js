// The morning's question: which runs have ended since this screen last looked, and how?

import { get } from "../api.js";
import { bullets, fold, h, quiet, refiller } from "../dom.js";
import { dateTime, duration, pointCount, unbroken } from "../format.js";
import { isStale, live, watch } from "../live.js";
import { button, stateBadge } from "../widgets.js";
import { kept } from "../kept.js";

/** The newest run that this screen's user has dismissed. */
const seen = kept("ostwald.seen-run", () => localStorage);

/** More than these would push the active run off the bench's screen, so they are folded away. */
const MOST_UNFOLDED = 2;

/** What the rig last answered, which outlives the page. @type {{runs: EndedRun[], more: boolean}} */
let ended = { runs: [], more: false };

/** The last run that had ended when it was asked. @type {string | undefined} */
let askedAfter;

/** @param {AbortSignal} signal */
export function nightSummary(signal) {
  const box = h("div", "stack");
  const show = refiller(box);

  function dismiss() {
    seen.set(ended.runs[0].id);
    ended = { runs: [], more: false };
    if (live.status) draw(live.status);
  }

  /** @param {Status} status */
  function draw({ run, queue }) {
    // One run that ended quietly is told of by the card below, until another takes its place.
    const [latest, earlier] = ended.runs;
    const news = Boolean(earlier || (latest && (run || latest.alarms.length > 0)));
    const more = queue.length > 1 ? ` and ${queue.length - 1} more` : "";
    const waiting = queue.length > 0 && `“${queue[0].name}”${more}`;
    const next = [run && `“${run.name}” is in progress.`, waiting && `Still to run: ${waiting}.`];
    show([news && ended, next], () => news && summary(next.filter(Boolean).join(" "), dismiss));
  }

  watch(async (status) => {
    if (status.last_run_id !== askedAfter && !isStale()) {
      askedAfter = status.last_run_id;
      const answer = await get("/summary", { after: seen.get() ?? "" }).catch(() => {
        askedAfter = undefined;
      });
      // When runs end in quick succession, a late answer must not replace a newer one.
      if (askedAfter === status.last_run_id) ended = answer ?? ended;
    }
    draw(live.status ?? status);
  }, signal);
  return box;
}

/** @param {string} next @param {() => void} dismiss */
const summary = (next, dismiss) =>
  h(
    "section",
    { class: "card night", "aria-label": "Since you last looked" },
    h("div", "row spread foot", h("h2", "", "Since you last looked"), button("Dismiss", dismiss)),
    ended.runs.length > MOST_UNFOLDED ? fold(tally(), entries()) : entries(),
    next && h("p", "", next),
  );

const entries = () => [
  ended.more && quiet("Earlier runs are under History."),
  ...[...ended.runs].reverse().map(entry),
];

/** "5 runs have ended: 4 completed, 1 failed; 2 had alarms". */
function tally() {
  const { runs, more } = ended;
  const states = [...new Set(runs.map(({ state }) => state))].map(
    (state) => `${runs.filter((run) => run.state === state).length} ${state}`,
  );
  const alarmed = runs.filter(({ alarms }) => alarms.length > 0).length || "none";
  const which = more
    ? `Over ${runs.length} runs have ended. The latest ${runs.length}`
    : `${runs.length} runs have ended`;
  return `${which}: ${states.join(", ")}; ${alarmed} had alarms`;
}

/** @param {EndedRun} run */
function entry(run) {
  const facts = [dateTime(run.started), duration(run.elapsed_s), pointCount(run)];
  const troubles = [
    run.reason,
    ...run.alarms.map(({ seen: text, count }) => (count > 1 ? `${text} (${count} times)` : text)),
  ].filter(Boolean);
  return h(
    "a",
    { class: "row spread", href: `#/history/${run.id}` },
    h(
      "div",
      "",
      h("b", "", run.name),
      h("p", "quiet small", facts.filter(Boolean).join(" · ")),
      troubles.length > 0 && bullets(troubles.map(unbroken)),
    ),
    stateBadge(run.state),
  );
}
