//! What labels and names say: the names of our own types, everyday words, and the letters of the Video Game Level
//! Corpus and of MM-NEAT.

use super::names::{self, Name, NameRole};
use super::{Find, Need};
use crate::{Node, Tool};

/// These describe a way between two rooms, and do not shut it.
const WAYS: [&str; 49] = [
    "north",
    "south",
    "east",
    "west",
    "up",
    "down",
    "left",
    "right",
    "forward",
    "back",
    "next",
    "return",
    "way",
    "path",
    "main",
    "side",
    "critical",
    "optional",
    "shortcut",
    "secret",
    "corridor",
    "hall",
    "hallway",
    "passage",
    "tunnel",
    "bridge",
    "stair",
    "stairs",
    "doorway",
    "edge",
    "connection",
    "normal",
    "default",
    "free",
    "unlocked",
    "null",
    "both",
    "bidirectional",
    "directed",
    "undirected",
    "adjacent",
    "connects",
    "go",
    "leads",
    "walk",
    "move",
    "enter",
    "exit",
    "then",
];

/// One part of what is said of a node.
#[derive(Clone, Debug)]
pub(super) struct LabelPart {
    pub marks: Vec<NodeLabel>,
    /// Its words that mean nothing, unless a lock asks for them.
    pub unknown: Vec<String>,
    /// What it is called, if that could tell it from other keys or locks.
    pub name: Option<Name>,
    /// Whether it is from an attribute that gives the node's type.
    pub is_a_type: bool,
}

/// One thing that a node is said to be or to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NodeLabel {
    Type(Node),
    /// Of any kind.
    Puzzle,
    LesserBoss,
    Holds(Find),
    /// The node stands for a locked door.
    Lock,
}

pub(super) const PLAIN_KEY: NodeLabel = NodeLabel::Holds(Find::Opener(Need::Key));

/// One thing that an edge is said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EdgeLabel {
    Needs(Need),
    /// Shut until its room is cleared, as every door of ours is.
    Soft,
    Impassable,
    /// These two are in our own files, beside a `dir`.
    Latch,
    OneWay,
}

/// A part of a label: its letters, and any number at its end.
struct Term {
    /// As it is written.
    whole: String,
    letters: String,
    number: Option<u32>,
}

/// Commas and line breaks part a label, and so do the fields of a record.
fn terms(label: &str) -> impl Iterator<Item = Term> {
    let term = |part: &str| {
        // A record's field may begin with the name of a port.
        let part = part.trim().strip_prefix('<').and_then(|rest| rest.split_once('>')).map_or(part, |split| split.1);
        let plain: String = part.chars().filter(|it| !it.is_whitespace() && !"_-#.:()[]\"'\\".contains(*it)).collect();
        let letters = plain.trim_matches(|it: char| it.is_ascii_digit());
        let digits = if letters.is_empty() { part.trim() } else { plain.split_once(letters).unwrap_or_default().1 };
        let number = digits.parse().ok();
        Term { whole: part.trim().to_owned(), letters: letters.to_owned(), number }
    };
    label
        .split([',', ';', '\n', '\r', '|', '{', '}', '+', '&', '/'])
        .map(term)
        .filter(|term| !term.letters.is_empty() || term.number.is_some())
}

impl Term {
    fn switch(&self) -> Need {
        Need::Switch(self.number.and_then(|number| number.try_into().ok()).unwrap_or(0))
    }

    /// What a word means as a thing that opens a way.
    fn opener(&self, word: &str) -> Option<Need> {
        Some(match word {
            "key" | "smallkey" => Need::Key,
            "bosskey" | "bigkey" | "greatkey" => Need::BossKey,
            "item" | "keyitem" | "tool" => Need::Item,
            "switch" | "lever" => self.switch(),
            _ => Need::Tool(*Tool::ALL.iter().find(|tool| tool.name() == word)?),
        })
    }

