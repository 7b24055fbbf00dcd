//! From the menu, through a level, to the next.

use bevy::prelude::*;
use tempfile::TempDir;

use super::Game;
use crate::loose::Loose;
use crate::states::Screen;

impl Game {
    /// Plays a level drawn as text.
    pub(super) fn drawn(rows: &str) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("level.txt"), rows.replace(' ', "\n")).unwrap();
        let mut game = Self::in_folder(folder, "@/level.txt");
        game.reach(Screen::Playing);
        game
    }

    pub(super) fn count<C: Component>(&self) -> usize {
        self.app.world().try_query::<&C>().map_or(0, |mut query| query.iter(self.app.world()).count())
    }
}

#[test]
fn menu_generation_play_win_next_level() {
    let mut game = Game::new("");
    assert!(game.shows("Steady (M 4)"));
    game.focus("Difficulty").tap(KeyCode::ArrowRight).tap(KeyCode::ArrowRight).choose("Workshop");
    game.focus("Seed").type_in("41").tap(KeyCode::Escape);
    assert_eq!(game.choose("Quick level").reach(Screen::Playing).order(), (41, 6.0));
    assert_eq!(game.win().choose("Next level").reach(Screen::Playing).order(), (42, 6.3));
}

#[test]
fn m_can_be_changed_in_the_pause_menu_and_is_remembered() {
    let mut game = Game::new("--method rhythm --seed 3");
    let ticks = game.reach(Screen::Playing).tap(KeyCode::Escape).session().run.ticks;
    game.focus("Difficulty").tap(KeyCode::ArrowLeft);
    assert_eq!(game.session().run.ticks, ticks);
    assert_eq!(game.choose("Remake it").reach(Screen::Playing).order(), (3, 3.0));
    assert!(game.restart("").shows("M 3"));
}

#[test]
fn autoplay_exits_with_whether_it_won() {
    let mut game = Game::new("--method rhythm --seed 2 --m 9 --autoplay");
    assert_eq!(game.until(|game| game.app.should_exit().is_some()).app.should_exit(), Some(AppExit::Success));
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("sealed.txt"), "XXX--\nXMX-F\nXXXXX").unwrap();
    let mut game = Game::in_folder(folder, "@/sealed.txt --autoplay");
    assert_eq!(game.until(|game| game.app.should_exit().is_some()).app.should_exit(), Some(AppExit::from_code(1)));
}

#[test]
fn a_death_costs_under_a_second() {
    let mut game = Game::drawn("M------F XX---XXX");
    let start = game.hero().at;
    game.set(KeyCode::ArrowRight, true)
        .until(|game| game.session().run.deaths.len() == 1)
        .set(KeyCode::ArrowRight, false);
    assert_eq!(game.frames(50).hero().at, start);
}

#[test]
fn coins_that_burst_out_bounce_and_can_be_picked_up() {
    let mut game = Game::drawn("#####- #-L-#- #---#- #-M-#F XXXXXX");
    game.set(KeyCode::Space, true).until(|game| game.count::<Loose>() == 10);
    for key in [KeyCode::ArrowLeft, KeyCode::ArrowRight, KeyCode::ArrowLeft] {
        game.set(key, true).frames(70).set(key, false);
    }
    assert!(game.session().run.loot >= 5, "{}", game.session().run.loot);
    assert_eq!(game.session().run.loot as usize + game.count::<Loose>(), 10);
}

#[test]
fn a_bad_file_is_reported_and_the_menu_goes_on() {
    let mut game = Game::new("@/missing.ron");
    game.until(|game| game.screen() == Screen::Title && game.shows("missing.ron")).focus("Quit");
}

#[test]
fn a_dungeon_is_won_from_the_menu_by_either_method() {
    for method in 0..2 {
        let mut game = Game::new("");
        game.choose("Workshop").focus("Seed").type_in("2").focus("Dungeon");
        (0..method).for_each(|_| _ = game.tap(KeyCode::ArrowRight));
        assert!(game.choose("Dungeon").reach(Screen::Playing).win().shows("Gold"));
    }
}
