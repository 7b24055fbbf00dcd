//! The Piper, a boss. It hovers too high for a jump from the floor, blows darts, and swoops along the floor to the other
//! side. Each phase adds a dart to its fan. It is stomped from a ledge, while it is out of breath.

use super::prelude::*;
use crate::devices::arena::{self, ANNOUNCING, Boss, BossStrength, FLOOR, Round};

const FACTS: Facts = Facts::new(
    "piper",
    "Keep off the dots. Stomp it from a ledge as it rests",
    b'e',
    &["piper", "piper.dart", "warning.dot", "boss.gate", "boss.pip"],
    &["piper.call", "piper.warn", "boss.hit", "boss.beaten"],
);

/// Where its feet are while it hovers, and how far its swoop dips from there.
const PERCH: i32 = FLOOR - 7 * TILE / 2;
const DIP: i32 = FLOOR - PERCH - 4 * PIXEL;
/// The tiles from under it to where each dart of its fan comes down.
const FAN: [i32; 4] = [7, 12, 3, 9];
/// Darts leave on this beat, after their paths have shown since the round began. They bow this high on their way.
const BLOWS: i32 = 1;
const BOW: i32 = 3 * TILE / 2;
/// The half beats that a dart takes, with no fury.
const FLIGHT: i32 = 6;
const DART: i32 = 8 * PIXEL;
const STING: i32 = 3 * PIXEL;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Piper {
    hits: i32,
    fury: i32,
}

impl Piper {
    pub const EXAMPLE: Self = Self { hits: 3, fury: 1 };
}

fn swoop(round: Round, part: i32, whole: i32) -> Point {
    let (from, to) = round.sides();
    on_an_arc(Point { x: from, y: PERCH }, Point { x: to, y: PERCH }, -DIP, part, whole)
}

fn feet(round: Round) -> Point {
    let (gone, whole) = round.crossing();
    swoop(round, gone, whole)
}

/// How far off each dart of this round comes down.
fn fan(round: Round) -> impl Iterator<Item = i32> {
    let count = if round.is_dazed { 0 } else { 1 + round.phase() + round.strength.fury / 2 };
    FAN.into_iter().take(count as usize)
}

fn path(round: Round, range: i32, part: i32, whole: i32) -> Point {
    let beak = Point { x: round.sides().0, y: PERCH - TILE };
    on_an_arc(beak, Point { x: beak.x + round.inwards() * range * TILE, y: FLOOR }, BOW, part, whole)
}

/// The middle of each dart.
fn darts(round: Round) -> impl Iterator<Item = Point> {
    let (gone, whole) = (round.ticks - round.now.beats(BLOWS), round.now.beats(FLIGHT - round.strength.fury) / 2);
    fan(round).filter(move |_| (0..whole).contains(&gone)).map(move |range| path(round, range, gone, whole))
}

impl Boss for Piper {
    const FACTS: &Facts = &FACTS;
    const SOUNDS: [&str; 2] = ["piper.call", "piper.warn"];
    const RESTS_AT: i32 = PERCH;
    const WEIGHT: f64 = 1.9;

    fn numbers(&mut self) -> (&mut i32, &mut i32) {
        (&mut self.hits, &mut self.fury)
    }

    fn feet(round: Round) -> Point {
        feet(round)
    }

    fn attacks(round: Round, hero: Bounds) -> bool {
        darts(round).any(|dart| hero.touches(Bounds::around(dart, STING)))
    }

    fn show(round: Round) -> Vec<DeviceSprite> {
        let aims = fan(round).filter(|_| round.beat() < BLOWS);
        let aims = aims.flat_map(|range| DeviceSprite::warning(move |part, whole| path(round, range, part, whole)));
        let dive = DeviceSprite::warning(|part, whole| swoop(round, part, whole).plus(0, -TILE / 2));
        let dive = dive.filter(|_| round.beat() == ANNOUNCING && !round.is_dazed);
        let darts = darts(round).map(|dart| DeviceSprite::centred("piper.dart", round.now.frame(4) % 2, dart, DART));
        round.sprites("piper", feet(round), aims.chain(dive).chain(darts))
    }
}

impl Repertoire for Piper {
    fn role(&self) -> DeviceRole {
        DeviceRole::Boss
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Treetops, Theme::Bridges, Theme::Meadow, Theme::Pipeworks]
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let BossStrength { hits, fury } = BossStrength::from_genes(genes);
        let mut segment = arena::segment(genes, Self { hits, fury }, dice);
        // Wherever it rests, a ledge is within a jump of it.
        let (inset, up) = (4, 2);
        segment.ledge(inset - arena::WIDTH - 1, up, 2).ledge(-inset - 3, up, 2);
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;
    use crate::devices::kinds::trial::*;

    #[test]
    fn no_jump_from_the_floor_stomps_it_but_a_fall_from_above_does() {
        let stomps = |row, jump| {
            Trial::new(Piper { hits: 1, fury: 0 }, (2, ROW), (17, row))
                .on_beat(1)
                .hold(Input { jump, ..IDLE }, 3.0)
                .is_gone()
        };
        assert_eq!([stomps(ROW, true), stomps(ROW - 6, false)], [false, true]);
    }

    #[test]
    fn each_phase_adds_a_dart_and_its_path_shows_before_it_leaves() {
        let now = |dealt: u32, tick| Now { tempo: Default::default(), tick, memory: 2 * dealt };
        let piper = Piper { hits: 3, fury: 0 };
        assert_eq!([0, 1, 2].map(|dealt| darts(piper.strength().round(now(dealt, 40))).count()), [1, 2, 3]);
        let shows = |name| piper.sprites(now(0, 10)).iter().any(|sprite| sprite.sprite == name);
        assert_eq!(["warning.dot", "piper.dart"].map(shows), [true, false]);
    }
}
