// uPlot, dressed in the page's colours and kept to the width of its box.

import { h, svg } from "./dom.js";
import { fixed, significant } from "./format.js";
import { colour } from "./theme.js";

/** @import UPlot from "uplot" */

const FONT = '13px Inter, "Liberation Sans", system-ui, sans-serif';

/** The lines of one chart differ in their dashes as well as their colours. */
export const DASHES = [[], [2, 3], [9, 3, 2, 3], [12, 4]];

/** @param {number} index */
export const inkName = (index) => `ink-${index % DASHES.length}`;

/** @param {UPlot} _ @param {number[]} ticks */
function tickLabels(_, ticks) {
  const step = Math.abs(ticks[1] - ticks[0]) || 1;
  if (step < 1e-6 || step > 1e6) return ticks.map((tick) => significant(tick, 3));
  const decimals = [0, 1, 2, 3, 4, 5, 6].find((d) => Math.abs(step - +step.toFixed(d)) < step / 99);
  return ticks.map((tick) => fixed(tick, decimals ?? 7));
}

/** @param {UPlot.Axis} own @returns {UPlot.Axis} */
export const axis = (own = {}) => ({
  font: FONT,
  labelFont: FONT,
  stroke: () => colour("quiet"),
  grid: { stroke: () => colour("grid"), width: 1 },
  ticks: { show: false },
  values: tickLabels,
  ...own,
});

/** @param {UPlot.Axis} own */
export const valueAxis = (own = {}) =>
  axis({
    // uPlot's step is up to twice this, and a low plot needs two ticks to show any scale.
    space: (_, _axis, _low, _high, height) => Math.min(28, height / 4.1),
    size: (_, labels) =>
      Math.max(58, 12 + 7.5 * Math.max(0, ...(labels ?? []).map((l) => l.length))),
    ...own,
  });

/** @param {string} ink @param {number} size @param {boolean} hollow @returns {UPlot.Series} */
export const dots = (ink, size, hollow = false) => ({
  stroke: () => colour(ink),
  paths: () => null,
  points: { show: true, size, width: hollow ? 2 : 0, fill: () => colour(hollow ? "card" : ink) },
});

/** Room at both ends, so that no point sits on the frame. @type {UPlot.Range.Function} */
export function padded(_, low, high) {
  const margin = (high - low) / 30 || Math.abs(low) / 100 || 1;
  return [low - margin, high + margin];
}

/** uPlot's own range takes values that differ by under 1e-9 for equal. @type {UPlot.Range.Function} */
export function aroundValues(_, low, high) {
  // No readings, a pump that stands still, or a switch that stays as it is.
  if (low === high && (!low || low === 1)) return [-0.1, 1.1];
  const margin = Math.max((high - low) / 10, Math.abs(low) * (low === high ? 1e-2 : 1e-8));
  return [low - margin, high + margin];
}

/** @param {{label: string, ink: string, dash?: number[]}[]} lines one with no dash is markers */
export function legend(lines) {
  const entries = lines.map(({ label, ink, dash }) => {
    const sample = dash
      ? svg("path", { d: "M0 4h24", "stroke-dasharray": dash.join(" ") || undefined })
      : svg("circle", { cx: 12, cy: 4, r: 3 });
    return h("span", "", svg("svg", { viewBox: "0 0 24 8", class: ink }, sample), label);
  });
  return h("div", "legend", entries);
}

/**
 * @param {string} label says what it shows, for those who cannot see it
 * @param {Omit<UPlot.Options, "width" | "height"> & {height: number}} options
 * @param {UPlot.AlignedData} data
 * @param {AbortSignal} until
 */
export function plot(label, options, data, until) {
  const element = h("div", { class: "plot", role: "img", "aria-label": label });
  const chart = new uPlot(
    { width: 280, legend: { show: false }, cursor: { show: false }, ...options },
    data,
    element,
  );
  const resizing = new ResizeObserver(() => {
    if (element.clientWidth > 0)
      chart.setSize({ width: element.clientWidth, height: chart.height });
  });
  const release = () => {
    resizing.disconnect();
    chart.destroy();
  };
  resizing.observe(element);
  document.addEventListener("themechange", () => chart.redraw(), { signal: until });
  if (until.aborted) release();
  else until.addEventListener("abort", release);
  return { element, chart };
}
