//! The journey's map, which the hero walks.

mod camp;
mod captions;
mod layout;
mod scenery;
mod touch;
mod walk;

use bevy::prelude::*;
use upbeat_campaign::Place;

use self::captions::{BAR, CARD, Keys};
use self::layout::{CELL, SIZE, Spot, WAYS};
use self::scenery::Scene;
use self::walk::Walk;
use super::{backup, show, story};
use crate::bindings::Action;
use crate::generation::LevelMaker;
use crate::notices::Notices;
use crate::page::Page;
use crate::progress::Onward;
use crate::screens::summaries::SET_ASIDE;
use crate::session::{self, journey_level, request};
use crate::states::{Frame, Screen};
use crate::store::{Journey, JourneyId, Profile, Settings};
use crate::theme::{Painter, Ui};

/// A slow frame does not make the hero jump further than these seconds of walking.
const LONGEST_FRAME: f32 = 0.05;

/// The journey whose map the hero is on, or in one of whose levels.
#[derive(Resource)]
struct JourneyOnMap(JourneyId);

pub fn plugin(app: &mut App) {
    let is_behind = [Screen::Journey, Screen::Camp, Screen::Shop, Screen::Collection];
    let is_seen = move |screen: Res<State<Screen>>| is_behind.contains(screen.get());
    let is_of_the_journey = move |screen: Res<State<Screen>>| {
        is_behind.contains(screen.get()) || matches!(screen.get(), Screen::Story | Screen::Ending | Screen::Backup)
    };
    app.add_plugins(camp::plugin)
        .add_systems(OnEnter(Screen::Journey), (session::end, set_down))
        .add_systems(OnEnter(Screen::Title), leave_the_map)
        .add_systems(OnEnter(Screen::Slots), leave_the_map)
        .add_systems(Update, notice_a_change.in_set(Frame::Work).run_if(is_of_the_journey))
        .add_systems(Update, paint.in_set(Frame::Level).run_if(is_seen));
    show(app, Screen::Journey, (wander, choose).chain());
}

/// Puts the hero where the journey was left, unless it is on the map already.
fn set_down(walk: Option<Res<Walk>>, profile: Res<Profile>, mut commands: Commands) {
    if let (None, Some(journey)) = (walk, &profile.journey) {
        let stop = journey.position();
        commands.insert_resource(Walk::new(stop.world, Spot::Level(stop.place)));
        commands.insert_resource(JourneyOnMap(journey.id()));
    }
}

/// Forgets where the hero was walking, since the next map may be of another journey.
pub fn leave_the_map(world: &mut World) {
    world.remove_resource::<Walk>();
    world.remove_resource::<Onward>();
    world.remove_resource::<JourneyOnMap>();
}

/// Another running game may have erased the journey, or put another in its slot.
fn notice_a_change(world: &mut World) {
    let (Some(JourneyOnMap(id)), profile) = (world.get_resource(), world.resource::<Profile>()) else { return };
    if profile.journey.as_ref().is_none_or(|journey| journey.id() != *id) {
        let words = format!("Another game has set this journey aside. It is whole, under \"{}\".", SET_ASIDE);
        world.resource_mut::<Notices>().replace(words);
        leave_the_map(world);
        world.resource_mut::<NextState<Screen>>().set(Screen::Slots);
    }
}

fn scene<'a>(walk: &'a Walk, journey: &'a Journey, painter: &Painter, seconds: f32) -> Scene<'a> {
    let corner = (painter.size - SIZE * CELL + IVec2::Y * (BAR - CARD)) / 2;
    Scene { walk, journey, corner, seconds }
}

fn paint(walk: If<Res<Walk>>, profile: Res<Profile>, time: Res<Time<Real>>, mut painter: ResMut<Painter>) {
    if let Some(journey) = &profile.journey {
        scene(&walk, journey, &painter, time.elapsed_secs()).paint(&mut painter);
    }
}

/// The screen that must come before the map: a scene of the story, or the offer of a backup.
fn due(journey: &Journey, page: Option<&Page>) -> Option<Screen> {
    story::due(journey).or(backup::is_due(journey, page).then_some(Screen::Backup))
}

