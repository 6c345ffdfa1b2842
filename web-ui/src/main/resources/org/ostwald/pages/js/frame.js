// What surrounds every page: the state, the stop button, the way around, and the banners.

import { logIn, stop } from "./actions.js";
import { PAGE_NAME } from "./api.js";
import { buildBanners } from "./banners.js";
import { fill, h, refiller, setText } from "./dom.js";
import { duration, person, words } from "./format.js";
import { icon } from "./icons.js";
import { afterChange, ageSeconds, isStale, live, onChange } from "./live.js";
import { toggleTheme } from "./theme.js";
import { button, iconButton, simulatedTag, stateBadge, toast } from "./widgets.js";

/** @type {[string, string, import("./icons.js").Icon][]} */
const PLACES = [
  ["now", "Now", "now"],
  ["new", "New run", "add"],
  ["control", "Control", "control"],
  ["history", "History", "history"],
  ["results", "Results", "table"],
  ["predict", "Predict", "predict"],
];

/** @param {string} selector */
const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {string} place */
export function markPlace(place) {
  for (const link of part("nav").querySelectorAll("a")) {
    link.ariaCurrent = link.hash === `#/${place}` ? "page" : null;
  }
}

export function buildFrame() {
  fill(
    part("nav"),
    PLACES.map(([path, label, shape]) => h("a", { href: `#/${path}` }, icon(shape), label)),
  );
  buildHeader();
  buildBanners(part("#banners"), part("main"));
  tellOfOthers();
}

function buildHeader() {
  const state = h("span", { id: "state", role: "status" });
  const showState = refiller(state);
  const name = h("span", "rig-name");
  const age = h("span", "age");
  const pace = h("span", "age wide-only");
  const simulated = simulatedTag();
  const login = iconButton("person", "Log in", logIn);
  fill(
    part("header"),
    state,
    h("div", "identity", name, h("div", "", simulated, pace, age)),
    h("span", "wide-only", login),
    h("span", "wide-only", iconButton("theme", "Light or dark", toggleTheme)),
    button([icon("stop"), "Stop"], stop, { id: "stop", class: "danger" }),
  );
  onChange(() => {
    const { status, session } = live;
    const word = status && stateWord(status);
    showState(word, () => word && stateBadge(word));
    // A green badge would say from across the room that all is well.
    state.classList.toggle(
      "troubled",
      status?.alarms.some((alarm) => !alarm.acknowledged) === true,
    );
    setText(name, status?.rig ?? "Ostwald");
    setText(pace, status ? `${paceText(status)}data ` : "");
    setText(age, status ? ageText() : "");
    simulated.hidden = !status?.simulated;
    login.hidden = session?.may_control ?? true;
    document.body.classList.toggle("stale", word === "stale");
    const need = status?.alarms.length ? "Alarm · " : "";
    const title = word ? `${need}${words(word)} · ${status.rig}` : "Ostwald";
    if (document.title !== title) document.title = title;
  });
}

/** @param {Status} status */
function stateWord({ state, prompt }) {
  if (isStale()) return "stale";
  return state === "running" && prompt ? "waiting" : state;
}

const ageText = () => `${duration(Math.floor(ageSeconds()) + 1)} old`;

/** @param {Status} status */
function paceText({ speed }) {
  if (speed === 1) return "";
  return speed == null ? "full speed · " : `×${speed} · `;
}

/** Says what other people do, and when this page's own login has ended. */
function tellOfOthers() {
  afterChange((changes) => {
    const others = changes.filter(({ page }) => page !== PAGE_NAME).reverse();
    const sentences = others.map(({ origin, text }) => `${person(origin)}: ${text}.`);
    const said = [...new Set(sentences)].join(" ");
    if (said) toast(said, "plain");
  });
  /** @type {string | undefined} */
  let role;
  onChange(() => {
    if (role === "login" && live.session?.role === "visitor") toast("You are logged out.", "warn");
    role = live.session?.role;
  });
}
