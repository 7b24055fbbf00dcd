//! Keys, locks and switches, as the mission, rooms and sketch methods see them. Those methods furnish and prove a
//! dungeon along this route, which is not always the chart's, so a change here changes the level that a code gives.
//!
//! Doors go both ways and nothing ever shuts again, so all that a player can get wrong is where keys are spent.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::mission::Adjacency;
use crate::solver::ways::{Leg, Ways, Winnability};
use crate::{Dungeon, Kind, Lock};

/// Sets of opened locks to look at before giving up, shared out over the rooms.
const BUDGET: usize = 4_000_000;
const TOO_MANY: &str = "there are too many ways to spend the keys";

/// A dungeon, or a mission, as places and the locks between them. Place 0 is the start.
pub(super) struct KeyGraph {
    pub adjacency: Adjacency,
    /// For each edge.
    pub locks: Vec<Lock>,
    /// Each key (as `Lock::Key`) and each switch (as its gate), with its place.
    pub openers: Vec<(usize, Lock)>,
    pub exits: Vec<usize>,
}

/// What the search over every order of spending keys found.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Choices {
    /// The fewest locks to open, in order, to reach an exit.
    pub winning: Option<Vec<usize>>,
    /// Locks that a player can open, and then be stuck.
    pub dead_end: Option<Vec<usize>>,
    /// Whether every choice was looked at.
    pub complete: bool,
}

/// The ways that a dungeon's challenge was shared out along: the key graph's, unless it has devices that only a chart
/// can describe.
pub(crate) fn furnished_ways(dungeon: &Dungeon) -> Ways {
    if dungeon.has_route_devices() { Ways::of(dungeon) } else { KeyGraph::of(dungeon).ways() }
}

impl KeyGraph {
    fn of(dungeon: &Dungeon) -> Self {
        let edges = dungeon.doors().iter().map(|door| (door.ends[0].0, door.ends[1].0));
        let things = || {
            dungeon
                .rooms()
                .iter()
                .enumerate()
                .flat_map(|(index, room)| room.things.iter().map(move |thing| (index, thing.kind)))
        };
        let opener = |(room, kind)| match kind {
            Kind::Key => Some((room, Lock::Key)),
            Kind::Switch { gate } => Some((room, Lock::Gate(gate))),
            _ => None,
        };
        Self {
            adjacency: Adjacency::new(dungeon.rooms().len(), edges),
            locks: dungeon.doors().iter().map(|door| door.lock).collect(),
            openers: things().filter_map(opener).collect(),
            exits: things().filter(|thing| thing.1 == Kind::Exit).map(|thing| thing.0).collect(),
        }
    }

    /// The ways through the dungeon that this is the graph of.
    fn ways(&self) -> Ways {
        let Choices { winning, dead_end, complete } = self.choices();
        let winnability = match (&winning, dead_end) {
            (None, _) if complete => Winnability::Shut("no exit can be reached, however the keys are spent".to_owned()),
            (None, _) => Winnability::Unknown(format!("{TOO_MANY} to try them all")),
            (_, Some(doors)) => Winnability::Open(Some(format!("spending keys on doors {doors:?} leaves no way on"))),
            _ => Winnability::Open((!complete).then(|| format!("{TOO_MANY} to rule one out"))),
        };
        let route = self.route(&winning.unwrap_or_default());
        Ways {
            route: route.into_iter().map(|(_, door)| Leg { door, night: false }).collect(),
            tour: None,
            winnability,
            is_overfull: false,
        }
    }

    /// Every place within reach once these locks are open and every switch within reach is pressed.
    fn region(&self, unlocked: &[usize]) -> Vec<bool> {
        let mut open: Vec<_> = self.locks.iter().map(|&lock| lock == Lock::None).collect();
        unlocked.iter().for_each(|&edge| open[edge] = true);
        loop {
            let flood = self.adjacency.flood(0, |edge| open[edge]);
            let pressed = self.openers.iter().filter(|&&(place, lock)| lock != Lock::Key && flood.to(place).is_some());
            if !pressed.fold(false, |any, &(_, gate)| self.press(gate, &mut open) | any) {
                return (0..self.adjacency.count()).map(|place| flood.to(place).is_some()).collect();
            }
        }
    }

