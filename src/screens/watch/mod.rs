//! "Watch it evolve": the best level of each generation, and at last the finished one.
//! Evolution is over in a blink, so it is recorded and then shown at a pace that can be followed.

mod replay;

use bevy::prelude::*;
use upbeat_levels::{Mode, Order};
use upbeat_pixels::palette::*;
use upbeat_work::{Evolution, Watch};

use self::replay::Run;
use super::show;
use crate::background::Job;
use crate::generation::{Ready, Source};
use crate::seeds::fresh_seed;
use crate::session::{self, Purpose};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::Ui;

/// The height of all that the screen shows, and the width of its menu.
const HEIGHT: i32 = 230;
const MENU: i32 = 260;
/// The lines that a failure may take.
const MOST_LINES: usize = 8;

/// The generators whose evolution has something to show, and what a player is told of each.
const CHOICES: [(Mode, &str, &str); 6] = [
    (Mode::Platformer, "expedition", "Platformer"),
    (Mode::Dungeon, "quest", "Dungeon"),
    (Mode::Platformer, "adventure", "Adventure"),
    (Mode::Platformer, "rhythm", "Plain platformer"),
    (Mode::Dungeon, "mission", "Plain dungeon"),
    (Mode::Dungeon, "rooms", "Room by room"),
];

#[derive(Resource)]
struct Showing {
    /// A place in `CHOICES`.
    choice: usize,
    order: Order,
    job: Job<Evolution>,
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

impl Showing {
    fn new(choice: usize, profile: &Profile) -> Self {
        let (mode, method, _) = CHOICES[choice];
        let method = method.parse().unwrap_or(mode.featured_method());
        let order = Order::new(mode, fresh_seed(), profile.m(mode)).by_method(method);
        Self { choice, job: Job::compute(Watch(order.clone())), order, seconds: 0.0 }
    }
}

fn watch(
    mut ui: Ui,
    mut showing: ResMut<Showing>,
    profile: Res<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let Showing { choice, order, job, seconds } = &mut *showing;
    let corner = IVec2::new((ui.painter.size.x - replay::SIZE.x) / 2, ui.centred_with_menu(HEIGHT, replay::SIZE.y));
    let middle = corner.y + replay::SIZE.y / 2;
    ui.dim(1.0);
    match job.peek() {
        Some(Ok(run)) => {
            *seconds += ui.time.delta_secs();
            Run(run).draw(&mut ui.painter, corner, *seconds);
        }
        Some(Err(fault)) => _ = ui.paragraph(fault, middle, MOST_LINES, PINK),
        None => ui.line("Evolving a level: the most fun of each generation breed the next", middle, CLOUD),
    }
    ui.begin(corner.y + replay::SIZE.y, MENU);
    if let (true, Some(Ok(run))) = (ui.button("Play the result"), job.peek()) {
        let (ready, source) = (Ready::Generated(run.made.clone()), Source::Order(order.clone()));
        commands.queue(|world: &mut World| session::begin(world, ready, source, Purpose::Free));
        screen.set(Screen::Playing);
    }
    let row = ui.choice("Evolve another", CHOICES[*choice].2);
    if row.pressed || row.step != 0 {
        *showing = Showing::new((*choice as i32 + row.step).rem_euclid(CHOICES.len() as i32) as usize, &profile);
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Workshop);
    }
}
