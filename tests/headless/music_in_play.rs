//! The music in the real app: which tune plays, and whether the beats in the mixer's samples are the devices' beats.

use bevy::prelude::*;
use upbeat_evolve::Dice;
use upbeat_levels::{Mode, Order};

use super::Game;
use crate::session::{self, Purpose};
use crate::sound::{Drum, Piece, RATE, Sound, Stream, Tune, conduct};
use crate::states::{Screen, TICKS_A_SECOND};
use crate::store::{Policy, Settings};
use crate::{dungeon, platformer};

/// The most that a beat may be off, in seconds.
const LIMIT: f64 = 0.02;
/// The seconds that the news of a resumed or restarted tick may take to reach the mixer: a frame and a buffer.
const NEWS: f64 = 0.07;
/// Frames take from this many seconds to twice as many; and after so many seconds, twice as long again.
const SHORTEST_FRAME: f64 = 0.012;
const SMOOTH_FOR: f64 = 120.0;

impl Game {
    fn tune(&self) -> Tune {
        self.get::<Sound>().0.desk().score.as_ref().unwrap().tune
    }

    /// The piece that would play on a screen, which itself is not run.
    fn piece_on(&mut self, screen: Screen) -> Piece {
        let shown = self.screen();
        self.app.insert_resource(State::new(screen)).world_mut().run_system_cached(conduct).unwrap();
        self.app.insert_resource(State::new(shown));
        self.tune().piece
    }

    /// The pieces that are heard in turn while a level plays itself.
    fn pieces_to_the_end(&mut self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        self.reach(Screen::Playing).set_frame_rate(15.0);
        while self.app.should_exit().is_none() {
            pieces.push(self.tune().piece);
            self.app.update();
        }
        pieces.dedup();
        pieces
    }
}

#[test]
fn the_menus_the_map_and_the_ending_have_their_own_tunes_and_a_pause_keeps_the_level_s() {
    let mut game = Game::new("");
    assert_eq!(game.until(|game| game.app.world().contains_resource::<session::Session>()).tune().piece, Piece::Menu);
    let screens = [Screen::Journey, Screen::Ending, Screen::Settings];
    assert_eq!(screens.map(|screen| game.piece_on(screen)), [Piece::Map, Piece::Ending, Piece::Menu]);
    let mut game = Game::playing_sample("level-2.ron");
    assert_eq!(screens.map(|screen| game.piece_on(screen)), [Piece::Map, Piece::Ending, Piece::Meadow]);
    assert_eq!(game.tap(KeyCode::Escape).reach(Screen::Paused).tune().piece, Piece::Meadow);
}

#[test]
fn a_level_has_the_piece_of_its_theme_and_its_seed_or_a_lasting_stand_in() {
    let mut game = Game::new("");
    for (mode, seed) in Mode::ALL.into_iter().flat_map(|mode| [(mode, 4), (mode, 5)]) {
        let order = Order::new(mode, seed, upbeat_evolve::Difficulty::nearest(3.0));
        session::request(game.app.world_mut(), crate::generation::Source::Order(order), Purpose::Free);
        game.frames(1).reach(Screen::Playing);
        let theme = match mode {
            Mode::Platformer => format!("{:?}", game.get::<platformer::Play>().stage.level().theme),
            Mode::Dungeon => format!("{:?}", game.get::<dungeon::Play>().dungeon.theme()),
        };
        assert_eq!((format!("{:?}", game.tune().piece), game.tune().seed), (theme, Some(seed)));
    }
    let stand_in = |name| Game::playing_sample(name).tune().seed;
    assert!(stand_in("level-2.ron") == stand_in("level-2.ron") && stand_in("level-2.ron") != stand_in("level-1.ron"));
}

#[test]
fn the_bosses_of_both_modes_have_the_boss_s_tune_for_as_long_as_the_fight_lasts() {
    let above = Game::new("--method mission --seed 1 --m 3 --autoplay").pieces_to_the_end();
    assert_eq!(above[1..], [Piece::Boss, above[0]]);
    let mut order = Order::new(Mode::Platformer, 2, upbeat_evolve::Difficulty::nearest(5.0));
    let Order::Platformer(request) = &mut order else { unreachable!() };
    (request.method, request.theme) = (upbeat_platformer::Method::Adventure, Some(upbeat_platformer::Theme::Fortress));
    let mut game = Game::new("");
    session::request(game.app.world_mut(), crate::generation::Source::Order(order), Purpose::Autoplay);
    assert_eq!(game.pieces_to_the_end(), [Piece::Fortress, Piece::Boss, Piece::Fortress]);
}

