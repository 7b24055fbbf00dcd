//! Which picture a tile gets, given its neighbours; and those pictures, put together from each theme's art.

use bevy::prelude::*;
use upbeat_pixels::palette::CLEAR;
use upbeat_pixels::{Canvas, Sheet};
use upbeat_platformer::{Theme, Tile};

use crate::theme::{Painter, Tileset};

/// A picture in a tileset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// Ground, by which of its eight neighbours are ground too: bits clockwise from the top.
    Ground(u8),
    /// One frame of a sprite; a name that begins with a dot is the theme's.
    Frame(&'static str, u8),
    /// Every frame of a sprite in turn.
    Animated(&'static str),
    /// The lower half of a stem, which shows under a ledge.
    StemTop(u8),
}

#[derive(Resource)]
pub struct Tilesets(Vec<Tileset<Look>>);

const AROUND: [(i32, i32); 8] = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];
const FRAMED: [(&str, u8); 9] = [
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
        let sheet = &world.resource::<Painter>().art.sheet;
        let tilesets = Theme::ALL.iter().map(|&theme| Tileset::new(pictures(sheet, theme), &mut images)).collect();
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

/// The same number for the same place, for scattering variety without a pattern.
pub fn scatter(x: i32, y: i32) -> u32 {
    let mixed = (x as u32).wrapping_mul(0x9e37_79b1) ^ (y as u32).wrapping_mul(0x85eb_ca6b);
    (mixed ^ mixed >> 15).wrapping_mul(0xc2b2_ae35) >> 12
}

/// Left end, middle, right end, or single.
fn end(left_joins: bool, right_joins: bool) -> u8 {
    [[3, 0], [2, 1]][usize::from(left_joins)][usize::from(right_joins)]
}

/// A corner neighbour matters only if both its sides are there, which leaves 47 shapes.
fn shape(mask: u8) -> u8 {
    mask & (0b0101_0101 | (mask.rotate_left(1) & mask.rotate_right(1)))
}

/// The picture in front, in a cell. `is_pipe_left` is the level's own pairing of pipe tiles.
pub fn front(tile: &impl Fn(i32, i32) -> Tile, is_pipe_left: bool, x: i32, y: i32) -> Option<Look> {
    Some(match tile(x, y) {
        Tile::Air | Tile::Stem | Tile::HiddenCoin | Tile::HiddenShower => return None,
        Tile::Ground => {
            let mask = (0..).zip(AROUND).fold(0, |mask, (bit, (across, down))| {
                mask | u8::from(tile(x + across, y + down) == Tile::Ground) << bit
            });
            match scatter(x, y) % 21 {
                variant @ 0..3 if mask == u8::MAX => Look::Frame(".fill", variant as u8),
                _ => Look::Ground(shape(mask)),
            }
        }
        Tile::Coin => Look::Animated("coin"),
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

/// The scenery behind, in a cell.
pub fn behind(tile: &impl Fn(i32, i32) -> Tile, x: i32, y: i32) -> Option<Look> {
    // A stem goes on behind whatever interrupts it.
    let stem = |x: i32, y: i32| tile(x, y) == Tile::Stem || (tile(x, y) != Tile::Air && tile(x, y - 1) == Tile::Stem);
    let piece = |y: i32| end(stem(x - 1, y), stem(x + 1, y));
    match (tile(x, y), tile(x, y + 1)) {
        _ if stem(x, y) => Some(Look::Frame(".stem", piece(y))),
        (Tile::Ledge, Tile::Stem) => Some(Look::StemTop(piece(y + 1))),
        (Tile::Air, Tile::Ground) if scatter(x, y) % 4 == 0 => Some(Look::Frame(".decor", (scatter(y, x) % 6) as u8)),
        _ => None,
    }
}

/// Every picture of a theme.
pub fn pictures(sheet: &Sheet, theme: Theme) -> Vec<(Look, Vec<Canvas>)> {
    let frame = |name: &str, index: u8| match sheet.frames(&themed(theme, name)).get(usize::from(index)) {
        Some(frame) => frame.clone(),
        None => panic!("the built-in art lacks frame {index} of {}", themed(theme, name)),
    };
    let (island, inner) = (frame(".ground", 0), frame(".inner", 0));
    let grounds = (0..=u8::MAX)
        .filter(|&mask| shape(mask) == mask)
        .map(|mask| (Look::Ground(mask), vec![ground(&island, &inner, mask)]));
    let framed = FRAMED.iter().flat_map(|&(name, count)| (0..count).map(move |index| (name, index)));
    let framed = framed.map(|(name, index)| (Look::Frame(name, index), vec![frame(name, index)]));
    let animated =
        ["coin", "prize"].map(|name| (Look::Animated(name), (0..4).map(|index| frame(name, index)).collect()));
    let stem_tops = (0..4).map(|index| {
        let mut half = Canvas::filled(16, 16, CLEAR);
        half.draw(0, 6, &frame(".stem", index).part(0, 6, 16, 10));
        (Look::StemTop(index), vec![half])
    });
    grounds.chain(framed).chain(animated).chain(stem_tops).collect()
}

/// Each quarter of a tile comes from the part of the island that has the same neighbours.
fn ground(island: &Canvas, inner: &Canvas, mask: u8) -> Canvas {
    let joins = |way: (i32, i32)| AROUND.iter().position(|&other| other == way).is_some_and(|bit| mask >> bit & 1 == 1);
    let mut tile = Canvas::filled(16, 16, CLEAR);
    for (across, down) in [(-1, -1), (1, -1), (-1, 1), (1, 1)] {
        let (x, y) = (4 + 4 * across, 4 + 4 * down);
        let third = |joined: bool, side: i32| if joined { 16 } else { 16 + 16 * side };
        let quarter = match (joins((across, 0)), joins((0, down))) {
            (true, true) if !joins((across, down)) => inner.part(x, y, 8, 8),
            (beside, above) => island.part(third(beside, across) + x, third(above, down) + y, 8, 8),
        };
        tile.draw(x, y, &quarter);
    }
    tile
}
