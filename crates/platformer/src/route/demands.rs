//! What the route asks for beyond running and jumping: a move, or a stretch of some ground. The survey counts each as
//! challenge, easing helps with it, the game teaches it, and a simulated player stops to think there.

use super::Route;
use crate::challenge::ground_challenge;
use crate::movement::{CLIMB, Movement};
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level, Move, Tile};

/// A longer stretch of one ground is several demands, so that its challenge is spread along it.
const LONGEST_STRETCH: usize = 8;

/// One thing that the route asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demand {
    /// Where it begins.
    pub at: Cell,
    /// What it is.
    pub need: Need,
    /// How many of the route's cells it lasts for.
    pub cells: i32,
}

/// What a demand is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    /// The hero must make this move.
    Move(Move),
    /// The route goes through this tile; or, for spikes, beside it.
    Ground(Tile),
}

impl Route {
    /// All that it asks for.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }
}

impl Demand {
    pub(crate) fn challenge(self) -> f64 {
        match self.need {
            Need::Move(one) => one.facts().challenge,
            Need::Ground(tile) => ground_challenge(tile) * f64::from(self.cells),
        }
    }
}

impl Need {
    /// In reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Move(one) => one.facts().name,
            Self::Ground(Tile::Spikes) => "spikes",
            Self::Ground(Tile::FalseWall) => "false wall",
            Self::Ground(Tile::Crate) => "crate",
            Self::Ground(Tile::Lock) => "lock",
            Self::Ground(tile) if tile.is_climbable() => "climb",
            Self::Ground(tile) if tile.is_water() => "water",
            Self::Ground(tile) if tile.downhill().is_some() => "slope",
            Self::Ground(_) => "cracked block",
        }
    }
}

pub(super) fn along(level: &Level, terrain: &Terrain, jumps: &[Jump], cells: &[Cell]) -> Vec<Demand> {
    let flights = jumps.iter().filter_map(|&jump| {
        let cells = jump.takeoff.steps_to(jump.landing);
        Some(Demand { at: jump.takeoff, need: Need::Move(move_for(level, terrain, jump)?), cells })
    });
    let needs: Vec<_> = cells.windows(2).map(|step| need_of_step(level, terrain, step[0], step[1])).collect();
    let stretches = needs.chunk_by(|one, other| one.map(|it| it.1) == other.map(|it| it.1));
    let grounds = stretches
        .flat_map(|stretch| stretch.chunks(LONGEST_STRETCH))
        .filter_map(|stretch| stretch[0].map(|(at, need)| Demand { at, need, cells: stretch.len() as i32 }));
    flights.chain(grounds).collect()
}

/// The move that a jump needs, if it needs any: one that is enough alone, or else the one that goes furthest.
fn move_for(level: &Level, terrain: &Terrain, jump: Jump) -> Option<Move> {
    let moves = terrain.movement.moves.iter();
    let is_enough = |movement: Movement| {
        let headroom = terrain
            .columns
            .headroom(Cell::new((jump.takeoff.x + jump.landing.x) / 2, jump.takeoff.y.min(jump.landing.y)));
        jump.rise() <= movement.climb && jump.gap() <= movement.reach_under(headroom.max(1), jump.rise())
    };
    let is_borne = |at: Cell| level.tile(at.x, at.y + 1).is_floor() || level.tile(at.x, at.y).is_a_hold();
    if let Some(thrower) = jump.aid.and_then(|at| level.device(at)) {
        let is_too_high = thrower.throw_height().is_some_and(|rows| jump.rise() > rows);
        moves.clone().find(|&one| is_too_high && Movement::PLAIN.with(one).throw_gain > 0)
    } else if !is_borne(jump.landing) && terrain.movement.is_in_a_shaft(level, jump.landing) && jump.rise() > 0 {
        moves.clone().find(|&one| Movement::PLAIN.with(one).is_in_a_shaft(level, jump.landing))
    } else if is_enough(Movement::PLAIN) || (jump.rise() <= CLIMB && jump.gap() == 0) {
        None
    } else {
        let reach = |one: &Move| Movement::PLAIN.with(*one).reach(jump.rise());
        let least = moves.clone().filter(|&one| is_enough(Movement::PLAIN.with(one))).min_by_key(reach);
        least.or_else(|| moves.max_by_key(reach))
    }
}

/// What one step of the route needs, and the cell that asks for it.
fn need_of_step(level: &Level, terrain: &Terrain, from: Cell, to: Cell) -> Option<(Cell, Need)> {
    let tile = level.tile(to.x, to.y);
    let breaks = |&one: &Move| match Movement::PLAIN.with(one) {
        _ if tile == Tile::Crate => false,
        movement if to.y > from.y => movement.passes_down(tile),
        movement => movement.passes_across(tile),
    };
    if terrain.columns.is_brittle(to) {
        Some((to, terrain.movement.moves.iter().find(breaks).map_or(Need::Ground(tile), Need::Move)))
    } else if tile.is_a_hold() || tile == Tile::FalseWall {
        Some((to, Need::Ground(if tile == Tile::SunkenCoin { Tile::Water } else { tile })))
    } else {
        // Those under a jump are the jump's own danger.
        let [left, right, above, _] = to.neighbours();
        [left, right, above]
            .into_iter()
            .find(|at| level.tile(at.x, at.y) == Tile::Spikes)
            .map(|at| (at, Need::Ground(Tile::Spikes)))
    }
}
