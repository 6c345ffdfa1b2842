// Starts the pages, and shows the one that the address names.

import { asking, logIn } from "./actions.js";
import { card, fill, h, quiet } from "./dom.js";
import { dropDoubleTaps } from "./double-tap.js";
import { buildFrame, markPlace } from "./frame.js";
import { closeOverlays } from "./input/overlay.js";
import { connect, isStale, live, onChange, reconnect } from "./live.js";
import { nowPage } from "./now/page.js";
import { holdStillUnderPresses } from "./press.js";
import { startTheme } from "./theme.js";
import { button, messageOf, notice, row } from "./widgets.js";

/**
 * All but Now are fetched when first wanted, which keeps the first load small.
 * @type {Map<string, () => Promise<(context: PageContext) => unknown>>}
 */
const PAGES = new Map([
  ["now", async () => nowPage],
  ["new", async () => (await import("./plan/page.js")).planPage],
  ["control", async () => (await import("./control/page.js")).controlPage],
  ["commission", async () => (await import("./commission/page.js")).commissionPage],
  ["history", async () => (await import("./history/page.js")).historyPage],
  ["results", async () => (await import("./results/page.js")).resultsPage],
  ["predict", async () => (await import("./predict/page.js")).predictPage],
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
  const { signal } = leaving;
  const [, name, ...path] = location.hash.split("/");
  const place = PAGES.has(name) ? name : "now";
  const root = h("div", `page ${place}`);
  fill(main, root);
  main.scrollTop = 0;
  markPlace(place === "commission" ? "control" : place);
  if (session?.may_look === false) {
    fill(root, card("This rig is private", row(button("Log in", logIn, "primary"))));
  } else if (!rig || !status) {
    fill(root, quiet("Connecting to the rig…"));
  } else {
    try {
      const page = await PAGES.get(place)?.();
      if (!signal.aborted) await page?.({ root, rig, path, signal });
    } catch (error) {
      // A browser remembers a module that failed to load, and a reload without the rig is a dead end.
      const again = button("Try again", () => reconnect().then(() => location.reload()));
      fill(root, notice("bad", messageOf(error)), row(again));
    }
  }
}

startTheme();
dropDoubleTaps();
holdStillUnderPresses();
onChange(show);
buildFrame();
addEventListener("hashchange", () => {
  closeOverlays();
  show();
});
connect();
// Logging in to press Stop must not depend on a fetch at that moment.
setTimeout(() => isStale() || asking(), 10_000);
