// A prediction: the recommended value, what has been measured nearby, and every model.

import { card, h, quiet, table } from "../dom.js";
import { NONE, approximate, conditions, significant, unbroken, words } from "../format.js";
import { notice } from "../widgets.js";
import { xyChart } from "../xy-chart.js";

/** Beyond 100 %, a percentage would suggest the same error both ways. @param {number} [error] */
const errorText = (error) =>
  error === undefined
    ? ""
    : error >= 1
      ? `a factor of ${Math.round(1 + error)}`
      : `${significant(100 * error, error < 0.1 ? 1 : 2)} %`;

/** @param {(string | false | undefined)[]} remarks */
const remarksOf = (...remarks) => h("div", "quiet small", remarks.filter(Boolean).join("; "));

/** Only a density is predicted to better than a per cent. @param {string} unit */
const digitsOf = (unit) => (unit === "kg/m3" ? 4 : 3);

/** @param {Published[]} values @param {string} unit */
export const measurements = (values, unit) =>
  table(
    [],
    values.map((one) => [
      [unbroken(conditions(one)), remarksOf(one.source)],
      figure(one.value, unit, 4),
    ]),
  );

/** @param {number | undefined} value @param {string} unit */
const figure = (value, unit, digits = digitsOf(unit)) =>
  h("b", "figure", value === undefined ? NONE : approximate(value, unit, digits));

/** @param {Prediction} prediction @param {string} property @param {AbortSignal} signal */
export function answerView(prediction, property, signal) {
  const { points, plot, unit, nearby = [] } = prediction;
  const basis = { partial: " at 1 atm partial pressure", total: " at the total pressure" };
  const title = prediction.basis
    ? `Mole fraction${basis[/** @type {"partial" | "total"} */ (prediction.basis)]}`
    : property === "diffusivity"
      ? "Diffusivity at infinite dilution"
      : `${words(property)} of the solvent`;
  if (points && plot) return [card(title, plot.series && xyChart(plot, signal), sweep(points))];
  return [
    card(title, recommended(prediction)),
    nearby.length > 0 && card("Published values", measurements(nearby, unit)),
    card("Every model", models(prediction)),
  ];
}

/** @param {Prediction} prediction */
function recommended({
  value,
  unit,
  reason,
  recommended: id,
  typical_error: error,
  why,
  cautions,
}) {
  if (value === undefined) return [notice("warn", `No value can be recommended: ${reason}.`)];
  return [
    h("p", "headline", approximate(value, unit, digitsOf(unit))),
    h(
      "p",
      "",
      "Model: ",
      h("b", "", id),
      error !== undefined && `; typical error ${errorText(error)}.`,
    ),
    quiet(why),
    cautions?.length ? notice("warn", `The error may be larger: ${cautions.join("; ")}.`) : null,
  ];
}

/** @param {Prediction} prediction */
function models({ models: all = [], recommended: best, unit }) {
  /** @param {Estimate} model */
  const rank = ({ id, value, cautions }) =>
    value === undefined ? 3 : id === best ? 0 : cautions?.length ? 2 : 1;
  const rows = [...all]
    .sort((a, b) => rank(a) - rank(b))
    .map(({ id, value, reason, typical_error: error, confirmed, cautions = [] }) => [
      [
        id,
        remarksOf(
          id === best && "recommended",
          !confirmed && "unconfirmed",
          error !== undefined && `typical error ${errorText(error)}`,
          reason,
          ...cautions,
        ),
      ],
      figure(value, unit),
    ]);
  return table([], rows);
}

/** @param {Prediction[]} points */
const sweep = (points) =>
  table(
    [],
    points.map((point) => {
      const { recommended: id, typical_error: error, reason, cautions = [] } = point;
      const remarks = remarksOf(id ?? reason, errorText(error), ...cautions);
      return [[conditions(point), remarks], figure(point.value, point.unit)];
    }),
  );
