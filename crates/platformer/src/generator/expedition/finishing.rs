//! From a layout to a level: its land, its notes, and the hazards that make its rhythm.

use std::ops::Range;

use upbeat_evolve::Dice;

use super::dressing::Dresser;
use super::hazards::{Thing, device};
use super::landscape::{Cover, Landscape, Surroundings};
use super::layout::{Layout, Stop};
use super::pacing::{Challenge, Pacing, Presence};
use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::room::challenges_of;
use super::shape::RouteShape;
use super::space::{Form, Genome, Space};
use super::{counts, gate, judging};
use crate::generator::countable::Countable;
use crate::generator::element::Element;
use crate::{Cell, Level, Survey, Theme, Tile};

/// The rows, and the columns, that the land round the rooms may add.
pub(super) const SPARE_ROWS: i32 = 20;
/// A room is indoors if an earlier storey is above it and within so many columns, from where one could drop in.
const WITHIN_A_LEAP: i32 = 30;
/// The chance that a level has a stretch indoors, besides what its storeys give it.
const CHANCE_OF_A_TUNNEL: f64 = 0.8;
const TUNNELS_TRIED: usize = 5;

/// How a level's hazards are chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    /// From the surveys of its rooms.
    AsJudged,
    /// From a survey of the whole, where one room's enemy may threaten the next.
    Surveyed,
}

/// A level, ready to be proven.
pub(super) struct Assembled {
    pub level: Level,
    /// By how much the layout's cells have moved in it.
    pub shift: Cell,
    /// The hazards that were added to those drawn.
    pub added: Vec<Thing>,
    /// The number of the stop that has the second exit, and that exit's cell in its room.
    pub second_exit: Option<(usize, Cell)>,
    pub elements: upbeat_evolve::Genome<Element>,
    /// Where a survey of the whole finds no way on.
    pub dead_end: Option<Cell>,
    /// Whether no way round its lesson is left, if it has one.
    pub is_gated: bool,
}

fn cover(plan: &ExpeditionPlan, space: &Space, stop: &Stop, layout: &Layout, is_in_a_tunnel: bool) -> Cover {
    let area = stop.plot.area();
    let above = |margin: i32| {
        layout.stops.iter().filter(move |other| {
            let other = other.plot.area();
            other.last.y < area.last.y && other.first.x - margin <= area.last.x && area.first.x <= other.last.x + margin
        })
    };
    let is_overlooked =
        above(WITHIN_A_LEAP).any(|other| other.storey < stop.storey && other.plot.entry().y < stop.plot.entry().y);
    let is_covered = above(0).any(|other| other.storey != stop.storey);
    let has_turned_up = stop.storey > 0 && stop.plot.entry().y < 0;
    match space.form {
        Form::Shaft { ends_wet: true, .. } if !is_overlooked && !stop.is_wet && !is_covered => Cover::Open,
        _ if space.role() == Some(PieceRole::Vault) => Cover::Indoors,
        Form::Hall => Cover::Indoors,
        _ if stop.is_wet || is_overlooked || (is_covered && !plan.is_airy) => Cover::Indoors,
        _ if plan.is_airy && has_turned_up => Cover::Afloat,
        _ if matches!(space.role(), Some(PieceRole::Lake | PieceRole::Finale)) => Cover::Open,
        _ if is_in_a_tunnel && !is_covered && !space.pieces().any(Piece::needs_the_sky) => Cover::Indoors,
        _ => Cover::Open,
    }
}

