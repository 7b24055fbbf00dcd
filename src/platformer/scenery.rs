//! A level's scenery: the walls behind its indoor places, its sights, and the depth and dressing of its ground.

use bevy::prelude::*;
use upbeat_pixels::palette::{BLUSH, CLAY, CLOUD, INK, PINK, SAND, TAN, faded};
use upbeat_platformer::{Cell, Level, Sight, Tile};

use super::tiles::cells_in_view;
use super::tileset::themed;
use super::{TILE, Veil, foot_of};
use crate::theme::{Layer, Painter, scatter};

/// A back wall has so many plain frames, and then as many with a detail. One cell in so many has a detail.
const PLAIN_WALLS: u32 = 3;
const CELLS_FOR_A_DETAIL: u32 = 47;
/// At the mouth of a cave it ends in bands of so many pixels, each up to so many short of the last column's edge.
const MOUTH: (i32, u32) = (4, 12);
/// The pixels of sand on ground that is under water.
const SAND_DEPTH: i32 = 6;
/// How much darker ground is at each depth, in cells from the open.
const SHADES: [f32; 6] = [0.0, 0.0, 0.2, 0.36, 0.5, 0.6];
/// One cell in so many has something buried in it, something hanging from it, or weeds on it.
const CELLS_FOR_A_FIND: u32 = 17;
const CELLS_FOR_A_HANGING: u32 = 4;
const CELLS_FOR_WEEDS: u32 = 2;
/// A stratum runs through every so many rows, and steps up or down every so many columns.
const STRATA: (i32, i32) = (5, 9);
/// No sight reaches further than this from its feet.
const LARGEST_SIGHT: i32 = 7 * TILE;
/// The pixels of a post that marks a beat.
const BEAT_POST: IVec2 = IVec2::new(2, 20);
/// The pixels from the middle of its lamp to the rim.
const LAMP: i32 = 5;

/// What lies behind the tiles. `clock` is in ticks.
pub fn paint_behind(painter: &mut Painter, level: &Level, veil: &Veil, clock: u32) {
    let (wall, hanging) = (themed(level.theme, ".backwall"), themed(level.theme, ".hanging"));
    let view = IRect::from_corners(painter.origin, painter.origin + painter.size);
    let pixels = |&(first, last): &(Cell, Cell)| {
        IRect::new(first.x * TILE, first.y * TILE, (last.x + 1) * TILE, (last.y + 1) * TILE)
    };
    let near = view.inflate(TILE);
    let indoors: Vec<_> =
        level.scenery.indoors.iter().map(pixels).filter(|it| !it.intersect(near).is_empty()).collect();
    let is_ground = |at: Cell| veil.cover(at).unwrap_or(level.tile(at.x, at.y)) == Tile::Ground;
    let is_indoors = |at: Cell| indoors.iter().any(|area| area.contains(IVec2::new(at.x, at.y) * TILE + TILE / 2));
    let is_outdoors = |at: Cell| level.contains(at.x, at.y) && !is_indoors(at) && !is_ground(at);
    painter.on(Layer::Behind);
    for at in cells_in_view(painter, level).take_while(|_| !level.scenery.is_plain()) {
        let (corner, chance) = (IVec2::new(at.x, at.y) * TILE, scatter(at.x, at.y));
        // The corners of ground are rounded, and the wall shows there too.
        let is_buried = is_ground(at) && at.neighbours().into_iter().all(is_ground);
        if !is_buried && is_indoors(at) {
            let has_a_detail = chance.is_multiple_of(CELLS_FOR_A_DETAIL) && level.tile(at.x, at.y) == Tile::Air;
            let frame = scatter(at.y, at.x) % PLAIN_WALLS + if has_a_detail { PLAIN_WALLS } else { 0 };
            let [opens_left, opens_right] = [-1, 1].map(|on| is_outdoors(Cell::new(at.x + on, at.y)));
            let band = if opens_left || opens_right { MOUTH.0 } else { TILE };
            for top in (corner.y..corner.y + TILE).step_by(band as usize) {
                let short = |opens: bool| if opens { (scatter(at.x, top) % MOUTH.1) as i32 } else { 0 };
                let (left, right) = (corner.x + short(opens_left), corner.x + TILE - short(opens_right));
                let shown = IRect::new(left, top, right, top + band);
                let in_view = IRect::from_corners(shown.min - painter.origin, shown.max - painter.origin);
                painter.clipped(in_view, |painter| _ = painter.picture(&wall, frame, corner));
            }
        }
        let is_roomy = (0..4).all(|down| level.tile(at.x, at.y + down) == Tile::Air) && !veil.hides(at);
        if is_roomy && is_ground(Cell::new(at.x, at.y - 1)) && chance.is_multiple_of(CELLS_FOR_A_HANGING) {
            painter.picture(&hanging, scatter(at.y, at.x), corner);
        }
    }
    let is_in_view = |at: Cell| view.inflate(LARGEST_SIGHT).contains(foot_of(at).as_ivec2());
    for &(at, sight) in level.scenery.sights.iter().filter(|sight| is_in_view(sight.0)) {
        paint_sight(painter, sight, foot_of(at), (clock, level.tempo.ticks(1) as u32));
    }
}

