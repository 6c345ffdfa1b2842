// Now's charts and diagram.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { BENCH, Screen, launch } from "./browser.js";
import { Rig } from "./rig.js";

const rig = new Rig("pressure-decay");
/** @type {import("playwright-core").Browser} */
let browser;
/** @type {Screen} */
let bench;

before(async () => {
  [browser] = await Promise.all([launch(), rig.start("--speed", "30")]);
  await rig.api("/calibrations/bath_probe.offset", { value: "1.5 K" }, "PUT");
  bench = await Screen.open(browser, BENCH, rig.url);
});
after(() => Promise.all([browser.close(), rig.close()]));

test("no label of the diagram lies on another, or on the bath's wall", async () => {
  await bench.see("Reservoir");
  const boxes = await bench.page
    .locator(".diagram :is(.water, text:not(:empty))")
    .evaluateAll((all) =>
      all.map((one) => ({ text: one.textContent, ...one.getBoundingClientRect().toJSON() })),
    );
  const [water, ...labels] = boxes;
  /** A text's box is a little taller than its letters. @param {DOMRect} a @param {DOMRect} b */
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
  for (const label of labels) {
    assert.deepEqual(
      labels.filter((other) => meet(label, other)),
      [label],
    );
    assert.ok(!meet(label, water) || label.left > water.left, label.text);
  }
});

test("a plot of residuals shows its scale, whatever their size", async () => {
  const fewestLabels = await bench.page.evaluate(async () => {
    const { fitPlots } = await import(new URL("js/history/fit-plot.js", location.href).href);
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    /** @type {Map<HTMLCanvasElement, Set<string>>} */
    const labels = new Map();
    prototype.fillText = function (text) {
      if (this.textAlign !== "right") return;
      labels.set(this.canvas, (labels.get(this.canvas) ?? new Set()).add(text));
    };
    const done = new AbortController();
    const canvases = Array.from({ length: 12 }, (_, i) => {
      const points = [-1, 1].map((x) => ({ x, y: x * 1.22 ** i, fitted: 0, mark: "used" }));
      const along = { label: "mass", unit: "" };
      return fitPlots({ x: along, y: along, points }, done.signal)[1].querySelector("canvas");
    });
    await new Promise((resolve) => setTimeout(resolve));
    done.abort();
    prototype.fillText = fillText;
    return Math.min(...canvases.map((canvas) => labels.get(canvas)?.size ?? 0));
  });
  assert.ok(fewestLabels >= 2, `${fewestLabels} labels on the axis`);
});

test("a chart that had nothing to show appears once it has", async () => {
  const valve = bench.page.locator("figure", { hasText: "Dose valve" });
  const steps = '{ ask = "Ready?" }, { open = "dose_valve" }, { ask = "Seen?" }';
  await rig.api("/runs", { method: "custom", steps });
  await bench.see("Ready?");
  await bench.page.waitForResponse(/channels/);
  await valve.waitFor({ state: "hidden" });
  await bench.press("Done");
  await valve.waitFor();
});

test("a run's charts are calibrated, as its readings are", async () => {
  const charted = await (await bench.page.waitForResponse(/channels/)).json();
  /** @type {Status} */
  const { readings } = await rig.api("/status");
  const live = Number(readings.find(({ channel }) => channel === "bath_probe")?.value);
  const last = charted.channels.bath_probe.at(-1);
  assert.ok(Math.abs(last - live) < 0.5, `${last} K on the chart, and ${live} K live`);
});
