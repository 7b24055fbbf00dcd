//! Every cell in which an enemy that can be stomped could ever be, while the hero is there to stomp it.
//!
//! Each number here is the larger of our engine's and the community's, unless it is given for both.

use rustc_hash::FxHashMap;

use super::Engine;
use super::tiles::FloodTiles;
use crate::movement::apex;
use crate::rules::tuning::*;
use crate::{Cell, Enemy, Level, Species, Tile};

/// Rows that a flier rises, rounded up.
const HOVER_ROWS: i32 = (HOVER * HOVER_TICKS as i32 + TILE - 1) / TILE;
/// The same for a hopper, here and in the community's engine.
const HOP_ROWS: i32 = (HOP * HOP / (2 * HOP_GRAVITY) + TILE - 1) / TILE;
const COMMUNITY_HOP_ROWS: i32 = HOP_ROWS + 1;
/// Rows kept above the level and below it.
pub(super) const MARGIN: i32 = COMMUNITY_HOP_ROWS + 2;

/// An enemy that starts further than this from the hero wakes at its usual distance. If nothing bears it, it has fallen so many rows by
/// the time that the hero is there. The community's engine wakes it later, and later still in a level that is taller
/// than its view.
const WAKING_COLUMNS: i32 = WAKE / TILE;
const MISSED_ROWS: i32 = 10;
const COMMUNITY_MISSED_ROWS: i32 = 4;
const COMMUNITY_VIEW_ROWS: i32 = 16;

/// How far a body in the air may still go across, in fifths of a column.
type Slack = i32;
const A_COLUMN: Slack = 5;
const MOST_SLACK: Slack = 12 * A_COLUMN;

/// What each cell can do for the hero.
#[derive(Clone)]
pub(super) struct Bouncers {
    rows: i32,
    cells: Vec<Bouncer>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Bouncer {
    /// How fast it can throw the hero up, from anywhere in it; or 0.
    pub speed: u16,
    /// Whether an enemy may stand on its floor, and so be stomped from just its own height above that.
    pub has_a_stander: bool,
}

/// An enemy on its way. One that can be kicked goes both ways.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Creature {
    at: Cell,
    way: i32,
    is_shelled: bool,
    is_winged: bool,
    /// Whether its feet may be above the bottom of its cell.
    is_aloft: bool,
}

const KINDS: usize = 16;

impl Creature {
    /// A number below [`KINDS`] for all of it but its place.
    fn kind(self) -> usize {
        [self.way > 0, self.is_shelled, self.is_winged, self.is_aloft]
            .into_iter()
            .fold(0, |kind, bit| 2 * kind + usize::from(bit))
    }

    fn of_kind(kind: usize, at: Cell) -> Self {
        let [goes_right, is_shelled, is_winged, is_aloft] = [3, 2, 1, 0].map(|bit| kind >> bit & 1 == 1);
        Self { at, way: if goes_right { 1 } else { -1 }, is_shelled, is_winged, is_aloft }
    }

    /// Its slack as it leaves a floor, and what each row of a fall adds.
    fn drift(self) -> (Slack, Slack) {
        match self {
            Self { is_shelled: true, .. } => (5 * A_COLUMN, A_COLUMN),
            Self { is_winged: true, .. } => (4 * A_COLUMN, 2),
            _ => (2 * A_COLUMN, 1),
        }
    }

    fn moved(self, across: i32, down: i32) -> Self {
        Self { at: self.at.shifted(Cell::new(across, down)), is_aloft: self.is_aloft || down != 0, ..self }
    }
}

struct Roaming<'a> {
    level: &'a Level,
    tiles: &'a mut FloodTiles,
    engine: Engine,
    /// For each cell and each kind of creature, one more than the most slack that it has been met with.
    met: Vec<[u8; KINDS]>,
    open: Vec<(Creature, Slack)>,
    /// Whether a slope, water or a device may move an enemy; and the rows that it may be thrown up from some cells.
    is_carried: bool,
    throws: FxHashMap<Cell, i32>,
}

