//! The settings, reached from the title or from a pause.

use bevy::prelude::*;
use upbeat_pixels::palette::WHITE;

use super::rows::one_of;
use super::show;
use crate::notices::Notices;
use crate::page::Page;
use crate::session::{Purpose, Session};
use crate::states::Screen;
use crate::store::{ButtonSize, Policy, Profile, Settings, Store};
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    show(app, Screen::Settings, menu);
}

fn menu(
    mut ui: Ui,
    mut stored: ResMut<Settings>,
    mut profile: ResMut<Profile>,
    (session, page): (Option<Res<Session>>, Option<Res<Page>>),
    (store, mut notices): (Res<Store>, ResMut<Notices>),
    mut screen: ResMut<NextState<Screen>>,
) {
    let (top, mut settings) = (ui.centred(228), stored.clone());
    ui.dim(0.85);
    ui.heading("Settings", top, WHITE);
    ui.begin(top + 24, 240);
    one_of(
        &mut ui,
        "Helping hand",
        &mut settings.easing,
        &[(Policy::Auto, "Auto"), (Policy::Ask, "Ask"), (Policy::Off, "Off")],
    );
    ui.hint(match settings.easing {
        Policy::Auto => "Where you are stuck, it softens. Nothing is removed unasked",
        Policy::Ask => "Where you are stuck, the game asks before it changes anything",
        Policy::Off => "Levels never change. A ghost is still in the pause menu",
    });
    one_of(&mut ui, "Difficulty", &mut profile.locked, &[(false, "Follows my play"), (true, "Locked")]);
    ui.hint("Whether the next level gets harder or easier with how you do");
    for (label, tenths, least) in [
        ("Music", &mut settings.music, 0),
        ("Effects", &mut settings.effects, 0),
        ("Game speed", &mut settings.speed, 5),
    ] {
        let step = ui.choice(label, &format!("{}%", 10 * u32::from(*tenths))).step;
        *tenths = tenths.saturating_add_signed(step as i8).clamp(least, 10);
    }
    if ui.is_touched() {
        let sizes = [(ButtonSize::Small, "Small"), (ButtonSize::Medium, "Medium"), (ButtonSize::Large, "Large")];
        one_of(&mut ui, "Button size", &mut settings.button_size, &sizes);
        ui.hint("Smaller buttons leave more of the screen to the game");
    }
    let Settings { full_screen, shake, flashes, always_run, .. } = &mut settings;
    for (label, switch) in
        [("Full screen", full_screen), ("Screen shake", shake), ("Flashes", flashes), ("Always run", always_run)]
    {
        one_of(&mut ui, label, switch, &[(false, "Off"), (true, "On")]);
    }
    one_of(&mut ui, "Play log", &mut settings.play_log, &[(false, "Off"), (true, "On")]);
    ui.hint("Records your play on this computer, from the next level");
    if let Some(page) = page.filter(|_| settings.play_log && ui.button("Download the last play log")) {
        notices.replace(download_last_log(&store, &page).unwrap_or_else(|| "No level has been logged yet.".to_owned()));
    }
    if ui.button("The beat") {
        screen.set(Screen::Beat);
    }
    ui.hint("A tap test for the sound's lag, and a wider window");
    if ui.button("Controls") {
        screen.set(Screen::Controls);
    }
    if ui.button("Back") | ui.end() {
        screen.set(if session.is_some_and(|session| session.purpose != Purpose::Backdrop) {
            Screen::Paused
        } else {
            Screen::Title
        });
    }
    stored.set_if_neq(settings);
}

/// A browser has no folder to find it in.
fn download_last_log(store: &Store, page: &Page) -> Option<String> {
    let path = store.storage.list(&store.logs_folder()).into_iter().next()?;
    Some(page.download(&path.file_name()?.to_string_lossy(), &store.storage.read(&path).ok()?))
}
