//! The little that the seed decides before evolution begins: which of the theme's ideas are on offer, which of them the
//! level is about, how many scenes it has, and the hill or valley that they are drawn towards.

use std::cell::RefCell;
use std::ops::Range;

use upbeat_evolve::{Bound, Dice, Requirement, Tempo};

use super::debut;
use crate::devices::{Figure, Landing, Mechanism, Part, Wish};
use crate::generator::brief::Brief;
use crate::generator::casting::cast;
use crate::generator::character::Character;
use crate::generator::countable::Countable;
use crate::generator::frame::{BASE, MARGIN};
use crate::generator::furniture::Furniture;
use crate::generator::ideas::Idea;
use crate::generator::lesson::{Debut, Lesson};
use crate::generator::request::Request;
use crate::generator::setting::Setting;
use crate::generator::underlay::Underlay;
use crate::{DeviceKind, Level, Survey, Theme};

pub(super) const MOST_ROWS: i32 = 32;
/// Ticks a beat at M 0, and how many fewer for each unit of M.
const TEMPO: (f64, f64) = (30.0, 0.5);
/// Columns for one rest and one group at M 0, and how many more for each unit of M.
const SCENE: (f64, f64) = (32.0, 1.7);
/// A run of fewer free columns than this has no scene.
const LEAST_SCENE: i32 = 24;
/// The columns that a boss takes, with the rest before it; and the narrowest level that has one unasked.
const ARENA: i32 = 30;
const BOSS_FROM: i32 = 150;
/// One seed in so many has a boss, unless a lesson says otherwise.
const SEEDS_FOR_A_BOSS: u64 = 3;
/// The free columns that a level needs for its first, second and third note.
const ROOM_FOR_NOTES: [i32; 3] = [44, 60, 80];
/// A designer's level with fewer rows than this has no room for the places where notes hide.
const ROWS_FOR_NOTES: i32 = 24;
/// How many kinds of device are on offer, and how many of the papers' ideas.
const KINDS: usize = 4;
const CLASSICS: usize = 2;
/// The shapes that a level's floor is drawn towards, as shares of its relief at even steps along it.
const CONTOURS: [[f64; 5]; 6] = [
    [0.0, 0.25, 0.5, 0.75, 1.0],
    [1.0, 0.75, 0.5, 0.25, 0.0],
    [0.0, 0.5, 1.0, 0.6, 0.1],
    [1.0, 0.4, 0.0, 0.4, 1.0],
    [0.0, 0.8, 0.2, 1.0, 0.4],
    [0.0, 0.1, 0.0, 0.2, 0.1],
];
const RELIEF: std::ops::RangeInclusive<i32> = 8..=18;

/// Which part of a request is being made.
pub(super) struct Stretch<'a> {
    pub request: &'a Request,
    pub index: usize,
    pub count: usize,
    /// Its share of the counts of devices.
    pub devices: Vec<Requirement<DeviceKind>>,
}

/// Columns that are free to build in, and the numbers of their scenes.
pub(super) struct Run {
    pub columns: Range<i32>,
    pub scenes: Range<usize>,
    /// The rows of ground that it meets on its left and on its right, if it is anchored.
    pub banks: [i32; 2],
    /// The columns at its end that stay calm, since a designer's hazard comes soon after.
    pub last_rest: i32,
}

/// Which of the three notes a level has.
#[derive(Clone, Copy)]
pub(super) struct Notes {
    pub for_skill: bool,
    pub for_curiosity: bool,
    pub in_a_secret: bool,
}

/// A debut, as the first scene needs it.
pub(super) enum Opening {
    /// The first kind on offer.
    Subject,
    /// An enemy's own idea, and its rehearsal.
    Enemy(Idea, Figure),
}

