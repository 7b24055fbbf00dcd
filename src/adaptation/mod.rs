//! Eases the level in the background when the player struggles, and swaps it in where that cannot be felt.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, Plea};
use upbeat_levels::{Coach, Document, Eased, Easing, Proven};

use crate::generation::Job;
use crate::screens::Screen;
use crate::session::{self, Outcome, Session, Swap};
use crate::store::{Profile, Settings};
use crate::theme::Notices;
use crate::{Frame, Tick, dungeon};

/// After a player says no, this many more deaths pass before they are asked again.
const SNOOZE: usize = 3;

/// Whether levels ease.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Policy {
    #[default]
    Auto,
    Ask,
    Off,
}

/// The state of easing in the level being played.
#[derive(Resource)]
pub struct Adaptation {
    pub coach: Coach,
    easing: Easing,
    original: (Document, Option<Proven>),
    /// The easier version being made, or made and waiting.
    pending: Option<Pending>,
    /// For each column or room, whether it is eased now; empty while the original is played.
    pub changed: Vec<bool>,
    /// Nothing is swapped or offered until the player has died this many times.
    quiet_until: usize,
}

struct Pending {
    plea: Plea,
    /// The player's M when it was begun.
    chosen_m: Difficulty,
    job: Job<(Easing, Eased)>,
    announced: bool,
}

pub fn plugin(app: &mut App) {
    let adapting = || resource_exists::<Adaptation>;
    app.add_systems(FixedUpdate, watch.in_set(Tick::Judge).after(session::judge).run_if(adapting()))
        .add_systems(Update, drop_stale.in_set(Frame::Work).run_if(adapting()));
}

impl Adaptation {
    pub fn new(document: &Document, proven: Option<&Proven>) -> Self {
        let (coach, easing) = (Coach::new(document), Easing::new(document, proven));
        Self {
            coach,
            easing,
            original: (document.clone(), proven.cloned()),
            pending: None,
            changed: Vec::new(),
            quiet_until: 0,
        }
    }

    /// The easier version, if the player is struggling and it is ready.
    pub fn offer(&mut self) -> Option<&Eased> {
        let pending = self.pending.as_mut().filter(|_| self.coach.is_struggling())?;
        let (_, eased) = pending.job.peek()?.as_ref().ok()?;
        eased.is_new.then_some(eased)
    }

    /// Whether an easier version is in the making, or waiting.
    pub fn is_pending(&self) -> bool {
        self.pending.is_some()
    }

    /// The player would rather go on as they are.
    pub fn decline(&mut self, deaths: usize) {
        self.quiet_until = deaths + SNOOZE;
    }

    /// Starts at the first sign of a struggle, so that the result is waiting if it becomes one.
    fn prepare(&mut self, chosen_m: Difficulty) {
        let (mut easing, plea) = (self.easing.clone(), self.coach.plea());
        let asked = plea.clone();
        let job = Job::start(move |progress| {
            let eased = easing.ease(&asked, progress).map_err(|cancelled| cancelled.to_string())?;
            eased.map(|eased| (easing, eased)).ok_or_else(String::new)
        });
        self.pending = Some(Pending { plea, chosen_m, job, announced: false });
    }
}

/// Swaps in the easier version that is waiting.
pub fn accept(world: &mut World, swap: Swap) {
    let mut adaptation = world.resource_mut::<Adaptation>();
    let Some((plea, Ok((easing, eased)))) =
        adaptation.pending.take().and_then(|mut pending| Some((pending.plea, pending.job.take()?)))
    else {
        return;
    };
    adaptation.coach.eased(&plea);
    (adaptation.easing, adaptation.changed, adaptation.quiet_until) = (easing, eased.changed, 0);
    world.resource_mut::<Notices>().replace(format!("Eased to M {}. The original is in the pause menu.", plea.m));
    session::swap(world, eased.made.document, Some(eased.made.proven), swap);
}

/// Goes back to the level as it was made, and eases it no more unless the player asks.
pub fn play_the_original(world: &mut World) {
    let (document, proven) = world.resource::<Adaptation>().original.clone();
    world.insert_resource(Adaptation { quiet_until: usize::MAX, ..Adaptation::new(&document, proven.as_ref()) });
    session::swap(world, document, proven, Swap::Respawning);
}

#[expect(clippy::too_many_arguments, reason = "a system's parameters are its access")]
fn watch(
    mut outcomes: MessageReader<Outcome>,
    mut adaptation: ResMut<Adaptation>,
    session: Res<Session>,
    (settings, profile): (Res<Settings>, Res<Profile>),
    delve: Option<Res<dungeon::Play>>,
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (adaptation, mut respawned) = (&mut *adaptation, false);
    for &outcome in outcomes.read() {
        let is_a_sign = match outcome {
            Outcome::Played { place, passes, trying } => adaptation.coach.tick(place, passes, trying),
            Outcome::Died { place, .. } => {
                adaptation.coach.died(place, &adaptation.easing);
                true
            }
            _ => false,
        };
        respawned |= outcome == Outcome::Respawned;
        if is_a_sign && settings.easing != Policy::Off {
            adaptation.prepare(profile.m(session.document.mode()));
        }
    }
    let (is_quiet, in_play) =
        (session.deaths.len() < adaptation.quiet_until, session.pose != "hurt" && session.pose != "win");
    let Some(eased) = adaptation.offer().filter(|_| !is_quiet) else { return };
    let out_of_sight = delve.is_some_and(|delve| delve.is_undisturbed_by(&eased.made.proven));
    match settings.easing {
        Policy::Auto if respawned => commands.queue(|world: &mut World| accept(world, Swap::Respawning)),
        Policy::Auto if out_of_sight && in_play => commands.queue(|world: &mut World| accept(world, Swap::OutOfSight)),
        Policy::Ask if respawned => screen.set(Screen::Offer),
        // A player who is stuck, but not dying, has no respawn to wait for.
        _ if in_play
            && adaptation.pending.as_mut().is_some_and(|pending| !std::mem::replace(&mut pending.announced, true)) =>
        {
            notices.replace("An easier version is ready in the pause menu.");
        }
        _ => {}
    }
}

/// A result is stale once the player has won, changed M, or turned easing off. (Quitting ends all adaptation.)
fn drop_stale(
    mut adaptation: ResMut<Adaptation>,
    session: Res<Session>,
    settings: Res<Settings>,
    profile: Res<Profile>,
) {
    let m = profile.m(session.document.mode());
    adaptation
        .pending
        .take_if(|pending| pending.chosen_m != m || settings.easing == Policy::Off || session.pose == "win");
}
