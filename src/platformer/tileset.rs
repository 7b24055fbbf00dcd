//! Which picture a tile gets, given its neighbours; and those pictures, put together from each theme's art.

use bevy::prelude::*;
use upbeat_pixels::Canvas;
use upbeat_pixels::palette::CLEAR;
use upbeat_platformer::{Cell, Theme, Tile};

use crate::theme::{Art, Joins, Painter, Tileset, scatter};

/// A picture in a tileset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// Ground, by which of its eight neighbours are ground too.
    Ground(Joins),
    /// One frame of a sprite; a name that begins with a dot is the theme's.
    Frame(&'static str, u8),
    /// Every frame of a sprite in turn.
    Animated(&'static str),
    /// The lower half of a stem, which shows under a ledge.
    StemTop(u8),
}

#[derive(Resource)]
pub struct Tilesets(Vec<Tileset<Look>>);

/// Each has four frames.
const ANIMATED: [&str; 8] =
    ["coin", "prize", ".water", ".surface", "current.left", "current.right", "current.up", "current.down"];

const FRAMED: [(&str, u8); 19] = [
    (".slope", 4),
    (".ladder", 2),
    (".vine", 3),
    (".rope", 5),
    (".spikes", 4),
    (".cracked", 1),
    (".hollow", 1),
    ("crate", 1),
    ("lock", 1),
    ("latent", 2),
    (".fill", 3),
    (".brick", 1),
    (".hard", 1),
    (".ledge", 4),
    (".stem", 4),
    (".decor", 6),
    ("spent", 1),
    ("pipe", 6),
    ("cannon", 3),
];

pub fn plugin(app: &mut App) {
    app.world_mut().resource_scope(|world, mut images: Mut<Assets<Image>>| {
        let art = &world.resource::<Painter>().art;
        let tilesets = Theme::ALL.iter().map(|&theme| Tileset::new(pictures(art, theme), &mut images)).collect();
        world.insert_resource(Tilesets(tilesets));
    });
}

impl Tilesets {
    pub fn of(&self, theme: Theme) -> &Tileset<Look> {
        &self.0[theme as usize]
    }
}

/// A sprite's full name.
pub fn themed(theme: Theme, name: &str) -> String {
    if name.starts_with('.') { format!("{theme}{name}") } else { name.to_owned() }
}

/// Left end, middle, right end, or single.
fn end(left_joins: bool, right_joins: bool) -> u8 {
    [[3, 0], [2, 1]][usize::from(left_joins)][usize::from(right_joins)]
}

/// The picture in front, in a cell. `is_pipe_left` is the level's own pairing of pipe tiles.
pub fn front(tile: &impl Fn(i32, i32) -> Tile, is_pipe_left: bool, x: i32, y: i32) -> Option<Look> {
    Some(match tile(x, y) {
        Tile::Air | Tile::Stem | Tile::HiddenCoin | Tile::HiddenShower | Tile::Water | Tile::FalseWall => return None,
        Tile::Ground if let Some(downhill) = tile(x, y - 1).downhill() => {
            Look::Frame(".slope", 2 + u8::from(downhill > 0))
        }
        Tile::Ground => {
            let joins = Joins::of(|across, down| joins_ground(tile(x + across, y + down), across, down));
            match scatter(x, y) % 21 {
                variant @ 0..3 if joins == Joins::ALL => Look::Frame(".fill", variant as u8),
                _ => Look::Ground(joins),
            }
        }
        Tile::SlopeUp => Look::Frame(".slope", 0),
        Tile::SlopeDown => Look::Frame(".slope", 1),
        Tile::CurrentLeft => Look::Animated("current.left"),
        Tile::CurrentRight => Look::Animated("current.right"),
        Tile::CurrentUp => Look::Animated("current.up"),
        Tile::CurrentDown => Look::Animated("current.down"),
        Tile::Ladder => Look::Frame(".ladder", (tile(x, y - 1) != Tile::Ladder).into()),
        Tile::Vine if tile(x, y + 1) != Tile::Vine && !tile(x, y + 1).is_floor() => Look::Frame(".vine", 2),
        Tile::Vine => Look::Frame(".vine", (scatter(x, y) % 2) as u8),
        Tile::Rope => Look::Frame(".rope", rope_frame(tile, x, y)),
        Tile::Spikes => Look::Frame(".spikes", spikes_frame(tile, x, y)),
        Tile::Cracked => Look::Frame(".cracked", 0),
        Tile::Key | Tile::Exit => return None,
        Tile::Lock => Look::Frame("lock", 0),
        Tile::Latent => Look::Frame("latent", 0),
        Tile::Crate => Look::Frame("crate", 0),
        Tile::Coin | Tile::SunkenCoin => Look::Animated("coin"),
        Tile::PrizeCoin | Tile::PrizePower => Look::Animated("prize"),
        Tile::Ledge => Look::Frame(".ledge", end(tile(x - 1, y) == Tile::Ledge, tile(x + 1, y) == Tile::Ledge)),
        Tile::Hard => Look::Frame(".hard", 0),
        Tile::Spent => Look::Frame("spent", 0),
        Tile::Brick | Tile::BrickCoin | Tile::BrickPower | Tile::BrickShower => Look::Frame(".brick", 0),
        Tile::Cannon => Look::Frame("cannon", 0),
        Tile::CannonPost => Look::Frame("cannon", if tile(x, y - 1) == Tile::Cannon { 1 } else { 2 }),
        Tile::Pipe | Tile::PlantPipe => {
            let body = u8::from(tile(x, y - 1).is_pipe());
            let narrow = is_pipe_left && !tile(x + 1, y).is_pipe();
            Look::Frame("pipe", if narrow { 4 + body } else { 2 * body + u8::from(!is_pipe_left) })
        }
    })
}

/// Whether ground runs on into a tile that is so far from it. Beside a slope it does only at the slope's high side.
/// Nothing grows on it under masonry.
fn joins_ground(tile: Tile, across: i32, down: i32) -> bool {
    tile == Tile::Ground
        || (tile == Tile::Hard && down < 0)
        || tile.downhill().is_some_and(|downhill| down < 0 || downhill == across)
}

fn rope_frame(tile: &impl Fn(i32, i32) -> Tile, x: i32, y: i32) -> u8 {
    const COLUMNS_BETWEEN_KNOTS: i32 = 3;
    let [left, right, above, below] = Cell::new(x, y).neighbours().map(|at| tile(at.x, at.y) == Tile::Rope);
    match (above, below) {
        _ if left || right => 3 + u8::from(left != right || x % COLUMNS_BETWEEN_KNOTS == 0),
        (false, _) => 1,
        (true, false) => 2,
        (true, true) => 0,
    }
}

/// They point away from what they are set in: up, right, down or left.
fn spikes_frame(tile: &impl Fn(i32, i32) -> Tile, x: i32, y: i32) -> u8 {
    let ways = [(0, -1), (1, 0), (0, 1), (-1, 0)];
    let is_open = |(across, down): (i32, i32)| !tile(x + across, y + down).is_solid();
    let is_rooted =
        |(across, down): (i32, i32)| !is_open((-across, -down)) && tile(x - across, y - down) != Tile::Spikes;
    let rooted = ways.iter().position(|&way| is_open(way) && is_rooted(way));
    rooted.or(ways.iter().position(|&way| is_open(way))).unwrap_or(0) as u8
}

/// Water fills its own cells, and goes on behind whatever stands in it.
fn water(tile: &impl Fn(i32, i32) -> Tile, x: i32, y: i32) -> Option<Look> {
    let is_wet = |x: i32, y: i32| tile(x, y).is_water();
    let is_at_the_top = |x: i32| !is_wet(x, y - 1) && !tile(x, y - 1).is_solid() && !is_wet(x, y - 2);
    let of = |x: i32| Look::Animated(if is_at_the_top(x) { ".surface" } else { ".water" });
    match tile(x, y) {
        Tile::Air => None,
        here if here.is_water() => Some(of(x)),
        _ if is_wet(x, y - 1) => Some(Look::Animated(".water")),
        _ => [x - 1, x + 1].into_iter().find(|&beside| is_wet(beside, y)).map(of),
    }
}

/// The scenery behind, in a cell.
pub fn behind(tile: &impl Fn(i32, i32) -> Tile, x: i32, y: i32) -> Option<Look> {
    // A stem goes on behind whatever interrupts it.
    let stem = |x: i32, y: i32| tile(x, y) == Tile::Stem || (tile(x, y) != Tile::Air && tile(x, y - 1) == Tile::Stem);
    let piece = |y: i32| end(stem(x - 1, y), stem(x + 1, y));
    match (tile(x, y), tile(x, y + 1)) {
        _ if let Some(water) = water(tile, x, y) => Some(water),
        (Tile::FalseWall, _) => Some(Look::Frame(".hollow", 0)),
        _ if stem(x, y) => Some(Look::Frame(".stem", piece(y))),
        (Tile::Ledge, Tile::Stem) => Some(Look::StemTop(piece(y + 1))),
        (Tile::Air, Tile::Ground) if scatter(x, y).is_multiple_of(4) => {
            Some(Look::Frame(".decor", (scatter(y, x) % 6) as u8))
        }
        _ => None,
    }
}

/// Every picture of a theme.
pub fn pictures(art: &Art, theme: Theme) -> Vec<(Look, Vec<Canvas>)> {
    let frame = |name: &str, index: u8| art.frame(&themed(theme, name), index).clone();
    let grounds = Joins::pictures(&frame(".ground", 0), &frame(".inner", 0))
        .into_iter()
        .map(|(joins, picture)| (Look::Ground(joins), vec![picture]));
    let framed = FRAMED.iter().flat_map(|&(name, count)| (0..count).map(move |index| (name, index)));
    let framed = framed.map(|(name, index)| (Look::Frame(name, index), vec![frame(name, index)]));
    let animated = ANIMATED.map(|name| (Look::Animated(name), (0..4).map(|index| frame(name, index)).collect()));
    let stem_tops = (0..4).map(|index| {
        let mut half = Canvas::filled(16, 16, CLEAR);
        half.draw(0, 6, &frame(".stem", index).part(0, 6, 16, 10));
        (Look::StemTop(index), vec![half])
    });
    grounds.chain(framed).chain(animated).chain(stem_tops).collect()
}
