//! Seeded damage to a sample. The game's tests use it too, on settings and profiles.

use upbeat_evolve::Dice;

const ROUNDS: usize = 3000;
const TOKENS: [&str; 24] = [
    "\n",
    "\r",
    " ",
    "\"",
    "\\",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "--",
    "->",
    "/*",
    ":",
    "=",
    "é",
    "💥",
    "0",
    "-1",
    "NaN",
    "1e999",
    "2147483647",
    "99999999999999999999",
];

fn damage(text: &mut Vec<char>, dice: &mut Dice) {
    let at = dice.index(text.len() + 1);
    let span = at..(at + dice.index(12)).min(text.len());
    let digits = at..at + text[at..].iter().take_while(|character| character.is_ascii_digit()).count();
    let (span, new): (_, Vec<char>) = match dice.index(12) {
        0 => (at..text.len(), Vec::new()),
        1 | 2 => (span, Vec::new()),
        3 | 4 => (at..at, text[span].repeat(1 + dice.index(20))),
        5..=7 => (digits, TOKENS[dice.index(TOKENS.len())].chars().collect()),
        _ => (at..(at + 1).min(text.len()), text.get(dice.index(text.len() + 1)).copied().into_iter().collect()),
    };
    text.splice(span, new);
}

/// Damages a sample again and again. `read` says whether it accepts a text; the texts that it did are returned.
pub fn survivors(sample: &str, read: impl Fn(&str) -> bool + std::panic::RefUnwindSafe) -> Vec<String> {
    assert!(read(sample), "{sample}");
    let (mut dice, mut accepted, mut refused) = (Dice::new(1, sample), vec![sample.to_owned()], 0);
    for _ in 0..ROUNDS / (1 + sample.len() / 1000) {
        // Damage builds on what was accepted before, and so gets deeper into the reader.
        let mut text: Vec<char> =
            if dice.index(2) == 0 { sample } else { &accepted[dice.index(accepted.len())] }.chars().collect();
        (0..=dice.index(3)).for_each(|_| damage(&mut text, &mut dice));
        let text: String = text.into_iter().collect();
        match std::panic::catch_unwind(|| read(&text)).unwrap_or_else(|_| panic!("the input was {text:?}")) {
            true => accepted.push(text),
            false => refused += 1,
        }
    }
    assert!(refused > 0, "{sample}");
    accepted
}
