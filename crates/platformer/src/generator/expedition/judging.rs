//! A genome's score: the fun of its rhythm groups at M, and how well it tells its idea; or else the constraints it breaks.

use std::cell::RefCell;

use upbeat_evolve::Score;

use super::layout::{Layout, Stop};
use super::pacing::{Challenge, LEAVING_OUT, Pacing, Presence, worth};
use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::rooms::{Builder, Section};
use super::shape::{FloorPlan, RouteShape};
use super::space::{Beat, Form, Genome, Space};
use super::topic::{Topic, Topics};
use super::{counts, finishing};
use crate::Level;

/// The places of a level of usual length. Rewards are for so many places.
const USUAL_LENGTH: f64 = 480.0;
/// What the mean worth of the groups counts for, beside all else.
const FUN: f64 = 8.0;

// What is earned: for each room that has the subject, and the partner, up to so many; for one late in the level that
// has both; and for meeting the partner where failing is cheap.
const OF_THE_SUBJECT: (f64, f64) = (0.6, 5.0);
const OF_THE_PARTNER: (f64, f64) = (0.4, 3.0);
const CROSSING: f64 = 0.9;
const GENTLE_DEBUT: f64 = 0.4;
/// And for an ending that has the subject.
const A_FINALE: f64 = 0.5;
// For each set piece, trial, choice of way and secret, up to so many.
const A_PIECE: (f64, f64) = (0.15, 9.0);
const A_TRIAL: (f64, f64) = (0.5, 4.0);
const A_FORK: f64 = 0.8;
const A_SECRET: f64 = 0.9;
// What is lost: for each place beyond so many with nothing to mind, with no camp, and of one trail; and each row of a
// shaft beyond so many.
const DULLNESS: (f64, i32) = (0.02, 20);
/// More is lost on a raft, which cannot be hurried.
const DRIFTING: (f64, i32) = (0.08, 18);
const NO_CAMP: (f64, i32) = (0.025, 85);
const TRUDGING: (f64, i32) = (0.03, 26);
const TOILING: (f64, i32) = (0.04, 16);
// For each topic beyond so many that is foreign to the level; for each room that is like another; and for the share by
// which the route is too long or too short, beyond a little.
const A_STRANGER: (f64, u32) = (0.12, 3);
const A_LIKENESS: f64 = 0.35;
const MISSING_THE_LENGTH: (f64, f64) = (10.0, 0.06);
/// In a run to the music: for each jump that two bars have fewer than so many.
const IDLING: (f64, usize) = (0.12, 3);

/// The same for each pair of neighbouring bars that are of different sections, beyond one pair in so many.
const FLITTING: (f64, usize) = (0.15, 3);
/// For a piece that needs the sky, and lies under an earlier storey or a later.
const BURYING: f64 = 1.5;
/// There and back: for each column beyond so many by which it ends away from its start.
const ASTRAY: (f64, i32) = (0.03, 15);

/// A route winds if it spans so many rows, or goes left for this share of its way.
const WINDING: (i32, f64) = (48, 0.32);
/// The rows that a tower climbs or a descent drops, for each place of its route; and the most that are asked for.
const STEEPNESS: (f64, f64) = (0.19, 150.0);
/// The share of a flooded level that is under water, and of a ride that is on rafts.
const WET_SHARE: f64 = 0.42;
const RIDDEN_SHARE: f64 = 0.45;
/// The lesson comes within this share of the way.
const LESSON_BY: f64 = 0.3;
/// The most challenge in a room where failing is cheap.
const CHEAP: f64 = 2.0;

/// Scores the genomes of one plan.
pub(super) struct Judge<'a> {
    pub plan: &'a ExpeditionPlan,
    pub builder: Builder<'a>,
    /// The forms that the solver has stuck in. A set piece is then out, and any other form with that seed.
    pub unproven: RefCell<Vec<Space>>,
}

/// The challenges of a layout, in order. Each thing's number is among those of its own room.
pub(super) fn challenges(genome: &Genome, layout: &Layout) -> Vec<Challenge> {
    let mut all = Vec::with_capacity(layout.length as usize / 2);
    for stop in &layout.stops {
        let is_wanted = |it: &&Challenge| it.presence != Presence::Added || !genome.spaces[stop.space].is_quiet;
        all.extend(
            stop.plot
                .room
                .challenges
                .iter()
                .filter(is_wanted)
                .map(|it| Challenge { place: stop.place + it.place, ..*it }),
        );
    }
    all
}

/// What some count earns, up to a limit that grows with the level.
fn up_to((each, most): (f64, f64), count: usize, scale: f64) -> f64 {
    each * (count as f64 / scale).min(most)
}

