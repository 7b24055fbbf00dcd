//! In a dungeon: when each prompt could be followed, and what shows that it has been.

use bevy::prelude::*;
use upbeat_dungeon::{Act, Cell, Device, Event, Gate, Kind, Monster, Node, Room, Species, Status, Tile};

use super::is_for_a_player;
use super::lessons::{PromptChance, Topic};
use crate::dungeon::Play;
use crate::states::Tick;
use crate::store::{Lesson, Profile};

/// Ticks from the start of a dungeon for which its goal is told, in its first room.
const GOAL_TICKS: u32 = 6 * 60;

pub fn plugin(app: &mut App) {
    let in_play = resource_exists::<Play>.and_then(is_for_a_player);
    app.add_systems(FixedUpdate, watch.in_set(Tick::Judge).run_if(in_play));
}

/// The most pressing first. There is none for a hero who is dead, or is between rooms.
pub fn chances(play: &Play) -> Vec<PromptChance<Cell>> {
    let (dungeon, state) = (&play.dungeon, &play.state);
    if state.status != Status::Playing || play.is_sliding() {
        return Vec::new();
    }
    let (room, monsters) = (&dungeon.rooms()[state.room], state.monsters());
    let (is_calm, is_solved) = (monsters.is_empty(), state.has_solved(state.room));
    let exits = room.things.iter().filter(|thing| thing.kind == Kind::Exit).map(|thing| thing.at);
    let goal = (state.tick < GOAL_TICKS && room.purpose == Node::Start)
        .then(|| PromptChance::new(Topic::Goal { has_boss: dungeon.boss().is_some() }).about(exits));
    let devices = dungeon.at_hand(state).map(|facts| {
        let of_its_kind = room.devices.iter().filter(|it| it.facts().name == facts.name && !it.fights());
        PromptChance::new(facts).about(of_its_kind.flat_map(Device::cells))
    });
    let puzzles = puzzles(room).filter(|_| is_calm && !is_solved).map(PromptChance::new);
    let doors = |gate| {
        let is_it = move |door| dungeon.gate(state, door) == gate && dungeon.seal(state, state.room, door).is_none();
        dungeon.doorways(state.room).iter().filter(move |doorway| is_it(doorway.0)).map(|doorway| doorway.1)
    };
    let wares = room.things.iter().enumerate().filter(|&(index, thing)| {
        let is_on_sale = !state.is_gone(state.room, index) && dungeon.offers(state, thing.kind);
        is_on_sale && matches!(thing.kind, Kind::Ware { price, .. } if u32::from(price) <= state.gold)
    });
    let sights = [
        PromptChance::new(Lesson::Traps).about(room.cells().filter(|&cell| matches!(room.tile(cell), Tile::Spikes(_)))),
        PromptChance::new(Lesson::Lock).about(doors(Gate::Locked).filter(|_| is_calm && state.keys == 0)),
        PromptChance::new(Lesson::Gate).about(doors(Gate::Switched).filter(|_| is_calm)),
        PromptChance::new(Lesson::Altar).about(wares.map(|(_, thing)| thing.at)),
    ];
    let is_attacked = monsters.iter().any(|monster| monster.act == Act::WindingUp);
    let lessons = [
        monsters.iter().any(is_a_guard).then(|| PromptChance::new(Lesson::Guard)),
        Some(PromptChance::new(Lesson::Explore)),
        Some(PromptChance::new(Lesson::Strike)),
        (!is_calm).then(|| PromptChance::new(Lesson::Dodge).due(is_attacked)),
        (!is_calm && !state.cards().is_empty()).then(|| PromptChance::new(Lesson::Card)),
    ];
    let sights = sights.into_iter().filter(|it| !it.subject.is_empty());
    goal.into_iter().chain(devices).chain(lessons.into_iter().flatten()).chain(puzzles).chain(sights).collect()
}

fn is_a_guard(monster: &Monster) -> bool {
    // One that a device brings may be like a guard, but has a prompt of its own.
    monster.species() == Some(Species::Guard) && monster.name() == "guard"
}

