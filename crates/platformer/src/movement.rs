//! How far the hero gets, for all that estimates it without playing: the survey, the solver's distances, easing and
//! the simulated players. Each number is worked out from the rules' tuning, or is tied to `step` by a test here.

use crate::rules::moves::MoveReach;
use crate::rules::tuning::{JUMP, MAX_FALL, PIXEL, RUN, TILE, WALK, vertical_speed};
use crate::{Cell, Level, Move, Moves, Species, Tile};

/// The highest wall that a jump climbs.
pub(crate) const CLIMB: i32 = apex(JUMP) / TILE;
/// The widest level gap that a walk clears with a tile to spare.
pub(crate) const COMFORTABLE_GAP: i32 = walking_reach(0) - 1;
/// The widest gap that any jump clears.
pub(crate) const WIDEST_GAP: i32 = running_reach(-DEEPEST_GAIN);
/// Ticks of holding the button that give a full jump.
pub(crate) const FULL_JUMP: i32 = 32;

/// A drop of more rows than this is taken to carry no further.
const DEEPEST_GAIN: i32 = 3;
/// The widest gap at a walk, for a landing from 3 rows lower to 4 higher. These are the research community's numbers,
/// which its levels assume; our hero goes less than two tiles further.
const WALKING_REACH: [i32; 8] = [6, 6, 6, 5, 5, 5, 4, 3];
/// The same at a run.
const RUNNING_REACH: [i32; 8] = [12, 12, 11, 10, 10, 9, 8, 6];
/// The widest gap under a ceiling, for each number of free rows from 0. A higher ceiling costs nothing.
const REACH_UNDER_A_CEILING: [i32; 5] = [-1, 1, 3, 5, 7];

/// No move is taken to carry further than so many columns.
const LONGEST_FLIGHT: i32 = 56;
/// Walls with at most so many columns between them can be climbed by jumping from one to the other.
const WIDEST_SHAFT: i32 = 6;

/// What one level's hero can do, with the moves that the level gives it. Each move's own file says what it adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Movement {
    pub moves: Moves,
    /// The highest wall that it climbs.
    pub climb: i32,
    /// The columns that moves carry it between two footings, and the footings that they make in one flight.
    carry: i32,
    footings: i32,
    /// The columns that it can cover for each row that it falls, if that is more than in a plain fall.
    pub glide: Option<i32>,
    /// What a spring's speed gains.
    pub throw_gain: i32,
    pub climbs_walls: bool,
    breaks_across: bool,
    breaks_down: bool,
    /// Whether the level has a key.
    opens_locks: bool,
}

impl Movement {
    pub(crate) const PLAIN: Self = Self {
        moves: Moves::NONE,
        climb: CLIMB,
        carry: 0,
        footings: 0,
        glide: None,
        throw_gain: 0,
        climbs_walls: false,
        breaks_across: false,
        breaks_down: false,
        opens_locks: false,
    };

    pub(crate) fn of(level: &Level) -> Self {
        if level.is_classic() {
            return Self::PLAIN;
        }
        let own = level.rules.moves.iter().fold(Self::PLAIN, Self::with);
        let opens_locks = level.has_tile(|tile| tile == Tile::Key);
        Self { breaks_across: own.breaks_across || level.has_something_to_throw(), opens_locks, ..own }
    }

    /// The same with one more move. One that does not say what it allows adds nothing.
    pub(crate) fn with(self, one: Move) -> Self {
        let reach = one.reach().unwrap_or(MoveReach::NOTHING);
        let footings = reach.air_start.map_or(0, |start| i32::from(start.is_a_footing));
        Self {
            moves: self.moves.with(one),
            climb: self.climb + footings * CLIMB,
            carry: self.carry
                + reach.air_start.filter(|start| !start.is_a_footing).map_or(0, |start| start.across / TILE),
            footings: self.footings + footings,
            glide: self.glide.max((reach.fall < MAX_FALL).then_some(RUN / reach.fall)),
            throw_gain: self.throw_gain + reach.throw_gain,
            climbs_walls: self.climbs_walls || reach.off_walls.is_some(),
            breaks_across: self.breaks_across || reach.breaks_across,
            breaks_down: self.breaks_down || reach.breaks_down,
            ..self
        }
    }

