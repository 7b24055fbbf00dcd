//! The tightest view, and where notices go in it. Every frame is checked for text that is cut off or overlaps.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_dungeon::Charm;

use super::Game;
use crate::notices::Notices;
use crate::states::Screen;
use crate::theme::{Painter, SMALLEST_VIEW, TIGHTEST_VIEW};

const NOTICES: [&str; 2] = [
    "Kept.",
    "A notice of two lines, such as one that tells of a file that could not be read, and of where it was set aside.",
];

impl Game {
    /// Shows a screen without going through the menus.
    pub(super) fn jump_to(&mut self, screen: Screen) -> &mut Self {
        self.app.world_mut().resource_mut::<NextState<Screen>>().set(screen);
        self.reach(screen)
    }

    fn in_the_tightest_view(arguments: &str) -> Self {
        let mut game = Self::new(arguments);
        game.app.world_mut().resource_mut::<Painter>().size = TIGHTEST_VIEW;
        game
    }

    fn notify(&mut self, message: &str) -> &mut Self {
        self.app.world_mut().resource_mut::<Notices>().replace(message);
        assert!(self.frames(2).shows(message));
        self
    }

    /// Gives each row of the menu the focus, so that its hint is shown.
    pub(super) fn visit_rows(&mut self) {
        (0..16).for_each(|_| _ = self.tap(KeyCode::ArrowDown));
    }
}

#[test]
fn the_menus_fit_the_tightest_view() {
    let mut game = Game::in_the_tightest_view("");
    game.visit_rows();
    for screen in [
        Screen::Levels,
        Screen::Code,
        Screen::Settings,
        Screen::Controls,
        Screen::Watch,
        Screen::Workshop,
        Screen::Slots,
        Screen::Daily,
        Screen::Runs,
    ] {
        game.jump_to(screen).visit_rows();
    }
    assert!(game.jump_to(Screen::Controls).choose("Pause").shows("leaves it as it is"));
}

#[test]
fn the_journey_s_screens_fit_the_tightest_view() {
    let mut game = Game::journey_at(Stop::new(4, Place::Second), |journey| {
        (journey.coins, journey.ticks, journey.charms) = (99_999, 9_999_999, Charm::ALL.to_vec());
    });
    game.app.world_mut().resource_mut::<Painter>().size = TIGHTEST_VIEW;
    for screen in [Screen::Camp, Screen::Shop, Screen::Collection, Screen::Slots] {
        game.jump_to(screen).visit_rows();
    }
    game.jump_to(Screen::Journey).go_in().tap(KeyCode::Escape).visit_rows();
    game.tap(KeyCode::Escape).win().frames(120).visit_rows();
    game.choose("Share").visit_rows();
}

#[test]
fn play_fits_the_tightest_view_and_a_notice_hides_no_hud_and_no_heading() {
    let dungeon = [(Screen::Paused, "Paused"), (Screen::Map, "Map")];
    for (method, screens) in [("adventure", &dungeon[..1]), ("quest", &dungeon[..])] {
        let mut game = Game::in_the_tightest_view(&format!("--method {method} --seed 4 --m 2"));
        let name = game.reach(Screen::Playing).frames(30).session().name();
        for notice in NOTICES {
            let texts = game.notify(notice).texts();
            assert!(texts.iter().any(|text| text.contains(&name)), "{texts:?}");
            assert!(texts.iter().filter(|text| **text == "0").count() >= 2, "{texts:?}");
        }
        if method == "quest" {
            game.jump_to(Screen::Map).jump_to(Screen::Playing);
        }
        game.app.world_mut().resource_mut::<Painter>().size = SMALLEST_VIEW;
        for &(screen, heading) in screens {
            game.jump_to(screen).visit_rows();
            for notice in NOTICES {
                assert_eq!(game.notify(notice).texts().first(), Some(&heading));
            }
        }
    }
}

#[test]
fn a_notice_keeps_off_the_hero_of_a_dungeon() {
    let mut game = super::plans::Row::of(1, 19, 13).play();
    for y in 1..12 {
        game.delve_mut().hero.at = upbeat_dungeon::Point::middle_of(upbeat_dungeon::Cell::new(9, y));
        let words = game.notify(NOTICES[0]).place_of_words(NOTICES[0]);
        let hero = game.hero().at - game.get::<Painter>().origin;
        assert!(!(hero.y - 20..hero.y + 6).contains(&words.y), "{hero} is under {words}");
    }
}
