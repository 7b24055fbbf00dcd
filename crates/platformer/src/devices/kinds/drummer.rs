//! The Drummer, a boss. It leaps from side to side, and each landing sends a wave along the floor. From its second
//! phase the landing shakes stones down too, and in its third a second wave follows. It is stomped while it is winded.

use super::prelude::*;
use crate::devices::arena::{self, ANNOUNCING, Boss, BossStrength, FLOOR, Round};

const FACTS: Facts = Facts::new(
    "drummer",
    "Jump its waves. Stomp it while it is winded",
    b'd',
    &["drummer", "drummer.wave", "drummer.stone", "warning.mark", "boss.gate", "boss.pip"],
    &["drummer.land", "drummer.warn", "boss.hit", "boss.beaten"],
);

/// How high it leaps.
const LEAP: i32 = 5 * TILE;
/// The tiles that a wave covers in a beat, with no fury, and the beats by which a second one is late.
const WAVE_SPEED: i32 = 3;
const ECHO: i32 = 2;
/// The size of a wave and of a stone, as they are drawn, and their radius as they hurt.
const SIZE: i32 = 12 * PIXEL;
const STING: i32 = 4 * PIXEL;
/// Stones fall this many tiles apart, on this beat, after their marks have shown since the landing.
const STONES_APART: i32 = 4;
const STONES_FALL: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Drummer {
    hits: i32,
    fury: i32,
}

impl Drummer {
    pub const EXAMPLE: Self = Self { hits: 3, fury: 1 };
}

fn feet(round: Round) -> Point {
    let ((from, to), (gone, whole)) = (round.sides(), round.crossing());
    on_an_arc(Point { x: from, y: FLOOR }, Point { x: to, y: FLOOR }, LEAP, gone, whole)
}

/// The middle of each wave.
fn waves(round: Round) -> impl Iterator<Item = Point> {
    let count = if round.is_dazed { 0 } else { 1 + round.phase() / 2 };
    let wave = move |wave: i32| {
        let ticks = Some(round.ticks - round.now.beats(wave * ECHO)).filter(|&ticks| ticks >= 0)?;
        let gone = (2 * WAVE_SPEED + round.strength.fury) * TILE * ticks / round.now.beats(2);
        Some(Point { x: round.sides().0 + round.inwards() * gone, y: FLOOR - SIZE / 2 })
    };
    (0..count).filter_map(wave).filter(|wave| (0..arena::WIDTH * TILE).contains(&wave.x))
}

/// Where each stone lands, and its middle once it is falling.
fn stones(round: Round) -> impl Iterator<Item = (Point, Option<Point>)> {
    let (falling, beat) = (round.ticks - round.now.beats(STONES_FALL), round.now.beats(1));
    let count = if round.is_dazed || round.phase() == 0 || falling >= beat { 0 } else { 2 + round.strength.fury / 2 };
    let height = arena::ROWS * TILE - arena::ROWS * TILE * falling.max(0) / beat * falling.max(0) / beat;
    (1..=count).map(move |stone| {
        let mark = Point { x: round.sides().0 + round.inwards() * stone * STONES_APART * TILE, y: FLOOR };
        (mark, (falling >= 0).then(|| mark.plus(0, -SIZE / 2 - height)))
    })
}

impl Boss for Drummer {
    const FACTS: &Facts = &FACTS;
    const SOUNDS: [&str; 2] = ["drummer.land", "drummer.warn"];
    const RESTS_AT: i32 = FLOOR;
    const WEIGHT: f64 = 1.0;

    fn numbers(&mut self) -> (&mut i32, &mut i32) {
        (&mut self.hits, &mut self.fury)
    }

    fn feet(round: Round) -> Point {
        feet(round)
    }

    fn attacks(round: Round, hero: Bounds) -> bool {
        let mut attacks = waves(round).chain(stones(round).filter_map(|(_, stone)| stone));
        attacks.any(|centre| hero.touches(Bounds::around(centre, STING)))
    }

    fn show(round: Round) -> Vec<DeviceSprite> {
        let landing = (round.beat() >= ANNOUNCING).then_some(Point { x: round.sides().1, y: FLOOR });
        let marks = stones(round).map(|(mark, _)| mark).chain(landing);
        let marks = marks.map(|mark| DeviceSprite::new("warning.mark", flicker(round.ticks as u32), mark));
        let stones =
            stones(round).filter_map(|(_, stone)| Some(DeviceSprite::centred("drummer.stone", 0, stone?, SIZE)));
        let wave = |wave| {
            DeviceSprite::centred("drummer.wave", round.now.frame(4) % 2, wave, SIZE).mirrored(round.inwards() > 0)
        };
        round.sprites("drummer", feet(round), marks.chain(stones).chain(waves(round).map(wave)))
    }
}

impl Repertoire for Drummer {
    fn role(&self) -> DeviceRole {
        DeviceRole::Boss
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Pipeworks, Theme::Fortress, Theme::Meadow]
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let BossStrength { hits, fury } = BossStrength::from_genes(genes);
        arena::segment(genes, Self { hits, fury }, dice)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;
    use crate::devices::kinds::trial::*;

    #[test]
    fn its_wave_runs_the_length_of_the_floor() {
        assert!(!Trial::new(Drummer::EXAMPLE, (2, ROW), (3, ROW)).hold(IDLE, 5.0).is_alive());
    }

    #[test]
    fn a_stomp_counts_only_while_it_is_winded_and_the_last_opens_the_gate() {
        let stomp = |beat| Trial::new(Drummer { hits: 1, fury: 0 }, (2, ROW), (17, ROW - 2)).on_beat(beat);
        assert!(!stomp(0).hold(IDLE, 1.0).is_alive());
        assert!(stomp(2).hold(IDLE, 1.0).hold(RIGHT, 4.0).cell().0 > 22);
        let mut shut_in = Trial::new(Drummer::EXAMPLE, (2, ROW), (19, ROW)).on_beat(2);
        assert_eq!(shut_in.hold(Input { jump: true, ..RIGHT }, 3.0).cell().0, 19);
    }

    #[test]
    fn each_phase_adds_an_attack_and_stones_are_marked_before_they_fall() {
        let round = |dealt: u32, tick| {
            BossStrength { hits: 3, fury: 0 }.round(Now { tempo: Default::default(), tick, memory: 2 * dealt })
        };
        let attacks = [0, 1, 2].map(|dealt| (waves(round(dealt, 60)).count(), stones(round(dealt, 60)).count()));
        assert_eq!(attacks, [(1, 0), (1, 2), (2, 2)]);
        assert_eq!(stones(round(1, 10)).map(|(_, stone)| stone).collect::<Vec<_>>(), [None, None]);
    }
}
