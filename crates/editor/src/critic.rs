//! The critic: the solver's verdict, and advice in words, each with its place and where possible a fix.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Difficulty, EasingRequest, FunModel, Progress, RhythmGroup, Target};
use upbeat_platformer::{
    Cell, Easing, Engine, Input, Level, Move, Point, Prize, Route, Stage, Survey, Tile, Verdict, check, mend,
    prove_complete,
};

use crate::{pipes, softlocks};

/// A group this many times its target is a spike.
const SPIKE: f64 = 1.5;
/// Columns with nothing to do, and places between two power-ups, that are worth a word.
const EMPTY: i32 = 30;
const BUNCHED: i32 = 16;
/// More of one kind of advice than this would bury the rest.
const MOST_OF_A_KIND: usize = 4;

/// Something that the designer may want to change.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Advice {
    /// Where.
    pub at: Cell,
    /// What is wrong there.
    pub words: String,
    /// The level with it put right, if the critic knows how.
    pub fix: Option<Level>,
}

/// What the solver makes of a level.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Review {
    /// Whether it can be won.
    pub verdict: Verdict,
    /// Where the hero's feet are at each tick of the win, with that tick's input.
    pub route: Vec<(Point, Input)>,
}

impl Review {
    /// Searches for a win.
    pub fn new(level: &Level, progress: &Progress) -> Result<Self, Cancelled> {
        let verdict = check(Stage::new(level.clone()), progress)?;
        let route = if let Verdict::Winnable(proven) = &verdict {
            proven.path().into_iter().zip(proven.proof().inputs()).collect()
        } else {
            Vec::new()
        };
        Ok(Self { verdict, route })
    }
}

/// Advice on a level that aims at `target`, the gravest first.
pub fn advise(level: &Level, target: &Target, review: &Review, progress: &Progress) -> Result<Vec<Advice>, Cancelled> {
    let (survey, mut advice) = (Survey::new(level), Vec::new());
    let mut say = |at: Cell, words: &str, fix: Option<Level>| {
        let row = if level.rules.touch_goal { format!(", row {}", at.y + 1) } else { String::new() };
        advice.push(Advice {
            at,
            words: format!("Column {}{row}: {words}", at.x + 1),
            fix: fix.filter(|fix| fix != level),
        })
    };
    let changed = |change: &dyn Fn(&mut Level)| {
        let mut fixed = level.clone();
        change(&mut fixed);
        Some(fixed)
    };
    // The survey knows fewer tricks than the solver, so it is believed only when the solver has found no way either.
    for &at in survey.dead_ends().iter().filter(|_| review.route.is_empty()).take(MOST_OF_A_KIND) {
        say(at, "this jump cannot be made.", changed(&|level| survey.bridge(level, at)));
    }
    if let (Some(&at), true) = (survey.dead_ends().first(), review.route.is_empty() && !level.is_classic()) {
        for &one in Move::ALL.iter().filter(|&&one| !level.rules.moves.has(one)) {
            let fixed = changed(&|level| level.rules.moves = level.rules.moves.with(one));
            if fixed.as_ref().is_some_and(|fixed| Survey::new(fixed).dead_ends().is_empty()) {
                say(at, &format!("a hero who could {one} would get on."), fixed);
            }
        }
    }
    if let (Verdict::Unwinnable(stuck) | Verdict::Unknown(stuck), []) = (&review.verdict, survey.dead_ends()) {
        say(stuck.cell(), "no way on was found.", mend(level, progress)?.map(|mended| mended.proven.level().clone()));
    }
    for (at, words, fixed) in pipes::broken(level).take(MOST_OF_A_KIND) {
        say(at, words, Some(fixed));
    }
    let mut traps = Vec::new();
    if let Verdict::Winnable(proven) = &review.verdict {
        for (at, words, fixed) in softlocks::at_checkpoints(proven, MOST_OF_A_KIND, progress)? {
            say(at, words, fixed);
        }
        traps = proven.traps(Engine::Ours, progress)?;
    }
    for trap in traps.iter().take(MOST_OF_A_KIND) {
        let (at, words, fixed) = softlocks::in_trap(level, trap, progress)?;
        say(at, words, fixed);
    }
    let is_only_suspected = |at: &&Cell| traps.iter().all(|trap| !trap.floors.contains(at));
    for &at in survey.traps().iter().filter(is_only_suspected).take(MOST_OF_A_KIND) {
        say(at, "a hero who gets in here may not get out.", None);
    }
    for group in survey
        .groups(&FunModel::default(), target)
        .iter()
        .filter(|group| group.challenge > SPIKE * group.target)
        .take(MOST_OF_A_KIND)
    {
        let words = format!("a spike of difficulty, {:.1} where M is {:.1}.", group.challenge, group.target);
        say(survey.route().cell(group.first as i32), &words, flattened(level, group, target, progress)?);
    }
    for cluster in survey.prizes_out_of_reach(level).chunk_by(|a, b| b.x - a.x <= 2).take(MOST_OF_A_KIND) {
        say(
            cluster[0],
            "a prize is out of reach.",
            changed(&|level| cluster.iter().for_each(|&at| lower(level, at, &survey))),
        );
    }
    let notes = survey.notes_out_of_reach(level);
    if !notes.is_empty() && !review.route.is_empty() && prove_complete(Stage::new(level.clone()), progress)?.is_none() {
        for &at in notes.iter().take(MOST_OF_A_KIND) {
            say(at, "a note is out of reach.", changed(&|level| lower_note(level, at, &survey)));
        }
    }
    let place = |at: Cell| survey.route().place(at);
    let mut power_ups: Vec<_> = level.cells().filter(|(_, tile)| tile.prize() == Some(Prize::Power)).collect();
    power_ups.sort_by_key(|&(at, _)| place(at));
    let bunched = power_ups.windows(2).filter(|pair| place(pair[1].0) - place(pair[0].0) < BUNCHED);
    for (at, tile) in bunched.map(|pair| pair[1]).take(MOST_OF_A_KIND) {
        say(
            at,
            "power-ups are bunched together.",
            changed(&|level| {
                level.set(at.x, at.y, if tile == Tile::BrickPower { Tile::BrickCoin } else { Tile::PrizeCoin })
            }),
        );
    }
    let columns: Vec<_> = (level.start.x..level.goal.x).filter(|_| level.runs_rightwards()).collect();
    let stretches =
        columns.chunk_by(|&a, &b| level.column(a) == level.column(b) && level.enemies_in(a..b + 1).is_empty());
    for stretch in stretches.filter(|stretch| stretch.len() as i32 >= EMPTY).take(MOST_OF_A_KIND) {
        let at = Cell::new(stretch[0], survey.row(stretch[0]));
        say(
            at,
            &format!("nothing happens for {} columns.", stretch.len()),
            changed(&|level| furnish(level, stretch, at.y)),
        );
    }
    Ok(advice)
}

