// Changing a run in progress by touch, on the bench's own screen.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";

const rig = new Rig("density");
/** @type {import("playwright-core").Browser} */
let browser;

before(async () => ([browser] = await Promise.all([launch(), rig.start("--speed", "5")])));
after(() => Promise.all([browser.close(), rig.close()]));

test("conditions and repeats are added, dropped and skipped, and the run is cut short", async () => {
  const temperatures = ["25 °C", "30 °C", "35 °C"];
  await rig.api("/runs", { method: "density", solvent: "n-octane", temperatures, repeats: 2 });
  const bench = await Screen.open(browser, BENCH, rig.url);
  /** @param {number} points */
  const planned = (points) =>
    rig.until(({ run }) => run?.conditions.reduce((sum, at) => sum + at.waiting, 1) === points);
  /** @param {string} celsius */
  const add = async (celsius) => {
    await bench.press("Add a condition");
    await bench.keys(celsius);
    await bench.press("OK");
    await bench.see("Repeats");
    await bench.press("OK");
  };
  await bench.see("Change");
  await bench.check("changeable");
  await bench.press("Change");
  await bench.press("One repeat more at 30 °C");
  await planned(7);

  await bench.press("One repeat less at 25 °C");
  await planned(6);
  await add("40");
  await planned(8);
  await bench.control("Drop 40 °C").waitFor();
  await bench.press("Drop 35 °C");
  await bench.press("Drop them");
  await bench.see("2 dropped");
  await bench.check("change");

  await add("95");
  await bench.see("The run was not changed.");
  assert.match(bench.errors.splice(0).join(), /400/);
  await bench.check("change-refused");
  await bench.press("Cancel");

  await bench.press("Skip this condition");
  await bench.press("Skip it");
  await planned(5);
  await bench.press("Finish after this point");
  await bench.press("Finish there");
  const { run } = await planned(1);
  assert.equal(run?.conditions.find((at) => at.present)?.label, "30 °C");
});
