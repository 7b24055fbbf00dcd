// `scripts/web --bench`: the time to the title, frames a second, the frames while levels evolve, and a worker's speed
// and answers beside those of `crates/work/benches/native.rs`. It fails if a target is missed.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { CODES, PHONE, SITE, Visit, eventually, launch } from "./browser.js";

const LONGEST_HOLD = 50;
const MOST_TIMES_NATIVE = 2.5;
const LAPTOP = { viewport: { width: 1280, height: 720 } };
/** 20 megabits, in bytes a second. */
const BROADBAND = 2_500_000;
const LEVELS_OF_A_MODE = 6;
const ROUNDS = 2;

function report(what, figure, isMet = true) {
  console.log(`${what.padEnd(64)}${figure}${isMet ? "" : "  MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

async function visiting(scale, options, body) {
  const browser = await launch({ scale });
  const visit = await Visit.begin(browser, { ...options, deviceScaleFactor: scale });
  try {
    await body(visit);
  } finally {
    await visit.end();
    await browser.close();
  }
}

async function timeToTitle(visit, what, downloadThroughput) {
  const page = await visit.context.newPage();
  const session = await visit.context.newCDPSession(page);
  await session.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput, uploadThroughput: -1 });
  await page.goto(visit.host.address);
  const mark = await eventually(() => page.evaluate(() => performance.getEntriesByName("first screen")[0]?.startTime));
  report(`time to the title, ${what}`, `${(mark / 1000).toFixed(1)} s`);
  await eventually(() => page.evaluate(() => navigator.serviceWorker.controller !== null));
  await page.close();
}

/** Runs in the page. It notes when each frame began, how long the game took over it, and when workers were busy. */
function keepNotes() {
  const notes = (globalThis.notes = { frames: [], errands: [] });
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (callback) =>
    request((time) => {
      const start = performance.now();
      callback(time);
      if (notes.frames.at(-1)?.time !== time) notes.frames.push({ time, own: 0 });
      notes.frames.at(-1).own += performance.now() - start;
    });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const errand = { from: performance.now() };
    if (message.question) notes.errands.push(errand);
    this.addEventListener("message", ({ data }) => data.answer && (errand.to ??= performance.now()));
    post.call(this, message, ...rest);
  };
}

const takeNotes = (tab) => tab.page.evaluate(() => Object.fromEntries(Object.entries(notes).map(([name, list]) => [name, list.splice(0)])));
const isIdle = (tab) => eventually(() => tab.page.evaluate(() => notes.errands.every((errand) => errand.to)));

async function frameRate(visit, what) {
  const [SETTLING, WATCHING] = [4000, 5000];
  await visit.context.addInitScript(keepNotes);
  for (const [mode, code] of Object.entries(CODES)) {
    const tab = await visit.open(`autoplay&code=${code}`);
    await tab.reach("Playing");
    await sleep(SETTLING);
    await takeNotes(tab);
    await sleep(WATCHING);
    report(`frames a second, ${mode}, ${what}`, ((await takeNotes(tab)).frames.length / (WATCHING / 1000)).toFixed(0));
    await tab.page.close();
  }
}

/**
 * From the menu into a level, which is played while the next evolves, and then for a while with nothing evolving. The
 * first of each mode compiles its shaders, and is reported apart. A frame also waits for the software renderer.
 */
async function holds(visit) {
  const CALM_FRAMES = 20;
  await visit.context.addInitScript(keepNotes);
  const tab = await visit.open();
  await tab.until((frame) => frame.level);
  const gapsOf = (frames) => frames.slice(1).map((frame, place) => frame.time - frames[place].time);
  const spread = (times) => `${times.toSorted((a, b) => a - b)[times.length >> 1].toFixed(0)}, ${Math.max(...times).toFixed(0)}`;
  for (const row of ["Quick level", "Quick dungeon"]) {
    const [busy, calm] = [[], []];
    while (busy.length <= LEVELS_OF_A_MODE) {
      await tab.focus(row);
      await takeNotes(tab);
      await tab.tap("Enter");
      await tab.reach("Playing");
      await tab.frames(3);
      await isIdle(tab);
      await tab.frames(3);
      busy.push((await takeNotes(tab)).frames);
      await tab.frames(CALM_FRAMES);
      calm.push((await takeNotes(tab)).frames);
      await tab.tap("Escape");
      await tab.choose("Quit to title");
    }
    const [first, own] = [busy.slice(0, 1), busy.slice(1)].map((levels) => levels.flat().map((frame) => frame.own));
    report(`${row}: the game's ms in a frame, median and most`, spread(own), Math.max(...own) <= LONGEST_HOLD);
    report("  the same in its first level", spread(first));
    report("  ms from frame to frame while levels evolve", spread(busy.slice(1).flatMap(gapsOf)));
    report("  the same with nothing evolving", spread(calm.slice(1).flatMap(gapsOf)));
  }
}

