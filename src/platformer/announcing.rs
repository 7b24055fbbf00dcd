//! Tells the player what an expedition asks for as it begins, and what its key has done.

use bevy::prelude::*;
use upbeat_platformer::{Event, Tile};

use super::Play;
use crate::notices::Notices;
use crate::session::{Begun, Session};
use crate::states::Tick;

pub fn plugin(app: &mut App) {
    app.add_observer(tell_the_shape)
        .add_systems(FixedUpdate, tell_of_the_key.in_set(Tick::Judge).run_if(resource_exists::<Play>));
}

fn tell_the_shape(_: On<Begun>, session: Res<Session>, mut notices: ResMut<Notices>) {
    let prompt = session.document.itinerary().and_then(|itinerary| itinerary.shape.prompt());
    if let Some(prompt) = prompt.filter(|_| !session.purpose.plays_itself()) {
        notices.tell(prompt);
    }
}

fn tell_of_the_key(play: Res<Play>, session: Res<Session>, mut notices: ResMut<Notices>) {
    if play.events.iter().any(|event| matches!(event, Event::Unlocked(_))) && !session.purpose.plays_itself() {
        let has_locks = play.stage.level().has_tile(|tile| tile == Tile::Lock);
        notices.replace(if has_locks {
            "You have the key. The locks are open!"
        } else {
            "You have the key. New ledges lead home!"
        });
    }
}
