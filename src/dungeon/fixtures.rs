//! What lies flat or is set in a wall, and changes: traps, bridges, plates, doors and torches.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;
use upbeat_dungeon::{Gate, Node, Tile};

use super::view::torches;
use super::{Play, middle};
use crate::theme::{Layer, Painter};

pub fn draw(play: Res<Play>, mut painter: ResMut<Painter>, time: Res<Time>) {
    let flicker = (time.elapsed_secs() * 8.0) as u32;
    painter.on(Layer::World);
    for index in play.last_room().into_iter().chain([play.state.room]) {
        let (room, state) = (&play.dungeon.rooms()[index], &play.state);
        let (is_here, foot) = (index == state.room, |cell| middle(room, cell) + Vec2::Y * 8.0);
        for cell in room.cells() {
            let retracted = u32::from(is_here && !room.tile(cell).bears(state.bridges()));
            let (name, frame) = match room.tile(cell) {
                Tile::Spikes(_) => ("spikes", room.spikes(cell, state.clock).map_or(0, |spikes| spikes as u32)),
                Tile::SunBridge => ("bridge.sun", retracted),
                Tile::MoonBridge => ("bridge.moon", retracted),
                Tile::Toggle => ("toggle", state.moon.into()),
                _ => continue,
            };
            painter.sprite(name, frame, foot(cell));
        }
        for torch in torches(room) {
            painter.sprite("torch", flicker + torch.x as u32, foot(torch) - Vec2::Y * 2.0);
        }
        if room.purpose == Node::Altar {
            painter.sprite("altar", flicker / 2, foot(room.centre()) - Vec2::Y * 12.0);
        }
        for &(door, cell) in play.dungeon.doorways(index) {
            // The bars drop once the hero is through.
            let frame = match play.dungeon.gate(state, door) {
                Gate::Locked => 2,
                Gate::Switched => 3,
                Gate::Barred if is_here && play.slide.is_none() => 1,
                _ if play.dungeon.is_stairs(door) => 4,
                _ => 0,
            };
            painter
                .sprite("door", frame, foot(cell))
                .turn(room.side_of(cell).map_or(0.0, |side| side as u8 as f32 * FRAC_PI_2));
        }
    }
}
