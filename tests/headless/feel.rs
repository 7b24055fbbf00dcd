//! Habits that players rely on: timing, devices, settings, prompts, music, and that nothing piles up.

use bevy::input::gamepad::{GamepadConnection, GamepadConnectionEvent, RawGamepadButtonChangedEvent, RawGamepadEvent};
use bevy::prelude::*;
use bevy::window::WindowFocused;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_levels::{Mode, Order};

use super::Game;
use crate::generation::{Ready, Source};
use crate::session::{self, Purpose};
use crate::sound::Sound;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::Painter;

const FLAT: &str = "-M-----------------------------------F XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX";

impl Game {
    pub(super) fn plug(&mut self, pad: Entity, plugged: bool) -> &mut Self {
        let connected = GamepadConnection::Connected { name: "pad".to_owned(), vendor_id: None, product_id: None };
        self.app.world_mut().write_message(GamepadConnectionEvent::new(
            pad,
            if plugged { connected } else { GamepadConnection::Disconnected },
        ));
        self.frames(2)
    }

    pub(super) fn push(&mut self, pad: Entity, button: GamepadButton) -> &mut Self {
        for value in [1.0, 0.0] {
            self.app
                .world_mut()
                .write_message(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(pad, button, value)));
            self.frames(2);
        }
        self
    }
}

#[test]
fn the_rules_keep_their_speed_and_motion_is_smooth_at_any_frame_rate() {
    for rate in [30, 60, 144] {
        let mut game = Game::drawn(&format!("-M{}F {}", "-".repeat(90), "X".repeat(93)));
        game.set_frame_rate(rate.into());
        let ticks = game.set(KeyCode::ArrowRight, true).frames(4 * rate).session().run.ticks;
        let scroll: Vec<_> = (0..rate / 4).map(|_| game.frames(1).get::<Painter>().origin.x).collect();
        let steps: Vec<_> = scroll.windows(2).map(|pair| f64::from(pair[1] - pair[0])).collect();
        assert!(ticks.abs_diff(241) <= 1, "{rate}: {ticks}");
        assert!(steps.iter().all(|step| (step - 90.0 / f64::from(rate)).abs() < 1.6), "{rate}: {steps:?}");
    }
}

#[test]
fn a_tap_shorter_than_a_frame_still_jumps() {
    for rate in [30.0, 144.0] {
        let mut game = Game::drawn(FLAT);
        game.set_frame_rate(rate);
        let key = bevy::input::keyboard::Key::Space;
        assert_eq!(
            game.send(KeyCode::Space, key.clone(), true).send(KeyCode::Space, key, false).frames(3).hero().pose,
            "jump"
        );
    }
}

#[test]
fn a_gamepad_works_menus_and_play_is_named_in_prompts_and_pauses_when_unplugged() {
    let mut game = Game::new("");
    let pad = game.app.world_mut().spawn_empty().id();
    assert_eq!(game.plug(pad, true).push(pad, GamepadButton::South).screen(), Screen::Story);
    game.push(pad, GamepadButton::East).reach(Screen::Journey).push(pad, GamepadButton::South).reach(Screen::Playing);
    assert!(game.shows("Stick to walk") && game.push(pad, GamepadButton::DPadRight).frames(100).shows("(A) to jump"));
    assert_eq!(game.push(pad, GamepadButton::South).hero().pose, "jump");
    assert_eq!(game.plug(pad, false).screen(), Screen::Paused);
}

#[test]
fn losing_focus_pauses_but_opening_without_it_does_not() {
    let mut game = Game::new("--method rhythm --seed 1");
    game.reach(Screen::Playing);
    for (focused, screen) in [(false, Screen::Playing), (true, Screen::Playing), (false, Screen::Paused)] {
        game.app.world_mut().write_message(WindowFocused { window: Entity::PLACEHOLDER, focused });
        assert_eq!(game.frames(3).screen(), screen);
    }
}

#[test]
fn each_lesson_is_taught_once() {
    let mut game = Game::new("--method mission");
    assert!(
        game.reach(Screen::Playing).shows("to walk")
            && game.tap(KeyCode::ArrowLeft).frames(100).shows("Space to strike")
    );
    assert!(!game.tap(KeyCode::Space).frames(100).restart_in_place("--method mission").shows("to walk"));
}

impl Game {
    fn restart_in_place(&mut self, arguments: &str) -> &mut Self {
        *self = std::mem::replace(self, Self::new("")).restart(arguments);
        self.reach(Screen::Playing)
    }
}

