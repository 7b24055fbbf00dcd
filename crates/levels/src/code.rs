//! Short codes that name a generated level, to read out or paste: `11SW0-00787`.

use std::str::FromStr;

use upbeat_evolve::Difficulty;
use upbeat_platformer::Method;

use crate::{Content, Document, Mode, Order};

/// The newest of the versions that [`Order::generator`] gives.
const GENERATOR: u64 = 4;
/// Crockford's base 32, which has no letters that look alike.
const SYMBOLS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/// A prime below 32 squared: two check symbols catch any one typo, and any two neighbours swapped.
const MODULUS: u64 = 1021;

/// Why text is not a code for this game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CodeError {
    /// A character that no code holds.
    #[error("{0:?} is not in any code; codes are made of digits, and of every letter but U")]
    Symbol(char),
    /// Too short or too long.
    #[error("a code has from 10 to 19 letters and digits, and this has {0}")]
    Length(usize),
    /// The check symbols do not match.
    #[error("this code has a typo in it; check it letter by letter")]
    Typo,
    /// From another release.
    #[error(
        "this code is for generator version {0}, and this Upbeat has version {GENERATOR}; ask for the level's file instead"
    )]
    Version(u64),
}

fn checksum(digits: &[u64]) -> u64 {
    digits.iter().fold(1, |sum, digit| (sum * 32 + digit) % MODULUS)
}

impl Order {
    /// The version of the generator in which this order's level last changed, so that a change spoils only the codes
    /// that it affects. The seed catalogues in the tests show when one is due.
    pub(crate) fn generator(&self) -> u64 {
        match self {
            Self::Platformer(request) if request.method == Method::Rhythm && request.m.get() > 10.0 => 2,
            Self::Platformer(request) if request.method == Method::Adventure => 3,
            Self::Dungeon(request) if request.method == upbeat_dungeon::Method::Quest => 4,
            _ => 1,
        }
    }

    /// The code for this order; none for a living method, or if it asks for more than a code can say.
    pub fn code(&self) -> Option<String> {
        let methods = self.mode().fixed_methods();
        let plain =
            |place: usize, met| Self::new(self.mode(), self.seed(), self.m()).by_method(methods[place]).having_met(met);
        let mut choices = (0..methods.len()).flat_map(|method| (0..=Self::ALL_MET).rev().map(move |met| (method, met)));
        let (method, met) = choices.find(|&(method, met)| plain(method, met) == *self)?;
        let header = ((self.mode() as u64 * 8 + method as u64) * 8 + u64::from(met)) * 256
            + (self.m().get() * 10.0).round() as u64;
        let length = (64 - self.seed().leading_zeros()).div_ceil(5).max(4);
        let digits = |number: u64, count: u32| (0..count).rev().map(move |place| number >> (5 * place) & 31);
        let mut all: Vec<_> =
            [self.generator()].into_iter().chain(digits(header, 3)).chain(digits(self.seed(), length)).collect();
        all.extend(digits(checksum(&all), 2));
        let group = |digits: &[u64]| digits.iter().map(|&digit| char::from(SYMBOLS[digit as usize])).collect();
        Some(all.chunks(5).map(group).collect::<Vec<String>>().join("-"))
    }
}

impl FromStr for Order {
    type Err = CodeError;

    /// Reads a code. Case, spaces and dashes do not matter.
    fn from_str(text: &str) -> Result<Self, CodeError> {
        let digit = |symbol: char| {
            let meant = match symbol.to_ascii_uppercase() {
                'O' => '0',
                'I' | 'L' => '1',
                other => other,
            };
            SYMBOLS
                .iter()
                .position(|&known| char::from(known) == meant)
                .map(|digit| digit as u64)
                .ok_or(CodeError::Symbol(symbol))
        };
        let digits: Vec<_> = text
            .chars()
            .filter(|&symbol| !symbol.is_whitespace() && symbol != '-')
            .map(digit)
            .collect::<Result<_, _>>()?;
        if !(10..=19).contains(&digits.len()) {
            return Err(CodeError::Length(digits.len()));
        }
        let number = |digits: &[u64]| {
            digits
                .iter()
                .try_fold(0_u64, |number, &digit| number.checked_mul(32)?.checked_add(digit))
                .ok_or(CodeError::Typo)
        };
        let (body, check) = digits.split_at(digits.len() - 2);
        if checksum(body) != number(check)? {
            return Err(CodeError::Typo);
        } else if !(1..=GENERATOR).contains(&body[0]) {
            return Err(CodeError::Version(body[0]));
        }
        let header = number(&body[1..4])?;
        let mode = Mode::ALL[header as usize >> 14];
        let method = *mode.fixed_methods().get(header as usize >> 11 & 7).ok_or(CodeError::Typo)?;
        let m = Difficulty::try_from((header & 255) as f64 / 10.0).map_err(|_| CodeError::Typo)?;
        let order = Self::new(mode, number(&body[4..])?, m).by_method(method).having_met((header >> 8 & 7) as u8);
        if order.generator() == body[0] { Ok(order) } else { Err(CodeError::Version(body[0])) }
    }
}

