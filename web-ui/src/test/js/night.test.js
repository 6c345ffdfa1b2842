// A night's work by touch alone on the bench's screen, and its results on every screen.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { BENCH, DESK, PHONE, Screen, launch } from "./browser.js";
import { ROOT, Rig } from "./rig.js";

const HOSTILE = '=1+1<img src=x onerror="document.body.remove()">';
const PLAN = { method: "solubility-atmospheric", solute: "propene", solvent: "n-octane" };

const rig = new Rig(PLAN.method);
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "10")]);
  bench = await Screen.open(browser, BENCH, rig.url);
});
after(() => Promise.all([browser.close(), rig.close()]));

test("a run is set up, objected to, mended and started by touch", async () => {
  await bench.seeState("Idle");
  await bench.check("idle");
  await bench.press("New run");
  for (const [field, typed, name] of [
    [/^Gas/, "prope", "propene"],
    [/^Solvent Choose/, "oct", "n-octane"],
  ]) {
    await bench.press(field);
    await bench.keys(String(typed));
    await bench.check("substance");
    await bench.press(name);
  }
  await bench.press("Add");
  await bench.keys("95");
  await bench.check("keypad");
  await bench.press("OK");
  await bench.page.locator(".notice.bad").first().waitFor();
  await bench.check("objection");
  await bench.press("Remove 95 °C");
  await bench.press("Add");
  await bench.keys("25");
  await bench.press("OK");
  await bench.press(/^Repeats/);
  await bench.keys("2");
  await bench.press("OK");
  await bench.see("2 points");
  await bench.check("plan");
  await bench.press("Start");
  await bench.check("confirm");
  assert.equal((await rig.api("/status")).run, null, "one touch starts nothing");
  await bench.press("Start the run");
});

test("its prompt is answered, and a phone shows how it is going", async () => {
  await bench.see("Waiting for you");
  await bench.check("prompt");
  await bench.press("Done");
  await rig.until((status) => status.run && !status.prompt);
  const phone = await Screen.open(browser, PHONE, rig.url);
  await phone.seeState("Running");
  await phone.see(/\d+ min left/);
  await phone.see("Propene in n-octane");
  await phone.check("running");
  await phone.page.close();
});

test("its alarm is read and acknowledged", async () => {
  // Faults are timed from the program's start, so only a restart puts one inside this run for sure.
  await rig.stop("SIGTERM");
  await rig.start("--speed", "3000", "--fault", "probe-open@10min+5min");
  const isOurs = (/** @type {ActiveAlarm} */ alarm) => alarm.code === "bath_probe.silent";
  const { alarms } = await rig.until((status) =>
    status.alarms.some((a) => isOurs(a) && !a.cause_stands),
  );
  await bench.see(String(alarms.find(isOurs)?.remedy));
  assert.ok(
    bench.errors.splice(0).every((error) => error.includes("net::ERR_")),
    "but the restart",
  );
  await bench.check("alarm");
  await bench.tap(
    bench.page.locator(".alarm", { hasText: "bath_probe.silent" }).getByText("Acknowledge"),
  );
  await rig.until((status) => !status.alarms.some(isOurs));
});

test("its result is read, with fit and budget, and reduced again", async () => {
  const { last_run_id: id } = await rig.until((status) => !status.run);
  /** @type {Run} */
  const run = await rig.api(`/runs/${id}`);
  assert.equal(run.state, "completed");
  const point = run.points.find((each) => each.valid);
  await bench.see("Completed");
  await bench.press(new RegExp(`^${point?.number} 25.00 °C`));
  await bench.see("Uncertainty budget");
  const shown = parseFloat(await bench.page.locator(".headline").innerText());
  const { value, uncertainty } = point?.results.mole_fraction_1atm ?? {};
  assert.ok(Math.abs(shown - Number(value)) < Number(uncertainty) / 10, `${shown} for ${value}`);
  await bench.check("point");

  await bench.press("Correct an input");
  await bench.keys("excl");
  await bench.press("exclude rows");
  await bench.press("123");
  await bench.keys("3");
  await bench.check("keyboard");
  await bench.press("OK");
  await bench.press("Store");
  await bench.see("Reduced again with exclude rows = 3");
  await bench.see("left out: 3");
});

test("a stored run's chart zooms", async () => {
  await bench.press("Back");
  const caption = bench.page.getByText(/^Charts, 0:00:00 to/);
  await caption.waitFor();
  const asked = bench.page.waitForRequest(/channels/);
  await bench.press("Zoom in");
  assert.ok(Number(new URL((await asked).url()).searchParams.get("from")) > 0);
  await caption.waitFor({ state: "hidden" });
  await bench.check("zoomed");
});

test("markup and formulas stay text on every page and screen", async () => {
  const plan = { ...PLAN, name: HOSTILE, temperatures: ["25 °C"], repeats: 1 };
  await bench.page.close();
  const id = await rig.run(plan);
  // An idle simulation that runs this fast would take much of a core.
  await rig.stop("SIGTERM");
  await rig.start();
  await rig.api(`/runs/${id}/notes`, { text: HOSTILE });
  await rig.api(`/plans/${encodeURIComponent(HOSTILE)}`, plan, "PUT");
  for (const kind of [BENCH, PHONE, { ...DESK, colorScheme: /** @type {const} */ ("dark") }]) {
    const screen = await Screen.open(browser, kind, rig.url);
    /** @param {string} name */
    const isText = async (name) => {
      await screen.see(HOSTILE);
      assert.equal(await screen.page.locator("img").count(), 0, name);
      await screen.check(name);
    };
    await isText("ended");
    await screen.press("History");
    await isText("history");
    await screen.press(/^=1\+1/);
    await screen.see("Add a note");
    await isText("run");
    await screen.press(/^1 25.00 °C/);
    await screen.see("Uncertainty budget");
    await isText("first-point");
    await screen.press("New run");
    await screen.press("Saved plans");
    await isText("saved");
    await screen.press(HOSTILE);
    await screen.press("Start");
    await isText("start");
    await screen.press("Cancel");
    await screen.press("Control");
    await screen.see("Calibrations");
    await screen.check("control");
    await screen.page.close();
  }
});

test("a run sheet from elsewhere is reduced", async () => {
  bench = await Screen.open(browser, BENCH, `${rig.url}#/history`);
  await bench.see("Reduce a sheet");
  const sheet = join(ROOT, "examples/sheets/asatani-b-propene-octane.csv");
  await bench.page.locator("input[type=file]").first().setInputFiles(sheet);
  // Asatani prints a volume ratio of 17.24.
  await bench.see(/^17\.2\d*\s±/);
  await bench.check("sheet");
});
