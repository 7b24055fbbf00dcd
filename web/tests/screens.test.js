// Every screen, by touch alone, on an upright phone and on a low one. Each is measured, and pictured.

import { CODES, GAP, LOW, PHONE, STROLL, UPRIGHT, sample, testsIn } from "./browser.js";
import { Hand, action, way } from "./hand.js";

const SCALE = 2;
const test = testsIn({ scale: SCALE });
/** Two rooms, with nothing between the hero and the door to the east. */
const CELLAR = `(format: "upbeat-level", version: 1, data: (content: Dungeon(level: (
  theme: Crypt,
  doors: [(ends: ((0, (x: 6, y: 2)), (1, (x: 0, y: 2))), lock: r#None)],
  rooms: [
    (purpose: Start, origin: (x: 0, y: 0), tiles: ["#######", "#.....#", "#......", "#.....#", "#######"], things: []),
    (purpose: End, origin: (x: 7, y: 0), tiles: ["#######", "#.....#", "......#", "#.....#", "#######"], things: [(at: (x: 5, y: 1), kind: Exit)]),
  ],
))))`;
/** A journey whose every world is won, with only its ending untold. */
const FINISHED = `(format: "upbeat-slot", version: 1, data: (journey: (seed: 5, won: 24, coins: 140, scenes_told: 7)))`;

for (const viewport of [UPRIGHT, LOW]) {
  const size = `${viewport.width}x${viewport.height}`;
  const tour = (name, query, body) =>
    test(`${name} can be touched at ${size}`, async (visit) => {
      const tab = await visit.open(query);
      const hand = await Hand.on(tab);
      const see = async (screen, name = screen) => {
        await tab.reach(screen);
        await tab.frames(8);
        await hand.checkTargets(name);
        await tab.picture(`${size} ${name}`);
      };
      /** Chooses a row, and sees the screen that it leads to. */
      const go = (label, ...seen) => hand.choose(label).then(() => see(...seen));
      await body({ tab, hand, see, go });
    }, { ...PHONE, viewport, deviceScaleFactor: SCALE });

  tour("the title's screens", "", async ({ tab, hand, see, go }) => {
    await tab.until((frame) => frame.level);
    await see("Title");
    await go("Daily", "Daily");
    await hand.choose("Back");
    await go("Settings", "Settings");
    await hand.choose("Helping hand");
    await go("Controls", "Controls");
    await hand.choose("Back", "Back");
    await go("Workshop", "Workshop");
    await hand.choose("Watch it evolve");
    await tab.shows("Generation");
    await see("Watch");
    await hand.choose("Back", "Back");
    await go("Levels and codes", "Levels");
    await go("Rename or remove", "Kept");
    await hand.choose("Back");
    await go("Enter a code", "Code");
    await hand.choose("Back");
    await tab.drop("theirs.ron", sample("ghost-1.ron"));
    await see("Guest");
    await go("Back", "Runs");
    await tab.drop("stroll.txt", STROLL);
    await see("Playing", "Playing platformer");
    await hand.press(way("Right"));
    await tab.reach("Result");
    await hand.lift();
    await tab.frames(40);
    await see("Result");
    await go("Share and keep", "Share");
    await hand.choose("Back", "Quit to title");
    await tab.drop("gap.txt", GAP);
    await tab.reach("Playing");
    await hand.press(way("Right"));
    await tab.reach("Offer");
    await hand.lift();
    await see("Offer");
  });

  tour("the journey's screens", "", async ({ tab, hand, see, go }) => {
    await tab.reach("Title");
    await go("Begin the journey", "Story");
    await go("Skip", "Journey");
    await go("Menu", "Camp");
    await go("Collection", "Collection");
    await hand.choose("Back");
    await go("Shop", "Shop");
    await tab.drop("finished.upbeat", FINISHED);
    await see("Carry", "Carry in");
    await go("Put it in slot 1", "Question", "Question replace");
    await go("Replace it", "Slots");
    await go("Bring something back", "SetAside");
    await hand.choose("Back");
    await go("To or from a file", "Carry");
    await hand.choose("Back");
    await go("Slot 1", "Ending");
    await go("Skip", "Journey", "Journey later");
    await tab.drop("old.upbeat-backup", sample("backup-1.upbeat-backup").replace("won: 1", "won: 4").replace("scenes_told: 1", "scenes_told: 2"));
    await hand.choose("Menu", "Quit to title", "Save slots");
    await go("Slot 2", "Backup");
  });

  tour("a dungeon's screens", `code=${CODES.dungeon}`, async ({ tab, hand, see, go }) => {
    await see("Playing", "Playing dungeon");
    await hand.tap(action("Map"));
    await see("Map");
    await hand.tap(action("Back"));
    await hand.tap(action("Pause"));
    await hand.choose("Quit to title");
    await tab.drop("cellar.ron", CELLAR);
    await tab.reach("Playing");
    await hand.press(way("Right"));
    await tab.stores("bookmark");
    await hand.lift();
    await hand.tap(action("Pause"));
    await see("Paused");
    await go("Start over", "Question", "Question start over");
    await hand.choose("Keep my run", "Quit to title");
    await go("Half-done dungeons", "HalfDone");
  });
}
