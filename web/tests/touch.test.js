// A phone's screen, at a device scale that is no whole number.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

import { CODES, LOW, PHONE, UPRIGHT, eventually, sample, testsIn } from "./browser.js";
import { Hand, action, row, way } from "./hand.js";

const SCALE = 2.625;
const phone = (viewport) => ({ ...PHONE, viewport, deviceScaleFactor: SCALE });
const test = testsIn({ scale: SCALE }, phone(PHONE.viewport));

async function atTheTitle(visit) {
  const tab = await visit.open();
  await tab.until((frame) => frame.screen === "Title" && frame.level);
  return [tab, await Hand.on(tab)];
}

test("menus take taps, and two thumbs run and jump", async (visit) => {
  const [tab, hand] = await atTheTitle(visit);
  await hand.choose("Quick level");
  const start = await tab.until((frame) => frame.screen === "Playing" && frame.pose === "idle");
  await hand.press(action("Run"));
  await hand.press(way("Right"));
  await tab.until((frame) => frame.x > Number(start.x));
  await hand.slide(0, action("Jump"));
  await tab.until((frame) => frame.pose === "jump");
  assert.equal(await tab.page.locator(".held").count(), 3, "running stays held under a thumb that has rolled over");
  await tab.picture("phone platformer");
  await hand.lift();
  await hand.tap(action("Pause"));
  await tab.shows("(A) jump");
  await hand.choose("Resume");
  await tab.reach("Playing");
  await tab.tap("ArrowDown");
  assert.ok(!(await tab.page.locator("#cross").isVisible()), "a key puts the buttons away");
});

test("a level with moves has a button to play them with", async (visit) => {
  const [tab, hand] = await atTheTitle(visit);
  await tab.drop("moves.ron", sample("level-5.ron"));
  const start = await tab.until((frame) => frame.screen === "Playing" && frame.pose === "idle");
  await hand.press(action("Tool"));
  await tab.until((frame) => frame.x > Number(start.x));
  await hand.lift();
  await hand.checkTargets("the buttons for moves");
  await tab.picture("phone moves");
});

test("a dungeon's buttons cover nothing at any size, however the phone is held", async (visit) => {
  const tab = await visit.open(`code=${CODES.dungeon}`);
  const start = await tab.reach("Playing");
  const hand = await Hand.on(tab);
  await hand.press(way("Up"));
  await tab.until((frame) => frame.y !== start.y);
  await hand.lift();
  await tab.picture("phone dungeon");
  const widths = new Set();
  for (const size of ["Medium", "Large", "Small"]) {
    widths.add((await tab.page.locator(`${action("Tool")}:visible`).boundingBox()).width);
    for (const viewport of [UPRIGHT, { width: 320, height: 480 }, { width: 568, height: 300 }, LOW, PHONE.viewport]) {
      await tab.page.setViewportSize(viewport);
      await tab.frames(3);
      await hand.checkTargets(`${size} buttons at ${viewport.width}`);
      if ([UPRIGHT, LOW].includes(viewport)) await tab.picture(`buttons ${size} ${viewport.width}x${viewport.height}`);
    }
    await hand.tap(action("Pause"));
    await hand.choose("Settings", "Button size", "Back", "Resume");
  }
  assert.equal(widths.size, 3);
});

test("the first touch of a visit can open the picker", async (visit) => {
  // Playwright counts each of its own questions to the page as a touch, so the page must say what it saw.
  await visit.context.addInitScript(() => {
    addEventListener("pointerdown", () => (globalThis.isFingerDown = true), true);
    addEventListener("pointerup", () => (globalThis.isFingerDown = false), true);
    const { click } = HTMLInputElement.prototype;
    HTMLInputElement.prototype.click = function () {
      globalThis.pickedUnderAFinger = isFingerDown;
      click.call(this);
    };
  });
  const [tab, hand] = await atTheTitle(visit);
  await hand.choose("Levels and codes");
  const slowTap = async () => {
    await sleep(450);
    await hand.press(`${row("Open a file")} > .main`);
    await sleep(200);
    await hand.lift();
  };
  await tab.pick(slowTap, "flat.txt", "M----F\nXXXXXX");
  assert.equal(await tab.page.evaluate(() => pickedUnderAFinger), false);
  await tab.reach("Playing");
});

