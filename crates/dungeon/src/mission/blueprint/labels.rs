//! What labels and names say: the names of our own types, everyday words, and the letters of the Video Game Level
//! Corpus and of MM-NEAT.

use super::{Find, Need};
use crate::{Node, Tool};

/// One thing that a node is said to be or to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Type(Node),
    /// Of any kind.
    Puzzle,
    LesserBoss,
    Holds(Find),
    /// The node stands for a locked door.
    Lock,
}

/// One thing that an edge is said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bar {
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
    number: Option<u8>,
}

/// Commas and line breaks part a label, and so do the fields of a record.
fn terms(label: &str) -> impl Iterator<Item = Term> {
    let term = |part: &str| {
        // A record's field may begin with the name of a port.
        let part = part.trim().strip_prefix('<').and_then(|rest| rest.split_once('>')).map_or(part, |split| split.1);
        let plain: String = part.chars().filter(|it| !it.is_whitespace() && !"_-#.:()[]".contains(*it)).collect();
        let letters = plain.trim_matches(|it: char| it.is_ascii_digit());
        let number = plain.trim_start_matches(|it: char| it.is_ascii_digit())[letters.len()..].parse().ok();
        Term { whole: part.trim().to_owned(), letters: letters.to_owned(), number }
    };
    label.split([',', ';', '\n', '\r', '|', '{', '}', '+', '&', '/']).map(term).filter(|term| !term.letters.is_empty())
}

impl Term {
    fn switch(&self) -> Need {
        Need::Switch(self.number.unwrap_or(0))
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

    fn as_a_word(&self) -> Option<Mark> {
        let word = self.letters.to_lowercase();
        let own = Node::ALL.into_iter().find(|node| format!("{node:?}").eq_ignore_ascii_case(&word));
        Some(match &word[..] {
            "entrance" | "entry" | "begin" => Mark::Type(Node::Start),
            "goal" | "triforce" | "exit" | "finish" => Mark::Type(Node::End),
            "room" | "hall" | "corridor" | "nothing" => Mark::Type(Node::Empty),
            "enemies" | "monster" | "monsters" | "fight" | "softlock" => Mark::Type(Node::Enemy),
            "chest" | "reward" | "loot" => Mark::Type(Node::Treasure),
            "potion" => Mark::Type(Node::HealthPotion),
            "shop" => Mark::Type(Node::Altar),
            "trap" => Mark::Type(Node::FloorTrap),
            "puzzle" => Mark::Puzzle,
            "miniboss" => Mark::LesserBoss,
            "lock" | "locked" => Mark::Lock,
            "crystal" => Mark::Holds(Find::Crystal),
            _ => own.map(Mark::Type).or_else(|| Some(Mark::Holds(Find::Opener(self.opener(&word)?))))?,
        })
    }

    /// A comma is sometimes left out between letters.
    fn as_letters(&self, most: usize) -> Option<Vec<Mark>> {
        let opener = |need| Some(Mark::Holds(Find::Opener(need)));
        let mark = |letter| match letter {
            's' => Some(Mark::Type(Node::Start)),
            't' => Some(Mark::Type(Node::End)),
            'b' => Some(Mark::Type(Node::Boss)),
            'e' => Some(Mark::Type(Node::Enemy)),
            'n' => Some(Mark::Type(Node::Empty)),
            'm' => Some(Mark::LesserBoss),
            'p' => Some(Mark::Puzzle),
            'l' => Some(Mark::Lock),
            'i' => Some(Mark::Holds(Find::Card)),
            'k' => opener(Need::Key),
            'K' => opener(Need::BossKey),
            'I' => opener(Need::Item),
            'S' => opener(self.switch()),
            _ => None,
        };
        match &self.letters[..] {
            "sl" if most > 0 => Some(vec![Mark::Type(Node::Enemy)]),
            letters if letters.len() <= most => letters.chars().map(mark).collect(),
            _ => None,
        }
    }
}

/// All that a node's label or name says, where letters are read in runs of up to so many; and each part of it that
/// means nothing.
pub(super) fn of_node(label: &str, most_letters: usize) -> (Vec<Mark>, Vec<String>) {
    let (mut marks, mut unknown) = (Vec::new(), Vec::new());
    for term in terms(label) {
        if let Some(known) = term.as_a_word().map(|mark| vec![mark]).or_else(|| term.as_letters(most_letters)) {
            marks.extend(known);
            continue;
        }
        // Of several words, such as "red key", some may be known.
        for word in term.whole.split([' ', '_']).flat_map(terms) {
            match word.as_a_word() {
                Some(mark) => marks.push(mark),
                None => unknown.push(word.whole),
            }
        }
    }
    (marks, unknown)
}

/// Whether a label tells keys apart, as in `k2`.
pub(super) fn numbers_a_key(label: &str) -> bool {
    terms(label).any(|term| term.number.is_some() && ["k", "key"].contains(&&*term.letters.to_lowercase()))
}

/// The same as [`of_node`], for an edge's label.
pub(super) fn of_edge(label: &str) -> (Vec<Bar>, Vec<String>) {
    const MOST_LETTERS: usize = 3;
    let (mut bars, mut unknown) = (Vec::new(), Vec::new());
    for term in terms(label) {
        let word = term.letters.to_lowercase();
        let by_word = match word.strip_suffix("locked").filter(|stem| !stem.is_empty()).unwrap_or(&word) {
            "lock" | "locked" | "true" => Some(Bar::Needs(Need::Key)),
            "bomb" | "bombable" => Some(Bar::Needs(Need::Tool(Tool::Bombs))),
            "sun" => Some(Bar::Needs(Need::Sun)),
            "moon" => Some(Bar::Needs(Need::Moon)),
            "soft" | "softlock" | "sl" | "open" | "door" | "false" | "none" => Some(Bar::Soft),
            "visible" | "impassable" => Some(Bar::Impassable),
            "latch" | "hidden" => Some(Bar::Latch),
            "oneway" => Some(Bar::OneWay),
            word => term.opener(word).map(Bar::Needs),
        };
        let by_letter = |letter| match letter {
            'k' => Some(Bar::Needs(Need::Key)),
            'K' => Some(Bar::Needs(Need::BossKey)),
            'I' => Some(Bar::Needs(Need::Item)),
            'S' => Some(Bar::Needs(term.switch())),
            'b' => Some(Bar::Needs(Need::Tool(Tool::Bombs))),
            'l' => Some(Bar::Soft),
            's' => Some(Bar::Impassable),
            _ => None,
        };
        let by_letters = || {
            term.letters.chars().map(by_letter).collect::<Option<Vec<_>>>().filter(|bars| bars.len() <= MOST_LETTERS)
        };
        match by_word.map(|bar| vec![bar]).or_else(by_letters) {
            Some(known) => bars.extend(known),
            None => unknown.push(term.whole),
        }
    }
    (bars, unknown)
}
