//! A wide level is evolved as stretches of about the default width, so that its cost grows only in proportion.

use upbeat_evolve::{Bound, Dice, Gene, GenerateError, Genome, Progress, Requirement};

use super::brief::Brief;
use super::dress::with_checkpoint;
use super::element::Element;
use super::evolution::evolve;
use super::frame::{HEIGHT, MARGIN};
use super::generated::{Generated, Watcher};
use super::layers::overlap;
use super::request::{Drawing, Request};
use crate::{Cell, Level, prove};

const STRETCH: i32 = 250;

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    let (cuts, mut dice) = (cuts(request), Dice::new(request.seed, "platformer"));
    let count = cuts.len() - 1;
    let (mut level, mut genes) = (Level::empty(request.width, HEIGHT), Vec::new());
    let mut counted = vec![0; request.requirements.len()];
    for (index, ends) in cuts.windows(2).enumerate() {
        let left = (count - index) as u32;
        let brief = || Brief::new(request, ends[0], ends[1], quotas(&request.requirements, &counted, left));
        let report = |share: f64| (index as f64 + share) / count as f64;
        let made = match evolve(brief, &mut dice, progress, report, watcher) {
            Err(GenerateError::Unmet(_)) if count > 1 && !counted.is_empty() => return Err(unmet(request)),
            made => made?,
        };
        if count == 1 {
            return Ok(made);
        }
        let part = made.proven.level();
        request
            .requirements
            .iter()
            .zip(&mut counted)
            .for_each(|(need, sum)| *sum += need.kind.count(part, &made.genome));
        level.paste(ends[0], part, 0..part.width());
        level.start = if index == 0 { part.start } else { level.start };
        (level.goal, level.theme) = (Cell::new(part.goal.x + ends[0], part.goal.y), part.theme);
        genes.extend(made.genome.genes().iter().map(|gene| Gene { element: gene.element.shifted(ends[0]), ..*gene }));
    }
    let genome = Genome::from_iter(genes);
    let proven = prove(with_checkpoint(level), progress)?.map_err(|_| unmet(request))?;
    Ok(Generated { proven, genome, complete: None })
}

pub(super) fn unmet(request: &Request) -> GenerateError {
    let counts = request.requirements.iter().map(ToString::to_string);
    let devices = request.devices.iter().map(ToString::to_string);
    GenerateError::Unmet(counts.chain(devices).chain(["traversable".to_owned()]).collect())
}

/// Where the stretches meet, with both ends of the level. No cut falls near anything pinned.
pub(super) fn cuts(request: &Request) -> Vec<i32> {
    let count = ((request.width + STRETCH / 2) / STRETCH).max(1);
    let pinned = || request.pins.iter().map(Element::columns).chain(request.drawings.iter().map(Drawing::columns));
    let clear = |&x: &i32| !pinned().any(|columns| overlap(&columns, &(x - MARGIN..x + MARGIN)));
    let inner = (1..count).map(|index| request.width * index / count).filter_map(|x| (x..x + STRETCH / 3).find(clear));
    [0].into_iter().chain(inner).chain([request.width]).collect()
}

/// One stretch's share of what is left of each requirement.
pub(super) fn quotas<K: Copy>(needs: &[Requirement<K>], so_far: &[u32], stretches_left: u32) -> Vec<Requirement<K>> {
    needs.iter().zip(so_far).map(|(&need, &so_far)| quota(need, so_far, stretches_left)).collect()
}

fn quota<K>(need: Requirement<K>, so_far: u32, stretches_left: u32) -> Requirement<K> {
    let share = |total: u32| total.saturating_sub(so_far).div_ceil(stretches_left);
    let bound = match need.bound {
        Bound::Exactly(total) => Bound::Exactly(share(total)),
        Bound::AtLeast(total) => Bound::AtLeast(share(total)),
        Bound::AtMost(total) => Bound::AtMost(share(total)),
    };
    Requirement { bound, ..need }
}
