//! What every boss shares: an arena with a gate, rounds of two bars, phases, and gentler forms.
//!
//! A boss's own cell is the first of its arena, just above the floor. Each round it attacks, is open to a hit for some
//! beats, announces its move, and crosses to the other side.

use upbeat_evolve::{Dice, Facts, Parameter};

use super::behaviour::{Behaviour, BossFight, Contact, EasingStep, Now, Reach, Reaction};
use super::geometry::Bounds;
use super::repertoire::SegmentGenes;
use super::segment::Segment;
use super::sprite::DeviceSprite;
use crate::cell::Area;
use crate::rules::tuning::{BOUNCE, HALF_WIDTH, PIXEL, TILE};
use crate::{Point, Tile};

/// The columns before the gate, and the rows of the gate as it is drawn. Nothing gets over it.
pub(super) const WIDTH: i32 = 18;
pub(super) const ROWS: i32 = 8;
pub(super) const FLOOR: i32 = TILE;
/// The beats of a round, and the one on which the boss announces its move. It sets off on the next.
pub(super) const ROUND: i32 = 8;
pub(super) const ANNOUNCING: i32 = 5;
pub(super) const MOVING: i32 = ANNOUNCING + 1;
/// The boss keeps this far from either end.
const INSET: i32 = 5 * TILE / 2;
const BODY: (i32, i32) = (12 * PIXEL, 24 * PIXEL);
const PIP: i32 = 10 * PIXEL;

const MOST_HITS: i32 = 5;
const MOST_FURY: i32 = 3;
/// Only easing leaves a boss with so little.
const DROWSY: i32 = -1;
/// Easing leaves a boss with no fewer hits than these, so that it is still a fight.
const FEW_HITS: i32 = 2;
const LAST_PHASE: i32 = 2;
/// A boss's challenge: for each hit that it takes, and for each unit of fury in each.
const A_HIT: f64 = 0.65;
const FURY: f64 = 0.55;

/// How hard a boss is.
#[derive(Clone, Copy)]
pub(super) struct BossStrength {
    pub hits: i32,
    /// It makes attacks quicker and more, and shortens the boss's rest.
    pub fury: i32,
}

/// One moment of a fight.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub strength: BossStrength,
    pub now: Now,
    /// The ticks into the round.
    pub ticks: i32,
    /// Whether the boss began it on the side of the gate.
    pub is_at_the_gate: bool,
    dealt: i32,
    /// Whether it has been hit in this round. It then harms nobody until the next.
    pub is_dazed: bool,
}

/// What one boss has of its own. All its [`Behaviour`] follows from that.
pub(super) trait Boss: Copy {
    const FACTS: &Facts;
    /// The sounds of beginning a round, and of announcing its move.
    const SOUNDS: [&str; 2];
    /// How far down its feet are while it is open to a hit.
    const RESTS_AT: i32;
    /// Its challenge, beside that of a boss who is fought on the floor.
    const WEIGHT: f64;

    /// Its hits and its fury.
    fn numbers(&mut self) -> (&mut i32, &mut i32);
    fn feet(round: Round) -> Point;
    /// Whether an attack of its touches the hero.
    fn attacks(round: Round, hero: Bounds) -> bool;
    fn show(round: Round) -> Vec<DeviceSprite>;

    fn strength(mut self) -> BossStrength {
        let (&mut hits, &mut fury) = self.numbers();
        BossStrength { hits, fury }
    }
}

