// Tables and figures across runs, from Fleury's sheets.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { measured } from "../../main/resources/org/ostwald/pages/js/format.js";
import { BENCH, PHONE, Screen, launch } from "./browser.js";
import { ROOT, Rig } from "./rig.js";

const PROJECT = "<i>Thèse";
const rig = new Rig("capillary-cell");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  const folder = join(ROOT, "examples/sheets");
  const sheets = readdirSync(folder).filter((name) => /^fleury-(benz|cyclo)/.test(name));
  await rig.command(
    "import",
    ...sheets.map((name) => join(folder, name)),
    ...["--set", `project=${PROJECT}`, "--set", "operator=Zoë"],
  );
  [browser] = await Promise.all([launch(), rig.start()]);
  bench = await Screen.open(browser, BENCH, rig.url);
});
after(() => Promise.all([browser.close(), rig.close()]));

/** @param {string} name @returns {Promise<Buffer>} */
async function downloaded(name) {
  const [file] = await Promise.all([bench.page.waitForEvent("download"), bench.press(name)]);
  return readFileSync(await file.path());
}

/** @param {RegExp} caption */
const seeFigure = (caption) =>
  bench.page
    .getByRole("img", { name: caption })
    .evaluate((image) => /** @type {HTMLImageElement} */ (image).decode());

test("the page's code is fetched only when it is opened", async () => {
  await bench.seeState("Idle");
  const fetched = await bench.page.evaluate(() =>
    performance.getEntriesByType("resource").map((entry) => entry.name),
  );
  assert.deepEqual(
    fetched.filter((name) => name.includes("results")),
    [],
  );
});

test("a project's means are a table and an overlaid figure", async () => {
  await bench.press("Results");
  await bench.press(/^Project/);
  await bench.press(PROJECT);
  await seeFigure(/of propane in several solvents/);
  await bench.see(/in liquid benzene and cyclohexane/);
  assert.equal(await bench.page.locator(".paper-table").first().locator("tbody tr").count(), 6);
  await bench.check("results");

  await bench.press(/^Solvent/);
  await bench.press("benzene");
  await seeFigure(/of propane in benzene/);
  await bench.press("Parity");
  await seeFigure(/against the recommended prediction/);
});

test("the chosen runs are fitted, with the constants that the command gives", async () => {
  await bench.press("Fit these results");
  const { stdout } = await rig.command(
    "fit",
    "--kind",
    "arrhenius",
    "--solvent",
    "benzene",
    "--json",
  );
  /** @type {Fit} */
  const fit = JSON.parse(stdout.split("\n")[0]);
  for (const { value, standard_error: uncertainty, unit } of Object.values(fit.parameters)) {
    await bench.see(measured({ value, uncertainty, unit }));
  }
  await bench.check("fits");
});

test("the tables are copied, and downloaded as Excel reads them", async () => {
  await bench.press("Copy the tables");
  await bench.see("Copied.");
  const csv = (await downloaded("CSV")).toString();
  assert.match(csv, /^\uFEFFquantity,method,/);
  assert.equal(csv.trim().split("\n").length, 1 + 3);
  assert.match((await downloaded("ThermoML")).toString(), /<sAuthor>Zoë<\/sAuthor>/);
  await bench.check("results-files");

  const [{ id }] = await rig.api("/runs");
  await bench.page.goto(`${rig.url}#/history/${id}`);
  assert.match((await downloaded("results.csv")).toString(), /^\uFEFFrun,/);
});

test("single runs are picked by touch, and the table, figure and files are of those", async () => {
  /** @type {RunSummary[]} */
  const [first, second] = await rig.api("/runs?search=cyclohexane");
  await bench.press("Results");
  await bench.press(/^Single runs/);
  await bench.press(new RegExp(first.id));
  await bench.press(/^Search/);
  await bench.page.getByRole("textbox").fill(second.id);
  await bench.press("OK");
  await bench.control(new RegExp(first.id)).waitFor({ state: "hidden" });
  await bench.press(new RegExp(`· ${second.id}`));
  await bench.check("single-runs");
  await bench.press("Use 2 runs");
  await seeFigure(/of propane in cyclohexane/);
  const { stdout } = await rig.command("table", first.id, second.id, "--format", "csv");
  assert.equal((await downloaded("CSV")).toString(), `\uFEFF${stdout}`);

  await bench.press(/^Solvent/);
  await bench.press("benzene");
  await seeFigure(/of propane in benzene/);
  await bench.control("Single runs All that match").waitFor();
});

test("a phone scrolls a wide table within the page", async () => {
  await bench.page.setViewportSize(PHONE.viewport);
  await bench.press("Results");
  await seeFigure(/propane/);
  await bench.check("results");
});
