//! A level's best result, in the small forms that several screens show.

use bevy::prelude::*;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use crate::session::clock;
use crate::store::{Best, Medal};
use crate::theme::{Align, Painter};

/// The side of an icon and of a small medal, with the gap after it.
const ICON: i32 = 9;
const SMALL_MEDAL: i32 = 13;
/// On the map, medals overlap.
const TUCKED_MEDAL: i32 = 9;
/// More notes than this are given as a number.
pub const MOST_ICONS: u32 = 5;

/// The icon of what a mode's levels hide.
pub fn find_icon(mode: Mode) -> &'static str {
    if mode == Mode::Dungeon { "icon.secret" } else { "icon.note" }
}

/// An icon and some text, by their top right corner. Returns their left edge.
pub fn count(painter: &mut Painter, icon: &str, frame: u32, text: &str, corner: IVec2) -> i32 {
    let left = corner.x - painter.text(text, corner.x, corner.y, Align::Right, WHITE) - ICON - 2;
    painter.picture(icon, frame, IVec2::new(left, corner.y - 1));
    left
}

/// An icon for each note or secret, bright if it was found.
pub fn finds(painter: &mut Painter, best: &Best, mode: Mode, corner: IVec2) {
    for number in 0..best.notes.1.min(MOST_ICONS) {
        painter.picture(find_icon(mode), (number < best.notes.0).into(), corner + IVec2::X * ICON * number as i32);
    }
}

fn small_medal(painter: &mut Painter, medal: Medal, is_won: bool, corner: IVec2) {
    painter.picture(&format!("{}.small", medal.sprite()), is_won.into(), corner);
}

/// Each medal or its empty socket, by their top right corner. Returns their left edge.
pub fn medals(painter: &mut Painter, best: &Best, corner: IVec2) -> i32 {
    let left = corner.x - SMALL_MEDAL * best.medals().count() as i32;
    for (place, (medal, is_won)) in (0..).zip(best.medals()) {
        small_medal(painter, medal, is_won, IVec2::new(left + SMALL_MEDAL * place, corner.y));
    }
    left
}

/// The same, with the notes before them.
pub fn summary(painter: &mut Painter, best: &Best, mode: Mode, corner: IVec2) -> i32 {
    let left = medals(painter, best, corner) - 6 - ICON * best.notes.1.min(MOST_ICONS) as i32;
    finds(painter, best, mode, IVec2::new(left, corner.y + 2));
    left
}

/// What hangs under a level on the map, by the middle of its top edge: its notes, and the medals that are won.
pub fn badge(painter: &mut Painter, best: &Best, mode: Mode, top: IVec2) {
    let notes = ICON * best.notes.1.min(MOST_ICONS) as i32;
    if notes > 0 {
        painter.rect(top.x - notes / 2 - 1, top.y, notes + 1, ICON + 1, faded(INK, 0.9));
        finds(painter, best, mode, top + IVec2::new(-notes / 2, 1));
    }
    let width = TUCKED_MEDAL * (best.medals_won() as i32 - 1) + SMALL_MEDAL;
    for (place, (medal, _)) in (0..).zip(best.medals().filter(|&(_, is_won)| is_won)) {
        small_medal(painter, medal, true, top + IVec2::new(TUCKED_MEDAL * place - width / 2, ICON));
    }
}

/// The best time against par, in words.
pub fn times(best: &Best) -> String {
    let hand = if best.is_aided { ", with a hand" } else { "" };
    let par = best.par.map_or(String::new(), |par| format!("   ·   Par {}", clock::rough(par)));
    format!("Best {}{hand}{par}", clock::exact(best.ticks))
}
