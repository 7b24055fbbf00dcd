//! A spring: it throws the hero higher than any jump, whatever the buttons do, and the hero steers in the air.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Dice, Facts, Parameter};

use super::behaviour::{Behaviour, Contact, Easement, Now, Passage, Piece, Reach, Reaction};
use super::figure::{Figure, Figures, Wish};
use crate::cell::Area;
use crate::movement::{CLIMB, speed_for};
use crate::rules::tuning::{HALF_WIDTH, PIXEL, TILE};
use crate::{Cell, Point};

const FACTS: Facts = Facts::new("spring", "Step on the spring, and steer in the air", b'R', &["spring"], &["spring"]);

const LOWEST: i32 = CLIMB + 1;
const HIGHEST: i32 = 9;
/// The hero goes this much higher than its height says, and so lands on a wall of that height.
const CLEARANCE: i32 = 6 * PIXEL;
/// The speed for each height.
const SPEEDS: [i32; (HIGHEST - LOWEST + 1) as usize] = {
    let (mut speeds, mut index) = ([0; _], 0);
    while index < speeds.len() {
        speeds[index] = speed_for((LOWEST + index as i32) * TILE + CLEARANCE);
        index += 1;
    }
    speeds
};
/// Feet that come this near the bottom of its cell set it off.
const PAD_HEIGHT: i32 = 8 * PIXEL;
/// The frames that it shows after a throw, and the ticks for each.
const RECOIL: [u32; 5] = [1, 2, 2, 1, 3];
const TICKS_A_FRAME: u16 = 3;

/// The challenge of a flight over a pit, from one that is a tile wide. Each further tile takes its share off.
const FLYING: f64 = 0.75;
/// Easing leaves it this wide.
const WIDEST: i32 = 3;

/// A further spring in a chain takes this many columns, and holds about this much heat.
const STRIDE: i32 = 4;
const HEAT_OF_A_HOP: f64 = 1.75;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spring {
    width: i32,
    /// The highest wall that it gets the hero onto, in rows.
    height: i32,
}

impl Spring {
    fn speed(self) -> i32 {
        SPEEDS[(self.height - LOWEST) as usize]
    }

    fn pad(self) -> Area {
        Area::row(Cell::new(0, 0), self.width)
    }

    /// Adds it to a figure, on a post whose top is so many rows down, with coins to show where it throws.
    fn join(self, figure: &mut Figure<Self>, depth: i32) {
        let post = figure.next_cell(-depth);
        figure.posts.extend(Area::row(post, self.width).cells());
        figure.devices.push((Cell::new(post.x, post.y - 1), self));
        figure.coins.push(Cell::new(post.x + 1, post.y - self.height));
        figure.width += self.width;
    }
}

impl Behaviour for Spring {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::fixed("width", &mut self.width, 1..=WIDEST),
            Parameter::fixed("height", &mut self.height, LOWEST..=HIGHEST),
        ]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -self.height - 1..=0)
    }

    /// It remembers the ticks since it last threw, for as long as it recoils.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let is_over_it = hero.feet.x + HALF_WIDTH > 0 && hero.feet.x - HALF_WIDTH < self.width * TILE;
        if is_over_it && !hero.is_rising && (TILE - PAD_HEIGHT..=TILE).contains(&hero.feet.y) {
            return Reaction { memory: 1, throw: Some(self.speed()), sound: Some("spring") };
        }
        let is_recoiling = (1..TICKS_A_FRAME * RECOIL.len() as u16).contains(&now.memory);
        Reaction { memory: if is_recoiling { now.memory + 1 } else { 0 }, ..Reaction::default() }
    }

    /// Its recoil is only for the eye.
    fn likeness(&self, _: Now) -> i32 {
        0
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.pad().shifted(Cell::new(0, 1))]
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Throw(self.speed()))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(self.pad(), self.speed()))
    }

    fn challenge(&self) -> f64 {
        FLYING * f64::from(WIDEST + 1 - self.width) / f64::from(WIDEST)
    }

    fn ease(&mut self) -> Option<Easement> {
        (self.width < WIDEST).then(|| {
            self.width = WIDEST;
            let ledges = self.stops().into_iter().flat_map(Area::cells).collect();
            Easement { ledges, ..Easement::gentler("That spring is wider now.") }
        })
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        let frame = now.memory.checked_sub(1).map_or(0, |ticks| RECOIL[usize::from(ticks / TICKS_A_FRAME)]);
        Piece::row("spring", frame, Point::default(), self.width).collect()
    }
}

impl Figures for Spring {
    const EXAMPLE: Self = Self { width: 1, height: 7 };

    /// It stands in the way, under an arch of coins.
    fn rehearsal() -> Figure<Self> {
        let coins = [(2, -5), (3, -7), (4, -7), (5, -5)].map(|(x, y)| Cell::new(x, y)).into();
        Figure { width: 7, devices: vec![(Cell::new(1, -1), Self { width: 1, height: 6 })], coins, ..Figure::new() }
    }

    /// First from the very brink up a cliff; then from a post in the void; then from post to post.
    fn crossing(wish: Wish, dice: &mut Dice) -> Figure<Self> {
        let is_at_the_brink = wish.below == 0 && (wish.stage == 0 || wish.heat < HEAT_OF_A_HOP);
        let mut figure = Figure { width: if is_at_the_brink { 0 } else { dice.range(2..=3) }, ..Figure::new() };
        let is_hot = wish.heat > 2.0 * HEAT_OF_A_HOP;
        let spring = Self { width: if is_at_the_brink || is_hot { 1 } else { 2 }, ..Self::EXAMPLE };
        spring.join(&mut figure, wish.below);
        let further = ((wish.heat / HEAT_OF_A_HOP) as i32 - i32::from(wish.stage < 2)).min(wish.stage.into());
        for _ in 0..further {
            if figure.width + 2 * STRIDE + spring.width <= wish.room {
                figure.width += STRIDE;
                spring.join(&mut figure, wish.below);
            }
        }
        figure.width += if is_hot { 3 } else { 2 };
        figure.rise = (dice.range(LOWEST..=spring.height - 1) - wish.below).min(wish.above);
        figure
    }
}
