//! For the kinds' own tests: one device in a small level, and a hero who is told what to press.

use crate::{Cell, Device, Event, Form, Input, Level, Stage, State, Status, Tile, step};

/// The row that the hero stands in.
pub(super) const ROW: i32 = 11;
pub(super) const IDLE: Input = Input {
    left: false,
    right: false,
    down: false,
    jump: false,
    run: false,
    fire: false,
    up: false,
    play: false,
    draws_coins: false,
    pickups: 0,
};
pub(super) const RIGHT: Input = Input { right: true, ..IDLE };

pub(super) struct Trial {
    pub stage: Stage,
    pub state: State,
    pub device: Device,
    pub heard: Vec<&'static str>,
}

impl Trial {
    /// Level ground, a device in a cell, and the hero in another.
    pub fn new(device: impl Into<crate::devices::Mechanism>, at: (i32, i32), hero: (i32, i32)) -> Self {
        let (mut level, device) =
            (Level::empty(40, 16), Device::checked(Cell::new(at.0, at.1), device.into()).unwrap());
        level.fill(0..40, ROW + 1..16, Tile::Ground);
        level.add_device(device);
        level.start = Cell::new(hero.0, hero.1);
        let stage = Stage::new(level);
        Self { state: stage.start(), stage, device, heard: Vec::new() }
    }

    pub fn in_form(mut self, form: Form) -> Self {
        self.state.hero.form = form;
        self
    }

    /// The hero appears after so many beats.
    pub fn on_beat(mut self, beat: i32) -> Self {
        self.state.tick = self.stage.level().tempo.ticks(beat) as u32;
        self
    }

    pub fn hold(&mut self, input: Input, beats: f64) -> &mut Self {
        for _ in 0..(beats * f64::from(self.stage.level().tempo.ticks(1))) as i32 {
            let events = step(&self.stage, &mut self.state, input).into_iter();
            self.heard.extend(
                events.filter_map(|event| if let Event::Device { sound, .. } = event { Some(sound) } else { None }),
            );
        }
        self
    }

    pub fn is_alive(&self) -> bool {
        self.state.status != Status::Dead
    }

    pub fn cell(&self) -> (i32, i32) {
        let Cell { x, y } = self.state.hero.body.feet().cell();
        (x, y)
    }

    pub fn is_gone(&self) -> bool {
        self.state.is_gone(&self.device)
    }
}
