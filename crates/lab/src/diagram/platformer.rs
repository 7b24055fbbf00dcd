//! A platformer level from the side, with its proven route.

use upbeat_levels::{Proven, Verdict};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Canvas, font};
use upbeat_platformer::{Cell, Device, Level, Point, Sight, Species, TILE, Tile};

use super::Extras;

/// Pixels along a tile, unless the level is very wide.
const FULL_SIZE: i32 = 8;

pub fn draw(level: &Level, extras: &Extras) -> Canvas {
    // Very wide levels are drawn smaller, to keep the picture within reason.
    let size = (40_000 / level.width()).clamp(2, FULL_SIZE);
    let mut canvas = Canvas::filled(level.width() * size, level.height() * size, ICE);
    draw_scenery(&mut canvas, level, size);
    for (Cell { x, y }, tile) in level.cells() {
        let (left, top, half) = (x * size, y * size, size / 2);
        let mut block = |fill, edge| {
            canvas.rect(left, top, size, size, fill);
            canvas.frame(left, top, size, size, edge);
        };
        match tile {
            Tile::Air => {}
            Tile::Ground => block(CLAY, CLAY),
            Tile::Stem => block(CLOUD, CLOUD),
            Tile::Hard | Tile::Spent => block(SLATE, DUSK),
            Tile::Brick | Tile::BrickCoin | Tile::BrickPower | Tile::BrickShower => block(TAN, UMBER),
            Tile::PrizeCoin | Tile::PrizePower => block(GOLD, UMBER),
            Tile::HiddenCoin | Tile::HiddenShower => block(CLEAR, SLATE),
            Tile::Pipe | Tile::PlantPipe => block(TEAL, TEAL),
            Tile::Cannon => block(INK, RED),
            Tile::CannonPost => block(NIGHT, NIGHT),
            Tile::Ledge => canvas.rect(left, top, size, half, GREEN),
            Tile::Coin => {}
            _ => draw_ground(&mut canvas, tile, (left, top), size),
        }
        if tile.is_coin() {
            canvas.disc(left + half, top + half, size / 4, ORANGE);
        }
        if tile.prize().is_some_and(|prize| prize != upbeat_platformer::Prize::Coin) {
            canvas.disc(left + half, top + half, size / 4, VIOLET);
        }
        if level.has_plant(x, y) {
            canvas.rect(left + half, top - size, size, size, WINE);
        }
    }
    level.devices().iter().for_each(|device| draw_device(&mut canvas, device, size));
    if size == FULL_SIZE {
        name_devices(&mut canvas, level.devices());
    }
    for enemy in level.enemies() {
        let (x, y) = (enemy.at.x * size + size / 2, enemy.at.y * size + size / 2);
        if enemy.foe.winged {
            canvas.rect(x - size * 3 / 4, y - size / 2, size * 3 / 2, size / 4, WHITE);
        }
        let colour = match enemy.foe.species {
            Species::Walker => PLUM,
            Species::Shelled => BLUE,
            Species::Wary => RED,
            Species::Spiked => INK,
        };
        canvas.disc(x, y, size * 3 / 8, colour);
    }
    let checkpoints = level.checkpoints().map(|at| (at, "C"));
    for (at, letter) in [(level.start, "S"), (level.goal, "G")].into_iter().chain(checkpoints) {
        canvas.text(at.x * size + 1, (at.y + 1) * size - 8, letter, INK);
    }
    if let Some(Proven::Platformer(proven)) = extras.verdict.as_ref().and_then(Verdict::proven) {
        let place = |feet: Point| (feet.x / (TILE / size), (feet.y - TILE / 2) / (TILE / size));
        proven.path().windows(2).for_each(|pair| canvas.line(place(pair[0]), place(pair[1]), NAVY));
        for (one, feet) in proven.moves_made() {
            let (x, y) = place(feet);
            canvas.disc(x, y, size / 4, WINE);
            canvas.text(x + 2, y - FULL_SIZE - 1, &one.facts().name[..1].to_uppercase(), WINE);
        }
    }
    let moves: Vec<_> = level.rules.moves.iter().map(|one| one.facts().name).collect();
    if !moves.is_empty() {
        let words = format!("moves: {}", moves.join(", "));
        canvas.rect(0, 0, font::width(&words) + 4, FULL_SIZE + 4, WHITE);
        canvas.text(2, 2, &words, INK);
    }
    extras.mark_deaths(&mut canvas, size);
    canvas
}

