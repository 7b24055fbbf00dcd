//! The game goes on through failed saves, panics in the background, and a cat on the keyboard.

use std::collections::HashSet;

use bevy::prelude::*;
use upbeat_evolve::Dice;
use upbeat_levels::Mode;

use super::Game;
use crate::notices::Notices;
use crate::states::Screen;
use crate::store::{Profile, Store};

#[test]
fn a_failed_save_is_reported_and_made_good_once_it_can_be() {
    let mut game = Game::new("");
    // No folder can be made where a file is.
    let data = game.folder.path().to_owned();
    std::fs::remove_dir_all(&data).unwrap();
    std::fs::write(&data, "").unwrap();
    game.focus("Difficulty").tap(KeyCode::ArrowRight).until(|game| game.shows("profile.ron"));
    assert!(game.begin_journey().tap(KeyCode::Escape).focus("Quit to title").shows("Saving has failed"));
    std::fs::remove_file(&data).unwrap();
    assert!(game.restart("").shows("M 5"));
}

#[test]
fn a_profile_that_is_deleted_or_cut_while_the_game_runs_is_written_again() {
    let harms: [fn(&std::path::Path, &str); 3] = [
        |path, _| std::fs::remove_file(path).unwrap(),
        |path, text| std::fs::write(path, &text[..text.len() / 2]).unwrap(),
        |path, _| std::fs::write(path, "").unwrap(),
    ];
    let mut game = Game::new("");
    let journey = game.begin_journey().journey().clone();
    for harm in harms {
        game = game.restart("");
        let path = game.folder.path().join("profile.ron");
        harm(&path, &std::fs::read_to_string(&path).unwrap());
        game = game.restart("");
        assert_eq!(game.journey(), &journey);
    }
    assert!(
        std::fs::read_to_string(game.folder.path().join("profile.damaged-1.ron")).unwrap().contains("upbeat-profile")
    );
}

#[test]
fn a_profile_that_is_cut_between_two_runs_comes_back_from_its_spare() {
    let mut game = Game::new("");
    let journey = game.begin_journey().journey().clone();
    let folder = game.quit();
    std::fs::write(folder.path().join("profile.ron"), "(format: ").unwrap();
    let game = Game::in_folder(folder, "");
    assert!(game.shows("goes on from its spare copy"));
    assert_eq!(game.restart("").journey(), &journey);
}

#[test]
fn two_games_at_once_keep_each_others_progress() {
    let mut first = Game::new("");
    let mut second = Game::new(&format!("--data-dir {}", first.folder.path().display()));
    first.begin_journey().frames(5);
    let journey = first.journey().clone();
    second
        .until(|game| game.get::<Profile>().journey.as_ref() == Some(&journey))
        .focus("Difficulty")
        .tap(KeyCode::ArrowRight);
    drop(second.restart(""));
    let profile = first.restart("").get::<Profile>().clone();
    assert_eq!((profile.m(Mode::Dungeon).get(), profile.journey), (5.0, Some(journey)));
}

/// Starts the game on one stored file.
fn game_with(name: &str, text: &str) -> Game {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    Game::in_folder(folder, "")
}

#[test]
fn a_newer_games_profile_stays_where_it_is() {
    let newer = r#"(format: "upbeat-profile", version: 99, data: (stars: 5))"#;
    let mut game = game_with("profile.ron", newer);
    assert!(game.shows("update Upbeat"));
    game.focus("Difficulty").tap(KeyCode::ArrowRight);
    assert_eq!(std::fs::read_to_string(game.restart("").folder.path().join("profile.ron")).unwrap(), newer);
}

#[test]
fn no_settings_lock_the_player_out_and_no_journey_is_too_long() {
    let data = "(music: 255, speed: 0, bindings: (keys: {Confirm: [], MenuDown: [], Pause: []}))";
    let mut game = game_with("settings.ron", &format!(r#"(format: "upbeat-settings", version: 1, data: {data})"#));
    game.choose("Quick level").reach(Screen::Playing).tap(KeyCode::Escape).reach(Screen::Paused);
    let data = format!("(journey: (seed: {}, won: {}))", u64::MAX, u32::MAX);
    let mut game = game_with("profile.ron", &format!(r#"(format: "upbeat-profile", version: 1, data: {data})"#));
    game.profile_mut().journey.as_mut().unwrap().scenes_told = usize::MAX;
    game.choose("Continue").reach(Screen::Journey).go_in().frames(5);
}

#[test]
fn a_panic_in_the_background_becomes_a_message() {
    let mut game = Game::new("");
    let store = game.get::<Store>().clone();
    store.save_and_tell(&mut game.app.world_mut().resource_mut::<Notices>(), |_| panic!("on purpose"));
    game.until(|game| game.shows("went wrong in the background")).choose("Quick level").reach(Screen::Playing);
}

/// Presses random keys, and then takes the way that each screen offers back to the title. Returns the screens seen.
fn batter(game: &mut Game, presses: usize, dice: &mut Dice) -> HashSet<Screen> {
    use KeyCode::*;
    let keys = [
        ArrowUp, ArrowDown, ArrowDown, ArrowDown, ArrowLeft, ArrowRight, Enter, Enter, Escape, KeyZ, KeyX, KeyC, KeyM,
        Tab, Backspace,
    ];
    let mut seen = HashSet::new();
    for _ in 0..presses {
        let key = keys[dice.index(keys.len())];
        game.set(key, true).frames(1 + dice.index(4) as u32).set(key, false).frames(2);
        seen.insert(game.until(|game| game.screen() != Screen::Loading).screen());
    }
    for _ in 0..14 {
        match game.screen() {
            Screen::Title => break,
            Screen::Paused if game.shows("Back to the") => game.choose("Back to the"),
            Screen::Paused | Screen::Camp => game.choose("Quit to title"),
            _ => game.tap(Escape),
        };
    }
    assert_eq!(game.screen(), Screen::Title);
    seen
}

/// `UPBEAT_SOAK_MINUTES` sets how much of the game's time this lasts.
#[test]
fn random_keys_never_panic_and_the_title_is_always_within_reach() {
    let minutes = std::env::var("UPBEAT_SOAK_MINUTES").map_or(2, |minutes| minutes.parse().unwrap());
    let (mut game, mut dice) = (Game::new(""), Dice::new(1, "soak"));
    let seen: HashSet<_> = (0..minutes * 6).flat_map(|_| batter(&mut game, 150, &mut dice)).collect();
    assert!(seen.len() >= 6, "{seen:?}");
}

/// Random keys seldom win a level, or die twice in one place, so these screens are walked to first.
#[test]
fn the_result_and_the_offer_take_random_keys_too() {
    let (mut dice, asking) = (Dice::new(1, "soak"), r#"(format: "upbeat-settings", version: 1, data: (easing: Ask))"#);
    for (floor, screen) in [("XXXXXXXXXXXXXXXX", Screen::Result), ("XXXXXX--XXXXXXXX", Screen::Offer)] {
        for presses in [0, 3, 6, 12, 24] {
            let game = game_with("settings.ron", asking);
            let rows = format!("{}-M-------------F\n{floor}", "-\n".repeat(12));
            std::fs::write(game.folder.path().join("a.txt"), rows).unwrap();
            let mut game = game.restart("@/a.txt");
            game.reach(Screen::Playing).set(KeyCode::ArrowRight, true).reach(screen).set(KeyCode::ArrowRight, false);
            batter(&mut game, presses, &mut dice);
        }
    }
}
