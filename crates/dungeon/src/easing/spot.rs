//! Help in the very room where a player fails. It comes in steps, and by the fourth nothing there can kill.

use serde::{Deserialize, Serialize};

use crate::level::MAX_THINGS;
use crate::rules::tuning::MERCIFUL;
use crate::rules::{FIRST_DEVICE_ID, Harm};
use crate::solver::puzzles::{Field, no_pot};
use crate::{Cell, Device, Dungeon, Kind, Loot, Room, State, Status, Tile};

/// A fight is calmed this far before its last monster leaves, and a trap this far before it is taken out.
const FIGHT_CALM: u8 = 2;
const TRAP_CALM: u8 = 1;
/// At each step a fight loses one monster in this many, and the boss one part in this many of its might.
const MONSTERS_FOR_A_LOSS: usize = 3;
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

/// What easing did in a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Help {
    KillerLeft,
    MonsterLeft,
    FightThinned,
    MonsterSlowed,
    MonsterSlowedAgain,
    FightOver,
    BossSlowed,
    BossSlowedAgain,
    BossMerciful,
    BossLeft,
    TrapsSlowed,
    TrapsGone,
    /// In the device's own words.
    Device(&'static str),
    Potion,
}

impl Help {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::KillerLeft => "The monster that got you has left the fight.",
            Self::MonsterLeft => "That fight has lost its worst monster.",
            Self::FightThinned => "That fight is smaller and slower now.",
            Self::MonsterSlowed => "That monster is slower now.",
            Self::MonsterSlowedAgain => "That monster is slower still.",
            Self::FightOver => "That room is clear of monsters now.",
            Self::BossSlowed => "The boss gives longer warnings and openings now.",
            Self::BossSlowedAgain => "The boss is slower and weaker still.",
            Self::BossMerciful => "The boss cannot take your last heart now.",
            Self::BossLeft => "The boss has left the stage.",
            Self::TrapsSlowed => "Those spikes stay down for longer now.",
            Self::TrapsGone => "Those spikes are gone now.",
            Self::Device(words) => words,
            Self::Potion => "A potion waits in that room.",
        }
    }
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

    /// Makes its cause gentler by one step. `earlier` is how many easings have helped in this room before.
    pub(super) fn help(self, dungeon: &Dungeon, room: &mut Room, earlier: usize) -> Vec<Help> {
        let (calm, is_blamed) =
            (room.calm, |cause| earlier >= STEP_FOR_ALL || self.cause.is_none_or(|own| own == cause));
        let killer = if let Some(Cause::Monster(at)) = self.cause { Some(at) } else { None };
        let mut helps = Vec::new();
        if is_blamed(Cause::Boss) {
            helps.extend(ease_boss(room, calm));
        }
        if killer.is_some() || earlier >= STEP_FOR_ALL || self.cause.is_none() {
            helps.extend(ease_fight(room, calm, killer));
        }
        if is_blamed(Cause::Trap) {
            helps.extend(ease_traps(room, calm));
        }
        let devices = room.devices.iter().filter(|device| device.is_trap()).map(Device::at);
        for at in devices.filter(|&at| is_blamed(Cause::Device(at))).collect::<Vec<_>>() {
            let help = ease_device(room, at).map(Help::Device);
            helps.extend(help.filter(|help| !helps.contains(help)));
        }
        if (earlier > 0 || calm > 0) && room.challenge() > 0.0 {
            let doorways = dungeon.doorways(self.room);
            let doorway = doorways.iter().find(|doorway| Some(doorway.0) == self.entry).or(doorways.first());
            let arrival = doorway.map_or(room.centre(), |doorway| room.inside(doorway.1));
            helps.extend(add_potion(room, arrival).then_some(Help::Potion));
        }
        helps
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
                // What another monster split into is nobody in particular.
                at.map(Cause::Monster).or(has_boss(room).then_some(Cause::Boss))
            }
        };
        let harm = state.harm.filter(|_| state.status == Status::Dead);
        Setback { room: state.room, cause: harm.and_then(cause), entry: state.entry }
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

/// One step of help at the device that a room has in a cell, and what the player is told of it.
pub(super) fn ease_device(room: &mut Room, at: Cell) -> Option<&'static str> {
    let index = room.device_in(at)?;
    let (gentler, words) = room.devices[index].eased()?;
    room.devices.splice(index..=index, gentler);
    Some(words)
}

/// Each step is told from the room itself and its `calm` before this easing, so a saved level goes on where it was.
fn ease_fight(room: &mut Room, calm: u8, killer: Option<Cell>) -> Option<Help> {
    let mut worst_first = monsters(room);
    worst_first.sort_by(|a, b| b.1.total_cmp(&a.1));
    worst_first.sort_by_key(|monster| Some(monster.0) != killer);
    let (leaving, help) = match worst_first.len() {
        0 => return None,
        1 if calm >= FIGHT_CALM => (1, Help::FightOver),
        1 if calm > 0 => (0, Help::MonsterSlowedAgain),
        1 => (0, Help::MonsterSlowed),
        2 if Some(worst_first[0].0) == killer => (1, Help::KillerLeft),
        count if count == 2 || calm >= FIGHT_CALM => (count - 1, Help::MonsterLeft),
        count => (count / MONSTERS_FOR_A_LOSS, Help::FightThinned),
    };
    for &(at, _) in &worst_first[..leaving] {
        match room.things.iter().position(|thing| thing.at == at && is_monster(thing.kind)) {
            Some(index) => _ = room.things.remove(index),
            None => room.devices.retain(|device| device.at() != at),
        }
    }
    if matches!(help, Help::MonsterSlowed | Help::MonsterSlowedAgain | Help::FightThinned) {
        room.calm = calm + 1;
    }
    Some(help)
}

fn ease_boss(room: &mut Room, calm: u8) -> Option<Help> {
    let is_boss = |kind| matches!(kind, Kind::Boss { .. });
    if !has_boss(room) {
        return None;
    } else if calm >= MERCIFUL {
        room.things.retain(|thing| !is_boss(thing.kind));
        room.devices.retain(|device| !device.is_boss());
        return Some(Help::BossLeft);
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
        1 => Help::BossSlowed,
        MERCIFUL => Help::BossMerciful,
        _ => Help::BossSlowedAgain,
    })
}

fn ease_traps(room: &mut Room, calm: u8) -> Option<Help> {
    if !room.is_trapped() {
        return None;
    } else if room.tempo > 1 {
        room.tempo -= 1;
    } else if calm < TRAP_CALM {
        room.calm = calm + 1;
    } else {
        remove_traps(room);
        return Some(Help::TrapsGone);
    }
    Some(Help::TrapsSlowed)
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
