//! How a player fights a boss: it strikes if it can, and otherwise keeps safe as near to the weak spot as it may.

use super::LOOK;
use super::manoeuvre::{Leap, Manoeuvre};
use super::sight::Sight;
use super::style::{FULL, HOP};
use crate::State;
use crate::rules::tuning::TILE;

/// Where it may aim a jump, in tiles from itself towards the boss.
const HOPS: [i32; 6] = [0, 1, 3, 5, -2, -4];
/// It likes to wait this far from the weak spot, and minds being below that this many times as much as being off it.
const STAND_OFF: i32 = 3 * TILE;
const LOWNESS: i32 = 2;
/// It would as soon be this much further off as jump.
const JUMPING: i32 = TILE / 2;
/// It minds no lowness that a jump makes up for with ease.
const WITHIN_A_JUMP: i32 = 3 * TILE;

/// None outside an arena.
pub(super) fn fight(sight: &Sight) -> Option<Manoeuvre> {
    let (boss_fight, hero) = (sight.boss_fight(&sight.state)?, sight.state.hero.body);
    let way = if boss_fight.target.x < hero.x { -1 } else { 1 };
    let leap =
        |hold: i32, aim: i32| Manoeuvre { leap: Some(Leap { hold, aim, ..Leap::default() }), ..Manoeuvre::walk(0, 1) };
    let walks = [0, way, -way].map(|way| Manoeuvre::walk(way, LOOK));
    let strikes = [FULL, HOP].map(|hold| leap(hold, boss_fight.target.x));
    let hops = HOPS.map(|tiles| leap(FULL, hero.x + way * tiles * TILE));
    let cost = |manoeuvre: &Manoeuvre| match sight.foresee(*manoeuvre) {
        Ok(after) => standing(sight, &after, manoeuvre.leap.is_some()),
        // Where nothing is safe, harm is best put off.
        Err(ticks) => (i32::MAX, -ticks),
    };
    walks.into_iter().chain(strikes).chain(hops).min_by_key(cost)
}

/// The hits that are still needed, and how awkwardly it is placed for the next.
fn standing(sight: &Sight, state: &State, has_jumped: bool) -> (i32, i32) {
    let (hero, jumping) = (state.hero.body, if has_jumped { JUMPING } else { 0 });
    match sight.boss_fight(state) {
        Some(boss_fight) => {
            let off = ((hero.x - boss_fight.target.x).abs() - STAND_OFF).abs();
            (boss_fight.hits_left, off + LOWNESS * (hero.y - boss_fight.target.y - WITHIN_A_JUMP).max(0) + jumping)
        }
        None if state.gone.len() > sight.state.gone.len() => (0, 0),
        // It has run away.
        None => (i32::MAX - 1, 0),
    }
}
