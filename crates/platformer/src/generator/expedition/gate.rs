//! Keeps a level's lesson a gate, which certainly cannot be passed without the featured move. A bounce off an enemy, or
//! another move, may be a way round it.

use upbeat_evolve::Progress;

use super::hazards::Thing;
use super::pacing::Presence;
use super::plan::ExpeditionPlan;
use crate::cell::Area;
use crate::devices::Reach;
use crate::solver::FloodedArea;
use crate::{Enemy, Engine, Foe, Level, Move, Moves, Species};

/// What stays in its place is no help at a lesson that is more than so many cells away.
const OUT_OF_THE_WAY: i32 = 12;

fn confinement_without(level: &Level, one: Move, lesson: Area) -> Option<FloodedArea> {
    let mut lacking = level.clone();
    lacking.rules.moves = level.rules.moves.without(one);
    // A flood that gets through is then over at once. One that does not has no need of the goal.
    let beyond = level.checkpoints().chain([level.goal]).filter(|&at| !lesson.contains(at));
    let is_onward = |at: &crate::Cell| at.steps_to(level.start) > lesson.middle().steps_to(level.start);
    lacking.goal = beyond.filter(is_onward).min_by_key(|&at| lesson.distance_from(at)).unwrap_or(level.goal);
    lacking.confinement(Engine::Ours, &Progress::default()).ok().flatten()
}

/// Takes a second move from the hero if that is a way round, and makes what could be bounced on spiked or leaves it out.
/// The level must have none of the things yet. Says whether the lesson is then a gate.
pub(super) fn secure(
    plan: &ExpeditionPlan,
    level: &mut Level,
    lesson: Area,
    things: &mut Vec<(Thing, Presence)>,
) -> bool {
    let Some(featured) = plan.featured_move else { return true };
    let mut pool = confinement_without(level, featured, lesson);
    if pool.is_none() && plan.may_drop_a_move && level.rules.moves != Moves::NONE.with(featured) {
        level.rules.moves = Moves::NONE.with(featured);
        pool = confinement_without(level, featured, lesson);
    }
    let Some(pool) = pool else { return false };
    let burr = Foe::plain(Species::Spiked);
    things.retain_mut(|(thing, _)| {
        let is_near = lesson.distance_from(thing.at()) <= OUT_OF_THE_WAY;
        match *thing {
            _ if !pool.may_wake(thing.at()) => true,
            Thing::Device(device) => !(is_near && matches!(device.reach(), Some(Reach::Throws(..)))),
            Thing::Enemy(Enemy { foe, .. }) if foe.species == Species::Spiked => true,
            Thing::Enemy(Enemy { at, .. }) => {
                *thing = Thing::Enemy(Enemy { at, foe: burr });
                let stands = level.tile(at.x, at.y + 1).is_solid();
                stands && !is_near && plan.allows_foe(burr)
            }
        }
    });
    true
}
