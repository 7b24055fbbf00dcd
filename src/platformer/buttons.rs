//! From the player's actions to the rules' buttons.

use upbeat_platformer::{Input, Stance};

use super::Play;
use crate::bindings::{Action, Device};
use crate::store::Settings;

/// On a keyboard Up is a jump too, unless it is pressed to climb, to swim or to aim a throw.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum UpKey {
    #[default]
    Released,
    Jumping,
    Steering,
}

impl Play {
    pub(super) fn buttons(&mut self, held: impl Fn(Action) -> bool, device: Device, settings: &Settings) -> Input {
        let (hero, has_moves) = (self.state.hero, !self.stage.level().rules.moves.is_empty());
        let is_steered = matches!(hero.stance, Stance::Climbing | Stance::Swimming);
        self.up_key = match self.up_key {
            _ if !held(Action::Up) => UpKey::Released,
            // A stick leans upwards too easily for that to be a jump.
            _ if is_steered || device != Device::Keyboard => UpKey::Steering,
            UpKey::Released if hero.load.is_some() || self.is_by_something_to_climb() => UpKey::Steering,
            UpKey::Released => UpKey::Jumping,
            unchanged => unchanged,
        };
        // A runner's stick dips as easily, and that must not start a plunge over a pit.
        let play = has_moves && (held(Action::Tool) || held(Action::Card));
        let is_leaning = device != Device::Keyboard && (held(Action::Left) || held(Action::Right));
        let is_a_dip = has_moves && is_leaning && !hero.has_a_footing() && !play;
        Input {
            left: held(Action::Left),
            right: held(Action::Right),
            up: held(Action::Up) && !self.is_classic,
            down: held(Action::Down) && !is_a_dip,
            jump: held(Action::Jump) || self.up_key == UpKey::Jumping,
            run: held(Action::Run) != settings.always_run,
            fire: held(Action::Run),
            play,
            draws_coins: self.grooving.draws_coins(),
            pickups: 0,
        }
    }

    fn is_by_something_to_climb(&self) -> bool {
        let at = self.state.hero.body.feet().cell();
        (at.x - 1..=at.x + 1).any(|x| self.stage.level().tile(x, at.y).is_climbable())
    }
}
