//! A legend from the command line, or from a file.

use std::path::Path;

use serde_json::Value;
use upbeat_platformer::Legend;

use crate::file::{self, FileError};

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
    let mut legend = Legend::default();
    for (key, meaning) in value.get("tiles").unwrap_or(&value).as_object().ok_or("its tiles are not an object")? {
        let words = meaning.as_array().map_or(std::slice::from_ref(meaning), Vec::as_slice);
        match meaning.as_i64() {
            // A table from symbols to numbers is the same legend, turned round.
            Some(number) => legend.define(&number.to_string(), &[key])?,
            None => legend.define(key, &words.iter().filter_map(Value::as_str).collect::<Vec<_>>())?,
        }
    }
    Ok(legend)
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
            r#"{"tiles": {"0": ["passable", "empty"], "1": ["solid", "breakable"]}}"#,
        ] {
            assert_eq!(parse_legend(json).as_ref(), Ok(&pairs), "{json}");
        }
    }
}
