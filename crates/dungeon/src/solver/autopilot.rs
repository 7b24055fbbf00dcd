//! What a player does when nothing threatens: fight the nearest monster, solve the room, take its things, and go on.

use rustc_hash::FxHashMap;

use super::puzzles::{Field, Push, pushes};
use super::ways::Leg;
use crate::devices::{RouteEffect, Task};
use crate::rules::tuning::*;
use crate::tools::{Pull, pulls};
use crate::{Cell, Dungeon, Input, Kind, Loot, Monster, Point, Side, Spikes, State, Thing, Tile, Tool};

/// Knowledge of the hero's room, worked out as it is needed.
pub(crate) struct Autopilot<'a> {
    dungeon: &'a Dungeon,
    /// The door to leave by, once there is nothing left to do.
    pub exit: Option<Leg>,
    /// Whether to take loot and charms, besides what is needed to win.
    pub greedy: bool,
    /// The key of the cached fields below: the room, its blocks, its bridges, the things that are gone, and the tool.
    known: (usize, Vec<Cell>, bool, u64, Option<Tool>),
    /// Whether the room has bridges that are not all out.
    swaps: bool,
    pulls: Vec<Pull>,
    fields: FxHashMap<Cell, Field>,
    /// For each task with the tool: where it can be done from, and the steps to there.
    stands: FxHashMap<Cell, (Vec<(Cell, Side)>, Field)>,
    /// The next move of a device's puzzle, and what the devices remembered when it was worked out.
    puzzle: Option<(Vec<u16>, Option<Task>)>,
    push: Option<Option<Push>>,
}

impl<'a> Autopilot<'a> {
    pub(crate) fn new(dungeon: &'a Dungeon, greedy: bool) -> Self {
        Self {
            dungeon,
            exit: None,
            greedy,
            known: (usize::MAX, Vec::new(), false, 0, None),
            swaps: false,
            pulls: Vec::new(),
            stands: FxHashMap::default(),
            puzzle: None,
            fields: FxHashMap::default(),
            push: None,
        }
    }

    /// The input for this tick. Buttons go down only on even ticks of `beat`, so that each press is a new one.
    pub(crate) fn input(&mut self, state: &State, beat: u32) -> Input {
        self.refresh(state);
        let (room, hero) = (&self.dungeon.rooms()[state.room], state.hero.at);
        let is_guarded = |monster: &Monster| monster.is_guarding() || monster.is_shelled();
        let nearest = state
            .monsters()
            .iter()
            .min_by_key(|monster| (monster.at - hero).length() + if is_guarded(monster) { 2 * TILE } else { 0 });
        if let Some(monster) = nearest {
            return self.fight(state, monster, beat);
        }
        let doorway =
            self.dungeon.doorways(state.room).iter().find(|doorway| Some(doorway.0) == self.exit.map(|exit| exit.door));
        let task = if state.has_solved(state.room) {
            self.next_prize(state).or_else(|| self.before_leaving(state))
        } else if let Some(chime) = room.things.iter().find(|thing| thing.kind == Kind::Chime { order: state.rung }) {
            Some(Task::Strike(chime.at))
        } else if room.has(|tile| tile == Tile::Plate) && self.next_move(state).is_none() {
            return self.push_blocks(state);
        } else {
            self.next_move(state)
        };
        match task.or(doorway.map(|doorway| Task::Touch(doorway.1))) {
            Some(Task::Touch(cell)) => self.walk(state, cell),
            Some(Task::Strike(cell)) => self.strike(state, cell, beat),
            Some(task) => self.throw(state, task),
            None => Input::default(),
        }
    }

    fn refresh(&mut self, state: &State) {
        let now =
            (state.room, state.blocks(), state.has_solved(state.room), state.lasting.gone[state.room], state.tool());
        if (self.known.0, &self.known.1[..], self.known.2, self.known.3, self.known.4) != now {
            (self.known, self.push, self.puzzle) = ((now.0, now.1.to_vec(), now.2, now.3, now.4), None, None);
            let room = &self.dungeon.rooms()[state.room];
            self.swaps = !now.2 && room.has(|tile| matches!(tile, Tile::Toggle | Tile::SunBridge | Tile::MoonBridge));
            self.pulls = if now.4 == Some(Tool::Grapple) { pulls(room) } else { Vec::new() };
            self.fields.clear();
            self.stands.clear();
        }
    }

