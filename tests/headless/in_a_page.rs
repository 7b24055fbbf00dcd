//! The game as it is in a browser: with a page, and a vault for its storage.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_import::Reading;
use upbeat_levels::{Document, Mode};
use upbeat_runs::Ghost;

use super::Game;
use crate::bindings::Action;
use crate::input::Controls;
use crate::launch::Options;
use crate::page::{Host, LeftFullScreen, Page};
use crate::progress::Calendar;
use crate::session::Purpose;
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::vault::database::Database;
use crate::store::{Profile, Settings, Store};
use crate::theme::{Painter, TIGHTEST_VIEW};

const ADDRESS: &str = "https://example.org/upbeat/";
const CODE: &str = "11SW0-00787";

/// Notes what it is asked for.
#[derive(Default)]
pub(super) struct Notebook {
    copied: Mutex<String>,
    copy_outcome: Mutex<Option<bool>>,
    pub refuses_to_copy: AtomicBool,
    pub is_persistent: AtomicBool,
    pub saved: Mutex<Vec<(String, String)>>,
    requests: Mutex<Vec<&'static str>>,
}

impl Host for Notebook {
    fn link(&self, ending: &str) -> String {
        format!("{ADDRESS}{ending}")
    }

    fn copy(&self, text: &str) {
        *self.copied.lock().unwrap() = text.to_owned();
        *self.copy_outcome.lock().unwrap() = Some(!self.refuses_to_copy.load(Relaxed));
    }

    fn take_copy_outcome(&self) -> Option<bool> {
        self.copy_outcome.lock().unwrap().take()
    }

    fn is_storage_persistent(&self) -> bool {
        self.is_persistent.load(Relaxed)
    }

    fn ask_for_paste(&self) {
        self.requests.lock().unwrap().push("paste");
    }

    fn pick_file(&self) {
        self.requests.lock().unwrap().push("file");
    }

    fn save_file(&self, name: &str, text: &str) {
        self.saved.lock().unwrap().push((name.to_owned(), text.to_owned()));
    }
}

impl Notebook {
    pub fn copied_link(&self) -> String {
        let link = self.copied.lock().unwrap().clone();
        assert!(link.starts_with(&format!("{ADDRESS}#level=")), "{link}");
        link
    }

    fn linked_level(&self) -> Document {
        Reading::first(&self.copied_link(), None).unwrap().document
    }
}

impl Game {
    /// In the tightest view, so that every row that only a page has is known to fit.
    pub(super) fn in_a_page(vault: &Vault, link: &[(&str, &str)]) -> (Self, Arc<Notebook>) {
        let value = |name: &str| link.iter().find(|pair| pair.0 == name).map(|pair| pair.1.to_owned());
        let (options, notebook) = (Options::from_link(value).0, Arc::<Notebook>::default());
        let page = Page(notebook.clone());
        let prepare = |app: &mut App| _ = app.insert_resource(page);
        let mut game = Self::start(options, Store::in_a_browser(vault), TempDir::new().unwrap(), prepare);
        game.app.world_mut().resource_mut::<Painter>().size = TIGHTEST_VIEW;
        (game, notebook)
    }

    pub(super) fn drop_file(&mut self, path_buf: std::path::PathBuf) -> &mut Self {
        self.app.world_mut().write_message(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf });
        self.frames(3)
    }

    /// Lets the database answer, until the game says this.
    #[track_caller]
    pub(super) fn with_the_database(&mut self, database: &mut Database, words: &str) -> &mut Self {
        let database = std::cell::RefCell::new(database);
        self.until(|game| {
            database.borrow_mut().settle();
            game.shows(words)
        })
    }

    /// Waits for a save that has been begun.
    fn saves(&mut self, vault: &Vault, words: &str) -> &mut Self {
        use crate::store::Storage;
        let has = |name| vault.read(std::path::Path::new(name)).is_ok_and(|text| text.contains(words));
        self.until(|_| has("data/profile.ron") || has("data/settings.ron"))
    }
}

#[test]
fn a_link_plays_its_level_and_sharing_gives_a_link_the_level_and_the_run() {
    let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[("code", CODE)]);
    game.reach(Screen::Playing).win().frames(240).choose("Share and keep").choose("Copy link");
    assert_eq!(page.linked_level().fingerprint(), game.session().fingerprint);
    game.choose("Download this level").until(|game| !game.shows("no ghost")).choose("Save this run");
    game.until(|_| page.saved.lock().unwrap().len() == 2).focus("Back");
    let saved = page.saved.lock().unwrap();
    assert_eq!(Reading::first(&saved[0].1, None).unwrap().document, game.session().document);
    assert!(Ghost::parse(&saved[1].1).is_ok() && saved.iter().all(|file| file.0.ends_with(".ron")));
}

