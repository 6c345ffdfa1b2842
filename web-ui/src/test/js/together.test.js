// Two people at one rig, and a queue that moves on under an open question.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, FROM_THE_LAN, PHONE, Screen, launch } from "./browser.js";
import { finish, plan } from "./asking-plan.js";
import { Rig } from "./rig.js";

// The lift is slow, so that homing lasts until the test stops it.
const rig = new Rig("solubility-atmospheric", (toml) =>
  toml.replace('max_rate = "30 cm3/min"', 'max_rate = "5 cm3/min"'),
);
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;
/** @type {Screen} */
let phone;

/** @param {string} name */
const waitsIn = (name) => rig.until(({ run, prompt }) => run?.name === name && prompt);

const queued = async () =>
  (await rig.api("/status")).queue.map((/** @type {Queued} */ it) => it.name);

before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "10")]);
  await rig.api("/password", { password: "mercury lift" }, "PUT");
  [bench, phone] = await Promise.all([
    Screen.open(browser, BENCH, `${rig.url}#/control`),
    Screen.open(browser, { ...PHONE, ...FROM_THE_LAN }, `${rig.url}#/control`),
  ]);
  await phone.press("Log in");
  await phone.page.getByLabel("Password").last().fill("mercury lift");
  await phone.press("OK");
  await phone.see("You are logged in.");
});
after(() => Promise.all([browser.close(), rig.close()]));

test("each screen shows the other's homing, priming and calibration", async () => {
  await rig.api("/commands", { command: "prime", value: "9 cm3" });
  await phone.see("Priming the pump");
  await bench.press("Stop pump");
  await phone.see("At the bench: stopped the pump.");

  await bench.press("Home");
  await bench.tap(bench.page.getByRole("dialog").getByRole("button", { name: "Home" }));
  await Promise.all([
    bench.see("Homing the drive"),
    phone.see(/At the bench · \d+ (s|min) so far/),
  ]);
  await phone.check("homing");
  await phone.press("Stop");
  await bench.see(/Login from .*192\.0\.2\.7: pressed Stop\./);

  await rig.api("/calibrations/bath_probe.offset", { value: "0.012 ± 0.005 K" }, "PUT");
  await phone.see("changed the calibration “Bath probe offset” to 0.012 ± 0.005 K.");
  await Promise.all([bench, phone].map((screen) => screen.see("0.0120 ± 0.0050 K")));
});

test("a question about a calibration says what is lost, and closes if another changes it", async () => {
  await rig.api("/calibrations/bath_probe.offset", { value: "0.5 K" }, "PUT");
  await bench.control(/^Bath probe offset\s*0\.5 K/).waitFor();
  await bench.press("History and undo");
  await bench.tap(bench.page.getByRole("button", { name: "Undo", exact: true }).last());
  await bench.see("Bath probe offset goes from 0.5 K back to having no stored value.");
  await bench.see("That also takes back what was changed later.");
  await rig.api("/calibrations/bath_probe.offset", { value: "0.012 K" }, "PUT");
  await bench.see("“Undo this change?” no longer applies");
});

test("a prompt is in sight wherever the page is, and a bounce confirms no dialog", async () => {
  for (const name of ["First", "Second", "Third", "Fourth"]) await rig.api("/runs", plan(name));
  await bench.seeState("Waiting");
  const banner = bench.page.locator(".banner", { hasText: "Put First in." });
  await banner.waitFor();
  await bench.tap(banner);
  await banner.waitFor({ state: "hidden" });
  await bench.page.locator(".all-readings").scrollIntoViewIfNeeded();
  await banner.waitFor();
  await bench.check("scrolled");
  await bench.tap(banner);

  await phone.press("Now");
  await phone.pressTwice("Pause");
  await phone.see("Pause the run?");
  assert.equal((await rig.api("/status")).state, "running");
  await phone.press("Pause the run");
  await bench.see(/^Paused by login from/);
  await bench.press("Resume");
  await phone.seeState("Waiting");
});

test("a step confirmed too early is gone back to, and a number is corrected", async () => {
  await bench.pressTwice("Done");
  await phone.see("Weigh it.");
  await phone.page
    .getByRole("region", { name: "Last answer" })
    .getByText("Put First in.")
    .waitFor();
  await phone.check("last-answer");
  await phone.press("Go back");
  await phone.see("begins again");
  await phone.press("Go back");
  await rig.until(({ prompt }) => prompt?.text === "Put First in.");
  await bench.press("Done");

  await Promise.all([bench, phone].map((screen) => screen.press("Enter the value")));
  await bench.keys("32.18");
  await bench.press("OK");
  await phone.see("“Weigh it.” no longer applies");
  await bench.press("Correct");
  await bench.keys("22.18");
  await bench.press("OK");
  await phone.see(/^22\.18 g$/);
});

