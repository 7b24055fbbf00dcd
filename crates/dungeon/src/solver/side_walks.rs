//! Walks to somewhere other than the exit: into a room, for a designer's trial, or into trouble, for the critic.

use rustc_hash::FxHashSet;

use super::chart::{Chart, ChartPosition, Link, Tokens};
use super::route::Walk;

/// Ways of spending the keys that are tried before a place is taken to be within reach after all.
const MOST_SPENDINGS: usize = 300;

impl Chart {
    /// The route up to where it first comes into a room. For a room off it, the route until the room is in reach, and
    /// then the way there. None if that never happens.
    pub(crate) fn walk_into(&self, room: usize, may_open: Tokens) -> Option<Walk> {
        let mut walk = Walk::default();
        if let Some(first) = self.route(may_open).steps.iter().position(|step| step.room == room) {
            while walk.steps.len() <= first && self.walk_until(&mut walk, may_open, 0, first + 1) {}
            return Some(walk);
        }
        loop {
            walk.held |= self.places[walk.spot.place].gifts;
            for locks in [0, self.locks] {
                let (reach, mut there) = (self.reach(walk.spot, walk.held, locks), walk.clone());
                let Some(&spot) = reach.spots.iter().find(|spot| self.places[spot.place].room == room) else {
                    continue;
                };
                self.follow(&mut there, &reach, spot);
                if (there.held & self.locks).count_ones() <= (walk.held & self.keys).count_ones() {
                    return Some(there);
                }
            }
            let next = walk.steps.len() + 1;
            if !self.walk_until(&mut walk, may_open, 0, next) {
                return None;
            }
        }
    }

    /// Takes and opens what is wanted, nearest first, as far as that leaves a goal in reach; and then goes there.
    pub(crate) fn walk_to(&self, wanted: Tokens, is_goal: impl Fn(ChartPosition) -> bool) -> Walk {
        let mut walk = Walk::default();
        loop {
            walk.held |= self.places[walk.spot.place].gifts;
            let (held, reach) = (walk.held, self.reach(walk.spot, walk.held, 0));
            let opens = |link: &Link, night| {
                link.gives & wanted & !held != 0
                    && Self::admits(link, held, night)
                    && (self.has_key(held) || !self.is_locked(link, held))
            };
            let moves = reach.spots.iter().flat_map(|&spot| {
                let taking = (self.places[spot.place].gifts & wanted & !held != 0).then_some((spot, None));
                let links = self.links_from(spot.place).iter().filter(move |link| opens(link, spot.night));
                taking.into_iter().chain(links.map(move |link| (spot, Some(link))))
            });
            let after = |(spot, link): (ChartPosition, Option<&Link>)| ChartPosition {
                place: link.map_or(spot.place, |it| it.to),
                ..spot
            };
            let keeps_a_goal = |from: ChartPosition| self.reach(from, wanted | held, 0).spots.into_iter().any(&is_goal);
            let Some((spot, link)) = moves.into_iter().find(|&next| keeps_a_goal(after(next))) else {
                if let Some(&goal) = reach.spots.iter().find(|&&spot| is_goal(spot)) {
                    self.follow(&mut walk, &reach, goal);
                }
                return walk;
            };
            self.follow(&mut walk, &reach, spot);
            if link.is_some() {
                self.pass(&mut walk, after((spot, link)), link);
            }
        }
    }

    /// For each of so many rooms, whether some way of spending the keys gets there; and the most that a player was
    /// seen to hold.
    pub(crate) fn within_reach(&self, rooms: usize) -> (Vec<bool>, Tokens) {
        let first = self.gather(ChartPosition::default(), 0, 0).1;
        let (mut is_reached, mut waiting, mut seen, mut most) =
            (vec![false; rooms], vec![first], FxHashSet::default(), first);
        while let Some(held) = waiting.pop().filter(|_| is_reached.contains(&false)) {
            self.reach(ChartPosition::default(), held, 0)
                .spots
                .iter()
                .for_each(|it| is_reached[self.places[it.place].room] = true);
            most = std::cmp::max_by_key(held, most, |tokens| tokens.count_ones());
            waiting.extend(self.after_a_lock(held, true).1.into_iter().map(|it| it.1).filter(|&it| seen.insert(it)));
            if seen.len() > MOST_SPENDINGS {
                let anywhere = self.gather(ChartPosition::default(), self.locks, 0).0;
                anywhere.spots.iter().for_each(|it| is_reached[self.places[it.place].room] = true);
                break;
            }
        }
        (is_reached, most)
    }
}
