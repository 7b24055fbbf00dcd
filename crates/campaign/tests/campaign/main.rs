//! The campaign, judged by the levels that it builds.

mod par;
mod promises;

use std::collections::BTreeSet;
use std::hash::Hasher;
use std::sync::LazyLock;

use fnv::FnvHasher;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_evolve::{Difficulty, GenerateError, Progress, Skill};
use upbeat_import::Reading;
use upbeat_levels::{Content, Format, Made, Order, Proven};
use upbeat_platformer::{Countable, Debut, Survey, Tile, prove_from};
use upbeat_runs::{Kit, Playtester, StartingForm};

type Levels = Vec<(Stop, Made)>;

/// One whole story, with M going up and down through its range.
static STORY: LazyLock<Levels> = LazyLock::new(|| story(18, |number| 1 + number * 5 % 12));

fn stops(worlds: impl IntoIterator<Item = u32>) -> impl Iterator<Item = Stop> {
    worlds.into_iter().flat_map(|world| Place::ALL.iter().map(move |&place| Stop::new(world, place)))
}

fn order(seed: u64, stop: Stop, m: u32) -> Order {
    Campaign::new(seed).order(stop, Difficulty::nearest(m.into()))
}

fn make(seed: u64, stop: Stop, m: u32) -> Made {
    let made = order(seed, stop, m).make(&Progress::default());
    made.unwrap_or_else(|error| panic!("seed {seed}, level {stop}, M {m}: {error}"))
}

/// `m` gives each level's M by its number.
fn story(seed: u64, m: impl Fn(u32) -> u32) -> Levels {
    stops(0..Campaign::WORLDS).zip(0..).map(|(stop, number)| (stop, make(seed, stop, m(number)))).collect()
}

#[test]
fn things_come_one_at_a_time_by_either_road() {
    promises::one_at_a_time(&STORY);
}

#[test]
fn each_thing_is_first_met_where_it_is_safe() {
    promises::first_met_safely(&STORY);
}

#[test]
fn levels_have_their_worlds_look_three_notes_and_a_boss_only_in_a_fortress() {
    promises::furnished(&STORY);
}

#[test]
fn dungeons_grow_and_the_first_three_have_every_tool_theme_and_boss() {
    promises::dungeons_grow(&STORY);
}

#[test]
#[ignore = "takes minutes; scripts/sweep runs it"]
fn every_level_keeps_its_promises_at_every_m() {
    let rounds = std::env::var("UPBEAT_CAMPAIGNS").map_or(1, |count| count.parse().unwrap());
    for (seed, m) in (9000..).zip((1..=12).cycle().take(12 * rounds)) {
        println!("seed {seed}, M {m}");
        let levels = story(seed, |_| m);
        promises::one_at_a_time(&levels);
        promises::first_met_safely(&levels);
        promises::furnished(&levels);
        promises::dungeons_grow(&levels);
        let later = stops([Campaign::WORLDS + (seed + seed / 12) as u32 % Campaign::WORLDS]);
        promises::furnished(&later.map(|stop| (stop, make(seed, stop, m))).collect());
    }
}

#[test]
fn the_first_level_is_welcoming_at_any_m() {
    let (mut deaths, seeds) = (0, 100..112);
    for (seed, m) in seeds.clone().zip(1..) {
        let document = make(seed, Stop::new(0, Place::First), m).document;
        let level = document.platformer().unwrap();
        assert!(document.m().unwrap().get() <= 2.0);
        assert_eq!(Countable::Hole.count(level, &Default::default()), 0, "seed {seed}");
        assert!(Survey::new(level).impulses().iter().all(|it| it.at >= 25.0), "seed {seed}");
        assert!(level.cells().filter(|&(at, tile)| at.x < 16 && tile == Tile::Coin).count() >= 4, "seed {seed}");
        let attempt = Playtester::new(Skill::Novice, seed, true).attempt(&document);
        assert!(attempt.won, "seed {seed}");
        deaths += attempt.deaths.len();
    }
    assert!(deaths <= seeds.count(), "{deaths}");
}

#[test]
fn a_bonus_level_is_rich_and_peaceful_and_a_high_road_is_harder() {
    for (stop, made) in STORY.iter().filter(|(stop, _)| stop.place == Place::Bonus) {
        let count = |kind: Countable| kind.count(made.document.platformer().unwrap(), &Default::default());
        assert!(count(Countable::Coin) > 150, "{stop}");
        assert_eq!([Countable::Enemy, Countable::Plant, Countable::Cannon].map(count), [0; 3], "{stop}");
    }
    for m in 1..=12 {
        assert!(order(1, Stop::new(2, Place::HighRoad), m).m() > order(1, Stop::new(2, Place::LowRoad), m).m());
    }
}

