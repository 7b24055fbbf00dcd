//! What the seed decides before evolution begins: the level's character, its ideas, and a slot for each rhythm group.
//!
//! Every candidate shares the plan, so a crossover joins parts that belong together.

use std::ops::Range;

use upbeat_evolve::Dice;

use super::appraisals::Appraisals;
use super::casting::cast;
use super::character::{Character, Void};
use super::element::{Element, Shape};
use super::frame::{BASE, MARGIN};
use super::furniture::Furniture;
use super::ideas::{GAPS, HILLS, MARCH, TERRACES};
use super::spec::StretchSpec;
use super::story::{Slot, slots};
use super::style::{HOVERER, RhythmStyle, WARY};

pub(super) struct RhythmPlan {
    pub style: RhythmStyle,
    /// The columns that elements may cover.
    pub open: Range<i32>,
    pub slots: Vec<Slot>,
    pub void: Void,
    /// This level's few kinds of furniture.
    pub furniture: Vec<Furniture>,
    pub appraisals: Appraisals,
}

impl RhythmPlan {
    pub(super) fn new(spec: StretchSpec, dice: &mut Dice) -> Self {
        let mut character = Character::of(spec.theme);
        let mut ideas: Vec<_> = character.ideas.iter().copied().filter(|&idea| idea.suits(&spec)).collect();
        if ideas.iter().all(|&idea| idea == ideas[0]) {
            ideas.extend([MARCH, GAPS, HILLS, TERRACES].into_iter().filter(|&idea| idea.suits(&spec)));
        }
        if !ideas.iter().all(|idea| idea.footing.is_some()) || spec.reserved().next().is_some() {
            character.void = Void::Rare;
        }
        if spec.reserved().next().is_some() {
            // A designer's work is drawn for level ground.
            character.relief = BASE;
            ideas.retain(|&idea| idea != TERRACES);
        }
        // Earlier entries are the theme's signature, so the first idea comes from among them.
        let first = ideas.get(dice.index(ideas.len().min(3))).copied().unwrap_or(MARCH);
        ideas.retain(|&idea| idea != first);
        let second = ideas.get(dice.index(ideas.len())).copied().unwrap_or(first);
        let slots = slots(&spec, &character, if dice.chance(0.3) { [second, first] } else { [first, second] }, dice);
        let (open, void) =
            (if spec.host.is_some() { 1..spec.width } else { MARGIN..spec.width - MARGIN }, character.void);
        let (style, furniture) = cast(spec, &character, dice);
        Self { style, open, slots, void, furniture, appraisals: Appraisals::default() }
    }

    /// The slot that holds a column, or the nearest.
    pub(super) fn slot_at(&self, x: i32) -> usize {
        self.slots.partition_point(|slot| slot.columns.end <= x).min(self.slots.len() - 1)
    }

    /// A new hazard for a mutation to add: an enemy, or more of what its slot is about.
    pub(super) fn hazard(&self, x: i32, dice: &mut Dice) -> Element {
        let idea = dice.pick(&self.slots[self.slot_at(x)].ideas);
        let takes_fliers = idea.needs_holes && !(idea.footing.is_some() && self.style.is_merciless(x));
        let shape = match idea.lone_hazard {
            Some(lone_hazard) if dice.chance(0.4) => lone_hazard(dice),
            _ if takes_fliers && self.style.spec.m(x) > 5.0 && dice.chance(0.3) => {
                Shape::Enemy { foe: HOVERER, lift: dice.range(1..=5) }
            }
            _ if idea.needs_holes && self.style.spec.allows_foe(WARY) => {
                Shape::Enemy { foe: WARY, lift: dice.pick(&[4, 9]) }
            }
            _ => Shape::Enemy { foe: self.style.foe(x, 2.0, dice), lift: 1 },
        };
        Element { x, shape }
    }
}
