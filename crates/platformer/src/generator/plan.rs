//! What the seed decides before evolution begins: the level's character, its ideas, and a slot for each rhythm group.
//!
//! Every candidate shares the plan, so a crossover joins parts that belong together.

use std::ops::Range;

use upbeat_evolve::Dice;

use super::appraisals::Appraisals;
use super::brief::Brief;
use super::character::{Character, Void};
use super::countable::Countable;
use super::element::{Bank, Element, Footing, Helper, Shape};
use super::frame::{BASE, MARGIN};
use super::furniture::Furniture;
use super::ideas::{GAPS, HILLS, MARCH, TERRACES};
use super::setting::{HOVERER, Setting, WARY};
use super::story::{Slot, bring_in_devices, slots};
use crate::{Foe, Theme, Tile};

pub(super) struct Plan {
    pub setting: Setting,
    /// The columns that elements may cover.
    pub open: Range<i32>,
    pub slots: Vec<Slot>,
    pub void: Void,
    /// What the landings between devices are made of.
    pub landing: Footing,
    /// This level's few kinds of furniture.
    pub furniture: Vec<Furniture>,
    pub appraisals: Appraisals,
}

impl std::ops::Deref for Plan {
    type Target = Setting;

    fn deref(&self) -> &Setting {
        &self.setting
    }
}

impl Plan {
    pub(super) fn new(brief: Brief, dice: &mut Dice) -> Self {
        let mut character = Character::of(brief.theme);
        let mut ideas: Vec<_> = character.ideas.iter().copied().filter(|&idea| idea.suits(&brief)).collect();
        if ideas.iter().all(|&idea| idea == ideas[0]) {
            ideas.extend([MARCH, GAPS, HILLS, TERRACES].into_iter().filter(|&idea| idea.suits(&brief)));
        }
        if !ideas.iter().all(|idea| idea.footing.is_some()) || brief.reserved().next().is_some() {
            character.void = Void::Rare;
        }
        if brief.reserved().next().is_some() {
            // A designer's work is drawn for level ground.
            character.relief = BASE;
            ideas.retain(|&idea| idea != TERRACES);
        }
        // Earlier entries are the theme's signature, so the first idea comes from among them.
        let first = ideas.get(dice.index(ideas.len().min(3))).copied().unwrap_or(MARCH);
        ideas.retain(|&idea| idea != first);
        let second = ideas.get(dice.index(ideas.len())).copied().unwrap_or(first);
        let mut slots =
            slots(&brief, &character, if dice.chance(0.3) { [second, first] } else { [first, second] }, dice);
        bring_in_devices(&mut slots, &brief, &character, dice);
        let mut furniture = character.furniture.to_vec();
        dice.shuffle(&mut furniture);
        furniture.truncate(4);
        let mut cast: Vec<_> = character.foes.iter().copied().filter(|&foe| brief.allows_foe(foe)).collect();
        let dropped = dice.index(cast.len()).max(1);
        if cast.len() > 2 {
            cast.remove(dropped);
        }
        if cast.is_empty() {
            cast.extend(Foe::SYMBOLS.iter().map(|entry| entry.0).filter(|&foe| !foe.hovers() && brief.allows_foe(foe)));
        }
        Self {
            open: if brief.underlay.is_some() { 1..brief.width } else { MARGIN..brief.width - MARGIN },
            slots,
            void: character.void,
            landing: character.landing,
            furniture,
            appraisals: Appraisals::default(),
            setting: Setting {
                cast,
                masonry: dice.pick(character.masonry),
                bank: dice.pick(character.banks),
                roof: (dice.chance(character.roofed) && brief.underlay.is_none())
                    .then(|| brief.theme != Theme::Cave || dice.chance(0.4)),
                has_relief: character.relief > BASE,
                is_fallback: false,
                brief,
            },
        }
    }

    /// The slot that holds a column, or the nearest.
    pub(super) fn slot_at(&self, x: i32) -> usize {
        self.slots.partition_point(|slot| slot.columns.end <= x).min(self.slots.len() - 1)
    }

    /// A new hazard for a mutation to add: an enemy, or more of what its slot is about.
    pub(super) fn hazard(&self, x: i32, dice: &mut Dice) -> Element {
        let idea = dice.pick(&self.slots[self.slot_at(x)].ideas);
        let takes_fliers = idea.needs_holes && !(idea.footing.is_some() && self.is_merciless(x));
        let shape = match idea.lone_hazard {
            Some(lone_hazard) if dice.chance(0.4) => lone_hazard(dice),
            _ if takes_fliers && self.m(x) > 5.0 && dice.chance(0.3) => {
                Shape::Enemy { foe: HOVERER, lift: dice.range(1..=5) }
            }
            _ if idea.needs_holes && self.allows_foe(WARY) => Shape::Enemy { foe: WARY, lift: dice.pick(&[4, 9]) },
            _ => Shape::Enemy { foe: self.foe(x, 2.0, dice), lift: 1 },
        };
        Element { x, shape }
    }

    /// An element that adds to a count which a requirement wants higher.
    pub(super) fn example(&self, kind: Countable, x: i32, dice: &mut Dice) -> Element {
        let foe = Foe::SYMBOLS.iter().map(|entry| entry.0).find(|&foe| kind.covers(foe) && self.allows_foe(foe));
        let foe = foe.unwrap_or_else(|| self.foe(x, 1.0, dice));
        let (width, height) = (dice.range(3..=5), dice.range(2..=3));
        let shape = match kind {
            Countable::Hole => Shape::Hole { width: 2 },
            Countable::Pipe | Countable::Plant => Shape::Pipe { height, plant: kind == Countable::Plant },
            Countable::Cannon => Shape::Cannon { height },
            Countable::Coin | Countable::CoinArc => {
                Shape::CoinArc { lift: dice.range(1..=4), count: width + 2, bow: 1 }
            }
            Countable::PowerUp => Shape::Block { lift: 4, tile: Tile::PrizePower },
            Countable::Block => Shape::Block { lift: 4, tile: Tile::PrizeCoin },
            Countable::Platform => Shape::Platform { width, lift: height, footing: Footing::Plank },
            Countable::Staircase => Shape::Staircase { height, rising: true, landing: 0 },
            Countable::Blocks => Shape::Blocks { width, lift: 4, masonry: self.masonry },
            Countable::Hill => Shape::Hill { width, height },
            Countable::HillWithEnemies => Shape::HillWithEnemies { width, height, foe, count: 1 },
            Countable::Steps => Shape::Steps { height: dice.range(2..=4), steps: 1, tread: 1 },
            Countable::EnemyPit => Shape::EnemyPit { width, foe, count: 1 },
            Countable::EnemyPitAbove => {
                Shape::EnemyPitAbove { width, foe, count: 1, left: Bank::Rock, right: Bank::Rock }
            }
            Countable::EnemyRow => Shape::EnemyRow { foe, count: 2 },
            Countable::Impediment => Shape::Impediment { pipe: false, helper: Helper::Hill },
            Countable::Enemy | Countable::Walker | Countable::Shelled | Countable::Spiked | Countable::Winged => {
                Shape::Enemy { foe, lift: 4 }
            }
        };
        Element { x, shape }
    }
}
