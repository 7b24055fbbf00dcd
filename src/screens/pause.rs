//! The pause menu.

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{LogEntry, Mode};
use upbeat_pixels::palette::*;

use super::question::Question;
use super::{rows, set_aside, show};
use crate::adaptation::{self, Adaptation, Arrival};
use crate::generation::Source;
use crate::ghosts::Rivals;
use crate::input::{Action, Device};
use crate::play_log;
use crate::progress::{self, Visit};
use crate::session::{self, Purpose, Session, clock, journey_level, request};
use crate::states::Screen;
use crate::store::{Mirror, Profile, Reason, Settings, Underway};
use crate::theme::Ui;

/// Pixels from the top to the first line under the heading, and from one to the next.
const LINES: i32 = 20;
const LINE: i32 = 12;

pub fn plugin(app: &mut App) {
    show(app, Screen::Paused, menu);
}

fn menu(
    mut ui: Ui,
    (session, visit, mut adaptation): (Res<Session>, Res<Visit>, Option<ResMut<Adaptation>>),
    (settings, mut profile, mirror): (Res<Settings>, ResMut<Profile>, Res<Mirror<Profile>>),
    mut rivals: ResMut<Rivals>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    if session.is_won && session.purpose.is_in_earnest() {
        // There is nothing left to pause, so the cheering is cut short.
        return screen.set(Screen::Result);
    }
    let is_a_dungeon = session.document.mode() == Mode::Dungeon;
    let runs_aside = if is_a_dungeon && session.purpose.is_in_earnest() { profile.runs_aside().len() } else { 0 };
    let top = ui.centred(230);
    ui.dim(0.97);
    ui.heading("Paused", top, WHITE);
    ui.line(&about(&session), top + LINES, CLOUD);
    // The longest menu has room for the reminder or for the row, and a player who has started over knows the controls.
    let lines = if runs_aside == 0 { 2 } else { 1 };
    if runs_aside == 0 {
        ui.line(&controls(session.document.mode(), &settings, ui.controls.device), top + LINES + LINE, CLOUD);
    }
    ui.begin(top + LINES + LINE * lines, rows::WIDTH);
    let mut resume = ui.button("Resume");
    let device = ui.controls.device;
    let map_key = settings.bindings.name(Action::Map, device);
    let map_key = format!("{} {map_key}", if device == Device::Keyboard { "key" } else { "button" });
    if is_a_dungeon && ui.row("Dungeon map", &map_key).pressed {
        screen.set(Screen::Map);
    }
    let is_eased = adaptation.as_ref().is_some_and(|adaptation| adaptation.is_eased());
    if let Some(adaptation) = &mut adaptation {
        resume |= help_rows(&mut ui, adaptation, &mut commands);
    }
    let eased_to = session.document.eased_to.filter(|_| is_eased);
    if let Some((source, purpose)) = difficulty_rows(&mut ui, &session, &mut profile, eased_to) {
        let question = giving_up(&session, visit.run(), "Remake this dungeon?", "Give it up, and remake it");
        ask_or_do(question, &mut commands, move |world| {
            world
                .resource_scope(|world, mut profile| progress::give_up(world.resource(), &mut profile, Reason::Remade));
            request(world, source, purpose);
        });
    }
    if rows::against(&mut ui, "Start over", &mut rivals) {
        let question = giving_up(&session, visit.run(), "Start over?", "Give it up, and start over");
        ask_or_do(question, &mut commands, |world| {
            play_log::record(world, LogEntry::Restarted);
            session::start_over(world);
            world.resource_mut::<NextState<Screen>>().set(Screen::Playing);
        });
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
        Some(_) if mirror.is_saving() => "The dungeon is saved as you have left it",
        Some(_) => rows::NOT_SAVING,
        None => "",
    });
    // Pause may be bound to a key that also steers the menu.
    if ui.end() || resume || (ui.controls.pressed(Action::Pause) && !ui.controls.steers_menu()) {
        screen.set(Screen::Playing);
    }
}

