//! Prompts keep clear of the action, show only when they can be followed, and are learned only by doing.

use std::collections::BTreeSet;

use bevy::prelude::*;
use upbeat_dungeon::Tile;
use upbeat_platformer::{Form, Status};

use super::Game;
use crate::coaching::{Prompts, Topic};
use crate::states::Screen;
use crate::store::{Lesson, Profile};
use crate::theme::{Painter, SMALLEST_VIEW, SpriteView};
use crate::{dungeon, platformer};

const VIEWS: [IVec2; 3] = [SMALLEST_VIEW, IVec2::new(426, 240), IVec2::new(640, 400)];
const SECOND: u32 = 60;

type Actors = Or<(
    With<platformer::Hero>,
    With<platformer::Enemy>,
    With<platformer::Device>,
    With<dungeon::Hero>,
    With<dungeon::Enemy>,
    With<dungeon::Bolt>,
    With<dungeon::Block>,
    With<dungeon::Device>,
)>;

/// Every topic that has been shown.
#[derive(Resource, Default)]
struct Seen(BTreeSet<Topic>);

/// Holds each prompt against the entities that are drawn, and against the floor of an unsolved puzzle.
fn inspect(
    (prompts, painter, screen): (Res<Prompts>, Res<Painter>, Res<State<Screen>>),
    above: Option<Res<dungeon::Play>>,
    sprite_views: Query<&SpriteView, Actors>,
    mut seen: ResMut<Seen>,
) {
    let bodies = sprite_views.iter().map(|SpriteView { body, .. }| {
        let size = painter.art.size(&body.name);
        (body.name.to_string(), Rect::from_center_size(body.feet - Vec2::Y * size.y / 2.0, size).as_irect())
    });
    let unsolved = above.iter().filter(|play| !play.state.has_solved(play.state.room));
    let cells = unsolved.map(|play| &play.dungeon.rooms()[play.state.room]).flat_map(|room| {
        let is_plain =
            |cell| matches!(room.tile(cell), Tile::Floor | Tile::Wall | Tile::Pit | Tile::Pillar | Tile::Spikes(_));
        room.cells().filter(move |&cell| !is_plain(cell)).map(|cell| {
            let corner = IVec2::new(room.origin.x + cell.x, room.origin.y + cell.y) * 16;
            (format!("{cell:?}"), IRect::from_corners(corner, corner + 16))
        })
    });
    let things: Vec<_> = bodies.chain(cells).collect();
    for (topic, place) in prompts.shown().filter(|_| *screen.get() == Screen::Playing) {
        seen.0.insert(topic);
        for (name, thing) in &things {
            assert!(painter.in_view(*thing).intersect(place).is_empty(), "{topic:?} covers {name}");
        }
    }
}

impl Game {
    /// Plays a level file with this content.
    pub(super) fn written(content: &str) -> Self {
        let (folder, file) = (tempfile::TempDir::new().unwrap(), "level.ron");
        let text = format!("(format: \"upbeat-level\", version: 2, data: (content: {content}))");
        std::fs::write(folder.path().join(file), text).unwrap();
        upbeat_import::Reading::open(&folder.path().join(file)).map(drop).unwrap();
        let mut game = Self::in_folder(folder, &format!("@/{file}"));
        game.reach(Screen::Playing);
        game
    }

    /// From now on, every frame is inspected.
    fn inspected(mut self, view: IVec2) -> Self {
        self.app.init_resource::<Seen>().add_systems(Last, inspect).world_mut().resource_mut::<Painter>().size = view;
        self
    }

    fn knows(&self, lesson: Lesson) -> bool {
        self.get::<Profile>().taught.contains(&lesson)
    }

    fn side(&self) -> &upbeat_platformer::State {
        &self.get::<platformer::Play>().state
    }

    fn grow(&mut self) -> &mut Self {
        let mut play = self.app.world_mut().resource_mut::<platformer::Play>();
        play.state = play.stage.start_at(play.stage.level().start, Form::Big);
        self
    }

