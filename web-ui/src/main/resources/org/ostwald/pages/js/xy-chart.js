// A chart that the daemon has laid out: lines and markers, in the units that its titles name.

import { h } from "./dom.js";
import { prettyUnit } from "./format.js";
import {
  DASHES,
  aroundValues,
  axis,
  dots,
  inkName,
  legend,
  padded,
  plot,
  valueAxis,
} from "./plot.js";
import { colour } from "./theme.js";

/** @param {string} title has its unit as a terminal writes it */
const titled = (title) => title.replace(/\bc?m[23]\b|Pa\.s/g, prettyUnit);

/** @param {XyPlot} chart @param {AbortSignal} signal */
export function xyChart({ x_title: across, y_title: up, series = [] }, signal) {
  // uPlot wants one rising x column for all series, and repeats may share an x.
  const rows = series
    .flatMap((trace, owner) => trace.x.map((x, i) => ({ x, y: trace.y[i], owner })))
    .sort((a, b) => a.x - b.x);
  const columns = series.map((_, i) => rows.map(({ y, owner }) => (owner === i ? y : undefined)));
  const lines = series.map(({ name, line }, i) => ({
    label: name,
    ink: inkName(i),
    dash: line ? DASHES[i % DASHES.length] : undefined,
  }));
  const { element } = plot(
    `${up} against ${across}`,
    {
      height: 220,
      padding: [8, 24, 0, 0],
      scales: { x: { time: false, range: padded }, y: { range: aroundValues } },
      axes: [axis({ size: 26, space: 56 }), valueAxis()],
      series: [
        {},
        ...lines.map(({ ink, dash }) =>
          dash
            ? { stroke: () => colour(ink), width: 2, dash, points: { show: false } }
            : dots(ink, 8),
        ),
      ],
    },
    [rows.map(({ x }) => x), ...columns],
    signal,
  );
  const caption = h("figcaption", "", h("b", "", titled(up)), legend(lines));
  return h("figure", "", caption, element, h("p", "axis-title", titled(across)));
}
