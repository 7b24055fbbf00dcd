//! A cave from a map sketch: each open tile is a chamber, with a way to every open tile beside it.

use upbeat_evolve::{GenerateError, Progress};

use super::Request;
use super::allotment::RouteBudget;
use super::furnish::FloorPlan;
use super::layout::{ROOM, doorway};
use super::missions::paced_fun;
use crate::challenge::{MODEL, impulses};
use crate::sketch::{Genre, Measure, Sketch, Sketcher};
use crate::{Cell, Door, Lock, Node, Room, Side};

const SIZE: Cell = Cell::new(6, 5);
const GENERATIONS: u32 = 70;
/// The paper's three patterns; their balances matter little to one player.
const OBJECTIVES: [(Measure, f64); 3] = [(Measure::Safety, 1.0), (Measure::Area, 1.0), (Measure::Exploration, 1.0)];

/// The chambers that can be reached, the entrance first, with what each is for; and the ways between them.
struct Chambers {
    cells: Vec<Cell>,
    purposes: Vec<Node>,
    ways: Vec<(usize, usize)>,
    exit: usize,
}

pub(super) fn evolve(request: &Request, progress: &Progress) -> Result<FloorPlan, GenerateError> {
    let target = request.target();
    // The sketch's own measures know nothing of M, so fun along the route is added; the odds are sharpened as for missions.
    let fitness = |sketch: &Sketch| {
        let chambers = Chambers::of(sketch);
        let allotment = RouteBudget::new(&chambers.purposes, &chambers.ways, chambers.exit, &target);
        let groups = MODEL.groups(
            &impulses(&allotment.route, |room| allotment.challenge[room]),
            allotment.route.len() as f64,
            &target,
        );
        libm::exp(4.0 * (sketch.merit(&OBJECTIVES) + paced_fun(&groups) + 0.1 * allotment.route.len() as f64))
    };
    let sketches = Sketcher { genre: Genre::Dungeon, size: SIZE, fitness }.run(GENERATIONS, request.seed, progress)?;
    let Chambers { cells, purposes, ways, exit } =
        Chambers::of(sketches.first().ok_or_else(|| GenerateError::Unmet(vec!["a joined sketch".to_owned()]))?);
    let rooms = cells
        .iter()
        .zip(purposes)
        .map(|(cell, purpose)| Room::bare(purpose, None, Cell::new(cell.x * ROOM.x, cell.y * ROOM.y), ROOM))
        .collect();
    let door = |&(a, b): &(usize, usize)| {
        let side = if cells[a].y == cells[b].y { Side::East } else { Side::South };
        Door { ends: [(a, doorway(side, 0)), (b, doorway(side.opposite(), 0))], lock: Lock::None }
    };
    Ok(FloorPlan {
        rooms,
        doors: ways.iter().map(door).collect(),
        end: exit,
        mission: None,
        staffed: false,
        has_own_locks: false,
    })
}

impl Chambers {
    fn of(sketch: &Sketch) -> Self {
        let exits = sketch.places(b"X");
        let flood = sketch.flood(exits[0]);
        let mut places: Vec<_> = (0..(SIZE.x * SIZE.y) as usize).filter(|&place| flood.to(place).is_some()).collect();
        places.sort_by_key(|&place| flood.to(place));
        let mut treasures =
            [Node::Treasure, Node::BattleCard, Node::HealthPotion, Node::RandomItem, Node::Altar].into_iter().cycle();
        let mut hollows =
            [Node::Empty, Node::DoorPuzzle, Node::Empty, Node::BridgePuzzle, Node::Empty, Node::ChestPuzzle]
                .into_iter();
        let purpose = |&place: &usize| match sketch.symbol(sketch.cell(place)) {
            'X' => {
                if place == exits[0] {
                    Node::Start
                } else {
                    Node::Boss
                }
            }
            'E' => Node::Enemy,
            'T' => treasures.next().unwrap_or(Node::Treasure),
            _ => hollows.next().unwrap_or(Node::Empty),
        };
        let (purposes, cells): (Vec<_>, Vec<_>) =
            (places.iter().map(purpose).collect(), places.iter().map(|&place| sketch.cell(place)).collect());
        let beside =
            |from: usize, side: Side| Some((from, cells.iter().position(|&cell| cell == cells[from] + side.step())?));
        let ways = (0..cells.len())
            .flat_map(|from| [Side::East, Side::South].map(|side| beside(from, side)))
            .flatten()
            .collect();
        Self { exit: purposes.iter().position(|&purpose| purpose == Node::Boss).unwrap_or(0), cells, purposes, ways }
    }
}
