// The readings with their fit, and under them the residuals.

import { h } from "../dom.js";
import { display, shown, words } from "../format.js";
import { aroundValues, axis, dots, padded, plot, valueAxis } from "../plot.js";
import { colour } from "../theme.js";

/** @import UPlot from "uplot" */

const LONG_S = 600;

/** @param {Plot["x"]} along @param {number[]} values */
function scaleOf({ label, unit }, values) {
  const size = Math.max(...values.map(Math.abs));
  const minutes = unit === "s" && size > LONG_S;
  const how = minutes ? { unit: "min", scale: 60, offset: 0 } : display(unit, size);
  return { ...how, title: how.unit ? `${words(label)}, ${how.unit}` : words(label) };
}

/** @param {Plot} data @param {AbortSignal} signal */
export function fitPlots(data, signal) {
  const points = [...data.points].sort((a, b) => a.x - b.x);
  const [x, y] = /** @type {const} */ (["x", "y"]).map((key) =>
    scaleOf(
      data[key],
      points.map((p) => p[key]),
    ),
  );
  const size = points.length > 100 ? 3 : 7;
  /**
   * @param {string} title
   * @param {number} height
   * @param {(si: number, point: Plot["points"][0]) => number | null} place
   */
  const figure = (title, height, place) => {
    /** @param {string} mark */
    const marked = (mark) => points.map((p) => (p.mark === mark ? place(p.y, p) : null));
    const fit = points.map((p) => (p.fitted == null ? null : place(p.fitted, p)));
    const line = { stroke: () => colour("ink-1"), width: 1.5, points: { show: false } };
    const options = {
      height,
      padding: /** @type {UPlot.Padding} */ ([8, 16, 0, 0]),
      scales: { x: { time: false, range: padded }, y: { range: aroundValues } },
      axes: [axis({ size: 26, space: 70 }), valueAxis()],
      series: [{}, dots("ink-0", size), dots("bad", 9, true), dots("bad", size + 1), line],
    };
    const across = points.map((p) => shown(p.x, x));
    const readings = ["used", "outlier", "left-out"].map(marked);
    const drawn = plot(title, options, [across, ...readings, fit], signal);
    return h("figure", "", h("figcaption", "", h("b", "", title)), drawn.element);
  };
  const outliers = points.some((p) => p.mark === "outlier");
  const leftOut = points.some((p) => p.mark === "left-out");
  /**
   * Rows left out stay off the residuals, whose scale they would set.
   * @param {number} si
   * @param {Plot["points"][0]} p
   */
  const residual = (si, p) => (p.mark === "left-out" ? null : (si - (p.fitted ?? si)) / y.scale);
  return [
    figure(y.title, 200, (si) => shown(si, y)),
    points.some((p) => p.fitted != null) &&
      figure(`Residual${y.unit && `, ${y.unit}`}`, 130, residual),
    h("p", "axis-title", x.title),
    outliers && h("p", "quiet small", "Rings mark outliers, which are still used."),
    leftOut && h("p", "quiet small", "Red dots mark readings that the fit left out."),
  ];
}
