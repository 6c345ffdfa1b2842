// Putting an answer right: with another number, or by going back to its prompt.

import { command, requireControl, whileActive } from "../actions.js";
import { h, refiller } from "../dom.js";
import { askNumber } from "../input/ask.js";
import { confirm, overlay } from "../input/overlay.js";
import { watch } from "../live.js";
import { button, toast } from "../widgets.js";
import { answerRow } from "./prompt.js";

/** @param {Answer} answer @param {ActiveRun} run */
export async function putRight(answer, run) {
  await requireControl();
  const { id, way } = answer;
  /** @param {string} [value] */
  const send = (value) => command("correct", { run: run.id, target: id, value });
  /** @param {Status} status */
  const stands = (status) =>
    whileActive(run)(status) && status.answers.some((it) => it.id === id && it.way === way);
  if (way === "retype") {
    const asking = { value: answer.value, hint: answer.text, submit: send, stands };
    if (await askNumber("Correct the answer", answer.unit, asking)) toast("It is corrected.");
    return;
  }
  const cost = `“${answer.stage}” begins again, as after a pause. A point in hand is repeated.`;
  if (
    way === "ask-again" ||
    (await confirm("Go back to this step?", cost, "Go back", "danger", stands))
  ) {
    await send();
  }
}

/** @param {ActiveRun} run */
export async function showAnswers(run) {
  const closed = new AbortController();
  const list = h("div", "stack scrolls");
  const show = refiller(list);
  watch(({ answers }) => {
    const changing = answers.map(({ id, value, way }) => [id, value, way]);
    show(changing, () => answers.map((answer) => answerRow(answer, run)));
  }, closed.signal);
  const title = "The latest answers";
  await overlay(
    title,
    (close) =>
      h(
        "div",
        "panel",
        h(
          "div",
          "row spread foot",
          h("h1", "", title),
          button("Close", () => close()),
        ),
        list,
      ),
    whileActive(run),
  );
  closed.abort();
}
