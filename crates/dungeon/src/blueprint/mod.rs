//! A dungeon as a graph describes it: rooms with what can be found in them, and passages with what each direction
//! needs. A [`Mission`] is only its types and its edges.

mod attributes;
mod dialect;
mod display;
mod dot;
mod edges;
mod keyring;
mod labels;
mod names;
mod nodes;
mod reading;
mod settling;
mod winnability;

use std::collections::{BTreeMap, BTreeSet};

use upbeat_evolve::Distances;

use self::dot::grammar;
use super::{Mission, MissionError, Node};
use crate::Tool;

/// A graph read from DOT, with its locks.
#[derive(Clone, Debug)]
pub struct Blueprint {
    /// The start is the first.
    pub(crate) chambers: Vec<Chamber>,
    pub(crate) passages: Vec<Passage>,
    /// The locks that had a name, by the number of the switch that each has become.
    pub(crate) gates: Gates,
    pub(crate) mission: Mission,
    pub(crate) title: Option<String>,
    pub(crate) notes: Notes,
}

#[derive(Clone, Debug)]
pub(crate) struct Chamber {
    /// As the file has it.
    pub name: String,
    /// What its room is built as.
    pub purpose: Node,
    pub finds: Vec<Find>,
}

/// What can be had in a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Find {
    /// What meets this need.
    Opener(Need),
    Crystal,
    Card,
    Exit,
}

/// What a passage asks of the hero. A key is the last in order, since it alone is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Need {
    /// It has been passed from its other end.
    Opened,
    /// The dungeon's key item, whatever that is. Reading makes it a tool or a switch.
    Item,
    /// The key of a lock with a name. Reading makes it a switch.
    Own(usize),
    Tool(Tool),
    Switch(u8),
    BossKey,
    Sun,
    Moon,
    Key,
}

pub(crate) type Needs = BTreeSet<Need>;

/// A lock that only its own key opens.
#[derive(Clone, Debug)]
pub(crate) struct OwnLock {
    /// As the file has it.
    pub written: String,
    /// What opens it, in words.
    pub opener: String,
    /// Whether it is shut only because it was not understood.
    pub is_doubtful: bool,
}

pub(crate) type Gates = BTreeMap<u8, OwnLock>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Passage {
    pub ends: [usize; 2],
    /// From each end; none if it cannot be passed from there.
    pub needs: [Option<Needs>; 2],
}

/// How often each thing was assumed or simplified.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes(BTreeMap<String, usize>);

impl Notes {
    pub(crate) fn add(&mut self, what: impl Into<String>) {
        *self.0.entry(what.into()).or_default() += 1;
    }

    pub(crate) fn list(&self) -> Vec<String> {
        let note =
            |(what, &count): (&String, _)| if count == 1 { what.clone() } else { format!("{what} ({count} times)") };
        self.0.iter().map(note).collect()
    }
}

impl Passage {
    pub(crate) fn open(ends: [usize; 2]) -> Self {
        Self { ends, needs: [Some(Needs::new()), Some(Needs::new())] }
    }

    pub(crate) fn is_impassable(&self) -> bool {
        self.needs == [None, None]
    }

    pub(crate) fn turn_round(&mut self) {
        self.ends.reverse();
        self.needs.reverse();
    }
}

/// Steps from the first of so many rooms along the directions that pass a test, which is given a passage and an end.
pub(crate) fn flood(rooms: usize, passages: &[Passage], is_open: impl Fn(usize, usize) -> bool) -> Distances {
    let mut onward = vec![Vec::new(); rooms];
    for (index, Passage { ends, .. }) in passages.iter().enumerate() {
        (0..2).filter(|&end| is_open(index, end)).for_each(|end| onward[ends[end]].push(ends[1 - end]));
    }
    Distances::flood(rooms, 0, |room| onward[room].iter().copied())
}

impl Blueprint {
    /// Whether text begins as DOT does, after any comments.
    pub fn is_in(text: &str) -> bool {
        dot::tokens::begins_a_graph(text)
    }

    /// Reads each graph of a file. There is at least one, and one that is no dungeon does not spoil the others.
    pub fn all_in(text: &str) -> Result<Vec<Result<Self, MissionError>>, MissionError> {
        let graphs = grammar::parse(text).map_err(MissionError)?;
        Ok(graphs.iter().map(|graph| reading::read(graph).map_err(MissionError)).collect())
    }

    /// Its nodes' types and its edges, without its locks.
    pub fn mission(&self) -> &Mission {
        &self.mission
    }

    /// The graph's label.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Each thing that was assumed, or that a dungeon cannot hold as it is written.
    pub fn notes(&self) -> Vec<String> {
        self.notes.list()
    }

    /// Each thing that may be a lock, and was built as a door that stays shut.
    pub fn doubts(&self) -> impl Iterator<Item = &str> {
        self.gates.values().filter(|lock| lock.is_doubtful).map(|lock| lock.written.as_str())
    }

    /// Whether it is all in its mission: nothing is locked or one-way, and there is nothing to find but the end.
    pub(crate) fn is_plain(&self) -> bool {
        self.passages.iter().all(|passage| *passage == Passage::open(passage.ends))
            && (self.chambers.iter().zip(self.mission.nodes())).all(|(chamber, &node)| {
                chamber.purpose == node && chamber.finds.len() == usize::from(node == Node::End)
            })
    }
}
