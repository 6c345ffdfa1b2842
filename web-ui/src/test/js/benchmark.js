// The first load, the page's memory while a five-day run goes by, and that run's chart.

import { setTimeout as delay } from "node:timers/promises";
import { BENCH, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";

const HOUR = 3600;
const FIVE_DAYS = 120 * HOUR;
/** A solubility run has the most points and channels, and a rate that is worked out for its chart. */
const PLAN = {
  name: "Five days",
  method: "solubility-pressure",
  solute: "propene",
  solvent: "n-octane",
  temperatures: Array.from({ length: 40 }, (_, i) => `${25 + i} °C`),
  pressures: ["0.3 MPa"],
  repeats: 6,
};

/** @param {string} what @param {number} figure @param {number} limit @param {string} unit */
function report(what, figure, limit, unit) {
  const met = figure < limit;
  const columns = [what.padEnd(46), figure.toFixed(1).padStart(7), unit.padEnd(3)];
  console.log(...columns, `(under ${limit})`, met ? "ok" : "MISSED");
  if (!met) process.exitCode = 1;
}

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Every byte that came before the charts were up, headers included. @param {Screen} screen @param {string} when */
async function firstLoad({ page }, when) {
  await page.locator(".plot canvas").first().waitFor();
  await page.waitForFunction(() =>
    performance.getEntries().some((e) => /recent|channels/.test(e.name)),
  );
  await page.getByText("Reading…").waitFor({ state: "detached" });
  const bytes = await page.evaluate(() =>
    performance
      .getEntries()
      .reduce((sum, e) => sum + ("transferSize" in e ? Number(e.transferSize) : 0), 0),
  );
  report(`first load, compressed, ${when}`, bytes / 1000, 150, "kB");
}

/** Answers the run's prompts, and weighs the page every two simulated hours. @param {Rig} rig @param {Screen} screen */
async function memory(rig, { page }) {
  const tools = await page.context().newCDPSession(page);
  /** @type {{hours: number, kilobytes: number, nodes: number}[]} */
  const samples = [];
  for (let seconds = 0; seconds < FIVE_DAYS; await delay(50)) {
    const { run, prompt } = await rig.api("/status");
    if (!run) throw new Error(`The run ended after ${seconds / HOUR} h.`);
    if (prompt)
      await rig.api("/commands", { command: "answer", target: prompt.id, value: prompt.hint });
    seconds = run.elapsed_s;
    if (seconds < 2 * HOUR * samples.length) continue;
    await tools.send("HeapProfiler.collectGarbage");
    const { usedSize } = await tools.send("Runtime.getHeapUsage");
    const { nodes } = await tools.send("Memory.getDOMCounters");
    const inResults = await page.evaluate(
      () => document.evaluate("count(//*[@class='points']//node())", document).numberValue,
    );
    samples.push({ hours: seconds / HOUR, kilobytes: usedSize / 1000, nodes: nodes - inResults });
  }
  /** @param {"kilobytes" | "nodes"} key @param {number} from */
  const during = (key, from) =>
    median(samples.filter(({ hours }) => hours >= from && hours < from + 20).map((s) => s[key]));
  const [early, late] = [20, 92].map((from) => Math.round(during("kilobytes", from)));
  report(`heap growth in 72 h (${early} to ${late} kB)`, 100 * (late / early - 1), 10, "%");
  report(
    "growth in DOM nodes, besides new results",
    during("nodes", 92) - during("nodes", 20),
    100,
    "",
  );
}

/** The request that History makes: the median of five. @param {Rig} rig @param {string} id @param {string} state */
async function chart(rig, id, state) {
  /** @type {RunDetails} */
  const { charts } = await rig.api(`/runs/${id}/details`);
  const names = charts.flatMap((form) => [...form.channels, form.setpoint]).filter(Boolean);
  const times = [];
  for (let i = 0; i < 5; i++) {
    const began = performance.now();
    await rig.api(`/runs/${id}/channels?names=${names}&rows=1200&calibrated=true`);
    times.push(performance.now() - began);
  }
  report(`five-day chart of ${names.length} channels, ${state}`, median(times), 300, "ms");
}

const rig = new Rig(PLAN.method);
const browser = await launch();
try {
  await rig.start("--speed", "3000");
  const screen = await Screen.open(browser, BENCH, rig.url);
  await firstLoad(screen, "idle");
  const { id } = await rig.api("/runs", PLAN);
  await memory(rig, screen);
  await screen.page.close();
  await chart(rig, id, "live");
  await firstLoad(await Screen.open(browser, BENCH, rig.url), "five days in");
  await rig.api("/commands", { command: "stop" });
  await rig.until((status) => status.last_run_id === id);
  await chart(rig, id, "ended");
} finally {
  await Promise.all([browser.close(), rig.close()]);
}
