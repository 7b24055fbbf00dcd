//! Where each room of a genome lies. This is a repair of tier 1: a shaft that turns grows until the next storey is clear,
//! and the passage that closes a loop is as long as it must be. What still overlaps, or cannot close, is a fault.

use std::rc::Rc;

use super::landscape::{Cover, FOUNDATION, Plot};
use super::plan::Frame;
use super::room::Room;
use super::rooms::{Builder, Fit, HALL_WIDTH, LEAST_TURN, NARROWEST_TRAIL};
use super::space::{Approach, Form, Genome, Space};
use crate::cell::Area;
use crate::{Cell, Move};

/// The most rows that a shaft grows to.
const TALLEST_SHAFT: i32 = 36;
/// What is kept clear for the shaft that ends a storey: its columns, and its rows over and under the door.
const SHAFT_FOOT: (i32, i32, i32) = (13, 5, 2);
/// The fewest rows from a hall's floor up to the way back in, and the same for a hero who can jump again in the air.
const LEAST_BALCONY: i32 = 9;
const LEAST_BALCONY_WITH_THE_BELL: i32 = 12;
/// A trail takes so many columns for each row that it rises. Where a frame leaves fewer, a shaft is used.
const COLUMNS_FOR_A_RISE: i32 = 3;
const LEAST_SHAFT: i32 = 5;

/// A room on the route.
#[derive(Clone)]
pub(super) struct Stop {
    pub plot: Plot,
    /// The number of its space.
    pub space: usize,
    pub heading: i32,
    pub is_wet: bool,
    /// How many times the route has turned before it.
    pub storey: u32,
    /// The place at which it is entered.
    pub place: i32,
}

pub(super) struct Layout {
    pub stops: Vec<Stop>,
    /// The places of the whole route.
    pub length: i32,
    /// The number of each space that is at fault, once for each fault.
    pub faults: Vec<usize>,
}

/// A layout in the making.
struct Turtle<'a> {
    builder: &'a Builder<'a>,
    spaces: &'a [Space],
    layout: Layout,
    /// The cell in which the next room is entered.
    door: Cell,
    approach: Approach,
    storey: u32,
    /// The number of the stop whose trapdoor is still locked.
    hall: Option<usize>,
}

/// Some rooms in a row, each with the number of its space.
type Run = Vec<(usize, Rc<Room>, Approach)>;

fn is_a_pivot(space: &Space) -> bool {
    matches!(space.form, Form::Shaft { turns: true, .. } | Form::Trapdoor { .. })
}

fn plot_at(room: Rc<Room>, door: Cell) -> Plot {
    Plot { corner: Cell::new(door.x - room.level.start.x, door.y - room.level.start.y), room, cover: Cover::Open }
}

/// What no other storey may come into.
fn claim(area: Area) -> Area {
    Area { last: area.last.down(FOUNDATION), ..area }
}

fn collide(one: Area, other: Area) -> bool {
    Area::new(one.first.x - 1..=one.last.x + 1, one.first.y..=one.last.y + FOUNDATION).overlaps(claim(other))
}

impl Layout {
    pub fn of(genome: &Genome, builder: &Builder) -> Self {
        let layout = Self { stops: Vec::with_capacity(genome.spaces.len()), length: 0, faults: Vec::new() };
        let (spaces, approach) = (&genome.spaces[..], Approach { heading: builder.plan.heading, is_wet: false });
        let mut turtle = Turtle { builder, spaces, layout, door: Cell::default(), approach, storey: 0, hall: None };
        let first = turtle.run_from(0, approach, turtle.door);
        let mut next = turtle.end_of_the_run(0);
        turtle.lay(first);
        while next < spaces.len() {
            turtle.pivot(next);
            next = turtle.end_of_the_run(next + 1);
        }
        if let Some(hall) = turtle.hall {
            turtle.layout.faults.push(turtle.layout.stops[hall].space);
        }
        turtle.layout
    }

    /// The stop that a place is in.
    pub fn stop_at(&self, place: i32) -> &Stop {
        &self.stops[self.stops.partition_point(|stop| stop.place <= place).max(1) - 1]
    }

    /// The rows from its highest door to its lowest.
    pub fn span(&self) -> i32 {
        let rows = self.stops.iter().map(|stop| stop.plot.exit().y);
        rows.clone().fold(0, i32::max) - rows.fold(0, i32::min)
    }

