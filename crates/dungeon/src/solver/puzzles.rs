//! Searches inside one room: ways round obstacles and over bridges, and pushes that solve a block puzzle.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use upbeat_evolve::Distances;

use crate::devices::RouteEffect;
use crate::tools::Pull;
use crate::{Cell, Device, Dungeon, Kind, Room, Side, Tile};

/// Arrangements of blocks to look at before giving up.
const BUDGET: usize = 30_000;

/// Steps to one cell from everywhere in a room, for each position of the bridges.
pub(crate) struct Field(Distances);

/// A block, and the way to push it.
pub(crate) type Push = (Cell, Side);

/// What the search over every push found.
pub(crate) struct Pushes {
    /// The fewest pushes that cover the plates.
    pub solution: Option<Vec<Push>>,
    /// Whether the hero could shut itself away from where it came in, or the search ran out.
    pub may_trap: bool,
}

fn place(room: &Room, cell: Cell, moon: bool) -> Option<usize> {
    room.index(cell).map(|index| 2 * index + usize::from(moon))
}

impl Field {
    /// `free` says which cells are clear of pots and blocks. With `toggles` off, every bridge is out.
    pub(crate) fn new(room: &Room, target: Cell, toggles: bool, free: impl Fn(Cell) -> bool) -> Self {
        Self::with_pulls(room, &[target], toggles, free, &[])
    }

    /// Steps to the nearest of some cells, where each pull of the grapple is one step.
    pub(crate) fn with_pulls(
        room: &Room,
        targets: &[Cell],
        toggles: bool,
        free: impl Fn(Cell) -> bool,
        pulls: &[Pull],
    ) -> Self {
        let (size, free) = (room.size(), &free);
        let source = 2 * (size.x * size.y) as usize;
        // The flood runs backwards from a source that stands for the target under either position of the bridges.
        let before = |at: usize| {
            let (cell, moon) = (Cell::new(at as i32 / 2 % size.x, at as i32 / 2 / size.x), at % 2 == 1);
            let was = moon != (toggles && room.tile(cell) == Tile::Toggle);
            let from = |other: Cell| {
                place(room, other, was).filter(|_| room.tile(other).bears(toggles.then_some(was)) && free(other))
            };
            let (beside, targets) =
                if at == source { ([None; 4], targets) } else { (cell.neighbours().map(from), &[][..]) };
            let targets = targets
                .iter()
                .flat_map(move |&target| [place(room, target, false), place(room, target, true).filter(|_| toggles)]);
            let pulled =
                pulls.iter().filter(move |pull| pull.2 == cell && free(cell)).map(move |pull| place(room, pull.0, was));
            beside.into_iter().chain(targets).chain(pulled).flatten()
        };
        Self(Distances::flood(source + 1, source, before))
    }

    pub(crate) fn steps(&self, room: &Room, from: Cell, moon: bool) -> Option<u32> {
        self.0.to(place(room, from, moon)?).map(|steps| steps - 1)
    }
}

/// Whether a cell is clear of the pots that a room begins with.
pub(crate) fn no_pot(room: &Room) -> impl Fn(Cell) -> bool {
    |cell| !room.things.iter().any(|thing| thing.at == cell && matches!(thing.kind, Kind::Pot { .. }))
}

/// A row of bits for each row of a room.
fn flood(floor: &[u64], blocks: &[Cell], from: Cell) -> Vec<u64> {
    let (mut open, mut reached) = (floor.to_vec(), vec![0; floor.len()]);
    blocks.iter().for_each(|block| open[block.y as usize] &= !(1 << block.x));
    reached[from.y as usize] = 1 << from.x;
    loop {
        let mut grew = false;
        for y in (1..floor.len() - 1).chain((1..floor.len() - 1).rev()) {
            let seeds = (reached[y] | reached[y] >> 1 | reached[y - 1] | reached[y + 1]) & open[y];
            // Adding carries a seed along its run of open cells.
            let row = seeds | (((open[y] + seeds) ^ open[y]) & open[y]);
            grew |= std::mem::replace(&mut reached[y], row) != row;
        }
        if !grew {
            return reached;
        }
    }
}

