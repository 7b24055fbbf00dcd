//! The sound device. Bevy's audio plugin has no setting for the buffer, and takes one of 2048 frames, through which an
//! effect lags by 43 to 85 ms. So this plugin is added in its place, and opens the device through the same library.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use bevy::prelude::*;
use rodio::cpal::{BufferSize, StreamError};
use rodio::{ChannelCount, DeviceSinkBuilder, DeviceSinkError, MixerDeviceSink, SampleRate, Source};

use super::mixer::Stream;
use super::{RATE, Sound};
use crate::background::{Queue, Task};

/// The buffers to try, in frames, before the library's own. The device holds two, so at 48 kHz the first lags by 11 to
/// 21 ms.
const BUFFERS: [u32; 2] = [512, 1024];
/// A machine that lets the buffer run dry so many times within so long gets the next.
const DROPOUTS: u32 = 4;
const WATCH: Duration = Duration::from_secs(10);

/// On some platforms the device must stay on the thread that opened it.
struct Speaker {
    /// With none, the game is silent.
    sink: Option<MixerDeviceSink>,
    untried: std::array::IntoIter<u32, { BUFFERS.len() }>,
    dropouts: Arc<AtomicU32>,
    watched_from: Duration,
}

pub fn plugin(app: &mut App) {
    let speaker = Speaker { sink: None, untried: BUFFERS.into_iter(), dropouts: default(), watched_from: default() };
    app.insert_non_send(speaker).add_systems(Startup, connect).add_systems(Last, watch);
}

fn connect(mut speaker: NonSendMut<Speaker>, sound: Res<Sound>) {
    let mixer = sound.0.clone();
    Task::start(Queue::Computing, move || mixer.render_effects());
    speaker.open(&sound);
}

/// A longer lag is better than a crackle.
fn watch(mut speaker: NonSendMut<Speaker>, sound: Res<Sound>, time: Res<Time<Real>>) {
    if speaker.dropouts.load(Ordering::Relaxed) >= DROPOUTS {
        speaker.open(&sound);
    } else if time.elapsed() - speaker.watched_from > WATCH {
        speaker.dropouts.store(0, Ordering::Relaxed);
        speaker.watched_from = time.elapsed();
    }
}

impl Speaker {
    /// Opens the device with the next buffer that it accepts.
    fn open(&mut self, sound: &Sound) {
        // Some devices can be open only once.
        (self.sink, self.dropouts) = (None, default());
        let short = self.untried.find_map(|frames| open_with(frames, self.dropouts.clone()).ok());
        self.sink = short.or_else(|| DeviceSinkBuilder::open_default_sink().ok());
        if let Some(sink) = &mut self.sink {
            sink.log_on_drop(false);
            sink.mixer().add(sound.0.stream());
        }
    }
}

fn open_with(frames: u32, dropouts: Arc<AtomicU32>) -> Result<MixerDeviceSink, DeviceSinkError> {
    let count = move |_: StreamError| _ = dropouts.fetch_add(1, Ordering::Relaxed);
    let device = DeviceSinkBuilder::from_default_device()?;
    device.with_buffer_size(BufferSize::Fixed(frames)).with_error_callback(count).open_stream()
}

impl Source for Stream {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::MIN
    }

    fn sample_rate(&self) -> SampleRate {
        const { SampleRate::new(RATE).unwrap() }
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}
