//! What must be seen in a whole graph before one node or edge of it can be read: where it says what is locked, and
//! whether its letters or its colours are the names of keys.

use std::collections::BTreeSet;

use super::labels::{self, Bar, Mark};
use super::names::{Name, Role};
use super::reading::shown;
use super::{Find, Need};
use crate::mission::dot::grammar::{Attributes, Graph};

/// Programs that keep data on a graph write a type in one of these.
pub(super) const TYPE_ATTRIBUTES: [&str; 2] = ["type", "kind"];
/// These say what it takes to pass an edge, or to come into a node.
const LOCK_ATTRIBUTES: [&str; 5] = ["lock", "locked", "requires", "needs", "condition"];
const COLOUR_ATTRIBUTES: [&str; 2] = ["fillcolor", "color"];

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// Whether keys and locks go `a`, `b`, `c`. A `b` is then no boss, and no bomb.
    pub letters_are_keys: bool,
    /// Whether keys and locks are matched by the colour that they are drawn in.
    colours_are_keys: bool,
}

impl Dialect {
    pub(super) fn of(graph: &Graph) -> Self {
        let nodes = graph.nodes.iter().map(|(name, attributes)| (says(attributes, name), attributes));
        let edges = graph.edges.iter().map(|edge| (edge_label(&edge.attributes), &edge.attributes));
        let (mut keys, mut locks, mut names) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for (text, attributes) in nodes {
            for entry in labels::of_node(&text, 1) {
                if entry.marks.contains(&Mark::Holds(Find::Opener(Need::Key))) {
                    keys.extend(entry.name.as_ref().map(|name| name.words.clone()).or(colour(attributes)));
                } else if entry.marks.contains(&Mark::Lock) {
                    locks.extend(colour(attributes));
                }
                names.extend(entry.name.map(|name| name.written));
            }
        }
        let mut letters_are_keys = false;
        for (text, attributes) in edges {
            let (bars, named) = labels::of_edge(&text);
            locks.extend(colour(attributes).filter(|_| bars.contains(&Bar::Needs(Need::Key))));
            letters_are_keys |= names.contains("a") && named.iter().any(|name| name.words == "a");
        }
        // Keys of one colour and locks of another are only drawn so.
        Self { letters_are_keys, colours_are_keys: !keys.is_disjoint(&locks) && (&keys | &locks).len() > 1 }
    }

    /// The colour of a key or a lock, where that names it.
    pub(super) fn colour(self, attributes: &Attributes) -> Option<Name> {
        colour(attributes).filter(|_| self.colours_are_keys).map(|colour| Name::of(&colour))
    }
}

fn colour(attributes: &Attributes) -> Option<String> {
    COLOUR_ATTRIBUTES.into_iter().find_map(|it| shown(attributes, it, "")).map(|colour| Name::of(&colour).words)
}

fn says(attributes: &Attributes, name: &str) -> String {
    let typed = TYPE_ATTRIBUTES.into_iter().filter_map(|it| shown(attributes, it, name));
    typed.chain([shown(attributes, "label", name).unwrap_or_else(|| name.to_owned())]).collect::<Vec<_>>().join(",")
}

/// All that an edge's attributes say of passing it, as one label.
pub(super) fn edge_label(attributes: &Attributes) -> String {
    let labels = ["label", "xlabel", "headlabel", "taillabel"].into_iter().chain(TYPE_ATTRIBUTES);
    labels.filter_map(|it| shown(attributes, it, "")).chain(locks(attributes)).collect::<Vec<_>>().join(",")
}

/// What the attributes for locks say, each as a label would: `lock=2` as "lock 2".
pub(super) fn locks(attributes: &Attributes) -> impl Iterator<Item = String> {
    LOCK_ATTRIBUTES.into_iter().filter_map(|attribute| {
        let value = shown(attributes, attribute, "")?;
        let name = Name::of(&value);
        match name.words.as_str() {
            "0" | "no" | "false" | "none" | "null" => None,
            "yes" | "true" => Some("lock".to_owned()),
            "1" if attribute == "locked" => Some("lock".to_owned()),
            _ if name.role == Role::Unsaid && name.family().is_some() && labels::of_edge(&value).0.is_empty() => {
                Some(format!("lock {value}"))
            }
            _ => Some(value),
        }
    })
}
