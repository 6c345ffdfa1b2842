// Working the rig by hand. Each command passes through the same safety as a run.

import { command, requireControl } from "../actions.js";
import { card, h, quiet, setText } from "../dom.js";
import { fixed, readingText, words } from "../format.js";
import { askNumber } from "../input/ask.js";
import { confirm } from "../input/overlay.js";
import { reading, usableValue, watch } from "../live.js";
import { handWorkDetail } from "../now/progress.js";
import { button, row } from "../widgets.js";
import { jogButton } from "./jog.js";

/** The words for a switch: its two states, and what is asked before it is switched on. */
const VALVE = {
  on: "Open",
  off: "Closed",
  verb: "Open",
  consequence: "It stays open until you close it or press Stop.",
};
const OUTPUT = {
  on: "On",
  off: "Off",
  verb: "Switch on",
  consequence: "It stays on until you switch it off or press Stop.",
};

const FLASK_HEATER = {
  ...OUTPUT,
  consequence: "The flask must hold liquid. It heats for one minute.",
};

/** @param {Rig} rig @param {AbortSignal} signal */
export function manualCards(rig, signal) {
  /** @param {string[]} roles */
  const has = (...roles) => roles.some((role) => rig.roles.includes(role));
  /** A reading as it changes. @param {string} channel */
  const shown = (channel) => {
    const text = h("span", "live");
    watch((status) => setText(text, readingText(reading(status, channel))), signal);
    return text;
  };
  const hasBath = has("heater", "circulator");
  return [
    hasBath && bath(rig, shown),
    has("drive") && drive(has("manometer") ? "manometer" : "transducer", shown, signal),
    ...rig.pumps.map((name) => pump(name, shown)),
    rig.valves.length > 0 &&
      card(
        "Valves",
        rig.valves.map((role) => toggle(role, VALVE, signal)),
      ),
    rig.outputs.length > 0 &&
      card(
        "Outputs",
        rig.outputs.map((role) =>
          toggle(role, role === "flask_heater" ? FLASK_HEATER : OUTPUT, signal),
        ),
      ),
  ];
}

/** @typedef {(channel: string) => HTMLElement} Shown */

/** @param {HTMLElement} value @param {string} label @param {HTMLElement} other */
const pair = (value, label, other) =>
  h("div", "row spread", h("b", "left", value), h("span", "quiet", `${label} `, other));

/**
 * @param {string} word @param {string} title @param {string} unit @param {string} hint
 * @param {string} [target]
 */
async function askAndSend(word, title, unit, hint, target) {
  await requireControl();
  await askNumber(title, unit, { hint, submit: (value) => command(word, { target, value }) });
}

/** @param {Rig} rig @param {Shown} shown */
function bath(rig, shown) {
  const [low, high] = rig.bath_range_k.map((kelvin) => fixed(kelvin - 273.15, 0));
  const hint = low ? `The bath can hold from ${low} to ${high} °C.` : "";
  const probe = rig.roles.includes("bath_probe") ? "bath_probe" : "circulator.temperature";
  return card(
    "Bath",
    pair(shown(probe), "set", shown("bath.setpoint")),
    row(
      button(
        "Set temperature",
        () => askAndSend("set-bath", "Bath temperature", "°C", hint),
        "grow",
      ),
      button("Off", () => command("set-bath", { value: "off" })),
    ),
  );
}

/** @param {string} gauge @param {Shown} shown @param {AbortSignal} signal */
function drive(gauge, shown, signal) {
  const home = async () => {
    const consequence = "It reverses by itself as far as its end stop.";
    if (await confirm("Home the drive?", consequence, "Home", "primary")) await command("home");
  };
  return card(
    "Drive: hold to move",
    pair(shown(gauge), "gas", shown("gas.volume")),
    row(jogButton("reverse", signal), jogButton("forward", signal), button("Home", home)),
  );
}

/** @param {string} target @param {Shown} shown */
function pump(target, shown) {
  const hint = "The pump delivers this much, and stops.";
  const prime = () => askAndSend("prime", "Volume to prime with", "cm3", hint, target);
  return card(
    words(target),
    pair(shown(`${target}.volume`), "at", shown(`${target}.flow`)),
    row(
      button("Prime", prime, "grow"),
      button("Stop pump", () => command("prime", { target, value: "stop" })),
    ),
  );
}

/** @param {string} role @param {typeof VALVE} kind @param {AbortSignal} signal */
function toggle(role, { on, off, verb, consequence }, signal) {
  const name = words(role);
  const open = async () => {
    if (await confirm(`${verb} the ${name.toLowerCase()}?`, consequence, verb, "primary")) {
      await command("valve", { target: role, value: "open" });
    }
  };
  const opener = button(on, open);
  const closer = button(off, () => command("valve", { target: role, value: "closed" }));
  // What is pressed is what the rig reports, not what was last touched.
  watch((status) => {
    const level = usableValue(status, role);
    opener.ariaPressed = String(level === 1);
    closer.ariaPressed = String(level === 0);
  }, signal);
  const choice = h("div", { class: "segments", role: "group", "aria-label": name }, closer, opener);
  return h("div", "row spread foot", name, choice);
}

/** @param {Rig} rig @param {AbortSignal} signal @param {HTMLElement[]} others */
export function tuningCard(rig, signal, ...others) {
  const tune = async () => {
    await requireControl();
    const consequence =
      "It may heat the bath, move the drive and pump a cell out, for up to three hours. Fill the bath first, and leave the gas side dry and closed.";
    if (await confirm("Tune the rig?", consequence, "Tune", "primary")) {
      await command("tune");
      location.hash = "#/now";
    }
  };
  const start = button("Tune", tune);
  watch(({ run }) => (start.disabled = run !== null), signal);
  return card(
    "Check-out",
    quiet("Tuning measures the sensors, the drive, the leak and the bath, and says what to mend."),
    row(rig.methods.some((method) => method.id === "tune") && start, ...others),
  );
}

/**
 * Homing, priming or venting, whoever began it. It keeps to the bottom edge, so that no button
 * moves under a finger and the gauges stay in view.
 * @param {AbortSignal} signal
 */
export function handWork(signal) {
  const [text, detail] = [h("b"), h("span", "quiet small")];
  const bar = h("progress", { max: 1, "aria-label": "Progress" });
  const box = h("section", { class: "card hand-work", role: "status" }, text, detail, bar);
  watch(({ by_hand: work }) => {
    box.hidden = !work;
    if (!work) return;
    setText(text, work.text);
    setText(detail, handWorkDetail(work));
    bar.hidden = work.longest_s === null;
    bar.value = work.elapsed_s / (work.longest_s || Infinity);
  }, signal);
  return box;
}
