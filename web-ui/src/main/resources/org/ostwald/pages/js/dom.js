// Builds elements. A string child always becomes text, never markup.

import { betweenPresses } from "./press.js";

/** @typedef {Node | string | number | null | undefined | false} Leaf */
/** @typedef {Leaf | Leaf[]} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/** @param {Child[]} children */
const nodes = (children) =>
  children
    .flat()
    .filter((child) => child != null && child !== false)
    .map((child) => (child instanceof Node ? child : String(child)));

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes | string} attributes a string is the class
 * @param {Child[]} children
 */
function dress(element, attributes, children) {
  const all = typeof attributes === "string" ? { class: attributes || undefined } : attributes;
  for (const [name, value] of Object.entries(all)) {
    if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes | string} attributes
 * @param {Child[]} children
 */
export const h = (tag, attributes = "", ...children) =>
  dress(document.createElement(tag), attributes, children);

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes | string} attributes
 * @param {Child[]} children
 * @returns {SVGElement}
 */
export const svg = (tag, attributes = "", ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * Replaces what an element holds, though never under a finger. A fold that was open stays open.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const replace = () => {
    const folds = () => [...element.querySelectorAll("details")];
    const opened = folds()
      .filter((one) => one.open)
      .map(titleOf);
    element.replaceChildren(...nodes(children));
    for (const one of folds()) one.open ||= opened.includes(titleOf(one));
  };
  if (element.isConnected) betweenPresses(element, replace);
  else replace();
}

/** @param {HTMLDetailsElement} details */
const titleOf = (details) => details.firstElementChild?.textContent;

/** @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Fills an element anew only when what it shows has changed, so that its buttons keep the
 * keyboard's focus and its text stays selected.
 * @param {Element} element
 * @returns {(shown: unknown, build: () => Child) => void}
 */
export function refiller(element) {
  let last = "";
  return (shown, build) => {
    const key = JSON.stringify([shown]);
    if (key !== last) fill(element, build());
    last = key;
  };
}

/** @param {string} title @param {Child[]} children */
export const card = (title, ...children) =>
  h("section", { class: "card", "aria-label": title }, h("h2", "", title), ...children);

/** @param {string[]} headings @param {Child[][]} rows */
export const table = (headings, rows) =>
  h(
    "table",
    "",
    headings.length > 0 &&
      h(
        "thead",
        "",
        h(
          "tr",
          "",
          headings.map((heading) => h("th", "", heading)),
        ),
      ),
    h(
      "tbody",
      "",
      rows.map((cells) =>
        h(
          "tr",
          "",
          cells.map((cell) => h("td", "", cell)),
        ),
      ),
    ),
  );

/** @param {string[]} lines */
export const bullets = (lines) =>
  h(
    "ul",
    "bullets",
    lines.map((line) => h("li", "", line)),
  );

/** @param {string} summary @param {Child[]} children */
export const fold = (summary, ...children) =>
  h("details", "", h("summary", "", summary), ...children);

/** @param {Child[]} children */
export const quiet = (...children) => h("p", "quiet", ...children);