test("an open question about one run cannot stop the next", async () => {
  const { run } = await waitsIn("First");
  await bench.press("Stop");
  await bench.see("“First” ends");
  // This page hears nothing more, so only the rig can tell that its question is out of date.
  const deaf = await Screen.open(browser, BENCH, "about:blank");
  await deaf.page.route("**/events", async (route) => {
    const body = `data: ${JSON.stringify(await rig.api("/status"))}\n\n`;
    await route.fulfill({ contentType: "text/event-stream", body });
  });
  await deaf.page.clock.setFixedTime(Date.now());
  await deaf.page.goto(rig.url);
  await deaf.seeState("Waiting");
  await deaf.press("Stop");
  await deaf.see("“First” ends");

  await finish(rig);
  await waitsIn("Second");
  await bench.see("“Stop the run?” no longer applies");
  await deaf.control("Stop the run").tap();
  await deaf.see("is not active, so nothing was done");
  await deaf.page.close();
  assert.equal((await rig.api("/status")).run.name, "Second");
  const { points } = await rig.api(`/runs/${run?.id}`);
  assert.ok(Math.abs(points[0].results.mass.value - 0.02218) < 1e-9, "the corrected mass");
});

test("the queue is read and reordered, and starts the plan that was asked about", async () => {
  await phone.press("Stop");
  await phone.press("Stop the run");
  await bench.press("Start the queue");
  await bench.see("Start “Third”?");

  await phone.press("New run");
  await phone.see("The queue waits to be started.");
  await phone.press(/^2\. Fourth n-octane · 1 point/);
  await phone.see("Put Fourth in.");
  await phone.check("queued-plan");
  await phone.press("Close");
  await phone.press("Move 2. Fourth up");
  await bench.see("“Start “Third”?” no longer applies");
  assert.deepEqual(await queued(), ["Fourth", "Third"]);
  await phone.check("queue");
});

test("the morning has a summary of the night, also once the next run has begun", async () => {
  await bench.press("Start the queue");
  await bench.press("Start the run");
  await waitsIn("Fourth");
  const night = bench.page.getByRole("region", { name: "Since you last looked" });
  await night.getByText("“Fourth” is in progress. Still to run: “Third”.").waitFor();
  await night.getByText("Aborted").waitFor();
  assert.match(
    await night.innerText(),
    /First.*1 of 1 point.*Completed.*Second.*Stopped by login.*Aborted/s,
  );
  await bench.check("night");
  await bench.tap(night.getByRole("button", { name: "Dismiss" }));
  await night.waitFor({ state: "hidden" });
  const asked = bench.page.waitForResponse(/summary/);
  await bench.page.reload();
  assert.deepEqual(await (await asked).json(), { runs: [], more: false });
});

test("a short password is refused at once, and a new one ends the phone's login", async () => {
  await phone.press("Control");
  await bench.press("Control");
  await bench.press("Change password");
  await bench.keys("lift");
  await bench.press("OK");
  await bench.see("A password has 8 to 200 characters.");
  assert.match(String(bench.errors.pop()), /status of 400/);
  await bench.keys("lift");
  await bench.press("OK");
  await bench.page
    .getByRole("dialog", { name: "The same again" })
    .locator("input")
    .fill("liftlift");
  await bench.press("OK");
  await phone.see("You may look. Log in to change anything.");
});

test("a saved plan's name follows its substances", async () => {
  const saved = {
    method: "solubility-atmospheric",
    solute: "CO2",
    solvent: "ethanol",
    temperatures: ["25 °C"],
  };
  await rig.api("/plans/Old", { ...saved, name: "Carbon dioxide in ethanol, dried" }, "PUT");
  await bench.press("New run");
  await bench.press("Saved plans");
  await bench.press("Old");
  await bench.press("Solvent ethanol");
  await bench.press("methanol");
  await bench.see("Carbon dioxide in methanol, dried");
  await bench.press(/^Repeats/);
  await bench.keys("2.5");
  await bench.press("OK");
  await bench.see("Enter a whole number.");
});
