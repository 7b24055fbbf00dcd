//! New genomes. A draft is a random walk that leans towards its shape.

use upbeat_evolve::Dice;

use super::choosing::Chooser;
use super::judging::Judge;
use super::pieces::PieceRole;
use super::rooms::{Fit, HALL_WIDTH, LEAST_TURN, bar_columns};
use super::shape::{FloorPlan, RouteShape};
use super::space::{Approach, Form, Genome, Space};

/// The places that are left for an ending, and those that a draft goes with no trail.
const ENDING: i32 = 30;
const BETWEEN_TRAILS: std::ops::RangeInclusive<i32> = 15..=65;

/// Something that a draft is to have at some point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Errand {
    Lesson,
    Secret,
    Fork,
    Loop,
    Centrepiece(PieceRole),
    Key,
    Dive,
    Surface,
    Voyage,
}

struct Draft<'a> {
    judge: &'a Judge<'a>,
    dice: &'a mut Dice,
    spaces: Vec<Space>,
    approach: Approach,
    is_taught: bool,
    /// The places so far, and the one at which a trail is due.
    places: i32,
    trail_due: i32,
    /// The columns of this storey, and those at which it turns.
    columns: i32,
    turn_due: i32,
}

impl Draft<'_> {
    fn choose<T>(&mut self, choice: impl FnOnce(&Chooser, &mut Dice) -> T) -> T {
        let Self { judge, approach, is_taught, .. } = *self;
        let share = f64::from(self.places) / f64::from(judge.plan.length);
        choice(&Chooser { plan: judge.plan, others: &self.spaces, approach, share, is_taught }, self.dice)
    }

    fn add(&mut self, choice: impl FnOnce(&Chooser, &mut Dice) -> Option<Space>) {
        /// About the places of a shaft that turns, or of a hall, whose sizes only the layout knows.
        const A_PIVOT: i32 = 28;
        let Some(space) = self.choose(choice) else { return };
        let (places, columns) = match space.form {
            Form::Shaft { turns: true, .. } | Form::Trapdoor { .. } => (A_PIVOT, -self.columns),
            Form::Hall => (HALL_WIDTH, -self.columns),
            Form::Trail { width, .. } | Form::Voyage { width } => (width * 9 / 8, width),
            _ => {
                let room = self.judge.builder.room(&space, self.approach, Fit::default());
                (room.length, room.level.width())
            }
        };
        (self.places, self.columns) = (self.places + places, self.columns + columns);
        if space.is_a_trail() {
            self.trail_due = self.places + self.dice.range(BETWEEN_TRAILS);
        }
        self.is_taught |= space.role() == Some(PieceRole::Lesson);
        self.approach = space.departure(self.approach);
        self.spaces.push(space);
    }

    fn add_a_scene(&mut self) {
        self.add(|chooser, dice| Some(chooser.scene(dice)));
        self.add_a_trail_if_due();
    }

    fn add_a_trail_if_due(&mut self) {
        if self.places >= self.trail_due {
            self.add(|chooser, dice| Some(chooser.trail(dice)));
        }
    }

    /// The columns that a storey runs for. Those of a long level are longer, or it would be too tall.
    fn storey(&mut self) -> i32 {
        let length = self.judge.plan.length;
        match self.judge.plan.shape {
            _ if matches!(self.judge.plan.floor_plan, FloorPlan::Lakes | FloorPlan::Mountainside) => i32::MAX,
            RouteShape::Tower | RouteShape::Descent => self.dice.range(8..=45) + (length - 500).max(0) / 5,
            RouteShape::Flooded => self.dice.range(length / 8..=length / 3),
            RouteShape::Cavern => self.dice.range(length / 6..=length),
            RouteShape::CrossCountry => self.dice.range(length / 3..=3 * length),
            _ => i32::MAX,
        }
    }

    fn turn_if_due(&mut self) {
        if self.columns >= self.turn_due {
            let way = match self.judge.plan.shape {
                RouteShape::Tower => 1,
                _ if self.judge.plan.floor_plan == FloorPlan::Upwelling => 1,
                RouteShape::CrossCountry => self.dice.pick(&[-1, 1, 1]),
                _ => -1,
            };
            self.add(|chooser, dice| Some(chooser.shaft(way, true, chooser.approach.is_wet, dice)));
            self.turn_due = self.storey();
        }
    }

    fn fetch_a_key(&mut self) {
        let way = if self.judge.plan.floor_plan == FloorPlan::HomeBelow { -1 } else { 1 };
        let form = Form::Shaft { rise: way * LEAST_TURN, turns: true, ends_wet: false, has_key: true };
        self.add(|chooser, dice| Some(chooser.space(form, dice)));
    }

    /// Past a hall, up for its key, and back over the same columns.
    fn go_round_a_loop(&mut self) {
        /// About the columns of a scene.
        const A_SCENE: i32 = 34;
        self.add(|chooser, dice| Some(chooser.space(Form::Hall, dice)));
        let out = self.dice.range(45..=75);
        while self.columns < out {
            self.add(|chooser, dice| Some(chooser.level_scene(dice)));
            self.add_a_trail_if_due();
        }
        let out = self.columns;
        self.fetch_a_key();
        while self.columns + A_SCENE < out {
            self.add(|chooser, dice| Some(chooser.level_scene(dice)));
        }
        self.add(|chooser, dice| Some(chooser.trail(dice)));
        self.add(|chooser, dice| Some(chooser.space(Form::Trapdoor { turns: dice.chance(0.3) }, dice)));
    }

    fn run(&mut self, errand: Errand) {
        let is_wet = self.approach.is_wet;
        match errand {
            Errand::Lesson => self.add(|chooser, dice| chooser.piece(&[PieceRole::Lesson], dice)),
            Errand::Secret => self.add(|chooser, dice| chooser.piece(&[PieceRole::Secret], dice)),
            Errand::Fork => self.add(|chooser, dice| Some(chooser.fork(dice))),
            Errand::Loop => self.go_round_a_loop(),
            Errand::Centrepiece(role) => self.add(|chooser, dice| chooser.piece(&[role], dice)),
            Errand::Key => self.fetch_a_key(),
            Errand::Dive | Errand::Surface => {
                self.add(|chooser, dice| Some(chooser.shaft(if is_wet { 1 } else { -1 }, false, !is_wet, dice)));
            }
            Errand::Voyage => {
                self.add(|chooser, dice| Some(chooser.voyage(dice)));
                self.trail_due = 0;
            }
        }
        self.add_a_trail_if_due();
    }

    /// Each with the share of the way at which it is due, the last first.
    fn errands(&mut self) -> Vec<(f64, Errand)> {
        let (plan, dice) = (self.judge.plan, &mut *self.dice);
        let mut at = |from: f64, to: f64, errand| (from + (to - from) * dice.unit(), errand);
        let early = (60.0 / f64::from(plan.length)).min(0.2);
        let mut errands = Vec::from_iter(plan.featured_move.map(|_| at(-early, early, Errand::Lesson)));
        errands.extend((0..self.judge.secrets_wanted()).map(|_| at(0.05, 0.9, Errand::Secret)));
        errands.extend((0..plan.forks * (1 + plan.length as usize / 700)).map(|_| at(0.1, 0.9, Errand::Fork)));
        if let Some((role, count)) = plan.centrepieces() {
            let share = |number: usize| 0.1 + 0.65 * number as f64 / count as f64;
            errands.extend((0..count).map(|number| at(share(number), share(number + 1), Errand::Centrepiece(role))));
        }
        let voyages = 0..plan.voyages;
        match plan.floor_plan {
            FloorPlan::Hall => errands.push(at(0.15, 0.45, Errand::Loop)),
            FloorPlan::HomeAbove | FloorPlan::HomeBelow => errands.push(at(0.45, 0.55, Errand::Key)),
            FloorPlan::Plunge | FloorPlan::Upwelling => {
                errands.extend([at(0.05, 0.25, Errand::Dive), at(0.68, 0.88, Errand::Surface)]);
            }
            FloorPlan::Sumps => {
                errands.extend([at(0.05, 0.15, Errand::Dive), at(0.3, 0.42, Errand::Surface)]);
                errands.extend([at(0.52, 0.6, Errand::Dive), at(0.82, 0.9, Errand::Surface)]);
            }
            FloorPlan::LongRide | FloorPlan::Crossings => {
                errands.extend(voyages.map(|_| at(0.1, 0.8, Errand::Voyage)));
            }
            _ => {}
        }
        if plan.floor_plan == FloorPlan::LongRide {
            let is_on_a_raft = |errand: Errand| matches!(errand, Errand::Voyage | Errand::Centrepiece(_));
            // They come one straight after another, in the order that they had.
            errands.iter_mut().filter(|it| is_on_a_raft(it.1)).for_each(|it| it.0 = 0.3 + it.0 / 100.0);
        }
        errands.sort_by(|one, other| other.0.total_cmp(&one.0));
        errands
    }

    /// Goes on for so many places, and until every errand is run.
    fn wander(&mut self, places: i32) {
        let mut errands = self.errands();
        while self.places < places || !errands.is_empty() {
            let (share, is_wet) = (f64::from(self.places) / f64::from(places.max(1)), self.approach.is_wet);
            match errands.iter().rposition(|&(due, errand)| due <= share && (!is_wet || errand == Errand::Surface)) {
                Some(number) => self.run(errands.remove(number).1),
                None => self.add_a_scene(),
            }
            if self.places < places {
                self.turn_if_due();
            }
        }
    }
}

