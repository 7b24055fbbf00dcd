//! From an edit to the critic's verdict, in both modes, on one core: `cargo bench -p upbeat-editor`.
//!
//! Each level is generated, and then gets a few edits of a designer's kind, some of which spoil it.

use std::hint::black_box;
use std::time::Instant;

use upbeat_dungeon::{self as dungeon, DoorLock, Edit, Item, Kind, RoomType, Side};
use upbeat_editor::{Area, Brush, Draft, DungeonDraft, DungeonReview, History, Review};
use upbeat_evolve::{Dice, Difficulty, Progress, Target};
use upbeat_platformer::{self as platformer, Cell, Device, DeviceKind, Survey, Tile};

const SEEDS: std::ops::Range<u64> = 5000..5024;
const EDITS: usize = 5;

fn m(seed: u64) -> Difficulty {
    Difficulty::nearest((seed % 12 + 1) as f64)
}

fn millis<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

fn report(work: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    let [median, late, worst] = [0.5, 0.9, 1.0].map(|share| times[((times.len() - 1) as f64 * share) as usize]);
    println!(
        "{work:<36} median {median:>7.1} ms   90th percentile {late:>7.1} ms   worst {worst:>7.1} ms   ({} runs)",
        times.len()
    );
}

/// A wall, a pit, a block, coins or a device, on the route.
fn edit_a_level(draft: &mut Draft, dice: &mut Dice) {
    let x = dice.range(10..=draft.level().width() - 20);
    let at = Cell::new(x, Survey::new(draft.level()).row(x));
    let up_to = |across: i32, down: i32| Area::between(at, Cell::new(at.x + across, at.y + down));
    match dice.index(5) {
        0 => draft.paint(up_to(0, -dice.range(1..=8)), Brush::Tile(Tile::Hard)),
        1 => draft.paint(up_to(dice.range(2..=14), draft.level().height()), Brush::Tile(Tile::Air)),
        2 => draft.paint(up_to(2, 0).shifted(0, -3), Brush::Tile(Tile::Brick)),
        3 => draft.paint(up_to(4, 0), Brush::Tile(Tile::Coin)),
        _ => draft.put_device(Device::new(dice.pick(&DeviceKind::all().collect::<Vec<_>>()), at), None),
    }
}

fn platformer_times(method: platformer::Method, seed: u64) -> Vec<f64> {
    let (mut request, mut dice) = (platformer::Request::new(seed, m(seed)), Dice::new(seed, "edits"));
    request.method = method;
    let level = platformer::generate(&request, &Progress::default()).expect("it can be met").proven.level().clone();
    let time = |_| {
        let mut history = History::new(Draft::from(level.clone()));
        millis(|| {
            history.edit("edit", |draft| edit_a_level(draft, &mut dice));
            Review::new(history.draft().level(), &Progress::default())
        })
    };
    (0..EDITS).map(time).collect()
}

/// The time to the verdict, and to the advice, which is sought beside it.
fn dungeon_times(method: dungeon::Method, seed: u64) -> Vec<(f64, f64)> {
    let (mut request, mut dice) = (dungeon::Request::new(seed, m(seed)), Dice::new(seed, "edits"));
    request.method = method;
    let level =
        dungeon::generate(&request, &Progress::default(), None).expect("it can be met").proven.dungeon().clone();
    let time = |_| {
        let (room, door) = (dice.index(level.rooms().len()), dice.index(level.doors().len()));
        let edit = match dice.index(5) {
            0 => Edit::Lock(door, DoorLock::Key, None),
            1 => Edit::Retype(room, RoomType::Fight),
            2 => Edit::AddRoom(room, dice.pick(&Side::ALL), RoomType::Lamps),
            3 => Edit::Put(room, None, Item::Thing(Kind::Key)),
            _ => Edit::Paint(room, (2..9).map(|x| dungeon::Cell::new(x, 4)).collect(), dungeon::Tile::Wall),
        };
        let (mut history, mut is_made) = (History::new(DungeonDraft::new(level.clone(), Default::default())), false);
        let editing = millis(|| is_made = history.attempt("edit", |draft| draft.apply(&edit, &request)).is_ok());
        let (edited, progress) = (history.draft().dungeon(), Progress::default());
        let advice = || dungeon::critique(edited, &Target::constant(m(seed).get()), &progress);
        is_made.then(|| (editing + millis(|| DungeonReview::new(edited, &progress)), editing + millis(advice)))
    };
    (0..EDITS).filter_map(time).collect()
}

fn main() {
    for (method, name) in [(platformer::Method::Rhythm, "rhythm"), (platformer::Method::Adventure, "adventure")] {
        report(
            &format!("platformer, {name}: verdict"),
            SEEDS.flat_map(|seed| platformer_times(method, seed)).collect(),
        );
    }
    for (method, name) in [(dungeon::Method::Mission, "mission"), (dungeon::Method::Quest, "quest")] {
        let (verdicts, advice) = SEEDS.flat_map(|seed| dungeon_times(method, seed)).unzip();
        report(&format!("dungeon, {name}: verdict"), verdicts);
        report(&format!("dungeon, {name}: advice"), advice);
    }
}
