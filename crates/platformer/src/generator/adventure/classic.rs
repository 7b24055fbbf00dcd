//! The papers' design elements as segments. The rhythm method's own ideas, furniture, repair and builder make them.

use upbeat_evolve::{Dice, Genome};

use super::plan::AdventurePlan;
use crate::cell::Area;
use crate::devices::{BOTTOMLESS, HEADROOM, Segment, SegmentGenes};
use crate::generator::build::build_bare;
use crate::generator::composer::Composer;
use crate::generator::countable::Countable;
use crate::generator::element::{Element, Shape};
use crate::generator::frame::{BASE, HEIGHT};
use crate::generator::ideas::{Beat, Idea};
use crate::generator::layers::separate_within;
use crate::{Cell, Enemy, Tile};

/// The rows of ground that elements are laid on, so that it can go down as well as up.
const GROUND: i32 = BASE + 2;
/// The challenge that an idea is asked for with no heat, and how much more for each unit.
const HEAT: (f64, f64) = (1.0, 0.75);

/// A segment, and those of the papers' elements that are in it, for counting.
#[derive(Clone, Debug, Default)]
pub(super) struct CountedSegment {
    pub segment: Segment,
    pub elements: Vec<Element>,
}

impl From<Segment> for CountedSegment {
    fn from(segment: Segment) -> Self {
        Self { segment, elements: Vec::new() }
    }
}

impl CountedSegment {
    pub(super) fn append(&mut self, other: &Self) {
        self.elements.extend(other.elements.iter().map(|element| element.shifted(self.segment.width)));
        self.segment.append(&other.segment);
    }
}

/// One segment of an idea, for a group that is at about this column.
pub(super) fn segment(
    plan: &AdventurePlan,
    idea: Idea,
    genes: SegmentGenes,
    column: i32,
    dice: &mut Dice,
) -> CountedSegment {
    let lift = if idea.footing.is_some() { GROUND - BASE } else { 0 };
    let mut composer =
        Composer { stage: genes.stage as u8, lift, ground: GROUND - lift, ..composer(plan, column, dice) };
    let (heat, m) = (HEAT.0 + HEAT.1 * f64::from(genes.heat), plan.spec().m(column));
    let (foe, breath) = composer.foe_and_breath(heat, m);
    // Some segments begin a column early.
    composer.x = i32::from(lift == 0);
    (idea.segment)(&mut composer, Beat { idea, heat, m, index: genes.lag, foe, breath });
    sketch(composer, GROUND - lift)
}

/// An element that adds to a count.
pub(super) fn example(plan: &AdventurePlan, kind: Countable, column: i32, dice: &mut Dice) -> CountedSegment {
    let shape = plan.style.example(kind, column, dice).shape;
    let mut composer = composer(plan, column, dice);
    composer.x = 1;
    composer.lay(shape);
    composer.x += 1;
    if let Shape::Steps { height, .. } = shape {
        composer.ground = height;
    }
    sketch(composer, GROUND)
}

/// Level ground of so many columns, with harmless things on it.
pub(super) fn furnished(plan: &AdventurePlan, width: i32, dice: &mut Dice) -> CountedSegment {
    let mut composer = composer(plan, 0, dice);
    composer.x = 1;
    composer.furnish(&plan.furniture, width - 1);
    composer.elements.retain(|element| element.columns().end <= width);
    composer.x = width;
    sketch(composer, GROUND)
}

fn composer<'a>(plan: &'a AdventurePlan, column: i32, dice: &'a mut Dice) -> Composer<'a> {
    Composer { style: &plan.style, stage: 0, end: column, dice, elements: Vec::new(), x: 0, lift: 0, ground: GROUND }
}

/// `base` is the rows of ground that the composer began with.
fn sketch(composer: Composer, base: i32) -> CountedSegment {
    let mut genome = Genome::default();
    composer
        .elements
        .iter()
        .filter(|element| !composer.style.spec.forbids(element.shape))
        .for_each(|&it| genome.add(it));
    let width = genome.elements().map(|element| element.columns().end).fold(composer.x, i32::max);
    separate_within(width, &mut genome);
    let ((level, _), floor) = (build_bare(base, width, None, &genome), HEIGHT - GROUND);
    let mut segment = Segment::new(Default::default());
    for x in 0..width {
        let mut y = -floor;
        for run in level.column(x).chunk_by(|a, b| a == b) {
            let (first, end) = (y, y + run.len() as i32);
            if run[0] != Tile::Air {
                segment.stroke(Area::new(x..=x, first..=if end == GROUND { BOTTOMLESS } else { end - 1 }), run[0]);
                segment.top = segment.top.min(first - if run[0].is_floor() { HEADROOM } else { 0 });
            }
            y = end;
        }
    }
    let placed = |enemy: &Enemy| Enemy { at: enemy.at.shifted(Cell::new(0, -floor)), ..*enemy };
    segment.enemies = level.enemies().iter().map(placed).collect();
    segment.gap(width).climb(composer.ground + composer.lift - GROUND);
    CountedSegment { segment, elements: genome.elements().copied().collect() }
}
