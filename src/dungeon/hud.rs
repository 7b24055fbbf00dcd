//! The panel beside the room: hearts, keys, gold, cards, and a map that fills in. And the boss's health.

use bevy::prelude::*;
use upbeat_dungeon::{Dungeon, Gate, Kind, Loot, State, Status};
use upbeat_pixels::palette::*;

use super::things::loot_sprite;
use super::{DEATH_TICKS, Play, bounds, middle};
use crate::input::{Action, Controls};
use crate::session::{Session, hud};
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Align, Layer, Notices, Painter};

/// The panel's width.
pub const PANEL: i32 = 92;

pub fn draw(
    play: Res<Play>,
    session: Res<Session>,
    screen: Res<bevy::prelude::State<Screen>>,
    settings: Res<Settings>,
    controls: Res<Controls>,
    mut painter: ResMut<Painter>,
    mut notices: ResMut<Notices>,
) {
    if *screen.get() != Screen::Playing {
        return;
    }
    let (state, size) = (&play.state, painter.size);
    if state.status == Status::Dead {
        hud::curtain(&mut painter, (play.over_for as f32 - DEATH_TICKS as f32 + 14.0) / 14.0);
    }
    notices.margin = PANEL;
    let (left, top) = (size.x - PANEL, (size.y - 228) / 2);
    painter.on(Layer::Hud).rect(left, 0, PANEL, size.y, INK);
    painter.panel(left + 2, top, PANEL - 6, 228);
    for heart in 0..state.hero.most_hearts {
        painter.picture(
            "icon.heart",
            (heart >= state.hero.hearts).into(),
            IVec2::new(left + 6 + 10 * i32::from(heart), top + 6),
        );
    }
    let counts = [
        ("icon.key", state.keys.into()),
        ("icon.coin", state.gold.min(999)),
        ("icon.skull", session.deaths.len().min(999) as u32),
    ];
    for ((icon, count), at) in counts.into_iter().zip([IVec2::new(7, 21), IVec2::new(41, 21), IVec2::new(7, 215)]) {
        painter.picture(icon, 0, IVec2::new(left, top) + at);
        painter.text(&count.to_string(), left + at.x + 11, top + at.y, Align::Left, WHITE);
    }
    for slot in 0..3 {
        let corner = IVec2::new(left + 7 + 16 * slot as i32, top + 35);
        painter.frame(
            corner.x - 1,
            corner.y - 1,
            13,
            16,
            if slot == 0 && !state.cards().is_empty() { GOLD } else { DUSK },
        );
        if let Some(&card) = state.cards().get(slot) {
            painter.picture(loot_sprite(Loot::Card(card)), 0, corner);
        }
    }
    if !state.cards().is_empty() {
        painter.text(
            &upbeat_pixels::font::shorten(&settings.bindings.name(Action::Card, controls.device), 30),
            left + 55,
            top + 39,
            Align::Left,
            GOLD,
        );
    }
    let area = IRect::new(left + 6, top + 56, size.x - 8, top + 210);
    painter.rect(area.min.x, area.min.y, area.width(), area.height(), INK);
    minimap(&mut painter, &play.dungeon, state, play.hint.as_ref().map(|hint| hint.room), area.inflate(-3));
    painter.text(&upbeat_pixels::font::shorten(&session.name(), 280), left / 2, 4, Align::Centre, SLATE);
    if let Some(boss) = state.monsters().iter().find(|monster| monster.is_boss()) {
        let (x, y) = (left / 2 - 50, size.y - 11);
        painter.text("The Maestro", x - 5, y - 1, Align::Right, WHITE);
        painter.rect(x, y, 150, 5, DUSK);
        painter.rect(x, y, 150 * boss.health / boss.full_health(), 5, RED);
        [50, 100].into_iter().for_each(|third| painter.rect(x + third, y, 1, 5, INK));
    }
}

/// Rooms seen are filled; rooms beyond their doors are outlines. Locks, and keys left behind, are marked; and so
/// is the room that a hint leads to.
fn minimap(painter: &mut Painter, dungeon: &Dungeon, state: &State, hinted: Option<usize>, area: IRect) {
    let extent = IVec2::new(dungeon.extent().x, dungeon.extent().y).as_vec2() * 16.0;
    let scale = (area.size().as_vec2() / extent).min_element().min(0.055);
    let place = |at: Vec2| area.center() + ((at - extent / 2.0) * scale).round().as_ivec2();
    for (index, room) in dungeon.rooms().iter().enumerate() {
        let (corner, far) = (place(bounds(room).min.as_vec2()) + 1, place(bounds(room).max.as_vec2()) - 1);
        let (size, centre) = ((far - corner).max(IVec2::ONE), (corner + far) / 2);
        if state.has_visited(index) {
            painter.rect(corner.x, corner.y, size.x, size.y, if state.has_solved(index) { SLATE } else { WINE });
        } else if dungeon
            .doorways(index)
            .iter()
            .any(|&(door, _)| state.has_visited(dungeon.doors()[door].beyond(index).0))
        {
            painter.frame(corner.x, corner.y, size.x, size.y, DUSK);
        }
        let waits = |(thing, kind): (usize, Kind)| {
            !state.is_gone(index, thing)
                && matches!(
                    kind,
                    Kind::Key | Kind::Switch { .. } | Kind::Loot(_) | Kind::Chest(_) | Kind::Ware { .. } | Kind::Exit
                )
        };
        if index == state.room {
            painter.frame(corner.x, corner.y, size.x, size.y, WHITE);
            painter.rect(centre.x - 1, centre.y - 1, 2, 2, WHITE);
        } else if hinted == Some(index) {
            painter.rect(corner.x, corner.y, size.x, size.y, LEMON);
        } else if state.has_visited(index) && room.things.iter().map(|thing| thing.kind).enumerate().any(waits) {
            painter.rect(centre.x - 1, centre.y - 1, 2, 2, MINT);
        }
    }
    for (index, door) in
        dungeon.doors().iter().enumerate().filter(|(_, door)| door.ends.iter().any(|end| state.has_visited(end.0)))
    {
        let (half, fill) =
            if matches!(dungeon.gate(state, index), Gate::Locked | Gate::Switched) { (2, GOLD) } else { (1, MIST) };
        for at in door.ends.map(|(room, cell)| place(middle(&dungeon.rooms()[room], cell))) {
            painter.rect(at.x - half, at.y - half, 2 * half, 2 * half, fill);
        }
    }
}
