//! How many generated platformer levels have a trap, or a checkpoint from which there is no win.

use rayon::prelude::*;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_platformer::{Effort, Engine, Method, Request, generate};

use super::{FRESH_SEED, Findings};
use crate::report::Failure;

/// Seeds take each whole M in turn.
const HIGHEST_M: u64 = 12;

pub fn in_generated_levels(findings: &Findings) -> Result<(), Failure> {
    for &(method, name) in Method::ALL {
        let seeds = (FRESH_SEED..FRESH_SEED + findings.runs(1200)).into_par_iter();
        let levels: Vec<_> = seeds.map(|seed| faults(method, seed)).collect::<Result<_, _>>()?;
        for (index, fault) in ["a trap", "a lost checkpoint"].into_iter().enumerate() {
            let found = levels.iter().filter(|has| has[index]).count();
            findings.figure(&format!("{name}: of {}, those with {fault}", levels.len()), found as f64, "");
        }
    }
    Ok(())
}

/// Whether a level has a trap, and whether it has a lost checkpoint.
fn faults(method: Method, seed: u64) -> Result<[bool; 2], Failure> {
    let (mut request, progress) =
        (Request::new(seed, Difficulty::nearest((1 + seed % HIGHEST_M) as f64)), Progress::default());
    request.method = method;
    let proven = generate(&request, &progress)?.proven;
    let lost = proven.stage().lost_checkpoints(Effort::Quick, &progress)?;
    Ok([!proven.traps(Engine::Ours, &progress)?.is_empty(), !lost.is_empty()])
}
