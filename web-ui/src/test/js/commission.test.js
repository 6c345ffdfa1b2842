// Commissioning a rig by touch, and taking a calibration or a tuning back.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, PHONE, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";

// Without a heater, tuning has no hour of bath to wait for.
const rig = new Rig("solubility-pressure", (toml) =>
  toml.replace(/\[devices\.heater]\n(.+\n)+/, ""),
);
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

/** @param {string} name */
const check = (name) => bench.page.getByRole("group", { name, exact: true }).last();

before(async () => {
  await rig.command("tune", "--sim", "--bench", "rough", "--rig", `${rig.data}/rig.toml`);
  [browser] = await Promise.all([launch(), rig.start()]);
  bench = await Screen.open(browser, BENCH, rig.url);
});
after(() => Promise.all([browser.close(), rig.close()]));

test("a finished tune says what it found", async () => {
  const verdict = bench.page.getByText(/^\d to mend$/);
  const { y = Infinity, height = 0 } = (await verdict.boundingBox()) ?? {};
  assert.ok(y + height < BENCH.viewport.height, "It is in the first view.");
  await bench.press("All findings");
  await bench.see(/The dead volume is/);
  assert.equal(await bench.page.getByText(/0 of 0/).count(), 0);
  await bench.check("tuned");
});

test("a calibration is refused before it is confirmed, and can be undone and removed", async () => {
  await bench.press("Control");
  await bench.press(/^Bath probe offset/);
  await bench.keys("12");
  await bench.press("OK");
  await bench.see(/too large a correction/);
  assert.match(String(bench.errors.pop()), /status of 4/);
  await bench.press("Clear");
  await bench.keys("0.12");
  await bench.press("OK");
  await bench.press("Change it");
  await bench.see("The calibration is stored, and that is in force.");
  await bench.press(/^Bath probe offset\s*0\.12 K/);
  await bench.press("Remove it");
  await bench.press("Remove");
  await bench.control(/^Bath probe offset\s*Not calibrated/).waitFor();
  await bench.press("History and undo");
  await bench.see("Bath probe offset: from 0.12 K to none");
  await bench.check("calibration-history");
  await bench.press("Undo");
  await bench.press("Undo it");
  await bench.control(/^Bath probe offset\s*0\.12 K/).waitFor();
});

test("tuned figures open no keypad, and a change that must wait says so", async () => {
  await rig.api("/commands", { command: "valve", target: "vacuum_pump", value: "on" });
  await bench.tap(bench.page.getByText(/^Tuned figures/));
  await bench.see("Piston dead volume");
  assert.equal(await bench.control(/Piston dead volume/).count(), 0);
  await bench.press("Remove the tuning");
  await bench.press("Remove");
  const waiting = bench.page.getByText(/^A change is stored, but not yet in force/);
  await waiting.scrollIntoViewIfNeeded();
  await bench.check("calibrations");
  await bench.press("Stop");
  await waiting.waitFor({ state: "hidden" });
});

test("inputs and outputs are shown in words, and each result is kept", async () => {
  await bench.press("Commissioning");
  await check("Stop reverse").getByText("Clear").waitFor();
  await check("Bath probe").getByText(/\d °C/).waitFor();
  await bench.check("commission-inputs");
  await bench.tap(check("Bath probe").getByRole("button", { name: "Pass" }));
  await bench.control(/^Inputs\s*1 of 8/).waitFor();

  await bench.press("Next: Outputs");
  await bench.tap(bench.page.getByRole("button", { name: "On", exact: true }));
  await bench.press("Switch on");
  await check("Vacuum pump").getByText("On", { exact: true }).waitFor();
  await bench.press("Stop");

  await bench.press(/^Safeguards/);
  const stop = check("Emergency stop: stops everything");
  await bench.tap(stop.getByRole("button", { name: "Pass" }));
  await bench.see(/The alarm that this test should raise is not on show/);
  await bench.press("Cancel");
  await bench.tap(stop.getByRole("button", { name: "Fail" }));
  await bench.page.getByRole("textbox").fill("<b>Stuck</b>");
  await bench.press("OK");
  await stop.getByText(/^Failed.*<b>Stuck<\/b>/).waitFor();
  await bench.check("commission-safeguards");

  const phone = await Screen.open(browser, PHONE, `${rig.url}#/commission/record`);
  await phone.see(/Failed.*Stuck/);
  await phone.see(/^Passed/);
  await phone.check("commission-record");
  await phone.press(/^Outputs/);
  await phone.page.getByText(/^Jog it briefly/).scrollIntoViewIfNeeded();
  await phone.check("commission-outputs");
});
