// A form made from a description of its fields. Each is a large button that opens a panel.

import { fill, h } from "../dom.js";
import { prettyUnit } from "../format.js";
import { icon } from "../icons.js";
import { button, iconButton, row, segments } from "../widgets.js";
import { askChoice, askCount, askNumber, askSubstance, askText } from "./ask.js";
import { askSteps } from "./steps.js";

/**
 * @param {string} label
 * @param {string} value
 * @param {string} otherwise what an empty field says
 * @param {() => unknown} open
 */
export const fieldButton = (label, value, otherwise, open) =>
  button(
    [
      h("span", "label", label),
      " ",
      h("span", value ? "value" : "value quiet", value || otherwise),
    ],
    open,
    "field",
  );

/**
 * @param {Field} field
 * @param {Values} values is changed in place
 * @param {() => void} changed
 * @param {boolean} sweeps whether a number may have several values
 */
export function fieldFor(field, values, changed, sweeps = false) {
  const holder = h("div", `holder ${field.kind}`);
  const draw = () => {
    const value = values[field.key];
    holder.classList.toggle("whole", Array.isArray(value));
    fill(holder, (sweeps ? sweep : control)(field, value, set));
  };
  /** @param {unknown} value undefined leaves it as it is; empty takes the key out */
  const set = (value) => {
    if (value === undefined) return;
    if (value === "" || (Array.isArray(value) && value.length === 0)) delete values[field.key];
    else values[field.key] = value;
    draw();
    [...holder.querySelectorAll("button")].at(-1)?.focus({ preventScroll: true });
    changed();
  };
  draw();
  return holder;
}

/**
 * One number with a button for another, or several, each of which the run will measure at.
 * @param {Field} field @param {unknown} value @param {(value: unknown) => void} set
 */
function sweep(field, value, set) {
  const items = [value ?? []].flat().map(String);
  /** @param {string[]} list */
  const setAll = (list) => set(list.length === 1 ? list[0] : list);
  if (Array.isArray(value)) return chips(field, items, setAll);
  const another = () => addTo(field, items, setAll);
  return [
    control(field, value, set),
    items.length > 0 && iconButton("add", `Another value: ${field.label}`, another),
  ];
}

/** @param {Field} field @param {string} text @param {(value: unknown) => void} set */
const steps = (field, text, set) =>
  button(
    [
      h("span", "label", field.label),
      " ",
      text ? h("pre", "", text) : h("span", "value quiet", "Write…"),
    ],
    async () => set(await askSteps(text)),
    "field",
  );

/** @param {Field} field @param {unknown} value @param {(value: unknown) => void} set */
function control(field, value, set) {
  if (field.kind === "steps") return steps(field, String(value ?? ""), set);
  if (field.kind === "quantity-list") return chips(field, [value ?? []].flat().map(String), set);
  if (field.kind === "flag") {
    /** @type {[string, unknown][]} */
    const options = [
      ["Default", ""],
      ["Yes", true],
      ["No", false],
    ];
    return h("div", "field", h("span", "label", field.label), segments(options, value ?? "", set));
  }
  const text = String(value ?? "");
  const otherwise = field.required ? (field.otherwise ?? "Choose…") : meaningOfEmpty(field);
  return fieldButton(field.label, text, otherwise, async () => set(await ask(field, text)));
}

/** @param {Pick<Field, "kind" | "otherwise">} field */
const meaningOfEmpty = ({ kind, otherwise }) =>
  otherwise ?? (kind === "name" || kind === "text" ? "None" : "Automatic");

/** @param {Field} field */
const hintFor = ({ example, unit, required, kind, otherwise }) =>
  (example ? `For example ${`${example} ${prettyUnit(unit)}`.trim()}. ` : "") +
  (required || kind === "quantity-list"
    ? ""
    : `Empty means: ${meaningOfEmpty({ kind, otherwise }).toLowerCase()}.`);

/** @param {Field} field @param {string} value */
async function ask(field, value) {
  const { label, kind, unit } = field;
  const asking = { value, hint: hintFor(field), optional: !field.required };
  if (kind === "text") return askText(label, asking);
  if (kind === "name")
    return (await import("../history/names.js")).askName(field.key, label, value);
  if (kind === "quantity") return askNumber(label, unit, asking);
  if (kind === "count") {
    const typed = await askCount(label, asking);
    return typed && Number(typed);
  }
  if (kind !== "choice") return askSubstance(label, kind, value);
  const options = field.choices.map((choice) => ({ value: choice, label: choice }));
  return askChoice(
    label,
    field.required ? options : [{ value: "", label: meaningOfEmpty(field) }, ...options],
  );
}

/** @param {Field} field @param {string[]} items @param {(items: string[]) => void} set */
async function addTo(field, items, set) {
  const hint = hintFor({ ...field, required: true });
  const item = await (field.kind === "count"
    ? askCount(field.label, { hint })
    : askNumber(field.label, field.unit, { hint }));
  if (item) set([...items, item]);
}

/** @param {Field} field @param {string[]} items @param {(items: string[]) => void} set */
function chips(field, items, set) {
  const add = () => addTo(field, items, set);
  return h(
    "div",
    { class: "field", role: "group", "aria-label": field.label },
    h("span", "label", field.label, !field.required && " (optional)"),
    row(
      items.map((item, index) =>
        button([item, icon("cross")], () => set(items.filter((_, i) => i !== index)), {
          class: "chip",
          "aria-label": `Remove ${item}`,
        }),
      ),
      button([icon("add"), "Add"], add),
    ),
  );
}

/**
 * A field of the pages' own.
 * @param {string} key
 * @param {string} label
 * @param {Field["kind"]} kind
 * @param {Partial<Field>} rest
 * @returns {Field}
 */
export const ownField = (key, label, kind, rest = {}) => ({
  ...{ key, label, kind, unit: "", required: true, example: "", choices: [] },
  ...rest,
});