/// Moves the hero, after any other screen that is due.
fn wander(
    mut ui: Ui,
    (walk, onward): (Option<ResMut<Walk>>, Option<Res<Onward>>),
    (mut profile, page): (ResMut<Profile>, Option<Res<Page>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (Some(mut walk), Some(journey)) = (walk, &mut profile.journey) else { return screen.set(Screen::Slots) };
    if let Some(next) = due(journey, page.as_deref()) {
        ui.dim(1.0);
        return screen.set(next);
    }
    if let Some(onward) = onward {
        if walk.stop() == Some(onward.0) {
            walk.go_on_from(onward.0.place, journey);
            ui.focus.cue = Some("map.open");
        }
        commands.remove_resource::<Onward>();
    }
    if walk.advance(ui.time.delta_secs().min(LONGEST_FRAME), journey) {
        ui.focus.cue = Some("map.step");
    }
    journey.at = walk.stop().or(journey.at);
    let steering = [Action::MenuUp, Action::MenuRight, Action::MenuDown, Action::MenuLeft];
    let way = steering.into_iter().zip(WAYS).find(|&(action, _)| ui.controls.repeated(action));
    match way.filter(|_| !walk.is_walking()).and_then(|(_, way)| walk.road_towards(way)) {
        Some(road) if walk.can_reach(road.to, journey) => walk.take(road),
        Some(_) => ui.focus.cue = Some("map.locked"),
        None => {}
    }
}

/// Says where the hero is, and goes in, or to the menu.
fn choose(
    mut ui: Ui,
    mut walk: If<ResMut<Walk>>,
    (profile, settings, page): (Res<Profile>, Res<Settings>, Option<Res<Page>>),
    (mut maker, mut notices): (ResMut<LevelMaker>, ResMut<Notices>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let Some(journey) = profile.journey.as_ref().filter(|journey| due(journey, page.as_deref()).is_none()) else {
        return;
    };
    let [enter, menu] =
        [Action::Confirm, Action::Back].map(|action| settings.bindings.name(action, ui.controls.device));
    captions::paint_bar(&mut ui.painter, &walk, journey);
    let keys = (!ui.is_touched()).then_some(Keys { enter, menu });
    captions::paint_card(&mut ui.painter, &walk, (journey, &profile), keys.as_ref());

    let click = ui.controls.pointer.filter(|_| ui.controls.clicked);
    let mut clicked_spot = click.and_then(|at| scene(&walk, journey, &ui.painter, 0.0).spot_at(at));
    let [clicks_enter, clicks_menu] = if ui.is_touched() {
        touch::rows(&mut ui, &walk, (journey, &profile), &mut clicked_spot)
    } else {
        captions::buttons(&ui.painter).map(|area| click.is_some_and(|at| area.contains(at)))
    };
    let enters = ui.controls.pressed(Action::Confirm) || clicks_enter || clicked_spot == Some(walk.spot);
    if clicked_spot.is_some_and(|spot| !walk.head_for(spot, journey)) {
        ui.focus.cue = Some("map.locked");
        notices.replace("The road there is not open yet.");
    }

    let level = walk
        .stop()
        .filter(|&stop| journey.is_open(stop))
        .map(|stop| journey_level(journey, stop, journey.m_for(stop, profile.m(stop.place.mode()))));
    if let Some((source, _)) = &level {
        maker.prepare(source);
    }
    let pauses = ui.controls.pressed(Action::Pause) && !ui.controls.steers_menu();
    if ui.controls.pressed(Action::Back) || pauses || clicks_menu {
        screen.set(Screen::Camp);
    } else if enters && !walk.is_walking() {
        ui.focus.cue = Some("menu.choose");
        match level {
            Some((source, purpose)) => commands.queue(move |world: &mut World| request(world, source, purpose)),
            None if walk.spot == Spot::Shop => screen.set(Screen::Shop),
            None => ui.focus.cue = Some("map.locked"),
        }
    }
}

/// The level in a world that a player who goes there would want: the next to win, or else its first.
fn arrival(world: u32, journey: &Journey) -> Walk {
    let frontier = journey.frontier();
    Walk::new(world, Spot::Level(if frontier.world == world { frontier.place } else { Place::First }))
}
