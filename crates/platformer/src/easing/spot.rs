//! Help at the very spot where a player fails. It comes in steps, and the fifth leaves nothing there that can kill.

use super::blame::{Culprit, Inquest};
use super::gap::Gap;
use super::{Help, climb, creatures};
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

/// The columns at which the player has had help: for each easing, those of its setbacks.
#[derive(Clone, Debug, Default)]
pub(super) struct Spots(Vec<Vec<i32>>);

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
                    helps.extend(ease(level, culprit));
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
        self.0.push(columns);
        helps
    }

    fn easings_within(&self, distance: i32, column: i32) -> usize {
        self.0.iter().filter(|columns| columns.iter().any(|earlier| (earlier - column).abs() <= distance)).count()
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
        Culprit::Wall(foot) => climb::ease(level, foot),
    }
}

/// Where no re-enactment explains a fall, it may have been from a road under the route, and have drifted a little.
fn ease_the_lowest_road(level: &mut Level, column: i32) -> Option<Help> {
    let (survey, way) = (Survey::new(level), level.onward());
    (0..=SPOT).find_map(|back| ease(level, Culprit::Gap(Gap::lowest(level, &survey, column - way * back)?)))
}

fn has_creatures_ahead(level: &Level, column: i32) -> bool {
    let is_ahead = |at: Cell| (0..=STRETCH).contains(&((at.x - column) * level.onward()));
    Survey::new(level)
        .hazards()
        .iter()
        .any(|hazard| !matches!(hazard.danger, crate::Danger::Gap(_)) && is_ahead(hazard.at))
}

/// Takes away all that could reach a spot, closes its gaps, and then eases whatever still stops a walker there.
/// Says whether anything changed.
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
    for gap in Survey::new(&before).route.jumps.into_iter().filter(|jump| jump.deadly).map(Gap::of) {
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
