// Working the rig by hand at real time, who may, and what the page shows when the rig is gone.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { BENCH, DESK, FROM_THE_LAN, PHONE, Screen, launch } from "./browser.js";
import { PATIENCE_MS, Rig } from "./rig.js";

const rig = new Rig("solubility-atmospheric");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

/** @param {Status} status @param {string} channel */
const valueOf = (status, channel) => status.readings.find((r) => r.channel === channel)?.value;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start()]);
  bench = await Screen.open(browser, BENCH, `${rig.url}#/control`);
});
after(() => Promise.all([browser.close(), rig.close()]));

test("a bath beyond its limit is refused in words, and a fair one is set", async () => {
  await bench.press("Set temperature");
  await bench.keys("150");
  await bench.press("OK");
  await bench.page.locator(".panel .notice.bad").waitFor();
  assert.match(String(bench.errors.pop()), /status of 4/);
  await bench.press("Clear");
  await bench.keys("30.5");
  await bench.press("OK");
  await rig.until((status) => valueOf(status, "bath.setpoint") === 303.65);
  await bench.seeState("Manual");
  await bench.check("manual");
});

test("a jog lasts as long as the touch, and no longer than the connection", async () => {
  const touch = await bench.page.context().newCDPSession(bench.page);
  const box = await bench.page.getByRole("button", { name: "Forward" }).boundingBox();
  const touchPoints = [{ x: Number(box?.x) + 20, y: Number(box?.y) + 20 }];
  const press = () => touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
  const lift = () => touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  const moving = (/** @type {Status} */ status) => Number(valueOf(status, "drive.rate")) > 0;

  await press();
  const { uptime_s: began } = await rig.until(moving);
  await rig.until((status) => moving(status) && status.uptime_s > began + 1);
  await lift();
  await rig.until((status) => !moving(status));

  await press();
  await rig.until(moving);
  await bench.page.route("**/commands", (route) => route.abort());
  await rig.until((status) => !moving(status));
  await lift();
  await bench.see("The rig did not answer");
  await bench.page.unrouteAll();
  assert.match(String(bench.errors.pop()), /ERR_FAILED/);
});

test("Stop from elsewhere ends a held jog, and only a new press moves the drive", async () => {
  const moving = (/** @type {Status} */ status) => Number(valueOf(status, "drive.rate")) > 0;
  await bench.page.getByRole("button", { name: "Forward" }).focus();
  await bench.page.keyboard.down(" ");
  await rig.until(moving);
  await rig.api("/commands", { command: "stop" });
  await bench.see("This jog was stopped");
  assert.match(String(bench.errors.pop()), /status of 409/);
  assert.ok(!moving(await rig.api("/status")));

  await bench.page.keyboard.up(" ");
  await bench.page.keyboard.down(" ");
  await rig.until(moving);
  await bench.page.keyboard.up(" ");
  await rig.until((status) => !moving(status));
  await rig.api("/commands", { command: "set-bath", value: "30.5 °C" });
});

test("a stopped cell says what it holds and is vented, and an alarm shows its state", async () => {
  const cell = await new Rig("solubility-pressure").start("--speed", "40");
  try {
    const screen = await Screen.open(browser, BENCH, cell.url);
    await cell.api("/commands", { command: "valve", target: "gas_valve", value: "open" });
    await cell.until((status) => Number(valueOf(status, "transducer")) > 3e5);
    await screen.press("Stop");
    await screen.seeState("Idle");
    await screen.page.locator(".leftover", { hasText: /The cell still holds gas at/ }).waitFor();
    await screen.check("left");
    await screen.press("Vent the cell");
    await screen.press(/^Vent$/);
    await cell.until((status) => status.left.length === 0);

    await cell.stop();
    await cell.start("--speed", "40", "--fault", "emergency-stop@20s+10s");
    await screen.seeState("Latched");
    await screen.page.locator(".alarm", { hasText: /the cause has gone.*\d\d:\d\d/ }).waitFor();
    screen.errors.splice(0);
    await screen.check("latched");
    await screen.page.close();
  } finally {
    await cell.close();
  }
});

