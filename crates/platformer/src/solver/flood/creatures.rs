//! Every cell in which something that can be stomped could ever be, while the hero is there to stomp it.
//!
//! Each figure here is the larger of our engine's and the community's, unless it is given for both.

use rustc_hash::FxHashMap;

use super::Engine;
use super::ground::Ground;
use crate::rules::tuning::*;
use crate::{Cell, Enemy, Level, Species, Tile};

/// Rows that a flier rises, rounded up.
const HOVER_ROWS: i32 = (HOVER * HOVER_TICKS as i32 + TILE - 1) / TILE;
/// The same for a hopper, here and in the community's engine.
const HOP_ROWS: i32 = (HOP * HOP / (2 * HOP_GRAVITY) + TILE - 1) / TILE;
const COMMUNITY_HOP_ROWS: i32 = HOP_ROWS + 1;
/// Rows kept above the level and below it.
const MARGIN: i32 = COMMUNITY_HOP_ROWS + 2;
/// The columns that a shot flies.
const SHOT_RANGE: i32 = SHOT_LIFE as i32 * SHOT / TILE + 2;

/// An enemy wakes at least this many columns from the hero. If nothing bears it, it has fallen past so many rows by
/// the time that the hero is there. The community's engine wakes it late in a level that is taller than its view.
const WAKING_COLUMNS: i32 = 10;
const MISSED_ROWS: i32 = 4;
const COMMUNITY_VIEW_ROWS: i32 = 16;

/// How far a body in the air may still go across, in fifths of a column.
type Slack = i32;
const A_COLUMN: Slack = 5;
const MOST_SLACK: Slack = 12 * A_COLUMN;

/// For each cell, how fast it can throw the hero up.
pub(super) struct Bouncers {
    rows: i32,
    speeds: Vec<u16>,
}

/// An enemy on its way. One that can be kicked goes both ways.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Creature {
    at: Cell,
    way: i32,
    is_shelled: bool,
    is_winged: bool,
}

impl Creature {
    /// Its slack as it leaves a floor, and what each row of a fall adds.
    fn drift(self) -> (Slack, Slack) {
        match self {
            Self { is_shelled: true, .. } => (5 * A_COLUMN, A_COLUMN),
            Self { is_winged: true, .. } => (4 * A_COLUMN, 2),
            _ => (2 * A_COLUMN, 1),
        }
    }

    fn moved(self, across: i32, down: i32) -> Self {
        Self { at: self.at.shifted(Cell::new(across, down)), ..self }
    }
}

struct Roaming<'a> {
    level: &'a Level,
    ground: &'a mut Ground,
    engine: Engine,
    /// The most slack that each has been met with.
    met: FxHashMap<Creature, Slack>,
    open: Vec<(Creature, Slack)>,
}

impl Bouncers {
    /// With `warps`, the hero may come upon an enemy from anywhere.
    pub(super) fn of_creatures(level: &Level, ground: &mut Ground, engine: Engine, warps: bool) -> Self {
        let rows = level.height() + 2 * MARGIN;
        let mut bouncers = Self { rows, speeds: vec![0; (level.width() * rows) as usize] };
        let mut roaming = Roaming { level, ground, engine, met: FxHashMap::default(), open: Vec::new() };
        for &enemy in level.enemies().iter().filter(|enemy| enemy.foe.species != Species::Spiked) {
            roaming.wake(enemy, warps);
        }
        while let Some((creature, slack)) = roaming.open.pop() {
            bouncers.add(creature.at, BOUNCE);
            roaming.go_on(creature, slack);
        }
        bouncers.add_shots(level, engine);
        bouncers
    }

    fn speed(&mut self, at: Cell) -> Option<&mut u16> {
        let row = Some(at.y + MARGIN).filter(|row| (0..self.rows).contains(row) && at.x >= 0)?;
        self.speeds.get_mut((at.x * self.rows + row) as usize)
    }

    /// One that is higher than the rows that are kept stands in the highest of them.
    pub(super) fn add(&mut self, at: Cell, speed: i32) {
        if let Some(fastest) = self.speed(Cell::new(at.x, at.y.max(-MARGIN))) {
            *fastest = (speed as u16).max(*fastest);
        }
    }

    /// A cell's speed, the first time that it is asked for.
    pub(super) fn take(&mut self, at: Cell) -> Option<i32> {
        self.speed(at).map(std::mem::take).filter(|&speed| speed > 0).map(i32::from)
    }

