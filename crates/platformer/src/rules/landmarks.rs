//! Passing a checkpoint, taking the key, reaching the goal, falling out of the level, and coming back after a death.

use super::tuning::TILE;
use super::{Event, Form, Stage, State, Status, TickContext};
use crate::{Cell, Tile};

impl TickContext<'_> {
    pub(super) fn pass_landmarks(&mut self) {
        let (level, body) = (self.stage.level(), self.state.hero.body);
        if self.state.status != Status::Playing {
            return;
        }
        let cell = body.feet().cell();
        let is_over_a_void = self.stage.is_bottomless(cell) && !self.state.hero.uses_a_device();
        self.state.brink = is_over_a_void.then(|| self.state.brink.unwrap_or(cell));
        let is_at_the_goal =
            cell.x == level.goal.x && (!level.rules.touch_goal || level.area_of(level.goal).contains(cell));
        if body.y > (level.height() + 1) * TILE {
            self.end(Status::Dead, Event::Died);
        } else if is_at_the_goal || self.stage.is_in_a_second_exit(self.state) {
            self.end(Status::Won, Event::Won);
        } else if let Some(key) = self.key_at(cell) {
            self.state.is_unlocked = true;
            self.events.push(Event::Unlocked(key));
        } else if let Some(checkpoint) = self.new_checkpoint_at(cell) {
            self.state.banked = Some((checkpoint, self.state.coins));
            self.state.lit.extend(level.rules.touch_goal.then_some(checkpoint));
            self.events.push(Event::Checkpoint);
        }
    }

    fn key_at(&self, cell: Cell) -> Option<Cell> {
        let is_touched = |key: &Cell| key.x == cell.x && self.stage.level().area_of(*key).contains(cell);
        self.stage.keys.iter().copied().find(|key| !self.state.is_unlocked && is_touched(key))
    }

    fn new_checkpoint_at(&self, cell: Cell) -> Option<Cell> {
        let level = self.stage.level();
        let is_new = |&at: &Cell| !self.stage.has_passed(self.state, at);
        match level.rules.touch_goal {
            _ if self.stage.checkpoint_columns.get(cell.x as usize) != Some(&true) => None,
            true => level.checkpoints_in(cell.x).filter(is_new).find(|&at| level.area_of(at).contains(cell)),
            false => level.checkpoint_in(cell.x).filter(is_new),
        }
    }
}

impl Stage {
    /// Whether the hero stands on a floor in a second exit.
    pub fn is_in_a_second_exit(&self, state: &State) -> bool {
        let (level, Cell { x, y }) = (self.level(), state.hero.body.feet().cell());
        let is_on_a_floor = || state.hero.body.y % TILE == 0 && self.tile(state, x, y + 1).is_floor();
        !self.is_classic && state.hero.grounded && level.tile(x, y) == Tile::Exit && is_on_a_floor()
    }

    /// Whether a checkpoint is behind the hero, so that coming to it again does nothing.
    pub fn has_passed(&self, state: &State, checkpoint: Cell) -> bool {
        match self.level().rules.touch_goal {
            true => state.lit.contains(&checkpoint),
            false => state.last_checkpoint().is_some_and(|last| (checkpoint.x - last.x) * self.level().onward() <= 0),
        }
    }

    /// The state at the first checkpoint, if there is one. The enemies behind it stay beaten.
    pub fn checkpoint(&self) -> Option<State> {
        self.level().checkpoints().next().map(|cell| self.at_checkpoint(cell))
    }

    pub(crate) fn at_checkpoint(&self, cell: Cell) -> State {
        let state = State { banked: Some((cell, 0)), ..self.start_at(cell, Form::Small) };
        match self.level() {
            level if level.rules.touch_goal => State { lit: vec![cell], ..state },
            level if cell.x > level.start.x => State { woken: (0, state.woken.1), ..state },
            _ => state,
        }
    }

    /// The state that follows a death: at the last checkpoint that was passed, and otherwise at the start. The notes
    /// and the key stay taken.
    pub fn respawn(&self, dead: &State) -> State {
        let level = self.level();
        // The checkpoint that was passed may be one of another version of the level.
        let own = |passed: Cell| match level.rules.touch_goal {
            true => level.checkpoints_in(passed.x).find(|&at| at == passed),
            false => level.checkpoint_before(passed.x),
        };
        let state = match dead.banked.and_then(|(passed, coins)| Some((own(passed)?, coins))) {
            Some((cell, coins)) => {
                State { coins, banked: Some((cell, coins)), lit: dead.lit.clone(), ..self.at_checkpoint(cell) }
            }
            None => self.start(),
        };
        let is_kept = |at: &Cell| level.device(*at).is_some_and(|device| device.is_collectible());
        State { gone: dead.gone.iter().copied().filter(is_kept).collect(), is_unlocked: dead.is_unlocked, ..state }
    }
}

impl State {
    /// The same, as if the hero had just passed a checkpoint.
    pub(crate) fn with_checkpoint(mut self, checkpoint: Cell) -> Self {
        self.lit.push(checkpoint);
        Self { banked: Some((checkpoint, self.coins)), ..self }
    }
}
