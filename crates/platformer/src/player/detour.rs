//! What a player turns aside for: a prize block overhead, and the power-up that may come out of it.

use super::LOOK;
use super::manoeuvre::{Leap, Manoeuvre};
use super::sight::{Ending, FORESIGHT, Sight};
use super::style::FULL;
use crate::movement::CLIMB;
use crate::rules::tuning::{TILE, WALK};
use crate::{Cell, Form, Point, Role, Tile};

/// It goes for a block that is this many columns ahead, or fewer.
const BLOCK_DISTANCE: i32 = 3;
/// The same for a power-up, on either side.
const POWER_DISTANCE: i32 = 6;

/// A safe manoeuvre towards a prize block or a power-up, if there is one. `way` is where the player is heading.
pub(super) fn detour(sight: &Sight, way: i32) -> Option<Manoeuvre> {
    if sight.state.hero.form == Form::Fire { None } else { chase_power(sight).or_else(|| strike_block(sight, way)) }
}

fn chase_power(sight: &Sight) -> Option<Manoeuvre> {
    let hero = sight.state.hero;
    let power = sight.state.actors().iter().find(|actor| matches!(actor.role, Role::Power(_)))?.body;
    let (off, soon) = (power.x - hero.body.x, power.x + FORESIGHT * power.vx - hero.body.x);
    if off.abs() > POWER_DISTANCE * TILE {
        return None;
    }
    let towards = |distance: i32| Manoeuvre::walk(distance.signum(), (distance.abs() / WALK).clamp(1, FORESIGHT));
    let jump = Manoeuvre { leap: Some(Leap { hold: FULL, aim: hero.body.x + soon, ..Leap::default() }), ..towards(1) };
    let takes_it = |plan: &Manoeuvre| matches!(sight.imagine(*plan), Ending::Rest(after) if after.form > hero.form);
    // Failing that, it keeps under a power-up that has yet to come down.
    let follow = if soon.abs() < TILE { Manoeuvre::walk(0, LOOK) } else { towards(soon) };
    let is_level_with_now = |ending| matches!(ending, Ending::Rest(after) if after.body.y == hero.body.y);
    let follows = || (power.y < hero.body.y && is_level_with_now(sight.imagine(follow))).then_some(follow);
    [towards(off), towards(soon), jump].into_iter().find(takes_it).or_else(follows)
}

/// It cannot tell which prize block holds a power-up, so it strikes them all.
fn strike_block(sight: &Sight, way: i32) -> Option<Manoeuvre> {
    let hero = sight.state.hero;
    let here = hero.body.feet().cell();
    let has_prize_overhead = |&x: &i32| {
        let lowest = (0..=CLIMB + 1).map(|rows| sight.tile(x, here.y - rows)).find(|tile| tile.is_solid());
        matches!(lowest, Some(Tile::PrizeCoin | Tile::PrizePower))
    };
    let is_walkable = |&x: &i32| !sight.tile(x, here.y).is_solid() && sight.tile(x, here.y + 1).is_floor();
    let column =
        (0..=BLOCK_DISTANCE).map(|ahead| here.x + way * ahead).take_while(is_walkable).find(has_prize_overhead)?;
    let aim = Point::foot_of(Cell::new(column, here.y)).x;
    let approach = (((aim - hero.body.x) * way - TILE / 2) / WALK).max(1);
    let strike =
        Manoeuvre { leap: Some(Leap { hold: FULL, aim, ..Leap::default() }), ..Manoeuvre::walk(way, approach) };
    sight.imagine(strike).is_safe().then_some(strike)
}