    /// The share of its sideways travel that is to the left.
    pub fn leftness(&self) -> f64 {
        let across = self.stops.iter().map(|stop| stop.plot.exit().x - stop.plot.entry().x);
        f64::from(-across.clone().filter(|&it| it < 0).sum::<i32>())
            / f64::from(across.map(i32::abs).sum::<i32>().max(1))
    }
}

impl Turtle<'_> {
    fn end_of_the_run(&self, first: usize) -> usize {
        first + self.spaces[first..].iter().take_while(|space| !is_a_pivot(space)).count()
    }

    /// The rooms from a space up to the next pivot, if the first is entered in this cell.
    fn run_from(&mut self, first: usize, mut approach: Approach, mut door: Cell) -> Run {
        let (end, mut run) = (self.end_of_the_run(first), Run::new());
        let hall = self.hall.map(|hall| self.layout.stops[hall].plot.entry());
        let closes_a_loop = matches!(self.spaces.get(end), Some(Space { form: Form::Trapdoor { .. }, .. }));
        for (number, space) in self.spaces.iter().enumerate().take(end).skip(first) {
            let fitted = match (self.builder.plan.frame, hall) {
                (Some(frame), _) => self.fitted_to(frame, number, door),
                (_, Some(hall)) if closes_a_loop && number + 1 == end => {
                    let width = (hall.x - door.x) * approach.heading - HALL_WIDTH + 1;
                    Some(Form::Trail {
                        width,
                        rise: 0,
                        pits: if let Form::Trail { pits, .. } = space.form { pits } else { 0 },
                    })
                }
                _ => Some(space.form.clone()),
            };
            let Some(mut form) = fitted else { continue };
            if let Form::Trail { width, .. } = &mut form
                && *width < NARROWEST_TRAIL
            {
                self.layout.faults.push(number.saturating_sub(1));
                *width = NARROWEST_TRAIL;
            }
            let fit = if form == Form::Hall { Fit { up: LEAST_BALCONY, down: LEAST_TURN } } else { Fit::default() };
            let room = self.builder.room(&Space { form, ..*space }, approach, fit);
            door = plot_at(room.clone(), door).exit().shifted(Cell::new(approach.heading, 0));
            run.push((number, room, approach));
            approach = space.departure(approach);
        }
        run
    }

    /// In a frame the last two spaces, a shaft and a trail, make up what is left to the way out. The shaft may be idle.
    fn fitted_to(&self, frame: Frame, number: usize, door: Cell) -> Option<Form> {
        let (width, rise) = ((frame.exit.x - door.x) * self.builder.plan.heading + 1, door.y - frame.exit.y);
        match (self.spaces.len() - number, &self.spaces[number].form) {
            (2, _) if rise.abs() < LEAST_SHAFT || rise.abs() * COLUMNS_FOR_A_RISE <= width => None,
            (2, _) => Some(Form::Shaft { rise, turns: false, ends_wet: false, has_key: false }),
            (1, &Form::Trail { pits, .. }) => Some(Form::Trail { width, rise, pits }),
            (_, form) => Some(form.clone()),
        }
    }

    fn lay(&mut self, run: Run) {
        for (number, room, approach) in run {
            if self.spaces[number].form == Form::Hall && self.hall.replace(self.layout.stops.len()).is_some() {
                self.layout.faults.push(number);
            }
            self.place(number, room, approach);
        }
    }

    fn place(&mut self, number: usize, room: Rc<Room>, approach: Approach) {
        let (plot, space, stops) = (plot_at(room, self.door), &self.spaces[number], &self.layout.stops);
        // The rooms of one run are side by side, and so are a hall and the ends of its loop.
        let others = stops.iter().rev().skip(1).filter(|stop| stop.storey < self.storey || is_a_pivot(space));
        let is_next_door = |stop: &&Stop| self.spaces[stop.space].form == Form::Hall;
        let overlaps = others.into_iter().any(|stop| match is_next_door(&stop) {
            true => claim(stop.plot.area()).overlaps(claim(plot.area())),
            false => collide(stop.plot.area(), plot.area()),
        });
        if !plot.room.is_sound || overlaps {
            self.layout.faults.push(number);
        }
        self.approach = space.departure(approach);
        self.door = plot.exit().shifted(Cell::new(self.approach.heading, 0));
        let (place, Approach { heading, is_wet }) = (self.layout.length, approach);
        self.layout.length += plot.room.length;
        self.layout.stops.push(Stop { plot, space: number, heading, is_wet, storey: self.storey, place });
    }

    /// The fewest rows, from so many on, by which a run must be raised or lowered to be clear of all that is laid.
    fn clearance(&self, run: &Run, mut door: Cell, least: i32, except: Option<usize>) -> i32 {
        let mut areas = Vec::with_capacity(run.len() + 1);
        for (_, room, approach) in run {
            let plot = plot_at(room.clone(), door);
            door = plot.exit().shifted(Cell::new(approach.heading, 0));
            areas.push(plot.area());
        }
        let goes_on = |(number, ..): &&(usize, _, _)| {
            matches!(self.spaces.get(number + 1), Some(Space { form: Form::Shaft { .. }, .. }))
        };
        if let Some((_, _, Approach { heading, .. })) = run.last().filter(goes_on) {
            let (far, (_, over, under)) = (door.x + heading * SHAFT_FOOT.0, SHAFT_FOOT);
            areas.push(Area::new(door.x.min(far)..=door.x.max(far), door.y - over..=door.y + under));
        }
        let laid = self.layout.stops.iter().enumerate().filter(|(number, _)| Some(*number) != except);
        let laid: Vec<_> = laid.map(|(_, stop)| stop.plot.area()).collect();
        let mut rise = least;
        while rise.abs() < TALLEST_SHAFT {
            let pairs = areas
                .iter()
                .map(|area| area.shifted(Cell::new(0, -rise)))
                .flat_map(|new| laid.iter().map(move |&old| (new, old)));
            let needed = |(new, old): (Area, Area)| {
                1 + if least > 0 { claim(new).last.y - old.first.y } else { claim(old).last.y - new.first.y }
            };
            let Some(rows) = pairs.filter(|&(new, old)| collide(new, old)).map(needed).max() else { break };
            rise += rows * least.signum();
        }
        rise.clamp(-TALLEST_SHAFT, TALLEST_SHAFT)
    }

    /// Lays a shaft that turns, or goes through a hall's trapdoor; and then the run after that.
    fn pivot(&mut self, number: usize) {
        let (space, approach) = (&self.spaces[number], self.approach);
        let onward = space.departure(approach);
        match space.form {
            Form::Shaft { rise, ends_wet, has_key, .. } => {
                let door = self.door.shifted(Cell::new(onward.heading, 0));
                let run = self.run_from(number + 1, onward, door);
                let rise = self.clearance(&run, door, rise.abs().max(LEAST_TURN) * rise.signum(), self.hall);
                let form = Form::Shaft { rise, turns: true, ends_wet, has_key };
                self.place(number, self.builder.room(&Space { form, ..*space }, approach, Fit::default()), approach);
                self.storey += 1;
                self.lay(run);
            }
            _ => self.go_through_the_trapdoor(number),
        }
    }

    fn go_through_the_trapdoor(&mut self, number: usize) {
        let (space, onward) = (&self.spaces[number], self.spaces[number].departure(self.approach));
        let Some(hall) = self.hall.take() else { return self.layout.faults.push(number) };
        let Stop { heading, space: hall_space, .. } = self.layout.stops[hall];
        let (entry, far) = (self.layout.stops[hall].plot.entry(), self.layout.stops[hall].plot.exit());
        let door = if onward.heading == heading { far } else { entry }.shifted(Cell::new(onward.heading, 0));
        let (run, up) = (self.run_from(number + 1, onward, door), entry.y - self.door.y);
        let down = -self.clearance(&run, door, -LEAST_TURN, Some(hall));
        let has_the_bell = self.builder.plan.rules.moves.has(Move::Ring);
        let least_up = if has_the_bell { LEAST_BALCONY_WITH_THE_BELL } else { LEAST_BALCONY };
        let fit = Fit { up: up.max(least_up), down };
        let plot = plot_at(self.builder.room(space, Approach { heading, is_wet: false }, fit), entry);
        let others = self.layout.stops.iter().enumerate().filter(|(other, _)| *other != hall);
        let overlaps = others.into_iter().any(|(_, stop)| claim(stop.plot.area()).overlaps(claim(plot.area())));
        if overlaps
            || up < least_up
            || self.door.x != far.x
            || self.approach != (Approach { heading: -heading, is_wet: false })
        {
            self.layout.faults.push(hall_space);
        }
        self.layout.stops[hall].plot = plot;
        self.layout.length += up + down + HALL_WIDTH;
        (self.door, self.approach, self.storey) = (door.down(down), onward, self.storey + 1);
        self.lay(run);
    }
}
