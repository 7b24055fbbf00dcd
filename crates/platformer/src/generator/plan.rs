//! What the seed decides before evolution begins: the level's character, its ideas, and a slot for each rhythm group.
//!
//! Every candidate shares the plan, so a crossover joins parts that belong together.

use std::ops::Range;

use upbeat_evolve::{Dice, FunModel, Requirement, Target};

use super::build::BASE;
use super::character::{Character, Furniture, HOPPER, HOVERER, Idea, Void, WALKER, WARY};
use super::revision::Underlay;
use super::{Bank, Countable, Drawing, Element, Footing, Masonry, Shape};
use crate::challenge::foe_challenge;
use crate::{Cell, Foe, Theme, Tile};

/// Columns kept clear at the start and at the finish.
pub(super) const MARGIN: i32 = 8;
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

/// What one stretch of level must be.
pub(super) struct Brief {
    pub width: i32,
    pub theme: Theme,
    pub target: Target,
    pub model: FunModel,
    pub requirements: Vec<Requirement<Countable>>,
    pub pins: Vec<Element>,
    pub drawings: Vec<Drawing>,
    /// Somebody's level, if only part of it is to be made.
    pub underlay: Option<Underlay>,
}

pub(super) struct Plan {
    brief: Brief,
    /// The columns that elements may cover.
    pub open: Range<i32>,
    pub slots: Vec<Slot>,
    pub character: Character,
    /// This level's few kinds of furniture, enemy, masonry and bank: a narrow choice makes a level cohere.
    pub furniture: Vec<Furniture>,
    pub cast: Vec<Foe>,
    pub masonry: Masonry,
    pub bank: Bank,
    /// A ceiling, and whether it is of brick.
    pub roof: Option<bool>,
    /// Set once earlier plans have failed, so that nothing [is merciless](Plan::is_merciless).
    pub is_fallback: bool,
}

impl std::ops::Deref for Plan {
    type Target = Brief;

    fn deref(&self) -> &Brief {
        &self.brief
    }
}

impl Brief {
    /// Whether a requirement rules this shape out altogether.
    pub(super) fn forbids(&self, shape: Shape) -> bool {
        let shoots = Countable::Plant.made_by(shape) || Countable::Cannon.made_by(shape);
        let mut banned = self.requirements.iter().filter(|requirement| requirement.bound.most() == 0);
        banned.any(|ban| {
            // Whoever asks for no enemies means no plants or cannons either, unless they ask for those too.
            let wanted = || self.requirements.iter().any(|other| other.bound.least() > 0 && other.kind.made_by(shape));
            ban.kind.made_by(shape) || (ban.kind == Countable::Enemy && shoots && !wanted())
        })
    }

    pub(super) fn allows_foe(&self, foe: Foe) -> bool {
        !self.forbids(Shape::Enemy { foe, lift: 1 })
    }

    fn allows(&self, idea: Idea) -> bool {
        let signature = match idea {
            Idea::Pipes => Shape::Pipe { height: 2, plant: true },
            // One cannon is a whole group at M 2, and no way to begin.
            Idea::Battery if self.m(0) < 3.5 => return false,
            Idea::Battery => Shape::Cannon { height: 1 },
            Idea::Flock => Shape::Enemy { foe: HOPPER, lift: 1 },
            Idea::Perches(footing) | Idea::Spans(footing) => Shape::Platform { width: 2, lift: 0, footing },
            _ if idea.needs_holes() => Shape::Hole { width: 2 },
            _ => return !self.requirements.iter().any(|r| r.kind == Countable::Enemy && r.bound.most() == 0),
        };
        !(self.forbids(signature) || idea.needs_holes() && self.forbids(Shape::Hole { width: 2 }))
    }

    /// The columns that a designer has fixed.
    pub(super) fn reserved(&self) -> impl Iterator<Item = Range<i32>> {
        self.pins
            .iter()
            .map(Element::columns)
            .chain(self.drawings.iter().map(Drawing::columns))
            .chain(self.underlay.iter().flat_map(Underlay::fixed))
    }

    /// Rows of ground before any steps.
    pub(super) fn base(&self) -> i32 {
        self.underlay.as_ref().map_or(BASE, |underlay| underlay.ground)
    }

    /// Whether the generator may change a cell.
    pub(super) fn owns(&self, at: Cell) -> bool {
        self.underlay.as_ref().is_none_or(|underlay| underlay.is_free(at))
            && !self.reserved().any(|columns| columns.contains(&at.x))
    }

