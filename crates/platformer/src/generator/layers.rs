//! Tier 1: the no-overlap constraint, and the least change that meets it.

use std::ops::Range;

use upbeat_evolve::{Genome, Space, nearest_first, repair};

use super::element::{Element, Shape};
use super::plan::RhythmPlan;

/// Things that shape or stand on the ground.
const GROUND: u32 = 1;
/// Things that stand up from the ground, which no enemy may start inside.
const UPRIGHT: u32 = 1 << 1;
const DECK: u32 = 1 << 2;
const ROOF: u32 = 1 << 3;
const FOES: u32 = 1 << 4;
const HIGH_FOES: u32 = 1 << 5;
const HILLS: u32 = 1 << 6;
/// Taken only by pinned columns, and needed by everything.
const PINNED: u32 = 1 << 7;
/// From here up, one bit for each row of lift.
const LIFT: u32 = 8;

/// For each column, the layers that are taken.
struct Layers<'a> {
    taken: Vec<u32>,
    open: &'a Range<i32>,
}

fn lifts(from: i32, to: i32) -> u32 {
    (2 << (LIFT + to as u32)) - (1 << (LIFT + from as u32))
}

/// The layers that a shape takes, and those that it needs free besides.
#[inline(always)]
fn layers(shape: Shape) -> (u32, u32) {
    // Room to stand is kept above whatever can be climbed.
    let upright = |height: i32| (GROUND | UPRIGHT | lifts(1, height + 2), FOES | HILLS);
    match shape {
        Shape::Hole { .. } => (GROUND, HILLS),
        Shape::Steps { .. } => (GROUND, HILLS | DECK),
        Shape::Pipe { height, .. } | Shape::Staircase { height, .. } | Shape::Cannon { height } => upright(height),
        Shape::Impediment { .. } => upright(6),
        Shape::EnemyPit { .. } => (GROUND | FOES, HILLS),
        Shape::EnemyPitAbove { .. } => (GROUND | UPRIGHT | FOES | lifts(1, 4), HILLS),
        Shape::EnemyRow { .. } => (GROUND | FOES, 0),
        Shape::Enemy { lift, .. } => (if lift > 4 { HIGH_FOES } else { FOES }, if lift > 4 { 0 } else { UPRIGHT }),
        Shape::Platform { lift, .. } => (DECK | lifts(lift, lift + 1), UPRIGHT),
        Shape::Block { lift, .. } | Shape::Blocks { lift, .. } => (lifts(lift, lift), 0),
        Shape::Hill { height, .. } | Shape::HillWithEnemies { height, .. } => {
            (lifts(height, height + 1), UPRIGHT | DECK)
        }
        Shape::Roof { .. } => (ROOF, 0),
        Shape::CoinArc { .. } => (0, 0),
    }
}

impl<'a> Layers<'a> {
    fn new(plan: &'a RhythmPlan) -> Self {
        let mut layers = Layers { taken: vec![0; plan.style.spec.width as usize], open: &plan.open };
        for columns in plan.style.spec.reserved() {
            layers.columns(columns).fill(PINNED);
        }
        layers
    }

    fn columns(&mut self, columns: Range<i32>) -> &mut [u32] {
        let within = |x: i32| x.clamp(0, self.taken.len() as i32) as usize;
        let (start, end) = (within(columns.start), within(columns.end));
        &mut self.taken[start..end]
    }
}

impl Space<Element> for Layers<'_> {
    #[inline]
    fn fits(&self, element: &Element) -> bool {
        let Range { start, end } = element.columns();
        let (takes, needs) = layers(element.shape);
        let bounds = if takes == ROOF { &(0..self.taken.len() as i32) } else { self.open };
        bounds.start <= start
            && end <= bounds.end
            && self.taken[start as usize..end as usize].iter().fold(0, |all, taken| all | taken)
                & (takes | needs | PINNED)
                == 0
    }

    #[inline]
    fn occupy(&mut self, element: &Element) {
        let hill = matches!(element.shape, Shape::Hill { .. } | Shape::HillWithEnemies { .. });
        let takes = layers(element.shape).0 | if hill { HILLS } else { 0 };
        self.columns(element.columns()).iter_mut().for_each(|taken| *taken |= takes);
    }
}

/// Moves clashing elements apart, and counts those that find no room. Pinned columns are kept clear altogether.
pub(super) fn separate(plan: &RhythmPlan, genome: &mut Genome<Element>) -> usize {
    let mut layers = Layers::new(plan);
    repair(genome, &mut layers, |&element| nearest_first(5).map(move |step| element.shifted(step)))
}

/// The same for some elements on their own, within so many columns.
pub(super) fn separate_within(width: i32, genome: &mut Genome<Element>) {
    let mut layers = Layers { taken: vec![0; width as usize], open: &(0..width) };
    repair(genome, &mut layers, |&element| nearest_first(2).map(move |step| element.shifted(step)));
}

/// Drops each element that clashes with an earlier one: for a fresh draft, in which the earlier matter more.
pub(super) fn drop_clashes(plan: &RhythmPlan, genome: &mut Genome<Element>) {
    let mut layers = Layers::new(plan);
    genome.retain(|element| {
        let fits = layers.fits(element);
        if fits {
            layers.occupy(element);
        }
        fits
    });
}

pub(super) fn overlap(a: &Range<i32>, b: &Range<i32>) -> bool {
    a.start < b.end && b.start < a.end
}

/// The overlap constraint: counts the unpinned platforms that are over no hole.
pub(super) fn stranded_platforms(genome: &Genome<Element>) -> usize {
    let holes: Vec<_> =
        genome.elements().filter(|e| matches!(e.shape, Shape::Hole { .. })).map(Element::columns).collect();
    let platforms =
        genome.genes().iter().filter(|gene| !gene.pinned && matches!(gene.element.shape, Shape::Platform { .. }));
    platforms.filter(|gene| !holes.iter().any(|hole| overlap(hole, &gene.element.columns()))).count()
}
