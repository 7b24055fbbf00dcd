//! The day's level and dungeon, the streak, and a line to share.

use bevy::prelude::*;
use upbeat_campaign::Day;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::rows::Copying;
use super::{awards, rows, show};
use crate::session::{self, Purpose, clock, daily_level, request};
use crate::states::Screen;
use crate::store::{Dailies, Profile};
use crate::theme::{Align, Ui};

/// The days that are shown, and the pixels from one to the next.
const WEEK: usize = 7;
const PITCH: i32 = 28;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Daily), session::end);
    show(app, Screen::Daily, menu);
}

fn menu(
    mut ui: Ui,
    profile: Res<Profile>,
    mut copying: Copying,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, today, dailies) = (ui.centred_with_menu(220, 84), copying.calendar.today(), &profile.dailies);
    ui.dim(1.0);
    ui.heading("Daily challenge", top, WHITE);
    ui.line(&format!("{} {today}  ·  {}", today.weekday(), rows::in_words(today.m())), top + 23, CLOUD);
    paint_week(&mut ui, dailies, today, top + 38);
    ui.line(&streak_in_words(dailies, today), top + 68, GOLD);
    ui.begin(top + 84, rows::WIDTH);
    let minutes = copying.calendar.minutes_left();
    for (label, mode) in [("Today's level", Mode::Platformer), ("Today's dungeon", Mode::Dungeon)] {
        let best = dailies.best(today, mode);
        if ui.row(label, &best.map_or("not won yet".to_owned(), |best| clock::exact(best.ticks))).pressed {
            let source = daily_level(&profile, today, mode);
            commands.queue(move |world: &mut World| request(world, source, Purpose::Daily(today)));
        }
        let fresh = format!("The same for everyone. New ones in {} h {} min", minutes / 60, minutes % 60);
        ui.hint(&best.map_or(fresh, |best| awards::times(&best)));
    }
    let lines = Mode::ALL.map(|mode| line_to_share(dailies, today, mode)).into_iter().flatten().collect::<Vec<_>>();
    if !lines.is_empty() && ui.button("Copy my result") {
        let first_won = Mode::ALL.into_iter().find(|&mode| dailies.best(today, mode).is_some());
        copying.copy_daily(&lines.join("\n"), today, first_won.unwrap_or(Mode::Platformer));
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
    if !ui.is_touched() {
        lines.iter().fold(top + 170, |y, line| ui.paragraph(line, y, 2, MINT));
    }
}

/// A flame for each of the last days that had a win.
fn paint_week(ui: &mut Ui, dailies: &Dailies, today: Day, top: i32) {
    let right = ui.painter.size.x / 2 + PITCH * (WEEK as i32 / 2);
    for (ago, day) in (0..).zip(std::iter::successors(Some(today), |day| day.yesterday()).take(WEEK)) {
        let (painter, x) = (&mut *ui.painter, right - PITCH * ago);
        painter.rect(x - 12, top, 24, 24, NIGHT);
        painter.frame(x - 12, top, 24, 24, if day == today { GOLD } else { DUSK });
        painter.text(&day.weekday()[..2], x, top + 3, Align::Centre, MIST);
        if dailies.has_a_win(day) {
            painter.picture("icon.flame", 0, IVec2::new(x - 4, top + 13));
        }
    }
}

/// What a win in this day's level has done for the streak. The day may have ended while it was played.
pub fn streak_after(dailies: &Dailies, day: Day, today: Day) -> String {
    if day == today || dailies.has_a_win(today) {
        streak_in_words(dailies, today)
    } else {
        format!("That was for {}. A new day has begun, and its levels are waiting!", day.weekday())
    }
}

fn streak_in_words(dailies: &Dailies, today: Day) -> String {
    match (dailies.streak(today), dailies.has_a_win(today)) {
        (0, _) => "Win either one to begin a streak".to_owned(),
        (1, true) => "Day 1 of a streak. Come back tomorrow!".to_owned(),
        (days, true) => format!("{days} days in a row. Come back tomorrow!"),
        (days, false) => format!("Win either one to make it {} days in a row", days + 1),
    }
}

/// A day's best result, to send to a friend.
pub fn line_to_share(dailies: &Dailies, day: Day, mode: Mode) -> Option<String> {
    let best = dailies.best(day, mode)?;
    let (kind, finds) = if mode == Mode::Dungeon { ("dungeon", "secrets") } else { ("level", "notes") };
    Some(format!(
        "Upbeat daily {kind} {day}: {}{}{}, {}/{} {finds}, streak {}",
        clock::exact(best.ticks),
        if best.is_aided { " with a hand" } else { "" },
        format!(" {}", "★".repeat(best.medals_won())).trim_end(),
        best.notes.0,
        best.notes.1,
        dailies.streak(day),
    ))
}
