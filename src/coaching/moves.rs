//! Teaches the platformer's moves, its ground and its groove. It names no move.

use upbeat_platformer::{Cell, Event, Move, Moves, Need, Stance, Tile};

use super::lessons::{PromptChance, Topic};
use crate::bindings::Device;
use crate::platformer::Play;
use crate::store::Settings;

/// A move is spoken of from this many places before the route asks for it, to this many after.
const BEFORE: i32 = 9;
const AFTER: i32 = 3;
/// Ground is spoken of within this many columns and rows of the hero.
const NEAR: (i32, i32) = (5, 3);
/// Ticks without getting further, after which the hero is held up.
pub const HELD_UP: u32 = 300;

const CLIMBING: Topic = Topic::Skill { name: "climb", words: "{up} to climb, and {jump} to leap off" };
const ROPES: Topic = Topic::Skill { name: "rope", words: "Jump to catch a rope. {jump} again to leap off" };
const SWIMMING: Topic = Topic::Skill { name: "swim", words: "Swim any way. {jump} at the top to leap out" };
const SLIDING: Topic = Topic::Skill { name: "slide", words: "{down} on a slope to slide through foes" };
const CARRYING: Topic = Topic::Skill { name: "carry", words: "Hold {run} at a crate to lift it. Let go to throw" };
const CURRENTS: Topic = Topic::Skill { name: "current", words: "Hold {run} to swim against a current" };
const FALSE_WALLS: Topic = Topic::Skill { name: "false wall", words: "Ground that glints is false. Go into it" };
const SPIKES: Topic = Topic::Skill { name: "solid spikes", words: "Spikes kill from every side, however big you are" };
const GROOVE: Topic = Topic::Skill { name: "groove", words: "Jump as the marks over Pip meet, to build a groove" };

fn of_move(one: Move) -> Topic {
    Topic::Skill { name: one.facts().name, words: one.facts().prompt }
}

fn of_ground(tile: Tile) -> Option<Topic> {
    match tile {
        Tile::Rope => Some(ROPES),
        Tile::Crate => Some(CARRYING),
        Tile::FalseWall => Some(FALSE_WALLS),
        Tile::Spikes => Some(SPIKES),
        _ if tile.flow().is_some_and(|flow| flow != (0, 0)) => Some(CURRENTS),
        _ if tile.is_climbable() => Some(CLIMBING),
        _ if tile.is_water() => Some(SWIMMING),
        _ => tile.downhill().map(|_| SLIDING),
    }
}

fn needs_nearby(play: &Play) -> impl Iterator<Item = Need> {
    let places = play.place() - AFTER..=play.place() + BEFORE;
    play.route.demands().iter().filter(move |it| places.contains(&play.route.place(it.at))).map(|it| it.need)
}

/// What is needed here, the most pressing first.
pub fn needed(play: &Play, is_held_up: bool, is_a_slide_unsafe: bool) -> Vec<PromptChance<Cell>> {
    let (level, here) = (play.stage.level(), play.state.hero.body.feet().cell());
    let demanded: Vec<_> = needs_nearby(play)
        .filter_map(|need| match need {
            Need::Move(one) => Some(of_move(one)),
            Need::Ground(Tile::Cracked) => Some(CARRYING),
            Need::Ground(tile) => of_ground(tile),
        })
        .collect();
    let round = (here.x - NEAR.0..=here.x + NEAR.0)
        .flat_map(|x| (here.y - NEAR.1..=here.y + NEAR.1).map(move |y| Cell::new(x, y)));
    let seen =
        round.filter(|&at| !play.is_classic && !play.veil.hides(at)).filter_map(|at| of_ground(level.tile(at.x, at.y)));
    let is_forgotten = |topic: &&Topic| is_held_up && ![SLIDING, SWIMMING, SPIKES].contains(topic);
    let reminder = demanded.iter().find(is_forgotten).and_then(|&topic| match topic {
        Topic::Skill { words, .. } => Some(Topic::Reminder(words)),
        _ => None,
    });
    let mut topics: Vec<_> = demanded.iter().copied().chain(reminder).chain(seen).collect();
    topics.dedup();
    topics.retain(|&topic| topic != SLIDING || !is_a_slide_unsafe);
    topics.retain(|&topic| ![SWIMMING, CURRENTS].contains(&topic) || play.state.hero.stance == Stance::Swimming);
    topics.into_iter().map(PromptChance::new).collect()
}

/// Each of the level's moves that its route never asks for, and so has no place to be taught at. None is spoken of where
/// another is needed, or it would be taken for the answer.
pub fn in_hand(play: &Play) -> impl Iterator<Item = PromptChance<Cell>> {
    let is_spare = |&one: &Move| play.route.demands().iter().all(|demand| demand.need != Need::Move(one));
    let is_another_needed = needs_nearby(play).any(|need| matches!(need, Need::Move(_)));
    let spare = play.stage.level().rules.moves.iter().filter(is_spare).filter(move |_| !is_another_needed);
    spare.map(|one| PromptChance::new(of_move(one)).due(play.state.hero.grounded))
}

/// One line that says how these are made: in full for one, and by their buttons for more.
pub fn moves_in_words(moves: Moves, settings: &Settings, device: Device) -> String {
    let words = |words| Topic::Reminder(words).words(|action| settings.bindings.name(action, device), device);
    match Vec::from(moves)[..] {
        [one] => words(one.facts().prompt),
        _ => Vec::from_iter(moves.iter().map(|one| format!("{} {one}", words(one.facts().keys)))).join("   "),
    }
}

pub fn groove() -> PromptChance<Cell> {
    PromptChance::new(GROOVE)
}

/// What the hero has shown in this tick that it can do.
pub fn deeds(play: &Play) -> impl Iterator<Item = Topic> {
    let is_by_a_rope = {
        let at = play.state.hero.body.feet().cell();
        (at.y - 1..=at.y).any(|y| play.stage.level().tile(at.x, y) == Tile::Rope)
    };
    let has_jumped = play.events().contains(&Event::Jumped);
    let deeds = play.events().iter().filter_map(move |event| match *event {
        Event::Moved(one) => Some(of_move(one)),
        Event::Stance { was: Stance::Climbing, .. } if is_by_a_rope => Some(ROPES),
        Event::Stance { is: Stance::Climbing, .. } if !is_by_a_rope => Some(CLIMBING),
        Event::Stance { was: Stance::Swimming, .. } if has_jumped => Some(SWIMMING),
        Event::Stance { is: Stance::Sliding, .. } => Some(SLIDING),
        Event::Tossed => Some(CARRYING),
        _ => None,
    });
    let (level, at) = (play.stage.level(), play.state.hero.body.feet().cell());
    let ground = of_ground(level.tile(at.x, at.y));
    let is_spiked = |back: i32| (at.y..=at.y + 1).any(|y| level.tile(at.x - back * play.onward(), y) == Tile::Spikes);
    let others = [
        (GROOVE, play.grooving.groove.stage() > 1),
        (FALSE_WALLS, ground == Some(FALSE_WALLS)),
        (CURRENTS, ground == Some(CURRENTS) && play.input.run),
        (SPIKES, play.events().contains(&Event::Landed) && !is_spiked(0) && (1..=NEAR.0).any(is_spiked)),
    ];
    deeds.chain(others.into_iter().filter(|deed| deed.1).map(|deed| deed.0))
}
