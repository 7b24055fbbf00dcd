//! The platformer in the game: feeds the rules their input, and shows their state. It holds no rule of its own.

mod action;
mod actors;
mod announcing;
mod backdrop;
mod buttons;
mod devices;
mod groove;
mod hero;
mod hud;
mod landmarks;
mod pits;
mod reactions;
mod scenery;
mod supports;
mod tiles;
mod tileset;
mod veil;
mod view;
mod weather;

pub use actors::role_sprite_view;
pub use backdrop::paint_for as paint_backdrop;
use bevy::prelude::*;
pub use devices::device_sprite_view;
pub use landmarks::{landmark_sprite_views, tile_sprite_view};
pub use tiles::{continued, draw_props};
pub use tileset::{Look, behind, front, pictures};
use upbeat_evolve::BeatWindow;
use upbeat_levels::Proven;
use upbeat_platformer::{Body, Cell, Event, Input, Point, Route, Stage, State, Status, step};
use upbeat_runs::Ghost;
pub use veil::Veil;
#[cfg(test)]
pub use {actors::Enemy, devices::Device, hero::Hero, hero::Rival};

use crate::input::Controls;
use crate::loose::{Pickups, Scatter};
use crate::session::life_cycle::{self, Life, LifeCycle, ModePlay};
use crate::session::{self, HeroStatus, Outcome, Purpose, Session, Swap};
use crate::states::{Frame, Tick};
use crate::store::Settings;

/// Pixels along the side of a tile.
const TILE: i32 = 16;
/// Rows drawn below the level, for a view taller than it.
const APRON: i32 = 2;
/// A life of no more ticks than these has not got anywhere yet.
const JUST_BACK: u32 = 30;
/// Ticks for which a ghost stands before its demonstration, so that the player finds it.
const READY_TICKS: u32 = 30;

/// The level in play.
#[derive(Resource)]
pub struct Play {
    pub stage: Stage,
    pub route: Route,
    /// Whether the hero only runs and jumps.
    pub is_classic: bool,
    pub state: State,
    pub grooving: groove::Grooving,
    pub veil: Veil,
    /// The cells of hidden rooms that came to light in this tick.
    unveiled: Vec<Cell>,
    up_key: buttons::UpKey,
    /// The state a tick ago, to draw in between.
    before: State,
    life: Life<Input>,
    /// The tick on which it last came out of a pipe; 0 if it has not in this life.
    arrived: u32,
    /// What the rules were last given.
    pub input: Input,
    /// This tick's events.
    events: Vec<Event>,
    /// The end of the life before this one.
    last_death: Option<State>,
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
        hero::show_mark,
        hero::show_rival,
    );
    app.add_plugins((announcing::plugin, tileset::plugin, life_cycle::plugin::<Play>))
        .add_systems(
            FixedUpdate,
            (
                tick.run_if(not(session::is_demonstrating)),
                demonstration_tick.run_if(session::is_demonstrating),
                reactions::react,
                groove::react,
                tiles::follow_play,
            )
                .chain()
                .in_set(Tick::Step)
                .run_if(playing()),
        )
        .add_systems(
            Update,
            (
                view::aim,
                backdrop::draw,
                groove::brighten,
                tiles::draw,
                veil::draw_clues,
                backdrop::draw_margins,
                entities,
                groove::draw_beat,
                hud::draw,
            )
                .chain()
                .in_set(Frame::Level)
                .run_if(playing()),
        );
}

impl ModePlay for Play {
    type Input = Input;
    const DEATH_TICKS: u32 = 45;

    /// A generated level comes only with its proof. Somebody's own is theirs to play even if it cannot be won.
    fn at_start(world: &mut World) -> Option<Self> {
        let session = world.resource::<Session>();
        let (stage, proof) = match &session.proven {
            Some(Proven::Platformer(proven)) => (proven.stage().clone(), Some(proven.proof())),
            _ => (Stage::new(session.document.platformer()?.clone()), None),
        };
        let proof = proof.filter(|_| session.purpose.plays_itself()).map(|proof| proof.inputs().collect());
        let state = in_form(&stage, session.run.kit.start(&stage), session.purpose);
        Some(Self::new(stage, state, session.script().map(Ghost::platformer_inputs).or(proof)))
    }

    fn spawn(self, world: &mut World) {
        world.insert_resource(self);
        world.insert_resource(view::View::default());
        world.insert_resource(hero::Stretch::default());
        world.insert_resource(weather::Darkness::default());
        tiles::spawn(world);
    }

    /// The hero stays where it stands if that is asked for and is safe, and otherwise goes to the last checkpoint.
    fn carry_on(self, world: &mut World, swap: Swap) {
        session::clear(world);
        let Some(level) = world.resource::<Session>().document.platformer() else { return };
        let stage = Stage::new(level.clone());
        let in_place = if swap == Swap::InPlace { stage.adopt(&self.stage, &self.state) } else { None };
        let unmoved_view = world.remove_resource::<view::View>().filter(|_| in_place.is_some());
        let just_died = self.last_death.as_ref().filter(|_| self.state.tick <= JUST_BACK);
        let state = in_place.unwrap_or_else(|| stage.respawn_from(&self.stage, just_died.unwrap_or(&self.state)));
        let mut next = Self::new(stage, state, None);
        next.veil.keep_found(&self.veil);
        if next.state.tick == self.state.tick {
            (next.grooving, next.input) = (self.grooving, self.input);
        }
        next.spawn(world);
        unmoved_view.into_iter().for_each(|view| world.insert_resource(view));
    }

    fn life(&mut self) -> &mut Life<Input> {
        &mut self.life
    }

