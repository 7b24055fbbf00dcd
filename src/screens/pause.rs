//! The pause menu.

use bevy::prelude::*;
use upbeat_campaign::Campaign;
use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::{giving_up, rows, set_aside, show};
use crate::adaptation::{self, Adaptation, Arrival};
use crate::bindings::{Action, Device};
use crate::coaching::moves_in_words;
use crate::dungeon;
use crate::generation::Source;
use crate::ghosts::Rivals;
use crate::progress::{Par, Visit};
use crate::session::{GoingBack, Purpose, Session, clock, journey_level};
use crate::states::Screen;
use crate::store::{Profile, Settings, SyncedFile};
use crate::theme::Ui;

/// Pixels from the top to the first line under the heading, and from one to the next.
const LINES: i32 = 20;
const LINE: i32 = 12;
/// The rows that always end the menu, and the pixels from the top by which they must have ended.
const ROWS_AT_THE_FOOT: i32 = 4;
const LAST_ROW_END: i32 = 216;

pub fn plugin(app: &mut App) {
    show(app, Screen::Paused, menu);
}

fn menu(
    mut ui: Ui,
    (session, visit, mut adaptation): (Res<Session>, Res<Visit>, Option<ResMut<Adaptation>>),
    (settings, mut profile, file): (Res<Settings>, ResMut<Profile>, Res<SyncedFile<Profile>>),
    (mut rivals, par, above): (ResMut<Rivals>, Res<Par>, Option<Res<dungeon::Play>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    if session.run.is_won && session.purpose.is_in_earnest() {
        // There is nothing left to pause, so the cheering is cut short.
        return screen.set(Screen::Result);
    }
    let is_a_dungeon = session.document.mode() == Mode::Dungeon;
    let runs_aside = if is_a_dungeon && session.purpose.is_in_earnest() { profile.runs_aside().len() } else { 0 };
    let top = ui.centred(230);
    ui.dim(0.97);
    ui.heading("Paused", top, WHITE);
    ui.line(&about(&session, &par), top + LINES, CLOUD);
    // The longest menu has room for the reminder or for the row, and a player who has started over knows the controls.
    let lines = if runs_aside == 0 { 2 } else { 1 };
    if runs_aside == 0 {
        ui.line(&controls(session.document.mode(), &settings, ui.controls.device), top + LINES + LINE, CLOUD);
    }
    ui.begin(top + LINES + LINE * lines, rows::WIDTH);
    let mut resume = ui.button("Resume");
    if let Some(level) = session.document.platformer() {
        let moves = moves_in_words(level.rules.moves, &settings, ui.controls.device);
        ui.hint(&font::shorten(&moves, ui.painter.size.x - 2 * LINE));
    }
    if is_a_dungeon && ui.row("Dungeon map", &shortcut(Action::Map, &settings, ui.controls.device)).pressed {
        screen.set(Screen::Map);
    }
    if let Some(adaptation) = &mut adaptation {
        resume |= help_rows(&mut ui, adaptation, (&session, above.as_deref(), &settings), &mut commands);
    }
    if let Some(level) = difficulty_rows(&mut ui, &session, &mut profile) {
        giving_up::remake(&session, &visit, level, &mut commands);
    }
    // The longest menu has no room for this row, and only a touch screen, whose menus scroll, has no key for it.
    let rows_to_come = ROWS_AT_THE_FOOT + i32::from(runs_aside > 0);
    let has_room = ui.is_touched() || ui.next_top() + Ui::ROW * (rows_to_come + 1) <= top + LAST_ROW_END;
    if has_room && !session.purpose.plays_itself() && back_row(&mut ui, session.document.mode(), &settings) {
        commands.trigger(GoingBack);
        resume = true;
    }
    if rows::against(&mut ui, "Start over", &mut rivals) {
        giving_up::start_over(&session, &visit, &mut commands);
    }
    set_aside::row(&mut ui, runs_aside, &mut commands);
    if ui.button("Share and keep") {
        screen.set(Screen::Share);
    }
    if ui.button("Settings") {
        screen.set(Screen::Settings);
    }
    let (way_out, leaving) = session.purpose.way_out();
    if ui.button(leaving) {
        screen.set(way_out);
    }
    ui.hint(match visit.run() {
        Some(_) if file.is_saving() => "The dungeon is saved as you have left it",
        Some(_) => rows::NOT_SAVING,
        None => "",
    });
    // Pause may be bound to a key that also steers the menu.
    if ui.end() || resume || (ui.controls.pressed(Action::Pause) && !ui.controls.steers_menu()) {
        screen.set(Screen::Playing);
    }
}

fn about(session: &Session, par: &Par) -> String {
    let name = Some(session.name()).filter(|name| !name.is_empty());
    Vec::from_iter(name.into_iter().chain(par.ticks.map(|par| format!("Par {}", clock::rough(par))))).join("  ·  ")
}

fn controls(mode: Mode, settings: &Settings, device: Device) -> String {
    use Action::*;
    let [jump, run, down, card, tool, reveal] =
        [Jump, Run, Down, Card, Tool, Reveal].map(|action| settings.bindings.name(action, device));
    match mode {
        Mode::Platformer => format!("{jump} jump   {run} run   {down} duck   {reveal} reveal the route"),
        Mode::Dungeon => format!("{jump} strike   {run} dodge   {card} card   {tool} tool   {reveal} reveal the route"),
    }
}

/// The rows for a player who struggles, or has. Says whether one was chosen.
fn help_rows(
    ui: &mut Ui,
    adaptation: &mut Adaptation,
    (session, above, settings): (&Session, Option<&dungeon::Play>, &Settings),
    commands: &mut Commands,
) -> bool {
    let mut is_chosen = false;
    if let Some(arrival) = adaptation.arrival() {
        let (value, hint) = match arrival {
            Arrival::Checking => ("…".to_owned(), String::new()),
            Arrival::Here => ("from here".to_owned(), "You stay where you are".to_owned()),
            Arrival::BackAt(place) => {
                (format!("from {place}"), format!("It cannot begin here, so you go back to {place}"))
            }
        };
        let is_pressed = match adaptation.removal() {
            Some(removal) => {
                let key = shortcut(Action::Help, settings, ui.controls.device);
                ui.row(&(removal[..1].to_uppercase() + &removal[1..]), &key).pressed
            }
            None => ui.row("Play an easier version", &value).pressed,
        };
        if is_pressed && arrival != Arrival::Checking {
            commands.queue(move |world: &mut World| adaptation::accept_in_mid_play(world, arrival));
            is_chosen = true;
        }
        ui.hint(&hint);
    }
    if adaptation::can_ask_for_ghost(adaptation, above) && !adaptation.guide.is_on_offer() {
        if ui.row("Watch a ghost do it", &shortcut(Action::Ghost, settings, ui.controls.device)).pressed {
            adaptation::ask_for_ghost(adaptation);
            is_chosen = true;
        }
        ui.hint("It shows the way through that spot, and then you go on from here");
    } else if adaptation.guide.is_on_offer() && ui.button("Show a hint") {
        adaptation.guide.ask();
        is_chosen = true;
    }
    if session.is_eased() && ui.button("Play the original") {
        commands.queue(adaptation::play_the_original);
        is_chosen = true;
    }
    is_chosen
}

/// Says whether it was chosen.
fn back_row(ui: &mut Ui, mode: Mode, settings: &Settings) -> bool {
    let label = if mode == Mode::Dungeon { "Retry from the last safe room" } else { "Retry from the checkpoint" };
    let is_pressed = ui.row(label, &shortcut(Action::Checkpoint, settings, ui.controls.device)).pressed;
    let start_over = Some(shortcut(Action::StartOver, settings, ui.controls.device)).filter(|key| !key.is_empty());
    let start_over = start_over.map_or(String::new(), |key| format!(". In play, {key} starts over"));
    ui.hint(&format!("It counts as a death{start_over}"));
    is_pressed
}

/// The key or button that does in play what a row does, if there is one.
fn shortcut(action: Action, settings: &Settings, device: Device) -> String {
    match (device, settings.bindings.names(action, device).first()) {
        (Device::Keyboard, Some(key)) => format!("key {key}"),
        (Device::Gamepad, Some(button)) => format!("button {button}"),
        _ => String::new(),
    }
}

/// The player's difficulty, and the way to have this level made at it. A day's level, and a journey's once it is won,
/// stay as they are. Returns the level to make, if the player asks for that.
fn difficulty_rows(ui: &mut Ui, session: &Session, profile: &mut Profile) -> Option<(Source, Purpose)> {
    let (Purpose::Journey(..) | Purpose::Free, Some(order)) = (session.purpose, session.source.order()) else {
        explain_m(ui, None, session);
        return None;
    };
    rows::difficulty(ui, profile, &[order.mode()]);
    let m = profile.m(order.mode());
    explain_m(ui, Some(order.m()).filter(|&own| own != m), session);
    let (source, purpose) = match (session.purpose, session.journey(profile)) {
        (Purpose::Journey(stop, ..), Some(journey)) if journey.best(stop).is_none() => {
            journey_level(journey, stop, Campaign::m_at(stop, m))
        }
        (Purpose::Free, _) => (Source::Order(order.clone().with(order.seed(), m)), Purpose::Free),
        _ => return None,
    };
    // Some levels of the journey are made gentler or harder than the player's own M.
    let remade = source.order()?;
    (remade != order && ui.button(&format!("Remake it at {}", rows::in_words(remade.m())))).then_some((source, purpose))
}

/// Says how this level departs from the player's M: it has one of its own, or it has been eased.
fn explain_m(ui: &mut Ui, own: Option<Difficulty>, session: &Session) {
    match (own.map(rows::in_words), session.is_eased()) {
        (Some(own), true) => ui.note(&format!("This level is {own}, and has been eased")),
        (Some(own), false) => ui.note(&format!("This level itself is {own}")),
        (None, true) => ui.note("This level has been eased"),
        (None, false) => {}
    }
}
