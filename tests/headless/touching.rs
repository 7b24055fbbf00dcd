//! Fingers: on the touch menu that the page shows, and on the buttons of play.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};

use super::Game;
use crate::bindings::Action;
use crate::input::{Fingers, RowAct, RowTouch};
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::{ButtonSize, Settings, Store};
use crate::theme::{RowKind, TouchMenu};

impl Game {
    pub(super) fn on_a_phone(is_upright: bool) -> Self {
        let mut game = Self::in_a_page(&Vault::new(String::new()), &[]).0;
        game.pick_up_a_phone(is_upright);
        game
    }

    pub(super) fn pick_up_a_phone(&mut self, is_upright: bool) -> &mut Self {
        *self.fingers() = Fingers { moved_to: Some(Vec2::ZERO), is_upright, ..default() };
        self.frames(2)
    }

    pub(super) fn fingers(&mut self) -> Mut<'_, Fingers> {
        self.app.world_mut().resource_mut()
    }

    #[track_caller]
    fn touch(&mut self, label: &str, act: RowAct) -> &mut Self {
        let rows = &self.get::<TouchMenu>().rows;
        let Some(index) = rows.iter().position(|row| row.label.starts_with(label)) else { panic!("{label}: {rows:?}") };
        self.fingers().row_touch = Some(RowTouch { index, label: rows[index].label.clone(), act });
        self.frames(3)
    }

    #[track_caller]
    pub(super) fn press(&mut self, label: &str) -> &mut Self {
        self.touch(label, RowAct::Press)
    }

    pub(super) fn press_button(&mut self, action: Action) -> &mut Self {
        self.fingers().pressed = vec![action];
        self.frames(3)
    }
}

#[test]
fn fingers_work_a_menu_and_the_hero_and_a_hidden_page_pauses() {
    let mut game = Game::on_a_phone(false);
    let start = game.press("Quick level").reach(Screen::Playing).frames(30).hero().at;
    assert!(game.get::<TouchMenu>().layout.is_none());
    // A tap that is over within a frame still jumps.
    *game.fingers() = Fingers { down: vec![Action::Right], pressed: vec![Action::Right, Action::Jump], ..default() };
    let now = game.frames(6).hero().at;
    assert!(now.x > start.x && now.y < start.y, "{start} {now}");
    game.app.world_mut().write_message(bevy::window::WindowOccluded { window: Entity::PLACEHOLDER, occluded: true });
    assert!(game.reach(Screen::Paused).shows("(A) jump"));
    game.press("Settings").touch("Button size", RowAct::Step(1));
    assert_eq!(game.get::<Settings>().button_size, ButtonSize::Large);
    assert!(game.tap(KeyCode::ArrowDown).get::<TouchMenu>().rows.is_empty(), "a key brings the painted menu back");
}

#[test]
fn a_tap_on_go_on_with_mine_goes_on() {
    let mut game = Game::on_a_phone(true);
    game.press("Quick dungeon").reach(Screen::Playing).explore_until(|game| game.delve().room != 0).arrive();
    let level = game.press_button(Action::Pause).session().fingerprint;
    assert!(game.press("Quit to title").shows("go on with mine"));
    assert_eq!(game.press("Quick dungeon").reach(Screen::Playing).session().fingerprint, level);
}

#[test]
fn the_seed_and_a_code_are_fields() {
    let mut game = Game::on_a_phone(true);
    let kinds = |game: &Game| Vec::from_iter(game.get::<TouchMenu>().rows.iter().map(|row| row.kind));
    assert!(kinds(game.press("Workshop")).contains(&RowKind::Digits));
    game.touch("Seed", RowAct::Text("4711".to_owned())).press("Platformer").reach(Screen::Playing);
    assert_eq!(game.order().0, 4711);
    game.press_button(Action::Pause).press("Quit to title").press("Levels and codes").press("Enter a code");
    game.touch("Code", RowAct::Text("11sw0-00787".to_owned())).press("Play").reach(Screen::Playing);
    assert_eq!(game.order(), (7, 6.0));
}

#[test]
fn a_touch_that_was_meant_for_the_menu_before_does_nothing() {
    let mut game = Game::on_a_phone(true);
    game.press("Save slots").fingers().row_touch =
        Some(RowTouch { index: 1, label: "Save slots".into(), act: RowAct::Press });
    assert_eq!(game.frames(3).screen(), Screen::Slots);
}

#[test]
fn a_level_s_first_tap_shows_its_card_and_the_second_plays_it() {
    let mut game = Game::on_a_phone(false);
    game.press("Levels and codes").until(|game| game.shows("Plumbing")).press("Plumbing");
    assert_eq!(game.screen(), Screen::Levels);
    assert_eq!(game.press("Plumbing").reach(Screen::Playing).session().name(), "Plumbing");
}

#[test]
fn the_story_and_the_map_have_rows_and_so_has_every_menu() {
    for is_upright in [false, true] {
        let mut game = Game::journey_at(Stop::new(0, Place::LowRoad), |journey| journey.scenes_told = 0);
        game.pick_up_a_phone(is_upright).press("Go on").press("Skip").reach(Screen::Journey);
        game.press("1-2").frames(150).press("Play again").reach(Screen::Playing);
        assert_eq!(game.session().name(), "World 1-2");
        game.press_button(Action::Pause).press("Share").press("Back").press("Back to the map").press("Menu");
        use Screen::*;
        for screen in
            [Camp, Shop, Collection, Slots, Carry, HalfDone, Daily, Workshop, Watch, Runs, Levels, Settings, Controls]
        {
            let rows = &game.jump_to(screen).get::<TouchMenu>().rows;
            assert!(rows.iter().any(|row| row.label.starts_with("Back")), "{screen:?} has no way back");
        }
    }
}

#[test]
fn a_kept_level_is_renamed_removed_and_brought_back() {
    let mut game = Game::on_a_phone(true);
    let store = game.get::<Store>().clone();
    store.storage.write(&store.levels_folder().join("flat.txt"), "M-F\nXXX").unwrap();
    game.press("Levels and codes").press("Rename or remove").press("flat");
    game.touch("Name", RowAct::Text("bridge".to_owned())).press("Rename it").until(|game| game.shows("bridge"));
    game.press("bridge").press("Remove it").press("Remove the level").until(|game| game.shows("bring it back"));
    assert!(store.kept_levels().is_empty());
    game.press("bridge").until(|_| store.kept_levels() == [store.levels_folder().join("bridge.txt")]);
}
