//! The goal, the checkpoints, a key and a second exit, as entities.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level, Tile};

use super::{Play, foot_of};
use crate::theme::{Depth, Painter, Picture, SpriteView, SpriteViews};

/// Ticks that a frame lasts.
const GOAL_FRAME: u32 = 9;
const CHECKPOINT_FRAME: u32 = 8;

#[derive(Component, PartialEq, Eq, Hash)]
pub enum Landmark {
    Goal,
    Checkpoint(Cell),
    Tile(Cell),
}

pub fn show(play: Res<Play>, painter: Res<Painter>, mut shown: SpriteViews<Landmark>) {
    let (level, clock) = (play.stage.level(), play.clock());
    let cells = super::tiles::cells_in_view(&painter, level).filter(|_| !play.is_classic);
    let tiles = cells.filter_map(|at| {
        let sprite_view = tile_sprite_view(play.stage.tile(&play.state, at.x, at.y), at, clock)?;
        (!play.veil.hides(at)).then_some((Landmark::Tile(at), sprite_view))
    });
    shown.show(landmark_sprite_views(level, |at| play.stage.has_passed(&play.state, at), clock).chain(tiles));
}

/// For a tile that is too large for its cell.
pub fn tile_sprite_view(tile: Tile, at: Cell, clock: u32) -> Option<SpriteView> {
    let name = match tile {
        Tile::Key => "clef",
        Tile::Exit => "secret.exit",
        _ => return None,
    };
    Some(Picture::new(name, clock / GOAL_FRAME, foot_of(at)).at(Depth::Thing))
}

pub fn landmark_sprite_views(
    level: &Level,
    is_lit: impl Fn(Cell) -> bool,
    clock: u32,
) -> impl Iterator<Item = (Landmark, SpriteView)> {
    let feet = if level.rules.touch_goal { foot_of(level.goal) } else { floor_under(level, level.goal) };
    let goal = Picture::new("goal", clock / GOAL_FRAME, feet);
    let checkpoints = level.checkpoints().map(move |at| {
        let name = if is_lit(at) { "checkpoint.on" } else { "checkpoint.off" };
        (Landmark::Checkpoint(at), Picture::new(name, clock / CHECKPOINT_FRAME, foot_of(at)))
    });
    [(Landmark::Goal, goal)].into_iter().chain(checkpoints).map(|(key, picture)| (key, picture.at(Depth::Thing)))
}

/// Where something let go in a cell would stand; over a pit, the cell's own foot.
pub fn floor_under(level: &Level, cell: Cell) -> Vec2 {
    let floor = (cell.y..level.height()).find(|&y| level.tile(cell.x, y + 1).is_floor());
    foot_of(Cell { y: floor.unwrap_or(cell.y), ..cell })
}
