//! The moves and the kinds of ground in the game: their keys, art, sounds and prompts; and hidden rooms.

use bevy::prelude::KeyCode::{self, *};
use upbeat_levels::Document;
use upbeat_platformer::{Cell, Foe, Level, Move, Moves, Species, Stance};

use super::Game;
use crate::platformer::{Enemy, Play};
use crate::sound::effect_names;
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::Art;

/// One of the small levels that the rules' own tests use.
pub(super) fn lesson(name: &str) -> Level {
    let path = super::formats::sample(&format!("../../crates/platformer/tests/platformer/lessons/{name}.txt"));
    let mut level = Level::from_text(&std::fs::read_to_string(path).unwrap()).unwrap().level;
    (level.rules.moves, level.rules.touch_goal) = (name.parse().into_iter().collect(), true);
    level
}

impl Game {
    pub(super) fn playing_level(level: Level) -> Self {
        let folder = tempfile::TempDir::new().unwrap();
        Document::from(level).save(&folder.path().join("level.ron")).unwrap();
        let mut game = Self::in_folder(folder, "@/level.ron");
        game.reach(Screen::Playing);
        game
    }

    pub(super) fn platformer(&self) -> &Play {
        self.get::<Play>()
    }

    fn hold(&mut self, key: KeyCode, frames: u32) -> &mut Self {
        self.set(key, true).frames(frames).set(key, false)
    }
}

#[test]
fn every_move_has_its_poses_its_icon_its_particles_and_its_sounds() {
    let art = Art::load();
    for facts in Move::ALL.iter().map(|one| one.facts()) {
        let poses = ["small", "big", "fire"].map(|form| format!("hero.{form}.{}", facts.name));
        let particles = facts.effects.iter().map(|effect| effect.particle.to_owned());
        for sprite in particles.chain(poses).chain([format!("icon.{}", facts.instrument)]) {
            assert!(!art.frames(&sprite).is_empty(), "{sprite}");
        }
        let sounds: Vec<_> = facts.effects.iter().filter_map(|effect| effect.sound).collect();
        assert!(
            !sounds.is_empty() && sounds.iter().all(|&sound| effect_names().any(|name| name == sound)),
            "{facts:?}"
        );
    }
}

#[test]
fn each_move_is_taught_where_it_is_needed_and_is_made_with_the_keys() {
    for facts in Move::ALL.iter().map(|one| one.facts()) {
        let mut game = Game::playing_level(lesson(facts.name));
        let words = facts.prompt.rsplit('}').next().unwrap();
        game.set(ArrowRight, true).until(|game| game.shows(words)).set(ArrowRight, false).frames(1);
        assert!(game.session().run.deaths.is_empty(), "{}", facts.name);
        assert!(!game.texts().iter().any(|text| text.contains('{')), "{:?}", game.texts());
        assert!(game.win().get::<Profile>().met.contains(facts.name), "{}", facts.name);
    }
}

#[test]
fn each_kind_of_ground_is_won_with_the_keys_and_taught() {
    let lessons = [
        ("water", "swim"),
        ("ladder", "climb"),
        ("vine", "climb"),
        ("rope", "rope"),
        ("water", "current"),
        ("false-wall", "false wall"),
        ("spikes", "solid spikes"),
    ];
    for (name, skill) in lessons {
        let mut game = Game::playing_level(lesson(name));
        assert!(game.win().get::<Profile>().met.contains(skill), "{name}");
    }
}

#[test]
fn a_crate_is_carried_and_thrown_with_the_run_key() {
    let mut game = Game::playing_level(lesson("crate"));
    game.set(ArrowRight, true).until(|game| game.shows("to lift it"));
    game.set(KeyX, true).until(|game| game.hero().pose == "carry").set(KeyX, false).reach(Screen::Result);
    assert!(game.get::<Profile>().met.contains("carry"));
}

