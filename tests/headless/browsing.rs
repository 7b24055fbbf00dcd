//! The list of levels and its card.

use bevy::input::ButtonState;
use bevy::input::mouse::{MouseButtonInput, MouseScrollUnit, MouseWheel};
use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_import::Reading;
use upbeat_levels::{Document, Mode, Order};

use super::Game;
use crate::generation::SHIPPED;
use crate::states::Screen;
use crate::theme::{Focus, Painter};

const FLAT: &str = "------------\n-M--------F-\nXXXXXXXXXXXX\n";

impl Game {
    /// On the list of levels, with these files kept. The canvas is as low as it gets.
    fn browsing<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::create_dir(folder.path().join("levels")).unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join("levels").join(name), text).unwrap();
        }
        let mut game = Self::in_folder(folder, "");
        game.open_levels();
        game.app.world_mut().resource_mut::<Painter>().size = IVec2::new(400, 232);
        game
    }

    /// Goes from the title to the list of levels, and waits for the names in it.
    pub(super) fn open_levels(&mut self) -> &mut Self {
        self.choose("Levels and codes").until(|game| game.texts().len() > 5).await_names()
    }

    fn await_names(&mut self) -> &mut Self {
        self.until(|game| !game.texts().contains(&"…"))
    }

    fn row_in_focus(&self) -> &str {
        &self.get::<Focus>().label
    }

    fn hover_at(&mut self, x: f32, y: f32) -> &mut Self {
        let world = self.app.world_mut();
        world.query::<&mut Window>().single_mut(world).unwrap().set_cursor_position(Some(Vec2::new(x, y)));
        self.frames(2)
    }

    fn click_once(&mut self) -> &mut Self {
        for state in [ButtonState::Pressed, ButtonState::Released] {
            let input = MouseButtonInput { button: MouseButton::Left, state, window: Entity::PLACEHOLDER };
            self.app.world_mut().write_message(input);
            self.frames(1);
        }
        self
    }

    fn turn_wheel(&mut self, y: f32) -> &mut Self {
        let (unit, window) = (MouseScrollUnit::Line, Entity::PLACEHOLDER);
        self.app.world_mut().write_message(MouseWheel { unit, x: 0.0, y, window, phase: TouchPhase::Moved });
        self.frames(2)
    }
}

fn ron(document: &Document) -> String {
    document.written(upbeat_levels::Format::Ron).unwrap().0
}

#[test]
fn every_shipped_level_has_a_card_with_its_mode_and_its_difficulty() {
    let mut game = Game::browsing([]);
    for (name, text) in SHIPPED {
        let document = Reading::first(text, None).unwrap().document;
        let (m, mode) = (document.m(), document.mode().to_string());
        game.focus(name).until(|game| game.shows("Not won yet"));
        assert_eq!(game.texts().iter().filter(|&&text| text == name).count(), 2, "{name}");
        let difficulty = m.map(|m| format!("{} (M {m})", m.stop().unwrap_or_default()));
        assert!(game.shows(difficulty.as_deref().unwrap_or("Teaches")), "{:?}", game.texts());
        assert!(game.texts().iter().any(|text| text.to_lowercase() == mode));
    }
}

#[test]
fn the_second_dozen_shipped_are_adventures_and_quests_gentlest_first() {
    let orders = SHIPPED[12..24].iter().map(|(_, text)| Reading::first(text, None).unwrap().document.order().unwrap());
    let orders: Vec<_> = orders.collect();
    assert!(
        orders.is_sorted_by_key(Order::m)
            && orders.iter().all(|order| *order == order.clone().by_method(order.mode().journey_method()))
    );
    assert_eq!(orders.iter().filter(|order| order.mode() == Mode::Dungeon).count(), 4);
}

#[test]
fn a_level_kept_under_its_seed_is_shown_and_played_by_name_and_its_file_is_left_alone() {
    let made = Order::new(Mode::Platformer, 768_642, Difficulty::nearest(1.4)).make(&Progress::default()).unwrap();
    let (file, text, name) = ("platformer 768642 at M 1_4.ron", ron(&made.document), made.document.name().unwrap());
    let mut game = Game::browsing([(file, text.as_str())]);
    assert!(game.shows(&name) && game.shows("Gentle (M 1.4)") && !game.shows("768642"));
    assert_eq!(game.choose(&name).reach(Screen::Playing).session().document, made.document);
    assert_eq!(std::fs::read_to_string(game.folder.path().join("levels").join(file)).unwrap(), text);
}

