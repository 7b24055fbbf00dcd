//! Drafts the hazards of one rhythm group, beat by beat. The draft only aims at M; evolution gets it there.

use super::composer::Composer;
use super::element::Shape;
use super::ideas::{Beat, Idea};
use crate::Foe;
use crate::challenge::CANNON;

impl Composer<'_> {
    /// Beats until they hold about `m`, or fill `room` columns.
    pub(super) fn phrase(&mut self, ideas: [Idea; 2], m: f64, room: i32) {
        let start = self.x;
        let beats =
            (m / 1.1).min([3.8, 3.3, 3.2][usize::from(self.stage)] + m.min(18.0 - 1.8 * m) / 24.0).round().max(1.0);
        // At the very top, a cannon at the far end fires back over everything else.
        let covered = m > 10.0
            && self.stage > 0
            && (self.is_merciless() || ideas.iter().all(|idea| idea.footing.is_none()))
            && !self.style.spec.forbids(Shape::Cannon { height: 1 });
        let (mut left, room) = if covered { (m - CANNON, room - 2) } else { (m, room) };
        for beat in 0.. {
            if left < 0.5 || self.x - start > room - 3 {
                break;
            }
            let heat = (left / (beats - f64::from(beat)).max(1.0) * (0.9 + 0.25 * self.dice.unit())).clamp(1.0, 5.5);
            let idea = ideas[beat as usize % 2];
            if idea.footing.is_none() {
                self.lift = 0;
            }
            let (foe, breath) = self.foe_and_breath(heat, m);
            left -= (idea.segment)(self, Beat { idea, heat, m, index: beat, foe, breath });
        }
        if covered {
            let height = if self.lift > 0 { self.lift + 2 } else { self.dice.range(2..=3) };
            self.lay(Shape::Cannon { height });
        }
    }

    /// Draws the enemy and the breath of one beat.
    pub(super) fn foe_and_breath(&mut self, heat: f64, m: f64) -> (Foe, i32) {
        let foe = self.style.foe(self.end, heat / if self.stage == 0 { 3.0 } else { 1.0 }, self.dice);
        // Easy levels leave more room between beats.
        let breath = match m {
            ..5.0 => self.dice.range(4..=6),
            ..8.0 => self.dice.range(2..=3),
            _ => self.dice.range(1..=2),
        };
        (foe, breath)
    }
}
