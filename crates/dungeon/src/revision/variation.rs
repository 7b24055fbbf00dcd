//! How a designer's dungeon changes in evolution. A change that would touch a pinned room, or spoil another, is not made.

use upbeat_evolve::Dice;

use super::{Candidate, RevisionProblem};
use crate::critique::{RouteFaults, flaw_of_room, remedy_for_the_ways};
use crate::{Cell, DoorLock, Dungeon, Edit, Item, Kind, Room, RoomType, Side};

/// What any room may become, the commoner types more than once.
const FREE_TYPES: [RoomType; 16] = {
    use RoomType::*;
    [
        Fight, Fight, Fight, Fight, Fight, Traps, Traps, Lamps, Mirrors, Blocks, Bridges, Treasure, Shop, Shrine,
        Landmark, Passage,
    ]
};
/// The least share of M that a room of monsters holds.
const LIGHTEST: f64 = 0.3;
/// Faults of the first version that are mended before evolution begins.
const MOST_MENDINGS: usize = 6;
/// Tries at adding each room that is wanting; and the share of them that lengthen the way to the exit.
const TRIES_FOR_A_ROOM: usize = 4;
const LENGTHENING: f64 = 0.7;

/// Whether nothing else depends on a room of this type.
fn is_free(kind: RoomType) -> bool {
    FREE_TYPES.contains(&kind) || matches!(kind, RoomType::Empty | RoomType::Exit | RoomType::Chimes)
}

/// Whether a room may get another door. One with the exit may not, since nobody would go on from it.
fn takes_doors(room: &Room) -> bool {
    is_free(room.room_type()) && thing_in(room, Kind::Exit).is_none()
}

fn thing_in(room: &Room, kind: Kind) -> Option<Cell> {
    room.things.iter().find(|thing| thing.kind == kind).map(|thing| thing.at)
}

/// Whether a room is as it was, but for its place on the plan.
fn is_same(one: &Room, other: &Room) -> bool {
    let mut moved = other.clone();
    (moved.origin, moved.node) = (one.origin, one.node);
    *one == moved
}

impl Candidate {
    /// Takes a changed dungeon, unless its pinned rooms differ or a room that differs has a flaw.
    /// `removed` is the room that it no longer has.
    fn adopt(&mut self, dungeon: Dungeon, removed: Option<usize>) -> Option<()> {
        let now = |room: usize| room - usize::from(removed.is_some_and(|removed| room > removed));
        let locks = |of: &Dungeon, room: usize| {
            let lock = |&(door, cell): &(usize, Cell)| (cell, of.doors()[door].lock, of.seals(door));
            of.doorways(room).iter().map(lock).collect::<Vec<_>>()
        };
        for (index, old) in self.dungeon.rooms().iter().enumerate().filter(|room| Some(room.0) != removed) {
            let is_kept = is_same(old, &dungeon.rooms()[now(index)])
                && locks(&self.dungeon, index) == locks(&dungeon, now(index));
            let is_spoilt =
                || flaw_of_room(&dungeon, now(index)).is_some() && flaw_of_room(&self.dungeon, index).is_none();
            if !is_kept && (self.pinned.contains(&index) || is_spoilt()) {
                return None;
            }
        }
        *self = Self { dungeon, pinned: self.pinned.iter().map(|&room| now(room)).collect() };
        Some(())
    }

    fn rooms_where(&self, test: impl Fn(usize, &Room) -> bool) -> Vec<usize> {
        let rooms = self.dungeon.rooms().iter().enumerate();
        rooms.filter(|&(index, room)| !self.pinned.contains(&index) && test(index, room)).map(|room| room.0).collect()
    }

    fn has_a_boss_outside(&self, room: usize) -> bool {
        self.dungeon.rooms().iter().enumerate().any(|(index, it)| index != room && it.room_type() == RoomType::Boss)
    }

    fn doors_with(&self, lock: DoorLock) -> Vec<usize> {
        (0..self.dungeon.doors().len()).filter(|&door| self.dungeon.door_lock(door).0 == lock).collect()
    }
}

fn any<T: Clone>(items: &[T], dice: &mut Dice) -> Option<T> {
    (!items.is_empty()).then(|| dice.pick(items))
}

impl RevisionProblem {
    /// Makes all of some edits, or none.
    fn apply(&self, candidate: &mut Candidate, edits: &[Edit], dice: &mut Dice) -> Option<()> {
        let mut changed = candidate.clone();
        for edit in edits {
            let m = if matches!(edit, Edit::Retype(_, RoomType::Boss) | Edit::AddRoom(.., RoomType::Boss)) {
                self.target.at(1.0)
            } else {
                self.m
            };
            let challenge = self.target.at(dice.unit()) * (LIGHTEST + (1.0 - LIGHTEST) * dice.unit());
            let removed = if let Edit::RemoveRoom(room) = *edit { Some(room) } else { None };
            changed.adopt(changed.dungeon.edited_with(edit, m, challenge, dice).ok()?, removed)?;
        }
        *candidate = changed;
        Some(())
    }

