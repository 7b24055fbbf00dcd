//! Missions to and from Graphviz DOT. What a graph's labels mean is the [`Blueprint`]'s to say.

mod drawing;
pub(super) mod grammar;
#[cfg(all(test, target_os = "linux"))]
mod graphviz;
mod picture;
pub(super) mod tokens;

use std::fmt::Write;

use self::tokens::quoted;
use super::{Blueprint, Mission, MissionError, Node};

pub(super) const VERSION: &str = "1";

/// A mission read from DOT.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DotMission {
    /// The mission.
    pub mission: Mission,
    /// The graph's label.
    pub title: Option<String>,
    /// Each thing that was simplified.
    pub notes: Vec<String>,
}

impl Mission {
    /// Writes an undirected graph. A dungeon whose exit is in its boss's room gets an end node after it.
    pub fn to_dot(&self, title: Option<&str>) -> String {
        self.to_dot_with(title, |_| String::new(), |_| String::new())
    }

    /// The same, with more attributes for each node, and a list of them for each edge.
    fn to_dot_with(
        &self,
        title: Option<&str>,
        of_node: impl Fn(usize) -> String,
        of_edge: impl Fn(usize) -> String,
    ) -> String {
        let mut text = format!("graph mission {{\n  upbeat_version={VERSION}\n");
        if let Some(title) = title {
            _ = writeln!(text, "  label={}", quoted(title));
        }
        let last =
            self.find(Node::End).is_none().then(|| (self.find(Node::Boss).unwrap_or(self.end()), self.nodes.len()));
        for (index, node) in self.nodes.iter().chain(last.map(|_| &Node::End)).enumerate() {
            let _ = writeln!(text, "  {index} [label={}{}]", quoted(&format!("{node:?}")), of_node(index));
        }
        for (index, (a, b)) in self.edges.iter().chain(&last).enumerate() {
            _ = writeln!(text, "  {a} -- {b}{}", of_edge(index));
        }
        text + "}\n"
    }

    /// Reads the types and edges of a graph. [`Blueprint`] reads its locks too.
    pub fn from_dot(text: &str) -> Result<DotMission, MissionError> {
        let mut graphs = Blueprint::all_in(text)?;
        let (mut blueprint, others) = (graphs.swap_remove(0)?, graphs.len());
        if others > 0 {
            blueprint.notes.add(format!("only the first of {} graphs is read", others + 1));
        }
        if !blueprint.is_plain() {
            blueprint.notes.add("a mission holds no locks, one-way doors or finds");
        }
        Ok(DotMission { notes: blueprint.notes(), mission: blueprint.mission, title: blueprint.title })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mission_and_its_title_read_back() {
        let mission =
            Mission::new(vec![Node::Start, Node::ChestPuzzle, Node::End, Node::Altar], vec![(0, 1), (1, 2), (1, 3)])
                .unwrap();
        let title = "a \"}\" \\ 9 -- 8\n;";
        assert_eq!(
            Mission::from_dot(&mission.to_dot(Some(title))),
            Ok(DotMission { mission, title: Some(title.to_owned()), notes: Vec::new() })
        );
    }

    #[test]
    fn a_mission_is_read_without_its_locks_and_says_so() {
        let text = "digraph { 0 [label=\"e,\nk\"] 1 [label=s] 2 [label=t] 1 -> 0 -> 2 [label=k] }";
        let read = Mission::from_dot(text).unwrap();
        assert_eq!(read.mission.nodes(), [Node::Start, Node::Enemy, Node::End]);
        assert_eq!(read.notes, ["a mission holds no locks, one-way doors or finds"]);
    }

    #[test]
    fn faults_are_named() {
        let refusal = |text| Mission::from_dot(text).unwrap_err().to_string();
        assert!(refusal("graph { a [label=dragon] }").contains("no node is the start"));
        assert!(refusal("graph { start; end }").contains("cannot be reached"));
        assert!(refusal("graph { start -- ").contains("cut off"));
        assert!(refusal("graph { upbeat_version=2 }").contains("version 2"));
    }
}