pub(super) fn draft(judge: &Judge, dice: &mut Dice) -> Genome {
    let plan = judge.plan;
    let approach = Approach { heading: plan.heading, is_wet: false };
    let is_taught = plan.frame.is_some();
    let mut draft = Draft {
        judge,
        dice,
        spaces: Vec::new(),
        approach,
        is_taught,
        places: 0,
        trail_due: 0,
        columns: 0,
        turn_due: 0,
    };
    (draft.turn_due, draft.trail_due) = (draft.storey(), draft.dice.range(0..=50));
    if let Some(frame) = plan.frame {
        let columns = draft.dice.range(0..=frame.exit.x.abs() - 20);
        while draft.columns < columns || (draft.spaces.is_empty() && draft.dice.chance(0.7)) {
            draft.add_a_scene();
        }
        draft.add(|chooser, dice| Some(chooser.shaft(1, false, false, dice)));
        draft.add(|chooser, dice| Some(chooser.trail(dice)));
    } else if plan.shape == RouteShape::Music {
        (0..(plan.length * 7 / 8 / bar_columns(plan.tempo)).max(3))
            .for_each(|_| draft.add(|chooser, dice| Some(chooser.bars(dice))));
        draft.add(|chooser, dice| chooser.piece(&[PieceRole::Finale], dice));
    } else {
        draft.add(|chooser, dice| chooser.piece(&[PieceRole::Opening], dice).or_else(|| Some(chooser.trail(dice))));
        draft.add_a_trail_if_due();
        draft.wander(plan.length - 2 * ENDING);
        draft.add(|chooser, dice| chooser.piece(&[PieceRole::Ending], dice).or_else(|| Some(chooser.trail(dice))));
    }
    Genome { spaces: draft.spaces, weakest: 0 }
}
