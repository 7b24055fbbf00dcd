//! The echo of the room that the band plays in: four delays that feed themselves, and lose their treble as they do.

/// In samples. They share no factor, so their echoes do not fall together.
const DELAYS: [usize; 4] = [1693, 2251, 2969, 3847];
/// The share that comes round again.
const FEEDBACK: f32 = 0.62;
/// The share of a change that an echo follows in one sample, and the same for the bass, which is kept out.
const TREBLE: f32 = 0.45;
const BASS: f32 = 0.06;
/// How loud each delay is in the largest hall.
const WET: f32 = 0.24;
/// Keeps a dying echo clear of the tiny numbers on which processors are slow.
const FLOOR: f32 = 1e-15;

pub struct Hall {
    delays: [Delay; DELAYS.len()],
    bass: f32,
}

struct Delay {
    samples: Vec<f32>,
    place: usize,
    dulled: f32,
}

impl Default for Hall {
    fn default() -> Self {
        Self { delays: DELAYS.map(|length| Delay { samples: vec![0.0; length], place: 0, dulled: 0.0 }), bass: 0.0 }
    }
}

impl Hall {
    /// The echo that goes with the next sample, in a hall of a size from 0 to 1.
    pub fn echo(&mut self, sample: f32, size: f32) -> f32 {
        self.bass += BASS * (sample - self.bass) + FLOOR;
        let (sent, mut echo) = ((sample - self.bass) * size * WET + FLOOR, 0.0);
        for delay in &mut self.delays {
            let slot = &mut delay.samples[delay.place];
            delay.dulled += TREBLE * (*slot - delay.dulled);
            *slot = sent + FEEDBACK * delay.dulled;
            delay.place = if delay.place + 1 == delay.samples.len() { 0 } else { delay.place + 1 };
            echo += delay.dulled;
        }
        echo
    }
}
