//! A dungeon's rooms and doors, fitted into an area.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Door, Node, Room};

use super::{Legend, Mark};
use crate::theme::Painter;

/// The most pixels to a tile.
const LARGEST: f32 = 1.6;
/// Pixels left clear at each edge, for the doors and the frame that stick out of a room.
const MARGIN: i32 = 3;
/// The side of a door, in tiles.
const DOOR: f32 = 2.5;

pub struct Plan<'a> {
    pub rooms: &'a [Room],
    /// The rooms to draw.
    pub known: Vec<usize>,
    pub doors: Vec<&'a Door>,
    /// The room in the close-up.
    pub shown: usize,
    pub mark: fn(Node) -> Mark,
}

impl Plan<'_> {
    pub fn draw(&self, painter: &mut Painter, area: IRect) -> Legend {
        let vector = |cell: Cell| IVec2::new(cell.x, cell.y).as_vec2();
        let tiles = |room: usize| {
            let Room { origin, .. } = self.rooms[room];
            Rect::from_corners(vector(origin), vector(origin + self.rooms[room].size()))
        };
        let bounds = self.known.iter().fold(tiles(self.shown), |bounds, &room| bounds.union(tiles(room)));
        let scale = ((area.size() - 2 * MARGIN).as_vec2() / bounds.size()).min_element().min(LARGEST);
        let place = |tile: Vec2| area.center() + ((tile - bounds.center()) * scale).floor().as_ivec2();
        // A pixel is left between neighbours.
        let inside = |room: usize| IRect { min: place(tiles(room).min) + 1, max: place(tiles(room).max) };
        let mut legend = Legend::default();
        for &room in &self.known {
            legend.mark(painter, (self.mark)(self.rooms[room].purpose), inside(room));
        }
        let side = (DOOR * scale).round().max(1.0) as i32;
        for (room, cell) in self.doors.iter().flat_map(|door| door.ends).filter(|end| self.known.contains(&end.0)) {
            let corner = place(vector(self.rooms[room].origin + cell) + 0.5) - (side - 1) / 2;
            legend.mark(painter, Mark::Door, IRect::from_corners(corner, corner + side));
        }
        legend.mark(painter, Mark::Shown, inside(self.shown).inflate(1));
        legend
    }
}
