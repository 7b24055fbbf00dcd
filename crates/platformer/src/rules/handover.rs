//! Carrying a moment of play over to an eased version of its level.

use super::tuning::{BREATHER, HALF_WIDTH};
use super::{Actor, Event, Input, Role, Stage, State, Status, step};

impl Stage {
    /// A moment of play in `other`, of which this level is an eased version, as it would be here: what was taken stays
    /// taken, and the enemies that remain are where they had got to. None unless the hero can stand there unharmed for
    /// a moment.
    pub fn adopt(&self, other: &Self, state: &State) -> Option<State> {
        let mut adopted = State {
            actors: state.actors.iter().filter_map(|&actor| self.adopt_actor(other, actor)).collect(),
            woken: self.woken_like(other, state),
            changed: self.start().changed,
            alterations: 0,
            ..state.clone()
        };
        adopted.lifted.retain(|at| self.level().tile(at.x, at.y) == other.level().tile(at.x, at.y));
        if self.level().rules.touch_goal {
            for woken in other.sleepers.iter().filter(|old| other.has_woken(state, old)) {
                self.same_sleeper(woken).into_iter().for_each(|new| self.mark_woken(&mut adopted, new, true));
            }
        }
        adopted.memories.retain(|&(at, _)| self.level().device(at) == other.level().device(at));
        for (cell, tile) in self.level().cells().filter(|(_, tile)| tile.remains().is_some()) {
            if other.level().tile(cell.x, cell.y) == tile && other.tile(state, cell.x, cell.y) != tile {
                self.change(&mut adopted, cell);
            }
        }
        self.is_safe(&adopted).then_some(adopted)
    }

    /// None if its enemy, plant or cannon has been eased away.
    fn adopt_actor(&self, other: &Self, actor: Actor) -> Option<Actor> {
        let Some(old) = other.sleepers.get(actor.source as usize) else { return Some(actor) };
        let new = self.same_sleeper(old)?;
        let is_tamed = new.role != old.role && matches!(actor.role, Role::Foe(_));
        Some(Actor {
            id: if actor.id == old.id { new.id } else { actor.id },
            source: new.id,
            role: if is_tamed { new.role } else { actor.role },
            ..actor
        })
    }

    /// The one that sleeps where one of another version of the level does.
    fn same_sleeper(&self, old: &Actor) -> Option<&Actor> {
        let from = self.sleepers.partition_point(|new| new.body.x < old.body.x);
        self.sleepers[from..].iter().find(|new| new.body.feet() == old.body.feet())
    }

    /// The run of sleepers that lies between the nearest two that still sleep in the other level.
    fn woken_like(&self, other: &Self, state: &State) -> (u32, u32) {
        let (behind, ahead) = (&other.sleepers[..state.woken.0 as usize], &other.sleepers[state.woken.1 as usize..]);
        let left = self.sleepers.partition_point(|new| behind.last().is_some_and(|old| new.body.x <= old.body.x));
        let right = self.sleepers.partition_point(|new| ahead.first().is_none_or(|old| new.body.x < old.body.x));
        (left as u32, right.max(left) as u32)
    }

    fn is_safe(&self, state: &State) -> bool {
        let (hero, mut idle) = (state.hero, state.clone());
        let is_unharmed =
            |_| !step(self, &mut idle, Input::default()).contains(&Event::Hurt) && idle.status == Status::Playing;
        !self.blocked(state, hero.body.feet(), HALF_WIDTH, hero.height()) && (0..BREATHER).all(is_unharmed)
    }
}
