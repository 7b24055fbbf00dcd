//! The chart of a dungeon as it is built. A place is an area of a room.
//!
//! A room with a puzzle that needs something also has places for while it is unsolved, apart for each door, since the
//! hero can then leave only by the door that it came in by.

use super::areas::Areas;
use super::chart::{Chart, ChartPosition, DoorClosure, Link, Token, Tokens};
use super::route::Walk;
use crate::devices::{DeviceMoment, Prize, RouteEffect, Task};
use crate::tools::pulls;
use crate::{Cell, Device, Dungeon, Kind, Lock, Seal, State, Tool};

pub(crate) struct DungeonChart<'a> {
    pub chart: Chart,
    dungeon: &'a Dungeon,
    room_places: Vec<RoomPlaces>,
}

/// One room's part of the chart.
struct RoomPlaces {
    areas: Areas,
    /// The place of its first area when it is solved; and when it is not, for each doorway, if it has such places.
    solved: usize,
    unsolved: Vec<usize>,
}

impl<'a> DungeonChart<'a> {
    /// The chart of only what the hero can certainly do.
    pub(crate) fn of(dungeon: &'a Dungeon) -> Self {
        Self::drawn(dungeon, false)
    }

    /// The chart of all that the hero could possibly do: a puzzle is solved by whoever has what it needs, and a tool
    /// reaches all over its room.
    pub(crate) fn generous(dungeon: &'a Dungeon) -> Self {
        Self::drawn(dungeon, true)
    }

    fn drawn(dungeon: &'a Dungeon, is_generous: bool) -> Self {
        let mut dungeon_chart = Self { chart: Chart::default(), dungeon, room_places: Vec::new() };
        for index in 0..dungeon.rooms().len() {
            dungeon_chart.add_room(index, is_generous);
            dungeon_chart.add_gifts(index, is_generous);
        }
        (0..dungeon.doors().len()).for_each(|door| dungeon_chart.add_door(door, is_generous));
        Self { chart: dungeon_chart.chart.finished(), ..dungeon_chart }
    }

    fn prize(&mut self, prize: Prize, room: usize, device: usize) -> Tokens {
        self.chart.token(match prize {
            Prize::Tool(tool) => Token::Tool(tool),
            Prize::BossKey => Token::BossKey,
            Prize::Clue => Token::Clue,
            Prize::Secret => Token::Secret(room, device),
        })
    }

    fn add_room(&mut self, index: usize, is_generous: bool) {
        let (room, mut needs) = (&self.dungeon.rooms()[index], 0);
        let (areas, pulls) = (Areas::of(room), pulls(room));
        let mut is_workable = vec![true; areas.count];
        for device in &room.devices {
            if let RouteEffect::Puzzle(need) = device.route_effect() {
                needs |= need.map_or(0, |need| self.prize(need, index, 0));
                let from = device.task(DeviceMoment::default()).map(|task| areas.for_task(room, task, None));
                (0..areas.count)
                    .for_each(|area| is_workable[area] &= from.as_ref().is_some_and(|from| from.contains(&area)));
            }
        }
        let crossings = pulls.iter().filter_map(|&(from, _, to)| areas.at(room, from).zip(areas.at(room, to)));
        let mut crossings: Vec<_> = crossings.filter(|(from, to)| from != to).collect();
        crossings.sort_unstable();
        crossings.dedup();
        let grapple = if crossings.is_empty() { 0 } else { self.chart.token(Token::Tool(Tool::Grapple)) };
        let add_layer = |chart: &mut Chart| {
            let first = chart.places.len();
            (0..areas.count).for_each(|_| _ = chart.add_place(index));
            let crossing = |&(from, to): &(usize, usize)| Link {
                from: first + from,
                to: first + to,
                needs: grapple,
                ..Link::default()
            };
            chart.links.extend(crossings.iter().map(crossing));
            first
        };
        is_workable.iter_mut().for_each(|is_workable| *is_workable |= is_generous);
        let has_layers = index > 0 && !self.chart.is_overfull && (needs != 0 || is_workable.contains(&false));
        let solved = add_layer(&mut self.chart);
        let unsolved: Vec<_> =
            self.dungeon.doorways(index).iter().filter(|_| has_layers).map(|_| add_layer(&mut self.chart)).collect();
        for (first, area) in unsolved.iter().flat_map(|&first| (0..areas.count).map(move |area| (first, area))) {
            let solving = Link { from: first + area, to: solved + area, needs, ..Link::default() };
            self.chart.links.extend(is_workable[area].then_some(solving));
        }
        self.room_places.push(RoomPlaces { areas, solved, unsolved });
    }

