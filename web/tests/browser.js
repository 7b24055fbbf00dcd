// Chromium, a host on loopback, and a tab that a test can steer and read.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "playwright-core";

import { serve } from "../tools/serve.js";

export const SITE = process.env.UPBEAT_SITE;
export const DESKTOP = { viewport: { width: 854, height: 480 } };
export const PHONE = { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true };
/** What is left of an upright phone under its browser's bars, and the lowest that one on its side gets. */
export const UPRIGHT = { width: 390, height: 664 };
export const LOW = { width: 800, height: 280 };
/** An adventure and a quest, of seed 7 and M 6. */
export const CODES = { platformer: "39SW0-00755", dungeon: "4QSW0-007C2" };
export const STROLL = `${"--------\n".repeat(12)}-M----F-\nXXXXXXXX\n`;
/** A gap that a player who only holds Right falls into. */
export const GAP = `${`${"-".repeat(31)}\n`.repeat(12)}-M${"-".repeat(28)}F\n${`XXXXXX-----${"X".repeat(20)}\n`.repeat(2)}`;
/** Milliseconds after which something that is waited for is taken never to happen. The variable is in seconds. */
const PATIENCE = Number(process.env.UPBEAT_PATIENCE ?? 180) * 1000;
/** Chromium's own errands, which would ask other hosts. */
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

export const sample = (name) => readFileSync(new URL(`../../tests/formats/${name}`, import.meta.url), "utf8");

/** Only a scale that is forced reaches the canvas; an emulated one does not. */
export function launch({ scale = 1, flags = [] } = {}) {
  const found = execFileSync("sh", ["-c", 'command -v "${UPBEAT_CHROMIUM:-chromium}"'], { encoding: "utf8" });
  const args = [...QUIET, `--force-device-scale-factor=${scale}`, ...flags];
  return chromium.launch({ executablePath: found.trim(), args });
}

/** One browser profile, and its own host. The site is not at the host's root, as on most shared hosts. */
export class Visit {
  static async begin(browser, options = DESKTOP) {
    const [host, context] = [await serve(SITE, { base: "/upbeat/" }), await browser.newContext(options)];
    const visit = Object.assign(new Visit(), { host, context, errors: [] });
    context.on("console", (message) => message.type() === "error" && visit.errors.push(message.text()));
    context.on("weberror", (fault) => visit.errors.push(String(fault.error())));
    context.on("request", (request) => {
      const isOwn = [host.address, "blob:"].some((start) => request.url().startsWith(start));
      if (!isOwn) visit.errors.push(`it asked for ${request.url()}`);
    });
    return visit;
  }

  async open(query = "") {
    const tab = new Tab(await this.context.newPage());
    await tab.page.goto(`${this.host.address}?trace&${query}`);
    return tab;
  }

  async end() {
    await this.context.close();
    this.host.close();
  }
}

/** Gives a `test` whose body gets a fresh visit, and which fails on any error in the console. */
export function testsIn(launching, defaults = DESKTOP) {
  let browser;
  before(async () => (browser = await launch(launching)));
  after(() => browser.close());
  return (name, body, options = defaults) =>
    test(name, async () => {
      const visit = await Visit.begin(browser, options);
      try {
        await body(visit);
        assert.deepEqual(visit.errors, []);
      } finally {
        await visit.end();
      }
    });
}

/** Waits until `look` gives something, and returns that. */
export async function eventually(look, describe = () => "") {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(20)) {
    const seen = await look();
    if (seen) return seen;
  }
  assert.fail(`it never happened: ${look} ${await describe()}`);
}

export class Tab {
  constructor(page) {
    this.page = page;
  }

  /** The fields of the game's last line of `?trace`, with all its words in `text`. */
  async look() {
    const line = await this.page.evaluate(() => globalThis.upbeatTrace ?? "");
    const fields = line.split("\t").map((field) => field.split(/=(.*)/s));
    const all = (name) => fields.filter((field) => field[0] === name).map((field) => field[1]);
    assert.deepEqual(all("fault"), []);
    return { ...Object.fromEntries(fields), text: all("text").join(" ") };
  }

  until(isSo) {
    const look = async () => [await this.look()].find(isSo);
    return eventually(look, async () => `${isSo} ${JSON.stringify(await this.look())}`);
  }

  reach(screen) {
    return this.until((frame) => frame.screen === screen);
  }

  shows(words) {
    return this.until((frame) => frame.text.includes(words));
  }

  /** Waits for one of the page's own messages. */
  says(words) {
    const said = () => this.page.locator("body").innerText();
    return eventually(async () => (await said()).includes(words), said);
  }

  async frames(count) {
    for (let frame = 0; frame < count; frame++) {
      const { seconds } = await this.look();
      await this.until((next) => next.seconds !== seconds);
    }
  }

  /** By the game's own clock. */
  async secondsPass(count) {
    const { seconds } = await this.look();
    await this.until((frame) => frame.seconds > Number(seconds) + count);
  }

  /** Runs to the right and keeps jumping, which wins a level with no pit sooner or later. */
  async runToTheGoal() {
    for (const key of ["ArrowRight", "x"]) await this.page.keyboard.down(key);
    await eventually(async () => {
      await this.page.keyboard.press("z", { delay: 500 });
      await this.tap("h");
      return (await this.look()).screen === "Result";
    }, async () => JSON.stringify(await this.look()));
    for (const key of ["ArrowRight", "x"]) await this.page.keyboard.up(key);
  }

  async tap(key) {
    await this.page.keyboard.press(key);
    await this.frames(2);
  }

  async focus(label) {
    const MOST_ROWS = 40;
    for (let row = 0; row < MOST_ROWS; row++) {
      if ((await this.look()).focus.startsWith(label)) return;
      await this.tap("ArrowDown");
    }
    assert.fail(`no row is ${label}: ${JSON.stringify(await this.look())}`);
  }

  async choose(...labels) {
    for (const label of labels) {
      await this.focus(label);
      await this.tap("Enter");
    }
  }

  /** The name and the text of the file that an act has the browser save. */
  async download(act) {
    const [file] = await Promise.all([this.page.waitForEvent("download", { timeout: PATIENCE }), act()]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
  }

  /** Answers the picker that an act opens. */
  async pick(act, name, text) {
    const [picker] = await Promise.all([this.page.waitForEvent("filechooser", { timeout: PATIENCE }), act()]);
    await picker.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  }

  drop(name, text) {
    const drop = ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.querySelector("#game").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    };
    return this.page.evaluate(drop, [name, text]);
  }

  /** Waits until the game shows this journey's purse, from the map's menu. */
  hasCoins(count) {
    return this.shows(`Coins ${count} `);
  }

  /** Waits until the browser's database has a text with these words. */
  stores(words) {
    const read = () =>
      new Promise((resolve) => {
        indexedDB.open("upbeat").onsuccess = ({ target: { result: database } }) => {
          const all = database.transaction("records").objectStore("records").getAll();
          all.onsuccess = () => resolve(all.result.map((record) => record.text).join());
          database.close();
        };
      });
    return eventually(async () => (await this.page.evaluate(read)).includes(words));
  }

  async picture(name) {
    mkdirSync(process.env.UPBEAT_PICTURES, { recursive: true });
    return this.page.screenshot({ path: join(process.env.UPBEAT_PICTURES, `${name}.png`), timeout: PATIENCE });
  }
}
