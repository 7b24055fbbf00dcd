//! Help at the very spot where a player fails. It softens while it can, and only then takes something away. The fifth
//! step leaves nothing there that can kill.

use serde::{Deserialize, Serialize};

use super::blame::{BlameFinder, Culprit};
use super::gap::Gap;
use super::ground::FloorMaterial;
use super::reliefs::STILL_A_JUMP;
use super::{Help, aids, climb, creatures, devices};
use crate::rules::tuning::{TILE, WAKE};
use crate::{Cell, Level, Setback, Stage, Survey, Tile};

/// Failures within this many columns of each other are at one spot.
const SPOT: i32 = 4;
/// The easing at one spot that leaves it harmless, whatever the steps before it did.
const LAST_STEP: usize = 5;
/// Enemies that start this many columns beyond a spot have walked into it by the time that the hero is there.
const ENEMY_APPROACH: i32 = 8;
/// More steps than any spot needs; it only bounds the work on a strange level.
const MOST_STEPS: usize = 40;
/// A player for whom this many gaps have had to shrink to a stride will fall into the next ones too. Those are narrowed
/// in advance, so many at a time, or each would cost its own deaths and its own long walks back.
const STRIDES_FOR_FORESIGHT: usize = 2;
const GAPS_AHEAD: usize = 4;

/// How far a step of help goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strength {
    /// The obstacle stays, in a gentler form or with an aid before it.
    Soften,
    /// The cause of the latest failure goes.
    Remove,
    /// All that could kill there goes.
    MakeHarmless,
}

/// The help that a player has had in a level.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Spots {
    /// For each easing, the columns of its setbacks, and of the gaps that they were at.
    columns: Vec<Vec<i32>>,
    /// How many gaps have had to shrink until a walker gets over them.
    strides: usize,
}

impl Spots {
    /// What to try for these setbacks, in order. The first that does anything, and can be proven, is taken.
    pub(super) fn strengths(&self, level: &Level, setbacks: &[Setback]) -> &'static [Strength] {
        match setbacks.last() {
            None => &[],
            Some(&latest) if self.easings_at(column_of(level, latest)) + 1 >= LAST_STEP => {
                &[Strength::MakeHarmless, Strength::Soften, Strength::Remove]
            }
            Some(_) => &[Strength::Soften, Strength::Remove, Strength::MakeHarmless],
        }
    }

    /// Takes one step of help in a copy of the finder's level, and says what it did, for the latest setback first.
    pub(super) fn help(
        &mut self,
        (finder, level): (&BlameFinder, &mut Level),
        blamed: &[(Setback, Vec<Culprit>)],
        (strength, footing): (Strength, FloorMaterial),
    ) -> Vec<Help> {
        let helps = match strength {
            Strength::Soften => self.soften_all(finder.stage(), level, blamed, footing),
            Strength::Remove => remove_latest(finder.stage(), level, blamed, footing),
            Strength::MakeHarmless => {
                let make = |(setback, _): &(Setback, _)| make_harmless(level, *setback, footing);
                Vec::from_iter(blamed.last().is_some_and(make).then_some(Help::MadeSafe))
            }
        };
        let gaps = blamed.iter().flat_map(|(_, culprits)| culprits).filter_map(|culprit| match culprit {
            Culprit::Gap(gap) => Some(gap.near.x.min(gap.far.x) + 1..gap.near.x.max(gap.far.x)),
            _ => None,
        });
        self.columns.push(gaps.flatten().chain(blamed.iter().map(|(setback, _)| column_of(level, *setback))).collect());
        helps
    }

    /// One step for each culprit, and the aids.
    fn soften_all(
        &mut self,
        stage: &Stage,
        level: &mut Level,
        blamed: &[(Setback, Vec<Culprit>)],
        footing: FloorMaterial,
    ) -> Vec<Help> {
        let Some(&(latest, _)) = blamed.last() else { return Vec::new() };
        let (column, mut culprits, mut helps) = (column_of(level, latest), Vec::new(), Vec::new());
        for &culprit in blamed.iter().rev().flat_map(|(_, culprits)| culprits) {
            if !culprits.contains(&culprit) {
                culprits.push(culprit);
                let is_a_jump = |level: &Level| matches!(culprit, Culprit::Gap(gap) if gap.is_a_jump_in(level));
                let was_a_jump = is_a_jump(level);
                helps.extend(soften(level, culprit, footing));
                self.strides += usize::from(was_a_jump && !is_a_jump(level));
            }
        }
        if culprits.is_empty() {
            helps.extend(lowest_gap(level, latest).and_then(|gap| soften(level, gap, footing)));
        }
        if matches!(latest, Setback::Stuck(_)) && !helps.contains(&Help::Foothold) {
            helps.extend(climb::add_footholds_near(level, column).then_some(Help::Foothold));
        }
        if helps.first() == Some(&Help::GapNarrowed) && self.strides >= STRIDES_FOR_FORESIGHT {
            helps.extend(narrow_gaps_ahead(level, column, footing).then_some(Help::GapsAhead));
        }
        let strikes = |culprit: &Culprit| match *culprit {
            Culprit::Creature(_) => true,
            Culprit::Device(at) => stage.level().device(at).is_some_and(|it| it.danger().is_some() && !it.is_a_pit()),
            Culprit::Gap(_) | Culprit::Wall(_) => false,
        };
        let wants_power = culprits.iter().any(strikes) && (helps.is_empty() || self.easings_at(column) > 0);
        let places = stage.spot(latest).places;
        let first = if level.onward() > 0 { *places.start() } else { *places.end() } as i32;
        let can_kill = culprits.iter().any(|culprit| !matches!(culprit, Culprit::Wall(_)));
        let has_checkpoint = can_kill && aids::add_checkpoint(level, first);
        helps.extend((wants_power && aids::add_power_up(level, first)).then_some(Help::PowerUp));
        helps.extend(has_checkpoint.then_some(Help::Checkpoint));
        helps
    }

    fn easings_at(&self, column: i32) -> usize {
        self.columns.iter().filter(|columns| columns.iter().any(|earlier| (earlier - column).abs() <= SPOT)).count()
    }
}

