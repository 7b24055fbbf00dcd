//! The floors, pits and walls, laid on the tile map as each room is first entered, and again when a hidden door opens.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Room, Theme, Tile};
use upbeat_pixels::Canvas;
use upbeat_pixels::palette::{INK, faded};

use super::Play;
use crate::theme::{Art, Joins, Painter, TileLayer, Tileset, scatter};

/// Clockwise from the top.
const SIDES: [Cell; 4] = [Cell::new(0, -1), Cell::new(1, 0), Cell::new(0, 1), Cell::new(-1, 0)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// The top of a wall.
    Top(Joins),
    /// The front of a wall.
    Face(u8),
    /// A variant of floor, and whether a wall's shadow falls on it.
    Floor(u8, bool),
    Litter(u8),
    /// Whether it has an edge on each side, clockwise from the top.
    Pit([bool; 4]),
    Rink,
    Plate,
}

#[derive(Resource)]
pub struct Tilesets(Vec<Tileset<Look>>);

#[derive(Resource)]
pub struct Tiles {
    layer: TileLayer,
    /// For each room that is laid, the doorways that were still hidden then.
    laid: Vec<Option<Vec<Cell>>>,
}

pub fn plugin(app: &mut App) {
    app.world_mut().resource_scope(|world, mut images: Mut<Assets<Image>>| {
        let art = &world.resource::<Painter>().art;
        let tilesets = Theme::ALL.iter().map(|&theme| Tileset::new(pictures(art, theme), &mut images)).collect();
        world.insert_resource(Tilesets(tilesets));
    });
}

pub fn spawn(world: &mut World) {
    let dungeon = &world.resource::<Play>().dungeon;
    let (size, theme, laid) = (dungeon.extent(), dungeon.theme(), vec![None; dungeon.rooms().len()]);
    let layer = world.resource_scope(|world, tilesets: Mut<Tilesets>| {
        TileLayer::spawn(&mut world.commands(), &tilesets.0[theme as usize], IVec2::new(size.x, size.y), 0.0)
    });
    world.insert_resource(Tiles { layer, laid });
    world.flush();
}

pub fn lay(play: Res<Play>, mut tiles: ResMut<Tiles>, tilesets: Res<Tilesets>, mut commands: Commands) {
    let doorways = play.dungeon.doorways(play.state.room).iter();
    let hidden: Vec<_> = doorways.filter(|it| play.dungeon.is_hidden(&play.state, it.0)).map(|it| it.1).collect();
    if tiles.laid[play.state.room].replace(hidden.clone()).as_ref() != Some(&hidden) {
        let (room, tileset) = (play.room(), &tilesets.0[play.dungeon.theme() as usize]);
        let tile = |cell| if hidden.contains(&cell) { Tile::Wall } else { room.tile(cell) };
        for cell in room.cells() {
            let at = room.origin + cell;
            tiles.layer.set(&mut commands, tileset, IVec2::new(at.x, at.y), Some(look(room, tile, cell)));
        }
    }
}

/// Whether a cell shows the front of a wall: one with open floor below it.
pub fn is_face(room: &Room, tile: impl Fn(Cell) -> Tile + Copy, cell: Cell) -> bool {
    let below = cell + Cell::new(0, 1);
    tile(cell) == Tile::Wall && tile(below) != Tile::Wall && room.side_of(below).is_none()
}

pub fn look(room: &Room, tile: impl Fn(Cell) -> Tile + Copy, cell: Cell) -> Look {
    let (luck, above) = (scatter(room.origin.x + cell.x, room.origin.y + cell.y), tile(cell + Cell::new(0, -1)));
    let is_pit = |tile| matches!(tile, Tile::Pit | Tile::SunBridge | Tile::MoonBridge);
    match tile(cell) {
        Tile::Wall if is_face(room, tile, cell) => Look::Face([0, 0, 0, 1, 2][luck as usize % 5]),
        Tile::Wall => Look::Top(Joins::of(|x, y| {
            tile(cell + Cell::new(x, y)) == Tile::Wall && !is_face(room, tile, cell + Cell::new(x, y))
        })),
        pit if is_pit(pit) => Look::Pit(SIDES.map(|side| !is_pit(tile(cell + side)))),
        Tile::Rink => Look::Rink,
        Tile::Plate => Look::Plate,
        Tile::Floor if luck % 23 == 0 && above != Tile::Wall => Look::Litter((luck / 23 % 4) as u8),
        _ => Look::Floor(if luck % 9 == 0 { 3 } else { 0 } + (luck / 9 % 3) as u8, above == Tile::Wall),
    }
}

pub fn pictures(art: &Art, theme: Theme) -> Vec<(Look, Vec<Canvas>)> {
    let frame = |name: &str, index: u8| art.frame(&format!("{theme}.{name}"), index);
    let layered = |under: &Canvas, over: Option<&Canvas>| {
        let mut picture = under.clone();
        if let Some(over) = over {
            picture.draw(0, 0, over);
        }
        picture
    };
    let shadow = Canvas::filled(16, 4, faded(INK, 0.35));
    let tops = Joins::pictures(frame("ground", 0), frame("inner", 0))
        .into_iter()
        .map(|(joins, picture)| (Look::Top(joins), picture));
    let faces = (0..3).map(|index| (Look::Face(index), frame("face", index).clone()));
    let floors = (0..12)
        .map(|n| (Look::Floor(n / 2, n % 2 == 1), layered(frame("floor", n / 2), (n % 2 == 1).then_some(&shadow))));
    let litter = (0..4).map(|index| (Look::Litter(index), layered(frame("floor", 0), Some(frame("litter", index)))));
    let rink = [(Look::Rink, "rink"), (Look::Plate, "plate")]
        .map(|(look, name)| (look, layered(frame("floor", 0), Some(art.frame(name, 0)))));
    let pits = (0..1 << SIDES.len()).map(|bits| {
        let edges = std::array::from_fn(|side| bits >> side & 1 == 1);
        (Look::Pit(edges), (0..4).map(|index| pit(art, theme, edges, index)).collect())
    });
    tops.chain(faces)
        .chain(floors)
        .chain(litter)
        .chain(rink)
        .map(|(look, picture)| (look, vec![picture]))
        .chain(pits)
        .collect()
}

/// The far edge shows the face of the drop, and every edge has a pale rim.
fn pit(art: &Art, theme: Theme, edges: [bool; 4], index: u8) -> Canvas {
    let frame = |name: &str, index: u8| art.frame(&format!("{theme}.{name}"), index);
    let (mut picture, mut rim) = (frame("pit", index).clone(), frame("rim", 0).clone());
    if edges[0] {
        picture.draw(0, 0, frame("brink", 0));
    }
    for has_edge in edges {
        if has_edge {
            picture.draw(0, 0, &rim);
        }
        rim = rim.turned();
    }
    picture
}
