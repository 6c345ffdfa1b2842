// One stored run: its points, charts, notes, log and files.

import { API, get } from "../api.js";
import { bullets, card, fill, fold, h, quiet, table } from "../dom.js";
import { findingsReport } from "../findings.js";
import { fitCards } from "../fits.js";
import { dateTime, duration, elapsed, measured, unbroken, words } from "../format.js";
import { icon } from "../icons.js";
import { afterChange } from "../live.js";
import { loadPlan } from "../plan/page.js";
import { attempt, button, notice, row, simulatedTag, stateBadge } from "../widgets.js";

import { explorer } from "./explorer.js";
import { heading } from "./heading.js";
import { notes } from "./notes.js";
import { calibrations, labels, outdatedNotice, relatedRuns } from "./origins.js";
import { correctInput } from "./point.js";
import { current, headline, isCorrected, otherReadings, pointList, setting } from "./points.js";
import { undo } from "./preview.js";

/** @param {PageContext} context */
export async function runPage({ root, path: [id], signal }) {
  /** @type {[Run, RunDetails]} */
  const [first, details] = await Promise.all([get(`/runs/${id}`), get(`/runs/${id}/details`)]);
  const [above, below] = [h("div", "stack"), h("div", "stack")];
  const charts = details.charts.length > 0 ? explorer(first, details, signal) : undefined;
  let shown = "";

  /** The charts stay as they are, with their zoom. @param {Run} run @param {string[]} names */
  function draw(run, names) {
    const content = JSON.stringify([run, names]);
    if (content === shown) return;
    shown = content;
    const when = run.elapsed_s > 0 && duration(run.elapsed_s);
    const facts = [dateTime(run.started), when, run.method, run.id].filter(Boolean).join(" · ");
    const measuredAny = run.points.some((point) => headline(point));
    fill(
      above,
      heading("#/history", run.name, facts, run.simulated && simulatedTag(), stateBadge(run.state)),
      run.reason && run.state !== "completed" && notice("warn", run.reason),
      outdatedNotice(run, reload),
      h(
        "div",
        "columns",
        h(
          "div",
          "stack",
          means(run.means),
          run.findings
            ? card("What the check-out found", findingsReport(run.findings))
            : card("Points", pointList(run), measuredAny && corrections(run, reload)),
          calibrationsMade(run),
          calibrations(run, reload),
        ),
        h(
          "div",
          "stack",
          measuredAny && labels(run, reload),
          notes(run, reload),
          relatedRuns(run),
          files(run, names),
        ),
      ),
    );
    fill(below, run.means.length > 1 && fits(run, signal), log(run, charts?.goTo));
  }

  async function reload() {
    const [run, { files: names }] = await Promise.all([
      get(`/runs/${id}`),
      get(`/runs/${id}/details`),
    ]);
    draw(run, names);
  }

  draw(first, details.files);
  fill(root, above, charts?.element, below);
  afterChange(() => attempt(reload), signal);
}

/** @param {Run} run @param {() => unknown} reload */
function corrections(run, reload) {
  const correctAll = async () => {
    const point = run.points.filter((one) => headline(one)).at(-1) ?? run.points[0];
    const revision = point.revisions?.length ?? 0;
    const workings = await get(`/runs/${run.id}/points/${point.number}`, { revision });
    if (await correctInput({ run: run.id }, current(point), workings)) await reload();
  };
  return row(
    button("Correct all points", correctAll),
    run.points.some(isCorrected) && button("Undo", () => undo({ run: run.id }).then(reload)),
  );
}

/** @param {string} logged a stored calibration, such as "reservoir.volume = 0.00029998 m3" */
function inWords(logged) {
  const equals = logged.lastIndexOf(" = ");
  const [name, ...where] = logged.slice(0, equals).split(" ");
  const [number, ...unit] = logged.slice(equals + " = ".length).split(" ");
  const value = Number(number);
  if (equals < 0 || Number.isNaN(value)) return logged;
  const label = [words(name), ...where].join(" ");
  return unbroken(`${label}: ${measured({ value, unit: unit.join(" ") }, 5)}`);
}

