// The game itself, by keyboard and gamepad: links, proofs, easing, sound, and the workers behind them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { CODES, GAP, eventually, testsIn } from "./browser.js";

const test = testsIn();

/** The file that the desktop makes of a level. With no seed and M, it is the one that this mode's code stands for. */
function fromTheDesktop(mode, method, seed = "7", m = "6") {
  const folder = mkdtempSync(join(tmpdir(), "upbeat-"));
  execFileSync(process.env.UPBEAT_LAB, ["generate", mode, "--method", method, "--seed", seed, "--m", m, "--out", folder]);
  const text = readFileSync(join(folder, `${seed}.ron`), "utf8");
  rmSync(folder, { recursive: true });
  return text;
}

test("the title's menu works by keyboard, which scrolls nothing, and sound starts at the first press", async (visit) => {
  await visit.context.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function (when) {
      globalThis.loudest = Math.max(globalThis.loudest ?? 0, ...this.buffer.getChannelData(0));
      start.call(this, when);
    };
    addEventListener("keydown", (event) => !event.defaultPrevented && (globalThis.passedOn ??= []).push(event.key));
  });
  const tab = await visit.open();
  const title = await tab.until((frame) => frame.screen === "Title" && frame.level);
  assert.ok(!title.text.includes("Quit") && !(await tab.page.locator("#cross").isVisible()));
  await tab.frames(30);
  await tab.picture("title");
  await tab.choose("Quick level");
  const { x } = await tab.reach("Playing");
  await tab.page.keyboard.down("ArrowRight");
  await tab.until((frame) => frame.x > Number(x) + 16);
  await tab.page.keyboard.up("ArrowRight");
  for (const key of ["Space", "Tab", "PageDown", "F12"]) await tab.tap(key);
  assert.deepEqual(await tab.page.evaluate(() => passedOn), ["F12"]);
  await eventually(() => tab.page.evaluate(() => globalThis.loudest > 0.01));

  await tab.page.evaluate(() => {
    Object.defineProperty(document, "visibilityState", { value: "hidden", configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
    delete document.visibilityState;
    document.dispatchEvent(new Event("visibilitychange"));
  });
  await tab.reach("Paused");
});

for (const [mode, method] of [["platformer", "adventure"], ["dungeon", "quest"]]) {
  test(`a link plays the desktop's ${mode} level, and sharing copies a link to it`, async (visit) => {
    const [code, text] = [CODES[mode], fromTheDesktop(mode, method)];
    const tab = await visit.open(`code=${code}`);
    const { level } = await tab.reach("Playing");
    await tab.frames(30);
    await tab.picture(`link ${mode}`);
    await tab.tap("Escape");
    await tab.choose("Share and keep", "Copy link");
    await tab.picture(`share ${mode}`);
    await tab.shows("Copied the link");
    assert.ok((await tab.download(() => tab.choose("Download this level"))).text === text, "it is another level");

    await tab.choose("Back", "Quit to title", "Levels and codes", "Enter a code");
    assert.equal(tab.page.url(), `${visit.host.address}?trace=`);
    await tab.tap("Control+v");
    await tab.shows("A link to a");
    await tab.choose("Play");
    assert.equal((await tab.reach("Playing")).level, level);
  });
}

test("a clipboard that refuses is not said to have copied", async (visit) => {
  await visit.context.addInitScript(() => {
    if (isSecureContext) Clipboard.prototype.writeText = () => Promise.reject(new DOMException("no", "NotAllowedError"));
  });
  const tab = await visit.open(`code=${CODES.platformer}`);
  await tab.reach("Playing");
  await tab.tap("Escape");
  await tab.choose("Share and keep", "Copy link");
  await tab.says("did not let Upbeat copy");
  assert.doesNotMatch((await tab.shows("could not be copied")).text, /Copied/);
});

test("leaving the full screen pauses the level, and a key that the browser keeps cannot be bound", async (visit) => {
  const tab = await visit.open(`code=${CODES.platformer}`);
  await tab.reach("Playing");
  await tab.tap("Escape");
  await tab.choose("Settings", "Controls", "Jump");
  await tab.tap("Control");
  await tab.shows("The browser keeps that key");
  await tab.tap("Escape");
  await tab.choose("Back", "Full screen", "Back", "Resume");
  await eventually(() => tab.page.evaluate(() => Boolean(document.fullscreenElement)));
  await tab.reach("Playing");
  await tab.page.evaluate(() => document.exitFullscreen());
  await tab.reach("Paused");
});

