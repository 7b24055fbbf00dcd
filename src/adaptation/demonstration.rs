//! The solver's ghost, which shows a player the way through the spot where they keep failing.

use bevy::prelude::*;
use upbeat_work::{DemonstrateRoom, DemonstrateSpot};

use super::Adaptation;
use crate::background::Job;
use crate::loose::{self, Pickups};
use crate::notices::Notices;
use crate::session::life_cycle::{ModePlay, demonstrate, end_demonstration};
use crate::session::{HeroStatus, Session};
use crate::states::Screen;
use crate::{dungeon, platformer};

/// Until the ghost's line has been in view for this many seconds, it comes again at each respawn.
pub const READING: f32 = 2.5;

#[derive(Default)]
pub struct Ghost {
    is_wanted: bool,
    search: Option<Search>,
    /// Whether there is no call to mention it before the next failure: it has been watched, or its obstacle has gone.
    pub is_hushed: bool,
    /// Seconds for which it has been mentioned in this level.
    pub mentioned_for: f32,
}

/// The state that the player would come back in, and the search for the way on from there.
enum Search {
    Platformer(upbeat_platformer::State, Job<upbeat_platformer::Proof>),
    Dungeon(upbeat_dungeon::State, Job<upbeat_dungeon::Proof>),
}

/// The player's own coins that were still on their way. Those that the ghost touches are nobody's.
#[derive(Resource)]
struct OwnPickups(Pickups);

/// Whether the player's own play was left in a moment of danger, and so must not go on without warning.
#[derive(Resource)]
pub struct LeftInDanger(pub bool);

impl Ghost {
    pub fn level_changed(&mut self, has_lost_the_obstacle: bool) {
        (self.search, self.is_hushed) = (None, has_lost_the_obstacle);
    }
}

/// Whether there is a spot to show. A player who is lost in a dungeon gets a hint instead.
pub fn can_ask_for_ghost(adaptation: &Adaptation, above: Option<&dungeon::Play>) -> bool {
    let is_dangerous = |play: &dungeon::Play, place: usize| {
        let room = &play.dungeon.rooms()[place];
        room.is_perilous() || (room.has_fight() && !play.state.has_solved(place))
    };
    adaptation.coach.hard_spot().is_some_and(|spot| above.is_none_or(|play| is_dangerous(play, *spot.places.start())))
}

pub fn ask_for_ghost(adaptation: &mut Adaptation) {
    adaptation.ghost.is_wanted = true;
}

/// Searches for the ghost's way once it is wanted, and shows it when that is found.
pub fn begin(
    mut adaptation: ResMut<Adaptation>,
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    (session, mut notices): (Res<Session>, ResMut<Notices>),
    mut commands: Commands,
) {
    let Adaptation { ghost, coach, .. } = &mut *adaptation;
    let Some(spot) = coach.hard_spot().filter(|_| ghost.is_wanted && !session.run.is_won) else {
        (ghost.is_wanted, ghost.search) = (false, None);
        return;
    };
    let found = match (&mut ghost.search, side, above) {
        (Some(Search::Platformer(from, job)), Some(own), _) => job.take().map(|found| {
            let ghost = platformer::Play::new(own.stage.clone(), from.clone(), Some(found?.inputs().collect()));
            commands.queue(|world: &mut World| show(world, ghost));
            Ok(())
        }),
        (Some(Search::Dungeon(from, job)), _, Some(own)) => job.take().map(|found| {
            let ghost = dungeon::Play::new(own.dungeon.clone(), from.clone(), Some(found?.inputs().collect()));
            commands.queue(|world: &mut World| show(world, ghost));
            Ok(())
        }),
        (search, Some(play), _) => {
            let (from, column) = (play.stage.respawn(&play.state), spot.beyond.unwrap_or(*spot.places.end()));
            let job = Job::compute(DemonstrateSpot(play.stage.level().clone(), from.clone(), column));
            *search = Some(Search::Platformer(from, job));
            None
        }
        (search, _, Some(play)) => {
            let from = play.dungeon.respawn(&play.state);
            let job = Job::compute(DemonstrateRoom(play.dungeon.clone(), from.clone(), *spot.places.start()));
            *search = Some(Search::Dungeon(from, job));
            None
        }
        (_, None, None) => None,
    };
    let Some(outcome): Option<Result<(), String>> = found else { return };
    *ghost = Ghost { is_hushed: true, mentioned_for: ghost.mentioned_for.max(READING), ..default() };
    if let Err(error) = outcome {
        notices.tell(error);
    }
}

fn show(world: &mut World, ghost: impl ModePlay) {
    let is_in_an_arena = world.get_resource::<platformer::Play>().is_some_and(|it| it.stage.arena(&it.state).is_some());
    let is_in_a_fight =
        is_in_an_arena || world.get_resource::<dungeon::Play>().is_some_and(dungeon::Play::is_dangerous);
    let is_in_the_air = matches!(world.resource::<HeroStatus>().pose, "jump" | "fall");
    world.insert_resource(LeftInDanger(is_in_a_fight || is_in_the_air));
    loose::gather(world);
    let own = std::mem::take(&mut *world.resource_mut::<Pickups>());
    world.insert_resource(OwnPickups(own));
    demonstrate(world, ghost);
    world.resource_mut::<NextState<Screen>>().set(Screen::Demonstration);
}

pub fn end(world: &mut World) {
    end_demonstration::<platformer::Play>(world);
    end_demonstration::<dungeon::Play>(world);
    if let Some(OwnPickups(own)) = world.remove_resource() {
        world.insert_resource(own);
    }
}
