//! A wide level is evolved as stretches, which are then joined and proven whole.

use std::ops::Range;

use upbeat_evolve::{Cancelled, Dice, Gene, GenerateError, Genome, Progress, Requirement};

use super::cuts::{cuts, quotas, unmet};
use super::element::Element;
use super::generated::Generated;
use super::request::Request;
use super::spec::StretchSpec;
use crate::{Cell, DeviceKind, Level, Point, Proof, ProvenLevel};

/// A stretch that was proven alone meets the hero at another speed and moment once it is joined, and the search may
/// stick in it. It is then evolved again, at most so many times for each stretch of the level.
const REDOS: usize = 4;
/// A stretch that cannot be evolved, though nothing is required of it, is begun afresh this often.
const FRESH_STARTS: usize = 4;

/// One stretch, with its columns counted from its own left end.
pub(super) struct EvolvedStretch {
    pub made: Generated,
    /// The columns before each of its groups, if the method knows them.
    pub rests: Vec<Range<i32>>,
}

/// What is asked of one stretch.
pub(super) struct StretchRequest<'a> {
    pub index: usize,
    pub count: usize,
    pub spec: &'a dyn Fn() -> StretchSpec,
    pub devices: Vec<Requirement<DeviceKind>>,
    /// Converts this stretch's progress to the whole level's, both from 0 to 1.
    pub done: &'a dyn Fn(f64) -> f64,
}

/// The parts as one, with no checkpoint yet.
pub(super) struct Joined<'a> {
    pub level: Level,
    pub rests: Vec<Range<i32>>,
    pub last_part: &'a Level,
}

/// A win, and one that takes every note; or where the search stuck.
pub(super) type Proofs = Result<(ProvenLevel, Option<Proof>), Point>;

/// A method that evolves a wide level one stretch at a time.
pub(super) trait InStretches {
    const ROWS: i32;

    fn evolve(
        &self,
        share: &StretchRequest,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<EvolvedStretch, GenerateError>;

    /// The first proof decides which level a stored seed gives, so its search must not change. Later ones may differ.
    fn prove(&self, joined: Joined, is_first: bool, progress: &Progress) -> Result<Proofs, Cancelled>;
}

struct Joiner<'a, M> {
    method: &'a M,
    request: &'a Request,
    progress: &'a Progress,
    cuts: Vec<i32>,
    parts: Vec<EvolvedStretch>,
}

pub(super) fn in_stretches(
    method: &impl InStretches,
    request: &Request,
    dice: &mut Dice,
    progress: &Progress,
) -> Result<Generated, GenerateError> {
    let mut joiner = Joiner { method, request, progress, cuts: cuts(request), parts: Vec::new() };
    let count = joiner.cuts.len() - 1;
    for index in 0..count {
        let part = joiner.evolve(index, dice)?;
        if count == 1 {
            return Ok(part.made);
        }
        joiner.parts.push(part);
    }
    let mut proofs = method.prove(joiner.joined(), true, progress)?;
    let mut redos = if joiner.may_redo() { 0..REDOS * count } else { 0..0 };
    while let Err(stuck) = proofs
        && let Some(redo) = redos.next()
    {
        // The first proof uses a weaker search, so try the later one before changing a stretch.
        if redo > 0 {
            let index = joiner.cuts[1..count].partition_point(|&cut| cut <= stuck.cell().x);
            joiner.parts[index] = joiner.evolve(index, dice)?;
        }
        proofs = method.prove(joiner.joined(), false, progress)?;
    }
    let (proven, complete) = proofs.map_err(|_| unmet(request))?;
    Ok(Generated { proven, genome: joiner.genome(), complete, itinerary: None })
}

impl<M: InStretches> Joiner<'_, M> {
    /// A level with a lesson is restarted whole instead.
    fn may_redo(&self) -> bool {
        self.request.lesson.is_none()
    }

    /// The stretch gets its share of what the other parts so far leave of each requirement.
    fn evolve(&self, index: usize, dice: &mut Dice) -> Result<EvolvedStretch, GenerateError> {
        let (Self { request, cuts, .. }, count) = (self, self.cuts.len() - 1);
        let others = self.parts.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, part)| &part.made);
        let total = |of: &dyn Fn(&Generated) -> u32| others.clone().map(of).sum::<u32>();
        let things =
            request.requirements.iter().map(|need| total(&|it| need.kind.count(it.proven.level(), &it.genome)));
        let devices = request.devices.iter().map(|need| total(&|it| need.kind.count(it.proven.level())));
        let (things, devices): (Vec<_>, Vec<_>) = (things.collect(), devices.collect());
        let left = (count - others.count()) as u32;
        let share = StretchRequest {
            index,
            count,
            spec: &|| {
                StretchSpec::new(request, cuts[index], cuts[index + 1], quotas(&request.requirements, &things, left))
            },
            devices: quotas(&request.devices, &devices, left),
            done: &|share| ((self.parts.len() as f64 + share) / count as f64).min(1.0),
        };
        let has_counts = !request.requirements.is_empty() || !request.devices.is_empty();
        let mut fresh_starts = if count > 1 && !has_counts && self.may_redo() { FRESH_STARTS } else { 0 };
        loop {
            match self.method.evolve(&share, dice, self.progress) {
                Err(GenerateError::Unmet(_)) if fresh_starts > 0 => fresh_starts -= 1,
                Err(GenerateError::Unmet(_)) if count > 1 && has_counts => return Err(unmet(request)),
                part => return part,
            }
        }
    }

    fn joined(&self) -> Joined<'_> {
        let (mut level, mut rests) = (Level::empty(self.request.width, M::ROWS), Vec::new());
        for (part, &x) in self.parts.iter().zip(&self.cuts) {
            let own = part.made.proven.level();
            level.paste(x, own, 0..own.width());
            level.start = if x == 0 { own.start } else { level.start };
            (level.goal, level.theme) = (own.goal.shifted(Cell::new(x, 0)), own.theme);
            rests.extend(part.rests.iter().map(|rest| rest.start + x..rest.end + x));
        }
        Joined { level, rests, last_part: self.parts[self.parts.len() - 1].made.proven.level() }
    }

    fn genome(&self) -> Genome<Element> {
        let genes = self.parts.iter().zip(&self.cuts).flat_map(|(part, &x)| {
            part.made.genome.genes().iter().map(move |gene| Gene { element: gene.element.shifted(x), ..*gene })
        });
        genes.collect()
    }
}
