//! What the game does about each event of the rules: dust, shakes, and things coming loose.

use bevy::prelude::*;
use upbeat_platformer::{Event, Load, Prize, Role, Stance, Tile};

use super::actors::sprite;
use super::hero::Stretch;
use super::{Play, TILE, foot_of, pixels};
use crate::loose::{Scatter, Seen};

/// Cells on each side of the hero that loose things can bounce in.
const ARENA: i32 = 28;
/// Pixels by which a thrown hero stretches.
const THROWN_STRETCH: f32 = 7.0;
/// Ticks between a swimmer's bubbles, and seconds for which a move's particle plays.
const BREATH: u32 = 40;
const FLOURISH: f32 = 0.3;
/// The cells of a room that has been found give a puff if they are within so many steps of the hero.
const PUFFS_WITHIN: i32 = 2;

pub fn react(play: Res<Play>, mut scatter: Scatter, mut stretch: ResMut<Stretch>) {
    let hero = &play.state.hero;
    let (feet, middle) = (pixels(hero.body.feet()), Vec2::Y * -8.0);
    let comes_loose = |event: &Event| {
        matches!(event, Event::Broke(_) | Event::Spilled(..) | Event::Beaten(_, false) | Event::Shattered(..))
    };
    if play.events.iter().any(comes_loose) {
        scatter.surround(solids(&play).into_iter());
    }
    if hero.grounded
        && play.state.tick != play.before.tick
        && play.state.tick.is_multiple_of(if hero.skidding || hero.stance == Stance::Sliding { 3 } else { 9 })
        && (hero.skidding || hero.is_running())
    {
        scatter.effects.particle("dust", feet, Vec2::new(0.0, -14.0), 0.3);
    }
    scatter.effects.cues.extend((hero.skidding && !play.before.hero.skidding).then_some("skid"));
    if hero.stance == Stance::Swimming && play.state.tick != play.before.tick && play.state.tick.is_multiple_of(BREATH)
    {
        scatter.effects.particle("bubble", feet + middle, Vec2::Y * -30.0, 0.6);
    }
    scatter.effects.cues.extend(play.unveiled.first().map(|_| "reveal"));
    for &cell in play.unveiled.iter().filter(|at| at.steps_to(hero.body.feet().cell()) <= PUFFS_WITHIN) {
        let drift = (foot_of(cell) - feet) * 2.0;
        scatter.effects.particle("dust", foot_of(cell) + middle, drift, FLOURISH);
    }
    for &event in &play.events {
        let effects = &mut scatter.effects;
        effects.cues.extend(cue(event));
        match event {
            Event::Jumped | Event::Landed => {
                stretch.0 = if event == Event::Jumped { 4.0 } else { -4.0 };
                [-45.0, 45.0].into_iter().for_each(|side| effects.particle("dust", feet, Vec2::new(side, -8.0), 0.28));
            }
            Event::Coin(cell) => effects.burst("sparkle", foot_of(cell) + middle / 2.0, 3, 36.0),
            Event::Struck(cell, Some(Prize::Coin)) => {
                effects.particle("coin", foot_of(cell) + 2.0 * middle, Vec2::Y * -150.0, 0.4)
            }
            Event::Struck(cell, Some(_)) => effects.burst("sparkle", foot_of(cell) + 2.0 * middle, 5, 60.0),
            Event::Broke(cell) => {
                effects.shake(1.5);
                scatter.shards("shard", foot_of(cell) + middle, Seen::FromTheSide);
            }
            Event::Spilled(at, count) => scatter.coins("coin.loose", pixels(at) + middle, count, Seen::FromTheSide),
            Event::Grew => {
                stretch.0 = -9.0;
                effects.burst("sparkle", feet + middle, 8, 80.0);
            }
            Event::Stomped(at) | Event::Kicked(at) => {
                effects.shake(1.0);
                effects.burst("dust", pixels(at), 4, 50.0);
                effects.particle("note", pixels(at) + middle, Vec2::new(12.0, -60.0), 0.5);
            }
            Event::Beaten(actor, true) => effects.particle("walker.flat", pixels(actor.body.feet()), Vec2::ZERO, 0.45),
            Event::Beaten(actor, false) => match sprite(actor.role).filter(|_| actor.role != Role::Plant) {
                Some(name) => {
                    let speed = Vec2::new(70.0_f32.copysign(actor.body.vx as f32), -170.0);
                    scatter.body(name, pixels(actor.body.feet()) + middle, speed, Seen::FromTheSide);
                }
                None => effects.particle("poof", pixels(actor.body.feet()), Vec2::ZERO, 0.3),
            },
            Event::Fizzled(at) | Event::Fired(at) => {
                effects.particle("poof", pixels(at) + Vec2::Y * 3.0, Vec2::ZERO, 0.25)
            }
            Event::Hurt | Event::Died => {
                effects.shake(3.5);
                effects.burst("sparkle", feet + middle, 8, 110.0);
            }
            Event::Checkpoint => {
                effects.burst("note", play.state.last_checkpoint().map_or(feet, foot_of) + 3.0 * middle, 6, 70.0)
            }
            Event::Unlocked(cell) => {
                effects.shake(2.0);
                effects.burst("sparkle", foot_of(cell) + middle, 12, 100.0);
            }
            Event::Won => {
                effects.burst("note", feet + 2.0 * middle, 10, 130.0);
                effects.burst("sparkle", feet + 2.0 * middle, 12, 80.0);
            }
            Event::Device { has_thrown, vanished, .. } => {
                if has_thrown {
                    stretch.0 = THROWN_STRETCH;
                    effects.burst("dust", feet, 4, 50.0);
                }
                if let Some(at) = vanished.map(pixels) {
                    effects.particle("poof", at, Vec2::ZERO, 0.3);
                    effects.burst("note", at + middle, 6, 90.0);
                    effects.burst("sparkle", at + middle, 8, 55.0);
                }
            }
            Event::Effect(effect, at) => {
                effects.shake(effect.shake.into());
                effects.particle(effect.particle, pixels(at), Vec2::ZERO, FLOURISH);
            }
            Event::Stance { was: Stance::Swimming, .. } | Event::Stance { is: Stance::Swimming, .. } => {
                let surface = ((feet.y + middle.y) / TILE as f32).round() * TILE as f32;
                effects.particle("splash", feet.with_y(surface + 3.0), Vec2::ZERO, FLOURISH);
            }
            Event::Stroke => effects.burst("bubble", feet, 3, 30.0),
            Event::Shattered(Load::Crate, at) => scatter.shards("crate.shard", pixels(at) + middle, Seen::FromTheSide),
            Event::Shattered(_, at) => effects.particle("poof", pixels(at), Vec2::ZERO, FLOURISH),
            Event::Restored(cell) => effects.particle("poof", foot_of(cell), Vec2::ZERO, FLOURISH),
            Event::Struck(_, None) | Event::PickedUp | Event::Threw => {}
            Event::Moved(_) | Event::Stance { .. } | Event::Lifted(_) | Event::Tossed => {}
        }
    }
}

