//! What stands in the rooms in view and does not fight, as entities: pillars, blocks, and the room's things.

use bevy::prelude::*;
use upbeat_dungeon::{Card, Cell, Device, Dungeon, Kind, Loot, State, Tile};
use upbeat_pixels::palette::*;

use super::{Play, clock, foot};
use crate::theme::{Depth, Picture, SpriteView, SpriteViews, scatter};

/// Things sort these many pixels behind where they stand, so that the hero is seen on top of them.
const SET_BACK: f32 = 12.0;
/// Pixels that loot floats at, and bobs by; and the ticks that a frame of it, or a radian of its bobbing, lasts.
const FLOAT: f32 = 3.0;
const BOB: f32 = 1.5;
const LOOT_FRAME: u32 = 14;
const EXIT_FRAME: u32 = 9;
/// The height of a ware's pedestal, in pixels.
const PEDESTAL: f32 = 7.0;
/// The pips that number a chime, in pixels: their side, the step from one to the next, and how high they are.
const PIP: i32 = 3;
const PIP_STEP: i32 = 4;
const PIP_HEIGHT: i32 = 25;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct Pillar {
    room: usize,
    cell: Cell,
}

/// A block to push.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Block {
    room: usize,
    index: usize,
}

/// A pick-up, a chest, a pot or the like, by its place in its room's list.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Thing {
    room: usize,
    index: usize,
}

pub fn show_pillars(play: Res<Play>, mut pillars: SpriteViews<Pillar>) {
    let theme = play.dungeon.theme();
    pillars.show(play.in_view().flat_map(|(room, state)| {
        let plinths: Vec<_> = room.devices.iter().flat_map(Device::plinths).collect();
        room.cells().filter(move |cell| room.tile(*cell) == Tile::Pillar && !plinths.contains(cell)).map(move |cell| {
            let (frame, feet) = (scatter((cell.x - room.centre().x).abs(), room.origin.x), foot(room, cell));
            let picture = Picture::new(format!("{theme}.pillar"), frame, feet);
            (Pillar { room: state.room, cell }, picture.at(Depth::Block).in_row(feet.y))
        })
    }));
}

pub fn show_blocks(play: Res<Play>, mut blocks: SpriteViews<Block>) {
    blocks.show(play.in_view().flat_map(|(room, state)| {
        state.blocks().iter().enumerate().map(move |(index, &cell)| {
            let feet = foot(room, cell);
            (Block { room: state.room, index }, Picture::new("block", 0, feet).at(Depth::Block).in_row(feet.y))
        })
    }));
}

pub fn show_things(play: Res<Play>, time: Res<Time>, mut things: SpriteViews<Thing>) {
    let (dungeon, clock) = (&play.dungeon, clock(&time));
    things.show(play.in_view().flat_map(|(room, state)| {
        room.things.iter().enumerate().filter_map(move |(index, thing)| {
            let feet = foot(room, thing.at);
            let sprite_view = sprite_view(dungeon, state, index, thing.kind, feet, clock)?;
            Some((Thing { room: state.room, index }, sprite_view.in_row(feet.y - SET_BACK)))
        })
    }));
}

pub fn loot_sprite(loot: Loot) -> &'static str {
    match loot {
        Loot::Potion => "potion",
        Loot::Vessel => "heart.vessel",
        Loot::Gold(_) => "coin",
        Loot::Card(Card::Blast) => "card.blast",
        Loot::Card(Card::Freeze) => "card.freeze",
        Loot::Card(Card::Ward) => "card.ward",
    }
}

fn sprite_view(
    dungeon: &Dungeon,
    state: &State,
    index: usize,
    kind: Kind,
    feet: Vec2,
    clock: u32,
) -> Option<SpriteView> {
    let (gone, solved) = (state.is_gone(state.room, index), state.has_solved(state.room));
    let standing = |name: &'static str, frame: u32| Picture::new(name, frame, feet).at(Depth::Thing);
    let lying = |name| {
        let [shadow, loot] = floating(name, feet, clock);
        loot.at(Depth::Thing).with_behind([shadow])
    };
    Some(match kind {
        Kind::Chime { .. } if solved => standing("chime", 1),
        Kind::Chime { order } => standing("chime", (order < state.rung).into()).with_in_front(pips(order.into(), feet)),
        Kind::Pot { .. } if !gone => standing("pot", 0),
        _ if !dungeon.offers(state, kind) => return None,
        Kind::Chest(_) => standing("chest", gone.into()),
        Kind::Switch { .. } => standing("switch", gone.into()),
        Kind::Exit => Picture::new("exit", clock / EXIT_FRAME, feet + Vec2::Y * 4.0).at(Depth::Thing),
        Kind::Ware { .. } if gone => standing("pedestal", 0),
        Kind::Ware { loot, price } => {
            let fill = if state.gold >= price.into() { GOLD } else { MIST };
            standing("pedestal", 0)
                .with_in_front(floating(loot_sprite(loot), feet - Vec2::Y * PEDESTAL, clock))
                .with_in_front(Picture::lettering(&price.to_string(), feet.as_ivec2() + IVec2::Y, fill))
        }
        Kind::Key if !gone => lying("key"),
        Kind::Loot(loot) if !gone => lying(loot_sprite(loot)),
        _ => return None,
    })
}

/// A shadow, and the loot that bobs above it.
fn floating(name: &'static str, ground: Vec2, clock: u32) -> [Picture; 2] {
    let height = FLOAT + BOB * (clock as f32 / LOOT_FRAME as f32).sin();
    [Picture::new("shadow", 0, ground).opacity(0.3), Picture::new(name, clock / LOOT_FRAME, ground - Vec2::Y * height)]
}

/// One outlined pip for the first chime to ring, two for the second, and so on.
fn pips(order: i32, feet: Vec2) -> impl Iterator<Item = Picture> {
    let first = feet.as_ivec2() - IVec2::new((PIP_STEP * order + PIP) / 2, PIP_HEIGHT);
    (0..=order)
        .map(move |pip| first + IVec2::X * PIP_STEP * pip)
        .flat_map(|corner| [Picture::square(corner - 1, PIP + 2, INK), Picture::square(corner, PIP, LEMON)])
}
