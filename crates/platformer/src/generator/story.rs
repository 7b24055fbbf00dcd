//! The order in which a level tells its ideas: a slot for each rhythm group.

use std::ops::Range;

use upbeat_evolve::Dice;

use super::character::Character;
use super::frame::{BASE, MARGIN};
use super::ideas::{Idea, TUNNEL};
use super::spec::StretchSpec;

/// Columns after the last group, for its rest and the way to the goal.
const FINALE: i32 = 14;
/// Columns for one rest and one group, on average, and how many fewer for each unit of M. This sets the pace.
const SLOT: (f64, f64) = (47.0, 1.45);

/// A rest, and then a group.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub columns: Range<i32>,
    /// The ideas that its beats take in turn.
    pub ideas: [Idea; 2],
    /// 0 when an idea is new, 1 when it comes back harder, 2 when it is twisted.
    pub stage: u8,
    /// Rows of ground.
    pub ground: i32,
    /// Whether a second route runs above it.
    pub gallery: bool,
}

/// Each idea is shown, then repeated harder; at last the two are twisted or combined.
pub(super) fn slots(spec: &StretchSpec, character: &Character, [a, b]: [Idea; 2], dice: &mut Dice) -> Vec<Slot> {
    let stories = [
        [([a, a], 0), ([b, b], 0), ([a, a], 1), ([b, b], 1), ([a, a], 2), ([b, a], 2)],
        [([a, a], 0), ([a, a], 1), ([b, b], 0), ([a, a], 2), ([b, b], 1), ([a, b], 2)],
        [([a, a], 0), ([b, b], 0), ([a, a], 1), ([b, a], 1), ([b, b], 2), ([a, b], 2)],
    ];
    let story = dice.pick(&stories);
    let room = spec.width - 2 * MARGIN - FINALE;
    let pace = SLOT.0 - SLOT.1 * spec.m(spec.width / 4).min(spec.m(spec.width / 2)) - 10.0 + spec.model.window;
    if let Some(host) = &spec.host {
        let split = |run: &Range<i32>| {
            let (run, count) = (run.clone(), ((run.len() as f64 / pace).round() as i32).max(1));
            (0..count).map(move |index| {
                run.start + run.len() as i32 * index / count..run.start + run.len() as i32 * (index + 1) / count
            })
        };
        let slot = |(columns, &(ideas, stage))| Slot { columns, ideas, stage, ground: host.ground, gallery: false };
        return host.runs.iter().flat_map(split).zip(story.iter().cycle().skip(dice.index(3))).map(slot).collect();
    }
    let count = ((f64::from(room) / pace).round() as i32).max(1);
    let (mut start, mut ground) = (MARGIN, BASE);
    let relief = dice.range((character.relief - 2).max(BASE)..=character.relief);
    let lowest = dice.range(BASE..=relief - 2);
    let slot = |index: i32| {
        let jitter = if index + 1 < count { dice.range(-2..=2) } else { 0 };
        let end = MARGIN + room * (index + 1) / count + jitter;
        let (ideas, stage) = story[if index < 6 { index as usize } else { 2 + index as usize % 4 }];
        ground = dice.range((ground - 3).max(lowest)..=(ground + 2).min(relief));
        let gallery = stage > 0 && !ideas.iter().any(|&idea| idea.needs_holes || idea == TUNNEL) && dice.chance(0.6);
        let ground = if gallery { ground.min(3) } else { ground };
        Slot { columns: std::mem::replace(&mut start, end)..end, ideas, stage, ground, gallery }
    };
    (0..count).map(slot).collect()
}
