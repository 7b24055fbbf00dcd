//! What makes a version of a designer's dungeon good. These are the terms of a quest's merit, applied to built rooms.

use std::collections::BTreeSet;

use super::{Candidate, RevisionProblem};
use crate::challenge::{MODEL, backtracking, impulses};
use crate::generator::quest::merit::{FAIR_BACKTRACKING, FIGHTS, ROOMS_FOR_A_KEY, of_a_group, over};
use crate::{Dungeon, Lock, Room, RoomType};

/// Rooms for each loop, and for each room of a type that is better when it is rare.
const ROOMS_FOR_A_LOOP: f64 = 9.0;
const ROOMS_FOR_A_RARITY: f64 = 14.0;
/// The share of the rooms that the route should pass.
const ON_THE_ROUTE: f64 = 0.7;
/// The cost of a pinned room that could be passed through, and that the route goes round.
const BYPASS: f64 = 1.5;

impl RevisionProblem {
    pub(super) fn merit(&self, Candidate { dungeon, pinned }: &Candidate, route: &[usize]) -> f64 {
        let bypassed = pinned.iter().filter(|&&room| dungeon.doorways(room).len() > 1 && !route.contains(&room));
        let types: Vec<_> = dungeon.rooms().iter().map(Room::room_type).collect();
        self.pace(dungeon, route) + self.shape(dungeon, route) + range(dungeon, route, &types)
            - BYPASS * bypassed.count() as f64
    }

    /// Rhythm groups that hold M, and no room off the route that holds more.
    fn pace(&self, dungeon: &Dungeon, route: &[usize]) -> f64 {
        let challenges: Vec<_> = dungeon.rooms().iter().map(Room::challenge).collect();
        let groups = MODEL.groups(&impulses(route, |room| challenges[room]), route.len() as f64, &self.target);
        let aside = challenges.iter().enumerate().filter(|(room, _)| !route.contains(room));
        groups.iter().map(of_a_group).sum::<f64>() - aside.map(|(_, &it)| over(it / self.m, 1.0)).sum::<f64>()
    }

    /// The graph: its size, its loops, locks that the route must open, and little walking back.
    fn shape(&self, dungeon: &Dungeon, route: &[usize]) -> f64 {
        let (rooms, wanted) = (dungeon.rooms().len() as f64, self.rooms as f64);
        let loops = dungeon.doors().len() as f64 + 1.0 - rooms;
        let locks: Vec<_> = dungeon.doors().iter().filter(|door| door.lock == Lock::Key).collect();
        let is_passed =
            |door: &&&crate::Door| route.windows(2).any(|step| door.ends.iter().all(|end| step.contains(&end.0)));
        let passed = locks.iter().filter(is_passed).count() as f64;
        let seen = BTreeSet::from_iter(route).len() as f64;
        -1.2 * (rooms - wanted).abs()
            - 0.5 * (loops - (rooms / ROOMS_FOR_A_LOOP).round()).abs()
            - 0.8 * (passed - (rooms / ROOMS_FOR_A_KEY).round()).abs()
            - 0.4 * (locks.len() as f64 - passed)
            - 6.0 * over(backtracking(route), FAIR_BACKTRACKING)
            - 5.0 * over(ON_THE_ROUTE, seen / rooms)
    }
}

/// What the rooms hold: some of everything, no two alike in a row, and a reason to go to each dead end.
fn range(dungeon: &Dungeon, route: &[usize], types: &[RoomType]) -> f64 {
    let rooms = types.len() as f64;
    let count = |kind: RoomType| types.iter().filter(|&&other| other == kind).count() as f64;
    let kinds = BTreeSet::from_iter(types.iter().copied());
    let glut = |&kind: &RoomType| over(count(kind), (rooms / ROOMS_FOR_A_RARITY).ceil());
    let repeats = route.windows(2).filter(|step| types[step[0]] == types[step[1]]).count() as f64;
    let is_idle = |&room: &usize| {
        dungeon.doorways(room).len() == 1
            && matches!(types[room], RoomType::Empty | RoomType::Passage | RoomType::Traps | RoomType::Fight)
            && !dungeon.rooms()[room].bears_on_the_ways()
    };
    0.15 * kinds.len() as f64
        - 0.5 * kinds.iter().filter(|&&kind| kind != RoomType::Fight).map(glut).sum::<f64>()
        - 0.5 * (count(RoomType::Fight) - rooms * FIGHTS).abs()
        - 0.25 * repeats
        - 0.5 * (0..types.len()).filter(is_idle).count() as f64
}
