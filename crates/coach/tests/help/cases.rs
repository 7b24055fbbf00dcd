//! Levels in which help once took away too much.

use upbeat_coach::{EasedRooms, Setback};
use upbeat_evolve::{Difficulty, EasingRequest};
use upbeat_files::file;
use upbeat_import::Reading;
use upbeat_levels::{Made, Mode, Order};
use upbeat_platformer::{Cell, Tile, demonstrate};
use upbeat_runs::Playtester;

use super::*;

fn case(text: &str) -> Document {
    Reading::first(text, None).unwrap().document
}

fn featured(mode: Mode, seed: u64) -> Made {
    Order::new(mode, seed, Difficulty::nearest(6.0))
        .by_method(mode.journey_method())
        .make(&Progress::default())
        .unwrap()
}

fn has_a_run_with_every_note(made: &Made) -> bool {
    made.document.is_complete(Some(&made.proven), &Progress::default()).unwrap().unwrap()
}

/// Each of six easings at a place.
fn six_easings(made: &Made, place: usize, m: Option<f64>) -> Vec<Eased> {
    let mut easing = Easing::new(&made.document, Some(&made.proven));
    let request = EasingRequest { m: m.map(Difficulty::nearest), ..EasingRequest::after(Setback::Somewhere(place)) };
    (0..6).map(|_| easing.ease(&request, &Progress::default()).unwrap().unwrap()).collect()
}

#[test]
fn a_boss_softens_slowly_and_leaves_only_by_an_offer() {
    let mut struggle = Struggle::new(&case(include_str!("boss.ron")), false);
    let has_boss = |level: &Level| level.devices().iter().any(|device| device.facts().name == "drummer");
    assert!(struggle.next_step().unwrap().offer.is_none() && struggle.deaths == 6);
    let offer = std::iter::from_fn(|| struggle.next_step().map(|eased| (eased.offer, has_boss(struggle.level()))))
        .find(|(offer, has_boss)| offer.is_some() || !has_boss);
    assert_eq!(offer, Some((Some("send the boss away".to_owned()), false)));
    assert!(struggle.deaths >= 14 && struggle.next_step().is_none(), "{}", struggle.deaths);
}

#[test]
fn a_lift_widens_first_and_at_last_becomes_ground_with_no_pit_left() {
    let original = case(include_str!("lift.ron"));
    let mut struggle = Struggle::new(&original, true);
    let mut steps = Vec::new();
    while steps.last().is_none_or(|(_, is_offered)| !is_offered) {
        let eased = struggle.next_step().unwrap();
        steps.push((eased.account[0].clone(), eased.offer.is_some()));
    }
    assert_eq!(
        [&steps[0].0, &steps[1].0],
        ["That lift is wider now.", "That lift is slower now, and waits for longer."]
    );
    assert_eq!(steps.last().unwrap().0, "That lift has become firm footing.", "{steps:?}");
    let (old, new) = (original.platformer().unwrap(), struggle.level());
    let laid: Vec<_> = new.cells().filter(|&(at, tile)| tile.is_floor() && !old.tile(at.x, at.y).is_floor()).collect();
    assert!(!laid.is_empty() && laid.iter().all(|&(_, tile)| tile == Tile::Ground), "{}", new.to_text());
    assert!((100..120).all(|x| new.standing_place(x).is_some()), "{}", new.to_text());
}

#[test]
fn the_pipe_to_a_side_room_is_never_dug_away() {
    let original = case(include_str!("by-side-room-pipe.ron"));
    let mut struggle = Struggle::new(&original, false);
    let last = (0..6).filter_map(|_| struggle.next_step()).last().unwrap();
    let pipes = |level: &Level| level.cells().filter(|(_, tile)| tile.is_pipe()).count();
    assert_eq!(pipes(struggle.level()), pipes(original.platformer().unwrap()));
    assert!(has_a_run_with_every_note(&last.made));
}

