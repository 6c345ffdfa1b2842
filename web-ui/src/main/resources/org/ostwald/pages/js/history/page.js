// History: the stored runs, and a way in for a run sheet from elsewhere.

import { get } from "../api.js";
import { fill, h, quiet } from "../dom.js";
import { dateTime, duration } from "../format.js";
import { askText } from "../input/ask.js";
import { fieldButton } from "../input/fields.js";
import { button, fileButton, simulatedTag, stateBadge } from "../widgets.js";
import { pointPage } from "./point.js";
import { runPage } from "./run.js";
import { sheetPage, takeSheet } from "./sheet.js";

const PAGE_SIZE = 30;
let search = "";

/** @param {PageContext} context */
export function historyPage(context) {
  const [first, point] = context.path;
  if (!first) return listPage(context);
  if (first === "sheet") return sheetPage(context);
  return point ? pointPage(context) : runPage(context);
}

/** @param {PageContext} context */
async function listPage({ root }) {
  const searchBox = h("div", "holder grow");
  const list = h("div", "stack");
  const more = button("Older runs", () => load(list.childElementCount));

  /** @param {number} skip */
  async function load(skip) {
    /** @type {RunSummary[]} */
    const runs = await get("/runs", { search, skip, limit: PAGE_SIZE });
    if (skip === 0) fill(list);
    list.append(...runs.map(entry));
    if (!list.hasChildNodes())
      fill(list, quiet(search ? "No run matches." : "No run is stored yet."));
    more.hidden = runs.length < PAGE_SIZE;
    fill(searchBox, fieldButton("Search", search, "Names, substances, notes", ask));
  }

  async function ask() {
    search = (await askText("Search the runs", { value: search })) ?? search;
    await load(0);
  }

  await load(0);
  fill(
    root,
    h("div", "row foot", searchBox, fileButton("Reduce a sheet", root, takeSheet)),
    list,
    more,
  );
}

/** @param {RunSummary} run */
function entry(run) {
  const facts = [
    dateTime(run.started),
    duration(run.elapsed_s),
    `${run.points_valid} of ${run.points_planned} points`,
    run.alarm_count > 0 && `${run.alarm_count} alarm${run.alarm_count > 1 ? "s" : ""}`,
    run.id,
  ];
  return h(
    "a",
    { class: "card entry-link", href: `#/history/${run.id}` },
    h(
      "div",
      "",
      h("p", "lead", run.name),
      h("p", "quiet small", facts.filter(Boolean).join(" · ")),
    ),
    h("div", "row", run.simulated && simulatedTag(), stateBadge(run.state)),
  );
}
