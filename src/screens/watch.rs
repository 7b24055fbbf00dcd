//! "Watch it evolve": the best level of each generation, its rhythm groups, and the fitness curve.
//! Evolution is over in a blink, so it is recorded and then shown at a pace that can be followed.

use bevy::prelude::*;
use upbeat_dungeon::{Category, Outline};
use upbeat_levels::{Draft, Glimpse, Made, Mode, Order};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Level, Tile};

use super::show;
use crate::background::Job;
use crate::generation::{Ready, Source, fresh_seed};
use crate::session::{self, Purpose};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::{Align, Chart, Layer, Painter, Ui};

/// Seconds that a whole run is shown in.
const SHOWING: f32 = 8.0;

#[derive(Resource)]
struct Showing {
    /// A place in the list of every mode's methods.
    choice: usize,
    order: Order,
    job: Job<(Made, Vec<Glimpse>)>,
    seconds: f32,
}

pub fn plugin(app: &mut App) {
    app.add_systems(
        OnEnter(Screen::Watch),
        (session::end, |profile: Res<Profile>, mut commands: Commands| {
            commands.insert_resource(Showing::new(0, &profile))
        }),
    )
    .add_systems(OnExit(Screen::Watch), |mut commands: Commands| commands.remove_resource::<Showing>());
    show(app, Screen::Watch, watch);
}

/// The generators whose evolution has something to show.
const CHOICES: [(Mode, &str); 5] = [
    (Mode::Platformer, "adventure"),
    (Mode::Platformer, "rhythm"),
    (Mode::Dungeon, "quest"),
    (Mode::Dungeon, "mission"),
    (Mode::Dungeon, "rooms"),
];

impl Showing {
    fn new(choice: usize, profile: &Profile) -> Self {
        let (mode, method) = CHOICES[choice];
        let method = mode.methods().iter().position(|&name| name == method).unwrap_or_default();
        let order = Order::new(mode, fresh_seed(), profile.m(mode)).by_method(method);
        let wanted = order.clone();
        Self {
            choice,
            order,
            job: Job::start(move |progress| wanted.make_watched(progress).map_err(|error| error.to_string())),
            seconds: 0.0,
        }
    }
}

