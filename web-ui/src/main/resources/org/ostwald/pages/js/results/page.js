// Results: the means across runs as a paper's table and figure, and the files to take away.

import { API, get } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { icon } from "../icons.js";
import { askChoice, askText } from "../input/ask.js";
import { fieldButton } from "../input/fields.js";
import { afterChange } from "../live.js";
import { button, messageOf, notice, row, segments } from "../widgets.js";
import { fitsAcross } from "./fits.js";
import { pickRuns, runCount } from "./pick.js";
import { copyTables, tableView } from "./table.js";

/** What is chosen, under the API's names. It outlives the page. @type {Record<string, string>} */
const chosen = {};

/** The keys of `chosen` that say which runs are taken, unless single ones are picked. */
const FILTERS = ["project", "method", "solute", "solvent", "simulated"];

/** The ids of single runs. @type {string[]} */
let picked = [];

/** How the figure is drawn, likewise. @type {Record<string, string>} */
const drawn = { kind: "values" };

const FORMATS = [
  ["CSV", "csv"],
  ["HTML", "html"],
  ["LaTeX", "latex"],
  ["ThermoML", "thermoml"],
  ["Text", "text"],
];

/** A query for the chosen runs. @param {Record<string, string>} query */
const given = (query) => [
  ...Object.entries(query).filter(([, value]) => value !== ""),
  ...picked.map((id) => ["run", id]),
];

/** @param {string} label @param {string} path @param {Record<string, string>} query */
const download = (label, path, query) =>
  h(
    "a",
    { class: "button", download: true, href: `${API}${path}?${new URLSearchParams(given(query))}` },
    icon("download"),
    label,
  );

/** @param {PageContext} context */
export async function resultsPage({ root, signal }) {
  await addStyles();
  const choiceBox = h("div", "stack");
  const figureBox = h("div", "stack");
  const tableBox = h("div", "stack");
  /** @type {TableChoices} */
  let choices = await get("/table/choices");
  /** @type {string[]} */
  let quantities = [];
  // An answer may arrive after a later choice was made, and must not then be shown.
  const latest = { table: 0, figure: 0 };

  function showChoices() {
    /** @param {string} key @param {string} label @param {string[]} values @param {string} all */
    const field = (key, label, values, all = "All") =>
      h(
        "div",
        "holder",
        fieldButton(label, chosen[key] ?? "", all, async () => {
          const options = values.map((value) => ({ value, label: value }));
          const value = await askChoice(label, [{ value: "", label: all }, ...options]);
          if (value !== undefined) await choose(key, value);
        }),
      );
    /** @type {[string, string][]} */
    const kinds = [
      ["Real runs", ""],
      ["Simulated runs", "true"],
    ];
    fill(
      choiceBox,
      card(
        "Runs",
        h(
          "div",
          "form",
          field("project", "Project", choices.projects),
          field("method", "Method", choices.methods),
          field("solute", "Solute", choices.solutes),
          field("solvent", "Solvent", choices.solvents),
          h(
            "div",
            "holder",
            fieldButton(
              "Single runs",
              picked.length > 0 ? runCount(picked.length) : "",
              "All that match",
              pick,
            ),
          ),
          field("quantity", "Quantity", quantities, "The main results"),
        ),
        choices.real_and_simulated &&
          picked.length === 0 &&
          segments(kinds, chosen.simulated ?? "", (value) => choose("simulated", value)),
      ),
    );
  }

  /** @param {string} key @param {string} value */
  function choose(key, value) {
    chosen[key] = value;
    if (FILTERS.includes(key)) picked = [];
    return showAnew();
  }

  async function pick() {
    const ids = await pickRuns(picked, chosen.project ?? "");
    if (!ids) return;
    picked = ids;
    // A filter that stayed would drop a picked run without a word.
    if (ids.length > 0) FILTERS.forEach((key) => delete chosen[key]);
    await showAnew();
  }

  function showAnew() {
    showChoices();
    fill(figureBox);
    fill(tableBox, quiet("Reading the runs…"));
    return show();
  }

  async function show() {
    const turn = ++latest.table;
    latest.figure++;
    try {
      /** @type {Tables} */
      const answer = await get("/table", given(chosen));
      if (turn !== latest.table) return;
      quantities = answer.quantities;
      showChoices();
      fill(tableBox, tablesCard(answer), filesCard(), fitsAcross(given(chosen), signal));
      await showFigure();
    } catch (error) {
      if (turn !== latest.table) return;
      fill(figureBox);
      fill(tableBox, notice("warn", messageOf(error)));
    }
  }

  async function showFigure() {
    const turn = ++latest.figure;
    const query = {
      ...chosen,
      ...drawn,
      model: drawn.kind === "parity" ? (drawn.model ?? "") : "",
      scale: drawn.kind === "deviations" ? "" : (drawn.scale ?? ""),
    };
    const view = await get("/plot", given(query)).then(
      (svg) => [
        image(svg),
        row(
          download("SVG", "/plot", query),
          download("SVG without caption", "/plot", { ...query, caption: "false" }),
        ),
      ],
      (error) => notice("warn", messageOf(error)),
    );
    if (turn === latest.figure) fill(figureBox, card("Figure", figureOptions(showFigure), view));
  }

  if (choices.methods.length === 0) return fill(root, quiet("No run is stored yet."));
  showChoices();
  fill(tableBox, quiet("Reading the runs…"));
  fill(root, h("div", "stack", choiceBox, figureBox, tableBox));
  afterChange(async () => {
    choices = await get("/table/choices").catch(() => choices);
    await show();
  }, signal);
  await show();
}

