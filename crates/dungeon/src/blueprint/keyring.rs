//! Matching the locks that have names with their keys. A lock that cannot be understood stays shut, and is in doubt.

use super::display::shortened;
use super::labels::{LabelPart, NodeLabel, PLAIN_KEY};
use super::names::{Family, Name, NameRole};
use super::nodes::WrittenNode;
use super::{Find, Need, Notes, OwnLock};

pub(super) struct Keyring {
    /// All that a room has and a lock could ask for, each with whether it is certainly a key.
    things: Vec<(Name, bool)>,
    /// Whether some key has no name, and so might be meant for any lock.
    has_a_nameless_key: bool,
    /// The words of each lock so far. [`Need::Own`] counts in these.
    locks: Vec<(String, OwnLock)>,
}

impl Keyring {
    pub(super) fn of(rooms: &[WrittenNode]) -> Self {
        let things: Vec<_> = rooms.iter().flat_map(things_in).collect();
        let is_nameless = |room: &WrittenNode| {
            room.entries.iter().any(|entry| entry.name.is_none() && entry.marks.contains(&PLAIN_KEY))
                && !things_in(room).any(|(name, _)| name.family().is_some())
        };
        Self { things, has_a_nameless_key: rooms.iter().any(is_nameless), locks: Vec::new() }
    }

    pub(super) fn has(&self, words: &str) -> bool {
        self.things.iter().any(|(name, _)| name.words == words)
    }

    /// Whether something that is certainly a key has this name, or another of its family.
    pub(super) fn has_a_key_like(&self, name: &Name) -> bool {
        let is_like = |key: &Name| key.words == name.words || key.family().is_some() && key.family() == name.family();
        self.things.iter().any(|(key, is_a_key)| *is_a_key && is_like(key))
    }

    /// What a lock of this name needs; none if it is no lock after all. With `is_sure`, the name is meant to pick a key.
    pub(super) fn need(&mut self, name: &Name, is_sure: bool) -> Option<Need> {
        if name.is_the_bosses() {
            return Some(Need::BossKey);
        }
        let (is_a_lock, has_its_like) = (name.role >= NameRole::Lock, self.has_a_key_like(name));
        let is_a_bare_number = name.family() == Some(Family::Number) && !is_a_lock;
        // Such a number is a weight or a serial number, unless keys are numbered too.
        if is_a_bare_number && !(has_its_like && (name.words != "0" || self.has("0"))) {
            return None;
        }
        // As "red key or blue key" does with "red key".
        let shares_a_word = |(thing, _): &(Name, bool)| {
            (thing.role == NameRole::Key || thing.family() != Some(Family::Number))
                && thing.words.split(' ').any(|word| name.words.split(' ').any(|own| own == word))
        };
        let may_have_a_key = self.has_a_nameless_key || self.things.iter().any(shares_a_word);
        let is_certainly_shut = is_sure && !may_have_a_key && !is_a_bare_number && (is_a_lock || has_its_like);
        let is_doubtful = !self.has(&name.words) && !is_certainly_shut;
        let index = self.locks.iter().position(|(words, _)| *words == name.words).unwrap_or(self.locks.len());
        if index == self.locks.len() {
            let written = shortened(&name.written);
            self.locks.push((
                name.words.clone(),
                OwnLock { opener: format!("the key to {written:?}"), written, is_doubtful },
            ));
        }
        Some(Need::Own(index))
    }

    pub(super) fn is_doubtful(&self, need: Need) -> bool {
        matches!(need, Need::Own(index) if self.locks[index].1.is_doubtful)
    }

