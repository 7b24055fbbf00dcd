//! Drafts the hazards of one rhythm group, beat by beat. The draft only aims at M; evolution gets it there.

use upbeat_evolve::Dice;

use super::build::{BASE, HEIGHT};
use super::character::{HOPPER, HOVERER, Idea, SHELLED, WALKER, WARY};
use super::plan::{Plan, Slot};
use super::{Bank, Element, Footing, Masonry, Shape};
use crate::Species;
use crate::challenge::{CANNON, PLANT, foe_challenge, gap_challenge};

/// Lays elements from left to right.
pub(super) struct Composer<'a> {
    pub plan: &'a Plan,
    pub slot: &'a Slot,
    pub dice: &'a mut Dice,
    pub elements: Vec<Element>,
    /// The next free column.
    pub x: i32,
    /// The lift of the last platform; 0 on the ground.
    pub lift: i32,
    /// Rows of ground.
    pub ground: i32,
}

impl Composer<'_> {
    /// Adds a shape this many columns on, without moving.
    pub(super) fn put(&mut self, offset: i32, shape: Shape) {
        self.elements.push(Element { x: self.x + offset, shape: shape.clamped() });
    }

    /// Adds a shape, and moves past it.
    pub(super) fn lay(&mut self, shape: Shape) {
        self.put(0, shape);
        self.x += shape.clamped().width();
    }

    /// Takes the ground away for some columns, as part of the hole before them if there is one.
    pub(super) fn void(&mut self, width: i32) {
        let x = self.x;
        let last = self.elements.iter_mut().rev().find(|element| matches!(element.shape, Shape::Hole { .. }));
        match last.filter(|hole| hole.columns().end == x) {
            Some(Element { shape: Shape::Hole { width: so_far }, .. }) => *so_far += width,
            _ if width > 0 => self.put(0, Shape::Hole { width }),
            _ => {}
        }
    }

    /// A platform with nothing under it. Does not move.
    pub(super) fn deck(&mut self, width: i32, lift: i32, footing: Footing) {
        self.void(width);
        self.put(0, Shape::Platform { width, lift, footing });
        self.lift = lift;
    }

    /// Beats until they hold about `m`, or fill `room` columns.
    pub(super) fn phrase(&mut self, m: f64, room: i32) {
        let start = self.x;
        let beats = (m / 1.1)
            .min([3.8, 3.3, 3.2][usize::from(self.slot.stage)] + m.min(18.0 - 1.8 * m) / 24.0)
            .round()
            .max(1.0);
        // At the very top, a cannon at the far end fires back over everything else.
        let covered = m > 10.0
            && self.slot.stage > 0
            && (self.is_merciless() || self.slot.ideas.iter().all(|idea| idea.footing().is_none()))
            && !self.plan.forbids(Shape::Cannon { height: 1 });
        let (mut left, room) = if covered { (m - CANNON, room - 2) } else { (m, room) };
        for beat in 0.. {
            if left < 0.5 || self.x - start > room - 3 {
                break;
            }
            let heat = (left / (beats - f64::from(beat)).max(1.0) * (0.9 + 0.25 * self.dice.unit())).clamp(1.0, 5.5);
            let idea = self.slot.ideas[beat as usize % 2];
            if idea.footing().is_none() {
                self.lift = 0;
            }
            left -= self.beat(idea, heat, m, beat);
        }
        if covered {
            let height = if self.lift > 0 { self.lift + 2 } else { self.dice.range(2..=3) };
            self.lay(Shape::Cannon { height });
        }
    }

    /// One figure of an idea, worth about `heat`. Returns an estimate of its challenge.
    fn beat(&mut self, idea: Idea, heat: f64, m: f64, beat: i32) -> f64 {
        let twist = self.slot.stage == 2;
        let foe = self.plan.foe(self.slot.columns.end, heat / if self.slot.stage == 0 { 3.0 } else { 1.0 }, self.dice);
        // A shell kicked between two walls never stops, which is no fit surprise for an easy level.
        let ricochets =
            matches!(idea, Idea::Pens | Idea::Dips) && foe == SHELLED && m < 7.0 && self.plan.allows_foe(WALKER);
        let foe = if ricochets { WALKER } else { foe };
        let count = ((heat / foe_challenge(foe)).round() as i32).clamp(1, 4);
        let herd = f64::from(count) * foe_challenge(foe);
        // Easy levels leave more room between beats.
        let breath = match m {
            ..5.0 => self.dice.range(4..=6),
            ..8.0 => self.dice.range(2..=3),
            _ => self.dice.range(1..=2),
        };
        match idea {
            Idea::March | Idea::Flock => {
                let winged = self.plan.cast.iter().copied().find(|foe| foe.winged).unwrap_or(HOPPER);
                let foe = if idea == Idea::Flock && m > 2.5 { winged } else { foe };
                let count = ((heat / foe_challenge(foe)).round() as i32).clamp(1, 4);
                if idea == Idea::March && self.slot.stage > 0 && beat % 2 == 0 {
                    self.put(-1, Shape::Blocks { width: 2 * count + 1, lift: 4, masonry: self.plan.masonry });
                }
                self.lay(Shape::EnemyRow { foe, count });
                self.x += breath;
                if twist || (beat % 2 == 1 && self.dice.chance(0.6)) {
                    self.lay(Shape::Staircase { height: 1 + beat % 2, rising: false, landing: 0 });
                }
                self.x += 1;
                f64::from(count) * foe_challenge(foe)
            }
            Idea::Gaps | Idea::Terraces => {
                let gap = self.gap(heat, m);
                let mut spent = gap_challenge(gap, 0) + self.hoverer(twist, gap, heat);
                self.lay(Shape::Hole { width: gap });
                if idea == Idea::Terraces && heat > 1.2 {
                    let step = self.dice.range(1..=2) * if self.ground + 1 > BASE + 2 + beat % 2 { -1 } else { 1 };
                    self.ground += step;
                    self.put(0, Shape::Steps { height: self.ground, steps: 1, tread: 1 });
                    spent += gap_challenge(gap, step.abs()) - gap_challenge(gap, 0);
                }
                spent + self.yard(heat - spent, breath + 1, true)
            }
            Idea::Leaps => {
                let (height, gap) = (self.dice.range(2..=if m < 7.0 { 3 } else { 2 }), self.gap(heat, m));
                self.lay(Shape::Staircase { height, rising: true, landing: 1 });
                let spent = gap_challenge(gap, 4) + self.hoverer(twist, gap, heat);
                self.lay(Shape::Hole { width: gap });
                if beat % 2 == 0 && m < 7.0 {
                    self.lay(Shape::Staircase { height, rising: false, landing: 1 });
                }
                spent + self.yard(heat - spent, 1, true)
            }
            Idea::Pipes => {
                let height = 2 + (beat + i32::from(self.slot.stage) + self.dice.range(0..=1)) % 3;
                self.lay(Shape::Pipe { height, plant: true });
                if twist && heat > 2.2 && !self.plan.forbids(Shape::Hole { width: 2 }) {
                    self.lay(Shape::Hole { width: 2 });
                    let spent = PLANT + gap_challenge(2, 2 + height);
                    return spent + self.yard(heat - spent, 2, true);
                }
                PLANT + self.yard(heat - PLANT, breath, false)
            }
            Idea::Battery => {
                let height = 1 + (beat + self.dice.range(0..=1)) % 3;
                self.lay(Shape::Cannon { height });
                CANNON + self.yard(heat - CANNON, breath + 1, false)
            }
            Idea::Pens => {
                let left = if self.plan.bank == Bank::Cannon { Bank::Rock } else { self.plan.bank };
                let right = if self.slot.stage > 0 && heat > 2.0 { self.plan.bank } else { left };
                let (cannon, width) = (i32::from(right == Bank::Cannon), (2 * count + self.dice.range(1..=2)).max(4));
                self.lay(Shape::EnemyPitAbove { width, foe, count: (count - cannon).max(1), left, right });
                self.x += if m < 7.0 { 2 } else { 0 };
                herd
            }
            Idea::Dips => {
                let width = 2 * count + self.dice.range(2..=3);
                if twist {
                    self.put(1, Shape::CoinArc { lift: 2, count: width - 2, bow: 1 });
                }
                self.lay(Shape::EnemyPit { width, foe, count });
                self.x += breath - 1;
                herd
            }
            Idea::Hills => {
                let (height, width) = (2 + (beat + self.dice.range(0..=1)) % 3, 2 * count + self.dice.range(1..=2));
                if self.slot.stage > 0 && beat % 2 == 1 {
                    self.put(2, Shape::Hill { width, height: height + 3 });
                    self.put(2, Shape::CoinArc { lift: height + 4, count: width, bow: 0 });
                }
                self.lay(Shape::HillWithEnemies { width, height, foe, count });
                self.x += breath - 1;
                herd
            }
            Idea::Tunnel => {
                // Under a low roof, what cannot be stomped cannot be passed.
                let foe = if foe.species == Species::Spiked {
                    self.plan.foe(self.slot.columns.end, 1.0, self.dice)
                } else {
                    foe
                };
                let count = ((heat / (foe_challenge(foe) + 0.25)).round() as i32).clamp(1, 3);
                let herd = f64::from(count) * foe_challenge(foe);
                let (width, room) = (2 * count + breath, if self.slot.stage == 0 { 5 } else { 4 - beat % 2 });
                match self.plan.roof {
                    Some(brick) => {
                        self.put(-1, Shape::Roof { width: width + 1, depth: HEIGHT - self.ground - room, brick })
                    }
                    None => self.put(-1, Shape::Blocks { width, lift: room + 1, masonry: Masonry::Bricks }),
                }
                self.lay(Shape::EnemyRow { foe, count });
                self.x += breath + if twist { 2 } else { 0 };
                herd + if room == 3 { f64::from(count) / 2.0 } else { 0.0 }
            }
            Idea::Perches(footing) => self.perch(footing, heat, m, false),
            Idea::Spans(footing) => self.perch(footing, heat, m, true),
        }
    }

    fn is_merciless(&self) -> bool {
        self.plan.is_merciless(self.slot.columns.end)
    }

    /// The width of a hole worth about `heat`, within what M allows.
    fn gap(&mut self, heat: f64, m: f64) -> i32 {
        let widest = (2.4 + m / 3.5 + 0.3 * f64::from(self.slot.stage)) as i32;
        ((heat * 1.5 + self.dice.unit() + 0.1).round() as i32).clamp(2, widest.clamp(2, 5))
    }

    /// A jump to a platform over a void: to a short one at another height, or to a long one with enemies.
    fn perch(&mut self, footing: Footing, heat: f64, m: f64, long: bool) -> f64 {
        let solid = matches!(footing, Footing::Pillar | Footing::Pipe);
        let top = if self.plan.roof.is_some() || solid { 4 } else { 7 }.min(10 - self.ground);
        let swing = if long || heat < 1.3 {
            i32::from(self.slot.stage > 0 || self.lift == 0)
        } else {
            2 + i32::from(heat > 2.0)
        };
        let lift = self.dice.range((self.lift - swing).max(0)..=(self.lift + swing).min(top));
        let climb = (lift - self.lift).abs();
        let gap = if long {
            2 + i32::from(heat > 2.2) + i32::from(heat > 3.4)
        } else {
            self.gap(heat, m).min(6 - (lift - self.lift).max(0))
        };
        let flier = if self.is_merciless() { 0.0 } else { self.hoverer(self.slot.stage == 2, gap, heat) };
        let mut spent = gap_challenge(gap, climb) + flier;
        self.void(gap);
        self.x += gap;
        let guards =
            if self.plan.allows_foe(WARY) && m > 2.5 { ((heat - spent).round() as i32).clamp(0, 3) } else { 0 };
        let width = match footing {
            Footing::Pipe => {
                if guards > 0 || m < 4.0 {
                    4
                } else {
                    2
                }
            }
            _ if m > 10.0 => (2 * guards).max(2),
            _ if long => (2 * guards + 1).max(self.dice.range(4..=6) + i32::from(m < 7.0)),
            _ if guards > 0 => 2 * guards + if m > 7.0 { 1 } else { self.dice.range(2..=3) },
            _ => self.dice.range(3..=5) + i32::from(m < 3.5) - i32::from(self.slot.stage > 0 && m > 5.0),
        };
        self.deck(width, lift, footing);
        for guard in 0..guards.min(width / 2) {
            self.put(width - 1 - i32::from(width > 2 * guards) - 2 * guard, Shape::Enemy { foe: WARY, lift: lift + 1 });
            spent += 1.0;
        }
        if guards == 0 && self.dice.chance(0.3) {
            self.put(0, Shape::CoinArc { lift: lift + 1, count: width, bow: 0 });
        }
        self.x += width;
        spent + gap_challenge(gap, 2 * (4 - width).max(0)) - gap_challenge(gap, 0)
    }

    /// Puts a flier over the gap that begins here, if wanted and if the beat has room for its challenge.
    fn hoverer(&mut self, wanted: bool, gap: i32, heat: f64) -> f64 {
        let wanted = wanted || self.plan.m(self.slot.columns.end) > 10.0;
        if !wanted || heat - gap_challenge(gap, 0) < 0.4 || gap < 3 || !self.plan.allows_foe(HOVERER) {
            return 0.0;
        }
        self.put(gap / 2, Shape::Enemy { foe: HOVERER, lift: self.lift + 2 });
        foe_challenge(HOVERER)
    }

    /// Open ground of at least `width`, with enemies worth about `heat`. Beside a pit they are the kind that stays.
    fn yard(&mut self, heat: f64, width: i32, by_pit: bool) -> f64 {
        let foe = if by_pit && self.plan.allows_foe(WARY) {
            WARY
        } else {
            self.plan.foe(self.slot.columns.end, heat, self.dice)
        };
        let count = ((heat / foe_challenge(foe)).round() as i32).clamp(0, 3);
        let lead = if heat > 2.0 { 1 } else { 2 };
        (0..count).for_each(|index| self.put(lead + 2 * index, Shape::Enemy { foe, lift: 1 }));
        self.x += if count > 0 { width.max(2 * count + lead) } else { width };
        f64::from(count) * foe_challenge(foe)
    }
}
