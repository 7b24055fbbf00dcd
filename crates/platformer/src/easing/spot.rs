//! Help at the very spot where a player fails. It comes in steps, and the fifth leaves nothing there that can kill.

use serde::{Deserialize, Serialize};

use super::blame::{Culprit, Inquest};
use super::gap::Gap;
use super::{Help, climb, creatures, devices};
use crate::rules::tuning::{TILE, WAKE};
use crate::{Cell, Level, Setback, Survey, Tile};

/// Failures within this many columns of each other are at one spot.
const SPOT: i32 = 4;
/// The easing at one spot that leaves it harmless, whatever the steps before it did.
const LAST_STEP: usize = 5;
/// Enemies that start this many columns beyond a spot have walked into it by the time that the hero is there.
const ENEMY_APPROACH: i32 = 8;
/// A player who is killed twice within this many columns gets a power-up, if there is danger left in as many ahead.
const STRETCH: i32 = 16;
/// More steps than any spot needs; it only bounds the work on a strange level.
const MOST_STEPS: usize = 40;
/// A player for whom this many gaps have had to shrink to a stride will fall into the next ones too. Those are eased in
/// advance, so many at a time, or each would cost its own deaths and its own long walks back.
const STRIDES_FOR_FORESIGHT: usize = 2;
const GAPS_AHEAD: usize = 4;

/// The help that a player has had in a level.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Spots {
    /// For each easing, the columns of its setbacks, and of the gaps that they were at.
    columns: Vec<Vec<i32>>,
    /// How many gaps have had to shrink until a walker gets over them.
    strides: usize,
}

impl Spots {
    /// Makes the cause of each setback gentler by one step, and says what it did, for the latest setback first.
    pub(super) fn help(&mut self, level: &mut Level, setbacks: &[Setback]) -> Vec<Help> {
        let (inquest, mut blamed, mut helps) = (Inquest::new(level), Vec::new(), Vec::new());
        let column = |setback: &Setback| setback.column().min(level.width() as usize - 1) as i32;
        let columns: Vec<_> = setbacks.iter().map(column).collect();
        for (&setback, &column) in setbacks.iter().zip(&columns).rev() {
            let done = helps.len();
            for culprit in inquest.culprits(setback) {
                if !blamed.contains(&culprit) {
                    blamed.push(culprit);
                    let is_a_jump = |level: &Level| matches!(culprit, Culprit::Gap(gap) if gap.is_a_jump_in(level));
                    let was_a_jump = is_a_jump(level);
                    helps.extend(ease(level, culprit));
                    self.strides += usize::from(was_a_jump && !is_a_jump(level));
                }
            }
            let is_last_step = self.easings_within(SPOT, column) + 1 >= LAST_STEP;
            if is_last_step && make_harmless(level, column) {
                helps.insert(done, Help::MadeSafe);
            }
            let may_have_fallen = matches!(setback, Setback::Fell(_) | Setback::Somehow(_));
            if may_have_fallen && (is_last_step || helps.is_empty()) {
                helps.extend(ease_the_lowest_road(level, column));
            }
            let is_fresh_wound = helps[done..].iter().any(|help| help.is_against_a_creature());
            if is_fresh_wound && self.easings_within(STRETCH, column) > 0 && has_creatures_ahead(level, column) {
                helps.extend(creatures::add_power_up(level, column).then_some(Help::PowerUp));
            }
            if !matches!(setback, Setback::Fell(_) | Setback::Struck { .. }) && !helps.contains(&Help::Foothold) {
                helps.extend(climb::add_footholds_near(level, column).then_some(Help::Foothold));
            }
        }
        if let (Some(Help::GapNarrowed | Help::GapClosed), Some(&column)) = (helps.first(), columns.last())
            && self.strides >= STRIDES_FOR_FORESIGHT
        {
            helps.extend(ease_gaps_ahead(level, column).then_some(Help::GapsAhead));
        }
        let gaps = blamed.iter().filter_map(|culprit| if let Culprit::Gap(gap) = culprit { Some(gap) } else { None });
        self.columns.push(
            gaps.flat_map(|gap| gap.near.x.min(gap.far.x) + 1..gap.near.x.max(gap.far.x)).chain(columns).collect(),
        );
        helps
    }

