//! The platformer in the game: feeds the rules their input, and shows their state. It holds no rule of its own.

mod action;
mod actors;
mod backdrop;
mod demonstration;
mod devices;
mod hero;
mod hud;
mod landmarks;
mod pits;
mod reactions;
mod tiles;
mod tileset;
mod view;

use bevy::prelude::*;
use upbeat_levels::{Content, Ghost, Proven};
use upbeat_platformer::{Cell, Event, Input, Point, Stage, State, Status, step};

use crate::bindings::{self, Action};
use crate::input::Controls;
use crate::loose::{Pickups, Scatter};
use crate::session::{self, Ended, GoingBack, Outcome, Purpose, Session, Spawn, Swap, Swapped};
use crate::states::{Frame, Tick};
use crate::store::Settings;

pub use actors::role_figure;
pub use backdrop::paint as paint_backdrop;
pub use demonstration::{demonstrate, end_demonstration};
pub use devices::device_figure;
pub use landmarks::landmark_figures;
pub use tiles::{continued, draw_props};
pub use tileset::{Look, behind, front, pictures};
#[cfg(test)]
pub use {actors::Enemy, devices::Device, hero::Hero, hero::Rival};

/// Ticks from a death to the next try.
const DEATH_TICKS: u32 = 45;
/// Ticks from the goal to the result.
const CHEER_TICKS: u32 = 70;
/// A life of no more ticks than these has not got anywhere yet.
const JUST_BACK: u32 = 30;

/// The level in play.
#[derive(Resource)]
pub struct Play {
    pub stage: Stage,
    pub state: State,
    /// The state a tick ago, to draw in between.
    before: State,
    /// What is left of the proof, if that is what plays.
    replay: Option<std::vec::IntoIter<Input>>,
    /// Ticks since the hero died or won.
    over_for: u32,
    /// The tick on which it last came out of a pipe; 0 if it has not in this life.
    arrived: u32,
    /// What the rules were last given.
    pub input: Input,
    /// This tick's events.
    events: Vec<Event>,
    /// The end of the life before this one.
    last_death: Option<State>,
    /// Whether the player has asked to go back to the checkpoint.
    is_going_back: bool,
    /// The player's own play, which waits while a ghost shows the way.
    interrupted: Option<Box<Play>>,
}

pub fn plugin(app: &mut App) {
    let playing = || resource_exists::<Play>;
    let entities = (
        tiles::show_hopping,
        landmarks::show,
        devices::show,
        actors::show_enemies,
        actors::show_shots,
        actors::show_power_ups,
        hero::show,
        hero::show_rival,
    );
    app.add_plugins(tileset::plugin)
        .add_observer(|_: On<Spawn>, mut commands: Commands| commands.queue(spawn))
        .add_observer(|swapped: On<Swapped>, mut commands: Commands| {
            let swap = swapped.0;
            commands.queue(move |world: &mut World| carry_on(world, swap));
        })
        .add_observer(|_: On<GoingBack>, mut play: If<ResMut<Play>>| play.is_going_back = true)
        .add_observer(|_: On<Ended>, mut commands: Commands| commands.remove_resource::<Play>())
        .add_systems(
            FixedUpdate,
            (
                tick.run_if(not(session::is_demonstrating)),
                demonstration::tick.run_if(session::is_demonstrating),
                reactions::react,
                tiles::follow_play,
            )
                .chain()
                .in_set(Tick::Step)
                .run_if(playing()),
        )
        .add_systems(
            Update,
            (view::aim, backdrop::draw, tiles::draw, backdrop::draw_margins, entities, hud::draw)
                .chain()
                .in_set(Frame::Level)
                .run_if(playing()),
        );
}

/// A generated level comes only with its proof. Somebody's own is theirs to play even if it cannot be won.
fn spawn(world: &mut World) {
    let session = world.resource::<Session>();
    let (stage, proof) = match (&session.proven, &session.document.content) {
        (Some(Proven::Platformer(proven)), _) => (proven.stage().clone(), Some(proven.proof())),
        (None, Content::Platformer { level, .. }) => (Stage::new(level.clone()), None),
        _ => return,
    };
    let proof = proof.filter(|_| session.purpose.plays_itself()).map(|proof| proof.inputs().collect());
    let replay = session.script().map(Ghost::platformer_inputs).or(proof);
    let state = in_form(&stage, session.kit.start(&stage), session.purpose);
    world.insert_resource(view::View::default());
    spawn_at(world, stage, state, replay);
}

fn spawn_at(world: &mut World, stage: Stage, state: State, replay: Option<Vec<Input>>) {
    world.insert_resource(Play {
        stage,
        before: state.clone(),
        state,
        replay: replay.map(Vec::into_iter),
        over_for: 0,
        arrived: 0,
        input: Input::default(),
        events: Vec::new(),
        last_death: None,
        is_going_back: false,
        interrupted: None,
    });
    world.insert_resource(hero::Stretch::default());
    tiles::spawn(world);
}

