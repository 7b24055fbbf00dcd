//! "Watch it evolve", and the previews that it shows.

use bevy::prelude::*;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_import::Reading;
use upbeat_levels::{Content, Draft, Mode, Order};
use upbeat_platformer::{Level, Tile};

use super::Game;
use crate::generation::SHIPPED;
use crate::preview::{Mark, Preview};
use crate::states::Screen;
use crate::theme::{Layer, Painter, Pane, Quad};

const AREA: IRect = IRect { min: IVec2::new(8, 40), max: IVec2::new(392, 158) };

#[test]
fn each_kind_of_level_evolves_over_a_legend_and_ends_with_its_name() {
    let mut game = Game::new("");
    game.choose("Workshop").choose("Watch").focus("Evolve another");
    game.app.world_mut().resource_mut::<Painter>().size = IVec2::new(400, 232);
    game.set_frame_rate(10.0);
    for word in ["Ground", "Start", "Ground", "Ground", "Start", "Start"] {
        game.until(|game| game.shows("Generation"));
        assert!(game.shows(word) && game.shows("In view") && !game.shows("Ready"), "{:?}", game.texts());
        assert!(game.until(|game| game.shows("Ready: \"")).shows(word));
        game.tap(KeyCode::ArrowRight);
    }
    game.choose("Back").reach(Screen::Workshop);
}

/// What a quad covers. Previews turn things only by quarters.
fn as_turned(quad: &Quad) -> Rect {
    let (size, is_on_its_side) = (quad.place.size(), quad.turn.sin().abs() > 0.5);
    Rect::from_center_size(quad.place.center(), if is_on_its_side { size.yx() } else { size })
}

/// Paints a preview alone, and says whether it has any of the theme's own tiles.
fn shows_tiles(painter: &mut Painter, theme: impl ToString, paint: impl FnOnce(&mut Painter)) -> bool {
    painter.clear();
    paint(painter.on(Layer::Menu));
    assert_eq!(painter.faults(), [""; 0]);
    let is_inside = |place: Rect| AREA.as_rect().union(place) == AREA.as_rect();
    assert_eq!(painter.quads(Pane::Front).map(as_turned).find(|&place| !is_inside(place)), None);
    assert_eq!(painter.quads(Pane::Back).chain(painter.quads(Pane::World)).count(), 0);
    let (art, prefix) = (&painter.art, theme.to_string() + " ");
    let tiles = art.sheet.sprites().filter(|(name, _)| name.starts_with(&prefix));
    let mut tiles = tiles.filter_map(|(name, _)| art.half(art.frames(name)[0]));
    tiles.any(|tile| painter.quads(Pane::Front).any(|quad| quad.source == tile))
}

#[test]
fn every_part_of_every_shipped_level_is_drawn_in_its_theme_s_tiles_and_within_its_area() {
    let mut game = Game::new("");
    let mut painter = game.app.world_mut().resource_mut::<Painter>();
    for (name, text) in SHIPPED {
        let document = Reading::first(text, None).unwrap().document;
        let theme = match &document.content {
            Content::Platformer { level, .. } => level.theme.to_string(),
            Content::Dungeon { level, .. } => level.theme().to_string(),
        };
        for seconds in (0..80).step_by(2) {
            let preview = Preview { area: AREA, seconds: seconds as f32 };
            assert!(shows_tiles(&mut painter, &theme, |it| preview.level(it, &document)), "{name} at {seconds}");
        }
    }
}

#[test]
fn drafts_are_drawn_in_the_tiles_of_the_finished_level() {
    let mut game = Game::new("");
    let mut painter = game.app.world_mut().resource_mut::<Painter>();
    for (seed, mode) in (1..=4).zip(Mode::ALL.into_iter().cycle()) {
        let order = Order::new(mode, seed, Difficulty::nearest(4.0)).featured();
        let (made, bests) = order.make_watched(&Progress::default()).unwrap();
        for (seconds, generation_best) in bests.iter().enumerate() {
            let preview = Preview { area: AREA, seconds: seconds as f32 };
            assert!(match (&generation_best.draft, &made.document.content) {
                (Draft::Platformer(draft), Content::Platformer { level, .. }) =>
                    shows_tiles(&mut painter, level.theme, |it| _ = preview.platformer(it, draft, &[])),
                (Draft::Dungeon(draft), Content::Dungeon { level, .. }) =>
                    shows_tiles(&mut painter, level.theme(), |it| _ = preview.outline(it, draft, level.theme())),
                _ => false,
            });
        }
    }
}

#[test]
fn the_legend_of_a_quest_names_every_kind_of_room_on_one_line() {
    let mut game = Game::new("");
    let mut painter = game.app.world_mut().resource_mut::<Painter>();
    let quest = SHIPPED.iter().find(|level| level.0 == "The long vigil").unwrap().1;
    let Content::Dungeon { level, .. } = Reading::first(quest, None).unwrap().document.content else { panic!() };
    painter.clear();
    let legend = Preview { area: AREA, seconds: 0.0 }.dungeon(&mut painter, &level, Mark::of_room);
    legend.draw(&mut painter, AREA.min, AREA.width());
    let words = ["Start", "Boss", "Fight", "Puzzle", "Loot", "Quiet", "Door", "In view"];
    assert_eq!((painter.texts().collect::<Vec<_>>(), painter.faults()), (words.to_vec(), Vec::new()));
}

#[test]
fn a_level_of_any_size_is_drawn_within_its_area() {
    let mut game = Game::new("");
    let mut painter = game.app.world_mut().resource_mut::<Painter>();
    for (width, height) in [(2, 2), (2, 64), (20_000, 2), (20_000, 64)] {
        let mut level = Level::empty(width, height);
        level.fill(0..width, 1..height, Tile::Ground);
        for seconds in [0.0, 100.0, 1e6] {
            let preview = Preview { area: AREA, seconds };
            assert!(shows_tiles(&mut painter, level.theme, |it| _ = preview.platformer(it, &level, &[])));
        }
    }
}
