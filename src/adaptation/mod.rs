//! Eases the level in the background when the player is stuck, swaps it in or offers it, and says what changed.

mod arrival;
mod demonstration;
mod hints;
mod offers;
mod shimmer;
mod telling;
mod watching;

pub use arrival::Arrival;
use bevy::prelude::*;
pub use demonstration::{LeftInDanger, ask_for_ghost, can_ask_for_ghost};
use upbeat_coach::{Coach, Eased, Easing, Setback};
use upbeat_evolve::{Difficulty, EasingRequest};
use upbeat_runs::LogEntry;
use upbeat_work::{Ease, Parcel};

use crate::background::Job;
use crate::notices::Notices;
use crate::session::{self, Begun, Ended, HeroStatus, Session, Spawn, Swap};
use crate::states::{Frame, Screen, Tick};
use crate::store::{Policy, Profile, Settings};
use crate::theme::Effects;
use crate::{dungeon, play_log};

/// After a player says no, this many more deaths pass before they are asked again.
const SNOOZE: usize = 3;

/// In a dungeon that is taken up again: the room where the player was stuck, and the run as it was left.
#[derive(Resource, Default)]
pub struct EarlierStruggle(pub Option<(upbeat_coach::StuckRoom, upbeat_dungeon::Bookmark)>);

/// The state of easing in the level being played.
#[derive(Resource)]
pub struct Adaptation {
    pub coach: Coach,
    pub guide: hints::Guide,
    easing: Parcel<Easing>,
    /// Whether that has come to the eased version that is being played.
    has_eased: bool,
    /// The easier version being made, or made and waiting.
    pending: Option<Pending>,
    /// The changes that the player has not had a good look at yet.
    glints: Vec<shimmer::Glint>,
    reminder: Option<telling::Reminder>,
    ghost: demonstration::Ghost,
    /// Seconds for which the lines that offer help are still shown.
    offering_for: f32,
    /// Seconds for which the hero has not moved by the player's will.
    idle_for: f32,
    /// Whether the line that offers a removal is in view.
    is_offering: bool,
    /// Nothing is swapped or offered until the player has died this many more times.
    quiet_for: usize,
}

struct Pending {
    request: EasingRequest<Setback>,
    /// The player's M when it was begun.
    chosen_m: Difficulty,
    job: Job<(Parcel<Easing>, Eased)>,
    announced: bool,
    /// Whether the player has accepted the offer, and it only remains to find where it begins.
    is_accepted: bool,
    arrival: Arrival,
    onward: Option<arrival::WayOnSearch>,
}

pub fn plugin(app: &mut App) {
    let adapting = || resource_exists::<Adaptation>.and_then(not(session::is_demonstrating));
    let guide = hints::guide.run_if(resource_exists::<dungeon::Play>);
    let in_mid_play = (help_in_mid_play, demonstration::begin).chain().run_if(in_state(Screen::Playing));
    app.init_resource::<EarlierStruggle>()
        .add_observer(begin)
        .add_observer(set_out)
        .add_observer(|_: On<Ended>, mut commands: Commands| commands.remove_resource::<Adaptation>())
        .add_systems(OnExit(Screen::Demonstration), demonstration::end)
        .add_systems(
            FixedUpdate,
            (telling::remind, watching::watch).chain().in_set(Tick::Judge).after(session::judge).run_if(adapting()),
        )
        .add_systems(
            Update,
            (drop_stale, guide, arrival::check, in_mid_play).chain().in_set(Frame::Work).run_if(adapting()),
        )
        .add_systems(
            Update,
            (shimmer::draw, offers::show.run_if(in_state(Screen::Playing))).in_set(Frame::Effects).run_if(adapting()),
        );
}

fn begin(_: On<Begun>, session: Res<Session>, profile: Res<Profile>, mut commands: Commands) {
    if session.purpose.is_in_earnest() {
        let unmet = &session.document.contents() - &profile.met;
        let (document, proven) = (&session.document, session.proven.as_ref());
        commands.insert_resource(Adaptation::new(Coach::new(document).meeting(unmet), Easing::new(document, proven)));
    }
}

/// A dungeon may be taken up with the help that it had at an earlier visit.
fn set_out(
    _: On<Spawn>,
    (session, earlier, profile): (Res<Session>, Res<EarlierStruggle>, Res<Profile>),
    mut adaptation: If<ResMut<Adaptation>>,
) {
    adaptation.coach.begin_life();
    if !adaptation.has_eased && session.is_eased() {
        adaptation.easing = Easing::new(&session.document, session.proven.as_ref()).into();
        adaptation.has_eased = true;
        if let Some(((stuck, bookmark), dungeon)) = earlier.0.clone().zip(session.document.dungeon())
            && let Some(state) = session.original.document().dungeon().and_then(|made| made.resume(&bookmark))
            && adaptation.coach.take_up(stuck, dungeon, &state)
        {
            adaptation.prepare(profile.m(session.document.mode()));
        }
    }
}

impl Adaptation {
    fn new(coach: Coach, easing: Easing) -> Self {
        Self {
            coach,
            guide: default(),
            easing: easing.into(),
            has_eased: false,
            pending: None,
            glints: Vec::new(),
            reminder: None,
            ghost: default(),
            offering_for: 0.0,
            idle_for: 0.0,
            is_offering: false,
            quiet_for: 0,
        }
    }

