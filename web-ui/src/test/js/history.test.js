// From a sample and a hand-made sheet to a corrected, dependent result, by touch.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { BENCH, PHONE, Screen, launch } from "./browser.js";
import { ROOT, Rig } from "./rig.js";

const rig = new Rig("solubility-atmospheric");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;
/** @type {Screen} */
let phone;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start()]);
  bench = await Screen.open(browser, BENCH, `${rig.url}#/history`);
  phone = await Screen.open(browser, PHONE, `${rig.url}#/history`);
});
after(() => Promise.all([browser.close(), rig.close()]));

/** @param {string} name */
const example = (name) => readFileSync(join(ROOT, `examples/sheets/${name}.csv`), "utf8");

/** @param {Screen} screen @param {string} text */
async function enter(screen, text) {
  await screen.page.locator(".overlay:not([hidden]) input").fill(text);
  await screen.press("OK");
}

/** @param {number} index counted from the newest @returns {Promise<Run>} */
const stored = async (index) => rig.api(`/runs/${(await rig.api("/runs"))[index].id}`);

test("a sample is entered once, and a plan's form offers it", async () => {
  await bench.press("Samples");
  await bench.press("New sample");
  await bench.press(/^Name/);
  await enter(bench, "<b>Octane</b> 7/a");
  await bench.press(/^Substance/);
  await bench.page.getByPlaceholder("Search").fill("n-octane");
  await bench.press("n-octane");
  await bench.press(/^Purity as supplied/);
  await enter(bench, "99.5");
  await bench.check("sample-form");
  await bench.press("Save");
  await bench.see("n-octane · 99.5 %");
  await bench.check("samples");

  await bench.press("New run");
  await bench.press(/^Solvent sample/);
  await bench.press("<b>Octane</b> 7/a (n-octane)");
  await bench.press(/^Project/);
  await enter(bench, "Propene");
  await bench.see("Propene");
  await bench.check("plan-labels");
});

test("sheets are imported into a project, and the second takes the first one's result", async () => {
  await bench.press("History");
  await bench.press(/^Project/);
  await enter(bench, "Propene");
  const sheets = {
    "solubility.csv": example("asatani-b-propene-octane").replace("756.7", "756.71851851825678"),
    "capillary.csv": example("wong-f-propene-butanol")
      .replace("n-butanol", "n-octane")
      .replace(/^solubility,.*\n/m, ""),
  };
  await bench.page.locator("input[name=import]").setInputFiles(
    Object.entries(sheets).map(([name, text]) => ({
      name,
      mimeType: "text/csv",
      buffer: Buffer.from(text),
    })),
  );
  await bench.see("2 of 2 sheets stored.");
  assert.deepEqual(
    (await rig.api("/summary")).runs,
    [],
    "An import is no part of the night's summary.",
  );
  await bench.see("Correct the project");
  await bench.check("project");
  await phone.see("capillary.csv");
  await phone.press(/^Search/);
  await enter(phone, "diffusivity propylene");
  await phone.page.getByText("solubility.csv").waitFor({ state: "detached" });
  await phone.check("list");
  await phone.press(/^capillary.csv/);
  await phone.see(`Solubility: ${(await stored(1)).id}`);
});

test("an unchanged input stores nothing, and shows few digits", async () => {
  await bench.press(/^solubility.csv/);
  await bench.press(/^1 25.00 °C/);
  await bench.press("Correct an input");
  await bench.page.getByPlaceholder("Search").fill("pressure");
  await bench.press("pressure");
  assert.equal(await bench.page.locator(".overlay input").inputValue(), "756.7185 mmHg");
  await bench.press("OK");
  await bench.page.locator(".overlay").waitFor({ state: "detached" });
  assert.equal((await stored(1)).points[0].revisions, undefined);
});

test("a correction is previewed, leads afterwards, and flags what rests on it", async () => {
  await bench.press("Correct an input");
  await bench.page.getByPlaceholder("Search").fill("flow");
  await bench.press("flow rate");
  await enter(bench, "0.0096 cm3/min");
  await bench.see("Store this correction?");
  await bench.check("preview");
  assert.equal((await stored(1)).points[0].revisions, undefined);
  await bench.page.route(
    "**/corrections",
    async (route) => {
      await bench.see("Storing the new results…");
      await route.continue();
    },
    { times: 1 },
  );
  await bench.press("Store");
  await bench.see("Other results rest on this");
  await bench.press("Cancel");
  await bench.see("Reduced again with flow rate = 0.0096 cm3/min");
  await bench.check("corrected-point");
  await bench.press("Back");
  await bench.see(/^Corrected from 0.106/);
  assert.match(await bench.page.locator(".points b").innerText(), /^0\.097/);
  await bench.check("corrected-run");

  await phone.see(/^The solubility used was measured in run/);
  await phone.see(/^Warning: source-changed/);
  await phone.check("outdated-run");
  await phone.press("Reduce again");
  await phone.see("Reduce these points again?");
  await phone.check("preview");
  await phone.press("Reduce again");
  await phone.see(/^Corrected from/);
  assert.deepEqual((await stored(0)).outdated_inputs, []);
  await phone.check("corrected-run");
});

test("a correction is undone, a point left out and put back, and a note reworded", async () => {
  await phone.press("Undo");
  await phone.see("Undo the last correction?");
  await phone.press("Undo");
  await phone.see(/^The solubility used was/);
  await phone.press(/^1 25.00 °C/);
  await phone.press("Leave out");
  await enter(phone, "The bead stuck");
  await phone.see("Put back");
  assert.deepEqual((await stored(0)).means, []);
  await phone.check("left-out");
  await phone.press("Put back");
  await phone.see("Leave out");

  await bench.press("Add a note");
  await enter(bench, "Nwe septum");
  await bench.press("Edit note 1");
  await enter(bench, "New septum");
  await bench.see("New septum");
  assert.equal((await stored(1)).notes.length, 1);
});
