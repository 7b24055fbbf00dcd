//! Quests in the game: they are the menus' dungeons, their tool has a button, and all that they show has its art.

use bevy::prelude::*;
use upbeat_dungeon::Cell;
use upbeat_levels::Mode;

use super::Game;
use crate::dungeon::{Play, Thrown};
use crate::states::Screen;

/// A tool on a pedestal beside the start, and cracked stone and ivy in the walls.
fn workshop() -> Game {
    Game::playing_sample("dungeon-3.ron")
}

#[test]
fn the_tool_is_told_of_and_its_button_opens_the_way() {
    let mut game = workshop();
    game.set(KeyCode::ArrowRight, true).until(|game| game.get::<Play>().state.hero.at.cell() == Cell::new(7, 2));
    assert!(game.frames(20).shows("You have the bombs") && game.shows("and press V"));
    assert_eq!(game.get::<Play>().state.room, 0);
    game.tap(KeyCode::KeyV).frames(4);
    assert!(game.app.world_mut().query::<&Thrown>().iter(game.app.world()).any(|thrown| thrown.is_tool));
    game.reach(Screen::Result);
}

#[test]
fn the_map_shows_a_seal_but_no_hidden_door() {
    let mut game = workshop();
    assert!(game.tap(KeyCode::KeyM).frames(3).shows("Cracked stone") && !game.shows("Bar to lift"));
}

/// Every frame is checked for sprites that do not exist.
#[test]
fn a_quest_with_each_tool_and_boss_is_won() {
    assert_eq!(Mode::Dungeon.featured_method().name(), "quest");
    for seed in 0..3 {
        let mut game = Game::new(&format!("--method quest --seed {seed} --m 3 --rooms 10"));
        assert!(game.reach(Screen::Playing).session().document.dungeon().is_some_and(|it| it.rooms().len() < 13));
        game.win();
    }
}