pub(super) struct Programme {
    pub setting: Setting,
    /// The most rows that the level may have.
    pub rows: i32,
    pub furniture: Vec<Furniture>,
    pub tempo: Tempo,
    pub landing: Landing,
    pub is_roofed: bool,
    pub devices: Vec<Requirement<DeviceKind>>,
    /// The ideas on offer. The first kind is the subject, which the level should develop and twist.
    pub kinds: Vec<DeviceKind>,
    /// The first of them that carries the hero, which the level has too.
    pub carrier: Option<DeviceKind>,
    pub classics: Vec<Idea>,
    /// For each kind, the rehearsals to choose among.
    pub rehearsals: Vec<[Figure; 3]>,
    /// Whether its kinds need no rehearsal, but for a debut: a lesson says so, or a designer is in charge.
    pub is_familiar: bool,
    /// What a lesson opens with, if this is its first stretch.
    pub opening: Option<Opening>,
    /// The stage of each boss, if a lesson fixes it.
    pub stamina: Option<i32>,
    /// These have the last scenes.
    pub bosses: Vec<DeviceKind>,
    pub notes: Notes,
    pub runs: Vec<Run>,
    /// Whether each run begins and ends on its banks, to meet a designer's work or another stretch.
    pub is_anchored: bool,
    pub is_last: bool,
    /// Whether it must have every row, as one stretch among others or a part of a designer's level.
    pub is_full_height: bool,
    /// What a designer has fixed, on level ground.
    pub pinned: Option<Level>,
    contour: [f64; 5],
    /// The digests of figures that the solver has stuck in.
    pub unproven: RefCell<Vec<u64>>,
}

impl std::ops::Deref for Programme {
    type Target = Setting;

    fn deref(&self) -> &Setting {
        &self.setting
    }
}

impl Stretch<'_> {
    fn bound(&self, kind: DeviceKind) -> impl Iterator<Item = Bound> {
        self.devices.iter().filter(move |need| need.kind == kind).map(|need| need.bound)
    }

    fn least(&self, kind: DeviceKind) -> u32 {
        self.bound(kind).map(Bound::least).max().unwrap_or(0)
    }

    fn most(&self, kind: DeviceKind) -> u32 {
        self.bound(kind).map(Bound::most).min().unwrap_or(u32::MAX)
    }

    /// The kinds that play these parts and may be used, those that must be first. Seeds take the theme's own in turn.
    fn kinds(&self, brief: &Brief, parts: &[Part]) -> Vec<DeviceKind> {
        let all = DeviceKind::all().filter(|&kind| parts.contains(&kind.part()) && self.most(kind) > 0);
        let is_alive = |kind: &DeviceKind| matches!(kind.part(), Part::Creature | Part::Boss);
        let is_owned = |kind: &DeviceKind| kind.repertoire().themes().contains(&brief.theme) && self.least(*kind) == 0;
        let mut owned: Vec<_> =
            all.clone().filter(is_owned).filter(|kind| brief.allows_enemies() || !is_alive(kind)).collect();
        let first = Dice::new(0, brief.theme.name()).index(owned.len()) + self.index;
        let turn = (self.request.seed / Theme::ALL.len() as u64 + first as u64) % owned.len().max(1) as u64;
        owned.rotate_left(turn as usize);
        all.filter(|&kind| self.least(kind) > 0).chain(owned).collect()
    }

    /// A lesson's kinds. Its new device is the subject of the first stretch and of the last; others take turns.
    fn taught(&self, lesson: &Lesson) -> Vec<DeviceKind> {
        let mut kinds = lesson.known.clone();
        kinds.retain(|&kind| Some(kind) != lesson.new_device());
        Dice::new(self.request.seed, "subjects").shuffle(&mut kinds);
        let turn = self.index % kinds.len().max(1);
        kinds.rotate_left(turn);
        let place = if self.index == 0 || self.index + 1 == self.count { 0 } else { kinds.len() };
        kinds.splice(place..place, lesson.new_device());
        kinds
    }

    /// A subject, then a kind that plays the other part, and then any.
    fn on_offer(&self, brief: &Brief, dice: &mut Dice) -> Vec<DeviceKind> {
        let mut kinds = match &self.request.lesson {
            Some(lesson) => self.taught(lesson),
            None => self.kinds(brief, &[Part::Carrier, Part::Hazard, Part::Creature]),
        };
        let fixed = kinds.iter().filter(|&&kind| self.least(kind) > 0).count().max(1).min(kinds.len());
        dice.shuffle(&mut kinds[fixed..]);
        let carries = |kind: DeviceKind| kind.part() == Part::Carrier;
        if let Some(other) = (fixed..kinds.len()).find(|&index| carries(kinds[index]) != carries(kinds[0])) {
            kinds.swap(fixed, other);
        }
        kinds.truncate(KINDS.max(fixed));
        kinds
    }

    fn bosses(&self, brief: &Brief) -> Vec<DeviceKind> {
        if let Some(lesson) = &self.request.lesson {
            return if self.index + 1 == self.count { lesson.bosses.clone() } else { Vec::new() };
        }
        let kinds = self.kinds(brief, &[Part::Boss]);
        let most = (brief.width / ARENA) as usize;
        let asked = kinds.iter().flat_map(|&kind| std::iter::repeat_n(kind, self.least(kind) as usize)).take(most);
        let ends_a_world = self.request.seed % SEEDS_FOR_A_BOSS == SEEDS_FOR_A_BOSS - 1 && self.index + 1 == self.count;
        let is_due = ends_a_world && brief.width >= BOSS_FROM && asked.clone().next().is_none();
        asked.chain(kinds.first().copied().filter(|_| is_due)).collect()
    }

    /// A wide level's three notes are spread over its stretches.
    fn notes(&self, room: i32) -> Notes {
        let (note, _) = rewards();
        let asked =
            self.request.devices.iter().filter(|need| need.kind == note).map(|need| need.bound.most() as usize).min();
        let has = |number: usize| {
            room >= ROOM_FOR_NOTES[number]
                && number < asked.unwrap_or(usize::MAX)
                && (2 - number) * self.count / 3 == self.index
        };
        Notes { for_skill: has(0), for_curiosity: has(1), in_a_secret: has(2) }
    }
}

