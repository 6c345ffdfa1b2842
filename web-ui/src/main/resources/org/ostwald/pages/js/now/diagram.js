// A flow diagram of the rig, put together from the roles of its devices.

import { fill, fold, h, setText, svg, table } from "../dom.js";
import { NONE, readingText, words } from "../format.js";
import { reading, usableValue, watch } from "../live.js";
import * as draw from "./symbols.js";

/** @typedef {import("./symbols.js").Part} Part */
/** @typedef {(...roles: string[]) => string | undefined} Pick the first of them that the rig has */

/** Where the labels beside the bath begin, so that the longest ends short of it. */
const LEFT_X = -16;
const GAS_Y = 66;
const TOP_Y = 106;
const VESSEL_X = 190;
const SIDE_X = 282;

/** @type {Record<string, [keyof typeof draw.VESSELS, string]>} */
const VESSEL_OF = {
  "solubility-atmospheric": ["spiral", "Spiral"],
  "taylor-dispersion": ["coil", "Coil"],
  "capillary-cell": ["capillary", "Capillary"],
  density: ["bend", "Tube"],
  viscosity: ["bulbs", "Viscometer"],
  degassing: ["flask", "Flask"],
  "pump-calibration": ["flask", "Vessel"],
};

/** @param {Pick} pick @returns {Part[]} */
function bath(pick) {
  if (!pick("bath_probe", "heater", "circulator")) return [];
  /** @param {Status} status */
  const duty = (status) => {
    // The duty is a running mean, which takes a while to notice that the heater has been cut.
    const cut = usableValue(status, "heater_cutoff") === 0;
    const value = cut ? 0 : usableValue(status, "heater.duty");
    return value == null ? NONE : value >= 0.005 ? `${Math.round(100 * value)} %` : "off";
  };
  const probe = pick("bath_probe") ?? "circulator.temperature";
  const parts = [
    { shape: svg("rect", { x: 132, y: 94, width: 282, height: 192, rx: 12, class: "water" }) },
    draw.label(LEFT_X, 254, "Bath", draw.valueOf(probe), "start"),
    draw.line("M82 267h62", "lead"),
  ];
  if (pick("circulator")) {
    const setpoint = draw.valueOf("circulator.setpoint");
    parts.push(draw.heater(170, 262, draw.isOn("circulator.running")));
    parts.push(draw.label(194, 257, "Circulator set to", setpoint, "start"));
  } else if (pick("heater")) {
    parts.push(
      draw.heater(170, 262, (status) => duty(status).endsWith("%")),
      draw.label(194, 257, "Heater", duty, "start"),
    );
  }
  if (pick("cooler")) {
    const state = draw.stateOf("cooler", "on", "off");
    parts.push(draw.cooler(324, 262, "cooler"), draw.label(342, 257, "Cooler", state, "start"));
  }
  return parts;
}

/** @param {string} role @param {number} x */
const lineValve = (role, x) => [
  draw.valve(x, GAS_Y, role),
  draw.label(x, 28, words(role), draw.stateOf(role, "open", "closed")),
];

/** @param {Pick} pick @returns {Part[]} */
function gasLine(pick) {
  const inlet = pick("gas_valve");
  const outlet = pick("vent_valve", "vacuum_valve");
  const gauge = pick("manometer", "transducer", "pressure_drop") ?? (inlet && pick("barometer"));
  if (!inlet && !outlet && !gauge) return [];
  const right = outlet ? 414 : pick("drive") ? SIDE_X : VESSEL_X;
  const parts = [
    draw.line(`M${inlet ? LEFT_X : VESSEL_X} ${GAS_Y}H${right}M${VESSEL_X} ${GAS_Y}V${TOP_Y}`),
  ];
  if (inlet) parts.push(...lineValve(inlet, 54));
  if (outlet) parts.push(...lineValve(outlet, 376));
  if (gauge) {
    parts.push(draw.line(`M${VESSEL_X} ${GAS_Y}V40`), draw.gauge(VESSEL_X, 30));
    parts.push(draw.label(VESSEL_X + 20, 25, words(gauge), draw.valueOf(gauge), "start"));
  }
  return parts;
}

/** A reservoir that doses a closed cell, each with its pressure. @returns {Part[]} */
function reservoirAndCell() {
  const [reservoirX, cellX] = [198, 326];
  return [
    draw.line(`M${LEFT_X} ${GAS_Y}H414M${reservoirX} ${GAS_Y}V${TOP_Y}M${cellX} ${GAS_Y}V${TOP_Y}`),
    ...lineValve("gas_valve", 54),
    ...lineValve("dose_valve", (reservoirX + cellX) / 2),
    ...lineValve("vent_valve", 374),
    draw.vessel(reservoirX, TOP_Y, "tank"),
    draw.label(reservoirX, 204, "Reservoir", draw.valueOf("reservoir_transducer")),
    draw.vessel(cellX, TOP_Y, "squat"),
    draw.label(cellX, 204, "Cell", draw.valueOf("transducer")),
  ];
}

