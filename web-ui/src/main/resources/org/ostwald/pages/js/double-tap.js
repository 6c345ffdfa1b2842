// A finger in a glove bounces, and many people tap twice by habit. The second tap would land on
// whatever the first has put under it, such as the button that confirms. So it is dropped.

import { CONTROLS } from "./press.js";

const QUICK_MS = 450;
const NEAR_PX = 32;

/** Keys and the like are meant to be tapped in quick succession. */
const REPEATS = "[data-repeats]";

export function dropDoubleTaps() {
  let last = { ms: -Infinity, x: 0, y: 0, repeats: false };
  let dropping = false;

  /** @param {Event} event @param {string} selector */
  const isIn = ({ target }, selector) => target instanceof Element && !!target.closest(selector);

  /** @param {Event} event */
  function drop(event) {
    if (!dropping) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {PointerEvent} event */
  function down(event) {
    const quick = event.timeStamp - last.ms < QUICK_MS;
    const near = Math.hypot(event.clientX - last.x, event.clientY - last.y) < NEAR_PX;
    const meant = isIn(event, "#stop") || (last.repeats && isIn(event, REPEATS));
    dropping = quick && near && isIn(event, CONTROLS) && !meant;
    drop(event);
  }

  /** @param {PointerEvent} event */
  function up(event) {
    const repeats = !dropping && isIn(event, REPEATS);
    last = { ms: event.timeStamp, x: event.clientX, y: event.clientY, repeats };
  }

  addEventListener("pointerdown", down, true);
  addEventListener("pointerup", up, true);
  addEventListener("mousedown", drop, true);
  // A click that a key or a script has made counts no taps.
  addEventListener("click", (event) => event.detail > 0 && drop(event), true);
}
