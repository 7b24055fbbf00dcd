//! What the camera shows, as shipped levels are won.

use bevy::prelude::*;
use upbeat_platformer::{PIXEL, Status, Tile};

use super::Game;
use crate::generation::SHIPPED;
use crate::states::Screen;
use crate::theme::Painter;

/// The pixels at the top of the view that the gauges take, and those along a tile.
const GAUGES: i32 = 33;
const TILE: i32 = 16;

/// One frame of play.
struct Framing {
    /// The pixels over the hero's head; and under its feet, if it stands.
    over: i32,
    under: Option<i32>,
    /// The share of the view that is ground under other ground.
    blank: f64,
    is_kicking: bool,
}

impl Framing {
    fn of(game: &Game) -> Self {
        let (play, painter, feet) = (game.platformer(), game.get::<Painter>(), game.hero().at.y);
        let (level, hero, view) = (play.stage.level(), play.state.hero, painter.size);
        let is_ground = |at: IVec2| level.tile(at.x, at.y.min(level.height() - 1)) == Tile::Ground;
        let pixels = (0..view.x).step_by(8).flat_map(|x| (0..view.y).step_by(4).map(move |y| IVec2::new(x, y)));
        let cells: Vec<_> = pixels.map(|pixel| (painter.origin + pixel).div_euclid(IVec2::splat(TILE))).collect();
        let blank = cells.iter().filter(|&&at| is_ground(at) && is_ground(at - IVec2::Y)).count();
        Self {
            over: feet - hero.height() / PIXEL - painter.origin.y,
            under: hero.grounded.then_some(painter.origin.y + view.y - feet),
            blank: blank as f64 / cells.len() as f64,
            is_kicking: game.hero().pose == "kick",
        }
    }
}

fn framings(title: &str) -> Vec<Framing> {
    let (_, text) = SHIPPED.into_iter().find(|level| level.0 == title).unwrap();
    let folder = tempfile::TempDir::new().unwrap();
    std::fs::write(folder.path().join("level.ron"), text).unwrap();
    let (mut game, mut framings) = (Game::in_folder(folder, "@/level.ron --autoplay"), Vec::new());
    game.reach(Screen::Playing);
    while game.frames(1).platformer().state.status == Status::Playing {
        framings.push(Framing::of(&game));
    }
    framings
}

#[test]
fn the_hero_is_never_under_the_gauges_and_never_lands_at_the_edge() {
    for title in ["Spring fever", "Fiddler's tower", "Drop the beat", "West by vine"] {
        let framings = framings(title);
        let least_over = framings.iter().map(|framing| framing.over).min().unwrap();
        let least_under = framings.iter().filter_map(|framing| framing.under).min().unwrap();
        assert!(least_over >= GAUGES && least_under >= 2 * TILE, "{title}: {least_over} over, {least_under} under");
    }
}

#[test]
fn little_of_the_view_is_blank_ground_on_the_way_or_in_a_boss_fight() {
    for title in ["Spring fever", "The big drum", "Pay the piper"] {
        let blanks: Vec<_> = framings(title).iter().map(|framing| framing.blank).collect();
        let mean = |blanks: &[f64]| blanks.iter().sum::<f64>() / blanks.len() as f64;
        let [whole, ending] = [&blanks[..], &blanks[blanks.len() - 600..]].map(mean);
        println!("{title}: {whole:.2} of the view is blank, and {ending:.2} in the last ten seconds");
        assert!(whole < 0.22 && ending < 0.22, "{title}");
    }
}

#[test]
fn the_view_looks_up_a_shaft_that_is_being_climbed() {
    let mut overs: Vec<_> = framings("Fiddler's tower").iter().filter(|it| it.is_kicking).map(|it| it.over).collect();
    overs.sort_unstable();
    assert!(overs[overs.len() / 2] >= 6 * TILE, "{}", overs[overs.len() / 2]);
}
