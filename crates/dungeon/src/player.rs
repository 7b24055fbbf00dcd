//! Simulated players. Each plays through `step`, goes to the nearest room that is new to it, misses no hidden door, and
//! knows nothing of M or of challenge.
//! It notices an attack one reaction time after it is announced, misjudges where things are by its
//! error of timing, and acts late by that error too.

use upbeat_evolve::{Dice, Skill};

use crate::mission::Adjacency;
use crate::solver::autopilot::Autopilot;
use crate::solver::chart::ChartPosition;
use crate::solver::dungeon_chart::DungeonChart;
use crate::solver::tactics::{self, Move};
use crate::solver::ways::Leg;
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
    /// For a dungeon whose devices open and shut its ways.
    dungeon_chart: Option<DungeonChart<'a>>,
    doing: Move,
    elapsed: u32,
    /// The move that it has chosen, and the ticks until it begins that move.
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
            dungeon_chart: dungeon.has_route_devices().then(|| DungeonChart::of(dungeon)),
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
            self.autopilot.exit = match &self.dungeon_chart {
                Some(dungeon_chart) => {
                    self.explore(dungeon_chart, state).or(self.autopilot.exit.filter(|_| state.clock > 1))
                }
                None => self.next_door(state).map(|door| Leg { door, night: false }),
            };
        }
        match &mut self.meant {
            Some((chosen, 0)) => (self.doing, self.elapsed, self.meant) = (*chosen, 0, None),
            Some((_, delay)) => *delay -= 1,
            None => {}
        }
        (self.beat, self.elapsed) = (self.beat + 1, self.elapsed + 1);
        let is_pressed = state.monsters().len() >= CROWD || state.monsters().iter().any(|monster| monster.is_boss());
        let input = self.doing.input(&mut self.autopilot, state, self.elapsed - 1, self.beat);
        Input { card: input.card || (is_pressed && state.clock == CARD_AFTER), ..input }
    }

    /// Like [`Player::next_door`], by whatever it can open with what it has. It leaves the boss's door until last.
    fn explore(&self, dungeon_chart: &DungeonChart, state: &State) -> Option<Leg> {
        let (chart, walk) = (&dungeon_chart.chart, dungeon_chart.walk_from(state)?);
        let reach = chart.reach(walk.spot, walk.held, if chart.has_key(walk.held) { chart.locks } else { 0 });
        let calls = |spot: &&ChartPosition| {
            let (place, room) = (&chart.places[spot.place], chart.places[spot.place].room);
            let is_unfinished = !state.has_solved(room) || place.gifts & !walk.held != 0 || place.is_exit;
            let is_workable =
                !dungeon_chart.is_unsolved(spot.place) && (is_unfinished || self.has_potion_for(state, room));
            room != state.room && (!state.has_visited(room) || is_workable)
        };
        let goal = reach.spots.iter().filter(calls).min_by_key(|spot| chart.places[spot.place].is_exit)?;
        let mut path = reach.path(chart, *goal).into_iter();
        path.find_map(|(spot, link)| Some(Leg { door: link?.door?, night: spot.night }))
    }

    fn has_potion_for(&self, state: &State, room: usize) -> bool {
        let mut things = self.dungeon.rooms()[room].things.iter().enumerate();
        2 * state.hero.hearts <= state.hero.most_hearts
            && things.any(|(index, thing)| thing.kind == Kind::Loot(Loot::Potion) && !state.is_gone(room, index))
    }

    /// Towards the nearest room that is new or unfinished, or that has a potion when it is hurt, by doors it has seen.
    fn next_door(&self, state: &State) -> Option<usize> {
        let (rooms, doors) = (self.dungeon.rooms(), self.dungeon.doors());
        let adjacency = Adjacency::new(rooms.len(), doors.iter().map(|door| (door.ends[0].0, door.ends[1].0)));
        let open = |door: usize| {
            let passable = state.lasting.unlocked[door] || (doors[door].lock == Lock::Key && state.keys > 0);
            passable && doors[door].ends.iter().any(|end| state.has_solved(end.0))
        };
        let flood = adjacency.flood(state.room, open);
        let calls = |&room: &usize| room != state.room && (!state.has_solved(room) || self.has_potion_for(state, room));
        let (_, goal) = (0..rooms.len()).filter(calls).filter_map(|room| Some((flood.to(room)?, room))).min()?;
        adjacency.path(&flood, goal, open).first().map(|step| step.1)
    }
}
