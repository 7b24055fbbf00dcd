//! The dungeon's map, in the panel and on its own screen.

use bevy::prelude::*;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::{BLUE, LIME, SLATE};

use super::Game;
use super::plans::Row;
use crate::dungeon::PANEL;
use crate::states::Screen;
use crate::theme::{Painter, Pane, SMALLEST_VIEW, colour};

/// Where the panel's map may be, in the smallest view.
const MINIMAP: IRect = IRect { min: IVec2::new(314, 102), max: IVec2::new(392, 216) };
/// The colours of the hero's dot, of the hero's room, and of the rooms visited.
const HERO: Rgba = LIME;
const HERE: Rgba = BLUE;
const VISITED: Rgba = SLATE;

impl Game {
    /// The patches of a colour that are in the panel.
    fn in_panel(&self, fill: Rgba) -> Vec<IRect> {
        let patches = self.get::<Painter>().quads(Pane::Front).filter(|quad| quad.tint == colour(fill).into());
        patches.map(|quad| quad.place.as_irect()).filter(|place| place.max.x > SMALLEST_VIEW.x - PANEL).collect()
    }

    /// The words of the legend.
    fn legend(&mut self) -> Vec<String> {
        self.app.insert_resource(crate::notices::Notices::default());
        self.tap(KeyCode::KeyM).reach(Screen::Map);
        let texts = self.texts().into_iter().skip_while(|&text| text != "You");
        let legend = texts.take_while(|text| !text.ends_with("back")).map(str::to_owned).collect();
        self.tap(KeyCode::KeyM).reach(Screen::Playing);
        legend
    }
}

#[test]
fn the_minimap_is_large_centred_and_the_same_whatever_is_unexplored() {
    let [short, long] = [2, 40].map(|rooms| Row::of(rooms, 19, 13).play());
    let ([here], beyond) = (&long.in_panel(HERE)[..], long.in_panel(VISITED)) else { panic!("no room is the hero's") };
    assert_eq!((short.in_panel(HERE), short.in_panel(VISITED)), (vec![*here], beyond.clone()));
    assert!(here.width() >= 30 && here.height() >= 20, "{here:?}");
    let all = beyond.iter().fold(*here, |all, patch| all.union(*patch));
    assert!(all.center().distance_squared(MINIMAP.center()) <= 2, "{all:?}");
}

#[test]
fn a_minimap_too_large_for_the_panel_scrolls_with_the_hero_and_is_clipped() {
    let mut game = Row::of(12, 19, 13).play();
    game.set(KeyCode::ArrowRight, true).until(|game| {
        for patch in [HERO, HERE, VISITED].into_iter().flat_map(|fill| game.in_panel(fill)) {
            assert_eq!(patch.intersect(MINIMAP), patch);
        }
        assert!(game.in_panel(HERE)[0].width() >= 26 && game.in_panel(HERO).len() == 1);
        game.delve().room == 10
    });
    assert!(game.in_panel(VISITED).iter().any(|patch| patch.min.x == MINIMAP.min.x));
}

#[test]
fn the_map_halts_play_and_goes_back_to_where_it_was_opened() {
    let mut game = Row::of(2, 9, 7).play();
    let ticks = game.tap(KeyCode::KeyM).reach(Screen::Map).session().run.ticks;
    assert_eq!(game.frames(30).session().run.ticks, ticks);
    assert_eq!(game.tap(KeyCode::Escape).screen(), Screen::Playing);
    assert_eq!(game.tap(KeyCode::Escape).choose("Dungeon map").screen(), Screen::Map);
    assert_eq!(game.tap(KeyCode::Escape).screen(), Screen::Paused);
    let pad = game.app.world_mut().spawn_empty().id();
    game.tap(KeyCode::Escape).plug(pad, true);
    assert!(game.push(pad, GamepadButton::LeftTrigger).shows("(B) back"));
    assert_eq!(game.push(pad, GamepadButton::East).screen(), Screen::Playing);
}

#[test]
fn the_platformer_has_no_map() {
    let mut game = Game::drawn("M--F XXXX");
    assert_eq!(game.tap(KeyCode::KeyM).screen(), Screen::Playing);
    assert!(!game.tap(KeyCode::Escape).shows("map"));
}

#[test]
fn the_legend_names_only_what_has_been_seen() {
    let row = Row::of(5, 9, 7).thing(0, 1, 1, "Chest(Potion)").stairs_after(0).purpose(1, "Altar");
    let row = row.thing(1, 4, 3, "Key").lock_after(1, "Key").lock_after(2, "Gate(1)").thing(3, 4, 3, "Boss(might: 1)");
    let mut game = row.play();
    assert_eq!(game.legend(), ["You", "This room", "Left behind", "Stairs"]);
    let further = ["You", "This room", "Visited", "Not entered", "Altar", "Locked door", "Left behind", "Stairs"];
    assert_eq!(game.walk_into(1).arrive().legend(), further);
    let legend = game.walk_into(2).arrive().legend().join(", ");
    assert_eq!(legend, "You, This room, Visited, Not entered, Door, Altar, Gate, Left behind, Boss, Stairs");
}

#[test]
fn a_map_too_large_for_the_screen_is_scrolled_by_the_player() {
    let mut game = Row::of(12, 38, 7).thing(0, 1, 1, "Key").play();
    game.walk_into(10).arrive().tap(KeyCode::KeyM).reach(Screen::Map);
    assert!(game.shows("scroll") && game.shows("You") && !game.shows("Left behind"));
    game.set(KeyCode::ArrowLeft, true).frames(120);
    assert!(game.shows("Left behind") && !game.shows("You"));
}
