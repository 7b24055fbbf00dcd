//! A road of narrow steps above a group. It pays in coins and ends at the note for skill; a slip lands in the group.

use upbeat_evolve::Dice;

use super::profile::SegmentProfile;
use super::stretch::rewards;
use crate::devices::{HEADROOM, Mechanism, Segment};
use crate::ledges::RUNG;
use crate::{Cell, Tile};

/// Columns of ground before the group, for the way up; and after it, to come down on.
pub(super) const APPROACH: i32 = 5;
const EXIT: i32 = 2;
/// A step is at least this far above all that is under it, and no further than this above or below the last.
const CLEARANCE: i32 = 2;
const STEEPEST: i32 = 2;
/// From this M on its steps are narrower, and from this its gaps are wider.
const NARROW_FROM: f64 = 4.5;
const WIDE_FROM: f64 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct HighRoad {
    pub steps: Option<Mechanism>,
    pub seed: u64,
}

impl HighRoad {
    /// The group with the road above it, and the cell of the note.
    pub(super) fn over(self, group: &Segment, m: f64) -> (Segment, Cell) {
        let (mut segment, dice) = (Segment::new(group.landing), &mut Dice::new(self.seed, "high road"));
        segment.ground(APPROACH).append(group).ground(EXIT);
        let (ground, width) = (SegmentProfile::of(&segment), if m < NARROW_FROM { 3 } else { 2 });
        let (mut steps, mut x) = (Vec::new(), segment.width - width);
        while x > APPROACH {
            let under = x - 1..=x + width;
            let floor = under.clone().filter_map(|x| ground.floor(x)).max().unwrap_or(0);
            let skyline = under.filter_map(|x| ground.skyline(x)).max().unwrap_or(0);
            let onward = steps.last().map_or(i32::MIN, |&(_, up)| up - STEEPEST);
            steps.push((x, ((floor + HEADROOM).max(skyline + CLEARANCE) + dice.range(0..=1)).max(onward)));
            x -= width + dice.range(2..=3) + i32::from(m >= WIDE_FROM);
        }
        steps.reverse();
        let mut road = Segment::default();
        let (first, mut up) = steps.first().map_or((APPROACH, HEADROOM), |&(x, up)| (x, up));
        let top = (up - 1).max(HEADROOM);
        road.ledge(APPROACH - 2, top, (first - APPROACH).max(2)).coins(APPROACH - 2, top + 1, 2);
        let rungs = (top + RUNG - 1) / RUNG;
        for rung in 1..rungs {
            let (x, up) = ((rungs - 1 - rung) % 2 * (APPROACH - 2), top * rung / rungs);
            road.ledge(x, up, 2).block(x, up + 1, [2, 1], Tile::Coin);
        }
        for &(x, least) in &steps {
            up = least.max(up - STEEPEST);
            road.step(x, up, width, self.steps).coins(x, up + 1, width);
        }
        let note = road.cell(segment.width - 1, up + 2);
        road.put(note.x, up + 2, rewards().0.example()).top = road.top.min(-up - HEADROOM);
        segment.overlay(Cell::default(), &road);
        (segment, note)
    }
}
