import { h } from "./dom.js";
import { measured, unbroken, words } from "./format.js";
import { icon } from "./icons.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./icons.js").Icon} Icon */
/** @typedef {"good" | "warn" | "bad" | "plain"} Tone */

const TOAST_MS = 7000;

/**
 * Says what came of an action, for a few seconds. It takes the place of the last, except that plain
 * news, such as what another person did, has a place of its own and so hides no refusal.
 * @param {string} text
 * @param {Tone} tone
 */
export function toast(text, tone = "good") {
  const box = /** @type {HTMLElement} */ (document.getElementById("toast"));
  const said = notice(tone, text);
  box.querySelector(tone === "plain" ? ".plain" : ".notice:not(.plain)")?.remove();
  box.append(said);
  setTimeout(() => said.remove(), tone === "good" ? TOAST_MS / 2 : TOAST_MS);
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** Runs an action, and tells the user if it fails. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    toast(messageOf(error), "bad");
  }
}

/**
 * A button that ignores further touches until its action is done, so a bounce starts nothing twice.
 * @param {Child} label
 * @param {() => unknown} action
 * @param {import("./dom.js").Attributes | string} attributes
 */
export function button(label, action, attributes = "") {
  const element = h("button", attributes, label);
  element.type = "button";
  element.addEventListener("click", async () => {
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    await attempt(action);
    element.ariaBusy = null;
  });
  return element;
}

/** @param {Icon} name @param {string} label @param {() => unknown} action */
export const iconButton = (name, label, action) =>
  button(icon(name), action, { "aria-label": label, title: label });

/** @param {Child[]} children */
export const row = (...children) => h("div", "row", ...children);

/** @type {Record<Tone, Icon>} */
const NOTICE_ICONS = { good: "tick", warn: "alarm", bad: "alarm", plain: "person" };

/** @param {Tone} tone @param {Child[]} children */
export const notice = (tone, ...children) =>
  h("div", `notice ${tone}`, icon(NOTICE_ICONS[tone]), h("div", "", ...children));

/** @type {Record<string, [Icon, Tone]>} */
const STATES = {
  idle: ["idle", "plain"],
  manual: ["control", "warn"],
  running: ["play", "good"],
  waiting: ["person", "warn"],
  paused: ["pause", "warn"],
  held: ["alarm", "warn"],
  latched: ["lock", "bad"],
  completed: ["tick", "good"],
  failed: ["cross", "bad"],
  aborted: ["stop", "plain"],
  interrupted: ["stale", "warn"],
  stale: ["stale", "bad"],
};

/** The state of the rig or of a run, as a shape, a word and a colour. @param {string} state */
export function stateBadge(state) {
  const [shape, tone] = STATES[state] ?? STATES.idle;
  return h("span", `badge ${tone}`, icon(shape), words(state));
}

/** For a table's cell, where a line may end only before the unit. @param {Parameters<typeof measured>[0]} result */
export const wholeValue = (result) => h("span", "whole-value", unbroken(measured(result)));

export const simulatedTag = () => h("span", "simulated", "Simulated");

/**
 * Buttons of which one is pressed.
 * @template T
 * @param {[string, T][]} options labels and values
 * @param {T} chosen
 * @param {(value: T) => unknown} choose
 */
export function segments(options, chosen, choose) {
  /** @type {HTMLElement[]} */
  const buttons = options.map(([label, value], index) =>
    button(label, () => (press(index), choose(value))),
  );
  /** @param {number} index */
  const press = (index) => buttons.forEach((b, i) => (b.ariaPressed = String(i === index)));
  press(options.findIndex(([, value]) => value === chosen));
  return h("div", { class: "segments", role: "group" }, buttons);
}

/**
 * A button that opens the file chooser. A file dropped on `dropZone` does the same.
 * @param {string} label
 * @param {HTMLElement} dropZone
 * @param {(first: File, all: File[]) => unknown} take
 * @param {boolean} multiple whether several may be chosen
 */
export function fileButton(label, dropZone, take, multiple = false) {
  const input = h("input", { type: "file", hidden: true, multiple });
  /** @param {FileList | null | undefined} files */
  const takeAll = (files) => {
    const all = [...(files ?? [])];
    if (all.length > 0) attempt(() => take(all[0], all));
  };
  input.addEventListener("change", () => {
    takeAll(input.files);
    input.value = "";
  });
  dropZone.addEventListener("dragover", (event) => event.preventDefault());
  dropZone.addEventListener("drop", (event) => {
    event.preventDefault();
    takeAll(event.dataTransfer?.files);
  });
  return [input, button([icon("upload"), label], () => input.click())];
}
