//! The areas of a room: floor that can be walked without the grapple. And what the hero can do from its own.

use crate::devices::{Prize, RouteEffect, Task};
use crate::{Cell, Dungeon, Room, State, Tool};

/// The area that each cell of a room is in.
pub(crate) struct Areas {
    of_cell: Vec<Option<u16>>,
    pub count: usize,
}

impl Areas {
    /// The area of the room's middle, if that is floor, is the first.
    pub(crate) fn of(room: &Room) -> Self {
        let mut areas = Self { of_cell: vec![None; room.cells().count()], count: 0 };
        let mut waiting = Vec::new();
        for seed in [room.centre()].into_iter().chain(room.cells()) {
            let mut is_new = false;
            waiting.push(seed);
            while let Some(cell) = waiting.pop() {
                if let Some(index) =
                    room.index(cell).filter(|&index| areas.of_cell[index].is_none() && room.tile(cell).bears(None))
                {
                    (areas.of_cell[index], is_new) = (Some(areas.count as u16), true);
                    waiting.extend(cell.neighbours());
                }
            }
            areas.count += usize::from(is_new);
        }
        areas
    }

    pub(crate) fn at(&self, room: &Room, cell: Cell) -> Option<usize> {
        self.of_cell[room.index(cell)?].map(usize::from)
    }

    /// Those from which a task can be done.
    pub(super) fn for_task(&self, room: &Room, task: Task, tool: Option<Tool>) -> Vec<usize> {
        let stands = match task {
            Task::Touch(cell) | Task::Strike(cell) => [&[cell], &cell.neighbours()[..]].concat(),
            Task::Hit(cell) => tool.iter().flat_map(|tool| tool.stands(room, cell)).map(|stand| stand.0).collect(),
            Task::Throw(from, _) => vec![from],
        };
        stands.into_iter().filter_map(|cell| self.at(room, cell)).collect()
    }
}

impl Dungeon {
    /// The next move in a puzzle of the hero's room, if the hero has what that needs.
    pub(crate) fn puzzle_task(&self, state: &State) -> Option<Task> {
        let (device, now) = self.devices_now(state, state.room).find(|(device, now)| device.is_unsolved(*now))?;
        match device.route_effect() {
            RouteEffect::Puzzle(Some(Prize::Tool(tool))) if now.tool != Some(tool) => None,
            RouteEffect::Puzzle(Some(Prize::Clue)) if !now.has_clue => None,
            _ => device.task(now).filter(|&task| now.tool == Some(Tool::Grapple) || self.is_on_foot(state, task)),
        }
    }

    /// Whether the hero can get to where a task is done without the grapple.
    fn is_on_foot(&self, state: &State, task: Task) -> bool {
        let room = &self.rooms()[state.room];
        let areas = Areas::of(room);
        areas.at(room, state.hero.at.cell()).is_some_and(|area| areas.for_task(room, task, None).contains(&area))
    }
}
