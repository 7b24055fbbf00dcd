//! Easing any platformer level. Whatever the player failed at is made gentler first; evolution then eases the rest.

mod blame;
mod climb;
mod creatures;
mod devices;
mod gap;
mod help;
mod reliefs;
mod spot;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, FunModel, Lineage, Plea, Progress, Relief, Relievable, Remainder, RhythmGroup, Target};

pub(crate) use self::creatures::still;
use self::help::Help;
use self::reliefs::Change;
use self::spot::Spots;
use crate::{Level, ProvenLevel, Setback, Stage, Survey, Verdict, check, mend, prove, solver};

/// One easing for a player changes at most one column in this many, unless the spots alone need more.
const COLUMNS_FOR_A_CHANGE: usize = 10;
/// Steps of help that one easing may take at a spot. It takes more than one only if the level cannot be won without.
const MOST_STEPS: usize = 3;

/// A level, and how it has been eased so far. Serialised, it keeps all but its account of the last easing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Easing {
    original: Level,
    /// With all the help so far, and every relief that the lineage has granted.
    current: Level,
    /// Those of the original. They stay the frame for judging, or one group cut in two would pass for two easy ones.
    groups: Vec<RhythmGroup>,
    /// How many places the route of the original cannot get past; it may know fewer tricks than the solver.
    dead_ends: usize,
    reliefs: Vec<Relief>,
    changes: Vec<Change>,
    lineage: Lineage,
    spots: Spots,
    /// What the last easing did at its spots.
    #[serde(skip)]
    helps: Vec<Help>,
}

impl Easing {
    /// Finds what could be eased in a level whose groups are judged by this model and target.
    pub fn new(level: &Level, model: &FunModel, target: &Target) -> Self {
        let survey = Survey::new(level);
        let (reliefs, changes) = reliefs::on_offer(level, &survey).into_iter().unzip();
        Self {
            original: level.clone(),
            current: level.clone(),
            groups: survey.groups(model, target),
            dead_ends: survey.dead_ends().len(),
            reliefs,
            changes,
            lineage: Lineage::default(),
            spots: Spots::default(),
            helps: Vec::new(),
        }
    }

    /// The level as it was before any easing.
    pub fn original(&self) -> &Level {
        &self.original
    }

    /// Eases it further, and proves the result from the start and from the checkpoint. None if no easier version
    /// can be won. What caused each of the plea's failures is worked out from its column.
    pub fn ease(&mut self, plea: &Plea, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
        let setbacks: Vec<_> = plea.failures.iter().map(|&column| Setback::Somehow(column)).collect();
        self.ease_after(&setbacks, plea, progress)
    }

    /// Like [`Easing::ease`], when it is known how the player failed.
    pub fn ease_after(
        &mut self,
        setbacks: &[Setback],
        plea: &Plea,
        progress: &Progress,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        self.ease_within(None, setbacks, plea, progress)
    }

    /// Eases a level that has just been [mended](mend), as far as it can be while the two together change at most one
    /// column in ten of the level as it was.
    pub fn ease_mended(
        &mut self,
        unmended: &Level,
        plea: &Plea,
        progress: &Progress,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        self.ease_within(Some(unmended), &[], plea, progress)
    }

    fn ease_within(
        &mut self,
        unmended: Option<&Level>,
        setbacks: &[Setback],
        plea: &Plea,
        progress: &Progress,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        let mut next = Self { helps: Vec::new(), ..self.clone() };
        for _ in 0..MOST_STEPS {
            let (unhelped, mut helps) = (next.current.clone(), next.spots.help(&mut next.current, setbacks));
            helps.extend((unmended.is_none() && climb::bridge_dead_ends(&mut next.current)).then_some(Help::Foothold));
            if next.current == unhelped && unhelped != self.current {
                break;
            }
            next.helps = helps;
            let mut remainder = if setbacks.is_empty() { Remainder::default() } else { next.remainder_since(self) };
            remainder.allowance = unmended.map(|unmended| next.allowance_since(unmended)).or(remainder.allowance);
            let mut lineages = next.lineage.evolve_remainder(&next, plea, &remainder, progress)?;
            // If nothing that evolved can be won, the help at the spot may still stand alone.
            lineages.extend((next.current != self.current).then(|| next.lineage.clone()));
            if let Some((lineage, proven)) = next.first_proven(lineages, progress)? {
                *self = Self { lineage, current: proven.level().clone(), ..next };
                return Ok(Some(proven));
            } else if next.current == self.current {
                break;
            }
        }
        Ok(None)
    }

