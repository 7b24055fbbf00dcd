//! The verdict on a level as its file has it, and the places where a player of it could be stuck for good.

use std::ops::RangeInclusive;

use upbeat_evolve::{Cancelled, Progress};
use upbeat_levels::{Content, Proven, Verdict};
use upbeat_platformer::{
    self as platformer, Cell, Effort, Engine, LostCheckpoint, OmissionEffect, Omitted, ProvenLevel,
};

use super::{Reading, Source};

/// A tile that is not understood may move, and so come from this many columns away.
const ROAMING_COLUMNS: i32 = 16;

impl Reading {
    /// A graph is judged as it is written; a text level is unwinnable only if the engine that it was made for could not
    /// win it either; a verdict that hangs on what a legend said in vain is unknown; and a reason tells what was guessed.
    pub fn check(&self, effort: Effort, progress: &Progress) -> Result<Verdict, Cancelled> {
        match (&self.source, &self.document.content) {
            (Source::Graph(blueprint), Content::Dungeon { level, proof, .. }) => {
                blueprint.check(level, proof.as_ref(), progress).map(Verdict::from)
            }
            (Source::Community(omitted), Content::Platformer { level, .. }) => {
                let verdict = self.check_text(level, omitted, effort, progress)?;
                self.unless_another_start_differs(verdict, level, effort, progress)
            }
            _ => self.document.check_with(effort, progress),
        }
    }

    /// Like [`Reading::check`], but a checkpoint from which there is no win is a dead end.
    pub fn check_with_checkpoints(&self, effort: Effort, progress: &Progress) -> Result<Verdict, Cancelled> {
        let verdict = self.check(effort, progress)?;
        let Some(Proven::Platformer(proven)) = verdict.proven() else { return Ok(verdict) };
        let words = |LostCheckpoint { at, is_certain }| {
            let finding = if is_certain { "there is no win" } else { "no win was found" };
            format!("{finding} from the checkpoint at {}", place(at))
        };
        let lost: Vec<_> = proven.stage().lost_checkpoints(effort, progress)?.into_iter().map(words).collect();
        Ok(match verdict {
            Verdict::Winnable(proven) if !lost.is_empty() => Verdict::DeadEnd(proven, lost.join("; ")),
            verdict => verdict,
        })
    }

    /// Where a living hero can get to and never win from, in a platformer level that has this verdict and a win.
    pub fn traps(&self, verdict: &Verdict, progress: &Progress) -> Result<Vec<Cell>, Cancelled> {
        let Some(Proven::Platformer(proven)) = verdict.proven() else { return Ok(Vec::new()) };
        let engine = if matches!(self.source, Source::Community(_)) { Engine::Community } else { Engine::Ours };
        let traps = proven.traps(engine, progress)?.into_iter();
        // A hero does not live long on spikes.
        let harms =
            self.omitted().iter().filter(|it| it.omission.effect != OmissionEffect::Aid).flat_map(|it| &it.cells);
        let is_harmed = |at: Cell| harms.clone().any(|harm| harm.x == at.x && (at.y..=at.y + 1).contains(&harm.y));
        Ok(traps
            .filter(|trap| aid_within(self.omitted(), &trap.columns).is_none() && !is_harmed(trap.at))
            .map(|trap| trap.at)
            .collect())
    }

    /// What its file said that a level does not hold, and that could change the verdict.
    pub fn losses(&self) -> Vec<String> {
        match &self.source {
            Source::Ours => Vec::new(),
            Source::Community(omitted) => omitted.iter().map(|it| it.omission.what_is_lost()).collect(),
            Source::Graph(blueprint) => blueprint.doubts().map(|lock| format!("what opens {lock:?}")).collect(),
        }
    }

    /// What its legend said that the level does not hold.
    pub fn omitted(&self) -> &[Omitted] {
        if let Source::Community(omitted) = &self.source { omitted } else { &[] }
    }

    /// Where two starts are about as likely, a verdict must hold for both.
    fn unless_another_start_differs(
        &self,
        verdict: Verdict,
        level: &platformer::Level,
        effort: Effort,
        progress: &Progress,
    ) -> Result<Verdict, Cancelled> {
        let Some(rival) = self.guesses.rival_start.filter(|_| !matches!(verdict, Verdict::Unknown(_))) else {
            return Ok(verdict);
        };
        let mut other = level.clone();
        other.start = rival;
        let others = self.check_text(&other, self.omitted(), effort, progress)?.name();
        let from = |verdict, at: Cell| format!("{verdict} with --start {},{}", at.x, at.y);
        Ok(match verdict.name() {
            name if name == others => verdict,
            name => Verdict::Unknown(format!(
                "no start is marked, and the level has two storeys: it is {}, and {}",
                from(name, level.start),
                from(others, rival)
            )),
        })
    }

    fn check_text(
        &self,
        level: &platformer::Level,
        omitted: &[Omitted],
        effort: Effort,
        progress: &Progress,
    ) -> Result<Verdict, Cancelled> {
        let found = platformer::check_with(platformer::Stage::new(level.clone()), effort, progress)?;
        let (stuck, is_ruled_out) = match found {
            platformer::Verdict::Winnable(proven) => return unharmed(*proven, omitted, progress),
            platformer::Verdict::Unwinnable(at) => (at, true),
            platformer::Verdict::Unknown(at) => (at, false),
        };
        let why = Verdict::from(found).fault().unwrap_or_default();
        let confines = if is_ruled_out { level.confines(Engine::Community, progress)? } else { None };
        let aid = aid_within(omitted, confines.as_ref().unwrap_or(&(0..=level.width())));
        let reason = match aid {
            Some(aid) => format!("{why}, but {}", aid.omission),
            None if is_ruled_out && confines.is_none() => format!(
                "Upbeat's hero has {why}, but the Mario AI Framework's engine, which text levels are made for, may have one"
            ),
            None => why,
        };
        let reason = [vec![reason], self.guesses.doubts(level, stuck.cell().x)].concat().join("; ");
        Ok(if confines.is_some() && aid.is_none() { Verdict::Unwinnable(reason) } else { Verdict::Unknown(reason) })
    }
}

fn place(at: Cell) -> String {
    format!("column {}, row {}", at.x + 1, at.y + 1)
}

/// A win counts only if it touches nothing that might have stopped it.
fn unharmed(proven: ProvenLevel, omitted: &[Omitted], progress: &Progress) -> Result<Verdict, Cancelled> {
    let harms = omitted.iter().filter(|it| it.omission.effect != OmissionEffect::Aid);
    Ok(match proven.clear_of(harms.clone().flat_map(|it| it.cells.iter().copied()).collect(), progress)? {
        Ok(proven) => Verdict::Winnable(Box::new(Proven::Platformer(proven))),
        Err(touched) => {
            let what: String =
                harms.filter(|it| it.cells.contains(&touched)).map(|it| it.omission.to_string()).collect();
            Verdict::Unknown(format!("every win that was found touches a tile like that at {}; {what}", place(touched)))
        }
    })
}

/// Something that was left out, and might help a hero who is kept to some columns.
fn aid_within<'a>(omitted: &'a [Omitted], columns: &RangeInclusive<i32>) -> Option<&'a Omitted> {
    omitted.iter().find(|it| {
        let margin = match it.omission.effect {
            OmissionEffect::Harm => return false,
            OmissionEffect::Aid => 1,
            OmissionEffect::Either => ROAMING_COLUMNS,
        };
        it.cells.iter().any(|at| (columns.start() - margin..=columns.end() + margin).contains(&at.x))
    })
}