#[test]
fn six_easings_leave_no_blind_tunnel() {
    let made = featured(Mode::Platformer, 910_648);
    let eased = six_easings(&made, 172, None).pop().unwrap().made;
    let deaths = |made: &Made| {
        (0..6)
            .map(|seed| Playtester::new(upbeat_evolve::Skill::Expert, seed, false).attempt(&made.document).deaths.len())
            .sum::<usize>()
    };
    assert!(deaths(&eased) <= deaths(&made) + 3 && has_a_run_with_every_note(&eased));
}

#[test]
fn closing_the_gap_round_an_updraft_buries_nothing() {
    let ground = format!("{}-------{}", "X".repeat(12), "X".repeat(12));
    let mut level = drawn(&[&format!("M{}F", "-".repeat(29)), &ground, &ground, &ground]).platformer().unwrap().clone();
    level.add_device(upbeat_platformer::Device::new("updraft".parse().unwrap(), Cell::new(14, level.height() - 1)));
    let mut easing = Easing::new(&level.into(), None);
    for _ in 0..6 {
        let eased = easing.ease(&EasingRequest::after(Setback::Somewhere(13)), &Progress::default()).unwrap().unwrap();
        let level = eased.made.document.platformer().unwrap();
        assert_eq!((level.devices().len(), level.misplaced_devices()), (1, Vec::new()));
    }
}

#[test]
fn nothing_leaves_without_an_offer_and_every_note_can_still_be_taken() {
    let things = |document: &Document| match (document.platformer(), document.dungeon()) {
        (Some(level), _) => level.enemies().len() + level.devices().len(),
        (_, level) => {
            level.unwrap().rooms().iter().map(|it| it.count(upbeat_dungeon::Kind::fights) + it.devices.len()).sum()
        }
    };
    for (mode, seed, place) in
        [(Mode::Platformer, 1, 60), (Mode::Platformer, 2, 130), (Mode::Platformer, 3, 200), (Mode::Dungeon, 4, 5)]
    {
        let made = featured(mode, seed);
        let mut before = things(&made.document);
        for eased in six_easings(&made, place, Some(1.0)) {
            let now = things(&eased.made.document);
            assert!(now == before || eased.offer.is_some(), "{seed}: {:?}", eased.account);
            assert!(mode == Mode::Dungeon || has_a_run_with_every_note(&eased.made), "{seed}");
            before = now;
        }
    }
}

#[test]
fn a_demonstration_takes_the_spot_and_stops_just_beyond_it() {
    let mut struggle = Struggle::new(&case(include_str!("lift.ron")), true);
    struggle.next_step();
    let (beyond, mut ghost) = (struggle.coach.hard_spot().unwrap().beyond.unwrap(), struggle.state.clone());
    let inputs = demonstrate(&struggle.stage, &ghost, beyond, &Progress::default()).unwrap().unwrap();
    inputs.inputs().for_each(|input| drop(step(&struggle.stage, &mut ghost, input)));
    let column = ghost.hero.body.feet().cell().x as usize;
    assert!(
        ghost.status == Status::Playing && ghost.hero.grounded && (beyond..beyond + 20).contains(&column),
        "{column}"
    );
}

#[test]
fn a_calm_room_is_saved_as_version_2_and_its_easing_can_be_stored_apart() {
    let made = Order::new(Mode::Dungeon, 7, Difficulty::nearest(6.0)).make(&Progress::default()).unwrap();
    let room = made.document.dungeon().unwrap().rooms().iter().position(|room| room.has_fight()).unwrap();
    let eased = six_easings(&made, room, None).swap_remove(0).made.document;
    let text = file::to_ron(&eased);
    assert!(text.contains("version: 2,") && text.contains("calm: 1,"));
    assert_eq!(Reading::first(&text, None).unwrap().document, eased);
    assert!(
        Reading::first(&text.replace("calm: 1,", "calm: 5,"), None).unwrap_err().contains("calm must be from 0 to 4")
    );
    let stored = EasedRooms::between(&made.document, &eased).unwrap();
    assert_eq!(stored.applied_to(&made.document).unwrap().document, eased);
    assert!(stored.applied_to(&featured(Mode::Dungeon, 8).document).is_none());
}
