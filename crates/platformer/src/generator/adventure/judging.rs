//! A script's score: the fun of its rhythm groups at M, with its arc and its contour; or else the constraints it breaks.

use upbeat_evolve::{Impulse, Score};

use super::arc;
use super::assembly::{FIRM_START, assemble};
use super::group::Group;
use super::layout::{Layout, SlotContent};
use super::motif::Idea;
use super::plan::AdventurePlan;
use super::script::Script;
use crate::generator::countable::Countable;
use crate::generator::objective::{MISSING_M, SAFE_START, SECOND_GROUP, crowding};
use crate::survey::Threat;
use crate::{Cell, Level, Survey};

/// Up to this M there is no pit before [`FIRM_START`].
const GENTLE: f64 = 4.0;
/// A stroll of more columns than this is dull.
const LONGEST_STROLL: i32 = 9;
/// Columns of overflow that count as one broken constraint.
const OVERFLOW: f64 = 6.0;

// What a scene loses: for each dull column; for each row off the contour; for each ride or throw that the way passes by.
const DULLNESS: f64 = 0.02;
const OFF_CONTOUR: f64 = 0.015;
const IDLE_DEVICE: f64 = 0.4;

/// Scores the scripts of one plan.
pub(super) struct Judge<'a> {
    pub plan: &'a AdventurePlan,
    /// The threats in a designer's pins and drawings.
    pinned: Vec<Threat>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(plan: &'a AdventurePlan) -> Self {
        let mut pinned = plan.pinned.as_ref().map_or(Vec::new(), |level| Survey::new(level).threats);
        if let Some(host) = &plan.spec().host {
            pinned.extend(Survey::new(&host.level).threats.into_iter().filter(|it| !host.is_free(it.at)));
        }
        Self { plan, pinned }
    }

    /// Also notes the script's weakest scene.
    pub(super) fn score(&self, script: &mut Script) -> Score {
        let layout = Layout::of(self.plan, script);
        let (mut worths, faults) = (self.fun(&layout), self.faults(&layout));
        let groups = layout.groups().take(self.plan.acts());
        let acts: Vec<_> =
            groups.map(|(placed, group)| (group, self.plan.spec().m(placed.x + placed.width / 2))).collect();
        let fitness = arc::judge(self.plan, &acts, &mut worths) + worths.iter().sum::<f64>();
        let counts = if self.must_count() { self.misses(&layout, script.seed).map(|miss| miss.1).sum() } else { 0 };
        let broken = faults.iter().sum::<usize>() + self.kinds_wanting(&acts) + counts as usize;
        let penalty = broken as f64 + f64::from(layout.overflow) / OVERFLOW;
        let widest =
            layout.groups().enumerate().max_by_key(|(_, (placed, _))| placed.width).filter(|_| layout.overflow > 0);
        let worst = (0..worths.len()).min_by(|&a, &b| worths[a].total_cmp(&worths[b]));
        script.weakest = faults.iter().position(|&faults| faults > 0).or(widest.map(|it| it.0)).or(worst).unwrap_or(0);
        // Fitness breaks ties among the infeasible, so that they arrive as good levels.
        if penalty > 0.0 { Score::Infeasible(penalty - fitness / 10.0) } else { Score::Feasible(fitness) }
    }

    /// For each scene: eq. 1 for its groups, less what would make its optimum dull.
    fn fun(&self, layout: &Layout) -> Vec<f64> {
        let (plan, mut threats) = (self.plan, self.pinned.clone());
        for (placed, group) in layout.groups() {
            threats.extend(group.threats.iter().map(|it| Threat { at: it.at.shifted(Cell::new(placed.x, 0)), ..*it }));
        }
        threats.sort_by_key(|threat| threat.at.x);
        let impulses: Vec<_> = threats.iter().map(|it| Impulse { at: it.at.x.into(), amount: it.challenge }).collect();
        let (starts, mut left): (Vec<_>, &[Threat]) = (layout.groups().map(|(placed, _)| placed.x).collect(), &threats);
        let (mut worths, mut counts) = (vec![0.0; starts.len()], vec![0; starts.len()]);
        let length = f64::from(plan.spec().width + layout.overflow);
        for group in plan.spec().model.groups(&impulses, length, &plan.spec().target) {
            let held;
            (held, left) = left.split_at(left.partition_point(|threat| f64::from(threat.at.x) <= group.last));
            if held.iter().all(|threat| !plan.spec().owns(threat.at)) || starts.is_empty() {
                continue;
            }
            let scene = starts.partition_point(|&start| f64::from(start) <= group.last).max(1) - 1;
            worths[scene] += group.fun() - MISSING_M * group.miss();
            worths[scene] -= if scene < plan.acts() { crowding(&group, held) } else { 0.0 };
            // One group to a scene sets the pace: a second costs more than it could earn.
            worths[scene] -= if counts[scene] > 0 { SECOND_GROUP } else { 0.0 };
            counts[scene] += 1;
        }
        let mut scene = 0;
        for placed in &layout.slots {
            let Some(worth) = worths.get_mut(scene) else { break };
            match placed.content {
                SlotContent::Stroll => *worth -= DULLNESS * f64::from((placed.width - LONGEST_STROLL).max(0)),
                SlotContent::Group(group) => {
                    *worth -= IDLE_DEVICE * group.idle as f64;
                    *worth -= OFF_CONTOUR * (f64::from(placed.floor) - plan.contour.at(placed.x)).abs();
                    scene += 1;
                }
                _ => {}
            }
        }
        worths
    }

    /// For each scene: its group's own faults, an early danger, a second idea in a debut, and each segment that has stood before or is unproven.
    fn faults(&self, layout: &Layout) -> Vec<usize> {
        let mut seen = self.plan.unproven.borrow().clone();
        let faults = |(scene, (placed, group)): (usize, (&super::layout::LayoutSlot, &Group))| {
            let has_an_early_pit = self.plan.spec().host.is_none()
                && self.plan.spec().m(0) <= GENTLE
                && group.first_pit.is_some_and(|x| placed.x + x < FIRM_START);
            let is_sudden = group.threats.first().is_some_and(|threat| placed.x + threat.at.x < SAFE_START);
            let mut faults = group.faults + usize::from(has_an_early_pit) + usize::from(is_sudden);
            if let Some(idea) = self.plan.sole_idea(scene) {
                faults += group.motifs.iter().filter(|motif| motif.idea != idea || motif.partner.is_some()).count();
            }
            for (motif, &(_, digest)) in group.motifs.iter().zip(&group.segments) {
                faults += usize::from(seen.contains(&digest) && !matches!(motif.idea, Idea::Example(_)));
                seen.push(digest);
            }
            faults
        };
        layout.groups().enumerate().map(faults).collect()
    }

    /// A level with room for them has its subject, its carrier, and a second kind of device.
    fn kinds_wanting(&self, acts: &[(&Group, f64)]) -> usize {
        let has = |kind: &&crate::DeviceKind| acts.iter().any(|(group, _)| group.kinds.contains(kind));
        let kinds = &self.plan.kinds;
        let wanted = kinds.len().min(acts.len() - acts.len().min(1)).min(2);
        let essential = kinds.first().into_iter().chain(&self.plan.carrier).take(wanted);
        wanted.saturating_sub(kinds.iter().filter(has).count()) + essential.filter(|kind| !has(kind)).count()
    }

    /// Bans of enemies and of devices are met by leaving them out. Anything else is counted in the finished level.
    fn must_count(&self) -> bool {
        use Countable::{Cannon, Enemy, Plant, Shelled, Spiked, Walker, Winged};
        let is_left_out = |kind| matches!(kind, Enemy | Walker | Shelled | Spiked | Winged | Plant | Cannon);
        self.plan.spec().requirements.iter().any(|need| need.bound.most() > 0 || !is_left_out(need.kind))
            || self.plan.devices.iter().any(|need| need.bound.most() > 0)
    }

    /// Each requirement that the level misses, and by how many.
    pub(super) fn misses(&self, layout: &Layout, seed: u64) -> impl Iterator<Item = (String, u32)> + use<> {
        let (level, genome) = assemble(self.plan, layout, seed);
        self.misses_in(&level, &genome).into_iter()
    }

    pub(super) fn misses_in(
        &self,
        level: &Level,
        genome: &upbeat_evolve::Genome<crate::Element>,
    ) -> Vec<(String, u32)> {
        let things = self.plan.spec().misses(level, genome).map(|(need, by)| (need.to_string(), by));
        let devices =
            self.plan.devices.iter().map(|need| (need.to_string(), need.bound.penalty(need.kind.count(level))));
        things.chain(devices.filter(|miss| miss.1 > 0)).collect()
    }
}
