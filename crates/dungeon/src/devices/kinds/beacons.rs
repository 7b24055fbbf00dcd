//! Nine beacons behind a moat, out of the sword's reach, all of which must be lit. The boomerang flips a whole row or
//! column of them; a bomb that lands among them flips all that its blast covers.

use super::flips;
use super::prelude::*;
use crate::tools::Hit;

const FACTS: Facts = Facts::new("beacons", "Light all nine beacons, from the shore", b'y', &["beacon"], &["lamp.flip"]);
/// Cells from the middle beacon to the outer ones, to the moat, and to the shore.
const EDGE: i32 = 1;
const MOAT: i32 = 2;
const SHORE: i32 = 3;
const ALL_DARK: i32 = (1 << 9) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Beacons {
    /// Bombs or the boomerang.
    pub tool: Tool,
    /// A bit for each beacon that is out at first, row after row.
    pub dark: i32,
}

fn square(radius: i32) -> impl Iterator<Item = Cell> {
    Cell::new(-radius, -radius).block(2 * radius + 1, 2 * radius + 1)
}

impl Beacons {
    pub(crate) const EXAMPLE: Self = Self { tool: Tool::Boomerang, dark: 0b011_100_100 };

    /// The same, after each throw for which a bit is set has been made on lit beacons.
    pub(crate) fn scrambled(tool: Tool, throws: u16) -> Self {
        let moves = Self { tool, dark: 0 }.moves().into_iter().enumerate().filter(|(at, _)| throws >> at & 1 == 1);
        Self { tool, dark: moves.fold(0, |dark, (_, (flipped, _))| dark ^ i32::from(flipped)) }
    }

    fn flipped_by(self, hit: Hit) -> Option<u16> {
        let is_among = hit.tool == self.tool && square(EDGE).any(|beacon| beacon == hit.cell);
        let way = hit.way.filter(|_| is_among)?.step();
        // The boomerang counts once, as it passes the middle of its row; the middle beacon is out of a bomb's range.
        let is_halfway = hit.cell.x * way.x + hit.cell.y * way.y == 0;
        let in_line = |beacon: Cell| if way.x == 0 { beacon.x == hit.cell.x } else { beacon.y == hit.cell.y };
        match self.tool {
            Tool::Boomerang => is_halfway.then(|| flips::bits(square(EDGE), in_line)),
            _ => Some(flips::bits(square(EDGE), |beacon| hit.covers(beacon))),
        }
    }

    /// Each different throw from the shore, with what it flips.
    fn moves(self) -> Vec<(u16, Task)> {
        let mut moves: Vec<(u16, Task)> = Vec::new();
        for (way, lane) in Side::ALL.into_iter().flat_map(|way| (-EDGE..=EDGE).map(move |lane| (way, lane))) {
            let step = way.step();
            let from = Cell::new(lane * step.y - SHORE * step.x, lane * step.x - SHORE * step.y);
            let mut hits = from.ray(way).map(|cell| Hit { tool: self.tool, cell, way: Some(way) }).take(SHORE as usize);
            let flipped = hits.find_map(|hit| self.flipped_by(hit));
            let is_new = |flipped: &u16| moves.iter().all(|known| known.0 != *flipped);
            moves.extend(flipped.filter(is_new).map(|flipped| (flipped, Task::Throw(from, way))));
        }
        moves
    }

    /// It remembers which beacons have been flipped.
    fn dark(self, now: DeviceMoment) -> u16 {
        if now.is_solved { 0 } else { self.dark as u16 ^ now.memory }
    }

    fn solution(self, now: DeviceMoment) -> Option<u16> {
        flips::fewest(&self.moves().iter().map(|throw| throw.0).collect::<Vec<_>>(), self.dark(now))
    }

    /// The fewest throws that solve it.
    pub(crate) fn depth(self) -> Option<u32> {
        self.solution(DeviceMoment::default()).map(u16::count_ones)
    }
}

impl Behaviour for Beacons {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("dark", &mut self.dark, 1..=ALL_DARK)]
    }

    fn fault(&self) -> Option<String> {
        (self.tool == Tool::Grapple).then(|| "its tool must be Bombs or Boomerang".to_owned())
    }

    fn variants(&self) -> Vec<(&'static str, Mechanism)> {
        [Tool::Boomerang, Tool::Bombs].map(|tool| (tool.name(), Self { tool, ..*self }.into())).into()
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        let ground = |cell: Cell| match cell.x.abs().max(cell.y.abs()) {
            ..=EDGE => RequiredTile::Plinth,
            MOAT => RequiredTile::Pit,
            _ => RequiredTile::Floor,
        };
        square(SHORE).map(|cell| (cell, ground(cell))).collect()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.flips(hero.hit.and_then(|hit| self.flipped_by(hit)), "lamp.flip")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Puzzle(Some(Prize::Tool(self.tool)))
    }

    fn is_unsolved(&self, now: DeviceMoment) -> bool {
        self.dark(now) != 0
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        Some(self.moves()[flips::first(self.solution(now)?)?].1)
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let beacon = |(at, cell)| RoomSprite::standing("beacon", u32::from(self.dark(now) >> at & 1 == 0), cell);
        square(EDGE).enumerate().map(beacon).collect()
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        let words = match (now.tool == Some(self.tool), self.tool) {
            (false, _) => "Out of reach. Come back with a tool",
            (true, Tool::Boomerang) => "Light all nine. The boomerang flips a whole line",
            (true, _) => "Light all nine. A bomb flips those in its blast",
        };
        (!now.is_solved).then(|| words.to_owned())
    }
}
