//! What the game does about each event of the rules: sparks, shakes, and things coming loose.

use bevy::prelude::*;
use upbeat_dungeon::{Card, Event, Kind};

use super::things::loot_sprite;
use super::{FEET, Play, footing, middle, monsters};
use crate::loose::{self, Scatter, Seen};
use crate::theme::Painter;

pub fn react(play: Res<Play>, painter: Res<Painter>, mut scatter: Scatter) {
    let (room, hero) = (play.room(), play.pixels(play.state.hero.at));
    let has_just_arrived = play.state.clock == 0 && play.left().is_none();
    if has_just_arrived {
        scatter.commands.queue(loose::gather);
    } else if play.state.monsters().is_empty() {
        scatter.pull_coins();
    }
    if play.events.iter().any(|event| matches!(event, Event::Spilled(..) | Event::Smashed(_) | Event::Beaten(_))) {
        let stops = |&cell: &_| !room.tile(cell).bears(play.state.bridges()) || room.side_of(cell).is_some();
        scatter.surround(
            room.cells().filter(stops).map(|cell| Rect::from_center_size(middle(room, cell), Vec2::splat(16.0))),
        );
    }
    for &event in &play.events {
        let effects = &mut scatter.effects;
        effects.cues.push(cue(event));
        match event {
            Event::Dodged => effects.burst("dust", hero + FEET, 3, 30.0),
            Event::Hit(at) => {
                effects.shake(1.2);
                effects.burst("sparkle", play.pixels(at), 3, 70.0);
            }
            Event::Parried(at) => effects.burst("sparkle", play.pixels(at), 2, 40.0),
            Event::Beaten(monster) => {
                let at = play.pixels(monster.at);
                effects.particle("poof", at + FEET, Vec2::ZERO, 0.3);
                if monster.is_boss() {
                    effects.shake(7.0);
                    effects.burst("poof", at, 12, 120.0);
                }
                // A big body would tumble over the walls and the hero.
                if !footing::is_big(monsters::size(&monster, &painter.art)) {
                    let speed = (at - hero).normalize_or_zero() * 220.0;
                    scatter.body(&format!("{}.move", monster.name()), at, speed, Seen::FromAbove);
                }
            }
            Event::Crashed(at) | Event::Enraged(at) => {
                effects.shake(3.0);
                effects.burst("dust", play.pixels(at), 8, 80.0);
            }
            Event::Smashed(cell) => scatter.shards("pot.shard", middle(room, cell), Seen::FromAbove),
            Event::Spilled(at, count) => scatter.coins("coin.loose", play.pixels(at), count.into(), Seen::FromAbove),
            Event::Took(cell, kind) => {
                effects.burst("sparkle", middle(room, cell), 7, 60.0);
                if let Kind::Chest(loot) | Kind::Ware { loot, .. } = kind {
                    effects.particle(loot_sprite(loot), middle(room, cell), Vec2::Y * -50.0, 1.0);
                }
            }
            Event::Played(card) => {
                effects.shake(if card == Card::Blast { 5.0 } else { 1.0 });
                effects.burst(if card == Card::Blast { "poof" } else { "sparkle" }, hero, 20, 420.0);
            }
            Event::Pushed(cell) => effects.burst("dust", middle(room, cell) + FEET, 4, 40.0),
            Event::Toggled => effects.shake(1.0),
            Event::Rang(_, true) | Event::Unlocked => effects.burst("note", hero, 3, 60.0),
            Event::Solved => {
                for &(_, doorway) in play.dungeon.doorways(play.state.room) {
                    effects.burst("dust", middle(room, doorway), 5, 40.0);
                }
            }
            Event::Sounded(cell, sound) => match sound {
                "bomb.blast" => effects.shake(3.0),
                "blink" | "split" => effects.burst("poof", middle(room, cell), 2, 30.0),
                "seal.open" => effects.burst("poof", middle(room, cell), 5, 60.0),
                "secret" | "tool.take" | "charm.take" | "fountain.heal" | "crystal.turn" | "tablet.read" => {
                    effects.burst("sparkle", middle(room, cell), 10, 80.0)
                }
                _ => {}
            },
            Event::Hurt => effects.shake(3.5),
            Event::Won => effects.burst("note", hero, 12, 130.0),
            Event::Swung
            | Event::Entered(_)
            | Event::WindsUp
            | Event::Shot
            | Event::PickedUp
            | Event::Rang(..)
            | Event::Died => {}
        }
    }
}

fn cue(event: Event) -> &'static str {
    match event {
        Event::Swung => "swing",
        Event::Dodged => "dodge",
        Event::Entered(_) => "door",
        Event::Hit(_) => "hit",
        Event::Parried(_) => "parry",
        Event::Beaten(_) => "beaten",
        Event::WindsUp => "warn",
        Event::Shot => "shot",
        Event::Crashed(_) => "crash",
        Event::Enraged(_) => "roar",
        Event::Smashed(_) => "smash",
        Event::Spilled(..) => "spill",
        Event::PickedUp => "coin",
        Event::Took(..) => "take",
        Event::Played(_) => "card",
        Event::Pushed(_) => "push",
        Event::Toggled => "toggle",
        Event::Rang(order, true) => ["chime.0", "chime.1", "chime.2", "chime.3", "chime.4"][usize::from(order) % 5],
        Event::Rang(_, false) => "wrong",
        Event::Sounded(_, sound) => sound,
        Event::Unlocked => "unlock",
        Event::Solved => "solved",
        Event::Hurt => "hurt",
        Event::Died => "die",
        Event::Won => "win",
    }
}
