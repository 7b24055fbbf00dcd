//! The last touches, which need the finished route: coins over jumps, power-ups, a secret and the checkpoint.

use upbeat_evolve::{Dice, Genome, Problem, Score};

use super::build::ground_rows;
use super::candidate::Candidate;
use super::element::{Element, Shape};
use super::frame::HEIGHT;
use super::plan::RhythmPlan;
use crate::rules::step_silently;
use crate::{Cell, Input, Level, Stage, Status, Survey, Tile};

/// Ticks for which a hero who has just appeared must be safe standing still.
pub(super) const BREATHER: u32 = 180;

struct Decorator<'a> {
    plan: &'a RhythmPlan,
    candidate: Candidate,
    fitness: f64,
}

/// Dresses a feasible candidate. No touch may lower its fitness or break a constraint.
pub(super) fn dress(
    plan: &RhythmPlan,
    candidate: &Candidate,
    fitness: f64,
    dice: &mut Dice,
) -> (Level, Genome<Element>) {
    let level = candidate.level(plan);
    let (survey, ground) = (Survey::new(&level), ground_rows(plan, &candidate.genome));
    let lift = |x: i32, y: i32| ground[x as usize] + level.height() - HEIGHT - y;
    let mut decorator = Decorator { plan, candidate: candidate.clone(), fitness };
    let traced = survey.route.jumps.iter().filter(|jump| jump.deadly && jump.landing.x > jump.takeoff.x + 2);
    for (index, jump) in traced.enumerate() {
        if index == 0 || dice.chance(0.3) {
            let (x, top) = (jump.takeoff.x + 1, jump.takeoff.y.min(jump.landing.y));
            decorator.try_add(x, Shape::CoinArc { lift: lift(x, top) + 2, count: jump.gap(), bow: 1 });
        }
    }
    let groups = survey.groups(&plan.style.spec.model, &plan.style.spec.target);
    // Among equals the later group is the harder, since its idea has been twisted.
    let hardest = groups.iter().max_by(|a, b| a.challenge.total_cmp(&b.challenge));
    let mut place = |before: f64, tile: Tile| {
        let mut spots =
            (before as i32 - 40..before as i32 - 2).rev().filter(|&x| has_room_for_a_block(&level, &survey, x));
        spots.any(|x| decorator.try_add(x, Shape::Block { lift: lift(x, survey.row(x)) + 3, tile }))
    };
    for group in hardest.into_iter().chain(groups.first().filter(|&first| Some(first) != hardest)) {
        place(group.first, Tile::PrizePower);
    }
    if let Some(group) = groups.get(dice.index(groups.len())) {
        place(group.first - 5.0, Tile::HiddenShower);
    }
    let mut level = decorator.candidate.level(plan);
    remove_prizes_out_of_reach(&mut level, |at| plan.style.spec.owns(at));
    (level, decorator.candidate.genome)
}

pub(super) fn remove_prizes_out_of_reach(level: &mut Level, may_change: impl Fn(Cell) -> bool) {
    for at in Survey::new(level).prizes_out_of_reach(level).into_iter().filter(|&at| may_change(at)) {
        level.set(at.x, at.y, if level.tile(at.x, at.y).is_solid() { Tile::Brick } else { Tile::Air });
    }
}

impl Decorator<'_> {
    fn try_add(&mut self, x: i32, shape: Shape) -> bool {
        let (mut trial, element) = (self.candidate.clone(), Element { x, shape: shape.clamped() });
        trial.genome.add(element);
        let no_worse =
            matches!(self.plan.assess(&mut trial), Score::Feasible(fitness) if fitness >= self.fitness - 1e-9);
        let fits = no_worse && trial.genome.elements().any(|placed| *placed == element);
        if fits {
            self.candidate = trial;
        }
        fits
    }
}

/// Whether the route is level here, far from any edge, with open air for a block and its prize.
fn has_room_for_a_block(level: &Level, survey: &Survey, x: i32) -> bool {
    let y = survey.row(x);
    let open = |x: i32| (y - 4..=y).all(|y| matches!(level.tile(x, y), Tile::Air | Tile::Stem));
    (x - 1..=x + 1).all(|x| level.tile(x, y + 1).is_floor()) && open(x) && y >= 5
}

/// Whether a hero who appears here can stand still for three seconds.
pub(crate) fn is_calm(stage: &Stage, mut state: crate::State) -> bool {
    (0..BREATHER).for_each(|_| drop(step_silently(stage, &mut state, Input::default())));
    state.status == Status::Playing
}

impl Stage {
    /// Whether a cell is on open, level ground, clear of devices, and safe to come back to.
    pub(crate) fn suits_a_checkpoint(&self, at: Cell) -> bool {
        let level = self.level();
        (-1..=1).all(|side| level.tile(at.x + side, at.y + 1).is_safe_floor())
            && (0..2).all(|up| level.tile(at.x, at.y - up) == Tile::Air)
            && level.devices_near(at.x - 1..=at.x + 1).next().is_none()
            && is_calm(self, self.at_checkpoint(at))
    }
}

/// Puts the checkpoint on the route, in the calm place that best combines being central and far from hazards.
pub(crate) fn with_checkpoint(mut level: Level) -> Stage {
    let survey = Survey::new(&level);
    let (middle, span) = ((level.start.x + level.goal.x) / 2, (level.goal.x - level.start.x).abs());
    let merit = |at: &Cell| {
        let ahead = survey.threats.partition_point(|hazard| hazard.at.x < at.x);
        let before = survey.threats[..ahead].last().map_or(9, |hazard| at.x - hazard.at.x);
        let after = survey.threats.get(ahead).map_or(9, |hazard| hazard.at.x - at.x);
        let clear = (0..2).all(|up| level.tile(at.x, at.y - up) == Tile::Air);
        8 * before.min(3) + 4 * after.min(9) + 10 * i32::from(clear) - (at.x - middle).abs()
    };
    let stands = |at: &Cell| {
        (-1..=1).all(|side| level.tile(at.x + side, at.y + 1).is_floor())
            && !level.tile(at.x, at.y).is_solid()
            && level.devices_near(at.x - 1..=at.x + 1).next().is_none()
    };
    let reach = (span / 5).min(60);
    let mut places: Vec<_> =
        (middle - reach..=middle + reach).map(|x| Cell::new(x, survey.row(x))).filter(stands).collect();
    places.sort_by_key(|at| -merit(at));
    for at in places {
        level.set_checkpoints([at]);
        let stage = Stage::new(level.clone());
        if stage.checkpoint().is_some_and(|state| is_calm(&stage, state)) {
            return stage;
        }
    }
    level.set_checkpoints([]);
    Stage::new(level)
}
