//! Diagrams of levels: flat colours that say what each thing does, rather than the game's art.

mod backend;
mod dungeon;
mod platformer;
pub mod plot;
pub mod sketch;

use upbeat_evolve::{Difficulty, Impulse, RhythmGroup, fun};
use upbeat_levels::{Content, Document, Verdict};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Canvas, font};

const MARGIN: i32 = 6;
const CAPTION: i32 = 16;
const STRIP: i32 = 64;

/// What a diagram shows besides the level.
pub struct Extras {
    pub label: String,
    /// Overrides the level's own M.
    pub m: Option<Difficulty>,
    /// With no verdict, neither route nor challenge is drawn.
    pub verdict: Option<Verdict>,
    /// The tiles where a player died.
    pub deaths: Vec<(i32, i32)>,
}

impl Extras {
    /// A cross for each death, on a picture with tiles of this size.
    fn mark_deaths(&self, canvas: &mut Canvas, size: i32) {
        // A log may name any tile at all.
        let (columns, rows) = (0..canvas.width() / size, 0..canvas.height() / size);
        let shown = self.deaths.iter().filter(|(x, y)| columns.contains(x) && rows.contains(y));
        for (x, y) in shown.map(|(x, y)| (x * size + size / 2, y * size + size / 2)) {
            canvas.disc(x, y, 6, faded(RED, 0.45));
            // A light cross on a dark shadow shows against both sky and dungeon.
            for (shift, ink) in [(1, INK), (0, WHITE)] {
                canvas.line((x - 3 + shift, y - 3), (x + 3 + shift, y + 3), ink);
                canvas.line((x - 3 + shift, y + 3), (x + 3 + shift, y - 3), ink);
            }
        }
    }
}

pub fn draw(document: &Document, extras: &Extras) -> Canvas {
    let pacing = document.pacing(extras.m);
    let (picture, about) = match &document.content {
        Content::Dungeon { level, .. } => (dungeon::draw(level, extras), level.theme().to_string()),
        Content::Platformer { level, .. } => (platformer::draw(level, extras), level.theme.to_string()),
    };
    let mut caption = format!("{}  ·  {about}  ·  M {}", extras.label, pacing.m);
    if let Some(verdict) = &extras.verdict {
        caption += &format!(
            "  ·  {}  ·  {}",
            verdict.name(),
            verdict.fault().unwrap_or_else(|| format!("fun {:.2}", fun(&pacing.groups)))
        );
    }
    let strip =
        extras.verdict.is_some().then(|| challenge(&pacing.impulses, &pacing.groups, pacing.length, picture.width()));
    let width = picture.width().max(font::width(&caption).min(900));
    let mut canvas = Canvas::filled(
        width + 2 * MARGIN,
        CAPTION + picture.height() + strip.as_ref().map_or(0, Canvas::height) + MARGIN,
        INK,
    );
    canvas.text(MARGIN, 4, &font::shorten(&caption, width), WHITE);
    canvas.draw(MARGIN, CAPTION, &picture);
    if let Some(strip) = &strip {
        canvas.draw(MARGIN, CAPTION + picture.height(), strip);
    }
    canvas
}

/// Challenge over time: each impulse, and the sum that builds up in each group towards its target.
fn challenge(impulses: &[Impulse], groups: &[RhythmGroup], length: f64, width: i32) -> Canvas {
    let mut canvas = Canvas::filled(width, STRIP, NIGHT);
    let top = groups.iter().map(|group| group.challenge.max(group.target)).fold(4.0, f64::max);
    let across = |at: f64| (at / length * f64::from(width)) as i32;
    let down = |amount: f64| STRIP - 1 - (amount / top * f64::from(STRIP - 16)) as i32;
    for (index, group) in groups.iter().enumerate() {
        let (left, right) = (across(group.first), across(group.end));
        let mut held = 0.0;
        for impulse in impulses.iter().filter(|impulse| (group.first..=group.last).contains(&impulse.at)) {
            held += impulse.amount;
            canvas.rect(across(impulse.at), down(held), right - across(impulse.at), STRIP, DUSK);
        }
        (left..right).step_by(4).for_each(|x| canvas.rect(x, down(group.target), 2, 1, MINT));
        let room = groups.get(index + 1).map_or(width, |next| across(next.first)) - left;
        let labels = [format!("{:.1} of {:.1}", group.challenge, group.target), format!("{:.1}", group.challenge)];
        if let Some(label) = labels.iter().find(|label| font::width(label) < room) {
            canvas.text(left, 3, label, CLOUD);
        }
    }
    impulses.iter().for_each(|impulse| canvas.rect(across(impulse.at), down(impulse.amount), 3, STRIP, ORANGE));
    canvas
}

/// Many diagrams on one page, in rows.
pub fn sheet(pictures: &[Canvas]) -> Canvas {
    let width = pictures.iter().map(Canvas::width).max().unwrap_or(1);
    let rows = pictures.chunks((2100 / width).max(1) as usize);
    let height = |row: &[Canvas]| row.iter().map(Canvas::height).max().unwrap_or(0);
    let columns = rows.clone().next().map_or(1, <[Canvas]>::len) as i32;
    let (mut canvas, mut y) = (Canvas::filled(width * columns, rows.clone().map(height).sum(), INK), 0);
    for row in rows {
        (0..).zip(row).for_each(|(column, picture)| canvas.draw(column * width, y, picture));
        y += height(row);
    }
    canvas
}