/** Where there is no pump, its place goes to other things that switch. @param {Pick} pick */
function switches(pick) {
  const valves = ["upper", "lower", "slit", "drain", "inject"].map((name) => `${name}_valve`);
  if (pick("dose_valve")) valves.push("vacuum_valve");
  const roles = ["vacuum_pump", "flask_heater", ...valves, "stirrer"].filter((role) => pick(role));
  return roles.slice(0, 3).flatMap((role, i) => {
    const y = TOP_Y + 44 * i;
    const isValve = valves.includes(role);
    const state = isValve ? draw.stateOf(role, "open", "closed") : draw.stateOf(role, "on", "off");
    const others = role === "flask_heater" ? draw.heater : draw.pump;
    return [
      isValve ? draw.valve(LEFT_X + 17, y + 4, role) : others(LEFT_X + 17, y + 4, draw.isOn(role)),
      draw.label(LEFT_X + 38, y, words(role), state, "start"),
    ];
  });
}

/** @param {Pick} pick @returns {Part[]} */
function feed(pick) {
  if (!pick("pump")) return switches(pick);
  /** @param {Status} status */
  const flow = (status) =>
    usableValue(status, "pump.flow") === 0 ? "stopped" : draw.valueOf("pump.flow")(status);
  const parts = [
    draw.line(`M${LEFT_X} ${TOP_Y + 4}H${VESSEL_X}`, "pipe liquid"),
    draw.pump(54, TOP_Y + 4, draw.isOn("pump.flow")),
    draw.label(LEFT_X, 148, "Pump", flow, "start"),
  ];
  if (!pick("inject_valve")) return parts;
  const position = draw.stateOf("inject_valve", "inject", "load");
  return [
    ...parts,
    draw.valve(106, TOP_Y + 4, "inject_valve"),
    draw.label(LEFT_X, 197, "Injection valve", position, "start"),
  ];
}

/** What measures: a burette on its drive, or else an instrument. @param {Pick} pick */
function measuring(pick) {
  if (pick("drive")) {
    const name = pick("manometer") ? "Gas burette" : "Piston";
    return [
      draw.line(`M${SIDE_X} ${GAS_Y}V${TOP_Y}`),
      draw.burette(SIDE_X, TOP_Y),
      draw.label(SIDE_X + 22, 150, name, draw.valueOf("gas.volume"), "start"),
    ];
  }
  const sensor = pick("detector", "bead_gauge", "densitometer", "balance", "flask_probe");
  if (!sensor) return [];
  return [
    draw.line(`M${VESSEL_X + 36} 158H${SIDE_X - 26}`, "lead"),
    draw.gauge(SIDE_X - 13, 158),
    draw.label(SIDE_X + 7, 153, words(sensor), draw.valueOf(sensor), "start"),
  ];
}

/** @param {Rig} rig @param {AbortSignal} signal */
export function diagram(rig, signal) {
  /** @type {Pick} */
  const pick = (...roles) => roles.find((role) => rig.roles.includes(role));
  const like = pick("pressure_drop") ? "taylor-dispersion" : rig.method;
  const [kind, name] = VESSEL_OF[like] ?? ["cell", "Cell"];
  const parts = pick("dose_valve")
    ? [bath, reservoirAndCell, switches].flatMap((group) => group(pick))
    : [
        ...[bath, gasLine, feed, measuring].flatMap((group) => group(pick)),
        draw.vessel(VESSEL_X, TOP_Y, kind),
        draw.label(VESSEL_X, 227, name),
      ];
  watch((status) => parts.forEach((part) => part.follow?.(status)), signal);
  const top = gasLine(pick).length > 0 || pick("dose_valve", "drive") ? 8 : TOP_Y - 24;
  const picture = svg(
    "svg",
    {
      viewBox: `${LEFT_X - 4} ${top} ${432 - LEFT_X} ${290 - top}`,
      role: "group",
      "aria-label": "Diagram of the rig",
    },
    parts.map((part) => part.shape),
  );
  return h("section", { class: "card diagram", "aria-label": "Rig" }, picture);
}

/** Every channel, those that the diagram has no place for too. @param {AbortSignal} signal */
export function allReadings(signal) {
  const box = h("div");
  const opener = fold("All readings", box);
  /** @type {Map<string, HTMLElement>} */
  const cells = new Map();
  watch((status) => {
    if (!opener.open) return;
    if (cells.size !== status.readings.length) {
      cells.clear();
      const rows = status.readings.map(({ channel, label }) => {
        cells.set(channel, h("span", "live"));
        return [label, cells.get(channel)];
      });
      fill(box, table([], rows));
    }
    cells.forEach((cell, channel) => setText(cell, readingText(reading(status, channel))));
  }, signal);
  return h("section", "card all-readings", opener);
}