    /// What the last easing did where the player failed, in a player's words: for the latest failure first.
    pub fn account(&self) -> Vec<&'static str> {
        self.helps.iter().map(|help| help.words()).collect()
    }

    /// What is left for evolution, after the help that has been given since an earlier moment.
    fn remainder_since(&self, earlier: &Self) -> Remainder {
        let mut remainder = Remainder::default();
        remainder.before = earlier.challenge_of(&Survey::new(&earlier.current));
        remainder.allowance = Some(self.allowance_since(&earlier.current));
        let open: Vec<_> = (0..self.changes.len()).filter(|&index| !self.is_granted(index)).collect();
        for alike in open.chunk_by(|&a, &b| self.changes[a] == self.changes[b]) {
            let times = self.changes[alike[0]].times_left(&earlier.current, &self.current);
            remainder.withheld.extend(alike.iter().skip(times));
        }
        remainder
    }

    /// The columns that may still change.
    fn allowance_since(&self, earlier: &Level) -> usize {
        (self.current.width() as usize / COLUMNS_FOR_A_CHANGE).saturating_sub(columns_changed(earlier, &self.current))
    }

    fn first_proven(
        &self,
        lineages: Vec<Lineage>,
        progress: &Progress,
    ) -> Result<Option<(Lineage, ProvenLevel)>, Cancelled> {
        let mut unproven: Vec<(Lineage, Stage)> = Vec::new();
        for lineage in lineages {
            let stage = Stage::new(self.with(lineage.granted()));
            if unproven.iter().all(|(_, tried)| tried.level() != stage.level()) {
                match prove(stage.clone(), progress)? {
                    Ok(proven) => return Ok(Some((lineage, proven))),
                    Err(_) => unproven.push((lineage, stage)),
                }
            }
        }
        // Somebody's own level may need quicker fingers than a generated one, or have no way through at all.
        let Some((lineage, stage)) = unproven.into_iter().next() else { return Ok(None) };
        let proven = match check(stage.clone(), progress)? {
            Verdict::Winnable(proven) if stage.level().checkpoints().next().is_none() => Some(*proven),
            Verdict::Winnable(_) => solver::prove_by_any_means(stage.clone(), progress)?,
            Verdict::Unwinnable(_) | Verdict::Unknown(_) => None,
        };
        let proven = match proven {
            None => mend(stage.level(), progress)?.map(|mended| mended.proven),
            proven => proven,
        };
        Ok(proven.map(|proven| (lineage, proven)))
    }

    fn is_granted(&self, relief: usize) -> bool {
        self.lineage.granted().binary_search(&relief).is_ok()
    }

    /// The level with those of these reliefs that it does not have yet.
    fn with(&self, chosen: &[usize]) -> Level {
        let mut level = self.current.clone();
        for &index in chosen.iter().filter(|&&index| !self.is_granted(index)) {
            self.changes[index].apply(&mut level);
        }
        level
    }

    /// What each of the original's groups holds, in a version of the level.
    fn challenge_of(&self, survey: &Survey) -> Vec<f64> {
        let mut held = vec![0.0; self.groups.len()];
        for hazard in &survey.threats {
            if let Some(group) = self.group_of(hazard.at.x as usize) {
                held[group] += hazard.challenge;
            }
        }
        held
    }
}

fn columns_changed(old: &Level, new: &Level) -> usize {
    (0..old.width()).filter(|&x| old.differs_at(new, x)).count()
}

impl Relievable for Easing {
    const REPLAYS: bool = true;
    const COST_OF_CHANGE: f64 = 0.01;

    fn reliefs(&self) -> &[Relief] {
        &self.reliefs
    }

    fn group_of(&self, column: usize) -> Option<usize> {
        Some(self.groups.partition_point(|group| group.end <= column as f64).min(self.groups.len().checked_sub(1)?))
    }

    fn measure(&self, chosen: &[usize]) -> Option<(Vec<f64>, usize)> {
        let level = self.with(chosen);
        let survey = Survey::new(&level);
        (survey.dead_ends().len() <= self.dead_ends)
            .then(|| (self.challenge_of(&survey), columns_changed(&self.current, &level)))
    }
}
