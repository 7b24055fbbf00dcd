//! A mission: what the player does, as a graph (Karavolos, Liapis and Yannakakis 2016).

mod mutation;
mod objective;

pub use objective::Objective;
use serde::{Deserialize, Serialize};
use upbeat_evolve::Distances;

use crate::{Door, Room};

/// The most nodes that a mission can have.
pub(crate) const MAX_NODES: usize = 200;
/// The most edges.
pub(crate) const MAX_EDGES: usize = 400;

/// The thirteen types of the paper's Table I, and the empty one that layout adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Node {
    Start,
    End,
    Empty,
    RandomItem,
    HealthPotion,
    BattleCard,
    Treasure,
    Altar,
    Enemy,
    Boss,
    DoorPuzzle,
    BridgePuzzle,
    ChestPuzzle,
    FloorTrap,
}

/// The paper's four kinds of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Neutral,
    Reward,
    Fight,
    Puzzle,
}

/// A connected graph with no edge twice. Node 0 is the start, and exactly one node is the end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Mission {
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<(usize, usize)>,
}

/// Why a graph is no mission.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct MissionError(pub(crate) String);

/// Each node's neighbours, for quick floods.
pub(crate) struct Adjacency {
    starts: Vec<usize>,
    /// A neighbour, and the edge to it.
    links: Vec<(usize, usize)>,
}

impl Node {
    /// Every type; those from the fourth on are the ones that mutation places.
    pub const ALL: [Self; 14] = {
        use Node::*;
        [
            Start,
            End,
            Empty,
            RandomItem,
            HealthPotion,
            BattleCard,
            Treasure,
            Altar,
            Enemy,
            Boss,
            DoorPuzzle,
            BridgePuzzle,
            ChestPuzzle,
            FloorTrap,
        ]
    };

    /// Its column of Table I.
    pub fn category(self) -> Category {
        match self {
            Self::Start | Self::End | Self::Empty => Category::Neutral,
            Self::RandomItem | Self::HealthPotion | Self::BattleCard | Self::Treasure | Self::Altar => Category::Reward,
            Self::Enemy | Self::Boss => Category::Fight,
            Self::DoorPuzzle | Self::BridgePuzzle | Self::ChestPuzzle | Self::FloorTrap => Category::Puzzle,
        }
    }

    /// Whether it can hurt.
    pub(crate) fn is_dangerous(self) -> bool {
        matches!(self, Self::Enemy | Self::Boss | Self::FloorTrap)
    }
}

impl Adjacency {
    pub(crate) fn new(count: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        edges.clone().for_each(|(a, b)| [a, b].into_iter().for_each(|node| starts[node] += 1));
        (1..=count).for_each(|node| starts[node] += starts[node - 1]);
        let mut links = vec![(0, 0); starts[count]];
        for (edge, (a, b)) in edges.enumerate() {
            for (from, to) in [(a, b), (b, a)] {
                starts[from] -= 1;
                links[starts[from]] = (to, edge);
            }
        }
        Self { starts, links }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// A node's neighbours, each with the edge to it.
    pub(crate) fn of(&self, node: usize) -> &[(usize, usize)] {
        &self.links[self.starts[node]..self.starts[node + 1]]
    }

    /// Floods along the edges that are `open`.
    pub(crate) fn flood(&self, from: usize, open: impl Fn(usize) -> bool + Copy) -> Distances {
        Distances::flood(self.count(), from, |node| {
            self.of(node).iter().filter(move |link| open(link.1)).map(|link| link.0)
        })
    }

    /// The shortest way from a flood's source to a node that it reached: each node after the first, with its edge.
    pub(crate) fn path(&self, flood: &Distances, mut to: usize, open: impl Fn(usize) -> bool) -> Vec<(usize, usize)> {
        let mut path = Vec::new();
        while let Some(&(back, edge)) = self
            .of(to)
            .iter()
            .find(|link| open(link.1) && flood.to(link.0).is_some_and(|steps| Some(steps + 1) == flood.to(to)))
        {
            path.push((std::mem::replace(&mut to, back), edge));
        }
        path.reverse();
        path
    }
}

impl Mission {
    /// Checks a graph. Repeated edges, and edges from a node to itself, are merged away.
    pub fn new(nodes: Vec<Node>, edges: Vec<(usize, usize)>) -> Result<Self, MissionError> {
        let count = |wanted| nodes.iter().filter(|&&node| node == wanted).count();
        if nodes.len() > MAX_NODES || edges.len() > 2 * MAX_EDGES {
            return Err(MissionError(format!("a mission has at most {MAX_NODES} nodes and {MAX_EDGES} edges")));
        } else if nodes.first() != Some(&Node::Start) || count(Node::Start) != 1 || count(Node::End) != 1 {
            return Err(MissionError("a mission needs one start, as its first node, and one end".to_owned()));
        } else if let Some((a, b)) = edges.iter().find(|(a, b)| *a.max(b) >= nodes.len()) {
            return Err(MissionError(format!("the edge from {a} to {b} names a node that is not there")));
        }
        let mut mission = Self { nodes, edges: Vec::new() };
        for (a, b) in edges {
            mission.join(a, b);
        }
        match mission.cut_off() {
            Some(node) => Err(MissionError(format!("node {node} cannot be reached from the start"))),
            None if mission.edges.len() > MAX_EDGES => {
                Err(MissionError(format!("a mission has at most {MAX_EDGES} edges")))
            }
            None => Ok(mission),
        }
    }

    /// The simplest mission, from which evolution begins.
    pub(crate) fn bare() -> Self {
        Self { nodes: vec![Node::Start, Node::End], edges: vec![(0, 1)] }
    }

    /// The graph of a dungeon's rooms as they are, sound or not.
    pub(crate) fn of_rooms(rooms: &[Room], doors: &[Door]) -> Self {
        let edges = doors.iter().map(|door| (door.ends[0].0, door.ends[1].0)).collect();
        Self { nodes: rooms.iter().map(|room| room.purpose).collect(), edges }
    }

    /// The type of each node.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges, which go both ways.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// Steps from the start to each node.
    pub fn depths(&self) -> Distances {
        self.adjacency().flood(0, |_| true)
    }

    pub(crate) fn end(&self) -> usize {
        self.find(Node::End).unwrap_or(self.nodes.len() - 1)
    }

    pub(crate) fn find(&self, wanted: Node) -> Option<usize> {
        self.nodes.iter().position(|&node| node == wanted)
    }

    pub(crate) fn adjacency(&self) -> Adjacency {
        Adjacency::new(self.nodes.len(), self.edges.iter().copied())
    }

    fn cut_off(&self) -> Option<usize> {
        let depths = self.depths();
        (0..self.nodes.len()).find(|&node| depths.to(node).is_none())
    }

    fn join(&mut self, a: usize, b: usize) {
        if a != b && !self.edges.contains(&(a.min(b), a.max(b))) {
            self.edges.push((a.min(b), a.max(b)));
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Mission")]
struct Unchecked {
    nodes: Vec<Node>,
    edges: Vec<(usize, usize)>,
}

impl TryFrom<Unchecked> for Mission {
    type Error = MissionError;

    fn try_from(graph: Unchecked) -> Result<Self, MissionError> {
        Self::new(graph.nodes, graph.edges)
    }
}
