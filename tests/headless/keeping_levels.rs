//! What a player has entered is stored whole, and outlasts any change to the generators.

use std::cell::Cell;

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_evolve::Difficulty;
use upbeat_files::file;
use upbeat_levels::{Fingerprint, Mode};

use super::Game;
use super::formats::sample;
use super::plans::Row;
use crate::generation::Source;
use crate::session::{Purpose, journey_level, request};
use crate::states::Screen;
use crate::store::vault::database::Database;
use crate::store::{Backup, Journey, Profile, SlotFile, Store};

const FIRST: Stop = Stop::new(0, Place::First);
const DUNGEON: Stop = Stop::new(0, Place::Dungeon);

impl Game {
    pub(super) fn stored_levels(&self) -> usize {
        self.folder.path().join("entered").read_dir().map_or(0, |files| files.count())
    }

    /// Asks for a level of the journey, as the map does.
    fn ask_for(&mut self, stop: Stop) -> &mut Self {
        let m = self.journey().m_for(stop, self.get::<Profile>().m(stop.place.mode()));
        let (source, purpose) = journey_level(self.journey(), stop, m);
        request(self.app.world_mut(), source, purpose);
        self.frames(2)
    }

    pub(super) fn enter(&mut self, stop: Stop) -> Fingerprint {
        self.ask_for(stop).reach(Screen::Playing).frames(2).session().fingerprint
    }

    fn leave(&mut self) -> &mut Self {
        self.tap(KeyCode::Escape).choose("Back to the map").reach(Screen::Journey)
    }

    /// With another seed the campaign gives other levels at every stop, as it would after an update.
    pub(super) fn with_another_generator(mut self) -> Self {
        self.profile_mut().journey.as_mut().unwrap().seed += 1;
        self
    }
}

#[test]
fn won_and_half_done_levels_stay_with_their_bests_and_ghosts_when_the_generator_changes() {
    let mut game = Game::journey_at(DUNGEON, |journey| _ = journey.records.remove(&FIRST));
    let won = game.enter(FIRST);
    game.win().until(|game| game.get::<Store>().best_run(won).is_some());
    let best = game.journey().best(FIRST).unwrap().ticks;
    let half_done = game.enter(DUNGEON);
    game.replay_until(|game| !game.journey().underway.is_empty()).leave();

    let mut game = game.restart("").with_another_generator();
    let made_now = |stop| game.journey().campaign().order(stop, Difficulty::nearest(2.0)).make(&default()).unwrap();
    assert!(made_now(FIRST).document.fingerprint() != won && made_now(DUNGEON).document.fingerprint() != half_done);
    assert_eq!((game.enter(FIRST), game.journey().best(FIRST).unwrap().ticks), (won, best));
    assert_eq!(game.get::<Store>().best_run(won).map(|ghost| ghost.ticks()), Some(best));
    assert_eq!(game.enter(DUNGEON), half_done);
    game.until(|game| game.shows("Welcome back"));
}

#[test]
fn an_old_record_gets_its_level_when_that_is_first_needed_and_a_damaged_copy_is_made_again() {
    let mut game = Game::journey_at(DUNGEON, |_| {});
    assert_eq!((game.journey().records[&FIRST].level, game.stored_levels()), (None, 0));
    let level = game.enter(FIRST);
    assert_eq!(game.journey().records[&FIRST].level, Some(level));

    let mut game = game.restart("");
    let path = game.get::<Store>().entered_level(level);
    let whole = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, &whole[..whole.len() / 2]).unwrap();
    assert_eq!(game.enter(FIRST), level);
    game.until(|_| std::fs::read_to_string(&path).unwrap() == whole);
}

#[test]
fn a_slot_file_and_a_backup_carry_the_levels() {
    let mut game = Game::journey_at(DUNGEON, |_| {});
    let level = game.enter(FIRST);
    let mut game = game.restart("");
    game.choose("Save slots").choose("To or from a file").choose("Save slot 1").choose("Make a backup");
    game.until(|game| game.get::<Store>().files_to_bring_in().len() == 2);
    for path in game.get::<Store>().files_to_bring_in() {
        let mut other = Game::new("");
        other.drop_file(path.clone());
        if SlotFile::is_named_by(&path) {
            other.choose("Put it in slot 1");
        }
        other.until(|other| other.get::<Profile>().journey.is_some());
        assert_eq!(other.with_another_generator().enter(FIRST), level, "{path:?}");
    }
}

