// Fits across results, each with its equation, its constants and its plot.

import { card, h, quiet, table } from "./dom.js";
import { typeset, words } from "./format.js";
import { wholeValue } from "./widgets.js";
import { xyChart } from "./xy-chart.js";

/** @param {Fit[]} fits @param {AbortSignal} signal */
export const fitCards = (fits, signal) => fits.map((fit) => fitCard(fit, signal));

/** @param {Fit} fit @param {AbortSignal} signal */
function fitCard({ title, at, solute, solvent, equation, parameters, plot, notes = [] }, signal) {
  const rows = Object.entries(parameters).map(([name, { value, standard_error, unit }]) => [
    name.length > 3 ? words(name) : name,
    wholeValue({ value, uncertainty: standard_error, unit }),
  ]);
  return card(
    at ? `${title}, ${at}` : title,
    h("b", "", [solute, solvent].filter(Boolean).join(" in ")),
    h("p", "", equation),
    table(["Constant", "Value ± standard error"], rows),
    notes.map((note) => quiet(typeset(note))),
    xyChart(plot, signal),
  );
}
