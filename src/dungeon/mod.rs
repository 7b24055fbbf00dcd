//! The dungeon in the game: feeds the rules their input, and shows their state. It holds no rule of its own.

mod action;
mod caption;
mod darkness;
mod devices;
mod fixtures;
mod footing;
mod gear;
mod hero;
mod hint;
mod hud;
mod map;
mod monsters;
mod reactions;
mod things;
mod tiles;
mod view;
mod wares;

use bevy::prelude::*;
pub use hud::PANEL;
pub use map::draw_large as draw_map;
pub use things::loot_sprite;
pub use tiles::{Look, look as tile_look, pictures as tile_pictures};
use upbeat_dungeon::{Cell, Dungeon, Event, Hint, Input, Point, Room, State, Status, Survey, step};
use upbeat_levels::Proven;
use upbeat_runs::Ghost;
#[cfg(test)]
pub use {
    devices::Device, devices::Thrown, hero::Hero, monsters::Bolt, monsters::Enemy, things::Block, things::Pillar,
    things::Thing,
};

use crate::bindings::Action;
use crate::input::Controls;
use crate::loose::{self, Pickups};
use crate::session::life_cycle::{self, Life, LifeCycle, ModePlay};
use crate::session::{self, HeroStatus, Outcome, Purpose, Session, Swap};
use crate::states::{Frame, TICKS_A_SECOND, Tick};
use crate::theme::Picture;

/// Ticks that the view takes from one room to the next, while the rules wait.
const SLIDE_TICKS: u32 = 20;
/// The side of a cell, in pixels.
const CELL: f32 = 16.0;
/// Pixels that the hero is seen to walk while the view slides.
const WALK_IN: f32 = 40.0;
/// From the middle of a body to where its feet are drawn.
const FEET: Vec2 = Vec2::new(0.0, 6.0);

/// The dungeon in play.
#[derive(Resource)]
pub struct Play {
    pub dungeon: Dungeon,
    pub state: State,
    /// The next move to point out, to a player who is stuck.
    pub hint: Option<Hint>,
    /// How often a device or a tool has been heard, for whoever must know that something may have changed.
    pub doings: u32,
    /// The state a tick ago, to draw in between.
    before: State,
    /// The rooms that a player must pass, in order.
    route: Vec<usize>,
    life: Life<Input>,
    slide: Option<Slide>,
    browsing: wares::Browsing,
    /// Whether the tool's button was down a tick ago.
    holds_tool: bool,
    /// What the rules were last given.
    pub input: Input,
    /// This tick's events.
    events: Vec<Event>,
}

/// The state in which the next dungeon begins, if that is not its first: an earlier visit's, or a designer's trial's.
#[derive(Resource)]
pub struct Resumed(pub State);

/// The view's move from one room to the next.
struct Slide {
    /// The last state in the room that was left.
    left: State,
    door: usize,
    ticks: u32,
}

pub fn plugin(app: &mut App) {
    let playing = || resource_exists::<Play>;
    let entities = (
        (fixtures::show, devices::show, things::show_pillars, things::show_blocks, things::show_things),
        (monsters::show_enemies, monsters::show_bolts, devices::show_thrown, hero::show, hero::show_rival),
    );
    let draw = (view::aim, entities, darkness::draw, view::light, hint::draw, caption::draw, hud::draw).chain();
    app.add_plugins((tiles::plugin, life_cycle::plugin::<Play>))
        .add_systems(
            FixedUpdate,
            (
                tick.run_if(not(session::is_demonstrating)),
                demonstration_tick.run_if(session::is_demonstrating),
                reactions::react,
                (count_winnings.run_if(has_just_won), gear::announce).chain().run_if(not(session::is_demonstrating)),
                tiles::lay,
            )
                .chain()
                .in_set(Tick::Step)
                .run_if(playing()),
        )
        .add_systems(Update, draw.in_set(Frame::Level).run_if(playing()));
}

impl ModePlay for Play {
    type Input = Input;
    const DEATH_TICKS: u32 = 55;

    /// A generated dungeon comes only with its proof. Somebody's own is theirs to play even if it cannot be won.
    fn at_start(world: &mut World) -> Option<Self> {
        let (resumed, session) = (world.remove_resource::<Resumed>(), world.resource::<Session>());
        let (dungeon, proof) = match &session.proven {
            Some(Proven::Dungeon(proven)) => (proven.dungeon().clone(), Some(proven.proof())),
            _ => (session.document.dungeon()?.clone(), None),
        };
        let proof = proof.filter(|_| session.purpose.plays_itself()).map(|proof| proof.inputs().collect());
        let state = resumed.map_or_else(|| session.run.kit.enter(&dungeon), |Resumed(state)| state);
        Some(Self::new(dungeon, state, session.script().map(Ghost::dungeon_inputs).or(proof)))
    }

