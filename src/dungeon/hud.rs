//! The panel beside the room: hearts, keys, gold, cards, and a map that fills in. And the boss's health.

use bevy::prelude::*;
use upbeat_dungeon::{Loot, Status};
use upbeat_pixels::palette::*;

use super::things::loot_sprite;
use super::{Play, gear, map};
use crate::bindings::Action;
use crate::input::Controls;
use crate::notices::Notices;
use crate::session::life_cycle::ModePlay;
use crate::session::{Race, Session, clock, hud};
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Align, Layer, Painter};

/// The panel's width.
pub const PANEL: i32 = 92;
/// Pixels from the top of the panel to the space for gear, under the cards, and the height of that space.
const GEAR_TOP: i32 = 56;
const GEAR_HEIGHT: i32 = 40;
/// Pixels from the top of the panel to the foot of its map.
const MAP_FOOT: i32 = 210;
const NAME_WIDTH: i32 = 280;
/// The panel has no room for hours, so its clock stops a tick short of one.
const LONGEST_TIME: u32 = 215_999;

pub fn draw(
    play: Res<Play>,
    (session, race): (Res<Session>, Res<Race>),
    screen: Res<State<Screen>>,
    settings: Res<Settings>,
    controls: Res<Controls>,
    mut painter: ResMut<Painter>,
    mut notices: ResMut<Notices>,
) {
    if !screen.shows_play() {
        return;
    }
    let (state, size) = (&play.state, painter.size);
    if state.status == Status::Dead {
        hud::curtain(&mut painter, (play.life.over_for as f32 - Play::DEATH_TICKS as f32 + 14.0) / 14.0);
    }
    notices.margin = PANEL;
    let watched = play.places_of_potions().chain([play.place_of_hero()]).chain(play.field_of_fight());
    notices.keep_clear = watched.map(|place| painter.in_view(place)).collect();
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
    // The deaths and the clock are under the map.
    let tally = IVec2::new(left, top + MAP_FOOT + 2);
    let counts = [
        ("icon.key", state.keys.into()),
        ("icon.coin", state.gold.min(9999)),
        ("icon.skull", session.run.deaths.len().min(99) as u32),
    ];
    let places = [IVec2::new(left + 7, top + 21), IVec2::new(left + 41, top + 21), tally + IVec2::new(7, 3)];
    for ((icon, count), at) in counts.into_iter().zip(places) {
        painter.picture(icon, 0, at);
        painter.text(&count.to_string(), at.x + 11, at.y, Align::Left, WHITE);
    }
    clock::plate(&mut painter, tally + IVec2::X * (PANEL - 5), "icon.clock", session.run.ticks.min(LONGEST_TIME));
    if let Some(ticks) = race.time_to_beat() {
        clock::plate(&mut painter, IVec2::new(left - 2, 2), "icon.ghost", ticks);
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
    let button = settings.bindings.name(Action::Tool, controls.device);
    gear::draw(&mut painter, &play, IVec2::new(left + 7, top + GEAR_TOP), &button);
    let area = IRect::new(left + 6, top + GEAR_TOP + GEAR_HEIGHT, size.x - 8, top + MAP_FOOT);
    painter.rect(area.min.x, area.min.y, area.width(), area.height(), INK);
    map::draw_small(&mut painter, &play, area);
    painter.text(&hud::caption(&session, NAME_WIDTH), left / 2, 4, Align::Centre, SLATE);
    if let Some(boss) = state.monsters().iter().find(|monster| monster.is_boss()) {
        let (x, y) = (left / 2 - 50, size.y - 11);
        painter.text(boss.title().unwrap_or_default(), x - 5, y - 1, Align::Right, WHITE);
        // The tool that dazes it is bright whenever it would.
        if let Some(tool) = boss.weakness() {
            painter.picture(tool.sprite(), 0, IVec2::new(x + 154, y - 6)).opacity(if boss.is_wary() {
                0.3
            } else {
                1.0
            });
        }
        painter.rect(x, y, 150, 5, DUSK);
        painter.rect(x, y, 150 * boss.health / boss.full_health(), 5, RED);
        [50, 100].into_iter().for_each(|third| painter.rect(x + third, y, 1, 5, INK));
    }
}