#[test]
fn the_daily_link_plays_todays_level_in_either_mode_and_that_has_a_link() {
    for (value, mode) in [("", Mode::Platformer), ("dungeon", Mode::Dungeon)] {
        let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[("daily", value)]);
        let Purpose::Daily(day) = game.reach(Screen::Playing).session().purpose else { panic!("it is no daily level") };
        let today = game.get::<Calendar>().today();
        assert!(day == today || Some(day) == today.yesterday());
        assert_eq!(game.session().document.order(), Some(day.order(mode)));
        game.tap(KeyCode::Escape).choose("Share and keep").choose("Copy link");
        assert_eq!(page.linked_level().fingerprint(), game.session().fingerprint);
    }
}

#[test]
fn a_pasted_link_gives_its_code_and_a_picked_file_is_played_or_refused_by_name() {
    let vault = Vault::new(String::new());
    let (mut game, page) = Game::in_a_page(&vault, &[]);
    assert!(!game.frames(2).shows("Quit"));
    game.choose("Levels and codes").choose("Open a file").choose("Enter a code").choose("Paste");
    assert_eq!(*page.requests.lock().unwrap(), ["file", "paste"]);
    game.app.world_mut().resource_mut::<Controls>().pasted = Some(format!(" {ADDRESS}?from=chat&code={CODE}#top\n"));
    assert!(game.frames(2).shows(CODE));
    game.app.world_mut().resource_mut::<Controls>().pasted = None;

    game.drop_file(vault.receive("empty.txt", b" ")).until(|game| game.shows("empty.txt: the file is empty"));
    game.drop_file(vault.receive("flat.txt", b"M----F\nXXXXXX")).reach(Screen::Playing);
    assert_eq!(game.session().name(), "flat");
    assert!(game.drop_file(vault.receive("other.txt", b"M-F\nXXX")).shows("Leave this level first"));
}

#[test]
fn leaving_the_full_screen_pauses() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[("code", CODE)]);
    game.reach(Screen::Playing).app.world_mut().write_message(LeftFullScreen);
    assert_eq!(game.frames(2).screen(), Screen::Paused);
}

#[test]
fn a_key_that_the_browser_keeps_cannot_be_bound_there() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[]);
    game.choose("Settings").choose("Controls").choose("Jump");
    for key in [KeyCode::ControlLeft, KeyCode::F5, KeyCode::F11, KeyCode::AltLeft, KeyCode::SuperRight] {
        assert!(
            game.tap(key).shows("The browser keeps that key") && game.get::<Settings>().bindings.are_the_defaults()
        );
    }
    assert_eq!(game.tap(KeyCode::KeyB).get::<Settings>().bindings.keys(Action::Jump), [KeyCode::KeyB]);
    let mut desktop = Game::new("");
    desktop.choose("Settings").choose("Controls").choose("Jump").tap(KeyCode::ControlLeft);
    assert_eq!(desktop.get::<Settings>().bindings.keys(Action::Jump), [KeyCode::ControlLeft]);
}

#[test]
fn a_friend_s_run_is_there_at_the_next_visit() {
    let mut database = Database::default();
    let vault = database.open_tab();
    let (mut game, _) = Game::in_a_page(&vault, &[]);
    let run = std::fs::read(super::formats::sample("ghost-1.ron")).unwrap();
    game.drop_file(vault.receive("theirs.ron", &run)).reach(Screen::Guest);
    game.with_the_database(&mut database, "This run is kept");
    let (mut game, _) = Game::in_a_page(&database.open_tab(), &[]);
    game.choose("Levels and codes").choose("Saved runs").until(|game| game.shows("A short walk"));
    game.choose("A short walk").reach(Screen::Guest);
}

#[test]
fn two_tabs_that_save_at_once_keep_both_their_journeys_and_both_their_settings() {
    let mut database = Database::default();
    let vaults = [database.open_tab(), database.open_tab()];
    let mut games = vaults.each_ref().map(|vault| Game::in_a_page(vault, &[]).0);
    for ((game, vault), (setting, words)) in
        games.iter_mut().zip(&vaults).zip([("Always run", "always_run: true"), ("Play log", "play_log: true")])
    {
        game.choose("Settings").choose(setting).saves(vault, words).tap(KeyCode::Escape);
        game.choose("Begin the journey").saves(vault, "seed");
    }
    database.settle();
    let has_both = |game: &Game| {
        let (profile, settings) = (game.get::<Profile>(), game.get::<Settings>());
        profile.journey_in(1).is_some() && profile.journey_in(2).is_some() && settings.always_run && settings.play_log
    };
    games.iter_mut().for_each(|game| _ = game.until(has_both));
    database.settle();
    assert!(has_both(&Game::in_a_page(&database.open_tab(), &[]).0));
}

#[test]
fn a_play_log_can_be_downloaded() {
    let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[]);
    game.choose("Settings").choose("Play log").choose("Download the last").until(|game| game.shows("No level"));
    game.tap(KeyCode::Escape).choose("Quick level").reach(Screen::Playing).frames(30);
    game.tap(KeyCode::Escape).choose("Quit to title").choose("Settings");
    game.until(|game| !game.get::<Store>().storage.list(&game.get::<Store>().logs_folder()).is_empty());
    game.choose("Download the last");
    assert!(page.saved.lock().unwrap()[0].1.contains("upbeat-log"));
}
