//! How routes are bred. A change to one space moves all that comes after it, so a small one can give a new outline.

use upbeat_evolve::{Dice, Problem, Score};

use super::choosing::{Chooser, VOYAGE_WIDTHS};
use super::counts;
use super::drafting::draft;
use super::judging::Judge;
use super::pieces::PieceRole;
use super::shape::{FloorPlan, RouteShape};
use super::space::{BEATS, Beat, Form, Genome, HOTTEST, Space};

/// The chance that a change is made at the weakest space or beside it, and that one goes to meet a count.
const AT_THE_WEAKEST: f64 = 0.6;
const COUNTING: f64 = 0.4;
/// The most columns that a piece is stretched by.
const MOST_STRETCH: i32 = 4;

impl Problem for Judge<'_> {
    type Genome = Genome;

    fn create(&self, dice: &mut Dice) -> Genome {
        draft(self, dice)
    }

    fn mutate(&self, genome: &mut Genome, dice: &mut Dice) {
        let last = genome.spaces.len() as i32 - 1;
        let near = (genome.weakest as i32 + dice.pick(&[-1, 0, 0, 0, 1])).clamp(0, last);
        let number = if dice.chance(AT_THE_WEAKEST) { near } else { dice.range(0..=last) } as usize;
        let (old, approach) = (genome.spaces.clone(), genome.approach_to(number, self.plan.heading));
        let is_taught =
            self.plan.frame.is_some() || old[..number].iter().any(|space| space.role() == Some(PieceRole::Lesson));
        let chooser =
            Chooser { plan: self.plan, others: &old, approach, share: number as f64 / old.len() as f64, is_taught };
        let is_inside = self.inner_spaces(genome).contains(&number);
        if is_inside
            && self.plan.has_counts()
            && dice.chance(COUNTING)
            && let Some(form) = counts::wanted_form(self.plan, dice)
        {
            let space = Space { is_netted: false, ..chooser.space(form, dice) };
            let replaced = usize::from(dice.chance(0.5) && (old[number].is_a_scene() || old[number].is_a_trail()));
            genome.spaces.splice(number..number + replaced, [space]);
            return;
        }
        match dice.weighted(&[3.0, 4.0, 4.0]) {
            0 if is_inside => self.rearrange(genome, number, &chooser, dice),
            1 => genome.spaces[number] = replaced(&old[number], &chooser, dice),
            _ => adjust(&mut genome.spaces[number], &chooser, dice),
        }
    }

    /// The mother's route up to some space, and the father's from about as far along, if he comes to it the same way.
    fn cross(&self, mother: &Genome, father: &Genome, dice: &mut Dice) -> Genome {
        let cut = dice.range(1..=mother.spaces.len() as i32 - 1) as usize;
        let state = |genome: &Genome, number: usize| {
            let count = |test: fn(&Space) -> bool| genome.spaces[..number].iter().filter(|space| test(space)).count();
            let stage = count(|space| is_of_the_plot(space) || space.role() == Some(PieceRole::Lesson));
            (genome.approach_to(number, self.plan.heading), stage)
        };
        let (wanted, about) = (state(mother, cut), cut * father.spaces.len() / mother.spaces.len());
        let cuts =
            self.inner_spaces(father).filter(|number| number.abs_diff(about) <= 2 && state(father, *number) == wanted);
        let from =
            cuts.min_by_key(|number| number.abs_diff(about)).filter(|_| self.inner_spaces(mother).contains(&cut));
        let spaces =
            from.map_or_else(|| mother.spaces.clone(), |from| [&mother.spaces[..cut], &father.spaces[from..]].concat());
        Genome { weakest: mother.weakest.min(spaces.len() - 1), spaces }
    }

    fn assess(&self, genome: &mut Genome) -> Score {
        // A run to the music begins with a bar in which to find the beat, and one in which a miss costs nothing.
        if let Some(Space { form: Form::Bars(beats), is_quiet, .. }) = genome.spaces.first_mut() {
            beats[..BEATS / 2].fill(Beat::Run);
            beats.iter_mut().filter(|beat| **beat != Beat::Run).for_each(|beat| *beat = Beat::Hop);
            *is_quiet = true;
        }
        self.score(genome)
    }
}

/// Whether it belongs to the fetching of a key.
fn is_of_the_plot(space: &Space) -> bool {
    matches!(space.form, Form::Hall | Form::Trapdoor { .. } | Form::Shaft { has_key: true, .. })
        || space.role() == Some(PieceRole::Vault)
}

