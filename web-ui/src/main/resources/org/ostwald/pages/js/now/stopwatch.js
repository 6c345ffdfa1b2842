// Times two touches in the browser, so that the network adds nothing to the reading.

import { fill, h, setText } from "../dom.js";
import { fixed } from "../format.js";
import { kept } from "../kept.js";
import { live } from "../live.js";
import { betweenPresses } from "../press.js";
import { button, row } from "../widgets.js";
import { putRight } from "./corrections.js";

/** Nothing that is timed by hand is over so soon, so an earlier mark is a bounce. */
const SHORTEST_S = 2;

/** @typedef {{prompt: string, startMs?: number, markMs?: number}} Timing */

/** The timing outlasts a look at another page, and a reload. */
const stored = kept("ostwald.stopwatch", () => sessionStorage);

/**
 * @param {string} prompt tells this prompt from every other
 * @param {(value: string) => Promise<unknown>} answer
 * @param {() => unknown} enter asks for a time from another watch
 */
export function stopwatch(prompt, answer, enter) {
  const holder = row();

  /** @param {Omit<Timing, "prompt">} timing */
  function show({ startMs, markMs }) {
    stored.set(JSON.stringify({ prompt, startMs, markMs }));
    if (startMs === undefined) {
      const start = () => show({ startMs: Date.now() });
      fill(
        holder,
        button("Start", start, "primary"),
        button("Type it", enter),
        button("Again", again),
      );
    } else if (markMs === undefined) {
      fill(
        holder,
        running(startMs, () => show({ startMs, markMs: Date.now() })),
      );
    } else {
      const time = `${((markMs - startMs) / 1000).toFixed(2)} s`;
      // What comes to lie where Mark was does the least harm.
      fill(
        holder,
        button("Keep timing", () => show({ startMs })),
        button(`Use ${time}`, () => answer(time), "primary"),
        button("Again", again),
      );
    }
  }

  /** The liquid has run out by now, so it goes back to the step that drew it up. */
  async function again() {
    const { answers = [], run } = live.status ?? {};
    const start = answers.find(({ way }) => way === "ask-again");
    if (start && run) await putRight(start, run);
    else show({});
  }

  /** @type {Timing} */
  const before = JSON.parse(stored.get() ?? "{}");
  show(before.prompt === prompt ? before : {});
  return holder;
}

/** @param {number} startMs @param {() => void} marked */
function running(startMs, marked) {
  const face = h("b", { class: "watch", "aria-hidden": "true" });
  const mark = button("Mark", marked, "primary");
  const turn = () => {
    const seconds = (Date.now() - startMs) / 1000;
    setText(face, `${fixed(seconds, 1)} s`);
    mark.disabled = seconds < SHORTEST_S;
    setTimeout(() => betweenPresses(face, () => face.isConnected && turn()), 100);
  };
  turn();
  return [mark, face];
}
