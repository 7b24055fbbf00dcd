//! What the hero owns on a journey, while a level is played.

use bevy::prelude::*;

use crate::dungeon::Play;
use crate::notices::Notices;
use crate::session::{HeroStatus, Session};
use crate::store::{Good, Profile};
use crate::theme::Effects;

/// Stardust drops a star every so many pixels, from this far above the feet, for so many seconds.
const STAR_GAP: i32 = 14;
const STAR_HEIGHT: f32 = 5.0;
const STAR_LIFE: f32 = 0.45;

/// The collection follows the dungeon at once, so that leaving it early loses nothing. The purse follows its saved run.
pub fn collect(play: Res<Play>, session: Res<Session>, mut profile: ResMut<Profile>) {
    let Some(journey) = session.journey_mut(&mut profile) else { return };
    add_new(&mut journey.tools, play.state.tool());
    add_new(&mut journey.charms, play.state.charms().iter().copied());
}

fn add_new<T: PartialEq>(collection: &mut Vec<T>, found: impl IntoIterator<Item = T>) {
    for find in found {
        if !collection.contains(&find) {
            collection.push(find);
        }
    }
}

pub fn trail(
    (session, hero): (Res<Session>, Res<HeroStatus>),
    profile: Res<Profile>,
    mut effects: ResMut<Effects>,
    mut last: Local<IVec2>,
) {
    let has_stardust = profile.journey.as_ref().is_some_and(|journey| journey.goods.contains(&Good::Stardust));
    if has_stardust && session.purpose.is_in_earnest() && (hero.at - *last).abs().max_element() >= STAR_GAP {
        let height = STAR_HEIGHT * (0.5 + effects.dice.unit() as f32);
        effects.particle("sparkle", hero.at.as_vec2() - Vec2::Y * height, Vec2::ZERO, STAR_LIFE);
        *last = hero.at;
    }
}

/// Another running game may erase or replace the journey while one of its levels is played.
pub fn tell_if_set_aside(
    session: Res<Session>,
    profile: Res<Profile>,
    mut notices: ResMut<Notices>,
    mut was_aside: Local<bool>,
) {
    let is_aside = session.journey(&profile).is_some_and(|journey| profile.slot_of(journey.id()).is_none());
    if !std::mem::replace(&mut *was_aside, is_aside) && is_aside {
        notices.replace(
            "Another game has set this journey aside. What you win still goes to it, and Save slots can bring it back.",
        );
    }
}