impl Document {
    /// The code that gives this level as it was made, if this Upbeat still makes it so.
    pub fn code(&self) -> Option<String> {
        let made_by = match &self.content {
            Content::Platformer { origin, .. } => origin.as_ref()?.generator,
            Content::Dungeon { origin, .. } => origin.as_ref()?.generator,
        };
        self.order().filter(|order| order.generator() == made_by)?.code()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn order(seed: u64) -> Order {
        Order::new(Mode::Dungeon, seed, Difficulty::nearest(6.5)).by_method("rooms".parse().unwrap())
    }

    #[test]
    fn case_and_spaces_do_not_matter() {
        let code = order(1234).code().unwrap();
        assert_eq!(code.len(), 11);
        assert_eq!(format!(" {} ", code.to_lowercase().replace('-', "  ").replace('0', "o")).parse(), Ok(order(1234)));
    }

    #[test]
    fn a_model_costs_only_the_rhythm_method_its_code() {
        let learned = upbeat_evolve::Learned { window: 12.0, target: 5.0, rest: 1.0, threshold: 2.0 };
        let paced = Order::new(Mode::Platformer, 1, Difficulty::MIN).paced_by(Some(&learned));
        assert_eq!(
            ["rhythm", "chunks"].map(|method| paced.clone().by_method(method.parse().unwrap()).code().is_some()),
            [false, true]
        );
    }

    #[test]
    fn every_single_typo_and_swap_is_caught() {
        let code = order(987_654).code().unwrap().replace('-', "").into_bytes();
        for place in 0..code.len() {
            let typos = SYMBOLS.iter().map(|&symbol| [&code[..place], &[symbol], &code[place + 1..]].concat());
            let mut swapped = code.clone();
            swapped.swap(place, place.saturating_sub(1));
            for wrong in typos.chain([swapped]).filter(|wrong| *wrong != code) {
                assert_eq!(String::from_utf8(wrong).unwrap().parse::<Order>(), Err(CodeError::Typo));
            }
        }
    }

    #[test]
    fn a_code_is_refused_only_if_its_level_has_changed() {
        let read = |version: u64, tenths: u64| {
            let mut digits = vec![version, 0, tenths / 32, tenths % 32, 0, 0, 0, 1];
            digits.extend([checksum(&digits) / 32, checksum(&digits) % 32]);
            let code: String = digits.iter().map(|&digit| char::from(SYMBOLS[digit as usize])).collect();
            code.parse::<Order>().map(|order| order.m().get())
        };
        assert_eq!([read(1, 100), read(2, 120)], [Ok(10.0), Ok(12.0)]);
        assert_eq!([read(1, 120), read(9, 60)], [Err(CodeError::Version(1)), Err(CodeError::Version(9))]);
    }

    #[test]
    fn a_level_that_an_earlier_generator_made_has_no_code() {
        let made = Order::new(Mode::Platformer, 1, Difficulty::MAX).make(&Default::default()).unwrap().document;
        let text = upbeat_files::file::to_ron(&made);
        let codes = [text.clone(), text.replace("generator: 2,", "")]
            .map(|text| Document::from_ron(&text).unwrap().0.code().map(|code| code.as_bytes()[0]));
        assert_eq!(codes, [Some(b'2'), None]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
        #[test]
        fn codes_read_back(seed: u64, mode in 0..2_usize, method in 0..4_usize, met in 0..8_u8, m in 1.0..12.0) {
            let order = Order::new(Mode::ALL[mode], seed, Difficulty::nearest(m)).by_method(Mode::ALL[mode].methods()[method]).having_met(met);
            prop_assert_eq!(order.code().unwrap().parse(), Ok(order));
        }

        #[test]
        fn no_text_panics(text in "[0-9A-Za-z \\-é]{0,24}") {
            if let Ok(order) = text.parse::<Order>() {
                prop_assert!(order.code().is_some());
            }
        }
    }
}