/// The note, and the pipe that can be entered.
pub(super) fn rewards() -> (DeviceKind, DeviceKind) {
    let reward = |is_collectible: bool| {
        let is_it = |kind: &DeviceKind| {
            kind.part() == Part::Reward && kind.example().behaviour().is_collectible() == is_collectible
        };
        DeviceKind::all().find(is_it).expect("the list has a note and a pipe")
    };
    (reward(true), reward(false))
}

impl Programme {
    /// Each scene has `roominess` times its usual columns.
    pub(super) fn new(brief: Brief, stretch: &Stretch, roominess: f64, dice: &mut Dice) -> Self {
        let (character, request) = (Character::of(brief.theme), stretch.request);
        let kinds = stretch.on_offer(&brief, dice);
        let mut classics: Vec<_> = character.ideas.iter().copied().filter(|idea| idea.suits(&brief)).collect();
        dice.shuffle(&mut classics);
        classics.dedup();
        classics.truncate(CLASSICS);
        let lesson = request.lesson.as_deref();
        let debut = lesson.and_then(|lesson| lesson.debut);
        if let Some(Debut::Enemy(kind)) = debut {
            classics.retain(|&idea| idea != debut::idea(kind));
            classics.insert(0, debut::idea(kind));
        }
        let opening = debut.filter(|_| stretch.index == 0).map(|debut| match debut {
            Debut::Device(_) => Opening::Subject,
            Debut::Enemy(kind) => Opening::Enemy(debut::idea(kind), debut::rehearsal(kind)),
        });
        let host = brief.underlay.clone();
        let mut bosses = if host.is_some() { Vec::new() } else { stretch.bosses(&brief) };
        let runs = match &host {
            Some(underlay) => runs_in(underlay, &brief, roominess),
            None => runs(&brief, bosses.len(), roominess),
        };
        bosses.truncate(runs.last().map_or(0, |run| run.scenes.end));
        let landing = landing(&brief);
        let carrier = kinds.iter().copied().find(|kind| kind.part() == Part::Carrier);
        let rehearsals = kinds.iter().map(|&kind| rehearsals(kind, Some(kind) == carrier, landing, dice)).collect();
        let room = runs.iter().filter(|run| !run.scenes.is_empty()).map(|run| run.columns.len() as i32).sum::<i32>();
        let (relief, is_pinned) = (f64::from(dice.range(RELIEF)), brief.reserved().next().is_some());
        let (mut setting, furniture) = cast(brief, &character, dice);
        // The roof goes on last, and nothing is made merciless by a cannon in the void.
        let is_roofed = setting.roof.take().is_some();
        (setting.is_fallback, setting.has_relief) = (true, true);
        let room = (f64::from(room) / roominess) as i32 - ARENA * bosses.len() as i32;
        let takes_notes =
            host.as_ref().is_none_or(|host| host.level.height() >= ROWS_FOR_NOTES && !host.keeps_a_note());
        Self {
            rows: host.as_ref().map_or(MOST_ROWS, |host| host.level.height()),
            pinned: (is_pinned && host.is_none()).then(|| pinned(&setting)),
            tempo: host.as_ref().map_or_else(|| tempo(request), |host| host.level.tempo),
            notes: stretch.notes(if takes_notes { room } else { 0 }),
            devices: stretch.devices.clone(),
            is_anchored: is_pinned || stretch.count > 1,
            is_last: stretch.index + 1 == stretch.count && host.is_none(),
            is_full_height: stretch.count > 1 || host.is_some(),
            contour: dice.pick(&CONTOURS).map(|share| f64::from(BASE + 1) + share * relief),
            unproven: RefCell::default(),
            is_familiar: lesson.is_some() || host.is_some(),
            stamina: lesson.map(|lesson| lesson.stamina.into()),
            opening,
            setting,
            furniture,
            landing,
            is_roofed,
            kinds,
            carrier,
            classics,
            rehearsals,
            bosses,
            runs,
        }
    }

