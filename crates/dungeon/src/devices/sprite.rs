//! How a device, a tool or a shell looks: as sprites, by name.

use crate::{Cell, Point, Side};

/// One sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoomSprite {
    /// Its name in the art.
    pub sprite: &'static str,
    /// Which of its frames.
    pub frame: u32,
    /// Its middle or, if it stands, the middle of the tile that it stands on.
    pub at: Point,
    /// What it is drawn in front of.
    pub layer: SpriteLayer,
    /// By how many pixels it is drawn higher than that.
    pub lift: i32,
    /// By how many quarters it is turned clockwise.
    pub turn: u8,
}

/// What a sprite is drawn in front of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpriteLayer {
    /// In the floor or a wall, under all that stands.
    Flat,
    /// On the floor, in front of whatever is further up.
    Standing,
    /// Over all that stands.
    Aloft,
}

impl RoomSprite {
    pub(crate) fn flat(sprite: &'static str, frame: u32, at: Point) -> Self {
        Self { sprite, frame, at, layer: SpriteLayer::Flat, lift: 0, turn: 0 }
    }

    pub(crate) fn standing(sprite: &'static str, frame: u32, cell: Cell) -> Self {
        Self { layer: SpriteLayer::Standing, ..Self::flat(sprite, frame, Point::middle_of(cell)) }
    }

    pub(crate) fn aloft(sprite: &'static str, frame: u32, at: Point) -> Self {
        Self { layer: SpriteLayer::Aloft, ..Self::flat(sprite, frame, at) }
    }

    /// What a device shows in its own doorway. The art is for the top wall, and is turned to the doorway's own.
    pub(crate) fn in_doorway(sprite: &'static str, frame: u32) -> Self {
        Self::flat(sprite, frame, Point::middle_of(Cell::default()))
    }

    pub(crate) fn lifted(self, lift: i32) -> Self {
        Self { lift, ..self }
    }

    pub(crate) fn moved(self, by: Point) -> Self {
        Self { at: self.at + by, ..self }
    }

    /// For art that points right.
    pub(crate) fn pointing(self, way: Side) -> Self {
        Self { turn: (way as u8 + 3) % 4, ..self }
    }
}
