//! A dungeon from above, with its route, beside the graph of its mission.

use upbeat_dungeon::{Category, Cell, Dungeon, Kind, Lock, Mission, Node, Survey, Tile};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Canvas, Rgba, font};

use super::Extras;

/// Pixels between the mission's rows, and between its columns.
const SPACING: (i32, i32) = (44, 26);
/// Pixels between lines of text.
const LINE: i32 = 10;

pub fn draw(dungeon: &Dungeon, extras: &Extras) -> Canvas {
    let map = map(dungeon, extras);
    if extras.verdict.is_none() {
        return map;
    }
    let graph = graph(dungeon.mission());
    let mut canvas = Canvas::filled(map.width() + graph.width() + 12, map.height().max(graph.height()), INK);
    canvas.draw(0, 0, &graph);
    canvas.draw(graph.width() + 12, 0, &map);
    canvas
}

fn colour(node: Node) -> Rgba {
    match node.category() {
        Category::Neutral => CLOUD,
        Category::Reward => GOLD,
        Category::Fight => RED,
        Category::Puzzle => SKY,
    }
}

fn label(node: Node) -> &'static str {
    ["start", "end", "", "item", "potion", "card", "gold", "altar", "fight", "boss", "door", "bridge", "chest", "trap"]
        [node as usize]
}

fn map(dungeon: &Dungeon, extras: &Extras) -> Canvas {
    let extent = dungeon.extent();
    let size = (4000 / extent.x.max(extent.y)).clamp(1, if extras.verdict.is_some() { 5 } else { 2 });
    let mut canvas = Canvas::filled(extent.x * size, extent.y * size, INK);
    let middle = |room: usize, cell: Cell| {
        let at = dungeon.rooms()[room].origin + cell;
        (at.x * size + size / 2, at.y * size + size / 2)
    };
    for (index, room) in dungeon.rooms().iter().enumerate() {
        for cell in room.cells() {
            let fill = match room.tile(cell) {
                Tile::Floor => SLATE,
                Tile::Wall => NIGHT,
                Tile::Pit => NAVY,
                Tile::Pillar => DUSK,
                Tile::Rink => MIST,
                Tile::Plate | Tile::Toggle => MINT,
                Tile::SunBridge => TAN,
                Tile::MoonBridge => TEAL,
                Tile::Spikes(_) => UMBER,
            };
            canvas.rect((room.origin.x + cell.x) * size, (room.origin.y + cell.y) * size, size, size, fill);
        }
        for device in &room.devices {
            let colour = by_symbol(device.facts().colour).unwrap_or(INK);
            let plinths: Vec<_> = device.plinths().collect();
            for cell in device.cells() {
                let (x, y) = middle(index, cell);
                let side = if cell == device.at() || plinths.contains(&cell) { size } else { size / 2 };
                canvas.rect(x - side / 2, y - side / 2, side, side, colour);
            }
            if device.is_boss() {
                let (x, y) = middle(index, device.at());
                canvas.disc(x, y, size + 1, colour);
            }
        }
        for thing in &room.things {
            let (radius, fill) = match thing.kind {
                Kind::Monster { elite, .. } => (size / 2 + i32::from(elite), RED),
                Kind::Boss { .. } => (size + 1, RED),
                Kind::Pot { .. } => (size / 4, CLAY),
                Kind::Block | Kind::Chime { .. } => (size / 2, SKY),
                Kind::Key | Kind::Switch { .. } => (size / 2 + 1, if thing.kind == Kind::Key { LEMON } else { VIOLET }),
                Kind::Loot(_) | Kind::Chest(_) | Kind::Ware { .. } => (size / 2, GOLD),
                Kind::Exit => (size, WHITE),
            };
            let (x, y) = middle(index, thing.at);
            canvas.disc(x, y, radius, fill);
        }
    }
    for (index, door) in dungeon.doors().iter().enumerate() {
        let [from, to] = door.ends.map(|(room, cell)| middle(room, cell));
        if dungeon.is_stairs(index) {
            canvas.line(from, to, PINK);
        }
        if door.lock != Lock::None {
            [from, to].iter().for_each(|&(x, y)| {
                canvas.rect(
                    x - size,
                    y - size / 2 - 1,
                    2 * size + 1,
                    size + 2,
                    if door.lock == Lock::Key { LEMON } else { VIOLET },
                )
            });
        }
    }
    if extras.verdict.is_some() {
        let centre = |&room: &usize| middle(room, dungeon.rooms()[room].centre());
        let route: Vec<_> = Survey::new(dungeon).route().iter().map(centre).collect();
        route.windows(2).for_each(|pair| canvas.line(pair[0], pair[1], faded(LIME, 0.7)));
        for (index, room) in dungeon.rooms().iter().enumerate() {
            let (x, y) = (room.origin.x * size + 2, room.origin.y * size + 1);
            canvas.text(x, y, label(room.purpose), colour(room.purpose));
            (1..).zip(dungeon.finds(index)).for_each(|(line, find)| canvas.text(x, y + line * LINE, find, LEMON));
        }
        for (index, door) in dungeon.doors().iter().enumerate() {
            let (Some(name), (x, y)) = (dungeon.lock_name(index), middle(door.ends[0].0, door.ends[0].1)) else {
                continue;
            };
            let width = font::width(name);
            canvas.rect(x - width / 2 - 1, y + size, width + 2, LINE, INK);
            canvas.text(x - width / 2, y + size + 1, name, MINT);
        }
    }
    extras.mark_deaths(&mut canvas, size);
    canvas
}

/// One row for each step from the start; within a row, nodes keep the order of their parents.
fn graph(mission: &Mission) -> Canvas {
    let (depths, nodes) = (mission.depths(), mission.nodes());
    let depth = |node: usize| depths.to(node).unwrap_or(0) as i32;
    let (rows, mut across) = ((0..nodes.len()).map(depth).max().unwrap_or(0) + 1, vec![0; nodes.len()]);
    for row in 0..rows {
        let mut members: Vec<_> = (0..nodes.len()).filter(|&node| depth(node) == row).collect();
        let parent = |node: usize| {
            mission
                .edges()
                .iter()
                .flat_map(|&(a, b)| [(a, b), (b, a)])
                .find(|&(a, b)| a == node && depth(b) < row)
                .map(|(_, b)| across[b])
        };
        members.sort_by_key(|&node| parent(node));
        (0..)
            .zip(&members)
            .for_each(|(place, &node)| across[node] = (2 * place + 1 - members.len() as i32) * SPACING.0 / 2);
    }
    let half = across.iter().max().unwrap_or(&0) + SPACING.0 / 2;
    let place = |node: usize| (half + across[node], depth(node) * SPACING.1 + SPACING.1 / 2);
    let mut canvas = Canvas::filled(2 * half, rows * SPACING.1, INK);
    mission.edges().iter().for_each(|&(a, b)| canvas.line(place(a), place(b), MIST));
    for (index, &node) in nodes.iter().enumerate() {
        let ((x, y), width) = (place(index), font::width(label(node)));
        canvas.rect(x - width / 2 - 3, y - 6, width + 6, 13, colour(node));
        canvas.text(x - width / 2, y - 4, label(node), INK);
    }
    canvas
}
