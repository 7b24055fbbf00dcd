//! The rhythm-group paper's dungeon generator (its section V): rooms, doors and enemies evolved in the plane.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{
    DesignElement, Dice, Difficulty, GenerateError, Genome, Islands, Problem, Progress, Score, Selection, Settings,
    Target,
};

use self::plane::{CELL, PLANE, Plane, Rectangle, mend};
use super::allotment::FULL_ROOM;
use super::furnish::{FloorPlan, cast};
use super::missions::paced_fun;
use super::{Request, Watcher};
use crate::challenge::{MODEL, impulses};
use crate::{Cell, Door, Kind, Lock, Node, Room, Species, Theme};

mod plane;

/// The paper's five islands of twenty, with its crossover rate.
const SETTINGS: Settings = Settings {
    population: 20,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.7,
    mutation: 0.9,
    stall: 16,
    generations: 400,
};
const ISLANDS: usize = 5;
/// Generations between migrations. The paper's 50 suits its runs of over a thousand.
const MIGRATION: u32 = 8;
/// The tiles of one cell of the grid.
const CELL_TILES: Cell = Cell::new(6, 4);

/// A design element. Lengths are in the paper's units, 30 to a cell of a grid of 30 by 24.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Part {
    /// A room, 60 or 90 each way, by its top left corner.
    Room { x: i32, y: i32, width: i32, height: i32 },
    /// A door, in the middle of a cell's side.
    Door { x: i32, y: i32 },
    /// A monster.
    Enemy { x: i32, y: i32, species: Species, elite: bool },
}

struct RoomsProblem {
    /// The cells that the first and the last room must cover.
    ends: [Cell; 2],
    target: Target,
    cast: Vec<Species>,
    pins: Vec<Part>,
}

impl Part {
    fn place(&mut self) -> (&mut i32, &mut i32) {
        let (Self::Room { x, y, .. } | Self::Door { x, y } | Self::Enemy { x, y, .. }) = self;
        (x, y)
    }
}

impl DesignElement for Part {
    const AXES: usize = 2;

    fn position(&self, axis: usize) -> i32 {
        let mut part = *self;
        let (x, y) = part.place();
        [*x, *y][axis]
    }

    fn perturb(&mut self, dice: &mut Dice) {
        let choice = dice.index(4);
        let value = match (self, choice) {
            (Self::Room { width: side, .. }, 2) | (Self::Room { height: side, .. }, 3) => {
                return *side = dice.nudge(*side, 30.0, 2 * CELL..=3 * CELL);
            }
            (Self::Enemy { elite, .. }, 2) => return *elite = !*elite,
            (part, choice) if choice % 2 == 0 => part.place().0,
            (part, _) => part.place().1,
        };
        *value = dice.nudge(*value, 30.0, 0..=PLANE.x * CELL);
    }
}

/// Says what is wrong with a designer's parts, if anything.
pub(super) fn pin_fault(pins: &[Part]) -> Option<String> {
    let on_plane =
        |pin: &Part| (0..=PLANE.x * CELL).contains(&pin.position(0)) && (0..=PLANE.y * CELL).contains(&pin.position(1));
    let fault = pins.len() > 60 || !pins.iter().all(on_plane) || !Plane::accepts(pins);
    fault.then(|| format!("at most 60 parts can be pinned, within {} by {}; rooms must be 60 or 90 each way, on multiples of 30, and apart", PLANE.x * CELL, PLANE.y * CELL))
}

pub(super) fn evolve(
    request: &Request,
    progress: &Progress,
    watcher: Watcher,
) -> Result<(FloorPlan, Genome<Part>), GenerateError> {
    let mut dice = Dice::new(request.seed, "rooms");
    let problem = RoomsProblem::new(request, &mut dice);
    let mut islands = Islands::new(&problem, SETTINGS, ISLANDS, MIGRATION, &mut dice);
    // A stall ends the run only once start and end are joined.
    while !islands.is_over() || (islands.best().is_none() && islands.generation() < 3 * SETTINGS.generations) {
        progress.report(0.8 * f64::from(islands.generation()) / 200.0)?;
        if let Some((watcher, best)) = watcher.zip(islands.leader()) {
            let plan = problem.floor_plan(&best.genome, &mut Dice::new(request.seed, "glimpse"));
            if !plan.rooms.is_empty() {
                watcher(plan.outline(request), islands.best().map(|best| best.fitness));
            }
        }
        islands.advance(&problem);
    }
    let mut genome = islands
        .best()
        .ok_or_else(|| GenerateError::Unmet(vec!["a connected path from start to end".to_owned()]))?
        .genome
        .clone();
    let whole = problem.fun(&genome);
    genome.prune(|rest| problem.fun(rest) >= whole);
    Ok((problem.floor_plan(&genome, &mut dice), genome))
}