fn paint_sight(painter: &mut Painter, sight: Sight, feet: Vec2, (clock, beat): (u32, u32)) {
    match sight {
        Sight::SignLeft | Sight::SignRight => _ = painter.sprite("signpost", 0, feet).mirror(sight == Sight::SignLeft),
        Sight::SignUp => _ = painter.sprite("signpost", 1, feet),
        Sight::SignDown => _ = painter.sprite("signpost", 2, feet),
        Sight::Guest => _ = painter.sprite("guest", 2 * clock / beat, feet),
        Sight::BeatPost => {
            let (top, is_on_the_beat) = (feet.as_ivec2() - BEAT_POST.with_x(1), clock % beat < beat / 4);
            painter.rect(top.x - 1, top.y, BEAT_POST.x + 2, BEAT_POST.y, INK);
            painter.rect(top.x, top.y, BEAT_POST.x, BEAT_POST.y, CLOUD);
            let (middle, fill) = (top + IVec2::X, if is_on_the_beat { BLUSH } else { PINK });
            for (reach, fill) in [(LAMP + i32::from(is_on_the_beat), INK), (LAMP - 1 + i32::from(is_on_the_beat), fill)]
            {
                for down in -reach..=reach {
                    let half = (3 * reach / 2 + 1 - down.abs()).min(reach);
                    painter.rect(middle.x - half, middle.y + down, 2 * half, 1, fill);
                }
            }
        }
        landmark => _ = painter.sprite(&format!("sight.{}", landmark.name()), 0, feet),
    }
}

/// For each cell of a rectangle, row after row: how many cells it is from the open, up to the deepest shade.
fn depths(area: IRect, is_ground: impl Fn(Cell) -> bool) -> Vec<usize> {
    let (width, deepest) = (area.width() as usize, SHADES.len() - 1);
    let cells = (area.min.y..area.max.y).flat_map(|y| (area.min.x..area.max.x).map(move |x| Cell::new(x, y)));
    let mut depths: Vec<_> = cells.map(|at| if is_ground(at) { deepest } else { 0 }).collect();
    for _ in 0..2 {
        for index in 0..depths.len() {
            let before = [(index % width > 0).then(|| index - 1), index.checked_sub(width)];
            depths[index] =
                before.into_iter().flatten().fold(depths[index], |depth, other| depth.min(depths[other] + 1));
        }
        depths.reverse();
    }
    depths
}

/// What lies over the tiles: ground darkens with depth and has things buried in it, and under water it has sand and weeds.
pub fn paint_in_front(painter: &mut Painter, level: &Level, veil: &Veil) {
    if level.scenery.is_plain() {
        return;
    }
    let (first, last) = (painter.origin.div_euclid(IVec2::splat(TILE)), (painter.origin + painter.size) / TILE + 1);
    let (shown, tile) = (
        IRect::from_corners(first, last),
        super::continued(level, |x, y| veil.cover(Cell::new(x, y)).unwrap_or(level.tile(x, y))),
    );
    let area = shown.inflate(SHADES.len() as i32);
    let depths = depths(area, |at| tile(at.x, at.y) == Tile::Ground && (at.y >= 0 || tile(at.x, 0) == Tile::Ground));
    let (buried, stratum) = (themed(level.theme, ".buried"), themed(level.theme, ".stratum"));
    painter.on(Layer::World);
    for y in shown.min.y.max(0)..shown.max.y {
        let row =
            &depths[((y - area.min.y) * area.width() + shown.min.x - area.min.x) as usize..][..shown.width() as usize];
        for (x, &depth) in (shown.min.x..).zip(row) {
            let (corner, chance) = (IVec2::new(x, y) * TILE, scatter(y, x));
            let bed = y + (scatter(x.div_euclid(STRATA.1), 0) % 2) as i32;
            if depth > 1 && chance.is_multiple_of(CELLS_FOR_A_FIND) {
                painter.picture(&buried, scatter(x, y), corner);
            } else if depth > 1 && bed % STRATA.0 == 0 {
                painter.picture(&stratum, chance, corner);
            } else if tile(x, y) == Tile::Water
                && tile(x, y + 1) == Tile::Ground
                && chance.is_multiple_of(CELLS_FOR_WEEDS)
            {
                painter.picture("seabed", scatter(x, y), corner).opacity(0.8);
            } else if tile(x, y) == Tile::Ground && tile(x, y - 1).is_water() {
                painter.rect(corner.x, corner.y, TILE, SAND_DEPTH, CLAY);
                painter.rect(corner.x, corner.y, TILE, SAND_DEPTH - 2, TAN);
                painter.rect(corner.x + (chance % 12) as i32, corner.y + 1, 3, 1, SAND);
            }
        }
        let mut x = shown.min.x;
        for run in row.chunk_by(|one, other| one == other) {
            if SHADES[run[0]] > 0.0 {
                painter.rect(x * TILE, y * TILE, run.len() as i32 * TILE, TILE, faded(INK, SHADES[run[0]]));
            }
            x += run.len() as i32;
        }
    }
}
