import { change, requireControl } from "../actions.js";
import { get } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { prettyUnit, withUncertainty } from "../format.js";
import { askNumber } from "../input/ask.js";
import { confirm } from "../input/overlay.js";
import { watch } from "../live.js";
import { attempt, button, toast } from "../widgets.js";

/** The calibrations in force, each of which can be typed anew. @param {AbortSignal} signal */
export function calibrationsCard(signal) {
  const list = h("div", "form");
  const load = async () => {
    /** @type {Calibration[]} */
    const all = await get("/calibrations");
    fill(list, all.length > 0 ? all.map((one) => entry(one, load)) : quiet("This rig has none."));
  };
  /** @type {string | undefined} */
  let loadedAfter;
  // A run that ends may have stored one.
  watch(({ last_run_id: id }) => {
    if (id !== loadedAfter) attempt(load);
    loadedAfter = id;
  }, signal);
  return card("Calibrations", list);
}

/** @param {Calibration} calibration @param {() => Promise<void>} reload */
function entry({ name, label, value, uncertainty, unit, date, source }, reload) {
  const edit = async () => {
    await requireControl();
    const typed = await askNumber(label, unit, { hint: "Give its uncertainty too, after ±." });
    if (!typed) return;
    const consequence = `${label} becomes ${typed} for every later run.`;
    if (!(await confirm("Change this calibration?", consequence, "Change it"))) return;
    await change("PUT", `/calibrations/${encodeURIComponent(name)}`, { value: typed });
    toast("The calibration is stored.");
    await reload();
  };
  return button(
    [
      h("span", "label", label),
      value == null
        ? h("span", "value quiet", "Not calibrated")
        : h("span", "value", `${withUncertainty(value, uncertainty)} ${prettyUnit(unit)}`),
      date && h("span", "quiet small", `${date} · ${source}`),
    ],
    edit,
    "field",
  );
}
