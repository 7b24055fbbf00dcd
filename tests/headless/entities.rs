//! What is seen in a level is entities with sprites, which follow the rules and go with the level.

use bevy::prelude::*;

use super::Game;
use super::adapting::HARD;
use crate::loose::Loose;
use crate::states::{OfLevel, Screen};
use crate::store::Policy;
use crate::theme::{Atlas, Depth, Painter, Picture, SpriteView};
use crate::{dungeon, platformer};

/// A sprite is drawn up to a tick behind the rules, and on a whole pixel.
const SLACK: f32 = 3.0;

/// An entity's sprite, as the renderer would find it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Seen {
    entity: Entity,
    /// In the level's pixels.
    feet: Vec2,
    z: f32,
}

impl Game {
    /// The sprites of the entities with a marker that passes a test.
    fn seen<C: Component>(&self, is_wanted: impl Fn(&C) -> bool) -> Vec<Seen> {
        let world = self.app.world();
        let mut query = world.try_query::<(Entity, &C, &Sprite, &GlobalTransform, &OfLevel)>().unwrap();
        let seen = query.iter(world).filter(|found| is_wanted(found.1)).map(|(entity, _, sprite, place, _)| {
            assert_eq!(sprite.image, self.get::<Atlas>().0);
            let (middle, size) = (place.translation(), sprite.custom_size.unwrap());
            assert_eq!((middle.xy() - size / 2.0).fract(), Vec2::ZERO, "it is off the grid");
            Seen { entity, feet: Vec2::new(middle.x, size.y / 2.0 - middle.y), z: middle.z }
        });
        seen.collect()
    }

    #[track_caller]
    fn only<C: Component>(&self) -> Seen {
        let [seen] = self.seen(|_: &C| true)[..] else { panic!("there is not just one") };
        seen
    }

    fn exists(&self, entity: Entity) -> bool {
        self.app.world().get_entity(entity).is_ok()
    }
}

#[test]
fn the_hero_and_an_enemy_are_lasting_entities_where_the_rules_have_them() {
    let mut game = Game::drawn("M--------------g----F XXXXXXXXXXXXXXXXXXXXX");
    let (hero, enemy) = (game.only::<platformer::Hero>(), game.only::<platformer::Enemy>());
    game.set(KeyCode::ArrowRight, true).frames(40);
    let state = &game.get::<platformer::Play>().state;
    for (before, now, feet) in [
        (hero, game.only::<platformer::Hero>(), state.hero.body.feet()),
        (enemy, game.only::<platformer::Enemy>(), state.actors()[0].body.feet()),
    ] {
        assert_eq!(before.entity, now.entity);
        assert!(now.feet.distance(before.feet) > 2.0 * SLACK, "{now:?} has not moved");
        assert!(now.feet.distance(feet.pixels().into()) < SLACK, "{now:?} is not at {feet:?}");
    }
    assert!(hero.z > enemy.z && enemy.z > 0.0);
}

#[test]
fn a_stomped_enemy_s_entity_goes_and_so_do_its_particles() {
    let mut game = Game::drawn("#M#--- #-#--- #-#--- #g#--F XXXXXX");
    let (enemy, sprites) = (game.only::<platformer::Enemy>().entity, game.count::<Sprite>());
    game.until(|game| game.get::<platformer::Play>().state.actors().is_empty() && game.session().run.ticks > 1);
    assert!(game.session().run.deaths.is_empty() && !game.exists(enemy));
    assert!(game.count::<Sprite>() > sprites);
    assert_eq!(game.frames(180).count::<Sprite>(), sprites - 1);
}