    pub(super) fn scenes(&self) -> usize {
        self.runs.last().map_or(0, |run| run.scenes.end)
    }

    /// The scenes before any boss.
    pub(super) fn acts(&self) -> usize {
        self.scenes() - self.bosses.len()
    }

    /// About where a scene's group will be, and the columns that it will have with its rest.
    pub(super) fn place_of(&self, scene: usize) -> (i32, i32) {
        let place = |run: &Run| {
            let share = run.columns.len() as i32 / run.scenes.len() as i32;
            (run.columns.start + share * (scene - run.scenes.start) as i32 + 2 * share / 3, share)
        };
        self.runs.iter().find(|run| run.scenes.contains(&scene)).map_or((0, 0), place)
    }

    /// The rows of ground that the contour asks for at a column.
    pub(super) fn contour(&self, x: i32) -> f64 {
        let along = f64::from(x.clamp(0, self.width - 1) * (self.contour.len() as i32 - 1)) / f64::from(self.width);
        let (before, after) = (self.contour[along as usize], self.contour[along as usize + 1]);
        before + (after - before) * along.fract()
    }

    /// The kinds on offer that steps can be made of.
    pub(super) fn steps(&self) -> Vec<Option<Mechanism>> {
        let steps = self.kinds.iter().map(|kind| kind.repertoire().step(2, 0)).filter(Option::is_some);
        steps.chain([None]).collect()
    }

    pub(super) fn allows_pipes(&self) -> bool {
        let (_, warp) = rewards();
        self.requirements.iter().all(|need| need.kind != Countable::Pipe || need.bound.most() >= 2)
            && self.devices.iter().all(|need| need.kind != warp || need.bound.most() >= 2)
    }
}

