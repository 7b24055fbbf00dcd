//! Par: a time that a good player makes at a second or third go.

use upbeat_evolve::{Cancelled, Dice, Progress, Skill};
use upbeat_levels::{Document, Mode, Proven};

use crate::playtest::Run;

const SECOND: u32 = 60;
/// The goes that the simulated expert has, each of so many lives and ticks at most. Its best counts.
const GOES: u32 = 3;
const LIVES: u32 = 10;
const MOST_TICKS: u32 = 36_000;
/// A go that is lost, or slower, counts as so many hundredths of the proof.
const SLOWEST: u32 = 240;
/// In the platformer the proof runs all the way, and the expert mostly walks and waits. Par is so many hundredths of
/// the way from the one to the other.
const TOWARDS_THE_EXPERT: u32 = 75;
/// In a dungeon neither stops to think, so par is so many hundredths of the expert. It is never fewer of the proof.
const LEEWAY: u32 = 125;

fn hundredths(ticks: u32, share: u32) -> u32 {
    u32::try_from(u64::from(ticks) * u64::from(share) / 100).unwrap_or(u32::MAX)
}

fn length(proven: &Proven) -> u32 {
    let ticks = match proven {
        Proven::Platformer(proven) => proven.proof().inputs().count(),
        Proven::Dungeon(proven) => proven.proof().inputs().count(),
    };
    u32::try_from(ticks).unwrap_or(u32::MAX)
}

/// The proof in a level's file. A link may leave out a generated dungeon's, which took every secret and can be found again.
fn own_proof(document: &Document, progress: &Progress) -> Result<Option<Proven>, Cancelled> {
    match (document.replayed(), document.dungeon()) {
        (None, Some(dungeon)) if document.order().is_some() && document.eased_to.is_none() => {
            Ok(upbeat_dungeon::prove_complete(dungeon, progress)?.map(Proven::Dungeon))
        }
        (stored, _) => Ok(stored),
    }
}

/// Par in ticks, which are whole seconds. It is never below the time of the proof, so it can be reached.
///
/// It goes by the stored proof if that wins, so that a level has the same par when it is made and when it is opened.
pub fn par(document: &Document, proven: &Proven, progress: &Progress) -> Result<u32, Cancelled> {
    let proof = length(own_proof(document, progress)?.as_ref().unwrap_or(proven));
    let (mut best, mut dice) = (hundredths(proof, SLOWEST), Dice::new(0, "par"));
    for go in 0..GOES {
        progress.report(f64::from(go) / f64::from(GOES))?;
        best = expert_ticks(document, best.min(MOST_TICKS), &mut dice, progress)?.unwrap_or(best);
    }
    let par = match document.mode() {
        Mode::Platformer => proof + hundredths(best.saturating_sub(proof), TOWARDS_THE_EXPERT),
        Mode::Dungeon => hundredths(best, LEEWAY),
    };
    let least = hundredths(proof, LEEWAY).max(length(proven));
    Ok(par.max(least).div_ceil(SECOND).saturating_mul(SECOND))
}

/// The ticks that the simulated expert takes to win, deaths and all, if those are no more than `most`.
fn expert_ticks(
    document: &Document,
    most: u32,
    dice: &mut Dice,
    progress: &Progress,
) -> Result<Option<u32>, Cancelled> {
    let (mut run, mut runner, mut ticks) = (Run::new(document), None, 0);
    for _ in 0..LIVES {
        let death = run.live(Skill::Expert, dice.fork(), &mut runner, |_| {
            ticks += 1;
            ticks <= most && progress.check().is_ok()
        });
        progress.check()?;
        if death.is_none() || ticks > most {
            return Ok(death.is_none().then_some(ticks));
        }
        run.respawn(None);
    }
    Ok(None)
}
