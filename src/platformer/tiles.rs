//! The level's two tile maps, kept in step with what play has changed.

use std::ops::Range;

use bevy::platform::collections::HashSet;
use bevy::prelude::*;
use upbeat_pixels::palette::{BLUE, faded};
use upbeat_platformer::{Cell, Event, Level, Theme, Tile};

use super::tileset::{Look, Tilesets, behind, front, themed};
use super::weather::{self, Darkness};
use super::{APRON, Play, TILE, Veil, foot_of, pits, scenery, supports};
use crate::theme::{Depth, Layer, Painter, Picture, SpriteViews, TileLayer, scatter};

/// Columns are spawned this far ahead of the hero, so that a level of any width appears at once.
const SIGHT: i32 = 80;
/// Ticks for which a struck block hops, and how many pixels high.
const HOP: u32 = 10;
const HOP_HEIGHT: f32 = 5.0;
/// How strongly water tints what is in it, and the pixels at its top that its waves take.
const WATER_OPACITY: f32 = 0.16;
const WAVE: i32 = 4;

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
    if level.tile(x, y) == Tile::Latent && !play.veil.hides(Cell::new(x, y)) {
        return Some(Look::Frame("latent", play.state.is_unlocked.into()));
    }
    front(
        &continued(level, |x, y| play.veil.cover(Cell::new(x, y)).unwrap_or(play.stage.tile(&play.state, x, y))),
        level.is_pipe_left(x, y.min(level.height() - 1)),
        x,
        y,
    )
}

/// Indoors there is a back wall, in place of the sky.
fn look_behind(play: &Play, at: Cell) -> Option<Look> {
    let level = play.stage.level();
    let as_made = continued(level, |x, y| play.veil.cover(Cell::new(x, y)).unwrap_or(level.tile(x, y)));
    let is_indoors = play.veil.is_indoors(at) && !play.veil.hides(at) && !as_made(at.x, at.y).is_water();
    if is_indoors { Some(Look::Frame(".hollow", 0)) } else { behind(&as_made, at.x, at.y) }
}

impl Tiles {
    fn show(&mut self, commands: &mut Commands, play: &Play, tilesets: &Tilesets, at: Cell) {
        let tileset = tilesets.of(play.stage.level().theme);
        self.front.set(commands, tileset, IVec2::new(at.x, at.y), look(play, at));
        self.behind.set(commands, tileset, IVec2::new(at.x, at.y), look_behind(play, at));
    }

    fn extend(&mut self, commands: &mut Commands, play: &Play, tilesets: &Tilesets) {
        let (level, here) = (play.stage.level(), play.state.hero.body.feet().cell().x);
        let wanted =
            self.spawned.start.min((here - SIGHT).max(0))..self.spawned.end.max((here + SIGHT).min(level.width()));
        for x in (wanted.start..self.spawned.start).chain(self.spawned.end..wanted.end) {
            for y in 0..level.height() + APRON {
                self.show(commands, play, tilesets, Cell::new(x, y));
            }
        }
        self.spawned = wanted;
    }
}