/// Each stop with its cover. A stretch of the route, anywhere along it, goes indoors. It is best where rooms have
/// rock over them, which in the open would stand alone.
fn covered(plan: &ExpeditionPlan, genome: &Genome, layout: &Layout, dice: &mut Dice) -> Vec<Stop> {
    let longest = if matches!(plan.theme, Theme::Cave | Theme::Fortress | Theme::Pipeworks) { 0.6 } else { 0.35 };
    let has_a_crag =
        |stop: &Stop| (0..stop.plot.room.level.width()).any(|x| stop.plot.room.level.tile(x, 0).is_solid());
    let share_of = |stop: &Stop| f64::from(stop.place) / f64::from(layout.length);
    let share = 0.15 + (longest - 0.15) * dice.unit();
    let stretches = [(); TUNNELS_TRIED].map(|()| 0.95 * dice.unit() - 0.1).map(|first| first..first + share);
    let crags_in = |stretch: &Range<f64>| {
        layout.stops.iter().filter(|it| has_a_crag(it) && stretch.contains(&share_of(it))).count()
    };
    let tunnel = stretches.into_iter().max_by_key(crags_in).unwrap_or_default();
    let has_a_tunnel = dice.chance(CHANCE_OF_A_TUNNEL) || plan.shape == RouteShape::Cavern;
    let with_cover = |stop: &Stop| {
        let is_in_a_tunnel = has_a_tunnel && tunnel.contains(&share_of(stop));
        let mut covered = stop.clone();
        covered.plot.cover = cover(plan, &genome.spaces[stop.space], stop, layout, is_in_a_tunnel);
        covered
    };
    layout.stops.iter().map(with_cover).collect()
}

/// The numbers of the stops that get a note: its secrets, and then those that are furthest from any other note. With
/// them comes the stop for a second exit, if a late secret can be spared.
fn hiding_places(plan: &ExpeditionPlan, genome: &Genome, stops: &[Stop]) -> (Vec<usize>, Option<(usize, Cell)>) {
    let is_a_secret = |number: &usize| genome.spaces[stops[*number].space].role() == Some(PieceRole::Secret);
    let mut free: Vec<_> = (0..stops.len()).filter(|&number| stops[number].plot.room.note.is_some()).collect();
    let lesson = stops.iter().position(|stop| genome.spaces[stop.space].role() == Some(PieceRole::Lesson));
    let may_have_an_exit =
        plan.has_a_second_exit && free.len() > plan.notes() && plan.shape != RouteShape::ThereAndBack;
    let has_the_lock = |space: &Space| space.form == Form::Hall || space.role() == Some(PieceRole::Vault);
    let hall = stops.iter().rposition(|stop| has_the_lock(&genome.spaces[stop.space]));
    let is_late = |number: &usize| 2 * number > stops.len() && Some(*number) > lesson.max(hall);
    let exit =
        free.iter().copied().rfind(|number| may_have_an_exit && is_a_secret(number) && is_late(number)).and_then(
            |number| {
                let room = &stops[number].plot.room;
                room.level
                    .landing_place(room.note?)
                    .filter(|at| at.y - room.note.unwrap_or(*at).y <= 2)
                    .map(|at| (number, at))
            },
        );
    free.retain(|&number| exit.is_none_or(|exit| exit.0 != number));
    let mut chosen = Vec::<usize>::new();
    while chosen.len() < plan.notes() && !free.is_empty() {
        let apart = |number: usize| {
            chosen.iter().chain(&[0]).map(|&other| (stops[other].place - stops[number].place).abs()).min()
        };
        let best = (0..free.len()).max_by_key(|&it| (is_a_secret(&free[it]), apart(free[it]))).unwrap_or(0);
        chosen.push(free.remove(best));
    }
    (chosen, exit)
}

/// The hazards that the judge chose, among all those of some stops.
pub(super) fn as_judged(plan: &ExpeditionPlan, genome: &Genome, layout: &Layout) -> Vec<Thing> {
    let challenges = judging::challenges(genome, layout);
    let used =
        Pacing { challenges: &challenges, length: layout.length, model: plan.model, target: &plan.target }.choose();
    let thing = |it: &Challenge| {
        let plot = &layout.stop_at(it.place).plot;
        Some(plot.room.things[it.thing?].0.shifted(plot.corner))
    };
    let is_harmless = |stop: &Stop, number: usize| stop.plot.room.challenges.iter().all(|it| it.thing != Some(number));
    let idle = layout.stops.iter().flat_map(|stop| {
        let things = stop.plot.room.things.iter().enumerate().filter(move |(number, _)| is_harmless(stop, *number));
        things.map(|(_, (thing, _))| thing.shifted(stop.plot.corner))
    });
    challenges.iter().zip(used).filter(|(_, is_used)| *is_used).filter_map(|(it, _)| thing(it)).chain(idle).collect()
}

