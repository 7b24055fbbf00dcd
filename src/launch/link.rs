//! What a link asks for. Names that it does not know are left alone, since sites add their own to the links they pass on.

use upbeat_files::file::printable;
use upbeat_levels::{Link, Mode, Order};

use super::Options;
use super::options::Command;

/// No more of a bad link's text is quoted.
const LONGEST_QUOTE: usize = 60;

/// A link in a chat may take the end of its sentence with it.
const SENTENCE_MARKS: [char; 6] = ['.', ',', '!', '?', ')', ';'];

impl Options {
    /// `value` gives the text of a name in the link. A link that leads to no level also gives a message.
    pub fn from_link(value: impl Fn(&str) -> Option<String>) -> (Self, Option<String>) {
        let plain = Self { trace: value("trace").is_some(), ..Self::default() };
        let (mut options, autoplay) = (plain.clone(), value("autoplay").is_some());
        let read = if let Some(level) = value("level") {
            (options.link, options.autoplay) = (Some(Link::with_value(&level)), autoplay);
            Ok(())
        } else if let Some(code) = value("code") {
            let order =
                code.trim_end_matches(SENTENCE_MARKS).parse::<Order>().map_err(|error| fault("code", &code, error));
            order.map(|order| (options.code, options.autoplay) = (Some(order), autoplay))
        } else if let Some(mode) = value("daily") {
            let read = if mode.is_empty() { Ok(Mode::Platformer) } else { mode.parse() };
            let read = read.map_err(|error| fault("daily level", &mode, error));
            read.map(|mode| (options.daily, options.autoplay) = (Some(mode), autoplay))
        } else {
            options.command = value("edit").map(|_| Command::Edit { file: None });
            Ok(())
        };
        match read {
            Ok(()) => (options, None),
            Err(message) => (plain, Some(message)),
        }
    }
}

fn fault(what: &str, text: &str, cause: impl ToString) -> String {
    let mut quote: String = text.chars().take(LONGEST_QUOTE).collect();
    quote.extend(text.chars().nth(LONGEST_QUOTE).map(|_| '…'));
    format!("This link's {what}, \"{}\", cannot be played: {}.", printable(&quote), printable(&cause.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str, text: &str) -> (Options, Option<String>) {
        Options::from_link(|asked| (asked == name).then(|| text.to_owned()))
    }

    #[test]
    fn a_link_leads_to_a_code_a_daily_level_or_the_editor_and_a_strangers_name_to_the_title() {
        assert_eq!(read("code", "11sw0-00787).").0.code, "11SW0-00787".parse().ok());
        assert_eq!(["", "dungeon"].map(|mode| read("daily", mode).0.daily), Mode::ALL.map(Some));
        assert!(read("edit", "").0.command.is_some());
        let (options, message) = read("utm_source", "news");
        assert!(options.code.is_none() && options.daily.is_none() && options.command.is_none() && message.is_none());
    }

    #[test]
    fn a_bad_link_is_quoted_briefly_with_its_cause() {
        let (options, message) = read("daily", "castle");
        let expected = "This link's daily level, \"castle\", cannot be played: the modes are platformer and dungeon.";
        assert_eq!((options.daily, message.as_deref()), (None, Some(expected)));
        for code in ["", "11SW0-00788", "\u{202e}\0", &"9".repeat(10_000)] {
            let message = read("code", code).1.unwrap();
            assert!(message.len() < 300 && !message.contains(['\0', '\u{202e}']), "{message}");
        }
    }
}
