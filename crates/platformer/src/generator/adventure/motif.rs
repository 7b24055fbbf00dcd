//! The genes of one segment: its idea, its stage, its heat, its lean, its timing, and the idea that is joined to it.

use std::hash::{DefaultHasher, Hash, Hasher};

use upbeat_evolve::Dice;

use super::classic::{self, CountedSegment};
use super::plan::{AdventurePlan, Opening};
use super::profile::SegmentProfile;
use crate::devices::{DeviceRole, Segment, SegmentGenes, Site};
use crate::generator::countable::Countable;
use crate::generator::ideas;
use crate::generator::style::{HOVERER, WARY};
use crate::{DeviceKind, Enemy, Tile};

/// The columns of the landing after a device's segment, by its heat; and if another idea may need it.
const LANDINGS: [i32; 5] = [3, 3, 3, 2, 2];
const SHARED_LANDING: i32 = 4;
/// A flier hovers this many rows over a gap.
const FLIER: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Idea {
    Device(DeviceKind),
    Classic(ideas::Idea),
    /// One more of something that a requirement counts.
    Example(Countable),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Motif {
    pub idea: Idea,
    /// A hazard that is set into it. Any of the papers' ideas stands for a guard or a flier.
    pub partner: Option<Idea>,
    pub genes: SegmentGenes,
    /// Whether it is over a dry ditch, so that a fall costs no life.
    pub is_netted: bool,
    /// Seeds the choices that the other genes leave open.
    pub seed: u64,
}

impl AdventurePlan {
    /// The only idea that a scene may have, if it is the one of a debut.
    pub(super) fn sole_idea(&self, scene: usize) -> Option<Idea> {
        match self.opening.as_ref().filter(|_| scene == 0)? {
            Opening::Subject => self.kinds.first().copied().map(Idea::Device),
            Opening::Enemy(idea, _) => Some(Idea::Classic(*idea)),
        }
    }
}

impl Motif {
    /// Its segment, with a landing, for a group that is at about this column.
    pub(super) fn sketch(&self, plan: &AdventurePlan, column: i32) -> CountedSegment {
        let dice = &mut Dice::new(self.seed, "motif");
        let mut sketch = match self.idea {
            Idea::Classic(idea) => classic::segment(plan, idea, self.genes, column, dice),
            Idea::Example(kind) => classic::example(plan, kind, column, dice),
            Idea::Device(kind) => {
                let mut segment = kind.repertoire().segment(self.genes, dice);
                let landing = if self.partner.is_some() { SHARED_LANDING } else { LANDINGS[self.genes.heat as usize] };
                if kind.role() == DeviceRole::Boss || self.is_netted {
                    segment.ground(landing)
                } else {
                    segment.landing(landing)
                };
                segment.into()
            }
        };
        if let Some(partner) = self.partner {
            SegmentProfile::of(&sketch.segment).join(
                &mut sketch.segment,
                |site| self.addition(plan, partner, site),
                dice,
            );
        }
        if self.is_netted || !plan.spec().allows_holes() {
            sketch.segment = sketch.segment.netted();
        }
        sketch
    }

    fn addition(&self, plan: &AdventurePlan, partner: Idea, site: Site) -> Option<Segment> {
        let (foe, up) = match (partner, site) {
            (Idea::Device(kind), _) => {
                return kind.repertoire().join(site, SegmentGenes { lag: self.genes.lag + 1, ..self.genes });
            }
            (_, Site::Floor(SHARED_LANDING..)) => (WARY, 1),
            (_, Site::Gap(None)) => (HOVERER, FLIER),
            _ => return None,
        };
        let mut segment = Segment::default();
        segment.enemies.push(Enemy { at: segment.cell(0, up), foe });
        plan.spec().allows_foe(foe).then_some(segment)
    }
}

/// A hash that ignores coins and timing, so that two segments that look alike to a player get the same one.
pub(super) fn digest(segment: &Segment) -> u64 {
    // This hasher has 64 bits on every machine, so a collision cannot make a level differ in a browser.
    let mut hasher = DefaultHasher::new();
    segment.strokes.iter().filter(|stroke| stroke.1 != Tile::Coin).for_each(|stroke| stroke.hash(&mut hasher));
    segment.enemies.iter().for_each(|enemy| (enemy.at, enemy.foe).hash(&mut hasher));
    for (at, mechanism) in &segment.devices {
        (at, std::mem::discriminant(mechanism), mechanism.behaviour().room()).hash(&mut hasher);
    }
    hasher.finish()
}
