//! Where a level that can be won leaves a player stuck for good: at a checkpoint with no win, or in a trap.

use upbeat_evolve::{Cancelled, Progress};
use upbeat_platformer::{Cell, Device, Effort, Engine, Level, ProvenLevel, Stage, Trap, Verdict, check};

use crate::pipes::leading_to;

/// A trap may have several floors, each of which needs a way out.
const MOST_FLOORS: usize = 4;

/// Where it is, what is wrong, and the level with that put right.
pub(crate) type Softlock = (Cell, &'static str, Option<Level>);

/// At most so many.
pub(crate) fn at_checkpoints(
    proven: &ProvenLevel,
    most: usize,
    progress: &Progress,
) -> Result<Vec<Softlock>, Cancelled> {
    let lost = proven.stage().lost_checkpoints(Effort::Quick, progress)?.into_iter().take(most);
    lost.map(|lost| {
        let words = match lost.is_certain {
            true => "there is no win from this checkpoint.",
            false => "no win was found from this checkpoint.",
        };
        Ok((lost.at, words, Some(proven.with_checkpoint_moved(lost.at, progress)?)))
    })
    .collect()
}

pub(crate) fn in_trap(level: &Level, trap: &Trap, progress: &Progress) -> Result<Softlock, Cancelled> {
    let words = match pipe_into(level, trap) {
        Some(_) => "a hero who comes here by pipe cannot get out.",
        None => "a hero who gets in here cannot get out.",
    };
    Ok((trap.at, words, opened(level, trap, progress)?))
}

fn pipe_into(level: &Level, trap: &Trap) -> Option<Device> {
    level.device(trap.brought_by?).filter(|device| device.exit().is_some())
}

/// The level with a way out, if it can then still be won and the trap is gone.
fn opened(level: &Level, first: &Trap, progress: &Progress) -> Result<Option<Level>, Cancelled> {
    let (mut fixed, mut trap) = (level.clone(), first.clone());
    for _ in 0..MOST_FLOORS {
        match pipe_into(&fixed, &trap) {
            Some(pipe) if fixed.device(trap.at).is_none() => {
                fixed.add_device(leading_to(pipe.moved_to(trap.at), Some(pipe.at())));
            }
            _ => trap.add_ladder(&mut fixed),
        }
        let Verdict::Winnable(proven) = check(Stage::new(fixed.clone()), progress)? else { break };
        match proven.traps(Engine::Ours, progress)?.into_iter().find(|left| first.floors.contains(&left.at)) {
            Some(left) if left == trap => break,
            Some(left) => trap = left,
            None => return Ok(Some(fixed)),
        }
    }
    Ok(None)
}
