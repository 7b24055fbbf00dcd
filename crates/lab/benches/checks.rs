//! How long other people's levels and the largest ones take, through the command as a user runs it:
//! `cargo bench -p upbeat-lab --bench checks`. `UPBEAT_CORPUS` names a folder with `learned` and `played` in it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use upbeat_evolve::Dice;
use upbeat_levels::Document;
use upbeat_platformer::{Cell, Device, DeviceKind, Foe, Level, Tile};

/// The most rows that the widest level can have.
const MAX_HEIGHT: i32 = upbeat_platformer::MAX_CELLS / upbeat_platformer::MAX_WIDTH;
const LAB: &str = env!("CARGO_BIN_EXE_upbeat-lab");
const WIDTHS: [i32; 3] = [250, 2_500, 20_000];
/// The roof of the road along the bottom of a crowded level.
const ROOF: i32 = MAX_HEIGHT - 10;

fn lines(arguments: &[&str], files: &[PathBuf]) -> Vec<Value> {
    let output = Command::new(LAB).args(arguments).args(files).arg("--json").output().expect("the lab runs");
    serde_json::Deserializer::from_slice(&output.stdout).into_iter().flatten().collect()
}

fn most(lines: &[Value], field: &str) -> f64 {
    lines.iter().filter_map(|line| line[field].as_f64()).fold(0.0, f64::max)
}

fn corpus(corpus: &Path, scratch: &Path) {
    let within = |folder: PathBuf| folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let [learned, played] =
        ["learned", "played"].map(|set| within(corpus.join(set)).flat_map(within).collect::<Vec<_>>());
    for effort in ["quick", "thorough"] {
        let checked = lines(&["check", "--effort", effort], &[&learned[..], &played].concat());
        let count = |verdict: &str| checked.iter().filter(|line| line["verdict"] == verdict).count();
        let [winnable, unwinnable, unknown] = ["winnable", "unwinnable", "unknown"].map(count);
        println!(
            "check, {effort}: {winnable} winnable, {unwinnable} unwinnable, {unknown} unknown; the slowest {:.0} ms",
            most(&checked, "millis")
        );
    }
    let (checked, out) = (lines(&["check"], &learned), scratch.join("mended.txt"));
    let faulty: Vec<_> = learned.iter().zip(&checked).filter(|(_, line)| line["verdict"] != "winnable").collect();
    for m in [&[][..], &["--m", "6"]] {
        let mend = |(file, _): &(&PathBuf, _)| {
            let eased = lines(&[&["ease", "--force", "--out", &out.to_string_lossy()], m].concat(), &[(*file).clone()]);
            eased.into_iter().find(|line| {
                line["kept"].is_number() && lines(&["check"], std::slice::from_ref(&out))[0]["verdict"] == "winnable"
            })
        };
        let mended: Vec<_> = faulty.iter().filter_map(mend).collect();
        let least = mended.iter().filter_map(|line| line["kept"].as_f64()).fold(1.0, f64::min);
        println!(
            "ease {m:?}: {} of {} mended, keeping at least {least:.3}; the slowest {:.0} ms",
            mended.len(),
            faulty.len(),
            most(&mended, "millis")
        );
    }
}

/// Blocks, ledges and coins at random in 64 rows, and an enemy in each column. One that `is_walled` has a safe road
/// along the bottom, and a wall before the goal: every search fails, and every life is long.
fn crowded(width: i32, is_walled: bool) -> Level {
    let (mut level, mut dice) = (Level::empty(width, MAX_HEIGHT), Dice::new(1, "crowded"));
    let tiles = [Tile::Air, Tile::Coin, Tile::Ground, Tile::Brick, Tile::Ledge, Tile::PrizeCoin];
    let bottom = if is_walled { ROOF } else { MAX_HEIGHT - 2 };
    for x in 12..width - 2 {
        (0..bottom).for_each(|y| level.set(x, y, tiles[dice.weighted(&[73.0, 12.0, 5.0, 4.0, 4.0, 2.0])]));
        let at = Cell::new(x, dice.range(0..=bottom - 1));
        level.set(at.x, at.y, Tile::Air);
        level.set_enemy(at, Some(dice.pick(&Foe::SYMBOLS).0));
    }
    level.fill(0..width, MAX_HEIGHT - 2..MAX_HEIGHT, Tile::Ground);
    if is_walled {
        level.fill(0..width, ROOF..ROOF + 1, Tile::Ground);
        level.fill(width - 4..width - 3, 0..MAX_HEIGHT, Tile::Ground);
    }
    (level.start, level.goal) = (Cell::new(1, MAX_HEIGHT - 3), Cell::new(width - 1, MAX_HEIGHT - 3));
    level
}

