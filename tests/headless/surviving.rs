//! The game goes on through failed saves, panics in the background, and a cat on the keyboard.

use bevy::prelude::*;
use upbeat_evolve::Dice;

use super::Game;
use crate::generation::Job;
use crate::screens::Screen;
use crate::theme::Notices;

#[test]
fn a_failed_save_is_reported_and_the_game_goes_on() {
    let mut game = Game::new("");
    std::fs::create_dir(game.folder.path().join("profile.ron")).unwrap();
    game.focus("Difficulty").tap(KeyCode::ArrowRight).until(|game| game.shows("profile.ron"));
    game.choose("Platformer").reach(Screen::Playing);
}

#[test]
fn two_games_at_once_leave_a_whole_profile() {
    let mut first = Game::new("");
    let mut second = Game::new(&format!("--data-dir {}", first.folder.path().display()));

    for _ in 0..3 {
        for game in [&mut first, &mut second] {
            game.focus("Difficulty").tap(KeyCode::ArrowRight);
        }
    }
    drop(second.restart(""));
    assert!(first.restart("").shows("M 7"));
}

#[test]
fn a_panic_in_the_background_becomes_a_message() {
    let mut game = Game::new("");
    let job = Job::start(|_| panic!("on purpose"));
    game.app.world_mut().resource_mut::<Notices>().await_word(job);
    game.until(|game| game.shows("went wrong in the background")).choose("Platformer").reach(Screen::Playing);
}

/// `UPBEAT_SOAK_MINUTES` sets how much of the game's time this lasts.
#[test]
fn random_keys_never_panic_and_the_title_is_always_within_reach() {
    use KeyCode::*;
    let keys = [
        ArrowUp, ArrowDown, ArrowDown, ArrowDown, ArrowLeft, ArrowRight, Enter, Enter, Escape, KeyZ, KeyX, KeyC, Tab,
        Backspace,
    ];
    let minutes = std::env::var("UPBEAT_SOAK_MINUTES").map_or(2, |minutes| minutes.parse().unwrap());
    let (mut game, mut dice, mut seen) = (Game::new(""), Dice::new(1, "soak"), std::collections::HashSet::new());
    for _ in 0..minutes * 6 {
        for _ in 0..150 {
            let key = keys[dice.index(keys.len())];
            game.set(key, true).frames(1 + dice.index(4) as u32).set(key, false).frames(2);
            seen.insert(game.until(|game| game.screen() != Screen::Loading).screen());
        }
        for _ in 0..12 {
            match game.screen() {
                Screen::Title => break,
                Screen::Paused => game.choose("Quit to title"),
                _ => game.tap(Escape),
            };
        }
        assert_eq!(game.screen(), Screen::Title);
    }
    assert!(seen.len() >= 6, "{seen:?}");
}
