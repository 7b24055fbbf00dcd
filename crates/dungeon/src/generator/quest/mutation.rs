//! How a mission changes. Every lock, key, short cut and secret can be moved, added or taken away.

use upbeat_evolve::Dice;

use super::QuestSettings;
use super::growth::Loop;
use super::plan::{Barrier, Find, QuestPlan, Riddle, Role, Way};

const FREE_ROLES: [Role; 12] = {
    use Riddle::*;
    use Role::*;
    [
        Fight,
        Fight,
        Fight,
        Trap,
        Altar,
        Shrine,
        Landmark,
        Passage,
        Puzzle(Lamps),
        Puzzle(Mirrors),
        Puzzle(Blocks),
        Puzzle(Bridges),
    ]
};
const FREE_BARS: [Barrier; 7] =
    [Barrier::None, Barrier::None, Barrier::Tool, Barrier::Tool, Barrier::Latch, Barrier::OneWay, Barrier::Sun];
const MOST_STRENGTH: i32 = 12;

impl QuestPlan {
    /// Changes what a room holds, and leaves the route as it is.
    pub(super) fn retune(&mut self, dice: &mut Dice) {
        let [one, other] = [(); 2].map(|()| dice.index(self.chambers.len()));
        let (mate, chamber) = (self.chambers[other], &mut self.chambers[one]);
        match (chamber.role, dice.index(8)) {
            (Role::Boss | Role::Warden, _) | (Role::Fight | Role::Trap, 0..=2) => {
                chamber.strength = dice.nudge(chamber.strength.into(), 1.2, 1..=MOST_STRENGTH) as u8;
            }
            (Role::Fight, 3) => {
                chamber.elites = dice.nudge(chamber.elites.into(), 1.0, 0..=chamber.strength.into()) as u8
            }
            (Role::Fight | Role::Trap, 4 | 5) => chamber.style = dice.range(0..=255) as u8,
            (role, 0 | 1 | 6) if role.is_free() && mate.role.is_free() => self.swap_contents(one, other),
            (role, _) if role.is_free() => chamber.role = dice.pick(&FREE_ROLES),
            _ => {}
        }
    }

    /// Changes the graph, or what opens and shuts its ways.
    pub(super) fn reshape(&mut self, settings: &QuestSettings, dice: &mut Dice) {
        let [one, other] = [(); 2].map(|()| dice.index(self.chambers.len()));
        let way = dice.index(self.ways.len());
        let (role, Some(&Way { ends, bar })) = (self.chambers[one].role, self.ways.get(way)) else { return };
        let is_plain = bar != Barrier::Key && bar != Barrier::BossKey && !bar.is_hidden();
        match dice.index(14) {
            0 | 1 if is_plain => self.ways[way].bar = dice.pick(&FREE_BARS),
            2 if is_plain => self.ways[way].ends.reverse(),
            3 if is_plain && self.chambers[one].holds.is_none() => {
                (self.ways[way].bar, self.chambers[one].holds) = (Barrier::Key, Some(Find::Key));
            }
            3 if bar == Barrier::Key && self.chambers[one].holds == Some(Find::Key) => {
                (self.ways[way].bar, self.chambers[one].holds) = (Barrier::None, None);
            }
            4 => {
                (self.chambers[one].holds, self.chambers[other].holds) =
                    (self.chambers[other].holds, self.chambers[one].holds)
            }
            5 if ends.iter().all(|&end| end > 0 && !matches!(self.chambers[end].role, Role::Boss | Role::Secret)) => {
                self.swap_contents(ends[0], ends[1])
            }
            6 if role.is_free() => self.chambers[one].role = Role::Puzzle(Riddle::Tool),
            6 if role == Role::Puzzle(Riddle::Tool) => self.chambers[one].role = Role::Fight,
            7 => self.add_short_cut(one, dice),
            8 if is_plain => _ = self.ways.remove(way),
            9 if role.is_free() => self.widen(one, dice),
            10 if is_plain => self.lengthen(way, settings, dice),
            11 if self.ways_of(one).count() == 1 && (role.is_free() || role == Role::Secret) => {
                self.remove(one);
                if role == Role::Secret {
                    self.add_secret(settings, dice);
                }
            }
            11 if role.is_free() && self.chambers[one].holds.is_none() => self.remove(one),
            12 if role.is_free() && self.chambers.len() + 3 <= settings.rooms => {
                let mut grown = self.clone();
                if grown.add_loop(one, Loop::Key, false, false, settings, dice).is_some() {
                    *self = grown;
                }
            }
            12 => self.add_secret(settings, dice),
            _ => self.add_side_room(one, settings, dice),
        }
    }

    fn swap_contents(&mut self, one: usize, other: usize) {
        let (a, b) = (self.chambers[one], self.chambers[other]);
        for (index, from) in [(one, b), (other, a)] {
            let to = &mut self.chambers[index];
            (to.role, to.style, to.strength, to.elites) = (from.role, from.style, from.strength, from.elites);
        }
    }

    /// A way between two rooms that touch.
    fn add_short_cut(&mut self, one: usize, dice: &mut Dice) {
        let slots: Vec<_> = self.chambers[one].slots().collect();
        let (cell, side) = dice.pick(&slots);
        let other = self.chamber_in(cell + side.step(), self.chambers[one].storey);
        if let Some(other) = other.filter(|other| self.ways_of(one).all(|way| !way.ends.contains(other))) {
            self.ways.push(Way { ends: [one, other], bar: dice.pick(&FREE_BARS) });
        }
    }

    /// Adds a longer path between the two rooms of a door, beside that door or in its place.
    fn lengthen(&mut self, way: usize, settings: &QuestSettings, dice: &mut Dice) {
        let Way { ends: [from, to], bar } = self.ways[way];
        if self.add_detour(from, to, 2, settings, dice).is_some() && dice.chance(0.5) {
            let first = self.ways.len() - 3;
            self.ways[first].bar = bar;
            self.ways.remove(way);
        }
    }

    fn add_side_room(&mut self, host: usize, settings: &QuestSettings, dice: &mut Dice) {
        if let Some(cell) = self.free_beside(host, dice).filter(|_| self.chambers.len() < settings.rooms) {
            let room = self.add_chamber(cell, self.chambers[host].storey, settings, dice);
            self.ways.push(Way { ends: [host, room], bar: dice.pick(&[Barrier::None, Barrier::Tool]) });
        }
    }

    fn remove(&mut self, index: usize) {
        self.chambers.remove(index);
        self.ways.retain(|way| !way.ends.contains(&index));
        self.ways.iter_mut().flat_map(|way| &mut way.ends).filter(|end| **end > index).for_each(|end| *end -= 1);
    }
}
