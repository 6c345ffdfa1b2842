// A press must act on what it began on, whatever the rig or another person does meanwhile.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, DESK, Screen, launch, touchElsewhere } from "./browser.js";
import { Rig } from "./rig.js";

const rig = new Rig("density");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start()]);
  bench = await Screen.open(browser, BENCH, "about:blank");
  await bench.page.addInitScript(keepPressesShort);
  await bench.page.goto(`${rig.url}#/control`);
});
after(() => Promise.all([browser.close(), rig.close()]));

/**
 * Runs in the page. A press that lasts holds nothing back, so on a busy machine the timers that
 * one starts are run only when the test says.
 */
function keepPressesShort() {
  const later = window.setTimeout;
  /** @param {() => void} action @param {number} ms */
  const unlessPressing = (action, ms) =>
    window.event?.type === "pointerdown"
      ? (addEventListener("long-press", action, { once: true }), 0)
      : later(action, ms);
  Object.assign(window, { setTimeout: unlessPressing });
}

/** Waits until the page has a status that holds this text, drawn or not. @param {string} text */
const heard = (text) =>
  bench.page.evaluate(async (wanted) => {
    const { live } = await import(new URL("js/live.js", location.href).href);
    while (!JSON.stringify(live.status).includes(wanted)) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }, text);

/** @param {string} name */
const start = (name) =>
  rig.api("/runs", { name, method: "density", solvent: "n-octane", temperatures: ["25 °C"] });

test("a button stays under the finger when a card appears above it", async () => {
  // On a page that is scrolled, the browser itself would keep the button in its place.
  await bench.page.setViewportSize(DESK.viewport);
  await bench.pressDuring("History and undo", async () => {
    await start("First");
    await heard("First");
  });
  await bench.see("No change has been recorded.");
  await bench.press("Close");
  await bench.see("Active run");
});

test("a row is pressed although its list changes under the finger", async () => {
  await start("Second");
  await bench.press("New run");
  await bench.pressDuring(/^1\. Second/, async () => {
    await start("Third");
    await heard("Third");
  });
  await bench.press("Close");
  await bench.see("2. Third");
});

test("a link is followed although its list is read anew under the finger", async () => {
  const { run } = await rig.api("/status");
  /** @type {(value?: unknown) => void} */
  let answer = () => {};
  await bench.press("History");
  await bench.control(/^First/).waitFor();
  const pressed = new Promise((resolve) => (answer = resolve));
  await bench.page.route("**/runs?*", (route) => pressed.then(() => route.continue()));
  await Promise.all([
    bench.page.waitForRequest("**/runs?*"),
    rig.api("/commands", { command: "stop" }),
  ]);
  await bench.pressDuring(/^First/, async () => {
    // The page asks this once it has dealt with the list.
    await Promise.all([bench.page.waitForRequest("**/outdated"), answer()]);
  });
  await bench.see("Add a note");
  assert.ok(bench.page.url().endsWith(run.id));
});

test("a touch that can do nothing does not hold the page still", async () => {
  const isHeld = () =>
    bench.page.evaluate(async () => {
      const { betweenPresses } = await import(new URL("js/press.js", location.href).href);
      let held = true;
      betweenPresses("test", () => (held = false));
      return held;
    });
  await bench.press("Control");
  await bench.control("Tune").evaluate((button) => button.toggleAttribute("disabled", true));
  await bench.page.evaluate(touchElsewhere);
  await bench.control("Tune").tap({ force: true });
  assert.equal(await isHeld(), false, "after a tap on a disabled control");
  await bench.pressTwice("Light or dark");
  assert.equal(await isHeld(), false, "after a bounce");
});

test("a finger that rests on a button hides nothing for long", async () => {
  await rig.until((status) => status.last_run_id);
  await bench.press("Control");
  await bench.pressDuring("Light or dark", async () => {
    await start("Fourth");
    await heard("Fourth");
    await bench.page.evaluate(() => dispatchEvent(new Event("long-press")));
    await bench.see("Active run");
  });
});
