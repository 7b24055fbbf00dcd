//! A legend: what the numbers of a grid stand for, or the letters of a dialect of one's own.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::str::FromStr;

use super::omission::{SPIKES, is_a_harm, stand_in_for};
use super::{Omission, is_symbol};

/// Words that may stand for a symbol. Where a legend lists several for one tile, the earliest here decides.
const NAMES: [(&str, char); 31] = [
    ("start", 'M'),
    ("goal", 'F'),
    ("cannon", '*'),
    ("enemy", 'g'),
    ("coin", 'o'),
    ("power-up", '?'),
    ("full question block", '?'),
    ("prize", 'Q'),
    ("question", 'Q'),
    ("question block", 'Q'),
    ("ladder", '╫'),
    ("rope", '¦'),
    ("vine", '§'),
    ("climbable", '╫'),
    ("water", '≈'),
    ("pipe", 't'),
    ("tube", 't'),
    ("brick", 'S'),
    ("breakable", 'S'),
    ("ledge", '%'),
    ("platform", '%'),
    ("solidtop", '%'),
    ("block", '#'),
    ("ground", 'X'),
    ("solid", 'X'),
    ("hazard", 'y'),
    ("air", '-'),
    ("empty", '-'),
    ("passable", '-'),
    ("null", '-'),
    ("spikes", SPIKES),
];

/// What symbols and numbers stand for, where that is not the usual.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Legend {
    letters: BTreeMap<char, char>,
    numbers: BTreeMap<i64, char>,
    omitted_of_letters: BTreeMap<char, Omission>,
    omitted_of_numbers: BTreeMap<i64, Omission>,
}

impl Legend {
    /// The symbols that numbers stand for, from 0, unless a legend says otherwise. This is MarioGAN's numbering.
    pub const USUAL_NUMBERING: &str = "XS-?QE<>[]oBb";

    /// Has a letter or a number stand for a symbol, or for the most telling of some words such as `ground`.
    pub fn define(&mut self, key: &str, meanings: &[&str]) -> Result<(), String> {
        let says = |name: &str| meanings.iter().any(|word| word.trim().eq_ignore_ascii_case(name));
        let named = NAMES.iter().find(|name| says(name.0)).map(|name| match name.1 {
            '%' if says("solid") && !says("passable") && !says("solidtop") => '#',
            'o' if says("solid") => 'Q',
            'o' if says("water") => 'ø',
            'X' | '#' if !says("passable") && meanings.iter().any(|word| is_a_harm(word)) => SPIKES,
            symbol => symbol,
        });
        let symbol = meanings.iter().find_map(|meaning| only(meaning.trim())).filter(|&symbol| is_symbol(symbol));
        let Some(symbol) = symbol.or(named).or_else(|| meanings.iter().copied().find_map(stand_in_for)) else {
            let (meanings, names) = (meanings.join(", "), NAMES.map(|name| name.0).join(", "));
            return Err(format!(
                "{meanings:?} is neither a symbol of text levels nor one of: {names}. In JSON, {key:?} may have other words too, as in [\"passable\", \"mist\"]"
            ));
        };
        let (letter, number) = (only(key), key.trim().parse().ok());
        if letter.is_none() && number.is_none() {
            return Err(format!("{key:?} is neither one letter nor a whole number"));
        }
        if let Some(omission) = Omission::of(key, meanings, symbol, |word| NAMES.iter().any(|name| name.0 == word)) {
            self.omitted_of_letters.extend(letter.map(|letter| (letter, omission.clone())));
            self.omitted_of_numbers.extend(number.map(|number| (number, omission)));
        }
        let earlier = [
            letter.and_then(|it| self.letters.insert(it, symbol)),
            number.and_then(|it| self.numbers.insert(it, symbol)),
        ];
        match earlier.into_iter().flatten().find(|&earlier| earlier != symbol) {
            Some(earlier) => Err(format!("{key:?} stands for both {earlier} and {symbol}")),
            None => Ok(()),
        }
    }

    /// Whether it gives numbers meanings of its own.
    pub fn has_numbers(&self) -> bool {
        !self.numbers.is_empty()
    }

    /// The symbol that a number stands for.
    pub fn symbol_of(&self, number: i64) -> Option<char> {
        match self.has_numbers() {
            true => self.numbers.get(&number).copied(),
            false => Self::USUAL_NUMBERING.chars().nth(number.try_into().ok()?),
        }
    }

