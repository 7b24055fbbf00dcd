//! The level's two tile maps, kept in step with what play has changed.

use std::ops::Range;

use bevy::prelude::*;
use upbeat_platformer::{Cell, Event, Level, Tile};

use super::tileset::{Look, Tilesets, behind, front, themed};
use super::{APRON, Play, foot_of, pits};
use crate::theme::{Depth, Layer, Painter, Picture, SpriteViews, TileLayer, scatter};

/// Columns are spawned this far ahead of the hero, so that a level of any width appears at once.
const SIGHT: i32 = 80;
/// Ticks for which a struck block hops, and how many pixels high.
const HOP: u32 = 10;
const HOP_HEIGHT: f32 = 5.0;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct HoppingBlock(Cell);

#[derive(Resource)]
pub struct Tiles {
    front: TileLayer,
    behind: TileLayer,
    spawned: Range<i32>,
    /// Cells that differ from the level as made, to put back after a death.
    changed: Vec<Cell>,
    /// Struck blocks, and for how many ticks each has hopped.
    hopping: Vec<(Cell, u32)>,
}

pub fn spawn(world: &mut World) {
    world.resource_scope(|world, play: Mut<Play>| {
        world.resource_scope(|world, tilesets: Mut<Tilesets>| {
            let (level, mut commands) = (play.stage.level(), world.commands());
            let mut layer = |z| {
                TileLayer::spawn(
                    &mut commands,
                    tilesets.of(level.theme),
                    IVec2::new(level.width(), level.height() + APRON),
                    z,
                )
            };
            let (front, behind, here) = (layer(0.0), layer(-1.0), play.state.hero.body.feet().cell().x);
            // A version that takes over in mid-play begins with some tiles taken.
            let is_changed = |&(at, tile): &(Cell, Tile)| play.stage.tile(&play.state, at.x, at.y) != tile;
            let is_under_way = play.state.tick > 0;
            let changed = level.cells().take_while(|_| is_under_way).filter(is_changed).map(|(at, _)| at).collect();
            let mut tiles = Tiles { front, behind, spawned: here..here, changed, hopping: Vec::new() };
            tiles.extend(&mut commands, &play, &tilesets);
            commands.insert_resource(tiles);
        });
    });
    world.flush();
}

/// The level as it is drawn: its edge tiles go on beyond it, so that no outline shows there.
pub fn continued(level: &Level, tile: impl Fn(i32, i32) -> Tile) -> impl Fn(i32, i32) -> Tile {
    move |x, y| match tile(x.clamp(0, level.width() - 1), y.clamp(0, level.height() - 1)) {
        Tile::Ledge | Tile::Coin if y >= level.height() => Tile::Air,
        Tile::Pipe | Tile::PlantPipe if y < 0 => Tile::Air,
        tile => tile,
    }
}

fn look(play: &Play, Cell { x, y }: Cell) -> Option<Look> {
    let level = play.stage.level();
    front(
        &continued(level, |x, y| play.stage.tile(&play.state, x, y)),
        level.is_pipe_left(x, y.min(level.height() - 1)),
        x,
        y,
    )
}

impl Tiles {
    fn extend(&mut self, commands: &mut Commands, play: &Play, tilesets: &Tilesets) {
        let (level, here) = (play.stage.level(), play.state.hero.body.feet().cell().x);
        let wanted =
            self.spawned.start.min((here - SIGHT).max(0))..self.spawned.end.max((here + SIGHT).min(level.width()));
        let (tileset, as_made) = (tilesets.of(level.theme), continued(level, |x, y| level.tile(x, y)));
        for x in (wanted.start..self.spawned.start).chain(self.spawned.end..wanted.end) {
            for y in 0..level.height() + APRON {
                self.front.set(commands, tileset, IVec2::new(x, y), look(play, Cell::new(x, y)));
                self.behind.set(commands, tileset, IVec2::new(x, y), behind(&as_made, x, y));
            }
        }
        self.spawned = wanted;
    }
}

pub fn follow_play(play: Res<Play>, mut tiles: ResMut<Tiles>, tilesets: Res<Tilesets>, mut commands: Commands) {
    tiles.extend(&mut commands, &play, &tilesets);
    let Tiles { front, changed, hopping, .. } = &mut *tiles;
    let mut show = |cell: Cell, look| {
        front.set(&mut commands, tilesets.of(play.stage.level().theme), IVec2::new(cell.x, cell.y), look)
    };
    for &event in &play.events {
        match event {
            Event::Struck(cell, prize) if prize.is_some() || play.stage.level().tile(cell.x, cell.y) == Tile::Brick => {
                hopping.push((cell, 0))
            }
            Event::Coin(_) | Event::Broke(_) => {}
            _ => continue,
        }
        if let Event::Coin(cell) | Event::Broke(cell) | Event::Struck(cell, _) = event {
            changed.push(cell);
            show(cell, None);
        }
    }
    hopping.iter_mut().for_each(|(_, ticks)| *ticks += 1);
    let landed = hopping.extract_if(.., |(_, ticks)| *ticks >= HOP).map(|(cell, _)| cell);
    let restored = changed.extract_if(.., |_| play.state.tick == 0);
    landed.chain(restored).for_each(|cell| show(cell, look(&play, cell)));
}

/// A struck block leaves the tile map while it hops.
pub fn show_hopping(play: Res<Play>, tiles: Res<Tiles>, mut blocks: SpriteViews<HoppingBlock>) {
    blocks.show(tiles.hopping.iter().filter_map(|&(cell, ticks)| {
        let Some(Look::Frame(name, frame)) = look(&play, cell) else { return None };
        let lift = HOP_HEIGHT * (ticks as f32 / HOP as f32 * std::f32::consts::PI).sin();
        let picture =
            Picture::new(themed(play.stage.level().theme, name), frame.into(), foot_of(cell) - Vec2::Y * lift);
        Some((HoppingBlock(cell), picture.at(Depth::Block)))
    }));
}

/// What is drawn with the tiles but is too large to be one.
pub fn draw(play: Res<Play>, mut painter: ResMut<Painter>) {
    draw_props(&mut painter, play.stage.level());
}

/// The depths of pits; and trees, statues and the like, here and there on open ground.
pub fn draw_props(painter: &mut Painter, level: &Level) {
    pits::paint(painter, level);
    let (name, first) = (themed(level.theme, ".prop"), painter.origin.x / 16 - 2);
    for x in (first..first + painter.size.x / 16 + 4).filter(|&x| x % 3 == 0 && scatter(x, 0).is_multiple_of(3)) {
        let Some(Cell { y, .. }) = level.standing_place(x) else { continue };
        let open = |x: i32| level.tile(x, y + 1) == Tile::Ground && (y - 2..=y).all(|y| level.tile(x, y) == Tile::Air);
        if open(x)
            && open(x + 1)
            && level.checkpoints().chain([level.goal]).all(|mark| (mark.x - x).abs() > 2)
            && level.devices_near(x - 1..=x + 2).next().is_none()
        {
            painter.on(Layer::Behind).sprite(&name, scatter(x, 1), foot_of(Cell::new(x, y)) + Vec2::X * 8.0);
        }
    }
}