    /// The designer's dungeon, mended, with every free room drawn afresh and about as many rooms as are wanted.
    pub(super) fn founder(&self, dice: &mut Dice) -> Candidate {
        let mut candidate = self.first.clone();
        for _ in 0..MOST_MENDINGS {
            let pinned = candidate.clone();
            let allows = |fixed: &Dungeon| pinned.clone().adopt(fixed.clone(), None).is_some();
            let Some(fixed) = remedy_for_the_ways(&candidate.dungeon, allows) else { break };
            candidate.adopt(fixed, None);
        }
        for room in candidate.rooms_where(|_, _| true) {
            let (old, before) = (&candidate.dungeon.rooms()[room], candidate.clone());
            let kind = match old.room_type() {
                kind if is_free(kind) && room > 0 && thing_in(old, Kind::Exit).is_some() => {
                    if candidate.has_a_boss_outside(room) { RoomType::Exit } else { RoomType::Boss }
                }
                kind if is_free(kind) => dice.pick(&FREE_TYPES),
                kind => kind,
            };
            self.apply(&mut candidate, &[Edit::Retype(room, kind)], dice);
            // A puzzle that needs something may now come before it.
            if kind == RoomType::ToolPuzzle && RouteFaults::of(&candidate.dungeon).faults() > 0 {
                candidate = before;
            }
        }
        for _ in 0..TRIES_FOR_A_ROOM * self.rooms.abs_diff(candidate.dungeon.rooms().len()) {
            _ = match candidate.dungeon.rooms().len().cmp(&self.rooms) {
                std::cmp::Ordering::Less if dice.chance(LENGTHENING) => {
                    self.lengthen(&mut candidate, dice).or_else(|| self.add_side_room(&mut candidate, dice))
                }
                std::cmp::Ordering::Less => self.add_side_room(&mut candidate, dice),
                std::cmp::Ordering::Greater => self.remove_a_leaf(&mut candidate, dice),
                std::cmp::Ordering::Equal => break,
            };
        }
        candidate
    }

    pub(super) fn vary(&self, candidate: &mut Candidate, dice: &mut Dice) -> Option<()> {
        let free = candidate.rooms_where(|_, room| is_free(room.room_type()));
        let keyed = candidate.rooms_where(|_, room| thing_in(room, Kind::Key).is_some());
        let key_in = |room: usize| Some((room, thing_in(&candidate.dungeon.rooms()[room], Kind::Key)?));
        let edits = match dice.index(14) {
            0..=4 => vec![Edit::Retype(any(&free, dice)?, dice.pick(&FREE_TYPES))],
            5 => return self.add_side_room(candidate, dice),
            6 => return self.lengthen(candidate, dice),
            7 => return self.remove_a_leaf(candidate, dice),
            8 => {
                let one = any(&candidate.rooms_where(|_, room| takes_doors(room)), dice)?;
                let touches = |index: usize, room: &Room| {
                    let own = &candidate.dungeon.rooms()[one];
                    let (end, far_end) = (own.origin + own.size(), room.origin + room.size());
                    let across = end.x.min(far_end.x) - own.origin.x.max(room.origin.x);
                    let down = end.y.min(far_end.y) - own.origin.y.max(room.origin.y);
                    index != one && across.min(down) == 0 && across.max(down) > 2 && takes_doors(room)
                };
                vec![Edit::Link(one, any(&candidate.rooms_where(touches), dice)?)]
            }
            9 => vec![Edit::Unlink(any(&candidate.doors_with(DoorLock::Open), dice)?)],
            10 | 11 => {
                let door = any(&candidate.doors_with(DoorLock::Open), dice)?;
                vec![Edit::Lock(door, DoorLock::Key, None), Edit::Put(any(&free, dice)?, None, Item::Thing(Kind::Key))]
            }
            12 => {
                let (door, (room, at)) =
                    (any(&candidate.doors_with(DoorLock::Key), dice)?, key_in(any(&keyed, dice)?)?);
                vec![Edit::Lock(door, DoorLock::Open, None), Edit::Erase(room, vec![at])]
            }
            _ => vec![Edit::Move(key_in(any(&keyed, dice)?)?, (any(&free, dice)?, None))],
        };
        self.apply(candidate, &edits, dice)
    }

    fn add_side_room(&self, candidate: &mut Candidate, dice: &mut Dice) -> Option<()> {
        let host = any(&candidate.rooms_where(|index, room| index == 0 || takes_doors(room)), dice)?;
        self.apply(candidate, &[Edit::AddRoom(host, dice.pick(&Side::ALL), dice.pick(&FREE_TYPES))], dice)
    }

    /// The boss and the exit move on to a new room.
    fn lengthen(&self, candidate: &mut Candidate, dice: &mut Dice) -> Option<()> {
        let is_plain = |index: usize| {
            candidate.dungeon.doorways(index).iter().all(|it| candidate.dungeon.door_lock(it.0).0 != DoorLock::BossKey)
        };
        let ends =
            candidate.rooms_where(|index, room| index > 0 && thing_in(room, Kind::Exit).is_some() && is_plain(index));
        let last = any(&ends, dice).filter(|&last| !candidate.has_a_boss_outside(last))?;
        let exit = thing_in(&candidate.dungeon.rooms()[last], Kind::Exit)?;
        let edits = [
            Edit::Erase(last, vec![exit]),
            Edit::AddRoom(last, dice.pick(&Side::ALL), RoomType::Boss),
            Edit::Retype(last, dice.pick(&FREE_TYPES)),
        ];
        self.apply(candidate, &edits, dice)
    }

    fn remove_a_leaf(&self, candidate: &mut Candidate, dice: &mut Dice) -> Option<()> {
        let is_spare = |index: usize, room: &Room| {
            let mut doors = candidate.dungeon.doorways(index).iter();
            doors.len() <= 1
                && doors.all(|doorway| candidate.dungeon.door_lock(doorway.0).0 != DoorLock::Key)
                && is_free(room.room_type())
                && !room.bears_on_the_ways()
        };
        let room = any(&candidate.rooms_where(is_spare), dice)?;
        self.apply(candidate, &[Edit::RemoveRoom(room)], dice)
    }
}