fn beyond((each, free): (f64, i32), amount: i32) -> f64 {
    each * f64::from((amount - free).max(0))
}

/// The same for each stretch between some places, which are in order.
fn between(rate: (f64, i32), places: impl Iterator<Item = i32>, length: i32) -> f64 {
    let mut before = 0;
    places.chain([length]).map(|place| beyond(rate, place - std::mem::replace(&mut before, place))).sum()
}

impl<'a> Judge<'a> {
    pub fn new(plan: &'a ExpeditionPlan) -> Self {
        Self { plan, builder: Builder::new(plan), unproven: RefCell::default() }
    }

    /// Also notes the genome's weakest space.
    pub fn score(&self, genome: &mut Genome) -> Score {
        let (plan, layout) = (self.plan, Layout::of(genome, &self.builder));
        let (challenges, scale) = (challenges(genome, &layout), (f64::from(plan.length) / USUAL_LENGTH).max(1.0));
        let pacing = Pacing { challenges: &challenges, length: layout.length, model: plan.model, target: &plan.target };
        let used = pacing.choose();
        let groups = pacing.groups(&used);
        let fun = groups.iter().map(worth).sum::<f64>() / groups.len().max(1) as f64;
        let minded =
            challenges.iter().zip(&used).filter(|(it, is_used)| **is_used && (it.thing.is_some() || it.amount > 0.5));
        let minded: Vec<_> = minded.map(|(it, _)| it.place).collect();
        let drifting = |stop: &Stop| {
            let aboard = minded.iter().map(|place| place - stop.place);
            let length = stop.plot.room.length;
            between(DRIFTING, aboard.filter(|place| (0..length).contains(place)), length)
        };
        let voyages = layout.stops.iter().filter(|stop| matches!(genome.spaces[stop.space].form, Form::Voyage { .. }));
        let dullness = between(DULLNESS, minded.iter().copied(), layout.length) + voyages.map(drifting).sum::<f64>();
        let losses = LEAVING_OUT * pacing.left_out(&used) as f64 + dullness + self.monotony(genome, &layout);
        let fitness = FUN * fun + self.telling(genome, &layout, scale) - losses / scale;
        let faults = [&layout.faults[..], &self.faults(genome, &layout)].concat();
        let worst = groups.iter().min_by(|one, other| worth(one).total_cmp(&worth(other)));
        let worst = worst.map(|group| layout.stop_at(f64::midpoint(group.first, group.last) as i32).space);
        genome.weakest = faults.first().copied().or(worst).unwrap_or(0);
        let penalty = faults.len() as f64 + self.shortfall(genome, &layout) + self.miscount(genome, &layout);
        // Fitness breaks ties among the infeasible, so that they arrive as good levels.
        if penalty > 0.0 { Score::Infeasible(penalty - fitness / 20.0) } else { Score::Feasible(fitness) }
    }

    /// What it earns for its idea, its pieces, its forks and its secrets, less for its length.
    fn telling(&self, genome: &Genome, layout: &Layout, scale: f64) -> f64 {
        let (plan, stops, spaces) = (self.plan, &layout.stops, &genome.spaces);
        let with = |topic: Topic| stops.iter().filter(move |stop| stop.plot.room.topics.has(topic));
        let crosses =
            with(plan.subject).any(|stop| stop.plot.room.topics.has(plan.partner) && 2 * stop.place > layout.length);
        let is_cheap = |stop: &Stop| {
            let own = stop.plot.room.challenges.iter().filter(|it| it.presence != Presence::Added);
            own.map(|it| it.amount).sum::<f64>() <= CHEAP || spaces[stop.space].is_netted
        };
        let debuts = [plan.subject, plan.partner].into_iter().filter(|&topic| with(topic).next().is_some_and(is_cheap));
        let topics = stops.iter().fold(Topics::default(), |all, stop| all.with(stop.plot.room.topics));
        let strangers = topics.count_beyond(plan.familiar_topics()).saturating_sub(A_STRANGER.1);
        let secrets = spaces.iter().filter(|space| space.role() == Some(PieceRole::Secret)).count();
        let missed = (f64::from(layout.length) / f64::from(plan.length) - 1.0).abs();
        up_to(OF_THE_SUBJECT, with(plan.subject).count(), scale)
            + up_to(OF_THE_PARTNER, with(plan.partner).count(), scale)
            + if crosses { CROSSING } else { 0.0 }
            + if with(plan.subject).any(|stop| stop.space + 1 == spaces.len()) { A_FINALE } else { 0.0 }
            + GENTLE_DEBUT * debuts.count() as f64
            + up_to(A_PIECE, spaces.iter().filter(|space| space.is_a_scene()).flat_map(Space::pieces).count(), scale)
            + up_to(A_TRIAL, spaces.iter().flat_map(Space::pieces).filter(|piece| piece.is_a_trial()).count(), scale)
            + up_to((A_FORK, plan.forks as f64), spaces.iter().filter(|space| space.forks()).count(), scale)
            + A_SECRET * (self.secrets_wanted() as f64 - secrets.abs_diff(self.secrets_wanted()) as f64)
            - A_STRANGER.0 * f64::from(strangers) / scale
            - if plan.frame.is_some() { 0.0 } else { MISSING_THE_LENGTH.0 * (missed - MISSING_THE_LENGTH.1).max(0.0) }
    }