    /// The widest gap at a run, to a landing that is so many rows higher.
    #[inline]
    pub(crate) fn reach(&self, rise: i32) -> i32 {
        if self.moves.is_empty() {
            return running_reach(rise);
        }
        // Each footing begins another jump, and the jumps share the rise.
        let jumps = 1 + self.footings;
        let leaping = jumps * running_reach((rise + self.footings).div_euclid(jumps)) - self.footings;
        let gliding = self.glide.map_or(0, |columns| jumps * COMFORTABLE_GAP + columns * (self.climb - rise) - 1);
        (leaping.max(gliding) + jumps * self.carry).min(LONGEST_FLIGHT)
    }

    /// The widest gap that it clears at all.
    pub(crate) fn widest_gap(&self) -> i32 {
        self.reach(-LONGEST_FLIGHT)
    }

    /// The widest gap at a run, where only so many rows are free.
    #[inline]
    pub(crate) fn reach_under(&self, headroom: i32, rise: i32) -> i32 {
        let (reach, plain) = (self.reach(rise), running_reach(rise));
        let gained = if self.glide.is_some() { (reach - plain) * headroom.min(CLIMB) / CLIMB } else { reach - plain };
        reach.min(reach_under_a_ceiling(headroom).saturating_add(if headroom > 0 { gained } else { 0 }))
    }

    /// The columns across and rows up that one flight can cover, beyond what its falling gives.
    pub(crate) fn flight_length(&self) -> i32 {
        (1 + self.footings) * (running_reach(0) + 1 + self.carry)
    }

    /// Whether it can get into a tile's cell from the side, and from above.
    pub(crate) fn passes_across(&self, tile: Tile) -> bool {
        !tile.is_solid() || tile == Tile::Crate || (tile == Tile::Cracked && self.breaks_across) || self.unlocks(tile)
    }

    pub(crate) fn passes_down(&self, tile: Tile) -> bool {
        !tile.is_floor() || (matches!(tile, Tile::Cracked | Tile::Brick) && self.breaks_down) || self.unlocks(tile)
    }

    fn unlocks(&self, tile: Tile) -> bool {
        tile == Tile::Lock && self.opens_locks
    }

    /// Whether it can jump from a cell because that is beside one wall of a shaft.
    pub(crate) fn is_in_a_shaft(&self, level: &Level, at: Cell) -> bool {
        let wall = |side: i32| {
            let columns = (1..=WIDEST_SHAFT).find(|on| level.tile(at.x + side * on, at.y).is_solid())?;
            level.tile(at.x + side * columns, at.y).is_safe_floor().then_some(columns)
        };
        self.climbs_walls
            && !level.tile(at.x, at.y).is_solid()
            && wall(-1)
                .zip(wall(1))
                .is_some_and(|(left, right)| left.min(right) == 1 && left + right <= WIDEST_SHAFT + 1)
    }
}

impl Level {
    /// Whether it has a crate, or a shell that can be carried.
    pub(crate) fn has_something_to_throw(&self) -> bool {
        let has_a_shell =
            self.enemies().iter().any(|enemy| matches!(enemy.foe.species, Species::Shelled | Species::Wary));
        (self.rules.shared_world && has_a_shell) || self.has_tile(|tile| tile == Tile::Crate)
    }
}

/// The widest gap at a walk, to a landing that is so many rows higher.
pub(crate) const fn walking_reach(rise: i32) -> i32 {
    WALKING_REACH[place_of(rise)]
}

/// The same at a run.
pub(crate) const fn running_reach(rise: i32) -> i32 {
    RUNNING_REACH[place_of(rise)]
}

const fn place_of(rise: i32) -> usize {
    match rise {
        _ if rise < -DEEPEST_GAIN => 0,
        _ if rise > CLIMB => (CLIMB + DEEPEST_GAIN) as usize,
        _ => (rise + DEEPEST_GAIN) as usize,
    }
}

/// The widest gap where only so many rows are free.
pub(crate) fn reach_under_a_ceiling(headroom: i32) -> i32 {
    REACH_UNDER_A_CEILING.get(headroom as usize).copied().unwrap_or(i32::MAX)
}