impl<B: Boss> Behaviour for B {
    fn facts(&self) -> &'static Facts {
        B::FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let (hits, fury) = self.numbers();
        vec![Parameter::new("hits", hits, 1..=MOST_HITS), Parameter::new("fury", fury, DROWSY..=MOST_FURY)]
    }

    fn room(&self) -> Area {
        Area::new(0..=WIDTH, 1 - ROWS..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(2 * ROUND)
    }

    fn weak_spot(&self, now: Now) -> Option<Bounds> {
        Some(self.strength().round(now)).filter(|round| round.is_open()).map(|round| body(B::feet(round)))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let round = self.strength().round(now);
        round.react(hero, B::attacks(round, hero.body) || (!round.is_open() && hero.body.touches(body(B::feet(round)))))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        [0, ANNOUNCING]
            .into_iter()
            .zip(B::SOUNDS)
            .find(|&(beat, _)| now.phase(ROUND, beat) == 0)
            .map(|(_, sound)| sound)
    }

    fn state_key(&self, now: Now) -> i32 {
        now.phase(2 * ROUND, 0) + now.beats(4 * ROUND) * now.memory as i32
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn boss_fight(&self, now: Now) -> Option<BossFight> {
        Some(self.strength().round(now).boss_fight(B::RESTS_AT))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(self.room(), BOUNCE))
    }

    fn challenge(&self) -> f64 {
        B::WEIGHT * self.strength().challenge()
    }

    fn ease(&mut self) -> Option<EasingStep> {
        let (hits, fury) = self.numbers();
        Some(BossStrength::ease(hits, fury))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        B::show(self.strength().round(now))
    }
}

impl BossStrength {
    pub fn from_genes(genes: SegmentGenes) -> Self {
        let hits = 3 + genes.stage - i32::from(genes.heat == 0);
        Self { hits, fury: (genes.heat - 1).max(0) }
    }

    fn challenge(self) -> f64 {
        f64::from(self.hits) * (A_HIT + FURY * f64::from(self.fury))
    }

    fn ease(hits: &mut i32, fury: &mut i32) -> EasingStep {
        if *fury > 0 {
            *fury = 0;
            EasingStep::gentler("The boss has calmed down.")
        } else if std::mem::replace(fury, DROWSY) == 0 {
            EasingStep::gentler("The boss is slower now, and rests for longer.")
        } else if *hits > FEW_HITS {
            *hits = FEW_HITS;
            EasingStep::gentler("Two hits will beat the boss now.")
        } else {
            EasingStep::removed("send the boss away", "The boss has left, and the gate is open.")
        }
    }

    /// It remembers twice the hits that it has taken, and one more while it is dazed.
    pub fn round(self, now: Now) -> Round {
        let (ticks, is_at_the_gate) = (now.phase(ROUND, 0), now.phase(2 * ROUND, 0) < now.beats(ROUND));
        Round {
            strength: self,
            now,
            ticks,
            is_at_the_gate,
            dealt: (now.memory / 2) as i32,
            is_dazed: now.memory % 2 == 1,
        }
    }
}

fn body(feet: Point) -> Bounds {
    Bounds::standing(feet, BODY.0, BODY.1)
}

impl Round {
    pub fn beat(self) -> i32 {
        self.ticks / self.now.beats(1)
    }

    /// From 0 to 2, as it is worn down. Each phase adds an attack.
    pub fn phase(self) -> i32 {
        (self.dealt * (LAST_PHASE + 1) / self.strength.hits + i32::from(self.strength.fury == MOST_FURY))
            .min(LAST_PHASE)
    }

    /// The x where it begins the round, and where it ends it.
    pub fn sides(self) -> (i32, i32) {
        if self.is_at_the_gate { (WIDTH * TILE - INSET, INSET) } else { (INSET, WIDTH * TILE - INSET) }
    }

    /// The way to the middle of the arena from where it began.
    pub fn inwards(self) -> i32 {
        if self.is_at_the_gate { -1 } else { 1 }
    }

    /// The ticks since it set off for the other side, and those that it takes.
    pub fn crossing(self) -> (i32, i32) {
        ((self.ticks - self.now.beats(MOVING)).max(0), self.now.beats(ROUND - MOVING))
    }

    fn opens(self) -> i32 {
        self.now.beats(2 + self.strength.fury) / 2
    }

    fn is_open(self) -> bool {
        !self.is_dazed && self.ticks >= self.opens() && self.beat() < ANNOUNCING
    }

    /// Its frame: attacking, announcing, moving, open, or dazed.
    fn frame(self) -> u32 {
        match self.beat() {
            _ if self.is_dazed && self.beat() < ANNOUNCING => 4,
            _ if self.is_open() => 3,
            MOVING.. => 2,
            ANNOUNCING => 1,
            _ => 0,
        }
    }

