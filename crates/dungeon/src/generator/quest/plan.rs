//! The genome: a mission graph whose rooms have their places on a grid, so that any mission can be built as it is.

use crate::solver::chart::{Chart, ChartPosition, DoorClosure, Link, Token};
use crate::{Cell, Seal, Side, Tool};

pub(super) const MOST_TRAPS: u8 = 3;
/// Chamber 0 is the start.
#[derive(Clone, Debug, Default)]
pub(super) struct QuestPlan {
    pub chambers: Vec<PlannedRoom>,
    pub ways: Vec<Way>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedRoom {
    /// Its top left cell of the grid, and how many cells it covers each way.
    pub at: Cell,
    pub size: Cell,
    pub storey: u8,
    pub role: Role,
    pub holds: Option<Find>,
    /// Which encounter, trap or landmark.
    pub style: u8,
    /// Its monsters, its traps, or a boss's might; and how many of the monsters are elite.
    pub strength: u8,
    pub elites: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Start,
    Fight,
    Trap,
    Puzzle(Riddle),
    /// The lesser boss, and the tool.
    Warden,
    /// A safe room that can be passed only by using the tool.
    Lesson,
    Boss,
    Altar,
    Shrine,
    Landmark,
    Passage,
    Secret,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Riddle {
    Lamps,
    Mirrors,
    Blocks,
    Bridges,
    /// These two need something from elsewhere.
    Bells,
    Tool,
}

/// What opens a way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Find {
    Key,
    BossKey,
    Crystal,
    Tablet,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub ends: [usize; 2],
    pub bar: Barrier,
}

/// What keeps a way shut. Those that have a side are worked from its first end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Barrier {
    None,
    Key,
    BossKey,
    Tool,
    Latch,
    OneWay,
    Moon,
    Sun,
    Ivy,
    HiddenTool,
}

pub(super) const SINGLE: Cell = Cell::new(1, 1);

impl PlannedRoom {
    pub(super) fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        self.at.block(self.size.x, self.size.y)
    }

    pub(super) fn covers(self, cell: Cell) -> bool {
        (0..self.size.x).contains(&(cell.x - self.at.x)) && (0..self.size.y).contains(&(cell.y - self.at.y))
    }

    /// Each place for a door: a cell, and its side that is outer wall.
    pub(super) fn slots(self) -> impl Iterator<Item = (Cell, Side)> {
        let all = self.cells().flat_map(|cell| Side::ALL.map(|side| (cell, side)));
        all.filter(move |&(cell, side)| !self.covers(cell + side.step()))
    }

    /// The slot at which it touches another, if it does.
    pub(super) fn slot_to(self, other: Self) -> Option<(Cell, Side)> {
        self.slots().find(|&(cell, side)| self.storey == other.storey && other.covers(cell + side.step()))
    }

    fn can_hold(self, find: Find) -> bool {
        match self.role {
            Role::Fight | Role::Landmark => true,
            Role::Puzzle(_) | Role::Trap => matches!(find, Find::Key | Find::BossKey),
            _ => false,
        }
    }
}

impl Role {
    /// Whether the hero may have to leave it by the door that it came in by.
    fn needs_a_way_back(self) -> bool {
        matches!(self, Self::Puzzle(Riddle::Blocks | Riddle::Bells | Riddle::Tool) | Self::Lesson)
    }

    /// Whether changing a room to or from it leaves the route as it is.
    pub(super) fn is_free(self) -> bool {
        use Riddle::*;
        use Role::*;
        matches!(self, Fight | Trap | Altar | Shrine | Landmark | Passage | Puzzle(Lamps | Mirrors | Blocks | Bridges))
    }
}

impl Barrier {
    pub(super) fn is_hidden(self) -> bool {
        matches!(self, Self::Ivy | Self::HiddenTool)
    }

    pub(super) fn takes_a_prize(self) -> bool {
        matches!(self, Self::BossKey | Self::Tool | Self::HiddenTool)
    }

    fn closure(self, tool: Tool) -> DoorClosure {
        let seals = match self {
            Self::None | Self::Key => [None, None],
            Self::BossKey => [Some(Seal::BossKey), None],
            Self::Tool | Self::HiddenTool => [Some(Seal::Tool(tool)), None],
            Self::Latch | Self::Ivy => [Some(Seal::ThisSide), None],
            Self::OneWay => [None, Some(Seal::OneWay)],
            Self::Moon => [Some(Seal::Moon); 2],
            Self::Sun => [Some(Seal::Sun); 2],
        };
        DoorClosure { takes_key: self == Self::Key, switch: None, seals }
    }
}