pub fn follow_play(play: Res<Play>, mut tiles: ResMut<Tiles>, tilesets: Res<Tilesets>, mut commands: Commands) {
    tiles.extend(&mut commands, &play, &tilesets);
    let around = |at: &Cell| [-1, 0, 1].map(|x| [-1, 0, 1].map(|y| Cell::new(at.x + x, at.y + y)));
    for at in play.unveiled.iter().flat_map(around).flatten().collect::<HashSet<_>>() {
        tiles.show(&mut commands, &play, &tilesets, at);
    }
    let Tiles { front, changed, hopping, .. } = &mut *tiles;
    let mut show = |cell: Cell, look| {
        front.set(&mut commands, tilesets.of(play.stage.level().theme), IVec2::new(cell.x, cell.y), look)
    };
    for &event in &play.events {
        match event {
            Event::Struck(cell, prize) if prize.is_some() || play.stage.level().tile(cell.x, cell.y) == Tile::Brick => {
                hopping.push((cell, 0))
            }
            Event::Coin(_) | Event::Broke(_) | Event::Lifted(_) => {}
            Event::Restored(cell) => show(cell, look(&play, cell)),
            Event::Unlocked(_) => {
                let cells = play.stage.level().cells().filter(|cell| matches!(cell.1, Tile::Lock | Tile::Latent));
                cells.for_each(|(cell, _)| show(cell, look(&play, cell)));
            }
            _ => continue,
        }
        if let Event::Coin(cell) | Event::Broke(cell) | Event::Struck(cell, _) | Event::Lifted(Some(cell)) = event {
            changed.push(cell);
            show(cell, look(&play, cell).filter(|_| play.veil.hides(cell)));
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
pub fn draw(play: Res<Play>, mut painter: ResMut<Painter>, mut darkness: ResMut<Darkness>, fixed: Res<Time<Fixed>>) {
    let level = play.stage.level();
    draw_props(&mut painter, level, &play.veil, play.clock());
    scenery::paint_in_front(&mut painter, level, &play.veil);
    // Whatever is in water is seen through some.
    for at in cells_in_view(&painter, level).filter(|&at| level.tile(at.x, at.y).is_water() && !play.veil.hides(at)) {
        let dry = if level.tile(at.x, at.y - 1) == Tile::Air { WAVE } else { 0 };
        painter.on(Layer::World).rect(at.x * TILE, at.y * TILE + dry, TILE, TILE - dry, faded(BLUE, WATER_OPACITY));
    }
    weather::paint_night(&mut painter, darkness.follow(&play, 0.0), play.hero_at(fixed.overstep_fraction()));
}

pub(super) fn cells_in_view(painter: &Painter, level: &Level) -> impl Iterator<Item = Cell> + use<> {
    let first = (painter.origin / TILE).max(IVec2::ZERO);
    let last = ((painter.origin + painter.size) / TILE).min(IVec2::new(level.width(), level.height()) - 1);
    (first.x..=last.x).flat_map(move |x| (first.y..=last.y).map(move |y| Cell::new(x, y)))
}

/// Scenery; the depths of pits; supports; and trees, statues and the like, here and there on open ground.
pub fn draw_props(painter: &mut Painter, level: &Level, veil: &Veil, clock: u32) {
    /// No prop is wider or taller than so many cells.
    const LARGEST: i32 = 4;
    scenery::paint_behind(painter, level, veil, clock);
    pits::paint(painter, level);
    supports::paint(painter, level, veil);
    let (name, first, last) =
        (themed(level.theme, ".prop"), painter.origin / TILE, (painter.origin + painter.size) / TILE);
    let columns = (first.x - 2..last.x + 3).filter(|&x| x % 3 == 0 && scatter(x, 0).is_multiple_of(3));
    let floors = |x: i32| match level.rules.touch_goal {
        true => (first.y..=last.y + LARGEST).map(|y| Cell::new(x, y)).collect(),
        false => Vec::from_iter(level.standing_place(x)),
    };
    let is_by_a_sight = |at: Cell| level.scenery.sights.iter().any(|sight| sight.0.steps_to(at) <= LARGEST);
    for at @ Cell { x, y } in columns.flat_map(floors) {
        let open = |x: i32| level.tile(x, y + 1) == Tile::Ground && (y - 2..=y).all(|y| level.tile(x, y) == Tile::Air);
        if open(x)
            && !veil.is_indoors(Cell::new(x, y))
            && open(x + 1)
            && !(is_by_a_sight(at) || (level.scenery.is_indoors(at) && level.theme != Theme::Cave))
            && level.checkpoints().chain([level.goal]).all(|mark| (mark.x - x).abs() > 2)
            && level.devices_near(x - 1..=x + 2).next().is_none()
        {
            painter.on(Layer::Behind).sprite(&name, scatter(x, 1), foot_of(Cell::new(x, y)) + Vec2::X * 8.0);
        }
    }
}