fn about(session: &Session) -> String {
    let par = session.par.map_or(String::new(), |par| format!("  ·  Par {}", clock::rough(par)));
    format!("{}{par}", session.name())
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

/// What to ask before a half-done run is given up, if there is one.
fn giving_up(session: &Session, run: Option<&Underway>, heading: &str, proceed: &'static str) -> Option<Question> {
    let run = run?;
    let gold = match run.gain() {
        _ if !matches!(session.purpose, Purpose::Journey(..)) => String::new(),
        0 => String::new(),
        gain @ 1.. => format!(" Its {gain} gold leaves your purse with it."),
        loss => format!(" The {} gold that it has cost comes back to your purse.", loss.unsigned_abs()),
    };
    let (time, label) = (clock::rough(run.ticks), set_aside::LABEL);
    let words =
        format!("Your run has {time} on the clock. It will be set aside, under \"{label}\" in this menu.{gold}");
    Some(Question { heading: heading.to_owned(), words, keep: "Keep my run", proceed })
}

fn ask_or_do(
    question: Option<Question>,
    commands: &mut Commands,
    deed: impl FnOnce(&mut World) + Send + Sync + 'static,
) {
    match question {
        Some(question) => question.ask(commands, deed),
        None => commands.queue(deed),
    }
}

/// The rows for a player who struggles, or has. Says whether one was chosen.
fn help_rows(ui: &mut Ui, adaptation: &mut Adaptation, commands: &mut Commands) -> bool {
    let mut is_chosen = false;
    if let Some(arrival) = adaptation.arrival() {
        let (value, hint) = match arrival {
            Arrival::Checking => ("…".to_owned(), String::new()),
            Arrival::Here => ("from here".to_owned(), "You stay where you are".to_owned()),
            Arrival::BackAt(place) => {
                (format!("from {place}"), format!("It cannot begin here, so you go back to {place}"))
            }
        };
        if ui.row("Play an easier version", &value).pressed && arrival != Arrival::Checking {
            commands.queue(move |world: &mut World| adaptation::accept_in_mid_play(world, arrival));
            is_chosen = true;
        }
        ui.hint(&hint);
    }
    if adaptation.guide.is_on_offer() && ui.button("Show a hint") {
        adaptation.guide.ask();
        is_chosen = true;
    }
    if adaptation.is_eased() && ui.button("Play the original") {
        commands.queue(adaptation::play_the_original);
        is_chosen = true;
    }
    is_chosen
}

/// The player's difficulty, and the way to have this level made at it. A day's level, and a journey's once it is won,
/// stay as they are. Returns the level to make, if the player asks for that.
fn difficulty_rows(
    ui: &mut Ui,
    session: &Session,
    profile: &mut Profile,
    eased_to: Option<Difficulty>,
) -> Option<(Source, Purpose)> {
    let (Purpose::Journey(..) | Purpose::Free, Source::Order(order)) = (session.purpose, &session.source) else {
        explain_m(ui, None, eased_to);
        return None;
    };
    rows::difficulty(ui, profile, &[order.mode()]);
    let m = profile.m(order.mode());
    explain_m(ui, Some(order.m()).filter(|&own| own != m), eased_to);
    let (source, purpose) = match (session.purpose, session.journey(profile)) {
        (Purpose::Journey(stop, ..), Some(journey)) if journey.best(stop).is_none() => journey_level(journey, stop, m),
        (Purpose::Free, _) => (Source::Order(order.clone().with(order.seed(), m)), Purpose::Free),
        _ => return None,
    };
    // Some levels of the journey are made gentler or harder than the player's own M.
    let Source::Order(remade) = &source else { return None };
    (remade != order && ui.button(&format!("Remake it at {}", rows::in_words(remade.m())))).then_some((source, purpose))
}

/// Says how this level departs from the player's M: it has one of its own, or it has been eased.
fn explain_m(ui: &mut Ui, own: Option<Difficulty>, eased_to: Option<Difficulty>) {
    match (own, eased_to) {
        (Some(own), Some(eased)) => ui.note(&format!("This level itself is M {own}, eased to {eased}")),
        (Some(own), None) => ui.note(&format!("This level itself is {}", rows::in_words(own))),
        (None, Some(eased)) => ui.note(&format!("Difficulty eased to {eased}, in this level only")),
        (None, None) => {}
    }
}
