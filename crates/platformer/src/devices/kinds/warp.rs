//! A pipe that can be entered. It stands on the left half of a mouth, and takes a hero who ducks there somewhere else.

use super::prelude::*;
use super::note::Note;

const FACTS: Facts = Facts::new("warp", "Duck on a pipe that glints, to go in", b'L', &["warp.arrow"], &["warp"]);

/// The columns of a pipe's mouth.
const MOUTH: i32 = 2;
/// The hero pops out at this speed.
const POP: i32 = 900;
/// Its arrow floats this high, and bobs this far on the beat.
const FLOAT: i32 = TILE / 2;
const BOB: i32 = 4 * PIXEL;

/// The inside of a side room.
const ROOM: [i32; 2] = [14, 6];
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

    /// Adds a pipe that stands in a row of a figure, and leads to the top of another pipe.
    fn pipe(figure: &mut Figure, [on, up]: [i32; 2], [to_on, to_up]: [i32; 2]) {
        figure.block(on, up, [MOUTH, 2], Tile::Pipe).put(on, up + 2, Self { across: to_on - on, up: to_up - up });
    }
}

impl Behaviour for Warp {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("across", &mut self.across, -500..=500), Parameter::new("up", &mut self.up, -63..=63)]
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

    fn ease(&mut self) -> Option<Easement> {
        None
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        let low = Point { x: MOUTH * TILE / 2, y: TILE - FLOAT };
        vec![Piece::new("warp.arrow", now.frame(2), on_an_arc(low, low, BOB, now.phase(1, 0), now.beats(1)))]
    }
}

impl Repertoire for Warp {
    fn part(&self) -> Part {
        Part::Reward
    }

    fn themes(&self) -> &'static [Theme] {
        &Theme::ALL
    }

    /// A pipe to a cellar or a loft. The note is at its far end, and the same pipe leads back.
    fn figure(&self, wish: Wish, dice: &mut Dice) -> Figure {
        let (mut figure, [width, height]) = (wish.figure(), ROOM);
        let (floor, door) = (if wish.lean > 0 { LOFT } else { -CELLAR }, dice.range(2..=width - 4));
        figure.pillar(0, 0, width + 2, Tile::Ground).block(0, floor, [width + 2, height + 2], Tile::Hard);
        figure.block(1, floor + 1, ROOM, Tile::Air).block(0, 0, [width + 2, 1], Tile::Ground);
        Self::pipe(&mut figure, [door, 1], [1, floor + 1]);
        Self::pipe(&mut figure, [1, floor + 1], [door, 1]);
        figure.climb(floor);
        match wish.stage {
            0 => figure.coins(4, 1, 4).coins(4, 2, 4).step(9, 2, 2, wish.steps).step(12, 4, 3, wish.steps).put(width, 6, Note {}),
            1 => {
                for (on, rows) in [(5, 1), (8, 2), (11, 3)] {
                    figure.block(on, 1, [1, rows], Tile::Hard).coins(on, rows + 2, 2).coins(on + 1, 1, 2);
                }
                figure.put(width, 1, Note {})
            }
            _ => {
                figure.block(4, 3, [8, 1], Tile::Brick).block(4, 4, [1, 3], Tile::Brick).coins(5, 1, 8).coins(7, 4, 5);
                figure.block(8, 3, [1, 1], Tile::PrizePower).put(5, 4, Note {})
            }
        };
        figure.climb(-floor).gap(width + 2);
        figure
    }
}
