//! What must be seen in a whole graph before one node or edge of it can be read: whether its letters, its numbers or
//! its colours are the names of keys.

use std::collections::BTreeSet;

use super::Need;
use super::attributes::{self, AttributeUse, Keys};
use super::display::shown;
use super::labels::{self, EdgeLabel, NodeLabel, PLAIN_KEY};
use super::names::{Family, Name};
use crate::blueprint::dot::grammar::{Attributes, Graph};

const COLOUR_ATTRIBUTES: [&str; 2] = ["fillcolor", "color"];
/// Keys and locks are drawn in these because they are keys and locks.
const NATURAL_COLOURS: [&str; 7] = ["gold", "yellow", "orange", "black", "grey", "gray", "brown"];

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// Whether keys and locks go `a`, `b`, `c`. A `b` is then no boss, and no bomb.
    pub letters_are_keys: bool,
    pub keys: Keys,
    pub colours: Colours,
}

/// Whether keys and locks are matched by the colour that they are drawn in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Colours {
    AreForLooks,
    /// No key has the colour of any lock.
    MayBeNames,
    AreNames,
}

impl Dialect {
    pub(super) fn of(graph: &Graph) -> Self {
        let (mut of_keys, mut locks, mut names) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
        for (node, attributes) in &graph.nodes {
            let label = shown(attributes, "label", node).unwrap_or_else(|| node.clone());
            for entry in labels::of_node(&format!("{},{label}", types(attributes, node)), 1) {
                let is_a_key = entry.marks.contains(&PLAIN_KEY);
                if is_a_key {
                    of_keys.extend(entry.name.as_ref().map(|name| name.words.clone()).or(colour(attributes)));
                } else if entry.marks.contains(&NodeLabel::Lock) {
                    locks.extend(colour(attributes));
                }
                names.extend(entry.name.map(|name| (name, is_a_key)));
            }
        }
        let are_numbered = has_numbers_in_attributes(graph)
            || names.iter().any(|(name, is_a_key)| *is_a_key && name.family() == Some(Family::Number));
        let keys = Keys { are_numbered, are_attributes: graph.nodes.iter().any(|node| node.1.contains_key("key")) };
        let mut letters_are_keys = false;
        for edge in &graph.edges {
            let (bars, named) = labels::of_edge(&edge_label(&edge.attributes, keys));
            locks.extend(colour(&edge.attributes).filter(|_| bars.contains(&EdgeLabel::Needs(Need::Key))));
            letters_are_keys |=
                named.iter().any(|name| name.words == "a") && names.iter().any(|it| it.0.written == "a");
        }
        let all = &of_keys | &locks;
        let is_telling = |colour: &String| {
            Name::of(colour).family() == Some(Family::Colour) && !NATURAL_COLOURS.contains(&&**colour)
        };
        let colours = match of_keys.is_disjoint(&locks) {
            false if all.len() > 1 => Colours::AreNames,
            true if !of_keys.is_empty() && !locks.is_empty() && all.iter().all(is_telling) => Colours::MayBeNames,
            _ => Colours::AreForLooks,
        };
        Self { letters_are_keys, keys, colours }
    }

    /// The colour of a key or a lock, where that may name it.
    pub(super) fn colour(self, attributes: &Attributes) -> Option<Name> {
        colour(attributes).filter(|_| self.colours != Colours::AreForLooks).map(|colour| Name::of(&colour))
    }
}

/// Ones and zeros are yes and no, unless only one node has a zero: that node then holds key 0.
fn has_numbers_in_attributes(graph: &Graph) -> bool {
    let on_nodes = graph.nodes.iter().flat_map(|(node, attributes)| attributes::all_of(attributes, node));
    let on_nodes: Vec<_> = on_nodes.filter_map(|it| it.number()).collect();
    let on_edges = graph.edges.iter().flat_map(|edge| attributes::all_of(&edge.attributes, ""));
    on_edges.filter(|it| it.name != "key").filter_map(|it| it.number()).chain(on_nodes.clone()).any(|number| number > 1)
        || on_nodes.iter().filter(|&&number| number == 0).count() == 1
}

fn colour(attributes: &Attributes) -> Option<String> {
    COLOUR_ATTRIBUTES.into_iter().find_map(|it| shown(attributes, it, "")).map(|colour| Name::of(&colour).words)
}

/// What a node's attributes say of its type, as one label.
pub(super) fn types(attributes: &Attributes, node: &str) -> String {
    let types = attributes::all_of(attributes, node).filter(|it| it.purpose == AttributeUse::Type);
    types.map(|it| it.value).collect::<Vec<_>>().join(",")
}

/// All that an edge's attributes say of passing it, as one label.
pub(super) fn edge_label(attributes: &Attributes, keys: Keys) -> String {
    let others = attributes::all_of(attributes, "").filter_map(|it| it.on_an_edge(keys));
    shown(attributes, "label", "").into_iter().chain(others).collect::<Vec<_>>().join(",")
}
