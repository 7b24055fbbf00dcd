//! A search of a chart that has too many states to try them all. Before each step that cannot be undone, it takes all
//! that can be had with a way back. That never loses a win, so it finds one if there is one. Any dead end that it
//! meets is real, but a player who leaves things behind may find others.

use rustc_hash::FxHashSet;

use super::chart::{Chart, ChartPosition, Link, Reach, Tokens};
use super::route::{Step, Walk};

/// Places to flood before giving up.
const BUDGET: usize = 6_000_000;

#[derive(Default)]
pub(crate) struct GreedySearch {
    pub win: Option<Walk>,
    pub dead_end: Option<(ChartPosition, Tokens)>,
    /// Whether every choice was tried.
    pub complete: bool,
}

impl Chart {
    /// It stops at the first win, unless it also `seeks_a_dead_end`.
    pub(crate) fn greedy_search(&self, seeks_a_dead_end: bool) -> GreedySearch {
        let (mut found, mut seen, mut flooded) = (GreedySearch::default(), FxHashSet::default(), 0);
        let mut open = vec![Walk { held: self.places[0].gifts, ..Walk::default() }];
        while let Some(mut walk) = open.pop() {
            if flooded > BUDGET || (found.win.is_some() && (found.dead_end.is_some() || !seeks_a_dead_end)) {
                return found;
            }
            let (reach, region) = self.settle(&mut walk, &mut flooded);
            if !seen.insert((region.iter().map(|spot| (spot.place, spot.night)).min(), walk.held)) {
                continue;
            } else if let Some(&exit) = reach.spots.iter().find(|spot| self.places[spot.place].is_exit) {
                let mut win = walk.clone();
                self.follow(&mut win, &reach, exit);
                found.win.get_or_insert(win);
                if region.contains(&exit) {
                    continue;
                }
            }
            let before = open.len();
            for (spot, link) in self
                .passable(&region, walk.held)
                .filter(|&(spot, link)| !region.contains(&ChartPosition { place: link.to, ..spot }))
            {
                let mut onward = walk.clone();
                self.follow(&mut onward, &reach, spot);
                self.pass(&mut onward, ChartPosition { place: link.to, ..spot }, Some(link));
                open.push(onward);
            }
            if open.len() == before {
                found.dead_end.get_or_insert((walk.spot, walk.held));
            }
        }
        GreedySearch { complete: true, ..found }
    }

    /// Takes all that can be had with a way back. Returns where the hero can then go, and the part of that from which
    /// it can come back.
    fn settle(&self, walk: &mut Walk, flooded: &mut usize) -> (Reach, Vec<ChartPosition>) {
        loop {
            *flooded += self.places.len();
            let (reach, held) = (self.reach(walk.spot, walk.held, 0), walk.held);
            let region = self.with_a_way_back(&reach, held);
            let is_undone = |spot: ChartPosition, link: &Link| {
                let after = held | link.gives;
                let is_back = |back: &Link| {
                    back.to == link.from && Self::admits(back, after, spot.night) && !self.is_locked(back, after)
                };
                region.contains(&ChartPosition { place: link.to, ..spot })
                    || self.links_from(link.to).iter().any(is_back)
            };
            let gift = region.iter().find(|spot| self.places[spot.place].gifts & !held != 0);
            let seal = || {
                self.passable(&region, held).find(|&(spot, link)| {
                    link.gives & !held != 0 && !self.is_locked(link, held) && is_undone(spot, link)
                })
            };
            if let Some(&spot) = gift {
                self.follow(walk, &reach, spot);
            } else if let Some((spot, link)) = seal() {
                self.follow(walk, &reach, spot);
                self.pass(walk, ChartPosition { place: link.to, ..spot }, Some(link));
            } else {
                return (reach, region);
            }
        }
    }

    /// The spots of a reach from which its first can be got back to, nearest first.
    fn with_a_way_back(&self, reach: &Reach, held: Tokens) -> Vec<ChartPosition> {
        let mut leads_back = FxHashSet::from_iter([reach.spots[0]]);
        loop {
            let known = leads_back.len();
            for &spot in &reach.spots {
                let links = self
                    .links_from(spot.place)
                    .iter()
                    .filter(|link| Self::admits(link, held, spot.night) && !self.is_locked(link, held));
                let struck =
                    self.places[spot.place].has_crystal.then_some(ChartPosition { night: !spot.night, ..spot });
                if links
                    .map(|link| ChartPosition { place: link.to, ..spot })
                    .chain(struck)
                    .any(|next| leads_back.contains(&next))
                {
                    leads_back.insert(spot);
                }
            }
            if leads_back.len() == known {
                return reach.spots.iter().copied().filter(|spot| leads_back.contains(spot)).collect();
            }
        }
    }

    /// Each link that the hero can pass from some spots, with a key if it has one.
    fn passable<'a>(
        &'a self,
        spots: &'a [ChartPosition],
        held: Tokens,
    ) -> impl Iterator<Item = (ChartPosition, &'a Link)> {
        let all = spots.iter().flat_map(|&spot| self.links_from(spot.place).iter().map(move |link| (spot, link)));
        all.filter(move |(spot, link)| {
            Self::admits(link, held, spot.night) && (self.has_key(held) || !self.is_locked(link, held))
        })
    }

    pub(super) fn follow(&self, walk: &mut Walk, reach: &Reach, to: ChartPosition) {
        reach.path(self, to).into_iter().for_each(|(spot, link)| self.pass(walk, spot, link));
    }

    /// With no link, it strikes a crystal.
    pub(super) fn pass(&self, walk: &mut Walk, to: ChartPosition, link: Option<&Link>) {
        let step = |door| Step { door, room: self.places[to.place].room, night: to.night, held: walk.held };
        walk.steps.extend(link.and_then(|link| link.door).map(step));
        walk.spot = to;
        walk.held |= link.map_or(0, |link| link.gives) | self.places[to.place].gifts;
    }
}
