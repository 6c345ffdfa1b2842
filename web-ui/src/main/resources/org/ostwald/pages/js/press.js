// While a control is being pressed the page holds still. A control that was replaced or moved
// between the touch and the lift would lose the tap, or hand it to its neighbour.

export const CONTROLS = "a, button, summary, input, textarea";

/** A finger that rests on a button must not keep an alarm off the screen. */
const LONGEST_MS = 1500;

/** The changes that wait for the press to end. @type {Map<unknown, () => void>} */
const waiting = new Map();
let pressing = false;
let timer = 0;

/**
 * Changes the page now, or else when the press in hand has ended.
 * @param {unknown} subject a later change of the same subject replaces one that still waits
 * @param {() => void} change
 */
export function betweenPresses(subject, change) {
  waiting.delete(subject);
  if (pressing) waiting.set(subject, change);
  else change();
}

function catchUp() {
  for (const [subject, change] of waiting) {
    if (pressing) return;
    waiting.delete(subject);
    change();
  }
}

/** The control acts first, while it is still on the page. */
function release() {
  clearTimeout(timer);
  pressing = false;
  setTimeout(catchUp);
}

/** A control that acts for as long as it is held needs the readings to go on. @param {Event} event */
function begin({ target, defaultPrevented: dropped }) {
  if (!(target instanceof Element) || !target.closest(CONTROLS)) return;
  if (target.closest("[data-held]")) return;
  // These act on nothing, and may bring no click to end the press.
  if (dropped || target.closest(":disabled")) return;
  pressing = true;
  clearTimeout(timer);
  timer = window.setTimeout(release, LONGEST_MS);
}

export function holdStillUnderPresses() {
  addEventListener("pointerdown", begin, true);
  for (const type of ["click", "pointercancel"]) addEventListener(type, release, true);
}
