//! A sample of each stored format at each version still opens, and so does every shipped level.

use std::path::{Path, PathBuf};

use upbeat_campaign::Day;
use upbeat_evolve::Difficulty;
use upbeat_files::file;
use upbeat_files::file::Stored;
use upbeat_import::{Reading, add_pins, open_library, room_pins};
use upbeat_levels::{Content, Mode, ModelFile, Order};
use upbeat_platformer::{Moves, Rules, Tile};
use upbeat_runs::{Ghost, PlayLog};

use super::{Game, damage};
use crate::generation::SHIPPED;
use crate::states::Screen;
use crate::store::{Backup, ButtonSize, Profile, Settings, SlotFile};

pub(super) fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(name)
}

#[test]
fn every_sample_opens_whole() {
    let open = |name| Reading::open(&sample(name)).unwrap().document;
    for name in ["level-1.ron", "level.txt"] {
        let Content::Platformer { level, .. } = open(name).content else { panic!("{name} is a platformer level") };
        assert_eq!((level.width(), level.goal.x, level.enemies().len()), (16, 14, 1));
    }
    for name in ["generated-platformer-1.ron", "generated-dungeon-1.ron"] {
        assert!(open(name).replayed().is_some() && open(name).order().is_some_and(|order| order.seed() == 1), "{name}");
    }
    let (each, progress) = (open("devices-2.ron"), Default::default());
    assert_eq!((each.device_counts().len(), each.platformer().unwrap().checkpoints().count()), (20, 3));
    assert_eq!(each.is_complete(each.check(&progress).unwrap().proven(), &progress), Ok(Some(true)));
    assert!(open("dungeon-1.ron").check(&Default::default()).unwrap().proven().is_some());
    let Content::Dungeon { level, .. } = open("dungeon-2.ron").content else { panic!("it is a dungeon") };
    assert_eq!(level.rooms().iter().map(|room| room.calm).collect::<Vec<_>>(), [0, 2, 0]);
    for (name, devices) in
        [("level-2.ron", vec![("lift", 1), ("spring", 1)]), ("dungeon-devices-2.ron", vec![("roller", 2)])]
    {
        assert_eq!(Vec::from_iter(open(name).device_counts()), devices);
        assert!(open(name).check(&Default::default()).unwrap().proven().is_some(), "{name}");
    }
    assert_eq!(open("dungeon-devices-3.ron").device_counts().len(), 33, "it has every kind of version 3");
    assert_eq!(open("mission-1.dot").title.as_deref(), Some("A short errand"));
    let text = |name| file::read_text(&sample(name)).unwrap();
    upbeat_dungeon::sketch::Sketch::parse("strategy".parse().unwrap(), &text("sketch-1.txt")).unwrap();
    for (name, m) in [("code-1.txt", 6.0), ("code-2.txt", 12.0)] {
        assert_eq!(text(name).parse(), Ok(Order::new(Mode::Platformer, 7, Difficulty::nearest(m))));
    }
    let order = Order::new(Mode::Platformer, 7, Difficulty::nearest(6.0)).by_method("adventure".parse().unwrap());
    assert_eq!(text("code-3.txt").parse(), Ok(order));
    assert_eq!(text("code-4.txt").parse(), Ok(Order::new(Mode::Dungeon, 7, Difficulty::nearest(6.0)).featured()));
    assert!(open("quest-3.ron").dungeon().is_some_and(|quest| quest.tool().is_some() && quest.secrets() > 0));
    assert_eq!(open("quest-3.ron").is_complete(open("quest-3.ron").replayed().as_ref(), &progress), Ok(Some(true)));
    for name in ["chunks-1.txt", "chunks-2.txt", "chunks-3.txt", "chunks-4.txt"] {
        assert_eq!(open_library(&sample(name)).unwrap().to_string(), text(name));
    }
    let [locked, pinned] =
        ["locked-4.ron", "pinned-4.ron"].map(|name| upbeat_import::Reading::first(&text(name), None).unwrap());
    assert_eq!((locked.locks.cells.len(), locked.document), (17, open("level-2.ron")));
    assert_eq!(pinned.locks.aim, Some((Difficulty::nearest(7.5), upbeat_evolve::Curve::Peak)));
    assert_eq!((Vec::from_iter(pinned.locks.rooms), pinned.document), (vec![0, 2], open("dungeon-1.ron")));
    assert_eq!(file::load::<ModelFile>(&sample("model-1.ron")).unwrap().0.model().window, 10.0);
    let mut request = upbeat_platformer::Request::new(1, Difficulty::nearest(6.0));
    add_pins(&mut request, &sample("pins-1.ron"), None).unwrap();
    assert_eq!((request.pins.len(), room_pins(&sample("room-pins-1.ron")).unwrap().len()), (2, 2));
    let settings: Settings = file::load(&sample("settings-1.ron")).unwrap();
    assert!(settings.always_run && settings.speed == 7 && settings.bindings != Settings::default().bindings);
    assert!(!settings.play_log && file::load::<Settings>(&sample("settings-2.ron")).unwrap().play_log);
    assert_eq!(file::load::<Settings>(&sample("settings-3.ron")).unwrap().version(), 3);
    assert_eq!(file::load::<PlayLog>(&sample("log-1.ron")).unwrap().entries.len(), 10);
    let profile: Profile = file::load(&sample("profile-1.ron")).unwrap();
    assert_eq!(
        (
            profile.m(Mode::Platformer).get(),
            profile.journey.unwrap().frontier().to_string(),
            profile.taught.len(),
            profile.recent.len()
        ),
        (7.5, "2-2".to_owned(), 1, 1)
    );
    assert!(profile.met.is_empty() && file::load::<Profile>(&sample("profile-2.ron")).unwrap().met.contains("lift"));
    assert_eq!(Ghost::parse(&text("ghost-1.ron")).unwrap().level().title.as_deref(), Some("A short walk"));
}

