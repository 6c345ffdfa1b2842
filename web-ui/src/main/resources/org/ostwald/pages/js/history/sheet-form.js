// One file on the form: the start of its table, its readings drawn, and a field for each key.

import { tryOut } from "../actions.js";
import { card, fold, h, quiet, table } from "../dom.js";
import { words } from "../format.js";
import { askChoice, askNumber, askSubstance, askText } from "../input/ask.js";
import { fieldButton } from "../input/fields.js";
import { button, row } from "../widgets.js";
import { xyChart } from "../xy-chart.js";
import { correctKey, readable } from "./correct.js";
import { askName } from "./names.js";
import { shapesForm, valueOf } from "./sheet-files.js";

/** @typedef {import("./sheet-files.js").Upload} Upload */

/** @type {Record<string, string>} */
const HINTS = {
  window: "Only the rows between two times are used, as in 6.8 min to 7.4 min.",
  "exclude rows": "For example 3, 7-9. Row 1 is the first under the header.",
  "injection time": "For example 30 s, or a list. Empty means the trace's time 0.",
  "tube radius": "The inner radius, which is half the bore.",
};

/** @param {SheetColumn} column */
const columnLabel = ({ position, heading, unit }) =>
  `${position}: ${heading}${unit ? ` (${unit})` : ""}`;

/** @param {string} name @param {SheetPreview} preview @param {AbortSignal} signal */
export function previewCard(name, { rows, columns, curve }, signal) {
  const first = (columns[0]?.cells ?? []).map((_, i) => columns.map(({ cells }) => cells[i]));
  const drawn =
    curve &&
    xyChart(
      {
        x_title: words(curve.across),
        y_title: words(curve.up),
        series: [{ name: "Readings", line: true, x: curve.x, y: curve.y }],
      },
      signal,
    );
  const start = h(
    "div",
    "stack",
    h("div", "sheet-rows", table(columns.map(columnLabel), first)),
    quiet(`${rows} row${rows === 1 ? "" : "s"} in all.`),
  );
  return card(`Preview of ${name}`, h("div", "tiles", start, drawn));
}

/**
 * @param {SheetField} field @param {string} value @param {SheetColumn[]} columns
 * @returns {Promise<string | undefined>} empty takes the key out
 */
async function ask({ key, kind, need, unit, choices }, value, columns) {
  const title = words(key);
  const none = need !== "required" && value ? [{ value: "", label: "None" }] : [];
  const shown = readable(value);
  if (kind === "name") return askName(key, title, value);
  if (kind === "substance") return askSubstance(title, key === "solvent" ? "liquid" : "any", value);
  if (kind === "choice") {
    return askChoice(title, [...choices.map((one) => ({ value: one, label: one })), ...none]);
  }
  if (kind === "column") {
    const options = columns.map((one) => ({ value: `${one.position}`, label: columnLabel(one) }));
    return askChoice(title, options);
  }
  const typed = await (kind === "text"
    ? askText(title, { value: shown, hint: HINTS[key] })
    : askNumber(title, unit, {
        value: shown,
        hint: HINTS[key],
        optional: need !== "required",
        submit: (number) =>
          tryOut("POST", `/sheets?${new URLSearchParams({ set: `${key}=${number}` })}`),
      }));
  return typed === shown ? undefined : typed;
}

/**
 * @param {Upload} upload
 * @param {(key: string, value: string) => unknown} enter
 */
export function inputsForm(upload, enter) {
  const { fields = [], keys = {}, preview } = upload.examined ?? {};
  const columns = preview?.columns ?? [];

  /** @param {SheetField} field */
  function control(field) {
    const { key, kind, need } = field;
    const value = valueOf(upload, key);
    const column = kind === "column" && columns.find((one) => `${one.position}` === value);
    const text = column ? columnLabel(column) : readable(value);
    const open = async () => {
      const typed = await ask(field, value, columns);
      if (typed !== undefined && typed !== value) await enter(key, typed);
    };
    const element = fieldButton(words(key), text, need === "required" ? "Needed" : "None", open);
    element.classList.toggle("needed", need === "required" && !value);
    return element;
  }

  // Whatever else the file or the user gave counts too, so it is shown and can be taken out.
  const given = Object.keys({ ...keys, ...upload.set })
    .filter((key) => valueOf(upload, key) && !fields.some((field) => field.key === key))
    .map((key) => ({ key, kind: "text", need: "rare", value: "", unit: "", choices: [] }));
  const all = [...fields, .../** @type {SheetField[]} */ (given)];
  const usual = all.filter(({ need }) => need !== "rare");
  /** @param {SheetField[]} some */
  const grid = (some) => some.length > 0 && h("div", "form", some.map(control));
  const another = () => correctKey({}, [], async (key, value) => void enter(key, value));
  const more = fold(
    "More inputs",
    grid(all.filter(({ need }) => need === "rare")),
    row(button("Another input", another)),
  );

  return h(
    "div",
    "stack sheet-form",
    grid(usual.filter(({ key }) => shapesForm(key))),
    grid(usual.filter(({ key }) => !shapesForm(key))),
    more,
  );
}
