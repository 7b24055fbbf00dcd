//! Growing a mission by loops. Each is two ways on from one room: the short one shows a lock, and the long one ends at
//! its key, beside a way back.

use upbeat_evolve::Dice;

use super::QuestSettings;
use super::plan::{Barrier, Find, PlannedRoom, QuestPlan, Riddle, Role, SINGLE, Way};
use crate::Cell;

/// The rooms that a loop takes, with the one that it begins in.
const ROOMS_FOR_A_LOOP: f64 = 4.4;
const ROOMS_FOR_A_SECRET: usize = 15;
/// Tries at a long way, before it is given up.
const WANDERS: u32 = 24;
/// A mission is begun afresh this often at most, if it walls itself in.
const FRESH_STARTS: u32 = 40;
/// Tries at a loop that leaves so many sides free for the next.
const LOOP_TRIES: u32 = 12;
const FREE_SIDES: usize = 3;
const HALLS: [Cell; 3] = [Cell::new(2, 1), Cell::new(1, 2), Cell::new(2, 2)];

/// What a loop is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loop {
    Key,
    Crystal,
    Bells,
    Tool,
    BossKey,
    /// Both of its ways are open, and the lock is where they meet.
    Fork,
}

impl QuestSettings {
    pub(super) fn secrets(&self) -> usize {
        1 + self.rooms / ROOMS_FOR_A_SECRET
    }

    pub(super) fn loops(&self) -> usize {
        (((self.rooms - self.secrets() - 1) as f64 / ROOMS_FOR_A_LOOP).round() as usize).max(2)
    }
}

impl QuestPlan {
    /// A mission of about the size asked for: loop after loop, with the tool's in the middle and the boss key's last.
    pub(super) fn grown(settings: &QuestSettings, dice: &mut Dice) -> Self {
        let mut plan = Self::default();
        for _ in 0..FRESH_STARTS {
            plan = Self::default();
            plan.add_chamber(Cell::default(), 0, settings, dice);
            plan.chambers[0].role = Role::Start;
            if plan.grow(settings, dice).is_some() {
                break;
            }
        }
        plan
    }

    fn grow(&mut self, settings: &QuestSettings, dice: &mut Dice) -> Option<()> {
        let count = settings.loops();
        let mut spare = [Loop::Crystal, Loop::Bells];
        dice.shuffle(&mut spare);
        settings.teach_loops(&mut spare);
        let pattern = [Loop::Key, Loop::Fork, spare[0], Loop::Key, spare[1], Loop::Key, Loop::Fork];
        let mut loops: Vec<_> =
            pattern.into_iter().chain([Loop::Key, Loop::Fork].into_iter().cycle()).take(count - 2).collect();
        dice.shuffle(&mut loops);
        loops.insert((count - 1) / 2, Loop::Tool);
        loops.push(Loop::BossKey);
        let mut hub = 0;
        for (done, &about) in loops.iter().enumerate() {
            let spent = (self.chambers.len() + settings.secrets()) as f64 + ROOMS_FOR_A_LOOP * (count - done) as f64;
            let is_long = about != Loop::Fork && spent < settings.rooms as f64;
            let climbs = settings.has_upstairs && done + 1 == count / 2;
            let attempt = |_| {
                let mut grown = self.clone();
                let beyond = grown.add_loop(hub, about, is_long, climbs, settings, dice)?;
                let has_room = about == Loop::BossKey || grown.all_free_beside(beyond).len() >= FREE_SIDES;
                (has_room && grown.misfits() == 0).then_some((grown, beyond))
            };
            (*self, hub) = (0..LOOP_TRIES).find_map(attempt)?;
        }
        for _ in 0..settings.secrets() * WANDERS as usize {
            if self.count(|chamber| chamber.role == Role::Secret) < settings.secrets() {
                self.add_secret(settings, dice);
            }
        }
        Some(())
    }

    /// Adds a loop at a room, and returns the new room that lies behind its lock.
    pub(super) fn add_loop(
        &mut self,
        hub: usize,
        about: Loop,
        is_long: bool,
        climbs: bool,
        settings: &QuestSettings,
        dice: &mut Dice,
    ) -> Option<usize> {
        if self.chambers[hub].role.is_free() && dice.chance(settings.halls / 3.0) {
            self.widen(hub, dice);
        }
        let way = self.add_detour(hub, hub, if is_long { 5 } else { 3 }, settings, dice)?;
        let (last, back) = (way[way.len() - 1], self.ways.len() - 1);
        let (find, lock) = match about {
            Loop::Key | Loop::Fork => (Some(Find::Key), Barrier::Key),
            Loop::Crystal => (Some(Find::Crystal), Barrier::Moon),
            Loop::Bells => (Some(Find::Tablet), Barrier::None),
            Loop::BossKey => (Some(Find::BossKey), Barrier::BossKey),
            Loop::Tool => (None, Barrier::Tool),
        };
        let (gate, keeper) = if about == Loop::Fork { (way[1], way[1]) } else { (hub, last) };
        (self.chambers[keeper].role, self.chambers[keeper].holds) = (Role::Fight, find);
        self.ways[back].bar = match about {
            Loop::Fork => Barrier::None,
            Loop::Tool => Barrier::Tool,
            Loop::Crystal => Barrier::Latch,
            _ => dice.pick(&[Barrier::Latch, Barrier::Latch, Barrier::OneWay]),
        };
        if about == Loop::Tool {
            (self.chambers[way[way.len() - 2]].role, self.chambers[last].role) = (Role::Warden, Role::Lesson);
            // So that the only way on from the tool is through its lesson.
            self.ways[back - 2].bar = Barrier::OneWay;
        }
        let PlannedRoom { at, storey, .. } = self.chambers[gate];
        let beyond = match climbs {
            true => self.add_chamber(at, storey + 1, settings, dice),
            false => self.add_chamber(self.free_beside(gate, dice)?, storey, settings, dice),
        };
        self.ways.push(Way { ends: [gate, beyond], bar: lock });
        match about {
            Loop::Bells => self.chambers[beyond].role = Role::Puzzle(Riddle::Bells),
            Loop::BossKey => {
                (self.chambers[beyond].role, self.chambers[beyond].strength) = (Role::Boss, dice.range(1..=12) as u8)
            }
            _ => {}
        }
        Some(beyond)
    }

