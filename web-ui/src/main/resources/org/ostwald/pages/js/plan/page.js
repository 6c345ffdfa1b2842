// New run: a form built from what the rig describes, checked as it is filled in.

import { change } from "../actions.js";
import { request, substances } from "../api.js";
import { card, fill, h, quiet } from "../dom.js";
import { askChoice } from "../input/ask.js";
import { fieldButton, fieldFor, ownField } from "../input/fields.js";
import { stepsText } from "../input/steps.js";
import { live, onChange } from "../live.js";
import { messageOf, notice } from "../widgets.js";
import { renamed, usualName } from "./name.js";
import { queueCard } from "./queue.js";
import { planShelf } from "./shelf.js";
import { askToCheck, detailsCard, verdict } from "./verdict.js";

const NAME = ownField("name", "Name", "text", { required: false, otherwise: "Automatic" });

/** The plan being written. It outlives the page, so that a look at Now loses nothing. */
const draft = {
  /** @type {Values} */ values: {},
  /** The file that it came from, until it is edited: sent as it is, errors name its lines. */
  /** @type {Blob | string | undefined} */ source: undefined,
};

/** Puts a plan file into the form. @param {Blob | string} source */
export async function loadPlan(source) {
  /** @type {PlanCheck} */
  const check = await change("POST", "/plan-checks", source);
  if (!check.plan) throw new Error(check.objections.join(" "));
  const { steps } = check.plan;
  const values = Array.isArray(steps) ? { ...check.plan, steps: stepsText(steps) } : check.plan;
  // A name that only tells the substances must follow them when they are changed.
  if (values.name === usualName(values)) delete values.name;
  Object.assign(draft, { values, source });
}

/** @param {PageContext} context */
export function planPage({ root, rig, signal }) {
  const form = h("div", "form");
  const judgement = h("div", "stack");
  const particulars = h("div", "stack");
  let edition = 0;

  const method = () => rig.methods.find(({ id }) => id === draft.values.method) ?? rig.methods[0];
  const plan = () => draft.source ?? { ...draft.values, name: nameOf(draft.values, method()) };

  async function check() {
    const asked = ++edition;
    fill(particulars);
    const missing = method().fields.filter((f) => f.required && !(f.key in draft.values));
    if (missing.length > 0 && !draft.source) {
      const labels = missing.map((field) => field.label.split(",")[0].toLowerCase()).join(", ");
      return fill(judgement, quiet(`Still to choose: ${labels}.`));
    }
    if (!live.session?.may_control) return fill(judgement, askToCheck());
    fill(judgement, quiet("Checking…"));
    const checked = plan();
    const [answer, details] = await request("POST", "/plan-checks", checked).then(
      (found) => [verdict(found, checked, method().fields), detailsCard(found)],
      (error) => [notice("bad", messageOf(error))],
    );
    if (asked !== edition) return;
    fill(judgement, answer);
    fill(particulars, details);
  }

  /** The substances that the name was last true of. */
  let named = { ...draft.values };

  async function edited() {
    draft.source = undefined;
    const [before, { name }] = [named, draft.values];
    named = { ...draft.values };
    if (name && (before.solute !== named.solute || before.solvent !== named.solvent)) {
      fill(judgement);
      draft.values.name = renamed(String(name), before, named, await substances().catch(() => []));
      draw();
    } else check();
  }

  async function chooseMethod() {
    const options = rig.methods.map(({ id, title }) => ({ value: id, label: title }));
    const chosen = await askChoice("Method", options);
    const next = rig.methods.find(({ id }) => id === chosen);
    if (!next) return;
    const kept = next.fields.filter(({ key }) => key in draft.values);
    draft.values = Object.fromEntries(kept.map(({ key }) => [key, draft.values[key]]));
    Object.assign(draft.values, { method: next.id });
    draft.source = undefined;
    draw();
  }

  function draw() {
    draft.values.method ??= method().id;
    named = { ...draft.values };
    const { title, fields, sweepable } = method();
    // A custom plan works nothing out: its substances only label the results.
    const blank = method().id === "custom" ? { otherwise: "None" } : {};
    const known = new Set(["method", NAME.key, ...fields.map(({ key }) => key)]);
    const others = Object.keys(draft.values).filter((key) => !known.has(key));
    fill(
      form,
      h("div", "holder whole", fieldButton("Method", title, "", chooseMethod)),
      [...fields.filter(({ key }) => key !== NAME.key), NAME].map((field) =>
        fieldFor({ ...blank, ...field }, draft.values, edited, sweepable.includes(field.key)),
      ),
      others.length > 0 && h("p", "quiet whole", `The plan also sets: ${others.join(", ")}.`),
    );
    check();
  }

  const shelf = planShelf(root, {
    plan,
    name: () => nameOf(draft.values, method()),
    load: (source) => loadPlan(source).then(draw),
  });
  fill(
    root,
    h(
      "div",
      "columns",
      h("section", { class: "card", "aria-label": "Plan" }, form, shelf),
      h(
        "div",
        "stack",
        card("Check", judgement),
        queueCard((source) => loadPlan(source).then(draw), signal),
        particulars,
      ),
    ),
  );
  draw();

  let situation = situationNow();
  onChange(() => {
    if (situation !== situationNow()) check();
    situation = situationNow();
  }, signal);
}

/** What, besides the plan, decides what the check offers. */
const situationNow = () => `${live.session?.may_control} ${!live.status?.run}`;

/** @param {Values} values @param {MethodForm} method */
const nameOf = (values, method) => String(values.name || usualName(values) || method.title);