/// In a trial the hero leaves the start in the form that the designer chose.
fn in_form(stage: &Stage, state: State, purpose: Purpose) -> State {
    match purpose {
        Purpose::Trial(form) if !state.passed_checkpoint() => stage.start_at(stage.level().start, form),
        _ => state,
    }
}

/// Spawns the session's level in place of another version of it: where the hero stands if that is asked for and is
/// safe, and otherwise at the last checkpoint.
fn carry_on(world: &mut World, swap: Swap) {
    let Some(before) = world.remove_resource::<Play>() else { return };
    session::clear(world);
    let Content::Platformer { level, .. } = &world.resource::<Session>().document.content else { return };
    let stage = Stage::new(level.clone());
    let in_place = if swap == Swap::InPlace { stage.adopt(&before.stage, &before.state) } else { None };
    let state = in_place.unwrap_or_else(|| {
        world.insert_resource(view::View::default());
        let just_died = before.last_death.as_ref().filter(|_| before.state.tick <= JUST_BACK);
        stage.respawn_from(&before.stage, just_died.unwrap_or(&before.state))
    });
    spawn_at(world, stage, state, None);
}

fn pixels(point: Point) -> Vec2 {
    point.pixels().into()
}

pub fn foot_of(cell: Cell) -> Vec2 {
    pixels(Point::foot_of(cell))
}

fn tick(
    mut play: ResMut<Play>,
    mut session: ResMut<Session>,
    (mut controls, settings): (ResMut<Controls>, Res<Settings>),
    mut pickups: ResMut<Pickups>,
    mut outcomes: MessageWriter<Outcome>,
    mut scatter: Scatter,
) {
    let play = &mut *play;
    let (held, pickups) = (controls.take_tick(), pickups.take());
    play.begin_tick();
    let goes_back = std::mem::take(&mut play.is_going_back) && play.state.status == Status::Playing;
    if goes_back {
        play.state.status = Status::Dead;
        play.events.push(Event::Died);
    } else if play.state.status == Status::Playing {
        let input = match play.replay.as_mut().map(Iterator::next) {
            Some(Some(input)) => input,
            Some(None) => {
                outcomes.write(Outcome::Stalled);
                return;
            }
            None => Input {
                left: held(Action::Left),
                right: held(Action::Right),
                down: held(Action::Down),
                // A stick leans upwards too easily for that to be a jump.
                jump: held(Action::Jump) || (held(Action::Up) && controls.device == bindings::Device::Keyboard),
                run: held(Action::Run) != settings.always_run,
                fire: held(Action::Run),
                pickups,
            },
        };
        play.advance(input);
        session.ticks = session.ticks.saturating_add(1);
        outcomes.write(Outcome::Played { place: play.column(), trying: input.left || input.right || input.jump });
    } else {
        play.over_for += 1;
    }
    if play.events.contains(&Event::Died) {
        outcomes.write(Outcome::Died { is_by_choice: goes_back });
    }
    match (play.state.status, play.over_for) {
        (Status::Won, 0) => {
            // Coins behind a checkpoint come back after a death, and can be taken twice.
            session.all_loot = play.stage.coins().max(play.state.coins);
            outcomes.write(Outcome::Won);
        }
        (Status::Won, CHEER_TICKS) => _ = outcomes.write(Outcome::Cheered),
        (Status::Dead, DEATH_TICKS) => {
            let back = in_form(&play.stage, play.stage.respawn(&play.state), session.purpose);
            play.last_death = Some(std::mem::replace(&mut play.state, back));
            (play.before, play.over_for, play.arrived) = (play.state.clone(), 0, 0);
            scatter.sweep();
            outcomes.write(Outcome::Respawned);
        }
        _ => {}
    }
    (session.hero, session.loot) = (pixels(play.state.hero.body.feet()).as_ivec2(), play.state.coins);
    let notes = play.stage.level().notes();
    session.notes = (notes.clone().filter(|note| play.state.is_gone(note)).count(), notes.count());
    (session.pose, session.along) = (hero::pose(&play.state), play.column() as f64);
}

impl Play {
    fn begin_tick(&mut self) {
        self.before.clone_from(&self.state);
        self.events.clear();
    }

    fn advance(&mut self, input: Input) {
        (self.input, self.events) = (input, step(&self.stage, &mut self.state, input));
        if self.events.iter().any(|event| matches!(event, Event::Device { has_warped: true, .. })) {
            (self.before.hero, self.arrived) = (self.state.hero, self.state.tick);
        }
    }

    fn column(&self) -> usize {
        self.state.hero.body.feet().cell().x as usize
    }

    /// The ticks that animations go by, which go on after a death or a win.
    fn clock(&self) -> u32 {
        self.state.tick + self.over_for
    }

    /// Where the hero's feet are drawn, part of the way through a tick.
    fn hero_at(&self, share: f32) -> Vec2 {
        let on_foot = || pixels(self.before.hero.body.feet()).lerp(pixels(self.state.hero.body.feet()), share);
        devices::rider_at(self, share).unwrap_or_else(on_foot)
    }
}
