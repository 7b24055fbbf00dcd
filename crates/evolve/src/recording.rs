//! A sequence of inputs, as either game's proofs are kept.

use serde::{Deserialize, Serialize};

/// An hour and a half of play. A stored recording that claims more is refused before it is replayed.
const MAX_TICKS: u64 = 324_000;

/// One tick's input, as far as it is made of buttons. A recording keeps nothing else.
pub trait Buttons: Copy + Default + Eq {
    /// Each button, with the letter that stands for it.
    fn buttons(&mut self) -> impl Iterator<Item = (char, &mut bool)>;
}

/// Inputs, each with how many ticks it is held. Stored as words such as `12RJ`: ticks, then buttons.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String", bound = "")]
pub struct Recording<I: Buttons>(Vec<(I, u32)>);

impl<I: Buttons> Recording<I> {
    /// Holds an input's buttons for some more ticks.
    pub fn hold(&mut self, mut input: I, ticks: u32) {
        let mut kept = I::default();
        kept.buttons().zip(input.buttons()).for_each(|(to, from)| *to.1 = *from.1);
        match self.0.last_mut() {
            Some((last, held)) if *last == kept => *held += ticks,
            _ => self.0.push((kept, ticks)),
        }
    }

    /// Whether it is short enough to be read back once it is stored.
    pub fn can_be_stored(&self) -> bool {
        self.0.iter().map(|&(_, ticks)| u64::from(ticks.max(1))).sum::<u64>() <= MAX_TICKS
    }

    /// The input of each tick.
    pub fn inputs(&self) -> impl Iterator<Item = I> + '_ {
        self.0.iter().flat_map(|&(input, ticks)| std::iter::repeat_n(input, ticks as usize))
    }
}

impl<I: Buttons> From<Recording<I>> for String {
    fn from(recording: Recording<I>) -> String {
        let word = |(mut input, ticks): (I, u32)| {
            ticks.to_string().chars().chain(input.buttons().filter(|button| *button.1).map(|button| button.0)).collect()
        };
        recording.0.into_iter().map(word).collect::<Vec<String>>().join(" ")
    }
}

impl<I: Buttons> TryFrom<String> for Recording<I> {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (mut recording, mut total) = (Self::default(), 0);
        for word in text.split_whitespace() {
            let bad = || format!("{word:?} in the proof is not a count of ticks followed by the letters of buttons");
            let (ticks, held) = word.split_at(word.find(|symbol: char| !symbol.is_ascii_digit()).unwrap_or(word.len()));
            let (ticks, mut input) = (ticks.parse::<u32>().map_err(|_| bad())?, I::default());
            for letter in held.chars() {
                *input.buttons().find(|button| button.0 == letter).ok_or_else(bad)?.1 = true;
            }
            total += u64::from(ticks.max(1));
            if total > MAX_TICKS {
                return Err(format!("the proof is longer than the limit of {MAX_TICKS} ticks"));
            }
            recording.hold(input, ticks);
        }
        Ok(recording)
    }
}