    /// What a number stands for beyond its symbol.
    pub fn omission_of_number(&self, number: i64) -> Option<&Omission> {
        self.omitted_of_numbers.get(&number)
    }

    pub(super) fn omission_of_letter(&self, letter: char) -> Option<&Omission> {
        self.omitted_of_letters.get(&letter)
    }

    /// Whether it says nothing of its own.
    pub fn is_usual(&self) -> bool {
        *self == Self::default()
    }

    /// A letter that it does not name keeps its usual meaning.
    pub(super) fn translated<'a>(&self, line: &'a str) -> Cow<'a, str> {
        let usual = |letter| self.letters.get(&letter).copied().unwrap_or(letter);
        if self.letters.is_empty() { line.into() } else { line.chars().map(usual).collect() }
    }
}

fn only(text: &str) -> Option<char> {
    text.chars().next().filter(|first| first.len_utf8() == text.len())
}

/// Either symbols or words in the order of their numbers, as in `-XSo` and `air,ground`; or pairs, as in `0=air,7=X,#=ground`.
impl FromStr for Legend {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut legend = Self::default();
        if !text.contains(['=', ':']) && text.contains(',') && text.split(',').any(|word| only(word.trim()).is_none()) {
            (0..)
                .zip(text.split(','))
                .try_for_each(|(number, word): (u32, _)| legend.define(&number.to_string(), &[word]))?;
            return Ok(legend);
        } else if !text.contains(['=', ':']) {
            for (number, symbol) in
                (0..).zip(text.trim_end_matches(['\r', '\n']).chars().filter(|&symbol| symbol != ','))
            {
                if !is_symbol(symbol) {
                    return Err(format!(
                        "{symbol:?} is not a symbol of text levels; to give it a meaning, write {symbol}=X"
                    ));
                }
                legend.numbers.insert(number, if symbol == ' ' { '-' } else { symbol });
            }
            return if legend.has_numbers() { Ok(legend) } else { Err("the legend is empty".to_owned()) };
        }
        let mut rest = text.trim_end();
        while let Some(first) = rest.chars().next() {
            // The key may itself be a comma, a space or a sign of equality.
            let sign = rest.match_indices(['=', ':']).map(|(at, _)| at).find(|&at| at >= first.len_utf8());
            let (key, after) = rest.split_at(sign.ok_or_else(|| format!("{rest:?} is not a pair such as #=X"))?);
            let (meaning, further) = after[1..].split_once([',', '\r', '\n']).unwrap_or((&after[1..], ""));
            legend.define(if key.trim().is_empty() { " " } else { key.trim() }, &[meaning])?;
            rest = further;
        }
        Ok(legend)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn legend(text: &str) -> Legend {
        text.parse().unwrap()
    }

    #[test]
    fn numbers_are_given_in_order_or_in_pairs() {
        let symbols = |legend: Legend| [0, 1, 2, 13].map(|number| legend.symbol_of(number));
        assert_eq!(symbols(Legend::default()), [Some('X'), Some('S'), Some('-'), None]);
        assert_eq!(symbols(legend("-X")), [Some('-'), Some('X'), None, None]);
        assert_eq!(symbols(legend("empty, solid")), symbols(legend("-X")));
        assert_eq!(symbols(legend("0=air, 13:Ground")), [Some('-'), None, None, Some('X')]);
    }

    #[test]
    fn any_letter_can_be_given_a_meaning_and_the_rest_keep_theirs() {
        assert_eq!(legend("#=X,.=air,==S,,=o, =-,é=enemy").translated("#.=, éQ"), "X-So-gQ");
        assert_eq!(legend("-X").translated("-1X"), "-1X");
    }

    #[test]
    fn faults_are_named() {
        let refusal = |text: &str| text.parse::<Legend>().unwrap_err();
        assert!(refusal("a=jelly").starts_with("\"jelly\" is neither a symbol"));
        assert!(refusal("ab=X").starts_with("\"ab\" is neither one letter"));
        assert_eq!(refusal("a=X,a=S"), "\"a\" stands for both X and S");
        assert!(refusal("a=X,b").contains("not a pair"));
        assert!(refusal("X.").starts_with("'.' is not a symbol"));
    }
}
