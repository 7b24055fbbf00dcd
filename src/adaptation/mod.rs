//! Eases the level in the background when the player struggles, swaps it in, and says what changed.

mod arrival;
mod hints;
mod shimmer;
mod telling;

use bevy::prelude::*;
use upbeat_evolve::{Difficulty, Plea};
use upbeat_levels::{Coach, Document, Eased, Easing, LogEntry, Proven, Setback};
use upbeat_work::{Ease, Parcel};

pub use arrival::Arrival;

use crate::background::Job;
use crate::session::{self, Begun, Ended, Outcome, Session, Swap};
use crate::states::{Frame, Screen, Tick};
use crate::store::{Policy, Profile, Settings};
use crate::theme::{Effects, Notices};
use crate::{dungeon, platformer, play_log};

/// After a player says no, this many more deaths pass before they are asked again.
const SNOOZE: usize = 3;

/// The state of easing in the level being played.
#[derive(Resource)]
pub struct Adaptation {
    pub coach: Coach,
    pub guide: hints::Guide,
    /// That of the original, which knows the groups.
    uneased: Easing,
    easing: Parcel<Easing>,
    original: (Document, Option<Proven>),
    /// The easier version being made, or made and waiting.
    pending: Option<Pending>,
    /// For each column or room, whether it is eased now; empty while the original is played.
    pub changed: Vec<bool>,
    /// The changes that the player has not had a good look at yet.
    glints: Vec<shimmer::Glint>,
    reminder: Option<telling::Reminder>,
    /// Nothing is swapped or offered until the player has died this many more times.
    quiet_for: usize,
}

struct Pending {
    plea: Plea,
    /// The player's M when it was begun.
    chosen_m: Difficulty,
    job: Job<(Parcel<Easing>, Eased)>,
    announced: bool,
    arrival: Arrival,
    onward: Option<arrival::Onward>,
}

pub fn plugin(app: &mut App) {
    let adapting = || resource_exists::<Adaptation>;
    let guide = hints::guide.run_if(resource_exists::<dungeon::Play>);
    let in_mid_play = help_in_mid_play.run_if(in_state(Screen::Playing));
    app.add_observer(begin)
        .add_observer(|_: On<Ended>, mut commands: Commands| commands.remove_resource::<Adaptation>())
        .add_systems(
            FixedUpdate,
            (telling::remind, watch).chain().in_set(Tick::Judge).after(session::judge).run_if(adapting()),
        )
        .add_systems(
            Update,
            (drop_stale, guide, arrival::check, in_mid_play).chain().in_set(Frame::Work).run_if(adapting()),
        )
        .add_systems(Update, shimmer::draw.in_set(Frame::Effects).run_if(adapting()));
}

fn begin(_: On<Begun>, session: Res<Session>, mut commands: Commands) {
    if session.purpose.is_in_earnest() {
        commands.insert_resource(Adaptation::new(&session.document, session.proven.as_ref()));
    }
}

impl Adaptation {
    fn new(document: &Document, proven: Option<&Proven>) -> Self {
        let uneased = Easing::new(document, proven);
        Self {
            coach: Coach::new(document),
            guide: default(),
            easing: uneased.clone().into(),
            uneased,
            original: (document.clone(), proven.cloned()),
            pending: None,
            changed: Vec::new(),
            glints: Vec::new(),
            reminder: None,
            quiet_for: 0,
        }
    }

    /// The easier version, if the player is struggling and it is ready. It must help where they are: somebody who is
    /// only lost needs no weaker monsters elsewhere.
    pub fn offer(&mut self) -> Option<&Eased> {
        let pending = self.pending.as_mut().filter(|_| self.coach.is_struggling())?;
        let (_, eased) = pending.job.peek()?.as_ref().ok()?;
        (eased.is_new && !eased.account.is_empty()).then_some(eased)
    }

    /// Where the version on offer would begin, if there is one.
    pub fn arrival(&mut self) -> Option<Arrival> {
        self.offer()?;
        self.pending.as_ref().map(|pending| pending.arrival)
    }

    /// Whether an easier version is in the making, or waiting.
    pub fn is_pending(&self) -> bool {
        self.pending.is_some()
    }

    /// Whether an easier version is being played.
    pub fn is_eased(&self) -> bool {
        !self.changed.is_empty()
    }

    /// The player would rather go on as they are.
    pub fn decline(&mut self) {
        self.quiet_for = SNOOZE;
    }

    fn is_declined(&self) -> bool {
        self.quiet_for > 0
    }

    /// Starts at the first sign of a struggle, so that the result is waiting if it becomes one.
    fn prepare(&mut self, chosen_m: Difficulty) {
        let plea = self.coach.plea();
        self.pending = (!plea.failures.is_empty()).then(|| {
            let job = Job::compute(Ease(self.easing.clone(), self.coach.clone()));
            Pending { plea, chosen_m, job, announced: false, arrival: default(), onward: None }
        });
    }

