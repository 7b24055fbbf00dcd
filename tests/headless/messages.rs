//! What the game says is so.

use std::sync::atomic::Ordering::Relaxed;

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_levels::Mode;

use super::Game;
use super::results::{DAY, MONDAY};
use crate::input::Controls;
use crate::session::Purpose;
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::vault::database::Database;

const CODE: &str = "11SW0-00787";

#[test]
fn a_level_is_called_kept_only_once_the_browser_has_stored_it() {
    let mut database = Database::default();
    let (mut game, _) = Game::in_a_page(&database.open_tab(), &[("code", CODE)]);
    game.reach(Screen::Playing).tap(KeyCode::Escape).choose("Share").choose("Keep this level").frames(30);
    assert!(!game.shows("Kept as"));
    database.refusal = Some("It is full.");
    assert!(!game.with_the_database(&mut database, "only while this tab is open. It is full.").shows("Kept as"));
    database.refusal = None;
    database.settle();
    game.choose("Keep this level").with_the_database(&mut database, "Kept as");
}

#[test]
fn a_journey_is_not_called_saved_while_the_storage_is_full() {
    let mut database = Database::default();
    let (mut game, _) = Game::in_a_page(&database.open_tab(), &[]);
    game.begin_journey().tap(KeyCode::Escape).focus("Quit to title");
    database.refusal = Some("It is full.");
    game.with_the_database(&mut database, "Saving has failed");
    database.refusal = None;
    game.with_the_database(&mut database, "saved as you play");
}

#[test]
fn a_link_is_called_copied_only_if_the_clipboard_took_it() {
    let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[("code", CODE)]);
    page.refuses_to_copy.store(true, Relaxed);
    game.reach(Screen::Playing).tap(KeyCode::Escape).choose("Share").choose("Copy link");
    assert!(game.shows("could not be copied") && !game.shows("Copied"));
    page.refuses_to_copy.store(false, Relaxed);
    assert!(game.choose("Copy link").shows("Copied"));
}

#[test]
fn the_pause_menu_gives_a_level_the_difficulty_that_the_map_does() {
    for (place, words) in [(Place::First, "Gentle (M 2)"), (Place::HighRoad, "Classic (M 5.5)")] {
        let mut game = Game::journey_at(Stop::new(0, place), |_| {});
        game.profile_mut().choose(Mode::Platformer, upbeat_evolve::Difficulty::nearest(4.0));
        assert!(game.frames(1).shows(words));
        assert!(
            game.go_in().tap(KeyCode::Escape).shows(&format!("This level itself is {words}")),
            "{:?}",
            game.texts()
        );
        game.focus("Difficulty").tap(KeyCode::ArrowRight);
        assert_eq!(game.shows("Remake it at Classic (M 6.5)"), place == Place::HighRoad);
    }
}

#[test]
fn a_daily_won_just_after_midnight_points_to_the_new_day_s() {
    let mut game = Game::new("");
    game.on(|| MONDAY + DAY / 2 - 1).choose("Daily").choose("Today's level").reach(Screen::Playing);
    assert!(game.on(|| MONDAY + DAY / 2 + 1).win().shows("That was for Monday. A new day") && !game.shows("tomorrow"));
}

#[test]
fn a_daily_link_and_a_link_in_a_sentence_are_taken_as_codes_are() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[]);
    let mut play = |text: &str| {
        game.jump_to(Screen::Title).jump_to(Screen::Code);
        game.app.world_mut().resource_mut::<Controls>().pasted = Some(text.to_owned());
        game.frames(1).app.world_mut().resource_mut::<Controls>().pasted = None;
        let session = game.choose("Play").reach(Screen::Playing).session();
        (matches!(session.purpose, Purpose::Daily(_)), session.document.mode())
    };
    assert_eq!(play("https://example.org/upbeat/?daily=dungeon"), (true, Mode::Dungeon));
    assert_eq!(play(&format!("You must try https://example.org/?code={CODE}, it's fun")), (false, Mode::Platformer));
}

#[test]
fn a_typo_is_mended_where_it_is_and_a_long_link_can_be_typed() {
    let mut game = Game::new("");
    assert!(game.jump_to(Screen::Code).type_in("12sw0-00787").choose("Play").shows("typo"));
    (0..9).for_each(|_| _ = game.tap(KeyCode::ArrowLeft));
    game.choose("Erase a letter").type_in("1").choose("Play").reach(Screen::Playing);
    assert_eq!(game.order(), (7, 6.0));
    let mut game = Game::new("");
    game.jump_to(Screen::Code).type_in(&format!("https://example.org/{}?code={CODE}", "games/".repeat(12)));
    assert_eq!(game.choose("Play").reach(Screen::Playing).order(), (7, 6.0));
}

#[test]
fn only_the_last_file_s_error_is_shown_and_the_player_stays_where_they_were() {
    let mut game = Game::journey_at(Stop::new(0, Place::Second), |_| {});
    let file = |game: &Game, name: &str, text: &str| {
        let path = game.folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        path
    };
    for screen in [Screen::Journey, Screen::Levels, Screen::Runs] {
        game.jump_to(screen);
        for name in ["first.ron", "second.upbeat", "third.upbeat-backup", "fourth.txt"] {
            game.drop_file(file(&game, name, " ")).until(|game| game.screen() == screen && game.shows("is empty"));
            assert!(game.shows(name), "{:?}", game.texts());
        }
    }
    game.drop_file(file(&game, "flat.txt", "M----F\nXXXXXX")).reach(Screen::Playing);
    assert!((0..600).all(|_| !game.frames(1).shows("is empty")));
}

#[test]
fn the_key_that_is_taught_for_running_is_not_shift() {
    let mut game = Game::drawn("M----F XXXXXX");
    assert!(game.tap(KeyCode::Escape).shows("X run") && !game.shows("Shift"));
}