    fn easings_within(&self, distance: i32, column: i32) -> usize {
        self.columns.iter().filter(|columns| columns.iter().any(|earlier| (earlier - column).abs() <= distance)).count()
    }
}

fn ease(level: &mut Level, culprit: Culprit) -> Option<Help> {
    match culprit {
        Culprit::Gap(gap) => {
            let before = level.clone();
            let help = if gap.ease(level) { Help::GapClosed } else { Help::GapNarrowed };
            (*level != before).then_some(help)
        }
        Culprit::Creature(at) => creatures::ease(level, at),
        Culprit::Device(at) => devices::ease(level, at).map(Help::Device),
        Culprit::Wall(foot) => climb::ease(level, foot),
    }
}

/// Where no re-enactment explains a fall, it may have been from a road under the route, and have drifted a little.
fn ease_the_lowest_road(level: &mut Level, column: i32) -> Option<Help> {
    let (survey, way) = (Survey::new(level), level.onward());
    (0..=SPOT).find_map(|back| ease(level, Culprit::Gap(Gap::lowest(level, &survey, column - way * back)?)))
}

/// One step of help at each of the next gaps beyond a column. Says whether there were any.
fn ease_gaps_ahead(level: &mut Level, column: i32) -> bool {
    let way = level.onward();
    let is_ahead = |gap: &Gap| (gap.near.x - column) * way > 0 && gap.is_a_jump_in(level);
    let ahead: Vec<_> = deadly_gaps(level).filter(is_ahead).take(GAPS_AHEAD).collect();
    ahead.into_iter().filter_map(|gap| ease(level, Culprit::Gap(gap))).count() > 0
}

/// Those on the route, in its order.
fn deadly_gaps(level: &Level) -> impl Iterator<Item = Gap> + use<> {
    Survey::new(level).route.jumps.clone().into_iter().filter(|jump| jump.deadly).map(Gap::of)
}

fn has_creatures_ahead(level: &Level, column: i32) -> bool {
    let is_ahead = |at: Cell| (0..=STRETCH).contains(&((at.x - column) * level.onward()));
    Survey::new(level)
        .hazards()
        .iter()
        .any(|hazard| !matches!(hazard.danger, crate::Danger::Gap(_)) && is_ahead(hazard.at))
}

/// Takes away all that could reach a spot, eases its devices to the end, closes its gaps, and then eases whatever
/// still stops a walker there. Says whether anything changed.
fn make_harmless(level: &mut Level, column: i32) -> bool {
    let (before, way) = (level.clone(), level.onward());
    let is_at_spot = |x: i32| (x - column).abs() <= SPOT;
    for enemy in before.enemies() {
        if (-SPOT..=SPOT + ENEMY_APPROACH).contains(&((enemy.at.x - column) * way)) {
            level.set_enemy(enemy.at, None);
        }
    }
    for (at, tile) in before.cells() {
        let is_in_range = tile == Tile::Cannon && (at.x - column).abs() <= SPOT + WAKE / TILE;
        if is_in_range || (is_at_spot(at.x) && before.has_plant(at.x, at.y)) {
            creatures::still(level, at);
        }
    }
    for device in before.devices_near(column - SPOT..=column + SPOT) {
        while devices::ease(level, device.at()).is_some() {}
    }
    for gap in deadly_gaps(level) {
        if (column - SPOT..=column + SPOT).any(|x| gap.spans(x)) {
            gap.narrow_to(level, 0);
        }
    }
    for _ in 0..MOST_STEPS {
        if Inquest::new(level).stopping_a_walker(column, SPOT).and_then(|culprit| ease(level, culprit)).is_none() {
            break;
        }
    }
    *level != before
}