test("a touch copies a link with no permission granted, and only once the finger is lifted", async (visit) => {
  const tab = await visit.open(`code=${CODES.platformer}`);
  await tab.reach("Playing");
  const hand = await Hand.on(tab);
  await hand.tap(action("Pause"));
  await hand.choose("Share and keep");
  await sleep(450);
  await hand.press(`${row("Copy link")} > .main`);
  await sleep(200);
  assert.doesNotMatch((await tab.look()).text, /[Cc]opied/);
  await hand.lift();
  await tab.shows("Copied");
});

test("the seed and a code are typed in fields", async (visit) => {
  const [tab, hand] = await atTheTitle(visit);
  await hand.choose("Workshop");
  await hand.tap(`${row("Seed")} input`);
  assert.equal(await tab.page.evaluate(() => document.activeElement.inputMode), "numeric");
  await tab.page.keyboard.type("47x11");
  await tab.shows("Seed 4711");
  await hand.choose("Back", "Levels and codes", "Enter a code");
  await hand.tap(`${row("Code")} input`);
  await tab.page.keyboard.type(`look: ${visit.host.address}?daily=dungeon !`);
  await hand.choose("Play");
  await tab.reach("Playing");
}, phone(UPRIGHT));

for (const viewport of [UPRIGHT, LOW]) {
  test(`no number of taps in one place erases a journey, at ${viewport.width}x${viewport.height}`, async (visit) => {
    const [tab, hand] = await atTheTitle(visit);
    await tab.drop("mine.upbeat", sample("slot-1.upbeat"));
    await hand.choose("Put it in slot 1");
    for (const share of [0.05, 0.45, 0.55, 0.95]) {
      await hand.choose("Erase a journey");
      const { x, y, width, height } = await tab.page.locator(row("Slot 1")).boundingBox();
      const at = { x: x + share * width, y: y + height / 2 };
      await sleep(450);
      await hand.tapAt(at);
      await tab.reach("Question");
      const erase = await tab.page.locator(row("Erase it")).boundingBox();
      assert.ok(at.x < erase.x - 40 || at.x > erase.x + erase.width + 40, `${at.x} is near ${JSON.stringify(erase)}`);
      await hand.choose("Keep it");
    }
    await hand.choose("Erase a journey", "Slot 1", "Erase it");
    await eventually(async () => (await tab.look()).text.match(/empty/g)?.length === 3);
  }, phone(viewport));
}

test("the canvas fills the window, and each of the game's pixels is a square of one colour", async (visit) => {
  const tab = await visit.open(`code=${CODES.dungeon}`);
  await tab.reach("Playing");
  await tab.tap("Escape");
  await tab.reach("Paused");
  assert.ok(!(await tab.page.locator("#menu").isVisible()), "a key puts the touch menu away");
  const measure = async (bytes) => {
    const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const { width, height } = picture;
    const painter = new OffscreenCanvas(width, height).getContext("2d");
    painter.drawImage(picture, 0, 0);
    const pixels = new Uint32Array(painter.getImageData(0, 0, width, height).data.buffer);
    const zoom = Math.floor(Math.min(width / 396, height / 232));
    const corner = (x, y) => pixels[(y - (y % zoom)) * width + x - (x % zoom)];
    // A picture may have a last row or column that is only part of a pixel.
    const isOdd = (colour, at) => at % width < width - 1 && at < (height - 1) * width && colour !== corner(at % width, Math.floor(at / width));
    const canvas = document.querySelector("#game");
    return { odd: pixels.filter(isOdd).length, short: Math.max(width - zoom * canvas.width, height - zoom * canvas.height), colours: new Set(pixels).size };
  };
  const { odd, short, colours } = await tab.page.evaluate(measure, [...(await tab.picture("phone pixels"))]);
  assert.ok(odd === 0 && short <= 1 && colours > 4, `${odd} odd pixels, ${short} short, ${colours} colours`);
});
