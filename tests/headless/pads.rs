//! Several gamepads at once.

use bevy::input::gamepad::{RawGamepadAxisChangedEvent, RawGamepadButtonChangedEvent, RawGamepadEvent};
use bevy::prelude::*;

use super::Game;
use crate::bindings::{Action, Device};
use crate::input::Controls;
use crate::states::Screen;
use crate::theme::Focus;

impl Game {
    fn on_a_plain() -> Self {
        Self::drawn(&format!("{0}M{0}F {1}", "-".repeat(40), "X".repeat(82)))
    }

    fn new_pad(&mut self) -> Entity {
        let pad = self.app.world_mut().spawn_empty().id();
        self.plug(pad, true);
        pad
    }

    fn hold_button(&mut self, pad: Entity, button: GamepadButton, is_down: bool) -> &mut Self {
        let change = RawGamepadButtonChangedEvent::new(pad, button, is_down.into());
        self.app.world_mut().write_message(RawGamepadEvent::Button(change));
        self.frames(1)
    }

    fn lean_stick(&mut self, pad: Entity, axis: GamepadAxis, value: f32) -> &mut Self {
        self.app.world_mut().write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(pad, axis, value)));
        self.frames(1)
    }

    /// Pixels that the hero goes to the right in half a second, once it has had as long to get going.
    fn headway(&mut self) -> i32 {
        let from = self.frames(30).hero().at.x;
        self.frames(30).hero().at.x - from
    }
}

#[test]
fn every_pad_walks_as_the_keyboard_does_by_button_and_by_stick() {
    let mut game = Game::on_a_plain();
    let walk = game.set(KeyCode::ArrowRight, true).headway();
    game.set(KeyCode::ArrowRight, false);
    assert!(walk > 30);
    // The third is plugged in only after the others have played.
    let early = [game.new_pad(), game.new_pad()];
    for pad in early.map(Some).into_iter().chain([None]) {
        let pad = pad.unwrap_or_else(|| game.new_pad());
        assert_eq!(game.hold_button(pad, GamepadButton::DPadRight, true).headway(), walk);
        assert_eq!(game.hold_button(pad, GamepadButton::DPadRight, false).headway(), 0);
        assert_eq!(game.lean_stick(pad, GamepadAxis::LeftStickX, -1.0).headway(), -walk);
        assert_eq!(game.lean_stick(pad, GamepadAxis::LeftStickX, 0.0).headway(), 0);
    }
}

#[test]
fn an_idle_pad_neither_lets_go_for_another_nor_fights_it() {
    let mut game = Game::on_a_plain();
    let [idle, active] = [game.new_pad(), game.new_pad()];
    let walk = game.lean_stick(active, GamepadAxis::LeftStickX, 1.0).headway();
    assert!(walk > 30);
    assert_eq!(
        game.lean_stick(idle, GamepadAxis::LeftStickX, 0.2).push(idle, GamepadButton::DPadRight).headway(),
        walk
    );
    // Now it lies on its stick.
    game.lean_stick(active, GamepadAxis::LeftStickX, 0.0).lean_stick(idle, GamepadAxis::LeftStickX, -1.0);
    assert_eq!(game.lean_stick(active, GamepadAxis::LeftStickX, 1.0).headway(), walk);
    assert_eq!(game.lean_stick(active, GamepadAxis::LeftStickX, 0.0).headway(), 0);
    assert_eq!(game.tap(KeyCode::Space).get::<Controls>().device, Device::Keyboard);
}

#[test]
fn a_pad_that_is_unplugged_holds_nothing_and_plays_again_when_it_is_back() {
    let mut game = Game::new("");
    let [_, pad] = [game.new_pad(), game.new_pad()];
    let runs = |game: &mut Game| game.get::<Controls>().held(Action::Run);
    assert!(runs(game.hold_button(pad, GamepadButton::West, true).frames(5)));
    assert!(!runs(game.plug(pad, false)) && !runs(game.plug(pad, true)));
    assert!(runs(game.hold_button(pad, GamepadButton::West, true).frames(5)));
}

#[test]
fn a_second_pad_steers_a_menu_and_rebinds_for_all() {
    let mut game = Game::new("");
    let [first, second] = [game.new_pad(), game.new_pad()];
    game.push(second, GamepadButton::LeftThumb).jump_to(Screen::Controls);
    game.lean_stick(second, GamepadAxis::LeftStickY, -1.0).until(|game| game.get::<Focus>().label.starts_with("Jump"));
    game.lean_stick(second, GamepadAxis::LeftStickY, 0.0).push(second, GamepadButton::South);
    game.push(second, GamepadButton::RightThumb);
    for pad in [first, second] {
        assert!(game.hold_button(pad, GamepadButton::RightThumb, true).frames(5).get::<Controls>().held(Action::Jump));
        assert!(!game.hold_button(pad, GamepadButton::RightThumb, false).get::<Controls>().held(Action::Jump));
    }
}

#[test]
fn a_pad_makes_moves_and_a_runner_s_stick_that_dips_is_no_pound() {
    let mut level = super::moves::lesson("dash");
    level.rules.moves = upbeat_platformer::Moves::ALL;
    let pose_after = |leans: &[(GamepadAxis, f32)], button: Option<GamepadButton>| {
        let mut game = Game::playing_level(level.clone());
        let pad = game.new_pad();
        game.frames(5).hold_button(pad, GamepadButton::South, true).frames(15);
        leans.iter().for_each(|&(axis, value)| _ = game.lean_stick(pad, axis, value));
        button.into_iter().for_each(|button| _ = game.hold_button(pad, button, true));
        game.frames(2).hero().pose
    };
    let (right, down) = ((GamepadAxis::LeftStickX, 0.75), (GamepadAxis::LeftStickY, -0.75));
    assert_eq!([pose_after(&[down], None), pose_after(&[right, down], None)], ["pound", "jump"]);
    let play = Some(GamepadButton::RightTrigger);
    assert_eq!([pose_after(&[right], play), pose_after(&[down], play)], ["dash", "ring"]);
}
