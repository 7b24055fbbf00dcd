//! Help at the very spot where a player fails. It softens while it can, and only then takes something away. The fifth
//! step leaves nothing there that can kill.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::blame::{BlameFinder, Culprit};
use super::gap::Gap;
use super::ground::FloorMaterial;
use super::reliefs::STILL_A_JUMP;
use super::{Help, aids, climb, creatures, demands, devices};
use crate::rules::tuning::{TILE, WAKE};
use crate::{Cell, Level, Route, Setback, Stage, Survey, Tile};

/// Failures within this many places of each other are at one spot.
const SPOT: i32 = 4;
/// The easing at one spot that leaves it harmless, whatever the steps before it did.
const LAST_STEP: usize = 5;
/// Enemies that start this many places beyond a spot have walked into it by the time that the hero is there.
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
    /// For each easing, the places of its setbacks, and of the gaps that they were at.
    places: Vec<Vec<i32>>,
    /// How many gaps have had to shrink until a walker gets over them.
    strides: usize,
}

impl Spots {
    /// What to try for these setbacks, in order. The first that does anything, and can be proven, is taken.
    pub(super) fn strengths(&self, route: &Route, setbacks: &[Setback]) -> &'static [Strength] {
        match setbacks.last() {
            None => &[],
            Some(&latest) if self.easings_at(route.place_of(latest)) + 1 >= LAST_STEP => {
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
        let route = finder.route();
        let helps = match strength {
            Strength::Soften => self.soften_all(finder, level, blamed, footing),
            Strength::Remove => remove_latest(finder.stage(), level, blamed, footing),
            Strength::MakeHarmless => {
                let make = |(setback, _): &(Setback, _)| make_harmless(level, route, *setback, footing);
                Vec::from_iter(blamed.last().is_some_and(make).then_some(Help::MadeSafe))
            }
        };
        let gaps = blamed.iter().flat_map(|(_, culprits)| culprits).filter_map(|culprit| match culprit {
            Culprit::Gap(gap) => Some(places_between(route, *gap)),
            _ => None,
        });
        self.places.push(gaps.flatten().chain(blamed.iter().map(|(setback, _)| route.place_of(*setback))).collect());
        helps
    }

    /// One step for each culprit, and the aids.
    fn soften_all(
        &mut self,
        finder: &BlameFinder,
        level: &mut Level,
        blamed: &[(Setback, Vec<Culprit>)],
        footing: FloorMaterial,
    ) -> Vec<Help> {
        let Some(&(latest, _)) = blamed.last() else { return Vec::new() };
        let (stage, route) = (finder.stage(), finder.route());
        let (place, mut culprits, mut helps) = (route.place_of(latest), Vec::new(), Vec::new());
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
        if matches!(latest, Setback::Stuck(_))
            && !helps.contains(&Help::Foothold)
            && (stage.is_classic || helps.is_empty())
        {
            helps.extend(climb::add_footholds_near(level, place).then_some(Help::Foothold));
        }
        if helps.first() == Some(&Help::GapNarrowed) && self.strides >= STRIDES_FOR_FORESIGHT {
            helps.extend(narrow_gaps_ahead(level, route, place, footing).then_some(Help::GapsAhead));
        }
        let strikes = |culprit: &Culprit| match *culprit {
            Culprit::Creature(_) => true,
            Culprit::Device(at) => stage.level().device(at).is_some_and(|it| it.danger().is_some() && !it.is_a_pit()),
            _ => false,
        };
        let wants_power = culprits.iter().any(strikes) && (helps.is_empty() || self.easings_at(place) > 0);
        let first = *route.spot(stage, latest).places.start() as i32;
        let can_kill = culprits.iter().any(|culprit| match culprit {
            Culprit::Wall(_) => false,
            Culprit::Demand(_) | Culprit::Flight(_) => !matches!(latest, Setback::Stuck(_)),
            _ => true,
        });
        let has_checkpoint = can_kill && aids::add_checkpoint(level, route, first);
        helps.extend((wants_power && aids::add_power_up(level, route, first)).then_some(Help::PowerUp));
        helps.extend(has_checkpoint.then_some(Help::Checkpoint));
        helps
    }

    fn easings_at(&self, place: i32) -> usize {
        self.places.iter().filter(|places| places.iter().any(|earlier| (earlier - place).abs() <= SPOT)).count()
    }
}

fn places_between(route: &Route, gap: Gap) -> Range<i32> {
    let (near, far) = (route.place(gap.near), route.place(gap.far));
    near.min(far) + 1..near.max(far)
}

fn soften(level: &mut Level, culprit: Culprit, footing: FloorMaterial) -> Option<Help> {
    match culprit {
        Culprit::Gap(gap) if gap.narrow(level, footing) => Some(Help::GapNarrowed),
        Culprit::Gap(gap) => gap.add_foothold(level).then_some(Help::Foothold),
        Culprit::Creature(at) => creatures::soften(level, at),
        Culprit::Device(at) => devices::soften(level, at),
        Culprit::Wall(foot) => climb::soften(level, foot),
        Culprit::Demand(demand) => demands::soften(level, &Route::of(level), demand),
        Culprit::Flight(from) => demands::add_a_rest(level, &Route::of(level), from).then_some(Help::Foothold),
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
        Culprit::Demand(demand) => demands::remove(level, demand.at),
        Culprit::Flight(_) => None,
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
    let survey = (!level.rules.touch_goal).then(|| Survey::new(level))?;
    let column = survey.route().cell(survey.route().place_of(setback)).x;
    (0..=SPOT).find_map(|back| Gap::lowest(level, &survey, column - level.onward() * back)).map(Culprit::Gap)
}

/// One step of help at each of the next gaps beyond a place. Says whether there were any.
fn narrow_gaps_ahead(level: &mut Level, route: &Route, place: i32, footing: FloorMaterial) -> bool {
    let is_ahead = |gap: &Gap| route.place(gap.near) > place && gap.left_in(level).width() > STILL_A_JUMP;
    let ahead: Vec<_> = deadly_gaps(level).filter(is_ahead).take(GAPS_AHEAD).collect();
    ahead.into_iter().filter(|gap| gap.narrow(level, footing)).count() > 0
}

/// Those on the route, in its order.
fn deadly_gaps(level: &Level) -> impl Iterator<Item = Gap> + use<> {
    Survey::new(level).route.jumps.clone().into_iter().filter(|jump| jump.deadly).map(Gap::of)
}

/// Takes away all that could reach a spot, closes its gaps, and then eases whatever still stops a walker there. Says
/// whether anything changed.
fn make_harmless(level: &mut Level, route: &Route, setback: Setback, footing: FloorMaterial) -> bool {
    let (before, place) = (level.clone(), route.place_of(setback));
    let (column, beyond) = (route.cell(place).x, |at: Cell| route.place(at) - place);
    for enemy in before.enemies() {
        let has_struck = matches!(setback, Setback::Struck { by, .. } if by == enemy.at);
        if has_struck || (-SPOT..=SPOT + ENEMY_APPROACH).contains(&beyond(enemy.at)) {
            level.set_enemy(enemy.at, None);
        }
    }
    for (at, tile) in before.cells() {
        let is_in_range = tile == Tile::Cannon && beyond(at).abs() <= SPOT + WAKE / TILE;
        if is_in_range || (beyond(at).abs() <= SPOT && before.has_plant(at.x, at.y)) {
            crate::mending::still(level, at);
        } else if tile == Tile::Spikes && beyond(at).abs() <= SPOT {
            demands::remove(level, at);
        }
    }
    // Rides go last, so that what lay under them is out of their ground's way.
    let mut near: Vec<_> = before.devices_near(column - SPOT..=column + SPOT).collect();
    near.retain(|device| !before.rules.touch_goal || device.room().distance_from(route.cell(place)) <= 2 * SPOT);
    near.sort_by_key(|device| !device.stops().is_empty());
    for device in near {
        devices::remove(level, device.at(), footing);
    }
    for gap in deadly_gaps(level) {
        if places_between(route, gap).any(|over| (over - place).abs() <= SPOT) {
            gap.narrow_to(level, 0, footing);
        }
    }
    if let Some(gap) = lowest_gap(level, setback) {
        remove(level, gap, footing);
    }
    for _ in (0..MOST_STEPS).take_while(|_| before.is_classic()) {
        let Some(culprit) = BlameFinder::new(level).stopping_a_walker(column, SPOT) else { break };
        if soften(level, culprit, footing).or_else(|| remove(level, culprit, footing)).is_none() {
            break;
        }
    }
    *level != before
}