/** A check-out's report tells of its own. @param {Run} run */
function calibrationsMade({ events, findings }) {
  const made = events.filter(({ kind }) => kind === "calibration").map(({ text }) => inWords(text));
  return !findings && made.length > 0 && card("Calibrations that it stored", bullets(made));
}

/** @param {Run["means"]} all */
function means(all) {
  const rows = all
    .filter((mean) => mean.points.length > 1)
    .map((mean) => {
      const [name, value] = headline(mean) ?? [];
      const from = h("div", "quiet small", `points ${mean.points.join(", ")}`);
      // Those of single repeats stand beside the points, so here they are only named.
      const own = mean.warnings.filter(({ code }) => /^(outlier|scatter)$/.test(code));
      const codes = new Set(mean.warnings.filter((w) => !own.includes(w)).map(({ code }) => code));
      return h(
        "div",
        "valued",
        h("span", "", setting(mean), from),
        h(
          "span",
          "outcome",
          mean.method === "custom" && h("span", "quiet small", name),
          value && h("b", "figure", measured(value)),
          otherReadings(mean),
          codes.size > 0 && h("span", "small remark warn", `Warning: ${[...codes].join(", ")}`),
        ),
        own.map(({ message, remedy }) => notice("warn", message, " ", h("b", "", remedy))),
      );
    });
  return rows.length > 0 && card("Means ± standard uncertainty", h("div", "", rows));
}

/** Fits across the points, fetched when the page is up. @param {Run} run @param {AbortSignal} signal */
function fits(run, signal) {
  const box = h("div", "tiles");
  attempt(async () => fill(box, fitCards(await get(`/runs/${run.id}/fits`), signal)));
  return box;
}

/** @param {Run} run @param {string[]} names */
function files(run, names) {
  /** Excel needs a byte-order mark to read accents. @param {string} name */
  const query = (name) => (name.endsWith(".csv") ? "?excel=true" : "");
  /** @param {string} name */
  const link = (name) =>
    h(
      "a",
      { class: "button", href: `${API}/runs/${run.id}/files/${name}${query(name)}` },
      icon("download"),
      name,
    );
  const sheets = names.filter((name) => name.startsWith("point-"));
  const again = async () => {
    await loadPlan(run.plan);
    location.hash = "#/new";
  };
  return card(
    "Files",
    row(
      names.filter((name) => !sheets.includes(name)).map(link),
      run.plan && button("Use this plan again", again),
    ),
    sheets.length > 0 && fold("Run sheets", row(sheets.map(link))),
  );
}

/** @param {Run} run @param {(seconds: number, lasting: number) => unknown} [goTo] on the charts */
function log(run, goTo) {
  const incidents = [
    ...run.alarms.map((a) => ({
      elapsed_s: a.elapsed_s,
      kind: a.code,
      text: a.message,
      lasting: 0,
    })),
    ...run.gaps.map(({ elapsed_s, duration_s: seconds }) => ({
      elapsed_s,
      kind: "outage",
      lasting: seconds ?? 0,
      text: `Nothing was logged for ${seconds == null ? "an unknown time" : duration(seconds)}.`,
    })),
  ].sort((a, b) => a.elapsed_s - b.elapsed_s);
  /** @param {RunEvent[]} events */
  const lines = (events) =>
    table(
      [],
      events.map((e) => [elapsed(e.elapsed_s), [h("span", "quiet", `${words(e.kind)}: `), e.text]]),
    );
  /** @param {(typeof incidents)[0]} incident */
  const toCharts = ({ elapsed_s: seconds, kind, text, lasting }) =>
    button(
      [
        h("span", "", elapsed(seconds), " "),
        h("span", "", h("span", "quiet", `${words(kind)}: `), text),
        icon("up"),
      ],
      () => goTo?.(seconds, lasting),
      { class: "incident", title: "Show on the charts" },
    );
  return card(
    "Alarms and outages",
    incidents.length === 0 ? quiet("None.") : goTo ? incidents.map(toCharts) : lines(incidents),
    fold("The whole log", lines(run.events)),
  );
}
