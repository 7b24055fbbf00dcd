//! Missions to and from Graphviz DOT. What a graph's labels mean is the [`Blueprint`](super::Blueprint)'s to say.

mod drawing;
pub(super) mod grammar;
#[cfg(all(test, target_os = "linux"))]
mod graphviz;
mod picture;
pub(super) mod tokens;

use std::fmt::Write;

use self::tokens::quoted;
use crate::{Mission, Node};

pub(super) const VERSION: &str = "1";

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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Blueprint, MissionError};

    fn read(text: &str) -> Result<Blueprint, MissionError> {
        Blueprint::all_in(text)?.swap_remove(0)
    }

    #[test]
    fn a_mission_and_its_title_read_back() {
        let mission =
            Mission::new(vec![Node::Start, Node::ChestPuzzle, Node::End, Node::Altar], vec![(0, 1), (1, 2), (1, 3)])
                .unwrap();
        let title = "a \"}\" \\ 9 -- 8\n;";
        let read = read(&mission.to_dot(Some(title))).unwrap();
        assert_eq!((read.notes(), read.mission, read.title.as_deref()), (Vec::new(), mission, Some(title)));
    }

    #[test]
    fn faults_are_named() {
        let refusal = |text| read(text).err().unwrap().to_string();
        assert!(refusal("graph { a [label=dragon] }").contains("no node is the start"));
        assert!(refusal("graph { start; end }").contains("cannot be reached"));
        assert!(refusal("graph { start -- ").contains("cut off"));
        assert!(refusal("graph { upbeat_version=2 }").contains("version 2"));
    }
}
