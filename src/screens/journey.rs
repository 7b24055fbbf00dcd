//! The map of the journey's current world.

use bevy::prelude::*;
use upbeat_levels::Order;
use upbeat_pixels::palette::*;
use upbeat_platformer::Theme;

use super::{rows, show};
use crate::generation::{LevelMaker, Source, fresh_seed};
use crate::platformer::paint_backdrop;
use crate::session::{self, Purpose, request};
use crate::states::Screen;
use crate::store::{Journey, Profile, WORLD};
use crate::theme::{Align, Layer, Painter, Ui};

/// Seconds that the hero takes to walk to the next level.
const WALK: f32 = 0.9;

/// When the map was opened.
#[derive(Resource, Default)]
struct Opened(f32);

pub fn plugin(app: &mut App) {
    app.init_resource::<Opened>().add_systems(
        OnEnter(Screen::Journey),
        (session::end, |time: Res<Time<Real>>, mut opened: ResMut<Opened>| opened.0 = time.elapsed_secs()),
    );
    show(app, Screen::Journey, map);
}

fn map(
    mut ui: Ui,
    mut profile: ResMut<Profile>,
    opened: Res<Opened>,
    mut maker: ResMut<LevelMaker>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let journey = *profile.journey.get_or_insert_with(|| Journey::new(fresh_seed()));
    let (level, seconds, top) = (journey.won, ui.time.elapsed_secs(), ui.centred(230));
    let order = |level: u32| journey.order(level, profile.m(Journey::mode(level)));
    let scenery = if let Order::Platformer(request) = order(level) { request.chosen_theme() } else { Theme::Cave };
    paint_backdrop(&mut ui.painter, scenery, (seconds * 20.0) as i32, seconds);
    ui.dim(0.35);
    let middle = ui.painter.size.x / 2;
    ui.painter.panel(middle - 56, top + 3, 112, 24);
    ui.painter.heading(&format!("World {}", level / WORLD + 1), top + 8, WHITE);
    let spot = |stop: u32| IVec2::new(middle - 135 + 90 * stop as i32, top + [84, 66, 88, 70][stop as usize]);
    for stop in 0..WORLD {
        let number = level / WORLD * WORLD + stop;
        draw_stop(&mut ui.painter, &order(number), number, level, spot(stop), (stop > 0).then(|| spot(stop - 1)));
    }
    let (stop, walked) = (level % WORLD, ((seconds - opened.0) / WALK).min(1.0));
    let from = if stop == 0 { spot(0) } else { spot(stop - 1) };
    let hop = Vec2::Y * 26.0 * (walked * std::f32::consts::PI).sin();
    ui.painter.sprite(
        if walked < 1.0 { "hero.small.jump" } else { "hero.small.idle" },
        (seconds * 5.0) as u32,
        from.as_vec2().lerp(spot(stop).as_vec2(), walked) - hop,
    );
    let source = Source::Order(order(level));
    maker.prepare(&source);
    ui.begin(top + 160, 220);
    if ui.button(&format!("Play {}", Journey::name(level))) {
        commands.queue(move |world: &mut World| request(world, source, Purpose::Journey(level)));
    }
    rows::difficulty(&mut ui, &mut profile, &[Journey::mode(level)]);
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

/// An island in the level's own theme, with the way to it.
fn draw_stop(painter: &mut Painter, order: &Order, number: u32, current: u32, at: IVec2, before: Option<IVec2>) {
    let theme = match order {
        Order::Platformer(request) => request.chosen_theme().name(),
        Order::Dungeon(request) => request.chosen_theme().name(),
    };
    painter.on(Layer::Menu);
    for dot in before.into_iter().flat_map(|before| (4..9).map(move |step| before + (at - before) * step / 12)) {
        painter.rect(dot.x - 2, dot.y + 6, 4, 4, INK);
        painter.rect(dot.x - 1, dot.y + 7, 2, 2, if number <= current { GOLD } else { CLOUD });
    }
    painter.picture(&format!("{theme}.ground"), 0, at - IVec2::X * 24);
    match order {
        Order::Platformer(_) => _ = painter.sprite(&format!("{theme}.prop"), number, (at - IVec2::X * 12).as_vec2()),
        Order::Dungeon(_) => _ = painter.sprite("door", 2, (at + IVec2::Y * 34).as_vec2()),
    }
    if number < current {
        painter.sprite("checkpoint.on", 0, (at + IVec2::X * 14).as_vec2());
    }
    let label = format!("{} {theme}{}", Journey::name(number), if number < current { " ✓" } else { "" });
    let half = upbeat_pixels::font::width(&label) / 2 + 3;
    painter.rect(at.x - half, at.y + 50, 2 * half + 1, 12, INK);
    painter.text(&label, at.x, at.y + 52, Align::Centre, if number == current { GOLD } else { WHITE });
}
