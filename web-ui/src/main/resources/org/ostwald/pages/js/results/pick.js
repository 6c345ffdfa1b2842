// Picking single runs, where no project, method or substance has just those that are wanted.

import { fill, h, quiet, setText } from "../dom.js";
import { PAGE_SIZE, findRuns, runLines } from "../history/listing.js";
import { icon } from "../icons.js";
import { askText } from "../input/ask.js";
import { fieldButton } from "../input/fields.js";
import { overlay } from "../input/overlay.js";
import { button, row } from "../widgets.js";

/** @param {number} count */
export const runCount = (count) => `${count} run${count === 1 ? "" : "s"}`;

/**
 * Gives the ids that are ticked, also under an earlier search; undefined if that is cancelled.
 * @param {string[]} before those that are ticked at first
 * @param {string} project whose runs are listed; empty for all
 * @returns {Promise<string[] | undefined>}
 */
export async function pickRuns(before, project) {
  const ticked = new Set(before);
  const [searchBox, list] = [h("div", "holder grow"), h("div", "stack scrolls picks")];
  const use = h("span");
  let search = "";
  /** @type {RunSummary[]} */
  let listed = [];

  /** @param {number} skip */
  async function load(skip) {
    const runs = await findRuns(search, project, skip);
    listed = [...listed.slice(0, skip), ...runs];
    fill(searchBox, fieldButton("Search", search, "Anything", ask));
    fill(
      list,
      listed.length > 0 ? listed.map(entry) : quiet("No run matches."),
      runs.length === PAGE_SIZE && button("Older runs", () => load(listed.length)),
    );
  }

  async function ask() {
    search = (await askText("Search the runs", { value: search })) ?? search;
    await load(0);
  }

  const count = () => setText(use, `Use ${ticked.size > 0 ? runCount(ticked.size) : "all runs"}`);

  /** @param {RunSummary} run */
  function entry(run) {
    const toggle = () => {
      if (!ticked.delete(run.id)) ticked.add(run.id);
      element.ariaPressed = String(ticked.has(run.id));
      count();
    };
    const element = button([icon("tick"), ...runLines(run)], toggle, {
      "aria-pressed": String(ticked.has(run.id)),
    });
    return element;
  }

  count();
  await load(0);
  return overlay("Single runs", (close) =>
    h(
      "div",
      "panel",
      h("div", "row foot", h("h1", "", "Single runs"), searchBox),
      list,
      row(
        button("Cancel", () => close()),
        before.length > 0 && button("Untick all", () => close([])),
        button(use, () => close([...ticked]), "primary"),
      ),
    ),
  );
}