impl Bouncers {
    /// A hero who `is_roaming` may come upon an enemy from anywhere.
    pub(super) fn of_creatures(
        level: &Level,
        tiles: &mut FloodTiles,
        engine: Engine,
        is_roaming: bool,
        pads: &[(Cell, i32)],
    ) -> Self {
        let rows = level.height() + 2 * MARGIN;
        let mut bouncers = Self { rows, cells: vec![Bouncer::default(); (level.width() * rows) as usize] };
        let pads = pads.iter().filter(|_| level.rules.shared_world);
        // A hopper is so light that it goes twice as high as the hero.
        let throws = pads.map(|&(at, speed)| (at, 2 * apex(speed) / TILE + 1)).collect();
        let (met, is_carried) = (vec![[0; KINDS]; bouncers.cells.len()], !level.is_classic());
        let mut roaming = Roaming { level, tiles, engine, met, open: Vec::new(), is_carried, throws };
        for &enemy in level.enemies().iter().filter(|enemy| enemy.foe.species != Species::Spiked) {
            roaming.wake(enemy, is_roaming);
        }
        while let Some((creature, slack)) = roaming.open.pop() {
            // The community's shelled enemies are taller than ours.
            if creature.is_aloft || (creature.is_shelled && engine == Engine::Community) {
                bouncers.add(creature.at, BOUNCE);
            } else if let Some(cell) = bouncers.cell(creature.at) {
                cell.has_a_stander = true;
            }
            roaming.go_on(creature, slack);
        }
        bouncers
    }

    fn cell(&mut self, at: Cell) -> Option<&mut Bouncer> {
        let row = Some(at.y + MARGIN).filter(|row| (0..self.rows).contains(row) && at.x >= 0)?;
        self.cells.get_mut((at.x * self.rows + row) as usize)
    }

    pub(super) fn is_spent(&mut self, at: Cell) -> bool {
        self.cell(at).is_none_or(|cell| *cell == Bouncer::default())
    }

    /// One that is higher than the rows that are kept stands in the highest of them.
    pub(super) fn add(&mut self, at: Cell, speed: i32) {
        if let Some(cell) = self.cell(Cell::new(at.x, at.y.max(-MARGIN))) {
            cell.speed = cell.speed.max(speed as u16);
        }
    }

    /// The cells that can do anything.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        let used = (0..).zip(&self.cells).filter(|(_, cell)| **cell != Bouncer::default());
        used.map(|(index, _)| Cell::new(index / self.rows, index % self.rows - MARGIN))
    }

    /// A cell does nothing after the first time that it is asked.
    pub(super) fn take(&mut self, at: Cell) -> Bouncer {
        self.cell(at).map(std::mem::take).unwrap_or_default()
    }
}

