//! Help in the very room where a player fails. It softens while it can, and only then takes something away. By the
//! fourth step nothing there can kill.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Fight, Spot};

use super::help::RoomHelp;
use crate::level::MAX_THINGS;
use crate::rules::tuning::MERCIFUL;
use crate::rules::{FIRST_DEVICE_ID, Harm};
use crate::solver::puzzles::{Field, no_pot};
use crate::{Cell, Device, Dungeon, Kind, Loot, Monster, Room, State, Status, Tile};

/// A fight is calmed this far before any monster leaves, and a trap this far before it is taken out.
const FIGHT_CALM: u8 = 2;
const TRAP_CALM: u8 = 1;
/// At each step a boss loses one part in this many of its might.
const MIGHT_FOR_A_LOSS: u8 = 4;
/// From this easing in a room on, all its dangers are eased, whichever of them struck.
const STEP_FOR_ALL: usize = 2;
/// A potion is put at least this many steps from the door, to be walked to and not over.
const POTION_STEPS: u32 = 2;

/// How a player failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setback {
    room: usize,
    cause: Option<Cause>,
    /// The door that the hero came in by, if that is known.
    entry: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Cause {
    /// The monster that begins in this cell.
    Monster(Cell),
    /// The boss, or a servant of its.
    Boss,
    Trap,
    /// The device that the room has in this cell.
    Device(Cell),
}

impl Setback {
    /// A failure in a room, of which nothing more is known.
    pub fn somehow(room: usize) -> Self {
        Self { room, cause: None, entry: None }
    }

    /// The room where it happened.
    pub fn room(self) -> usize {
        self.room
    }

    /// Makes its cause gentler by one step, and leaves a potion. `earlier` is how many easings have helped in this room.
    pub(super) fn soften(self, dungeon: &Dungeon, room: &mut Room, earlier: usize) -> Vec<RoomHelp> {
        let (calm, mut helps) = (room.calm, Vec::new());
        if self.blames(Cause::Boss, earlier) {
            helps.extend(soften_boss(room, calm));
        }
        if self.blames_the_fight(earlier) && helps.is_empty() {
            helps.extend(soften_fight(room, calm));
        }
        if self.blames(Cause::Trap, earlier) {
            helps.extend(soften_traps(room, calm));
        }
        for at in self.blamed_devices(room, earlier) {
            let stays = room.device_in(at).and_then(|index| room.devices[index].eased()?.0).is_some();
            helps.extend(stays.then(|| ease_device(room, at)).flatten().filter(|help| !helps.contains(help)));
        }
        if room.challenge() > 0.0 {
            let doorways = dungeon.doorways(self.room);
            let doorway = doorways.iter().find(|doorway| Some(doorway.0) == self.entry).or(doorways.first());
            let arrival = doorway.map_or(room.centre(), |doorway| room.inside(doorway.1));
            helps.extend(add_potion(room, arrival).then_some(RoomHelp::Potion));
        }
        helps
    }

    /// Takes its cause away, once that can be no gentler.
    pub(super) fn remove(self, room: &mut Room, earlier: usize) -> Vec<RoomHelp> {
        if self.blames(Cause::Boss, earlier) && has_boss(room) {
            room.things.retain(|thing| !matches!(thing.kind, Kind::Boss { .. }));
            room.devices.retain(|device| !device.is_boss());
            return vec![RoomHelp::BossLeft];
        }
        let mut helps = Vec::new();
        if self.blames_the_fight(earlier) {
            helps.extend(thin_fight(room, if let Some(Cause::Monster(at)) = self.cause { Some(at) } else { None }));
        }
        if self.blames(Cause::Trap, earlier) && room.is_trapped() {
            remove_traps(room);
            helps.push(RoomHelp::TrapsGone);
        }
        for at in self.blamed_devices(room, earlier) {
            let last = std::iter::from_fn(|| ease_device(room, at)).last();
            helps.extend(last.filter(|help| !helps.contains(help)));
        }
        helps
    }

