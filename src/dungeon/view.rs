//! The camera, which slides from room to room; and the light, which shows only the hero's room.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Dungeon, Room, State, Tile};
use upbeat_pixels::palette::{GOLD, INK, ORANGE};

use super::hud::PANEL;
use super::tiles::is_face;
use super::{Play, bounds, darkness, middle};
use crate::theme::{Effects, Layer, Painter};

pub fn aim(play: Res<Play>, mut painter: ResMut<Painter>, mut effects: ResMut<Effects>, fixed: Res<Time<Fixed>>) {
    // Both are whole pixels, or the hero would tremble against the view.
    let (half, hero) = (((painter.size - IVec2::X * PANEL) / 2).as_vec2(), play.drawn_hero(&fixed).round());
    // A room too large for the view scrolls with the hero.
    let centre = |room: &Room| {
        let bounds = bounds(room).as_rect();
        let slack = (bounds.half_size() - half).max(Vec2::ZERO);
        hero.clamp(bounds.center() - slack, bounds.center() + slack)
    };
    let from = play.left().map_or(play.room(), |left| &play.dungeon.rooms()[left.room]);
    painter.origin =
        (centre(from).lerp(centre(play.room()), play.slid(fixed.overstep_fraction())) - half).round().as_ivec2()
            + effects.jolt();
}

/// The wall faces of a room that bear a lit torch.
pub fn torches<'a>(dungeon: &'a Dungeon, state: &State) -> impl Iterator<Item = Cell> + use<'a> {
    let room = &dungeon.rooms()[state.room];
    let is_lit = !darkness::is_dark(room, state);
    let is_flanked = move |cell: Cell| [-1, 1].iter().all(|&x| room.tile(cell + Cell::new(x, 0)) == Tile::Wall);
    room.cells().filter(move |&cell| {
        let is_site = is_lit && (cell.x - room.centre().x).abs() % 4 == 2 && cell.y < room.centre().y;
        is_site && is_face(room, |cell| room.tile(cell), cell) && is_flanked(cell)
    })
}

pub fn light(play: Res<Play>, mut painter: ResMut<Painter>, time: Res<Time>, fixed: Res<Time<Fixed>>) {
    let (slid, mut lit) = (play.slid(fixed.overstep_fraction()), bounds(play.room()));
    let depth = if painter.flashes { 0.012 } else { 0.0 };
    painter.on(Layer::World);
    for (room, state) in play.in_view() {
        let (place, is_left) = (bounds(room), state.room != play.state.room);
        painter.picture("gloom", 0, place.min).tint(INK).opacity(0.8).place.max =
            (place.max - painter.origin).as_vec2();
        for torch in torches(&play.dungeon, state) {
            let flicker = (time.elapsed_secs() * 9.0 + torch.x as f32).sin() * (time.elapsed_secs() * 4.3).cos();
            painter.sprite("glow", 0, middle(room, torch) + Vec2::Y * 42.0).tint(ORANGE).opacity(0.1 + depth * flicker);
        }
        if play.slide.is_some() {
            let dark = if is_left { slid } else { 1.0 - slid };
            painter.rect(
                place.min.x,
                place.min.y,
                place.width(),
                place.height(),
                upbeat_pixels::palette::faded(INK, dark * dark),
            );
        }
        lit = lit.union(place);
    }
    painter.sprite("glow", 0, play.drawn_hero(&fixed) + Vec2::Y * 34.0).tint(GOLD).opacity(0.03 * slid);
    let view = IRect::from_corners(painter.origin, painter.origin + painter.size);
    painter.rect(view.min.x, view.min.y, view.width(), lit.min.y - view.min.y, INK);
    painter.rect(view.min.x, lit.max.y, view.width(), view.max.y - lit.max.y, INK);
    painter.rect(view.min.x, lit.min.y, lit.min.x - view.min.x, lit.height(), INK);
    painter.rect(lit.max.x, lit.min.y, view.max.x - lit.max.x, lit.height(), INK);
}
