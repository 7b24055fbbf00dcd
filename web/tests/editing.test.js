// The editor in a browser.

import assert from "node:assert/strict";

import { DESKTOP, Visit, sample, testsIn } from "./browser.js";

const test = testsIn(undefined, { viewport: { width: 1280, height: 720 } });

test("a level made in the editor goes by link to another browser profile, and is won there", async (visit) => {
  await visit.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const tab = await visit.open("edit");
  await tab.shows("Winnable");
  await tab.tap("Control+Shift+r");
  await tab.shows("Proven alternatives");
  await tab.tap("Control+Shift+l");
  await tab.shows("Copied a link");
  await tab.frames(3);
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  assert.ok(link.startsWith(`${visit.host.address}#level=`), link);

  const friend = await Visit.begin(visit.context.browser(), DESKTOP);
  try {
    const cut = await friend.open(new URL(link).hash.slice(0, 100));
    await cut.shows("cut off");
    await cut.page.close();
    const whole = await friend.open(`autoplay${new URL(link).hash}`);
    await whole.shows("The proof won");
  } finally {
    await friend.end();
  }
});

test("the editor judges, generates, saves, downloads and recovers", async (visit) => {
  const tab = await visit.open("edit");
  tab.page.on("dialog", (question) => question.accept());
  await tab.shows("Winnable");
  await tab.tap("Control+Shift+r");
  await tab.shows("Proven alternatives");
  await tab.shows("Winnable");
  await tab.picture("editor");
  await tab.stores("upbeat-level");

  await tab.page.reload();
  await tab.until((frame) => frame.dialog === "Recover your work?");
  await tab.tap("Enter");
  await tab.tap("Control+s");
  await tab.until((frame) => frame.dialog === "Save as");
  await tab.frames(3);
  await tab.page.keyboard.type("mine");
  await tab.frames(2);
  await tab.picture("editor save");
  await tab.tap("Enter");
  await tab.shows("Saved mine.ron in this browser");
  const { name, text } = await tab.download(() => tab.tap("Control+d"));
  assert.ok(name === "mine.ron" && text.includes("upbeat-level"));

  await tab.drop("<b>sent.txt", sample("level.txt"));
  await tab.shows("Opened <b>sent.txt");
  await tab.tap("Alt+w");
  await tab.reach("Title");
  await tab.choose("Levels and codes");
  await tab.shows("mine");
});

test("the editor judges and evolves a dungeon, and simulated players try it", async (visit) => {
  const tab = await visit.open("edit");
  await tab.shows("Winnable");
  await tab.tap("Alt+Shift+n");
  await tab.tap("Control+Shift+r");
  await tab.shows("Proven alternatives");
  await tab.tap("d");
  await tab.shows("Simulated players won");
  await tab.picture("dungeon editor");
  await tab.stores("Dungeon");
  const { name, text } = await tab.download(() => tab.tap("Control+Shift+d"));
  assert.ok(name === "level.dot" && text.startsWith("graph mission"));
});