    fn blames(self, cause: Cause, earlier: usize) -> bool {
        earlier >= STEP_FOR_ALL || self.cause.is_none_or(|own| own == cause)
    }

    fn blames_the_fight(self, earlier: usize) -> bool {
        earlier >= STEP_FOR_ALL || matches!(self.cause, None | Some(Cause::Monster(_)))
    }

    fn blamed_devices(self, room: &Room, earlier: usize) -> Vec<Cell> {
        let traps = room.devices.iter().filter(|device| device.is_trap()).map(Device::at);
        traps.filter(|&at| self.blames(Cause::Device(at), earlier)).collect()
    }
}

impl Dungeon {
    /// What killed the hero; or, of a living one, the room that it is stuck in.
    pub fn setback(&self, state: &State) -> Setback {
        let room = &self.rooms()[state.room];
        let cause = |harm| match harm {
            Harm::Trap => Some(Cause::Trap),
            Harm::Device(at) => Some(Cause::Device(at)),
            Harm::Monster(id) => {
                let thing = room.things.get(usize::from(id)).filter(|thing| is_monster(thing.kind));
                let device = id.checked_sub(FIRST_DEVICE_ID).and_then(|index| room.devices.get(usize::from(index)));
                let at = thing.map(|thing| thing.at).or(device.filter(|device| !device.is_boss()).map(Device::at));
                // A monster that another split into has no starting cell to blame.
                at.map(Cause::Monster).or(has_boss(room).then_some(Cause::Boss))
            }
        };
        let harm = state.harm.filter(|_| state.status == Status::Dead);
        Setback { room: state.room, cause: harm.and_then(cause), entry: state.entry }
    }

    /// The obstacle that a setback was at, which is its whole room.
    pub fn spot(&self, setback: Setback) -> Spot {
        let room = self.rooms().get(setback.room);
        let devices = room.into_iter().flat_map(|room| &room.devices).filter(|device| device.challenge() > 0.0);
        let has_maestro = room.is_some_and(|room| room.count(|kind| matches!(kind, Kind::Boss { .. })) > 0);
        Spot {
            places: setback.room..=setback.room,
            beyond: None,
            has_a_boss: room.is_some_and(has_boss),
            kinds: devices.map(|device| device.facts().name).chain(self.boss().filter(|_| has_maestro)).collect(),
        }
    }
}

impl State {
    /// How the fight in the hero's room stands. Against a boss, its servants do not count.
    pub fn fight(&self) -> Option<Fight> {
        let has_a_boss = self.monsters().iter().any(Monster::is_boss);
        let opponents = self.monsters().iter().filter(|monster| monster.is_boss() == has_a_boss);
        let left = opponents.map(|monster| monster.health).sum();
        (!self.monsters().is_empty()).then_some(Fight { left, has_a_boss })
    }
}

pub(super) fn is_monster(kind: Kind) -> bool {
    matches!(kind, Kind::Monster { .. })
}

fn has_boss(room: &Room) -> bool {
    room.count(|kind| matches!(kind, Kind::Boss { .. })) > 0 || room.devices.iter().any(Device::is_boss)
}

/// Where each monster begins, but for bosses, and its challenge.
fn monsters(room: &Room) -> Vec<(Cell, f64)> {
    let things =
        room.things.iter().filter(|thing| is_monster(thing.kind)).map(|thing| (thing.at, thing.kind.challenge()));
    let devices = room.devices.iter().filter(|device| device.fights() && !device.is_boss());
    things.chain(devices.map(|device| (device.at(), device.challenge()))).collect()
}

pub(super) fn remove_traps(room: &mut Room) {
    for cell in room.cells() {
        if matches!(room.tile(cell), Tile::Spikes(_)) {
            room.set(cell, Tile::Floor);
        }
    }
}

