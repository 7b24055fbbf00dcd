//! Drafts whole slots: a furnished rest, the group that follows it, and what hangs above both.

use upbeat_evolve::Dice;

use super::candidate::Candidate;
use super::character::Void;
use super::composer::Composer;
use super::element::{Element, Footing, Masonry, Shape};
use super::frame::BASE;
use super::furniture::Furniture;
use super::ideas::{GAPS, HILLS, Idea, MARCH, PIPES};
use super::layers::drop_clashes;
use super::plan::RhythmPlan;
use super::story::Slot;
use super::style::WARY;
use crate::{Theme, Tile};

/// Columns of a rest that a rehearsal needs.
const REHEARSAL: i32 = 9;

/// A first draft of the whole level.
pub(super) fn draft(plan: &RhythmPlan, dice: &mut Dice) -> Candidate {
    let mut candidate = Candidate::default();
    plan.style.spec.pins.iter().for_each(|&pin| candidate.genome.pin(pin));
    for index in 0..plan.slots.len() {
        let ideas = ideas_for(plan, index, dice);
        admit(plan, &mut candidate, slot(plan, index, ideas, dice));
    }
    if let Some(last) = plan.slots.last().filter(|_| plan.style.spec.host.is_none()) {
        admit(plan, &mut candidate, finale(plan, last, dice));
    }
    drop_clashes(plan, &mut candidate.genome);
    candidate
}

/// Replaces one slot of a candidate with a fresh draft.
pub(super) fn redraft(plan: &RhythmPlan, candidate: &mut Candidate, index: usize, dice: &mut Dice) {
    let ideas = ideas_for(plan, index, dice);
    let columns = &plan.slots[index].columns;
    candidate.genome.retain(|element| !columns.contains(&element.x));
    admit(plan, candidate, slot(plan, index, ideas, dice));
    drop_clashes(plan, &mut candidate.genome);
}

fn admit(plan: &RhythmPlan, candidate: &mut Candidate, Composer { elements, .. }: Composer) {
    elements
        .into_iter()
        .filter(|element| !plan.style.spec.forbids(element.shape))
        .for_each(|element| candidate.genome.add(element));
}

/// With counts to meet, some drafts leave the story for plainer fare.
fn ideas_for(plan: &RhythmPlan, index: usize, dice: &mut Dice) -> [Idea; 2] {
    let is_capped =
        plan.style.spec.requirements.iter().any(|requirement| (1..u32::MAX).contains(&requirement.bound.most()));
    if is_capped && dice.chance(0.4) { [dice.pick(&[MARCH, GAPS, HILLS, PIPES]); 2] } else { plan.slots[index].ideas }
}

fn composer<'a>(plan: &'a RhythmPlan, slot: &Slot, x: i32, dice: &'a mut Dice) -> Composer<'a> {
    let (stage, end, elements) = (slot.stage, slot.columns.end, Vec::with_capacity(32));
    Composer { style: &plan.style, stage, end, dice, elements, x, lift: 0, ground: slot.ground }
}

fn slot<'a>(plan: &'a RhythmPlan, index: usize, ideas: [Idea; 2], dice: &'a mut Dice) -> Composer<'a> {
    let slot = &Slot { ideas, ..plan.slots[index].clone() };
    let (start, end) = (slot.columns.start, slot.columns.end);
    let mut composer = composer(plan, slot, 0, dice);
    let aloft = matches!(plan.void, Void::Throughout(_)) && slot.ideas[0].footing.is_some();
    let entry = if aloft { composer.dice.range(1..=4) } else { 0 };
    composer.lift = entry;
    let room = end - start - plan.style.spec.model.window as i32 + 1 + (plan.style.spec.m(end) / 5.0) as i32;
    composer.phrase(ideas, plan.style.spec.m(end - 10), room);
    // The phrase ends with its slot, and the rest takes the room before it.
    let begins = end - composer.x;
    composer.elements.iter_mut().for_each(|element| element.x += begins);
    composer.elements.retain(|element| element.x >= start);
    (composer.x, composer.lift, composer.ground) = (start, if index == 0 { 0 } else { 2 }, slot.ground);
    match plan.void {
        Void::Throughout(footing) if aloft => composer.rest_aloft(begins, entry, footing),
        _ => {
            composer.lift = 0;
            composer.settle(if index == 0 { BASE } else { plan.slots[index - 1].ground });
            if slot.stage == 0 {
                composer.rehearse(ideas[0], begins);
            }
            composer.furnish(&plan.furniture, begins - if slot.gallery { 6 } else { 1 });
        }
    }
    if slot.gallery {
        composer.gallery((begins - 5).max(start), end);
    }
    if plan.style.spec.theme == Theme::Pipeworks && !slot.gallery {
        composer.gantry(start, end);
    }
    composer.roof(if index == 0 { 0 } else { start }, end, slot.gallery);
    composer
}

