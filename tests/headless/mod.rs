//! The real app with no window, on a clock that the tests turn. The game is a binary with no public interface, so
//! `src/main.rs` includes this folder as a module.

mod adapting;
mod adventure;
mod backing_up;
mod binding;
mod browsing;
mod camera;
mod carrying;
#[path = "../../crates/import/tests/readers/damage.rs"]
mod damage;
mod data_folders;
mod devices;
mod dungeon_gold;
mod dungeon_map;
mod dungeon_view;
mod entities;
mod feel;
mod fitting;
mod formats;
mod groove;
mod helping;
mod in_a_page;
mod journeying;
mod keeping_levels;
mod layouts;
mod linking;
mod logging;
mod messages;
mod moves;
mod music;
mod music_in_play;
mod offering;
mod pads;
mod pits;
mod plans;
mod playing;
mod pointing;
mod prompts;
mod quests;
mod racing;
mod results;
mod resuming;
mod retrying;
mod sharing;
mod slips;
mod storing;
mod surviving;
mod sweeping;
mod touching;
mod two_games;
mod wandering;
mod watching;

use std::time::Duration;

use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardInput, NativeKey};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use clap::Parser;
use tempfile::TempDir;
use upbeat_levels::Proven;

use crate::background::task_pools;
use crate::launch::{Options, set_up};
use crate::session::Session;
use crate::states::Screen;
use crate::store::{Disk, Storage, Store};
use crate::theme::{Painter, TouchMenu};

struct Game {
    app: App,
    folder: TempDir,
}

impl Game {
    fn new(arguments: &str) -> Self {
        Self::in_folder(TempDir::new().unwrap(), arguments)
    }

    fn in_folder(folder: TempDir, arguments: &str) -> Self {
        Self::with_storage(Disk, folder, arguments)
    }

    /// `@` in the arguments stands for the data folder.
    fn with_storage(storage: impl Storage + 'static, folder: TempDir, arguments: &str) -> Self {
        let words = format!("upbeat --data-dir @ {arguments}");
        let options = Options::parse_from(
            words.split_whitespace().map(|word| word.replace('@', &folder.path().to_string_lossy())),
        );
        let store = Store::on_this_machine(storage, options.data_dir.clone());
        Self::start(options, store, folder, |_| {})
    }

    fn start(options: Options, store: Store, folder: TempDir, prepare: impl FnOnce(&mut App)) -> Self {
        let mut app = App::new();
        app.add_plugins((
            MinimalPlugins.set(task_pools()),
            AssetPlugin::default(),
            TransformPlugin,
            WindowPlugin::default(),
        ))
        .add_plugins((bevy::input::InputPlugin, bevy::state::app::StatesPlugin))
        .init_asset::<Image>();
        prepare(&mut app);
        set_up(&mut app, options, store);
        app.finish();
        let mut game = Self { app, folder };
        game.set_frame_rate(60.0);
        game.frames(1);
        game
    }

    /// Quits, and starts again with the same data folder.
    fn restart(self, arguments: &str) -> Self {
        Self::in_folder(self.quit(), arguments)
    }

    /// Returns the data folder, once everything is saved.
    fn quit(mut self) -> TempDir {
        self.app.world_mut().write_message(AppExit::Success);
        self.app.update();
        self.folder
    }