fn runs(brief: &Brief, bosses: usize, roominess: f64) -> Vec<Run> {
    let mut reserved: Vec<_> = brief.reserved().collect();
    reserved.sort_by_key(|columns| columns.start);
    let (mut runs, mut start) = (Vec::<Run>::new(), MARGIN);
    for columns in reserved.into_iter().chain(std::iter::once(brief.width - MARGIN..brief.width)) {
        let (room, first) = (columns.start - start, runs.last().map_or(0, |run| run.scenes.end));
        let scene = scene_width(brief, start, room) * roominess;
        let bosses = if columns.end == brief.width { bosses.min((room.max(0) / ARENA) as usize) } else { 0 };
        let acts = (f64::from(room - ARENA * bosses as i32) / scene + 0.25) as usize;
        let count = (acts + bosses).max(usize::from(f64::from(room) >= f64::from(LEAST_SCENE) * roominess));
        runs.extend((room > 0).then(|| Run {
            columns: start..columns.start,
            scenes: first..first + count,
            banks: [BASE; 2],
            last_rest: 0,
        }));
        start = start.max(columns.end);
    }
    runs
}

/// Every free run of a designer's level has a scene.
fn runs_in(underlay: &Underlay, brief: &Brief, roominess: f64) -> Vec<Run> {
    let (mut runs, survey) = (Vec::<Run>::new(), Survey::new(&underlay.level));
    for columns in underlay.runs.iter().cloned() {
        let kept = survey.threats.iter().filter(|it| it.at.x >= columns.end && !underlay.is_free(it.at));
        let calm = kept.map(|threat| threat.at.x - columns.end).min().unwrap_or(i32::MAX);
        let last_rest = (brief.model.window as i32 - calm).min(columns.len() as i32 - LEAST_SCENE).max(0);
        let (room, first) = (columns.len() as i32 - last_rest, runs.last().map_or(0, |run| run.scenes.end));
        let count = ((f64::from(room) / scene_width(brief, columns.start, room) / roominess + 0.25) as usize).max(1);
        runs.push(Run { banks: underlay.banks(&columns, &survey), columns, scenes: first..first + count, last_rest });
    }
    runs
}

/// The usual columns of a scene, in a run of `room` columns from `start`.
fn scene_width(brief: &Brief, start: i32, room: i32) -> f64 {
    let m = brief.m(start + room / 4).midpoint(brief.m(start + 3 * room / 4));
    SCENE.0 + SCENE.1 * m + brief.model.window - 10.0
}

/// A landing that floats would make one hole of many, so under a count of holes each is a pillar.
fn landing(brief: &Brief) -> Landing {
    match brief.theme {
        _ if brief.requirements.iter().any(|need| need.kind == Countable::Hole) => Landing::Pillar,
        Theme::Treetops => Landing::Canopy,
        Theme::Pipeworks => Landing::Slab,
        Theme::Bridges => Landing::Plank,
        Theme::Meadow | Theme::Cave | Theme::Fortress => Landing::Pillar,
    }
}

/// A rehearsal that can be walked past teaches nothing, so those of a level's first carrier all lead up a cliff.
fn rehearsals(kind: DeviceKind, must_climb: bool, landing: Landing, dice: &mut Dice) -> [Figure; 3] {
    if must_climb { [1; 3] } else { [-1, 0, 1] }.map(|lean| {
        let mut figure =
            kind.repertoire().rehearsal(Wish { lean, lag: dice.range(0..=3), landing, ..Wish::default() }, dice);
        figure.ground(if kind.part() == Part::Carrier { 2 } else { 0 });
        figure
    })
}

/// Harder levels have a quicker beat.
fn tempo(request: &Request) -> Tempo {
    let ticks = (TEMPO.0 - TEMPO.1 * request.m.get()) as i32 + Dice::new(request.seed, "tempo").range(-1..=1);
    Tempo::nearest(ticks as u32)
}

fn pinned(brief: &Brief) -> Level {
    let mut genome = upbeat_evolve::Genome::default();
    let mut pins = brief.pins.clone();
    pins.sort();
    pins.into_iter().for_each(|pin| genome.pin(pin));
    let (mut level, ground) = crate::generator::build::build_bare(BASE, brief.width, None, &genome);
    brief.drawings.iter().for_each(|drawing| level.paste(drawing.x, &drawing.level, 0..drawing.level.width()));
    let standing = |x: i32| crate::Cell::new(x, ground[x as usize] - 1);
    (level.start, level.goal) = (standing(0), standing(brief.width - 1));
    level
}
