// Changing the run in progress: its conditions and repeats, and where it ends.

import { command, requireControl, whileActive } from "../actions.js";
import { h, refiller } from "../dom.js";
import { unbroken } from "../format.js";
import { askCount, askNumber } from "../input/ask.js";
import { confirm, overlay } from "../input/overlay.js";
import { live, watch } from "../live.js";
import { inFormWords } from "../plan/form-words.js";
import { button, messageOf, row } from "../widgets.js";

/** Every command names the run, so that none can reach the next in the queue. @param {ActiveRun} run */
export async function showChanges(run) {
  await requireControl();
  const closed = new AbortController();
  await overlay(
    "Change the run",
    (close) => {
      const list = h("div", "scrolls");
      const show = refiller(list);
      watch(({ run: now }) => {
        if (now?.id === run.id)
          show(now.conditions, () => now.conditions.map((at) => conditionRow(run, at)));
      }, closed.signal);
      return h(
        "div",
        "panel",
        h(
          "div",
          "row spread",
          h("h1", "", "Change the run"),
          button("Close", () => close()),
        ),
        list,
        row(
          run.condition_keys.length > 0 && button("Add a condition", () => addCondition(run)),
          button("Skip this condition", () => skip(run)),
          button("Finish after this point", () => finish(run)),
        ),
      );
    },
    whileActive(run),
  );
  closed.abort();
}

/** @param {ActiveRun} run @param {Condition} at */
function conditionRow(run, at) {
  const counts = [
    at.present && "in hand",
    at.measured > 0 && `${at.measured} measured`,
    at.waiting > 0 && `${at.waiting} waiting`,
    at.dropped > 0 && `${at.dropped} dropped`,
  ];
  const target = String(at.number);
  const oneMore = () => command("add", { run: run.id, value: `condition = ${target}` });
  const oneLess = () => command("drop", { run: run.id, target, value: "1" });
  const drop = async () => {
    const consequence = "Its points that have not begun will not be measured.";
    if (await confirm(`Drop ${at.label}?`, consequence, "Drop them", "danger", whileActive(run))) {
      await command("drop", { run: run.id, target });
    }
  };
  const text = h("span", "quiet small", counts.filter(Boolean).join(" · "));
  return h(
    "div",
    "row condition",
    h("div", "grow times", h("b", "", unbroken(at.label)), text),
    at.waiting > 0 && button("Drop", drop, { "aria-label": `Drop ${at.label}` }),
    at.waiting > 0 && button("−1", oneLess, { "aria-label": `One repeat less at ${at.label}` }),
    run.condition_keys.length > 0 &&
      button("+1", oneMore, { "aria-label": `One repeat more at ${at.label}` }),
  );
}

/**
 * Asks for each key in turn. An objection may concern any of them, so it shows on the first keypad,
 * and every value is still there to correct.
 * @param {ActiveRun} run
 */
async function addCondition(run) {
  const keys = run.condition_keys;
  const typed = keys.map(({ example }) => example);
  /** @param {string} text */
  const toml = (text) => (/^\d+$/.test(text) ? Number(text) : JSON.stringify(text));
  /** @param {number} place @param {(value: string) => unknown} [submit] */
  const ask = (place, submit) => {
    const { label, unit, kind } = keys[place];
    const asking = { value: typed[place], stands: whileActive(run), submit };
    return kind === "count" ? askCount(label, asking) : askNumber(label, unit, asking);
  };
  await ask(0, async (first) => {
    typed[0] = first;
    for (let place = 1; place < keys.length; place++) {
      const value = await ask(place);
      if (value === undefined) return false;
      typed[place] = value;
    }
    const value = keys.map(({ key }, place) => `${key} = ${toml(typed[place])}`).join("\n");
    return command("add", { run: run.id, value }).catch((error) => {
      throw new Error(inFormWords(messageOf(error), keys));
    });
  });
}

/** @param {ActiveRun} run */
async function skip(run) {
  const present = live.status?.run?.conditions.find((at) => at.present);
  if (!present) throw new Error("The run has no point left to measure.");
  /** @param {Status} status */
  const stands = (status) =>
    whileActive(run)(status) && status.run?.conditions[present.number - 1].present;
  const consequence = "The point in hand is given up, with the rest of its condition.";
  if (await confirm(`Skip ${present.label}?`, consequence, "Skip it", "danger", stands)) {
    await command("skip", { run: run.id, target: String(present.number) });
  }
}

/** @param {ActiveRun} run */
async function finish(run) {
  const consequence = "Every later point is dropped. Any queued plan then starts.";
  const question = "Finish after this point?";
  if (await confirm(question, consequence, "Finish there", "danger", whileActive(run))) {
    await command("finish", { run: run.id });
  }
}
