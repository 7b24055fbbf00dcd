//! Par: a time that a good player makes at a second or third go.

use upbeat_evolve::{Cancelled, Dice, Progress, Skill};

use crate::playtest::Run;
use crate::{Document, Proven};

const SECOND: u32 = 60;
/// The goes that the simulated expert has. Its best counts.
const GOES: u32 = 3;
/// Par is so many hundredths of that best,
const LEEWAY: u32 = 105;
/// but no fewer and no more than so many hundredths of the proof.
const TIGHTEST: u32 = 115;
const LOOSEST: u32 = 160;
/// All the goes together stop after so many ticks, or so many lives.
const MOST_TICKS: u32 = 120_000;
const MOST_LIVES: u32 = 30;

fn hundredths(ticks: u32, share: u32) -> u32 {
    u32::try_from(u64::from(ticks) * u64::from(share) / 100).unwrap_or(u32::MAX)
}

impl Document {
    /// Par in ticks, which are whole seconds. It is above the time of the proof, so it can be reached. The same level
    /// and proof give the same par.
    pub fn par(&self, proven: &Proven, progress: &Progress) -> Result<u32, Cancelled> {
        let proof = match proven {
            Proven::Platformer(proven) => proven.proof().inputs().count(),
            Proven::Dungeon(proven) => proven.proof().inputs().count(),
        } as u32;
        let (mut par, mut dice) = (hundredths(proof, LOOSEST), Dice::new(0, "par"));
        for go in 0..GOES {
            progress.report(f64::from(go) / f64::from(GOES))?;
            if let Some(ticks) = self.go(par.min(MOST_TICKS / GOES), &mut dice, progress)? {
                par = par.min(hundredths(ticks, LEEWAY));
            }
        }
        Ok(par.max(hundredths(proof, TIGHTEST)).max(1).div_ceil(SECOND).saturating_mul(SECOND))
    }

    /// The ticks that the simulated expert takes to win, deaths and all, if those are no more than `most`.
    fn go(&self, most: u32, dice: &mut Dice, progress: &Progress) -> Result<Option<u32>, Cancelled> {
        let (mut run, mut runner, mut ticks) = (Run::new(self), None, 0);
        for _ in 0..MOST_LIVES / GOES {
            let death = run.live(Skill::Expert, dice.fork(), &mut runner, |_, _| {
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
}