test("a proof plays to a win", async (visit) => {
  const tab = await visit.open(`autoplay&code=${CODES.platformer}`);
  await tab.until((frame) => frame.x > 900);
  await tab.picture("proof");
  await tab.shows("The proof won");
});

test("the daily link goes straight into a level, in either mode", async (visit) => {
  for (const [query, control] of [["daily", "jump"], ["daily=dungeon", "strike"]]) {
    const tab = await visit.open(query);
    await tab.reach("Playing");
    await tab.tap("Escape");
    assert.match((await tab.shows("Back to the daily levels")).text, new RegExp(control));
    await tab.page.close();
  }
});

test("the daily level is the expedition that the desktop makes", async (visit) => {
  const tab = await visit.open("daily");
  await tab.reach("Playing");
  await tab.tap("Escape");
  await tab.choose("Share and keep");
  const { text } = await tab.download(() => tab.choose("Download this level"));
  const [, seed, m] = text.match(/seed: (\d+),\s+m: ([\d.]+)/);
  const content = (file) => file.slice(file.indexOf("content:"));
  assert.ok(content(text) === content(fromTheDesktop("platformer", "expedition", seed, m)), "it is another level");
});

test("deaths in a dropped file bring an easing", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await tab.drop("gap.txt", GAP);
  await tab.reach("Playing");
  await tab.page.keyboard.down("ArrowRight");
  const frame = await tab.shows("That gap is narrower now.");
  assert.ok(frame.eased === "true" && frame.deaths >= 3);
  await tab.picture("easing");
});

test("a worker that dies gives a message, and another makes the level", async (visit) => {
  await visit.context.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    // The first gets no module, and so fails at its first question.
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.module && !globalThis.hasSpoiled) globalThis.hasSpoiled = true;
      else post.call(this, message, ...rest);
    };
  });
  const tab = await visit.open("daily");
  await tab.says("A background worker failed, and has been replaced");
  await tab.reach("Playing");
  await tab.picture("worker failed");
});

test("work that is cancelled stops its worker", async (visit) => {
  await visit.context.addInitScript(() => {
    const { postMessage, terminate } = Worker.prototype;
    // The first question goes unanswered.
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.question && !globalThis.hasHeldBack) globalThis.hasHeldBack = true;
      else postMessage.call(this, message, ...rest);
    };
    Worker.prototype.terminate = function () {
      globalThis.hasStopped = true;
      terminate.call(this);
    };
  });
  const tab = await visit.open("daily");
  await tab.reach("Loading");
  await tab.choose("Cancel");
  await eventually(() => tab.page.evaluate(() => globalThis.hasStopped));
  await tab.choose("Today's level");
  await tab.reach("Playing");
});

test("a gamepad works the menu and the hero", async (visit) => {
  await visit.context.addInitScript(() => {
    const like = (kind, fields) => Object.setPrototypeOf(fields, kind.prototype);
    globalThis.heldButton = -1;
    const button = (_, index) => like(GamepadButton, { pressed: index === heldButton, value: Number(index === heldButton) });
    const pad = { id: "Simulated", index: 0, connected: true, mapping: "standard", axes: [0, 0, 0, 0], timestamp: 0 };
    navigator.getGamepads = () => [like(Gamepad, { ...pad, buttons: Array.from({ length: 17 }, button) })];
  });
  const [tab, SOUTH, DOWN, RIGHT] = [await visit.open(), 0, 13, 15];
  const hold = (index) => tab.page.evaluate((index) => (heldButton = index), index).then(() => tab.frames(2));
  await tab.reach("Title");
  await tab.frames(5);
  while ((await tab.look()).focus !== "Quick level") await hold(DOWN).then(() => hold(-1));
  await hold(SOUTH);
  const { x } = await tab.reach("Playing");
  await hold(RIGHT);
  await tab.until((frame) => frame.x > Number(x) + 16);
});
