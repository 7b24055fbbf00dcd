//! Telling a title from the top row of a level.

use super::{Row, is_symbol, length};

/// Whether a first line is a title, given the lines below it. A row with a typo in it is still a row, and must be
/// reported, not skipped.
pub(super) fn is_title(line: &str, below: &[Row]) -> bool {
    let lengths = below.iter().map(|(_, row)| length(row)).filter(|&length| length > 0);
    let (Some(shortest), Some(width)) = (lengths.clone().min(), lengths.max()) else { return false };
    let count = |test: fn(char) -> bool| line.chars().filter(|&symbol| test(symbol)).count();
    let (marks, strange) = (count(|symbol| !symbol.is_whitespace()), count(|symbol| !is_symbol(symbol)));
    let has_gaps = below.iter().any(|(_, row)| row.trim().contains(' '));
    let is_wordy = line.contains(' ') && !has_gaps;
    // Tiles come in runs, and letters seldom do.
    let has_a_run = line.as_bytes().windows(3).any(|three| three[0] == three[1] && three[1] == three[2]);
    let is_below = |symbol: char| below.iter().any(|(_, row)| row.contains(symbol));
    if strange == 0 {
        let is_one_tile = line.chars().all(|symbol| line.starts_with(symbol)) && !line.starts_with(char::is_numeric);
        let is_airy = line.contains("--") || line.starts_with('-') || line.ends_with('-');
        let is_dashed = below.iter().any(|(_, row)| row.contains('-'));
        let is_a_row = is_one_tile || is_airy || has_a_run || line.contains(['M', 'F']) && marks <= 2;
        is_dashed && length(line) < shortest && below.len() > 1 && (is_wordy || !is_a_row)
    } else if length(line) == width {
        let is_like_the_rest = line.chars().find(|&symbol| !is_symbol(symbol)).is_some_and(is_below);
        let letters = count(|symbol| symbol.is_alphanumeric() && !is_symbol(symbol));
        !is_like_the_rest && (is_wordy || (letters * 3 >= marks && !has_a_run))
    } else {
        strange * 5 >= marks || count(|symbol| symbol == '-') * 2 < marks
    }
}

#[cfg(test)]
mod tests {
    use crate::Level;

    const ROWS: &str = "------------\n-M--------F-\nXXXXXXXXXXXX";

    fn title(line: &str) -> Result<Option<String>, String> {
        let read = Level::from_text(&format!("{line}\n{ROWS}")).map_err(|error| error.to_string())?;
        assert_eq!(read.level.height(), if read.title.is_some() { 3 } else { 4 });
        Ok(read.title)
    }

    #[test]
    fn a_title_may_be_made_of_symbols_and_be_as_long_as_a_row() {
        for line in ["1-1", "2", "12", "SMB 1-2", "# 2-1", "Booty", "My level one", "Underground!", "World 8-4"] {
            assert_eq!(title(line), Ok(Some(line.to_owned())));
        }
    }

    #[test]
    fn a_top_row_is_never_a_title() {
        for line in ["XXXXxxxXXXXX", "SSSSSSSSSSSS", "1-1---------", "XXXX", "--", "SS--SS", "-2-", "X"] {
            assert_eq!(title(line), Ok(None), "{line}");
        }
        for line in ["XXXXzzzXXXXX", "WWWWWWWWWWWW", "---Z--------", "..G..o..G..."] {
            assert!(title(line).unwrap_err().starts_with("line 1, column"), "{line}");
        }
    }
}
