//! Keeps each hidden room looking like ground until the hero has been in it, and draws the clue on a false wall.

use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;
use upbeat_platformer::{Cell, Event, HiddenRoom, Level, State, Tile};

use super::tileset::themed;
use super::{Play, foot_of};
use crate::theme::{Layer, Painter, scatter};

/// A clue glints for so many ticks in so many.
const GLINT: u32 = 14;
const GLINT_PERIOD: u32 = 110;

#[derive(Clone, Default)]
pub struct Veil {
    rooms: Vec<HiddenRoom>,
    /// The number of the room that each of their cells is in.
    room_of: HashMap<Cell, usize>,
    found: HashSet<usize>,
    /// Those that are in view, but have no sky behind them.
    sheltered: HashSet<Cell>,
}

impl Veil {
    pub fn new(level: &Level) -> Self {
        let rooms = level.hidden_rooms();
        let cells = rooms.iter().enumerate().flat_map(|(number, room)| room.cells.iter().map(move |&at| (at, number)));
        let room_of: HashMap<_, _> = cells.collect();
        let is_a_doorway = |at: &Cell| at.neighbours().iter().any(|beside| room_of.contains_key(beside));
        let doorways = level.cells().filter(|cell| cell.1 == Tile::Cracked).map(|cell| cell.0).filter(is_a_doorway);
        Self { sheltered: doorways.chain(level.air_pockets()).collect(), room_of, rooms, found: default() }
    }

    /// What was found in another version of the level stays found.
    pub(super) fn keep_found(&mut self, other: &Self) {
        let cells = other.found.iter().flat_map(|&room| &other.rooms[room].cells);
        self.found.extend(cells.filter_map(|at| self.room_of.get(at)));
    }

    /// The tile that a cell is hidden under.
    pub fn cover(&self, at: Cell) -> Option<Tile> {
        self.room_of.get(&at).filter(|room| !self.found.contains(*room)).map(|&room| self.rooms[room].cover)
    }

    pub fn hides(&self, at: Cell) -> bool {
        self.cover(at).is_some()
    }

    /// Whether a cell has a back wall, as those of a hidden room have once it is found.
    pub(super) fn is_indoors(&self, at: Cell) -> bool {
        self.room_of.contains_key(&at) || self.sheltered.contains(&at)
    }

    /// Finds any room that the hero is in, or that has been broken into. Returns the cells that so come to light.
    pub(super) fn follow(&mut self, level: &Level, state: &State, events: &[Event]) -> Vec<Cell> {
        let feet = state.hero.body.feet();
        let head = upbeat_platformer::Point { y: feet.y - state.hero.height() / 2, ..feet };
        let broken = events.iter().filter_map(|event| if let Event::Broke(at) = event { Some(at) } else { None });
        // From within a false wall it sees what is behind that, whichever side it has come from.
        let beside = feet.cell().neighbours().into_iter().filter(|_| self.room_of.contains_key(&feet.cell()));
        let behind = beside.filter(|at| level.tile(at.x, at.y) != Tile::FalseWall);
        let seen = [feet.cell(), head.cell()].into_iter().chain(behind).chain(broken.flat_map(|at| at.neighbours()));
        let rooms = seen.filter_map(|at| self.room_of.get(&at)).filter(|&&room| self.found.insert(room));
        rooms.flat_map(|&room| self.rooms[room].cells.iter().copied()).collect()
    }
}

/// On each cell of a false wall that faces the open.
pub fn draw_clues(play: Res<Play>, mut painter: ResMut<Painter>) {
    let (level, veil) = (play.stage.level(), &play.veil);
    let is_open = |at: Cell| level.contains(at.x, at.y) && !level.tile(at.x, at.y).is_solid() && !veil.hides(at);
    let clue = themed(level.theme, ".clue");
    for at in super::tiles::cells_in_view(&painter, level) {
        if level.tile(at.x, at.y) == Tile::FalseWall && veil.hides(at) && at.neighbours().into_iter().any(is_open) {
            let is_glinting = (play.clock() + scatter(at.x, at.y)) % GLINT_PERIOD < GLINT;
            painter.on(Layer::World).sprite(&clue, is_glinting.into(), foot_of(at));
        }
    }
}