#[test]
fn namesakes_are_told_apart() {
    let text = format!("Twin\n{FLAT}");
    let game = Game::browsing([("Twin.txt", text.as_str()), ("Twin (2).txt", text.as_str())]);
    assert!(game.texts().contains(&"Twin") && game.texts().contains(&"Twin (2)"));
}

#[test]
fn a_drawn_level_takes_its_file_s_name_and_the_coach_s_m() {
    let text = "--------------------\n-M---g--g--g------F-\nXXXXXXXXXXXXXX--XXXX\n";
    let m = Reading::first(text, None).unwrap().document.m_or_hardest_group();
    let mut game = Game::browsing([("mine.txt", text)]);
    assert!(m > Difficulty::MIN && game.shows(&format!(" (M {m})")));
    assert!(game.choose("mine").reach(Screen::Playing).shows("\"mine\""));
}

#[test]
fn a_damaged_file_says_why_and_is_not_played() {
    let long = format!("(format: \"{}\", version: 1, data: ())", "W".repeat(5000));
    let mut game = Game::browsing([("cut.ron", &SHIPPED[0].1[..500]), ("long.ron", &long), ("empty.txt", "")]);
    assert_eq!(game.texts().iter().filter(|&&text| text == "damaged").count(), 3);
    for (name, reason) in [("cut", "seems to be cut off"), ("long", "this is a"), ("empty", "the file is empty")] {
        assert!(game.choose(name).shows(reason) && game.screen() == Screen::Levels, "{:?}", game.texts());
    }
}

#[test]
fn hundreds_of_levels_are_reached_by_keys_wheel_and_scroll_bar() {
    let names: Vec<_> = (0..300).map(|number| format!("level {number}.txt")).collect();
    let mut game = Game::browsing(names.iter().map(|name| (name.as_str(), FLAT)));
    let listed = |game: &Game| -> Vec<String> {
        game.texts().into_iter().filter(|text| text.starts_with("level ")).map(str::to_owned).collect()
    };
    let first = listed(&game);
    assert_eq!(game.focus("Saved runs").tap(KeyCode::ArrowDown).row_in_focus(), first[0]);
    assert!(listed(game.tap(KeyCode::ArrowRight).await_names()).iter().all(|name| !first.contains(name)));
    assert_eq!(game.tap(KeyCode::ArrowLeft).row_in_focus(), first[0]);
    assert_eq!(listed(game.turn_wheel(-1.0))[0], first[3]);
    assert_eq!(listed(game.turn_wheel(9.0)), first);

    let last = SHIPPED[SHIPPED.len() - 1].0;
    assert!(game.hover_at(168.0, 228.0).click_once().shows(last));
    assert!(!game.hover_at(168.0, 25.0).click_once().shows(last));
    assert_eq!(game.hover_at(60.0, 200.0).hover_at(60.0, 75.0).row_in_focus(), first[1]);
    assert_eq!(game.click_once().reach(Screen::Playing).session().name(), first[1]);
}

#[test]
fn a_gamepad_reaches_the_last_level_and_the_list_comes_back_to_it() {
    let (mut game, last) = (Game::browsing([]), SHIPPED[SHIPPED.len() - 1].0);
    let pad = game.app.world_mut().spawn_empty().id();
    game.plug(pad, true).push(pad, GamepadButton::DPadUp).push(pad, GamepadButton::DPadUp);
    assert_eq!(game.push(pad, GamepadButton::South).reach(Screen::Playing).session().name(), last);
    game.app.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Levels);
    game.reach(Screen::Levels).until(|game| game.row_in_focus() == last);
}

#[test]
fn a_name_in_either_mode_s_display_is_in_quotation_marks() {
    for (_, text) in &SHIPPED[12..14] {
        for title in ["1:23", "300", &"long ".repeat(40)] {
            let document = Document { title: Some(title.to_owned()), ..Reading::first(text, None).unwrap().document };
            let folder = TempDir::new().unwrap();
            document.save(&folder.path().join("a.ron")).unwrap();
            let mut game = Game::in_folder(folder, "@/a.ron");
            let texts = game.reach(Screen::Playing).texts();
            let shown = texts.iter().find(|text| text.contains(&title[..3])).unwrap();
            assert!(shown.starts_with('"') && shown.ends_with('"'), "{shown}");
        }
    }
}