/// The level with one group eased to its target.
fn flattened(
    level: &Level,
    group: &RhythmGroup,
    target: &Target,
    progress: &Progress,
) -> Result<Option<Level>, Cancelled> {
    let passed = (0..Route::of(level).length()).map(|x| !(group.start..=group.last).contains(&x.into())).collect();
    let request = EasingRequest { passed, ..EasingRequest::whole(Difficulty::nearest(group.target)) };
    Ok(Easing::new(level, &FunModel::default(), target).ease(&request, progress)?.map(|proven| proven.level().clone()))
}

/// Brings a prize down to a jump above the route; with no room there, it goes.
fn lower(level: &mut Level, at: Cell, survey: &Survey) {
    let (tile, y) = (level.tile(at.x, at.y), survey.row_by(at) - 3);
    level.set(at.x, at.y, if tile.is_water() { Tile::Water } else { Tile::Air });
    let tile = if tile.is_coin() { Tile::Coin } else { tile };
    if (y..y + 3).all(|y| {
        level.tile(at.x, y) == Tile::Air && level.checkpoints().chain([level.start]).all(|it| it != Cell::new(at.x, y))
    }) {
        level.set(at.x, y, tile);
    }
}

/// Brings a note down to a jump above the route, if there is room.
fn lower_note(level: &mut Level, at: Cell, survey: &Survey) {
    let to = Cell::new(at.x, (survey.row_by(at) - 3).max(0));
    let is_clear = (to.y..to.y + 3).all(|y| level.tile(at.x, y) == Tile::Air) && level.device(to).is_none();
    if let Some(note) = level.device(at).map(|note| note.moved_to(to)).filter(|_| is_clear) {
        level.remove_device(at);
        level.add_device(note);
    }
}

/// Arcs of coins and rows of blocks in turn.
fn furnish(level: &mut Level, columns: &[i32], row: i32) {
    for (index, &x) in columns.iter().skip(6).step_by(14).take((columns.len() - 6) / 14).enumerate() {
        for step in 0..5 {
            let (y, tile) = if index % 2 == 0 {
                (row - [1, 2, 2, 2, 1][step as usize], Tile::Coin)
            } else {
                (row - 3, [Tile::Brick, Tile::PrizeCoin][step as usize % 2])
            };
            if level.tile(x + step, y) == Tile::Air && level.checkpoints().all(|it| it != Cell::new(x + step, y)) {
                level.set(x + step, y, tile);
            }
        }
    }
}
