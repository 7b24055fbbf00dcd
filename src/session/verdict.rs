//! What a death or a win does: to the session, to the estimate of skill, and to which level is made next.

use bevy::prelude::*;
use upbeat_levels::{Campaign, Estimate, Mode, Performance, Place, Stop};

use super::{Outcome, Purpose, Session, end, journey_level};
use crate::generation::{LevelMaker, Source};
use crate::states::Screen;
use crate::store::Profile;
use crate::terminal::complain;

impl Session {
    /// What winning now would make of the estimate of skill. Only a new level, made at that estimate, says anything.
    fn verdict(&self, profile: &Profile) -> Option<Estimate> {
        let estimate = profile.estimate(self.document.mode());
        let is_made_at_it = match (self.purpose, self.source.order(), &profile.journey) {
            // The estimate is that of the journey in the slot, which another game may have replaced.
            (Purpose::Journey(stop, m, id), _, Some(journey)) => {
                journey.id() == id
                    && stop.tests_skill()
                    && !journey.is_won(stop)
                    && m == Campaign::m_at(stop, estimate.m)
            }
            (Purpose::Free, Some(order), _) => order.m() == estimate.m,
            _ => false,
        };
        let performance = Performance {
            deaths: self.all_deaths() as f64 + self.deaths_adjustment,
            usual_deaths: self.first_pacing.usual_deaths(self.document.mode()),
            has_struggled: self.has_struggled || self.is_aided,
        };
        (is_made_at_it && !self.is_won && !profile.locked).then(|| estimate.after(performance))
    }

    /// The level that is likely to follow this one, if a win now is the last word on the player's skill.
    fn likely_next(&self, profile: &Profile) -> Option<Source> {
        let learned = |mode: Mode| self.verdict(profile).filter(|_| mode == self.document.mode());
        let m = |mode: Mode| learned(mode).map_or(profile.m(mode), |estimate| estimate.m);
        match (self.purpose, self.source.order(), self.journey(profile)) {
            (Purpose::Journey(stop, ..), _, Some(journey)) => {
                let place = Place::ROUTE.iter().find(|place| place.follows().contains(&stop.place));
                let next = place
                    .map_or(Stop::new(stop.world.saturating_add(1), Place::First), |&it| Stop::new(stop.world, it));
                Some(journey_level(journey, next, journey.m_for(next, m(next.place.mode()))).0)
            }
            (Purpose::Backdrop, Some(order), _) => self.next(order.m()),
            _ => self.next(m(self.document.mode())),
        }
    }
}

pub fn judge(
    mut outcomes: MessageReader<Outcome>,
    mut session: ResMut<Session>,
    mut profile: ResMut<Profile>,
    (shown, mut screen): (Res<State<Screen>>, ResMut<NextState<Screen>>),
    mut commands: Commands,
) {
    for &outcome in outcomes.read() {
        match (outcome, session.purpose) {
            (Outcome::Played { .. } | Outcome::Respawned, _) => {}
            (Outcome::Died { .. }, _) => {
                let along = session.along;
                session.deaths.push(along);
            }
            (Outcome::Won, _) => {
                let mode = session.document.mode();
                if let Some(estimate) = session.verdict(&profile) {
                    session.shift = Some((profile.m(mode), estimate.m));
                    profile.learn(mode, estimate);
                }
                session.is_won = true;
            }
            (_, Purpose::Backdrop) => commands.queue(end),
            (_, Purpose::Watching) => screen.set(Screen::Guest),
            (Outcome::Cheered, Purpose::Autoplay) => _ = commands.write_message(AppExit::Success),
            (Outcome::Stalled, Purpose::Autoplay) => {
                complain("the proof did not win");
                commands.write_message(AppExit::from_code(1));
            }
            (Outcome::Cheered, Purpose::Trial(_)) => screen.set(Screen::Editor),
            (Outcome::Cheered, _) if **shown == Screen::Playing => screen.set(Screen::Result),
            (Outcome::Cheered | Outcome::Stalled, _) => {}
        }
    }
}

/// The next level evolves while this one is played.
pub fn prepare_next(session: Res<Session>, profile: Res<Profile>, mut maker: ResMut<LevelMaker>) {
    if let Some(next) = session.likely_next(&profile) {
        maker.prepare(&next);
    }
}
