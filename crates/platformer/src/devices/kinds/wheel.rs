//! A wheel: a deck on an arm, which goes round without a rest and stays level.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "wheel",
    "It goes round to the beat. Hop on as it comes by",
    b'D',
    &["wheel.hub", "wheel.chain", "wheel.left", "wheel.middle", "wheel.right"],
    &["wheel.turn"],
);

const WIDEST_DECK: i32 = 6;
/// Rows that a rider needs.
const HEADROOM: i32 = 2;
/// The links of its arm in a tile, and their size.
const LINKS_A_TILE: i32 = 2;
const LINK: i32 = 6 * PIXEL;
/// The arm holds the deck this far under its top.
const PIVOT: i32 = 4 * PIXEL;

// Its challenge: for any ride, for each tile of radius at a turn in two bars, and for each tile that it is narrower than
// the widest.
const RIDING: f64 = 0.5;
const SPEED: f64 = 0.3;
const NARROWNESS: f64 = 1.2;
/// A step of easing widens it by this much. One that is too wide for that becomes a bridge.
const WIDENING: i32 = 2;
/// The period to which it is slowed when it can grow no more.
const SLOWEST: i32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Wheel {
    width: i32,
    /// Its own cell is where its deck is furthest left.
    radius: i32,
    /// For one turn.
    beats: i32,
    /// 1 for clockwise, and -1 against.
    turn: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Wheel {
    pub const EXAMPLE: Self = Self { width: 3, radius: 2, beats: 8, turn: 1, lag: 0 };

    /// Where its deck is, from the middle of its circle.
    fn arm(self, now: Now) -> Point {
        on_a_circle(self.turn * now.phase(self.beats, self.lag), now.beats(self.beats), self.radius * TILE)
    }

    fn corner(self, now: Now) -> Point {
        self.arm(now).plus(self.radius * TILE, 0)
    }

    fn span(self) -> i32 {
        2 * self.radius + self.width
    }

    fn add_to(self, segment: &mut Segment) {
        segment.put(0, 0, self).coins(self.span() / 2, self.turn * self.radius + 1, 1).gap(self.span());
    }
}

impl Behaviour for Wheel {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 2..=WIDEST_DECK),
            Parameter::new("radius", &mut self.radius, 1..=4),
            Parameter::new("beats", &mut self.beats, 8..=16),
            Parameter::new("turn", &mut self.turn, -1..=1),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn fault(&self) -> Option<String> {
        (self.turn == 0).then(|| "its turn is 0, and must be 1 or -1".to_owned())
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, -self.radius).down("radius", -1), Handle::at(self.width - 1, 0).across("width", 1)]
    }

    fn mirror(&mut self) -> i32 {
        self.turn = -self.turn;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=self.span() - 1, -self.radius - HEADROOM..=self.radius)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        Some(Deck::new(self.corner(now), self.width))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats / 2, self.lag) == 0).then_some("wheel.turn")
    }

    fn stops(&self) -> Vec<Area> {
        [0, 2 * self.radius].map(|x| Area::row(Cell::new(x, 0), self.width)).into()
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Ride)
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(Area::new(0..=self.span() - 1, -self.radius..=self.radius)))
    }

    fn challenge(&self) -> f64 {
        RIDING
            + SPEED * f64::from(8 * self.radius) / f64::from(self.beats)
            + NARROWNESS * f64::from(WIDEST_DECK - self.width)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.width + WIDENING > WIDEST_DECK || self.radius == 1 {
            if std::mem::replace(&mut self.beats, SLOWEST) < SLOWEST {
                return Some(EasingStep::gentler("That wheel is slower now."));
            }
            let bridge = Area::row(Cell::new(0, 0), self.span());
            return Some(EasingStep::replaced(
                "turn that wheel into firm footing",
                "That wheel has become firm footing.",
                bridge.cells(),
            ));
        }
        // Its circle shrinks as it grows, so that it comes as near to each bank as before.
        (self.width, self.radius) = (self.width + WIDENING, self.radius - WIDENING / 2);
        Some(EasingStep::gentler("That wheel is wider and slower now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (hub, arm, links) =
            (Point { x: self.span() * TILE / 2, y: PIVOT }, self.arm(now), LINKS_A_TILE * self.radius);
        let link =
            |link| DeviceSprite::centred("wheel.chain", 0, hub.plus(arm.x * link / links, arm.y * link / links), LINK);
        let deck = DeviceSprite::deck(["wheel.left", "wheel.middle", "wheel.right"], 0, self.corner(now), self.width);
        (1..links).map(link).chain([DeviceSprite::centred("wheel.hub", 0, hub, TILE)]).chain(deck).collect()
    }
}

impl Repertoire for Wheel {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Treetops, Theme::Bridges]
    }

    /// Over the top; then underneath; then two that mesh like gears.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, gap) = (genes.segment(), genes.by_heat([0, 1, 1, 2, 2]));
        let radius = if genes.is_quick && genes.stage < SegmentGenes::LAST_STAGE { 3 } else { 2 };
        let (width, turn) = (genes.by_heat([5, 4, 4, 3, 2]), if genes.stage == 1 { -1 } else { 1 });
        let wheel = Self { width, radius, turn, lag: genes.lag, ..Self::EXAMPLE };
        wheel.add_to(segment.gap(gap).climb(genes.lean * 2));
        if genes.stage == SegmentGenes::LAST_STAGE {
            Self { turn: -1, lag: genes.lag + wheel.beats / 2, ..wheel }
                .add_to(segment.gap(gap.min(1)).climb(genes.lean));
        }
        segment.gap(gap).climb(genes.lean * dice.range(2..=3));
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_carries_the_hero_over_the_top_and_round() {
        let mut trial = Trial::new(Wheel::EXAMPLE, (5, 8), (6, 7));
        assert_eq!([(); 4].map(|()| trial.hold(IDLE, 2.0).cell()), [(8, 5), (10, 7), (8, 9), (6, 7)]);
    }
}
