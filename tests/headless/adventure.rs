//! Adventures in the game: the menus' default, the camera in a tall level, notes, side rooms and bosses.

use bevy::prelude::*;
use upbeat_levels::{Document, Order};
use upbeat_platformer::{Method, Survey};

use super::Game;
use crate::platformer::Play;
use crate::states::Screen;
use crate::theme::Painter;

/// The view has had time to settle on a floor after so many frames.
const SETTLED: u32 = 12;

impl Game {
    fn view(&self) -> IRect {
        let painter = self.get::<Painter>();
        IRect::from_corners(painter.origin, painter.origin + painter.size)
    }

    /// Plays the proof that takes every note, which is the one that a file holds.
    fn playing_for_the_notes(seed: u64) -> Self {
        let order = Order::new(upbeat_levels::Mode::Platformer, seed, upbeat_evolve::Difficulty::nearest(6.0));
        let (folder, document): (_, Document) = (
            tempfile::TempDir::new().unwrap(),
            order.by_method(upbeat_levels::Mode::Platformer.journey_method()).make(&default()).unwrap().document,
        );
        document.save(&folder.path().join("level.ron")).unwrap();
        let mut game = Self::in_folder(folder, "@/level.ron --autoplay");
        game.reach(Screen::Playing);
        game
    }
}

#[test]
fn the_menu_and_the_flags_begin_with_an_expedition_and_the_journey_with_an_adventure() {
    let method =
        |order: Option<Order>| if let Some(Order::Platformer(request)) = order { Some(request.method) } else { None };
    let played = |game: &mut Game| method(game.reach(Screen::Playing).session().document.order());
    assert_eq!(played(Game::new("").choose("Quick level")), Some(Method::Expedition));
    assert_eq!(played(Game::new("").begin_journey().go_in()), Some(Method::Adventure));
    assert_eq!(played(&mut Game::new("--seed 1")), Some(Method::Expedition));
}

#[test]
fn the_view_shows_the_floors_ahead_of_a_hero_who_is_on_the_way() {
    let mut checked = 0;
    for seed in [1, 3, 4, 6] {
        let mut game = Game::new(&format!("--method adventure --seed {seed} --m 6 --autoplay"));
        let level = game.reach(Screen::Playing).get::<Play>().stage.level().clone();
        let (survey, mut standing) = (Survey::new(&level), 0);
        while game.frames(1).get::<Play>().state.status == upbeat_platformer::Status::Playing {
            let hero = game.get::<Play>().state.hero;
            let at = hero.body.feet().cell();
            standing = if hero.grounded && hero.body.vx >= 0 && at.y == survey.row(at.x) { standing + 1 } else { 0 };
            for x in (at.x..=at.x + 6).filter(|&x| standing >= SETTLED && level.tile(x, survey.row(x) + 1).is_floor()) {
                assert!(game.view().contains(IVec2::new(x, survey.row(x) + 1) * 16), "seed {seed}: {x} from {at:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn the_view_follows_through_a_pipe_and_frames_an_arena_and_the_notes_are_counted() {
    let (mut game, mut framed) = (Game::playing_for_the_notes(2), 0);
    while game.frames(1).get::<Play>().state.status == upbeat_platformer::Status::Playing {
        let (play, view) = (game.get::<Play>(), game.view());
        assert!(view.contains(game.hero().at - IVec2::Y) || game.hero().at.y < 16, "{}", game.hero().at);
        let is_framed =
            |arena: std::ops::RangeInclusive<i32>| view.min.x <= 16 * arena.start() && 16 * arena.end() < view.max.x;
        framed += u32::from(play.stage.arena(&play.state).is_some_and(is_framed));
    }
    assert!(framed > 200 && game.session().run.notes == (3, 3), "{framed}");
}

#[test]
fn the_result_tells_of_the_notes() {
    let mut game = Game::new("--method adventure --seed 999999 --m 10.5");
    assert!(game.reach(Screen::Playing).win().shows("Notes") && game.shows(" of 3"));
}