/// How high the hero rises from this speed upwards.
pub(crate) const fn apex(speed: i32) -> i32 {
    let (mut height, mut vy) = (0, -speed);
    while vy < 0 {
        (height, vy) = (height - vy, vertical_speed(vy, true));
    }
    height
}

/// The speed upwards that gets the hero onto a wall of so many rows, up to twelve.
pub(crate) fn throw_speed(rows: i32) -> i32 {
    /// It goes this much higher than the wall.
    const CLEARANCE: i32 = 6 * PIXEL;
    const SPEEDS: [i32; 13] = {
        let (mut speeds, mut rows) = ([0; _], 0);
        while rows < speeds.len() {
            speeds[rows] = speed_for(rows as i32 * TILE + CLEARANCE);
            rows += 1;
        }
        speeds
    };
    SPEEDS[rows as usize]
}

/// The speed upwards, to within a sixteenth of a pixel a tick, from which the hero rises at least so high.
const fn speed_for(height: i32) -> i32 {
    let mut speed = 0;
    while apex(speed) < height {
        speed += 16;
    }
    speed
}

/// The widest gap at a walk for a hero who is thrown up at this speed, to a landing that is so many rows higher.
pub(crate) fn reach_when_thrown(speed: i32, rise: i32) -> i32 {
    let (mut height, mut vy, mut across) = (0, -speed, 0);
    while vy < 0 || height > rise * TILE {
        (height, vy, across) = (height - vy, vertical_speed(vy, vy < 0), across + WALK);
    }
    // It is thrown from the middle of its cell, and needs a moment to get going.
    across / TILE - 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cell, Input, Level, Stage, Status, Tile, step};

    const BANK: i32 = 12;
    const FLOOR: i32 = 12;

    fn chasm(gap: i32, rise: i32) -> Level {
        let mut level = Level::empty(BANK + gap + 8, 20);
        level.fill(0..BANK, FLOOR..20, Tile::Ground);
        level.fill(BANK + gap..level.width(), FLOOR - rise..20, Tile::Ground);
        (level.start, level.goal) = (Cell::new(1, FLOOR - 1), Cell::new(level.width() - 1, 0));
        level
    }

    /// Whether any moment of takeoff gets over, with the button held for the ticks of a full jump or for fewer.
    fn is_cleared(level: Level, run: bool) -> bool {
        let stage = Stage::new(level);
        let wins = |takeoff: i32, hold: i32| {
            let mut state = stage.start();
            for tick in 0..400 {
                let jump = (takeoff..takeoff + hold).contains(&tick);
                step(&stage, &mut state, Input { right: true, run, jump, ..Input::default() });
            }
            state.status == Status::Won
        };
        [FULL_JUMP, 10, 5, 1].into_iter().any(|hold| (0..140).any(|takeoff| wins(takeoff, hold)))
    }

    #[test]
    fn each_reach_is_cleared_and_two_tiles_more_are_not() {
        for rise in -DEEPEST_GAIN..=CLIMB {
            for (reach, run) in [(walking_reach(rise), false), (running_reach(rise), true)] {
                let cleared = [reach, reach + 2].map(|gap| is_cleared(chasm(gap, rise), run));
                assert_eq!(cleared, [true, false], "{reach} across and {rise} up, running: {run}");
            }
        }
    }

    #[test]
    fn the_highest_climb_is_made_and_one_row_more_is_not() {
        assert_eq!([CLIMB, CLIMB + 1].map(|rise| is_cleared(chasm(0, rise), true)), [true, false]);
    }

    #[test]
    fn each_reach_under_a_ceiling_is_cleared() {
        for headroom in 1..REACH_UNDER_A_CEILING.len() as i32 {
            let mut level = chasm(reach_under_a_ceiling(headroom), 0);
            level.fill(0..level.width(), 0..FLOOR - headroom, Tile::Ground);
            assert!(is_cleared(level, true), "{headroom} rows");
        }
    }

    #[test]
    fn a_full_jump_reaches_its_apex() {
        let stage = Stage::new(chasm(1, 0));
        let mut state = stage.start();
        let heights = (0..60).map(|tick| {
            step(&stage, &mut state, Input { jump: tick < FULL_JUMP, ..Input::default() });
            FLOOR * TILE - state.hero.body.y
        });
        assert_eq!(heights.max(), Some(apex(JUMP)));
    }
}
