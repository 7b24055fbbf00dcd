//! Regeneration at every M, by every method, of levels that were generated at that M. `scripts/sweep` runs it.

use std::time::Instant;

use upbeat_editor::Area;
use upbeat_evolve::{Difficulty, Progress};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

const SEEDS: std::ops::Range<u64> = 24000..24096;

fn m(seed: u64) -> Difficulty {
    Difficulty::nearest((seed % 12 + 1) as f64)
}

/// `revise` gives the number of alternatives for a seed. Every seed must get one.
fn sweep(name: &str, revise: impl Fn(u64) -> usize) {
    let timed = |seed| {
        let start = Instant::now();
        (revise(seed), start.elapsed().as_millis())
    };
    let (counts, mut times): (Vec<_>, Vec<_>) = SEEDS.map(timed).unzip();
    times.sort_unstable();
    let full = counts.iter().filter(|&&count| count == 3).count();
    println!(
        "{name}: {full} of {} got three alternatives; median {} ms, slowest {} ms",
        counts.len(),
        times[times.len() / 2],
        times[times.len() - 1]
    );
    assert!(!counts.contains(&0), "{name}: {counts:?}");
}

#[test]
#[ignore = "it takes minutes"]
fn sixty_columns_of_an_adventure_are_made_anew_by_every_method() {
    use platformer::Method::*;
    for method in [Rhythm, Adventure, Chunks] {
        sweep(&format!("editor, {method:?}"), |seed| {
            let mut request = platformer::Request::new(seed, m(seed));
            request.method = Adventure;
            let made = platformer::generate(&request, &Progress::default()).unwrap();
            let (level, x) = (made.proven.level(), 20 + (seed * 37 % 100) as i32);
            let selection = Area::between(platformer::Cell::new(x, 0), platformer::Cell::new(x + 59, level.height()));
            request.method = method;
            platformer::revise(level, |at| selection.contains(at), &request, &Progress::default())
                .map_or(0, |all| all.len())
        });
    }
}

#[test]
#[ignore = "it takes minutes"]
fn a_dungeon_of_every_method_is_evolved_round_a_third_of_its_rooms() {
    sweep("editor, dungeons", |seed| {
        let mut request = dungeon::Request::new(seed, m(seed));
        request.method = dungeon::Method::ALL[(seed / 12) as usize % dungeon::Method::ALL.len()].0;
        let made = dungeon::generate(&request, &Progress::default(), None).unwrap();
        let pinned = (0..made.proven.dungeon().rooms().len()).filter(|room| room % 3 == 1).collect();
        dungeon::revise(made.proven.dungeon(), &pinned, &request, &Progress::default()).map_or(0, |all| all.len())
    });
}
