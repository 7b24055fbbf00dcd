//! Parting a text file into its levels.

use super::{MOST_LEVELS, too_many_levels};

/// Blank lines part levels only if each has the same number of rows, and at least so many. Otherwise a blank line is
/// more likely a slip inside one level, and is refused there.
const FEWEST_ROWS: usize = 10;

/// The text of one level.
pub(super) struct Sheet {
    pub text: String,
    /// Where it begins in its file, from 1.
    pub first_line: usize,
    pub is_in_json: bool,
}

/// There is at least one.
pub(super) fn split(text: &str) -> Result<Vec<Sheet>, String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let is_a_semicolon = |line: &str| line.contains(';') && line.chars().all(|it| it == ';' || it.is_whitespace());
    if text.lines().any(is_a_semicolon) {
        return Some(split_at(&text, is_a_semicolon)?)
            .filter(|sheets| !sheets.is_empty())
            .ok_or("there are no rows of tiles".to_owned());
    }
    let rows = |sheet: &Sheet| sheet.text.lines().count();
    let are_alike = |sheets: &Vec<Sheet>| {
        sheets.len() > 1 && sheets.iter().all(|sheet| rows(sheet) == rows(&sheets[0]).max(FEWEST_ROWS))
    };
    let blocks = split_at(&text, str::is_empty).ok().filter(are_alike);
    Ok(blocks.unwrap_or_else(|| vec![Sheet { text, first_line: 1, is_in_json: false }]))
}

fn split_at(text: &str, is_between: impl Fn(&str) -> bool) -> Result<Vec<Sheet>, String> {
    let (mut sheets, mut sheet) = (Vec::new(), Sheet { text: String::new(), first_line: 1, is_in_json: false });
    for (number, line) in (1..).zip(text.lines().map(Some).chain([None])) {
        if let Some(row) = line.filter(|line| !is_between(line)) {
            sheet.text.extend([row, "\n"]);
            continue;
        }
        let done =
            std::mem::replace(&mut sheet, Sheet { text: String::new(), first_line: number + 1, is_in_json: false });
        sheets.extend(Some(done).filter(|done| !done.text.trim().is_empty()));
        if sheets.len() > MOST_LEVELS {
            return Err(too_many_levels());
        }
    }
    Ok(sheets)
}
