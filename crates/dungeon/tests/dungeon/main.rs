//! The dungeon, tested through its public interface on rooms drawn as text.

mod devices;
mod easing;
mod fights;
mod generator;
mod graphs;
mod hints;
mod quests;
mod rules;
mod solver;
mod traps;

use upbeat_dungeon::*;

/// A room from rows of tiles, with things written over the floor: see `thing`.
fn room(drawing: &str) -> Room {
    let rows: Vec<_> = drawing.split_whitespace().collect();
    let under = |symbol: char| {
        if symbol == 'B' {
            ':'
        } else if thing(symbol).is_some() {
            '.'
        } else {
            symbol
        }
    };
    let tiles: Vec<String> = rows.iter().map(|row| row.chars().map(under).collect()).collect();
    let mut room: Room = ron::from_str(&format!("(purpose: Empty, origin: (x: 0, y: 0), tiles: {tiles:?})")).unwrap();
    for (y, row) in (0..).zip(rows) {
        room.things.extend(
            (0..).zip(row.chars()).filter_map(|(x, symbol)| Some(Thing { at: Cell::new(x, y), kind: thing(symbol)? })),
        );
    }
    room
}

fn thing(symbol: char) -> Option<Kind> {
    let monster = |species| Kind::Monster { species, elite: false };
    Some(match symbol {
        'C' => monster(Species::Chaser),
        'S' => monster(Species::Shooter),
        'R' => monster(Species::Charger),
        'F' => monster(Species::Flier),
        'G' => monster(Species::Guard),
        'M' => Kind::Boss { might: 6 },
        'B' => Kind::Block,
        'K' => Kind::Key,
        'W' => Kind::Switch { gate: 0 },
        'E' => Kind::Exit,
        'P' => Kind::Loot(Loot::Potion),
        'Z' => Kind::Loot(Loot::Card(Card::Blast)),
        'I' => Kind::Loot(Loot::Card(Card::Freeze)),
        'A' => Kind::Loot(Loot::Card(Card::Ward)),
        'V' => Kind::Ware { loot: Loot::Vessel, price: 3 },
        'U' => Kind::Pot { gold: 2 },
        'a'..='c' => Kind::Chime { order: symbol as u8 - b'a' },
        _ => return None,
    })
}

/// Rooms joined by doors, each of which takes the next free gap in its rooms' walls, in reading order.
fn dungeon(rooms: &[&str], doors: &[(usize, usize, Lock)]) -> Dungeon {
    let rooms: Vec<_> = rooms.iter().map(|drawing| room(drawing)).collect();
    let mut gaps: Vec<_> = rooms
        .iter()
        .map(|room| room.cells().filter(|&cell| room.side_of(cell).is_some() && room.tile(cell) == Tile::Floor))
        .collect();
    let doors = doors
        .iter()
        .map(|&(a, b, lock)| Door { ends: [a, b].map(|end| (end, gaps[end].next().unwrap())), lock })
        .collect();
    drop(gaps);
    Dungeon::new(Theme::Crypt, rooms, doors, None).unwrap()
}

/// The same dungeon with devices, each by its room, its cell, and its kind as a file has it.
fn fitted(plain: &Dungeon, devices: &[(usize, (i32, i32), &str)]) -> Result<Dungeon, String> {
    let mut rooms = plain.rooms().to_vec();
    for &(room, (x, y), kind) in devices {
        let device = ron::from_str(&format!("(at: (x: {x}, y: {y}), kind: {kind})"));
        rooms[room].devices.push(device.map_err(|error| error.to_string())?);
    }
    Dungeon::new(plain.theme(), rooms, plain.doors().to_vec(), None).map_err(|error| error.to_string())
}
