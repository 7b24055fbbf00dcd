//! The clock that devices move to while a level is edited.

use upbeat_evolve::Tempo;

pub const CYCLE: f32 = Tempo::CYCLE as f32;

pub struct Beat {
    /// In beats, within one cycle.
    pub now: f32,
    pub is_running: bool,
}

impl Default for Beat {
    fn default() -> Self {
        Self { now: 0.0, is_running: true }
    }
}

impl Beat {
    pub fn tick(&self, tempo: Tempo) -> u32 {
        (self.now * tempo.ticks(1) as f32) as u32
    }

    /// Stops, on the next whole beat or the last.
    pub fn step(&mut self, by: f32) {
        (self.now, self.is_running) = ((self.now.round() + by).rem_euclid(CYCLE), false);
    }

    pub fn trace(&self) -> String {
        format!("beat={:.2}", self.now)
    }
}