    fn set_frame_rate(&mut self, rate: f64) {
        self.app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(1.0 / rate)));
    }

    /// Every frame of every test is checked for missing sprites, and for text that is cut off or overlaps.
    fn frames(&mut self, count: u32) -> &mut Self {
        for _ in 0..count {
            self.app.update();
            assert_eq!(self.get::<Painter>().faults(), [""; 0], "on {:?}", self.screen());
        }
        self
    }

    /// Runs frames until something is so, leaving background work time to finish.
    #[track_caller]
    fn until(&mut self, done: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..60_000 {
            if done(self) {
                return self;
            }
            self.frames(1);
            if self.screen() == Screen::Loading {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        panic!("it never happened; {:?} shows {:?}", self.screen(), self.texts());
    }

    #[track_caller]
    fn reach(&mut self, screen: Screen) -> &mut Self {
        self.until(|game| game.screen() == screen).frames(1)
    }

    fn get<R: Resource>(&self) -> &R {
        self.app.world().resource()
    }

    fn hero(&self) -> &crate::session::HeroStatus {
        self.get()
    }

    fn session(&self) -> &Session {
        self.get()
    }

    fn screen(&self) -> Screen {
        *self.get::<State<Screen>>().get()
    }

    fn texts(&self) -> Vec<&str> {
        self.get::<Painter>().texts().chain(self.get::<TouchMenu>().texts()).collect()
    }

    fn shows(&self, words: &str) -> bool {
        self.texts().join(" ").contains(words)
    }

    fn send(&mut self, key_code: KeyCode, logical_key: Key, down: bool) -> &mut Self {
        let state = if down { ButtonState::Pressed } else { ButtonState::Released };
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: Entity::PLACEHOLDER,
        });
        self
    }

    fn set(&mut self, key: KeyCode, down: bool) -> &mut Self {
        if self.get::<ButtonInput<KeyCode>>().pressed(key) == down {
            self
        } else {
            self.send(key, Key::Unidentified(NativeKey::Unidentified), down)
        }
    }

    fn tap(&mut self, key: KeyCode) -> &mut Self {
        self.set(key, true).frames(1).set(key, false).frames(2)
    }

    fn type_in(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            let key = Key::Character(character.to_string().into());
            self.send(KeyCode::F24, key.clone(), true).send(KeyCode::F24, key, false).frames(1);
        }
        self
    }

    /// Moves down the menu to the row with this label.
    #[track_caller]
    fn focus(&mut self, label: &str) -> &mut Self {
        for _ in 0..60 {
            if self.get::<crate::theme::Focus>().label.starts_with(label) {
                return self;
            }
            self.tap(KeyCode::ArrowDown);
        }
        panic!("no row is {label:?}; {:?} shows {:?}", self.screen(), self.texts());
    }

    #[track_caller]
    fn choose(&mut self, label: &str) -> &mut Self {
        self.focus(label).tap(KeyCode::Enter)
    }

    /// Starts over, and wins.
    fn win(&mut self) -> &mut Self {
        crate::session::start_over(self.app.world_mut());
        self.replay_proof()
    }

    /// From the start, wins the level by pressing the keys of its proof, one tick a frame.
    fn replay_proof(&mut self) -> &mut Self {
        self.replay_until(|_| false).reach(Screen::Result)
    }

    /// The same, up to the goal or until something is so.
    fn replay_until(&mut self, is_far_enough: impl Fn(&Self) -> bool) -> &mut Self {
        use KeyCode::*;
        let keys: Vec<Vec<_>> = match self.session().proven.as_ref().unwrap() {
            Proven::Platformer(proven) => {
                let keys = |i: upbeat_platformer::Input| {
                    let ways = [(ArrowLeft, i.left), (ArrowRight, i.right), (ArrowUp, i.up), (ArrowDown, i.down)];
                    [&ways[..], &[(KeyZ, i.jump), (KeyX, i.run), (KeyC, i.play)]].concat()
                };
                proven.proof().inputs().map(keys).collect()
            }
            Proven::Dungeon(proven) => proven.proof().inputs().map(dungeon_keys).collect(),
        };
        for tick in &keys {
            if is_far_enough(self) {
                break;
            }
            self.play_tick(tick);
        }
        self.let_go(&keys[0])
    }

    fn play_tick(&mut self, keys: &[(KeyCode, bool)]) {
        keys.iter().for_each(|&(key, down)| _ = self.set(key, down));
        // The rules wait while the view slides to the next room.
        let ticks = self.session().run.ticks;
        self.frames(1).until(|game| game.session().run.ticks > ticks || game.screen() != Screen::Playing);
    }

    fn let_go(&mut self, keys: &[(KeyCode, bool)]) -> &mut Self {
        keys.iter().for_each(|&(key, _)| _ = self.set(key, false));
        self
    }

    /// The seed and the M of the level in play.
    fn order(&self) -> (u64, f64) {
        self.session().document.order().map(|order| (order.seed(), order.m().get())).unwrap()
    }
}

fn dungeon_keys(input: upbeat_dungeon::Input) -> Vec<(KeyCode, bool)> {
    use KeyCode::*;
    vec![
        (ArrowLeft, input.left),
        (ArrowRight, input.right),
        (ArrowUp, input.up),
        (ArrowDown, input.down),
        (KeyZ, input.strike),
        (KeyX, input.dodge),
        (KeyC, input.card),
    ]
}
