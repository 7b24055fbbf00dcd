//! The platformer as a problem for the genetic algorithm: tier 2 penalties, and fun with bounds on spacing and pace.

use upbeat_evolve::{Dice, Problem, RhythmGroup, Score};

use super::appraisals::Appraisal;
use super::candidate::Candidate;
use super::draft::{draft, redraft};
use super::element::{Element, Shape};
use super::layers::{separate, stranded_platforms};
use super::plan::RhythmPlan;
use crate::survey::{Cause, Threat};
use crate::survey_cache::SurveyCache;
use crate::terrain::Jump;
use crate::{Danger, Level, Survey};

/// The widest gap ever asked for.
const WIDEST_GAP: i32 = 6;
/// Below this M, every gap can be cleared at a walk.
const RUNNING_FROM: f64 = 5.0;
/// The deepest drop whose landing is surely in view.
const DEEPEST_DROP: i32 = 7;
/// Level ground for longer than this, with nothing on or above it, is dull.
const LONGEST_BLANK: usize = 12;
/// No hazard stands before this column.
pub(super) const SAFE_START: i32 = 18;
/// The share of mutations that go to meet a count, while there are any to meet.
const COUNTING: f64 = 0.3;

// What a slot loses: for its group's miss; for repeating the group before it;
// for a second group; and for each dull column.
pub(super) const MISSING_M: f64 = 0.8;
const REPEATING: f64 = 0.3;
pub(super) const SECOND_GROUP: f64 = 1.1;
const DULLNESS: f64 = 0.02;

impl Problem for RhythmPlan {
    type Genome = Candidate;

    fn create(&self, dice: &mut Dice) -> Candidate {
        draft(self, dice)
    }

    fn mutate(&self, candidate: &mut Candidate, dice: &mut Dice) {
        let anywhere = dice.range(self.open.start..=self.open.end - 1);
        let Candidate { genome, weakest, .. } = candidate;
        if !self.style.spec.requirements.is_empty() && dice.chance(COUNTING) {
            let wanted = dice.pick(&self.style.spec.requirements);
            if wanted.bound.least() > 0 && dice.chance(0.7) {
                let example = self.style.example(wanted.kind, anywhere, dice);
                genome.retain(|old| {
                    matches!(old.shape, Shape::Roof { .. } | Shape::Steps { .. })
                        || !example.columns().contains(&old.x)
                        || wanted.kind.made_by(old.shape)
                });
                genome.add(example);
            } else {
                genome.take(dice, |element| wanted.kind.made_by(element.shape));
            }
            return;
        }
        let near = if dice.chance(0.75) { *weakest } else { anywhere };
        if dice.chance(0.4) {
            return redraft(self, candidate, self.slot_at(near), dice);
        }
        let any_kind = dice.chance(0.05);
        let wanted = |element: &Element| (element.x - near).abs() <= 12 && (any_kind || !element.shape.is_scenery());
        genome.mutate(dice, wanted, |dice| self.hazard(near + dice.range(-10..=10), dice));
        if dice.chance(0.2) {
            let recast =
                genome.take(dice, |element| wanted(element) && matches!(element.shape, Shape::EnemyRow { .. }));
            if let Some(mut element) = recast {
                if let Some(foe) = element.shape.foe() {
                    *foe = self.style.foe(near, 2.0, dice);
                }
                genome.add(element);
            }
        }
    }

    fn cross(&self, mother: &Candidate, father: &Candidate, dice: &mut Dice) -> Candidate {
        // A cut inside a slot would leave half of one segment beside half of another.
        let cut = self.slots[dice.index(self.slots.len())].columns.start;
        Candidate {
            genome: mother.genome.cross_at(&father.genome, 0, cut),
            weakest: dice.pick(&[mother.weakest, father.weakest]),
            survey_cache: [&mother.survey_cache[..], &father.survey_cache].concat(),
        }
    }

    fn assess(&self, candidate: &mut Candidate) -> Score {
        let clashes = separate(self, &mut candidate.genome);
        let Appraisal { faults, fitness, weakest, survey_cache } =
            self.appraisals.recall(&candidate.genome, || self.appraise(candidate));
        let penalty = (clashes + faults) as f64;
        candidate.weakest = weakest;
        candidate.survey_cache = vec![survey_cache];
        // Fitness breaks ties among the infeasible, so that they arrive as good levels.
        if penalty > 0.0 { Score::Infeasible(penalty - fitness / 50.0) } else { Score::Feasible(fitness) }
    }
}

impl RhythmPlan {
    /// The genome must have been repaired.
    fn appraise(&self, candidate: &Candidate) -> Appraisal {
        let level = candidate.level(self);
        let survey_cache = SurveyCache::new(&level, &candidate.survey_cache);
        let survey = Survey::on(&level, survey_cache.clone());
        let faults = self.faults(&survey);
        let counts: u32 = self.style.spec.misses(&level, &candidate.genome).map(|miss| miss.1).sum();
        let (fitness, weakest) = self.fitness(&level, &survey);
        Appraisal {
            faults: stranded_platforms(&candidate.genome) + faults.len() + counts as usize,
            fitness,
            weakest: faults.first().copied().unwrap_or(weakest),
            survey_cache,
        }
    }