    fn spawn(self, world: &mut World) {
        // A room that the view was sliding from is not laid again.
        world.insert_resource(Self { slide: None, ..self });
        tiles::spawn(world);
    }

    /// In place, the new version must be one that [lets the hero stay](Play::can_stay_in).
    fn carry_on(mut self, world: &mut World, swap: Swap) {
        let Some(dungeon) = world.resource::<Session>().document.dungeon().cloned() else { return };
        let state = dungeon.adopt(&self.dungeon, &self.state);
        if swap == Swap::InPlace {
            self.slide.iter_mut().for_each(|slide| slide.left = dungeon.adopt(&self.dungeon, &slide.left));
            return world.insert_resource(Self { dungeon, state, ..self });
        }
        loose::gather(world);
        session::clear(world);
        let state = dungeon.respawn(&state);
        Self::new(dungeon, state, None).spawn(world);
    }

    fn life(&mut self) -> &mut Life<Input> {
        &mut self.life
    }

    fn status(&self) -> Status {
        self.state.status
    }

    fn hero_status(&self) -> HeroStatus {
        let at = (self.pixels(self.state.hero.at) + FEET).as_ivec2();
        HeroStatus { at, along: self.place(), pose: hero::pose(&self.state) }
    }

    fn advance(&mut self, input: Input) -> Outcome {
        (self.input, self.events) = (input, step(&self.dungeon, &mut self.state, input));
        let sounds = self.events.iter().filter(|event| matches!(event, Event::Sounded(..)));
        self.doings = self.doings.wrapping_add(sounds.count() as u32);
        for event in &self.events {
            if let &Event::Entered(door) = event {
                (self.slide, self.hint) = (Some(Slide { left: self.before.clone(), door, ticks: 0 }), None);
            }
        }
        // In a room that has just been entered there is nothing to draw in between.
        if self.state.clock == 0 {
            self.before.clone_from(&self.state);
        }
        Outcome::Played { place: self.state.room, trying: input != Input::default() }
    }

    fn give_up_life(&mut self) {
        self.state.status = Status::Dead;
        self.events.push(Event::Died);
    }

    fn respawn(&mut self, _: Purpose) {
        self.state = self.dungeon.respawn(&self.state);
        self.before.clone_from(&self.state);
    }
}

fn tick(mut play: ResMut<Play>, mut cycle: LifeCycle, mut controls: ResMut<Controls>, mut pickups: ResMut<Pickups>) {
    let (play, held) = (&mut *play, controls.take_tick());
    if play.begin_tick() {
        return;
    }
    let wants_tool = held(Action::Tool);
    let [left, right, up, down, strike, dodge, card] =
        [Action::Left, Action::Right, Action::Up, Action::Down, Action::Jump, Action::Run, Action::Card].map(held);
    // A press is one use, so that the other buttons work while this one is held.
    let tool = wants_tool && !play.holds_tool && play.state.tool().is_some();
    play.holds_tool = wants_tool;
    let own = Input { left, right, up, down, strike, dodge, card, tool, pickups: pickups.due() };
    if play.state.status == Status::Playing && !play.life.is_going_back {
        if !play.life.is_scripted() && play.browsing.holds_up(&play.dungeon, &play.state, own, play.hint.is_some()) {
            return;
        }
        cycle.session.run.loot = cycle.session.run.loot.saturating_add(pickups.take().into());
    }
    cycle.tick(play, own);
}

fn demonstration_tick(mut play: ResMut<Play>, mut cycle: LifeCycle) {
    if !play.begin_tick() {
        cycle.demonstration_tick(&mut *play);
    }
}

fn has_just_won(play: Option<Res<Play>>, session: Option<Res<Session>>) -> bool {
    play.zip(session).is_some_and(|(play, session)| play.state.status == Status::Won && !session.run.is_won)
}

/// The rules count nothing after a win, so the coins that are still on their way to the hero are added here.
fn count_winnings(world: &mut World) {
    let coins = loose::uncounted_coins(world);
    let play = world.resource_mut::<Play>().into_inner();
    play.state.gold = play.state.gold.saturating_add(coins);
    let left = play.dungeon.gold_left(&play.state);
    let secrets = (play.dungeon.secrets_found(&play.state), play.dungeon.secrets());
    let session = world.resource_mut::<Session>().into_inner();
    session.run.loot = session.run.loot.saturating_add(coins);
    (session.run.all_loot, session.run.notes) = (session.run.loot.saturating_add(left), secrets);
}

/// A room's place on the plan, in pixels.
fn bounds(room: &Room) -> IRect {
    let corner = IVec2::new(room.origin.x, room.origin.y) * 16;
    IRect::from_corners(corner, corner + IVec2::new(room.size().x, room.size().y) * 16)
}

