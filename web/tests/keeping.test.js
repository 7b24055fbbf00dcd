// What the browser keeps: progress, files and the editor's work; and when it cannot.

import assert from "node:assert/strict";

import { eventually, sample, testsIn } from "./browser.js";

const test = testsIn();

async function reload(tab) {
  await tab.page.reload();
  return tab.reach("Title");
}

test("a reload keeps a win, the settings, a kept level and a journey", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await tab.choose("Settings", "Always run", "Back", "Levels and codes");
  await tab.picture("levels");
  await tab.pick(() => tab.choose("Open a file"), "stroll.txt", `${"--------\n".repeat(12)}-M----F-\nXXXXXXXX\n`);
  await tab.reach("Playing");
  await tab.page.keyboard.down("ArrowRight");
  await tab.reach("Result");
  await tab.page.keyboard.up("ArrowRight");
  await tab.shows("Share and keep");
  await tab.choose("Share and keep", "Keep this level", "Back", "Quit to title", "Begin the journey");
  await tab.stores("seed");

  assert.match((await reload(tab)).text, /Continue/);
  await tab.choose("Settings");
  await tab.shows("On ← → Always run");
  await tab.choose("Back", "Levels and codes");
  await tab.shows("stroll");
  await tab.focus("stroll");
  await tab.shows("Best");
  await tab.picture("kept level");
});

test("a save slot comes in as a file, and goes out as one", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await tab.choose("Save slots", "To or from a file");
  await tab.pick(() => tab.choose("Open a file"), "mine.upbeat", sample("slot-1.upbeat"));
  await tab.shows("Bring in a journey");
  await tab.picture("slot in");
  await tab.choose("Put it in slot 2", "To or from a file");
  const { name, text } = await tab.download(() => tab.choose("Save slot 2"));
  await tab.picture("slot out");
  assert.equal(name, "Journey 4711 at 1-2.upbeat");
  assert.match(text, /upbeat-slot[^]*coins: 31/);
});

test("two tabs say so, and keep what each has done", async (visit) => {
  const first = await visit.open();
  await first.reach("Title");
  const second = await visit.open();
  for (const tab of [first, second]) await tab.says("open in another tab");
  await second.picture("two tabs");
  await first.choose("Begin the journey");
  await second.choose("Save slots", "Slot 2");
  await first.stores("1: (");
  await Promise.all([first, second].map((tab) => tab.page.close()));

  const third = await visit.open();
  await third.reach("Title");
  await third.choose("Save slots");
  assert.equal((await third.shows("Slot 3")).text.match(/World 1-1/g).length, 2);
});

test("full storage is told of, and gets everything once there is room", async (visit) => {
  const tab = await visit.open();
  const session = await visit.context.newCDPSession(tab.page);
  const origin = new URL(visit.host.address).origin;
  await tab.reach("Title");
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await tab.choose("Begin the journey");
  await tab.says("storage is full");
  await tab.picture("storage full");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await tab.says("Everything is saved again");
  assert.match((await reload(tab)).text, /Continue/);
});

test("forbidden storage is told of, the game goes on, and leaving asks first", async (visit) => {
  await visit.context.addInitScript(() => {
    if (!isSecureContext) return;
    const forbid = () => {
      throw new DOMException("access is denied", "SecurityError");
    };
    IDBFactory.prototype.open = CacheStorage.prototype.open = ServiceWorkerContainer.prototype.register = forbid;
  });
  const tab = await visit.open();
  await tab.says("does not let Upbeat save anything (access is denied)");
  await tab.reach("Title");
  await tab.drop("mine.upbeat", sample("slot-1.upbeat"));
  await tab.reach("Carry");
  await tab.choose("Put it in slot 1", "To or from a file");
  await tab.says("save your journey as a file");
  assert.match((await tab.download(() => tab.choose("Save slot 1"))).text, /seed: 4711/);
  let question;
  tab.page.on("dialog", (dialog) => dialog.dismiss().then(() => (question = dialog.type())));
  await tab.page.close({ runBeforeUnload: true });
  assert.equal(await eventually(() => question), "beforeunload");
});
