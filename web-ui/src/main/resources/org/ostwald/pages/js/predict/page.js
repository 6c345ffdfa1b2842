// Predict: what to expect of a pair, before the run.

import { get } from "../api.js";
import { fill, h, quiet } from "../dom.js";
import { fieldFor, ownField } from "../input/fields.js";
import { messageOf, notice, segments } from "../widgets.js";
import { answerView } from "./answer.js";

const CELSIUS = { unit: "°C", example: "25" };
const KILOPASCALS = { unit: "kPa", example: "500", required: false, otherwise: "1 atm" };
const NO_RANGE = { required: false, otherwise: "No range" };

const FIELDS = [
  ownField("solute", "Solute", "substance"),
  ownField("solvent", "Solvent", "liquid"),
  ownField("temperature", "Temperature", "quantity", CELSIUS),
  ownField("hottest", "Up to", "quantity", { ...CELSIUS, ...NO_RANGE }),
  ownField("pressure", "Total pressure", "quantity", KILOPASCALS),
  ownField("highest", "Up to", "quantity", { ...KILOPASCALS, ...NO_RANGE }),
];

/** What was last asked, which outlives the page. @type {Values} */
const values = { property: "solubility", temperature: "25 °C" };

/** @param {unknown} from @param {unknown} to */
const range = (from, to) => (to ? `${from ?? "1 atm"} to ${to}` : String(from ?? ""));

/** @param {PageContext} context */
export function predictPage({ root, signal }) {
  const answer = h("div", "stack");
  let showing = new AbortController();
  signal.addEventListener("abort", () => showing.abort());

  async function predict() {
    showing.abort();
    const { signal: current } = (showing = new AbortController());
    const ofSolvent = values.property === "density" || values.property === "viscosity";
    fields[0].hidden = ofSolvent;
    fields[1].classList.toggle("whole", ofSolvent);
    if (!values.solvent || !(ofSolvent || values.solute)) {
      return fill(
        answer,
        quiet(ofSolvent ? "Choose a solvent." : "Choose a solute and a solvent."),
      );
    }
    fill(answer, quiet("Predicting…"));
    const view = await get(`/predictions/${values.property}`, {
      solute: ofSolvent ? "" : String(values.solute),
      solvent: String(values.solvent),
      temperature: range(values.temperature, values.hottest),
      pressure: range(values.pressure, values.highest),
    }).then(
      (prediction) => answerView(prediction, String(values.property), current),
      (error) => notice("bad", messageOf(error)),
    );
    if (!current.aborted) fill(answer, view);
  }

  /** @type {[string, unknown][]} */
  const properties = [
    ["Solubility", "solubility"],
    ["Diffusivity", "diffusivity"],
    ["Density", "density"],
    ["Viscosity", "viscosity"],
  ];
  const choice = segments(properties, values.property, (property) => {
    values.property = property;
    predict();
  });
  const fields = FIELDS.map((field) => fieldFor(field, values, predict));
  const question = h(
    "section",
    { class: "card", "aria-label": "Question" },
    choice,
    h("div", "form", fields),
  );
  fill(root, h("div", "columns asking", question, answer));
  predict();
}
