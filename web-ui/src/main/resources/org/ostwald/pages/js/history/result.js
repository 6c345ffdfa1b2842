// One result in full: value, warnings, fit, uncertainty budget and what it rests on.

import { card, fold, h, quiet, table } from "../dom.js";
import { conditions, measured, significant, typeset, unbroken, words } from "../format.js";
import { measurements } from "../predict/answer.js";
import { notice, wholeValue } from "../widgets.js";
import { fitPlots } from "./fit-plot.js";
import { headline, nameIn, sweptValues } from "./points.js";

/** @type {Record<string, string>} */
const ORIGINS = {
  statistical: "scatter",
  stated: "stated",
  table: "table",
  assumed: "assumed",
  measured: "measured earlier",
  predicted: "predicted",
};

/** @param {Drawn} drawn @param {AbortSignal} signal */
export function resultView({ result, plot, comparison }, signal) {
  const first = headline(result);
  if (!first) return [quiet("There is no result.")];
  const [name, value] = first;
  const system = [result.solute, result.solvent].filter(Boolean).join(" in ");
  return [
    card(
      `${nameIn(result, name)} ± standard uncertainty`,
      h("p", "headline", measured(value)),
      value.uncertainty ? h("p", "", expanded(value)) : null,
      quiet(
        [system, unbroken(conditions(result)), ...sweptValues(result)].filter(Boolean).join(", "),
      ),
      result.warnings.map((w) => notice("warn", w.message, " ", h("b", "", w.remedy))),
    ),
    h(
      "div",
      "columns",
      h(
        "div",
        "stack",
        plot.points.length > 1 && card("Readings and fit", fitPlots(plot, signal)),
        particulars(result),
      ),
      h(
        "div",
        "stack",
        budget(value, result.method === "custom"),
        comparison && beside(comparison),
      ),
    ),
  ];
}

/**
 * A result of the first release records no coverage factor: twice its uncertainty covers 95 %.
 * @param {Measured} result
 */
function expanded({
  value,
  unit,
  uncertainty,
  coverage_factor: factor = 2,
  degrees_of_freedom: freedom,
}) {
  const interval = unbroken(measured({ value, uncertainty: factor * (uncertainty ?? 0), unit }));
  const basis = freedom
    ? `${freedom > 1000 ? "over 1000" : Number(freedom.toPrecision(2))} degrees of freedom`
    : "stored by an earlier version, whose standard uncertainty includes Student's t/2";
  return `With its expanded uncertainty: ${interval} (95 %, k\u00a0=\u00a0${factor.toFixed(2)}, ${basis})`;
}

/** @param {Comparison} comparison */
const beside = ({ verdict, plausible, unit, published = [], earlier = [] }) =>
  card(
    "Beside other values",
    plausible === false ? notice("warn", typeset(verdict)) : h("p", "", typeset(verdict)),
    published.length > 0 && [h("h3", "", "Published"), measurements(published, unit)],
    earlier.length > 0 && [h("h3", "", "This lab"), measurements(earlier, unit)],
  );

/**
 * Shares are of the variance, so they add up to the whole.
 * @param {Measured} result
 * @param {boolean} inUnits for a reading, of which a percentage means nothing
 */
function budget({ value, unit, uncertainty, budget: lines, origins }, inUnits) {
  const entries = Object.entries(lines).map(([source, part]) => {
    const percent = value ? Math.abs((100 * part) / value) : 0;
    const size = percent < 0.001 ? "< 0.001" : significant(percent, 2);
    const share = uncertainty ? (part / uncertainty) ** 2 : 0;
    return h(
      "div",
      "share",
      h("span", "", words(source), h("span", "quiet small", ` ${ORIGINS[origins[source]] ?? ""}`)),
      h("span", "", inUnits ? measured({ value: part, unit }, 2) : `${size} %`),
      h("progress", { value: share, "aria-label": `Share of the variance from ${source}` }),
    );
  });
  return card("Uncertainty budget", entries.length > 0 ? entries : quiet("None is given."));
}

/** @param {Result} result */
function particulars(result) {
  const { results, properties = [], notes = {}, rows } = result;
  const leftOut = rows?.left_out.map(([a, b]) => (a === b ? a : `${a}–${b}`)).join(", ");
  const used = properties.map((p) => [
    words(p.name),
    [wholeValue(p), h("div", "quiet small", p.source)],
  ]);
  return card(
    "Other results ± standard uncertainty",
    table(
      [],
      [
        ...Object.entries(results)
          .slice(1)
          .map(([name, value]) => [nameIn(result, name), wholeValue(value)]),
        ...Object.entries(notes).map(([name, text]) => [words(name), text]),
        ...(rows ? [["Rows", `${rows.used} used${leftOut ? `; left out: ${leftOut}` : ""}`]] : []),
      ],
    ),
    used.length > 0 && fold("Properties used", table([], used)),
  );
}