/// One step of help at the device that a room has in a cell.
pub(super) fn ease_device(room: &mut Room, at: Cell) -> Option<RoomHelp> {
    let index = room.device_in(at)?;
    let (gentler, words) = room.devices[index].eased()?;
    room.devices.splice(index..=index, gentler);
    Some(RoomHelp::Device { words, is_removed: gentler.is_none() })
}

/// Each step is told from the room itself and its `calm` before this easing, so a saved level goes on where it was.
fn soften_fight(room: &mut Room, calm: u8) -> Option<RoomHelp> {
    let count = monsters(room).len();
    (count > 0 && calm < FIGHT_CALM).then(|| {
        room.calm = calm + 1;
        RoomHelp::FightSlowed { is_again: calm > 0, is_alone: count == 1 }
    })
}

/// All monsters but the mildest leave, and the `killer` is always among them. The last leaves in a step of its own.
fn thin_fight(room: &mut Room, killer: Option<Cell>) -> Option<RoomHelp> {
    let mut worst_first = monsters(room);
    worst_first.sort_by(|a, b| b.1.total_cmp(&a.1));
    worst_first.sort_by_key(|monster| Some(monster.0) != killer);
    let (leaving, help) = match worst_first.len() {
        0 => return None,
        1 => (1, RoomHelp::FightOver),
        count => (count - 1, RoomHelp::FightThinned),
    };
    for &(at, _) in &worst_first[..leaving] {
        match room.things.iter().position(|thing| thing.at == at && is_monster(thing.kind)) {
            Some(index) => _ = room.things.remove(index),
            None => room.devices.retain(|device| device.at() != at),
        }
    }
    Some(help)
}

fn soften_boss(room: &mut Room, calm: u8) -> Option<RoomHelp> {
    if !has_boss(room) || calm >= MERCIFUL {
        return None;
    }
    for boss in room.devices.iter_mut().filter(|device| device.is_boss()) {
        for _ in 0..(boss.challenge() as u8 / MIGHT_FOR_A_LOSS).max(1) {
            *boss = boss.eased().and_then(|(gentler, _)| gentler).unwrap_or(*boss);
        }
    }
    for thing in &mut room.things {
        if let Kind::Boss { might } = &mut thing.kind {
            *might = (*might - (*might / MIGHT_FOR_A_LOSS).max(1)).max(1);
        }
    }
    room.calm = calm + 1;
    Some(match room.calm {
        1 => RoomHelp::BossSlowed,
        MERCIFUL => RoomHelp::BossMerciful,
        _ => RoomHelp::BossSlowedAgain,
    })
}

fn soften_traps(room: &mut Room, calm: u8) -> Option<RoomHelp> {
    if !room.is_trapped() {
        return None;
    } else if room.tempo > 1 {
        room.tempo -= 1;
    } else if calm < TRAP_CALM {
        room.calm = room.calm.max(calm + 1);
    } else {
        return None;
    }
    Some(RoomHelp::TrapsSlowed)
}

/// Puts a potion near where the hero comes in to a fight, or halfway over traps. Says whether it did.
fn add_potion(room: &mut Room, arrival: Cell) -> bool {
    let (potion, has_fight) = (Kind::Loot(Loot::Potion), room.has_fight());
    // Only a calm room lets it be drunk during the fight.
    if room.count(|kind| kind == potion) > 0 || room.things.len() >= MAX_THINGS || (has_fight && room.calm == 0) {
        return false;
    }
    let field = Field::new(room, arrival, false, no_pot(room));
    let is_clear = |&cell: &Cell| {
        room.tile(cell) == Tile::Floor
            && room.side_of(cell).is_none()
            && room.things.iter().all(|thing| thing.at != cell)
            && room.devices.iter().filter(|device| device.is_trap()).flat_map(Device::cells).all(|taken| taken != cell)
            && field.steps(room, cell, false).is_some_and(|steps| steps >= POTION_STEPS)
    };
    let wanted = if has_fight { arrival } else { room.centre() };
    let Some(at) = room.cells().filter(is_clear).min_by_key(|cell| cell.steps_to(wanted)) else { return false };
    room.add(at, potion);
    true
}
