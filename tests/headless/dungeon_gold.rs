//! Gold in a dungeon: how it reaches the hero, and how it is spent.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Point, Status};

use super::Game;
use super::plans::Row;
use crate::dungeon::Play;
use crate::loose::Loose;
use crate::states::Screen;

const POTION: &str = "Potion: fills your hearts · 8 gold";
const VESSEL: &str = "Vessel: adds a heart · 25 gold";

/// The hero begins at x 9, y 6, with gold enough. A potion, which is of no use yet, and a vessel lie to the east.
fn at_an_altar() -> Game {
    let row = Row::of(1, 19, 13).thing(0, 13, 6, "Ware(loot: Potion, price: 8)");
    let mut game = row.thing(0, 15, 6, "Ware(loot: Vessel, price: 25)").play();
    game.delve_mut().gold = 30;
    game
}

impl Game {
    fn stand_at(&mut self, x: i32, y: i32) -> &mut Self {
        self.delve_mut().hero.at = Point::middle_of(Cell::new(x, y));
        self.frames(2)
    }
}

#[test]
fn the_nearest_ware_is_described_for_a_second_before_a_touch_buys_it() {
    let mut game = at_an_altar();
    assert!(!game.shows(POTION));
    game.set(KeyCode::ArrowRight, true).until(|game| game.shows(POTION)).until(|game| game.shows(VESSEL));
    for _ in 0..58 {
        assert!(game.frames(1).shows(VESSEL) && !game.shows(POTION) && game.delve().gold == 30);
    }
    assert_eq!(game.frames(5).delve().gold, 5);
    assert!(!game.shows(VESSEL));
}

#[test]
fn a_player_who_reads_and_turns_away_buys_nothing() {
    let mut game = at_an_altar();
    game.set(KeyCode::ArrowRight, true).until(|game| game.shows(VESSEL)).frames(30).set(KeyCode::ArrowRight, false);
    let ticks = game.session().run.ticks;
    assert_eq!(game.frames(120).delve().gold, 30);
    assert!(game.session().run.ticks > ticks + 100);
}

#[test]
fn a_hint_s_words_win_over_a_ware_s_until_it_is_about_to_be_bought() {
    let mut game = at_an_altar();
    game.app.world_mut().resource_mut::<crate::adaptation::Adaptation>().guide.ask();
    game.stand_at(14, 6).until(|game| game.get::<Play>().hint.is_some()).frames(90);
    assert!(game.shows("The way out is here") && !game.shows("gold"));
    game.set(KeyCode::ArrowRight, true).frames(30);
    assert!(game.shows(VESSEL) && game.delve().gold == 30);
}

#[test]
fn coins_fly_to_the_hero_over_pits_and_pillars() {
    let row = Row::of(1, 19, 13).thing(0, 9, 6, "Chest(Gold(12))");
    let mut game = (1..12).fold(row, |row, y| row.tile(0, 4, y, '~').tile(0, 5, y, 'O')).play();
    assert_eq!(game.stand_at(1, 6).count::<Loose>(), 12);
    assert_eq!(game.frames(90).delve().gold, 12);
}

#[test]
fn coins_wait_out_a_fight_however_long_it_is() {
    let row =
        Row::of(1, 19, 13).thing(0, 9, 7, "Pot(gold: 6)").thing(0, 1, 1, "Monster(species: Chaser, elite: false)");
    let mut game = row.play();
    game.delve_mut().frozen = u16::MAX;
    game.tap(KeyCode::KeyZ).stand_at(17, 11).frames(30 * 60);
    assert_eq!((game.count::<Loose>(), game.delve().gold), (6, 0));
    game.delve_mut().status = Status::Dead;
    assert_eq!(game.frames(60).delve().gold, 6);
}

#[test]
fn no_coin_is_lost_by_a_door_or_by_stairs() {
    for row in [Row::of(2, 9, 7), Row::of(2, 9, 7).stairs_after(0)] {
        let mut game = row.thing(0, 7, 3, "Chest(Gold(200))").thing(0, 7, 3, "Loot(Gold(100))").play();
        assert_eq!(game.walk_into(1).arrive().frames(2).delve().gold, 300);
    }
}

#[test]
fn coins_still_in_the_air_at_the_exit_count() {
    let mut game = Row::of(1, 9, 7).thing(0, 6, 3, "Chest(Gold(9))").thing(0, 7, 3, "Exit").play();
    assert_eq!(game.set(KeyCode::ArrowRight, true).reach(Screen::Result).session().run.loot, 9);
}
