// A stored run's charts. Each zoom asks the daemon anew, so detail appears down to single cycles.

import { get } from "../api.js";
import { h, setText } from "../dom.js";
import { display, elapsed } from "../format.js";
import { askChoice } from "../input/ask.js";
import { channelsOf, marksKey, timeChart } from "../time-chart.js";
import { attempt, button, iconButton, row } from "../widgets.js";

const ROWS = 1200;
const SHORTEST_S = 5;

/** @param {Run} run @param {RunDetails} details @param {AbortSignal} signal */
export function explorer(run, details, signal) {
  const forms = [...details.charts];
  /** @param {ChartForm} form */
  const chartFor = (form) => timeChart(form, signal, (a, b) => attempt(() => look(a, b)));
  const charts = forms.map(chartFor);
  const box = h(
    "div",
    "stack",
    charts.map((chart) => chart.element),
  );
  const caption = h("h2");
  let [from, to] = [0, run.elapsed_s];
  let edition = 0;

  /** @param {number} start @param {number} end */
  async function look(start, end) {
    const width = Math.min(run.elapsed_s, Math.max(SHORTEST_S, end - start));
    from = Math.max(0, Math.min((start + end - width) / 2, run.elapsed_s - width));
    to = from + width;
    const asked = ++edition;
    const names = [...new Set(forms.flatMap(channelsOf))].join(",");
    const query = { names, from: from.toFixed(1), to: to.toFixed(1), rows: ROWS };
    const series = await get(`/runs/${run.id}/channels`, query);
    if (asked !== edition || signal.aborted) return;
    setText(caption, `Charts, ${elapsed(from)} to ${elapsed(to)}`);
    charts.forEach((chart) => chart.show(series, [from, to], details.marks));
  }

  /** Moves each end by a share of the span. @param {number} left @param {number} right */
  const move = (left, right) => () => look(from + left * (to - from), to + right * (to - from));

  async function addChannel() {
    const options = details.channels.map(({ name }) => ({ value: name, label: name }));
    const name = await askChoice("Channel", options);
    const channel = details.channels.find((known) => known.name === name);
    if (!channel) return;
    const form = {
      ...display(channel.unit),
      title: channel.name,
      channels: [channel.name],
      setpoint: "",
    };
    const chart = chartFor(form);
    forms.push(form);
    charts.push(chart);
    box.append(chart.element);
    await look(from, to);
  }

  attempt(() => look(from, to));
  const tools = row(
    iconButton("left", "Earlier", move(-0.5, -0.5)),
    iconButton("add", "Zoom in", move(0.3, -0.3)),
    iconButton("subtract", "Zoom out", move(-0.75, 0.75)),
    iconButton("right", "Later", move(0.5, 0.5)),
    button("All", () => look(0, run.elapsed_s)),
  );
  return h(
    "section",
    { class: "card", "aria-label": "Charts" },
    h("div", "row spread tools", caption, tools),
    box,
    h("div", "row spread", marksKey(), button("Another channel", addChannel)),
  );
}
