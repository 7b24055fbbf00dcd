//! What a death or a win does: to the session, to the estimate of skill, and to which level is made next.

use bevy::prelude::*;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_coach::{Estimate, Performance};
use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;

use super::{HeroStatus, Outcome, Purpose, Session, end, journey_level};
use crate::generation::{LevelMaker, Source};
use crate::states::Screen;
use crate::store::Profile;
use crate::terminal::complain;

/// What the level in play says of the player's skill, beyond its count of deaths.
#[derive(Resource, Default)]
pub struct Assessment {
    /// Whether the player has needed help in this level, given or not.
    pub has_struggled: bool,
    /// What is added to the count of deaths: see [`Coach::adjustment`](upbeat_coach::Coach::adjustment).
    pub deaths_adjustment: f64,
    /// What the win made of the player's difficulty: the M before it, and after.
    pub shift: Option<(Difficulty, Difficulty)>,
}

impl Session {
    /// What winning now would make of the estimate of skill. Only a new level, made at that estimate, says anything.
    fn estimate_after_a_win(&self, assessment: &Assessment, profile: &Profile) -> Option<Estimate> {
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
            deaths: self.run.all_deaths() as f64 + assessment.deaths_adjustment,
            usual_deaths: upbeat_coach::usual_deaths(&self.first_pacing, self.document.mode()),
            has_struggled: assessment.has_struggled || self.run.is_aided,
        };
        (is_made_at_it && !self.run.is_won && !profile.locked).then(|| estimate.after(performance))
    }

    /// The level that is likely to follow this one, if a win now is the last word on the player's skill.
    fn likely_next(&self, assessment: &Assessment, profile: &Profile) -> Option<Source> {
        let learned =
            |mode: Mode| self.estimate_after_a_win(assessment, profile).filter(|_| mode == self.document.mode());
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
    (mut session, mut assessment, hero): (ResMut<Session>, ResMut<Assessment>, Res<HeroStatus>),
    mut profile: ResMut<Profile>,
    (shown, mut screen): (Res<State<Screen>>, ResMut<NextState<Screen>>),
    mut commands: Commands,
) {
    for &outcome in outcomes.read() {
        match (outcome, session.purpose) {
            (Outcome::Played { .. } | Outcome::Respawned, _) => {}
            (Outcome::Died { .. }, _) => session.run.deaths.push(hero.along),
            (Outcome::Won, _) => {
                let mode = session.document.mode();
                if let Some(estimate) = session.estimate_after_a_win(&assessment, &profile) {
                    assessment.shift = Some((profile.m(mode), estimate.m));
                    profile.learn(mode, estimate);
                }
                session.run.is_won = true;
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
pub fn prepare_next(
    session: Res<Session>,
    assessment: Res<Assessment>,
    profile: Res<Profile>,
    mut maker: ResMut<LevelMaker>,
) {
    if let Some(next) = session.likely_next(&assessment, &profile) {
        maker.prepare(&next);
    }
}
