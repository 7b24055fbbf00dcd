//! Drafts whole slots: a furnished rest, the group that follows it, and what hangs above both.

use upbeat_evolve::{Dice, Genome};

use super::build::BASE;
use super::character::{Furniture, Idea, Void, WALKER, WARY};
use super::layers::drop_clashes;
use super::phrase::Composer;
use super::plan::{Plan, Slot};
use super::{Bank, Element, Footing, Helper, Masonry, Shape};
use crate::{Theme, Tile};

/// A first draft of the whole level.
pub(super) fn draft(plan: &Plan, dice: &mut Dice) -> Genome<Element> {
    let mut genome = Genome::default();
    plan.pins.iter().for_each(|&pin| genome.pin(pin));
    let mut elements: Vec<_> = (0..plan.slots.len()).flat_map(|index| slot(plan, index, dice)).collect();
    if plan.underlay.is_none() {
        elements.extend(finale(plan, dice));
    }
    admit(plan, &mut genome, elements);
    genome
}

/// Replaces one slot of a genome with a fresh draft.
pub(super) fn redraft(plan: &Plan, genome: &mut Genome<Element>, index: usize, dice: &mut Dice) {
    genome.retain(|element| !plan.slots[index].columns.contains(&element.x));
    admit(plan, genome, slot(plan, index, dice));
}

fn admit(plan: &Plan, genome: &mut Genome<Element>, elements: Vec<Element>) {
    elements.into_iter().filter(|element| !plan.forbids(element.shape)).for_each(|element| genome.add(element));
    drop_clashes(plan, genome);
}

fn composer<'a>(plan: &'a Plan, slot: &'a Slot, x: i32, dice: &'a mut Dice) -> Composer<'a> {
    Composer { plan, slot, dice, elements: Vec::with_capacity(32), x, lift: 0, ground: slot.ground }
}

fn slot(plan: &Plan, index: usize, dice: &mut Dice) -> Vec<Element> {
    let mut slot = plan.slots[index].clone();
    // With counts to meet, some drafts leave the story for plainer fare.
    if plan.requirements.iter().any(|requirement| (1..u32::MAX).contains(&requirement.bound.most())) && dice.chance(0.4)
    {
        slot.ideas = [dice.pick(&[Idea::March, Idea::Gaps, Idea::Hills, Idea::Pipes]); 2];
    }
    let (slot, start, end) = (&slot, slot.columns.start, slot.columns.end);
    let mut composer = composer(plan, slot, 0, dice);
    let aloft = matches!(plan.character.void, Void::Throughout(_)) && slot.ideas[0].footing().is_some();
    let entry = if aloft { composer.dice.range(1..=4) } else { 0 };
    composer.lift = entry;
    composer.phrase(plan.m(end - 10), end - start - plan.model.window as i32 + 1 + (plan.m(end) / 5.0) as i32);
    // The phrase ends with its slot, and the rest takes the room before it.
    let begins = end - composer.x;
    composer.elements.iter_mut().for_each(|element| element.x += begins);
    composer.elements.retain(|element| element.x >= start);
    (composer.x, composer.lift, composer.ground) = (start, if index == 0 { 0 } else { 2 }, slot.ground);
    match plan.character.void {
        Void::Throughout(footing) if aloft => composer.rest_aloft(begins, entry, footing),
        _ => {
            composer.lift = 0;
            composer.settle(if index == 0 { BASE } else { plan.slots[index - 1].ground });
            if slot.stage == 0 && begins - composer.x >= 9 {
                composer.rehearse(slot.ideas[0]);
            }
            composer.furnish(begins - if slot.gallery { 6 } else { 1 });
        }
    }
    if slot.gallery {
        composer.gallery(begins - 5, end);
    }
    if plan.theme == Theme::Pipeworks && !slot.gallery {
        composer.gantry(start, end);
    }
    composer.roof(if index == 0 { 0 } else { start }, end);
    composer.elements
}

fn finale(plan: &Plan, dice: &mut Dice) -> Vec<Element> {
    let Some(last) = plan.slots.last() else { return Vec::new() };
    let mut composer = composer(plan, last, last.columns.end, dice);
    composer.x += 3;
    if plan.roof.is_none() && composer.dice.chance(0.6) {
        let height = composer.dice.range(3..=(9 - last.ground).min(6));
        composer.put(height + 2, Shape::CoinArc { lift: height + 1, count: 4, bow: 1 });
        composer.lay(Shape::Staircase { height, rising: true, landing: 1 });
    } else {
        composer.furnish(plan.open.end);
    }
    composer.roof(last.columns.end, plan.width);
    composer.elements
}

