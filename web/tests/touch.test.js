// A phone's screen, at a device scale that is no whole number.

import assert from "node:assert/strict";

import { CODES, PHONE, testsIn } from "./browser.js";

const SCALE = 2.625;
const test = testsIn({ scale: SCALE }, { ...PHONE, deviceScaleFactor: SCALE });

/** Real touches, several at a time. */
class Hand {
  static async on(tab) {
    return Object.assign(new Hand(), { tab, session: await tab.page.context().newCDPSession(tab.page), points: [] });
  }

  async send(type, touchPoints) {
    await this.session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  async middleOf(selector) {
    const { x, y, width, height } = await this.tab.page.locator(`${selector}:visible`).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  async press(selector) {
    this.points.push({ ...(await this.middleOf(selector)), id: this.points.length });
    await this.send("touchStart", this.points);
  }

  async slide(id, selector) {
    this.points[id] = { ...(await this.middleOf(selector)), id };
    await this.send("touchMove", this.points);
  }

  async lift() {
    this.points = [];
    await this.send("touchEnd", []);
    await this.tab.frames(2);
  }

  async tap(selector) {
    await this.press(selector);
    await this.lift();
  }

  /** Slides a finger down the game until it is on a row, which chooses nothing, and then taps there. */
  async choose(label) {
    const box = await this.tab.page.locator("#game").boundingBox();
    const [x, step] = [box.x + 0.4 * box.width, box.height / 24];
    await this.send("touchStart", [{ x, y: box.y + 1 }]);
    let y = box.y;
    while (!(await this.tab.look()).focus.startsWith(label)) {
      y += step;
      assert.ok(y < box.y + box.height, `no row is ${label}`);
      await this.send("touchMove", [{ x, y }]);
      await this.tab.frames(2);
    }
    await this.lift();
    assert.ok((await this.tab.look()).focus.startsWith(label));
    await this.send("touchStart", [{ x, y }]);
    await this.lift();
  }
}

const [action, way] = [(name) => `[data-action="${name}"]`, (name) => `[data-way="${name}"]`];

test("menus take taps and buttons, and two thumbs run and jump", async (visit) => {
  const tab = await visit.open();
  await tab.until((frame) => frame.screen === "Title" && frame.level);
  const hand = await Hand.on(tab);
  await hand.tap(way("Down"));
  assert.equal((await tab.look()).focus, "Save slots");
  await tab.picture("phone title");
  await hand.tap(action("Confirm"));
  await tab.reach("Slots");
  await hand.tap(action("Back"));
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
  await tab.picture("phone pause");

  await tab.tap("ArrowDown");
  assert.ok(!(await tab.page.locator("#cross").isVisible()), "a key puts the buttons away");
});

test("a dungeon has all its buttons, and the phone can be turned upright", async (visit) => {
  const tab = await visit.open(`code=${CODES.dungeon}`);
  const start = await tab.reach("Playing");
  const hand = await Hand.on(tab);
  await hand.press(way("Up"));
  await tab.until((frame) => frame.y !== start.y);
  await hand.lift();
  await tab.picture("phone dungeon");
  await hand.tap(action("Map"));
  await tab.reach("Map");
  await hand.tap(action("Back"));
  await tab.reach("Playing");

  await tab.page.setViewportSize({ width: PHONE.viewport.height, height: PHONE.viewport.width });
  await tab.frames(5);
  await tab.picture("phone upright");
  const [game, cross] = await Promise.all(["#game", "#cross"].map((part) => tab.page.locator(part).boundingBox()));
  assert.ok(game.y + game.height <= cross.y, "the buttons are under the game");
  assert.ok((await tab.page.locator("#game").evaluate((canvas) => canvas.width)) < 400, "the picture is as large as it can be");
  await hand.tap(action("Pause"));
  await hand.choose("Settings");
  await tab.reach("Settings");
  await tab.picture("phone upright menu");
});

test("the canvas fills the window, and each of the game's pixels is a square of one colour", async (visit) => {
  const tab = await visit.open(`code=${CODES.dungeon}`);
  await tab.reach("Playing");
  await tab.tap("Escape");
  await tab.reach("Paused");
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
