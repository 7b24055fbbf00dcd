//! The groove: what a string of presses on the beat builds. It is outside the rules, so no proof can need it.
//!
//! It knows only ticks and places, so a replayed run builds the same groove.

use crate::Tempo;

/// The strengths at which each stage begins. Each hit adds 1, and the last is the most.
const STAGES: [u32; 3] = [3, 6, 10];
/// With no hit for so many beats it fades, as it does after a miss: by 1 in each beat.
const PATIENCE: i32 = 16;
/// A hit is at most one part in so many of a beat from it.
const USUAL_PARTS: u32 = 5;
const WIDE_PARTS: u32 = 3;

/// How near to a beat a press must be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BeatWindow {
    /// A fifth of a beat each way.
    #[default]
    Usual,
    /// A third of a beat each way.
    Wide,
}

/// One press of a button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    /// When it was made.
    pub tick: u32,
    /// When the same button was pressed before that.
    pub previous: Option<u32>,
}

/// What a deed was, to the groove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// On the beat.
    Hit,
    /// Off it, or mashed. It ends the string.
    Miss,
    /// Neither: its beat has had a hit already, or the player did not choose its moment.
    Neither,
}

/// The groove of one life.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groove {
    strength: u32,
    string: u32,
    /// The tick on which it next fades.
    fades_at: u32,
    /// The number of the beat that last had a hit.
    last_beat: Option<u32>,
    /// The furthest place of any hit.
    furthest: Option<i32>,
}

impl BeatWindow {
    /// The number of the beat that a tick is on, if it is on one.
    pub fn beat_of(self, tempo: Tempo, tick: u32) -> Option<u32> {
        let beat = tempo.ticks(1) as u32;
        let nearest = tick.saturating_add(beat / 2) / beat;
        let parts = if self == Self::Wide { WIDE_PARTS } else { USUAL_PARTS };
        (tick.abs_diff(nearest * beat) <= beat / parts).then_some(nearest)
    }
}

impl Groove {
    /// The highest stage.
    pub const FULL: usize = STAGES.len();
    /// The string that earns a medal.
    pub const MEDAL: u32 = 12;

    /// Judges a deed that a press asked for, at a place along the route. A press that comes within half a beat of the
    /// last is mashing, wherever it falls.
    pub fn pressed(&mut self, tempo: Tempo, window: BeatWindow, press: Press, place: i32) -> Timing {
        let is_mashed = press.previous.is_some_and(|previous| 2 * (press.tick - previous) < tempo.ticks(1) as u32);
        if is_mashed || window.beat_of(tempo, press.tick).is_none() {
            (self.string, self.fades_at) = (0, self.fades_at.min(press.tick.saturating_add(tempo.ticks(1) as u32)));
            return Timing::Miss;
        }
        self.happened(tempo, window, press.tick, place)
    }

    /// Judges a deed that no press timed, such as a stomp. It cannot miss.
    pub fn happened(&mut self, tempo: Tempo, window: BeatWindow, tick: u32, place: i32) -> Timing {
        let Some(beat) = window.beat_of(tempo, tick).filter(|&beat| Some(beat) > self.last_beat) else {
            return Timing::Neither;
        };
        self.strength = (self.strength + 1).min(STAGES[Self::FULL - 1]);
        self.string += u32::from(Some(place) > self.furthest);
        (self.last_beat, self.furthest) = (Some(beat), self.furthest.max(Some(place)));
        self.fades_at = tick.saturating_add(tempo.ticks(PATIENCE) as u32);
        Timing::Hit
    }

    /// Lets a tick go by.
    pub fn pass(&mut self, tempo: Tempo, tick: u32) {
        if tick >= self.fades_at {
            self.strength = self.strength.saturating_sub(1);
            self.fades_at = tick.saturating_add(tempo.ticks(1) as u32);
        }
    }

    /// From 0, for no groove, to [`Self::FULL`].
    pub fn stage(&self) -> usize {
        STAGES.iter().filter(|&&least| self.strength >= least).count()
    }

    /// How near it is to full: from 0 to 1.
    pub fn share(&self) -> f32 {
        self.strength as f32 / STAGES[Self::FULL - 1] as f32
    }

    /// The hits since the last miss. Only those on new ground count, so hopping on the spot makes no record.
    pub fn string(&self) -> u32 {
        self.string
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Dice;

    const BEAT: u32 = 25;

    /// The groove after a tick, for a player who runs on and presses at these ticks; and its highest stage.
    fn play(presses: &[u32], until: u32, window: BeatWindow) -> (Groove, usize) {
        let (mut groove, mut previous, mut highest) = (Groove::default(), None, 0);
        for tick in 0..=until {
            if presses.contains(&tick) {
                groove.pressed(Tempo::default(), window, Press { tick, previous: previous.replace(tick) }, tick as i32);
            }
            groove.pass(Tempo::default(), tick);
            highest = highest.max(groove.stage());
        }
        (groove, highest)
    }

    fn steady(late: u32) -> Vec<u32> {
        (1..=12).map(|jump| 2 * BEAT * jump + late).collect()
    }

    #[test]
    fn a_string_fills_it_and_the_wide_window_forgives_more() {
        let string = |late, window| play(&steady(late), 620, window).0.string();
        assert_eq!([5, 6].map(|late| string(late, BeatWindow::Usual)), [12, 0]);
        assert_eq!([8, 9].map(|late| string(late, BeatWindow::Wide)), [12, 0]);
        assert_eq!(play(&steady(0), 620, BeatWindow::Usual).0.stage(), Groove::FULL);
    }

    #[test]
    fn a_miss_ends_the_string_and_only_lets_the_groove_fade() {
        let presses = [steady(0), vec![637]].concat();
        let after = |until| play(&presses, until, BeatWindow::Usual).0;
        assert_eq!((after(640).string(), after(640).stage()), (0, Groove::FULL));
        assert_eq!([after(700).stage(), after(900).stage()], [2, 0]);
    }

    #[test]
    fn mashing_earns_nothing_at_any_speed() {
        for gap in 2..=BEAT / 2 {
            let presses: Vec<_> = (10..3000).step_by(gap as usize).collect();
            assert_eq!(play(&presses, 3000, BeatWindow::Wide).1, 0, "{gap}");
        }
    }

    #[test]
    fn jumps_at_random_seldom_fill_it() {
        let mut dice = Dice::new(1, "jumps");
        let mut highest = || {
            let presses: Vec<_> = (0..40).map(|jump| 60 * jump + dice.range(0..=24) as u32).collect();
            play(&presses, 2500, BeatWindow::Usual).1
        };
        assert!((0..100).filter(|_| highest() == Groove::FULL).count() <= 2);
    }

    #[test]
    fn hopping_on_the_spot_builds_a_groove_but_no_string() {
        let mut groove = Groove::default();
        for tick in steady(0) {
            groove.pressed(Tempo::default(), BeatWindow::Usual, Press { tick, previous: None }, 7);
        }
        assert_eq!((groove.stage(), groove.string()), (Groove::FULL, 1));
    }
}
