//! What an eased level must still allow: a win from the start and from each checkpoint, and a run with every note if
//! the version before it had one.

use upbeat_evolve::{Cancelled, Progress};

use super::ground::spoils_a_device;
use crate::{Level, ProvenLevel, Stage, Verdict, check, solver};

/// Proves versions of one level, each to the standard that the level itself meets.
pub(super) struct Prover<'a> {
    before: &'a Level,
    progress: &'a Progress,
    /// Found out only once a version has failed, since that takes searches of its own.
    standard: Option<Standard>,
    refused: Vec<Level>,
}

/// What can be shown of a level, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standard {
    EveryNote,
    /// A win that a person could play.
    Win,
    /// Somebody's own level may need quicker fingers than a generated one.
    WinByAnyMeans,
    NoWin,
}

impl<'a> Prover<'a> {
    pub(super) fn new(before: &'a Level, progress: &'a Progress) -> Self {
        Self { before, progress, standard: None, refused: Vec::new() }
    }

    pub(super) fn prove(&mut self, level: Level) -> Result<Option<ProvenLevel>, Cancelled> {
        if self.refused.contains(&level) || spoils_a_device(self.before, &level) {
            return Ok(None);
        }
        let best = if level.notes().next().is_some() { Standard::EveryNote } else { Standard::Win };
        let mut proven = match self.standard {
            None => self.prove_to(best, &level, false)?,
            Some(_) => None,
        };
        if proven.is_none() {
            let standard = self.standard()?;
            proven = self.prove_to(standard, &level, true)?;
        }
        self.refused.extend(proven.is_none().then_some(level));
        Ok(proven)
    }

    /// Whether no win of the level before easing is to be found.
    pub(super) fn finds_no_win(&mut self) -> Result<bool, Cancelled> {
        Ok(self.standard()? == Standard::NoWin)
    }

    fn standard(&mut self) -> Result<Standard, Cancelled> {
        if let Some(known) = self.standard {
            return Ok(known);
        }
        let has_notes = self.before.notes().next().is_some();
        let mut standard = Standard::NoWin;
        for candidate in
            [Standard::EveryNote, Standard::Win, Standard::WinByAnyMeans].into_iter().skip(usize::from(!has_notes))
        {
            if self.prove_to(candidate, self.before, true)?.is_some() {
                standard = candidate;
                break;
            }
        }
        Ok(*self.standard.insert(standard))
    }

    fn prove_to(&self, standard: Standard, level: &Level, is_patient: bool) -> Result<Option<ProvenLevel>, Cancelled> {
        let (stage, progress) = (Stage::new(level.clone()), self.progress);
        Ok(match standard {
            Standard::EveryNote => solver::prove_eased(stage, (true, is_patient), progress)?,
            Standard::Win => solver::prove_eased(stage, (false, is_patient), progress)?,
            Standard::WinByAnyMeans | Standard::NoWin => match check(stage.clone(), progress)? {
                Verdict::Winnable(proven) if level.checkpoints().next().is_none() => Some(*proven),
                Verdict::Winnable(_) => solver::prove_by_any_means(stage, progress)?,
                Verdict::Unwinnable(_) | Verdict::Unknown(_) => None,
            },
        })
    }
}
