// The on-screen keypad and keyboard. They type into an input, which a real keyboard can use too.

import { fill, h } from "../dom.js";
import { icon } from "../icons.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Typed */

const LETTERS = ["qwertyuiop", "asdfghjkl-", "zxcvbnm,."];
const LAYERS = {
  small: LETTERS,
  capital: LETTERS.map((letters) => letters.toUpperCase()),
  digits: ["1234567890", "°±%/()+=:;", "!?@#&*_,."],
  signs: ["[]{}<>^~|\\", "$€£µ²³'\"`-", "äöüéèàñç·"],
};

/** The bench's screen has no keyboard; a phone brings its own, and a desk has a real one. */
const touchScreen = matchMedia(
  "(min-width: 600px) and ((any-pointer: coarse) or (max-height: 600px))",
);
export const needsKeyboard = () => touchScreen.matches;

/** @param {import("../dom.js").Child} face @param {() => void} press @param {string} [name] */
function key(face, press, name) {
  const element = h(
    "button",
    { type: "button", tabindex: -1, "aria-label": name, "data-repeats": true },
    face,
  );
  // The input keeps the focus, and with it the selection.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("click", press);
  return element;
}

/** @param {Typed} input @param {string} text empty rubs out */
export function type(input, text) {
  const end = input.selectionEnd ?? input.value.length;
  const start = input.selectionStart ?? end;
  input.setRangeText(text, text || start < end ? start : Math.max(0, start - 1), end, "end");
  input.dispatchEvent(new Event("input"));
}

/** @param {Typed} input @param {string} characters */
const keysFor = (input, characters) =>
  [...characters].map((c) => key(c === "-" ? "−" : c, () => type(input, c)));

/** @param {Typed} input */
const eraser = (input) => key(icon("erase"), () => type(input, ""), "Rub out");

/** @param {Typed} input */
export const keypad = (input) =>
  h(
    "div",
    "keypad",
    keysFor(input, "789"),
    eraser(input),
    keysFor(input, "456-123"),
    key("±", () => type(input, " ± ")),
    keysFor(input, "0.e"),
    key("C", () => (input.select(), type(input, "")), "Clear"),
  );

/** @param {Typed} input */
export function keyboard(input) {
  const board = h("div", "keyboard");
  /** @param {keyof typeof LAYERS} layer */
  const show = (layer) => {
    const letters = layer === "small" || layer === "capital";
    const [top, middle, bottom] = LAYERS[layer].map((line) => keysFor(input, line));
    const shifted = /** @type {const} */ ({
      small: "capital",
      capital: "small",
      digits: "signs",
      signs: "digits",
    })[layer];
    fill(
      board,
      h("div", "", top, eraser(input)),
      h(
        "div",
        "",
        middle,
        key(letters ? "123" : "abc", () => show(letters ? "digits" : "small")),
      ),
      h(
        "div",
        "",
        key(letters ? "Aa" : "#+=", () => show(shifted), "Shift"),
        bottom,
        key("space", () => type(input, " ")),
      ),
    );
  };
  show("small");
  // A phone that is turned upright has no room for these keys, and brings its own.
  const giveWay = () => {
    board.remove();
    input.removeAttribute("inputmode");
  };
  // The latest keyboard alone is watched, so that closed panels are not kept in memory.
  touchScreen.onchange = giveWay;
  return board;
}