    pub fn secrets_wanted(&self) -> usize {
        match self.plan.shape {
            _ if self.plan.frame.is_some() => 0,
            RouteShape::Music => 0,
            RouteShape::Chase | RouteShape::Ride => 1 + usize::from(self.plan.has_a_second_exit),
            _ => self.plan.secrets.min(self.plan.notes().saturating_sub(1)) + usize::from(self.plan.has_a_second_exit),
        }
    }

    /// What it loses for long trails and shafts, for having far to go between camps, and for rooms that are alike.
    fn monotony(&self, genome: &Genome, layout: &Layout) -> f64 {
        let camps = layout.stops.iter().filter(|stop| stop.plot.room.camp.is_some());
        let mut lost = between(NO_CAMP, camps.map(|stop| stop.place), layout.length);
        for trails in
            layout.stops.chunk_by(|one, other| [one, other].iter().all(|it| genome.spaces[it.space].is_a_trail()))
        {
            let (stop, space) = (&trails[0], &genome.spaces[trails[0].space]);
            lost += match space.form {
                Form::Trail { .. } => beyond(TRUDGING, trails.iter().map(|it| it.plot.room.length).sum()),
                Form::Shaft { .. } => beyond(TOILING, (stop.plot.exit().y - stop.plot.entry().y).abs()),
                Form::Bars(beats) => {
                    IDLING.0
                        * IDLING.1.saturating_sub(beats[1..].iter().filter(|&&beat| beat != Beat::Run).count()) as f64
                }
                _ => 0.0,
            };
        }
        let section = |space: &Space| matches!(space.form, Form::Bars(_)).then(|| Section::of(space, self.plan));
        let changes = genome.spaces.windows(2).filter(|pair| section(&pair[0]) != section(&pair[1])).count();
        lost += FLITTING.0 * changes.saturating_sub(genome.spaces.len() / FLITTING.1) as f64;
        let is_buried = |stop: &&Stop| {
            let is_over_it = |other: &Stop| other.storey != stop.storey && other.plot.entry().y < stop.plot.entry().y;
            genome.spaces[stop.space].pieces().any(Piece::needs_the_sky) && layout.stops.iter().any(is_over_it)
        };
        let buried = layout.stops.iter().filter(is_buried).filter(|stop| !self.plan.is_airy || stop.plot.entry().y > 0);
        lost += BURYING * buried.count() as f64;
        if self.plan.shape == RouteShape::ThereAndBack {
            lost += beyond(ASTRAY, layout.stops.last().map_or(0, |stop| stop.plot.exit().x.abs()));
        }
        let is_alike = |one: &Space, other: &Space| match (&one.form, &other.form) {
            (Form::Figure { kind, stage, .. }, Form::Figure { kind: same, stage: as_late, .. }) => {
                (kind, stage) == (same, as_late)
            }
            (Form::Piece { number, .. }, Form::Piece { number: same, .. }) => number == same,
            _ => one.seed == other.seed && one.form == other.form,
        };
        let has_a_twin =
            |&(number, space): &(usize, &Space)| genome.spaces[..number].iter().any(|other| is_alike(space, other));
        lost + A_LIKENESS * genome.spaces.iter().enumerate().filter(has_a_twin).count() as f64
    }

