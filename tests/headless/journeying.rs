//! The journey: its map, its story, its coins, and its slots.

use bevy::prelude::*;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_dungeon::{Charm, Tool};
use upbeat_evolve::Difficulty;
use upbeat_files::file;
use upbeat_levels::Mode;
use upbeat_platformer::Form;

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::{Best, Good, Journey, Profile, Record};

/// Long enough for the hero to walk any road, and into the next world.
const WALK: u32 = 150;

impl Game {
    pub(super) fn profile_mut(&mut self) -> &mut Profile {
        self.app.world_mut().resource_mut::<Profile>().into_inner()
    }

    pub(super) fn journey(&self) -> &Journey {
        self.get::<Profile>().journey.as_ref().unwrap()
    }

    /// Begins a journey from the title, and skips its opening.
    pub(super) fn begin_journey(&mut self) -> &mut Self {
        self.choose("Begin").reach(Screen::Story).tap(KeyCode::Escape).reach(Screen::Journey)
    }

    /// On the map of a journey in which every level on the way to `stop` has been won, with all its notes.
    pub(super) fn journey_at(stop: Stop, prepare: impl FnOnce(&mut Journey)) -> Self {
        let (mut game, mut journey) = (Self::new(""), Journey::new(7));
        let route = (0..=stop.world).flat_map(|world| Place::ROUTE.iter().map(move |&place| Stop::new(world, place)));
        let record =
            Record { m: Difficulty::nearest(2.0), level: None, best: Best { ticks: 6000, notes: (3, 3), ..default() } };
        journey.records.extend(route.filter(|&earlier| earlier < stop).map(|earlier| (earlier, record)));
        (journey.at, journey.scenes_told) = (Some(stop), 1 + stop.world as usize);
        prepare(&mut journey);
        game.profile_mut().journey = Some(journey);
        Mode::ALL.into_iter().for_each(|mode| game.profile_mut().choose(mode, Difficulty::nearest(2.0)));
        game.frames(1).choose("Continue").frames(2);
        game
    }

    fn walk(&mut self, key: KeyCode) -> &mut Self {
        self.tap(key).frames(WALK)
    }

    pub(super) fn go_in(&mut self) -> &mut Self {
        self.tap(KeyCode::Enter).reach(Screen::Playing)
    }

    /// Wins the level that the hero stands at, and walks on.
    fn clear(&mut self, name: &str) -> &mut Self {
        assert_eq!(self.go_in().session().name(), format!("World {name}"));
        self.win().choose("Onward").frames(WALK)
    }

    fn read_on_to(&mut self, screen: Screen) -> Vec<String> {
        let mut seen = Vec::new();
        for _ in 0..40 {
            if self.screen() == screen {
                return seen;
            }
            seen.push(self.texts().join(" "));
            self.tap(KeyCode::Enter);
        }
        panic!("the scene never ended: {seen:?}");
    }
}

#[test]
fn a_world_is_played_from_the_map_to_its_boss_with_a_purchase_and_a_night_s_rest() {
    let mut game = Game::new("");
    game.choose("Workshop").focus("Seed").type_in("11").tap(KeyCode::Escape).choose("Begin").reach(Screen::Story);
    assert!(game.read_on_to(Screen::Journey).concat().contains("bring the music home"));
    assert!(game.frames(1).walk(KeyCode::ArrowRight).shows("1-1"), "the road is shut until the level is won");
    let first = game.go_in().session().fingerprint;
    let coins = game.win().session().run.loot;
    assert!(coins > 0 && game.journey().coins == coins);
    assert_eq!(game.get::<Profile>().m(Mode::Platformer).get(), 4.0, "the welcome says nothing of skill");
    assert!(game.choose("Onward").frames(WALK).clear("1-2").shows("The road forks"));
    game.walk(KeyCode::ArrowUp).clear("1-3b").clear("1-4");
    assert_eq!(game.journey().tools, [Tool::Boomerang]);

    let purse = game.journey().coins;
    game.tap(KeyCode::Escape).choose("Shop").choose("Stardust");
    assert!(game.shows("Sold") && game.journey().coins == purse - Good::Stardust.label().price);
    let before = game.journey().clone();

    let mut game = game.restart("");
    assert!(game.shows("Continue") && game.shows("World 1-5"));
    assert_eq!(game.tap(KeyCode::Enter).reach(Screen::Journey).journey(), &before);
    assert!(game.clear("1-5").go_in().session().document.device_counts().contains_key("drummer"));
    assert!(game.win().shows("The fortress falls"));
    assert!(game.choose("Onward").reach(Screen::Story).read_on_to(Screen::Journey).concat().contains("The drum"));
    assert!(game.frames(WALK).shows("World 2") && game.shows("2-1"));

    // The first level is the same as it was, though the player's difficulty is not.
    game.tap(KeyCode::Escape).focus("Travel").tap(KeyCode::ArrowLeft).tap(KeyCode::Escape).reach(Screen::Journey);
    game.profile_mut().choose(Mode::Platformer, Difficulty::MIN);
    assert_eq!(game.go_in().session().fingerprint, first);
    assert_eq!(game.win().get::<Profile>().m(Mode::Platformer), Difficulty::MIN);
}

