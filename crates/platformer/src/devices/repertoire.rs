//! What a device offers the adventure method: segments that show it, develop it, twist it, and join it to another.

use upbeat_evolve::Dice;

use super::Mechanism;
use super::patrol::Patrol;
use super::segment::{Landing, Segment};
use crate::movement::CLIMB;
use crate::{Theme, Tile};

/// The top of a shelf is out of a jump's reach. What is shown on it stands in this row above the floor.
pub(super) const ON_THE_SHELF: i32 = CLIMB + 2;

pub(crate) trait Repertoire {
    fn role(&self) -> DeviceRole;

    /// The themes in which the generator uses it unasked.
    fn themes(&self) -> &'static [Theme];

    /// From a floor, up to the landing that the generator adds.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment;

    /// A segment in which it cannot cost a life.
    fn rehearsal(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        self.segment(SegmentGenes { heat: 1, ..genes }, dice).netted()
    }

    /// What it adds to another idea's segment at a site, if it can be there.
    fn join(&self, _site: Site, _genes: SegmentGenes) -> Option<Segment> {
        None
    }

    /// One that is so many tiles wide, and can be the step with this number on a high road or in a side room.
    fn step(&self, _width: i32, _number: i32) -> Option<Mechanism> {
        None
    }
}

/// What a kind of device is for in a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeviceRole {
    /// It takes the hero where no jump does.
    Carrier,
    /// It hurts.
    Hazard,
    /// It hurts, and is alive.
    Creature,
    Boss,
    /// It is off the way, for those who look.
    Reward,
}

/// The genes of one segment.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SegmentGenes {
    /// 0 to state the idea, 1 to develop it, 2 to twist it.
    pub stage: i32,
    /// How hard, from 0 to [`SegmentGenes::HOTTEST`].
    pub heat: i32,
    /// Down, level or up: -1, 0 or 1.
    pub lean: i32,
    /// By how many beats it runs late, and whether it repeats in one bar rather than in two.
    pub lag: i32,
    pub is_quick: bool,
    pub landing: Landing,
    /// A device that the player has met, for steps to be made of.
    pub steps: Option<Mechanism>,
}

/// A place in a segment where something more could go. Its cell (0, 0) is in the row of the floor there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// The middle of a jump. Something lies so many rows below it, if anything does.
    Gap(Option<i32>),
    /// The middle of a firm floor of so many columns.
    Floor(i32),
}

impl SegmentGenes {
    pub const LAST_STAGE: i32 = 2;
    pub const HOTTEST: i32 = 4;

    pub(super) fn segment(self) -> Segment {
        Segment::new(self.landing)
    }

    /// The period of what keeps the beat.
    pub(super) fn beats(self) -> i32 {
        if self.is_quick { 4 } else { 8 }
    }

    /// The one of five values that goes with its heat.
    pub(super) fn by_heat<T: Copy>(self, values: [T; Self::HOTTEST as usize + 1]) -> T {
        values[self.heat as usize]
    }
}

impl Segment {
    /// Ground with a shelf above it, where a hazard can be watched at work. Does not move on.
    pub(super) fn shelf(&mut self, width: i32) -> &mut Self {
        self.pillar(0, 0, width, Tile::Ground).block(0, ON_THE_SHELF - 1, [width, 1], Tile::Hard)
    }

    /// Ground that an enemy walks to and fro on; and at each later stage, one more, a step higher or lower.
    pub(super) fn patrolled<D: Into<Mechanism>>(genes: SegmentGenes, dice: &mut Dice, enemy: fn(Patrol) -> D) -> Self {
        let (mut segment, patrol) = (genes.segment(), Patrol::from_genes(genes));
        for _ in 0..=genes.stage {
            segment.climb(genes.lean).ground(dice.range(2..=3)).put(0, 1, enemy(patrol)).ground(patrol.length + 3);
        }
        segment
    }

    /// The same enemy on a shelf.
    pub(super) fn patrolled_shelf<D: Into<Mechanism>>(genes: SegmentGenes, enemy: fn(Patrol) -> D) -> Self {
        let (mut segment, patrol) = (genes.segment(), Patrol::from_genes(genes));
        segment.shelf(patrol.length + 3).put(1, ON_THE_SHELF, enemy(patrol)).gap(patrol.length + 3);
        segment
    }

    /// Ground with a sealed hollow of so many rows under it, for the same. Does not move on.
    pub fn vault(&mut self, width: i32, rows: i32) -> &mut Self {
        self.pillar(0, 0, width, Tile::Ground).block(1, -rows, [width - 2, rows], Tile::Air);
        self.block(1, 0, [width - 2, 1], Tile::Hard)
    }

    /// A step of a device that makes steps, or else a ledge. Does not move on.
    pub fn step(&mut self, on: i32, up: i32, width: i32, of: Option<Mechanism>) -> &mut Self {
        match of.and_then(|kind| kind.repertoire().step(width, self.devices.len() as i32)) {
            Some(device) => self.put(on, up, device),
            None => self.ledge(on, up, width),
        }
    }

    /// Stepping stones with a gap before and after each. `stone` gives each by its number.
    pub(super) fn stones<D: Into<Mechanism>>(
        &mut self,
        genes: SegmentGenes,
        width: i32,
        dice: &mut Dice,
        stone: impl Fn(i32) -> D,
    ) {
        let (count, gap) = (genes.by_heat([1, 2, 3, 3, 4]), genes.by_heat([2, 2, 2, 3, 3]));
        for number in 0..=count {
            let step = match genes.stage {
                0 => genes.lean * 2,
                1 => {
                    genes.lean * dice.range(1..=2)
                        + if genes.lean == 0 { 1 - 2 * (2 * number / (count + 1)) } else { 0 }
                }
                _ => dice.pick(&[2, 3]) * if number % 2 == 0 { 1 } else { -1 } + genes.lean.min(0),
            };
            self.gap(gap.min(CLIMB + 1 - step)).climb(step);
            if number < count {
                self.put(0, 0, stone(number)).coins(width / 2, 2, 1).gap(width);
            }
        }
    }
}
