//! A lift: a deck that goes to and fro along a rail. It sets off on a beat, arrives on one, and rests at each end.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "lift",
    "Lifts keep the beat. Wait for it, then ride",
    b'V',
    &["lift.rail", "lift.stop", "lift.left", "lift.middle", "lift.right"],
    &["lift.leave", "lift.arrive"],
);

/// The most tiles that it covers in a beat, each way. At any tempo it is then slower than a run.
const TILES_A_BEAT: i32 = 2;
const WIDEST_DECK: i32 = 6;
/// Rows that a rider needs.
const HEADROOM: i32 = 2;
/// The rail runs this far under the top of the deck, with a dot in every half tile.
const RAIL_DEPTH: i32 = 6 * PIXEL;
const DOTS_A_TILE: i32 = 2;
/// Its lamps are bright for one part in this many of a beat.
const BLINKS_FOR_ONE_IN: i32 = 3;

// Its challenge: for any ride, for each tile a beat of its speed, and for each tile that it is narrower than the widest.
const RIDING: f64 = 0.5;
const SPEED: f64 = 0.25;
const NARROWNESS: f64 = 1.15;

/// A step of easing widens it by this much. The widest is slowed to this period.
const WIDENING: i32 = 2;
const SLOWEST: i32 = *Shuttle::BEATS.end();
/// Rows between the ledges that replace an upright rail.
const RUNG: usize = 2;

/// The period of the lifts in segments. Nobody waits longer than two bars for one.
const USUAL_BEATS: i32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lift {
    width: i32,
    /// Where its far stop is, in tiles.
    across: i32,
    up: i32,
    /// There and back.
    beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Lift {
    pub const EXAMPLE: Self = Self { width: 3, across: 6, up: 0, beats: USUAL_BEATS, lag: 0 };

    fn shuttle(self) -> Shuttle {
        Shuttle::new(self.beats, self.lag)
    }

    fn distance(self) -> i32 {
        self.across.max(self.up.abs())
    }

    /// The top left corner of its deck.
    fn corner(self, now: Now) -> Point {
        let along = |tiles: i32| self.shuttle().along(now.tempo, now.tick, tiles * TILE);
        Point { x: along(self.across), y: along(-self.up) }
    }

    /// All that its deck passes through, and somewhat more if it goes aslant.
    fn swept(self) -> Area {
        Area::new(0..=self.across + self.width - 1, (-self.up).min(0)..=(-self.up).max(0))
    }

    /// Ledges along its rail: a ladder if that is upright, and otherwise a bridge or a stair, one ledge to a column.
    fn ledges(self) -> impl Iterator<Item = Cell> {
        let columns = self.across + self.width;
        let rungs = (0..self.distance()).step_by(RUNG).chain([self.distance()]);
        let ladder = rungs.flat_map(move |rung| Area::row(Cell::new(0, -self.up.signum() * rung), self.width).cells());
        let stair = (0..columns).map(move |x| Cell::new(x, -self.up * x / (columns - 1)));
        let is_upright = self.across == 0;
        ladder.filter(move |_| is_upright).chain(stair.filter(move |_| !is_upright))
    }

    /// Adds it to a segment, with a coin over the middle of its way.
    fn add_to(self, segment: &mut Segment) {
        segment.put(0, 0, self).coins((self.across + self.width) / 2, self.up / 2 + 1, 1);
        segment.gap(self.across + self.width).climb(self.up);
    }
}

impl Behaviour for Lift {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 2..=WIDEST_DECK),
            Parameter::new("across", &mut self.across, 0..=12),
            Parameter::new("up", &mut self.up, -12..=12),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn fault(&self) -> Option<String> {
        self.shuttle().fault(self.distance(), TILES_A_BEAT)
    }

    fn handles(&self) -> Vec<Handle> {
        vec![
            Handle::at(self.across + self.width - 1, -self.up).across("across", 1).down("up", -1),
            Handle::at(self.width - 1, 0).across("width", 1),
        ]
    }

    fn mirror(&mut self) -> i32 {
        // Its rail runs rightwards, so its far stop becomes its own cell, where it is half a period later.
        (self.up, self.lag) = (-self.up, (self.lag + self.beats / 2) % self.beats);
        self.up
    }

    fn room(&self) -> Area {
        let Area { first, last } = self.swept();
        Area::new(first.x..=last.x, first.y - HEADROOM..=last.y)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        Some(Deck::new(self.corner(now), self.width))
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let arrives = hero.is_aboard && self.shuttle().since_arriving(now.tempo, now.tick) == 0;
        Reaction { sound: arrives.then_some("lift.arrive"), ..Reaction::default() }
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (self.shuttle().since_leaving(now.tempo, now.tick) == 0).then_some("lift.leave")
    }

    fn stops(&self) -> Vec<Area> {
        [Cell::new(0, 0), Cell::new(self.across, -self.up)].map(|first| Area::row(first, self.width)).into()
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Ride)
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(self.swept()))
    }

    fn challenge(&self) -> f64 {
        let speed = f64::from(self.distance()) / f64::from(self.shuttle().journey());
        RIDING + SPEED * speed + NARROWNESS * f64::from(WIDEST_DECK - self.width)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        let growth = WIDENING.min(WIDEST_DECK - self.width);
        if growth > 0 {
            // Its rail shortens as it grows, so that it comes as near to each bank as before, and goes more slowly.
            self.width += growth;
            self.across = (self.across - growth).max(i32::from(self.up == 0));
            Some(EasingStep::gentler("That lift is wider now."))
        } else if std::mem::replace(&mut self.beats, SLOWEST) < SLOWEST {
            Some(EasingStep::gentler("That lift is slower now, and waits for longer."))
        } else {
            let (offer, words) = ("turn that lift into firm footing", "That lift has become firm footing.");
            Some(EasingStep::replaced(offer, words, self.ledges()))
        }
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let dots = DOTS_A_TILE * self.distance();
        let rail = (0..=dots).map(|dot| {
            let x = self.width * TILE / 2 + self.across * TILE * dot / dots;
            let y = RAIL_DEPTH + 3 * PIXEL - self.up * TILE * dot / dots;
            DeviceSprite::new(if dot % dots == 0 { "lift.stop" } else { "lift.rail" }, 0, Point { x, y })
        });
        // Its lamps are green while it rests, and blink on each beat of its way.
        let (since_leaving, beat) = (self.shuttle().since_leaving(now.tempo, now.tick), now.tempo.ticks(1));
        let lamps = if since_leaving < 0 { 0 } else { 1 + u32::from(since_leaving % beat < beat / BLINKS_FOR_ONE_IN) };
        rail.chain(DeviceSprite::deck(["lift.left", "lift.middle", "lift.right"], lamps, self.corner(now), self.width))
            .collect()
    }
}