#[test]
fn a_player_who_has_forgotten_a_move_is_reminded_where_it_holds_them_up() {
    let mut game = Game::playing_level(lesson("kick"));
    game.win().choose("Play again").reach(Screen::Playing).hold(ArrowRight, 120);
    assert!(!game.shows("kick off"));
    game.until(|game| game.shows("kick off"));
}

#[test]
fn up_jumps_on_open_ground_and_only_climbs_at_a_ladder() {
    let mut game = Game::playing_level(lesson("ladder"));
    assert_eq!(game.hold(ArrowUp, 8).hero().pose, "jump");
    game.set(ArrowRight, true)
        .until(|game| game.platformer().state.hero.body.feet().cell().x == 15)
        .set(ArrowRight, false);
    game.set(ArrowUp, true).until(|game| game.platformer().state.hero.stance == Stance::Climbing);
    game.until(|game| game.platformer().state.hero.grounded);
    for _ in 0..20 {
        assert!(game.frames(1).platformer().state.hero.grounded, "holding up at the top is no jump");
    }
}

#[test]
fn the_play_keys_do_nothing_in_a_level_with_no_moves() {
    let mut level = lesson("dash");
    for (moves, key, pose) in
        [(Moves::NONE, KeyC, "idle"), (level.rules.moves, KeyC, "dash"), (level.rules.moves, KeyV, "dash")]
    {
        level.rules.moves = moves;
        assert_eq!(Game::playing_level(level.clone()).frames(5).hold(key, 3).hero().pose, pose);
    }
}

#[test]
fn a_room_and_all_in_it_are_hidden_until_it_is_entered_and_stay_found_after_a_death() {
    let rows = "-------------------F\n--------XXXXXXXXXXXX\n--%%----X---------XX\n--------░---o---#-XX\nM-------░-------#-XX\nXXXXXXXXXXXXXXXXXXXX";
    let mut level = Level::from_text(&format!("{}{rows}", format!("{}\n", "-".repeat(20)).repeat(8))).unwrap().level;
    level.set_enemy(Cell::new(17, 12), Some(Foe::plain(Species::Wary)));
    let mut game = Game::playing_level(level);
    let seen = |game: &Game| {
        let enemies = game.app.world().try_query::<&Enemy>().map_or(0, |mut all| all.iter(game.app.world()).count());
        (!game.platformer().veil.hides(Cell::new(12, 11)), enemies)
    };
    assert_eq!(seen(game.frames(30)), (false, 0));
    game.set(ArrowRight, true).until(|game| game.has_sounded("reveal")).set(ArrowRight, false).frames(2);
    assert_eq!((seen(&game), game.platformer().state.hero.body.feet().cell().x), ((true, 1), 8));
    game.tap(KeyR).frames(5).until(|game| game.platformer().state.tick == 1);
    assert!(seen(&game).0);
}

#[test]
fn the_pause_menu_says_how_the_level_s_moves_are_made() {
    let mut level = lesson("dash");
    assert!(Game::playing_level(level.clone()).tap(Escape).shows("C to dash"));
    level.rules.moves = Moves::ALL;
    assert!(Game::playing_level(level).tap(Escape).shows("↓ pound   Space glide   Space kick   C dash   ↓ C ring"));
}

#[test]
fn new_ground_is_taught_to_a_player_who_has_not_yet_jumped() {
    let mut game = Game::playing_level(lesson("ladder"));
    game.set(ArrowRight, true).until(|game| game.shows("to climb"));
    assert!(game.platformer().state.hero.body.feet().cell().x < 15);
}

#[test]
fn a_false_wall_and_spikes_are_spoken_of_before_they_are_reached() {
    for (name, words, column) in [("false-wall", "glints", 9), ("spikes", "every side", 8)] {
        let mut game = Game::playing_level(lesson(name));
        game.tap(ArrowLeft).frames(120).set(ArrowRight, true).until(|game| game.shows(words));
        assert!(game.platformer().state.hero.body.feet().cell().x < column, "{name}");
    }
}
