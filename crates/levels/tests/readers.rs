//! Every reader, fed its own samples with seeded damage. It may refuse, but it may not panic, and what it accepts
//! must survive being written and read again. `UPBEAT_FUZZ_ROUNDS` makes this a longer fuzzing run.

use std::path::Path;

use upbeat_dungeon::{Mission, sketch::Sketch};
use upbeat_evolve::{Dice, Learned};
use upbeat_levels::{Document, Format, Order, file};
use upbeat_platformer::Library;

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

/// `read` says whether it accepted the text.
fn fuzz(name: &str, read: impl Fn(&str) -> bool + std::panic::RefUnwindSafe) {
    let sample =
        file::read_text(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/formats").join(name)).unwrap();
    assert!(read(&sample));
    let rounds: usize = std::env::var("UPBEAT_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (mut dice, mut accepted, mut refused) = (Dice::new(1, name), vec![sample.clone()], 0);
    for _ in 0..rounds / (1 + sample.len() / 1000) {
        // Damage builds on what was accepted before, and so gets deeper into the reader.
        let mut text: Vec<char> =
            if dice.index(2) == 0 { &sample } else { &accepted[dice.index(accepted.len())] }.chars().collect();
        (0..=dice.index(3)).for_each(|_| damage(&mut text, &mut dice));
        let text: String = text.into_iter().collect();
        match std::panic::catch_unwind(|| read(&text)).unwrap_or_else(|_| panic!("the input was {text:?}")) {
            true if accepted.len() < 200 => accepted.push(text),
            true => accepted[dice.index(200)] = text,
            false => refused += 1,
        }
    }
    assert!(refused > 0);
}

fn level(text: &str) -> bool {
    Document::parse(text, None).is_ok_and(|opened| {
        let document = opened.document;
        assert_eq!(Document::parse(&document.written(Format::Ron).unwrap().0, None).unwrap().document, document);
        let _ = (document.replayed(), document.pacing(None));
        true
    })
}

#[test]
fn text_levels() {
    fuzz("level.txt", level);
}

#[test]
fn ron_levels() {
    ["level-1.ron", "generated-platformer-1.ron", "generated-dungeon-1.ron"]
        .into_iter()
        .for_each(|name| fuzz(name, level));
}

#[test]
fn a_stored_model_that_is_no_number_is_refused() {
    let text = include_str!("../../../tests/formats/generated-platformer-1.ron").replace("window: 10.0", "window: NaN");
    assert!(Document::parse(&text, None).unwrap_err().contains("window from 2 to 40"));
}

#[test]
fn missions() {
    fuzz("mission-1.dot", |text| {
        Mission::from_dot(text)
            .map(|read| Mission::from_dot(&read.mission.to_dot(read.title.as_deref())).unwrap())
            .is_ok()
    });
}

#[test]
fn sketches() {
    let parse = |text: &str| Sketch::parse("strategy".parse().unwrap(), text);
    fuzz("sketch-1.txt", |text| parse(text).map(|sketch| assert_eq!(parse(&sketch.to_string()), Ok(sketch))).is_ok());
}

#[test]
fn chunks() {
    fuzz("chunks-1.txt", |text| {
        Library::parse(text).map(|library| assert_eq!(Library::parse(&library.to_string()), Ok(library))).is_ok()
    });
}

#[test]
fn a_chunk_tag_needs_no_space_before_it() {
    for heading in [":[place last]", ": arch[place last]"] {
        assert!(Library::parse(&format!("upbeat-chunks 1\n{heading}\nA")).unwrap().chunks[0].place_last);
    }
}

#[test]
fn codes() {
    fuzz("code-1.txt", |text| {
        text.parse::<Order>().map(|order| assert_eq!(order.code().unwrap().parse(), Ok(order))).is_ok()
    });
}

#[test]
fn models() {
    fuzz("model-1.ron", |text| {
        file::from_ron::<Learned>(text).map(|learned| assert!(learned.model().is_sound())).is_ok()
    });
}
