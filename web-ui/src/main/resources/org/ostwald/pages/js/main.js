// Starts the pages, and shows the one that the address names.

import { logIn } from "./actions.js";
import { controlPage } from "./control/page.js";
import { card, fill, h, quiet } from "./dom.js";
import { buildFrame, markPlace } from "./frame.js";
import { historyPage } from "./history/page.js";
import { closeOverlays } from "./input/overlay.js";
import { connect, live, onChange } from "./live.js";
import { nowPage } from "./now/page.js";
import { planPage } from "./plan/page.js";
import { predictPage } from "./predict/page.js";
import { startTheme } from "./theme.js";
import { button, messageOf, notice } from "./widgets.js";

/** @type {Map<string, (context: PageContext) => unknown>} */
const PAGES = new Map([
  ["now", nowPage],
  ["new", planPage],
  ["control", controlPage],
  ["history", historyPage],
  ["predict", predictPage],
]);

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let leaving = new AbortController();
let shown = "";

async function show() {
  const { rig, session, status } = live;
  const wanted = JSON.stringify([location.hash, rig, session?.may_look, status !== undefined]);
  if (wanted === shown) return;
  shown = wanted;
  leaving.abort();
  leaving = new AbortController();
  const [, name, ...path] = location.hash.split("/");
  const place = PAGES.has(name) ? name : "now";
  const root = h("div", `page ${place}`);
  fill(main, root);
  main.scrollTop = 0;
  markPlace(place);
  if (session?.may_look === false) {
    fill(root, card("This rig is private", button("Log in", logIn, "primary")));
  } else if (!rig || !status) {
    fill(root, quiet("Connecting to the rig…"));
  } else {
    try {
      await PAGES.get(place)?.({ root, rig, path, signal: leaving.signal });
    } catch (error) {
      const again = button("Try again", () => ((shown = ""), show()));
      fill(root, notice("bad", messageOf(error)), h("div", "", again));
    }
  }
}

startTheme();
onChange(show);
buildFrame();
addEventListener("hashchange", () => {
  closeOverlays();
  show();
});
connect();