    fn as_a_word(&self) -> Option<NodeLabel> {
        let word = self.letters.to_lowercase();
        let own = Node::ALL.into_iter().find(|node| format!("{node:?}").eq_ignore_ascii_case(&word));
        Some(match &word[..] {
            "entrance" | "entry" | "begin" => NodeLabel::Type(Node::Start),
            "goal" | "triforce" | "exit" | "finish" => NodeLabel::Type(Node::End),
            "room" | "hall" | "corridor" | "nothing" => NodeLabel::Type(Node::Empty),
            "enemies" | "monster" | "monsters" | "fight" | "softlock" => NodeLabel::Type(Node::Enemy),
            "chest" | "reward" | "loot" => NodeLabel::Type(Node::Treasure),
            "potion" => NodeLabel::Type(Node::HealthPotion),
            "shop" => NodeLabel::Type(Node::Altar),
            "trap" => NodeLabel::Type(Node::FloorTrap),
            "puzzle" => NodeLabel::Puzzle,
            "miniboss" => NodeLabel::LesserBoss,
            "lock" | "locked" => NodeLabel::Lock,
            "crystal" => NodeLabel::Holds(Find::Crystal),
            _ => own.map(NodeLabel::Type).or_else(|| Some(NodeLabel::Holds(Find::Opener(self.opener(&word)?))))?,
        })
    }

    /// A comma is sometimes left out between letters.
    fn as_letters(&self, most: usize) -> Option<Vec<NodeLabel>> {
        let opener = |need| Some(NodeLabel::Holds(Find::Opener(need)));
        let mark = |letter| match letter {
            's' => Some(NodeLabel::Type(Node::Start)),
            't' => Some(NodeLabel::Type(Node::End)),
            'b' => Some(NodeLabel::Type(Node::Boss)),
            'e' => Some(NodeLabel::Type(Node::Enemy)),
            'n' => Some(NodeLabel::Type(Node::Empty)),
            'm' => Some(NodeLabel::LesserBoss),
            'p' => Some(NodeLabel::Puzzle),
            'l' => Some(NodeLabel::Lock),
            'i' => Some(NodeLabel::Holds(Find::Card)),
            'k' => opener(Need::Key),
            'K' => opener(Need::BossKey),
            'I' => opener(Need::Item),
            'S' => opener(self.switch()),
            _ => None,
        };
        match &self.letters[..] {
            "sl" if most > 0 => Some(vec![NodeLabel::Type(Node::Enemy)]),
            letters if letters.len() <= most => letters.chars().map(mark).collect(),
            _ => None,
        }
    }
}

/// All that a node's label or name says, where letters are read in runs of up to so many.
pub(super) fn of_node(label: &str, most_letters: usize) -> Vec<LabelPart> {
    let entry = |term: Term| {
        let mut name = Name::of(&term.whole);
        let is_asked_for = names::asks_for_something(&term.whole);
        if is_asked_for {
            name.role = if name.role >= NameRole::Lock { NameRole::Lock } else { NameRole::Door };
        }
        let known = term.as_a_word().map(|mark| vec![mark]).or_else(|| term.as_letters(most_letters));
        let known = known.or_else(|| reworded(&name)?.as_a_word().map(|mark| vec![mark]));
        let can_be_named = |mark: &NodeLabel| {
            matches!(mark, NodeLabel::Lock | NodeLabel::Holds(Find::Opener(Need::Key | Need::BossKey | Need::Item)))
        };
        if let Some(marks) = known {
            let is_named = term.number.is_some() && marks.iter().all(can_be_named);
            return LabelPart { marks, unknown: Vec::new(), name: is_named.then_some(name), is_a_type: false };
        }
        // Of several words, such as "red key", some may be known.
        let (mut marks, mut unknown) = (Vec::new(), Vec::new());
        for word in term.whole.split([' ', '_']).flat_map(terms).filter(|word| !word.letters.is_empty()) {
            match word.as_a_word() {
                Some(mark) => marks.push(mark),
                None => unknown.push(word.whole),
            }
        }
        // "Exit (locked)" is a room with a plain lock, and "needs the boss key" holds neither a boss nor a key.
        let names_a_thing = marks.iter().any(|mark| matches!(mark, NodeLabel::Holds(_)));
        if is_asked_for && names_a_thing {
            marks.retain(|mark| matches!(mark, NodeLabel::Lock | NodeLabel::Type(Node::Start | Node::End)));
        } else if is_asked_for && unknown.is_empty() && !name.words.contains(char::is_numeric) {
            name.words.clear();
        }
        match name.role {
            NameRole::Key if !marks.iter().any(can_be_named) => marks.push(PLAIN_KEY),
            NameRole::Lock if !marks.contains(&NodeLabel::Lock) => marks.push(NodeLabel::Lock),
            NameRole::Door if name.words.is_empty() => name.words = term.letters.to_lowercase(),
            _ => {}
        }
        LabelPart { marks, unknown, name: Some(name).filter(|name| !name.words.is_empty()), is_a_type: false }
    };
    terms(label).map(entry).collect()
}

