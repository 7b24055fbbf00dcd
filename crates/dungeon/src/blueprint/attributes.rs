//! What the attributes of a node or an edge say, each put as a label would put it. Programs name them as they like, so
//! an attribute is known by the words in its name: `is_locked`, `required_key`, `room_type`.

use super::labels;
use super::names::{self, Name, NameRole};
use crate::blueprint::dot::grammar::Attributes;

/// These are read for what they are.
const OWN: [&str; 5] = ["label", "color", "fillcolor", "dir", "upbeat_version"];
/// These say which node or edge it is, or describe it to a person.
const CAPTIONS: [&str; 8] = ["name", "title", "source", "index", "uid", "description", "note", "direction"];
/// A 1 or a 0 in these is a yes or a no.
const SHUT_WORDS: [&str; 5] = ["blocked", "closed", "shut", "sealed", "bombable"];
const OPEN_WORDS: [&str; 2] = ["open", "passable"];
const LOCK_WORDS: [&str; 7] = ["lock", "locked", "cond", "condition", "precond", "precondition", "prerequisite"];
const FIND_WORDS: [&str; 12] = [
    "xlabel", "item", "items", "contains", "contents", "holds", "loot", "gives", "grants", "provides", "unlocks",
    "opens",
];
const TYPE_WORDS: [&str; 4] = ["type", "kind", "role", "category"];
const COUNT_WORDS: [&str; 3] = ["keys", "count", "num"];
const MOST_KEYS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AttributeUse {
    Lock,
    Key,
    Find,
    Type,
    Caption,
    Other,
}

/// How a graph gives its keys.
#[derive(Clone, Copy)]
pub(super) struct Keys {
    /// Whether `key=1` names a key. Otherwise it says that there is one.
    pub are_numbered: bool,
    /// Whether nodes have an attribute `key`, so that the same on an edge is its lock.
    pub are_attributes: bool,
}

pub(super) struct Attribute<'a> {
    pub name: &'a str,
    pub purpose: AttributeUse,
    pub value: String,
    words: Vec<String>,
}

pub(super) fn all_of<'a>(attributes: &'a Attributes, node: &'a str) -> impl Iterator<Item = Attribute<'a>> {
    attributes.iter().filter(|(name, _)| !OWN.contains(&name.as_ref())).map(|(name, value)| {
        let words = names::words(name);
        let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
        let purpose = match () {
            () if CAPTIONS.contains(&name.as_ref()) => AttributeUse::Caption,
            () if has(&LOCK_WORDS) || words.iter().any(|word| names::is_a_demand(word)) => AttributeUse::Lock,
            () if has(&["key", "keys"]) && !has(&["level"]) => AttributeUse::Key,
            () if has(&FIND_WORDS) => AttributeUse::Find,
            () if has(&TYPE_WORDS) => AttributeUse::Type,
            () => AttributeUse::Other,
        };
        Attribute { name, purpose, value: value.shown(node).trim().to_owned(), words }
    })
}

impl Attribute<'_> {
    fn has(&self, list: &[&str]) -> bool {
        self.words.iter().any(|word| list.contains(&word.as_str()))
    }

    /// Whether it only says yes or no. A 1 or a 0 does, unless the graph numbers its keys.
    pub(super) fn truth(&self, keys_are_numbered: bool) -> Option<bool> {
        let is_a_name = (keys_are_numbered || self.has(&["id"])) && !self.has(&["is", "has", "locked"]);
        match self.value.to_lowercase().as_str() {
            "" | "no" | "false" | "none" | "null" | "-1" | "[]" => Some(false),
            "yes" | "true" => Some(true),
            digit @ ("0" | "1") if !is_a_name || self.has(&COUNT_WORDS) => Some(digit == "1"),
            _ => None,
        }
    }

    fn count(&self) -> Option<usize> {
        self.value.parse().ok().filter(|_| self.has(&COUNT_WORDS))
    }

    /// The number of a key or a lock, if it gives one.
    pub(super) fn number(&self) -> Option<u32> {
        self.value
            .parse()
            .ok()
            .filter(|_| matches!(self.purpose, AttributeUse::Lock | AttributeUse::Key) && self.count().is_none())
    }

    pub(super) fn has_words(&self) -> bool {
        self.value.parse::<f64>().is_err() && self.value.contains(char::is_alphabetic)
    }

    /// As what it takes to pass: `lock=2` is "lock 2", and `requires_bombs=true` is "requires_bombs".
    pub(super) fn as_a_lock(&self, keys_are_numbered: bool) -> Option<String> {
        let name = Name::of(&self.value);
        match (self.truth(keys_are_numbered), self.count()) {
            (Some(is_so), _) => is_so.then(|| self.name.to_owned()),
            (None, Some(count)) => Some(format!("{count} keys")),
            _ if name.role != NameRole::Unsaid => Some(self.value.clone()),
            _ if self.has(&["key"]) || name.family().is_some() && labels::of_edge(&self.value).0.is_empty() => {
                Some(format!("{} {}", if self.has(&["key"]) { "key" } else { "lock" }, self.value))
            }
            _ => Some(self.value.clone()),
        }
    }

    /// As the keys that a room holds.
    pub(super) fn as_keys(&self, keys_are_numbered: bool) -> Option<String> {
        match (self.truth(keys_are_numbered), self.count()) {
            (Some(is_so), _) => is_so.then(|| self.name.to_owned()),
            (None, Some(count)) => Some("key,".repeat(count.min(MOST_KEYS))),
            _ => Some(self.value.split(',').map(|name| format!("key {name},")).collect()),
        }
    }

    /// As a part of an edge's label. Whatever it is not known to be may be a lock.
    pub(super) fn on_an_edge(&self, Keys { are_numbered, are_attributes }: Keys) -> Option<String> {
        match (self.purpose, self.truth(false)) {
            // DOT has this one to tell edges apart.
            (_, truth) if self.name == "key" && !are_attributes && !(truth.is_some() && self.has_words()) => None,
            (AttributeUse::Lock | AttributeUse::Key, _) => self.as_a_lock(are_numbered),
            (AttributeUse::Caption, _) => (Name::of(&self.value).role >= NameRole::Lock).then(|| self.value.clone()),
            _ if self.name.ends_with("label") => Some(self.value.clone()),
            _ if !self.has_words() && !self.has(&SHUT_WORDS) && !self.has(&OPEN_WORDS) => None,
            (_, Some(false)) => self.has(&OPEN_WORDS).then(|| format!("not {}", self.name)),
            (_, Some(true)) => Some(self.name.to_owned()),
            (_, None) => Some(self.value.clone()),
        }
    }
}
