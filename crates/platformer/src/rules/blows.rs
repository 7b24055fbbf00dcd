//! What a move or a slide does to whatever is near the hero.

use super::tuning::TILE;
use super::{Event, Move, Moves, Role, TickContext};
use crate::devices::Bounds;
use crate::{Foe, Species};

/// What the hero deals in one tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blow {
    /// None for a slide.
    pub by: Option<Move>,
    pub force: Force,
    pub area: Bounds,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Force {
    /// Only a device that listens for the move takes any notice.
    Sound,
    /// It beats all that a stomp does.
    Firm,
    /// It beats spiked enemies too.
    Crushing,
}

impl Blow {
    /// It reaches no more columns than these from the hero.
    pub(super) fn columns(self) -> i32 {
        (self.area.right - self.area.left) / (2 * TILE) + 1
    }
}

impl TickContext<'_> {
    /// A hero who runs through an enemy gets its moves back, as it does from a stomp.
    #[inline]
    pub(super) fn land_blow(&mut self) {
        let Some(Blow { force, area, .. }) = self.blow else { return };
        for actor in self.state.actors.iter_mut().filter(|actor| !actor.gone && actor.bounds().touches(area)) {
            actor.gone = match actor.role {
                Role::Foe(Foe { species: Species::Spiked, .. }) => force == Force::Crushing,
                Role::Foe(_) | Role::Shell(_) | Role::Shot => force > Force::Sound,
                _ => false,
            };
            if actor.gone {
                actor.body.vx = actor.body.x - area.feet().x;
                self.events.push(Event::Beaten(*actor, false));
                if force == Force::Firm {
                    self.state.hero.spent = Moves::NONE;
                }
            }
        }
    }
}