/// A level of usual size with as many devices of one kind as a level may have, over its road or in it. One that
/// `is_barred` ends in a low tunnel of lava, which no search gets through and no flood rules out.
fn packed(kind: DeviceKind, rows: std::ops::Range<i32>, is_barred: bool) -> Level {
    const FLOOR: i32 = 31;
    let mut level = Level::empty(WIDTHS[0], FLOOR + 1);
    level.fill(0..level.width(), FLOOR..FLOOR + 1, Tile::Ground);
    if is_barred {
        level.fill(222..244, 0..FLOOR - 2, Tile::Ground);
        let lava = "lava".parse().expect("lava is a device");
        (223..241).step_by(3).for_each(|x| level.add_device(Device::new(lava, Cell::new(x, FLOOR - 1))));
    }
    (10..218).for_each(|x| rows.clone().for_each(|y| level.add_device(Device::new(kind, Cell::new(x, y)))));
    (level.start, level.goal) = (Cell::new(1, FLOOR - 1), Cell::new(level.width() - 2, FLOOR - 1));
    level.set_checkpoints((2..9).map(|x| Cell::new(x, FLOOR - 1)));
    level
}

fn packed_with_each_kind(scratch: &Path) {
    let mut files = Vec::new();
    for kind in DeviceKind::all() {
        for (place, rows) in [("overhead", 0..24), ("in-the-way", 7..31)] {
            for (end, is_barred) in [("open", false), ("barred", true)] {
                let file = scratch.join(format!("{kind}-{place}-{end}.ron"));
                Document::from(packed(kind, rows.clone(), is_barred)).save(&file).expect("it can be saved");
                files.push(file);
            }
        }
    }
    let mut checked = lines(&["check"], &files);
    checked.sort_by_key(|line| std::cmp::Reverse(line["millis"].as_f64().map(|millis| millis as u64)));
    println!("check, {} levels packed with devices; the slowest:", checked.len());
    checked.iter().take(3).for_each(|line| println!("  {} ms, {}", line["millis"], line["file"]));
}

/// Seconds, and megabytes at the peak where the system tells that.
fn cost(arguments: &[&str], file: &Path) -> String {
    let (began, mut peak) = (Instant::now(), 0);
    let mut child = Command::new(LAB).args(arguments).arg(file).stdout(Stdio::null()).spawn().expect("the lab runs");
    while child.try_wait().expect("it can be waited for").is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = |line: &str| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok();
        peak = status.lines().find_map(kilobytes).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    format!("{:>8.2} s {:>4} MB", began.elapsed().as_secs_f64(), peak / 1000)
}

fn main() -> std::io::Result<()> {
    let scratch = tempfile::tempdir()?;
    if let Some(folder) = std::env::var_os("UPBEAT_CORPUS") {
        corpus(folder.as_ref(), scratch.path());
    }
    packed_with_each_kind(scratch.path());
    println!("{:<20} {WIDTHS:?} columns", "64 rows, crowded");
    let mended = scratch.path().join("mended.ron").to_string_lossy().into_owned();
    for (kind, is_walled) in [("open", false), ("walled", true)] {
        let files = WIDTHS.map(|width| scratch.path().join(format!("{width}.txt")));
        for (file, width) in files.iter().zip(WIDTHS) {
            std::fs::write(file, crowded(width, is_walled).to_text())?;
        }
        for command in
            [&["check"][..], &["analyze"], &["playtest", "--attempts", "1"], &["ease", "--force", "--out", &mended]]
        {
            println!(
                "{:<20} {}",
                format!("{}, {kind}", command[0]),
                files.each_ref().map(|file| cost(command, file)).concat()
            );
        }
    }
    Ok(())
}
