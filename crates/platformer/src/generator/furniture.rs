//! Harmless things that fill a rest. A theme names those that it uses in `character.rs`.

use super::composer::Composer;
use super::element::{Bank, Helper, Masonry, Shape};
use super::frame::BASE;
use crate::Tile;

pub(super) const BLOCK_ROW: Furniture = Furniture("block row", block_row);
pub(super) const STOREYS: Furniture = Furniture("storeys", storeys);
pub(super) const LONE_BLOCKS: Furniture = Furniture("lone blocks", lone_blocks);
pub(super) const HILLS: Furniture = Furniture("hills", hills);
pub(super) const PIPES: Furniture = Furniture("pipes", pipes);
pub(super) const PYRAMID: Furniture = Furniture("pyramid", pyramid);
pub(super) const COLUMNS: Furniture = Furniture("columns", columns);
pub(super) const RAMPART: Furniture = Furniture("rampart", rampart);
pub(super) const COINS: Furniture = Furniture("coins", coin_arc);
pub(super) const VAULT: Furniture = Furniture("vault", vault);
pub(super) const IMPEDIMENT: Furniture = Furniture("impediment", impediment);
pub(super) const MOUND: Furniture = Furniture("mound", mound);
pub(super) const SHELVES: Furniture = Furniture("shelves", shelves);

/// A kind of piece: its name, and what lays one.
#[derive(Clone, Copy)]
pub(super) struct Furniture(&'static str, fn(&mut Composer, Size));

/// About how large a piece should be.
#[derive(Clone, Copy)]
struct Size {
    width: i32,
    height: i32,
    /// Whether there is room overhead for a second storey.
    has_sky: bool,
}

impl Furniture {
    pub(super) fn lay(self, composer: &mut Composer) {
        let (width, height) = (composer.dice.range(3..=7), composer.dice.range(2..=4));
        let has_sky = composer.ground <= 4 && (composer.style.roof.is_none() || composer.ground == BASE);
        self.1(composer, Size { width, height, has_sky });
    }
}

impl PartialEq for Furniture {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

fn coins(count: i32, lift: i32) -> Shape {
    Shape::CoinArc { lift, count, bow: 0 }
}

/// Blocks within a jump of the ground. A row that is all prizes is kept short.
fn row(masonry: Masonry, width: i32) -> Shape {
    Shape::Blocks { width: if masonry == Masonry::Prizes { width / 2 + 1 } else { width }, lift: 4, masonry }
}

fn block_row(composer: &mut Composer, size: Size) {
    composer.lay(row(composer.style.masonry, size.width));
}

fn storeys(composer: &mut Composer, size @ Size { width, height, has_sky }: Size) {
    if !has_sky {
        return block_row(composer, size);
    }
    let shift = composer.dice.range(1..=3);
    composer.put(shift, Shape::Blocks { width, lift: 8, masonry: Masonry::Bricks });
    composer.put(shift + 1, coins(width - 2, 9));
    composer.put(0, row(composer.style.masonry, 3 + height % 2 * 2));
    composer.x += width + shift;
}

fn lone_blocks(composer: &mut Composer, Size { width, height, .. }: Size) {
    for _ in 0..height.min(3) {
        composer.lay(Shape::Block { lift: 4, tile: Tile::PrizeCoin });
        composer.x += 1 + width % 2;
    }
    composer.x -= 1;
}

fn hills(composer: &mut Composer, Size { width, height, has_sky }: Size) {
    let upper = has_sky && composer.dice.chance(0.6);
    if upper {
        composer.put(2, Shape::Hill { width, height: height + 3 });
    }
    composer.put(if upper { 3 } else { 1 }, coins(width - 2, height + if upper { 4 } else { 1 }));
    composer.lay(Shape::Hill { width, height });
    composer.x += if upper { 2 } else { 0 };
}

fn pipes(composer: &mut Composer, size: Size) {
    let height = size.height.min(3);
    composer.lay(Shape::Pipe { height, plant: false });
    if composer.dice.chance(0.5) {
        composer.x += composer.dice.range(2..=3);
        composer.put(0, coins(2, height + 3));
        composer.lay(Shape::Pipe { height: height + 1, plant: false });
    }
}

fn pyramid(composer: &mut Composer, Size { width, height, .. }: Size) {
    composer.lay(Shape::Staircase { height, rising: true, landing: width % 3 });
    composer.lay(Shape::Staircase { height: height - 1, rising: false, landing: 0 });
}

fn columns(composer: &mut Composer, size: Size) {
    for step in 1..=size.height {
        (1..=step.min(3)).for_each(|lift| composer.put(0, Shape::Block { lift, tile: Tile::Hard }));
        composer.x += 3;
    }
    composer.x -= 2;
}

/// A low wall of bricks, with battlements.
fn rampart(composer: &mut Composer, size: Size) {
    let (width, rows) = (size.width | 1, 1 + size.height / 2);
    for lift in 1..=rows {
        (0..width).for_each(|x| composer.put(x, Shape::Block { lift, tile: Tile::Brick }));
    }
    for x in 0..width {
        composer.put(x, Shape::Block { lift: rows + 1, tile: if x % 2 == 0 { Tile::Brick } else { Tile::Coin } });
    }
    composer.x += width;
}

fn coin_arc(composer: &mut Composer, Size { width, height, .. }: Size) {
    composer.lay(Shape::CoinArc { lift: 1 + height / 2, count: width, bow: width / 3 });
}

fn vault(composer: &mut Composer, Size { width, has_sky, .. }: Size) {
    for (x, lift) in [(0, 5), (width, 5), (0, 6), (width, 6)].into_iter().take(if has_sky { 4 } else { 2 }) {
        composer.put(x + 2, Shape::Block { lift, tile: Tile::Brick });
    }
    composer.put(3, coins(width - 1, 5));
    composer.lay(Shape::Blocks { width: width + 3, lift: 4, masonry: Masonry::Bricks });
}

fn impediment(composer: &mut Composer, size: Size) {
    if !size.has_sky {
        return mound(composer, size);
    }
    let (pipe, helper) = match composer.style.bank {
        Bank::Pipe => (true, composer.dice.pick(&[Helper::Pipe, Helper::Hill])),
        _ => (false, composer.dice.pick(&[Helper::Blocks, Helper::Hill])),
    };
    composer.lay(Shape::Impediment { pipe, helper });
}

fn mound(composer: &mut Composer, size @ Size { width, height, .. }: Size) {
    if !composer.style.has_relief {
        return shelves(composer, size);
    }
    composer.put(1, coins(width - 2, 2));
    composer.put(0, Shape::Steps { height: composer.ground + height / 2, steps: 1, tread: 1 });
    composer.x += width;
    composer.lay(Shape::Steps { height: composer.ground, steps: 1, tread: 1 });
}

fn shelves(composer: &mut Composer, Size { height, has_sky, .. }: Size) {
    for shelf in 0..if has_sky { 2 } else { 1 } {
        composer.put(0, coins(3, 4 + 3 * shelf));
        composer.lay(Shape::Blocks { width: 3 + height % 2, lift: 3 + 3 * shelf, masonry: Masonry::Plank });
    }
}
