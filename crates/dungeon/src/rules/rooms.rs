//! Coming and going: entering a room, what blocks the way, solving it, taking what it holds, and leaving.

use std::sync::Arc;

use super::state::{LastingState, RespawnPoint};
use super::tuning::*;
use super::{Event, Hero, Monster, Point, Spikes, State, Status, TickContext};
use crate::{Cell, Dungeon, Kind, Lock, Loot, Room, Tile};

impl Dungeon {
    /// The state in which the dungeon begins.
    pub fn start(&self) -> State {
        let rooms = self.rooms().len();
        let unlocked = (0..self.doors().len()).map(|door| self.begins_open(door)).collect();
        let lasting = LastingState {
            visited: vec![false; rooms],
            solved: vec![false; rooms],
            gone: vec![0; rooms],
            unlocked,
            cards: Vec::new(),
            spent: vec![0; rooms],
            tool: None,
            has_boss_key: false,
            has_clue: false,
            charms: Vec::new(),
        };
        let (monsters, bolts, blocks, memories, marks) = Default::default();
        let mut state = State {
            hero: Hero { hearts: HEARTS, most_hearts: HEARTS, ..Hero::default() },
            status: Status::Playing,
            room: 0,
            clock: 0,
            tick: 0,
            keys: 0,
            gold: 0,
            frozen: 0,
            moon: false,
            rung: 0,
            monsters,
            bolts,
            blocks,
            memories,
            marks,
            missile: None,
            night: false,
            tally: 0,
            was_spared: false,
            entry: None,
            respawn_point: RespawnPoint::default(),
            pause: 0,
            harm: None,
            lasting: Arc::new(lasting),
        };
        self.enter(&mut state, 0, None);
        state
    }

    /// The state that follows a death: healed, in the last safe room, with all that was opened or taken as it was.
    pub fn respawn(&self, dead: &State) -> State {
        let mut state = State { status: Status::Playing, night: dead.respawn_point.night, ..dead.clone() };
        (state.hero.hearts, state.hero.ward) = (state.hero.most_hearts, 0);
        self.enter(&mut state, dead.respawn_point.room, dead.respawn_point.door);
        state
    }

    /// Carries a state over from another version of this dungeon, with all that was opened or taken as it was.
    pub fn adopt(&self, other: &Self, state: &State) -> State {
        let mut adopted = state.clone();
        let (new, old) = (&self.rooms()[state.room], &other.rooms()[state.room]);
        let memory = |device| old.devices.iter().position(|same| same == device).map_or(0, |at| state.memories[at]);
        adopted.memories = new.devices.iter().map(memory).collect();
        for (index, (new, old)) in self.rooms().iter().zip(other.rooms()).enumerate() {
            let was_gone =
                |thing| old.things.iter().position(|same| same == thing).is_some_and(|at| state.is_gone(index, at));
            adopted.write().gone[index] =
                new.things.iter().rev().fold(0, |gone, thing| gone << 1 | u64::from(was_gone(thing)));
            let was_spent = |cell| old.device_in(cell).is_some_and(|at| state.is_spent(index, at));
            adopted.write().spent[index] =
                new.devices.iter().rev().fold(0, |spent, device| spent << 1 | u32::from(was_spent(device.at())));
        }
        adopted
    }

    /// Puts the hero in a room. Whatever in it is not yet solved begins afresh.
    pub(crate) fn enter(&self, state: &mut State, index: usize, door: Option<usize>) {
        let room = &self.rooms()[index];
        let doorway = self.doorways(index).iter().find(|doorway| Some(doorway.0) == door).map(|doorway| doorway.1);
        let facing = doorway.and_then(|cell| room.side_of(cell)).map_or(Cell::new(0, 1), |side| side.opposite().step());
        let at = Point::middle_of(doorway.map_or(room.centre(), |cell| room.inside(cell)));
        let Hero { hearts, most_hearts, ward, buttons, .. } = state.hero;
        state.hero = Hero { at, facing, hearts, most_hearts, ward, buttons, safety: SAFETY, ..Hero::default() };
        (state.room, state.entry, state.clock, state.frozen, state.moon, state.rung, state.pause) =
            (index, door, 0, 0, false, 0, 0);
        state.bolts.clear();
        state.marks.clear();
        state.memories = vec![0; room.devices.len()];
        (state.harm, state.missile, state.was_spared) = (None, None, false);
        let solved = state.has_solved(index) || !(room.has_fight() || room.has_puzzle());
        state.monsters = if solved { Vec::new() } else { Monster::all_in(room) };
        state.blocks = match solved {
            true => room.cells().filter(|&cell| room.tile(cell) == Tile::Plate).collect(),
            false => room.things.iter().filter(|thing| thing.kind == Kind::Block).map(|thing| thing.at).collect(),
        };
        let lasting = state.write();
        (lasting.visited[index], lasting.solved[index]) = (true, solved);
    }

    /// Whether a thing in the hero's room is there to be used yet: once the room is solved, or at any time if it is a
    /// potion in a calm room.
    pub fn offers(&self, state: &State, kind: Kind) -> bool {
        state.has_solved(state.room) || (kind == Kind::Loot(Loot::Potion) && self.rooms()[state.room].calm > 0)
    }

    /// Whether a walker can be in a cell of the hero's room, leaving doors aside.
    #[inline]
    pub(crate) fn is_free(&self, state: &State, cell: Cell) -> bool {
        let room = &self.rooms()[state.room];
        let has_pot = || {
            room.things.iter().enumerate().any(|(index, thing)| {
                thing.at == cell && matches!(thing.kind, Kind::Pot { .. }) && !state.is_gone(state.room, index)
            })
        };
        room.tile(cell).bears(state.bridges()) && !state.blocks.contains(&cell) && !has_pot()
    }
}

