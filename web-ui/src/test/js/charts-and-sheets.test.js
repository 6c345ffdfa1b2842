// Stored runs' charts and the form for detectors' exports, by touch.
//
// released-runs.tar.gz holds two simulated runs that version 643625d stored: 0001 of Taylor
// dispersion, and 0002 of a solubility with the fault gas-leak at 70 min. Both were stopped early,
// to keep the file small. The rig that serves them is of neither method.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { BENCH, PHONE, Screen, launch, nextFrame } from "./browser.js";
import { ROOT, Rig } from "./rig.js";

const rig = new Rig("degassing");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let screen;

before(async () => {
  const runs = join(ROOT, "web-ui/src/test/resources/released-runs.tar.gz");
  execFileSync("tar", ["-xzf", runs, "-C", rig.data]);
  [browser] = await Promise.all([launch(), rig.start()]);
  screen = await Screen.open(browser, BENCH, `${rig.url}#/history`);
});
after(() => Promise.all([browser.close(), rig.close()]));

/** Checks the screen at both sizes, with a part at its top. @param {string} name @param {string} part */
async function checkBoth(name, part) {
  for (const { viewport } of [PHONE, BENCH]) {
    await screen.page.setViewportSize(viewport);
    await screen.page.evaluate(nextFrame);
    await screen.page
      .locator(part)
      .first()
      .evaluate((element) => element.scrollIntoView());
    await screen.check(name);
  }
}

/** @param {string} title */
const chart = (title) => screen.page.locator("figure", { hasText: title });

/** @param {string} title */
const valueOn = async (title) =>
  parseFloat(await chart(title).locator(".cursor-values").innerText());

/** @param {string} title @param {number} share of the way across */
async function tapChart(title, share) {
  const area = chart(title).locator(".u-over");
  const { width = 0 } = (await area.boundingBox()) ?? {};
  await area.tap({ position: { x: share * width, y: 60 } });
}

/** @param {string} text */
async function enter(text) {
  await screen.page.locator(".overlay:not([hidden]) input").fill(text);
  await screen.page.keyboard.press("Enter");
}

test("a Taylor run opens on its detector, whichever rig serves it", async () => {
  await screen.press(/^One peak/);
  await screen.see(/^Charts, 0:00:00 to/);
  assert.equal(await screen.page.locator(".explorer figure b").first().innerText(), "Detector, mV");
  await tapChart("Bath", 0.5);
  await screen.see(/Set point 25\.0+ °C/);
  await checkBoth("taylor-charts", ".explorer");
});

test("an alarm's row shows its leak, the cursor gives its size, and Back keeps the zoom", async () => {
  await screen.press("Back");
  await screen.press(/^A leak/);
  await screen.see(/^Charts, 0:00:00 to/);
  await checkBoth("leak-whole", ".explorer");
  await screen.press(/Gas leak/);
  await screen.see(/^Values at/);
  const zoomed = await screen.page.locator(".explorer h2").innerText();
  assert.doesNotMatch(zoomed, /0:00:00/);
  await checkBoth("leak-alarm", ".explorer");
  const leaking = await valueOn("Rate of gas uptake");
  await tapChart("Rate of gas uptake", 0.4);
  const step = leaking - (await valueOn("Rate of gas uptake"));
  // The burette leaked 0.05 cm³/min for the last 20 s of the 30 s that the rate is taken over.
  assert.ok(step > 0.025 && step < 0.055, `a step of ${step} cm³/min`);

  await screen.press(/^1 25/);
  await screen.see("Correct an input");
  await screen.press("Back");
  await screen.see(zoomed);
  await checkBoth("alarm-rows", "[aria-label='Alarms and outages']");
});

test("bare exports are completed on one form, reported and stored", async () => {
  // Made for D = 3.4e-9 m²/s with 60 µL in 30 m of tube with a radius of 0.38 mm.
  const sheet = readFileSync(join(ROOT, "examples/sheets/synthetic-taylor-trace.csv"), "utf8");
  const rows = sheet.split("\n").filter((line) => /^\d/.test(line));
  /** @param {string} name @param {string} keys */
  const file = (name, keys) => ({
    name,
    mimeType: "text/csv",
    buffer: Buffer.from(
      `${keys}Time (s),Cell A,Cell B\n${rows.map((row) => row.replace(",", ",7,")).join("\n")}`,
    ),
  });
  await screen.press("History");
  await screen.see("Reduce a sheet");
  const files = [file("<b>a</b>.csv", ""), file("b.csv", "temperature,30 °C\n\n")];
  await screen.page.locator("input[type=file]").first().setInputFiles(files);
  await screen.see("Still needed: signal column, solvent, temperature, tube radius, tube length.");
  await checkBoth("export-preview", ".heading");
  await checkBoth("export-form", "[aria-label^='Inputs of']");

  await screen.press(/^Solvent/);
  await enter("n-octane");
  await screen.press(/^Temperature/);
  await enter("25");
  await screen.press(/^Tube radius/);
  await enter("0");
  await screen.see("The tube radius must be above zero.");
  assert.match(screen.errors.splice(0).join(), /400/);
  await enter("0.38");
  await screen.press(/^Tube length/);
  await enter("30");
  await screen.tap(screen.page.getByText("More inputs"));
  await screen.press(/^Injection volume/);
  await enter("60 uL");
  await screen.press(/^Signal column/);
  await screen.press("3: cell b");
  await screen.see("Result of <b>a</b>.csv");
  assert.match(
    await screen.page.locator(".headline").innerText(),
    /^\(3\.(39|40)\d* ± .*10⁻⁹ m²\/s/,
  );
  assert.doesNotMatch(await screen.page.locator("main").innerText(), /--|ostwald /);
  await checkBoth("export-chosen", ".heading");
  await checkBoth("export-result", "h2:has-text('Result of')");

  const [download] = await Promise.all([
    screen.page.waitForEvent("download"),
    screen.press("Report"),
  ]);
  const report = readFileSync(await download.path(), "utf8");
  assert.ok(report.includes("2 results") && report.includes("b.csv") && !report.includes("<b>a"));

  await screen.press("Store 2 runs");
  await screen.see("2 stored");
  const stored = (await rig.api("/runs")).filter((/** @type {Run} */ run) => !run.simulated);
  const kelvins = [];
  for (const { id } of stored) kelvins.push((await rig.api(`/runs/${id}`)).points[0].temperature_k);
  assert.deepEqual(kelvins.sort(), [298.15, 303.15], "the second file kept its own temperature");
  await checkBoth("export-stored", "[aria-label=Stored]");
  await screen.press(/^b.csv is run/);
  await checkBoth("export-run", ".points");
});
