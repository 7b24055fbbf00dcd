//! Lays elements from left to right. Ideas and furniture are written with it.

use upbeat_evolve::Dice;

use super::element::{Element, Footing, Shape};
use super::style::{HOVERER, RhythmStyle, WARY};
use crate::challenge::{foe_challenge, gap_challenge};

/// One slot's draft in the making.
pub(super) struct Composer<'a> {
    pub style: &'a RhythmStyle,
    /// The slot's stage: 0 when its idea is new, 1 when it comes back harder, 2 when it is twisted.
    pub stage: u8,
    /// The slot's last column, where its M is read.
    pub end: i32,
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

    /// Whether the slot twists its idea.
    pub(super) fn is_twist(&self) -> bool {
        self.stage == 2
    }

    pub(super) fn is_merciless(&self) -> bool {
        self.style.is_merciless(self.end)
    }

    /// The width of a hole worth about `heat`, within what M allows.
    pub(super) fn gap(&mut self, heat: f64, m: f64) -> i32 {
        let widest = (2.4 + m / 3.5 + 0.3 * f64::from(self.stage)) as i32;
        ((heat * 1.5 + self.dice.unit() + 0.1).round() as i32).clamp(2, widest.clamp(2, 5))
    }

    /// Puts a flier over the gap that begins here, if wanted and if the beat has room for its challenge.
    pub(super) fn hoverer(&mut self, wanted: bool, gap: i32, heat: f64) -> f64 {
        let wanted = wanted || self.style.spec.m(self.end) > 10.0;
        if !wanted || heat - gap_challenge(gap, 0) < 0.4 || gap < 3 || !self.style.spec.allows_foe(HOVERER) {
            return 0.0;
        }
        self.put(gap / 2, Shape::Enemy { foe: HOVERER, lift: self.lift + 2 });
        foe_challenge(HOVERER)
    }

    /// Open ground of at least `width`, with enemies worth about `heat`. Beside a pit they are the kind that stays.
    pub(super) fn yard(&mut self, heat: f64, width: i32, by_pit: bool) -> f64 {
        let foe =
            if by_pit && self.style.spec.allows_foe(WARY) { WARY } else { self.style.foe(self.end, heat, self.dice) };
        let count = ((heat / foe_challenge(foe)).round() as i32).clamp(0, 3);
        let lead = if heat > 2.0 { 1 } else { 2 };
        (0..count).for_each(|index| self.put(lead + 2 * index, Shape::Enemy { foe, lift: 1 }));
        self.x += if count > 0 { width.max(2 * count + lead) } else { width };
        f64::from(count) * foe_challenge(foe)
    }
}
