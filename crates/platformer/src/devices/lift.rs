//! A lift: a deck that goes to and fro along a rail. It sets off on a beat, arrives on one, and rests at each end.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Dice, Facts, Parameter, Shuttle};

use super::behaviour::{Behaviour, Contact, Deck, Easement, Now, Passage, Piece, Reach, Reaction};
use super::figure::{Figure, Figures, Wish};
use crate::cell::Area;
use crate::rules::tuning::{PIXEL, TILE};
use crate::{Cell, Point};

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
const RIDING: f64 = 0.75;
const SPEED: f64 = 0.25;
const NARROWNESS: f64 = 0.5;

/// A step of easing widens it by this much. One that is too wide for that becomes a bridge.
const WIDENING: i32 = 2;
/// Rows between the ledges that replace an upright rail.
const RUNG: usize = 2;

/// The period of the lifts in figures.
const USUAL_BEATS: i32 = 8;
/// A relay of two takes this many columns, with its gaps.
const RELAY_ROOM: i32 = 15;
/// A figure's gaps are a column wider for each so much heat above a bare ride's.
const HEAT_OF_A_RIDE: f64 = 2.5;
const HEAT_FOR_A_COLUMN: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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

    /// Ledges along its rail: a bridge, a stair or a ladder.
    fn ledges(self) -> impl Iterator<Item = Cell> {
        let stride = if self.across == 0 { RUNG } else { 1 };
        let steps = (0..self.distance()).step_by(stride).chain([self.distance()]);
        let place = move |step| Cell::new(self.across * step / self.distance(), -self.up * step / self.distance());
        steps.flat_map(move |step| Area::row(place(step), self.width).cells())
    }

    /// Adds it to a figure, with a coin over the middle of its way.
    fn join(self, figure: &mut Figure<Self>) {
        let at = figure.next_cell(figure.rise);
        figure.devices.push((at, self));
        figure.coins.push(Cell::new(at.x + (self.across + self.width) / 2, at.y - self.up / 2 - 1));
        figure.width += self.across + self.width;
        figure.rise += self.up;
    }
}

impl Behaviour for Lift {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::fixed("width", &mut self.width, 2..=WIDEST_DECK),
            Parameter::evolving("across", &mut self.across, 0..=12),
            Parameter::fixed("up", &mut self.up, -12..=12),
            Parameter::fixed("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::fixed("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn fault(&self) -> Option<String> {
        self.shuttle().fault(self.distance(), TILES_A_BEAT)
    }

    fn room(&self) -> Area {
        let Area { first, last } = self.swept();
        Area::new(first.x..=last.x, first.y - HEADROOM..=last.y)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        Some(Deck::new(self.corner(now), self.width))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let arrives = hero.is_aboard && self.shuttle().since_arriving(now.tempo, now.tick) == 0;
        let leaves = self.shuttle().since_leaving(now.tempo, now.tick) == 0;
        let sound = arrives.then_some("lift.arrive").or(leaves.then_some("lift.leave"));
        Reaction { sound, ..Reaction::default() }
    }

    fn likeness(&self, now: Now) -> i32 {
        self.shuttle().phase(now.tempo, now.tick)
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

    fn ease(&mut self) -> Option<Easement> {
        if self.width + WIDENING > WIDEST_DECK {
            return Some(Easement::replaced("That lift has become firm footing.", self.ledges()));
        }
        // Its rail shortens as it grows, so that it comes as near to each bank as before, and goes more slowly.
        self.width += WIDENING;
        self.across = (self.across - WIDENING).max(i32::from(self.up == 0));
        Some(Easement::gentler("That lift is wider now."))
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        let dots = DOTS_A_TILE * self.distance();
        let rail = (0..=dots).map(|dot| Piece {
            sprite: if dot % dots == 0 { "lift.stop" } else { "lift.rail" },
            frame: 0,
            shake: 0,
            feet: Point {
                x: self.width * TILE / 2 + self.across * TILE * dot / dots,
                y: RAIL_DEPTH + 3 * PIXEL - self.up * TILE * dot / dots,
            },
        });
        // Its lamps are green while it rests, and blink on each beat of its way.
        let (since_leaving, beat) = (self.shuttle().since_leaving(now.tempo, now.tick), now.tempo.ticks(1));
        let lamps = if since_leaving < 0 { 0 } else { 1 + u32::from(since_leaving % beat < beat / BLINKS_FOR_ONE_IN) };
        let mut deck: Vec<_> = Piece::row("lift.middle", lamps, self.corner(now), self.width).collect();
        (deck[0].sprite, deck[self.width as usize - 1].sprite) = ("lift.left", "lift.right");
        rail.chain(deck).collect()
    }
}

impl Figures for Lift {
    const EXAMPLE: Self = Self { width: 3, across: 6, up: 0, beats: USUAL_BEATS, lag: 0 };

    /// It goes up to some coins, from a step above the ground.
    fn rehearsal() -> Figure<Self> {
        let lift = Self { across: 3, up: 3, ..Self::EXAMPLE };
        let coins = Area::row(Cell::new(3, -6), 3).cells().collect();
        Figure { width: 6, devices: vec![(Cell::new(0, -2), lift)], coins, ..Figure::new() }
    }

    /// First a ferry; then a lift that climbs or sinks; then two that meet in the middle.
    fn crossing(wish: Wish, dice: &mut Dice) -> Figure<Self> {
        let is_relay = wish.stage == 2 && wish.room >= RELAY_ROOM && wish.heat > 2.0 * HEAT_OF_A_RIDE;
        let spare = wish.heat - HEAT_OF_A_RIDE * if is_relay { 2.0 } else { 1.0 };
        let gap = ((spare / HEAT_FOR_A_COLUMN + dice.unit()) as i32).clamp(0, 3);
        let (lead, tail) = (gap.min(2), if gap == 1 { dice.range(0..=1) } else { gap });
        let width = 4 - (gap + i32::from(wish.stage) + 1) / 2;
        let mut figure = Figure { width: lead, ..Figure::new() };
        let lift = Self { width: width.max(2), ..Self::EXAMPLE };
        let room = wish.room - lead - tail - lift.width;
        if is_relay {
            let first = Self { across: ((room - lift.width - 1) / 2).clamp(2, 4), ..lift };
            first.join(&mut figure);
            figure.width += 1;
            Self { lag: USUAL_BEATS / 2, up: dice.range(-wish.below.min(2)..=wish.above.min(2)), ..first }
                .join(&mut figure);
        } else if wish.stage == 0 && room >= 4 {
            Self { across: dice.range(5..=6).min(room), ..lift }.join(&mut figure);
        } else {
            let up = if wish.above >= wish.below { wish.above.min(dice.range(5..=6)) } else { -wish.below.min(4) };
            let across = if up > 0 && dice.chance(0.5) { 0 } else { dice.range(4..=6).min(room).max(0) };
            Self { across, up, ..lift }.join(&mut figure);
        }
        figure.width += tail;
        figure
    }
}
