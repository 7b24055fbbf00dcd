//! The pause menu, and what interrupts play for it or for the map.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::WindowFocused;
use upbeat_evolve::Difficulty;
use upbeat_levels::{LogEntry, Mode};
use upbeat_pixels::palette::*;

use super::rows::Sharing;
use super::{rows, show};
use crate::adaptation::{self, Adaptation, Arrival};
use crate::editor::{self, Editor};
use crate::generation::Source;
use crate::input::{Action, Controls};
use crate::play_log;
use crate::session::{self, Purpose, Session, request};
use crate::states::{Frame, Screen};
use crate::store::{Profile, Settings};
use crate::theme::Ui;

/// Whether the window has the focus, and whether it lost it in this frame. One that opens without it has lost nothing.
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

fn attend(mut changes: MessageReader<WindowFocused>, mut attention: ResMut<Attention>) {
    let is_held = changes.read().last().map_or(attention.is_held, |change| change.focused);
    *attention = Attention { is_held, is_lost: attention.is_held && !is_held };
}

fn watch(
    (controls, keys): (Res<Controls>, Res<ButtonInput<KeyCode>>),
    (attention, mut pads): (Res<Attention>, MessageReader<GamepadConnectionEvent>),
    session: Res<Session>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let is_away = attention.is_lost | (pads.read().filter(|change| change.disconnected()).count() > 0);
    let is_trial = matches!(session.purpose, Purpose::Trial(_));
    // Escape pauses whatever the bindings are.
    if controls.pressed(Action::Pause)
        || keys.just_pressed(KeyCode::Escape)
        || (is_away && !session.purpose.plays_itself() && !is_trial)
    {
        screen.set(if is_trial { Screen::Editor } else { Screen::Paused });
    } else if controls.pressed(Action::Map) && session.document.mode() == Mode::Dungeon {
        screen.set(Screen::Map);
    }
}

fn menu(
    mut ui: Ui,
    (session, mut adaptation): (Res<Session>, Option<ResMut<Adaptation>>),
    (settings, mut profile): (Res<Settings>, ResMut<Profile>),
    (mut sharing, editor): (Sharing, Option<Res<Editor>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    // A dungeon's menu can be a row longer.
    let has_map = session.document.mode() == Mode::Dungeon;
    let top = ui.centred(if has_map { 240 } else { 228 }) + 2;
    ui.dim(0.94);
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
    // The row that sets the difficulty has this screen's one M.
    let has_difficulty = matches!(session.source, Source::Order(_));
    ui.line(&if has_difficulty { session.title() } else { session.name() }, top + 20, CLOUD);
    ui.line(&format!("{controls}   {} reveal", name(Action::Reveal)), top + 32, MIST);
    ui.begin(top + 44, 260);
    let mut resume = ui.button("Resume");
    if has_map && ui.row("Map", &name(Action::Map), false).pressed {
        screen.set(Screen::Map);
    }
    let is_eased = adaptation.as_ref().is_some_and(|adaptation| adaptation.is_eased());
    if let Some(adaptation) = &mut adaptation {
        resume |= help_rows(&mut ui, adaptation, &mut commands);
    }
    let eased_to = session.document.eased_to.filter(|_| is_eased);
    if let (Source::Order(order), purpose) = (&session.source, session.purpose) {
        let mode = order.mode();
        rows::difficulty(&mut ui, &mut profile, &[mode]);
        explain_m(&mut ui, Some(order.m()).filter(|&made| made != profile.m(mode)), eased_to);
        if profile.m(mode) != order.m() && ui.button(&format!("Evolve again at M {}", profile.m(mode))) {
            let again = Source::Order(order.clone().with(order.seed(), profile.m(mode)));
            commands.queue(move |world: &mut World| request(world, again, purpose));
        }
    } else {
        explain_m(&mut ui, None, eased_to);
    }
    if ui.button("Start over") {
        commands.queue(session::spawn);
        commands.queue(|world: &mut World| play_log::record(world, LogEntry::Restarted));
        resume = true;
    }
    sharing.rows(&mut ui, &session);
    if editor.is_some() && session.document.mode() == Mode::Platformer && ui.button("Edit this level") {
        commands.queue(editor::open_session);
    }
    if ui.button("Settings") {
        screen.set(Screen::Settings);
    }
    if ui.button("Quit to title") {
        screen.set(Screen::Title);
    }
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

/// Says how this level departs from the M that is shown: it was made at another, or it has been eased.
fn explain_m(ui: &mut Ui, made_at: Option<Difficulty>, eased_to: Option<Difficulty>) {
    match (made_at, eased_to) {
        (Some(made), Some(eased)) => ui.note(&format!("Made at difficulty {made}, and eased to {eased}")),
        (Some(made), None) => ui.note(&format!("This level was made at difficulty {made}")),
        (None, Some(eased)) => ui.note(&format!("Difficulty eased to {eased}, in this level only")),
        (None, None) => {}
    }
}
