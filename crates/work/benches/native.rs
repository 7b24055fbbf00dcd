//! The native half of `scripts/web --bench`. It answers questions of every method, and leaves each with its answer and
//! its time in the folder `UPBEAT_QUESTIONS`, for a browser's worker to be held to. With no folder it prints the times.

use std::path::PathBuf;
use std::time::Instant;

use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_coach::{Easing, Setback};
use upbeat_evolve::{Difficulty, EasingRequest, Progress};
use upbeat_levels::{Mode, Order};
use upbeat_work::{Ease, Fetch, FindPar, answer, ask, read_answer};

const SEEDS: std::ops::Range<u64> = 7101..7109;
/// Each time is the least of so many.
const ROUNDS: usize = 2;
/// No level here has more columns or rooms.
const PLACES: usize = 400;
/// A column and a room, from which on a player has died.
const DEATHS: [(Mode, usize); 2] = [(Mode::Platformer, 60), (Mode::Dungeon, 3)];

fn order(mode: Mode, seed: u64) -> Order {
    Order::new(mode, seed, Difficulty::nearest((2 + seed * 3 % 11) as f64))
}

/// Each question, with the name of its group.
fn questions() -> Vec<(&'static str, Vec<u8>)> {
    let mut questions = Vec::new();
    for (mode, place) in DEATHS {
        for method in mode.methods() {
            questions
                .extend(SEEDS.map(|seed| (method.name(), ask(&Fetch::Order(order(mode, seed).by_method(method))))));
        }
        for seed in SEEDS.take(4) {
            let reply = answer(&ask(&Fetch::Order(order(mode, seed).featured())), &Progress::default());
            let ready = read_answer::<Fetch>(&reply).expect("a default order can be met");
            let easing = Easing::new(ready.document(), ready.proven());
            let place = (place..PLACES).find(|&place| easing.group_of(place).is_some()).unwrap_or(place);
            let request =
                EasingRequest { m: Some(Difficulty::nearest(4.0)), ..EasingRequest::after(Setback::Somewhere(place)) };
            questions.push(("easing", ask(&Ease(easing.into(), request))));
            questions.extend(ready.proven().map(|it| ("par", ask(&FindPar(ready.document().clone(), it.clone())))));
        }
    }
    for (world, &place) in (0..).zip(Place::ROUTE) {
        let order = Campaign::new(SEEDS.start).order(Stop::new(world % 6, place), Difficulty::nearest(5.0));
        questions.push(("journey", ask(&Fetch::Order(order))));
    }
    questions
}

fn main() -> std::io::Result<()> {
    let folder = std::env::var_os("UPBEAT_QUESTIONS").map(PathBuf::from);
    let mut list = String::new();
    for (number, (group, question)) in questions().into_iter().enumerate() {
        let timed = |_| {
            let start = Instant::now();
            let reply = answer(&question, &Progress::default());
            (start.elapsed(), reply)
        };
        let (time, reply) = (0..ROUNDS).map(timed).min().unwrap_or_default();
        list += &format!("{number} {group} {:.2}\n", time.as_secs_f64() * 1000.0);
        if let Some(folder) = &folder {
            std::fs::write(folder.join(format!("{number}.question")), question)?;
            std::fs::write(folder.join(format!("{number}.answer")), reply)?;
        }
    }
    match folder {
        Some(folder) => std::fs::write(folder.join("list.txt"), list)?,
        None => print!("{list}"),
    }
    Ok(())
}