#[test]
fn a_dungeon_s_figures_follow_the_rules_and_the_lower_is_in_front() {
    let mut game = Game::new("--method mission --seed 1 --m 9 --autoplay");
    let hero = game.reach(Screen::Playing).only::<dungeon::Hero>().entity;
    let (mut beaten, mut lasting_bolts, mut last_room, mut enemies, mut bolts) = (0, 0, 0, Vec::new(), Vec::new());
    while game.app.should_exit().is_none() && (beaten < 3 || lasting_bolts == 0) {
        game.frames(1);
        let play = game.get::<dungeon::Play>();
        let (room, monsters) = (play.state.room, play.state.monsters());
        let world = game.app.world();
        let mut heroes = world.try_query_filtered::<(Entity, &Transform), With<dungeon::Hero>>().unwrap();
        let (entity, hero_place) = heroes.single(world).unwrap();
        assert_eq!((entity, game.count::<dungeon::Enemy>()), (hero, monsters.len()));
        let origin = play.dungeon.rooms()[room].origin;
        let corner = IVec2::new(origin.x, origin.y).as_vec2() * 16.0;
        for monster in monsters.iter().filter(|_| play.state.clock > 1) {
            let [seen] = game.seen(|enemy: &dungeon::Enemy| enemy.id == monster.id)[..] else { panic!("{monster:?}") };
            assert!(seen.feet.distance(corner + Vec2::from(monster.at.pixels())) < 24.0, "{seen:?} is not {monster:?}");
            let lower_by = monster.at.pixels().1 - play.state.hero.at.pixels().1;
            assert!(lower_by.abs() < 16.0 || (lower_by > 0.0) == (seen.z > hero_place.translation.z));
        }
        beaten += enemies.iter().filter(|seen: &&Seen| room == last_room && !game.exists(seen.entity)).count();
        lasting_bolts +=
            bolts.iter().filter(|seen: &&Seen| play.state.bolts().len() == 1 && game.exists(seen.entity)).count();
        (last_room, enemies, bolts) = (room, game.seen(|_: &dungeon::Enemy| true), game.seen(|_: &dungeon::Bolt| true));
        assert_eq!(bolts.len(), play.state.bolts().len());
    }
    assert!(beaten >= 3 && lasting_bolts > 0, "{beaten} beaten, {lasting_bolts} bolts");
}

#[test]
fn figures_stand_still_in_a_pause() {
    let mut game = Game::drawn("M--------------g----F XXXXXXXXXXXXXXXXXXXXX");
    let before = game.frames(10).tap(KeyCode::Escape).reach(Screen::Paused).only::<platformer::Enemy>();
    assert_eq!(game.frames(60).only::<platformer::Enemy>(), before);
}

#[test]
fn an_eased_level_s_entities_replace_the_original_s_with_no_frame_between() {
    let mut game = Game::struggling(HARD, Policy::Auto);
    let original = game.only::<platformer::Hero>().entity;
    game.struggle().until(|game| {
        assert_eq!(game.count::<platformer::Hero>(), 1);
        game.is_eased()
    });
    assert_ne!(game.only::<platformer::Hero>().entity, original);
}

#[test]
fn nothing_is_left_when_a_level_ends() {
    let mut platformer = Game::drawn("#####- #-L-#- #---#- #-M-#F XXXXXX");
    platformer.set(KeyCode::Space, true).until(|game| game.count::<Loose>() == 10);
    let mut dungeon = Game::new("--method mission --seed 3 --m 2");
    dungeon.reach(Screen::Playing);
    for mut game in [platformer, dungeon] {
        assert!(game.frames(1).count::<Sprite>() > 3);
        // A level plays itself behind the title, but none behind the journey's map.
        game.set(KeyCode::Space, false).tap(KeyCode::Escape).choose("Quit to title").reach(Screen::Title);
        game.begin_journey();
        assert_eq!((game.count::<Sprite>(), game.count::<SpriteView>(), game.count::<OfLevel>()), (0, 0, 0));
    }
}

#[test]
fn a_figure_whose_sprite_does_not_exist_is_a_fault() {
    let mut game = Game::drawn("M--F XXXX");
    let extra = Picture::new("no.extra", 0, Vec2::ZERO);
    game.app.world_mut().spawn(Picture::new("no.body", 0, Vec2::ZERO).at(Depth::Item).with_behind([extra]));
    game.app.update();
    assert_eq!(game.get::<Painter>().faults(), ["no sprite no.body", "no sprite no.extra"]);
}