/// A sound device that is not quite on the game's clock.
#[derive(Clone, Copy)]
struct Device {
    /// The samples that it takes at once.
    buffer: usize,
    /// How fast its clock runs, with the game's at 1.
    pace: f64,
    /// Whether the mixer is told where the game is.
    is_told: bool,
}

/// 512 frames at 48 kHz, and the library's default of 2048. Real clocks differ by about a tenth as much.
const SHORT: Device = Device { buffer: 341, pace: 1.001, is_told: true };
const LONG: Device = Device { buffer: 1365, pace: 0.999, is_told: true };

/// The game and a device, run side by side.
struct Recording {
    game: Game,
    device: Device,
    stream: Stream,
    dice: Dice,
    seconds: f64,
    samples: Vec<f32>,
    /// When the devices' tick last began to run, and how far it had got at the last frame.
    running_since: f64,
    ticks: f64,
    /// The second of each of the devices' beats, and whether it begins a bar.
    beats: Vec<(f64, bool)>,
}

impl Recording {
    /// Each minute has two pauses, a slowed speed, a slow frame and some falls into the pit.
    fn of(device: Device, minutes: usize) -> Self {
        let mut game = Game::playing_sample("level-2.ron");
        // Easing would bridge the pit.
        game.app.world_mut().resource_mut::<Settings>().easing = Policy::Off;
        let mixer = game.get::<Sound>().0.clone();
        mixer.render_effects();
        let (stream, dice, (seconds, samples, running_since, ticks, beats)) =
            (mixer.stream(), Dice::new(1, "frames"), default());
        let mut recording = Self { game, device, stream, dice, seconds, samples, running_since, ticks, beats };
        for minute in 0..minutes {
            recording.run(11.0).pause(10 - (1 + minute as u8 % 5)).run(14.0).fall().run(6.0).pause(10).run(7.0);
            recording.frame(0.12);
            recording.fall().run(5.0).fall();
            recording.run(60.0 * (minute + 1) as f64 - recording.seconds);
        }
        recording
    }

    fn run(&mut self, seconds: f64) -> &mut Self {
        let end = self.seconds + seconds;
        while self.seconds < end {
            let shortest = if self.seconds < SMOOTH_FOR { SHORTEST_FRAME } else { 2.0 * SHORTEST_FRAME };
            let length = shortest * (1.0 + self.dice.unit());
            self.frame(length);
        }
        self
    }

    fn press(&mut self, key: KeyCode, seconds: f64) -> &mut Self {
        self.game.set(key, true);
        self.run(seconds).game.set(key, false);
        self.run(0.05)
    }

    /// Pauses for a few seconds, and goes on at so many tenths of full speed.
    fn pause(&mut self, speed: u8) -> &mut Self {
        let seconds = 1.0 + 2.0 * self.dice.unit();
        assert_eq!(self.press(KeyCode::Escape, 0.05).run(seconds).game.screen(), Screen::Paused);
        self.game.app.world_mut().resource_mut::<Settings>().speed = speed;
        assert_eq!(self.press(KeyCode::Escape, 0.05).game.screen(), Screen::Playing);
        self
    }

    /// Walks on until the hero dies.
    fn fall(&mut self) -> &mut Self {
        let (deaths, end) = (self.game.session().run.deaths.len(), self.seconds + 20.0);
        self.game.set(KeyCode::ArrowRight, true);
        while self.game.session().run.deaths.len() == deaths {
            assert!(self.run(0.05).seconds < end, "the hero never fell");
        }
        self.game.set(KeyCode::ArrowRight, false);
        self
    }

    fn time_of(&self, sample: usize) -> f64 {
        sample as f64 / f64::from(RATE) / self.device.pace
    }

