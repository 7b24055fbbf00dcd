//! The life cycle of play, which is the same in both modes: spawning, ticks, a death and the next try, a win, and a
//! ghost's demonstration.

use std::vec::IntoIter;

use bevy::ecs::component::Mutable;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_evolve::Status;

use super::{Ended, GoingBack, HeroStatus, Outcome, Purpose, Session, Spawn, Swap, Swapped, clear};

/// Ticks from a win to the result.
const CHEER_TICKS: u32 = 70;

/// What the life cycle needs of one mode's play.
pub trait ModePlay: Resource<Mutability = Mutable> + Sized {
    type Input: Copy + Send + Sync;
    /// Ticks from a death to the next try.
    const DEATH_TICKS: u32;

    /// The session's level at its start, if that is of this mode.
    fn at_start(world: &mut World) -> Option<Self>;

    /// Puts this in the world, with the entities that show it.
    fn spawn(self, world: &mut World);

    /// Puts the session's level in the world, in place of this other version of it.
    fn carry_on(self, world: &mut World, swap: Swap);

    fn life(&mut self) -> &mut Life<Self::Input>;

    fn status(&self) -> Status;

    fn hero_status(&self) -> HeroStatus;

    /// Plays one tick. Returns an [`Outcome::Played`].
    fn advance(&mut self, input: Self::Input) -> Outcome;

    fn give_up_life(&mut self);

    /// Goes back to the checkpoint, or to the last safe room.
    fn respawn(&mut self, purpose: Purpose);
}

/// The part of a mode's play that its rules know nothing of.
pub struct Life<Input> {
    /// What is left of the proof or the saved run, if that is what plays.
    script: Option<IntoIter<Input>>,
    /// Ticks since the hero died or won.
    pub over_for: u32,
    /// Whether the player has asked to give this life up.
    pub is_going_back: bool,
    /// Whether a ghost has the hero's place.
    pub is_demonstration: bool,
}

/// It is in the world while a ghost has the hero's place. Nothing that the ghost does counts.
#[derive(Resource)]
pub struct Demonstrating;

/// The player's own play, which waits while a ghost shows the way.
#[derive(Resource)]
struct Interrupted<P: ModePlay>(P);

#[derive(SystemParam)]
pub struct LifeCycle<'w> {
    pub session: ResMut<'w, Session>,
    hero: ResMut<'w, HeroStatus>,
    outcomes: MessageWriter<'w, Outcome>,
}

pub fn plugin<P: ModePlay>(app: &mut App) {
    app.add_observer(|_: On<Spawn>, mut commands: Commands| {
        commands.queue(|world: &mut World| P::at_start(world).into_iter().for_each(|play| play.spawn(world)));
    })
    .add_observer(|swapped: On<Swapped>, mut commands: Commands| {
        let swap = swapped.0;
        commands.queue(move |world: &mut World| {
            world.remove_resource::<P>().into_iter().for_each(|play| play.carry_on(world, swap));
        });
    })
    .add_observer(|_: On<GoingBack>, mut play: If<ResMut<P>>| play.life().is_going_back = true)
    .add_observer(|_: On<Ended>, mut commands: Commands| {
        commands.remove_resource::<P>();
        commands.remove_resource::<Interrupted<P>>();
    });
}

impl<Input> Life<Input> {
    pub fn new(script: Option<Vec<Input>>) -> Self {
        Self { script: script.map(Vec::into_iter), over_for: 0, is_going_back: false, is_demonstration: false }
    }

    pub fn is_scripted(&self) -> bool {
        self.script.is_some()
    }
}

impl LifeCycle<'_> {
    /// One tick of the player's own play. `own` is what their buttons say.
    pub fn tick<P: ModePlay>(&mut self, play: &mut P, own: P::Input) {
        if play.status() == Status::Playing {
            self.live(play, own);
        } else {
            self.wait(play);
        }
        *self.hero = play.hero_status();
    }

    fn live<P: ModePlay>(&mut self, play: &mut P, own: P::Input) {
        let is_by_choice = std::mem::take(&mut play.life().is_going_back);
        if is_by_choice {
            play.give_up_life();
        } else if let Some(input) = play.life().script.as_mut().map_or(Some(own), Iterator::next) {
            self.outcomes.write(play.advance(input));
            self.session.run.ticks = self.session.run.ticks.saturating_add(1);
        } else {
            self.outcomes.write(Outcome::Stalled);
        }
        match play.status() {
            Status::Playing => {}
            Status::Dead => _ = self.outcomes.write(Outcome::Died { is_by_choice }),
            Status::Won => _ = self.outcomes.write(Outcome::Won),
        }
    }

    fn wait<P: ModePlay>(&mut self, play: &mut P) {
        let (status, life) = (play.status(), play.life());
        (life.over_for, life.is_going_back) = (life.over_for + 1, false);
        if status == Status::Won && life.over_for == CHEER_TICKS {
            self.outcomes.write(Outcome::Cheered);
        } else if status == Status::Dead && life.over_for == P::DEATH_TICKS {
            life.over_for = 0;
            play.respawn(self.session.purpose);
            self.outcomes.write(Outcome::Respawned);
        }
    }

    /// One tick of a ghost's demonstration.
    pub fn demonstration_tick<P: ModePlay>(&mut self, play: &mut P) {
        match play.life().script.as_mut().and_then(Iterator::next) {
            Some(input) => _ = play.advance(input),
            None => _ = self.outcomes.write(Outcome::Stalled),
        }
    }
}

/// A condition for systems that must not mistake a ghost's demonstration for the player's own play.
pub fn is_demonstrating(demonstrating: Option<Res<Demonstrating>>) -> bool {
    demonstrating.is_some()
}

/// Sets the player's own play aside, and puts a ghost's in its place.
pub fn demonstrate<P: ModePlay>(world: &mut World, mut ghost: P) {
    let Some(own) = world.remove_resource::<P>() else { return };
    world.insert_resource(Interrupted(own));
    world.insert_resource(Demonstrating);
    clear(world);
    ghost.life().is_demonstration = true;
    ghost.spawn(world);
}

/// Gives the player's own play back, as it was.
pub fn end_demonstration<P: ModePlay>(world: &mut World) {
    let Some(Interrupted(own)) = world.remove_resource::<Interrupted<P>>() else { return };
    world.remove_resource::<Demonstrating>();
    clear(world);
    own.spawn(world);
}