    fn status(&self) -> Status {
        self.state.status
    }

    fn hero_status(&self) -> HeroStatus {
        let at = pixels(self.state.hero.body.feet()).as_ivec2();
        HeroStatus { at, along: self.place().into(), pose: hero::pose(&self.state) }
    }

    fn advance(&mut self, input: Input) -> Outcome {
        let inputs = [std::mem::replace(&mut self.input, input), input];
        self.events = step(&self.stage, &mut self.state, input);
        self.unveiled = self.veil.follow(self.stage.level(), &self.state, &self.events);
        let (tempo, place) = (self.stage.level().tempo, self.place());
        if !self.life.is_demonstration {
            self.grooving.follow(tempo, self.state.tick, inputs, &self.events, place);
        }
        if self.events.iter().any(|event| matches!(event, Event::Device { has_warped: true, .. })) {
            (self.before.hero, self.arrived) = (self.state.hero, self.state.tick);
        }
        Outcome::Played { place: place.max(0) as usize, trying: input.left || input.right || input.jump || input.up }
    }

    fn give_up_life(&mut self) {
        self.state.status = Status::Dead;
        self.events.push(Event::Died);
    }

    fn respawn(&mut self, purpose: Purpose) {
        let back = in_form(&self.stage, self.stage.respawn(&self.state), purpose);
        self.last_death = Some(std::mem::replace(&mut self.state, back));
        (self.before, self.arrived, self.grooving) = (self.state.clone(), 0, default());
    }
}

/// In a trial the hero leaves the start in the form that the designer chose.
fn in_form(stage: &Stage, state: State, purpose: Purpose) -> State {
    match purpose {
        Purpose::Trial(form) if !state.passed_checkpoint() => stage.start_at(stage.level().start, form),
        _ => state,
    }
}

fn pixels(point: Point) -> Vec2 {
    point.pixels().into()
}

pub fn foot_of(cell: Cell) -> Vec2 {
    pixels(Point::foot_of(cell))
}

fn tick(
    mut play: ResMut<Play>,
    mut cycle: LifeCycle,
    (mut controls, settings): (ResMut<Controls>, Res<Settings>),
    mut pickups: ResMut<Pickups>,
    mut scatter: Scatter,
) {
    let (play, held) = (&mut *play, controls.take_tick());
    let own = Input { pickups: pickups.take(), ..play.buttons(held, controls.device, &settings) };
    play.grooving.window = if settings.wide_beat { BeatWindow::Wide } else { BeatWindow::Usual };
    play.begin_tick();
    let was_dead = play.state.status == Status::Dead;
    cycle.tick(play, own);
    if was_dead && play.state.status == Status::Playing {
        scatter.sweep();
    }
    let (run, notes) = (&mut cycle.session.run, play.stage.level().notes());
    run.loot = play.state.coins;
    run.string = run.string.max(Some(play.grooving.groove.string()));
    run.notes = (notes.clone().filter(|note| play.state.is_gone(note)).count(), notes.count());
    if play.state.status == Status::Won && !run.is_won {
        run.took_a_second_exit = play.stage.is_in_a_second_exit(&play.state);
        // Coins behind a checkpoint come back after a death, and can be taken twice.
        run.all_loot = play.stage.coins().max(play.state.coins);
    }
}

fn demonstration_tick(mut play: ResMut<Play>, mut cycle: LifeCycle) {
    play.begin_tick();
    if play.state.tick == 0 && play.life.over_for < READY_TICKS {
        play.life.over_for += 1;
    } else {
        play.life.over_for = 0;
        cycle.demonstration_tick(&mut *play);
    }
}

impl Play {
    /// With a script, that plays and the player does not.
    pub fn new(stage: Stage, state: State, script: Option<Vec<Input>>) -> Self {
        let mut veil = Veil::new(stage.level());
        veil.follow(stage.level(), &state, &[]);
        Self {
            route: Route::of(stage.level()),
            is_classic: stage.level().is_classic(),
            grooving: default(),
            veil,
            unveiled: Vec::new(),
            up_key: default(),
            before: state.clone(),
            life: Life::new(script),
            arrived: 0,
            input: default(),
            events: Vec::new(),
            last_death: None,
            stage,
            state,
        }
    }

    fn begin_tick(&mut self) {
        self.before.clone_from(&self.state);
        self.events.clear();
        self.unveiled.clear();
    }

    /// How far along the route the hero is.
    pub fn place(&self) -> i32 {
        self.route.place_of_the_hero(&self.state)
    }

    /// The way that the route goes from here: 1 for rightwards, -1 for leftwards, and 0 for straight up or down.
    pub fn onward(&self) -> i32 {
        const AHEAD: i32 = 8;
        let place = self.place().min(self.route.length() - 1 - AHEAD);
        let across = self.route.cell(place + AHEAD).x - self.route.cell(place).x;
        if across.abs() > AHEAD / 4 { across.signum() } else { 0 }
    }

    /// The ticks that animations go by, which go on after a death or a win.
    fn clock(&self) -> u32 {
        self.state.tick + self.life.over_for
    }

    /// Where the hero's feet are drawn, part of the way through a tick.
    fn hero_at(&self, share: f32) -> Vec2 {
        let on_foot = || self.feet_of(self.before.hero.body).lerp(self.feet_of(self.state.hero.body), share);
        devices::rider_at(self, share).unwrap_or_else(on_foot)
    }

    /// Where a body's feet are drawn. On a slope that is a little lower than the rules have them.
    fn feet_of(&self, body: Body) -> Vec2 {
        pixels(Point { x: body.x, y: body.y + self.stage.sinking(body) })
    }
}
