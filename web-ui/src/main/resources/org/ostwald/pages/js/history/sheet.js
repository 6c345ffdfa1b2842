// A run sheet from elsewhere, reduced here and not stored.

import { change } from "../actions.js";
import { fill, quiet } from "../dom.js";
import { button, messageOf, notice } from "../widgets.js";
import { correctKey } from "./correct.js";
import { heading } from "./heading.js";
import { resultView } from "./result.js";

/** @type {{file: File, settings: Record<string, string>} | undefined} */
let upload;

/** @param {File} file */
export function takeSheet(file) {
  upload = { file, settings: {} };
  location.hash = "#/history/sheet";
}

/** @param {PageContext} context */
export async function sheetPage({ root, signal }) {
  if (!upload) return location.replace("#/history");
  const { file, settings } = upload;
  /** @type {Record<string, string>} */
  let keys = {};
  const correct = async () => {
    const usual = ["method", "solute", "solvent", "temperature", "pressure"];
    if (await correctKey(keys, usual, async (key, value) => (settings[key] = value)))
      await reduce();
  };
  const top = heading("#/history", file.name, "Not stored", button("Set an input", correct));

  async function reduce() {
    fill(root, top, quiet("Reducing…"));
    const pairs = Object.entries(settings).map(([key, value]) => ["set", `${key}=${value}`]);
    const query = new URLSearchParams([["name", file.name], ...pairs]);
    const given = pairs.length > 0 && quiet(`With ${pairs.map(([, pair]) => pair).join("; ")}.`);
    try {
      /** @type {Reduction} */
      const reduction = await change("POST", `/reductions?${query}`, file);
      keys = reduction.keys;
      const views = reduction.results.flatMap((drawn) => resultView(drawn, signal));
      fill(root, top, given, views);
    } catch (error) {
      keys = { ...keys, ...settings };
      fill(root, top, given, notice("bad", messageOf(error)));
    }
  }
  return reduce();
}
