//! Finding the levels in JSON: a grid or rows of text, a list of those, or either under a key of an object. A file may
//! have one such value to a line.

use serde_json::Value;

use super::grids::Grid;
use super::sheets::Sheet;
use super::{MOST_LEVELS, Part, other_kinds, too_many_levels};

/// If an object has one of these keys, its levels are there.
const KEYS: [&str; 9] = ["levels", "level", "scene", "grid", "tiles", "map", "rows", "lines", "data"];

const LEGEND_KEYS: [&str; 3] = ["legend", "tile_legend", "tile_types"];

/// This bounds the memory that reading takes.
const MOST_BRACKETS: usize = 200_000;

/// A text level may begin with a bracket too, but has neither commas nor quotation marks.
pub(super) fn is_json(text: &str) -> bool {
    let mut marks = text.trim_start_matches('\u{feff}').chars().filter(|it| !it.is_whitespace());
    match (marks.next(), marks.next()) {
        (Some('[' | '{'), Some('"')) => true,
        (Some('['), Some('[' | '{' | '0'..='9')) => text.contains([',', '"']),
        (Some('['), Some(']')) | (Some('{'), Some('}')) => marks.next().is_none(),
        _ => false,
    }
}

/// A file's levels, and what its first object says of them.
#[derive(Default)]
pub(super) struct Contents {
    pub parts: Vec<Part>,
    pub legend: Option<Value>,
    pub notes: Vec<String>,
}

pub(super) fn contents(text: &str) -> Result<Contents, String> {
    if text.matches(['[', '{']).nth(MOST_BRACKETS).is_some() {
        return Err(format!("the JSON has more than the limit of {MOST_BRACKETS} lists and objects"));
    }
    let Contents { mut parts, mut legend, mut notes } = Contents::default();
    for value in serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter() {
        let cause = |error: serde_json::Error| {
            format!("the JSON is {}: {error}", if error.is_eof() { "cut off" } else { "faulty" })
        };
        let value: Value = value.map_err(cause)?;
        if parts.is_empty() {
            legend = LEGEND_KEYS.into_iter().find_map(|key| value.get(key).filter(|it| it.is_object())).cloned();
            // Programs differ on whether the column or the row comes first.
            let given =
                [("start", "start"), ("spawn", "start"), ("player", "start"), ("goal", "goal"), ("exit", "goal")];
            let unread =
                given.into_iter().filter(|(key, _)| value.get(key).is_some_and(|it| it.is_array() || it.is_object()));
            notes.extend(
                unread.map(|(key, flag)| {
                    format!("the JSON's {key:?} is not read; give it to upbeat-lab with --{flag} X,Y")
                }),
            );
        }
        gather(&value, true, &mut parts)?;
    }
    if parts.is_empty() {
        return Err("this JSON holds no level, which would be a list of rows of numbers or of symbols; it may be a file of another game or program".to_owned());
    }
    Ok(Contents { parts, legend, notes })
}

/// Text is taken for a level only where one `is_expected`, since it may as well be a caption.
fn gather(value: &Value, is_expected: bool, parts: &mut Vec<Part>) -> Result<(), String> {
    let sheet = |text| Part::Text(Sheet { text, first_line: 1, is_in_json: true });
    match value {
        Value::String(text) if is_expected && text.contains('\n') => parts.push(sheet(text.clone())),
        Value::Array(rows) if !rows.is_empty() => {
            if let Some(rows) = rows.iter().map(numbers).collect() {
                parts.push(Part::Grid(Grid(rows)));
            } else if let Some(graph) = other_kinds::graph_in_list(rows).filter(|_| is_expected) {
                return Err(graph.to_owned());
            } else if let Some(text) = rows.iter().map(symbols).collect::<Option<Vec<_>>>().filter(|_| is_expected) {
                parts.push(sheet(text.join("\n")));
            } else if rows.iter().any(|row| numbers(row).is_some()) && is_expected {
                let odd = rows.iter().position(|row| numbers(row).is_none()).unwrap_or(0);
                return Err(format!("level {}: row {} is not a list of numbers", parts.len() + 1, odd + 1));
            } else {
                rows.iter().try_for_each(|item| gather(item, is_expected, parts))?;
            }
        }
        Value::Object(fields) => match KEYS.into_iter().find_map(|key| fields.get(key).filter(|it| !it.is_number())) {
            Some(levels) => gather(levels, true, parts)?,
            None if let Some(graph) = other_kinds::graph_in_object(fields) => return Err(graph.to_owned()),
            None => fields.values().try_for_each(|field| gather(field, false, parts))?,
        },
        _ => {}
    }
    if parts.len() > MOST_LEVELS { Err(too_many_levels()) } else { Ok(()) }
}

fn numbers(row: &Value) -> Option<Vec<f32>> {
    let number = |cell: &Value| cell.as_f64().or_else(|| cell.as_str()?.parse().ok()).map(|it| it as f32);
    row.as_array().filter(|cells| !cells.is_empty())?.iter().map(number).collect()
}

/// A row as one string, or as a string for each tile.
fn symbols(row: &Value) -> Option<String> {
    match row {
        Value::String(row) => Some(row.trim_end_matches(['\r', '\n']).to_owned()).filter(|row| !row.contains('\n')),
        Value::Array(cells) => cells.iter().map(|cell| cell.as_str().filter(|it| it.chars().count() == 1)).collect(),
        _ => None,
    }
}