fn cue(event: Event) -> Option<&'static str> {
    Some(match event {
        Event::Effect(effect, _) => effect.sound?,
        Event::Stance { was: Stance::Swimming, .. } | Event::Stance { is: Stance::Swimming, .. } => "splash",
        Event::Stance { is: Stance::Climbing, .. } => "grab",
        Event::Stance { is: Stance::Sliding, .. } => "slide",
        Event::Stance { .. } | Event::Moved(_) | Event::Restored(_) => return None,
        Event::Stroke => "stroke",
        Event::Lifted(_) => "pick.up",
        Event::Tossed => "toss",
        Event::Device { sound, .. } => sound,
        Event::Jumped => "jump",
        Event::Landed => "land",
        Event::Coin(_) | Event::PickedUp | Event::Struck(_, Some(Prize::Coin)) => "coin",
        Event::Struck(_, Some(_)) => "sprout",
        Event::Struck(_, None) => "bump",
        Event::Broke(_) | Event::Shattered(..) => "break",
        Event::Spilled(..) => "spill",
        Event::Grew => "grow",
        Event::Stomped(_) | Event::Beaten(_, true) => "stomp",
        Event::Kicked(_) => "kick",
        Event::Beaten(_, false) => "beaten",
        Event::Threw => "throw",
        Event::Fizzled(_) => "fizzle",
        Event::Fired(_) => "cannon",
        Event::Hurt => "hurt",
        Event::Checkpoint => "checkpoint",
        Event::Unlocked(_) => "clef",
        Event::Died => "die",
        Event::Won => "win",
    })
}

/// The floors and walls near the hero as they are now, merged along rows so that coins do not trip on joins.
fn solids(play: &Play) -> Vec<Rect> {
    let (here, mut solids) = (play.state.hero.body.feet().cell(), Vec::<Rect>::new());
    for y in (here.y - ARENA).max(0)..play.stage.level().height().min(here.y + ARENA) {
        for x in here.x - ARENA..=here.x + ARENA {
            let tile = play.stage.tile(&play.state, x, y);
            let corner = IVec2::new(x, y).as_vec2() * 16.0;
            let solid =
                Rect::from_corners(corner, corner + Vec2::new(16.0, if tile == Tile::Ledge { 6.0 } else { 16.0 }));
            match solids.last_mut() {
                _ if !tile.is_floor() => {}
                Some(last) if last.max == Vec2::new(solid.min.x, solid.max.y) => last.max = solid.max,
                _ => solids.push(solid),
            }
        }
    }
    solids
}
