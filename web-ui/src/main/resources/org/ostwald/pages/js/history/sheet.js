// Run sheets and instruments' exports from elsewhere: one form for all that they lack, then their
// results, a report, and storing them as runs.

import { requireControl } from "../actions.js";
import { card, fill, h, quiet } from "../dom.js";
import { measured } from "../format.js";
import { icon } from "../icons.js";
import { button, messageOf, notice, segments } from "../widgets.js";
import { heading } from "./heading.js";
import { headline, setting } from "./points.js";
import { resultView } from "./result.js";
import { alike, lacking, send, shapesForm, store, uploadsOf } from "./sheet-files.js";
import { inputsForm, previewCard } from "./sheet-form.js";

/** @typedef {import("./sheet-files.js").Upload} Upload */

document.head.append(h("link", { rel: "stylesheet", href: "css/sheet.css" }));

/** They outlast the page, so that Back from a stored run finds the form as it was. @type {Upload[]} */
let taken = [];

/** @param {File[]} files */
export async function takeSheets(files) {
  await requireControl();
  taken = await uploadsOf(files);
  location.hash = "#/history/sheet";
}

/** @param {Result} result */
const figure = (result) => measured(headline(result)?.[1] ?? { value: null, unit: "" });

/** @param {Upload} upload */
const resultsOf = ({ examined }) => examined?.results ?? [];

