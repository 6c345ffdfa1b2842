// History: the stored runs by project, and a way in for run sheets from elsewhere.

import { get } from "../api.js";
import { fill, h, quiet, refiller } from "../dom.js";
import { askText } from "../input/ask.js";
import { fieldButton } from "../input/fields.js";
import { afterChange } from "../live.js";
import { attempt, button, fileButton, notice, row } from "../widgets.js";
import { importButton } from "./import.js";
import { PAGE_SIZE, findRuns, runLines } from "./listing.js";
import { askName } from "./names.js";
import { pointPage } from "./point.js";
import { renew } from "./preview.js";
import { projectButtons } from "./project.js";
import { runPage } from "./run.js";
import { samplesPage } from "./samples.js";

let search = "";
let project = "";

const sheetForm = () => import("./sheet.js");

/** @param {PageContext} context */
export function historyPage(context) {
  const [first, point] = context.path;
  if (!first) return listPage(context);
  if (first === "sheet") return sheetForm().then(({ sheetPage }) => sheetPage(context));
  if (first === "samples") return samplesPage(context);
  return point ? pointPage(context) : runPage(context);
}

/** @param {PageContext} context */
async function listPage({ root, signal }) {
  const projectBox = h("div", "holder grow");
  const tools = h("div", "stack");
  const imported = h("div", { class: "stack", role: "status" });
  const outdated = h("div", "stack");
  const searchBox = h("div", "holder grow");
  const list = h("div", "stack");
  const more = h("div", "stack");
  const show = refiller(list);
  /** @type {RunSummary[]} */
  let listed = [];
  let edition = 0;

  /** @param {number} skip */
  async function load(skip) {
    const asked = ++edition;
    const runs = await findRuns(search, project, skip);
    if (asked !== edition) return;
    listed = [...listed.slice(0, skip), ...runs];
    const none = search || project ? "No run matches." : "No run is stored yet.";
    show([listed, none], () => (listed.length > 0 ? listed.map(entry) : quiet(none)));
    fill(more, runs.length === PAGE_SIZE && button("Older runs", () => load(listed.length)));
    fill(searchBox, fieldButton("Search", search, "Anything", ask));
    fill(projectBox, fieldButton("Project", project, "Any", chooseProject));
    fill(tools, project && listed.length > 0 && row(projectButtons(project, reload)));
  }

  async function reload() {
    await load(0);
    /** @type {ChangedInput[]} */
    const inputs = await get("/outdated");
    const count = new Set(inputs.map(({ run }) => run)).size;
    const text = `${count === 1 ? "One run rests" : `${count} runs rest`} on inputs that have changed.`;
    const again = button("Reduce again", () => renew({ outdated: true }).then(reload));
    fill(outdated, count > 0 && notice("warn", h("div", "row spread", text, again)));
  }

  async function chooseProject() {
    project = (await askName("project", "Project", project)) ?? project;
    await load(0);
  }

  async function ask() {
    search = (await askText("Search the runs", { value: search })) ?? search;
    await load(0);
  }

  await load(0);
  fill(
    root,
    h("div", "row foot", searchBox, projectBox),
    row(
      fileButton(
        "Reduce a sheet",
        root,
        async (_, all) => (await sheetForm()).takeSheets(all),
        true,
      ),
      importButton(
        () => project,
        (notices) => (fill(imported, notices), reload()),
      ),
      h("a", { class: "button", href: "#/history/samples" }, "Samples"),
    ),
    tools,
    imported,
    outdated,
    list,
    more,
  );
  // Checking every run's inputs takes longer than listing a page of them.
  attempt(reload);
  afterChange(() => listed.length <= PAGE_SIZE && attempt(reload), signal);
}

/** @param {RunSummary} run */
const entry = (run) =>
  h("a", { class: "card entry-link", href: `#/history/${run.id}` }, runLines(run));
