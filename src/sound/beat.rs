//! In a level with devices the music follows the rules' tick. The tune is rendered at the level's tempo, and whenever
//! a pause, a respawn or a slow frame has parted the two, it skips to the same place in a bar.

use upbeat_evolve::Tempo;

use super::synth::{RATE, Tune};
use crate::states::TICKS_A_SECOND;

const BEATS_A_BAR: i32 = 4;
/// The music skips once it is this many samples from the game, which is 35 ms.
const TOLERANCE: f32 = 0.035 * RATE as f32;
/// How much one reading counts towards that, since frames and the sound device each come in bursts.
const READING: f32 = 0.2;

/// A tune's name, and the samples in half a beat of it.
pub type Pace = (&'static str, usize);

/// A tune at a level's tempo.
pub struct Paced {
    pub pace: Pace,
    pub layers: Tune,
}

/// How far the music has lately been behind the game, in samples.
#[derive(Default)]
pub struct Drift(f32);

/// The samples in half a beat, when the game runs at this share of full speed.
pub fn half_beat(tempo: Tempo, speed: f32) -> usize {
    (f64::from(tempo.ticks(1)) / 2.0 / TICKS_A_SECOND / f64::from(speed) * f64::from(RATE)).round() as usize
}

/// How far through its bar a tick is, from 0 to 1.
pub fn share_of_bar(tempo: Tempo, tick: u32) -> f32 {
    tempo.phase(tick, BEATS_A_BAR, 0) as f32 / tempo.ticks(BEATS_A_BAR) as f32
}

impl Paced {
    pub fn samples_a_bar(&self) -> usize {
        2 * BEATS_A_BAR as usize * self.pace.1
    }
}

impl Drift {
    /// Takes in where the game is in its bar. Returns the position that the music should skip to, if it should.
    pub fn follow(&mut self, tune: &Paced, position: usize, share_of_bar: f32) -> Option<usize> {
        let (bar, length) = (tune.samples_a_bar(), tune.layers[0].len());
        let ahead = (bar + (share_of_bar * bar as f32) as usize - position % bar) % bar;
        let is_back_nearer = ahead > bar / 2;
        let behind = ahead as f32 - if is_back_nearer { bar as f32 } else { 0.0 };
        self.0 += READING * (behind - self.0);
        (self.0.abs() > TOLERANCE).then(|| {
            self.0 = 0.0;
            (position + ahead + if is_back_nearer { length - bar } else { 0 }) % length
        })
    }
}
