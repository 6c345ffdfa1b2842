import { askChoice, askText } from "../input/ask.js";

/** @type {Record<string, string>} */
const ROW_KEYS = { "exclude rows": "For example 3, 7-9", window: "For example 10 min to 50 min" };
const ANOTHER = "Another key…";

/**
 * Asks which key of a sheet to correct, and to what. What `apply` throws is shown in the panel.
 * @param {Record<string, string>} keys the sheet's own
 * @param {string[]} others keys that it could have
 * @param {(key: string, value: string) => Promise<unknown>} apply
 * @returns {Promise<boolean>} whether a correction was made
 */
export async function correctKey(keys, others, apply) {
  const names = [...new Set([...Object.keys(keys), ...others, ...Object.keys(ROW_KEYS), ANOTHER])];
  const options = names.map((name) => ({ value: name, label: name }));
  const chosen = await askChoice("Input", options);
  const key = chosen === ANOTHER ? await askText("Name of the key") : chosen;
  if (!key) return false;
  const typed = await askText(key, {
    value: keys[key],
    hint: ROW_KEYS[key] ?? "Give the unit too. Empty takes the key out.",
    submit: (value) => apply(key, value),
  });
  return typed !== undefined;
}
