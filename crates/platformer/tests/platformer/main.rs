//! The platformer, tested through its public interface on levels drawn as text.

mod adventure;
mod devices;
mod easing;
mod expedition;
mod generator;
mod ground;
mod keys;
mod mending;
mod move_contract;
mod moves;
mod players;
mod reach;
mod routes;
mod rules;
mod solver;
mod traps;

use upbeat_platformer::{Cell, Event, Input, Level, Move, Stage, State, TILE, step};

/// A level drawn with any indentation, under ten rows of sky.
fn level(drawing: &str) -> Level {
    let rows: Vec<_> = drawing.split_whitespace().collect();
    let sky = format!("{}\n", "-".repeat(rows[0].chars().count())).repeat(10);
    Level::from_text(&(sky + &rows.join("\n"))).unwrap().level
}

fn stage(drawing: &str) -> Stage {
    Stage::new(level(drawing))
}

/// A hero in a level, who is told what to press.
struct Trial {
    stage: Stage,
    state: State,
    events: Vec<Event>,
}

impl Trial {
    fn new(level: Level) -> Self {
        let stage = Stage::new(level);
        Self { state: stage.start(), stage, events: Vec::new() }
    }

    fn with(moves: &[Move], mut level: Level) -> Self {
        level.rules.moves = moves.iter().copied().collect();
        Self::new(level)
    }

    /// Plays inputs as a proof spells them, such as `12RJ 6`.
    fn press(&mut self, inputs: &str) -> &mut Self {
        let inputs: Vec<Input> = upbeat_platformer::Proof::try_from(inputs.to_owned()).unwrap().inputs().collect();
        self.events.extend(inputs.into_iter().flat_map(|input| step(&self.stage, &mut self.state, input)));
        self
    }

    /// The hero's column, and its row of the drawing.
    fn cell(&self) -> (i32, i32) {
        let Cell { x, y } = self.state.hero.body.feet().cell();
        (x, y - 10)
    }

    /// The most tiles that the hero is above where it was, while some inputs are played.
    fn height(&mut self, buttons: &str, ticks: u32) -> f64 {
        let floor = self.state.hero.body.y;
        let highest = (0..ticks).map(|_| self.press(&format!("1{buttons}")).state.hero.body.y).min().unwrap();
        f64::from(floor - highest) / f64::from(TILE)
    }

    fn has_beaten(&self) -> usize {
        let is_one = |event: &&Event| matches!(event, Event::Beaten(..) | Event::Device { vanished: Some(_), .. });
        self.events.iter().filter(is_one).count()
    }
}

/// A level with a device of a kind in a column and a row of its drawing, with some of its numbers changed.
fn with_device(mut level: Level, kind: &str, (x, y): (i32, i32), numbers: &[(&str, i32)]) -> Level {
    let device = upbeat_platformer::Device::new(kind.parse().unwrap(), Cell::new(x, y + 10));
    level.add_device(device.with(numbers).unwrap());
    level
}