fn column_of(level: &Level, setback: Setback) -> i32 {
    setback.column().min(level.width() as usize - 1) as i32
}

fn soften(level: &mut Level, culprit: Culprit, footing: FloorMaterial) -> Option<Help> {
    match culprit {
        Culprit::Gap(gap) if gap.narrow(level, footing) => Some(Help::GapNarrowed),
        Culprit::Gap(gap) => gap.add_foothold(level).then_some(Help::Foothold),
        Culprit::Creature(at) => creatures::soften(level, at),
        Culprit::Device(at) => devices::soften(level, at),
        Culprit::Wall(foot) => climb::soften(level, foot),
    }
}

fn remove(level: &mut Level, culprit: Culprit, footing: FloorMaterial) -> Option<Help> {
    match culprit {
        Culprit::Gap(gap) => {
            let before = level.clone();
            gap.narrow_to(level, 0, footing);
            (*level != before).then_some(Help::GapClosed)
        }
        Culprit::Creature(at) => creatures::remove(level, at),
        Culprit::Device(at) => devices::remove(level, at, footing),
        Culprit::Wall(foot) => climb::open(level, foot),
    }
}

/// Takes away one thing, so that the offer can name it: the first culprit of the latest setback that has any left.
fn remove_latest(
    stage: &Stage,
    level: &mut Level,
    blamed: &[(Setback, Vec<Culprit>)],
    footing: FloorMaterial,
) -> Vec<Help> {
    for &(setback, ref culprits) in blamed.iter().rev() {
        let lowest = lowest_gap(level, setback);
        let Some(help) = culprits.iter().chain(&lowest).find_map(|&culprit| remove(level, culprit, footing)) else {
            continue;
        };
        let is_open = |void: Cell| stage.pit_round(void).any(|x| level.landing_place(Cell::new(x, 0)).is_none());
        let is_still_open = help == Help::GapClosed && matches!(setback, Setback::Fell(void) if is_open(void));
        return vec![if is_still_open { Help::GapPartlyClosed } else { help }];
    }
    Vec::new()
}

/// Where no re-enactment explains a fall, it may have been from a road under the route, and have drifted a little.
fn lowest_gap(level: &Level, setback: Setback) -> Option<Culprit> {
    let (Setback::Fell(_) | Setback::Somehow(_)) = setback else { return None };
    let (survey, column) = (Survey::new(level), column_of(level, setback));
    (0..=SPOT).find_map(|back| Gap::lowest(level, &survey, column - level.onward() * back)).map(Culprit::Gap)
}

/// One step of help at each of the next gaps beyond a column. Says whether there were any.
fn narrow_gaps_ahead(level: &mut Level, column: i32, footing: FloorMaterial) -> bool {
    let is_ahead = |gap: &Gap| (gap.near.x - column) * level.onward() > 0 && gap.left_in(level).width() > STILL_A_JUMP;
    let ahead: Vec<_> = deadly_gaps(level).filter(is_ahead).take(GAPS_AHEAD).collect();
    ahead.into_iter().filter(|gap| gap.narrow(level, footing)).count() > 0
}

/// Those on the route, in its order.
fn deadly_gaps(level: &Level) -> impl Iterator<Item = Gap> + use<> {
    Survey::new(level).route.jumps.clone().into_iter().filter(|jump| jump.deadly).map(Gap::of)
}

/// Takes away all that could reach a spot, closes its gaps, and then eases whatever still stops a walker there. Says
/// whether anything changed.
fn make_harmless(level: &mut Level, setback: Setback, footing: FloorMaterial) -> bool {
    let (before, way, column) = (level.clone(), level.onward(), column_of(level, setback));
    let is_at_spot = |x: i32| (x - column).abs() <= SPOT;
    for enemy in before.enemies() {
        let has_struck = matches!(setback, Setback::Struck { by, .. } if by == enemy.at);
        if has_struck || (-SPOT..=SPOT + ENEMY_APPROACH).contains(&((enemy.at.x - column) * way)) {
            level.set_enemy(enemy.at, None);
        }
    }
    for (at, tile) in before.cells() {
        let is_in_range = tile == Tile::Cannon && (at.x - column).abs() <= SPOT + WAKE / TILE;
        if is_in_range || (is_at_spot(at.x) && before.has_plant(at.x, at.y)) {
            crate::mending::still(level, at);
        }
    }
    // Rides go last, so that what lay under them is out of their ground's way.
    let mut near: Vec<_> = before.devices_near(column - SPOT..=column + SPOT).collect();
    near.sort_by_key(|device| !device.stops().is_empty());
    for device in near {
        devices::remove(level, device.at(), footing);
    }
    for gap in deadly_gaps(level) {
        if (column - SPOT..=column + SPOT).any(|x| gap.spans(x)) {
            gap.narrow_to(level, 0, footing);
        }
    }
    if let Some(gap) = lowest_gap(level, setback) {
        remove(level, gap, footing);
    }
    for _ in 0..MOST_STEPS {
        let Some(culprit) = BlameFinder::new(level).stopping_a_walker(column, SPOT) else { break };
        if soften(level, culprit, footing).or_else(|| remove(level, culprit, footing)).is_none() {
            break;
        }
    }
    *level != before
}
