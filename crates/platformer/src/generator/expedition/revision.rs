//! The expedition method inside somebody's level. Each stretch of the route that lies in free cells, and goes one way,
//! gets a frame. Rooms are evolved to fill it, from the floor where the route comes in to the one where it goes out.

use upbeat_evolve::{Dice, Evolution, GenerateError, Progress, Target};

use super::finishing::as_judged;
use super::hazards::device;
use super::judging::Judge;
use super::landscape::{Landscape, Surroundings};
use super::layout::Layout;
use super::plan::{ExpeditionPlan, Frame};
use super::run::settings;
use super::shape::RouteShape;
use crate::cell::Area;
use crate::generator::request::Request;
use crate::solver::prove_eased;
use crate::{Cell, Level, Moves, ProvenLevel, Route, Stage, Tile};

/// The fewest columns in a frame.
const NARROWEST: i32 = 13;
/// A route that goes back by so many columns has turned.
const TURNED: i32 = 12;
/// The most rows of a frame over its stretch of the route, and under it.
const ABOVE: i32 = 14;
const BELOW: i32 = 9;
/// Another storey keeps so many rows over its route, and so many under it.
const ITS_HEADROOM: i32 = 6;
const ITS_GROUND: i32 = 3;
/// A room's sky may reach so many rows over the top of the level, and its ground so many under the bottom.
const OVERHANG: (i32, i32) = (5, 1);
/// Alternatives to offer, and tries at them.
const WANTED: usize = 3;
const TRIES: u32 = 9;

/// A stretch of the route, and the free cells round it.
struct Slot {
    entry: Cell,
    exit: Cell,
    area: Area,
    /// How far along the route it begins, and ends.
    shares: (f64, f64),
}

/// Cuts some places of a route wherever it turns back.
fn one_way_stretches(cells: &[Cell], places: std::ops::Range<usize>) -> Vec<std::ops::Range<usize>> {
    let (mut stretches, mut first, mut furthest) = (Vec::new(), places.start, places.start);
    for place in places.clone() {
        let (gone, back) = (cells[furthest].x - cells[first].x, cells[furthest].x - cells[place].x);
        if gone.abs() >= TURNED && back * gone.signum() >= TURNED {
            stretches.push(first..furthest + 1);
            (first, furthest) = (furthest, place);
        } else if (cells[place].x - cells[first].x).abs() > gone.abs() {
            furthest = place;
        }
    }
    stretches.push(first..furthest + 1);
    stretches
}

fn slots(level: &Level, free: &dyn Fn(Cell) -> bool) -> Vec<Slot> {
    let mut winding = level.clone();
    winding.rules.touch_goal = true;
    winding.goal =
        if level.rules.touch_goal { level.goal } else { level.standing_place(level.goal.x).unwrap_or(level.goal) };
    let (cells, marks) = (Route::of(&winding).cells, level.landmarks().chain(level.keys()).collect::<Vec<_>>());
    let is_free = |at: Cell| {
        let is_of_the_plot = matches!(level.tile(at.x, at.y), Tile::Lock | Tile::Latent | Tile::Exit);
        level.contains(at.x, at.y)
            && free(at)
            && !is_of_the_plot
            && marks.iter().all(|&mark| !Area::row(mark, 1).grown(1).contains(at))
    };
    let (mut stretches, mut first) = (Vec::new(), 0);
    for run in cells.chunk_by(|&one, &other| is_free(one) == is_free(other)) {
        stretches
            .extend(is_free(run[0]).then(|| one_way_stretches(&cells, first..first + run.len())).into_iter().flatten());
        first += run.len();
    }
    let mut slots = Vec::<Slot>::new();
    for mut places in stretches {
        let stands = |place: &usize| {
            let Cell { x, y } = cells[*place];
            (-1..=1).all(|on| level.tile(x + on, y + 1).is_safe_floor() && !level.tile(x + on, y).is_water())
                && is_free(Cell::new(x, y + 1))
        };
        let Some((first, last)) = places.find(stands).zip(places.rfind(stands)) else { continue };
        let (entry, exit) = (cells[first], cells[last]);
        let mut area = Area::row(entry, 1).joined(Area::row(exit, 1));
        let others: Vec<_> = cells[..first]
            .iter()
            .chain(&cells[last + 1..])
            .filter(|at| (area.first.x + 2..area.last.x - 1).contains(&at.x))
            .collect();
        let is_open = |y: i32| {
            let row = Area::new(area.columns(), y..=y);
            row.cells().all(is_free)
                && others.iter().all(|at| !(at.y - ITS_HEADROOM..=at.y + ITS_GROUND).contains(&y))
                && slots.iter().all(|other| !other.area.overlaps(row))
        };
        let up = (1..=ABOVE).take_while(|up| is_open(area.first.y - up)).count() as i32;
        let down = (1..=BELOW).take_while(|down| is_open(area.last.y + down)).count() as i32;
        if area.columns().count() as i32 >= NARROWEST && (area.first.y..=area.last.y).all(is_open) {
            area = Area::new(area.columns(), area.first.y - up..=area.last.y + down);
            let share = |place: usize| place as f64 / cells.len() as f64;
            slots.push(Slot { entry, exit, area, shares: (share(first), share(last)) });
        }
    }
    slots
}