test("a page from another origin can stop nothing", async () => {
  const site = createServer((_, response) => response.end("<title>Elsewhere</title>"));
  await once(site.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (site.address());
  const { page } = await Screen.open(browser, DESK, `http://127.0.0.1:${port}/`);
  await page.evaluate(async (url) => {
    const body = '{"command":"stop"}';
    await fetch(url, { method: "POST", mode: "no-cors", body }).catch(() => {});
  }, `${rig.url}api/v1/commands`);
  await page.close();
  site.close();
  assert.equal((await rig.api("/commands"))[0].status, 403);
  assert.equal((await rig.api("/status")).state, "manual");
});

test("a visitor may look, and stops the rig only after logging in", async () => {
  await bench.press("Set a password");
  for (const title of ["New password", "The same again"]) {
    await bench.see(title);
    await bench.keys("mercury lift");
    await bench.press("OK");
  }
  await bench.see("The password is set.");

  const phone = await Screen.open(browser, { ...PHONE, ...FROM_THE_LAN }, rig.url);
  await phone.seeState("Manual");
  await phone.press("Stop");
  await phone.see("Password");
  await phone.check("login");
  assert.equal((await rig.api("/status")).state, "manual");
  await phone.page.keyboard.type("mercury lift\n");
  await phone.see("Stopped.");
  await phone.seeState("Idle");
  assert.match((await rig.api("/commands"))[0].origin, /^login from .*192\.0\.2\.7/);
  await phone.page.close();
});

test("a prediction shows every model, and a range a plot", async () => {
  await bench.press("Predict");
  for (const [field, name] of [
    [/^Solute/, "propane"],
    [/^Solvent/, "n-hexane"],
  ]) {
    await bench.press(field);
    await bench.press(name);
  }
  await bench.see("Every model");
  await bench.see("Published values");
  await bench.check("predict");
  await bench.press(/^Up to/);
  await bench.keys("50");
  await bench.press("OK");
  await bench.page.locator(".plot canvas").waitFor();
  await bench.check("predict-range");
});

test("a brine is entered by its recipe, and a doubtful one is asked about", async () => {
  await bench.press("Density");
  await bench.press(/^Solvent/);
  await bench.press("Mixture or brine…");
  await bench.page.getByRole("textbox").fill("water + 5 % NaCl");
  await bench.press("OK");
  await bench.page.locator(".panel .notice.bad", { hasText: "wt%" }).waitFor();
  assert.match(String(bench.errors.pop()), /status of 400/);
  await bench.page.getByRole("textbox").fill("water + 1 mol/kg NaCl");
  await bench.press("OK");
  // 997 kg/m³ of water, and 58.4 g of salt that take up 18.5 cm³, give 1036 kg/m³.
  await bench.see(/^103[5-7](\.\d)? kg\/m³$/);
  await bench.check("predict-brine");
});

test("a rig that falls silent is marked within 5 s, and the page finds it again", async () => {
  await bench.press("Now");
  // The page's own clock is moved, so that a busy machine cannot fail this or pass it.
  await bench.page.clock.install();
  await bench.page.reload();
  await bench.seeState("Idle");
  await bench.page.clock.pauseAt(Date.now() + PATIENCE_MS);
  await bench.seeState("Idle");
  // A frozen process closes no socket, so only the silence can tell. It freezes just after a status,
  // so that none is on its way to the page while the 5 s pass.
  await bench.page.evaluate(async () => {
    const { live, watch } = await import(new URL("js/live.js", location.href).href);
    const known = live.status;
    await new Promise((resolve) => watch(() => live.status !== known && resolve(undefined)));
  });
  rig.process?.kill("SIGSTOP");
  await delay(bench.lagMs);
  await bench.check("about-to-freeze");
  await bench.page.clock.runFor(4900);
  assert.equal(await bench.page.locator("#state").innerText(), "Stale");
  await bench.page.clock.resume();
  await bench.see("No contact with the rig");
  await bench.check("stale");
  await rig.stop();
  await rig.start();
  await bench.seeState("Idle");
});
