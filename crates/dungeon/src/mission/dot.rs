//! Missions to and from Graphviz DOT: our own, which name a type in each label, and the corpus's, which list letters.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::dot_syntax::{Graph, quoted};
use super::{Mission, MissionError, Node};

const VERSION: &str = "1";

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
    pub(super) fn to_dot_with(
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

    /// Reads a graph.
    pub fn from_dot(text: &str) -> Result<DotMission, MissionError> {
        let graph = Graph::parse(text).map_err(MissionError)?;
        if let Some(version) = graph.attributes.get("upbeat_version").filter(|version| *version != VERSION) {
            return Err(MissionError(format!(
                "the file has format version {version}, and this Upbeat reads up to {VERSION}; update Upbeat"
            )));
        }
        let mut tally = BTreeMap::<&str, usize>::new();
        let mut note = |what| *tally.entry(what).or_default() += 1;
        let mut nodes = Vec::new();
        for (name, label) in &graph.nodes {
            let mut meanings = meanings(label.as_deref().unwrap_or(name), nodes.len())
                .or_else(|word| if label.is_none() { Ok(Vec::new()) } else { Err(word) })
                .map_err(|word| {
                    MissionError(format!("node {name:?}: {word:?} is not a type of node; docs/formats.md lists them"))
                })?;
            let first = (!meanings.is_empty()).then(|| meanings.remove(0));
            meanings.iter().for_each(|_| note("further contents of rooms were left out, since a node has one type"));
            nodes.push(match first.unwrap_or(Node::Empty) {
                Node::Start | Node::End if nodes.contains(&first.unwrap_or(Node::Empty)) => {
                    (note("further starts or goals became treasure"), Node::Treasure).1
                }
                Node::Boss if nodes.contains(&Node::Boss) => (note("further bosses became fights"), Node::Enemy).1,
                node => node,
            });
        }
        let start = nodes
            .iter()
            .position(|&node| node == Node::Start)
            .ok_or_else(|| MissionError("no node is the start; label one s or Start".to_owned()))?;
        nodes.swap(0, start);
        let number = |node: usize| {
            if node == start {
                0
            } else if node == 0 {
                start
            } else {
                node
            }
        };
        let (mut edges, mut seen_only) = (Vec::new(), Vec::new());
        for (a, b, label) in graph.edges.iter().map(|(a, b, label)| (number(*a), number(*b), label.as_str())) {
            if label == "s" { &mut seen_only } else { &mut edges }.push((a, b));
            if !["", "s"].contains(&label) {
                note(
                    "locked or hidden passages, counted each way, became plain doors; door puzzles place keys of their own",
                );
                // An empty room beside a lock is a good place for one of ours.
                if let Some(end) = [a, b].into_iter().find(|&end| nodes[end] == Node::Empty && label == "k") {
                    nodes[end] = Node::DoorPuzzle;
                }
            }
        }
        let mission = match Self::new(nodes.clone(), edges.clone()) {
            Err(_) if !seen_only.is_empty() => {
                seen_only
                    .iter()
                    .for_each(|_| note("impassable edges were opened, since part of the dungeon lies behind them"));
                Self::new(nodes, [edges, seen_only].concat())?
            }
            mission => {
                seen_only.iter().for_each(|_| note("edges that can be seen through but not passed were left out"));
                mission?
            }
        };
        let notes = tally.into_iter().map(|(what, count)| format!("{count} {what}")).collect();
        Ok(DotMission { mission, title: graph.attributes.get("label").cloned(), notes })
    }
}

/// All that a label says a room holds, the most telling first; or the word that is not understood.
fn meanings(label: &str, index: usize) -> Result<Vec<Node>, String> {
    let plain = label.replace("\\n", ",").replace(['_', ' ', '-'], "");
    if let Some(node) = Node::ALL.into_iter().find(|node| format!("{node:?}").eq_ignore_ascii_case(&plain)) {
        return Ok(vec![node]);
    }
    let puzzle = [Node::ChestPuzzle, Node::BridgePuzzle, Node::FloorTrap][index % 3];
    let letters = [
        ('s', Node::Start),
        ('t', Node::End),
        ('b', Node::Boss),
        ('I', Node::RandomItem),
        ('p', puzzle),
        ('S', Node::DoorPuzzle),
        ('m', Node::Enemy),
        ('e', Node::Enemy),
        ('K', Node::HealthPotion),
        ('k', Node::Treasure),
        ('i', Node::BattleCard),
    ];
    let words: Vec<_> = plain.split([',', '\n', '\r']).filter(|word| !word.is_empty()).collect();
    // A comma is sometimes left out, but a longer word is a misspelt type.
    match words
        .iter()
        .find(|word| word.len() > 3 || !word.chars().all(|letter| letters.iter().any(|known| known.0 == letter)))
    {
        Some(word) => Err((*word).to_owned()),
        None => Ok(letters.into_iter().filter(|known| plain.contains(known.0)).map(|known| known.1).collect()),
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
    fn the_corpus_dialect_is_simplified_and_says_so() {
        let read = Mission::from_dot("digraph { 0 [label=\"e,\nk\"] 1 [label=\"s\"] 2 [label=\"ep\"] 3 [label=t] 1 -> 0 -> 2 -> 3 [label=k]; 3 -> 1 [label=s] }").unwrap();
        assert_eq!(
            (read.mission.nodes(), read.mission.edges().len()),
            (&[Node::Start, Node::Enemy, Node::FloorTrap, Node::End][..], 3)
        );
        assert_eq!(
            read.notes.iter().map(|note| &note[..9]).collect::<Vec<_>>(),
            ["1 edges t", "2 further", "3 locked "]
        );
    }

    #[test]
    fn faults_are_named() {
        let refusal = |text| Mission::from_dot(text).unwrap_err().to_string();
        assert!(refusal("graph { a [label=dragon] }").contains("\"dragon\" is not a type"));
        assert!(refusal("graph { start; end }").contains("cannot be reached"));
        assert!(refusal("graph { start -- ").contains("cut off"));
        assert!(refusal("graph { upbeat_version=2 }").contains("version 2"));
    }
}