/// A darker wall behind what is indoors, and an outline with a name for each landmark.
fn draw_scenery(canvas: &mut Canvas, level: &Level, size: i32) {
    /// About the columns and rows of a landmark.
    const LANDMARK: (i32, i32) = (5, 6);
    for &(first, last) in &level.scenery.indoors {
        canvas.rect(
            first.x * size,
            first.y * size,
            (last.x - first.x + 1) * size,
            (last.y - first.y + 1) * size,
            CLOUD,
        );
    }
    for &(at, sight) in level.scenery.sights.iter().filter(|(_, sight)| sight.is_a_landmark() || *sight == Sight::Guest)
    {
        let (left, top) = ((at.x - LANDMARK.0 / 2) * size, (at.y + 1 - LANDMARK.1) * size);
        canvas.frame(left, top, LANDMARK.0 * size, LANDMARK.1 * size, MIST);
        canvas.text(left + 2, top + 2, &sight.name(), SLATE);
    }
}

/// A tile that is not classic, by its top left corner.
fn draw_ground(canvas: &mut Canvas, tile: Tile, (left, top): (i32, i32), size: i32) {
    let (middle, last) = ((left + size / 2, top + size / 2), size - 1);
    match tile {
        Tile::SlopeUp => (0..size).for_each(|x| canvas.rect(left + x, top + last - x, 1, x + 1, CLAY)),
        Tile::SlopeDown => (0..size).for_each(|x| canvas.rect(left + x, top + x, 1, size - x, CLAY)),
        Tile::Spikes => (0..size).for_each(|y| canvas.rect(left + (last - y) / 2, top + y, y + 1, 1, RED)),
        Tile::Ladder => {
            canvas.frame(left + 1, top, size - 2, size / 2 + 1, UMBER);
            canvas.frame(left + 1, middle.1, size - 2, size / 2, UMBER);
        }
        Tile::Vine => {
            canvas.line((left, top), (left + last, top + last), GREEN);
            canvas.line((left + last, top), (left, top + last), GREEN);
        }
        Tile::Rope => canvas.disc(middle.0, middle.1, size / 4, UMBER),
        Tile::Cracked => {
            canvas.rect(left, top, size, size, MIST);
            canvas.line((left + last, top), (left, top + last), INK);
        }
        Tile::FalseWall => canvas.rect(left, top, size, size, SAND),
        Tile::Crate => {
            canvas.rect(left, top, size, size, VIOLET);
            canvas.frame(left, top, size, size, PLUM);
        }
        Tile::Lock => {
            canvas.rect(left, top, size, size, GOLD);
            canvas.disc(middle.0, middle.1, size / 4, PLUM);
        }
        Tile::Latent => canvas.frame(left, top, size, size / 2, VIOLET),
        Tile::Key | Tile::Exit => {
            canvas.disc(middle.0, middle.1, size * 3 / 4, GOLD);
            canvas.text(left + 1, top, if tile == Tile::Key { "K" } else { "E" }, INK);
        }
        _ => canvas.rect(left, top, size, size, SKY),
    }
    // A current is an arrowhead.
    if let Some((across, down)) = tile.flow().filter(|&flow| flow != (0, 0)) {
        let arm = size / 4;
        let tip = (middle.0 + across * arm / 2, middle.1 + down * arm / 2);
        for side in [-arm, arm] {
            canvas.line(tip, (tip.0 - across * arm + down * side, tip.1 - down * arm + across * side), WHITE);
        }
    }
}

/// A bar for each floor that it gives, and a line for its way between them. One that gives none is a dot, in a frame
/// if it can hurt.
fn draw_device(canvas: &mut Canvas, device: &Device, size: i32) {
    let (colour, stops) = (by_symbol(device.facts().colour).unwrap_or(INK), device.outline());
    if stops.is_empty() {
        canvas.disc(device.at().x * size + size / 2, device.at().y * size + size / 2, size / 2, colour);
    }
    if let Some((first, last)) = device.danger_zone() {
        canvas.frame(
            first.x * size,
            first.y * size,
            (last.x - first.x + 1) * size,
            (last.y - first.y + 1) * size,
            colour,
        );
    }
    let middle = |&(first, last): &(Cell, Cell)| ((first.x + last.x + 1) * size / 2, first.y * size);
    stops.windows(2).for_each(|pair| canvas.line(middle(&pair[0]), middle(&pair[1]), colour));
    for (first, last) in &stops {
        canvas.rect(first.x * size, first.y * size - size / 4, (last.x - first.x + 1) * size, size / 2, colour);
    }
}

/// Each device's name goes under it, unless that would run into the name before.
fn name_devices(canvas: &mut Canvas, devices: &[Device]) {
    let mut written_to = i32::MIN;
    for device in devices {
        let under = Cell::new(device.at().x, device.at().y + 1);
        let (name, (first, last)) = (device.facts().name, device.outline().first().copied().unwrap_or((under, under)));
        let left = (first.x + last.x + 1) * FULL_SIZE / 2 - font::width(name) / 2;
        if left > written_to {
            canvas.text(left, first.y * FULL_SIZE + FULL_SIZE / 2, name, INK);
            written_to = left + font::width(name);
        }
    }
}