#[test]
fn settings_take_effect_and_persist() {
    let mut game = Game::drawn(FLAT);
    game.tap(KeyCode::Escape).choose("Settings").choose("Always run").focus("Game speed");
    (0..7).for_each(|_| _ = game.tap(KeyCode::ArrowLeft));
    // Tab is the only key of Reveal, which must then be given another.
    assert!(game.choose("Controls").choose("Jump").tap(KeyCode::Tab).shows("Reveal the route is now Space, Z, K"));
    let ticks = game.restart_in_place("@/level.txt").session().run.ticks;
    assert_eq!(game.set(KeyCode::ArrowRight, true).frames(60).hero().pose, "run");
    assert_eq!(game.session().run.ticks, ticks + 30);
    assert_eq!((game.tap(KeyCode::Space).hero().pose, game.tap(KeyCode::Tab).hero().pose), ("run", "jump"));
    game.set(KeyCode::ArrowRight, false)
        .tap(KeyCode::Escape)
        .choose("Settings")
        .choose("Controls")
        .choose("Restore defaults")
        .choose("Use the defaults");
    assert_eq!(game.get::<Settings>().bindings, default());
}

#[test]
fn the_music_follows_the_groups_and_with_no_device_nothing_piles_up() {
    let (mut game, mut heard) = (Game::new("--method rhythm --seed 1 --m 6 --autoplay"), Vec::new());
    game.reach(Screen::Playing);
    while game.app.should_exit().is_none() {
        let desk = game.frames(1).get::<Sound>().0.desk();
        assert!(desk.score.as_ref().is_some_and(|score| score.tune.seed == Some(1)) && desk.voices.len() <= 10);
        heard.push(desk.layers);
    }
    heard.dedup();
    assert!(heard.starts_with(&[1, 2, 3, 1, 2, 3]), "{heard:?}");
}

#[test]
fn what_is_watched_evolving_can_be_played() {
    for steps in 0..3 {
        let mut game = Game::new("");
        game.choose("Workshop").choose("Watch").focus("Evolve another");
        (0..steps).for_each(|_| _ = game.tap(KeyCode::ArrowRight));
        game.until(|game| game.shows("Generation")).frames(500).choose("Play the result").reach(Screen::Playing);
        assert!(game.tap(KeyCode::Tab).shows("A rest"));
    }
}

#[test]
fn after_two_hundred_levels_there_are_as_many_entities_and_assets_as_after_the_first() {
    let orders = (0..8).map(|seed| Order::new(Mode::ALL[seed % 2], seed as u64, Difficulty::nearest(6.0)));
    let (levels, mut game): (Vec<_>, _) = (
        orders.map(|order| (order.make(&Progress::default()).unwrap(), order)).collect(),
        Game::new("--method rhythm --seed 1"),
    );
    game.reach(Screen::Playing);
    let mut counts = Vec::new();
    for (made, order) in levels.iter().cycle().take(201) {
        session::begin(
            game.app.world_mut(),
            Ready::Generated(made.clone()),
            Source::Order(order.clone()),
            Purpose::Backdrop,
        );
        let world = game.frames(2).app.world();
        counts.push((
            world.iter_entities().filter(|entity| !entity.contains::<bevy::ecs::resource::IsResource>()).count(),
            world.resource::<Assets<Image>>().len(),
        ));
        game.frames(if counts.len() < 40 { 300 } else { 0 });
    }
    assert_eq!(counts[200], counts[0]);
}

#[test]
fn every_sprite_has_all_its_frames() {
    let game = Game::new("");
    let each = |owners: &[&str], poses: &[(&str, usize)]| -> Vec<(String, usize)> {
        owners
            .iter()
            .flat_map(|owner| poses.iter().map(move |(pose, count)| (format!("{owner}.{pose}"), *count)))
            .collect()
    };
    let hero = [
        ("idle", 4),
        ("walk", 4),
        ("run", 4),
        ("skid", 1),
        ("jump", 1),
        ("fall", 2),
        ("duck", 1),
        ("hurt", 1),
        ("win", 2),
    ];
    let scenery = [("ground", 1), ("prop", 3), ("sky", 1), ("far", 1), ("near", 1), ("drift", 1)];
    let wanted = [
        each(&["hero.small", "hero.big", "hero.fire"], &hero),
        each(
            &["pip.down", "pip.up", "pip.side"],
            &[("idle", 2), ("walk", 4), ("strike", 2), ("dodge", 4), ("hurt", 1)],
        ),
        each(&["chaser", "shooter", "charger", "flier", "guard", "boss"], &[("move", 4), ("windup", 2), ("attack", 2)]),
        each(&upbeat_platformer::Theme::ALL.map(|theme| theme.name()), &scenery),
        each(&upbeat_dungeon::Theme::ALL.map(|theme| theme.name()), &[("pillar", 2), ("pit", 4)]),
        each(&["shelled", "wary"], &[("shell", 4)]),
        each(&["card"], &[("blast", 1), ("freeze", 1), ("ward", 1)]),
        [
            ("walker", 4),
            ("shelled", 4),
            ("wary", 4),
            ("spiked", 4),
            ("wing", 2),
            ("plant", 2),
            ("shot", 2),
            ("fireball", 4),
            ("berry", 2),
            ("ember", 2),
            ("door", 5),
            ("spikes", 3),
        ]
        .map(|(name, count)| (name.to_owned(), count))
        .to_vec(),
    ];
    for (name, count) in wanted.concat() {
        assert_eq!(game.get::<Painter>().art.frames(&name).len(), count, "{name}");
    }
}
