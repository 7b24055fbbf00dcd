//! In the platformer: when each prompt could be followed, and what shows that it has been.

use bevy::prelude::*;
use upbeat_platformer::{Actor, Cell, Device, Event, Form, PIXEL, Role, Species, Stance, Status, TILE};

use super::lessons::{PromptChance, Topic};
use super::{is_for_a_player, moves};
use crate::platformer::Play;
use crate::session::life_cycle::ModePlay;
use crate::session::{Begun, Session};
use crate::states::Tick;
use crate::store::{Lesson, Profile, Settings};

/// Columns ahead of the hero from which a prompt is due: a device's, an enemy's, and that for a low gap.
const DEVICE_AHEAD: i32 = 6;
const ENEMY_AHEAD: i32 = 8;
const GAP_AHEAD: i32 = 4;
/// A slide is taken to go so many tiles.
const SLIDE_LENGTH: i32 = 14;
/// Rows above or below the hero beyond which an enemy is not yet its concern.
const ENEMY_ROWS: i32 = 6;
/// How far below its last floor the hero is falling, rather than ending a jump.
const PLUNGE: i32 = 2 * TILE + 8 * PIXEL;

/// What the hero has been through in this life.
#[derive(Resource, Default)]
pub struct Trail {
    /// How far down it last stood, or was held up by a device.
    floor: i32,
    /// The furthest place that it has got to in any life, and the ticks since it did, or made a move.
    furthest: (i32, u32),
    /// What it has set about and not yet come through.
    ventures: Vec<(Topic, Manoeuvre)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Manoeuvre {
    /// To get by an enemy, by its id, going this way.
    Leap(u32, i32),
    /// To get beyond a column, going this way.
    Crossing(i32, i32),
    /// To get off a device, by its cell, on to something else.
    Ride(Cell),
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Trail>()
        .add_observer(|_: On<Begun>, mut trail: ResMut<Trail>| *trail = default())
        .add_systems(FixedUpdate, watch.in_set(Tick::Judge).run_if(resource_exists::<Play>.and_then(is_for_a_player)));
}

/// The most pressing first. There is none for a hero who is dead, or is falling.
pub fn chances(play: &Play, session: &Session, trail: &Trail, settings: &Settings) -> Vec<PromptChance<Cell>> {
    let hero = play.state.hero;
    if play.state.status != Status::Playing || (!hero.has_a_footing() && hero.body.y > trail.floor + PLUNGE) {
        return Vec::new();
    }
    let (here, level) = (hero.body.feet().cell(), play.stage.level());
    let far = here.x + way(play) * DEVICE_AHEAD;
    let is_in_sight = |device: &&Device| {
        !play.state.is_gone(device) && !play.veil.hides(device.at()) && is_on_this_storey(play, device)
    };
    let devices = level.devices_near(here.x.min(far)..=here.x.max(far)).filter(is_in_sight);
    let devices = devices.map(|device| {
        let floors = device.outline().into_iter();
        let cells = floors.flat_map(|(first, last)| (first.x..=last.x).map(move |x| Cell::new(x, first.y)));
        PromptChance::new(device.facts()).about(cells)
    });
    // Only the nearest is spoken of, or the hero might be told to land on spikes.
    let enemy = next_enemy(play).filter(|_| hero.stance == Stance::OnFoot);
    let enemy = enemy.map(|actor| if is_spiked(actor) { Lesson::Spikes } else { Lesson::Stomp });
    let gap = low_gap(play);
    let has_warmed_up = session.pacing.groups.first().is_none_or(|group| play.hero_status().along > group.last);
    let controls = [
        Some(PromptChance::new(Lesson::Walk)),
        gap.map(|gap| PromptChance::new(Lesson::Duck).about([gap, Cell::new(gap.x, gap.y - 1)])),
    ];
    let less_pressing = [
        (hero.form == Form::Fire).then(|| PromptChance::new(Lesson::Throw)),
        (has_warmed_up && !settings.always_run).then(|| PromptChance::new(Lesson::Run).due(hero.grounded)),
        (has_warmed_up && settings.beat_marks).then(|| moves::groove().due(hero.grounded)),
    ];
    (devices.chain(enemy.map(PromptChance::new)).chain(controls.into_iter().flatten()))
        .chain(moves::needed(play, trail.furthest.1 > moves::HELD_UP, is_a_slide_unsafe(play)))
        .chain((hero.stance == Stance::OnFoot).then(|| PromptChance::new(Lesson::Jump)))
        .chain(moves::in_hand(play))
        .chain(less_pressing.into_iter().flatten())
        .collect()
}

fn is_on_this_storey(play: &Play, device: &Device) -> bool {
    let rows = (device.at().y - play.state.hero.body.feet().cell().y).abs();
    !play.stage.level().rules.touch_goal || rows < ENEMY_ROWS
}

/// Whether something lies ahead that would hurt a hero who slid into it.
fn is_a_slide_unsafe(play: &Play) -> bool {
    let here = play.state.hero.body.feet().cell();
    let mut near = play.stage.level().devices_near(here.x - SLIDE_LENGTH..=here.x + SLIDE_LENGTH);
    let is_a_danger = |device: &Device| !play.state.is_gone(device) && device.danger_zone().is_some();
    near.any(|device| is_a_danger(device) && (device.at().y - here.y).abs() <= SLIDE_LENGTH)
        || next_enemy(play).is_some_and(is_spiked)
}

/// 1 for rightwards, and -1 for leftwards.
fn way(play: &Play) -> i32 {
    if play.onward() < 0 { -1 } else { 1 }
}

fn next_enemy(play: &Play) -> Option<&Actor> {
    let (hero, way) = (play.state.hero.body, way(play));
    let is_ahead = |actor: &&Actor| {
        (0..ENEMY_AHEAD * TILE).contains(&(way * (actor.body.x - hero.x)))
            && (actor.body.y - hero.y).abs() < ENEMY_ROWS * TILE
            && !play.veil.hides(actor.body.feet().cell())
    };
    let foes = play.state.actors().iter().filter(|actor| matches!(actor.role, Role::Foe(_)));
    foes.filter(is_ahead).min_by_key(|actor| way * actor.body.x)
}

fn is_spiked(actor: &Actor) -> bool {
    matches!(actor.role, Role::Foe(foe) if foe.species == Species::Spiked)
}

/// The mouth of a way, along the floor that the hero stands on, that it is too tall for.
fn low_gap(play: &Play) -> Option<Cell> {
    let hero = play.state.hero;
    let (here, way) = (hero.body.feet().cell(), if hero.faces_left { -1 } else { 1 });
    let tile = |x: i32, down: i32| play.stage.tile(&play.state, x, here.y + down);
    let columns = (1..=GAP_AHEAD).map(|step| here.x + way * step);
    let mouth =
        columns.take_while(|&x| !tile(x, 0).is_solid() && tile(x, 1).is_floor()).find(|&x| tile(x, -1).is_solid());
    mouth.filter(|_| hero.grounded && hero.form != Form::Small).map(|x| Cell::new(x, here.y))
}

fn watch(play: Res<Play>, mut trail: ResMut<Trail>, mut profile: ResMut<Profile>) {
    let (hero, events) = (play.state.hero, play.events());
    let (furthest, ticks) = trail.furthest;
    let is_getting_on = play.place() > furthest || events.iter().any(|event| matches!(event, Event::Moved(_)));
    trail.furthest = (furthest.max(play.place()), if is_getting_on { 0 } else { ticks + 1 });
    if hero.has_a_footing() || hero.uses_a_device() || play.state.tick <= 1 {
        trail.floor = hero.body.y;
    }
    if play.state.status == Status::Dead || events.contains(&Event::Hurt) {
        return trail.ventures.clear();
    }
    for venture in ventures(&play) {
        if !venture.0.is_learned(&profile) && !trail.ventures.contains(&venture) {
            trail.ventures.push(venture);
        }
    }
    let come_through = trail.ventures.extract_if(.., |(_, venture)| venture.is_over(&play)).map(|(topic, _)| topic);
    come_through.chain(deeds(&play)).chain(moves::deeds(&play)).for_each(|topic| topic.learn(&mut profile));
}

/// What is done in a single tick.
fn deeds(play: &Play) -> impl Iterator<Item = Topic> {
    let (hero, events) = (play.state.hero, play.events());
    let has_stomped = events.iter().any(|event| matches!(event, Event::Stomped(_)));
    let lessons = [
        (Lesson::Walk, play.input.left != play.input.right),
        (Lesson::Jump, events.contains(&Event::Jumped)),
        (Lesson::Stomp, has_stomped),
        (Lesson::Throw, events.contains(&Event::Threw)),
        (Lesson::Run, play.input.run && hero.is_running()),
        (Lesson::Duck, play.input.down && hero.ducking && hero.form != Form::Small),
    ];
    let ended = events.iter().filter_map(|event| match *event {
        Event::Device { at, vanished, has_warped, .. } if vanished.is_some() || has_warped => Some(at),
        _ => None,
    });
    let devices = ended.filter_map(|at| play.stage.level().device(at)).map(|it| it.facts().into());
    lessons.into_iter().filter(|deed| deed.1).map(|deed| deed.0.into()).chain(devices)
}

/// What the hero is setting about in this tick.
fn ventures(play: &Play) -> impl Iterator<Item = (Topic, Manoeuvre)> {
    let (hero, level) = (play.state.hero, play.stage.level());
    let (here, way) = (hero.body.feet().cell().x, way(play));
    let far_side = move |device: &Device| if way > 0 { *device.columns().end() } else { *device.columns().start() };
    // One that is still safe from the last blow shows nothing by walking through.
    let is_exposed = hero.safety == 0;
    let leap = next_enemy(play).filter(|actor| is_exposed && is_spiked(actor));
    let is_a_danger = move |device: &&Device| is_exposed && (device.danger_zone().is_some() || device.is_a_pit());
    let dangers = level.devices_near(here..=here).filter(is_a_danger).filter(|device| is_on_this_storey(play, device));
    let throwers = play.events().iter().filter_map(|event| match *event {
        Event::Device { at, has_thrown: true, .. } => Some(at),
        _ => None,
    });
    let rides = throwers.chain(hero.aboard()).filter_map(|at| level.device(at));
    (leap.map(|actor| (Lesson::Spikes.into(), Manoeuvre::Leap(actor.id, way))).into_iter())
        .chain(dangers.map(move |device| (device.facts().into(), Manoeuvre::Crossing(far_side(device), way))))
        .chain(rides.filter(|it| !it.outline().is_empty()).map(|it| (it.facts().into(), Manoeuvre::Ride(it.at()))))
}

impl Manoeuvre {
    fn is_over(self, play: &Play) -> bool {
        let hero = play.state.hero;
        let is_behind = |actor: &Actor, way: i32| way * (hero.body.x - actor.body.x) > TILE;
        hero.grounded
            && match self {
                Self::Leap(id, way) => play.state.actors().iter().any(|actor| actor.id == id && is_behind(actor, way)),
                Self::Crossing(column, way) => way * (hero.body.feet().cell().x - column) > 0,
                Self::Ride(at) => hero.aboard() != Some(at) && is_clear_of(play, at),
            }
    }
}

/// Whether the hero is anywhere but back on the near side of a device.
fn is_clear_of(play: &Play, at: Cell) -> bool {
    let here = play.state.hero.body.feet().cell();
    play.stage.level().device(at).is_some_and(|device| here.x >= *device.columns().start() || here.y < at.y - 1)
}
