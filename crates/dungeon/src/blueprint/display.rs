//! A graph's attributes and names as a reader sees them.

use crate::blueprint::dot::grammar::Attributes;

/// So much of a name is shown in a message.
const LONGEST_NAME: usize = 40;

pub(super) fn shown(attributes: &Attributes, attribute: &str, name: &str) -> Option<String> {
    attributes.get(attribute).map(|word| word.shown(name))
}

pub(super) fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}
