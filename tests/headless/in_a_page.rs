//! The game as it is in a browser: with a page, a vault for its storage, and fingers.

use std::sync::{Arc, Mutex};

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_levels::{Document, Ghost, Mode};

use super::Game;
use crate::input::{Action, Controls, Device, Fingers};
use crate::launch::Options;
use crate::page::{Host, Page};
use crate::progress::Calendar;
use crate::session::Purpose;
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::vault::database::Database;
use crate::store::{Profile, Settings, Store};
use crate::theme::{Focus, Painter, TIGHTEST_VIEW};

const ADDRESS: &str = "https://example.org/upbeat/";
const CODE: &str = "11SW0-00787";

/// Notes what it is asked for.
#[derive(Default)]
pub(super) struct Notebook {
    copied: Mutex<String>,
    pub saved: Mutex<Vec<(String, String)>>,
    requests: Mutex<Vec<&'static str>>,
}

impl Host for Notebook {
    fn link(&self, query: &str) -> String {
        format!("{ADDRESS}?{query}")
    }

    fn copy(&self, text: &str) -> bool {
        *self.copied.lock().unwrap() = text.to_owned();
        true
    }

    fn ask_for_paste(&self) {
        self.requests.lock().unwrap().push("paste");
    }

    fn ask_for_typing(&self) {
        self.requests.lock().unwrap().push("typing");
    }

    fn pick_file(&self) {
        self.requests.lock().unwrap().push("file");
    }

    fn save_file(&self, name: &str, text: &str) {
        self.saved.lock().unwrap().push((name.to_owned(), text.to_owned()));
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

    fn fingers(&mut self) -> Mut<'_, Fingers> {
        self.app.world_mut().resource_mut()
    }

    /// Waits for a save that has been begun.
    fn saves(&mut self, vault: &Vault, words: &str) -> &mut Self {
        use crate::store::Storage;
        let has = |name| vault.read(std::path::Path::new(name)).is_ok_and(|text| text.contains(words));
        self.until(|_| has("data/profile.ron") || has("data/settings.ron"))
    }
}

#[test]
fn a_link_plays_its_level_and_sharing_gives_that_link_the_level_and_the_run() {
    let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[("code", CODE)]);
    game.reach(Screen::Playing).win().frames(240).choose("Share and keep").choose("Copy link");
    assert_eq!(*page.copied.lock().unwrap(), format!("{ADDRESS}?code={CODE}"));
    game.choose("Download this level").until(|game| !game.shows("no ghost")).choose("Save this run");
    game.until(|_| page.saved.lock().unwrap().len() == 2).focus("Back");
    let saved = page.saved.lock().unwrap();
    assert_eq!(Document::parse(&saved[0].1, None).unwrap().document, game.session().document);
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
        // A code gives the same level tomorrow too, but the dungeon has none.
        let query = day.order(mode).code().map_or("daily=dungeon".to_owned(), |code| format!("code={code}"));
        assert_eq!(*page.copied.lock().unwrap(), format!("{ADDRESS}?{query}"));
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
fn fingers_work_a_menu_and_the_hero_and_a_hidden_page_pauses() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[]);
    let (middle, zoom) = (TIGHTEST_VIEW.x as f32 / 2.0, game.get::<Painter>().zoom);
    let mut rows = (0..TIGHTEST_VIEW.y).map(|y| Vec2::new(middle, y as f32) * zoom);
    let row = rows.find(|&at| {
        game.fingers().moved_to = Some(at);
        game.frames(1).get::<Focus>().label == "Quick level"
    });
    assert_eq!((game.screen(), game.get::<Controls>().device), (Screen::Title, Device::Touch));
    *game.fingers() = Fingers { moved_to: row, is_tapped: true, ..default() };
    let start = game.reach(Screen::Playing).frames(30).session().hero;

    assert!(start.x - game.get::<Painter>().origin.x > 96, "the hero begins under a thumb");

    // A tap that is over within a frame still jumps.
    *game.fingers() = Fingers { down: vec![Action::Right], pressed: vec![Action::Right, Action::Jump], ..default() };
    let now = game.frames(6).session().hero;
    assert!(now.x > start.x && now.y < start.y, "{start} {now}");
    game.app.world_mut().write_message(bevy::window::WindowOccluded { window: Entity::PLACEHOLDER, occluded: true });
    assert!(game.reach(Screen::Paused).shows("(A) jump"));
}

#[test]
fn a_drag_scrolls_the_levels_and_a_tap_on_the_code_asks_for_a_keyboard() {
    let (mut game, page) = Game::in_a_page(&Vault::new(String::new()), &[]);
    let zoom = game.get::<Painter>().zoom;
    game.choose("Levels and codes").until(|game| game.shows("Up with the wind"));
    *game.fingers() = Fingers { moved_to: Some(Vec2::splat(100.0) * zoom), dragged: -130.0 * zoom, ..default() };
    assert!(!game.frames(3).shows("Up with the wind") && game.shows("Plumbing"), "{:?}", game.texts());

    let field = Vec2::new(TIGHTEST_VIEW.x as f32 / 2.0, 50.0) * zoom;
    *game.choose("Enter a code").fingers() = Fingers { moved_to: Some(field), is_tapped: true, ..default() };
    game.frames(1);
    assert_eq!(*page.requests.lock().unwrap(), ["typing"]);
}

#[test]
fn a_dungeons_panel_leaves_its_foot_to_the_thumbs() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[("code", "4QSW0-007C2")]);
    let is_under_thumbs = |game: &Game| {
        let corner = IRect::from_corners(TIGHTEST_VIEW - IVec2::splat(crate::dungeon::PANEL), TIGHTEST_VIEW);
        game.get::<Painter>().text_places().any(|place| !place.intersect(corner).is_empty())
    };
    assert!(is_under_thumbs(game.reach(Screen::Playing).frames(2)));
    game.fingers().pressed = vec![Action::Jump];
    assert!(!is_under_thumbs(game.frames(2)) && game.shows("0:00"));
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
