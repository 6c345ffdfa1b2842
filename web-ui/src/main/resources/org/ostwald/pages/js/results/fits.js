// Fits across the chosen runs. They take the rig a while, so they are made when asked for.

import { get } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { fitCards } from "../fits.js";
import { button, messageOf, notice, row, segments } from "../widgets.js";

const NONE =
  "These results allow no fit, since neither temperature, pressure nor a swept key varies enough.";

/** @param {string[][]} runs the query that chooses them @param {AbortSignal} signal */
export function fitsAcross(runs, signal) {
  const how = { pool_methods: "false", weighted: "true" };
  const found = h("div", "tiles");
  const options = row(button("Fit these results", begin));
  let showing = new AbortController();
  signal.addEventListener("abort", () => showing.abort());

  async function show() {
    showing.abort();
    const { signal: current } = (showing = new AbortController());
    fill(found, quiet("Fitting…"));
    const view = await get("/fits", [...runs, ...Object.entries(how)]).then(
      (fits) => (fits.length > 0 ? fitCards(fits, current) : quiet(NONE)),
      (error) => notice("warn", messageOf(error)),
    );
    if (!current.aborted) fill(found, view);
  }

  function begin() {
    /** @param {keyof typeof how} key @param {string} no @param {string} yes */
    const either = (key, no, yes) =>
      segments(
        [
          [no, "false"],
          [yes, "true"],
        ],
        how[key],
        (value) => ((how[key] = value), show()),
      );
    fill(
      options,
      either("pool_methods", "Methods apart", "Pooled"),
      either("weighted", "Unweighted", "Weighted"),
    );
    return show();
  }

  return h("div", "stack", card("Fits", options), found);
}
