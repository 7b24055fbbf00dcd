//! Levels with words round them: in the fenced blocks of a Markdown page, or as JSON between comments.

use upbeat_dungeon::Blueprint;
use upbeat_files::file;

use super::json;

const FENCES: [&str; 2] = ["```", "~~~"];
/// Rows of tiles are in a block with one of these after its fence.
const PLAIN_TAGS: [&str; 7] = ["", "text", "txt", "plain", "plaintext", "level", "csv"];
/// JSON is looked for below at most so many lines.
const MOST_LINES_ABOVE: usize = 100;

/// The text with all else made blank, so that lines keep their numbers; none if there is nothing else.
pub(super) fn unwrapped(text: &str) -> Option<String> {
    let text = &text.replace("\r\n", "\n").replace('\r', "\n");
    let fenced = fenced(text);
    between_comments(fenced.as_deref().unwrap_or(text)).or(fenced)
}

/// A fenced block, with the number of lines above its text.
struct Block {
    above: usize,
    tag: String,
    text: String,
}

fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut is_inside) = (Vec::new(), false);
    for (index, line) in page.lines().enumerate() {
        let bare = line.trim_start_matches('\u{feff}').trim();
        let tag = FENCES.into_iter().find_map(|fence| bare.strip_prefix(fence));
        // A longer run of tildes is a row of water.
        match tag.map(|tag| tag.trim_start_matches('`').trim()).filter(|tag| tag.chars().all(char::is_alphanumeric)) {
            Some(_) if is_inside => is_inside = false,
            Some(tag) => {
                is_inside = true;
                blocks.push(Block { above: index + 1, tag: tag.to_lowercase(), text: String::new() });
            }
            None => {
                blocks.last_mut().filter(|_| is_inside).into_iter().for_each(|block| block.text.extend([line, "\n"]))
            }
        }
    }
    blocks
}

/// The blocks of the first format that any is in. A page's other blocks hold commands, code or a legend.
fn fenced(page: &str) -> Option<String> {
    let is_json = |block: &Block| json::is_json(&between_comments(&block.text).unwrap_or_else(|| block.text.clone()));
    let formats: [&dyn Fn(&Block) -> bool; 3] =
        [&|block| file::is_ron(&block.text), &|block| Blueprint::is_in(&block.text), &is_json];
    let mut blocks = blocks(page);
    let first_rows = blocks.iter().position(|block| PLAIN_TAGS.contains(&&*block.tag) && are_rows(&block.text));
    let format = blocks[..first_rows.map_or(blocks.len(), |index| index + 1)]
        .iter()
        .find_map(|block| formats.into_iter().find(|is_in| is_in(block)));
    match format {
        Some(is_in) => blocks.retain(is_in),
        None if first_rows.is_some() => {
            blocks.retain(|block| PLAIN_TAGS.contains(&&*block.tag) && are_rows(&block.text))
        }
        None => {}
    }
    let (mut inner, mut lines) = (String::new(), 0);
    for block in &blocks {
        // Rows of tiles need a line between two levels.
        inner += if lines > 0 && format.is_none() { ";" } else { "" };
        inner += &"\n".repeat(block.above - lines);
        inner += &block.text;
        lines = block.above + block.text.lines().count();
    }
    Some(inner).filter(|_| !blocks.is_empty())
}

/// Whether its lines are all of one length.
fn are_rows(text: &str) -> bool {
    let mut lengths = text.lines().map(|line| line.chars().count()).filter(|&length| length > 0);
    lengths.next().is_some_and(|first| lengths.all(|length| length == first))
}

fn between_comments(text: &str) -> Option<String> {
    let is_a_comment = |line: &str| ["#", "//"].iter().any(|mark| line.trim_start().starts_with(mark));
    let lines = text.split_inclusive('\n').take(MOST_LINES_ABOVE);
    // A level or a graph is never a caption.
    let is_a_caption = |line: &&str| is_a_comment(line) || !line.contains(['[', '{', '(']);
    let above: Vec<_> = lines.take_while(is_a_caption).collect();
    let rest = &text[above.iter().map(|line| line.len()).sum()..];
    // Rows in brackets of their own, one to a line, are a table and no JSON.
    let first_row = rest.trim_start().strip_prefix('[');
    let begins_with_a_row = first_row.is_some_and(|row| row.trim_start().starts_with(|it: char| it.is_ascii_digit()));
    let is_a_farewell =
        |line: &&str| !line.contains([']', '}', '"']) && (line.trim().is_empty() || line.contains(char::is_alphabetic));
    let below: usize = rest.split_inclusive('\n').rev().take_while(is_a_farewell).map(str::len).sum();
    let (rest, below) = rest.split_at(rest.len() - below);
    let has_words = above.iter().chain([&below]).any(|line| !line.trim().is_empty()) || rest.lines().any(is_a_comment);
    (has_words && json::is_json(rest) && rest.contains([',', '"']) && !begins_with_a_row).then(|| {
        let kept = rest.split_inclusive('\n').map(|line| if is_a_comment(line) { "\n" } else { line });
        above.iter().map(|_| "\n").chain(kept).collect()
    })
}