impl QuestPlan {
    pub(super) fn chamber_in(&self, cell: Cell, storey: u8) -> Option<usize> {
        self.chambers.iter().position(|chamber| chamber.storey == storey && chamber.covers(cell))
    }

    pub(super) fn ways_of(&self, chamber: usize) -> impl Iterator<Item = &Way> {
        self.ways.iter().filter(move |way| way.ends.contains(&chamber))
    }

    pub(super) fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.chambers.len()];
        self.ways.iter().flat_map(|way| way.ends).for_each(|end| degrees[end] += 1);
        degrees
    }

    pub(super) fn count(&self, test: impl Fn(&PlannedRoom) -> bool) -> usize {
        self.chambers.iter().filter(|chamber| test(chamber)).count()
    }

    /// How many things in it could not be built.
    pub(super) fn misfits(&self) -> usize {
        let is_misfit = |&(chamber, degree): &(&PlannedRoom, usize)| {
            let most_doors = match chamber.role {
                Role::Boss | Role::Secret => 1,
                Role::Warden | Role::Lesson => 2,
                _ => 2 * (chamber.size.x + chamber.size.y) as usize,
            };
            let may_be_hall = matches!(chamber.role, Role::Fight | Role::Landmark);
            degree > most_doors
                || (chamber.size != SINGLE && !may_be_hall)
                || chamber.holds.is_some_and(|find| !chamber.can_hold(find))
        };
        let shuts_in = |way: &&Way| {
            matches!(way.bar, Barrier::OneWay | Barrier::Sun | Barrier::Moon)
                && way.ends.iter().any(|&end| self.chambers[end].role.needs_a_way_back())
        };
        self.chambers.iter().zip(self.degrees()).filter(is_misfit).count() + self.ways.iter().filter(shuts_in).count()
    }

    /// Its places are its chambers, and its doors its ways.
    pub(super) fn chart(&self, tool: Tool) -> Chart {
        let mut chart = Chart::default();
        chart.links.reserve(2 * self.ways.len());
        for (index, chamber) in self.chambers.iter().enumerate() {
            chart.add_place(index);
            match chamber.role {
                Role::Warden => chart.add_gift(index, Token::Tool(tool)),
                Role::Secret => chart.add_gift(index, Token::Secret(index, 0)),
                role => chart.places[index].is_exit = role == Role::Boss,
            }
            match chamber.holds {
                Some(Find::Key) => chart.add_gift(index, Token::Key(index, 0)),
                Some(Find::BossKey) => chart.add_gift(index, Token::BossKey),
                Some(Find::Tablet) => chart.add_gift(index, Token::Clue),
                holds => chart.places[index].has_crystal = holds.is_some(),
            }
        }
        for (door, &Way { ends: [a, b], bar }) in self.ways.iter().enumerate() {
            chart.add_door(door, bar.closure(tool), 0, (a, b));
            chart.add_door(door, bar.closure(tool), 1, (b, a));
        }
        // A room that cannot be passed yet is as good as shut.
        let (tool, clue) = (chart.token(Token::Tool(tool)), chart.token(Token::Clue));
        for index in 0..chart.links.len() {
            let link = chart.links[index];
            chart.links[index].needs |= match self.chambers[link.to].role {
                Role::Puzzle(Riddle::Tool) | Role::Lesson => tool,
                Role::Puzzle(Riddle::Bells) => clue,
                _ => continue,
            };
            // A key can be spent on its door all the same.
            chart.links.extend((link.gives & chart.locks != 0).then_some(Link { to: link.from, door: None, ..link }));
        }
        chart.finished()
    }

    /// Whether nothing that a player does can lose the way out, every lock has a key, every room can be seen, and the tool is needed.
    pub(super) fn is_sound(&self, chart: &Chart, tool: Tool) -> bool {
        let tool = chart.tokens.iter().position(|&token| token == Token::Tool(tool)).map_or(0, |bit| 1 << bit);
        let (with, without) = (chart.explored(), chart.gather(ChartPosition::default(), chart.locks, tool).0);
        let is_seen = |place| [false, true].into_iter().any(|night| with.has(ChartPosition { place, night }));
        chart.keys.count_ones() == chart.locks.count_ones()
            && (0..self.chambers.len()).all(is_seen)
            && without.spots.iter().all(|spot| !chart.places[spot.place].is_exit)
            && chart.is_forgiving()
    }
}
