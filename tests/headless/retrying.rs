//! The keys that go back to the checkpoint, and that start over.

use bevy::prelude::*;
use upbeat_levels::Mode;

use super::Game;
use crate::adaptation::Adaptation;
use crate::platformer::Play;
use crate::states::Screen;
use crate::store::Profile;

#[test]
fn one_key_goes_back_to_the_checkpoint_and_one_starts_over() {
    let mut game = Game::new("--method adventure --seed 3 --m 2");
    crate::session::start_over(game.reach(Screen::Playing).app.world_mut());
    let start = game.frames(0).get::<Play>().state.hero.body.feet();
    let checkpoint =
        game.replay_until(|game| game.get::<Play>().state.passed_checkpoint()).get::<Play>().state.last_checkpoint();
    let place = |game: &Game| game.get::<Play>().state.hero.body.feet();
    game.set(KeyCode::KeyR, true).frames(200).set(KeyCode::KeyR, false);
    assert_eq!(
        (Some(place(&game).cell()), game.session().run.deaths.len()),
        (checkpoint, 1),
        "a held key is one press"
    );
    game.tap(KeyCode::Backspace);
    assert!(place(&game) == start && game.session().run.deaths.is_empty() && game.session().run.ticks < 5);
}

#[test]
fn going_back_from_safe_ground_brings_no_help_and_leaves_m_alone() {
    let mut game = Game::new("--method rhythm --seed 3 --m 4");
    game.reach(Screen::Playing);
    (0..8).for_each(|_| _ = game.tap(KeyCode::KeyR).frames(60));
    assert!(game.session().run.deaths.len() == 8 && !game.get::<Adaptation>().is_pending());
    assert!(game.win().get::<Profile>().m(Mode::Platformer).get() >= 4.0);
}

#[test]
fn in_a_dungeon_the_keys_keep_what_was_found_and_ask_before_a_run_is_given_up() {
    let mut game = Game::new("--method quest --seed 3 --m 2 --rooms 12");
    game.reach(Screen::Playing).fetch_the_tool().arrive().tap(KeyCode::KeyR).frames(70);
    assert!(game.session().run.deaths.len() == 1 && game.delve().tool().is_some());
    game.tap(KeyCode::Backspace).reach(Screen::Question).tap(KeyCode::Backspace).tap(KeyCode::Enter);
    assert!(game.reach(Screen::Playing).delve().tool().is_some());
    game.tap(KeyCode::Backspace).reach(Screen::Question).choose("Give it up");
    assert!(game.reach(Screen::Playing).delve().tool().is_none());
}