    /// M at a column.
    pub(super) fn m(&self, x: i32) -> f64 {
        self.target.at(f64::from(x) / f64::from(self.width))
    }
}

impl Plan {
    pub(super) fn new(brief: Brief, dice: &mut Dice) -> Self {
        let mut character = Character::of(brief.theme);
        let mut ideas: Vec<_> = character.ideas.iter().copied().filter(|&idea| brief.allows(idea)).collect();
        if ideas.iter().all(|&idea| idea == ideas[0]) {
            ideas.extend(
                [Idea::March, Idea::Gaps, Idea::Hills, Idea::Terraces].into_iter().filter(|&idea| brief.allows(idea)),
            );
        }
        if !ideas.iter().all(|idea| idea.footing().is_some()) || brief.reserved().next().is_some() {
            character.void = Void::Rare;
        }
        if brief.reserved().next().is_some() {
            // A designer's work is drawn for level ground.
            character.relief = BASE;
            ideas.retain(|&idea| idea != Idea::Terraces);
        }
        // Earlier entries are the theme's signature, so the first idea comes from among them.
        let first = ideas.get(dice.index(ideas.len().min(3))).copied().unwrap_or(Idea::March);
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
            furniture,
            cast,
            masonry: dice.pick(character.masonry),
            bank: dice.pick(character.banks),
            roof: (dice.chance(character.roofed) && brief.underlay.is_none())
                .then(|| brief.theme != Theme::Cave || dice.chance(0.4)),
            is_fallback: false,
            character,
            brief,
        }
    }

    /// Whether platforms over a void get a cannon in place of fliers, which a good player uses as stepping stones.
    pub(super) fn is_merciless(&self, x: i32) -> bool {
        self.m(x) > 10.0 && !self.is_fallback
    }

    /// An enemy of the cast that is worth at most `most`, and no more than suits M there.
    pub(super) fn foe(&self, x: i32, most: f64, dice: &mut Dice) -> Foe {
        let most = most.min(0.45 + self.m(x) / 5.0).max(1.0);
        let suited: Vec<_> = self.cast.iter().copied().filter(|&foe| foe_challenge(foe) <= most).collect();
        // At high M there is no room for many, so the worse kinds come more often.
        let odds: Vec<_> =
            suited.iter().map(|&foe| 1.0 + (foe_challenge(foe) - 1.0) * (self.m(x) - 6.0).max(0.0)).collect();
        suited.get(dice.weighted(&odds)).or(self.cast.first()).copied().unwrap_or(WALKER)
    }

    /// The slot that holds a column, or the nearest.
    pub(super) fn slot_at(&self, x: i32) -> usize {
        self.slots.partition_point(|slot| slot.columns.end <= x).min(self.slots.len() - 1)
    }

    /// A new hazard for a mutation to add: an enemy, or more of what its slot is about.
    pub(super) fn hazard(&self, x: i32, dice: &mut Dice) -> Element {
        let idea = dice.pick(&self.slots[self.slot_at(x)].ideas);
        let takes_fliers = idea.needs_holes() && !(idea.footing().is_some() && self.is_merciless(x));
        let shape = match idea {
            Idea::Pipes if dice.chance(0.4) => Shape::Pipe { height: dice.range(2..=4), plant: true },
            Idea::Battery if dice.chance(0.4) => Shape::Cannon { height: dice.range(1..=3) },
            Idea::Gaps | Idea::Terraces if dice.chance(0.4) => Shape::Hole { width: dice.range(2..=3) },
            _ if takes_fliers && self.m(x) > 5.0 && dice.chance(0.3) => {
                Shape::Enemy { foe: HOVERER, lift: dice.range(1..=5) }
            }
            _ if idea.needs_holes() && self.allows_foe(WARY) => Shape::Enemy { foe: WARY, lift: dice.pick(&[4, 9]) },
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
            Countable::Impediment => Shape::Impediment { pipe: false, helper: super::Helper::Hill },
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
        let gallery =
            stage > 0 && !ideas.iter().any(|&idea| idea.needs_holes() || idea == Idea::Tunnel) && dice.chance(0.6);
        let ground = if gallery { ground.min(3) } else { ground };
        Slot { columns: std::mem::replace(&mut start, end)..end, ideas, stage, ground, gallery }
    };
    (0..count).map(slot).collect()
}
