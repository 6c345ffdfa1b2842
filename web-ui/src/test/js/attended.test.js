// A run that needs a person throughout: a viscometer with no gates, timed by hand.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";

const PLAN = { method: "viscosity", solvent: "n-octane", temperatures: ["25 °C"], repeats: 1 };

const rig = new Rig(PLAN.method, (toml) =>
  toml.replace(/^\[devices\.(gate_\w+|vacuum_valve)\][^[]*/gm, ""),
);
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "400")]);
  bench = await Screen.open(browser, BENCH, rig.url);
  await rig.api("/runs", { ...PLAN, name: "First" });
});
after(() => Promise.all([browser.close(), rig.close()]));

test("a run is paused only at a second touch, and resumed", async () => {
  await bench.press("Pause");
  assert.equal((await rig.api("/status")).state, "running");
  await bench.press("Pause the run");
  await bench.seeState("Paused");
  await bench.press("Resume");
  await bench.seeState("Waiting");
});

/** Confirms what comes before the next stopwatch. */
async function reachStopwatch() {
  for (;;) {
    const { prompt } = await rig.until((status) => status.prompt);
    // Every timing is asked for in the same words, so only the id tells that the page has caught up.
    if (prompt?.kind !== "confirm") {
      return bench.page.locator(`[data-prompt="${prompt?.id}"]`).waitFor();
    }
    await rig.api("/commands", { command: "answer", target: prompt.id });
  }
}

/** Moves the page's time of day on. Playwright's own clock would also redate the touches. @param {number} seconds */
const pass = (seconds) =>
  bench.page.evaluate((ms) => {
    const earlier = Date.now;
    Date.now = () => earlier() + ms;
  }, 1000 * seconds);

/** @param {string} seconds */
async function type(seconds) {
  await bench.press("Type it");
  await bench.keys(seconds);
  await bench.press("OK");
  await bench.page.getByRole("dialog").waitFor({ state: "hidden" });
}

test("the stopwatch ignores a bounce, outlasts a reload, and goes back for another try", async () => {
  await reachStopwatch();
  await bench.press("Start");

  await bench.press("Predict");
  await bench.page.reload();
  await bench.press("Now");
  await pass(100);
  await bench.press("Mark");
  await bench.see(/^Use 1\d\d\.\d\d s/);
  await bench.press("Again");
  await rig.until(({ prompt }) => prompt?.text.startsWith("Draw the liquid"));

  await reachStopwatch();
  await bench.pressTwice("Start");
  await pass(365);
  await bench.pressTwice("Mark");
  await bench.check("stopwatch");
  const offered = await bench.page.getByText(/^Use /).innerText();
  await bench.press(offered);
  const { answers } = await rig.until((status) => status.answers[0].value);
  assert.equal(parseFloat(answers[0].value), parseFloat(offered.slice(4)));
  assert.match(offered, /^Use (3[6-9]|4[0-5])\d\.\d\d s$/);
});

test("a wrong timing is questioned, and costs none of the good ones", async () => {
  await bench.press("Correct");
  await bench.keys("365.08");
  await bench.press("OK");
  await bench.see(/^365\.08 s$/);
  await reachStopwatch();
  await type("3651.8");
  await bench.see(/is far from/);
  await type("365.18");
  await bench.see(/^365\.18 s$/);
  const last = bench.page.getByRole("region", { name: "Last answer" });
  assert.doesNotMatch(await last.innerText(), /not taken/);
  await reachStopwatch();
  await type("36.51");
  await bench.see(/36\.51.s is far from the 365\.2.s expected/);
  await bench.check("doubted");
  const { run } = await rig.api("/status");
  assert.ok(run.remaining_s > 300, `${run.remaining_s} s left, with a timing to do`);
  await type("365.1");
  await rig.until((status) => status.last_run_id === run.id);
  const sheet = await (await fetch(`${rig.url}api/v1/runs/${run.id}/files/point-1.csv`)).text();
  assert.match(sheet, /365\.08\s+365\.18\s+365\.1\s*$/);
});

test("a long night is counted in one line, and leaves the active run in sight", async () => {
  for (let i = 1; i <= 10; i++) {
    await rig.api("/runs", { name: `Short ${i}`, method: "custom", steps: '{ wait = "0.1 s" }' });
  }
  await rig.api("/runs", { name: "Long", method: "custom", steps: '{ wait = "100 h" }' });
  await rig.until(({ run }) => run?.name === "Long");
  await bench.catchUp();
  const night = bench.page.getByRole("region", { name: "Since you last looked" });
  const tally = night.getByText(
    "Over 10 runs have ended. The latest 10: 10 completed; none had alarms",
  );
  await night.getByText("Short 10").waitFor({ state: "attached" });
  const { y = Infinity } = (await bench.page.locator(".overview").boundingBox()) ?? {};
  assert.ok(y < BENCH.viewport.height - 150, `The active run begins ${y} px down.`);
  await bench.check("long-night");
  await bench.tap(tally);
  await bench.see("Earlier runs are under History.");
  await bench.check("long-night-open");
});
