//! What follows from a graph of purposes: where the locks and their keys go, the route, and each place's share of M.
//! Evolution asks this of a mission, and furnishing asks it again of the rooms that the mission became.

use upbeat_evolve::Target;

use super::key_graph::KeyGraph;
use crate::mission::Adjacency;
use crate::{Lock, Node};

/// The most challenge that one room of monsters holds.
pub(super) const FULL_ROOM: f64 = 7.0;
/// A key lies at most this many places from its lock.
const FETCH: u32 = 5;

pub(super) struct RouteBudget {
    pub map: KeyGraph,
    /// Every place that a player must pass, in order, from the start.
    pub route: Vec<usize>,
    /// For each place.
    pub challenge: Vec<f64>,
}

impl RouteBudget {
    pub(super) fn new(purposes: &[Node], edges: &[(usize, usize)], end: usize, target: &Target) -> Self {
        let adjacency = Adjacency::new(purposes.len(), edges.iter().copied());
        let mut map =
            KeyGraph { adjacency, locks: vec![Lock::None; edges.len()], openers: Vec::new(), exits: vec![end] };
        let unlocking = place_locks(&mut map, purposes, end);
        let route: Vec<_> = [0].into_iter().chain(map.route(&unlocking).into_iter().map(|step| step.0)).collect();
        Self { challenge: allot(purposes, &route, target), map, route }
    }
}

/// A door puzzle locks the way on, if there is no way round, and hides its key or switch down a side branch before
/// it. Locks are then met one after another, so no key can be spent wrongly. Returns those that take keys.
fn place_locks(map: &mut KeyGraph, purposes: &[Node], end: usize) -> Vec<usize> {
    let path = map.adjacency.path(&map.adjacency.flood(0, |_| true), end, |_| true);
    for pair in path.windows(2).filter(|pair| purposes[pair[0].0] == Node::DoorPuzzle) {
        let (puzzle, onward) = (pair[0].0, pair[1].1);
        let near = map.adjacency.flood(puzzle, |edge| edge != onward);
        let is_aside = |place: usize| {
            !path.iter().any(|step| step.0 == place) && !map.openers.iter().any(|opener| opener.0 == place)
        };
        let places = (1..purposes.len()).filter(|&place| {
            near.to(place).is_some_and(|steps| steps <= FETCH) && purposes[place] != Node::Empty && is_aside(place)
        });
        let hiding = places.max_by_key(|&place| (map.adjacency.of(place).len() == 1, near.to(place)));
        if let (Some(hiding), None) = (hiding, near.to(end)) {
            map.locks[onward] =
                if map.openers.len().is_multiple_of(2) { Lock::Key } else { Lock::Gate(map.openers.len() as u8) };
            map.openers.push((hiding, map.locks[onward]));
        }
    }
    path.iter().map(|step| step.1).filter(|&edge| map.locks[edge] == Lock::Key).collect()
}

/// Shares M among each run of dangerous places on the route, rising towards its last. Those off the route get half.
fn allot(purposes: &[Node], route: &[usize], target: &Target) -> Vec<f64> {
    let sized = |purpose: Node, wanted: f64, m: f64| {
        // Any less than this would count as a rest.
        let least = (m / 2.0).floor() / 2.0 + 0.5;
        match purpose {
            Node::Enemy => ((wanted * 2.0).round() / 2.0).max(least).clamp(1.0, FULL_ROOM),
            Node::FloorTrap => wanted.round().max(least.ceil()).clamp(1.0, 3.0),
            Node::Boss => wanted.round().max(least.ceil()).clamp(1.0, 12.0),
            _ => 0.0,
        }
    };
    let mut challenge: Vec<_> = purposes.iter().map(|&purpose| sized(purpose, target.at(0.5) / 2.0, 0.0)).collect();
    let fights: Vec<_> = (0..route.len())
        .filter(|&time| purposes[route[time]].is_dangerous() && !route[..time].contains(&route[time]))
        .collect();
    for run in fights.chunk_by(|a, b| a + 1 == *b) {
        let m = target.at((run[0] + run[run.len() - 1]) as f64 / 2.0 / route.len() as f64);
        let weight = |time: usize| match purposes[route[time]] {
            Node::Boss => 3.0,
            Node::FloorTrap => 0.6,
            _ => 1.0 + 0.25 * (time - run[0]) as f64,
        };
        let mut left = m;
        for (done, &time) in run.iter().enumerate() {
            let share = weight(time) / run[done..].iter().map(|&time| weight(time)).sum::<f64>();
            challenge[route[time]] = sized(purposes[route[time]], left * share, m);
            left -= challenge[route[time]];
        }
    }
    challenge
}
