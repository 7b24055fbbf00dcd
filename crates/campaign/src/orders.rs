//! From a stop's row of the syllabus to its request.

use upbeat_evolve::{Bound, Curve, Difficulty, Requirement};
use upbeat_platformer::{Countable, Debut, DeviceKind, Theme};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use super::syllabus::{Topic, WORLDS, World};
use super::{Campaign, Place, Stop};

/// The hardest that the first level and the first dungeon can be, whatever the player's M.
const WELCOME: f64 = 2.0;
const FIRST_DUNGEON: f64 = 4.0;
/// The columns of the first level, and those in which coins lead the way.
const WELCOME_WIDTH: i32 = 250;
const WELCOME_TRAIL: i32 = 32;
/// The high road has so much more M, and a trail of coins in the last of so many parts.
const HIGH_ROAD: f64 = 1.5;
const HIGH_ROAD_TRAIL: i32 = 4;
/// A bonus level has this share of M, and so many columns.
const BONUS: f64 = 0.5;
const BONUS_WIDTH: i32 = 250;
/// The finale has so much more M, and so many columns.
const FINALE: f64 = 1.0;
const FINALE_WIDTH: i32 = 860;
/// M along a level, as shares: of one that brings something, and of any other.
const LEARNING: [f64; 4] = [0.6, 0.95, 1.05, 1.15];
const PRACTISING: [f64; 2] = [0.85, 1.15];

const ENEMIES: [Countable; 5] =
    [Countable::Shelled, Countable::Winged, Countable::Spiked, Countable::Plant, Countable::Cannon];
/// The devices that a bonus level may have: those that are a pleasure to ride.
const RIDES: [&str; 5] = ["spring", "lift", "updraft", "wheel", "belt"];

fn kind(name: &str) -> DeviceKind {
    name.parse().expect("the syllabus names devices")
}

fn none_of<K>(kind: K) -> Requirement<K> {
    Requirement { kind, bound: Bound::AtMost(0) }
}

fn curve(m: Difficulty, shares: &[f64]) -> Curve {
    Curve::Values(shares.iter().map(|share| Difficulty::nearest(share * m.get())).collect())
}

pub(super) fn level(stop: Stop, seed: u64, m: Difficulty) -> platformer::Request {
    let (world, met, topic) = (World::of(stop.world), stop.met(), stop.news().map(|news| news.0));
    let is_first = stop == Stop::new(0, Place::First);
    let (m, width) = match stop.place {
        _ if is_first => (m.get().min(WELCOME), WELCOME_WIDTH),
        Place::LowRoad => (m.get().min(Difficulty::MAX.get() - HIGH_ROAD), world.width),
        Place::HighRoad => (m.get() + HIGH_ROAD, world.width),
        Place::Bonus => (m.get() * BONUS, BONUS_WIDTH),
        Place::Fortress if world.bosses.len() > 1 => (m.get() + FINALE, FINALE_WIDTH),
        _ => (m.get(), world.width),
    };
    let mut request = platformer::Request::new(seed, Difficulty::nearest(m));
    (request.method, request.width, request.theme) = (platformer::Method::Adventure, width, Some(world.theme));

    let mut lesson = platformer::Lesson::default();
    let devices = if stop.place == Place::Bonus { &RIDES } else { world.devices };
    lesson.known = devices.iter().filter(|name| met.contains(&Topic::Device(name))).map(|name| kind(name)).collect();
    lesson.debut = match topic {
        Some(Topic::Device(name)) => Some(Debut::Device(kind(name))),
        Some(Topic::Enemy(kind)) => Some(Debut::Enemy(kind)),
        _ => None,
    };
    request.curve = curve(request.m, if lesson.debut.is_some() { &LEARNING } else { &PRACTISING });
    let is_unmet = |it: Topic| !met.contains(&it) && topic != Some(it);
    request.requirements = ENEMIES.into_iter().filter(|&kind| is_unmet(Topic::Enemy(kind))).map(none_of).collect();
    request.devices.extend(is_unmet(Topic::Warp).then(|| none_of(kind("warp"))));
    match stop.place {
        _ if is_first => {
            request.requirements.push(none_of(Countable::Hole));
            lesson.trail = 0..WELCOME_TRAIL;
        }
        Place::HighRoad => lesson.trail = width - width / HIGH_ROAD_TRAIL..width,
        Place::Bonus => {
            request.requirements = vec![none_of(Countable::Enemy)];
            lesson.trail = 0..width;
        }
        Place::Fortress => {
            request.theme = Some(Theme::Fortress);
            lesson.bosses = world.bosses.iter().map(|name| kind(name)).collect();
            lesson.stamina = World::of(stop.world.min(Campaign::WORLDS - 1)).stamina;
        }
        _ => {}
    }
    request.lesson = Some(Box::new(lesson));
    request
}

/// After the story, the seed picks the tool and the theme, and so the boss.
pub(super) fn dungeon(world: u32, seed: u64, m: Difficulty) -> dungeon::Request {
    let m = if world == 0 { m.min(Difficulty::nearest(FIRST_DUNGEON)) } else { m };
    let mut request = dungeon::Request::new(seed, m);
    request.method = dungeon::Method::Quest;
    if let Some(World { dungeon: own, .. }) = WORLDS.get(world as usize) {
        let mut lesson = dungeon::Lesson::default();
        (lesson.tool, lesson.new) = (Some(own.tool), own.new.to_vec());
        lesson.known = WORLDS[..world as usize].iter().flat_map(|world| world.dungeon.new).copied().collect();
        (request.theme, request.rooms, request.lesson) = (Some(own.theme), Some(own.rooms), Some(lesson));
    }
    request
}
