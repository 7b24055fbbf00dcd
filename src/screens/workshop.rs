//! How levels are made: every method, the seed, and the tools that show or shape them.

use bevy::prelude::*;
use upbeat_levels::{Method, Mode};
use upbeat_pixels::palette::{CLOUD, WHITE};

use super::{rows, show};
use crate::editor::Editor;
use crate::generation::{LevelMaker, Source};
use crate::input::{BACKSPACE, DELETE};
use crate::session::{Purpose, request};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::{RowKind, Ui};

/// What the player has set up here.
#[derive(Resource)]
pub struct Choices {
    /// With none, each level and each journey has a fresh seed.
    pub seed: Option<u64>,
    platformer: Method,
    dungeon: Method,
}

impl Default for Choices {
    fn default() -> Self {
        Self { seed: None, platformer: Mode::Platformer.featured_method(), dungeon: Mode::Dungeon.featured_method() }
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Choices>();
    show(app, Screen::Workshop, menu);
}

fn menu(
    mut ui: Ui,
    (maker, editor): (Res<LevelMaker>, Option<Res<Editor>>),
    (mut choices, mut profile): (ResMut<Choices>, ResMut<Profile>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(160);
    ui.dim(0.94);
    ui.heading("Workshop", top, WHITE);
    ui.line("Every level is evolved. Here you choose how.", top + 23, CLOUD);
    ui.begin(top + 38, rows::WIDTH);
    let Choices { seed, platformer, dungeon } = &mut *choices;
    for (label, mode, method) in [("Platformer", Mode::Platformer, platformer), ("Dungeon", Mode::Dungeon, dungeon)] {
        let (methods, row) = (mode.methods(), ui.choice(label, method.name()));
        ui.hint(about(method.name()));
        let place = methods.iter().position(|other| other == method).unwrap_or(0) as i32;
        *method = methods[(place + row.step).rem_euclid(methods.len() as i32) as usize];
        if row.pressed {
            let order = maker.order(mode, *seed, profile.m(mode)).by_method(*method);
            commands.queue(|world: &mut World| request(world, Source::Order(order), Purpose::Free));
        }
    }
    rows::difficulty(&mut ui, &mut profile, &Mode::ALL);
    seed_row(&mut ui, seed);
    if ui.button("Watch it evolve") {
        screen.set(Screen::Watch);
    }
    if editor.is_some() {
        rows::editor(&mut ui, "Editor", &mut commands, |world| {
            world.resource_mut::<NextState<Screen>>().set(Screen::Editor)
        });
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

fn about(method: &str) -> &'static str {
    match method {
        "expedition" => "A shape and an idea of its own, with secrets to find",
        "adventure" => "A world that moves to the music, with notes to find",
        "rhythm" => "Gaps, pipes and enemies, in bursts with rests between",
        "chunks" => "Drawn pieces, joined end to end",
        "flow" => "Floating platforms, with a steady challenge",
        "periodic" => "Floating platforms, with a challenge that comes in waves",
        "quest" => "A tool to find, secrets, and a boss",
        "mission" => "Locks and keys, planned first and built after",
        "rooms" => "Rooms, evolved where they lie",
        _ => "Caves, grown from a small sketch",
    }
}

fn seed_row(ui: &mut Ui, seed: &mut Option<u64>) {
    const HINT: &str = "Type a number: it gives the same level, or the same journey";
    if ui.is_touched() {
        if let Some(text) = ui.field(RowKind::Digits, "Seed", &seed.map_or(String::new(), |seed| seed.to_string())) {
            *seed = if text.is_empty() { None } else { text.parse().ok().or(*seed) };
        }
        return ui.hint(HINT);
    }
    let row = ui.choice("Seed", &seed.map_or("any".to_owned(), |seed| seed.to_string()));
    ui.hint(HINT);
    match (row.step, *seed) {
        (1, None) => *seed = Some(1),
        (step, Some(number)) => *seed = number.checked_add_signed(step.into()),
        _ => {}
    }
    for character in ui.controls.typed.chars().filter(|_| row.focused) {
        *seed = match character.to_digit(10) {
            Some(digit) => seed.unwrap_or(0).checked_mul(10).and_then(|tens| tens.checked_add(digit.into())).or(*seed),
            None if matches!(character, BACKSPACE | DELETE) => {
                seed.map(|number| number / 10).filter(|&number| number > 0)
            }
            None => *seed,
        };
    }
}
