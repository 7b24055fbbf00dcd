//! Fits out one room of somebody's dungeon afresh, as the quest method would, or as the mission method would if the
//! room is too small for that. Its doors stay, and so does all that opens a way.

use upbeat_evolve::Dice;

use super::furnish::cast;
use super::layout::ROOM;
use super::shapes::RoomBuilder;
use super::{RoomStyle, quest};
use crate::devices::{Prize, RouteEffect};
use crate::level::fits;
use crate::solver::puzzles::flaw;
use crate::{Cell, Device, DoorLock, Kind, Room, RoomType, Seal, Theme, Tile, Tool};

/// Draws of a room before giving up.
const TRIES: u32 = 12;
/// The smallest room that the mission method's furniture fits.
const SMALLEST: Cell = Cell::new(11, 9);
/// Nothing that is kept is put nearer to a door than this, and no monster nearer than that.
const CLEARANCE: i32 = 2;
const MONSTER_CLEARANCE: i32 = 5;
/// After so many fights, the mission method draws on all of a theme's monsters.
const SEASONED: usize = 9;

pub(crate) fn refitted(
    old: &Room,
    doorways: &[Cell],
    kind: RoomType,
    style: RoomStyle,
    dice: &mut Dice,
) -> Result<Room, String> {
    let is_at_least = |size: Cell| old.size().x >= size.x && old.size().y >= size.y;
    let by_quest = quest::can_fit_out(kind, style) && is_at_least(ROOM);
    let by_mission = {
        use RoomType::*;
        matches!(kind, Start | Passage | Fight | Traps | Blocks | Bridges | Chimes | Treasure | Shop | Boss)
    };
    if kind == RoomType::ToolPuzzle && style.tool.is_none() {
        return Err("a tool puzzle needs a tool: make a warden's room first, or put down a relic".to_owned());
    } else if !(by_quest || matches!(kind, RoomType::Empty | RoomType::Exit) || (by_mission && is_at_least(SMALLEST))) {
        return Err(format!("this room is too small for \"{}\"", kind.name()));
    }
    let draw = |_| {
        let mut room = Room::bare(kind.purpose(), None, old.origin, old.size());
        room.storey = old.storey;
        doorways.iter().for_each(|&doorway| room.set(doorway, Tile::Floor));
        let mut site = RoomBuilder { room: &mut room, doorways: doorways.to_vec(), theme: style.theme, dice };
        match kind {
            RoomType::Empty => {}
            RoomType::Exit => site.put_near(site.room.centre(), CLEARANCE, Kind::Exit),
            _ if by_quest => quest::fit_out(&mut site, kind, style)?,
            _ => site.furnish_as(kind, style),
        }
        site.carry_over(old, style)?;
        let arrivals = [site.arrivals(), Vec::from_iter((kind == RoomType::Start).then(|| room.centre()))].concat();
        let is_clear = |&cell: &Cell| room.tile(cell) == Tile::Floor && room.item_in(cell).is_none();
        let is_sound = arrivals.iter().all(is_clear)
            && room.devices.iter().all(|device| fits(&room, device, &arrivals))
            && flaw(&room, &arrivals).is_none();
        (is_sound && (room.room_type() == kind || matches!(kind, RoomType::Passage | RoomType::Empty))).then_some(room)
    };
    (0..TRIES).find_map(draw).ok_or_else(|| format!("no \"{}\" could be fitted round this room's doors", kind.name()))
}

/// Puts in a doorway its end of a lock, given with whether the lock is worked from there.
pub(crate) fn seal_doorway(
    room: &mut Room,
    doorways: Vec<Cell>,
    (at, lock, is_worked_here): (Cell, DoorLock, bool),
    theme: Theme,
    dice: &mut Dice,
) -> Option<()> {
    RoomBuilder { room, doorways, theme, dice }.seal(at, lock, is_worked_here)
}

impl Room {
    /// Whether it has the exit, or something that opens a way elsewhere.
    pub(crate) fn bears_on_the_ways(&self) -> bool {
        self.count(opens_a_way) > 0 || self.devices.iter().any(is_needed_elsewhere)
    }
}

fn opens_a_way(kind: Kind) -> bool {
    matches!(kind, Kind::Key | Kind::Switch { .. } | Kind::Exit)
}

fn is_needed_elsewhere(device: &Device) -> bool {
    matches!(
        device.route_effect(),
        RouteEffect::Gives(Prize::Tool(_) | Prize::BossKey | Prize::Clue) | RouteEffect::Crystal
    )
}

impl RoomBuilder<'_> {
    fn furnish_as(&mut self, kind: RoomType, style: RoomStyle) {
        let (centre, request) = (self.room.centre(), style.request(0));
        let challenge = match kind {
            RoomType::Boss => style.m.round().clamp(1.0, 12.0),
            RoomType::Traps => style.challenge.round().clamp(1.0, 2.0),
            _ => style.challenge.round().max(1.0),
        };
        self.fit_out(challenge, style.m, false);
        if kind == RoomType::Fight {
            for (at, monster) in self.troop(challenge, &cast(&request), SEASONED, style.m) {
                self.put_near(at, MONSTER_CLEARANCE, monster);
            }
        } else if kind == RoomType::Boss {
            self.put_near(centre, CLEARANCE, Kind::Exit);
        }
    }

    fn carry_over(&mut self, old: &Room, style: RoomStyle) -> Option<()> {
        let centre = self.room.centre();
        // A dungeon's tool stays where it is.
        self.room.devices.retain(|device| style.tool.is_none() || !is_needed_elsewhere(device));
        for device in &old.devices {
            match device.route_effect() {
                RouteEffect::Seals(sealing) if sealing.seal == Seal::Tool(Tool::Boomerang) => {
                    let lock = if sealing.is_hidden { DoorLock::HiddenTool } else { DoorLock::Tool };
                    self.seal(device.at(), lock(Tool::Boomerang), true)?;
                }
                RouteEffect::Seals(_) => self.room.devices.push(*device),
                _ if !is_needed_elsewhere(device) => {}
                _ if device.plinths().next().is_some() => {
                    self.stand_near(centre + Cell::new(0, -2), device.mechanism())?
                }
                _ => {
                    let at = self.spot_near(centre + Cell::new(0, 2), CLEARANCE)?;
                    self.room.devices.push(device.moved_to(at));
                }
            }
        }
        for thing in old.things.iter().filter(|thing| opens_a_way(thing.kind)) {
            if thing.kind != Kind::Exit || self.room.count(|kind| kind == Kind::Exit) == 0 {
                let at = self.spot_near(centre + Cell::new(0, 2), CLEARANCE)?;
                self.room.add(at, thing.kind);
            }
        }
        Some(())
    }
}
