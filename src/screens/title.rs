//! The title and its menu, with a level playing itself behind.

use std::mem::take;

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Order};

use super::workshop::Choices;
use super::{rows, show, slots};
use crate::generation::{LevelMaker, Source};
use crate::page::Page;
use crate::progress::Calendar;
use crate::seeds::fresh_seed;
use crate::session::{self, Purpose, Session, request};
use crate::states::{Frame, Screen};
use crate::store::Profile;
use crate::theme::{Layer, RowKind, Ui};

/// Pixels that the logo takes, above the menu.
const LOGO: i32 = 60;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Title), leave_level).add_systems(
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
    (maker, choices, calendar): (Res<LevelMaker>, Res<Choices>, Res<Calendar>),
    (mut profile, page): (ResMut<Profile>, Option<Res<Page>>),
    mut wants_a_new_dungeon: Local<bool>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred_with_menu(224, LOGO);
    let logo =
        Vec2::new(ui.painter.size.x as f32 / 2.0, (top + 56) as f32 - 2.0 * (ui.time.elapsed_secs() * 4.0).sin().abs());
    ui.painter.on(Layer::Menu).sprite("logo", 0, logo);
    ui.begin(top + LOGO, 240);
    let (label, place) = match &profile.journey {
        Some(journey) => ("Continue", format!("World {}", journey.frontier())),
        None => ("Begin the journey", String::new()),
    };
    if ui.row(label, &place).pressed {
        slots::open(profile.slot(), &mut profile, &choices);
        screen.set(Screen::Journey);
    }
    ui.hint("Six worlds, and a stolen band to bring home");
    if ui.button("Save slots") {
        screen.set(Screen::Slots);
    }
    ui.hint("Three journeys, each with its own levels");
    if ui.row("Daily challenge", &daily_news(&profile, &calendar)).pressed {
        screen.set(Screen::Daily);
    }
    ui.hint("A level and a dungeon, the same for everyone today");

    let fresh = |mode| Source::Order(maker.order(mode, choices.seed, profile.m(mode)).featured());
    let mut source = ui.button("Quick level").then(|| fresh(Mode::Platformer));
    ui.hint("Run and jump through a level that nobody has seen");
    let mut not_daily = profile.underway.iter().filter(|underway| underway.day.is_none());
    if let Some(left) =
        not_daily.find_map(|run| Some(Source::Entered(run.level, Some(Order::Dungeon(run.request.clone()?)))))
    {
        let value = if *wants_a_new_dungeon { "a new one" } else { "go on with mine" };
        let row = ui.row_of_kind(RowKind::Variant, "Quick dungeon", value);
        *wants_a_new_dungeon ^= row.step != 0;
        if row.pressed {
            source = Some(if take(&mut *wants_a_new_dungeon) { fresh(Mode::Dungeon) } else { left });
        }
    } else if ui.button("Quick dungeon") {
        source = Some(fresh(Mode::Dungeon));
    }
    ui.hint("Find the tool and the great key, and beat the boss");
    if let Some(source) = source {
        commands.queue(|world: &mut World| request(world, source, Purpose::Free));
    }
    if !profile.underway.is_empty() {
        if ui.row("Half-done dungeons", &profile.underway.len().to_string()).pressed {
            screen.set(Screen::HalfDone);
        }
        ui.hint("Every one that you have left, to go on with");
    }
    rows::difficulty(&mut ui, &mut profile, &Mode::ALL);
    for (label, hint, next) in [
        ("Levels and codes", "Learn moves, play picked levels, or open what friends send", Screen::Levels),
        ("Workshop", "Other ways to make levels, seeds, and the editor", Screen::Workshop),
        ("Settings", "", Screen::Settings),
    ] {
        if ui.button(label) {
            screen.set(next);
        }
        ui.hint(hint);
    }
    if page.is_none() && ui.button("Quit") {
        commands.write_message(AppExit::Success);
    }
    ui.end();
}

fn daily_news(profile: &Profile, calendar: &Calendar) -> String {
    match (profile.dailies.streak(calendar.today()), profile.dailies.has_a_win(calendar.today())) {
        (0, _) => String::new(),
        (days, true) => format!("streak {days} ✓"),
        (days, false) => format!("streak {days}"),
    }
}
