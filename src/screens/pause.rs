//! The pause menu, and what interrupts play for it or for the map.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::{WindowFocused, WindowOccluded};
use upbeat_evolve::Difficulty;
use upbeat_levels::{LogEntry, Mode};
use upbeat_pixels::palette::*;

use super::{rows, show};
use crate::adaptation::{self, Adaptation, Arrival};
use crate::generation::Source;
use crate::ghosts::Rivals;
use crate::input::{Action, Controls, Device};
use crate::play_log;
use crate::session::{self, Purpose, Session, clock, journey_level, request};
use crate::states::{Frame, Screen};
use crate::store::{Profile, Settings};
use crate::theme::Ui;

/// Whether the window has the focus, and whether it lost it or was hidden in this frame. One that opens without it has
/// lost nothing.
#[derive(Resource, Default)]
struct Attention {
    is_held: bool,
    is_lost: bool,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Playing, watch);
    app.init_resource::<Attention>().add_systems(Update, attend.in_set(Frame::Work));
    show(app, Screen::Paused, menu);
}

fn attend(
    mut changes: MessageReader<WindowFocused>,
    mut coverings: MessageReader<WindowOccluded>,
    mut attention: ResMut<Attention>,
) {
    let was_hidden = coverings.read().filter(|covering| covering.occluded).count() > 0;
    let is_held = changes.read().last().map_or(attention.is_held, |change| change.focused);
    *attention = Attention { is_held, is_lost: was_hidden || (attention.is_held && !is_held) };
}

fn watch(
    (controls, keys): (Res<Controls>, Res<ButtonInput<KeyCode>>),
    (attention, mut pads): (Res<Attention>, MessageReader<GamepadConnectionEvent>),
    session: Res<Session>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let is_away = attention.is_lost | (pads.read().filter(|change| change.disconnected()).count() > 0);
    let is_trial = matches!(session.purpose, Purpose::Trial(_));
    let interrupted = match session.purpose {
        Purpose::Trial(_) => Screen::Editor,
        Purpose::Watching => Screen::Guest,
        _ => Screen::Paused,
    };
    // Escape pauses whatever the bindings are.
    if controls.pressed(Action::Pause)
        || keys.just_pressed(KeyCode::Escape)
        || (is_away && !session.purpose.plays_itself() && !is_trial)
    {
        screen.set(interrupted);
    } else if controls.pressed(Action::Map) && session.document.mode() == Mode::Dungeon {
        screen.set(Screen::Map);
    }
}

fn menu(
    mut ui: Ui,
    (session, mut adaptation): (Res<Session>, Option<ResMut<Adaptation>>),
    (settings, mut profile): (Res<Settings>, ResMut<Profile>),
    mut rivals: ResMut<Rivals>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let has_map = session.document.mode() == Mode::Dungeon;
    let top = ui.centred(230);
    ui.dim(0.97);
    ui.painter.heading("Paused", top, WHITE);
    let device = ui.controls.device;
    let name = |action| settings.bindings.name(action, device);
    let controls = match session.document.mode() {
        Mode::Platformer => {
            format!("{} jump   {} run   {} duck", name(Action::Jump), name(Action::Run), name(Action::Down))
        }
        Mode::Dungeon => {
            let [strike, dodge, card, tool] = [Action::Jump, Action::Run, Action::Card, Action::Tool].map(name);
            format!("{strike} strike   {dodge} dodge   {card} card   {tool} tool")
        }
    };
    let par = session.par.map_or(String::new(), |par| format!("  ·  Par {}", clock::rough(par)));
    ui.line(&format!("{}{par}", session.name()), top + 20, CLOUD);
    ui.line(&format!("{controls}   {} reveal the route", name(Action::Reveal)), top + 32, CLOUD);
    ui.begin(top + 44, rows::WIDTH);
    let mut resume = ui.button("Resume");
    if has_map
        && ui
            .row(
                "Dungeon map",
                &format!("{} {}", if device == Device::Keyboard { "key" } else { "button" }, name(Action::Map)),
                false,
            )
            .pressed
    {
        screen.set(Screen::Map);
    }
    let is_eased = adaptation.as_ref().is_some_and(|adaptation| adaptation.is_eased());
    if let Some(adaptation) = &mut adaptation {
        resume |= help_rows(&mut ui, adaptation, &mut commands);
    }
    let eased_to = session.document.eased_to.filter(|_| is_eased);
    difficulty_rows(&mut ui, &session, &mut profile, eased_to, &mut commands);
    if rows::against(&mut ui, "Start over", &mut rivals) {
        commands.queue(|world: &mut World| play_log::record(world, LogEntry::Restarted));
        commands.queue(session::start_over);
        resume = true;
    }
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
    ui.hint(if has_map && session.purpose.is_in_earnest() { "The dungeon is saved as you have left it" } else { "" });
    // Pause may be bound to a key that also steers the menu.
    if ui.end() || resume || (ui.controls.pressed(Action::Pause) && !ui.controls.steers_menu()) {
        screen.set(Screen::Playing);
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
        if ui.row("Play an easier version", &value, false).pressed && arrival != Arrival::Checking {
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
/// stay as they are.
fn difficulty_rows(
    ui: &mut Ui,
    session: &Session,
    profile: &mut Profile,
    eased_to: Option<Difficulty>,
    commands: &mut Commands,
) {
    let (mode, made_at) = match (session.purpose, &session.source) {
        (Purpose::Journey(stop, m), _) => (stop.place.mode(), m),
        (Purpose::Free, Source::Order(order)) => (order.mode(), order.m()),
        _ => return explain_m(ui, None, eased_to),
    };
    rows::difficulty(ui, profile, &[mode]);
    let m = profile.m(mode);
    explain_m(ui, Some(made_at).filter(|_| made_at != m), eased_to);
    let again = match (session.purpose, &session.source, &profile.journey) {
        _ if made_at == m => return,
        (Purpose::Journey(stop, _), _, Some(journey)) if journey.best(stop).is_none() => {
            journey_level(journey, stop, m)
        }
        (Purpose::Free, Source::Order(order), _) => (Source::Order(order.clone().with(order.seed(), m)), Purpose::Free),
        _ => return,
    };
    if again.0 != session.source && ui.button(&format!("Remake it at {}", rows::in_words(m))) {
        commands.queue(move |world: &mut World| request(world, again.0, again.1));
    }
}

/// Says how this level departs from the M that is shown: it was made at another, or it has been eased.
fn explain_m(ui: &mut Ui, made_at: Option<Difficulty>, eased_to: Option<Difficulty>) {
    match (made_at, eased_to) {
        (Some(made), Some(eased)) => ui.note(&format!("Made at difficulty {made}, and eased to {eased}")),
        (Some(made), None) => ui.note(&format!("This level was made at difficulty {made}")),
        (None, Some(eased)) => ui.note(&format!("Difficulty eased to {eased}, in this level only")),
        (None, None) => {}
    }
}
