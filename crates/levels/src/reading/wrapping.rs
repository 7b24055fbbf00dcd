//! Levels with words round them: in the fenced blocks of a Markdown page, or as JSON below a comment.

use super::json;

const FENCE: &str = "```";
/// JSON is looked for below at most so many lines.
const MOST_LINES_ABOVE: usize = 100;

/// The text with all else made blank, so that lines keep their numbers; none if there is nothing else.
pub(super) fn unwrapped(text: &str) -> Option<String> {
    let fenced = fenced(text);
    below_comments(fenced.as_deref().unwrap_or(text)).or(fenced)
}

fn fenced(text: &str) -> Option<String> {
    let is_a_fence = |line: &str| line.trim_start_matches(['\u{feff}', ' ', '\t']).starts_with(FENCE);
    let first_inside = text.lines().skip_while(|line| !is_a_fence(line)).skip(1).find(|line| !line.trim().is_empty());
    // Rows of tiles need a line between two levels. Other formats have a space, a bracket or a comment at once.
    let first_inside = first_inside?.trim();
    let are_rows = !first_inside.contains([' ', '"', '(', '/']) && !first_inside.starts_with(['[', '{']);
    let (mut is_inside, mut inner) = (false, String::new());
    for line in text.lines() {
        is_inside ^= is_a_fence(line);
        inner += match (is_a_fence(line), is_inside) {
            (false, true) => line,
            (true, false) if are_rows => ";",
            _ => "",
        };
        inner.push('\n');
    }
    Some(inner)
}

fn below_comments(text: &str) -> Option<String> {
    let is_a_comment = |line: &str| ["#", "//"].iter().any(|mark| line.trim_start().starts_with(mark));
    let lines = text.split_inclusive('\n').take(MOST_LINES_ABOVE);
    // A level or a graph is never a caption.
    let is_a_caption = |line: &&str| is_a_comment(line) || !line.contains(['[', '{', '(']);
    let above: Vec<_> = lines.take_while(is_a_caption).collect();
    let rest = &text[above.iter().map(|line| line.len()).sum()..];
    // Rows in brackets of their own, one to a line, are a table and no JSON.
    let first_row = rest.trim_start().strip_prefix('[');
    let begins_with_a_row = first_row.is_some_and(|row| row.trim_start().starts_with(|it: char| it.is_ascii_digit()));
    let has_words = above.iter().any(|line| !line.trim().is_empty()) || rest.lines().any(is_a_comment);
    (has_words && json::is_json(rest) && rest.contains([',', '"']) && !begins_with_a_row).then(|| {
        let kept = rest.split_inclusive('\n').map(|line| if is_a_comment(line) { "\n" } else { line });
        above.iter().map(|_| "\n").chain(kept).collect()
    })
}
