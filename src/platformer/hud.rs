//! Coins, deaths, notes, the time, and how far along the hero is.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::{Play, hero};
use crate::session::life_cycle::ModePlay;
use crate::session::{Race, Session, clock, hud};
use crate::states::Screen;
use crate::theme::{Layer, Painter};

const BAR: i32 = 96;
/// The notes are shown from this row, each in so many columns.
const NOTES_TOP: i32 = 20;
const NOTE: i32 = 10;
const MOST_NOTES: usize = 10;

pub fn draw(
    play: Res<Play>,
    (session, race): (Res<Session>, Res<Race>),
    screen: Res<State<Screen>>,
    mut painter: ResMut<Painter>,
) {
    if *screen.get() != Screen::Playing {
        return;
    }
    if play.state.status == upbeat_platformer::Status::Dead {
        hud::curtain(&mut painter, (play.life.over_for as f32 - Play::DEATH_TICKS as f32 + 12.0) / 12.0);
    } else {
        hud::curtain(&mut painter, 1.0 - (play.state.tick - play.arrived) as f32 / 10.0);
    }
    let next = hud::counter(&mut painter, 4, "icon.coin", play.state.coins);
    hud::counter(&mut painter, next, "icon.skull", session.run.deaths.len());
    hud::level_name(&mut painter, &session);
    let (level, left) = (play.stage.level(), (painter.size.x - BAR) / 2 - 6);
    let along = |x: i32| left + (BAR * (x - level.start.x) / (level.goal.x - level.start.x).max(1)).clamp(0, BAR);
    let here = along(play.state.hero.body.feet().cell().x);
    hud::plate(&mut painter, left - 6, BAR + 21);
    painter.on(Layer::Hud).rect(left, 10, BAR, 2, SLATE);
    painter.rect(left, 10, here - left, 2, MINT);
    for checkpoint in level.checkpoints() {
        painter.rect(along(checkpoint.x), 8, 1, 6, CLOUD);
    }
    painter.picture("icon.flag", 0, IVec2::new(left + BAR + 3, 7));
    if let Some(rival) = hero::rival_state(&race, &play) {
        painter.rect(along(rival.hero.body.feet().cell().x) - 1, 7, 2, 8, SKY);
    }
    painter.rect(here - 2, 8, 4, 6, WHITE);
    let corner = IVec2::new(painter.size.x - 5, NOTES_TOP);
    clock::plate(&mut painter, corner, "icon.clock", session.run.ticks);
    if let Some(ticks) = race.time_to_beat() {
        clock::plate(&mut painter, corner + IVec2::Y * (clock::PLATE_HEIGHT + 1), "icon.ghost", ticks);
    }
    draw_notes(&play, &mut painter);
}

/// In the order of the level, so that a gap shows where one was missed.
fn draw_notes(play: &Play, painter: &mut Painter) {
    let notes: Vec<_> = play.stage.level().notes().take(MOST_NOTES).map(|note| play.state.is_gone(note)).collect();
    if !notes.is_empty() {
        painter.on(Layer::Hud).rect(4, NOTES_TOP, NOTE * notes.len() as i32 + 5, 13, faded(INK, 0.82));
    }
    for (index, is_taken) in (0..).zip(notes) {
        painter.picture("icon.note", is_taken.into(), IVec2::new(8 + NOTE * index, NOTES_TOP + 2));
    }
}