    /// Of so many frames, those that show these words.
    fn frames_showing(&mut self, words: &str, frames: u32) -> u32 {
        (0..frames).filter(|_| self.frames(1).shows(words)).count() as u32
    }
}

/// A level of forty columns and sixteen rows, from the left ends of some rows. The last is ground.
fn level(rows: &[(usize, &str)]) -> Game {
    let mut lines = vec!["-".repeat(40); 15];
    lines.push("X".repeat(40));
    lines[14].replace_range(39.., "F");
    rows.iter().for_each(|&(y, row)| lines[y].replace_range(..row.len(), row));
    Game::drawn(&lines.join(" "))
}

#[test]
fn the_first_attacker_is_never_hidden_at_any_height() {
    for (view, y) in VIEWS.into_iter().flat_map(|view| [2, 7, 14].map(|y| (view, y))) {
        let mut game = level(&[(y, "------M------------g"), (y + 1, "XXXXXXXXXXXXXXXXXXXXXX")]).inspected(view);
        game.until(|game| game.shows("Land on top of a foe")).until(|game| game.side().status == Status::Dead);
        assert!(!game.frames(2).shows("Land on top of a foe") && !game.knows(Lesson::Stomp));
    }
}

#[test]
fn stomping_is_learned_by_a_stomp() {
    let mut game = level(&[(14, "-M--------g")]);
    let gap = |game: &Game| game.side().actors().first().map(|foe| foe.body.x - game.side().hero.body.x);
    game.until(|game| gap(game).is_some_and(|gap| gap < 2 * upbeat_platformer::TILE));
    assert!(game.shows("Land on top of a foe") && !game.knows(Lesson::Stomp));
    game.set(KeyCode::Space, true).until(|game| gap(game).is_none() || game.side().status == Status::Dead);
    assert!(game.side().status == Status::Playing && game.knows(Lesson::Stomp));
}

#[test]
fn spikes_are_spoken_of_while_they_are_nearest_and_are_learned_by_getting_past() {
    let mut game = level(&[(14, "-M-----y-g")]);
    assert!(game.until(|game| game.shows("Spikes!")).frames_showing("Land on top", SECOND) == 0);
    assert!(!game.knows(Lesson::Spikes) && game.win().knows(Lesson::Spikes));
}

#[test]
fn ducking_is_asked_for_at_a_low_gap_and_never_in_a_fall() {
    let mut game = level(&[(13, "-----XXX"), (14, "--M"), (15, "--XXXXXXXXX")]);
    game.grow().tap(KeyCode::ArrowRight).until(|game| game.shows("to duck"));
    game.set(KeyCode::ArrowLeft, true).until(|game| !game.side().hero.grounded);
    while game.side().status == Status::Playing {
        assert!(!game.frames(1).shows("to duck"));
    }
    game.set(KeyCode::ArrowLeft, false).until(|game| game.side().status == Status::Playing);
    assert!(!game.knows(Lesson::Duck) && game.frames_showing("to duck", SECOND) == 0, "the hero is small again");
    assert!(game.grow().until(|game| game.shows("to duck")).tap(KeyCode::ArrowDown).knows(Lesson::Duck));
    let mut open_ground = level(&[(14, "--M")]);
    open_ground.grow().tap(KeyCode::ArrowRight).tap(KeyCode::Space).tap(KeyCode::KeyX);
    assert_eq!(open_ground.frames_showing("to duck", 20 * SECOND), 0);
}

#[test]
fn nothing_is_asked_of_a_hero_in_a_long_fall() {
    let mut game = level(&[(2, "--M"), (3, "XXX")]);
    game.set(KeyCode::ArrowRight, true).until(|game| game.hero().at.y > 7 * 16);
    assert_eq!(game.frames(1).get::<Prompts>().shown().count(), 0);
    assert!(game.until(|game| game.side().hero.grounded).frames(2 * SECOND).shows("to jump"));
}

