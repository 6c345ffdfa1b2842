// What the rig makes of a plan, and the button that starts it.

import { change, logIn } from "../actions.js";
import { bullets, card, fold, h, quiet } from "../dom.js";
import { duration, typeset } from "../format.js";
import { icon } from "../icons.js";
import { confirm } from "../input/overlay.js";
import { live } from "../live.js";
import { inFormWords } from "./form-words.js";
import { button, notice, toast } from "../widgets.js";

export const askToCheck = () => [
  quiet("Log in to check this plan and start it."),
  button("Log in", logIn, "primary"),
];

/** @param {string} title @param {string[]} lines */
const listed = (title, lines) =>
  lines.length > 0 && h("div", "", h("h3", "", title), bullets(lines.map(typeset)));

/**
 * A line number helps with a file. On the form, only a custom plan's steps have lines to look at.
 * @param {string} objection @param {unknown} plan @param {Field[]} fields
 */
function placed(objection, plan, fields) {
  if (typeof plan === "string" || plan instanceof Blob) {
    return objection.replace(/^plan:(\d+)(:\d+)*: /, "Line $1 of the file: ");
  }
  const { steps } = /** @type {Values} */ (plan);
  const lines = typeof steps === "string" ? steps.split("\n").length : 0;
  const line = Number(/^plan(?::(\d+))*: /.exec(objection)?.[1]);
  return line <= lines
    ? objection.replace(/^\S+/, `Line ${line}:`)
    : inFormWords(objection, fields);
}

/**
 * @param {PlanCheck} check
 * @param {unknown} plan the very plan that was checked
 * @param {Field[]} fields
 */
export function verdict(check, plan, fields) {
  if (check.objections.length > 0) {
    return check.objections.map((why) => notice("bad", placed(why, plan, fields)));
  }
  const points = check.points > 0 && ` · ${check.points} point${check.points === 1 ? "" : "s"}`;
  const verb = live.status?.run ? "Queue" : "Start";
  return [
    h("p", "", h("b", "left", duration(check.expected_s)), h("span", "quiet", points)),
    button([icon("play"), verb], () => start(check, plan, verb), "primary"),

    listed("It uses", check.consumables),
    listed("It needs a person to", check.needs_person),
    check.cautions.length > 0 &&
      notice("warn", check.cautions.join(" "), " You can mend that under Control."),
  ];
}

/** These can fill several screens, so they come after the queue. @param {PlanCheck} check */
export const detailsCard = ({ objections, choices, stages }) =>
  objections.length === 0 &&
  card(
    "Details",
    listed("Ostwald chose", choices),
    fold(
      "Every step",
      stages.map((stage) => listed(`${stage.title} · ${duration(stage.expected_s)}`, stage.steps)),
    ),
  );

/** @param {PlanCheck} check @param {unknown} plan @param {string} verb */
async function start(check, plan, verb) {
  const when = verb === "Start" ? "now" : "by itself when the runs before it have ended";
  const consequence = `It begins ${when}, and takes about ${duration(check.expected_s)}.`;
  /** @param {Status} status */
  const stands = ({ run }) => !run === (verb === "Start");
  if (
    !(await confirm(`${verb} “${check.name}”?`, consequence, `${verb} the run`, "primary", stands))
  )
    return;
  const { id } = await change("POST", `/runs?only=${verb.toLowerCase()}`, plan);
  if (id) location.hash = "#/now";
  else toast("The plan is in the queue.");
}