    /// The easier version, if a step of help is due and it is ready. It must help where the player is: somebody who is
    /// only lost needs no weaker monsters elsewhere.
    pub fn offer(&mut self) -> Option<&Eased> {
        let pending = self.pending.as_mut().filter(|_| self.coach.is_struggling())?;
        let (_, eased) = pending.job.peek()?.as_ref().ok()?;
        (eased.is_new && !eased.account.is_empty()).then_some(eased)
    }

    /// What the version on offer would take away, if anything. Such a version is never swapped in unasked.
    pub fn removal(&mut self) -> Option<&str> {
        self.offer()?.offer.as_deref()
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

    /// Whether a line offers a removal, so that other prompts should keep out of its way.
    pub fn is_offering(&self) -> bool {
        self.is_offering
    }

    /// The player would rather go on as they are.
    pub fn decline(&mut self) {
        self.quiet_for = SNOOZE;
    }

    fn is_declined(&self) -> bool {
        self.quiet_for > 0
    }

    /// Whether the version on offer is to be swapped in as soon as that can be done.
    fn swaps_now(&mut self, policy: Policy) -> bool {
        let is_accepted = self.pending.as_ref().is_some_and(|pending| pending.is_accepted);
        is_accepted || (policy == Policy::Auto && !self.is_declined() && self.removal().is_none())
    }

    /// Starts at each failure, so that the result is waiting if a step of help is then due.
    fn prepare(&mut self, chosen_m: Difficulty) {
        self.pending = self.coach.request().map(|request| {
            let job = Job::compute(Ease(self.easing.clone(), request.clone()));
            Pending { request, chosen_m, job, announced: false, is_accepted: false, arrival: default(), onward: None }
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
    let Some((request, Ok((easing, eased)))) =
        adaptation.pending.take().and_then(|mut pending| Some((pending.request, pending.job.take()?)))
    else {
        return;
    };
    let is_first = !std::mem::replace(&mut adaptation.has_eased, true);
    adaptation.coach.eased(&request);
    (adaptation.easing, adaptation.quiet_for) = (easing, 0);
    adaptation.ghost.level_changed(eased.offer.is_some());
    let glints = shimmer::between(&world.resource::<Session>().document.content, &eased.made.document.content);
    world.resource_mut::<Adaptation>().glints.extend(glints);
    let route = world.get_resource::<crate::platformer::Play>().map(|play| &play.route);
    let place = request.failures.last().map(|setback| setback.place(route));
    let reminder = telling::tell(&eased.account, place, is_first, &mut world.resource_mut());
    world.resource_mut::<Adaptation>().reminder = reminder;
    play_log::record(world, LogEntry::Eased { m: eased.made.document.m_or_hardest_group(), account: eased.account });
    session::swap(world, eased.made.document, Some(eased.made.proven), swap);
    world.resource_mut::<Effects>().cues.push("ease");
}

/// The same for a player who is not at a respawn.
pub fn accept_in_mid_play(world: &mut World, arrival: Arrival) {
    if arrival != Arrival::Here {
        world.resource_mut::<Adaptation>().coach.begin_life();
    }
    accept(world, if arrival == Arrival::Here { Swap::InPlace } else { Swap::Respawning });
}

/// Goes back to the level as it was made, and eases it no more unless the player asks.
pub fn play_the_original(world: &mut World) {
    let original = &world.resource::<Session>().original;
    let (document, proven) = (original.document().clone(), original.proven().cloned());
    let coach = world.resource::<Adaptation>().coach.for_the_original(&document);
    let fresh = Adaptation::new(coach, Easing::new(&document, proven.as_ref()));
    world.insert_resource(Adaptation { quiet_for: usize::MAX, ..fresh });
    play_log::record(world, LogEntry::Restored);
    session::swap(world, document, proven, Swap::Respawning);
    world.resource_mut::<Notices>().tell("The original level is back. If you get stuck again, look in the pause menu.");
}

/// A player who is stuck but not dying, or who has just accepted an offer, has no respawn to wait for.
fn help_in_mid_play(
    mut adaptation: ResMut<Adaptation>,
    (hero, settings): (Res<HeroStatus>, Res<Settings>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    if !adaptation.coach.is_struggling() || matches!(hero.pose, "hurt" | "win") {
        return;
    }
    let fault = adaptation.pending.as_mut().and_then(|pending| pending.job.peek()?.as_ref().err().cloned());
    let (swaps, is_a_removal) = (adaptation.swaps_now(settings.easing), adaptation.removal().is_some());
    let news = match adaptation.arrival() {
        Some(Arrival::Checking) if swaps => None,
        Some(arrival) if swaps && (is_a_removal || arrival == Arrival::Here) => {
            return commands.queue(move |world: &mut World| accept_in_mid_play(world, arrival));
        }
        // A removal has a line of its own.
        Some(_) if is_a_removal => None,
        Some(_) => Some("An easier version is ready in the pause menu.".to_owned()),
        None => fault,
    };
    if let Some(news) = news.filter(|_| !adaptation.is_declined() && adaptation.announce()) {
        notices.tell(news);
    }
}

/// A result is stale once the player has won, changed M, or turned easing off. (Quitting ends all adaptation.)
fn drop_stale(
    mut adaptation: ResMut<Adaptation>,
    (session, hero): (Res<Session>, Res<HeroStatus>),
    settings: Res<Settings>,
    profile: Res<Profile>,
) {
    let m = profile.m(session.document.mode());
    // A "no" was an answer to Ask, and does not bind Auto.
    if settings.easing == Policy::Auto && adaptation.quiet_for <= SNOOZE {
        adaptation.quiet_for = 0;
    }
    adaptation.pending.take_if(|pending| pending.chosen_m != m || settings.easing == Policy::Off || hero.pose == "win");
}