#[test]
fn only_the_levels_that_the_player_still_has_are_stored() {
    let mut game = Game::journey_at(DUNGEON, |_| {});
    let first = game.enter(DUNGEON);
    game.leave().profile_mut().choose(Mode::Dungeon, Difficulty::nearest(3.0));
    let remade = game.enter(DUNGEON);
    let is_stored = |game: &Game, level| game.get::<Store>().entered_level(level).exists();
    game.until(|game| is_stored(game, remade) && !is_stored(game, first));

    let mut game = game.restart("--method mission --seed 3 --m 2");
    let most_stored = Cell::new(0);
    game.reach(Screen::Playing).explore_until(|game| {
        most_stored.set(most_stored.get().max(game.stored_levels()));
        game.session().run.is_won
    });
    assert_eq!(most_stored.get(), 2, "it is stored while it is half done");
    game.until(|game| game.stored_levels() == 1);
}

#[test]
fn the_daily_level_is_the_stored_one_for_the_rest_of_its_day() {
    let mut game = Game::new("--daily");
    let level = game.reach(Screen::Playing).frames(2).session().fingerprint;
    let mut game = game.restart("");
    game.choose("Daily challenge").choose("Today's level").reach(Screen::Playing);
    let Purpose::Daily(day) = game.session().purpose else { panic!("it is no daily level") };
    // Midnight may have passed since the first game.
    if game.get::<Profile>().daily_level(day, Mode::Platformer) == Some(level) {
        assert!(matches!(game.session().source, Source::Entered(stored, _) if stored == level));
        assert!(matches!(game.session().original, crate::generation::Ready::Opened { .. }));
    }
    assert!(game.get::<Profile>().daily_level(day, Mode::Platformer).is_some());
}

#[test]
fn the_samples_that_name_levels_open_with_them() {
    let dungeon = upbeat_import::Reading::open(&sample("dungeon-1.ron")).unwrap().document.fingerprint();
    let profile: Profile = file::load(&sample("profile-6.ron")).unwrap();
    let slot: SlotFile = file::load(&sample("slot-4.upbeat")).unwrap();
    let backup: Backup = file::load(&sample("backup-3.upbeat-backup")).unwrap();
    assert_eq!([&profile, &backup.profile].map(|profile| Vec::from_iter(profile.levels())), [[dungeon]; 2]);
    let carried = upbeat_files::packing::unpack(&slot.levels[&dungeon]).unwrap();
    for text in [&carried, &backup.files[&format!("entered/{dungeon}.ron")]] {
        assert_eq!(upbeat_import::Reading::first(text, None).unwrap().document.fingerprint(), dungeon);
    }
}

#[test]
fn a_page_fetches_a_stored_level_when_it_is_entered_or_exported() {
    let mut database = Database::default();
    let (mut game, _) = Game::in_a_page(&database.open_tab(), &[]);
    game.profile_mut().journey = Some(Journey::new(1));
    let level = game.enter(FIRST);
    database.settle();

    let (mut game, page) = Game::in_a_page(&database.open_tab(), &[]);
    game.choose("Save slots").choose("To or from a file").choose("Save slot 1").frames(5);
    assert!(page.saved.lock().unwrap().is_empty());
    database.settle();
    game.until(|_| !page.saved.lock().unwrap().is_empty());
    let slot: SlotFile = file::from_ron(&page.saved.lock().unwrap()[0].1).unwrap();
    assert_eq!(Vec::from_iter(slot.levels.into_keys()), [level]);

    let mut game = Game::in_a_page(&database.open_tab(), &[]).0.with_another_generator();
    assert_eq!(game.ask_for(FIRST).frames(5).screen(), Screen::Loading);
    database.settle();
    assert_eq!(game.reach(Screen::Playing).session().fingerprint, level);
}

#[test]
fn a_damaged_copy_is_replaced_from_a_backup_or_from_the_level_s_own_file() {
    let mut game = Row::of(3, 9, 7).play();
    game.walk_into(1).arrive();
    let (level, mut game) = (game.session().fingerprint, game.restart(""));
    game.choose("Save slots").choose("To or from a file").choose("Make a backup").until(|game| game.shows("Saved as"));
    let (path, backup) = (game.get::<Store>().entered_level(level), game.get::<Store>().files_to_bring_in().remove(0));
    let whole = std::fs::read_to_string(&path).unwrap();
    let is_whole = |_: &Game| std::fs::read_to_string(&path).unwrap() == whole;

    std::fs::write(&path, &whole[..100]).unwrap();
    game.drop_file(backup).until(is_whole);

    std::fs::write(&path, &whole[..100]).unwrap();
    let mut game = game.restart("");
    game.choose("Half-done dungeons").tap(KeyCode::Enter).until(|game| game.shows("missing or damaged"));
    game.restart("@/level.ron").reach(Screen::Playing).until(is_whole);
}
