//! What easing has changed shimmers for a moment, when it first comes into view.

use bevy::prelude::*;
use upbeat_dungeon::{Dungeon, Room, Tile};
use upbeat_levels::Content;
use upbeat_pixels::palette::{LEMON, WHITE, faded};
use upbeat_platformer::Level;

use super::Adaptation;
use crate::theme::{Layer, Painter, scatter};
use crate::{dungeon, platformer};

/// Pixels along the side of a tile.
const TILE: i32 = 16;
/// How long a change shimmers, and how much of that it spends fading.
const SECONDS: f32 = 3.5;
const FADING: f32 = 1.0;
const PULSES_A_SECOND: f32 = 1.5;
const TWINKLES_A_SECOND: f32 = 1.8;
/// How opaque the light on a changed tile is, at its brightest.
const GLOW: f32 = 0.25;
/// Sparkles over each tile.
const SPARKLES: u32 = 2;
/// New ground reaches the bottom of the level, but only this many rows of it shimmer.
const DEPTH: i32 = 2;

/// One tile where something has changed.
pub struct Glint {
    /// In a dungeon, the room that it is in.
    room: Option<usize>,
    tile: IVec2,
    look: Look,
    /// Seconds for which it has been in view.
    seen_for: f32,
}

#[derive(Clone, Copy)]
enum Look {
    /// The tile itself has changed.
    Glow,
    /// Someone who stood there has.
    Ring,
    /// The device that the level has there has changed, so its body sparkles wherever that goes.
    Device,
    /// The room's fight has changed, so its monsters sparkle wherever they go.
    Monsters,
}

/// Where one version of a level differs from the one before.
pub fn between(old: &Content, new: &Content) -> Vec<Glint> {
    match (old, new) {
        (Content::Platformer { level: old, .. }, Content::Platformer { level: new, .. }) => in_level(old, new),
        (Content::Dungeon { level: old, .. }, Content::Dungeon { level: new, .. }) => in_dungeon(old, new),
        _ => Vec::new(),
    }
}

fn in_level(old: &Level, new: &Level) -> Vec<Glint> {
    let glint = |x, y, look| Glint { room: None, tile: IVec2::new(x, y), look, seen_for: 0.0 };
    let mut glints = Vec::new();
    for x in (0..new.width()).filter(|&x| old.differs_at(new, x)) {
        let differs = |y: i32| old.tile(x, y) != new.tile(x, y);
        let tops = (0..new.height()).filter(|&y| differs(y) && !(y - DEPTH..y).all(differs));
        glints.extend(tops.map(|y| glint(x, y, if new.tile(x, y).is_floor() { Look::Glow } else { Look::Ring })));
        let enemies = old.enemies_in(x..x + 1).iter().filter(|enemy| new.enemy(enemy.at) != Some(enemy.foe));
        glints.extend(enemies.map(|enemy| glint(x, enemy.at.y, Look::Ring)));
        let devices = new.devices_in(x..x + 1).iter().filter(|&&device| old.device(device.at()) != Some(device));
        glints.extend(devices.map(|device| glint(x, device.at().y, Look::Device)));
    }
    let checkpoints = new.checkpoints().filter(|&at| old.checkpoints().all(|other| other != at));
    glints.extend(checkpoints.map(|at| glint(at.x, at.y, Look::Ring)));
    glints
}