fn finale<'a>(plan: &'a RhythmPlan, last: &Slot, dice: &'a mut Dice) -> Composer<'a> {
    let mut composer = composer(plan, last, last.columns.end, dice);
    composer.x += 3;
    if plan.style.roof.is_none() && composer.dice.chance(0.6) {
        let height = composer.dice.range(3..=(9 - last.ground).min(6));
        composer.put(height + 2, Shape::CoinArc { lift: height + 1, count: 4, bow: 1 });
        composer.lay(Shape::Staircase { height, rising: true, landing: 1 });
    } else {
        composer.furnish(&plan.furniture, plan.open.end);
    }
    composer.roof(last.columns.end, plan.style.spec.width, last.gallery);
    composer
}

impl Composer<'_> {
    /// Brings the ground to this slot's height.
    fn settle(&mut self, before: i32) {
        if self.style.has_relief {
            let (steps, tread) = ((self.ground - before).abs().clamp(1, 2), self.dice.range(2..=3));
            self.x += 1;
            self.lay(Shape::Steps { height: self.ground, steps, tread: if steps == 1 { 1 } else { tread } });
        }
        self.x += 1;
    }

    /// Shows an idea where it cannot hurt, if there is room before a column.
    fn rehearse(&mut self, idea: Idea, end: i32) {
        if let Some(rehearsal) = idea.rehearsal.filter(|_| end - self.x >= REHEARSAL) {
            rehearsal(self, idea);
            self.x += 2;
        }
    }

    /// Fills the ground up to a column with harmless things, never the same twice running.
    pub(super) fn furnish(&mut self, furniture: &[Furniture], end: i32) {
        let mut last = None;
        for _ in 0..10 {
            let (piece, before) = (self.dice.pick(furniture), (self.x, self.elements.len()));
            if last == Some(piece) || self.x >= end - 2 {
                continue;
            }
            piece.lay(self);
            if self.x > end {
                self.x = before.0;
                self.elements.truncate(before.1);
            } else {
                self.x += self.dice.range(2..=4);
                last = Some(piece);
            }
        }
    }

    /// A rest over a void: platforms edge to edge, so that nothing can be missed, ending at lift `exit`.
    fn rest_aloft(&mut self, end: i32, exit: i32, footing: Footing) {
        while self.x < end {
            let width = self.dice.range(4..=8);
            let last = end - self.x < width + 4;
            let step = self.dice.pick(&[-2, -1, 1, 2]);
            let (width, lift) = if last { (end - self.x, exit) } else { (width, (self.lift + step).clamp(1, 4)) };
            self.deck(width, lift, footing);
            if self.dice.chance(0.5) {
                self.put(1, Shape::Blocks { width: 3, lift: lift + 3, masonry: Masonry::Plank });
                self.put(1, Shape::CoinArc { lift: lift + 4, count: 3, bow: 0 });
            }
            self.x += width;
        }
    }

    /// An upper route: narrow and guarded, and paid for in coins.
    fn gallery(&mut self, start: i32, end: i32) {
        let masonry = if self.style.masonry == Masonry::Prizes {
            Masonry::Plank
        } else {
            self.dice.pick(&[Masonry::Plank, Masonry::Bricks])
        };
        self.x = start;
        self.lay(Shape::Blocks { width: 3, lift: 4, masonry });
        for span in 0.. {
            let (width, lift) = (self.dice.range(3..=6), 7 + i32::from(span % 2 == 1 && self.style.roof.is_none()));
            self.x += if span == 0 { 1 } else { self.dice.range(2..=3) };
            if self.x + width > end {
                break;
            }
            if span % 2 == 1 && self.style.spec.m(end) > 3.0 {
                self.put(width - 1, Shape::Enemy { foe: WARY, lift: lift + 1 });
            }
            if span == 2 {
                self.put(1, Shape::Block { lift: lift + 3, tile: Tile::BrickShower });
            }
            self.put(0, Shape::CoinArc { lift: lift + 1 + span % 2, count: width, bow: 0 });
            self.lay(Shape::Blocks { width, lift, masonry });
        }
    }

    /// Girders far overhead, which make a works feel like an indoor place.
    fn gantry(&mut self, start: i32, end: i32) {
        self.x = start + self.dice.range(0..=4);
        while self.x < end - 6 {
            let (width, lift) = (self.dice.range(5..=12).min(end - self.x), 14 - self.ground - self.dice.range(0..=1));
            self.lay(Shape::Blocks { width, lift, masonry: Masonry::Hard });
            self.x += self.dice.range(3..=7);
        }
    }

    /// Makes a ceiling of rock uneven, where no tunnel has lowered it already.
    fn roof(&mut self, start: i32, end: i32, is_over_gallery: bool) {
        let Some(brick @ false) = self.style.roof else { return };
        let mut low: Vec<_> =
            self.elements.iter().filter(|e| matches!(e.shape, Shape::Roof { .. })).map(Element::columns).collect();
        low.push(end..end);
        self.x = start;
        for columns in low {
            while self.x < columns.start {
                let width = self.dice.range(3..=9).min(columns.start - self.x);
                let depth = if is_over_gallery { 3 } else { self.dice.range(2..=4) };
                self.lay(Shape::Roof { width, depth, brick });
            }
            self.x = self.x.max(columns.end);
        }
    }
}
