//! What the list tells of the level in focus: how it looks, what it is, how hard, and the player's best.

use bevy::prelude::*;
use upbeat_levels::Content;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::shelf::{Entry, Level};
use crate::preview::Preview;
use crate::screens::{awards, rows};
use crate::session::clock;
use crate::store::{Best, Profile};
use crate::theme::{Align, Layer, Painter};

const PADDING: i32 = 4;
/// Heights: of a line of text, of the preview, and of the line for the best result.
const LINE: i32 = 14;
const PREVIEW: i32 = 132;
const BEST: i32 = 12;

pub fn draw(painter: &mut Painter, area: IRect, entry: Option<&Entry>, profile: &Profile, seconds: f32) {
    painter.on(Layer::Panel).panel(area.min.x, area.min.y, area.width(), area.height());
    let (Some(entry), inside) = (entry, area.inflate(-PADDING)) else { return };
    let name = font::shorten(&entry.name, inside.width());
    painter.on(Layer::Menu).text(&name, inside.center().x, inside.min.y + 2, Align::Centre, GOLD);
    let below = IRect { min: inside.min + IVec2::Y * LINE, ..inside };
    match &entry.contents {
        Some(Ok(level)) => {
            draw_level(painter, below, (level, entry.subject()), profile.bests.get(&level.fingerprint), seconds)
        }
        Some(Err(reason)) => draw_damage(painter, below.inflate(-PADDING), reason),
        None => {}
    }
}

fn draw_level(
    painter: &mut Painter,
    area: IRect,
    (Level { document, m, .. }, subject): (&Level, Option<&str>),
    best: Option<&Best>,
    seconds: f32,
) {
    let picture = IRect { max: area.max.with_y(area.min.y + PREVIEW), ..area };
    Preview { area: picture, seconds }.level(painter, document);
    let (mode, theme) = match &document.content {
        Content::Platformer { level, .. } => ("Platformer", level.theme.to_string()),
        Content::Dungeon { level, .. } => ("Dungeon", level.theme().to_string()),
    };
    let (left, right) = (area.min.x + 2, area.max.x - 2);
    // A designed level has no M, and its hardest rhythm group says little of how it plays.
    let second = subject.map_or(("Difficulty", rows::in_words(*m)), |subject| ("Teaches", subject.to_owned()));
    let facts = [(mode, theme[..1].to_uppercase() + &theme[1..]), second];
    for (y, (label, value)) in (picture.max.y + 6..).step_by(LINE as usize).zip(facts) {
        painter.text(label, left, y, Align::Left, WHITE);
        painter.text(&value, right, y, Align::Right, ICE);
    }
    let top = area.max.y - BEST;
    painter.rect(left, top - PADDING, right - left, 1, DUSK);
    match best {
        Some(best) => {
            let hand = if best.is_aided { ", with a hand" } else { "" };
            painter.text(&format!("Best {}{hand}", clock::exact(best.ticks)), left, top + 2, Align::Left, GOLD);
            awards::summary(painter, best, document.mode(), IVec2::new(right, top));
        }
        None => _ = painter.text("Not won yet", left, top + 2, Align::Left, MIST),
    }
}

fn draw_damage(painter: &mut Painter, area: IRect, reason: &str) {
    painter.text("This file cannot be opened:", area.min.x, area.min.y, Align::Left, PINK);
    let rows = (area.min.y + LINE..area.max.y - font::HEIGHT).step_by(font::HEIGHT as usize + 2);
    for (y, line) in rows.zip(font::wrap(reason, area.width())) {
        painter.text(&line, area.min.x, y, Align::Left, CLOUD);
    }
}