    /// The traversable constraint: each column where a player would be stuck, or treated unfairly.
    fn faults(&self, survey: &Survey) -> Vec<i32> {
        let unfair = |jump: &&Jump| is_unfair(jump, self.style.spec.m(jump.takeoff.x));
        let ours = |x: &i32| !self.style.spec.reserved().any(|columns| (columns.start - 1..columns.end).contains(x));
        let jumps =
            survey.route.jumps.iter().filter(|jump| jump.aid.is_none()).filter(unfair).map(|jump| jump.takeoff.x);
        let early = survey.threats.iter().map(|threat| threat.at.x).take_while(|&x| x < SAFE_START);
        let lesser = survey.traps().iter().map(|cell| cell.x).chain(jumps).chain(early).filter(ours);
        // Somebody's own part may use tricks that the survey does not know; the solver judges those.
        let dead_ends = survey
            .dead_ends()
            .iter()
            .map(|cell| cell.x)
            .filter(|&x| self.style.spec.host.as_ref().is_none_or(|host| host.is_near(x)));
        dead_ends.chain(lesser).collect()
    }

    /// Eq. 1, less what would make its optimum dull; and the column of the worst slot.
    fn fitness(&self, level: &Level, survey: &Survey) -> (f64, i32) {
        let groups = survey.groups(&self.style.spec.model, &self.style.spec.target);
        let mut slots = vec![(0.0, 0); self.slots.len()];
        let (mut hazards, mut before): (&[Threat], &[Threat]) = (&survey.threats, &[]);
        for group in &groups {
            let held;
            (held, hazards) = hazards.split_at(hazards.partition_point(|hazard| f64::from(hazard.at.x) <= group.last));
            let repeats = beats(held).eq(beats(before));
            before = held;
            // A group that is all somebody else's is not for this level's slots to answer for.
            if self
                .style
                .spec
                .host
                .as_ref()
                .is_some_and(|host| !(group.first as i32 - 6..=group.last as i32 + 6).any(|x| host.is_near(x)))
            {
                continue;
            }
            let (worth, count) = &mut slots[self.slot_at(group.last as i32)];
            *worth +=
                group.fun() - MISSING_M * group.miss() - crowding(group, held) - if repeats { REPEATING } else { 0.0 };
            // One group to a slot sets the pace: a second costs more than it could earn.
            *worth -= if *count > 0 && held.iter().any(|hazard| self.style.spec.owns(hazard.at)) {
                SECOND_GROUP
            } else {
                0.0
            };
            *count += 1;
        }
        let (mut blank, repeats) = (0, level.repeats());
        for slot in &self.slots {
            for x in slot.columns.clone() {
                blank = if repeats[x as usize] { blank + 1 } else { 0 };
                if blank > LONGEST_BLANK && level.enemies_in(x - LONGEST_BLANK as i32..x).is_empty() {
                    slots[self.slot_at(x)].0 -= DULLNESS;
                }
            }
        }
        let worst = (0..slots.len()).min_by(|&a, &b| slots[a].0.total_cmp(&slots[b].0)).unwrap_or(0);
        (slots.iter().map(|slot| slot.0).sum(), self.slots[worst].columns.end - 12)
    }
}

/// Whether a jump is too wide for its M, or drops out of view.
pub(super) fn is_unfair(jump: &Jump, m: f64) -> bool {
    let widest = if m < RUNNING_FROM { jump.walking_reach().min(5) } else { WIDEST_GAP };
    jump.gap() > widest.min(jump.walking_reach() + 2) || (jump.deadly && -jump.rise() > DEEPEST_DROP)
}

/// A group's hazards with the columns between them, wherever it stands.
fn beats(hazards: &[Threat]) -> impl Iterator<Item = (Option<Danger>, i32)> {
    let danger = |cause| if let Cause::Danger(danger) = cause { Some(danger) } else { None };
    hazards.iter().map(move |hazard| (danger(hazard.cause), hazard.at.x - hazards[0].at.x))
}

/// What a group loses for hazards too close together to be read.
pub(super) fn crowding(group: &RhythmGroup, hazards: &[Threat]) -> f64 {
    let touching = hazards
        .windows(2)
        .filter(|pair| pair[1].at.x - pair[0].at.x < 2 && pair[0].challenge.min(pair[1].challenge) >= 0.5);
    let wanted_span = (5.0 * (group.challenge - 1.0)).min(14.0);
    0.08 * touching.count() as f64 + 0.03 * (wanted_span - (group.last - group.first)).max(0.0)
}
