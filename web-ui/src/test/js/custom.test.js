// Writing a custom plan and a sweep on the touchscreen.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { BENCH, Screen, launch } from "./browser.js";
import { ROOT, Rig } from "./rig.js";

const rig = new Rig("solubility-atmospheric");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "20")]);
  bench = await Screen.open(browser, BENCH, `${rig.url}#/new`);
});
after(() => Promise.all([browser.close(), rig.close()]));

/** @param {string | Buffer} plan */
const load = (plan) =>
  bench.page.locator("input[type=file]").setInputFiles({
    name: "plan.toml",
    mimeType: "text/plain",
    buffer: Buffer.from(plan),
  });

test("a second value of a number doubles the points", async () => {
  await load(`method = "solubility-atmospheric"
solute = "propene"
solvent = "n-octane"
temperatures = ["25 °C"]
repeats = 1`);
  await bench.see("· 1 point");
  await bench.press(/^End a point at this precision/);
  await bench.keys("1");
  await bench.press("OK");
  await bench.press("Another value: End a point at this precision");
  await bench.keys("2");
  await bench.press("OK");
  await bench.see("· 2 points");
  await bench.check("sweep");
});

test("a file's steps are edited, and an error names the editor's line", async () => {
  await load(Buffer.from('method = "custom"\nsteps = [\n{ open = "tap" },\n]'));
  await bench.see(/^Line 3 of the file: The rig has no valve/);
  await load(readFileSync(join(ROOT, "examples/plans/custom-solubility-atmospheric.toml")));
  await bench.press(/^Steps.*wait_steady/);
  await bench.press("Add a step");
  await bench.press("Switch on");
  await bench.check("steps-editor");
  await bench.press("OK");
  await bench.see('Line 8: The rig has no valve or output called "stirrer".');
  await bench.check("steps-form");
});

test("typed steps run, with charts and results of what they name", async () => {
  await bench.press(/^Steps/);
  await bench.page.getByRole("textbox").fill(`{ for_each = "who", values = ["<i>me"], steps = [
    { wait = "1 min" }, { ask = "Seen?" }, { record = ["safety_probe", "barometer"] }] }, # ]`);
  await bench.press("OK");
  await bench.press("Start");
  await bench.press("Start the run");
  await bench.page.locator(".charts").getByText("safety_probe").first().waitFor();
  await bench.press("Done");
  const { last_run_id: id } = await rig.until((status) => status.last_run_id);
  await bench.page.goto(`${rig.url}#/history/${id}`);
  await bench.see("who <i>me");
  await bench.see(/^barometer 1?\d\d\.\d+ ± /);
  await bench.check("custom-run");
  await bench.page.goto(`${rig.url}#/history/${id}/1`);
  await bench.see("safety_probe ± standard uncertainty");
  await bench.check("custom-point");
});

test("steps cannot set the plan's other keys", async () => {
  const plan = { method: "custom", steps: '{ wait = "1 s" }]\nname = "x"\nother = [' };
  await assert.rejects(rig.api("/runs", plan), /ends their list early/);
});