impl Judge<'_> {
    /// The spaces that another may be put before: all but the opening, and the trail that closes a frame.
    fn inner_spaces(&self, genome: &Genome) -> std::ops::Range<usize> {
        if self.plan.frame.is_some() { 0..genome.spaces.len() - 1 } else { 1..genome.spaces.len() }
    }

    /// Puts a space in before one, takes that one out, or moves it.
    fn rearrange(&self, genome: &mut Genome, number: usize, chooser: &Chooser, dice: &mut Dice) {
        let (space, inner, is_wet) = (&genome.spaces[number], self.inner_spaces(genome), chooser.approach.is_wet);
        let is_loose = number + 1 < inner.end && !is_of_the_plot(space);
        let closes_a_loop = |space: &Space| matches!(space.form, Form::Trapdoor { .. });
        if self.plan.shape == RouteShape::Music {
            let other = dice.index(genome.spaces.len() - 1);
            return match dice.index(4) {
                0 => genome.spaces.insert(number, chooser.bars(dice)),
                1 if is_loose => drop(genome.spaces.remove(number)),
                _ if is_loose => genome.spaces.swap(number, other),
                _ => {}
            };
        } else if closes_a_loop(space) || genome.spaces.get(number + 1).is_some_and(closes_a_loop) && dice.chance(0.5) {
            return;
        }
        let may_turn = self.plan.frame.is_none()
            && !matches!(self.plan.shape, RouteShape::Chase | RouteShape::ThereAndBack)
            && !matches!(self.plan.floor_plan, FloorPlan::Lakes | FloorPlan::Mountainside);
        let way = match self.plan.shape {
            RouteShape::Tower => 1,
            RouteShape::Descent => -1,
            _ => dice.pick(&[-1, 1]),
        };
        let new = match dice.weighted(&[4.0, 3.0, 2.0, 2.0, 1.0, 0.7, 0.7]) {
            0 if is_loose && space.departure(chooser.approach).is_wet == is_wet => {
                return drop(genome.spaces.remove(number));
            }
            1 if is_loose => {
                let (moved, to) =
                    (genome.spaces.remove(number), number as i32 + dice.pick(&[-3, -2, -1, -1, 1, 1, 2, 3]));
                return genome.spaces.insert(to.clamp(inner.start as i32, inner.end as i32 - 2) as usize, moved);
            }
            2 => Some(chooser.scene(dice)),
            4 => Some(chooser.shaft(way, may_turn && dice.chance(0.5), is_wet, dice)),
            5 if !is_wet => Some(chooser.fork(dice)),
            6 if !is_wet && self.plan.frame.is_none() => chooser.piece(&[PieceRole::Secret], dice),
            _ => Some(chooser.trail(dice)),
        };
        genome.spaces.splice(number..number, new);
    }
}

/// Another space that does the same job.
fn replaced(old: &Space, chooser: &Chooser, dice: &mut Dice) -> Space {
    match (&old.form, old.role()) {
        _ if old.forks() && dice.chance(0.7) => chooser.fork(dice),
        _ if old.is_a_scene() => chooser.scene(dice),
        (_, Some(role)) => chooser.piece(&[role], dice).unwrap_or_else(|| old.clone()),
        (Form::Trail { .. }, _) => chooser.trail(dice),
        (Form::Voyage { .. }, _) => chooser.voyage(dice),
        (Form::Bars(_), _) => chooser.bars(dice),
        (&Form::Trapdoor { turns }, _) => Space { form: Form::Trapdoor { turns: !turns }, ..*old },
        (form, _) => chooser.space(form.clone(), dice),
    }
}

/// Changes one of a space's genes.
fn adjust(space: &mut Space, chooser: &Chooser, dice: &mut Dice) {
    match (dice.weighted(&[2.0, 1.5, 1.5, 4.0]), &mut space.form) {
        (0, _) => space.is_quiet ^= true,
        (1, _) => space.heat = (chooser.heat(dice) + dice.range(-1..=1)).clamp(0, HOTTEST),
        (2, Form::Piece { .. } | Form::Figure { .. }) => space.is_netted ^= true,
        (_, Form::Piece { stretch, is_recast, .. }) => match dice.index(3) {
            0 => *stretch = dice.range(0..=MOST_STRETCH),
            1 => *is_recast ^= true,
            _ => space.seed = dice.range(0..=u16::MAX.into()) as u16,
        },
        (_, Form::Figure { stage, lean, .. }) => (*stage, *lean) = (dice.range(0..=2), dice.range(-1..=1)),
        (2, Form::Trail { pits, .. }) => *pits = dice.nudge(*pits, 1.0, 0..=3),
        (_, Form::Trail { width, rise, .. }) => {
            *width = dice.nudge(*width, 4.0, 7..=34);
            *rise = (*rise).clamp(3 - *width / 2, *width / 2 - 3);
        }
        (_, Form::Voyage { width }) => *width = dice.nudge(*width, 8.0, VOYAGE_WIDTHS),
        (_, Form::Bars(beats)) => beats[1 + dice.index(BEATS - 1)] = chooser.beat(dice),
        (_, Form::Fork { ways, is_above }) if dice.chance(0.5) => {
            ways.swap(0, 1);
            *is_above = dice.chance(0.5);
        }
        _ => space.seed = dice.range(0..=u16::MAX.into()) as u16,
    }
}