    /// The spaces that are unproven, that need a move before its lesson, that repeat a piece, or that are out of their frame.
    fn faults(&self, genome: &Genome, layout: &Layout) -> Vec<usize> {
        /// In a long level, a piece may come again after so many places.
        const FORGOTTEN: i32 = 600;
        let (mut faults, mut seen, unproven) = (Vec::new(), Vec::new(), self.unproven.borrow());
        let mut untaught = self.plan.featured_move.filter(|_| self.plan.frame.is_none()).map(Topic::of_move);
        for stop in &layout.stops {
            let space = &genome.spaces[stop.space];
            let is_a_lesson = space.role() == Some(PieceRole::Lesson);
            let is_too_late =
                is_a_lesson && f64::from(stop.place) > LESSON_BY * f64::from(layout.length).min(USUAL_LENGTH);
            untaught = untaught.filter(|_| !is_a_lesson);
            let mut is_repeated = false;
            for piece in space.pieces() {
                is_repeated |= seen.iter().any(|&(kind, place)| kind == piece.kind && stop.place - place < FORGOTTEN);
                seen.push((piece.kind, stop.place));
            }
            let is_like = |other: &Space| match other.piece() {
                Some(piece) => space.pieces().any(|own| own.name == piece.name),
                None => {
                    other.seed == space.seed
                        && std::mem::discriminant(&other.form) == std::mem::discriminant(&space.form)
                }
            };
            let is_outside = |frame: super::plan::Frame| frame.area.joined(stop.plot.area()) != frame.area;
            if is_too_late
                || is_repeated
                || untaught
                    .is_some_and(|topic| stop.plot.room.topics.has(topic) || space.pieces().any(Piece::is_a_trial))
                || unproven.iter().any(is_like)
                || self.plan.frame.is_some_and(is_outside)
            {
                faults.push(stop.space);
            }
        }
        faults.extend(untaught.map(|_| 1));
        faults
    }

    /// How far it is from having its shape and its notes, and from fitting in a level.
    fn shortfall(&self, genome: &Genome, layout: &Layout) -> f64 {
        let (plan, length) = (self.plan, f64::from(layout.length));
        let short_of = |wanted: f64, had: f64| if had < wanted { 0.5 + 3.0 * (1.0 - had / wanted) } else { 0.0 };
        let share = |test: &dyn Fn(&Stop) -> bool| {
            f64::from(layout.stops.iter().filter(|stop| test(stop)).map(|stop| stop.plot.room.length).sum::<i32>())
                / length
        };
        let notes = layout.stops.iter().filter(|stop| stop.plot.room.note.is_some()).count() as f64;
        if let Some(frame) = plan.frame {
            return short_of(frame.notes as f64, notes);
        }
        let climb = f64::from(-layout.stops.last().map_or(0, |stop| stop.plot.exit().y));
        let steep = (STEEPNESS.0 * f64::from(plan.length)).min(STEEPNESS.1);
        let has = |test: fn(&Space) -> bool| f64::from(genome.spaces.iter().any(test));
        let own = match plan.shape {
            RouteShape::Tower => short_of(steep, climb),
            RouteShape::Descent => short_of(steep, -climb),
            _ if matches!(plan.floor_plan, FloorPlan::Vault | FloorPlan::Lakes) => 0.0,
            RouteShape::Cavern => short_of(1.0, has(|it| matches!(it.form, Form::Trapdoor { .. }))),
            RouteShape::Flooded => short_of(WET_SHARE, share(&|stop| stop.is_wet)),
            RouteShape::Ride => short_of(RIDDEN_SHARE, share(&|stop| genome.spaces[stop.space].is_on_a_raft())),
            RouteShape::ThereAndBack => short_of(1.0, has(|it| matches!(it.form, Form::Shaft { has_key: true, .. }))),
            RouteShape::CrossCountry | RouteShape::Chase | RouteShape::Music => 0.0,
        };
        let winding = short_of(WINDING.0.into(), layout.span().into()).min(short_of(WINDING.1, layout.leftness()));
        let bounds = layout.stops.iter().map(|stop| stop.plot.area()).reduce(crate::cell::Area::joined);
        let rows = bounds.map_or(0, |it| it.last.y - it.first.y + finishing::SPARE_ROWS);
        let most_rows = Level::most_rows(bounds.map_or(0, |it| it.columns().count() as i32 + finishing::SPARE_ROWS));
        let lacks_centrepieces = |(role, count): (PieceRole, usize)| {
            let had = genome.spaces.iter().filter(|space| space.role() == Some(role)).count();
            // A tower is one without them, where a request bans them all.
            let least = usize::from(matches!(role, PieceRole::Vault | PieceRole::Lake));
            short_of(count.min(plan.offered(&[role]).count()).max(least) as f64, had as f64)
        };
        own + if plan.must_wind() { winding } else { 0.0 }
            + plan.centrepieces().map_or(0.0, lacks_centrepieces)
            + short_of(plan.notes() as f64, notes)
            + short_of(rows.into(), most_rows.into())
    }

    /// By how many it misses the request's counts. Those are counted in the finished level.
    fn miscount(&self, genome: &Genome, layout: &Layout) -> f64 {
        if !self.plan.has_counts() {
            return 0.0;
        }
        let made = finishing::assembled(self.plan, genome, layout, finishing::Pace::AsJudged);
        made.map_or(1.0, |made| {
            counts::misses(self.plan, &made.level, &made.elements).iter().map(|miss| f64::from(miss.1)).sum()
        })
    }
}
