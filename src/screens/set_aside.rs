//! The journeys and half-done dungeons that have been erased, replaced or given up, to bring one back.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::placing::IncomingJourney;
use super::question::Question;
use super::rows::{self, Pages};
use super::summaries::{self, SET_ASIDE, WIDTH};
use super::{half_done_run, show};
use crate::notices::Notices;
use crate::session::{clock, journey_level, request};
use crate::states::Screen;
use crate::store::{Home, JourneyAside, Profile, Reason, RunAside};
use crate::theme::Ui;

const ROWS_A_PAGE: usize = 10;

#[derive(Resource)]
struct Listing {
    back_to: Screen,
    pages: Pages,
}

enum Entry<'a> {
    Journey(&'a JourneyAside),
    Run(&'a RunAside),
}

pub fn plugin(app: &mut App) {
    show(app, Screen::SetAside, menu);
}

/// The row that leads here, unless there is nothing to bring back.
pub fn row(ui: &mut Ui, count: usize, commands: &mut Commands) {
    if count == 0 {
        return;
    }
    if ui.row(SET_ASIDE, &count.to_string()).pressed {
        commands.queue(|world: &mut World| {
            let back_to = **world.resource::<State<Screen>>();
            world.insert_resource(Listing { back_to, pages: Pages::default() });
            world.resource_mut::<NextState<Screen>>().set(Screen::SetAside);
        });
    }
    ui.hint("What you have erased, replaced or started over");
}

fn menu(
    mut ui: Ui,
    (mut listing, profile): (ResMut<Listing>, Res<Profile>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let journeys = profile.journeys_aside().iter().filter(|_| listing.back_to == Screen::Slots).map(Entry::Journey);
    let entries: Vec<_> = journeys.chain(profile.runs_aside().iter().map(Entry::Run)).collect();
    let top = ui.centred(rows::list_height(entries.len().min(ROWS_A_PAGE) + 2));
    ui.dim(0.97);
    ui.heading(SET_ASIDE, top, WHITE);
    ui.begin(top + rows::UNDER_HEADING, WIDTH);
    for entry in &entries[listing.pages.shown(entries.len(), ROWS_A_PAGE)] {
        match entry {
            Entry::Journey(aside) => journey_row(&mut ui, aside, &mut commands),
            Entry::Run(aside) => run_row(&mut ui, aside, &profile, &mut commands),
        }
    }
    listing.pages.row(&mut ui);
    if ui.button("Back") | ui.end() {
        screen.set(listing.back_to);
    }
}

fn in_words(reason: Reason) -> &'static str {
    match reason {
        Reason::Erased => "Erased",
        Reason::Replaced => "Replaced",
        Reason::StartedOver => "Started over",
        Reason::Remade => "Remade",
        Reason::OtherGame => "Moved by another game",
        Reason::Backup => "From a backup",
    }
}

fn journey_row(ui: &mut Ui, JourneyAside { on, reason, journey }: &JourneyAside, commands: &mut Commands) {
    if ui.row("Journey", &summaries::summary(Some(journey))).pressed {
        let arrival = IncomingJourney::SetAside(journey.clone());
        commands.queue(|world: &mut World| arrival.offer(world));
    }
    ui.hint(&format!("{} on {on}  ·  {}", in_words(*reason), summaries::details(journey)));
}

fn run_row(ui: &mut Ui, aside: &RunAside, profile: &Profile, commands: &mut Commands) {
    let name = match aside.home {
        Home::Journey { id, stop, .. } => match profile.slot_of(id) {
            Some(slot) => format!("Dungeon {stop} of slot {slot}"),
            None => format!("Dungeon {stop} of a journey set aside"),
        },
        Home::List => half_done_run::name(&aside.run),
    };
    let is_chosen = ui.row(&name, &clock::rough(aside.run.ticks)).pressed;
    ui.hint(&format!("{} on {}  ·  {} gold found", in_words(aside.reason), aside.on, aside.run.gold_found));
    if !is_chosen {
        return;
    }
    let chosen = aside.clone();
    let deed = move |world: &mut World| bring_back(&chosen, world);
    match profile.saved_run(aside.home, aside.run.level) {
        Some(present) => {
            let time = clock::rough(present.ticks);
            let words = format!("That dungeon has a newer run, with {time} on the clock. The two will change places.");
            let heading = "Go back to this run?".to_owned();
            Question { heading, words, keep: "Keep the newer one", proceed: "Bring this one back" }.ask(commands, deed);
        }
        None => commands.queue(deed),
    }
}

/// And goes on with it, where that can be done at once.
fn bring_back(aside: &RunAside, world: &mut World) {
    let profile = world.resource_mut::<Profile>().into_inner();
    match profile.bring_back_run(aside) {
        Some((Home::List, run)) => half_done_run::go_on_with(&run, world),
        Some((Home::Journey { id, stop, m }, _)) if let Some(slot) = profile.slot_of(id) => {
            profile.use_slot(slot);
            if let Some((source, purpose)) = profile.journey.as_ref().map(|journey| journey_level(journey, stop, m)) {
                super::world::leave_the_map(world);
                request(world, source, purpose);
            }
        }
        Some(_) => world
            .resource_mut::<Notices>()
            .replace("The run is back in its journey, which is still set aside. To play on, bring the journey back, under Save slots."),
        None => {}
    }
}
