//! How each sign on a map looks, and its words in the legend.

use bevy::prelude::*;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use super::lens::MapScale;
use super::marks::Mark;
use crate::theme::Painter;

/// Pixels that a room is drawn in from its edge, so that neighbours stand apart.
const ROOM_INSET: i32 = 1;
/// The sides of the squares that stand for a door and for the hero, in pixels.
const DOOR_SIDE: i32 = 4;
const HERO_SIDE: i32 = 3;

/// In the order of the legend.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Hero,
    /// The hero's room.
    Here,
    Visited,
    /// A room left with its fight or its puzzle unfinished.
    Unsolved,
    /// A room seen through a door.
    Seen,
    /// The room that a hint leads to.
    Hinted,
    Door,
    Marked(Mark),
}

/// A symbol on the plan. A room's fills its place; any other is drawn about the middle.
pub struct Sign {
    pub symbol: Symbol,
    pub place: Rect,
}

/// Draws as much of the signs as the lens shows.
pub fn draw(painter: &mut Painter, signs: &[Sign], lens: &MapScale) {
    painter.clipped(lens.area, |painter| {
        signs.iter().for_each(|sign| sign.symbol.draw(painter, lens.project(sign.place)));
    });
}

impl Sign {
    pub fn at(point: Vec2, symbol: Symbol) -> Self {
        Self { symbol, place: Rect { min: point, max: point } }
    }

    pub fn is_shown(&self, lens: &MapScale) -> bool {
        !lens.project(self.place).inflate(1).intersect(lens.area).is_empty()
    }
}

impl Symbol {
    pub fn words(self) -> &'static str {
        match self {
            Self::Hero => "You",
            Self::Here => "This room",
            Self::Visited => "Visited",
            Self::Unsolved => "Unfinished",
            Self::Seen => "Not entered",
            Self::Hinted => "Hint",
            Self::Door => "Door",
            Self::Marked((_, words)) => words,
        }
    }

    /// At a place in the view.
    pub fn draw(self, painter: &mut Painter, place: IRect) {
        match self {
            Self::Hero => {
                square(painter, place.center(), HERO_SIDE + 2, INK);
                square(painter, place.center(), HERO_SIDE, LIME);
            }
            Self::Here => room(painter, place, BLUE, WHITE),
            Self::Visited => room(painter, place, SLATE, SLATE),
            Self::Unsolved => room(painter, place, WINE, WINE),
            Self::Seen => room(painter, place, NIGHT, SLATE),
            Self::Hinted => room(painter, place, LEMON, LEMON),
            Self::Door => square(painter, place.center(), DOOR_SIDE, MIST),
            Self::Marked((icon, _)) => {
                let corner = place.center() - painter.measure(icon) / 2;
                painter.picture(icon, 0, corner);
            }
        }
    }
}

fn room(painter: &mut Painter, place: IRect, fill: Rgba, edge: Rgba) {
    let (corner, size) = (place.min + ROOM_INSET, (place.size() - 2 * ROOM_INSET).max(IVec2::ONE));
    painter.rect(corner.x, corner.y, size.x, size.y, fill);
    painter.frame(corner.x, corner.y, size.x, size.y, edge);
}

fn square(painter: &mut Painter, middle: IVec2, side: i32, fill: Rgba) {
    painter.rect(middle.x - side / 2, middle.y - side / 2, side, side, fill);
}
