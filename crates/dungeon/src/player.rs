//! Simulated players. Each plays through `step`, knows only the rooms that it has been in, and knows nothing of M or
//! of challenge. It notices an attack one reaction time after it is announced, misjudges where things are by its
//! error of timing, and acts late by that error too.

use upbeat_evolve::{Dice, Skill};

use crate::mission::Adjacency;
use crate::solver::autopilot::Autopilot;
use crate::solver::tactics::{self, Move};
use crate::{Dungeon, Input, Kind, Lock, Loot, State};

/// Ticks between two looks at the room.
const GLANCE: u32 = 6;
/// Ticks between two choices of a door.
const RETHINK: u32 = 30;
/// Monsters enough to be worth a card, and the ticks in their room after which it is played.
const CROWD: usize = 3;
const CARD_AFTER: u32 = 90;

/// A simulated player in one life.
pub struct Player<'a> {
    dungeon: &'a Dungeon,
    skill: Skill,
    dice: Dice,
    autopilot: Autopilot<'a>,
    doing: Move,
    elapsed: u32,
    /// What it has decided on, and the ticks until its hands follow.
    meant: Option<(Move, u32)>,
    beat: u32,
}

impl<'a> Player<'a> {
    /// A player whose errors come from this stream.
    pub fn new(dungeon: &'a Dungeon, skill: Skill, dice: Dice) -> Self {
        Self {
            dungeon,
            skill,
            dice,
            autopilot: Autopilot::new(dungeon, true),
            doing: Move::default(),
            elapsed: 0,
            meant: None,
            beat: 0,
        }
    }

    /// What it presses this tick.
    pub fn input(&mut self, state: &State) -> Input {
        let (skill, dice) = (self.skill, &mut self.dice);
        if self.meant.is_none() && self.beat.is_multiple_of(GLANCE) {
            let seen = state.as_seen(skill.reaction(), || skill.error(dice));
            let chosen = tactics::choose(self.dungeon, &mut self.autopilot, &seen, skill.foresight(), self.beat);
            self.meant = Some((chosen, skill.error(dice).unsigned_abs()));
        }
        if state.clock <= 1 || self.beat.is_multiple_of(RETHINK) {
            self.autopilot.exit = self.next_door(state);
        }
        match &mut self.meant {
            Some((chosen, 0)) => (self.doing, self.elapsed, self.meant) = (*chosen, 0, None),
            Some((_, delay)) => *delay -= 1,
            None => {}
        }
        (self.beat, self.elapsed) = (self.beat + 1, self.elapsed + 1);
        let is_pressed = state.monsters().len() >= CROWD || state.monsters().iter().any(|monster| monster.is_boss());
        Input {
            card: is_pressed && state.clock == CARD_AFTER,
            ..self.doing.input(&mut self.autopilot, state, self.elapsed - 1, self.beat)
        }
    }

    /// Towards the nearest room that is new or unfinished, or that has a potion when it is hurt, by doors it has seen.
    fn next_door(&self, state: &State) -> Option<usize> {
        let (rooms, doors) = (self.dungeon.rooms(), self.dungeon.doors());
        let adjacency = Adjacency::new(rooms.len(), doors.iter().map(|door| (door.ends[0].0, door.ends[1].0)));
        let open = |door: usize| {
            let passable = state.ledger.unlocked[door] || (doors[door].lock == Lock::Key && state.keys > 0);
            passable && doors[door].ends.iter().any(|end| state.has_solved(end.0))
        };
        let is_hurt = 2 * state.hero.hearts <= state.hero.most_hearts;
        let has_potion = |room: usize| {
            rooms[room]
                .things
                .iter()
                .enumerate()
                .any(|(index, thing)| thing.kind == Kind::Loot(Loot::Potion) && !state.is_gone(room, index))
        };
        let flood = adjacency.flood(state.room, open);
        let calls = |&room: &usize| room != state.room && (!state.has_solved(room) || (is_hurt && has_potion(room)));
        let (_, goal) = (0..rooms.len()).filter(calls).filter_map(|room| Some((flood.to(room)?, room))).min()?;
        adjacency.path(&flood, goal, open).first().map(|step| step.1)
    }
}