/** @param {() => unknown} redraw */
function figureOptions(redraw) {
  /** @param {string} key @param {string | undefined} value */
  const set = (key, value) => value !== undefined && ((drawn[key] = value), redraw());
  /** @param {string} key @param {[string, string][]} options */
  const oneOf = (key, options) => segments(options, drawn[key] ?? "", (value) => set(key, value));
  /** @param {string} key @param {string} label @param {string} title @param {string} otherwise */
  const typed = (key, label, title, otherwise) =>
    h(
      "div",
      "holder grow",
      fieldButton(label, drawn[key] ?? "", otherwise, async () =>
        set(key, await askText(title, { value: drawn[key] })),
      ),
    );
  return row(
    oneOf("kind", [
      ["Values", "values"],
      ["Deviations", "deviations"],
      ["Parity", "parity"],
    ]),
    drawn.kind === "values" &&
      oneOf("fits", [
        ["Fits", ""],
        ["No fits", "false"],
      ]),
    drawn.kind !== "deviations" &&
      oneOf("scale", [
        ["Usual scale", ""],
        ["Linear", "linear"],
        ["Log", "log"],
      ]),
    drawn.kind === "parity"
      ? typed("model", "Model", "A model, as Predict names it", "The recommended one")
      : typed("against", "Against", "Temperature, pressure or a swept key", "What varies"),
  );
}

/** As an image, so that nothing in the drawing can act on the page. @param {string} svg */
function image(svg) {
  const description = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("desc");
  return h("img", {
    class: "paper-figure",
    alt: description?.textContent ?? "The figure",
    src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`,
  });
}

/** @param {Tables} answer */
const tablesCard = (answer) =>
  card(
    "Tables",
    answer.tables.map(tableView),
    answer.remarks.map((remark) => quiet(remark)),
  );

const filesCard = () =>
  card(
    "Take away",
    row(
      button("Copy the tables", () => copyTables(given(chosen))),
      FORMATS.map(([label, format]) =>
        download(label, "/table", { ...chosen, format, excel: "true" }),
      ),
      download("Samples", "/table", { ...chosen, format: "csv", samples: "true", excel: "true" }),
    ),
    quiet("An archive holds these runs' readings and reductions, as supplementary material."),
    row(
      download("Archive", "/archive", chosen),
      download("Archive without channels", "/archive", { ...chosen, channels: "false" }),
    ),
  );

/** Only this page needs them, so they stay out of the first load. */
function addStyles() {
  const href = "css/results.css";
  if (document.querySelector(`link[href="${href}"]`)) return undefined;
  const link = document.head.appendChild(h("link", { rel: "stylesheet", href }));
  return new Promise((done) => (link.onload = link.onerror = done));
}
