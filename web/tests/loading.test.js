// The page: its loading, bad links, no network, and a new version.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe } from "node:test";

import { CODES, SITE, Tab, eventually, testsIn } from "./browser.js";

const VERSION = readdirSync(SITE).find((name) => !name.includes("."));
const isReadyForOffline = (tab) => eventually(() => tab.page.evaluate(() => navigator.serviceWorker.controller !== null));

/** A copy of the site under another version's name. */
function nextVersion(name) {
  const folder = mkdtempSync(join(tmpdir(), "upbeat-"));
  cpSync(SITE, folder, { recursive: true });
  renameSync(join(folder, VERSION), join(folder, name));
  for (const file of ["index.html", "offline.js", `${name}/version.js`].map((file) => join(folder, file))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(VERSION, name));
  }
  return folder;
}

describe("with WebGL2", () => {
  const test = testsIn();

  test("loading shows its progress", async (visit) => {
    const tab = new Tab(await visit.context.newPage());
    const session = await visit.context.newCDPSession(tab.page);
    const speed = (downloadThroughput) =>
      session.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput, uploadThroughput: -1 });
    await speed(1_000_000);
    await tab.page.goto(`${visit.host.address}?trace`);
    await eventually(() => tab.page.locator("progress").evaluate((bar) => bar.value > 0.1 && bar.value < 0.9));
    await tab.picture("loading");
    await speed(-1);
    await tab.reach("Title");
    assert.ok(!(await tab.page.locator("#curtain").isVisible()));
  });

  test("a bad link gets a message, in which its text stays text", async (visit) => {
    const markup = '<img src=x onerror="alert(1)">';
    const tab = await visit.open(`code=${encodeURIComponent(markup)}`);
    await tab.says(`This link's code, "${markup}", cannot be played`);
    await tab.reach("Title");
    await tab.picture("bad link");
    assert.equal(await tab.page.locator("#messages img").count(), 0);
  });

  test("the game is downloaded once, and a second visit plays a link with no network", async (visit) => {
    const first = await visit.open();
    await first.reach("Title");
    await isReadyForOffline(first);
    assert.equal(visit.host.requests.filter((path) => path.endsWith("game.bin")).length, 1);
    await first.page.close();
    visit.host.close();
    await visit.context.setOffline(true);
    const second = await visit.open(`code=${CODES.platformer}`);
    await second.reach("Playing");
  });

  test("a new version is whole at its first load, keeps the progress, and leaves an open tab working", async (visit) => {
    const old = await visit.open();
    await old.reach("Title");
    await old.choose("Settings", "Always run", "Back");
    await old.stores("always_run: true");
    await isReadyForOffline(old);
    const name = "0123456789ab";
    Object.assign(visit.host, { folder: nextVersion(name), requests: [] });
    try {
      const fresh = await visit.open();
      await fresh.reach("Title");
      await old.says("There is a new version");
      assert.deepEqual(await fresh.page.evaluate(() => caches.keys()), [`${visit.host.address} ${name}`]);
      await fresh.choose("Settings");
      await fresh.shows("On ← → Always run");
      await fresh.page.close();
      await old.choose("Quick dungeon");
      await old.reach("Playing");

      visit.host.close();
      await old.page.reload();
      await old.reach("Title");
      assert.match(await old.page.locator("script").getAttribute("src"), new RegExp(name));
    } finally {
      rmSync(visit.host.folder, { recursive: true });
    }
  });

  test("a download that is cut short says so", async (visit) => {
    const name = "0123456789ab";
    visit.host.folder = nextVersion(name);
    const game = join(visit.host.folder, name, "game.bin");
    const whole = readFileSync(game);
    try {
      writeFileSync(game, whole.subarray(0, whole.length / 2));
      const tab = await visit.open();
      await tab.says("Upbeat could not be loaded");
      await tab.picture("cut short");
      writeFileSync(game, whole);
      await tab.page.getByRole("button", { name: "Reload" }).click();
      await tab.page.waitForLoadState();
      await tab.reach("Title");
    } finally {
      rmSync(visit.host.folder, { recursive: true });
    }
  });
});

describe("without WebGL2", () => {
  testsIn({ flags: ["--disable-webgl2"] })("there is one sentence, and no download", async (visit) => {
    const tab = await visit.open();
    await tab.says("Upbeat needs WebGL2, which this browser lacks or has turned off.");
    await tab.picture("no webgl2");
    assert.ok(!visit.host.requests.some((path) => path.endsWith(".bin")));
  });
});
