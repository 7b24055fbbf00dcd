//! The name that a key shares with its lock: "red key", `Lock_Red` and "red door" are all named "red".

const COLOURS: [&str; 20] = [
    "red", "orange", "yellow", "green", "cyan", "blue", "purple", "violet", "magenta", "pink", "brown", "black",
    "grey", "gray", "white", "gold", "silver", "bronze", "copper", "teal",
];
/// These are no part of a name.
const FILLERS: [&str; 13] =
    ["the", "is", "has", "contains", "holds", "with", "by", "for", "to", "of", "use", "small", "wall"];

/// What a label calls the thing that it names. Where it has several such words, the last here decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NameRole {
    Unsaid,
    Door,
    Lock,
    Key,
}

/// The usual ways to tell keys apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Colour,
    Letter,
    Number,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Name {
    /// The whole of it, as the file has it.
    pub written: String,
    pub role: NameRole,
    /// In lower case, with spaces between. There may be none.
    pub words: String,
}

impl Name {
    pub(super) fn of(text: &str) -> Self {
        let mut words = words(text);
        // "Room 3" says where a key is, and not which.
        if let Some(room) = words.iter().position(|word| word == "room") {
            let has_a_number = words.get(room + 1).is_some_and(|next| is_a_number(next));
            words.drain(room..=room + usize::from(has_a_number));
        }
        let is_a_pair = words.len() == 2;
        let role_of = |index: usize, word: &str| match word {
            "key" => NameRole::Key,
            "lock" | "locked" => NameRole::Lock,
            "door" | "gate" => NameRole::Door,
            "k" if is_a_pair && index == 0 => NameRole::Key,
            "l" if is_a_pair && index == 0 => NameRole::Lock,
            _ => NameRole::Unsaid,
        };
        let roles = words.iter().enumerate().map(|(index, word)| (role_of(index, word), word.as_str()));
        let own = roles
            .clone()
            .filter(|(role, word)| *role == NameRole::Unsaid && !FILLERS.contains(word) && !is_a_demand(word));
        Self {
            written: text.to_owned(),
            role: roles.map(|(role, _)| role).max().unwrap_or(NameRole::Unsaid),
            words: own.map(|(_, word)| word).collect::<Vec<_>>().join(" "),
        }
    }

    /// Whether it is the boss key, or its door.
    pub(super) fn is_the_bosses(&self) -> bool {
        self.role != NameRole::Unsaid && ["boss", "big", "great"].contains(&self.words.as_str())
    }

    pub(super) fn family(&self) -> Option<Family> {
        match self.words.as_str() {
            words if is_a_number(words) => Some(Family::Number),
            words if COLOURS.contains(&words) => Some(Family::Colour),
            words if words.chars().count() == 1 => Some(Family::Letter),
            _ => None,
        }
    }
}

/// Whether a word says that something is asked of the hero, and not given.
pub(super) fn is_a_demand(word: &str) -> bool {
    word.starts_with("requir") || ["need", "needs", "needed", "req"].contains(&word)
}

/// Whether a node's label asks for a key or another thing, as in "requires the red key" and "locked (red key)".
pub(super) fn asks_for_something(text: &str) -> bool {
    let words = words(text);
    let mut before_the_key = words.iter().take_while(|word| *word != "key");
    words.iter().any(|word| is_a_demand(word)) || before_the_key.any(|word| word == "lock" || word == "locked")
}

fn is_a_number(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|symbol| symbol.is_ascii_digit())
}

/// A word ends at punctuation, where a capital or a number begins, and after a colour that is joined to its noun.
pub(super) fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for symbol in text.chars() {
        if last.is_lowercase() && symbol.is_uppercase() || last.is_ascii_digit() != symbol.is_ascii_digit() {
            spaced.push(' ');
        }
        // These negate a condition, so "!A" is not "A".
        spaced.push(if symbol.is_alphanumeric() || "!~¬".contains(symbol) { symbol } else { ' ' });
        last = symbol;
    }
    let parts = |word: &str| {
        let noun = |colour: &str| word.strip_prefix(colour).filter(|noun| ["key", "lock", "door"].contains(noun));
        let joined = COLOURS.into_iter().find_map(|colour| Some(vec![colour.to_owned(), noun(colour)?.to_owned()]));
        joined.unwrap_or_else(|| vec![word.to_owned()])
    };
    spaced.to_lowercase().split_whitespace().flat_map(parts).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_same_however_it_is_written() {
        for (text, role, words) in [
            ("red key", NameRole::Key, "red"),
            ("Lock_Red", NameRole::Lock, "red"),
            ("reddoor", NameRole::Door, "red"),
            ("needs the RedKey", NameRole::Key, "red"),
            ("Room 3: key A", NameRole::Key, "a"),
            ("k2", NameRole::Key, "2"),
            ("L2", NameRole::Lock, "2"),
            ("Magic Sword", NameRole::Unsaid, "magic sword"),
            ("monkey", NameRole::Unsaid, "monkey"),
            ("!A", NameRole::Unsaid, "!a"),
            ("locked door", NameRole::Lock, ""),
        ] {
            let name = Name::of(text);
            assert_eq!((name.role, name.words.as_str()), (role, words), "{text}");
        }
    }
}
