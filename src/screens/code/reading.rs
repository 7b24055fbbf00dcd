//! Finds the level that some text names: a code or a link, alone or in the middle of a message.

use upbeat_files::packing::UnpackError;
use upbeat_levels::{Document, Link, LinkError, Mode, Order};
use upbeat_pixels::font;

/// In pixels.
const WIDEST_NAME: i32 = 200;

#[derive(Debug, PartialEq)]
pub enum Named {
    Code(Order),
    Daily(Mode),
    Level(Link),
}

/// The value that a link in the text gives this name. It ends where its letters and digits do, since a sentence may go on.
fn value_in<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let is_of_a_value = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
    let value = |part: &'a str| match part.strip_prefix(name)? {
        rest if rest.starts_with('=') => rest[1..].split(|letter| !is_of_a_value(letter)).next(),
        rest => (!rest.starts_with(is_of_a_value)).then_some(""),
    };
    text.split_whitespace().flat_map(|word| word.split(['?', '&', '#']).skip(1)).find_map(value)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace().map(|word| word.trim_matches(|letter: char| !letter.is_ascii_alphanumeric()))
}

/// Groups of five, with a digit first. It may yet have a typo.
fn is_shaped_like_a_code(word: &&str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit()) && word.find('-') == Some(5)
}

/// The part of some text that names a level, or all of it if no part seems to.
fn gist(text: &str) -> &str {
    let daily = || text.split_whitespace().find(|word| value_in(word, "daily").is_some());
    let code =
        || words(text).find(|word| word.parse::<Order>().is_ok()).or_else(|| words(text).find(is_shaped_like_a_code));
    // A link may be broken into lines, so it is not known where it ends.
    let carrier = Link::found_in(text).map(|_| text.trim());
    match carrier.or(value_in(text, "code")).or_else(daily) {
        Some(part) => part,
        // The groups of a code may have spaces between them.
        None if text.parse::<Order>().is_ok() => text.trim(),
        None => code().unwrap_or(text.trim()),
    }
}

/// What the field holds after a paste. That replaces what was there, unless it is the next part of a link that a chat
/// has split.
pub fn after_pasting(before: &str, pasted: &str) -> String {
    let is_unfinished = Link::found_in(before).is_some_and(|link| link.unpacked() == Err(UnpackError::CutOff.into()));
    if is_unfinished && read(pasted).is_err() && Link::found_in(pasted).is_none() {
        format!("{before} {}", pasted.trim())
    } else {
        gist(pasted).to_owned()
    }
}

/// What to say of a link that has been pasted, if it is whole.
pub fn description_of_a_link(text: &str) -> Option<String> {
    let (document, _) = Document::from_ron(&Link::found_in(text)?.unpacked().ok()?).ok()?;
    let name = document.name().map_or(String::new(), |name| format!(": {}", font::shorten(&name, WIDEST_NAME)));
    Some(format!("A link to a {}{name}", if document.mode() == Mode::Dungeon { "dungeon" } else { "level" }))
}

/// An error is a clause that gives the cause.
pub fn read(text: &str) -> Result<Named, String> {
    let gist = gist(text);
    if let Some(link) = Link::found_in(gist) {
        return link.unpacked().map(|_| Named::Level(link)).map_err(|error| error.to_string());
    } else if Link::has_lost_its_start(gist) {
        return Err(LinkError::NoStart.to_string());
    }
    match value_in(gist, "daily") {
        Some("") => Ok(Named::Daily(Mode::Platformer)),
        Some(mode) => mode.parse().map(Named::Daily).map_err(|error| format!("there is no daily {mode}; {error}")),
        None if gist.contains(['/', '?']) => Err("there is no code in that, and no link to a level".to_owned()),
        None => gist.parse().map(Named::Code).map_err(|error| error.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CODE: &str = "11SW0-00787";

    #[test]
    fn a_code_is_found_alone_in_a_link_or_in_a_sentence() {
        for text in [
            "11sw0 00787",
            "11SW0-00787.",
            "You must try 11SW0-00787, it's fun?",
            "https://example.org/?from=chat&code=11SW0-00787#top",
            "Could you beat this (https://example.org/upbeat/?code=11SW0-00787)? Good luck",
            "<a href=\"https://example.org/?code=11SW0-00787\">é</a>",
        ] {
            assert_eq!(read(text), Ok(Named::Code(CODE.parse().unwrap())), "{text}");
        }
    }

    #[test]
    fn a_daily_link_is_found_in_a_copied_result() {
        let result =
            "Upbeat daily dungeon 2027-03-02: 4:10.00 ★, 1/2 secrets, streak 2\nhttps://example.org/?daily=dungeon";
        assert_eq!(read(result), Ok(Named::Daily(Mode::Dungeon)));
        assert_eq!(read("See https://example.org/?daily."), Ok(Named::Daily(Mode::Platformer)));
    }

    #[test]
    fn a_refusal_gives_the_true_cause() {
        for (text, cause) in [
            ("try 11SW0-00788 now", "typo"),
            ("https://example.org/upbeat/?edit", "no link to a level"),
            ("https://example.org/?dailynews=1", "no link to a level"),
            ("https://example.org/?daily=castle", "no daily castle"),
            ("11SW0-0U787", "every letter but U"),
        ] {
            assert!(read(text).unwrap_err().contains(cause), "{text}: {:?}", read(text));
        }
    }
}