fn watch(
    mut ui: Ui,
    mut showing: ResMut<Showing>,
    profile: Res<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (corner, Showing { choice, order, job, seconds }) =
        (IVec2::new(ui.painter.size.x / 2 - 190, ui.centred(234)), &mut *showing);
    let (mode, method) = CHOICES[*choice];
    ui.dim(1.0);
    let finished = job.peek().and_then(|result| result.as_ref().ok());
    match finished.filter(|(_, glimpses)| !glimpses.is_empty()) {
        Some((_, glimpses)) => {
            *seconds += ui.time.delta_secs();
            draw_run(
                &mut ui.painter,
                corner,
                &glimpses[..1 + ((*seconds / SHOWING).min(1.0).powf(1.5) * (glimpses.len() - 1) as f32) as usize],
                glimpses,
            );
        }
        None => ui.line("Evolving", corner.y + 70, CLOUD),
    }
    ui.begin(corner.y + 182, 260);
    if let (true, Some((made, _))) = (ui.button("Play the result"), finished) {
        let (ready, source) = (Ready::Generated(made.clone()), Source::Order(order.clone()));
        commands.queue(|world: &mut World| session::begin(world, ready, source, Purpose::Free));
        screen.set(Screen::Playing);
    }
    let row = ui.choice("Evolve another", &format!("{mode}, {method}"));
    if row.pressed || row.step != 0 {
        *showing = Showing::new((*choice as i32 + row.step).rem_euclid(CHOICES.len() as i32) as usize, &profile);
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

fn draw_run(painter: &mut Painter, corner: IVec2, so_far: &[Glimpse], all: &[Glimpse]) {
    let (now, IVec2 { x, y }) = (&so_far[so_far.len() - 1], corner);
    painter.on(Layer::Menu).text(
        &format!("Generation {} of {}", so_far.len(), all.len()),
        x + 2,
        y + 2,
        Align::Left,
        WHITE,
    );
    painter.text(
        &now.fitness.map_or("Not yet playable".to_owned(), |fitness| format!("Fitness {fitness:.2}")),
        x + 378,
        y + 2,
        Align::Right,
        GOLD,
    );
    match &now.draft {
        Draft::Platformer(level) => draw_level(painter, corner + IVec2::new(2, 16), level, now),
        Draft::Dungeon(outline) => draw_outline(painter, IRect::new(x, y + 16, x + 380, y + 122), outline),
    }
    painter.text(
        &format!("{} rhythm groups, aiming at M {}", now.pacing.groups.len(), now.pacing.m),
        x + 2,
        y + 127,
        Align::Left,
        MIST,
    );
    Chart::new(IRect::new(x + 2, y + 140, x + 230, y + 174), &now.pacing).curve(painter, &now.pacing, PINK, Some(PLUM));
    painter.text("Fitness by generation", x + 246, y + 127, Align::Left, MIST);
    let (least, most) = all
        .iter()
        .filter_map(|glimpse| glimpse.fitness)
        .fold((f64::MAX, f64::MIN), |(least, most), fitness| (least.min(fitness), most.max(fitness)));
    for across in 0..132 {
        if let Some(fitness) = so_far.get(across * all.len() / 132).and_then(|glimpse| glimpse.fitness) {
            let height = 3 + (31.0 * (fitness - least) / (most - least).max(1e-9)) as i32;
            painter.rect(x + 246 + across as i32, y + 174 - height, 1, height, UMBER);
            painter.rect(x + 246 + across as i32, y + 174 - height, 1, 1, GOLD);
        }
    }
    painter.rect(x + 246, y + 174, 132, 1, SLATE);
}

/// In two strips, three pixels to a tile. A tall level is squeezed to fit.
fn draw_level(painter: &mut Painter, corner: IVec2, level: &Level, glimpse: &Glimpse) {
    let place = |x: i32, y: i32| corner + IVec2::new(x % 125 * 3, x / 125 * 54 + y * 45 / (level.height() - 1));
    let row = (48 + level.height() - 1) / level.height();
    for x in 0..level.width().min(250) {
        let in_a_group =
            glimpse.pacing.groups.iter().any(|group| (group.first - 1.0..=group.last + 1.0).contains(&x.into()));
        painter.rect(place(x, 0).x, place(x, 0).y, 3, 48, if in_a_group { PLUM } else { NAVY });
        for (y, &tile) in (0..).zip(level.column(x)).filter(|(_, tile)| **tile != Tile::Air && !tile.is_hidden()) {
            let (fill, size) = match tile {
                Tile::Ground => (if level.tile(x, y - 1) == Tile::Ground { UMBER } else { GREEN }, IVec2::splat(3)),
                Tile::Ledge => (GREEN, IVec2::new(3, 2)),
                Tile::Stem => (DUSK, IVec2::splat(3)),
                Tile::Coin => (LEMON, IVec2::new(1, 2)),
                Tile::PlantPipe | Tile::Cannon => (ORANGE, IVec2::splat(3)),
                Tile::Pipe | Tile::PrizeCoin | Tile::PrizePower => (GOLD, IVec2::splat(3)),
                _ => (MIST, IVec2::splat(3)),
            };
            painter.rect(place(x, y).x, place(x, y).y, size.x, size.y.min(row), fill);
        }
    }
    for device in level.devices_in(0..250) {
        let (colour, mut floors) = (by_symbol(device.facts().colour).unwrap_or(WHITE), device.outline());
        floors.extend(floors.is_empty().then_some((device.at(), device.at())));
        for at in
            floors.into_iter().flat_map(|(first, last)| (first.x..=last.x.min(249)).map(move |x| place(x, first.y)))
        {
            painter.rect(at.x, at.y, 3, 2, colour);
        }
    }
    for at in level.enemies_in(0..250).iter().map(|enemy| place(enemy.at.x, enemy.at.y)) {
        painter.rect(at.x, at.y, 3, 3, WHITE);
        painter.rect(at.x + 1, at.y + 1, 1, 1, RED);
    }
}

fn draw_outline(painter: &mut Painter, area: IRect, outline: &Outline) {
    let vector = |cell: upbeat_dungeon::Cell| IVec2::new(cell.x, cell.y);
    let bounds = outline
        .rooms
        .iter()
        .map(|room| IRect::from_corners(vector(room.origin), vector(room.origin + room.size())))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default();
    let scale = (area.size().as_vec2() / bounds.size().as_vec2()).min_element().min(1.6);
    let place = |tile: IVec2| area.center() + ((tile - bounds.center()).as_vec2() * scale).round().as_ivec2();
    for room in &outline.rooms {
        let (near, far) = (place(vector(room.origin)) + 1, place(vector(room.origin + room.size())) - 1);
        let (fill, icon) = match room.purpose.category() {
            Category::Neutral => (SLATE, "icon.flag"),
            Category::Reward => (CLAY, "icon.coin"),
            Category::Fight => (WINE, "icon.skull"),
            Category::Puzzle => (TEAL, "icon.key"),
        };
        painter.rect(near.x, near.y, far.x - near.x, far.y - near.y, fill);
        if room.purpose != upbeat_dungeon::Node::Empty && far.y - near.y >= 7 {
            painter.picture(icon, 0, (near + far) / 2 - 4);
        }
    }
    for at in outline
        .doors
        .iter()
        .flat_map(|door| door.ends)
        .map(|(room, cell)| place(vector(outline.rooms[room].origin + cell)))
    {
        painter.rect(at.x - 1, at.y - 1, 3, 3, CLOUD);
    }
}
