//! How the level went, and the way on.

mod news;
mod trophies;

use bevy::prelude::*;
use upbeat_campaign::Place;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::rows::Copying;
use super::{daily, rows, show};
use crate::ghosts::Rivals;
use crate::progress::{Calendar, Tally};
use crate::session::{self, Assessment, Purpose, Session, request};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::Ui;

/// Rows of pixels from the heading: to the figures and medals, to the news, and to the menu.
const TROPHIES: i32 = 22;
const NEWS: i32 = 90;
const MENU: i32 = 137;
const MOST_NEWS: usize = 4;

pub fn plugin(app: &mut App) {
    show(app, Screen::Result, (celebrate, menu).chain());
}

fn top(ui: &Ui) -> i32 {
    ui.centred_with_menu(228, MENU)
}

fn celebrate(
    mut ui: Ui,
    session: Res<Session>,
    tally: If<Res<Tally>>,
    (profile, calendar): (Res<Profile>, Res<Calendar>),
    mut since: Local<f32>,
) {
    let before = if tally.is_added() { 0.0 } else { *since };
    *since = before + ui.time.delta_secs();
    let top = top(&ui);
    ui.dim(0.96);
    trophies::confetti(&mut ui.painter, *since);
    let cheer = match (session.purpose, session.document.mode()) {
        (Purpose::Journey(stop, ..), _) if stop.place == Place::Fortress => "The fortress falls!",
        (_, Mode::Dungeon) => "Dungeon clear!",
        (_, Mode::Platformer) => "Level clear!",
    };
    ui.heading(cheer, top, GOLD);
    trophies::show(&mut ui, &session, &tally, top + TROPHIES, before..*since);
    for (row, (words, colour)) in
        (0..).zip(news::of(&session, &tally, &profile, calendar.today()).iter().take(MOST_NEWS))
    {
        ui.line(words, top + NEWS + 11 * row, *colour);
    }
}

fn menu(
    mut ui: Ui,
    (session, assessment): (Res<Session>, Res<Assessment>),
    (mut profile, mut rivals): (ResMut<Profile>, ResMut<Rivals>),
    mut copying: Copying,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (mode, (way_out, leaving)) = (session.document.mode(), session.purpose.way_out());
    ui.begin(top(&ui) + MENU, rows::WIDTH);
    let next = session.next(profile.m(mode));
    let is_journey = matches!(session.purpose, Purpose::Journey(..));
    if is_journey && ui.button("Onward") {
        screen.set(way_out);
    }
    if let Some(next) = next.clone().filter(|_| ui.button("Next level")) {
        commands.queue(move |world: &mut World| request(world, next, Purpose::Free));
    }
    if let Purpose::Daily(day) = session.purpose
        && let Some(line) = daily::line_to_share(&profile.dailies, day, mode)
        && ui.button("Copy my result")
    {
        copying.copy_daily(&line, day, mode);
    }
    if rows::against(&mut ui, "Play again", &mut rivals) {
        commands.queue(session::play_again);
    }
    if is_journey || next.is_some() {
        rows::difficulty(&mut ui, &mut profile, &[mode]);
        if assessment.shift.is_some_and(|(before, after)| after < before && after == profile.m(mode)) && !profile.locked
        {
            ui.hint("It has dipped a little, as that level was a hard one. Choose to lock it");
        }
    }
    if ui.button("Share and keep") {
        screen.set(Screen::Share);
    }
    if (!is_journey && ui.button(leaving)) | ui.end() {
        screen.set(way_out);
    }
}