/// The middle of one of a room's cells, on the plan.
fn middle(room: &Room, cell: Cell) -> Vec2 {
    bounds(room).min.as_vec2() + Vec2::from(Point::middle_of(cell).pixels())
}

/// The middle of a cell's bottom edge, on the plan.
fn foot(room: &Room, cell: Cell) -> Vec2 {
    middle(room, cell) + Vec2::Y * 8.0
}

/// The ticks that animations go by, which go on while the rules wait.
fn clock(time: &Time) -> u32 {
    (time.elapsed_secs() * TICKS_A_SECOND as f32) as u32
}

/// The shadow of someone who stands at `feet`.
fn shadow(feet: Vec2) -> Picture {
    Picture::new("shadow", 0, feet + Vec2::Y * 2.0).opacity(0.35)
}

impl Play {
    /// With a script, that plays and the player does not.
    pub fn new(dungeon: Dungeon, state: State, script: Option<Vec<Input>>) -> Self {
        Self {
            route: Survey::new(&dungeon).route().to_vec(),
            dungeon,
            before: state.clone(),
            state,
            hint: None,
            doings: 0,
            life: Life::new(script),
            slide: None,
            browsing: default(),
            holds_tool: false,
            input: Input::default(),
            events: Vec::new(),
        }
    }

    /// Says whether the view slides in this tick.
    fn begin_tick(&mut self) -> bool {
        self.before.clone_from(&self.state);
        self.events.clear();
        let Some(slide) = &mut self.slide else { return false };
        slide.ticks += 1;
        self.slide.take_if(|slide| slide.ticks == SLIDE_TICKS);
        true
    }

    /// Whether anything in the room can hurt.
    pub fn is_dangerous(&self) -> bool {
        !self.state.monsters().is_empty() || self.room().is_perilous()
    }

    /// Whether another version could be swapped in round the hero: no fight under way changes, and no trap or device
    /// is underfoot.
    pub fn can_stay_in(&self, other: &Dungeon) -> bool {
        let room = &other.rooms()[self.state.room];
        let here = self.state.hero.at.cell();
        let is_in_a_device_s_way =
            room.devices.iter().any(|device| device.is_trap() && device.cells().any(|cell| cell == here));
        let is_out_of_harm =
            self.state.monsters().is_empty() && room.spikes(here, 0).is_none() && !is_in_a_device_s_way;
        self.state.status == Status::Playing && (room == self.room() || is_out_of_harm)
    }

    fn room(&self) -> &Room {
        &self.dungeon.rooms()[self.state.room]
    }

    /// A place in the hero's room, on the plan.
    fn pixels(&self, point: Point) -> Vec2 {
        bounds(self.room()).min.as_vec2() + Vec2::from(point.pixels())
    }

    /// Where something that moved in the last tick is drawn, part of the way through the next.
    fn between(&self, before: Point, now: Point, fixed: &Time<Fixed>) -> Vec2 {
        self.pixels(before).lerp(self.pixels(now), fixed.overstep_fraction())
    }

    /// Where the middle of the hero is drawn, on the plan.
    fn drawn_hero(&self, fixed: &Time<Fixed>) -> Vec2 {
        let hero = &self.state.hero;
        let still_to_walk = WALK_IN * (1.0 - self.slid(fixed.overstep_fraction()));
        self.between(self.before.hero.at, hero.at, fixed) - hero::heading(hero.facing) * still_to_walk
    }

    /// How far along the route the hero's room is; for a room off it, the last of its rooms that has been seen.
    fn place(&self) -> f64 {
        let seen = || self.route.iter().take_while(|&&room| self.state.has_visited(room)).count().saturating_sub(1);
        self.route.iter().position(|&room| room == self.state.room).unwrap_or_else(seen) as f64
    }

    /// How far the view has slid to the hero's room, eased, from 0 to 1.
    fn slid(&self, share: f32) -> f32 {
        self.slide.as_ref().map_or(1.0, |slide| {
            EaseFunction::SmoothStep.sample_clamped((slide.ticks as f32 + share) / SLIDE_TICKS as f32)
        })
    }

    /// The room that the view is sliding from, as it was left, unless the way was by stairs.
    fn left(&self) -> Option<&State> {
        self.slide.as_ref().filter(|slide| !self.dungeon.is_stairs(slide.door)).map(|slide| &slide.left)
    }

    /// Each room that is in view, with the state to draw it by. The hero's is last.
    fn in_view(&self) -> impl Iterator<Item = (&Room, &State)> {
        self.left().into_iter().chain([&self.state]).map(|state| (&self.dungeon.rooms()[state.room], state))
    }
}