#[test]
fn the_third_profile_has_slots_results_and_a_dungeon_half_done() {
    let profile: Profile = file::load(&sample("profile-3.ron")).unwrap();
    let journey = profile.journey.as_ref().unwrap();
    assert_eq!((journey.frontier().to_string().as_str(), journey.all_notes(), journey.kit().hearts), ("1-4", 7, 1));
    assert_eq!((profile.slot(), profile.journey_in(1).map(|other| other.seed), profile.bests.len()), (2, Some(12), 1));
    assert_eq!(profile.dailies.streak(Day::at(1_803_902_400)), 2);
    let dungeon = Reading::open(&sample("dungeon-1.ron")).unwrap().document;
    let (_, underway) = &journey.underway[&journey.frontier()];
    assert_eq!(underway.level, dungeon.fingerprint());
    assert_eq!(dungeon.dungeon().unwrap().resume(&underway.bookmark).map(|state| state.keys), Some(1));
}

#[test]
fn the_fourth_profile_has_things_set_aside_and_a_backup_holds_one() {
    let profile: Profile = file::load(&sample("profile-4.ron")).unwrap();
    let journey = profile.journey.as_ref().unwrap();
    assert_eq!((journey.owed, profile.journeys_aside()[0].journey.seed), (5, 12));
    assert_eq!((profile.runs_aside()[0].run.gain(), profile.underway[0].name.as_deref()), (-8, Some("Three rooms")));
    let slot: SlotFile = file::load(&sample("slot-2.upbeat")).unwrap();
    assert_eq!((slot.journey.owed, slot.version()), (5, 2));
    let settings: Settings = file::load(&sample("settings-4.ron")).unwrap();
    assert!(settings.button_size == ButtonSize::Large && settings.bindings_aside.is_some() && settings.version() == 4);
    let backup: Backup = file::load(&sample("backup-1.upbeat-backup")).unwrap();
    assert_eq!((backup.profile.all_journeys().count(), backup.files.len(), backup.settings.music), (1, 1, 3));
}

#[test]
fn the_fifth_profile_has_a_dungeon_s_easing_and_so_have_a_slot_and_a_backup() {
    let dungeon = Reading::open(&sample("dungeon-1.ron")).unwrap().document;
    let profile: Profile = file::load(&sample("profile-5.ron")).unwrap();
    let slot: SlotFile = file::load(&sample("slot-3.upbeat")).unwrap();
    let backup: Backup = file::load(&sample("backup-2.upbeat-backup")).unwrap();
    for run in [&profile.underway[0], &slot.journey.underway[&slot.journey.frontier()].1, &backup.profile.underway[0]] {
        let eased = run.easing.as_ref().unwrap().applied_to(&dungeon).unwrap().document;
        assert_eq!(eased.dungeon().unwrap().rooms()[1].calm, 1);
    }
    let settings: Settings = file::load(&sample("settings-5.ron")).unwrap();
    assert_eq!((slot.version(), settings.version(), backup.settings.version()), (3, 5, 5));
}

