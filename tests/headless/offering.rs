//! The offers to take an obstacle away, and to show the way through it.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};

use super::Game;
use super::plans::Row;
use crate::bindings::Action;
use crate::platformer::Play;
use crate::states::Screen;
use crate::store::Policy;
use crate::theme::{Painter, TIGHTEST_VIEW};

const SEND_AWAY: &str = "Press H to send that enemy away";
const GHOST: &str = "Press G to watch a ghost do it";

impl Game {
    fn before_an_enemy(policy: Policy) -> Self {
        let rows =
            "-------------------------------- ".repeat(8) + "-M-----o--------g--------------F " + &"X".repeat(32);
        Self::drawn(&rows).with_easing(policy)
    }

    fn enemies(&self) -> usize {
        self.session().document.platformer().unwrap().enemies().len()
    }
}

#[test]
fn auto_never_removes_the_enemy_and_one_press_does() {
    let mut game = Game::before_an_enemy(Policy::Auto);
    assert!(!game.die().frames(60).tap(KeyCode::KeyH).is_eased(), "with no offer the key does nothing");
    game.struggle().read("holds a power-up").struggle().read(SEND_AWAY);
    for _ in 0..4 {
        assert!(game.die().frames(60).enemies() == 1 && game.shows(SEND_AWAY));
    }
    assert!(game.tap(KeyCode::KeyH).read("That enemy is gone now.").enemies() == 0 && !game.shows(SEND_AWAY));
}

#[test]
fn the_offer_is_a_row_of_the_pause_menu_and_on_a_phone_its_line_is_tapped() {
    let mut game = Game::before_an_enemy(Policy::Ask);
    game.struggle().reach(Screen::Offer).choose("Yes, make").reach(Screen::Playing).struggle().read(SEND_AWAY);
    assert!(game.tap(KeyCode::Escape).shows("Send that enemy away"));
    game.tap(KeyCode::Escape).pick_up_a_phone(false);
    let line = game.read("Tap here to send").place_of_words("Tap here to send");
    let zoom = game.get::<crate::input::Zoom>().0;
    (game.fingers().moved_to, game.fingers().is_tapped) = (Some(line.as_vec2() * zoom), true);
    assert_eq!(game.read("That enemy is gone now.").enemies(), 0);
    game.press_button(Action::Pause).press("Retry from the checkpoint").reach(Screen::Playing);
    assert_eq!(game.frames(2).hero().pose, "hurt");
}

#[test]
fn a_ghost_takes_the_spot_from_the_players_own_checkpoint_and_nothing_that_it_does_counts() {
    let mut game = Game::before_an_enemy(Policy::Auto);
    assert!(!game.die().frames(60).shows(GHOST) && game.die().frames(60).shows(GHOST));
    let start = game.get::<Play>().state.hero.body;
    game.tap(KeyCode::KeyG).read("Watch the ghost");
    let (ticks, ghost) = (game.session().run.ticks, game.get::<Play>().state.hero.body);
    assert_eq!(ghost.feet(), start.feet());
    game.until(|game| game.get::<Play>().state.hero.body.feet().cell().x > 16);
    assert_eq!((game.screen(), game.session().run.ticks), (Screen::Demonstration, ticks));
    let own = game.reach(Screen::Playing).get::<Play>().state.clone();
    assert_eq!((own.hero.body.feet(), own.coins, game.session().run.deaths.len()), (start.feet(), 0, 2));
    assert!(!game.session().run.is_aided && !game.session().run.is_won && !game.shows(GHOST));
    game.tap(KeyCode::Escape)
        .choose("Watch a ghost")
        .read("Watch the ghost")
        .tap(KeyCode::Space)
        .reach(Screen::Playing);
    assert_eq!(game.frames(10).hero().pose, "idle", "the press that stopped it is no jump");
    game.die().read("holds a power-up").read(GHOST).tap(KeyCode::Escape).choose("Play the original");
    assert!(game.tap(KeyCode::Escape).shows("Watch a ghost do it"));
}

#[test]
fn a_ghost_s_fight_leaves_the_player_s_dungeon_and_its_save_as_they_were() {
    let mut game = Game::journey_at(Stop::new(0, Place::Dungeon), |_| {});
    game.go_in().lose_a_fight().lose_a_fight().read(GHOST).tap(KeyCode::Escape);
    let saved = |game: &Game| game.journey().underway.values().map(|run| run.1.bookmark.clone()).collect::<Vec<_>>();
    let (own, stored, purse) = (game.delve().bookmark(), saved(&game), game.journey().coins);
    game.choose("Watch a ghost").read("Watch the ghost").until(|game| !game.delve().monsters().is_empty());
    game.until(|game| game.delve().monsters().is_empty());
    assert_eq!((game.screen(), saved(&game)), (Screen::Demonstration, stored));
    assert_eq!((game.reach(Screen::Playing).frames(30).delve().bookmark(), game.journey().coins), (own, purse));
}

#[test]
fn a_ghost_that_was_called_in_a_fight_ends_in_the_pause_menu_and_pause_always_pauses() {
    let mut game = Row::of(3, 13, 9).thing(1, 6, 4, "Boss(might: 9)").play();
    (0..4).for_each(|_| _ = game.lose_a_fight());
    game.tap(KeyCode::KeyG).read("Watch the ghost").tap(KeyCode::KeyP).reach(Screen::Paused).tap(KeyCode::Escape);
    game.walk_into(1).arrive().tap(KeyCode::KeyG).read("Watch the ghost");
    // Every frame is checked for words that overlap, such as the caption and the boss's name.
    game.until(|game| game.delve().fight().is_some()).frames(30).tap(KeyCode::Space);
    assert_eq!((game.frames(5).screen(), game.delve().room), (Screen::Paused, 1));
}

#[test]
fn a_fight_s_last_monster_stays_until_it_is_sent_away_and_the_longest_pause_menu_fits() {
    let mut game = Row::of(3, 13, 9).thing(1, 6, 4, "Monster(species: Charger, elite: false)").play();
    game.app.world_mut().resource_mut::<Painter>().size = TIGHTEST_VIEW;
    let monsters = |game: &Game| game.session().document.dungeon().unwrap().rooms()[1].has_fight();
    for death in 1..=9 {
        assert!(monsters(game.lose_a_fight()));
        assert_eq!((game.is_eased(), game.shows("Press H to send that monster away")), (death >= 3, death >= 7));
    }
    game.tap(KeyCode::Escape).visit_rows();
    assert!(!monsters(game.tap(KeyCode::Escape).tap(KeyCode::KeyH).read("last monster has left")));
}