impl Roaming<'_> {
    fn wake(&mut self, Enemy { at, foe }: Enemy, is_roaming: bool) {
        let is_community = self.engine == Engine::Community;
        let is_afar = !is_roaming && (at.x - self.level.start.x).abs() > WAKING_COLUMNS;
        // It sets out towards the hero. In the community's engine it does so afresh whenever the hero comes back.
        let towards = if at.x < self.level.start.x { 1 } else { -1 };
        let is_shelled = foe.species != Species::Walker;
        for way in [-1, 1].into_iter().filter(|&way| way == towards || !is_afar || is_community) {
            let creature = Creature { at, way, is_shelled, is_winged: foe.winged, is_aloft: foe.winged };
            let is_missed = is_afar && !foe.winged && !(is_community && self.level.height() > COMMUNITY_VIEW_ROWS);
            if is_missed && !self.tiles.may_bear(at.x, at.y + 1) && !self.tiles.is_wall(at.x, at.y) {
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

    /// Takes up the fall of an enemy where the hero can first get at it: on a floor, or further down. Until then it
    /// drifts at a walk, and so may come down in the next column, or turn at a wall there.
    fn miss(&mut self, creature: Creature) {
        let missed = if self.engine == Engine::Community { COMMUNITY_MISSED_ROWS } else { MISSED_ROWS };
        let (Cell { x, y }, slack) = (creature.at, A_COLUMN + missed / 2);
        let depth = (1..=missed).take_while(|down| !self.tiles.is_wall(x, y + down)).count() as i32;
        let may_turn = (0..=depth).any(|down| self.tiles.is_wall(x + creature.way, y + down));
        for way in [creature.way].into_iter().chain(may_turn.then_some(-creature.way)) {
            for (across, down) in [0, way].into_iter().flat_map(|across| (1..=depth).map(move |down| (across, down))) {
                let fallen = Creature { way, is_aloft: false, ..creature.moved(across, down) };
                if self.tiles.may_bear(x + across, y + down + 1) || (down == missed && across == 0) {
                    self.meet(fallen, slack);
                }
            }
        }
    }

    fn meet(&mut self, creature: Creature, slack: Slack) {
        let (Cell { x, y }, slack) = (creature.at, slack.min(MOST_SLACK));
        if (-MARGIN..=self.level.height()).contains(&y) && !self.tiles.is_wall(x, y) {
            let most = &mut self.met_in(creature.at)[creature.kind()];
            if Slack::from(*most) <= slack {
                *most = slack as u8 + 1;
                self.open.push((creature, slack));
            }
        }
    }

    fn met_in(&mut self, at: Cell) -> &mut [u8; KINDS] {
        &mut self.met[(at.x * (self.level.height() + 2 * MARGIN) + at.y + MARGIN) as usize]
    }

    /// Those that have been beside a broken brick may now go through it.
    fn meet_again(&mut self, at: Cell) {
        if self.level.contains(at.x, 0) {
            let met = (0..).zip(*self.met_in(at)).filter(|&(_, most)| most > 0);
            self.open.extend(met.map(|(kind, most)| (Creature::of_kind(kind, at), Slack::from(most) - 1)));
        }
    }

    /// Up a slope, with the water or a lift, or off a spring; and then on, either way.
    fn carry(&mut self, creature: Creature) {
        let Cell { x, y } = creature.at;
        let is_borne = self.tiles.is_deck(x, y) || self.tiles.is_deck(x, y + 1);
        let rows = self.throws.get(&creature.at).copied().unwrap_or(self.tiles.is_deck(x, y).into());
        let rows = (1..=rows).take_while(|up| !self.tiles.is_wall(x, y - up)).count() as i32;
        for (up, way) in (0..=rows).filter(|_| is_borne || rows > 0).flat_map(|up| [(up, -1), (up, 1)]) {
            self.meet(Creature { way, is_aloft: true, ..creature.moved(0, -up) }, MOST_SLACK);
        }
    }

    fn go_on(&mut self, creature: Creature, slack: Slack) {
        let (Cell { x, y }, (leaving, falling)) = (creature.at, creature.drift());
        let stands = self.tiles.may_bear(x, y + 1) || self.level.tile(x, y + 1) == Tile::Spikes;
        let is_standing = stands && !creature.is_aloft;
        let (slack, ahead) = (if is_standing { slack.max(leaving) } else { slack }, Cell::new(x + creature.way, y));
        if stands {
            self.meet(Creature { is_aloft: false, ..creature }, slack);
        }
        if creature.is_shelled && self.engine == Engine::Community {
            let was_a_wall = self.tiles.is_wall(ahead.x, ahead.y);
            self.tiles.ram(self.level, ahead);
            if was_a_wall && !self.tiles.is_wall(ahead.x, ahead.y) {
                [(-1, 0), (1, 0), (0, -1)]
                    .into_iter()
                    .for_each(|(x, y)| self.meet_again(ahead.shifted(Cell::new(x, y))));
            }
        }
        // A body in the air is in two rows at once.
        let may_stop = |y: i32| !self.level.contains(ahead.x, 0) || self.level.tile(ahead.x, y).is_solid();
        let is_hidden = self.level.tile(ahead.x, y).is_hidden();
        if creature.is_shelled || is_hidden || may_stop(y) || (creature.is_aloft && may_stop(y - 1)) {
            self.meet(Creature { way: -creature.way, ..creature }, slack);
        }
        if slack >= A_COLUMN {
            self.meet(creature.moved(creature.way, 0), slack - A_COLUMN);
        }
        if self.is_carried {
            self.carry(creature);
        }
        let is_firm = self.level.tile(x, y + 1) == Tile::Ledge;
        if !is_firm {
            self.meet(creature.moved(0, 1), slack + falling);
        }
        let hop = if self.engine == Engine::Community { COMMUNITY_HOP_ROWS } else { HOP_ROWS };
        let rows =
            (1..=hop).take_while(|up| is_standing && creature.is_winged && !self.tiles.is_wall(x, y - up)).count();
        (1..=rows as i32).for_each(|up| self.meet(creature.moved(0, -up), leaving));
    }
}
