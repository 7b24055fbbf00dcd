//! The route that a player takes through a chart: always to the nearest thing still to be had, and out when it can be.

use super::chart::{Chart, ChartPosition, Tokens};

/// One door passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub door: usize,
    /// The room that it leads to.
    pub room: usize,
    /// How the crystals must stand, and what the hero holds, as it is passed.
    pub night: bool,
    pub held: Tokens,
}

/// A walk so far: the doors passed, where it ends, and what the hero holds there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Walk {
    pub steps: Vec<Step>,
    pub spot: ChartPosition,
    pub held: Tokens,
}

impl Chart {
    /// The walk from the start to an exit, or as far as it gets. It spends keys only on the locks that it may open.
    pub(crate) fn route(&self, may_open: Tokens) -> Walk {
        let mut walk = Walk::default();
        while self.walk_on(&mut walk, may_open, 0) {}
        walk
    }

    /// The same, but that it takes every secret before its last door; or, if that cannot be, as it comes to them.
    pub(crate) fn tour(&self, may_open: Tokens) -> Option<Walk> {
        let (mut walk, steps) = (Walk::default(), self.route(may_open).steps.len());
        while walk.steps.len() + 1 < steps && self.walk_until(&mut walk, may_open, 0, steps - 1) {}
        [walk, Walk::default()].into_iter().find_map(|mut walk| {
            while self.walk_on(&mut walk, self.locks, self.secrets) {}
            (self.is_won(&walk) && self.secrets & !walk.held == 0).then_some(walk)
        })
    }

    pub(crate) fn is_won(&self, walk: &Walk) -> bool {
        self.places[walk.spot.place].is_exit
    }

    /// Goes to the next thing to take, or through the next lock on the way there. Says whether it got anywhere.
    pub(crate) fn walk_on(&self, walk: &mut Walk, may_open: Tokens, secrets: Tokens) -> bool {
        self.walk_until(walk, may_open, secrets, usize::MAX)
    }

    pub(super) fn walk_until(&self, walk: &mut Walk, may_open: Tokens, secrets: Tokens, most_steps: usize) -> bool {
        walk.held |= self.places[walk.spot.place].gifts;
        let (held, wanted) = (walk.held, (!self.secrets | secrets) & !walk.held);
        let reach = self.reach(walk.spot, held, if self.has_key(held) { may_open } else { 0 });
        let nearest = |test: &dyn Fn(ChartPosition) -> bool| reach.spots.iter().copied().find(|&spot| test(spot));
        let goal = nearest(&|spot| self.places[spot.place].is_exit && secrets & wanted == 0)
            .or_else(|| nearest(&|spot| self.places[spot.place].gifts & wanted != 0));
        let Some(goal) = goal.filter(|&goal| goal != walk.spot) else { return false };
        for (spot, link) in reach.path(self, goal) {
            self.pass(walk, spot, link);
            if link.is_some_and(|link| self.is_locked(link, held)) || walk.steps.len() >= most_steps {
                break;
            }
        }
        true
    }
}