    /// In the community's engine a shot flies for as long as it is in view, so the hero can escort one anywhere.
    fn add_shots(&mut self, level: &Level, engine: Engine) {
        let range = if engine == Engine::Community { level.width() } else { SHOT_RANGE };
        let mut first_unmarked = vec![0; level.height() as usize];
        for (at, _) in level.cells().filter(|&(_, tile)| tile == Tile::Cannon) {
            let end = (at.x + range + 1).min(level.width());
            let first = std::mem::replace(&mut first_unmarked[at.y as usize], end).max(at.x - range);
            (first..end).for_each(|x| self.add(Cell::new(x, at.y), BOUNCE));
        }
    }
}

impl Roaming<'_> {
    fn wake(&mut self, Enemy { at, foe }: Enemy, warps: bool) {
        let is_community = self.engine == Engine::Community;
        let is_afar = !warps && (at.x - self.level.start.x).abs() > WAKING_COLUMNS;
        // It sets out towards the hero. In the community's engine it does so afresh whenever the hero comes back.
        let towards = if at.x < self.level.start.x { 1 } else { -1 };
        let is_shelled = foe.species != Species::Walker;
        for way in [-1, 1].into_iter().filter(|&way| way == towards || !is_afar || is_community) {
            let creature = Creature { at, way, is_shelled, is_winged: foe.winged };
            let is_missed = is_afar && !foe.winged && !(is_community && self.level.height() > COMMUNITY_VIEW_ROWS);
            let is_open = |x: i32, y: i32| !self.ground.is_wall(x, y) && !self.ground.may_bear(x, y);
            let falls_clear = (1..=MISSED_ROWS).all(|down| is_open(at.x, at.y + down));
            if is_missed && falls_clear {
                self.miss(creature);
            } else {
                // One that begins inside a wall may walk out of it.
                self.open.push((creature, creature.drift().0 - A_COLUMN));
            }
            for up in (1..=HOVER_ROWS).filter(|_| foe.hovers()) {
                self.meet(creature.moved(0, -up), creature.drift().0);
            }
        }
    }

    /// Takes up the fall of an enemy where the hero can first get at it. Until then it drifts at a walk, and so may
    /// come down on a floor in the next column, or turn at a wall there.
    fn miss(&mut self, creature: Creature) {
        let slack = A_COLUMN + MISSED_ROWS;
        self.meet(creature.moved(0, MISSED_ROWS), slack);
        for (across, down) in [-1, 1].into_iter().flat_map(|across| (0..MISSED_ROWS).map(move |down| (across, down))) {
            let beside = creature.moved(across, down);
            if self.ground.may_bear(beside.at.x, beside.at.y + 1) {
                self.meet(beside, slack);
            }
            if self.ground.is_wall(beside.at.x, beside.at.y) {
                self.meet(Creature { way: -creature.way, ..creature.moved(0, MISSED_ROWS) }, slack);
            }
        }
    }

    fn meet(&mut self, creature: Creature, slack: Slack) {
        let (Cell { x, y }, slack) = (creature.at, slack.min(MOST_SLACK));
        if (-MARGIN..=self.level.height()).contains(&y) && !self.ground.is_wall(x, y) {
            let most = self.met.entry(creature).or_insert(-1);
            if *most < slack {
                *most = slack;
                self.open.push((creature, slack));
            }
        }
    }

    fn go_on(&mut self, creature: Creature, slack: Slack) {
        let (Cell { x, y }, (leaving, falling)) = (creature.at, creature.drift());
        let stands = self.ground.may_bear(x, y + 1);
        let (slack, ahead) = (if stands { slack.max(leaving) } else { slack }, Cell::new(x + creature.way, y));
        if creature.is_shelled && self.engine == Engine::Community {
            self.ground.ram(self.level, ahead);
        }
        // A body in the air is in two rows at once.
        let may_stop = |y: i32| !self.level.contains(ahead.x, 0) || self.level.tile(ahead.x, y).is_solid();
        let is_hidden = self.level.tile(ahead.x, y).is_hidden();
        if creature.is_shelled || is_hidden || may_stop(y) || ((!stands || creature.is_winged) && may_stop(y - 1)) {
            self.meet(Creature { way: -creature.way, ..creature }, slack);
        }
        if slack >= A_COLUMN {
            self.meet(creature.moved(creature.way, 0), slack - A_COLUMN);
        }
        let is_firm = self.level.tile(x, y + 1) == Tile::Ledge;
        if !is_firm {
            self.meet(creature.moved(0, 1), slack + falling);
        }
        let hop = if self.engine == Engine::Community { COMMUNITY_HOP_ROWS } else { HOP_ROWS };
        let rows = (1..=hop).take_while(|up| stands && creature.is_winged && !self.ground.is_wall(x, y - up)).count();
        (1..=rows as i32).for_each(|up| self.meet(creature.moved(0, -up), leaving));
    }
}
