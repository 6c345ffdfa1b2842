// Asking for a number, some text or one of a list, by touch or by keyboard.

import { get, substances } from "../api.js";
import { fill, h, quiet } from "../dom.js";
import { prettyUnit } from "../format.js";
import { button, messageOf, notice, row } from "../widgets.js";
import { keyboard, keypad, needsKeyboard } from "./keys.js";
import { overlay } from "./overlay.js";

/**
 * @typedef {object} Asking
 * @property {string} [value] what is there at first; typing replaces it
 * @property {string} [hint]
 * @property {(answer: string) => unknown} [submit] checks, confirms and sends the answer. If it
 *   throws, the panel stays and says why; if it gives false, the panel just stays. So nothing that
 *   was typed is lost
 * @property {import("./overlay.js").Stands} [stands]
 */

const NUMBER = String.raw`[-+]?(\d+(?:[.,]\d*)?|[.,]\d+)(e[-+]?\d+)?`;
const BARE = new RegExp(`^${NUMBER}(\\s*±\\s*${NUMBER})?$`, "i");
const WITH_UNIT = new RegExp(`^${NUMBER}(\\s*±\\s*${NUMBER})?\\s*(?!e$)[°%µa-z]`, "i");

/** @param {string} title @param {string} value @param {boolean} onScreen */
function inputFor(title, value, onScreen) {
  const input = h("input", {
    "aria-label": title,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    inputmode: onScreen ? "none" : undefined,
  });
  input.value = value;
  input.select();
  return input;
}

/**
 * @param {string} title
 * @param {Asking} asking
 * @param {{look: string, entry: import("../dom.js").Child, keys: HTMLElement | false}} parts
 * @param {() => string} read throws when what is typed will not do
 * @returns {Promise<string | undefined>}
 */
function askWith(title, { hint, submit, stands }, { look, entry, keys }, read) {
  const ok = h("button", { type: "submit", class: "primary" }, "OK");
  // While the answer is on its way, the status may show its effect first.
  const unlessSending = stands && ((/** @type {Status} */ status) => ok.disabled || stands(status));
  return overlay(
    title,
    (close) => {
      const message = h("div", { role: "alert" }, hint && quiet(hint));
      const answers = row(
        button("Cancel", () => close()),
        ok,
      );
      const top = h("div", "asked", h("h1", "", title), h("div", "entry", entry), message);
      const form = h("form", `panel ${look}`, top, keys, answers);
      form.addEventListener("submit", async (event) => {
        event.preventDefault();
        ok.disabled = true;
        try {
          const answer = read();
          if ((await submit?.(answer)) !== false) close(answer);
        } catch (error) {
          fill(message, notice("bad", messageOf(error)));
        }
        ok.disabled = false;
      });
      return form;
    },
    unlessSending,
  );
}

/**
 * Gives the number with its unit, such as "25 °C"; a unit that is typed is kept.
 * @param {string} title
 * @param {string} unit
 * @param {Asking & {optional?: boolean}} asking optional allows an empty answer
 */
export function askNumber(title, unit, asking = {}) {
  const { value = "", optional } = asking;
  const bare = unit && value.endsWith(` ${unit}`) ? value.slice(0, -unit.length - 1) : value;
  const input = inputFor(title, bare, true);
  const entry = [input, h("span", "", prettyUnit(unit))];
  return askWith(title, asking, { look: "number", entry, keys: keypad(input) }, () => {
    const typed = input.value.trim().replaceAll("−", "-").replace("+/-", "±");
    if (BARE.test(typed)) return `${typed} ${unit}`.trim();
    if (WITH_UNIT.test(typed) || (optional && typed === "")) return typed;
    throw new Error("Enter a number.");
  });
}

/** A count, as digits. @param {string} title @param {Asking & {optional?: boolean}} asking */
export const askCount = (title, asking) =>
  askNumber(title, "", {
    ...asking,
    submit: (typed) => {
      if (!/^\d*$/.test(typed)) throw new Error("Enter a whole number.");
      return asking.submit?.(typed);
    },
  });

/** @param {string} title @param {Asking & {secret?: boolean}} asking */
export function askText(title, asking = {}) {
  const input = inputFor(title, asking.value ?? "", needsKeyboard());
  if (asking.secret) {
    input.type = "password";
    input.autocomplete = "current-password";
  }
  const parts = { look: "text", entry: input, keys: needsKeyboard() && keyboard(input) };
  return askWith(title, asking, parts, () => (asking.secret ? input.value : input.value.trim()));
}

/** @typedef {{value: string, label: string, also?: string, always?: boolean}} Option
 * `also` is searched too, and one that is `always` there comes after those that a search finds
 */

const LONGEST_UNSEARCHED = 8;

/**
 * @param {string} title
 * @param {Option[]} options
 * @returns {Promise<string | undefined>}
 */
export const askChoice = (title, options) =>
  overlay(title, (close) => {
    const searchable = options.length > LONGEST_UNSEARCHED;
    const input = inputFor(`Search: ${title}`, "", needsKeyboard());
    input.placeholder = "Search";
    const list = h("div", "options");
    const narrow = () => {
      const found = matching(options, input.value);
      const buttons = found.map(({ label, value }) => button(label, () => close(value)));
      fill(list, found.length > 0 ? buttons : quiet("Nothing matches."));
      list.scrollTop = 0;
    };
    input.addEventListener("input", narrow);
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      list.querySelector("button")?.click();
    });
    narrow();
    const cancel = button("Cancel", () => close());
    return h(
      "div",
      `panel choice ${searchable ? "searchable" : ""}`,
      h("div", "entry", h("h1", "", title), searchable && input, cancel),
      list,
      searchable && needsKeyboard() && keyboard(input),
    );
  });

/** The options that hold the text, the closest first. @param {Option[]} options @param {string} text */
function matching(options, text) {
  const wanted = text.trim().toLowerCase();
  if (wanted === "") return options;
  /** @param {Option} option */
  const distance = ({ label, also = "", always }) => {
    if (always) return 2000;
    const at = label.toLowerCase().replace(/^n-/, "").indexOf(wanted);
    if (at >= 0) return (at === 0 ? 0 : 100) + label.length;
    return `${label} ${also}`.toLowerCase().includes(wanted) ? 1000 : Infinity;
  };
  return options.filter((o) => distance(o) < Infinity).sort((a, b) => distance(a) - distance(b));
}

const TYPED = "\n";

/** @param {string} title @param {string} kind gas, liquid, or else any */
export async function askSubstance(title, kind, value = "") {
  const fitting = (await substances()).filter((s) => kind !== (s.gas ? "liquid" : "gas"));
  /** @type {Option[]} */
  const options = fitting.map(({ name, aliases, formula, cas }) => ({
    value: name,
    label: name,
    also: [...aliases, formula, cas].join(" "),
  }));
  const label = kind === "liquid" ? "Mixture or brine…" : "Salt or other…";
  if (kind !== "gas") options.unshift({ value: TYPED, label, always: true });
  const chosen = await askChoice(title, options);
  if (chosen !== TYPED) return chosen;
  if (kind === "liquid") return askRecipe(title, value);
  return (await askText(title, { value, hint: "For example KCl." })) || undefined;
}

/** The rig reads the recipe for any prediction, and says what is wrong with it. @param {string} title @param {string} value */
const askRecipe = (title, value) =>
  askText(title, {
    value,
    hint: "For example 30 wt% MEA + water, or water + 1 mol/kg NaCl.",
    submit: (solvent) => {
      if (!solvent) throw new Error("Enter the parts and their amounts.");
      return get("/predictions/density", { solvent, temperature: "25 °C" });
    },
  });
