//! Any device as an idea. The device draws its own figures; here they are built, and given a landing.

use std::ops::RangeInclusive;

use super::idea::{Beat, Idea};
use super::perches::{perches, spans};
use crate::challenge::{foe_challenge, gap_challenge};
use crate::devices::{Figure, Mechanism, Passage, Wish};
use crate::generator::composer::Composer;
use crate::generator::element::{Footing, Shape};
use crate::generator::fitting::Fitting;
use crate::generator::frame::HEIGHT;
use crate::generator::setting::{HOVERER, WARY};
use crate::movement::COMFORTABLE_GAP;
use crate::{Cell, DeviceKind};

/// Rows kept above the highest landing: a roof, and room to jump under it.
const SKY: i32 = 7;
/// About how many columns a crossing takes, with its landing.
const USUAL_WIDTH: f64 = 14.0;
/// A landing is at least this wide, and a column wider below this M.
const LANDING: i32 = 2;
const ROOMY_BELOW: f64 = 8.0;
const MOST_GUARDS: i32 = 2;
/// From this M on, devices alone would leave a rest in the middle of a group. So a flier hovers in each gap between two
/// of them that is this wide, about this many rows up.
const HARRIED_FROM: f64 = 7.5;
const GAP_FOR_A_FLIER: i32 = 3;
const FLIER_ROWS: RangeInclusive<i32> = 2..=3;

/// Crossings of a void by one kind of device, with landings of this footing.
pub(in crate::generator) fn crossings(kind: DeviceKind, landing: Footing) -> Idea {
    Idea { name: "crossings", figure: crossing, rehearsal: Some(rehearse), device: Some(kind), ..spans(landing) }
}

fn rehearse(composer: &mut Composer, idea: Idea) {
    if let Some(figure) = idea.device.map(|kind| kind.example().rehearsal()) {
        furnish(composer, &figure);
        composer.x += figure.width;
    }
}

fn crossing(composer: &mut Composer, beat: Beat) -> f64 {
    let footing = beat.idea.footing.unwrap_or(Footing::Pillar);
    let least_landing = LANDING + i32::from(beat.m < ROOMY_BELOW);
    let room = beat.room - least_landing;
    let Some(kind) = beat.idea.device.filter(|_| room >= Wish::LEAST_ROOM) else {
        return (perches(footing).figure)(composer, beat);
    };
    // A crossing is as long as two or three other figures, and takes their share of the challenge.
    let heat = beat.heat.max(beat.left / (f64::from(beat.room) / USUAL_WIDTH).round().max(1.0));
    let (above, below) = ((HEIGHT - SKY - composer.ground - composer.lift).max(0), composer.lift);
    let figure = kind.example().crossing(Wish { stage: composer.stage, heat, room, above, below }, composer.dice);
    composer.void(figure.width);
    for run in figure.posts.chunk_by(|a, b| *b == Cell::new(a.x + 1, a.y)) {
        composer.put(run[0].x, Shape::Platform { width: run.len() as i32, lift: composer.lift - run[0].y, footing });
    }
    furnish(composer, &figure);
    let is_harried = beat.m >= HARRIED_FROM;
    let spent = challenge(&figure) + if is_harried { harry(composer, &figure) } else { 0.0 };
    composer.x += figure.width;
    let may_guard = composer.setting.allows_foe(WARY) && (composer.stage > 0 || is_harried);
    let wanted = if may_guard { (heat - spent).round() as i32 } else { 0 };
    let guards = wanted.min(MOST_GUARDS).min((room - figure.width) / 2).max(0);
    let (width, lift) = (least_landing + 2 * guards, composer.lift + figure.rise);
    composer.deck(width, lift, footing);
    (0..guards).for_each(|guard| composer.put(width - 1 - 2 * guard, Shape::Enemy { foe: WARY, lift: lift + 1 }));
    composer.x += width;
    spent + f64::from(guards)
}

/// Adds a figure's devices and coins, without moving.
fn furnish(composer: &mut Composer, figure: &Figure<Mechanism>) {
    let (x, lift) = (composer.x, composer.lift);
    let fitting = |&(at, mechanism): &(Cell, Mechanism)| Fitting { x: x + at.x, lift: lift - at.y, mechanism };
    composer.fittings.extend(figure.devices.iter().map(fitting));
    figure.coins.iter().for_each(|at| composer.put(at.x, Shape::CoinArc { lift: lift - at.y, count: 1, bow: 0 }));
}

/// Puts fliers between a figure's devices, without moving. Returns their challenge.
fn harry(composer: &mut Composer, figure: &Figure<Mechanism>) -> f64 {
    let mut sum = 0.0;
    for ((at, mechanism), (next, _)) in figure.devices.iter().zip(figure.devices.iter().skip(1)) {
        let edge = at.x + mechanism.behaviour().room().last.x + 1;
        if next.x - edge >= GAP_FOR_A_FLIER && composer.setting.allows_foe(HOVERER) {
            let lift = composer.lift - next.y + composer.dice.range(FLIER_ROWS);
            composer.put((edge + next.x) / 2, Shape::Enemy { foe: HOVERER, lift });
            sum += foe_challenge(HOVERER);
        }
    }
    sum
}

/// About what the survey will find: that of each device, and of the jumps that no device makes for the hero.
fn challenge(figure: &Figure<Mechanism>) -> f64 {
    let jump = |gap: i32| if gap > 0 { gap_challenge(gap.min(COMFORTABLE_GAP), 2) } else { 0.0 };
    let (mut sum, mut edge, mut is_thrown) = (0.0, 0, false);
    for (at, mechanism) in &figure.devices {
        let device = mechanism.behaviour();
        sum += device.challenge() + if is_thrown { 0.0 } else { jump(at.x - edge) };
        (edge, is_thrown) = (at.x + device.room().last.x + 1, matches!(device.passage(), Some(Passage::Throw(_))));
    }
    sum + if is_thrown { 0.0 } else { jump(figure.width - edge) }
}