#[test]
fn it_goes_on_without_end() {
    let last = [Place::Dungeon, Place::Fortress, Place::Bonus].map(|place| Stop::new(u32::MAX, place));
    promises::furnished(&last.map(|stop| (stop, make(u64::MAX, stop, 12))).into());
    let worlds = || stops((0..20).chain([u32::MAX]));
    let seeds: BTreeSet<_> = worlds().flat_map(|stop| [0, 1].map(|seed| order(seed, stop, 4).seed())).collect();
    assert_eq!(seeds.len(), 2 * worlds().count());
    for stop in worlds() {
        // Four levels of three notes lead to a bonus level.
        assert!((1..=8).contains(&Campaign::notes_for_bonus(stop.world)));
        assert!(Campaign::news(stop).is_none_or(|words| words.len() <= 22 && stop.world < Campaign::WORLDS));
    }
}

#[test]
fn a_level_is_saved_as_version_3_with_its_request_and_has_no_code() {
    for (stop, Made { document, .. }) in &STORY[..Place::ALL.len()] {
        let (text, _) = document.written(Format::Ron).unwrap();
        assert!(text.contains("version: 3"), "{stop}");
        assert_eq!(&Reading::first(&text, None).unwrap().document, document);
        assert_eq!(document.code(), None);
    }
}

#[test]
fn a_lesson_that_makes_no_sense_is_refused() {
    let Order::Platformer(sound) = order(1, Stop::new(0, Place::Fortress), 4) else { panic!() };
    let faults: [fn(&mut upbeat_platformer::Lesson); 5] = [
        |lesson| lesson.known.extend(lesson.bosses.clone()),
        |lesson| lesson.bosses.push(lesson.known[0]),
        |lesson| lesson.bosses = lesson.bosses.repeat(4),
        |lesson| lesson.stamina = 3,
        |lesson| lesson.debut = Some(Debut::Enemy(Countable::Coin)),
    ];
    let spoiled = faults.map(|fault| {
        let mut request = sound.clone();
        fault(request.lesson.as_mut().unwrap());
        Order::Platformer(request)
    });
    let by_another_method = [Place::First, Place::Dungeon]
        .map(|place| order(1, Stop::new(0, place), 4).by_method(place.mode().methods()[0]));
    let (mut narrow, mut counted) = (sound.clone(), sound);
    narrow.width = 60;
    counted.lesson.as_mut().unwrap().trail = 0..50;
    counted.requirements.push("coin<=9".parse().unwrap());
    for order in spoiled.iter().chain(&by_another_method).chain(&[narrow, counted].map(Order::Platformer)) {
        assert!(matches!(order.make(&Progress::default()), Err(GenerateError::Invalid(_))), "{order:?}");
    }
}

/// A won level can be played again, so these never change: for each world, a digest (64-bit FNV-1a) of its levels.
#[test]
fn a_campaign_gives_the_same_levels_for_ever() {
    let text = |(_, made): &(Stop, Made)| match &made.document.content {
        Content::Platformer { level, .. } => ron::to_string(level).unwrap(),
        Content::Dungeon { level, .. } => ron::to_string(level).unwrap(),
    };
    let digest = |levels: &[(Stop, Made)]| {
        let mut hasher = FnvHasher::default();
        levels.iter().for_each(|level| hasher.write(text(level).as_bytes()));
        format!("{:016x}", hasher.finish())
    };
    let later = [Place::Second, Place::Dungeon].map(|place| Stop::new(8, place)).map(|stop| (stop, make(18, stop, 6)));
    let digests: Vec<_> = STORY.chunks(Place::ALL.len()).chain([&later[..]]).map(digest).collect();
    assert_eq!(
        digests,
        [
            "20af5d11c0ba9f18",
            "f9d3f61fbb2845df",
            "6a7013ac5bfa4013",
            "8022c60fe2472b14",
            "4b007748ed4ad598",
            "12557ddb9112f563",
            "da1eedaa69fd4de9"
        ]
    );
}

/// What the pedlar sells must not shut a way that the proof took while small.
#[test]
fn a_hero_who_sets_out_big_can_win_too() {
    let kit = Kit { stature: StartingForm::Big, ..Kit::default() };
    for (stop, made) in STORY.iter() {
        let Proven::Platformer(proven) = &made.proven else { continue };
        let proof = prove_from(proven.stage(), &kit.start(proven.stage()), &Progress::default());
        assert!(proof.unwrap().is_some(), "{stop}");
    }
}
