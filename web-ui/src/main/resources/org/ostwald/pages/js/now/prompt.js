// The step that waits for a person, and the last answer, which may have been a slip.

import { asking, command, requireControl } from "../actions.js";
import { fill, h, refiller, setText } from "../dom.js";
import { duration, person, unbroken } from "../format.js";
import { icon } from "../icons.js";

import { live, watch } from "../live.js";
import { attempt, button, row } from "../widgets.js";

/** A slow network can put the next prompt under a second tap that was meant for the last. */
const SETTLE_MS = 400;

/** After this the last answer gives its place at the top back to the run's progress. */
const PROMINENT_S = 600;

/** @param {AbortSignal} signal */
export function promptCard(signal) {
  const holder = h("div", { class: "stack", role: "alert" });
  const show = refiller(holder);
  const left = h("span", { "aria-hidden": "true" });
  watch(({ prompt, run }) => {
    show([prompt?.id, run?.id], () => prompt && waiting(prompt, run?.id, left));
    const patience = prompt?.remaining_s;
    setText(left, patience == null ? "" : ` · ${duration(patience)} to answer`);
  }, signal);
  return holder;
}

/** @param {Prompt} prompt @param {string | undefined} run @param {HTMLElement} left */
function waiting(prompt, run, left) {
  /** @param {string} value */
  const answer = (value) => command("answer", { run, target: prompt.id, value });
  const enter = async () => {
    await requireControl();
    const { askNumber } = await asking();
    const shows = live.status?.prompt?.hint;
    await askNumber(prompt.text, prompt.unit, {
      hint: shows && `The simulated gauge shows ${shows}.`,
      submit: answer,
      stands: (status) => status.prompt?.id === prompt.id && status.run?.id === run,
    });
  };
  const answering = h("fieldset", { disabled: true });
  if (prompt.kind === "stopwatch") {
    attempt(async () => {
      const { stopwatch } = await import("./stopwatch.js");
      fill(answering, stopwatch(`${run} ${prompt.id}`, answer, enter));
    });
  } else if (prompt.kind === "number") fill(answering, button("Enter the value", enter, "primary"));
  else
    fill(
      answering,
      button([icon("tick"), "Done"], () => answer(""), "primary"),
    );
  setTimeout(() => (answering.disabled = false), SETTLE_MS);
  // The buttons are below the text, and so well away from Stop.
  return h(
    "section",
    { class: "call prompt warn", "data-need": "prompt", "data-prompt": prompt.id },
    icon("person"),
    h(
      "div",
      "",
      h("h2", "", "Waiting for you", left),
      h("p", "lead", unbroken(prompt.text)),
      answering,
    ),
  );
}

const corrections = () => import("./corrections.js");

/** @type {Record<Answer["way"], string>} */
const WAYS = { none: "", retype: "Correct", "ask-again": "Go back", "go-back": "Go back" };

/** @param {Answer} answer @param {ActiveRun} run @param {import("../dom.js").Child} [more] */
export const answerRow = (answer, run, more) =>
  h(
    "div",
    "row answer",
    h(
      "div",
      "",
      h("b", "", answer.value || "Done"),
      h("span", "quiet small", ` · ${person(answer.origin)}`),
      h("p", "", unbroken(answer.text)),
    ),
    row(
      more,
      WAYS[answer.way] &&
        button(WAYS[answer.way], async () => (await corrections()).putRight(answer, run)),
    ),
  );

/** @param {AbortSignal} signal */
export function lastAnswerCard(signal) {
  const box = h("section", { class: "card last-answer", "aria-label": "Last answer" });
  const show = refiller(box);
  watch(({ answers: [last, earlier], run, prompt }) => {
    const shown = run && last;
    box.hidden = !shown;
    box.classList.toggle("old", !prompt && last?.age_s > PROMINENT_S);
    show(shown && [run.id, last.id, last.value, last.way], () => {
      if (!shown) return [];
      const all = earlier && button("Earlier", async () => (await corrections()).showAnswers(run));
      return [h("h2", "", "Last answer"), answerRow(last, run, all)];
    });
  }, signal);
  return box;
}