    /// Whether a solved room has nothing left that the way on may need.
    pub(crate) fn has_nothing_to_take(&mut self, state: &State) -> bool {
        self.refresh(state);
        let room = &self.dungeon.rooms()[state.room];
        let is_at = |cell, kind| room.things.iter().any(|thing| thing.at == cell && thing.kind == kind);
        self.next_prize(state).is_none_or(|task| is_at(task.cell(), Kind::Exit))
    }

    /// The next thing worth having that the hero can get to. The exit comes last.
    fn next_prize(&mut self, state: &State) -> Option<Task> {
        let (dungeon, greedy) = (self.dungeon, self.greedy);
        let things = || {
            dungeon.rooms()[state.room]
                .things
                .iter()
                .enumerate()
                .filter(|&(index, _)| !state.is_gone(state.room, index))
        };
        let wanted = things().filter(|(_, thing)| match thing.kind {
            Kind::Key | Kind::Switch { .. } => true,
            Kind::Loot(loot) => state.wants(loot) && (greedy || loot == Loot::Potion),
            Kind::Chest(_) => greedy,
            _ => false,
        });
        let prizes = dungeon.devices_now(state, state.room).filter_map(|(device, now)| match device.route_effect() {
            RouteEffect::Gives(_) => device.task(now),
            RouteEffect::None if greedy => device.task(now),
            _ => None,
        });
        let exit = things().filter(|(_, thing)| thing.kind == Kind::Exit);
        let touch = |(_, thing): (usize, &Thing)| Task::Touch(thing.at);
        let mut tasks = wanted.map(touch).chain(prizes).chain(exit.map(touch));
        let is_whole =
            !dungeon.rooms()[state.room].devices.iter().any(|device| device.route_effect() == RouteEffect::Post);
        tasks.find(|task| {
            is_whole
                || self
                    .field(state, task.cell())
                    .steps(&dungeon.rooms()[state.room], state.hero.at.cell(), false)
                    .is_some()
        })
    }

    /// What must be done before the chosen door can be passed: a blow on a crystal, or on the door's seal.
    fn before_leaving(&self, state: &State) -> Option<Task> {
        let (exit, devices) = (self.exit?, &self.dungeon.rooms()[state.room].devices);
        let crystal =
            devices.iter().find(|device| exit.night != state.night && device.route_effect() == RouteEffect::Crystal);
        crystal.map(|crystal| Task::Strike(crystal.at())).or_else(|| {
            let (index, _) = self.dungeon.sealing(state.room, exit.door)?;
            devices[index].task(self.dungeon.now(state, state.room, index))
        })
    }

    fn next_move(&mut self, state: &State) -> Option<Task> {
        if self.puzzle.as_ref().is_none_or(|(memories, _)| *memories != state.memories) {
            self.puzzle = Some((state.memories.clone(), self.dungeon.puzzle_task(state)));
        }
        self.puzzle.as_ref()?.1
    }

    /// Uses the tool on whatever it would daze, and the sword on whatever is not shelled.
    fn fight(&mut self, state: &State, monster: &Monster, beat: u32) -> Input {
        let way = monster.at - state.hero.at;
        let is_ready = state.missile.is_none() && state.hero.tool_rest == 0 && !monster.is_wary();
        let serves = |&tool: &Tool| {
            monster.weakness().is_none_or(|weakness| weakness == tool) && way.length() < tool.range() - TILE
        };
        let is_worth_it = monster.is_guarding() || monster.is_shelled() || way.length() > 2 * TILE;
        if is_ready && is_worth_it && state.tool().filter(serves).is_some() {
            return Input { tool: true, ..Input::towards(way.compass()) };
        }
        let input = self.attack(state, monster.at, monster.half(), beat);
        if input.strike && monster.is_shelled() { Input::default() } else { input }
    }

    fn attack(&mut self, state: &State, target: Point, half: i32, beat: u32) -> Input {
        let (hero, direction) = (state.hero, (target - state.hero.at).compass());
        let direction = if direction == Cell::default() { hero.facing } else { direction };
        if (hero.at + Point::along(direction, SWORD_REACH)).within(target, SWORD_HALF + half - PIXEL) {
            Input { strike: hero.swing <= 1 && beat.is_multiple_of(2), ..Input::towards(direction) }
        } else if hero.at.cell().steps_to(target.cell()) <= 1 {
            Input::towards(direction)
        } else {
            self.walk(state, target.cell())
        }
    }