impl Repertoire for Lift {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Bridges, Theme::Pipeworks, Theme::Meadow]
    }

    /// A ferry or a hoist; then one that goes aslant, past a beam to hop; then two that meet.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, gap) = (genes.segment(), genes.by_heat([0, 0, 1, 2, 2]));
        let lift = Self { width: genes.by_heat([5, 4, 3, 3, 2]), lag: genes.lag, ..Self::EXAMPLE };
        let (across, height) = (dice.range(5..=6), dice.range(5..=6));
        segment.gap(gap);
        match (genes.stage, genes.lean) {
            (0, 0) => Self { across, ..lift }.add_to(&mut segment),
            (0, 1) => Self { across: 0, up: height, ..lift }.add_to(&mut segment),
            (1, 0) => {
                segment.block(lift.width + (6 - lift.width) / 2, 1, [1, 1], Tile::Hard);
                lift.add_to(&mut segment);
            }
            (0 | 1, lean) => Self { across, up: lean * (height - 2 + genes.stage), ..lift }.add_to(&mut segment),
            (_, lean) => {
                let first = Self { across: across - 2, width: lift.width.min(3), ..lift };
                first.add_to(&mut segment);
                let second = Self { lag: genes.lag + USUAL_BEATS / 2, up: lean * (height - 1), ..first };
                Self { across: if lean > 0 { 0 } else { first.across }, ..second }.add_to(segment.gap(gap.min(1)));
            }
        }
        segment.gap(gap);
        segment
    }
}
