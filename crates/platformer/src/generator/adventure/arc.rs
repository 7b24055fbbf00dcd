//! What a level gains by telling its ideas in a good order: show, develop, twist, join, and end on a climax.

use super::group::Group;
use super::motif::{Idea, Motif};
use super::plan::AdventurePlan;
use crate::devices::SegmentGenes;

// What it gains, beside 1 for a group that holds just M: for developing its subject, and for twisting it;
const DEVELOPMENT: f64 = 0.3;
const TWIST: f64 = 0.4;
/// for a scene in which the subject meets another device, and for a segment with two ideas in it;
const MEETING: f64 = 0.3;
const JOIN: f64 = 0.25;
/// for a last scene that has more than one idea; for a third kind of device; and for plain enemies somewhere.
const CLIMAX: f64 = 0.3;
const A_THIRD_KIND: f64 = 0.25;
const ENEMIES: f64 = 0.25;

// What it loses: for each stage that an idea skips; for each further kind that a scene brings in at once;
const SKIPPING: f64 = 0.2;
const HASTE: f64 = 0.3;
/// for each idea in a scene beyond three; for a scene about the same ideas as the last;
const MUDDLE: f64 = 0.2;
const MOST_IDEAS: usize = 3;
const SAMENESS: f64 = 0.15;
/// and for each share of M by which an earlier group is harder than the last.
const ANTICLIMAX: f64 = 0.6;

/// Takes each scene's losses from its worth, and returns the gains of the whole. `groups` leaves out any boss.
pub(super) fn judge(plan: &AdventurePlan, groups: &[(&Group, f64)], worths: &mut [f64]) -> f64 {
    let (mut told, mut met) = (Vec::<&Motif>::new(), Vec::new());
    for (index, &(group, _)) in groups.iter().enumerate() {
        for motif in &group.motifs {
            let furthest = told.iter().filter(|it| it.idea == motif.idea).map(|it| it.genes.stage).max();
            worths[index] -= SKIPPING * f64::from((motif.genes.stage - furthest.map_or(0, |stage| stage + 1)).max(0));
            told.push(motif);
        }
        let new: Vec<_> = group.kinds.iter().filter(|kind| !met.contains(kind)).collect();
        worths[index] -=
            HASTE * new.len().saturating_sub(1) as f64 + MUDDLE * group.ideas().saturating_sub(MOST_IDEAS) as f64;
        met.extend(new);
        let is_the_same =
            index > 0 && groups[index - 1].0.kinds == group.kinds && groups[index - 1].0.ideas() == group.ideas();
        worths[index] -= if is_the_same { SAMENESS } else { 0.0 };
    }
    let (Some(&subject), Some(&(last, m))) = (plan.kinds.first(), groups.last()) else { return 0.0 };
    let hardest = groups.iter().map(|&(group, m)| group.challenge() / m).fold(0.0, f64::max);
    worths[groups.len() - 1] -= ANTICLIMAX * (hardest - last.challenge() / m);
    let reaches =
        |stage: i32| told.iter().any(|motif| motif.idea == Idea::Device(subject) && motif.genes.stage == stage);
    let some = |test: &dyn Fn(&Group) -> bool| groups.iter().any(|(group, _)| test(group));
    let gains = [
        (reaches(1), DEVELOPMENT),
        (reaches(SegmentGenes::LAST_STAGE), TWIST),
        (some(&|group| group.kinds.len() > 1 && group.kinds.contains(&subject)), MEETING),
        (some(&|group| group.joins > 0), JOIN),
        (last.ideas() > 1 && !last.kinds.is_empty(), CLIMAX),
        (met.len() > 2, A_THIRD_KIND),
        (some(&|group| !group.sketch.segment.enemies.is_empty()), ENEMIES),
    ];
    gains.iter().filter(|gain| gain.0).map(|gain| gain.1).sum()
}
