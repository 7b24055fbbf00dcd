//! Rooms that the other methods' parts make: one of a device's own segments, or one of the papers' design elements.

use upbeat_evolve::Genome;

use super::super::room::Sketch;
use super::Brief;
use crate::devices::{Landing, SegmentGenes};
use crate::generator::build::build_bare;
use crate::generator::casting::example;
use crate::generator::countable::Countable;
use crate::generator::element::Masonry;
use crate::generator::frame::BASE;
use crate::{Cell, DeviceKind, Foe, Theme};

/// The columns of ground at each door.
const BANK: i32 = 2;

pub(super) fn landing(theme: Theme) -> Landing {
    match theme {
        Theme::Treetops => Landing::Canopy,
        Theme::Pipeworks => Landing::Slab,
        Theme::Bridges => Landing::Plank,
        Theme::Meadow | Theme::Cave | Theme::Fortress => Landing::Pillar,
    }
}

pub(super) fn of_a_device(brief: &mut Brief, kind: DeviceKind, stage: i32, lean: i32) -> Sketch {
    let (heat, dice) = (brief.space.heat, &mut brief.dice);
    let (lag, is_quick) = (dice.range(0..=3), heat > 2 && dice.chance(0.6));
    let genes = SegmentGenes { stage, heat, lean, lag, is_quick, landing: landing(brief.plan.theme), steps: None };
    kind.repertoire().segment(genes, dice).between_banks(BANK).0.into()
}

pub(super) fn of_an_element(brief: &mut Brief, kind: Countable) -> Sketch {
    let mut foes = Foe::SYMBOLS.iter().map(|entry| entry.0).filter(|&foe| brief.plan.allows_foe(foe));
    let foe = foes.clone().find(|&foe| kind.covers(foe)).or(foes.next()).unwrap_or(Foe::SYMBOLS[0].0);
    let (element, mut genome) = (example(kind, BANK + 1, (foe, Masonry::Mixed), &mut brief.dice), Genome::default());
    genome.add(element);
    let width = element.columns().end + BANK + 1;
    let (mut level, ground) = build_bare(BASE + 1, width, None, &genome);
    let standing = |x: i32| Cell::new(x, ground[x as usize] - 1);
    (level.start, level.goal) = (standing(0), standing(width - 1));
    Sketch { elements: vec![element], ..level.into() }
}
