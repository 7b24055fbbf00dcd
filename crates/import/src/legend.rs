//! A legend from the command line, or from a file.

use std::path::Path;

use serde_json::Value;
use upbeat_files::file::{self, FileError};
use upbeat_platformer::Legend;

/// Reads the file of this name if there is one, and otherwise the text itself.
pub fn open_legend(given: &str) -> Result<Legend, String> {
    let path = Path::new(given);
    if path.is_file() || ["json", "txt"].contains(&&*file::ending(path)) {
        let text = file::read_text(path).map_err(|error| error.to_string())?;
        return parse_legend(&text).map_err(|cause| FileError::new(path, cause).to_string());
    }
    parse_legend(given)
}

/// Reads a [`Legend`] as that is written, or a JSON object from letters or numbers to meanings, such as the Video Game
/// Level Corpus has for each game.
pub fn parse_legend(text: &str) -> Result<Legend, String> {
    if let Ok(words) = serde_json::from_str::<Vec<String>>(text) {
        return words.join(",").parse();
    } else if !text.trim_start().starts_with('{') || !text.contains('"') {
        return text.parse();
    }
    let value: Value = serde_json::from_str(text).map_err(|error| format!("the JSON is faulty: {error}"))?;
    from_json(&value, |legend, key, words| legend.define(key, words))
}

/// The legend that a level's own JSON holds. It is written for people too, so it may have phrases, and a letter whose
/// words decide nothing keeps its usual meaning.
pub(super) fn of_a_level(value: &Value) -> Result<Legend, String> {
    from_json(value, |legend, key, phrases| {
        let words: Vec<_> = phrases
            .iter()
            .flat_map(|phrase| phrase.split([' ', '_', '(', ')', '/', ',']))
            .filter(|word| word.len() > 1)
            .collect();
        let is_a_letter = key.parse::<i64>().is_err();
        if is_a_letter && key.chars().count() != 1 {
            return Ok(());
        }
        legend.define(key, phrases).or_else(|fault| {
            let with_its_letter = [&words[..], &[key]].concat();
            legend
                .define(key, &words)
                .or_else(|_| if is_a_letter { legend.define(key, &with_its_letter) } else { Err(fault) })
        })
    })
    .map_err(|cause| format!("its own legend cannot be read, so give one to upbeat-lab with --tiles: {cause}"))
}

fn from_json(
    value: &Value,
    define: impl Fn(&mut Legend, &str, &[&str]) -> Result<(), String>,
) -> Result<Legend, String> {
    let mut legend = Legend::default();
    for (key, meaning) in value.get("tiles").unwrap_or(value).as_object().ok_or("its tiles are not an object")? {
        let is_one_letter = |text: &str| text.chars().count() == 1;
        match meaning {
            // A table from meanings to numbers or letters is the same legend, turned round.
            Value::Number(number) => define(&mut legend, &number.to_string(), &[key])?,
            Value::String(letter) if is_one_letter(letter) && !is_one_letter(key) && key.parse::<i64>().is_err() => {
                define(&mut legend, letter, &[key])?
            }
            _ => define(&mut legend, key, &words_of(meaning))?,
        }
    }
    Ok(legend)
}

/// Of an object such as `{"solid": true, "damage": 1}`, the keys that are set and the words that the others have.
fn words_of(meaning: &Value) -> Vec<&str> {
    match meaning {
        Value::Array(words) => words.iter().filter_map(Value::as_str).collect(),
        Value::Object(fields) => {
            let is_set = |value: &Value| value.as_bool().unwrap_or(value.as_f64().is_some_and(|number| number != 0.0));
            let words = fields.iter().filter_map(|(key, value)| value.as_str().or(is_set(value).then_some(key)));
            words.chain(fields.get("solid").filter(|solid| !is_set(solid)).map(|_| "empty")).collect()
        }
        word => Vec::from_iter(word.as_str()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_gives_the_same_legend_in_each_of_its_forms() {
        let pairs: Legend = "0=-,1=S".parse().unwrap();
        for json in [
            r#"{"0": "-", "1": "brick"}"#,
            r#"{"-": 0, "S": 1}"#,
            r#"{"0": {"solid": false}, "1": {"solid": true, "breakable": 1, "deadly": false}}"#,
            r#"{"tiles": {"0": ["passable", "empty"], "1": ["solid", "breakable"]}}"#,
        ] {
            assert_eq!(parse_legend(json).as_ref(), Ok(&pairs), "{json}");
        }
    }
}
