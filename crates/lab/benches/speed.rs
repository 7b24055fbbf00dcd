//! How long levels take to make, ease and check, on one core: `cargo bench -p upbeat-lab`.
//!
//! Each figure is a distribution over seeds, each timed once, since the slow seeds are what a player would notice.

use std::hint::black_box;
use std::time::Instant;

use upbeat_coach::{Easing, Setback};
use upbeat_evolve::{Difficulty, EASING_STEP, EasingRequest, Progress, Skill};
use upbeat_import::Reading;
use upbeat_levels::{Document, Made, Mode, Order, Proven};
use upbeat_runs::Playtester;

const SEEDS: u64 = 240;
/// Has the benchmark make one level of this width and print its peak memory, for its parent to read.
const WIDTH_VARIABLE: &str = "UPBEAT_BENCH_WIDTH";

fn millis<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

fn report(work: &str, unit: &str, times: impl Iterator<Item = f64>) -> f64 {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    let at = |share: f64| times[((times.len() as f64 * share) as usize).min(times.len() - 1)];
    println!(
        "{work:<44} median {:>8.2} {unit}   99th percentile {:>8.2} {unit}   ({} runs)",
        at(0.5),
        at(0.99),
        times.len()
    );
    at(0.5)
}

fn make(order: &Order) -> Made {
    order.make(&Progress::default()).expect("every default order can be met")
}

fn wide(seed: u64, width: i32) -> Order {
    let mut request = upbeat_platformer::Request::new(seed, Difficulty::nearest(6.0));
    request.width = width;
    Order::Platformer(request)
}

fn peak_kilobytes(width: i32) -> Option<f64> {
    let child = std::process::Command::new(std::env::current_exe().ok()?)
        .env(WIDTH_VARIABLE, width.to_string())
        .output()
        .ok()?;
    String::from_utf8(child.stdout)
        .ok()?
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok())
}

/// Quests of two sizes, both proofs included.
fn quests() {
    let [small, large] = [25, 60].map(|rooms| {
        let order = |seed: u64| {
            let mut request = upbeat_dungeon::Request::new(seed, Difficulty::nearest((seed % 12 + 1) as f64));
            (request.method, request.rooms) = (upbeat_dungeon::Method::Quest, Some(rooms));
            Order::Dungeon(request)
        };
        report(
            &format!("generate a quest of {rooms} rooms"),
            "ms",
            (0..SEEDS).map(|seed| millis(|| make(&order(seed)))),
        )
    });
    println!("60 rooms take {:.1} times as long as 25", large / small);
}

/// Each seed is made by both methods in turn, so that both meet the same machine.
fn expeditions() {
    use upbeat_platformer::Method::{Adventure, Expedition};
    const FRESH_SEEDS: std::ops::Range<u64> = 80_001..81_001;
    let time = |seed: u64, method| {
        let order = Order::new(Mode::Platformer, seed, Difficulty::nearest((seed % 12 + 1) as f64));
        millis(|| make(&order.by_method(upbeat_levels::Method::Platformer(method))))
    };
    let times: Vec<_> = FRESH_SEEDS.map(|seed| [Adventure, Expedition].map(|method| time(seed, method))).collect();
    let adventure = report("generate an adventure", "ms", times.iter().map(|both| both[0]));
    let expedition = report("generate an expedition", "ms", times.iter().map(|both| both[1]));
    println!("an expedition takes {:.1} times as long", expedition / adventure);
}

fn verdicts() {
    if let Some(corpus) = std::env::var_os("UPBEAT_CORPUS").map(std::path::PathBuf::from) {
        let files = ["original", "vglc", "notch", "ore", "pattern"]
            .into_iter()
            .flat_map(|set| std::fs::read_dir(corpus.join(set)).into_iter().flatten().flatten());
        let levels = files.filter_map(|file| Reading::open(&file.path()).ok());
        report(
            "check a corpus level",
            "ms",
            levels.map(|opened| millis(|| opened.document.check(&Progress::default()))),
        );
    }
}

fn main() {
    if std::env::args().any(|argument| argument == "verdicts") {
        return verdicts();
    }
    if std::env::args().any(|argument| argument == "easing") {
        return easing();
    }
    if std::env::args().any(|argument| argument == "quests") {
        return quests();
    }
    if std::env::args().any(|argument| argument == "expeditions") {
        return expeditions();
    }
    if let Some(width) = std::env::var(WIDTH_VARIABLE).ok().and_then(|width| width.parse().ok()) {
        make(&wide(1, width));
        return print!("{}", std::fs::read_to_string("/proc/self/status").unwrap_or_default());
    }
    for mode in Mode::ALL {
        for method in mode.methods() {
            let order =
                |seed: u64| Order::new(mode, seed, Difficulty::nearest((seed / 6 % 12 + 1) as f64)).by_method(method);
            report(
                &format!("generate {mode}, {method}, M 1 to 12"),
                "ms",
                (0..SEEDS).map(|seed| millis(|| make(&order(seed)))),
            );
        }
    }
    easing();
    quests();
    expeditions();
    verdicts();
    playtests();
    let chunks = |seed| {
        let mut request = upbeat_platformer::Request::new(seed, Difficulty::nearest((seed % 12 + 1) as f64));
        (request.width, request.method) = (256, upbeat_platformer::Method::Chunks);
        Order::Platformer(request)
    };
    report("generate 256 columns from chunks", "ms", (0..SEEDS / 2).map(|seed| millis(|| make(&chunks(seed)))));
    report(
        "copy and step the platformer's state",
        "us",
        (0..SEEDS / 4).filter_map(|seed| copy_and_step(&make(&wide(seed, 250)))),
    );
    let [narrow, broad] = [(250, 60), (2500, 12)].map(|(width, runs)| {
        report(
            &format!("generate {width} columns at M 6"),
            "ms",
            (0..runs).map(|seed| millis(|| make(&wide(seed, width)))),
        )
    });
    println!("ten times the width takes {:.1} times as long", broad / narrow);
    if let Some((narrow, broad)) = peak_kilobytes(250).zip(peak_kilobytes(2500)) {
        println!("and {:.1} times the memory ({narrow} kB, {broad} kB at the peak)", broad / narrow);
    }
}