#[test]
fn the_samples_with_moves_and_a_groove_open_whole() {
    let document = Reading::open(&sample("level-5.ron")).unwrap().document;
    let level = document.platformer().unwrap();
    let later = Reading::open(&sample("level-6.ron")).unwrap().document;
    let is_in_one = |tile| [level, later.platformer().unwrap()].iter().any(|level| level.has_tile(|it| it == tile));
    assert!(Tile::SYMBOLS.iter().all(|&(tile, _)| tile.is_classic() || is_in_one(tile)));
    assert_eq!(level.rules, Rules { moves: Moves::ALL, touch_goal: true, shared_world: true });
    assert!(document.check(&Default::default()).unwrap().proven().is_some());
    let ghost = Ghost::parse(&file::read_text(&sample("ghost-2.ron")).unwrap()).unwrap();
    assert!(ghost.platformer_inputs().iter().any(|input| input.play));
    assert_eq!(file::load::<PlayLog>(&sample("log-2.ron")).unwrap().version(), 2);
    let settings: Settings = file::load(&sample("settings-6.ron")).unwrap();
    assert_eq!(
        (settings.sound_lag, settings.wide_beat, settings.beat_marks, settings.version()),
        (120, true, false, 6)
    );
    let profile: Profile = file::load(&sample("profile-7.ron")).unwrap();
    let slot: SlotFile = file::load(&sample("slot-5.upbeat")).unwrap();
    let backup: Backup = file::load(&sample("backup-4.upbeat-backup")).unwrap();
    assert_eq!((slot.version(), backup.settings.sound_lag), (5, 120));
    for journey in [profile.journey.unwrap(), slot.journey, backup.profile.journey.unwrap()] {
        assert_eq!(journey.records.values().filter_map(|record| record.best.string).collect::<Vec<_>>(), [14]);
    }
}

#[test]
fn the_samples_with_the_parts_of_expeditions_open_whole() {
    let document = Reading::open(&sample("level-6.ron")).unwrap().document;
    let scenery = &document.platformer().unwrap().scenery;
    assert_eq!((document.version(), scenery.indoors.len(), scenery.sights.len()), (6, 1, 1));
    assert_eq!(Vec::from_iter(document.device_counts()), [("pursuer", 1), ("raft", 1)]);
    assert!(document.check(&Default::default()).unwrap().proven().is_some());
    let generated = Reading::open(&sample("expedition-6.ron")).unwrap().document;
    assert!(generated.replayed().is_some() && generated.itinerary().is_some_and(|it| !it.pieces.is_empty()));
    let ghost = Ghost::parse(&file::read_text(&sample("ghost-3.ron")).unwrap()).unwrap();
    assert!(!ghost.level().platformer().unwrap().scenery.is_plain());
    assert_eq!(file::load::<PlayLog>(&sample("log-3.ron")).unwrap().version(), 3);
}

#[test]
fn damaged_settings_profiles_and_slot_files_are_refused_or_read_back() {
    fn reads_back<T: Stored + PartialEq + std::fmt::Debug>(text: &str) -> bool {
        file::from_ron::<T>(text).map(|read| assert_eq!(file::from_ron(&file::to_ron(&read)), Ok(read))).is_ok()
    }
    damage::survivors(&file::read_text(&sample("settings-1.ron")).unwrap(), reads_back::<Settings>);
    damage::survivors(&file::read_text(&sample("profile-2.ron")).unwrap(), reads_back::<Profile>);
    damage::survivors(&file::read_text(&sample("profile-3.ron")).unwrap(), reads_back::<Profile>);
    damage::survivors(&file::read_text(&sample("profile-4.ron")).unwrap(), reads_back::<Profile>);
    damage::survivors(&file::read_text(&sample("profile-5.ron")).unwrap(), reads_back::<Profile>);
    damage::survivors(&file::read_text(&sample("backup-1.upbeat-backup")).unwrap(), reads_back::<Backup>);
    damage::survivors(&file::read_text(&sample("slot-1.upbeat")).unwrap(), reads_back::<SlotFile>);
}

#[test]
fn every_shipped_level_is_listed_and_its_proof_wins() {
    assert_eq!(SHIPPED.len(), sample("../../levels").read_dir().unwrap().count());
    let mut game = Game::new("");
    game.open_levels();
    for (name, text) in SHIPPED {
        let document = Reading::first(text, None).unwrap().document;
        assert!(document.replayed().is_some() && document.title.as_deref() == Some(name), "{name}");
        game.focus(name);
    }
    game.choose(SHIPPED[0].0).reach(Screen::Playing).win();
}
