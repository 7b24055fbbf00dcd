//! Tells the coach of each tick and each death, and swaps or asks at a respawn.

use bevy::prelude::*;
use upbeat_coach::{Failure, Position};

use super::offers::OFFER_SECONDS;
use super::{Adaptation, Pending, accept};
use crate::session::{Assessment, Outcome, Session, Swap};
use crate::states::Screen;
use crate::store::{Policy, Profile, Settings};
use crate::{dungeon, platformer};

/// The play of whichever mode is under way.
#[derive(Clone, Copy)]
enum Play<'a> {
    Platformer(&'a platformer::Play),
    Dungeon(&'a dungeon::Play),
}

impl Play<'_> {
    fn position(self) -> Position {
        match self {
            Self::Platformer(play) => Position::in_level(&play.stage, &play.route, &play.state),
            Self::Dungeon(play) => Position::in_dungeon(&play.state),
        }
    }

    fn failure(self) -> Failure {
        match self {
            Self::Platformer(play) => Failure::in_level(&play.stage, &play.route, &play.state),
            Self::Dungeon(play) => Failure::in_dungeon(&play.dungeon, &play.state),
        }
    }

    /// Whether to give up now is to have failed: in a fall, or in a fight.
    fn is_going_badly(self) -> bool {
        self.position().fight.is_some() || matches!(self, Self::Platformer(play) if play.state.is_over_a_pit())
    }
}

pub fn watch(
    mut outcomes: MessageReader<Outcome>,
    mut adaptation: ResMut<Adaptation>,
    (session, mut assessment): (Res<Session>, ResMut<Assessment>),
    (settings, mut profile): (Res<Settings>, ResMut<Profile>),
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let Some(play) = side.as_deref().map(Play::Platformer).or(above.as_deref().map(Play::Dungeon)) else { return };
    let (adaptation, mut has_failed, mut respawned) = (&mut *adaptation, false, false);
    for &outcome in outcomes.read() {
        match outcome {
            Outcome::Played { trying, .. } => {
                if adaptation.coach.tick(play.position(), trying) {
                    adaptation.coach.stalled(&play.failure());
                    has_failed = true;
                }
            }
            Outcome::Died { is_by_choice: true } if !play.is_going_badly() => adaptation.coach.went_back(),
            Outcome::Died { .. } => {
                adaptation.coach.died(&play.failure());
                adaptation.ghost.is_hushed = false;
                (adaptation.quiet_for, has_failed) = (adaptation.quiet_for.saturating_sub(1), true);
            }
            Outcome::Respawned => (respawned, adaptation.offering_for) = (true, OFFER_SECONDS),
            // What has beaten the player and then been beaten is new to them no more.
            Outcome::Won => profile.met.extend(adaptation.coach.kinds_faced().map(str::to_owned)),
            Outcome::Cheered | Outcome::Stalled => {}
        }
    }
    assessment.has_struggled = adaptation.coach.has_struggled();
    assessment.deaths_adjustment = adaptation.coach.adjustment();
    // What the player has since got past needs no help.
    let is_outdated = |pending: &Pending| pending.request.failures != adaptation.coach.failures();
    if settings.easing != Policy::Off && (has_failed || adaptation.pending.as_ref().is_some_and(is_outdated)) {
        adaptation.prepare(profile.m(session.document.mode()));
    }
    if !respawned || adaptation.offer().is_none() {
        return;
    }
    if adaptation.swaps_now(settings.easing) {
        commands.queue(|world: &mut World| accept(world, Swap::Respawning));
    } else if settings.easing == Policy::Ask && !adaptation.is_declined() && adaptation.removal().is_none() {
        adaptation.announce();
        screen.set(Screen::Offer);
    }
}