/// How many generations the islands take to join start and end, if they do.
pub fn generations_to_connect(seed: u64) -> Option<u32> {
    let mut dice = Dice::new(seed, "rooms");
    let problem = RoomsProblem::new(&Request::new(seed, Difficulty::nearest(6.0)), &mut dice);
    let mut islands = Islands::new(&problem, SETTINGS, ISLANDS, MIGRATION, &mut dice);
    while islands.best().is_none() && islands.generation() < 3 * SETTINGS.generations {
        islands.advance(&problem);
    }
    islands.best().map(|_| islands.generation())
}

/// How many of `tries` genomes of thirty rooms and sixty doors, strewn at random and repaired, join start and end.
pub fn connected_by_chance(seed: u64, tries: usize) -> usize {
    let mut dice = Dice::new(seed, "chance");
    let problem = RoomsProblem::new(&Request::new(seed, Difficulty::nearest(6.0)), &mut dice);
    let connects = |_: &usize| {
        let mut genome = Genome::default();
        for index in 0..90 {
            let [x, y, width, height] =
                [0..=PLANE.x * CELL, 0..=PLANE.y * CELL, 2 * CELL..=3 * CELL, 2 * CELL..=3 * CELL]
                    .map(|range| dice.range(range));
            genome.add(if index < 30 { Part::Room { x, y, width, height } } else { Part::Door { x, y } });
        }
        matches!(problem.assess(&mut genome), Score::Feasible(_))
    };
    (0..tries).filter(connects).count()
}

impl Problem for RoomsProblem {
    type Genome = Genome<Part>;

    fn create(&self, dice: &mut Dice) -> Genome<Part> {
        let mut genome = Genome::default();
        self.pins.iter().for_each(|&pin| genome.pin(pin));
        (0..4).for_each(|_| self.mutate(&mut genome, dice));
        genome
    }

    /// New parts go beside or inside a room that is there, since elsewhere they could never count.
    fn mutate(&self, genome: &mut Genome<Part>, dice: &mut Dice) {
        let plane = Plane::new(genome);
        let (width, height) = (dice.pick(&[2, 3, 3]), dice.pick(&[2, 3, 3]));
        let room = |corner: Cell| Part::Room {
            x: corner.x * CELL,
            y: corner.y * CELL,
            width: width * CELL,
            height: height * CELL,
        };
        if let Some(&end) = self.ends.iter().find(|&&end| plane.room_at(end).is_none()) {
            return genome.add(room(end + Cell::new(-1, -1)));
        }
        let path = plane.path(self.ends).filter(|_| self.pins.is_empty() || self.fun(genome).is_some());
        let host = plane.rooms[if let Some(path) = &path { dice.pick(path) } else { dice.index(plane.rooms.len()) }];
        let (inside, side) = host.random_edge(dice);
        let door = Part::Door {
            x: inside.x * CELL + CELL / 2 + side.x * CELL / 2,
            y: inside.y * CELL + CELL / 2 + side.y * CELL / 2,
        };
        match (path.is_some(), dice.unit()) {
            (true, ..0.75) => {
                let enemy = |dice: &mut Dice| Part::Enemy {
                    x: host.corner.x * CELL + dice.range(5..=host.size.x * CELL - 5),
                    y: host.corner.y * CELL + dice.range(5..=host.size.y * CELL - 5),
                    species: dice.pick(&self.cast),
                    elite: dice.chance((self.target.at(0.5) - 4.0) / 8.0),
                };
                let is_here =
                    |part: &Part| matches!(part, Part::Enemy { x, y, .. } if host.holds(Cell::new(x / CELL, y / CELL)));
                // One monster alone would not lift a room above a rest, so rooms also fill and empty all at once.
                match dice.unit() {
                    ..0.15 => genome.retain(|part| !is_here(part)),
                    ..0.4 => (0..3).for_each(|_| genome.add(enemy(dice))),
                    _ => genome.mutate(dice, is_here, enemy),
                }
            }
            (false, ..0.6) | (true, ..0.85) if plane.room_at(inside + side).is_none() => {
                let back = |side: i32, length: i32, dice: &mut Dice| {
                    if side == 0 { dice.range(0..=length - 1) } else { (length - 1) * i32::from(side < 0) }
                };
                genome.add(room(inside + side + Cell::new(-back(side.x, width, dice), -back(side.y, height, dice))));
                genome.add(door);
            }
            _ => genome.mutate(dice, |_| true, |_| door),
        }
    }

    fn cross(&self, mother: &Genome<Part>, father: &Genome<Part>, dice: &mut Dice) -> Genome<Part> {
        mother.cross(father, dice)
    }

    fn assess(&self, genome: &mut Genome<Part>) -> Score {
        mend(genome);
        match self.fun(genome) {
            Some(fun) => Score::Feasible(fun - 0.0005 * genome.genes().len() as f64),
            None => {
                // The three heuristics, each outweighing all of the next.
                let [ends, from_ends, from_others] = Plane::new(genome).heuristics(self.ends).map(f64::from);
                Score::Infeasible(-(ends * 1e7 + from_ends * 1e4 + from_others))
            }
        }
    }
}