/// The same from a survey of the level with all of them in it. With them comes the first dead end.
fn as_surveyed(
    plan: &ExpeditionPlan,
    level: &Level,
    things: &[(Thing, Presence)],
    dice: &mut Dice,
) -> (Vec<Thing>, Option<Cell>) {
    let mut crowded = level.clone();
    things.iter().for_each(|(thing, _)| thing.add_to(&mut crowded));
    let survey = Survey::new(&crowded);
    let challenges = challenges_of(&survey, things);
    let pacing =
        Pacing { challenges: &challenges, length: survey.route().length(), model: plan.model, target: &plan.target };
    let mut is_used: Vec<_> = things.iter().map(|thing| thing.1 == Presence::Drawn).collect();
    for (challenge, used) in challenges.iter().zip(pacing.polished(dice)) {
        challenge.thing.into_iter().for_each(|number| is_used[number] = used);
    }
    let used = things.iter().zip(is_used).filter(|(_, is_used)| *is_used).map(|(thing, _)| thing.0);
    (used.collect(), survey.dead_ends().first().copied())
}

/// None if it is too large to be a level.
pub(super) fn assembled(plan: &ExpeditionPlan, genome: &Genome, layout: &Layout, pace: Pace) -> Option<Assembled> {
    let dice = &mut Dice::new(plan.seed, "finishing");
    let stops = covered(plan, genome, layout, dice);
    let plots: Vec<_> = stops.iter().map(|stop| stop.plot.clone()).collect();
    let surroundings = if plan.theme == Theme::Cave { Surroundings::Cave } else { Surroundings::Sky };
    let Landscape { mut level, shift } = Landscape::round(&plots, surroundings, !plan.bans(Countable::Hole), dice)?;
    (level.theme, level.tempo, level.rules) = (plan.theme, plan.tempo, plan.rules);
    (level.start, level.goal) = (plots.first()?.entry().shifted(shift), plots.last()?.exit().shifted(shift));
    let ((notes, second_exit), cell) =
        (hiding_places(plan, genome, &stops), |stop: usize, at: Cell| at.shifted(plots[stop].corner).shifted(shift));
    for (number, at) in notes.into_iter().filter_map(|number| Some((number, plots[number].room.note?))) {
        level.add_device(device("note", cell(number, at), &[]));
    }
    second_exit.into_iter().map(|(number, at)| cell(number, at)).for_each(|at| level.set(at.x, at.y, Tile::Exit));
    let mut dresser = Dresser { plan, genome, stops: &stops, shift, level, dice: &mut dice.fork() };
    dresser.prepare();
    let wanted = |stop: &Stop| {
        let things = stop
            .plot
            .room
            .things
            .iter()
            .filter(|thing| thing.1 == Presence::Drawn || !genome.spaces[stop.space].is_quiet);
        things.map(|&(thing, presence)| (thing.shifted(stop.plot.corner.shifted(shift)), presence)).collect::<Vec<_>>()
    };
    let mut things: Vec<_> = stops.iter().flat_map(wanted).collect();
    things.retain(|(thing, _)| dresser.level.device(thing.at()).is_none());
    let lesson = stops.iter().find(|stop| genome.spaces[stop.space].role() == Some(PieceRole::Lesson));
    let lesson = lesson.map(|stop| stop.plot.area().shifted(shift)).filter(|_| pace == Pace::Surveyed);
    let is_gated = lesson.is_none_or(|lesson| gate::secure(plan, &mut dresser.level, lesson, &mut things));
    let (used, dead_end) = match pace {
        Pace::AsJudged => {
            (as_judged(plan, genome, layout).into_iter().map(|thing| thing.shifted(shift)).collect(), None)
        }
        Pace::Surveyed => as_surveyed(plan, &dresser.level, &things, dice),
    };
    things.iter().filter(|thing| used.contains(&thing.0)).for_each(|thing| thing.0.add_to(&mut dresser.level));
    counts::meet_with_hazards(plan, &mut dresser.level, things.iter().map(|thing| thing.0).collect(), dice);
    let level = dresser.finish();
    let added = things
        .iter()
        .filter(|thing| thing.1 == Presence::Added && used.contains(&thing.0))
        .map(|thing| thing.0)
        .collect();
    let mut elements = upbeat_evolve::Genome::default();
    for plot in &plots {
        plot.room.elements.iter().for_each(|element| elements.add(element.shifted(plot.corner.x + shift.x)));
    }
    Some(Assembled { level, shift, added, second_exit, elements, dead_end, is_gated })
}
