//! Making a level winnable with few changes. A [plan](plan) finds the way that needs the fewest ledges added and tiles
//! dug out; the solver tries it, and gets more help wherever it sticks; and then each change that a win can do without
//! is taken back.

mod plan;
mod pruning;

use upbeat_evolve::{Cancelled, Progress};

use self::plan::JumpDemand;
use crate::solver::prove_soon;
use crate::{Cell, Level, ProvenLevel, Route, Stage, Tile};

/// Ticks that the solver may simulate without getting further, before it is helped.
const PATIENCE: u64 = 100_000;
/// Times that it may be helped in all, and once more for each so many columns.
const MOST_HELPS: i32 = 24;
const COLUMNS_FOR_A_HELP: i32 = 500;
const HELPS_BEFORE_A_ROAD: usize = 3;
/// Where it sticks, what can hurt is taken away within this many columns, and a gentler way is made for as far.
const STRETCH: i32 = 12;

/// A level that has been made winnable.
#[derive(Clone, Debug)]
pub struct Mended {
    /// The level, with a win that a person could play.
    pub proven: ProvenLevel,
    /// What was changed, and where: a sentence for each kind of change.
    pub account: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct TileFix {
    at: Cell,
    kind: FixKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum FixKind {
    Dig,
    Ledge,
    Enemy,
    /// A plant or a cannon.
    Still,
    Device,
}

impl TileFix {
    fn apply(self, level: &mut Level) {
        let Cell { x, y } = self.at;
        match self.kind {
            FixKind::Dig => level.set(x, y, Tile::Air),
            FixKind::Ledge => level.set(x, y, Tile::Ledge),
            FixKind::Enemy => level.set_enemy(self.at, None),
            FixKind::Still => still(level, self.at),
            FixKind::Device => level.remove_device(self.at),
        }
    }
}

fn changed(level: &Level, changes: &[TileFix]) -> Level {
    let mut level = level.clone();
    changes.iter().for_each(|change| change.apply(&mut level));
    level
}

/// The level with as few changes as were found to let a person win it. None if no changes were found that do.
pub fn mend(level: &Level, progress: &Progress) -> Result<Option<Mended>, Cancelled> {
    let mut base = level.clone();
    let mut changes = Vec::from_iter(footing_for_the_start(&mut base));
    let needed = changes.len();
    changes.extend(plan::cheapest(
        &changed(&base, &changes),
        base.start,
        base.area_of(base.goal),
        JumpDemand::Bold,
        progress,
    )?);
    let (mut helped_at, most_helps) = (Vec::new(), MOST_HELPS + level.width() / COLUMNS_FOR_A_HELP);
    let proven = loop {
        let draft = changed(&base, &changes);
        let stuck = match prove_soon(Stage::new(draft.clone()), PATIENCE, progress)? {
            Ok(proven) => break proven,
            Err(_) if helped_at.len() as i32 == most_helps => return Ok(None),
            Err(stuck) => stuck.cell(),
        };
        progress.report(0.5 * f64::from((stuck.x - base.start.x).abs()) / f64::from(level.width()))?;
        let earlier = helped_at.iter().filter(|&&at| is_near(level, at, stuck, STRETCH)).count();
        helped_at.push(stuck);
        changes.extend(help(&draft, stuck, earlier, progress)?);
    };
    let (footing, optional) = changes.split_at(needed);
    let (kept, proven) = pruning::fewest(&changed(&base, footing), optional, proven, progress)?;
    let mut account = account(&[footing, &kept].concat());
    if base.start != level.start {
        account.push(format!("The start is lowered to row {}.", base.start.y + 1));
    }
    Ok(Some(Mended { proven, account }))
}

/// A start over a pit is lowered to the height of the nearest floor, and gets a ledge.
fn footing_for_the_start(level: &mut Level) -> Option<TileFix> {
    let Cell { x, y } = level.start;
    let is_borne = level.devices_near(x..=x).any(|device| !device.stops().is_empty());
    if level.landing_place(level.start).is_some()
        || is_borne
        || level.column(x)[y as usize..].iter().any(|it| it.is_a_hold())
    {
        return None;
    }
    let floor = (0..level.width()).find_map(|on| level.standing_place(x + on * level.onward())).map_or(y, |at| at.y);
    let is_free = |&y: &i32| (y..=y + 1).all(|y| level.contains(x, y) && !level.tile(x, y).is_solid());
    level.start.y = (0..=floor.max(y)).rev().find(is_free)?;
    Some(TileFix { at: Cell::new(x, level.start.y + 1), kind: FixKind::Ledge })
}

/// More changes where the solver has stuck: first a gentler way on, then nothing that can hurt, ever further round,
/// and at last a straight road.
fn help(level: &Level, stuck: Cell, earlier: usize, progress: &Progress) -> Result<Vec<TileFix>, Cancelled> {
    let distance = STRETCH * (1 + earlier as i32 / 2);
    let beyond = match level.rules.touch_goal.then(|| Route::of(level)) {
        Some(route) => route.cell(route.place(stuck) + 2 * distance),
        None => Cell::new(stuck.x + (level.goal.x - stuck.x).clamp(-2 * distance, 2 * distance), stuck.y),
    };
    let demand = if earlier == 0 { JumpDemand::Careful } else { JumpDemand::Timid };
    let mut changes = match earlier < HELPS_BEFORE_A_ROAD || level.rules.touch_goal {
        true => plan::cheapest(level, stuck, level.area_of(beyond), demand, progress)?,
        false => road(level, stuck, beyond.x),
    };
    if changes.is_empty() || earlier > 0 {
        let columns = stuck.x - distance..stuck.x + distance + 1;
        let enemies =
            level.enemies_in(columns.clone()).iter().map(|enemy| TileFix { at: enemy.at, kind: FixKind::Enemy });
        let cells = columns.clone().flat_map(|x| (0..level.height()).map(move |y| Cell::new(x, y)));
        let fixtures = cells.filter(|at| level.has_plant(at.x, at.y) || level.tile(at.x, at.y) == Tile::Cannon);
        let devices = level
            .devices_near(columns.start..=columns.end)
            .filter(|device| device.danger().is_some() || device.is_a_boss());
        changes.extend(enemies.chain(fixtures.map(|at| TileFix { at, kind: FixKind::Still })));
        changes.extend(devices.map(|device| TileFix { at: device.at(), kind: FixKind::Device }));
        changes.retain(|change| {
            matches!(change.kind, FixKind::Dig | FixKind::Ledge)
                || !level.rules.touch_goal
                || is_near(level, change.at, stuck, distance)
        });
    }
    Ok(changes)
}

/// Whether two cells are within so many columns; and, where the route may wind, so many rows.
fn is_near(level: &Level, one: Cell, other: Cell, distance: i32) -> bool {
    (one.x - other.x).abs() <= distance && (!level.rules.touch_goal || (one.y - other.y).abs() <= distance)
}

/// A level passage, two tiles high, from a cell to a column.
fn road(level: &Level, from: Cell, to: i32) -> Vec<TileFix> {
    let y = from.y.clamp(0, level.height() - 2);
    let column = |x: i32| {
        let digs = [y - 1, y].into_iter().filter(move |&y| level.tile(x, y).is_solid());
        let ledge =
            (!level.tile(x, y + 1).is_floor()).then_some(TileFix { at: Cell::new(x, y + 1), kind: FixKind::Ledge });
        digs.map(move |y| TileFix { at: Cell::new(x, y), kind: FixKind::Dig }).chain(ledge)
    };
    (from.x.min(to)..=from.x.max(to)).flat_map(column).collect()
}

fn account(changes: &[TileFix]) -> Vec<String> {
    /// Columns beyond so many are not listed.
    const MOST_LISTED: usize = 12;
    let words = [
        (FixKind::Ledge, "A ledge is added", "ledges are added"),
        (FixKind::Dig, "A tile is dug out", "tiles are dug out"),
        (FixKind::Enemy, "An enemy is taken away", "enemies are taken away"),
        (FixKind::Still, "A plant or cannon is stilled", "plants or cannons are stilled"),
        (FixKind::Device, "A device is taken away", "devices are taken away"),
    ];
    let sentence = |(kind, one, many): (FixKind, &str, &str)| {
        let mut columns: Vec<_> = changes.iter().filter(|it| it.kind == kind).map(|it| it.at.x + 1).collect();
        let count = columns.len();
        columns.sort_unstable();
        columns.dedup();
        let listed: Vec<_> = columns.iter().take(MOST_LISTED).map(i32::to_string).collect();
        let place = format!("column{} {}", if columns.len() == 1 { "" } else { "s" }, listed.join(", "));
        let more = if columns.len() > MOST_LISTED { " and further on" } else { "" };
        (count > 0).then(|| {
            if count == 1 { format!("{one} in {place}.") } else { format!("{count} {many} in {place}{more}.") }
        })
    };
    words.into_iter().filter_map(sentence).collect()
}

/// Leaves an empty pipe where there was a plant, and hard blocks where there was a cannon.
pub(crate) fn still(level: &mut Level, at: Cell) {
    let (columns, body, quiet) = match level.tile(at.x, at.y) {
        Tile::PlantPipe => (2, Tile::PlantPipe, Tile::Pipe),
        Tile::Cannon => (1, Tile::CannonPost, Tile::Hard),
        _ => return,
    };
    for x in at.x..at.x + columns {
        let rows = (at.y..level.height()).take_while(|&y| level.tile(x, y) == body || Cell::new(x, y) == at).count();
        level.fill(x..x + 1, at.y..at.y + rows as i32, quiet);
    }
}
