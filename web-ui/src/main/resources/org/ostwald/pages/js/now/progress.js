// The run's step and time left, and the read-outs that can be seen from across the room.

import { command, pause, requireControl } from "../actions.js";
import { h, refiller, setText } from "../dom.js";
import {
  NONE,
  duration,
  fixed,
  person,
  pointCount,
  prettyUnit,
  readingParts,
  shown,
  unbroken,
  words,
} from "../format.js";
import { gist } from "../findings.js";
import { icon } from "../icons.js";
import { confirm } from "../input/overlay.js";
import { reading, usableValue, watch } from "../live.js";
import { button } from "../widgets.js";

/** @type {Record<string, string>} */
const WITHOUT_RUN = {
  idle: "Ready",
  manual: "Manual set-up",
  held: "On hold",
  latched: "Switched off",
};

/** More letters than this would not fit the bench's screen in the large type. */
const LONGEST_LARGE_STEP = 34;

/** Pause or Resume, whichever fits. @param {Status} status */
export function pauseOrResume({ run, state }) {
  if (!run || state === "latched") return null;
  return state === "running"
    ? button([icon("pause"), "Pause"], () => pause(run))
    : button([icon("play"), "Resume"], () => command("resume", { run: run.id }), "primary");
}

/** A queue waits for a person once a run has been stopped or has failed. @param {Status} status */
function wayToStart({ queue: [next] }) {
  if (!next) return h("a", { class: "button primary", href: "#/new" }, icon("add"), "Set up a run");
  const start = async () => {
    await requireControl();
    const consequence = `It begins now (${next.description}), and the rest of the queue follows.`;
    /** @param {Status} status */
    const isNext = ({ run, queue }) => !run && queue[0]?.ticket === next.ticket;
    if (await confirm(`Start “${next.name}”?`, consequence, "Start the run", "primary", isNext)) {
      await command("resume", { target: next.ticket });
    }
  };
  return button([icon("play"), "Start the queue"], start, {
    class: "primary",
    "data-need": "queue",
  });
}

/** None for a run without conditions, such as tuning. @param {ActiveRun} run */
const changeButton = (run) =>
  run.conditions.length > 0 &&
  button("Change", async () => (await import("./change.js")).showChanges(run));

const findingsButton = () =>
  button("All findings", () => document.querySelector(".findings")?.scrollIntoView());

/** An estimate that has run out says only that the end is near. @param {ActiveRun} run */
const timeLeft = ({ remaining_s: seconds }) =>
  seconds !== null && seconds < 1 ? "Not long now" : `${duration(seconds)} left`;

/** @param {HandWork} work */
export function handWorkDetail({ origin, elapsed_s: elapsed, longest_s: longest }) {
  const left =
    longest !== null && longest > elapsed && `at most ${duration(longest - elapsed)} more`;
  return [person(origin), `${duration(elapsed)} so far`, left].filter(Boolean).join(" · ");
}

/**
 * The card's four lines. With no run, the morning's question is how the last one ended.
 * @param {Status} status
 * @param {Run | undefined} last
 */
function linesOf({ run, state, by_hand: byHand }, last) {
  if (run) return [run.name, run.stage, unbroken(run.step), run.detail];
  if (byHand) return ["No run is active", "", byHand.text, handWorkDetail(byHand)];
  if (state !== "idle" || !last) {
    const advice = state === "manual" ? "Stop switches everything off." : "";
    return ["No run is active", "", WITHOUT_RUN[state] ?? "", advice];
  }
  if (last.findings && last.state === "completed")
    return [`Last run: ${last.name}`, ...gist(last.findings)];
  return [`Last run: ${last.name}`, pointCount(last), words(last.state), last.reason];
}

/** @param {() => Run | undefined} lastRun @param {AbortSignal} signal */
export function progressCard(lastRun, signal) {
  const [name, stage, detail] = [h("h2", "one-line"), h("p", "stage"), h("p", "quiet detail")];
  const [step, about] = [h("h1", "step"), h("p", "quiet small one-line")];
  const bar = h("progress", { max: 1, "aria-label": "Progress" });
  const [left, done] = [h("b", "left"), h("span", "quiet small")];
  const [change, action] = [h("div"), h("div")];
  const [showChange, showAction] = [refiller(change), refiller(action)];
  watch((status) => {
    const { run, state } = status;
    linesOf(status, lastRun()).forEach((text, i) => setText([name, stage, step, detail][i], text));
    const named = run?.name.toLowerCase().startsWith(run.description.toLowerCase());
    setText(about, run && !named ? run.description : "");
    step.classList.toggle("long", (step.textContent ?? "").length > LONGEST_LARGE_STEP);
    setText(left, run ? timeLeft(run) : "");
    const queued = status.queue.length > 0 && `${status.queue.length} queued`;
    const soFar =
      run &&
      `${Math.min(99, Math.floor(100 * run.progress))} % · ${duration(run.elapsed_s)} so far`;
    setText(done, [soFar, queued].filter(Boolean).join(" · "));
    bar.hidden = !run;
    bar.value = run?.progress ?? 0;
    const found = !run && state === "idle" && lastRun()?.findings !== undefined;
    showChange([run?.id, found], () => (run ? changeButton(run) : found && findingsButton()));
    showAction([state, run?.id, !run && status.queue[0]], () =>
      run ? pauseOrResume(status) : state !== "latched" && wayToStart(status),
    );
  }, signal);
  return h(
    "section",
    { class: "card progress", "aria-label": "Run" },
    h("div", "row spread named", h("div", "grow", name, about), change),
    h("div", "doing", stage, step, detail),
    bar,
    h("div", "row spread foot", h("div", "times", left, done), action),
  );
}

/** One for each of the first charts of a quantity. @param {Rig} rig @param {AbortSignal} signal */
export function readouts(rig, signal) {
  return h(
    "div",
    "readouts",
    rig.charts
      .filter((form) => form.unit)
      .slice(0, 3)
      .map((form) => {
        const [value, unit, aside] = [h("b"), h("span", "unit"), h("span", "quiet small")];
        watch((status) => {
          const found = reading(status, form.channels[0]);
          const [number, symbol] = readingParts(found);
          setText(value, number);
          setText(unit, symbol);
          const target = form.setpoint ? usableValue(status, form.setpoint) : null;
          const set =
            target != null && `set ${fixed(shown(target, form), 2)} ${prettyUnit(form.unit)}`;
          const failed = number === NONE && rig.roles.includes(form.channels[0]);
          setText(aside, failed ? "no reading" : set || "");
        }, signal);
        return h(
          "section",
          { class: "card readout", "aria-label": form.title },
          h("div", "row spread", h("h2", "one-line", form.title), aside),
          h("div", "reading", value, unit),
        );
      }),
  );
}