impl Composer<'_> {
    /// Brings the ground to this slot's height.
    fn settle(&mut self, before: i32) {
        if self.plan.character.relief > BASE {
            let (steps, tread) = ((self.ground - before).abs().clamp(1, 2), self.dice.range(2..=3));
            self.x += 1;
            self.lay(Shape::Steps { height: self.ground, steps, tread: if steps == 1 { 1 } else { tread } });
        }
        self.x += 1;
    }

    /// Shows an idea where it cannot hurt.
    fn rehearse(&mut self, idea: Idea) {
        match idea {
            Idea::Gaps | Idea::Terraces | Idea::Dips => {
                self.put(0, Shape::CoinArc { lift: 2, count: 5, bow: 2 });
                self.x += 1;
                self.lay(Shape::EnemyPit { width: 3, foe: WALKER, count: 0 });
            }
            Idea::Leaps => {
                self.lay(Shape::Staircase { height: 2, rising: true, landing: 0 });
                self.x += 2;
                self.lay(Shape::Staircase { height: 2, rising: false, landing: 0 });
            }
            Idea::Pipes | Idea::Perches(Footing::Pipe) => self.lay(Shape::Pipe { height: 2, plant: false }),
            Idea::Pens => {
                self.put(2, Shape::CoinArc { lift: 1, count: 2, bow: 0 });
                self.lay(Shape::EnemyPitAbove { width: 4, foe: WALKER, count: 0, left: Bank::Rock, right: Bank::Rock });
            }
            Idea::Hills | Idea::Perches(_) | Idea::Spans(_) => {
                self.put(0, Shape::CoinArc { lift: 4, count: 4, bow: 0 });
                self.lay(Shape::Hill { width: 4, height: 3 });
            }
            // These are seen coming from afar, which is their rehearsal.
            Idea::March | Idea::Flock | Idea::Tunnel | Idea::Battery => return,
        }
        self.x += 2;
    }

    /// Fills the ground up to a column with harmless things, never the same twice running.
    fn furnish(&mut self, end: i32) {
        let mut last = None;
        for _ in 0..10 {
            let (piece, before) = (self.dice.pick(&self.plan.furniture), (self.x, self.elements.len()));
            if last == Some(piece) || self.x >= end - 2 {
                continue;
            }
            self.piece(piece);
            if self.x > end {
                self.x = before.0;
                self.elements.truncate(before.1);
            } else {
                self.x += self.dice.range(2..=4);
                last = Some(piece);
            }
        }
    }

    fn piece(&mut self, piece: Furniture) {
        let (masonry, width, height) = (self.plan.masonry, self.dice.range(3..=7), self.dice.range(2..=4));
        let has_sky = self.ground <= 4 && (self.plan.roof.is_none() || self.ground == BASE);
        let row = |width, lift| Shape::Blocks {
            width: if masonry == Masonry::Prizes { width / 2 + 1 } else { width },
            lift,
            masonry,
        };
        let coins = |count, lift| Shape::CoinArc { lift, count, bow: 0 };
        match piece {
            Furniture::Storeys if has_sky => {
                let shift = self.dice.range(1..=3);
                self.put(shift, Shape::Blocks { width, lift: 8, masonry: Masonry::Bricks });
                self.put(shift + 1, coins(width - 2, 9));
                self.put(0, row(3 + height % 2 * 2, 4));
                self.x += width + shift;
            }
            Furniture::BlockRow | Furniture::Storeys => self.lay(row(width, 4)),
            Furniture::LoneBlocks => {
                for _ in 0..height.min(3) {
                    self.lay(Shape::Block { lift: 4, tile: Tile::PrizeCoin });
                    self.x += 1 + width % 2;
                }
                self.x -= 1;
            }
            Furniture::Hills => {
                let upper = has_sky && self.dice.chance(0.6);
                if upper {
                    self.put(2, Shape::Hill { width, height: height + 3 });
                }
                self.put(if upper { 3 } else { 1 }, coins(width - 2, height + if upper { 4 } else { 1 }));
                self.lay(Shape::Hill { width, height });
                self.x += if upper { 2 } else { 0 };
            }
            Furniture::Pipes => {
                self.lay(Shape::Pipe { height: height.min(3), plant: false });
                if self.dice.chance(0.5) {
                    self.x += self.dice.range(2..=3);
                    self.put(0, coins(2, height.min(3) + 3));
                    self.lay(Shape::Pipe { height: height.min(3) + 1, plant: false });
                }
            }
            Furniture::Pyramid => {
                self.lay(Shape::Staircase { height, rising: true, landing: width % 3 });
                self.lay(Shape::Staircase { height: height - 1, rising: false, landing: 0 });
            }
            Furniture::Columns => {
                for step in 1..=height {
                    (1..=step.min(3)).for_each(|lift| self.put(0, Shape::Block { lift, tile: Tile::Hard }));
                    self.x += 3;
                }
                self.x -= 2;
            }
            Furniture::Rampart => {
                let (width, rows) = (width | 1, 1 + height / 2);
                (1..=rows)
                    .for_each(|lift| (0..width).for_each(|x| self.put(x, Shape::Block { lift, tile: Tile::Brick })));
                (0..width).for_each(|x| {
                    self.put(
                        x,
                        Shape::Block { lift: rows + 1, tile: if x % 2 == 0 { Tile::Brick } else { Tile::Coin } },
                    )
                });
                self.x += width;
            }
            Furniture::Coins => self.lay(Shape::CoinArc { lift: 1 + height / 2, count: width, bow: width / 3 }),
            Furniture::Vault => {
                for (x, lift) in [(0, 5), (width, 5), (0, 6), (width, 6)].into_iter().take(if has_sky { 4 } else { 2 })
                {
                    self.put(x + 2, Shape::Block { lift, tile: Tile::Brick });
                }
                self.put(3, coins(width - 1, 5));
                self.lay(Shape::Blocks { width: width + 3, lift: 4, masonry: Masonry::Bricks });
            }
            Furniture::Impediment if has_sky => {
                let (pipe, helper) = match self.plan.bank {
                    Bank::Pipe => (true, self.dice.pick(&[Helper::Pipe, Helper::Hill])),
                    _ => (false, self.dice.pick(&[Helper::Blocks, Helper::Hill])),
                };
                self.lay(Shape::Impediment { pipe, helper });
            }
            Furniture::Mound | Furniture::Impediment if self.plan.character.relief > BASE => {
                self.put(1, coins(width - 2, 2));
                self.put(0, Shape::Steps { height: self.ground + height / 2, steps: 1, tread: 1 });
                self.x += width;
                self.lay(Shape::Steps { height: self.ground, steps: 1, tread: 1 });
            }
            Furniture::Shelves | Furniture::Mound | Furniture::Impediment => {
                for shelf in 0..if has_sky { 2 } else { 1 } {
                    self.put(0, coins(3, 4 + 3 * shelf));
                    self.lay(Shape::Blocks { width: 3 + height % 2, lift: 3 + 3 * shelf, masonry: Masonry::Plank });
                }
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
        let masonry = if self.plan.masonry == Masonry::Prizes {
            Masonry::Plank
        } else {
            self.dice.pick(&[Masonry::Plank, Masonry::Bricks])
        };
        self.x = start.max(self.slot.columns.start);
        self.lay(Shape::Blocks { width: 3, lift: 4, masonry });
        for span in 0.. {
            let (width, lift) = (self.dice.range(3..=6), 7 + i32::from(span % 2 == 1 && self.plan.roof.is_none()));
            self.x += if span == 0 { 1 } else { self.dice.range(2..=3) };
            if self.x + width > end {
                break;
            }
            if span % 2 == 1 && self.plan.m(end) > 3.0 {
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
    fn roof(&mut self, start: i32, end: i32) {
        let Some(brick @ false) = self.plan.roof else { return };
        let mut low: Vec<_> =
            self.elements.iter().filter(|e| matches!(e.shape, Shape::Roof { .. })).map(Element::columns).collect();
        low.push(end..end);
        self.x = start;
        for columns in low {
            while self.x < columns.start {
                let width = self.dice.range(3..=9).min(columns.start - self.x);
                let depth = if self.slot.gallery { 3 } else { self.dice.range(2..=4) };
                self.lay(Shape::Roof { width, depth, brick });
            }
            self.x = self.x.max(columns.end);
        }
    }
}
