//! What the player's keyboard has on each key. Keys are bound by their place, so that they lie alike under every hand,
//! and are named by this.

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// The keys that layouts differ on, row by row. The digits are printed on every keyboard, and keep their names.
#[rustfmt::skip]
const PLACES: [KeyCode; 38] = {
    use KeyCode::*;
    [
        Backquote, Minus, Equal,
        KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight,
        KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote, Backslash,
        IntlBackslash, KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash,
    ]
};

/// Well-known layouts, as the characters at those places.
const US: &str = r"`-= qwertyuiop[] asdfghjkl;'\ <zxcvbnm,./";
const GERMAN: &str = "^ß´ qwertzuiopü+ asdfghjklöä# <yxcvbnm,.-";
const FRENCH: &str = "²)= azertyuiop^$ qsdfghjklmù* <wxcvbn,;:!";
const SPANISH: &str = "º'¡ qwertyuiop`+ asdfghjklñ´ç <zxcvbnm,.-";
const ITALIAN: &str = r"\'ì qwertyuiopè+ asdfghjklòàù <zxcvbnm,.-";
const SWEDISH: &str = "§+´ qwertyuiopå¨ asdfghjklöä' <zxcvbnm,.-";
const DVORAK: &str = r"`[] ',.pyfgcrl/= aoeuidhtns-\ <;qjkxbmwvz";
const COLEMAK: &str = r"`-= qwfpgjluy;[] arstdhneio'\ -zxcvbkm,./";
const KNOWN: [&str; 8] = [US, GERMAN, FRENCH, SPANISH, ITALIAN, SWEDISH, DVORAK, COLEMAK];

/// The keys that type something else than on a US keyboard, with what they type.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Layout(BTreeMap<KeyCode, char>);

/// What keys were seen to type, with no modifier, since the layout last may have changed.
#[derive(Default)]
pub struct TypedKeys(BTreeMap<KeyCode, char>);

impl Layout {
    pub fn is_us(&self) -> bool {
        self.0.is_empty()
    }

    /// What a key types, if it is one that layouts differ on.
    pub fn character(&self, key: KeyCode) -> Option<char> {
        self.0.get(&key).copied().or_else(|| character_in(US, key))
    }

    /// Takes in that a key typed a character. If that is news, the other keys follow the well-known layouts that fit.
    pub fn learn(&mut self, key: KeyCode, character: char, seen: &mut TypedKeys) {
        if !PLACES.contains(&key) || is_of_another_script(character) {
            return;
        }
        if seen.0.insert(key, character).is_some_and(|before| before != character) {
            seen.0.retain(|&other, _| other == key);
        }
        if self.character(key) == Some(character) {
            return;
        }
        let fits = |known: &&str| seen.0.iter().all(|(&key, &typed)| character_in(known, key) == Some(typed));
        let fitting: Vec<_> = KNOWN.into_iter().filter(fits).collect();
        for place in PLACES {
            let possible: Vec<_> = fitting.iter().filter_map(|known| character_in(known, place)).collect();
            let is_ruled_out = self.character(place).is_some_and(|present| !possible.contains(&present));
            if let Some(&likeliest) = possible.first().filter(|_| is_ruled_out) {
                self.set(place, likeliest);
            }
        }
        self.set(key, character);
    }

    /// A keyboard for another script also bears the US letters, which the font can show.
    fn set(&mut self, key: KeyCode, character: char) {
        if character_in(US, key).is_some_and(|usual| usual != character) && !is_of_another_script(character) {
            self.0.insert(key, character);
        } else {
            self.0.remove(&key);
        }
    }
}

impl FromIterator<(KeyCode, char)> for Layout {
    fn from_iter<I: IntoIterator<Item = (KeyCode, char)>>(keys: I) -> Self {
        let mut layout = Self::default();
        keys.into_iter().for_each(|(key, character)| layout.set(key, character));
        layout
    }
}

/// Whether a character is neither a Latin letter nor a sign that Latin keyboards have.
pub fn is_of_another_script(character: char) -> bool {
    const GREEK_BEGINS: char = '\u{370}';
    const MORE_LATIN_AND_SIGNS: std::ops::RangeInclusive<char> = '\u{1e00}'..='\u{2bff}';
    character >= GREEK_BEGINS && !MORE_LATIN_AND_SIGNS.contains(&character)
}

fn character_in(known: &str, key: KeyCode) -> Option<char> {
    known.chars().filter(|&character| character != ' ').nth(PLACES.iter().position(|&place| place == key)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn whole(known: &str) -> Layout {
        PLACES.into_iter().map(|key| (key, character_in(known, key).unwrap())).collect()
    }

    #[test]
    fn typing_on_any_known_layout_after_any_other_ends_with_every_key_right() {
        for (before, after) in KNOWN.into_iter().flat_map(|before| KNOWN.map(|after| (before, after))) {
            let (mut layout, mut seen) = (Layout::default(), TypedKeys::default());
            for known in [before, after] {
                PLACES.into_iter().for_each(|key| layout.learn(key, character_in(known, key).unwrap(), &mut seen));
                assert_eq!(layout, whole(known), "{before} then {after}");
            }
        }
    }

    #[test]
    fn one_telling_key_gives_the_rest() {
        for (known, key) in [(FRENCH, KeyCode::KeyW), (GERMAN, KeyCode::KeyZ), (DVORAK, KeyCode::KeyS)] {
            let mut layout = Layout::default();
            layout.learn(key, character_in(known, key).unwrap(), &mut TypedKeys::default());
            assert_eq!(layout, whole(known));
        }
    }

    #[test]
    fn a_key_that_two_layouts_share_moves_no_letter_and_an_unknown_one_moves_only_itself() {
        let (mut layout, mut seen) = (Layout::default(), TypedKeys::default());
        layout.learn(KeyCode::KeyW, 'é', &mut seen);
        layout.learn(KeyCode::KeyV, 'м', &mut seen);
        assert_eq!(layout.0, [(KeyCode::KeyW, 'é')].into());
        layout.learn(KeyCode::Semicolon, 'ö', &mut TypedKeys::default());
        assert_eq!((layout.character(KeyCode::KeyZ), layout.character(KeyCode::Quote)), (Some('z'), Some('ä')));
    }
}
