//! Whether a living player can stay where they stand, when the easier version takes over.

use bevy::prelude::*;
use upbeat_levels::Proven;
use upbeat_platformer::{Cell, Form, Stage, Status};
use upbeat_work::FindWayOn;

use super::Adaptation;
use crate::background::Job;
use crate::states::Screen;
use crate::store::Settings;
use crate::{dungeon, platformer};

/// Where the easier version would begin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrival {
    #[default]
    Checking,
    /// Where the hero is: that is safe, and the level can be won from there.
    Here,
    /// At the place with this name.
    BackAt(&'static str),
}

/// The search for a win from the hero's cell and form.
pub struct WayOnSearch {
    from: (Cell, Form),
    job: Job<bool>,
}

/// Keeps the answer up to date while it could be acted on: in the pause menu, or in play if nobody is to be asked.
pub fn check(
    mut adaptation: ResMut<Adaptation>,
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    (screen, settings): (Res<State<Screen>>, Res<Settings>),
) {
    let is_wanted = *screen.get() == Screen::Paused || adaptation.swaps_now(settings.easing);
    let is_offered = adaptation.offer().is_some();
    let Some(pending) = &mut adaptation.pending else { return };
    pending.arrival = match (pending.job.peek(), side, above) {
        (Some(Ok((_, eased))), side, above) if is_offered && is_wanted => match (&eased.made.proven, side, above) {
            (Proven::Platformer(proven), Some(play), _) => from_the_side(&play, proven.stage(), &mut pending.onward),
            (Proven::Dungeon(proven), _, Some(play)) if play.can_stay_in(proven.dungeon()) => Arrival::Here,
            _ => Arrival::BackAt("the last safe room"),
        },
        _ => Arrival::Checking,
    };
}

fn from_the_side(play: &platformer::Play, eased: &Stage, onward: &mut Option<WayOnSearch>) -> Arrival {
    let back = Arrival::BackAt(if play.state.passed_checkpoint() { "the checkpoint" } else { "the start" });
    let is_alive = play.state.status == Status::Playing;
    let Some(state) = is_alive.then(|| eased.adopt(&play.stage, &play.state)).flatten() else { return back };
    let from = (state.hero.body.feet().cell(), state.hero.form);
    onward.take_if(|onward| onward.from != from);
    let onward =
        onward.get_or_insert_with(|| WayOnSearch { from, job: Job::compute(FindWayOn(eased.level().clone(), state)) });
    match onward.job.peek() {
        None => Arrival::Checking,
        Some(Ok(true)) => Arrival::Here,
        Some(_) => back,
    }
}