/// One room that fills the smallest view, with a block puzzle from its top row to its bottom row.
fn puzzle() -> Game {
    let row = |y| match y {
        0 | 12 => "###################",
        1 => "#....:x::::::.....#",
        6 => "#.................#",
        _ => "#....::::::::.....#",
    };
    let tiles: Vec<_> = (0..13).map(row).collect();
    Game::written(&format!(
        "Dungeon(level: (theme: Crypt, doors: [], rooms: [(purpose: Start, origin: (x: 0, y: 0), tiles: {tiles:?}, \
         things: [(at: (x: 6, y: 3), kind: Block), (at: (x: 17, y: 6), kind: Exit)])]))"
    ))
}

#[test]
fn a_puzzle_is_never_covered_wherever_the_hero_stands_and_is_learned_by_solving_it() {
    for view in VIEWS {
        let mut game = puzzle().inspected(view);
        game.until(|game| game.shows("Push blocks"));
        for key in [KeyCode::ArrowDown, KeyCode::ArrowUp] {
            game.set(key, true).frames(2 * SECOND).set(key, false);
        }
        assert!(game.shows("Push blocks") && !game.frames(10 * SECOND).knows(Lesson::Blocks));
        assert!(game.win().knows(Lesson::Blocks));
    }
}

#[test]
fn a_prompt_that_is_ignored_gives_up_and_returns_another_day() {
    let mut game = Game::playing_sample("level-2.ron");
    let shown = game.frames_showing("Lifts keep the beat", 60 * SECOND);
    assert!((20 * SECOND..25 * SECOND).contains(&shown), "{shown}");
    assert_eq!(game.frames_showing("Lifts keep the beat", 30 * SECOND), 0);
    assert!(game.get::<Profile>().met.is_empty() && game.get::<Profile>().taught.is_empty());
    assert!(game.restart("@/level-2.ron").reach(Screen::Playing).frames(5).shows("Lifts keep the beat"));
}

#[test]
fn a_dungeon_tells_its_goal_on_entering_and_then_lets_it_be() {
    let mut game = Game::new("--method quest --seed 2 --rooms 10");
    assert!(game.reach(Screen::Playing).shows("Find the boss"));
    assert!(!game.frames(7 * SECOND).shows("Find the boss"));
    assert!(puzzle().frames(1).shows("Find the shining stairs"));
    assert!(!Game::new("--method mission --autoplay").reach(Screen::Playing).frames(5).shows("Find the"));
}

/// Wins each level as a newcomer, and returns the topics that were shown, and those that were also learned.
fn tour(levels: impl Iterator<Item = String>) -> [BTreeSet<Topic>; 2] {
    let [mut shown, mut learned] = [(); 2].map(|()| BTreeSet::new());
    for (arguments, view) in levels.zip(VIEWS.into_iter().cycle()) {
        let mut game = Game::new(&arguments).inspected(view);
        let seen = game.reach(Screen::Playing).win().get::<Seen>().0.clone();
        learned.extend(seen.iter().filter(|topic| topic.is_learned(game.get())));
        shown.extend(seen);
    }
    let unlearned: Vec<_> = shown.difference(&learned).collect();
    println!("{} topics shown, {} learned; not learned: {unlearned:?}", shown.len(), learned.len());
    [shown, learned]
}

#[test]
fn no_prompt_covers_the_action_in_adventures() {
    let [shown, learned] = tour((1..=3).map(|seed| format!("--method adventure --seed {seed} --m {}", 3 * seed)));
    assert!(shown.len() >= 8 && learned.iter().any(|topic| matches!(topic, Topic::Device { .. })));
}

#[test]
fn no_prompt_covers_the_action_in_quests() {
    let [shown, learned] = tour((1..=2).map(|seed| format!("--method quest --seed {seed} --m 5 --rooms 12")));
    assert!(shown.len() >= 8 && learned.iter().any(|topic| matches!(topic, Topic::Device { .. })));
}

#[test]
#[ignore = "takes minutes"]
fn no_prompt_covers_the_action_in_many_levels() {
    for (method, count) in [("adventure", 24), ("quest --rooms 16", 9)] {
        tour((101..101 + count).map(|seed| format!("--method {method} --seed {seed} --m {}", 1 + seed % 11)));
    }
}