fn easing() {
    for mode in Mode::ALL {
        for method in mode.methods() {
            let order =
                |seed: u64| Order::new(mode, seed, Difficulty::nearest((seed / 6 % 12 + 1) as f64)).by_method(method);
            let levels: Vec<_> = (0..SEEDS / 2).map(|seed| make(&order(seed))).collect();
            for (name, spreads) in [("at the spot", false), ("and the rest", true)] {
                let m = |made: &Made| Difficulty::nearest(made.document.m_or_hardest_group().get() * EASING_STEP);
                let time = |(pick, made)| ease_after_deaths(made, pick, spreads.then(|| m(made)));
                report(&format!("ease {mode}, {method}, {name}"), "ms", levels.iter().enumerate().filter_map(time));
            }
        }
        let levels = (0..SEEDS / 2).map(|seed| make(&Order::new(mode, seed, Difficulty::nearest(9.0))));
        let whole = EasingRequest::whole(Difficulty::nearest(6.0));
        let ease =
            |made: Made| millis(|| Easing::new(&made.document, Some(&made.proven)).ease(&whole, &Progress::default()));
        report(&format!("ease {mode} from M 9 to 6"), "ms", levels.map(ease));
    }
}

/// Twenty attempts at 200 columns. A wall before the goal is the worst that can be: every life is long, and none wins.
fn playtests() {
    let generated = |seed: u64| {
        let order = wide(seed, 200).with(seed, Difficulty::nearest((seed % 12 + 1) as f64));
        make(&order).document.platformer().cloned()
    };
    let open: Vec<_> = (0..12).filter_map(generated).collect();
    let mut walled = open.clone();
    for level in &mut walled {
        level.fill(level.goal.x - 2..level.goal.x - 1, 0..level.height(), upbeat_platformer::Tile::Hard);
    }
    let played = std::env::var_os("UPBEAT_CORPUS").map(|corpus| std::path::PathBuf::from(corpus).join("played"));
    let within =
        |folder: std::path::PathBuf| folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let files = played.into_iter().flat_map(within).flat_map(within);
    let others = files.filter_map(|path| Reading::open(&path).ok()?.document.platformer().cloned()).collect();
    for (kind, levels) in [("generated", open), ("walled off", walled), ("corpus", others)] {
        for skill in Skill::ALL.into_iter().filter(|_| !levels.is_empty()) {
            let time = |level: &upbeat_platformer::Level| {
                let document = Document::from(level.clone());
                millis(|| {
                    (0..20).map(|seed| Playtester::new(skill, seed, false).attempt(&document)).collect::<Vec<_>>()
                })
            };
            let times: Vec<_> = levels.iter().map(time).collect();
            report(&format!("playtest, {kind}, {}", skill.name()), "ms", times.iter().copied());
            println!("{:<44} {:>15.2} ms", "  the slowest", times.into_iter().fold(0.0, f64::max));
        }
    }
}

/// The first easing, after deaths at one of the hazards; with an M, of the rest of the level too. It is told only the
/// place, and must work out the cause.
fn ease_after_deaths(made: &Made, pick: usize, m: Option<Difficulty>) -> Option<f64> {
    let places: Vec<_> = match &made.proven {
        Proven::Platformer(proven) => {
            upbeat_platformer::Survey::new(proven.level()).hazards().iter().map(|hazard| hazard.at.x as usize).collect()
        }
        Proven::Dungeon(proven) => {
            let rooms = proven.dungeon().rooms();
            (0..rooms.len()).filter(|&room| rooms[room].challenge() > 0.0).collect()
        }
    };
    let request =
        EasingRequest { m, ..EasingRequest::after(Setback::Somewhere(places[pick.checked_rem(places.len())?])) };
    Some(millis(|| Easing::new(&made.document, Some(&made.proven)).ease(&request, &Progress::default())))
}

/// Microseconds for each tick of a proof, with the state copied before every step.
fn copy_and_step(made: &Made) -> Option<f64> {
    let Proven::Platformer(proven) = &made.proven else { return None };
    let (inputs, mut state) = (proven.proof().inputs().collect::<Vec<_>>(), proven.stage().start());
    let total = millis(|| {
        for &input in &inputs {
            state = black_box(state.clone());
            black_box(upbeat_platformer::step(proven.stage(), &mut state, input));
        }
    });
    Some(1000.0 * total / inputs.len() as f64)
}