/// Searches a block puzzle from where the hero stands. Unless `exhaustive`, it stops at the first solution.
pub(crate) fn pushes(room: &Room, blocks: &[Cell], hero: Cell, exhaustive: bool) -> Pushes {
    let (mut floor, clear) = (vec![0_u64; room.size().y as usize], no_pot(room));
    room.cells()
        .filter(|&cell| room.tile(cell).bears(None) && clear(cell))
        .for_each(|cell| floor[cell.y as usize] |= 1 << cell.x);
    let plates = room.cells().filter(|&cell| room.tile(cell) == Tile::Plate).count();
    let has = |rows: &[u64], cell: Cell| room.index(cell).is_some() && rows[cell.y as usize] >> cell.x & 1 == 1;
    let mut found = Pushes { solution: None, may_trap: false };
    let (mut queue, mut seen) = (VecDeque::from([(blocks.to_vec(), hero, Vec::new())]), FxHashSet::default());
    while let Some((mut blocks, at, made)) = queue.pop_front() {
        blocks.sort_unstable();
        let reached = flood(&floor, &blocks, at);
        let corner = reached.iter().zip(0..).find(|(row, _)| **row != 0).map(|(row, y)| (row.trailing_zeros(), y));
        if !seen.insert((blocks.clone(), corner)) {
            continue;
        }
        found.may_trap |= !has(&reached, hero) || seen.len() > BUDGET;
        if blocks.len() >= plates && blocks.iter().all(|&block| room.tile(block) == Tile::Plate) {
            found.solution.get_or_insert(made);
            if exhaustive { continue } else { break }
        }
        for (index, side) in (0..blocks.len())
            .flat_map(|index| Side::ALL.map(|side| (index, side)))
            .filter(|_| seen.len() <= BUDGET / blocks.len().max(1))
        {
            let (block, beyond) = (blocks[index], blocks[index] + side.step());
            if has(&reached, block + side.opposite().step())
                && has(&floor, beyond)
                && room.tile(beyond).takes_blocks()
                && !blocks.contains(&beyond)
            {
                let mut moved = blocks.clone();
                moved[index] = beyond;
                queue.push_back((moved, block, [&made[..], &[(block, side)]].concat()));
            }
        }
    }
    found.may_trap |= seen.len() > BUDGET / blocks.len().max(1);
    found
}

/// Why a hero could be stuck in one of a dungeon's rooms, if it could.
pub(crate) fn flaw_in(dungeon: &Dungeon, index: usize) -> Option<&'static str> {
    let room = &dungeon.rooms()[index];
    let is_one_way = |doorway: &(usize, _)| dungeon.sealing(index, doorway.0).is_some_and(|(_, it)| !it.seal.breaks());
    let is_sealed_in = room.has(|tile| tile == Tile::Plate) && dungeon.doorways(index).iter().any(is_one_way);
    flaw(room, &dungeon.arrivals(index)).or(is_sealed_in.then_some("has blocks, and may have no way out to reset them"))
}

/// Why a hero who comes in by one of these cells could be stuck in the room, if it could.
pub(crate) fn flaw(room: &Room, arrivals: &[Cell]) -> Option<&'static str> {
    let first = *arrivals.first()?;
    let solved = Field::new(room, first, false, |cell| no_pot(room)(cell) && room.tile(cell) != Tile::Plate);
    let needed =
        room.things.iter().filter(|thing| !matches!(thing.kind, Kind::Pot { .. } | Kind::Block)).map(|thing| thing.at);
    let needed = needed.chain(room.devices.iter().filter(|device| device.fights()).map(Device::at));
    // The chart follows the grapple from post to post, but not in a fight, nor among chimes or blocks.
    let has_posts = room.devices.iter().any(|device| device.route_effect() == RouteEffect::Post);
    let is_charted =
        has_posts && !room.has_fight() && room.count(|kind| matches!(kind, Kind::Chime { .. } | Kind::Block)) == 0;
    if !is_charted && !needed.chain(arrivals.iter().copied()).all(|cell| solved.steps(room, cell, false).is_some()) {
        return Some("has a door or a thing that cannot be walked to");
    }
    let chimes = room.things.iter().filter(|thing| matches!(thing.kind, Kind::Chime { .. }));
    let order_exists = |order| room.count(|kind| kind == Kind::Chime { order }) == 1;
    if !(0..chimes.clone().count() as u8).all(order_exists) {
        return Some("has chimes that are not numbered from 0 in order");
    }
    // Every step, and every toggle, can be undone, so a chime that can be reached can also be left.
    let reaches = |target| {
        let field = Field::new(room, target, true, no_pot(room));
        arrivals.iter().all(|&from| field.steps(room, from, false).is_some())
    };
    if !chimes.map(|chime| chime.at).all(reaches) {
        return Some("has a chime that cannot be reached");
    }
    let blocks: Vec<_> = room.things.iter().filter(|thing| thing.kind == Kind::Block).map(|thing| thing.at).collect();
    if blocks.is_empty() && !room.has(|tile| tile == Tile::Plate) {
        return None;
    }
    let (unpushed, search) = (
        Field::new(room, first, false, |cell| no_pot(room)(cell) && !blocks.contains(&cell)),
        pushes(room, &blocks, first, true),
    );
    match search {
        Pushes { solution: None, .. } => Some("has a block puzzle with no solution"),
        _ if search.may_trap || arrivals.iter().any(|&from| unpushed.steps(room, from, false).is_none()) => {
            Some("has blocks that can shut the hero in")
        }
        _ => None,
    }
}
