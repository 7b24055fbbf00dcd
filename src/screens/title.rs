//! The title and its menu, with a level playing itself behind.

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Order};

use super::{rows, show};
use crate::editor::Editor;
use crate::generation::{LevelMaker, Source, fresh_seed};
use crate::session::{self, Purpose, Session, request};
use crate::states::{Frame, Screen};
use crate::store::{Journey, Profile};
use crate::theme::{Layer, Ui};

/// What the player has set up for the next game.
#[derive(Resource)]
pub struct Choices {
    /// With none, each game has a fresh seed.
    seed: Option<u64>,
    /// Which of each mode's methods.
    platformer: usize,
    dungeon: usize,
}

impl Default for Choices {
    fn default() -> Self {
        Self { seed: None, platformer: Mode::Platformer.featured_method(), dungeon: Mode::Dungeon.featured_method() }
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Choices>().add_systems(OnEnter(Screen::Title), leave_level).add_systems(
        Update,
        play_behind.in_set(Frame::Work).run_if(in_state(Screen::Title).and_then(not(resource_exists::<Session>))),
    );
    show(app, Screen::Title, menu);
}

fn leave_level(session: If<Res<Session>>, mut commands: Commands) {
    if session.purpose != Purpose::Backdrop {
        commands.queue(session::end);
    }
}

fn play_behind(mut maker: ResMut<LevelMaker>, mut seed: Local<Option<u64>>, mut commands: Commands) {
    let number = *seed.get_or_insert_with(fresh_seed);
    let source = Source::Order(Order::new(Mode::Platformer, number, Difficulty::nearest(4.0)).featured());
    if let Some(result) = maker.take(&source) {
        *seed = Some(number + 1);
        if let Ok(ready) = result {
            commands.queue(move |world: &mut World| session::begin(world, ready, source, Purpose::Backdrop));
        }
    }
}

fn menu(
    mut ui: Ui,
    (maker, editor): (Res<LevelMaker>, Option<Res<Editor>>),
    mut choices: ResMut<Choices>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(226);
    let logo =
        Vec2::new(ui.painter.size.x as f32 / 2.0, (top + 56) as f32 - 2.0 * (ui.time.elapsed_secs() * 4.0).sin().abs());
    ui.painter.on(Layer::Menu).sprite("logo", 0, logo);
    ui.begin(top + 60, 210);
    if ui.row("Journey", &profile.journey.map_or(String::new(), |journey| Journey::name(journey.won)), false).pressed {
        screen.set(Screen::Journey);
    }
    ui.hint("Endless worlds of three levels and a dungeon");
    let Choices { seed, platformer, dungeon } = &mut *choices;
    let orders = [("Platformer", Mode::Platformer, platformer), ("Dungeon", Mode::Dungeon, dungeon)].map(
        |(label, mode, method)| {
            let methods = mode.methods();
            let row = ui.choice(label, methods[*method]);
            ui.hint(match methods[*method] {
                "adventure" => "A world that moves to the music, with notes to find",
                _ => "Left and right choose how its levels are made",
            });
            *method = (*method as i32 + row.step).rem_euclid(methods.len() as i32) as usize;
            row.pressed.then(|| maker.order(mode, *seed, profile.m(mode)).by_method(*method))
        },
    );
    if let Some(order) = orders.into_iter().flatten().next() {
        commands.queue(|world: &mut World| request(world, Source::Order(order), Purpose::Free));
    }
    rows::difficulty(&mut ui, &mut profile, &Mode::ALL);
    seed_row(&mut ui, &mut choices.seed);
    for (label, next) in [
        ("Levels and codes", Screen::Levels),
        ("Watch it evolve", Screen::Watch),
        ("Editor", Screen::Editor),
        ("Settings", Screen::Settings),
    ] {
        if (next != Screen::Editor || editor.is_some()) && ui.button(label) {
            screen.set(next);
        }
    }
    if ui.button("Quit") {
        commands.write_message(AppExit::Success);
    }
    ui.end();
}

fn seed_row(ui: &mut Ui, seed: &mut Option<u64>) {
    let row = ui.choice("Seed", &seed.map_or("any".to_owned(), |seed| seed.to_string()));
    ui.hint("Type a number: the same seed and M give the same level");
    match (row.step, *seed) {
        (1, None) => *seed = Some(1),
        (step, Some(number)) => *seed = number.checked_add_signed(step.into()),
        _ => {}
    }
    for character in ui.controls.typed.chars().filter(|_| row.focused) {
        *seed = match character.to_digit(10) {
            Some(digit) => seed.unwrap_or(0).checked_mul(10).and_then(|tens| tens.checked_add(digit.into())).or(*seed),
            None if character == '\u{8}' => seed.map(|number| number / 10).filter(|&number| number > 0),
            None => *seed,
        };
    }
}
