// The Chromium on PATH, its three screens, and what every page must satisfy on each.

import assert from "node:assert/strict";
import { existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

import { chromium } from "playwright-core";

import { PATIENCE_MS } from "./rig.js";

export const BENCH = { viewport: { width: 800, height: 480 }, hasTouch: true };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const DESK = { viewport: { width: 1440, height: 900 } };

/** What a reverse proxy adds, which makes the browser a visitor from the LAN. */
export const FROM_THE_LAN = { extraHTTPHeaders: { "X-Forwarded-For": "192.0.2.7" } };

/** OSTWALD_LAG_MS=1200,0 makes the first page of a test file slow to hear, the second not, and so on. */
const LAGS_MS = (process.env.OSTWALD_LAG_MS ?? "0").split(",").map(Number);
let pagesOpened = 0;

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  // The shell is the same engine without a browser's windows and services, and costs far less.
  const executablePath = ["chromium-headless-shell", "chromium", "chromium-browser"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  assert.ok(executablePath, "There is no chromium on PATH. ./check installs it.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A page, worked by touch where it has a touchscreen, that remembers its console errors. */
export class Screen {
  /** @type {string[]} */
  errors = [];

  lagMs = LAGS_MS[pagesOpened++ % LAGS_MS.length];

  /** @type {import("playwright-core").CDPSession | undefined} */
  #tools;

  /** @param {import("playwright-core").Page} page @param {boolean} touch */
  constructor(page, touch) {
    this.page = page;
    this.touch = touch;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.errors.push(String(error)));
    page.on("console", (line) => line.type() === "error" && this.errors.push(line.text()));
  }

  /**
   * @param {import("playwright-core").Browser} browser
   * @param {import("playwright-core").BrowserContextOptions} kind
   * @param {string} url
   */
  static async open(browser, kind, url) {
    const screen = new Screen(await browser.newPage(kind), kind.hasTouch === true);
    await screen.page.addInitScript(keepTapsApart);
    if (screen.lagMs > 0) await screen.page.addInitScript(hearLate, screen.lagMs);
    await screen.page.goto(url);
    return screen;
  }

  /** The button or link of that name, in the open panel if any. @param {string | RegExp} name */
  control(name) {
    const reachable = this.page.locator("body > :not([inert], [hidden])");
    const options = { name, exact: true };
    return reachable.getByRole("button", options).or(reachable.getByRole("link", options)).first();
  }

  /** @param {string | RegExp} name */
  press(name) {
    return this.tap(this.control(name));
  }

  /**
   * Waits until the page has drawn the rig as it is. A test learns things from the API and from
   * other pages, and would otherwise tap a control that only looks like the one that it means.
   */
  async catchUp() {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const [drawn, present] = await Promise.all([
        this.page.evaluate(drawnStatus),
        fetch(new URL("api/v1/status", this.page.url())).then((answer) => answer.json()),
      ]);
      const [shown, wanted] = [drawn && standing(drawn), standing(present)];
      if (isDeepStrictEqual(shown, wanted)) return;
      if (Date.now() > deadline) assert.deepEqual(shown, wanted, "The page never caught up.");
      await delay(25);
    }
  }

  /** @param {import("playwright-core").Locator} target */
  async tap(target) {
    await this.catchUp();
    await this.page.evaluate(() => Reflect.set(window, "tapsAreApart", true));
    await (this.touch ? target.tap() : target.click());
  }

  /** Taps a control twice, as a bouncing finger does. @param {string | RegExp} name */
  async pressTwice(name) {
    const target = this.control(name);
    await this.catchUp();
    await target.click({ trial: true });
    // Scrolling to it may bring up a banner, which moves it.
    await this.page.evaluate(nextFrame);
    const { x = 0, y = 0, width = 0, height = 0 } = (await target.boundingBox()) ?? {};
    await this.page.evaluate(touchElsewhere);
    await this.doubleTap({ x: x + width / 2, y: y + height / 2 }, () =>
      this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50))),
    );
  }

  /**
   * The touches are dated 0.15 s apart, however long a busy machine takes in between.
   * @param {{x: number, y: number}} point
   * @param {() => Promise<unknown>} between
   */
  async doubleTap(point, between) {
    const tools = (this.#tools ??= await this.page.context().newCDPSession(this.page));
    /** @param {number} timestamp */
    const touch = (timestamp) =>
      Promise.all([
        tools.send("Input.dispatchTouchEvent", {
          type: "touchStart",
          touchPoints: [point],
          timestamp,
        }),
        tools.send("Input.dispatchTouchEvent", {
          type: "touchEnd",
          touchPoints: [],
          timestamp: timestamp + 0.02,
        }),
      ]);
    const began = Date.now() / 1000 - 0.17;
    await touch(began);
    await between();
    await touch(began + 0.15);
  }

  /**
   * Holds a control down with the mouse while something else happens, and then lets go.
   * @param {string | RegExp} name
   * @param {() => Promise<unknown>} meanwhile
   */
  async pressDuring(name, meanwhile) {
    await this.catchUp();
    await this.page.evaluate(touchElsewhere);
    await this.control(name).hover();
    await this.page.mouse.down();
    await meanwhile();
    await this.page.mouse.up();
  }

  /** Types on the on-screen keys. @param {string} characters */
  async keys(characters) {
    for (const character of characters) await this.press(character === " " ? "space" : character);
  }

  /** @param {string | RegExp} text */
  see(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** @param {string} word */
  async seeState(word) {
    await this.catchUp();
    await this.page.locator("#state", { hasText: word }).waitFor();
  }

  /** Checks the screen as it is. With OSTWALD_SCREENSHOTS it is also saved. @param {string} name */
  async check(name) {
    const folder = process.env.OSTWALD_SCREENSHOTS;
    if (folder) {
      mkdirSync(folder, { recursive: true });
      const path = join(folder, `${name}-${this.page.viewportSize()?.width}.png`);
      await this.page.screenshot({ path });
    }
    assert.deepEqual([...this.errors, ...(await this.page.evaluate(faults))], [], name);
  }
}

/** What decides which controls there are, and what each is about. @param {Status} status */
const standing = ({ state, run, prompt, answers, alarms, queue, last_run_id, changes }) => [
  [state, run?.id, run?.conditions, prompt?.id, queue, last_run_id, changes],
  answers.map(({ id, value, way }) => [id, value, way]),
  alarms.map(({ code, acknowledged }) => [code, acknowledged]),
];

/** Runs in the page. Null while it has no fresh status. @returns {Promise<Status | null>} */
async function drawnStatus() {
  const [{ live, isStale }, { betweenPresses }] = await Promise.all(
    ["js/live.js", "js/press.js"].map((path) => import(new URL(path, location.href).href)),
  );
  await new Promise((resolve) => betweenPresses(resolve, resolve));
  return isStale() ? null : (live.status ?? null);
}

/** Runs in the page. */
export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Runs in the page: sideways scrolling, small targets, states in colour alone, a covered Stop. */
function faults() {
  const found = [];
  /** @param {string} selector */
  const visible = (selector) =>
    [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  for (const box of visible("html, header, main, .panel, .card")) {
    if (box.scrollWidth > box.clientWidth + 1)
      found.push(`${box.className || box.tagName} overflows`);
  }
  for (const target of visible("a, button, input, summary")) {
    const { width, height } = target.getBoundingClientRect();
    const name = target.textContent || target.ariaLabel;
    if (Math.min(width, height) < 47.99) found.push(`"${name}" is only ${width} × ${height}`);
    if (!name) found.push(`a ${target.tagName} has no name`);
  }
  for (const toned of visible(".good, .warn, .bad, .plain")) {
    if (!toned.textContent?.trim()) found.push(`${toned.className} has a colour and no words`);
  }
  const stop = document.querySelector("#stop");
  const { x, y, width, height } = stop?.getBoundingClientRect() ?? new DOMRect();
  if (!stop?.contains(document.elementFromPoint(x + width / 2, y + height / 2))) {
    found.push("Stop is out of reach");
  }
  if (!visible("header .simulated").length && visible("#state .badge").length) {
    found.push("the simulation is not marked");
  }
  return found;
}

/** Runs in the page. A test taps faster than a person, and must not pass for a double tap. */
export function touchElsewhere() {
  Reflect.set(window, "tapsAreApart", false);
  dispatchEvent(new PointerEvent("pointerup", { clientX: -1000 }));
}

/**
 * Runs in the page before its own scripts. If a control is redrawn as Playwright aims at it,
 * Playwright swallows that touch and makes another at once, which must not pass for a bounce either.
 */
function keepTapsApart() {
  const elsewhere = () => dispatchEvent(new PointerEvent("pointerup", { clientX: -1000 }));
  addEventListener("pointerdown", () => Reflect.get(window, "tapsAreApart") && elsewhere(), true);
}

/**
 * Runs in the page before its own scripts. A status arrives late, and those that come meanwhile
 * are lost, so the page may never show a state that lasts only a moment.
 * @param {number} lagMs
 */
function hearLate(lagMs) {
  window.EventSource = class extends EventSource {
    /** @param {string | URL} url */
    constructor(url) {
      super(url);
      let holding = false;
      this.addEventListener("message", (event) => {
        event.stopImmediatePropagation();
        if (holding) return;
        holding = true;
        const deliver = () => {
          holding = false;
          this.onmessage?.(event);
        };
        // A test that stops the page's clock stops its setTimeout too.
        Reflect.get(window, "scheduler").postTask(deliver, { delay: lagMs });
      });
    }
  };
}
