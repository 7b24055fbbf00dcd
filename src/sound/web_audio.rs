//! The sound device of a browser. Each frame mixes enough to keep the queue of `web/sound.js` full.

use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use super::mixer::Stream;
use super::{RATE, Sound};

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    #[wasm_bindgen(js_name = prepareSound)]
    fn prepare_sound(rate: u32);
    #[wasm_bindgen(js_name = samplesWanted)]
    fn samples_wanted() -> usize;
    #[wasm_bindgen(js_name = secondsUntilHeard)]
    fn seconds_until_heard() -> f64;
    #[wasm_bindgen(js_name = queueSamples)]
    fn queue_samples(samples: &[f32]);
}

pub fn plugin(app: &mut App) {
    let mixer = app.world().resource::<Sound>().0.clone();
    mixer.render_effects();
    prepare_sound(RATE);
    app.insert_non_send(mixer.stream()).add_systems(Last, feed);
}

fn feed(mut stream: NonSendMut<Stream>, sound: Res<Sound>, mut led: Local<Option<f64>>) {
    let count = samples_wanted();
    if count == 0 {
        return;
    }
    // What is mixed now is heard later, so the music must be where the game will be by then.
    let mut desk = sound.0.desk();
    let lead = seconds_until_heard() * desk.beats_a_second.unwrap_or_default();
    if let Some(reading) = desk.reading.as_mut().filter(|reading| *led != Some(reading.beat)) {
        reading.beat += lead;
        *led = Some(reading.beat);
    }
    drop(desk);
    queue_samples(&stream.by_ref().take(count).collect::<Vec<_>>());
}