    /// Says whether that opened anything.
    fn press(&self, gate: Lock, open: &mut [bool]) -> bool {
        open.iter_mut()
            .zip(&self.locks)
            .fold(false, |any, (open, &lock)| any | (lock == gate && !std::mem::replace(open, true)))
    }

    pub(super) fn choices(&self) -> Choices {
        let mut found = Choices { winning: None, dead_end: None, complete: true };
        let (mut queue, mut seen) = (VecDeque::from([Vec::new()]), FxHashSet::default());
        while let Some(unlocked) = queue.pop_front() {
            let region = self.region(&unlocked);
            if self.exits.iter().any(|&exit| region[exit]) {
                found.winning.get_or_insert(unlocked);
                continue;
            }
            let keys = self.openers.iter().filter(|&&(place, lock)| lock == Lock::Key && region[place]).count();
            let doors = (0..region.len())
                .filter(|&place| region[place] && keys > unlocked.len())
                .flat_map(|place| self.adjacency.of(place));
            let locked: Vec<_> = doors
                .map(|link| link.1)
                .filter(|edge| self.locks[*edge] == Lock::Key && !unlocked.contains(edge))
                .collect();
            if locked.is_empty() {
                found.dead_end.get_or_insert(unlocked.clone());
            }
            for edge in locked {
                let next = [&unlocked[..], &[edge]].concat();
                let mut set = next.clone();
                set.sort_unstable();
                found.complete &= seen.len() < BUDGET / (region.len() + self.locks.len());
                if found.complete && seen.insert(set) {
                    queue.push_back(next);
                }
            }
        }
        found
    }

    /// The walk that opens these locks in turn and then reaches an exit, fetching each key or switch when it is
    /// needed: every place after the start, with the edge that leads there.
    pub(super) fn route(&self, unlocking: &[usize]) -> Vec<(usize, usize)> {
        let mut open: Vec<_> = self.locks.iter().map(|&lock| lock == Lock::None).collect();
        let (mut left, mut locks) = (self.openers.clone(), unlocking.iter().copied().peekable());
        let (mut route, mut here, mut keys, mut collected) = (Vec::<(usize, usize)>::new(), 0, 0, 0);
        loop {
            for place in route[collected..].iter().map(|step| step.0).chain([here]) {
                for (_, opener) in left.extract_if(.., |opener| opener.0 == place) {
                    if opener == Lock::Key { keys += 1 } else { _ = self.press(opener, &mut open) }
                }
            }
            collected = route.len();
            let flood = self.adjacency.flood(here, |edge| open[edge]);
            let nearest = |places: &mut dyn Iterator<Item = usize>| {
                places.filter(|&place| flood.to(place).is_some()).min_by_key(|&place| flood.to(place))
            };
            let exit = nearest(&mut self.exits.iter().copied());
            let door = locks.peek().and_then(|&edge| {
                nearest(
                    &mut (0..self.adjacency.count())
                        .filter(|&place| self.adjacency.of(place).iter().any(|link| link.1 == edge)),
                )
            });
            let fetch =
                || nearest(&mut left.iter().filter(|opener| opener.1 != Lock::Key || keys == 0).map(|opener| opener.0));
            let Some(goal) = exit.or(door.filter(|_| keys > 0)).or_else(fetch) else { return route };
            route.extend(self.adjacency.path(&flood, goal, |edge| open[edge]));
            here = goal;
            if exit.is_some() {
                return route;
            } else if let Some(edge) = locks.next_if(|_| door.is_some() && keys > 0) {
                (open[edge], keys) = (true, keys - 1);
            }
        }
    }
}
