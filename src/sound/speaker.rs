//! The sound device. Bevy's audio plugin has no setting for the buffer, and takes one of 2048 frames, through which an
//! effect lags by 43 to 85 ms. So this plugin is added in its place, and opens the device through the same library.

mod connection;

use std::time::Duration;

use bevy::prelude::*;
use rodio::cpal::traits::{DeviceTrait, HostTrait};
use rodio::cpal::{BufferSize, Device, StreamError, default_host};
use rodio::{ChannelCount, DeviceSinkBuilder, MixerDeviceSink, SampleRate, Source};

use self::connection::{Connection, Faults, Output};
use super::mixer::{Mixer, Stream};
use super::{RATE, Sound};
use crate::background::{Queue, Task};

/// The system's default device.
struct SystemOutput {
    mixer: Mixer,
    /// Asking after a device can take many frames' time.
    search: Option<Task<bool>>,
}

pub fn plugin(app: &mut App) {
    let mixer = app.world().resource::<Sound>().0.clone();
    // On some platforms the device must stay on the thread that opened it.
    app.insert_non_send(Connection::new(SystemOutput { mixer, search: None }))
        .add_systems(Startup, render_effects)
        .add_systems(Last, |mut connection: NonSendMut<Connection<SystemOutput>>, time: Res<Time<Real>>| {
            connection.attend(time.elapsed());
        });
}

fn render_effects(sound: Res<Sound>) {
    let mixer = sound.0.clone();
    Task::start(Queue::Computing, move || mixer.render_effects());
}

impl Output for SystemOutput {
    type Open = MixerDeviceSink;

    fn open(&mut self, buffer: Option<u32>, faults: &Faults) -> Option<MixerDeviceSink> {
        let faults = faults.clone();
        let report = move |error| match error {
            StreamError::BufferUnderrun => faults.ran_dry(),
            _ => faults.broke(),
        };
        let with_report = |device: DeviceSinkBuilder| device.with_error_callback(report.clone());
        let mut sink = match buffer {
            Some(frames) => {
                let device = DeviceSinkBuilder::from_default_device().ok()?;
                with_report(device.with_buffer_size(BufferSize::Fixed(frames))).open_stream().ok()?
            }
            None => devices().find_map(|device| with_report(device).open_sink_or_fallback().ok())?,
        };
        sink.log_on_drop(false);
        sink.mixer().add(self.mixer.stream());
        Some(sink)
    }

    fn has_a_device(&mut self) -> Option<bool> {
        let search = || {
            // Or ALSA would write a dozen lines on the terminal at each try.
            #[cfg(target_os = "linux")]
            let _ = alsa::Output::local_error_handler();
            devices().next().is_some()
        };
        let answer = self.search.get_or_insert_with(|| Task::start(Queue::Computing, search)).take();
        answer.inspect(|_| self.search = None)
    }
}

/// The default device, and then any other that makes a sound.
fn devices() -> impl Iterator<Item = DeviceSinkBuilder> {
    let is_audible =
        |device: &Device| device.description().is_ok_and(|it| it.driver().is_some_and(|name| name != "null"));
    let others = std::iter::once_with(|| default_host().output_devices()).flatten().flatten().filter(is_audible);
    let all = default_host().default_output_device().into_iter().chain(others);
    all.filter_map(|device| DeviceSinkBuilder::from_device(device).ok())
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
