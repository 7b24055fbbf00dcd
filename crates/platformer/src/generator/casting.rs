//! Draws a level's setting from its theme's character, and finds in it an example of whatever a count is short of.

use upbeat_evolve::Dice;

use super::character::Character;
use super::countable::Countable;
use super::element::{Bank, Element, Footing, Helper, Masonry, Shape};
use super::frame::BASE;
use super::furniture::Furniture;
use super::spec::StretchSpec;
use super::style::RhythmStyle;
use crate::{Foe, Theme, Tile};

/// A level's setting, and its few kinds of furniture.
pub(super) fn cast(spec: StretchSpec, character: &Character, dice: &mut Dice) -> (RhythmStyle, Vec<Furniture>) {
    let mut furniture = character.furniture.to_vec();
    dice.shuffle(&mut furniture);
    furniture.truncate(4);
    let mut cast: Vec<_> = character.foes.iter().copied().filter(|&foe| spec.allows_foe(foe)).collect();
    let dropped = dice.index(cast.len()).max(1);
    if cast.len() > 2 {
        cast.remove(dropped);
    }
    if cast.is_empty() {
        cast.extend(Foe::SYMBOLS.iter().map(|entry| entry.0).filter(|&foe| !foe.hovers() && spec.allows_foe(foe)));
    }
    let style = RhythmStyle {
        cast,
        masonry: dice.pick(character.masonry),
        bank: dice.pick(character.banks),
        roof: (dice.chance(character.roofed) && spec.host.is_none())
            .then(|| spec.theme != Theme::Cave || dice.chance(0.4)),
        has_relief: character.relief > BASE,
        is_fallback: false,
        spec,
    };
    (style, furniture)
}

impl RhythmStyle {
    /// An element that adds to a count which a requirement wants higher.
    pub(super) fn example(&self, kind: Countable, x: i32, dice: &mut Dice) -> Element {
        let foe = Foe::SYMBOLS.iter().map(|entry| entry.0).find(|&foe| kind.covers(foe) && self.spec.allows_foe(foe));
        let foe = foe.unwrap_or_else(|| self.foe(x, 1.0, dice));
        example(kind, x, (foe, self.masonry), dice)
    }
}

/// An element of a kind, made of an enemy and some masonry if it needs them.
pub(super) fn example(kind: Countable, x: i32, (foe, masonry): (Foe, Masonry), dice: &mut Dice) -> Element {
    let (width, height) = (dice.range(3..=5), dice.range(2..=3));
    let shape = match kind {
        Countable::Hole => Shape::Hole { width: 2 },
        Countable::Pipe | Countable::Plant => Shape::Pipe { height, plant: kind == Countable::Plant },
        Countable::Cannon => Shape::Cannon { height },
        Countable::Coin | Countable::CoinArc => Shape::CoinArc { lift: dice.range(1..=4), count: width + 2, bow: 1 },
        Countable::PowerUp => Shape::Block { lift: 4, tile: Tile::PrizePower },
        Countable::Block => Shape::Block { lift: 4, tile: Tile::PrizeCoin },
        Countable::Platform => Shape::Platform { width, lift: height, footing: Footing::Plank },
        Countable::Staircase => Shape::Staircase { height, rising: true, landing: 0 },
        Countable::Blocks => Shape::Blocks { width, lift: 4, masonry },
        Countable::Hill => Shape::Hill { width, height },
        Countable::HillWithEnemies => Shape::HillWithEnemies { width, height, foe, count: 1 },
        Countable::Steps => Shape::Steps { height: dice.range(2..=4), steps: 1, tread: 1 },
        Countable::EnemyPit => Shape::EnemyPit { width, foe, count: 1 },
        Countable::EnemyPitAbove => Shape::EnemyPitAbove { width, foe, count: 1, left: Bank::Rock, right: Bank::Rock },
        Countable::EnemyRow => Shape::EnemyRow { foe, count: 2 },
        Countable::Impediment => Shape::Impediment { pipe: false, helper: Helper::Hill },
        Countable::Enemy | Countable::Walker | Countable::Shelled | Countable::Spiked | Countable::Winged => {
            Shape::Enemy { foe, lift: 4 }
        }
    };
    Element { x, shape }
}
