// Channels against time, with the set point dashed and the run's events marked.

import { h } from "./dom.js";
import { elapsed, prettyUnit, shown, words } from "./format.js";
import { live, reading } from "./live.js";
import { DASHES, aroundValues, axis, inkName, legend, plot, valueAxis } from "./plot.js";
import { colour } from "./theme.js";

/** @import UPlot from "uplot" */

const SETPOINT_DASH = [6, 5];
const MINUTE = 60;
const HOUR = 3600;
const TIME_STEPS = [
  ...[1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((n) => n * MINUTE),
  ...[1, 2, 3, 6, 12, 24, 48, 96, 240].map((n) => n * HOUR),
];

/** The kinds of event that are drawn, each with its mark. @type {Record<string, string>} */
export const MARKS = { alarm: "▲", gap: "✕", command: "◆", point: "●" };

/** @param {ChartForm} form */
export const channelsOf = (form) => [...form.channels, ...(form.setpoint ? [form.setpoint] : [])];

/** @param {string} channel */
const labelOf = (channel) =>
  (live.status && reading(live.status, channel)?.label) ?? words(channel);

/** @param {ChartForm} form */
const linesOf = (form) =>
  channelsOf(form).map((channel, i) =>
    channel === form.setpoint
      ? { label: "Set point", ink: "quiet", dash: SETPOINT_DASH }
      : { label: labelOf(channel), ink: inkName(i), dash: DASHES[i % DASHES.length] },
  );

/** @param {UPlot} chart @param {Mark[]} events */
function drawEvents(chart, events) {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.font = `${11 * devicePixelRatio}px sans-serif`;
  ctx.textAlign = "center";
  ctx.textBaseline = "bottom";
  for (const { kind, elapsed_s: seconds } of events) {
    const x = chart.valToPos(seconds, "x", true);
    if (!(kind in MARKS) || x < bbox.left || x > bbox.left + bbox.width) continue;
    ctx.fillStyle = colour(kind === "alarm" || kind === "gap" ? "bad" : "quiet");
    ctx.globalAlpha = 1;
    ctx.fillText(MARKS[kind], x, bbox.top);
    ctx.globalAlpha = 0.3;
    ctx.fillRect(x, bbox.top, devicePixelRatio, bbox.height);
  }
  ctx.restore();
}

/**
 * @param {ChartForm} form
 * @param {AbortSignal} until
 * @param {(from: number, to: number) => void} [zoom] is given a span dragged with the mouse
 */
export function timeChart(form, until, zoom) {
  const lines = linesOf(form);
  const title = form.unit ? `${form.title}, ${prettyUnit(form.unit)}` : form.title;
  /** @type {Mark[]} */
  let events = [];
  /** @type {[number, number]} */
  let span = [0, MINUTE];
  const { element, chart } = plot(
    `Chart: ${title}`,
    {
      height: zoom ? 200 : 136,
      padding: [16, 28, 0, 0],
      scales: { x: { time: false, range: () => span }, y: { range: aroundValues } },
      axes: [
        axis({
          incrs: TIME_STEPS,
          size: 30,
          gap: 9,
          space: 70,
          values: (_, ticks, __, ___, step) => ticks.map((tick) => elapsed(tick, step < MINUTE)),
        }),
        valueAxis(),
      ],
      series: [
        {},
        ...lines.map(({ ink, dash }) => ({
          stroke: () => colour(ink),
          width: 1.5,
          dash,
          points: { show: false },
        })),
      ],
      cursor: {
        show: !!zoom,
        x: false,
        y: false,
        points: { show: false },
        drag: { setScale: false },
      },
      hooks: {
        draw: [(self) => drawEvents(self, events)],
        setSelect: [
          (self) => {
            const { left, width } = self.select;
            if (width > 8) zoom?.(self.posToVal(left, "x"), self.posToVal(left + width, "x"));
            self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          },
        ],
      },
    },
    [[], ...lines.map(() => [])],
    until,
  );
  const figure = h(
    "figure",
    { hidden: !zoom },
    h("figcaption", "", h("b", "", title), legend(lines)),
    element,
  );
  return {
    element: figure,
    chart,
    labels: lines.map(({ label }) => label),
    /** @param {Series} series @param {[number, number]} within @param {Mark[]} marked */
    show(series, within, marked) {
      span = [within[0], Math.max(within[1], within[0] + 1)];
      events = marked;
      const columns = channelsOf(form).map((channel) =>
        series.seconds.map((_, i) => {
          const value = series.channels[channel]?.[i];
          return value == null ? null : shown(value, form);
        }),
      );
      // A stored run keeps its empty charts, so that nothing jumps about under the zoom buttons.
      figure.hidden = !zoom && columns.flat().every((value) => value === null);
      chart.setData([series.seconds, ...columns]);
    },
  };
}

export const marksKey = () =>
  h(
    "p",
    "quiet small",
    Object.entries(MARKS)
      .map(([kind, mark]) => `${mark} ${kind === "gap" ? "outage" : kind}`)
      .join(" \u2003 "),
  );