/// A key or a lock that goes by no name of its own, in plain words: "the boss key" as `bosskey`.
fn reworded(name: &Name) -> Option<Term> {
    let word = match (name.role, name.words.as_str()) {
        (NameRole::Key, "") => "key",
        (NameRole::Lock, "") => "lock",
        (NameRole::Key, _) if name.is_the_bosses() => "bosskey",
        _ => return None,
    };
    terms(word).next()
}

/// All that an edge's label says; and the locks in it that are not of our own kinds.
pub(super) fn of_edge(label: &str) -> (Vec<EdgeLabel>, Vec<Name>) {
    let (mut bars, mut named) = (Vec::new(), Vec::new());
    for term in terms(label) {
        let mut name = Name::of(&term.whole);
        let can_be_named =
            |bar: &EdgeLabel| matches!(bar, EdgeLabel::Soft | EdgeLabel::Needs(Need::Key | Need::BossKey | Need::Item));
        let known = term.as_bars().filter(|bars| term.number.is_none() || !bars.iter().all(can_be_named));
        match known.or_else(|| bar_in_words(&name).map(|bar| vec![bar])) {
            Some(known) => bars.extend(known),
            None => {
                if name.words.is_empty() {
                    name.words = term.letters.to_lowercase();
                }
                named.push(name);
            }
        }
    }
    (bars, named)
}

/// What a phrase such as "needs bombs" or "boss door" comes to.
fn bar_in_words(name: &Name) -> Option<EdgeLabel> {
    match (name.role, name.words.as_str()) {
        (NameRole::Key | NameRole::Lock, "") => Some(EdgeLabel::Needs(Need::Key)),
        _ if name.is_the_bosses() => Some(EdgeLabel::Needs(Need::BossKey)),
        (NameRole::Key, _) | (_, "") => None,
        (NameRole::Unsaid | NameRole::Door, words) if words.split(' ').all(|word| WAYS.contains(&word)) => {
            Some(EdgeLabel::Soft)
        }
        (role, words) => {
            let term = terms(words).next()?;
            let can_be_named = |bar: &EdgeLabel| matches!(bar, EdgeLabel::Needs(Need::Item)) && term.number.is_some();
            let shuts = |bar: &EdgeLabel| role != NameRole::Lock || matches!(bar, EdgeLabel::Needs(_));
            term.as_a_bar().filter(|bar| shuts(bar) && !can_be_named(bar))
        }
    }
}

impl Term {
    fn as_a_bar(&self) -> Option<EdgeLabel> {
        let word = self.letters.to_lowercase();
        match word.strip_suffix("locked").filter(|stem| !stem.is_empty()).unwrap_or(&word) {
            "lock" | "locked" | "true" => Some(EdgeLabel::Needs(Need::Key)),
            "bomb" | "bombable" => Some(EdgeLabel::Needs(Need::Tool(Tool::Bombs))),
            "sun" => Some(EdgeLabel::Needs(Need::Sun)),
            "moon" => Some(EdgeLabel::Needs(Need::Moon)),
            "soft" | "softlock" | "sl" | "open" | "door" | "false" | "none" => Some(EdgeLabel::Soft),
            "visible" | "impassable" => Some(EdgeLabel::Impassable),
            "latch" | "hidden" => Some(EdgeLabel::Latch),
            "oneway" => Some(EdgeLabel::OneWay),
            word => self.opener(word).map(EdgeLabel::Needs),
        }
    }

    fn as_bars(&self) -> Option<Vec<EdgeLabel>> {
        const MOST_LETTERS: usize = 3;
        let by_letter = |letter| match letter {
            'k' => Some(EdgeLabel::Needs(Need::Key)),
            'K' => Some(EdgeLabel::Needs(Need::BossKey)),
            'I' => Some(EdgeLabel::Needs(Need::Item)),
            'S' => Some(EdgeLabel::Needs(self.switch())),
            'b' => Some(EdgeLabel::Needs(Need::Tool(Tool::Bombs))),
            'l' => Some(EdgeLabel::Soft),
            's' => Some(EdgeLabel::Impassable),
            _ => None,
        };
        let by_letters = || {
            self.letters.chars().map(by_letter).collect::<Option<Vec<_>>>().filter(|bars| bars.len() <= MOST_LETTERS)
        };
        self.as_a_bar().map(|bar| vec![bar]).or_else(by_letters)
    }
}
