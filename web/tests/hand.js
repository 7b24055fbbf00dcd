// Real touches, several at a time.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

/** Milliseconds that a player takes to read a new menu. Any quicker, and two taps in one place are a double tap. */
const READING = 450;
/** The least that a target may be across, in CSS pixels. A screen's own pixels may round it down by a fraction. */
const TARGET = 43.5;

export const action = (name) => `[data-action="${name}"]`;
export const way = (name) => `[data-way="${name}"]`;
export const row = (label) => `.row[data-label^=${JSON.stringify(label)}]`;

export class Hand {
  static async on(tab) {
    return Object.assign(new Hand(), { tab, session: await tab.page.context().newCDPSession(tab.page), points: [] });
  }

  async send(type, touchPoints) {
    await this.session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  async middleOf(selector) {
    const target = this.tab.page.locator(`${selector}:visible`).first();
    await target.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await target.boundingBox();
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
    await this.tab.frames(3);
  }

  async tapAt({ x, y }) {
    await this.tab.page.touchscreen.tap(x, y);
    await this.tab.frames(3);
  }

  async tap(selector) {
    await this.tapAt(await this.middleOf(selector));
  }

  /** Taps each row in turn. */
  async choose(...labels) {
    for (const label of labels) {
      await sleep(READING);
      await this.tap(`${row(label)} > .main`);
    }
  }

  /** Fails if a target is too small for a finger, is off the screen's sides, or covers another or the picture. */
  async checkTargets(name) {
    const measure = () => {
      const menu = document.querySelector("#menu");
      const targets = document.querySelectorAll("#buttons [data-action], #cross i, #rows button, #rows input");
      const picture = document.body.dataset.menu === "Whole" ? [] : [document.querySelector("#stage")];
      const boxes = [...targets, ...picture].filter((element) => element.checkVisibility());
      return boxes.map((element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        // A row that is scrolled out of the menu covers nothing.
        const shownTop = menu.contains(element) ? Math.max(top, menu.getBoundingClientRect().top) : top;
        return { name: element.id || element.textContent || element.outerHTML, left, top, shownTop, right, bottom };
      });
    };
    const [boxes, { width }] = [await this.tab.page.evaluate(measure), this.tab.page.viewportSize()];
    assert.ok(boxes.some((box) => box.name !== "stage"), `${name} has nothing to touch`);
    for (const [index, box] of boxes.entries()) {
      const says = `${name}: ${JSON.stringify(box)}`;
      assert.ok(box.right - box.left >= TARGET && box.bottom - box.top >= TARGET, `${says} is too small`);
      assert.ok(box.left >= 0 && box.right <= width + 1, `${says} is off the screen`);
      for (const other of boxes.slice(0, index)) {
        const across = Math.min(box.right, other.right) - Math.max(box.left, other.left);
        const down = Math.min(box.bottom, other.bottom) - Math.max(box.shownTop, other.shownTop);
        assert.ok(across < 1 || down < 1, `${says} covers ${other.name}`);
      }
    }
  }
}
