// The live charts: history from the daemon, carried on with each status until the next fetch.

import { get } from "../api.js";
import { h, refiller } from "../dom.js";
import { isStale, usableValue, watch } from "../live.js";
import { channelsOf, marksKey, timeChart } from "../time-chart.js";
import { segments } from "../widgets.js";

const RECENT_S = 1800;
const ROWS = 600;
const DRAW_EVERY_MS = 950;

/** Statuses are then too far apart to join with lines, so only history is drawn. @param {Status} s */
const outruns = (s) => (s.speed ?? Infinity) > 20;

/** @param {Status} status */
const fetchEveryMs = (status) => (outruns(status) ? 2500 : 60_000 / (status.speed ?? 1));

/** @param {Rig} rig @param {AbortSignal} signal */
export function trends(rig, signal) {
  const usual = rig.charts.map((form) => timeChart(form, signal));
  const names = [...new Set(rig.charts.flatMap(channelsOf))];
  const box = h(
    "div",
    "charts",
    usual.map((chart) => chart.element),
  );
  /** The charts that custom plans have added, by their channels. @type {Map<string, (typeof usual)[0]>} */
  const added = new Map();
  let charts = usual;

  /** @param {ChartForm[]} forms those of the present run */
  function addCharts(forms) {
    const own = forms.map((form) => {
      const chart = added.get(form.channels[0]) ?? timeChart(form, signal);
      added.set(form.channels[0], chart);
      return chart;
    });
    charts = [...usual, ...own];
    show(forms, () => charts.map((chart) => chart.element));
  }
  const show = refiller(box);

  /** @type {History} */
  let history = { subject: "", series: { seconds: [], channels: {} }, events: [] };
  let wholeRun = true;
  let asked = { subject: "", ms: 0, busy: false };
  let drawnMs = 0;

  /** @param {Status} status @param {string} subject */
  async function refresh(status, subject) {
    asked = { subject, ms: performance.now(), busy: true };
    try {
      const { own, ...fetched } = await fetchHistory(status, names, wholeRun);
      history = { subject, ...fetched };
      addCharts(own);
      drawnMs = 0;
    } catch {
      // The banner tells of a lost connection, and the next fetch makes up for this one.
    }
    asked.busy = false;
  }

  /** @param {Status} status */
  function draw(status) {
    const { series, events } = history;
    if (!outruns(status)) extend(series, status.run?.elapsed_s ?? status.uptime_s, status);
    const now = series.seconds.at(-1) ?? 0;
    for (const chart of charts) {
      if (status.run) chart.show(series, [wholeRun ? 0 : Math.max(0, now - RECENT_S), now], events);
      else {
        const ago = { ...series, seconds: series.seconds.map((second) => second - now) };
        chart.show(ago, [-Math.min(RECENT_S, Math.max(60, now)), 0], []);
      }
    }
  }

  const spans = segments(
    [
      ["Whole run", true],
      ["Last 30 min", false],
    ],
    wholeRun,
    (whole) => (wholeRun = whole),
  );
  const key = marksKey();
  watch((status) => {
    spans.hidden = key.hidden = !status.run;
    if (isStale()) return;
    const subject = status.run ? `${status.run.id} ${wholeRun}` : "idle";
    const due = subject !== asked.subject || performance.now() - asked.ms > fetchEveryMs(status);
    if (due && !asked.busy) refresh(status, subject);
    if (history.subject === subject && performance.now() - drawnMs > DRAW_EVERY_MS) {
      drawnMs = performance.now();
      draw(status);
    }
  }, signal);

  return h(
    "section",
    { class: "card trends", "aria-label": "Charts" },
    h("div", "row spread", h("h2", "", "Charts"), spans),
    box,
    key,
  );
}

/** @typedef {{subject: string, series: Series, events: Mark[]}} History */

/**
 * @param {Status} status
 * @param {string[]} names
 * @param {boolean} wholeRun
 * @returns {Promise<Omit<History, "subject"> & {own: ChartForm[]}>}
 */
async function fetchHistory({ run }, names, wholeRun) {
  if (!run) return { series: await get("/recent", { coarse: "true" }), events: [], own: [] };
  /** @type {RunDetails} */
  const details = await get(`/runs/${run.id}/details`);
  const stored = names.filter((name) => details.channels.some((c) => c.name === name));
  const own = details.plan_charts;
  const series = await get(`/runs/${run.id}/channels`, {
    names: [...stored, ...own.flatMap(channelsOf)].join(","),
    from: wholeRun ? 0 : Math.max(0, Math.floor(run.elapsed_s - RECENT_S)),
    rows: ROWS,
    coarse: "true",
    calibrated: "true",
  });
  return { series, events: details.marks, own };
}

/** Adds the present readings. @param {Series} series @param {number} now @param {Status} status */
function extend(series, now, status) {
  const columns = Object.entries(series.channels);
  if (now <= (series.seconds.at(-1) ?? -Infinity)) return;
  series.seconds.push(now);
  for (const [name, values] of columns) values.push(usableValue(status, name));
  // Even if no fetch ever succeeds again, the page must not grow.
  if (series.seconds.length > 5 * ROWS) {
    for (const values of [series.seconds, ...Object.values(series.channels)]) values.shift();
  }
}
