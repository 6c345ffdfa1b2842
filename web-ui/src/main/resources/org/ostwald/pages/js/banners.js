// Whatever needs a person is in sight on every page: as its own card, or else as a banner.

import { fill, h, refiller, setText } from "./dom.js";
import { icon } from "./icons.js";
import { isCutOff, isStale, live, onChange } from "./live.js";

/** So much of a card's top must show for it to count as seen. */
const ENOUGH_PX = 40;

/** More would leave the bench's screen no room for the page. */
const MOST = 2;

/**
 * @typedef {object} Need
 * @property {string} key its card has this as `data-need`
 * @property {string} text
 * @property {"bad" | "warn"} tone
 * @property {import("./icons.js").Icon} shape
 */

/** The gravest first. @param {Status} status @returns {Need[]} */
function needs({ alarms, prompt, left, state, queue }) {
  /** @type {(key: string, text: string, tone?: Need["tone"], shape?: Need["shape"]) => Need} */
  const need = (key, text, tone = "warn", shape = "alarm") => ({ key, text, tone, shape });
  const unread = alarms.filter((alarm) => !alarm.acknowledged);
  return [
    unread.filter((a) => a.response !== "note").map((a) => need(a.code, `Alarm: ${a.seen}`, "bad")),
    prompt ? [need("prompt", `Waiting for you: ${prompt.text}`, "warn", "person")] : [],
    left.filter((it) => it.code !== "heat").map((it) => need(it.code, `${it.text} ${it.remedy}`)),
    unread.filter((a) => a.response === "note").map((a) => need(a.code, `Notice: ${a.seen}`)),
    ["idle", "manual"].includes(state) && queue.length > 0
      ? [need("queue", "The queue waits to be started.", "warn", "person")]
      : [],
  ].flat();
}

/** @param {HTMLElement} holder @param {HTMLElement} main the part that scrolls */
export function buildBanners(holder, main) {
  const stale = h("span");
  const staleBanner = h("div", { class: "banner bad", role: "alert" }, icon("stale"), stale);
  const calls = h("div");
  const showCalls = refiller(calls);
  fill(holder, staleBanner, calls);

  /** @param {Need} need */
  const inSight = (need) =>
    cardsOf(need).some((card) => {
      const [own, view] = [card, main].map((element) => element.getBoundingClientRect());
      return own.height > 0 && own.top > view.top - ENOUGH_PX && own.top < view.bottom - ENOUGH_PX;
    });

  function update() {
    staleBanner.hidden = !isStale() || live.session?.may_look === false;
    setText(
      stale,
      isCutOff()
        ? "No contact with the rig. What is shown is old. Reconnecting…"
        : "The control cycle has stopped. What is shown is old. Check the rig.",
    );
    const hidden = (live.status ? needs(live.status) : []).filter((need) => !inSight(need));
    showCalls(hidden, () => hidden.slice(0, MOST).map(banner));
  }

  // The page's own listeners draw its cards first.
  onChange(() => queueMicrotask(update));
  main.addEventListener("scroll", update, { passive: true });
  // A banner that stayed until the next status would move the page just as a finger came down.
  new MutationObserver(update).observe(main, { childList: true, subtree: true });
}

/** @param {Need} need */
const cardsOf = ({ key }) => [...document.querySelectorAll(`[data-need="${CSS.escape(key)}"]`)];

/** Leads to the card on this page, or else on Now. @param {Need} need */
function banner(need) {
  const link = h(
    "a",
    { class: `banner ${need.tone}`, href: "#/now" },
    icon(need.shape),
    h("span", "one-line", need.text),
    icon("right"),
  );
  link.addEventListener("click", (event) => {
    const [card] = cardsOf(need);
    if (!card) return;
    event.preventDefault();
    card.scrollIntoView({ block: "nearest" });
  });
  return link;
}