    /// Adds a way of so many new rooms from one room to another, or back to the same. Returns them in order.
    pub(super) fn add_detour(
        &mut self,
        from: usize,
        to: usize,
        length: usize,
        settings: &QuestSettings,
        dice: &mut Dice,
    ) -> Option<Vec<usize>> {
        let (storey, goal) = (self.chambers[from].storey, self.chambers[to]);
        let wander = |dice: &mut Dice| {
            let mut cells = vec![self.free_beside(from, dice)?];
            while cells.len() < length {
                let left = (length - cells.len()) as i32;
                let may_arrive = |cell: Cell| goal.cells().any(|own| own.steps_to(cell) <= left);
                let mut onward = cells[cells.len() - 1].neighbours();
                dice.shuffle(&mut onward);
                let is_free = |&cell: &Cell| {
                    may_arrive(cell) && !cells.contains(&cell) && self.chamber_in(cell, storey).is_none()
                };
                cells.push(onward.into_iter().find(is_free)?);
            }
            goal.cells().any(|own| own.steps_to(cells[length - 1]) == 1).then_some(cells)
        };
        let cells = (0..WANDERS).find_map(|_| wander(dice)).filter(|_| goal.storey == storey)?;
        let rooms: Vec<_> = cells.into_iter().map(|cell| self.add_chamber(cell, storey, settings, dice)).collect();
        let stops = [&[from], &rooms[..], &[to]].concat();
        self.ways.extend(stops.windows(2).map(|pair| Way { ends: [pair[0], pair[1]], bar: Barrier::None }));
        Some(rooms)
    }

    pub(super) fn add_secret(&mut self, settings: &QuestSettings, dice: &mut Dice) {
        let host = dice.index(self.chambers.len());
        let is_first = self.ways.iter().all(|way| way.bar != Barrier::HiddenTool);
        if let Some(cell) = self.free_beside(host, dice).filter(|_| self.chambers[host].role.is_free()) {
            let secret = self.add_chamber(cell, self.chambers[host].storey, settings, dice);
            self.chambers[secret].role = Role::Secret;
            self.ways.push(Way {
                ends: [host, secret],
                bar: if is_first || dice.chance(0.5) { Barrier::HiddenTool } else { Barrier::Ivy },
            });
        }
    }

    /// Makes a room a hall of two or four cells, if they are free.
    pub(super) fn widen(&mut self, index: usize, dice: &mut Dice) {
        let (chamber, size) = (self.chambers[index], dice.pick(&HALLS));
        let at = chamber.at + Cell::new(-dice.range(0..=size.x - 1), -dice.range(0..=size.y - 1));
        let is_free = |cell| self.chamber_in(cell, chamber.storey).is_none_or(|own| own == index);
        if chamber.size == SINGLE && at.block(size.x, size.y).all(is_free) {
            let role = dice.pick(&[Role::Fight, Role::Landmark]);
            self.chambers[index] = PlannedRoom { at, size, role, ..chamber };
        }
    }

    fn all_free_beside(&self, index: usize) -> Vec<Cell> {
        let chamber = self.chambers[index];
        let beside = chamber.slots().map(|(cell, side)| cell + side.step());
        beside.filter(|&cell| self.chamber_in(cell, chamber.storey).is_none()).collect()
    }

    pub(super) fn free_beside(&self, index: usize, dice: &mut Dice) -> Option<Cell> {
        let free = self.all_free_beside(index);
        free.get(dice.index(free.len())).copied()
    }

    pub(super) fn add_chamber(&mut self, at: Cell, storey: u8, settings: &QuestSettings, dice: &mut Dice) -> usize {
        let role = if dice.chance(0.4) {
            Role::Fight
        } else {
            dice.pick(&[Role::Passage, Role::Puzzle(Riddle::Lamps), Role::Puzzle(Riddle::Mirrors), Role::Shrine])
        };
        let (style, strength) = (dice.range(0..=255) as u8, dice.range(1..=1 + settings.m as i32 / 3) as u8);
        self.chambers.push(PlannedRoom { at, size: SINGLE, storey, role, holds: None, style, strength, elites: 0 });
        self.chambers.len() - 1
    }
}