#[test]
fn the_last_fortress_leads_to_the_ending_the_credits_and_a_seventh_world() {
    let finale = Stop::new(Campaign::WORLDS - 1, Place::Fortress);
    let mut game = Game::journey_at(finale, |_| {});
    assert!(game.reach(Screen::Story).read_on_to(Screen::Journey).concat().contains("You shall not have the harp"));
    game.frames(1).go_in().win().choose("Onward").reach(Screen::Ending);
    let ending = game.read_on_to(Screen::Journey).concat();
    assert!(["lullaby", "from seed 7", "Thank you for playing"].iter().all(|words| ending.contains(words)), "{ending}");
    assert_eq!(game.frames(WALK).go_in().session().name(), "World 7-1");
}

#[test]
fn a_bonus_level_waits_for_its_notes() {
    let bonus = Stop::new(0, Place::Bonus);
    let mut game = Game::journey_at(bonus, |journey| {
        journey.records.values_mut().for_each(|record| record.best.notes.0 = 0);
        journey.scenes_told = 2;
    });
    assert!(game.shows(&format!("Find {} more notes", Campaign::notes_for_bonus(0))));
    assert_eq!(game.tap(KeyCode::Enter).screen(), Screen::Journey);
    let mut game = Game::journey_at(bonus, |journey| journey.scenes_told = 2);
    assert_eq!(game.go_in().session().name(), "World 1-Bonus");
}

#[test]
fn the_mouse_walks_the_hero_and_goes_in() {
    let mut game = Game::journey_at(Stop::new(0, Place::LowRoad), |_| {});
    let places = || (1..24).flat_map(|x| (2..9).map(move |y| IVec2::new(x, y) * 16 + IVec2::new(8, 27)));
    let shop = places().find(|&at| game.click_at(at).shows("The pedlar")).unwrap();
    assert_eq!(game.frames(3 * WALK).click_at(shop).frames(1).screen(), Screen::Shop);
}

#[test]
fn what_is_bought_is_there_in_the_next_level() {
    let rich = |journey: &mut Journey| (journey.coins, journey.charms) = (2000, vec![Charm::Whirl]);
    let mut game = Game::journey_at(Stop::new(0, Place::Dungeon), rich);
    assert!(game.tap(KeyCode::Escape).choose("Shop").choose("Hot trumpet").shows("Buy that first"));
    Good::ALL.into_iter().for_each(|good| _ = game.choose(good.label().name));
    game.tap(KeyCode::Escape).tap(KeyCode::Escape).choose("Collection").focus("Charms").tap(KeyCode::ArrowRight);
    assert!(game.tap(KeyCode::Enter).shows("Rondo ✓"));
    let state = game.tap(KeyCode::Escape).tap(KeyCode::Escape).go_in().delve();
    assert_eq!((state.gold, state.hero.hearts, state.charms()), (180, 6, &[Charm::Whirl][..]));
    game.tap(KeyCode::Escape).choose("Back to the map").walk(KeyCode::ArrowDown).go_in();
    assert_eq!(game.get::<crate::platformer::Play>().state.hero.form, Form::Fire);
}

#[test]
fn three_slots_keep_their_own_journeys_and_difficulty() {
    let mut game = Game::new("");
    let mut seeds = Vec::new();
    for slot in 1..=3 {
        game.choose("Save slots").choose(&format!("Slot {slot}")).reach(Screen::Story).tap(KeyCode::Escape);
        seeds.push(game.frames(2).journey().seed);
        game.tap(KeyCode::Escape).focus("Difficulty").tap(KeyCode::ArrowRight).choose("Quit to title");
    }
    let mut game = game.restart("");
    game.choose("Save slots").choose("Erase").choose("Slot 2").tap(KeyCode::Enter);
    assert!(!game.shows("empty"), "the first answer keeps it");
    assert!(game.choose("Erase").choose("Slot 2").choose("Erase it").shows("empty"));
    game.choose("Slot 1").reach(Screen::Journey);
    let profile = game.get::<Profile>();
    let kept = [1, 2, 3].map(|slot| profile.journey_in(slot).map(|journey| journey.seed));
    assert_eq!((kept, profile.m(Mode::Dungeon).get()), ([Some(seeds[0]), None, Some(seeds[2])], 5.0));
}

#[test]
fn a_journey_of_the_first_release_opens_with_its_progress_and_its_m() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(sample("profile-1.ron"), folder.path().join("profile.ron")).unwrap();
    let mut game = Game::in_folder(folder, "");
    assert!(game.shows("World 2-2") && game.shows("M 7.5"));
    game.tap(KeyCode::Enter).reach(Screen::Story).tap(KeyCode::Escape).reach(Screen::Story).tap(KeyCode::Escape);
    let session = game.reach(Screen::Journey).go_in().session();
    assert_eq!(
        (session.name().as_str(), session.document.m()),
        ("World 2-2", Some(Difficulty::nearest(7.7))),
        "with the climb"
    );
    let folder = game.quit();
    let path = folder.path().join("profile.ron");
    let journey = file::load::<Profile>(&path).unwrap().journey.unwrap();
    assert!(file::read_text(&path).unwrap().contains("version: 7"));
    assert!(journey.seed == 12 && journey.is_won(Stop::new(0, Place::Fortress)));
}