    /// What it takes to come into a room that stands for a locked door.
    pub(super) fn needs_to_enter(&mut self, room: &WrittenNode) -> Vec<Need> {
        let is_a_lock = room.is_a_lock();
        let is_a_name_of_it = |name: &Name| match name.role {
            NameRole::Door | NameRole::Lock => true,
            NameRole::Unsaid => is_a_lock && (name.family().is_some() || self.has(&name.words)),
            NameRole::Key => false,
        };
        let names: Vec<_> = room.names().filter(|name| is_a_name_of_it(name)).collect();
        let mut needs: Vec<_> = names.into_iter().filter_map(|name| self.need(name, room.is_surely_named)).collect();
        if is_a_lock && needs.iter().all(|&need| self.is_doubtful(need)) {
            needs.push(Need::Key);
        }
        needs
    }

    /// Makes each thing that a lock asks for that lock's key, and notes the words that are then left with no meaning.
    pub(super) fn hand_out(self, rooms: &mut [WrittenNode], notes: &mut Notes) -> Vec<OwnLock> {
        for room in rooms {
            let held: Vec<_> = things_in(room).map(|(name, _)| name).collect();
            let lock_of = |entry: &LabelPart| {
                let name = entry.name.as_ref()?;
                self.locks.iter().position(|(words, _)| *words == name.words).map(|index| (index, held.contains(name)))
            };
            room.unread.iter().for_each(|attribute| notes.add(format!("a node's attribute {attribute:?} is not read")));
            let claims: Vec<_> = room.entries.iter().map(lock_of).collect();
            for (index, claim) in claims.into_iter().enumerate() {
                match claim {
                    Some((lock, true)) => make_a_key(room, index, lock),
                    Some((_, false)) => {}
                    None => note_what_is_unknown(room, &room.entries[index], notes),
                }
            }
        }
        self.locks.into_iter().map(|(_, lock)| lock).collect()
    }
}

/// What a room has that a lock could ask for, each with whether it is certainly a key.
fn things_in(room: &WrittenNode) -> impl Iterator<Item = (Name, bool)> {
    let has_a_key = room.marks().any(|mark| mark == PLAIN_KEY);
    room.names().filter_map(move |name| match (name.role, name.family()) {
        (NameRole::Key, _) => Some((name.clone(), true)),
        (NameRole::Unsaid, _) if room.is_a_lock() => None,
        // A number alone is the node's own, unless it stands beside a key.
        (NameRole::Unsaid, Some(Family::Number)) => has_a_key.then(|| (name.clone(), false)),
        (NameRole::Unsaid, family) => Some((name.clone(), has_a_key && family.is_some())),
        (NameRole::Door | NameRole::Lock, _) => None,
    })
}

/// An entry that holds nothing itself, such as the colour in "key, red", names the key beside it.
fn make_a_key(room: &mut WrittenNode, entry: usize, lock: usize) {
    let is_held = |mark: &NodeLabel| matches!(mark, NodeLabel::Holds(_));
    if !room.entries[entry].marks.iter().any(is_held)
        && let Some(plain) = room.entries.iter_mut().find(|other| other.name.is_none() && other.marks == [PLAIN_KEY])
    {
        plain.marks.clear();
    }
    let LabelPart { marks, unknown, .. } = &mut room.entries[entry];
    // A letter that names a key stands for nothing else.
    marks.retain(|mark| !is_held(mark) && !unknown.is_empty());
    marks.push(NodeLabel::Holds(Find::Opener(Need::Own(lock))));
}

fn note_what_is_unknown(room: &WrittenNode, entry: &LabelPart, notes: &mut Notes) {
    match &entry.name {
        Some(name) if name.role == NameRole::Key && entry.marks.contains(&PLAIN_KEY) && !entry.unknown.is_empty() => {
            notes.add(format!("no lock asks for {:?}, so it is a plain key", shortened(&name.written)));
        }
        _ if entry.unknown.is_empty() => {}
        _ if !room.is_labelled && !entry.is_a_type => notes.add("a node whose name is no type is an empty room"),
        _ => {
            let place = if entry.is_a_type { "type" } else { "label" };
            for word in &entry.unknown {
                notes.add(format!("{:?} in a node's {place} means nothing here", shortened(word)));
            }
        }
    }
}
