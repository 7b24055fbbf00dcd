//! The verdict on any dungeon.

use upbeat_evolve::{Cancelled, Progress};

use crate::generator::furnished_ways;
use crate::solver::check_along;
use crate::solver::ways::Ways;
use crate::{Dungeon, Proof, Verdict};

/// Searches every state of keys, tools and switches, and every puzzle, for a dead end, and has the bot win.
/// A `known` proof is replayed first, which spares the bot if it wins.
pub fn check(dungeon: &Dungeon, known: Option<&Proof>, progress: &Progress) -> Result<Verdict, Cancelled> {
    let by_chart = Ways::of(dungeon);
    // A key graph holds any number of keys and switches, though nothing else.
    let ways = if by_chart.is_overfull { furnished_ways(dungeon) } else { by_chart };
    check_along(dungeon, &ways, known, progress)
}