impl Slot {
    fn frame(&self, level: &Level) -> Frame {
        let Area { mut first, mut last } = self.area;
        first.y -= if first.y == 0 { OVERHANG.0 } else { 0 };
        last.y += if last.y == level.height() - 1 { OVERHANG.1 } else { -1 };
        let back = Cell::new(-self.entry.x, -self.entry.y);
        let notes = level.notes().filter(|note| self.area.contains(note.at())).count();
        Frame { area: Area { first, last }.shifted(back), exit: self.exit.shifted(back), notes }
    }

    /// Evolves rooms for it, and puts them in the level. Says whether any would fit.
    fn fill(
        &self,
        level: &mut Level,
        request: &Request,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<bool, GenerateError> {
        let (frame, target) = (self.frame(level), request.target());
        let mut plan = ExpeditionPlan::new(request, dice).within(level, frame);
        plan.target = Target::sampled(4, |share| target.at(self.shares.0 + share * (self.shares.1 - self.shares.0)));
        let judge = Judge::new(&plan);
        let mut run = Evolution::new(&judge, settings(&plan), dice.fork(), Vec::new());
        while !run.is_over() {
            progress.check()?;
            run.advance(&judge);
        }
        let Some(best) = run.feasible().first().map(|best| &best.genome) else { return Ok(false) };
        let layout = Layout::of(best, &judge.builder);
        let plots: Vec<_> = layout.stops.iter().map(|stop| stop.plot.clone()).collect();
        let Some(Landscape { level: mut rooms, shift }) = Landscape::round(&plots, Surroundings::None, true, dice)
        else {
            return Ok(false);
        };
        as_judged(&plan, best, &layout).into_iter().for_each(|thing| thing.shifted(shift).add_to(&mut rooms));
        for at in plots.iter().filter_map(|plot| Some(plot.room.note?.shifted(plot.corner))).take(frame.notes) {
            rooms.add_device(device("note", at.shifted(shift), &[]));
        }
        self.replace(level, &rooms, Cell::new(self.entry.x - shift.x, self.entry.y - shift.y));
        Ok(true)
    }

    /// The rooms' top and bottom rows go on to the slot's. A pit that has more of the level under it ends in spikes.
    fn replace(&self, level: &mut Level, rooms: &Level, corner: Cell) {
        level.scenery.sights.retain(|sight| !self.area.contains(sight.0));
        let mut filled = level.clone();
        for at in self.area.cells() {
            let (x, y) = (at.x - corner.x, at.y - corner.y);
            let tile = rooms.tile(x, y.clamp(0, rooms.height() - 1));
            let is_a_bed = at.y == self.area.last.y && at.y < level.height() - 1 && !tile.is_solid();
            filled.set(at.x, at.y, if is_a_bed { Tile::Spikes } else { tile });
            filled.set_enemy(at, rooms.enemy(Cell::new(x, y)));
            filled.remove_device(at);
            rooms.device(Cell::new(x, y)).into_iter().for_each(|device| filled.add_device(device.moved_to(at)));
        }
        *level = filled;
    }
}

/// Up to three proven versions of a level that differ from it only in cells that are `free`.
pub(in crate::generator) fn versions(
    level: &Level,
    free: &dyn Fn(Cell) -> bool,
    request: &Request,
    progress: &Progress,
) -> Result<Vec<ProvenLevel>, GenerateError> {
    let slots = slots(level, free);
    if slots.is_empty() {
        return Err(GenerateError::Invalid(format!(
            "there is no room: select or unlock at least {NARROWEST} columns of the way, with a floor at each end and the \
             rows over it, away from the start, the goal and any checkpoint"
        )));
    }
    let (dice, mut found) = (&mut Dice::new(request.seed, "revision"), Vec::<ProvenLevel>::new());
    let had_its_notes =
        level.notes().next().is_some() && prove_eased(Stage::new(level.clone()), (true, false), progress)?.is_some();
    for attempt in 0..TRIES {
        progress.report((found.len() as f64 / WANTED as f64).max(f64::from(attempt) / f64::from(TRIES)))?;
        // The seed picks the idea, so each version gets its own.
        let (seed, moves): (_, Moves) = (dice.range(0..=i32::MAX - 1) as u64, level.rules.moves);
        let (theme, shape) = (Some(level.theme), Some(RouteShape::CrossCountry));
        let request = Request { seed, theme, shape, moves: Some(moves), ..request.clone() };
        let (mut version, mut is_new) = (level.clone(), false);
        for slot in &slots {
            is_new |= slot.fill(&mut version, &request, dice, progress)?;
        }
        if is_new && found.iter().all(|other| *other.level() != version) {
            found.extend(prove_eased(Stage::new(version), (had_its_notes, false), progress)?);
        }
        if found.len() == WANTED {
            break;
        }
    }
    if found.is_empty() {
        return Err(GenerateError::Unmet(vec![
            "traversable (can the parts that stay be won, and is there room over the way?)".to_owned(),
        ]));
    }
    Ok(found)
}
