//! Going to and fro on the beat.

use std::ops::RangeInclusive;

use crate::Tempo;

/// It rests for one beat in this many of its period, at each end, and for one at least.
const BEATS_FOR_A_REST: i32 = 8;

/// The timetable of a device that goes between two ends. It arrives on a beat, rests, and sets off on a beat.
#[derive(Clone, Copy, Debug)]
pub struct Shuttle {
    beats: i32,
    lag: i32,
}

impl Shuttle {
    /// The least and the most beats of a period.
    pub const BEATS: RangeInclusive<i32> = 4..=Tempo::CYCLE as i32;
    /// The beats by which it may run late.
    pub const LAGS: RangeInclusive<i32> = 0..=Tempo::CYCLE as i32 - 1;

    /// There and back in so many beats, or as near to that as [`Shuttle::BEATS`] allows; and so many beats late.
    pub fn new(beats: i32, lag: i32) -> Self {
        Self { beats: beats.clamp(*Self::BEATS.start(), *Self::BEATS.end()), lag }
    }

    fn rest(self) -> i32 {
        (self.beats / BEATS_FOR_A_REST).max(1)
    }

    /// The beats that one way takes.
    pub fn journey(self) -> i32 {
        self.beats / 2 - self.rest()
    }

    /// What is wrong with it for a way of so many tiles, if no more than so many may be covered in a beat.
    pub fn fault(self, tiles: i32, tiles_a_beat: i32) -> Option<String> {
        let (beats, furthest) = (self.beats, tiles_a_beat * self.journey());
        if Tempo::CYCLE as i32 % beats != 0 {
            Some(format!("its beats are {beats}, and must be 4, 8 or 16"))
        } else if !(1..=furthest).contains(&tiles) {
            Some(format!("it goes {tiles} tiles, and in {beats} beats can go from 1 to {furthest}"))
        } else {
            None
        }
    }

    /// The ticks since it last came to its first end.
    pub fn phase(self, tempo: Tempo, tick: u32) -> i32 {
        tempo.phase(tick, self.beats, self.lag)
    }

    /// The ticks since it last came to either end.
    pub fn since_arriving(self, tempo: Tempo, tick: u32) -> i32 {
        self.phase(tempo, tick) % tempo.ticks(self.beats / 2)
    }

    /// The ticks since it set off. While it rests this is below 0, and counts up to the moment when it will.
    pub fn since_leaving(self, tempo: Tempo, tick: u32) -> i32 {
        self.since_arriving(tempo, tick) - tempo.ticks(self.rest())
    }

    /// How far it is from its first end, if the other is `length` away. It gathers speed and loses it smoothly.
    pub fn along(self, tempo: Tempo, tick: u32, length: i32) -> i32 {
        let whole = i64::from(tempo.ticks(self.journey()));
        let gone = i64::from(self.since_leaving(tempo, tick).max(0));
        let is_returning = self.phase(tempo, tick) >= tempo.ticks(self.beats / 2);
        let out = if is_returning { whole - gone } else { gone };
        (i64::from(length) * out * out * (3 * whole - 2 * out) / whole.pow(3)) as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_rests_at_each_end_and_is_halfway_between() {
        let (tempo, shuttle) = (Tempo::nearest(20), Shuttle::new(8, 0));
        let places = [0, 20, 50, 80, 100, 130, 160].map(|tick| shuttle.along(tempo, tick, 600));
        assert_eq!(places, [0, 0, 300, 600, 600, 300, 0]);
        assert_eq!(Shuttle::new(8, 4).along(tempo, 0, 600), 600);
    }
}