    /// `feet` is how far down its feet are while it rests.
    fn boss_fight(self, feet: i32) -> BossFight {
        let is_over = self.is_dazed || self.beat() >= ANNOUNCING;
        let wait = (self.opens() + if is_over { self.now.beats(ROUND) } else { 0 } - self.ticks).max(0);
        let x = if is_over { self.sides().1 } else { self.sides().0 };
        BossFight { hits_left: self.strength.hits - self.dealt, target: Point { x, y: feet - BODY.1 }, wait }
    }

    /// `is_touched` says whether the boss or an attack of its touches the hero.
    fn react(self, hero: Contact, is_touched: bool) -> Reaction {
        if hero.strikes && self.dealt + 1 == self.strength.hits {
            return Reaction::gone("boss.beaten");
        }
        let (dealt, is_dazed) =
            (self.dealt + i32::from(hero.strikes), hero.strikes || (self.is_dazed && self.ticks > 0));
        let gate = WIDTH * TILE - HALF_WIDTH;
        Reaction {
            memory: 2 * dealt as u32 + u32::from(is_dazed),
            place: (gate + 1..gate + TILE / 2).contains(&hero.feet.x).then_some(Point { x: gate, ..hero.feet }),
            sound: hero.strikes.then_some("boss.hit"),
            ..Reaction::hit_if(is_touched && !is_dazed)
        }
    }

    /// The gate, the attacks, the count of hits, and the boss with its feet here.
    pub fn sprites(
        self,
        sprite: &'static str,
        feet: Point,
        attacks: impl Iterator<Item = DeviceSprite>,
    ) -> Vec<DeviceSprite> {
        let gate = (0..ROWS)
            .map(|row| DeviceSprite::new("boss.gate", 0, Point { x: WIDTH * TILE + TILE / 2, y: FLOOR - row * TILE }));
        let pips = (0..self.strength.hits).map(|pip| {
            let place = feet.plus((2 * pip + 1 - self.strength.hits) * PIP / 2, -2 * TILE - PIP / 2);
            DeviceSprite::new("boss.pip", u32::from(pip >= self.strength.hits - self.dealt), place)
        });
        let boss = DeviceSprite::new(sprite, self.frame(), feet).mirrored(!self.is_at_the_gate);
        let boss = boss.trembling(self.is_dazed || self.beat() == ANNOUNCING, self.ticks as u32);
        gate.chain(attacks).chain(pips).chain([boss]).collect()
    }
}

/// An arena round a boss. Its middle is one of several, and is made of what the player has met.
pub(super) fn segment(genes: SegmentGenes, boss: impl Into<super::Mechanism>, dice: &mut Dice) -> Segment {
    let (mut segment, middle) = (genes.segment(), WIDTH / 2);
    segment.ground(2).climb(-1).put(0, 1, boss).pillar(0, 0, WIDTH + 1, Tile::Ground);
    let (half, up) = (dice.range(1..=3), dice.range(2..=3));
    match dice.range(0..=5) {
        0 => segment.step(middle - half, up, 2 * half, genes.steps).coins(middle - half, up + 1, 2 * half),
        1 => segment.step(middle - half - 2, up, 2, genes.steps).step(middle + half, up, 2, genes.steps),
        2 => segment.ledge(middle - 4, 3, 3).ledge(middle + 1, 3, 3).step(middle - 1, 5, 2, genes.steps),
        3 => segment.step(middle - 3, 2, 6, genes.steps).block(middle, 6, [1, 1], Tile::PrizeCoin),
        4 => segment.block(middle - half, 1, [2 * half, 1], Tile::Hard).step(middle - 1, 4, 2, genes.steps),
        _ => segment.step(middle - 4, up, 3, genes.steps).step(middle, up + 2, 3, genes.steps).coins(middle, up + 3, 3),
    };
    segment.gap(WIDTH + 1);
    segment
}
