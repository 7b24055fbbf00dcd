//! A random walk through the menus by two games on one data folder, with doubled presses and kills. Whatever either game
//! has ever held must at the end be there, or be set aside.

use std::collections::BTreeSet;

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_evolve::Dice;
use upbeat_files::file;
use upbeat_levels::{Fingerprint, Mode};

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::{HalfDoneRun, Journey, JourneyId, Profile};
use crate::theme::Focus;

/// The rows that are chosen most, by how their labels begin: those that put progress at stake, and the ways to them.
const FAVOURED: [&str; 16] = [
    "Continue",
    "Save slots",
    "Quick dungeon",
    "Half-done",
    "Erase",
    "Put it in",
    "Replace it",
    "Start over",
    "Remake it",
    "Give it up",
    "Bring",
    "Journey",
    "Dungeon 1-4",
    "Quit to title",
    "Back to the map",
    "Slot",
];
const FAVOUR: usize = 12;
/// A dungeon is played for up to so many ticks at a visit.
const LONGEST_VISIT: usize = 500;

/// All that has ever been seen in a profile.
#[derive(Default)]
struct Ledger {
    journeys: BTreeSet<JourneyId>,
    journey_wins: BTreeSet<(JourneyId, Stop)>,
    wins: BTreeSet<Fingerprint>,
    runs: Vec<HalfDoneRun>,
}

impl Ledger {
    fn note(&mut self, profile: &Profile) {
        for journey in profile.all_journeys() {
            self.journeys.insert(journey.id());
            self.journey_wins.extend(journey.records.keys().map(|&stop| (journey.id(), stop)));
        }
        self.wins.extend(profile.bests.keys());
        for run in profile.all_runs() {
            if !self.runs.contains(run) {
                self.runs.push(run.clone());
            }
        }
    }

    fn check(&self, profile: &Profile) {
        let mut kept = Self::default();
        kept.note(profile);
        assert_eq!((&kept.journeys, &kept.journey_wins, &kept.wins), (&self.journeys, &self.journey_wins, &self.wins));
        for run in &self.runs {
            let goes_on = |later: &HalfDoneRun| {
                later.level == run.level && (later.ticks > run.ticks || later.bookmark == run.bookmark)
            };
            assert!(kept.runs.iter().any(goes_on) || kept.wins.contains(&run.level), "{run:?} is lost");
        }
    }
}

impl Game {
    fn at_the_title_with_a_seed(folder: &str, dice: &mut Dice) -> Self {
        let mut game = Self::new(&format!("--data-dir {folder}"));
        game.choose("Workshop").focus("Seed").type_in(&dice.range(1..=3).to_string()).tap(KeyCode::Escape);
        game
    }

    /// Goes once round the menu.
    fn labels(&mut self) -> Vec<String> {
        let first = self.get::<Focus>().row;
        let mut labels = vec![self.get::<Focus>().label.clone()];
        while self.tap(KeyCode::ArrowDown).get::<Focus>().row != first && labels.len() < 16 {
            labels.push(self.get::<Focus>().label.clone());
        }
        labels
    }

    /// Returns the label of the row that it pressed.
    fn press_a_row(&mut self, dice: &mut Dice) -> String {
        let weight = |label: &String| if FAVOURED.iter().any(|start| label.starts_with(start)) { FAVOUR } else { 1 };
        let labels = self.labels();
        let weighted: Vec<_> = labels.iter().enumerate().flat_map(|row| vec![row; weight(row.1)]).collect();
        let (downs, label) = weighted[dice.index(weighted.len())];
        (0..downs).for_each(|_| _ = self.tap(KeyCode::ArrowDown));
        match dice.index(4) {
            _ if label.starts_with("Difficulty") => self.tap(KeyCode::ArrowRight),
            0 => self.tap(KeyCode::Enter).tap(KeyCode::Enter),
            1 if self.texts().contains(&label.as_str()) => {
                let at = self.place_of_words(label);
                self.click_at(at).frames(4).click_at(at).frames(2)
            }
            _ => self.tap(KeyCode::Enter),
        };
        label.clone()
    }

    /// Wins a platformer level, and leaves during the cheer; or gets some way into a dungeon.
    fn play_a_little(&mut self, dice: &mut Dice) {
        let ticks = dice.index(LONGEST_VISIT) as u32;
        if self.session().document.mode() == Mode::Platformer {
            self.explore_until(|game| game.session().run.is_won);
        } else if self.delve().room == 0 && self.session().run.ticks < 60 {
            self.explore_until(|game| game.delve().room != 0 && game.session().run.ticks > ticks);
        }
        self.frames(10).tap(KeyCode::Escape);
    }

    fn take_a_step(&mut self, dice: &mut Dice, pressed: &mut BTreeSet<String>) {
        match self.until(|game| game.screen() != Screen::Loading).frames(1).screen() {
            Screen::Playing => self.play_a_little(dice),
            Screen::Journey if dice.index(2) == 0 => _ = self.tap(KeyCode::Enter),
            Screen::Title | Screen::Slots if dice.index(8) == 0 => _ = self.drop_file(sample("slot-1.upbeat")),
            Screen::Title
            | Screen::Slots
            | Screen::Carry
            | Screen::Paused
            | Screen::Camp
            | Screen::Question
            | Screen::HalfDone
            | Screen::SetAside
            | Screen::Result => _ = pressed.insert(self.press_a_row(dice)),
            _ => _ = self.tap(KeyCode::Escape),
        }
    }
}

/// `UPBEAT_SOAK_MINUTES` sets how long this is.
#[test]
fn random_walks_with_doubled_presses_kills_and_a_second_game_lose_nothing() {
    let minutes = std::env::var("UPBEAT_SOAK_MINUTES").map_or(2, |minutes| minutes.parse().unwrap());
    let (mut dice, mut ledger, mut pressed) = (Dice::new(minutes, "walk"), Ledger::default(), BTreeSet::new());
    let mut first = Game::journey_at(Stop::new(0, Place::Dungeon), |_| {});
    let at_the_dungeon = first.journey().clone();
    for slot in [2, 3] {
        let mut journey = Journey::new(slot.into());
        (journey.records, journey.at, journey.scenes_told) = (at_the_dungeon.records.clone(), at_the_dungeon.at, 1);
        first.profile_mut().use_slot(slot);
        first.profile_mut().journey = Some(journey);
    }
    let folder = first.quit();
    let path = folder.path().to_string_lossy().into_owned();
    let mut games = [0, 1].map(|_| Game::at_the_title_with_a_seed(&path, &mut dice));
    let mut unpressed = vec!["Erase it", "Replace it", "Give it up", "Bring something back"];
    // A walk goes on beyond its time, up to a point, until it has pressed all that could lose something.
    for turn in 0..minutes * 200 {
        unpressed.retain(|start| !pressed.iter().any(|label: &String| label.starts_with(start)));
        if turn >= minutes * 40 && unpressed.is_empty() {
            break;
        }
        let game = &mut games[dice.index(2)];
        for _ in 0..=dice.index(12) {
            game.take_a_step(&mut dice, &mut pressed);
            ledger.note(game.saved().get());
        }
        if dice.index(6) == 0 {
            *game = Game::at_the_title_with_a_seed(&path, &mut dice);
        }
    }
    drop(games);
    ledger.check(&file::load(&folder.path().join("profile.ron")).unwrap());
    assert!(unpressed.is_empty(), "{unpressed:?} is not among {pressed:?}");
    assert!(ledger.runs.len() > 5 && !ledger.wins.is_empty(), "{} runs, {} wins", ledger.runs.len(), ledger.wins.len());
}
