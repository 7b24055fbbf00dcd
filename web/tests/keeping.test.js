// What the browser keeps: progress, files and the editor's work; and when it cannot.

import assert from "node:assert/strict";

import { STROLL, Visit, eventually, sample, testsIn } from "./browser.js";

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
  await tab.pick(() => tab.choose("Open a file"), "stroll.txt", STROLL);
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

/** On the map, at the first dungeon, with coins to spend. */
const AT_THE_DUNGEON = `(format: "upbeat-slot", version: 1, data: (journey: (seed: 7, won: 3, coins: 100, scenes_told: 1)))`;

async function bringIn(tab, text, ...answers) {
  await tab.drop("mine.upbeat", text);
  await tab.reach("Carry");
  await tab.choose("Put it in slot 1", ...answers);
}

test("an entered level is read when it is played or exported, and not at the start", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await bringIn(tab, AT_THE_DUNGEON);
  await tab.choose("Slot 1");
  await tab.tap("Enter");
  const { level } = await tab.reach("Playing");
  await tab.stores("entered: {");
  await tab.stores("upbeat-level");

  await tab.page.addInitScript(() => {
    const get = IDBObjectStore.prototype.get;
    window.levelsRead = [];
    IDBObjectStore.prototype.get = function (path) {
      if (path.includes("entered/")) window.levelsRead.push(path);
      return get.call(this, path);
    };
  });
  const levelsRead = () => tab.page.evaluate(() => window.levelsRead);
  await reload(tab);
  assert.deepEqual(await levelsRead(), []);
  await tab.choose("Continue");
  await tab.tap("Enter");
  assert.equal((await tab.reach("Playing")).level, level);
  assert.deepEqual(await levelsRead(), [`data/entered/${level}.ron`]);

  await reload(tab);
  await tab.choose("Save slots", "To or from a file");
  assert.match((await tab.download(() => tab.choose("Save slot 1"))).text, /levels: \{/);
});

test("a tab that is paused in a dungeon leaves the other's coins alone", async (visit) => {
  const paused = await visit.open();
  await paused.reach("Title");
  await bringIn(paused, AT_THE_DUNGEON);
  await paused.choose("Slot 1");
  await paused.tap("Enter");
  await paused.reach("Playing");
  await paused.tap("Escape");
  await paused.stores("coins: 100");

  const other = await visit.open();
  await other.reach("Title");
  await other.choose("Continue");
  await other.tap("Escape");
  await other.choose("Shop", "Stardust");
  await other.stores("Stardust");
  await paused.page.bringToFront();
  await paused.secondsPass(3);
  await paused.choose("Back to the map");
  await paused.tap("Escape");
  await paused.hasCoins(50);
});

test("a win goes to its own journey, though another tab has put a new one in the slot", async (visit) => {
  const playing = await visit.open();
  await playing.reach("Title");
  await bringIn(playing, `(format: "upbeat-slot", version: 1, data: (journey: (seed: 11, goods: [Drum, Trumpet], scenes_told: 1)))`);
  await playing.choose("Slot 1");
  await playing.reach("Journey");
  await playing.tap("Enter");
  await playing.reach("Playing");
  await playing.tap("Escape");

  const other = await visit.open();
  await other.shows("Continue");
  await bringIn(other, AT_THE_DUNGEON, "Replace it");
  await other.stores("Replaced");
  await other.page.close();
  await playing.secondsPass(3);
  await playing.choose("Resume");
  await playing.runToTheGoal();
  await playing.choose("Onward");
  assert.match((await playing.shows("Another game has set this journey aside")).text, /World 1-4  ·  0 ♪  ·  0:00/);
  await playing.choose("Bring something back");
  await playing.shows("World 1-2");
});

test("a win is stored by the frame that reaches the goal", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await tab.drop("stroll.txt", STROLL);
  await tab.reach("Playing");
  // The frame that reaches the goal is the tab's last.
  await tab.page.evaluate(() => {
    const request = requestAnimationFrame;
    globalThis.requestAnimationFrame = (draw) => request((time) => upbeatTrace.includes("pose=win") || draw(time));
  });
  await tab.page.keyboard.down("ArrowRight");
  assert.equal((await tab.until((frame) => frame.pose === "win")).screen, "Playing");
  await tab.stores("has_been_flawless: true");
});

test("a database that is slow to open still gives what it holds, and keeps what is done meanwhile", async (visit) => {
  const tab = await visit.open();
  await tab.reach("Title");
  await bringIn(tab, AT_THE_DUNGEON);
  await tab.stores("coins: 100");
  await tab.page.addInitScript(() => {
    const { set } = Object.getOwnPropertyDescriptor(IDBRequest.prototype, "onsuccess");
    const opened = new Promise((resolve) => (globalThis.letItOpen = resolve));
    Object.defineProperty(IDBOpenDBRequest.prototype, "onsuccess", {
      set(handler) {
        set.call(this, (event) => opened.then(() => handler(event)));
      },
    });
  });
  await reload(tab);
  await tab.says("slow to answer");
  await tab.choose("Begin the journey");
  await tab.tap("Escape");
  await tab.reach("Journey");
  await tab.tap("Escape");
  await tab.choose("Quit to title", "Save slots");
  await tab.page.evaluate(() => letItOpen());
  assert.match((await tab.shows("World 1-4")).text, /World 1-1/);
});

test("persistent storage is asked for, and where it is refused a backup is offered that another browser takes in", async (visit) => {
  await visit.context.addInitScript(() => {
    if (isSecureContext) StorageManager.prototype.persist = async () => !(globalThis.wasAsked = true);
  });
  const tab = await visit.open();
  await tab.reach("Title");
  await tab.drop("old.upbeat-backup", sample("backup-1.upbeat-backup").replace("won: 1", "won: 4"));
  await tab.shows("Continue");
  await eventually(() => tab.page.evaluate(() => globalThis.wasAsked));
  await tab.choose("Continue");
  await tab.reach("Story");
  await tab.tap("Escape");
  await tab.reach("Backup");
  await tab.picture("backup");
  const { name, text } = await tab.download(() => tab.choose("Download a backup"));

  const elsewhere = await Visit.begin(visit.context.browser());
  try {
    const fresh = await elsewhere.open();
    await fresh.shows("Begin the journey");
    await fresh.drop(name, text);
    await fresh.shows("a journey in slot 1, and 1 kept level");
    assert.match((await reload(fresh)).text, /World 2-1/);
    await fresh.choose("Levels and codes");
    await fresh.shows("Stroll");
  } finally {
    await elsewhere.end();
  }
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
  await tab.drop("theirs.ron", sample("ghost-1.ron"));
  assert.doesNotMatch((await tab.shows("That lasts only while this tab is open")).text, /is kept/);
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
  await tab.says("Make a backup");
  assert.match((await tab.download(() => tab.choose("Save slot 1"))).text, /seed: 4711/);
  let question;
  tab.page.on("dialog", (dialog) => dialog.dismiss().then(() => (question = dialog.type())));
  await tab.page.close({ runBeforeUnload: true });
  assert.equal(await eventually(() => question), "beforeunload");
});
