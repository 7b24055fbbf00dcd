//! What lies flat or is set in a wall, and changes, as entities: traps, bridges, toggles, doors and torches.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;
use upbeat_dungeon::{Gate, Node, Room, Seal, State, Tile};

use super::view::torches;
use super::{Play, foot};
use crate::theme::{Depth, Picture, SpriteViews};

/// Frames a second of a flame.
const FLICKER_RATE: f32 = 8.0;

/// One of a room's fixtures, by its place among them.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Fixture {
    room: usize,
    index: usize,
}

pub fn show(play: Res<Play>, time: Res<Time>, mut fixtures: SpriteViews<Fixture>) {
    let flicker = (time.elapsed_secs() * FLICKER_RATE) as u32;
    fixtures.show(play.in_view().flat_map(|(room, state)| {
        let pictures =
            on_the_floor(room, state).chain(flames(&play, room, state, flicker)).chain(doors(&play, room, state));
        pictures
            .enumerate()
            .map(move |(index, picture)| (Fixture { room: state.room, index }, picture.at(Depth::Fixture)))
    }));
}

fn on_the_floor(room: &Room, state: &State) -> impl Iterator<Item = Picture> {
    room.cells().filter_map(move |cell| {
        let retracted = || u32::from(!room.tile(cell).bears(state.bridges()));
        let (name, frame) = match room.tile(cell) {
            Tile::Spikes(_) => ("spikes", room.spikes(cell, state.clock).map_or(0, |spikes| spikes as u32)),
            Tile::SunBridge => ("bridge.sun", retracted()),
            Tile::MoonBridge => ("bridge.moon", retracted()),
            Tile::Toggle => ("toggle", state.moon.into()),
            _ => return None,
        };
        Some(Picture::new(name, frame, foot(room, cell)))
    })
}

fn flames(play: &Play, room: &Room, state: &State, flicker: u32) -> impl Iterator<Item = Picture> {
    let altar = (room.purpose == Node::Altar)
        .then(|| Picture::new("altar", flicker / 2, foot(room, room.centre()) - Vec2::Y * 12.0));
    torches(&play.dungeon, state)
        .map(move |torch| Picture::new("torch", flicker + torch.x as u32, foot(room, torch) - Vec2::Y * 2.0))
        .chain(altar)
}

fn doors(play: &Play, room: &Room, state: &State) -> impl Iterator<Item = Picture> {
    let is_being_entered = play.slide.is_some() && state.room == play.state.room;
    let seen = play.dungeon.doorways(state.room).iter().filter(|doorway| !play.dungeon.is_hidden(state, doorway.0));
    seen.flat_map(move |&(door, cell)| {
        let (gate, seal) = (play.dungeon.gate(state, door), play.dungeon.seal(state, state.room, door));
        // The bars drop once the hero is through.
        let frame = match gate {
            Gate::Locked => 2,
            Gate::Switched if seal.is_none() => 3,
            Gate::Barred if !is_being_entered => 1,
            _ if play.dungeon.is_stairs(door) => 4,
            _ => 0,
        };
        // A device draws its own seal; these two are what the room beyond has done to the door.
        let is_one_way = gate == Gate::Open && play.dungeon.is_one_way_from(state.room, door);
        let over = (seal == Some(Seal::FarSide)).then_some("door.shut").or(is_one_way.then_some("door.onward"));
        let turn = room.side_of(cell).map_or(0.0, |side| side as u8 as f32 * FRAC_PI_2);
        let sprites = [("door", frame)].into_iter().chain(over.map(|name| (name, 0)));
        sprites.map(move |(name, frame)| Picture::new(name, frame, foot(room, cell)).turn(turn))
    })
}
