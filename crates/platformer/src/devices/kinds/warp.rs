//! A pipe that can be entered. It stands on the left half of a mouth, and takes a hero who ducks there somewhere else.

use super::note::Note;
use super::prelude::*;

const FACTS: Facts = Facts::new("warp", "Duck on a pipe under an arrow, to go in", b'L', &["warp.arrow"], &["warp"]);

/// The columns of a pipe's mouth.
const MOUTH: i32 = 2;
/// The hero pops out at this speed.
const POP: i32 = 900;
/// Its arrow floats this high, and bobs this far on the beat.
const FLOAT: i32 = TILE / 2;
const BOB: i32 = 4 * PIXEL;

/// The inside of a side room: its columns, and its rows.
const WIDTHS: std::ops::RangeInclusive<i32> = 12..=15;
const HEIGHT: i32 = 6;
/// How far the floor of a cellar lies under the way, and that of a loft above it, out of sight.
const CELLAR: i32 = 8;
const LOFT: i32 = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Warp {
    /// Where the hero comes out: between the column that is so far from its own and the next, so many rows up.
    across: i32,
    up: i32,
}

impl Warp {
    pub const EXAMPLE: Self = Self { across: 6, up: 0 };

    fn mouth() -> Area {
        Area::row(Cell::new(0, 0), MOUTH)
    }

    fn exit(self) -> Cell {
        Cell::new(self.across, -self.up)
    }

    /// Adds a pipe that stands in a row of a segment, and leads to the top of another pipe.
    fn pipe(segment: &mut Segment, [on, up]: [i32; 2], [to_on, to_up]: [i32; 2]) {
        segment.block(on, up, [MOUTH, 2], Tile::Pipe).put(on, up + 2, Self { across: to_on - on, up: to_up - up });
    }
}

impl Behaviour for Warp {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("across", &mut self.across, -500..=500), Parameter::new("up", &mut self.up, -63..=63)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.across, -self.up).across("across", 1).down("up", -1)]
    }

    fn mirror(&mut self) -> i32 {
        self.across = -self.across;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=MOUTH - 1, -1..=0)
    }

    fn tick(&self, _: Now, hero: Contact) -> Reaction {
        if !(hero.ducks && hero.feet.y == TILE && (0..=MOUTH * TILE).contains(&hero.feet.x)) {
            return Reaction::default();
        }
        let place = Some(Point::foot_of(self.exit()).plus(TILE / 2, 0));
        Reaction { place, throw: Some(POP), sound: Some("warp"), ..Reaction::default() }
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Warp(self.exit()))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Warps(Self::mouth(), self.exit()))
    }

    fn challenge(&self) -> f64 {
        0.0
    }

    fn ease(&mut self) -> Option<EasingStep> {
        None
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let low = Point { x: MOUTH * TILE / 2, y: TILE - FLOAT };
        vec![DeviceSprite::new("warp.arrow", now.frame(2), on_an_arc(low, low, BOB, now.phase(1, 0), now.beats(1)))]
    }
}

impl Repertoire for Warp {
    fn role(&self) -> DeviceRole {
        DeviceRole::Reward
    }

    fn themes(&self) -> &'static [Theme] {
        &Theme::ALL
    }

    /// A pipe to a cellar or a loft. It has a note, and the same pipe leads back.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, width) = (genes.segment(), dice.range(WIDTHS));
        let (floor, door) = (if genes.lean > 0 { LOFT } else { -CELLAR }, dice.range(2..=width - 4));
        let walls = dice.pick(&[Tile::Hard, Tile::Hard, if genes.lean > 0 { Tile::Spent } else { Tile::Ground }]);
        segment.pillar(0, 0, width + 2, Tile::Ground).block(0, floor, [width + 2, HEIGHT + 2], walls);
        segment.block(1, floor + 1, [width, HEIGHT], Tile::Air).block(0, 0, [width + 2, 1], Tile::Ground);
        Self::pipe(&mut segment, [door, 1], [1, floor + 1]);
        Self::pipe(&mut segment, [1, floor + 1], [door, 1]);
        let (on, up) = dice.pick(&INTERIORS)(segment.climb(floor), width, genes, dice);
        segment.put(on, up, Note::EXAMPLE);
        segment.climb(-floor).gap(width + 2);
        segment
    }
}

/// Furnishes a room of so many columns, from its left wall and its floor. Returns the place for its note.
type Interior = fn(&mut Segment, i32, SegmentGenes, &mut Dice) -> (i32, i32);
const INTERIORS: [Interior; 6] = [stair, organ, pantry, slalom, gallery, crawlway];

/// Steps up to the far corner.
fn stair(room: &mut Segment, width: i32, genes: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    room.block(4, 1, [width - 9, dice.range(2..=3)], Tile::Coin);
    room.step(width - 6, 2, 2, genes.steps).step(width - 2, 4, 3, genes.steps);
    (width, HEIGHT)
}

/// A row of posts of all heights.
fn organ(room: &mut Segment, width: i32, _: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    for on in (5..width).step_by(3) {
        let rows = dice.range(1..=3);
        room.block(on, 1, [1, rows], Tile::Hard).coins(on, rows + 2, 1).coins(on + 1, 1, 1);
    }
    (width, 1)
}

/// A shelf of bricks that is reached from its far end, and holds a power-up.
fn pantry(room: &mut Segment, width: i32, _: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    room.block(4, 3, [width - 6, 1], Tile::Brick).block(4, 4, [1, 3], Tile::Brick).coins(5, 1, width - 6);
    room.coins(7, 4, width - 9).block(dice.range(6..=width - 4), 3, [1, 1], Tile::PrizePower);
    (5, 4)
}

/// Walls that stand and hang by turns.
fn slalom(room: &mut Segment, width: i32, _: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    let first = dice.index(2);
    for (number, on) in (5..width).step_by(3).enumerate() {
        let (wall, coins) = if number % 2 == first { ((1, 3), 5) } else { ((3, 4), 1) };
        room.block(on, wall.0, [1, wall.1], Tile::Hard).block(on, coins, [1, 2], Tile::Coin);
    }
    (width, dice.range(1..=4))
}

/// A wave of coins, and a row of prizes with the note on top.
fn gallery(room: &mut Segment, width: i32, genes: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    let crest = dice.range(0..=3);
    (4..width - 3).for_each(|on| _ = room.coins(on, 1 + ((on + crest) % 4 - 2).abs(), 1));
    room.block(5, 4, [3, 1], Tile::PrizeCoin).block(6, 4, [1, 1], Tile::BrickShower).step(9, 2, 3, genes.steps);
    (6, HEIGHT)
}

/// Over a long block, and back under it.
fn crawlway(room: &mut Segment, width: i32, _: SegmentGenes, dice: &mut Dice) -> (i32, i32) {
    let first = dice.range(4..=6);
    room.block(first, 1, [1, 3], Tile::Hard).block(first, 3, [width - first - 1, 1], Tile::Hard);
    room.coins(first, 5, width - first - 1).coins(first + 3, 1, width - first - 3);
    (first + 1, 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_takes_a_hero_who_ducks_unless_its_exit_is_walled_up_or_outside() {
        let ends = |across, up, down| {
            Trial::new(Warp { across, up }, (5, ROW), (5, ROW)).hold(Input { down, ..IDLE }, 3.0).cell().0
        };
        assert_eq!([ends(9, 0, true), ends(9, 0, false), ends(9, -2, true), ends(90, 0, true)], [15, 5, 5, 5]);
    }
}