impl Room {
    /// Where a tile's trap is in its cycle, at a time on the room's clock.
    pub fn spikes(&self, cell: Cell, clock: u32) -> Option<Spikes> {
        let Tile::Spikes(lag) = self.tile(cell) else { return None };
        let cycle = TRAP_CYCLE[usize::from(self.tempo) - 1];
        let rises = cycle - cycle / TRAP_PARTS / (1 + u32::from(self.calm));
        Some(match (clock % cycle + cycle - u32::from(lag) % TRAP_PARTS * cycle / TRAP_PARTS) % cycle {
            time if time >= rises => Spikes::Up,
            time if time + u32::from(lengthened(TRAP_WARNING, self.calm)) >= rises => Spikes::Warning,
            _ => Spikes::Down,
        })
    }
}

impl TickContext<'_> {
    pub(super) fn door_at(&self, cell: Cell) -> Option<usize> {
        self.dungeon.doorways(self.state.room).iter().find(|doorway| doorway.1 == cell).map(|doorway| doorway.0)
    }

    /// Moves a body along one axis, up to the first cell that is not `open`. Returns that cell, if it met one.
    #[inline]
    pub(super) fn slide(&self, at: &mut Point, by: i32, across: bool, open: impl Fn(Cell) -> bool) -> Option<Cell> {
        let (along, beside) = if across { (&mut at.x, at.y) } else { (&mut at.y, at.x) };
        let edge = if by > 0 { HALF - 1 } else { -HALF };
        let (from, to) = ((*along + edge).div_euclid(TILE), (*along + by + edge).div_euclid(TILE));
        let cell = |beside: i32| {
            if across { Cell::new(to, beside.div_euclid(TILE)) } else { Cell::new(beside.div_euclid(TILE), to) }
        };
        let met = if from == to {
            None
        } else {
            [beside, beside - HALF, beside + HALF - 1].map(cell).into_iter().find(|&cell| !open(cell))
        };
        *along = match met {
            None => *along + by,
            Some(_) if by > 0 => to * TILE - HALF,
            Some(_) => from * TILE + HALF,
        };
        met
    }

    pub(super) fn solve(&mut self) {
        let (room, state) = (self.room, &mut *self.state);
        if state.has_solved(state.room) || !state.monsters.is_empty() {
            return;
        }
        let chimes = room.count(|kind| matches!(kind, Kind::Chime { .. }));
        let covered = || {
            state.blocks.iter().all(|&block| room.tile(block) == Tile::Plate)
                && room.cells().filter(|&cell| room.tile(cell) == Tile::Plate).count() <= state.blocks.len()
        };
        if usize::from(state.rung) >= chimes && covered() && !self.dungeon.has_puzzle_left(state) {
            let index = state.room;
            state.write().solved[index] = true;
            state.bolts.clear();
            state.marks.clear();
            self.events.push(Event::Solved);
        }
    }

    pub(super) fn collect(&mut self) {
        let (room, here) = (self.state.room, self.state.hero.at);
        for (index, thing) in self.room.things.iter().enumerate() {
            let place = Point::middle_of(thing.at);
            if here.within(place, GRASP)
                && self.dungeon.offers(self.state, thing.kind)
                && !self.state.is_gone(room, index)
                && self.take(thing.kind, place)
            {
                self.state.write().gone[room] |= 1 << index;
                self.events.push(Event::Took(thing.at, thing.kind));
            }
        }
    }

    /// Says whether the hero could use the thing.
    fn take(&mut self, kind: Kind, place: Point) -> bool {
        let state = &mut *self.state;
        match kind {
            Kind::Key => state.keys += 1,
            Kind::Switch { gate } => {
                let doors = state.write().unlocked.iter_mut().zip(self.dungeon.doors());
                doors.for_each(|(unlocked, door)| *unlocked |= door.lock == Lock::Gate(gate));
            }
            Kind::Loot(loot) if state.wants(loot) => self.gain(loot, place),
            Kind::Chest(loot) => self.gain_or_gold(loot, place),
            Kind::Ware { loot, price } if state.wants(loot) && state.gold >= price.into() => {
                state.gold -= u32::from(price);
                self.gain(loot, place);
            }
            Kind::Exit => {
                state.status = Status::Won;
                self.events.push(Event::Won);
                return false;
            }
            _ => return false,
        }
        true
    }

    /// A chest always opens; what the hero has no use for turns out to be gold.
    pub(super) fn gain_or_gold(&mut self, loot: Loot, place: Point) {
        self.gain(if self.state.wants(loot) { loot } else { Loot::Gold(CONSOLATION_GOLD) }, place);
    }

    fn gain(&mut self, loot: Loot, place: Point) {
        let hero = &mut self.state.hero;
        match loot {
            Loot::Potion => hero.hearts = hero.most_hearts,
            Loot::Vessel => {
                hero.most_hearts = (hero.most_hearts + 1).min(MAX_HEARTS);
                hero.hearts = (hero.hearts + 1).min(hero.most_hearts);
            }
            Loot::Card(card) => self.state.write().cards.push(card),
            Loot::Gold(count) => self.events.push(Event::Spilled(place, count)),
        }
    }

    pub(super) fn leave(&mut self) {
        let Some(door) = self.door_at(self.state.hero.at.cell()).filter(|_| self.state.status == Status::Playing)
        else {
            return;
        };
        if !self.room.is_perilous() {
            self.state.respawn_point =
                RespawnPoint { room: self.state.room, door: Some(door), night: self.state.night };
        }
        let (beyond, _) = self.dungeon.doors()[door].beyond(self.state.room);
        self.dungeon.enter(self.state, beyond, Some(door));
        self.events.push(Event::Entered(door));
    }
}
