//! The settings of the beat, and the tap test that measures the sound's lag.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use upbeat_pixels::palette::{CLOUD, MINT, ORANGE, WHITE};

use super::rows::{self, one_of};
use super::show;
use crate::bindings::Action;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Effects, Ui};

/// Milliseconds: the lags that can be set, and one step of the row.
const LAGS: RangeInclusive<i16> = -100..=400;
const STEP: i16 = 10;
/// Seconds between the test's ticks. A tap belongs to the tick that it is at most `EARLY` before.
const PERIOD: f64 = 0.6;
const EARLY: f64 = 0.15;
const TICKS_A_BAR: u32 = 4;
const TAPS: usize = 12;
/// The middle half of the taps must lie within so many seconds.
const STEADY: f64 = 0.09;

#[derive(Resource, Default)]
enum TapTest {
    #[default]
    Waiting,
    Ticking {
        /// By the wall's clock: when it began, and when its last tick was sounded.
        began: f64,
        last_tick: f64,
        ticks: u32,
        /// The seconds by which each tap was late.
        taps: Vec<f64>,
    },
    /// The lag, unless the taps were too uneven; and when the last tap came.
    Over { lag: Option<i16>, last_tap: f64 },
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Beat, menu);
    app.init_resource::<TapTest>().add_systems(OnEnter(Screen::Beat), |mut test: ResMut<TapTest>| *test = default());
}

fn menu(
    mut ui: Ui,
    (mut stored, mut test): (ResMut<Settings>, ResMut<TapTest>),
    (time, mut effects): (Res<Time<Real>>, ResMut<Effects>),
    mut screen: ResMut<NextState<Screen>>,
) {
    let (top, mut settings, now) = (ui.centred(170), stored.clone(), time.elapsed_secs_f64());
    ui.dim(0.92);
    ui.heading("The beat", top, WHITE);
    ui.line("Jump on the beat to build a groove. It is never needed.", top + 24, CLOUD);
    let (words, colour) = match &*test {
        TapTest::Waiting => ("If good jumps do not count, your sound may lag. Take the test.".to_owned(), CLOUD),
        TapTest::Ticking { taps, .. } => (format!("Listen, and tap on each tick: {} of {TAPS}", taps.len()), WHITE),
        TapTest::Over { lag: Some(lag), .. } => {
            (format!("You tap {lag} ms after the tick. The music now allows for that."), MINT)
        }
        TapTest::Over { lag: None, .. } => {
            ("Those taps were too uneven, so nothing has changed. Try again.".to_owned(), ORANGE)
        }
    };
    ui.line(&words, top + 38, colour);
    ui.begin(top + 56, rows::WIDTH);
    let is_ticking = matches!(*test, TapTest::Ticking { .. });
    let is_tapped = ui.button("Tap test") || (is_ticking && ui.controls.pressed(Action::Jump));
    ui.hint(if is_ticking { "Press this, or your jump button, on each tick" } else { "Choose this, and tap along" });
    if is_tapped {
        // The menu's own sound would be a second tick.
        ui.focus.cue = None;
        test.tap(now);
    }
    effects.cues.extend(test.tick(now));
    if let (TapTest::Over { lag: Some(lag), .. }, true) = (&*test, is_ticking) {
        settings.sound_lag = *lag;
    }
    let step = ui.choice("Sound lag", &format!("{} ms", settings.sound_lag)).step as i16;
    settings.sound_lag = settings.sound_lag.saturating_add(STEP * step).clamp(*LAGS.start(), *LAGS.end());
    ui.hint("The music is played this much earlier");
    one_of(&mut ui, "Window", &mut settings.wide_beat, &[(false, "Usual"), (true, "Wide")]);
    ui.hint("How near to the beat a jump must be");
    one_of(&mut ui, "Marks over Pip", &mut settings.beat_marks, &[(false, "Off"), (true, "On")]);
    ui.hint("They meet on each beat");
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Settings);
    }
    stored.set_if_neq(settings);
}

impl TapTest {
    fn tap(&mut self, now: f64) {
        match self {
            Self::Ticking { ticks: 0, .. } => {}
            Self::Ticking { last_tick, taps, .. } => {
                taps.push((now - *last_tick + EARLY).rem_euclid(PERIOD) - EARLY);
                if taps.len() == TAPS {
                    *self = Self::Over { lag: lag_of(taps), last_tap: now };
                }
            }
            // A player who is still tapping along has not asked for another test.
            Self::Over { last_tap, .. } if now - *last_tap < 2.0 * PERIOD => *last_tap = now,
            _ => *self = Self::Ticking { began: now, last_tick: now, ticks: 0, taps: Vec::new() },
        }
    }

    /// The sound of a tick, if one is due.
    fn tick(&mut self, now: f64) -> Option<&'static str> {
        let Self::Ticking { began, last_tick, ticks, .. } = self else { return None };
        let due = ((now - *began) / PERIOD) as u32;
        (due > *ticks).then(|| {
            (*ticks, *last_tick) = (due, now);
            if due % TICKS_A_BAR == 1 { "tap.bar" } else { "tap.beat" }
        })
    }
}

/// The middle tap's lateness, to the nearest step, unless they are too uneven to tell.
fn lag_of(taps: &mut [f64]) -> Option<i16> {
    taps.sort_by(f64::total_cmp);
    let [low, middle, high] = [1, 2, 3].map(|quarters| taps[taps.len() * quarters / 4]);
    let lag = (middle * 1000.0 / f64::from(STEP)).round() as i16 * STEP;
    (high - low <= STEADY).then_some(lag.clamp(*LAGS.start(), *LAGS.end()))
}