impl RoomsProblem {
    fn new(request: &Request, dice: &mut Dice) -> Self {
        // The ends are far enough apart for some fourteen rooms, along a slope that suits the theme.
        let slope = match request.chosen_theme() {
            Theme::Crypt => 18,
            Theme::Grotto => 26,
            Theme::Foundry => 15,
        };
        let across = slope + dice.range(-1..=1);
        let (mut xs, mut ys) = ([1, 1 + across], [1, 1 + 35 - across]);
        dice.shuffle(&mut xs);
        dice.shuffle(&mut ys);
        let ends = [0, 1].map(|end| Cell::new(xs[end], ys[end]));
        Self { ends, target: request.target(), cast: cast(request), pins: request.pins.clone() }
    }

    /// Fun along the shortest path, if there is one. The last room holds the boss.
    fn fun(&self, genome: &Genome<Part>) -> Option<f64> {
        let plane = Plane::new(genome);
        let path = plane.path(self.ends)?;
        let mut challenge = vec![0.0; plane.rooms.len()];
        plane.enemies(genome).for_each(|(room, _, kind)| challenge[room] += kind.challenge());
        let capacity = |room: &Rectangle| FULL_ROOM.min(f64::from(room.size.x * room.size.y));
        let crowding: f64 =
            path.iter().map(|&room| (challenge[room] - capacity(&plane.rooms[room])).max(0.0)).sum::<f64>()
                + challenge[path[0]];
        challenge[path[path.len() - 1]] = self.target.at(1.0).round();
        let groups = MODEL.groups(&impulses(&path, |room| challenge[room]), path.len() as f64, &self.target);
        let sprawl: f64 = groups.iter().map(|group| (group.last - group.first - 2.0).max(0.0)).sum();
        let restless = path
            .iter()
            .filter(|&&room| challenge[room] > 0.0 && challenge[room] <= MODEL.rest_share * self.target.at(0.5))
            .count() as f64;
        let arena = plane.rooms[path[path.len() - 1]].size;
        // A designer's room is there to be played, so a dungeon that cuts it off is not yet connected.
        let pinned = self.pins.iter().filter(|pin| matches!(pin, Part::Room { .. }));
        let reachable = if self.pins.is_empty() { Vec::new() } else { plane.reachable(self.ends[0]) };
        let cut_off = pinned
            .filter_map(|pin| plane.room_at(Cell::new(pin.position(0) / CELL, pin.position(1) / CELL)))
            .any(|room| !reachable.contains(&room));
        (!cut_off).then(|| {
            paced_fun(&groups) + 0.1 * f64::from(arena.x * arena.y) - 0.3 * (crowding + restless) - 0.1 * sprawl
        })
    }

    /// The rooms that can be reached, the first first. Those with no monsters hold rewards and puzzles in turn.
    fn floor_plan(&self, genome: &Genome<Part>, dice: &mut Dice) -> FloorPlan {
        let plane = Plane::new(genome);
        let order = plane.reachable(self.ends[0]);
        let number = |room: usize| order.iter().position(|&other| other == room);
        let tiles = |cell: Cell| Cell::new(cell.x * CELL_TILES.x, cell.y * CELL_TILES.y);
        let mut rooms: Vec<_> = order
            .iter()
            .map(|&room| Room::bare(Node::Empty, None, tiles(plane.rooms[room].corner), tiles(plane.rooms[room].size)))
            .collect();
        let end = plane.room_at(self.ends[1]).and_then(number).unwrap_or(0);
        for (room, (x, y), kind) in plane.enemies(genome) {
            if let Some(room) = number(room).filter(|&room| room != 0 && room != end).map(|room| &mut rooms[room]) {
                room.add(
                    Cell::new(x * CELL_TILES.x / CELL - room.origin.x, y * CELL_TILES.y / CELL - room.origin.y),
                    kind,
                );
            }
        }
        let mut rests = [Node::Treasure, Node::BattleCard, Node::DoorPuzzle, Node::RandomItem];
        dice.shuffle(&mut rests);
        let mut rests =
            [Node::HealthPotion, rests[0], Node::Altar].into_iter().chain(rests[1..].iter().copied()).cycle();
        for (index, room) in rooms.iter_mut().enumerate().rev() {
            room.purpose = match index {
                0 => Node::Start,
                _ if index == end => Node::Boss,
                _ if room.count(Kind::fights) > 0 => Node::Enemy,
                _ => rests.next().unwrap_or(Node::Treasure),
            };
        }
        let end_of = |cell: Cell, other: Cell| {
            let room = number(plane.room_at(cell)?)?;
            let along = |own: i32, other: i32, length: i32| {
                if own == other { length / 2 } else { (length - 1) * i32::from(other > own) }
            };
            let at =
                tiles(cell) + Cell::new(along(cell.x, other.x, CELL_TILES.x), along(cell.y, other.y, CELL_TILES.y));
            Some((room, Cell::new(at.x - rooms[room].origin.x, at.y - rooms[room].origin.y)))
        };
        let doors = plane
            .doors
            .iter()
            .filter_map(|&[a, b]| Some(Door { ends: [end_of(a, b)?, end_of(b, a)?], lock: Lock::None }))
            .collect();
        FloorPlan { rooms, doors, end, mission: None, staffed: true, has_own_locks: false }
    }
}
