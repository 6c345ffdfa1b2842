import assert from "node:assert/strict";
import { test } from "node:test";
import * as format from "../../main/resources/org/ostwald/pages/js/format.js";

test("a value is rounded to two digits of its uncertainty", () => {
  assert.equal(format.withUncertainty(0.106512, 0.000384), "0.10651 ± 0.00038");
  assert.equal(format.withUncertainty(4.6861e-9, 7.14e-11), "(4.686 ± 0.071) × 10⁻⁹");
  assert.equal(format.withUncertainty(998.204, 0.0996), "998.20 ± 0.10");
  assert.equal(format.withUncertainty(51234, 1260), "(5.12 ± 0.13) × 10⁴");
  assert.equal(format.withUncertainty(-0.0001, 0.25), "0.00 ± 0.25");
  assert.equal(format.withUncertainty(0, 2.5e-7), "(0.0 ± 2.5) × 10⁻⁷");
  assert.equal(format.significant(9.99996e-5), "1.000 × 10⁻⁴");
});

test("units are those of the bench", () => {
  const viscosity = { value: 5.104e-4, uncertainty: 5.1e-6, unit: "Pa.s" };
  assert.equal(format.measured(viscosity), "0.5104 ± 0.0051 mPa·s");
  assert.equal(
    format.measured({ value: 0.0020934, uncertainty: 1e-7, unit: "kg" }),
    "2.09340 ± 0.00010 g",
  );
  const reading = { channel: "", label: "", value: 298.15, unit: "K", usable: true };
  assert.equal(format.readingText(reading), "25.000 °C");
  assert.equal(
    format.readingText({ ...reading, value: 1e-6 / 60, unit: "m3/s" }),
    "1.0000 cm³/min",
  );
  assert.equal(format.readingText({ ...reading, value: 101325, unit: "Pa" }), "101.325 kPa");
  assert.equal(format.readingText({ ...reading, usable: false }), "—");
});

test("a number keeps its unit, but not the next word", () => {
  assert.equal(
    format.unbroken("3 samples at 25 °C in 3 s."),
    "3 samples at 25\u00a0°C in 3\u00a0s.",
  );
});

test("a number stays whole across its power of ten, also in the rig's own words", () => {
  /** @param {string} text */
  const marked = (text) => text.replaceAll("\u00a0", "_");
  assert.equal(marked(format.unbroken("(1.870 ± 0.022) × 10⁻⁹")), "(1.870_±_0.022)_×_10⁻⁹");
  assert.equal(
    marked(format.typeset("3.29e-9 m2/s (Table 6.17)")),
    "3.29_×_10⁻⁹_m²/s (Table 6.17)",
  );
  assert.equal(format.measured({ value: 1.3e-8, unit: "kg" }, 2), "1.3 × 10⁻⁵ g");
});

test("times carry over", () => {
  assert.deepEqual([59.6, 3599, 7260, 5 * 86400].map(format.duration), [
    "1 min",
    "1 h 0 min",
    "2 h 1 min",
    "5 d 0 h",
  ]);
  assert.equal(format.elapsed(-90), "−0:01:30");
});