/** Runs in the page: gives it `ask`, which has the site's own worker answer a question. */
async function hireWorker(version) {
  const [script, packed] = await Promise.all(["js", "bin"].map((ending) => fetch(`${version}/worker.${ending}`)));
  const { unpacking } = await import(new URL(`${version}/unpacking.js`, location));
  const bytes = await new Response(packed.body.pipeThrough(await unpacking())).arrayBuffer();
  const worker = new Worker(URL.createObjectURL(new Blob([await script.text()])));
  worker.postMessage({ module: await WebAssembly.compile(bytes) });
  globalThis.ask = (text) => {
    const [question, start] = [Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)), performance.now()];
    worker.postMessage({ question });
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data: { answer, failure } }) => {
        const time = performance.now() - start;
        if (answer) resolve({ time, answer: btoa(Array.from(answer, (byte) => String.fromCharCode(byte)).join("")) });
        if (failure) reject(new Error(failure));
      };
    });
  };
}

/** On a page that draws nothing, since the native figure has no game beside it either. */
async function workerSpeed(visit) {
  const read = (name, encoding) => readFileSync(join(process.env.UPBEAT_QUESTIONS, name), encoding);
  const page = await visit.context.newPage();
  await page.goto(`${visit.host.address}manifest.json`);
  await page.evaluate(hireWorker, readdirSync(SITE).find((name) => !name.includes(".")));
  const [groups, unlike] = [new Map(), []];
  const lines = read("list.txt", "utf8").trim().split("\n");
  for (const [number, group, native] of lines.map((line) => line.split(" "))) {
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push(await page.evaluate((text) => ask(text), read(`${number}.question`, "base64")));
    if (rounds.some((round) => round.answer !== read(`${number}.answer`, "base64"))) unlike.push(`${group} ${number}`);
    groups.set(group, [...(groups.get(group) ?? []), [Math.min(...rounds.map((round) => round.time)), Number(native)]]);
  }
  for (const [group, pairs] of groups) {
    const [here, native] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side], 0) / pairs.length);
    const worst = Math.max(...pairs.map((pair) => pair[0] / pair[1]));
    const figure = `${here.toFixed(0)} against ${native.toFixed(0)}: ${(here / native).toFixed(2)} times, at worst ${worst.toFixed(2)}`;
    report(`${group}: mean ms in a worker and natively`, figure, here <= MOST_TIMES_NATIVE * native);
  }
  report("answers that are the native ones, byte for byte", `${lines.length - unlike.length} of ${lines.length} ${unlike}`, !unlike.length);
}

const parts = {
  async title() {
    await visiting(1, LAPTOP, (visit) => timeToTitle(visit, "first visit, at 20 Mbit/s", BROADBAND));
    await visiting(1, LAPTOP, async (visit) => {
      await timeToTitle(visit, "first visit, on loopback", -1);
      await timeToTitle(visit, "second visit", -1);
    });
  },
  async rate() {
    await visiting(1, LAPTOP, (visit) => frameRate(visit, "1280x720"));
    await visiting(3, PHONE, (visit) => frameRate(visit, "a phone's 2532x1170"));
  },
  holds: () => visiting(1, LAPTOP, holds),
  speed: () => visiting(1, LAPTOP, workerSpeed),
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