    fn add_gifts(&mut self, index: usize, is_generous: bool) {
        let room = &self.dungeon.rooms()[index];
        for (number, thing) in room.things.iter().enumerate() {
            let Some(place) = self.place(index, thing.at, None) else { continue };
            match thing.kind {
                Kind::Key => self.chart.add_gift(place, Token::Key(index, number)),
                Kind::Switch { gate } => self.chart.add_gift(place, Token::Switch(gate)),
                Kind::Exit => self.chart.places[place].is_exit = true,
                _ => {}
            }
        }
        for (number, device) in room.devices.iter().enumerate() {
            let (gift, is_crystal) = match device.route_effect() {
                RouteEffect::Gives(prize) => (self.prize(prize, index, number), false),
                RouteEffect::Crystal => (0, true),
                _ => continue,
            };
            let RoomPlaces { areas, solved, .. } = &self.room_places[index];
            let is_near =
                |cell: &Cell| device.cells().any(|own| (own.x - cell.x).abs().max((own.y - cell.y).abs()) <= 1);
            let near = match is_generous {
                true => room.cells().filter(is_near).filter_map(|cell| areas.at(room, cell)).collect(),
                false => areas.for_task(room, Task::Touch(device.at()), None),
            };
            for area in near {
                let place = &mut self.chart.places[solved + area];
                (place.gifts, place.has_crystal) = (place.gifts | gift, place.has_crystal || is_crystal);
            }
        }
    }

    fn add_door(&mut self, index: usize, is_generous: bool) {
        let door = self.dungeon.doors()[index];
        let seal = |(room, doorway): (usize, Cell)| {
            let (device, sealing) = self.dungeon.sealing(room, index)?;
            let device = &self.dungeon.rooms()[room].devices[device];
            Some(if is_generous || self.can_work(room, device, doorway, sealing.seal) {
                sealing.seal
            } else {
                Seal::FarSide
            })
        };
        let switch = if let Lock::Gate(switch) = door.lock { Some(switch) } else { None };
        let closure = DoorClosure { takes_key: door.lock == Lock::Key, switch, seals: door.ends.map(seal) };
        for end in 0..2 {
            let [(room, doorway), (beyond, arrival)] = [door.ends[end], door.ends[1 - end]];
            let [solved, unsolved] = [None, Some(index)].map(|entry| self.place(room, doorway, entry));
            let Some(to) = self.place(beyond, arrival, Some(index)) else { continue };
            for from in solved.into_iter().chain(unsolved.filter(|_| unsolved != solved)) {
                self.chart.add_door(index, closure, end, (from, to));
            }
        }
    }

    /// Whether a seal that takes a tool can be hit from the area of its own doorway.
    fn can_work(&self, room: usize, device: &Device, doorway: Cell, seal: Seal) -> bool {
        let (Seal::Tool(tool), Some(task)) = (seal, device.task(DeviceMoment::default())) else { return true };
        let (areas, room) = (&self.room_places[room].areas, &self.dungeon.rooms()[room]);
        areas.at(room, doorway).is_some_and(|area| areas.for_task(room, task, Some(tool)).contains(&area))
    }

    /// The place of a cell: of the solved room, or of the room as it is after coming in by a door.
    pub(crate) fn place(&self, room: usize, cell: Cell, entry: Option<usize>) -> Option<usize> {
        let site = &self.room_places[room];
        let doorway = self.dungeon.doorways(room).iter().position(|doorway| Some(doorway.0) == entry);
        let first = doorway.and_then(|doorway| site.unsolved.get(doorway)).unwrap_or(&site.solved);
        Some(first + site.areas.at(&self.dungeon.rooms()[room], cell)?)
    }

    /// Whether a place is in a room whose puzzle is yet to be solved.
    pub(crate) fn is_unsolved(&self, place: usize) -> bool {
        self.room_places[self.chart.places[place].room].unsolved.first().is_some_and(|&first| place >= first)
    }

    /// A walk that begins where the hero is, with what it has. None while it is in the air.
    pub(crate) fn walk_from(&self, state: &State) -> Option<Walk> {
        let entry = state.entry.filter(|_| !state.has_solved(state.room));
        let is_held = |token: Token| match token {
            Token::Tool(tool) => state.tool() == Some(tool),
            Token::BossKey => state.has_boss_key(),
            Token::Clue => state.lasting.has_clue,
            Token::Key(room, thing) => state.is_gone(room, thing),
            Token::Opened(door) => state.lasting.unlocked[door],
            Token::Secret(room, device) => state.is_spent(room, device),
            Token::Switch(switch) => {
                let mut doors = self.dungeon.doors().iter().zip(&state.lasting.unlocked);
                doors.all(|(door, &is_open)| is_open || door.lock != Lock::Gate(switch))
            }
        };
        let tokens = self.chart.tokens.iter().zip(0..Tokens::BITS);
        let held = tokens.fold(0, |held, (&token, bit)| held | Tokens::from(is_held(token)) << bit);
        let spot = ChartPosition { place: self.place(state.room, state.hero.at.cell(), entry)?, night: state.night };
        Some(Walk { steps: Vec::new(), spot, held })
    }
}
