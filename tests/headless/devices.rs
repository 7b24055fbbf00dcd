//! Devices in the game: each kind has its art and sounds, and they are shown, heard and taught.

use bevy::prelude::*;
use upbeat_platformer::DeviceKind;

use super::Game;
use super::formats::sample;
use crate::sound::{Sound, effect_names};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::Art;
use crate::{dungeon, platformer};

impl Game {
    pub(super) fn playing_sample(name: &str) -> Self {
        let folder = tempfile::TempDir::new().unwrap();
        std::fs::copy(sample(name), folder.path().join(name)).unwrap();
        let mut game = Self::in_folder(folder, &format!("@/{name}"));
        game.reach(Screen::Playing);
        game
    }

    pub(super) fn has_sounded(&self, effect: &str) -> bool {
        self.get::<Sound>().0.desk().voices.iter().any(|voice| voice.0 == effect)
    }

    /// Each device entity that passes a test, and where its sprite is.
    fn places_of<C: Component>(&self, is_wanted: impl Fn(&C) -> bool) -> Vec<(Entity, Vec2)> {
        let mut query = self.app.world().try_query::<(Entity, &C, &Transform, &Sprite)>().unwrap();
        let wanted = query.iter(self.app.world()).filter(|found| is_wanted(found.1));
        wanted.map(|(entity, _, place, _)| (entity, place.translation.xy())).collect()
    }
}

#[test]
fn every_kind_of_device_has_its_art_and_its_sounds() {
    let (art, above) = (Art::load(), upbeat_dungeon::Device::examples(default()));
    for facts in DeviceKind::all().map(DeviceKind::facts).chain(above.map(|device| device.facts())) {
        assert!(!facts.prompt.is_empty(), "{facts:?}");
        assert!(facts.sprites.iter().all(|sprite| !art.frames(sprite).is_empty()), "{facts:?}");
        assert!(facts.sounds.iter().all(|&sound| effect_names().any(|name| name == sound)), "{facts:?}");
        assert!(upbeat_pixels::palette::by_symbol(facts.colour).is_some(), "{facts:?}");
    }
    // In a dungeon a door may be silent, and darkness is painted.
    assert!(
        DeviceKind::all().map(DeviceKind::facts).all(|facts| !facts.sprites.is_empty() && !facts.sounds.is_empty())
    );
    assert!(upbeat_dungeon::Device::examples(default()).all(|it| it.darkens() || !it.facts().sprites.is_empty()));
}

#[test]
fn a_lift_is_a_lasting_entity_that_moves_is_heard_and_is_taught_once() {
    let mut game = Game::playing_sample("level-2.ron");
    let lift = |game: &Game| game.places_of(|device: &platformer::Device| device.0.x == 6)[0];
    let (entity, at_rest) = lift(&game);
    assert!(game.shows("Lifts keep the beat") && game.shows("to walk"));
    game.until(|game| game.get::<platformer::Play>().state.tick >= 8 * 24 + 2);
    assert_eq!(lift(&game), (entity, at_rest + Vec2::X * 12.0 * 16.0));
    assert!(game.has_sounded("lift.leave"));
    assert!(!game.get::<Profile>().met.contains("lift") && game.win().get::<Profile>().met.contains("lift"));
    assert!(!game.restart("@/level-2.ron").reach(Screen::Playing).frames(5).shows("Lifts keep the beat"));
}

#[test]
fn a_rider_does_not_jitter_against_the_lift() {
    let mut game = Game::playing_sample("level-2.ron");
    game.set_frame_rate(47.0);
    game.until(|game| game.get::<platformer::Play>().state.tick >= 16 * 24 - 60).set(KeyCode::ArrowRight, true);
    game.until(|game| game.hero().at.x > 7 * 16).set(KeyCode::ArrowRight, false).frames(20);
    let offset = |game: &Game| {
        let lift = game.places_of(|device: &platformer::Device| device.0.x == 6)[0].1;
        (game.places_of(|_: &platformer::Hero| true)[0].1 - lift).x
    };
    let (first, from) = (offset(&game), game.hero().at.x);
    for _ in 0..80 {
        assert_eq!(offset(game.frames(1)), first);
    }
    assert!(game.hero().at.x > from + 64);
}

#[test]
fn a_roller_is_an_entity_that_moves_is_heard_and_is_taught() {
    let mut game = Game::playing_sample("dungeon-devices-2.ron");
    game.set(KeyCode::ArrowRight, true).until(|game| game.get::<dungeon::Play>().state.room == 1);
    let rollers = |game: &Game| game.places_of(|device: &dungeon::Device| !device.is_flat);
    let before = rollers(game.set(KeyCode::ArrowRight, false).frames(30));
    assert!(game.shows("Rollers keep the beat") && before.len() == 2);
    let after = rollers(game.frames(120));
    assert!(before.iter().zip(&after).all(|(before, after)| before.0 == after.0) && before != after);
    assert!(game.has_sounded("roller.leave"));
}

#[test]
fn the_music_takes_the_tempo_of_any_platformer_level_and_the_game_s_speed() {
    let mut game = Game::playing_sample("level-2.ron");
    let beats_a_second = |game: &Game| game.get::<Sound>().0.desk().beats_a_second;
    assert_eq!(beats_a_second(game.frames(2)), Some(2.5));
    assert!(game.get::<Sound>().0.desk().reading.is_some());
    game.app.world_mut().resource_mut::<crate::store::Settings>().speed = 5;
    assert_eq!(beats_a_second(game.frames(2)), Some(1.25));
    assert_eq!(beats_a_second(Game::drawn("M--F XXXX").frames(2)), Some(2.4));
}

#[test]
fn the_adventure_method_is_reached_by_its_flag_and_its_level_is_won() {
    let mut game = Game::new("--method adventure --seed 3 --m 5");
    assert!(!game.reach(Screen::Playing).session().document.device_counts().is_empty());
    game.win();
}