/// The lessons of the puzzle that a room begins with.
fn puzzles(room: &Room) -> impl Iterator<Item = Lesson> {
    let has = [
        (Lesson::Bridges, room.has(|tile| tile == Tile::Toggle)),
        (Lesson::Chimes, room.count(|kind| matches!(kind, Kind::Chime { .. })) > 1),
        (Lesson::Blocks, room.count(|kind| kind == Kind::Block) > 0),
    ];
    has.into_iter().filter(|it| it.1).map(|it| it.0)
}

fn watch(play: Res<Play>, mut profile: ResMut<Profile>, mut way_in: Local<Option<usize>>) {
    if play.earlier().tick == 0 {
        *way_in = None;
    }
    let (mut learned, room) = (used_devices(&play), &play.dungeon.rooms()[play.earlier().room]);
    learned.extend(play.state.hero.walking.then_some(Topic::from(Lesson::Explore)));
    for &event in play.events() {
        learned.extend(lesson_of(event).map(Topic::from));
        match event {
            Event::Solved => {
                learned.extend(puzzles(room).map(Topic::from));
                learned.extend(overcome_devices(&play));
            }
            Event::Entered(door) => {
                let has_crossed = way_in.replace(door) != Some(door);
                learned.extend(passed(&play, door, has_crossed));
            }
            _ => {}
        }
    }
    learned.into_iter().for_each(|topic| topic.learn(&mut profile));
}

fn lesson_of(event: Event) -> Option<Lesson> {
    Some(match event {
        Event::Swung => Lesson::Strike,
        Event::Dodged => Lesson::Dodge,
        Event::Played(_) => Lesson::Card,
        Event::Unlocked => Lesson::Lock,
        Event::Beaten(monster) if is_a_guard(&monster) => Lesson::Guard,
        Event::Took(_, Kind::Switch { .. }) => Lesson::Gate,
        Event::Took(_, Kind::Ware { .. }) => Lesson::Altar,
        _ => return None,
    })
}

/// The monsters, the darkness and the puzzles of a room that has just been solved.
fn overcome_devices(play: &Play) -> impl Iterator<Item = Topic> {
    let devices = &play.dungeon.rooms()[play.earlier().room].devices;
    let is_a_trap = |name: &str| devices.iter().any(|it| it.facts().name == name && it.is_trap());
    let puzzles = play.dungeon.at_hand(play.earlier()).filter(move |facts| !is_a_trap(facts.name));
    devices.iter().filter(|it| it.fights() || it.darkens()).map(Device::facts).chain(puzzles).map(Topic::from)
}

/// The devices of the door that the hero has just left a room by; and that room's traps, if it came in by another.
fn passed(play: &Play, door: usize, has_crossed: bool) -> impl Iterator<Item = Topic> {
    let (left, doorway) = play.dungeon.doors()[door].beyond(play.state.room);
    let room = &play.dungeon.rooms()[left];
    let is_passed = move |device: &&Device| device.at() == doorway || (has_crossed && device.is_trap());
    let spikes = (has_crossed && room.is_trapped()).then_some(Topic::from(Lesson::Traps));
    room.devices.iter().filter(is_passed).map(|device| Topic::from(device.facts())).chain(spikes)
}

/// The harmless devices of a solved room that have just answered the hero; or, having no answer, been walked up to.
fn used_devices(play: &Play) -> Vec<Topic> {
    let (state, room) = (&play.state, &play.dungeon.rooms()[play.state.room]);
    if play.earlier().room != state.room || !play.earlier().has_solved(state.room) {
        return Vec::new();
    }
    let here = state.hero.at.cell();
    let is_used = |&(index, device): &(usize, &Device)| {
        let is_mute = device.facts().sounds.is_empty() && room.side_of(device.at()).is_none();
        (state.is_spent(state.room, index) && !play.earlier().is_spent(state.room, index))
            || play.events().iter().any(|event| matches!(event, Event::Sounded(cell, _) if *cell == device.at()))
            || (is_mute && device.cells().any(|cell| (cell.x - here.x).abs().max((cell.y - here.y).abs()) <= 1))
    };
    let harmless = room.devices.iter().enumerate().filter(|(_, device)| !device.is_trap() && !device.fights());
    harmless.filter(is_used).map(|(_, device)| device.facts().into()).collect()
}
