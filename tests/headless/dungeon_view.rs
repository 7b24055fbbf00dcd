//! How a dungeon's room is drawn: the slide, the camera, and big monsters.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, PIXEL, Point, Tile};

use super::Game;
use super::plans::Row;
use crate::dungeon::{Block, Enemy, Hero, Pillar, Play, Thing};
use crate::loose::Loose;
use crate::states::Screen;
use crate::theme::Painter;

/// Pixels of a monster's top that may be in front of the wall behind it.
const HEAD: f32 = 8.0;

impl Game {
    /// The place in the level, and the z, of each sprite with a marker.
    fn sprites<C: Component>(&self) -> Vec<(Rect, f32)> {
        let mut query = self.app.world().try_query_filtered::<(&Sprite, &Transform), With<C>>();
        let sprites = query.iter_mut().flat_map(|query| query.iter(self.app.world()));
        let place =
            |sprite: &Sprite, at: Vec3| Rect::from_center_size(Vec2::new(at.x, -at.y), sprite.custom_size.unwrap());
        sprites.map(|(sprite, at)| (place(sprite, at.translation), at.translation.z)).collect()
    }

    /// Checks that no big monster stands over a wall, and that none hides the hero. Says whether one is at the hero.
    fn checks_big_monsters(&self) -> bool {
        let (hero, hero_z) = self.sprites::<Hero>()[0];
        let room = &self.get::<Play>().dungeon.rooms()[self.delve().room];
        let mut is_at_the_hero = false;
        for (place, z) in self.sprites::<Enemy>().into_iter().filter(|(place, _)| place.width() > 24.0) {
            // A blow squashes a sprite, which makes it a pixel wider each way.
            let base = Rect { min: place.min + Vec2::Y * HEAD, max: place.max }.inflate(-1.0);
            for cell in room.cells().filter(|&cell| room.tile(cell) == Tile::Wall) {
                let Cell { x, y } = room.origin + cell;
                let wall = IRect::new(16 * x, 16 * y, 16 * x + 16, 16 * y + 16).as_rect();
                assert!(base.intersect(wall).is_empty(), "{place:?} is over {wall:?}");
            }
            is_at_the_hero |= place.contains(hero.center());
            assert!(!place.contains(hero.center()) || hero_z > z, "{place:?} hides the hero");
        }
        is_at_the_hero
    }
}

#[test]
fn a_room_keeps_its_things_until_it_has_slid_away() {
    let row = Row::of(2, 9, 7).thing(0, 1, 1, "Pot(gold: 1)").thing(0, 7, 3, "Chest(Gold(5))").tile(0, 2, 1, 'O');
    let mut game = row.tile(0, 2, 5, 'x').thing(0, 2, 5, "Block").play();
    let counts = |game: &Game| [game.count::<Thing>(), game.count::<Pillar>(), game.count::<Block>()];
    assert_eq!(game.walk_into(1).count::<Loose>(), 5);
    // The third thing is the next room's exit.
    for _ in 0..19 {
        assert_eq!(counts(game.frames(1)), [3, 1, 1]);
    }
    assert_eq!(counts(game.arrive()), [1, 0, 0]);
}

#[test]
fn in_a_large_room_the_view_keeps_the_hero_still_at_any_frame_rate() {
    for rate in [50.0, 144.0] {
        let mut game = Row::of(1, 38, 26).play();
        game.set_frame_rate(rate);
        let in_view = |game: &Game| game.sprites::<Hero>()[0].0.min.as_ivec2() - game.get::<Painter>().origin;
        let first = in_view(&game);
        game.set(KeyCode::ArrowRight, true).set(KeyCode::ArrowDown, true);
        for _ in 0..40 {
            assert_eq!(in_view(game.frames(1)), first);
        }
    }
}

#[test]
fn the_boss_of_a_generated_dungeon_stands_on_the_floor_and_never_hides_the_hero() {
    let mut game = Game::new("--method rooms --seed 3 --m 6 --autoplay");
    game.reach(Screen::Playing).until(|game| game.delve().monsters().iter().any(|monster| monster.is_boss()));
    game.until(|game| {
        game.checks_big_monsters();
        game.app.should_exit().is_some()
    });
    assert_eq!(game.app.should_exit(), Some(AppExit::Success));
}

#[test]
fn a_boss_in_a_corner_or_by_an_inner_wall_does_not_hide_a_hero_who_is_behind_it() {
    for (x, y) in [(1, 1), (11, 1), (1, 9), (11, 9), (4, 5), (3, 4)] {
        let mut game = Row::of(1, 13, 11).tile(0, 4, 4, '#').thing(0, x, y, "Boss(might: 12)").play();
        let state = game.delve_mut();
        (state.hero.at, state.hero.ward) = (state.monsters()[0].at - Point { x: 0, y: PIXEL }, u16::MAX);
        let meetings = (0..400).filter(|_| game.frames(1).checks_big_monsters()).count();
        assert!(meetings > 0, "at x {x}, y {y}");
    }
}
