//! In a platformer level, and among a dungeon's devices, the music follows the rules' tick. The game reports where it is in its bar, and the music's
//! clock runs a little fast or slow to stay there. After a pause or a respawn it skips to the same place in a bar.

use std::ops::Range;

use upbeat_evolve::Tempo;

pub const BEATS_A_BAR: f64 = 4.0;
/// The seconds that a reading waits for the mixer, on average: half of the sound device's buffer.
const WAIT: f64 = 0.005;
/// A gap is closed over about so many seconds, which evens out the bursts in which frames and buffers come.
const CLOSING: f64 = 0.3;
/// The most by which that hurries or slows the music, as a share of its tempo.
const MOST_HASTE: f64 = 0.05;
/// Seconds of gap that are not worth a skip, even after a break.
const NEAR: f64 = 0.005;
/// With no break, the music skips only once it has been so many seconds off in so many readings running, since one
/// slow frame gives one stale reading.
const FAR: f64 = 0.04;
const FAR_READINGS: u32 = 3;

/// The game at one frame.
#[derive(Clone, Copy)]
pub struct Moment {
    pub tick: u32,
    /// How far it is towards the next tick.
    pub overstep: f64,
    /// By the wall's clock.
    pub seconds: f64,
    pub ticks_a_second: f64,
}

/// Where the game is in its bar.
#[derive(Clone, Copy)]
pub struct Reading {
    pub beat: f64,
    /// Whether the tick has stood still or jumped since the last reading.
    pub follows_a_break: bool,
}

/// Where the music is.
#[derive(Default)]
pub struct Clock {
    /// From the start of the tune. It counts on through the loop.
    pub beat: f64,
    /// The seconds by which it is behind the game.
    behind: f64,
    far_readings: u32,
}

impl Moment {
    pub fn reading(self, tempo: Tempo, last: Option<Self>) -> Reading {
        let ticks = |moment: Self| f64::from(moment.tick) + moment.overstep;
        let lost = |last: Self| self.seconds - last.seconds - (ticks(self) - ticks(last)) / last.ticks_a_second;
        Reading {
            beat: ticks(self) / f64::from(tempo.ticks(1)) % BEATS_A_BAR,
            follows_a_break: last.is_none_or(|last| lost(last).abs() > NEAR),
        }
    }
}

impl Clock {
    pub fn at(beat: f64) -> Self {
        Self { beat, ..Self::default() }
    }

    /// Takes in a reading. Returns whether the music has skipped.
    pub fn follow(&mut self, reading: Reading, beats_a_second: f64) -> bool {
        let half = BEATS_A_BAR / 2.0;
        let gap = (reading.beat + WAIT * beats_a_second - self.beat + half).rem_euclid(BEATS_A_BAR) - half;
        self.behind = gap / beats_a_second;
        self.far_readings = if self.behind.abs() > FAR { self.far_readings + 1 } else { 0 };
        let skips = self.far_readings >= FAR_READINGS || (reading.follows_a_break && self.behind.abs() > NEAR);
        if skips {
            *self = Self::at(self.beat + gap);
        }
        skips
    }

    /// Moves on by some seconds, and returns the beats that they cover.
    pub fn advance(&mut self, seconds: f64, beats_a_second: f64) -> Range<f64> {
        let (from, made_up) = (self.beat, seconds * (self.behind / CLOSING).clamp(-MOST_HASTE, MOST_HASTE));
        self.behind -= made_up;
        self.beat += (seconds + made_up) * beats_a_second;
        from..self.beat
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_stale_reading_is_no_reason_to_skip_but_a_lasting_gap_or_a_break_is() {
        let (mut clock, late) = (Clock::at(9.0), Reading { beat: 0.5, follows_a_break: false });
        assert!(!clock.follow(late, 2.0) && !clock.follow(Reading { beat: 1.0, ..late }, 2.0));
        assert_eq!([(); 3].map(|()| clock.follow(late, 2.0)), [false, false, true]);
        assert!((clock.beat - 8.5).abs() < 0.02);
        // The nearer way is back, over the bar line.
        assert!(clock.follow(Reading { beat: 3.5, follows_a_break: true }, 2.0) && (clock.beat - 7.5).abs() < 0.02);
    }

    #[test]
    fn a_pause_and_a_respawn_are_breaks_and_a_slow_frame_is_not() {
        let before = Moment { tick: 90, overstep: 0.5, seconds: 10.0, ticks_a_second: 30.0 };
        let is_a_break =
            |tick, seconds| Moment { tick, seconds, ..before }.reading(Tempo::default(), Some(before)).follows_a_break;
        assert_eq!([is_a_break(96, 10.2), is_a_break(91, 12.0), is_a_break(0, 11.5)], [false, true, true]);
    }
}
