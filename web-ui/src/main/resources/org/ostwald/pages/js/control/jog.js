import { requireControl } from "../actions.js";
import { request } from "../api.js";
import { h } from "../dom.js";
import { words } from "../format.js";
import { live } from "../live.js";
import { attempt } from "../widgets.js";

/** The rig lets a jog lapse after 0.6 s, so a lost connection ends it as a lifted finger does. */
const REPEAT_MS = 150;

/** @param {string} target names the press @param {string} value */
const jog = (target, value) => request("POST", "/commands", { command: "jog", target, value });

/** The rig obeys no repeat of a press that Stop has ended, however late that repeat arrives. */
const namePress = () => `press-${Math.random().toString(36).slice(2, 8)}`;

/**
 * Moves the drive for as long as it is held, by finger, mouse or space bar.
 * @param {"forward" | "reverse"} direction
 * @param {AbortSignal} signal
 */
export function jogButton(direction, signal) {
  const element = h(
    "button",
    { type: "button", class: "jog grow", "data-repeats": true, "data-held": true },
    words(direction),
  );
  let held = false;
  let moving = false;
  /** @type {(value?: unknown) => void} */
  let wake = () => {};

  // One request at a time, so that the stop can never overtake a repeat.
  async function move() {
    moving = true;
    element.ariaPressed = "true";
    const name = namePress();
    try {
      while (held) {
        await jog(name, direction);
        if (held) await new Promise((resolve) => setTimeout((wake = resolve), REPEAT_MS));
      }
      await jog(name, "stop");
    } finally {
      moving = false;
      element.ariaPressed = null;
    }
  }

  const press = () => {
    if (element.matches(":disabled")) return;
    held = live.session?.may_control === true;
    if (!moving) attempt(held ? move : requireControl);
  };
  const release = () => {
    held = false;
    wake();
  };

  element.addEventListener("pointerdown", (event) => event.button === 0 && press());
  element.addEventListener("keydown", (event) => event.key === " " && !event.repeat && press());
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  for (const type of ["pointerup", "pointercancel", "pointerleave", "keyup", "blur"]) {
    element.addEventListener(type, release);
  }
  addEventListener("blur", release, { signal });
  document.addEventListener("visibilitychange", release, { signal });
  signal.addEventListener("abort", release);
  return element;
}