    /// The device takes each buffer that falls due, and then the game has a frame.
    fn frame(&mut self, length: f64) {
        self.seconds += length;
        if !self.device.is_told {
            self.game.get::<Sound>().0.desk().reading = None;
        }
        while self.time_of(self.samples.len()) < self.seconds {
            self.samples.extend(self.stream.by_ref().take(self.device.buffer));
        }
        let due = length * TICKS_A_SECOND * self.game.get::<Time<Virtual>>().relative_speed_f64();
        self.game.set_frame_rate(1.0 / length);
        self.game.app.update();
        let play = self.game.get::<platformer::Play>();
        let ticks = f64::from(play.state.tick) + self.game.get::<Time<Fixed>>().overstep_fraction_f64();
        let (before, a_beat) =
            (std::mem::replace(&mut self.ticks, ticks), f64::from(play.stage.level().tempo.ticks(1)));
        let beat = (ticks / a_beat).floor();
        if (ticks - before - due).abs() > 0.001 {
            self.running_since = self.seconds;
        } else if before < beat * a_beat {
            let second = self.seconds - length * (ticks - beat * a_beat) / due;
            self.beats.extend((second > self.running_since + NEWS).then_some((second, beat % 4.0 == 0.0)));
        }
    }

    /// The meadow's tune has one drum on every beat, loudest on the first of a bar. This is the second, within a
    /// window, at which the samples are most like that drum, and how loud it is there.
    fn stroke_near(&self, second: f64, window: f64) -> (f64, f32) {
        // Twice differenced, a wave keeps little of its notes.
        let treble = |wave: &[f32]| -> Vec<_> { wave.windows(3).map(|it| it[0] - 2.0 * it[1] + it[2]).collect() };
        let drum = treble(&Drum::named("tick").unwrap().samples[..130]);
        let place = |second: f64| ((second * f64::from(RATE) * self.device.pace) as usize).min(self.samples.len());
        let from = place(second - window);
        let heard = treble(&self.samples[from..place(second + window)]);
        let likeness = |heard: &[f32]| heard.iter().zip(&drum).map(|(one, other)| one * other).sum::<f32>();
        let strokes = (from..).zip(heard.windows(drum.len()).map(likeness));
        let (sample, loudness) = strokes.max_by(|one, other| one.1.total_cmp(&other.1)).unwrap();
        (self.time_of(sample), loudness)
    }

    /// How many seconds late the music is at each of the devices' beats, and how many bars begin on a soft stroke.
    fn lateness(&self) -> (Vec<f64>, usize) {
        let strokes: Vec<_> = self.beats.iter().map(|beat| self.stroke_near(beat.0, 3.0 * LIMIT)).collect();
        let mean = strokes.iter().map(|stroke| stroke.1).sum::<f32>() / strokes.len() as f32;
        let pairs = || self.beats.iter().zip(&strokes);
        let soft = pairs().filter(|(beat, stroke)| beat.1 && stroke.1 < mean).count();
        (pairs().map(|(beat, stroke)| stroke.0 - beat.0).collect(), soft)
    }
}

fn worst(lateness: &[f64]) -> f64 {
    lateness.iter().fold(0.0, |worst, late| late.abs().max(worst))
}

fn keeps_time(device: Device, minutes: usize) {
    let recording = Recording::of(device, minutes);
    let (lateness, soft_bars) = recording.lateness();
    let millis = |beats: &[f64]| 1000.0 * beats.iter().sum::<f64>() / beats.len() as f64;
    let (first, last) = (millis(&lateness[..100]), millis(&lateness[lateness.len() - 100..]));
    let (beats, deaths, worst) = (lateness.len(), recording.game.session().run.deaths.len(), worst(&lateness));
    println!(
        "{beats} beats, {deaths} deaths: at worst {:.1} ms off; {first:.1} late at first, {last:.1} at last",
        1000.0 * worst
    );
    assert!(beats > 90 * minutes && deaths >= 3 * minutes);
    assert!(worst < LIMIT, "a beat is {worst} s off");
    assert_eq!(soft_bars, 0);
}

#[test]
fn for_ten_minutes_every_beat_is_within_20_ms_through_pauses_respawns_and_slowed_speed() {
    keeps_time(SHORT, 10);
}

#[test]
fn the_beat_is_kept_through_the_default_buffer_too() {
    keeps_time(LONG, 2);
}

#[test]
fn music_that_did_not_follow_the_tick_would_be_seen() {
    let (lateness, soft_bars) = Recording::of(Device { is_told: false, ..SHORT }, 1).lateness();
    assert!(worst(&lateness) > LIMIT && soft_bars > 0);
}
