//! Coins, deaths, notes, moves, the groove, the time, and how far along the hero is.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use upbeat_platformer::{Cell, Level};

use super::{Play, hero};
use crate::session::clock::PLATE_HEIGHT;
use crate::session::life_cycle::ModePlay;
use crate::session::{Race, Session, clock, hud};
use crate::states::Screen;
use crate::theme::{Layer, Painter};

const BAR: i32 = 96;
/// The notes are shown from this row, each in so many columns.
const NOTES_TOP: i32 = 20;
const NOTE: i32 = 10;
const INSTRUMENT: i32 = 12;
const METER: i32 = 30;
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
    let along = |at: Cell| left + (f64::from(BAR) * play.route.progress(at)) as i32;
    let here = along(play.state.hero.body.feet().cell());
    hud::plate(&mut painter, left - 6, BAR + 21);
    painter.on(Layer::Hud).rect(left, 10, BAR, 2, SLATE);
    painter.rect(left, 10, here - left, 2, MINT);
    for checkpoint in level.checkpoints() {
        painter.rect(along(checkpoint), 8, 1, 6, CLOUD);
    }
    painter.picture("icon.flag", 0, IVec2::new(left + BAR + 3, 7));
    if let Some(rival) = hero::rival_state(&race, &play) {
        painter.rect(along(rival.hero.body.feet().cell()) - 1, 7, 2, 8, SKY);
    }
    painter.rect(here - 2, 8, 4, 6, WHITE);
    let corner = IVec2::new(painter.size.x - 5, NOTES_TOP);
    clock::plate(&mut painter, corner, "icon.clock", session.run.ticks);
    if let Some(ticks) = race.time_to_beat() {
        clock::plate(&mut painter, corner + IVec2::Y * (PLATE_HEIGHT + 1), "icon.ghost", ticks);
    }
    draw_notes(&play, &mut painter);
    draw_moves(&play, &mut painter);
    draw_groove(&play, &mut painter);
}

/// The plates under the top row: of the notes and of the moves, each empty if the level has none, and of the groove.
pub fn side_gauges(level: &Level) -> [IRect; 3] {
    let notes = NOTE * level.notes().take(MOST_NOTES).count() as i32;
    let mut left = 4;
    [notes, INSTRUMENT * level.rules.moves.iter().count() as i32, INSTRUMENT + METER].map(|contents| {
        let (width, margin) = if contents == 0 { (0, 0) } else { (contents + 5, 3) };
        let plate = IRect::new(left, NOTES_TOP, left + width, NOTES_TOP + PLATE_HEIGHT);
        left += width + margin;
        plate
    })
}

fn draw_plate(painter: &mut Painter, plate: IRect) {
    if !plate.is_empty() {
        painter.on(Layer::Hud).rect(plate.min.x, plate.min.y, plate.width(), plate.height(), faded(INK, 0.82));
    }
}

/// An instrument is dim while its move is spent.
fn draw_moves(play: &Play, painter: &mut Painter) {
    let [_, plate, _] = side_gauges(play.stage.level());
    draw_plate(painter, plate);
    for (index, one) in (0..).zip(play.stage.level().rules.moves.iter()) {
        let (icon, is_ready) = (format!("icon.{}", one.facts().instrument), !play.state.hero.spent.has(one));
        painter.picture(&icon, is_ready.into(), plate.min + IVec2::new(3 + INSTRUMENT * index, 1));
    }
}

/// While there is any, a meter beside the other gauges.
fn draw_groove(play: &Play, painter: &mut Painter) {
    let ([.., plate], groove) = (side_gauges(play.stage.level()), &play.grooving.groove);
    if groove.share() > 0.0 {
        draw_plate(painter, plate);
        painter.picture("icon.groove", 1, plate.min + IVec2::new(3, 2));
        let (corner, filled) = (plate.min + IVec2::new(INSTRUMENT + 1, 4), (METER as f32 * groove.share()) as i32);
        painter.rect(corner.x, corner.y, METER, 4, SLATE);
        painter.rect(corner.x, corner.y, filled, 4, play.grooving.colour());
    }
}

/// In the order of the level, so that a gap shows where one was missed.
fn draw_notes(play: &Play, painter: &mut Painter) {
    let notes: Vec<_> = play.stage.level().notes().take(MOST_NOTES).map(|note| play.state.is_gone(note)).collect();
    draw_plate(painter, side_gauges(play.stage.level())[0]);
    for (index, is_taken) in (0..).zip(notes) {
        painter.picture("icon.note", is_taken.into(), IVec2::new(8 + NOTE * index, NOTES_TOP + 2));
    }
}
