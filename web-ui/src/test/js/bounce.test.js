// A double tap on every control that can be reached, at a phone's size.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { finish, plan } from "./asking-plan.js";
import { PHONE, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";
import { Sweep } from "./sweep.js";

const rig = new Rig("solubility-atmospheric");
/** @type {import("playwright-core").Browser} */
let browser;

/** Gives the pages something to show: stored runs, a queue, a saved plan and a calibration. */
before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "10")]);
  await rig.api("/password", { password: "mercury lift" }, "PUT");
  await rig.api("/calibrations/bath_probe.offset", { value: "0.012 ± 0.005 K" }, "PUT");
  const saved = { method: "solubility-atmospheric", solute: "CO2", solvent: "ethanol" };
  await rig.api("/plans/Old", { ...saved, temperatures: ["25 °C"] }, "PUT");
  for (const name of ["First", "Second", "Third", "Fourth", "Fifth"]) {
    await rig.api("/runs", plan(name));
  }
  await finish(rig);
  await rig.until(({ run, prompt }) => run?.name === "Second" && prompt);
});
after(() => Promise.all([browser.close(), rig.close()]));

test("a double tap on any control acts once, with a run and without", async (t) => {
  const screen = await Screen.open(browser, PHONE, "about:blank");
  const sweep = await Sweep.start(screen, rig.url);
  await screen.seeState("Waiting");
  await sweep.run("#/now");
  await rig.api("/commands", { command: "stop" });
  await screen.seeState("Idle");
  await sweep.run("#/now", "#/control");
  t.diagnostic(`${sweep.tapped.size} controls; gone before their turn: ${sweep.missed.join("; ")}`);
  assert.ok(sweep.missed.length < sweep.tapped.size / 20, sweep.missed.join("\n"));
  for (const kind of ["Pause the run?: Pause the run", ": Done", "Home the drive?: Home"]) {
    assert.ok(sweep.tapped.has(kind), `The sweep never tapped ${kind}`);
  }
  // OK on an empty keypad is rightly refused.
  assert.deepEqual(
    screen.errors.filter((error) => !error.includes("status of 400")),
    [],
  );
});
