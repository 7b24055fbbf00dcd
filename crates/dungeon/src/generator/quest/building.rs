//! Turns a mission into rooms and doors. Each storey has its own part of the plan, to the right of the one below.

use upbeat_evolve::Dice;

use super::QuestSettings;
use super::interiors::{Interior, RoomSupplies};
use super::merit::GraphMeasures;
use super::plan::{Barrier, PlannedRoom, QuestPlan, Riddle, Role, Way};
use crate::challenge::impulses;
use crate::devices::kinds::Tablet;
use crate::generator::Outline;
use crate::generator::layout::{ROOM, doorway};
use crate::generator::shapes::RoomBuilder;
use crate::solver::puzzles::flaw;
use crate::{Cell, Charm, Door, Dungeon, Lock, Node, Room, Side, Tile};

/// Tries at fitting out one room.
const FITTINGS: u32 = 6;

impl Role {
    /// The nearest of the paper's types.
    fn purpose(self) -> Node {
        match self {
            Self::Start => Node::Start,
            Self::Fight | Self::Warden => Node::Enemy,
            Self::Trap => Node::FloorTrap,
            Self::Puzzle(Riddle::Blocks) => Node::ChestPuzzle,
            Self::Puzzle(Riddle::Bridges) => Node::BridgePuzzle,
            Self::Puzzle(_) | Self::Lesson => Node::DoorPuzzle,
            Self::Boss => Node::Boss,
            Self::Altar => Node::Altar,
            Self::Shrine => Node::RandomItem,
            Self::Landmark | Self::Passage => Node::Empty,
            Self::Secret => Node::Treasure,
        }
    }
}

/// Bare rooms and their doors, with the challenge along the route.
pub(super) fn outline(plan: &QuestPlan, settings: &QuestSettings) -> Outline {
    let route = GraphMeasures::new(plan, &plan.chart(settings.tool)).route;
    let impulses = impulses(&route, |room| plan.chambers[room].challenge(settings));
    Outline { rooms: bare_rooms(plan), doors: doors(plan), impulses, length: route.len() }
}

pub(super) fn build(plan: &QuestPlan, settings: &QuestSettings, dice: &mut Dice) -> Result<Dungeon, String> {
    let (mut rooms, doors, route) =
        (bare_rooms(plan), doors(plan), GraphMeasures::new(plan, &plan.chart(settings.tool)).route);
    let (mut charms, bell_order) = (Charm::ALL.to_vec(), dice.range(0..=Tablet::ORDERS - 1));
    dice.shuffle(&mut charms);
    for (index, (room, &chamber)) in rooms.iter_mut().zip(&plan.chambers).enumerate() {
        let ends = doors
            .iter()
            .zip(&plan.ways)
            .flat_map(|(door, way)| [0, 1].map(|end| (door.ends[end], door.ends[1 - end].0, way.bar, end == 0)));
        let own: Vec<_> = ends.filter(|((room, _), ..)| *room == index).collect();
        own.iter().for_each(|&((_, doorway), ..)| room.set(doorway, Tile::Floor));
        let time = route.iter().position(|&visited| visited == index);
        let way_in =
            own.iter().find(|end| time.is_some_and(|time| time > 0 && route[time - 1] == end.1)).or(own.first());
        let entry = way_in.map_or(room.centre(), |end| room.inside(end.0.1));
        let is_alike =
            |other: &&PlannedRoom| std::mem::discriminant(&other.role) == std::mem::discriminant(&chamber.role);
        let number = plan.chambers[..index].iter().filter(is_alike).count();
        let stock = RoomSupplies {
            number,
            charms: [0, 1, 2].map(|place| charms[(3 * number + place) % charms.len()]),
            bell_order,
        };
        let bars: Vec<_> = own.iter().map(|&((_, doorway), _, bar, is_first)| (doorway, bar, is_first)).collect();
        let fitting = |_| {
            let mut draft = room.clone();
            let site = RoomBuilder {
                room: &mut draft,
                doorways: bars.iter().map(|bar| bar.0).collect(),
                theme: settings.theme,
                dice,
            };
            let arrivals = site.arrivals();
            Interior { site, chamber, settings, entry, bars: bars.clone(), is_on_route: time.is_some(), stock }
                .fit_out()?;
            flaw(&draft, &arrivals).is_none().then_some(draft)
        };
        *room =
            (0..FITTINGS).find_map(fitting).ok_or_else(|| format!("no {:?} room could be fitted out", chamber.role))?;
    }
    Dungeon::new(settings.theme, rooms, doors, None).map_err(|error| error.to_string())
}

fn bare_rooms(plan: &QuestPlan) -> Vec<Room> {
    let top = plan.chambers.iter().map(|chamber| chamber.at.y).min().unwrap_or(0);
    let (mut shifts, mut left) = (Vec::new(), 0);
    for storey in 0..=plan.chambers.iter().map(|chamber| chamber.storey).max().unwrap_or(0) {
        let columns = plan
            .chambers
            .iter()
            .filter(|chamber| chamber.storey == storey)
            .flat_map(|chamber| chamber.cells())
            .map(|cell| cell.x);
        let (least, most) = (columns.clone().min().unwrap_or(0), columns.max().unwrap_or(0));
        shifts.push(left - least);
        left += most - least + 2;
    }
    let room = |chamber: &PlannedRoom| {
        let corner = Cell::new(chamber.at.x + shifts[usize::from(chamber.storey)], chamber.at.y - top);
        let mut room = Room::bare(chamber.role.purpose(), None, in_tiles(corner), in_tiles(chamber.size));
        room.storey = chamber.storey;
        room
    };
    plan.chambers.iter().map(room).collect()
}

fn in_tiles(cells: Cell) -> Cell {
    Cell::new(cells.x * ROOM.x, cells.y * ROOM.y)
}

/// A door is in the middle of a cell's side. Stairs take a side that no door has.
fn doors(plan: &QuestPlan) -> Vec<Door> {
    let touching = |&[a, b]: &[usize; 2]| {
        let (cell, side) = plan.chambers[a].slot_to(plan.chambers[b])?;
        Some([(a, cell, side), (b, cell + side.step(), side.opposite())])
    };
    let taken: Vec<_> = plan.ways.iter().filter_map(|way| touching(&way.ends)).flatten().collect();
    let spare = |index: usize| {
        let mut slots = plan.chambers[index].slots().map(|(cell, side)| (index, cell, side));
        slots.find(|slot| !taken.contains(slot)).unwrap_or((index, plan.chambers[index].at, Side::North))
    };
    let end = |(index, cell, side): (usize, Cell, Side)| {
        let at = plan.chambers[index].at;
        (index, in_tiles(Cell::new(cell.x - at.x, cell.y - at.y)) + doorway(side, 0))
    };
    let door = |way: &Way| Door {
        ends: touching(&way.ends).unwrap_or_else(|| way.ends.map(spare)).map(end),
        lock: if way.bar == Barrier::Key { Lock::Key } else { Lock::None },
    };
    plan.ways.iter().map(door).collect()
}
