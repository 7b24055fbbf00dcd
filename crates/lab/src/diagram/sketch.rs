//! A sketch with its safe areas and its exploration, beside the map grown from it.

use upbeat_dungeon::Cell;
use upbeat_dungeon::sketch::Sketch;
use upbeat_pixels::palette::*;
use upbeat_pixels::{Canvas, Rgba};

const SIDE: i32 = 240;
const AREAS: [Rgba; 10] = [PINK, SKY, LIME, GOLD, MINT, TAN, VIOLET, ORANGE, BLUSH, ICE];

pub fn draw(sketch: &Sketch, detailed: &Sketch) -> Canvas {
    let (owners, explored) = (sketch.safe_areas(), sketch.explored());
    let panels = [
        ("Safe areas", grid(sketch, |index| owners[index].map_or(WHITE, |owner| AREAS[owner % AREAS.len()]))),
        (
            "Explored before the second reference is found",
            grid(sketch, |index| if explored[index] { SKY } else { WHITE }),
        ),
        ("The detailed map", grid(detailed, |_| SAND)),
    ];
    let step = panels.iter().map(|panel| panel.1.width()).max().unwrap_or(0).max(SIDE) + 12;
    let mut canvas =
        Canvas::filled(3 * step + 12, panels.iter().map(|panel| panel.1.height()).max().unwrap_or(0) + 32, INK);
    for (index, (title, picture)) in (0..).zip(panels) {
        canvas.text(12 + index * step, 6, title, WHITE);
        canvas.draw(12 + index * step, 20, &picture);
    }
    canvas
}

fn grid(sketch: &Sketch, ground: impl Fn(usize) -> Rgba) -> Canvas {
    let (size, tile) = (sketch.size(), (SIDE / sketch.size().x.max(sketch.size().y)).max(2));
    let mut canvas = Canvas::filled(size.x * tile, size.y * tile, DUSK);
    let cells = || (0..size.x * size.y).map(|index| (index as usize, Cell::new(index % size.x, index / size.x)));
    for (index, cell) in cells().filter(|&(_, cell)| sketch.symbol(cell) != '#') {
        canvas.rect(cell.x * tile, cell.y * tile, tile, tile, ground(index));
    }
    for (_, cell) in cells().filter(|&(_, cell)| sketch.symbol(cell).is_alphabetic()) {
        let (x, y) = (cell.x * tile + tile / 2, cell.y * tile + tile / 2);
        canvas.disc(x, y, 6, INK);
        canvas.text(x - 2, y - 3, &sketch.symbol(cell).to_string(), WHITE);
    }
    canvas
}