    /// Says whether the player has yet to be told of the pending version, and takes it that they now are.
    fn announce(&mut self) -> bool {
        self.pending.as_mut().is_some_and(|pending| !std::mem::replace(&mut pending.announced, true))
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
    let is_first = !adaptation.is_eased();
    adaptation.coach.eased(&plea);
    (adaptation.easing, adaptation.changed, adaptation.quiet_for) = (easing, eased.changed, 0);
    let glints = shimmer::between(&world.resource::<Session>().document.content, &eased.made.document.content);
    world.resource_mut::<Adaptation>().glints.extend(glints);
    let reminder = telling::tell(&eased.account, plea.failures.last().copied(), is_first, &mut world.resource_mut());
    world.resource_mut::<Adaptation>().reminder = reminder;
    play_log::record(world, LogEntry::Eased { m: plea.m, account: eased.account });
    session::swap(world, eased.made.document, Some(eased.made.proven), swap);
    world.resource_mut::<Effects>().cues.push("ease");
}

/// The same for a player who is not at a respawn.
pub fn accept_in_mid_play(world: &mut World, arrival: Arrival) {
    accept(world, if arrival == Arrival::Here { Swap::InPlace } else { Swap::Respawning });
}

/// Goes back to the level as it was made, and eases it no more unless the player asks.
pub fn play_the_original(world: &mut World) {
    let (document, proven) = world.resource::<Adaptation>().original.clone();
    world.insert_resource(Adaptation { quiet_for: usize::MAX, ..Adaptation::new(&document, proven.as_ref()) });
    play_log::record(world, LogEntry::Restored);
    session::swap(world, document, proven, Swap::Respawning);
    world.resource_mut::<Notices>().tell("The original level is back. If you get stuck again, look in the pause menu.");
}

/// Tells the coach of each tick and each death, and offers or swaps at a respawn.
fn watch(
    mut outcomes: MessageReader<Outcome>,
    mut adaptation: ResMut<Adaptation>,
    (mut session, settings, profile): (ResMut<Session>, Res<Settings>, Res<Profile>),
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (adaptation, mut has_failed, mut respawned) = (&mut *adaptation, false, false);
    for &outcome in outcomes.read() {
        match outcome {
            Outcome::Played { place, passes, trying } => has_failed |= adaptation.coach.tick(place, passes, trying),
            Outcome::Died { place } => {
                adaptation.coach.died(place, &adaptation.uneased);
                (adaptation.quiet_for, has_failed) = (adaptation.quiet_for.saturating_sub(1), true);
            }
            Outcome::Respawned => respawned = true,
            Outcome::Won | Outcome::Cheered | Outcome::Stalled => {}
        }
    }
    match (side, above) {
        (Some(play), _) if has_failed => adaptation.coach.explain(Setback::Platformer(play.stage.setback(&play.state))),
        (_, Some(play)) if has_failed => adaptation.coach.explain(Setback::Dungeon(play.dungeon.setback(&play.state))),
        _ => {}
    }
    session.has_struggled = adaptation.coach.has_struggled();
    // What the player has since got past needs no help.
    let is_outdated = |pending: &Pending| pending.plea.failures != adaptation.coach.plea().failures;
    if settings.easing != Policy::Off && (has_failed || adaptation.pending.as_ref().is_some_and(is_outdated)) {
        adaptation.prepare(profile.m(session.document.mode()));
    }
    if respawned && !adaptation.is_declined() && adaptation.offer().is_some() {
        adaptation.announce();
        match settings.easing {
            Policy::Auto => commands.queue(|world: &mut World| accept(world, Swap::Respawning)),
            Policy::Ask => screen.set(Screen::Offer),
            Policy::Off => {}
        }
    }
}

/// A player who is stuck, but not dying, has no respawn to wait for.
fn help_in_mid_play(
    mut adaptation: ResMut<Adaptation>,
    (session, settings): (Res<Session>, Res<Settings>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    if adaptation.is_declined() || !adaptation.coach.is_struggling() || matches!(session.pose, "hurt" | "win") {
        return;
    }
    let fault = adaptation.pending.as_mut().and_then(|pending| pending.job.peek()?.as_ref().err().cloned());
    let news = match (adaptation.arrival(), settings.easing) {
        (Some(Arrival::Here), Policy::Auto) => return commands.queue(|world: &mut World| accept(world, Swap::InPlace)),
        (Some(Arrival::Checking), Policy::Auto) => None,
        (Some(_), _) => Some("An easier version is ready in the pause menu.".to_owned()),
        (None, _) => fault,
    };
    if let Some(news) = news.filter(|_| adaptation.announce()) {
        notices.tell(news);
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