    /// One blow at a time, since a second would undo the first.
    fn strike(&mut self, state: &State, cell: Cell, beat: u32) -> Input {
        let input = self.attack(state, Point::middle_of(cell), 0, beat);
        Input { strike: input.strike && !state.hero.has_strike_waiting(), ..input }
    }

    /// Goes to where the tool does a task, and throws it.
    fn throw(&mut self, state: &State, task: Task) -> Input {
        let (room, here) = (&self.dungeon.rooms()[state.room], state.hero.at.cell());
        let Some(tool) = state.tool().filter(|_| state.missile.is_none()) else { return Input::default() };
        if !self.stands.contains_key(&task.cell()) {
            let mut stands =
                if let Task::Throw(from, way) = task { vec![(from, way)] } else { tool.stands(room, task.cell()) };
            stands.retain(|stand| self.dungeon.is_free(state, stand.0));
            let field = self.flood(state, &stands.iter().map(|stand| stand.0).collect::<Vec<_>>());
            self.stands.insert(task.cell(), (stands, field));
        }
        let (stands, field) = &self.stands[&task.cell()];
        match stands.iter().find(|stand| stand.0 == here) {
            Some(&(_, way)) => throw_from_here(state, way),
            None => self.follow(state, field, task.cell()),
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

    fn flood(&self, state: &State, targets: &[Cell]) -> Field {
        let room = &self.dungeon.rooms()[state.room];
        // The field sees to the bridges itself.
        let is_free =
            |cell| self.dungeon.is_free(state, cell) || matches!(room.tile(cell), Tile::SunBridge | Tile::MoonBridge);
        Field::with_pulls(room, targets, self.swaps, is_free, &self.pulls)
    }

    fn field(&mut self, state: &State, target: Cell) -> &Field {
        if !self.fields.contains_key(&target) {
            self.fields.insert(target, self.flood(state, &[target]));
        }
        &self.fields[&target]
    }

    fn walk(&mut self, state: &State, target: Cell) -> Input {
        self.field(state, target);
        self.follow(state, &self.fields[&target], target)
    }

    fn follow(&self, state: &State, field: &Field, target: Cell) -> Input {
        let (dungeon, here) = (self.dungeon, state.hero.at.cell());
        let (room, toggles) = (&dungeon.rooms()[state.room], self.swaps);
        let moon = toggles && state.moon;
        let steps = |cell: Cell| {
            field
                .steps(room, cell, moon != (toggles && room.tile(cell) == Tile::Toggle))
                .filter(|_| dungeon.is_free(state, cell))
        };
        let distance = |cell: Cell| (Point::middle_of(cell) - Point::middle_of(target)).length();
        let best = here.neighbours().into_iter().filter_map(|cell| Some((steps(cell)?, distance(cell), cell))).min();
        let pulls = self.pulls.iter().filter(|pull| pull.0 == here).filter_map(|pull| Some((steps(pull.2)?, pull.1)));
        if let Some((_, way)) = pulls.min_by_key(|pull| pull.0).filter(|pull| best.is_none_or(|best| pull.0 < best.0)) {
            return throw_from_here(state, way);
        }
        // What stands on a plinth is walked against.
        let is_there = here == target || (here.steps_to(target) == 1 && room.tile(target) == Tile::Pillar);
        let next = best.filter(|_| !is_there).map_or(target, |best| best.2);
        let is_armed = |cell| room.spikes(cell, state.clock).is_some_and(|spikes| spikes != Spikes::Down);
        let way = Point::middle_of(if is_armed(next) && !is_armed(here) { here } else { next }) - state.hero.at;
        let lean = |offset: i32| if offset.abs() > 2 * PIXEL { offset.signum() } else { 0 };
        Input::towards(Cell::new(lean(way.x), lean(way.y)))
    }
}

/// Throws the tool one way, if it is ready.
fn throw_from_here(state: &State, way: Side) -> Input {
    let hero = state.hero;
    let is_ready =
        state.missile.is_none() && hero.tool_rest == 0 && hero.swing == 0 && hero.dodge == 0 && hero.reeling == 0;
    if is_ready { Input { tool: true, ..Input::towards(way.step()) } } else { Input::default() }
}
