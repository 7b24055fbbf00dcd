//! Tells of each kind of device when it is first met, in the device's own words. That goes along the top of the screen,
//! so it neither hides the device nor waits for a lesson in the controls.

use bevy::prelude::*;
use upbeat_evolve::Facts;

use crate::session::Session;
use crate::states::{Frame, Screen};
use crate::store::Profile;
use crate::theme::Notices;
use crate::{dungeon, platformer};

/// A device is met from this many columns before it.
const AHEAD: i32 = 6;
/// Its prompt is repeated for this many seconds, while the hero stays near.
const LINGERING: f32 = 6.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, introduce.in_set(Frame::Effects).run_if(in_state(Screen::Playing)));
}

fn near_in_level(play: &platformer::Play) -> impl Iterator<Item = &'static Facts> {
    let here = play.state.hero.body.feet().cell().x;
    play.stage
        .level()
        .devices_near(here..=here + AHEAD)
        .filter(|device| !play.state.is_gone(device))
        .map(|device| device.facts())
}

fn introduce(
    (session, side, above): (Res<Session>, Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    mut profile: ResMut<Profile>,
    mut notices: ResMut<Notices>,
    time: Res<Time>,
    // The name of the kind being told of, and for how long.
    mut current: Local<Option<(&'static str, f32)>>,
) {
    let near = side.as_deref().into_iter().flat_map(near_in_level);
    let mut near = near.chain(above.as_deref().into_iter().flat_map(|play| play.dungeon.at_hand(&play.state)));
    let unmet = near.find(|facts| !profile.met.contains(facts.name)).filter(|_| !session.purpose.plays_itself());
    let is_over =
        |(name, seconds): &mut (&str, f32)| *seconds > LINGERING || unmet.is_none_or(|facts| facts.name != *name);
    if let Some((name, _)) = current.take_if(is_over) {
        profile.met.insert(name.to_owned());
    } else if let Some(facts) = unmet.filter(|_| notices.is_silent()) {
        notices.tell(facts.prompt);
        current.get_or_insert((facts.name, 0.0));
    }
    if let Some((_, seconds)) = &mut *current {
        *seconds += time.delta_secs();
    }
}