fn in_dungeon(old: &Dungeon, new: &Dungeon) -> Vec<Glint> {
    let mut glints = Vec::new();
    for (index, (old, new)) in old.rooms().iter().zip(new.rooms()).enumerate().filter(|(_, (old, new))| old != new) {
        let glint = |cell, look| {
            let at = new.origin + cell;
            Glint { room: Some(index), tile: IVec2::new(at.x, at.y), look, seen_for: 0.0 }
        };
        let (is_calmer, is_slower) = (old.calm != new.calm, old.tempo != new.tempo);
        let fight_of = |room: &Room| {
            let things: Vec<_> = room.things.iter().filter(|thing| thing.kind.fights()).copied().collect();
            (things, room.devices.iter().filter(|device| device.fights()).cloned().collect::<Vec<_>>())
        };
        if new.has_fight() && (is_calmer || fight_of(old) != fight_of(new)) {
            glints.push(glint(new.centre(), Look::Monsters));
        }
        let added = new.things.iter().filter(|thing| old.things.iter().all(|other| other.at != thing.at));
        glints.extend(added.map(|thing| glint(thing.at, Look::Ring)));
        let traps = old.cells().filter(|&cell| matches!(old.tile(cell), Tile::Spikes(_)));
        let traps = traps.filter(|&cell| is_calmer || is_slower || old.tile(cell) != new.tile(cell));
        glints.extend(traps.map(|cell| glint(cell, Look::Glow)));
        let devices = old.devices.iter().filter(|device| !device.fights() && !new.devices.contains(device));
        glints.extend(devices.flat_map(|device| device.cells()).map(|cell| glint(cell, Look::Glow)));
    }
    glints
}

pub fn draw(
    mut adaptation: ResMut<Adaptation>,
    (side, delve): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    time: Res<Time>,
    mut painter: ResMut<Painter>,
) {
    let room = delve.as_ref().map(|delve| delve.state.room);
    let view = IRect::from_corners(painter.origin, painter.origin + painter.size);
    let corner_over = |feet: Vec2| feet.as_ivec2() - IVec2::new(TILE / 2, TILE);
    painter.on(Layer::World);
    for glint in adaptation.glints.iter_mut().filter(|glint| glint.room == room) {
        let mut corners: Vec<_> = match glint.look {
            Look::Monsters => delve.iter().flat_map(|delve| delve.feet_of_monsters()).map(corner_over).collect(),
            Look::Device => side.iter().flat_map(|side| side.corners_of_device(glint.tile, &painter)).collect(),
            Look::Glow | Look::Ring => vec![glint.tile * TILE],
        };
        corners.retain(|&corner| view.inflate(TILE / 2).contains(corner + TILE / 2));
        (0..).zip(&corners).for_each(|(part, &corner)| glint.draw(part, corner, &mut painter));
        if !corners.is_empty() {
            glint.seen_for += time.delta_secs();
        }
    }
    adaptation.glints.retain(|glint| glint.seen_for < SECONDS);
}

impl Glint {
    /// `part` tells apart the corners of one glint, so that they do not twinkle alike.
    fn draw(&self, part: i32, corner: IVec2, painter: &mut Painter) {
        let strength = ((SECONDS - self.seen_for) / FADING).min(1.0);
        // With flashes off it glows steadily.
        let clock = if painter.flashes { self.seen_for } else { 0.0 };
        let pulse = 0.75 + 0.25 * (clock * PULSES_A_SECOND * std::f32::consts::TAU).cos();
        match self.look {
            Look::Glow => {
                painter.rect(corner.x, corner.y, TILE, TILE, faded(LEMON, GLOW * pulse * strength));
            }
            Look::Ring => {
                let feet = (corner + TILE / 2).as_vec2() + Vec2::Y * painter.measure("halo").y as f32 / 2.0;
                painter.sprite("halo", 0, feet).opacity(pulse * strength);
            }
            Look::Device | Look::Monsters => {}
        }
        for sparkle in 0..SPARKLES {
            let luck = scatter(self.tile.x + 100 * part, self.tile.y + 100 * sparkle as i32);
            let age = clock * TWINKLES_A_SECOND + sparkle as f32 / SPARKLES as f32 + (luck % 8) as f32 / 16.0;
            let place = scatter(luck as i32, age as i32);
            let at = corner + IVec2::new((place % 16) as i32, (place / 16 % 12) as i32 + 4);
            let frame = age.fract() * painter.art.frames("sparkle").len() as f32;
            painter
                .sprite("sparkle", frame as u32, at.as_vec2() - Vec2::Y * 6.0 * age.fract())
                .tint(WHITE)
                .opacity(strength);
        }
    }
}
