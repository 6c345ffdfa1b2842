import { h } from "../dom.js";
import { icon } from "../icons.js";

/**
 * A page's title, after the way back.
 * @param {string} back
 * @param {string} title
 * @param {string} subtitle
 * @param {import("../dom.js").Child[]} tags
 */
export const heading = (back, title, subtitle, ...tags) =>
  h(
    "div",
    "heading",
    h("a", { class: "button", href: back, "aria-label": "Back" }, icon("left")),
    h("div", "", h("h1", "", title), h("p", "quiet small", subtitle)),
    h("div", "row", ...tags),
  );
