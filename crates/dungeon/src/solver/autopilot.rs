//! What a player does when nothing threatens: fight the nearest monster, solve the room, take its things, and go on.

use rustc_hash::FxHashMap;

use super::puzzles::{Field, Push, pushes};
use crate::rules::tuning::*;
use crate::{Cell, Dungeon, Input, Kind, Loot, Point, Spikes, State, Tile};

/// Knowledge of the hero's room, worked out as it is needed.
pub(crate) struct Autopilot<'a> {
    dungeon: &'a Dungeon,
    /// The door to leave by, once there is nothing left to do.
    pub exit: Option<usize>,
    /// Whether to take loot and wares, besides what is needed to win.
    pub greedy: bool,
    /// What the fields below are true for: the room, its blocks, its bridges, and the things that are gone.
    known: (usize, Vec<Cell>, bool, u64),
    fields: FxHashMap<Cell, Field>,
    push: Option<Option<Push>>,
}

/// The nearest of the eight directions.
pub(crate) fn compass(way: Point) -> Cell {
    let part = |along: i32, across: i32| if along.abs() * 5 > across.abs() * 2 { along.signum() } else { 0 };
    Cell::new(part(way.x, way.y), part(way.y, way.x))
}

impl<'a> Autopilot<'a> {
    pub(crate) fn new(dungeon: &'a Dungeon, greedy: bool) -> Self {
        Self {
            dungeon,
            exit: None,
            greedy,
            known: (usize::MAX, Vec::new(), false, 0),
            fields: FxHashMap::default(),
            push: None,
        }
    }

    /// The input for this tick. Buttons go down only on even ticks of `beat`, so that each press is a new one.
    pub(crate) fn input(&mut self, state: &State, beat: u32) -> Input {
        let now = (state.room, state.blocks(), state.has_solved(state.room), state.ledger.gone[state.room]);
        if (self.known.0, &self.known.1[..], self.known.2, self.known.3) != now {
            (self.known, self.push) = ((now.0, now.1.to_vec(), now.2, now.3), None);
            self.fields.clear();
        }
        let (room, hero) = (&self.dungeon.rooms()[state.room], state.hero.at);
        let nearest = state
            .monsters()
            .iter()
            .min_by_key(|monster| (monster.at - hero).length() + if monster.is_guarding() { 2 * TILE } else { 0 });
        if let Some(monster) = nearest {
            return self.attack(state, monster.at, monster.half(), beat);
        }
        if !state.has_solved(state.room) {
            return match room.things.iter().find(|thing| thing.kind == Kind::Chime { order: state.rung }) {
                Some(chime) => self.attack(state, Point::middle_of(chime.at), 0, beat),
                None => self.push_blocks(state),
            };
        }
        let wanted = |kind: Kind| match kind {
            Kind::Key | Kind::Switch { .. } | Kind::Exit => true,
            Kind::Loot(loot) => state.wants(loot) && (self.greedy || loot == Loot::Potion),
            Kind::Chest(_) => self.greedy,
            _ => false,
        };
        let things = room
            .things
            .iter()
            .enumerate()
            .filter(|&(index, thing)| wanted(thing.kind) && !state.is_gone(state.room, index));
        let thing = things.map(|(_, thing)| thing).min_by_key(|thing| thing.kind == Kind::Exit).map(|thing| thing.at);
        let doorway = self.dungeon.doorways(state.room).iter().find(|doorway| Some(doorway.0) == self.exit);
        thing.or(doorway.map(|doorway| doorway.1)).map_or(Input::default(), |target| self.walk(state, target))
    }

    fn attack(&mut self, state: &State, target: Point, half: i32, beat: u32) -> Input {
        let (hero, direction) = (state.hero, compass(target - state.hero.at));
        let direction = if direction == Cell::default() { hero.facing } else { direction };
        if (hero.at + Point::along(direction, SWORD_REACH)).within(target, SWORD_HALF + half - PIXEL) {
            Input { strike: hero.swing <= 1 && beat.is_multiple_of(2), ..Input::towards(direction) }
        } else if hero.at.cell().steps_to(target.cell()) <= 1 {
            Input::towards(direction)
        } else {
            self.walk(state, target.cell())
        }
    }

    fn push_blocks(&mut self, state: &State) -> Input {
        let (room, here) = (&self.dungeon.rooms()[state.room], state.hero.at.cell());
        let push =
            self.push.get_or_insert_with(|| pushes(room, state.blocks(), here, false).solution?.first().copied());
        match *push {
            Some((block, side)) if here + side.step() == block => Input::towards(side.step()),
            Some((block, side)) => self.walk(state, block + side.opposite().step()),
            // Spoiled: going out and coming back resets it.
            None => match self.dungeon.doorways(state.room).iter().find(|doorway| Some(doorway.0) == state.entry) {
                Some(&(_, doorway)) => self.walk(state, doorway),
                None => Input::default(),
            },
        }
    }

    fn walk(&mut self, state: &State, target: Cell) -> Input {
        let (dungeon, here) = (self.dungeon, state.hero.at.cell());
        let room = &dungeon.rooms()[state.room];
        let toggles = state.bridges().is_some();
        let field = self.fields.entry(target).or_insert_with(|| {
            // The field sees to the bridges itself.
            Field::new(room, target, toggles, |cell| {
                dungeon.is_free(state, cell) || matches!(room.tile(cell), Tile::SunBridge | Tile::MoonBridge)
            })
        });
        let moon = toggles && state.moon;
        let steps = |cell: Cell| {
            field
                .steps(room, cell, moon != (toggles && room.tile(cell) == Tile::Toggle))
                .filter(|_| dungeon.is_free(state, cell))
        };
        let distance = |cell: Cell| (Point::middle_of(cell) - Point::middle_of(target)).length();
        let best = here.neighbours().into_iter().filter_map(|cell| Some((steps(cell)?, distance(cell), cell))).min();
        let next = best.filter(|_| here != target).map_or(target, |best| best.2);
        let is_armed = |cell| room.spikes(cell, state.clock).is_some_and(|spikes| spikes != Spikes::Down);
        let way = Point::middle_of(if is_armed(next) && !is_armed(here) { here } else { next }) - state.hero.at;
        let lean = |offset: i32| if offset.abs() > 2 * PIXEL { offset.signum() } else { 0 };
        Input::towards(Cell::new(lean(way.x), lean(way.y)))
    }
}
