//! The goal and the checkpoint, as entities.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level};

use super::{Play, foot_of};
use crate::theme::{Depth, Figure, Figures, Picture};

/// Ticks that a frame lasts.
const GOAL_FRAME: u32 = 9;
const CHECKPOINT_FRAME: u32 = 8;

#[derive(Component, PartialEq, Eq, Hash)]
pub enum Landmark {
    Goal,
    Checkpoint,
}

pub fn show(play: Res<Play>, mut shown: Figures<Landmark>) {
    shown.show(landmark_figures(play.stage.level(), play.state.passed_checkpoint(), play.clock()));
}

pub fn landmark_figures(level: &Level, checkpoint_lit: bool, clock: u32) -> impl Iterator<Item = (Landmark, Figure)> {
    let goal = Picture::new("goal", clock / GOAL_FRAME, floor_under(level, level.goal));
    let name = if checkpoint_lit { "checkpoint.on" } else { "checkpoint.off" };
    let checkpoint = level
        .checkpoint
        .map(|cell| (Landmark::Checkpoint, Picture::new(name, clock / CHECKPOINT_FRAME, foot_of(cell))));
    [(Landmark::Goal, goal)].into_iter().chain(checkpoint).map(|(key, picture)| (key, picture.at(Depth::Thing)))
}

/// Where something let go in a cell would stand; over a pit, the cell's own foot.
pub fn floor_under(level: &Level, cell: Cell) -> Vec2 {
    let floor = (cell.y..level.height()).find(|&y| level.tile(cell.x, y + 1).is_floor());
    foot_of(Cell { y: floor.unwrap_or(cell.y), ..cell })
}