/** @param {PageContext} context */
export async function sheetPage({ root, signal }) {
  const uploads = taken;
  if (uploads.length === 0) return location.replace("#/history");
  const several = uploads.length > 1;

  const [top, preview, form, outcome] = [1, 2, 3, 4].map(() => h("div", "stack"));
  const actions = h("div", "row sheet-actions");
  let shown = uploads[0];
  let forAll = true;
  /** @type {SheetAnswer["means"]} */
  let means = [];
  let trouble = "";
  /** Counts the entries and requests, so that an answer that has been overtaken is dropped. */
  let edition = 0;
  let busy = "";
  let charts = { preview: new AbortController(), outcome: new AbortController() };
  signal.addEventListener("abort", () => Object.values(charts).forEach((one) => one.abort()));

  /** Releases the charts that are about to be replaced. @param {"preview" | "outcome"} part */
  function renew(part) {
    charts[part].abort();
    charts = { ...charts, [part]: new AbortController() };
    return signal.aborted ? signal : charts[part].signal;
  }

  async function examine() {
    const asked = ++edition;
    [busy, trouble] = ["Reading…", ""];
    draw();
    try {
      /** @type {SheetAnswer} */
      const answer = await send(uploads);
      if (asked !== edition) return;
      means = answer.means;
      answer.files.forEach((examined, i) =>
        Object.assign(uploads[i], { examined, set: examined.set }),
      );
    } catch (error) {
      if (asked !== edition) return;
      trouble = messageOf(error);
    }
    busy = "";
    drawPreview();
    draw();
  }

  /** @param {string} key @param {string} value */
  function enter(key, value) {
    for (const upload of forAll ? alike(uploads, shown, key) : [shown]) {
      upload.set[key] = value;
      upload.run = undefined;
      // A result must not stand beside inputs that it did not come from.
      if (upload.examined) Object.assign(upload.examined, { results: [], problem: "" });
    }
    means = [];
    if (shapesForm(key) || busy) examine();
    else draw();
  }

  async function reduce() {
    await examine();
    (lacking(shown).length > 0 ? form : outcome).scrollIntoView();
  }

  async function report() {
    const page = new Blob([await send(uploads, "?report=true")], { type: "text/html" });
    const href = URL.createObjectURL(page);
    const name = several ? "" : `${shown.name.replace(/\.\w+$/, "")}-`;
    h("a", { href, download: `${name}report.html` }).click();
    signal.addEventListener("abort", () => URL.revokeObjectURL(href));
  }

  const unstored = () => uploads.filter((one) => resultsOf(one).length > 0 && !one.run);

  async function storeAll() {
    const problems = [];
    form.inert = true;
    for (const upload of unstored()) {
      busy = `Storing ${upload.name}…`;
      draw();
      try {
        upload.run = (await store(upload)).id;
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    [busy, trouble, form.inert] = ["", problems.join(" "), false];
    draw();
    outcome.scrollIntoView();
  }

  /** @param {Upload} upload */
  function fileEntry(upload) {
    const results = resultsOf(upload).map(({ result }) => figure(result));
    const needs = lacking(upload);
    const state = upload.examined?.problem
      ? "Cannot be reduced"
      : needs.length > 0
        ? `Needs ${needs.join(", ")}`
        : results.join("; ") || "Not reduced yet";
    const show = () => ((shown = upload), drawPreview(), draw());
    return button([h("b", "", upload.name), " ", h("span", "small", state)], show, {
      class: "sheet-file",
      "aria-pressed": String(upload === shown),
    });
  }

  function drawPreview() {
    const found = shown.examined?.preview;
    fill(preview, found && previewCard(shown.name, found, renew("preview")));
  }

  function draw() {
    const stored = uploads.filter((one) => one.run);
    const state =
      stored.length === 0 ? "Not stored" : several ? `${stored.length} stored` : "Stored";
    fill(
      top,
      heading("#/history", several ? `${uploads.length} files` : shown.name, state),
      several && h("div", "tiles", uploads.map(fileEntry)),
    );
    /** @type {[string, boolean][]} */
    const scopes = [
      ["All files", true],
      ["This file only", false],
    ];
    const scope = several && [
      segments(scopes, forAll, (all) => (forAll = all)),
      h("p", "quiet small", "With All files, a file that has another value of its own keeps it."),
    ];
    const inputs = card(`Inputs of ${shown.name}`, scope, inputsForm(shown, enter));
    fill(form, shown.examined && inputs);
    drawOutcome(stored);
    drawActions();
  }

  /** @param {Upload[]} stored */
  function drawOutcome(stored) {
    const until = renew("outcome");
    const problems = uploads.map((one) => one.examined?.problem).concat(trouble);
    /** @param {Upload} upload */
    const link = ({ name, run }) =>
      h("a", { class: "button", href: `#/history/${run}` }, `${name} is run ${run}`);
    /** @param {SheetAnswer["means"][0]} mean */
    const line = ({ title, result }) =>
      h(
        "div",
        "valued",
        h("span", "", setting(result), h("div", "quiet small", title)),
        h("span", "outcome", h("b", "figure", figure(result))),
        result.warnings
          .filter(({ code }) => /^(outlier|scatter)$/.test(code))
          .map(({ message, remedy }) => notice("warn", message, " ", h("b", "", remedy))),
      );
    fill(
      outcome,
      problems.map((problem) => (problem ? notice("bad", problem) : null)),
      stored.length > 0 && card("Stored", h("div", "row", stored.map(link))),
      means.length > 0 && card("Means ± standard uncertainty", means.map(line)),
      several && resultsOf(shown).length > 0 && h("h2", "", `Result of ${shown.name}`),
      resultsOf(shown).flatMap((drawn) => resultView(drawn, until)),
    );
  }

  function drawActions() {
    if (busy) return fill(actions, h("p", { role: "status" }, busy));
    const reduced = uploads.filter((one) => resultsOf(one).length > 0).length;
    const needs = lacking(shown);
    const count = unstored().length;
    const mayReduce = uploads.some((one) => lacking(one).length + resultsOf(one).length === 0);
    return fill(
      actions,
      mayReduce && button("Reduce", reduce, "primary"),
      reduced > 0 && !mayReduce && button("Results", () => outcome.scrollIntoView()),
      reduced > 0 && button([icon("download"), "Report"], report),
      count > 0 &&
        button(count > 1 ? `Store ${count} runs` : "Store as a run", storeAll, "primary"),
      needs.length > 0 && quiet(`Still needed: ${needs.join(", ")}.`),
    );
  }

  fill(root, top, preview, form, outcome, actions);
  return examine();
}
