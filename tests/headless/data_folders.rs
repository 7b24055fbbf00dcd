//! Whole data folders, and level files, as earlier releases left them.

use std::path::Path;

use upbeat_campaign::{Place, Stop};
use upbeat_dungeon::{Card, Charm};
use upbeat_import::{Reading, open_library};
use upbeat_levels::{Fingerprint, Format, Mode};

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::{Policy, Profile, Settings, Store};

/// The won stops of `journey-3`, each with the fingerprint that its best was filed under, and its best time.
const WON: [(Place, &str, u32); 3] = [
    (Place::First, "5be4a526ac493c4c", 3930),
    (Place::Second, "f522fbc6df9ab88d", 8338),
    (Place::LowRoad, "67d66d21e4567d19", 6753),
];

fn copy_folder(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy_folder(&from, &to) } else { _ = std::fs::copy(from, to).unwrap() }
    }
}

impl Game {
    fn in_a_copy_of(name: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        copy_folder(&sample("data-folders").join(name), folder.path());
        Self::in_folder(folder, "")
    }

    /// Enters each of them, and finds it to be the level that was won.
    fn revisit_the_won_levels(&mut self) -> Vec<Fingerprint> {
        let revisit = |(place, filed_under, ticks)| {
            let stop = Stop::new(0, place);
            let level = self.enter(stop);
            assert_eq!((level.to_string().as_str(), self.journey().best(stop).unwrap().ticks), (filed_under, ticks));
            level
        };
        WON.map(revisit).into()
    }

    fn kept_levels_that_win(&self) -> usize {
        let store = self.get::<Store>();
        store.kept_levels().iter().filter(|path| store.open_level(path).unwrap().document.replayed().is_some()).count()
    }
}

#[test]
fn a_first_profile_gives_its_m_journey_settings_level_and_chunks() {
    let mut game = Game::in_a_copy_of("profile-1").restart("");
    assert_eq!((game.get::<Profile>().m(Mode::Platformer).get(), game.journey().seed), (12.0, 768_642));
    assert_eq!((game.get::<Settings>().easing, game.kept_levels_that_win()), (Policy::Ask, 1));
    let chunks = game.get::<Store>().chunks();
    assert_eq!(open_library(&chunks), open_library(&sample("data-folders/profile-1/chunks")));
    assert!(game.shows("World 1-2") && game.choose("Continue").frames(2).screen() != Screen::Title);
}

#[test]
fn a_third_profile_s_won_levels_are_made_once_more_and_then_stored() {
    let mut game = Game::in_a_copy_of("journey-3");
    assert_eq!((game.stored_levels(), game.kept_levels_that_win()), (0, 3));
    let levels = game.revisit_the_won_levels();
    let mut game = game.restart("").with_another_generator();
    assert_eq!((game.stored_levels(), game.revisit_the_won_levels()), (3, levels.clone()));
    let ghosts = levels.iter().map(|&level| game.get::<Store>().best_run(level).map(|ghost| ghost.ticks()));
    assert_eq!(Vec::from_iter(ghosts), [Some(3930), None, None]);
}

#[test]
fn a_first_slot_file_gives_the_same_won_levels() {
    let mut game = Game::new("");
    let file = sample("data-folders/journey-3/journeys/Journey 585973 at 1-4.upbeat");
    game.drop_file(file).choose("Put it in slot 1").revisit_the_won_levels();
}

#[test]
fn a_saved_run_of_that_journey_is_watched_to_its_win() {
    let mut game = Game::in_a_copy_of("journey-3");
    game.open_levels().choose("Saved runs").until(|game| game.shows("Eager Uplands"));
    game.choose("Eager Uplands").reach(Screen::Guest).choose("Watch it").frames(3900);
    let run = &game.until(|game| game.session().run.is_won).session().run;
    assert_eq!((run.ticks, run.deaths.len()), (3930, 1));
}

#[test]
fn a_third_profile_s_half_done_dungeon_goes_on_with_its_gold_card_and_charm() {
    let mut game = Game::in_a_copy_of("half-done-3");
    let state = game.choose("Quick dungeon").reach(Screen::Playing).delve();
    assert_eq!(
        (state.room, state.gold, state.cards(), state.charms()),
        (20, 26, &[Card::Ward][..], &[Charm::Echo][..])
    );
    game.until(|game| game.stored_levels() == 1);
}

#[test]
fn every_level_that_the_lab_wrote_is_winnable_and_its_proof_replays() {
    let files: Vec<_> = sample("written-by-the-lab").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(files.len(), 15);
    for path in files {
        let document = Reading::open(&path).unwrap().document;
        assert!(document.replayed().is_some() || Format::of(&path) != Some(Format::Ron), "{path:?}");
        assert_eq!(document.check(&Default::default()).unwrap().name(), "winnable", "{path:?}");
    }
}
