//! What the seed decides before evolution begins: the level's character, its ideas, and a slot for each rhythm group.
//!
//! Every candidate shares the plan, so a crossover joins parts that belong together.

use std::ops::Range;

use upbeat_evolve::Dice;

use super::brief::Brief;
use super::character::{Character, Void};
use super::countable::Countable;
use super::element::{Bank, Element, Footing, Helper, Shape};
use super::frame::{BASE, MARGIN};
use super::furniture::Furniture;
use super::ideas::{GAPS, HILLS, Idea, MARCH, TERRACES, TUNNEL};
use super::setting::{HOVERER, Setting, WARY};
use crate::{Foe, Theme, Tile};

/// Columns after the last group, for its rest and the way to the goal.
const FINALE: i32 = 14;
/// Columns for one rest and one group, on average, and how many fewer for each unit of M. This sets the pace.
const SLOT: (f64, f64) = (47.0, 1.45);

/// A rest, and then a group.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub columns: Range<i32>,
    /// The ideas that its beats take in turn.
    pub ideas: [Idea; 2],
    /// 0 when an idea is new, 1 when it comes back harder, 2 when it is twisted.
    pub stage: u8,
    /// Rows of ground.
    pub ground: i32,
    /// Whether a second route runs above it.
    pub gallery: bool,
}

pub(super) struct Plan {
    pub setting: Setting,
    /// The columns that elements may cover.
    pub open: Range<i32>,
    pub slots: Vec<Slot>,
    pub void: Void,
    /// This level's few kinds of furniture.
    pub furniture: Vec<Furniture>,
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
        let slots = slots(&brief, &character, if dice.chance(0.3) { [second, first] } else { [first, second] }, dice);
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
            furniture,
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

/// Each idea is shown, then repeated harder; at last the two are twisted or combined.
fn slots(brief: &Brief, character: &Character, [a, b]: [Idea; 2], dice: &mut Dice) -> Vec<Slot> {
    let stories = [
        [([a, a], 0), ([b, b], 0), ([a, a], 1), ([b, b], 1), ([a, a], 2), ([b, a], 2)],
        [([a, a], 0), ([a, a], 1), ([b, b], 0), ([a, a], 2), ([b, b], 1), ([a, b], 2)],
        [([a, a], 0), ([b, b], 0), ([a, a], 1), ([b, a], 1), ([b, b], 2), ([a, b], 2)],
    ];
    let story = dice.pick(&stories);
    let room = brief.width - 2 * MARGIN - FINALE;
    let pace = SLOT.0 - SLOT.1 * brief.m(brief.width / 4).min(brief.m(brief.width / 2)) - 10.0 + brief.model.window;
    if let Some(underlay) = &brief.underlay {
        let split = |run: &Range<i32>| {
            let (run, count) = (run.clone(), ((run.len() as f64 / pace).round() as i32).max(1));
            (0..count).map(move |index| {
                run.start + run.len() as i32 * index / count..run.start + run.len() as i32 * (index + 1) / count
            })
        };
        let slot = |(columns, &(ideas, stage))| Slot { columns, ideas, stage, ground: underlay.ground, gallery: false };
        return underlay.runs.iter().flat_map(split).zip(story.iter().cycle().skip(dice.index(3))).map(slot).collect();
    }
    let count = ((f64::from(room) / pace).round() as i32).max(1);
    let (mut start, mut ground) = (MARGIN, BASE);
    let relief = dice.range((character.relief - 2).max(BASE)..=character.relief);
    let lowest = dice.range(BASE..=relief - 2);
    let slot = |index: i32| {
        let jitter = if index + 1 < count { dice.range(-2..=2) } else { 0 };
        let end = MARGIN + room * (index + 1) / count + jitter;
        let (ideas, stage) = story[if index < 6 { index as usize } else { 2 + index as usize % 4 }];
        ground = dice.range((ground - 3).max(lowest)..=(ground + 2).min(relief));
        let gallery = stage > 0 && !ideas.iter().any(|&idea| idea.needs_holes || idea == TUNNEL) && dice.chance(0.6);
        let ground = if gallery { ground.min(3) } else { ground };
        Slot { columns: std::mem::replace(&mut start, end)..end, ideas, stage, ground, gallery }
    };
    (0..count).map(slot).collect()
}
