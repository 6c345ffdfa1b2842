// A stored run's charts. Each zoom asks the daemon anew, so detail appears down to single cycles.

import { get } from "../api.js";
import { h, setText } from "../dom.js";
import { display, elapsed } from "../format.js";
import { askChoice } from "../input/ask.js";
import { kept } from "../kept.js";
import { channelsOf, marksKey, timeChart } from "../time-chart.js";
import { attempt, button, iconButton, row } from "../widgets.js";
import { chartCursor } from "./chart-cursor.js";

document.head.append(h("link", { rel: "stylesheet", href: "css/explorer.css" }));

const ROWS = 1200;
const SHORTEST_S = 5;
const CHANNELS_A_REQUEST = 24;

/** An alarm comes some minutes after its cause, so more is shown before it than after. */
const BEFORE_S = 900;
const AFTER_S = 300;

/** @typedef {{span?: [number, number], added: string[]}} View no span is the whole run */

/** @param {Run} run @param {RunDetails} details @param {AbortSignal} signal */
export function explorer(run, details, signal) {
  // A run's id can come round again in another data folder that is served at the same address.
  const memory = kept(`charts ${run.id} ${run.started}`, () => sessionStorage);
  /** @type {View} */
  const view = JSON.parse(memory.get() ?? '{"added":[]}');
  let [from, to] = view.span ?? [0, run.elapsed_s];
  let edition = 0;
  const cursor = chartCursor();
  const caption = h("h2");
  const box = h("div", "stack");
  /** @type {Map<ChartForm, ReturnType<typeof timeChart>>} */
  const charts = new Map();

  /** @param {ChartForm} form */
  function addChart(form) {
    const chart = timeChart(form, signal, (a, b) => attempt(() => look(a, b)));
    charts.set(form, chart);
    cursor.attach(chart, form);
    box.append(chart.element);
    return chart;
  }

  /** @param {string} name */
  function addChannel(name) {
    const channel = details.channels.find((known) => known.name === name);
    if (!channel) return;
    const form = { ...display(channel.unit), title: name, channels: [name], setpoint: "" };
    const { element } = addChart(form);
    const remove = () => {
      charts.delete(form);
      element.remove();
      view.added = view.added.filter((other) => other !== name);
      memory.set(JSON.stringify(view));
    };
    element.append(row(button(`Remove ${name}`, remove)));
  }

  async function chooseChannel() {
    const others = details.channels.filter(({ name }) => !view.added.includes(name));
    const options = others.map(({ name }) => ({ value: name, label: name }));
    const name = await askChoice("Channel", options);
    if (!name) return;
    view.added.push(name);
    addChannel(name);
    await look(from, to);
  }

  /** @param {number} start @param {number} end */
  async function look(start, end) {
    const width = Math.min(run.elapsed_s, Math.max(SHORTEST_S, end - start));
    from = Math.max(0, Math.min((start + end - width) / 2, run.elapsed_s - width));
    to = from + width;
    view.span = width < run.elapsed_s ? [from, to] : undefined;
    memory.set(JSON.stringify(view));
    const asked = ++edition;
    const series = await fetchSeries(run.id, [...charts.keys()].flatMap(channelsOf), from, to);
    if (asked !== edition || signal.aborted) return;
    setText(caption, `Charts, ${elapsed(from)} to ${elapsed(to)}`);
    charts.forEach((chart) => chart.show(series, [from, to], details.marks));
    cursor.redraw([from, to]);
  }

  /** About the cursor, so that a finger can choose the place. @param {number} factor */
  function zoom(factor) {
    const middle = cursor.seconds() ?? (from + to) / 2;
    const half = (factor * (to - from)) / 2;
    return look(middle - half, middle + half);
  }

  /** @param {number} share of the span */
  const pan = (share) => look(from + share * (to - from), to + share * (to - from));

  /** A button waits for what its action returns, and these take the next tap at once. */
  const atOnce = (/** @type {() => unknown} */ action) => () => void attempt(action);
  const tools = h(
    "div",
    { class: "row", "data-repeats": true },
    iconButton(
      "left",
      "Earlier",
      atOnce(() => pan(-0.5)),
    ),
    iconButton(
      "add",
      "Zoom in",
      atOnce(() => zoom(0.4)),
    ),
    iconButton(
      "subtract",
      "Zoom out",
      atOnce(() => zoom(2.5)),
    ),
    iconButton(
      "right",
      "Later",
      atOnce(() => pan(0.5)),
    ),
    button("All", () => look(0, run.elapsed_s)),
  );
  const element = h(
    "section",
    { class: "card explorer", "aria-label": "Charts" },
    h("div", "row spread tools", h("div", "", caption, cursor.caption), tools),
    box,
    h("div", "row spread", marksKey(), button("Another channel", chooseChannel)),
  );

  details.charts.forEach(addChart);
  view.added.forEach(addChannel);
  attempt(() => look(from, to));
  return {
    element,
    /** Shows the time around an alarm or an outage. @param {number} seconds when it began */
    async goTo(seconds, lasting = 0) {
      element.scrollIntoView();
      await look(seconds - BEFORE_S, seconds + lasting + AFTER_S);
      cursor.moveTo(seconds);
    },
  };
}

/**
 * @param {string} id @param {string[]} channels @param {number} from @param {number} to
 * @returns {Promise<Series>}
 */
async function fetchSeries(id, channels, from, to) {
  const left = [...new Set(channels)];
  /** @type {Series} */
  const whole = { seconds: [], channels: {} };
  while (left.length > 0) {
    const names = left.splice(0, CHANNELS_A_REQUEST).join(",");
    const query = {
      names,
      from: from.toFixed(1),
      to: to.toFixed(1),
      rows: ROWS,
      calibrated: "true",
    };
    const part = await get(`/runs/${id}/channels`, query);
    whole.seconds = part.seconds;
    Object.assign(whole.channels, part.channels);
  }
  return whole;
}
