//! All that is decided before evolution begins, which every script of a run shares. `stretch` chooses its devices,
//! `spans` counts its scenes, and `contour` shapes its floor.

use std::cell::RefCell;

use upbeat_evolve::{Dice, Requirement, Tempo};

use super::contour::{Contour, RELIEF};
use super::debut;
use super::spans::{self, ARENA, FreeSpan};
use super::stretch::{Notes, Stretch, rewards};
use crate::devices::{DeviceRole, Landing, Mechanism, Segment, SegmentGenes};
use crate::generator::casting::cast;
use crate::generator::character::Character;
use crate::generator::countable::Countable;
use crate::generator::frame::BASE;
use crate::generator::furniture::Furniture;
use crate::generator::ideas::Idea;
use crate::generator::lesson::Debut;
use crate::generator::request::Request;
use crate::generator::spec::StretchSpec;
use crate::generator::style::RhythmStyle;
use crate::{DeviceKind, Level, Theme};

pub(super) const MOST_ROWS: i32 = 32;
/// Ticks a beat at M 0, and how many fewer for each unit of M.
const TEMPO: (f64, f64) = (30.0, 0.5);
/// How many of the papers' ideas are on offer.
const CLASSICS: usize = 2;
/// A designer's level with fewer rows than this has no room for the places where notes hide.
const ROWS_FOR_NOTES: i32 = 24;

/// A debut, as the first scene needs it.
pub(super) enum Opening {
    /// The first kind on offer.
    Subject,
    /// An enemy's own idea, and its rehearsal.
    Enemy(Idea, Segment),
}

pub(super) struct AdventurePlan {
    pub style: RhythmStyle,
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
    pub rehearsals: Vec<[Segment; 3]>,
    /// Whether its kinds need no rehearsal, but for a debut: a lesson says so, or a designer is in charge.
    pub is_familiar: bool,
    /// What a lesson opens with, if this is its first stretch.
    pub opening: Option<Opening>,
    /// How tough each boss is, if a lesson fixes it.
    pub stamina: Option<i32>,
    /// These have the last scenes.
    pub bosses: Vec<DeviceKind>,
    pub notes: Notes,
    pub spans: Vec<FreeSpan>,
    /// Whether each span begins and ends on its banks, to meet a designer's work or another stretch.
    pub is_anchored: bool,
    pub is_last: bool,
    /// Whether it must have every row, as one stretch among others or a part of a designer's level.
    pub is_full_height: bool,
    /// What a designer has fixed, on level ground.
    pub pinned: Option<Level>,
    pub contour: Contour,
    /// The digests of segments that the solver has stuck in.
    pub unproven: RefCell<Vec<u64>>,
}

impl AdventurePlan {
    /// Each scene has `roominess` times its usual columns.
    pub(super) fn new(spec: StretchSpec, stretch: &Stretch, roominess: f64, dice: &mut Dice) -> Self {
        let (character, request) = (Character::of(spec.theme), stretch.request);
        let kinds = stretch.on_offer(&spec, dice);
        let mut classics: Vec<_> = character.ideas.iter().copied().filter(|idea| idea.suits(&spec)).collect();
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
        let host = spec.host.clone();
        let mut bosses = if host.is_some() { Vec::new() } else { stretch.bosses(&spec) };
        let spans = match &host {
            Some(host) => spans::in_host_level(host, &spec, roominess),
            None => spans::in_new_level(&spec, bosses.len(), roominess),
        };
        bosses.truncate(spans.last().map_or(0, |span| span.scenes.end));
        let landing = landing(&spec);
        let carrier = kinds.iter().copied().find(|kind| kind.role() == DeviceRole::Carrier);
        let rehearsals = kinds.iter().map(|&kind| rehearsals(kind, Some(kind) == carrier, landing, dice)).collect();
        let room =
            spans.iter().filter(|span| !span.scenes.is_empty()).map(|span| span.columns.len() as i32).sum::<i32>();
        let (relief, is_pinned) = (f64::from(dice.range(RELIEF)), spec.reserved().next().is_some());
        let (mut style, furniture) = cast(spec, &character, dice);
        // The roof is added after layout. `is_fallback` keeps cannons off the platforms over a void.
        let is_roofed = style.roof.take().is_some();
        (style.is_fallback, style.has_relief) = (true, true);
        let room = (f64::from(room) / roominess) as i32 - ARENA * bosses.len() as i32;
        let takes_notes =
            host.as_ref().is_none_or(|host| host.level.height() >= ROWS_FOR_NOTES && !host.keeps_a_note());
        Self {
            rows: host.as_ref().map_or(MOST_ROWS, |host| host.level.height()),
            pinned: (is_pinned && host.is_none()).then(|| pinned(&style.spec)),
            tempo: host.as_ref().map_or_else(|| tempo(request), |host| host.level.tempo),
            notes: stretch.notes(if takes_notes { room } else { 0 }),
            devices: stretch.devices.clone(),
            is_anchored: is_pinned || stretch.count > 1,
            is_last: stretch.index + 1 == stretch.count && host.is_none(),
            is_full_height: stretch.count > 1 || host.is_some(),
            contour: Contour::random(style.spec.width, relief, dice),
            unproven: RefCell::default(),
            is_familiar: lesson.is_some() || host.is_some(),
            stamina: lesson.map(|lesson| lesson.stamina.into()),
            opening,
            style,
            furniture,
            landing,
            is_roofed,
            kinds,
            carrier,
            classics,
            rehearsals,
            bosses,
            spans,
        }
    }

    pub(super) fn spec(&self) -> &StretchSpec {
        &self.style.spec
    }

    pub(super) fn scenes(&self) -> usize {
        self.spans.last().map_or(0, |span| span.scenes.end)
    }

    /// The scenes before any boss.
    pub(super) fn acts(&self) -> usize {
        self.scenes() - self.bosses.len()
    }

    /// About where a scene's group will be, and the columns that it will have with its rest.
    pub(super) fn place_of(&self, scene: usize) -> (i32, i32) {
        let place = |span: &FreeSpan| {
            let share = span.columns.len() as i32 / span.scenes.len() as i32;
            (span.columns.start + share * (scene - span.scenes.start) as i32 + 2 * share / 3, share)
        };
        self.spans.iter().find(|span| span.scenes.contains(&scene)).map_or((0, 0), place)
    }

    /// The kinds on offer that steps can be made of.
    pub(super) fn steps(&self) -> Vec<Option<Mechanism>> {
        let steps = self.kinds.iter().map(|kind| kind.repertoire().step(2, 0)).filter(Option::is_some);
        steps.chain([None]).collect()
    }

    pub(super) fn allows_pipes(&self) -> bool {
        let (_, warp) = rewards();
        self.spec().requirements.iter().all(|need| need.kind != Countable::Pipe || need.bound.most() >= 2)
            && self.devices.iter().all(|need| need.kind != warp || need.bound.most() >= 2)
    }
}

/// A landing that floats would make one hole of many, so under a count of holes each is a pillar.
fn landing(spec: &StretchSpec) -> Landing {
    match spec.theme {
        _ if spec.requirements.iter().any(|need| need.kind == Countable::Hole) => Landing::Pillar,
        Theme::Treetops => Landing::Canopy,
        Theme::Pipeworks => Landing::Slab,
        Theme::Bridges => Landing::Plank,
        Theme::Meadow | Theme::Cave | Theme::Fortress => Landing::Pillar,
    }
}

/// A rehearsal that can be walked past teaches nothing, so those of a level's first carrier all lead up a cliff.
fn rehearsals(kind: DeviceKind, must_climb: bool, landing: Landing, dice: &mut Dice) -> [Segment; 3] {
    if must_climb { [1; 3] } else { [-1, 0, 1] }.map(|lean| {
        let mut segment = kind
            .repertoire()
            .rehearsal(SegmentGenes { lean, lag: dice.range(0..=3), landing, ..SegmentGenes::default() }, dice);
        segment.ground(if kind.role() == DeviceRole::Carrier { 2 } else { 0 });
        segment
    })
}

/// Harder levels have a quicker beat.
fn tempo(request: &Request) -> Tempo {
    let ticks = (TEMPO.0 - TEMPO.1 * request.m.get()) as i32 + Dice::new(request.seed, "tempo").range(-1..=1);
    Tempo::nearest(ticks as u32)
}

fn pinned(spec: &StretchSpec) -> Level {
    let mut genome = upbeat_evolve::Genome::default();
    let mut pins = spec.pins.clone();
    pins.sort();
    pins.into_iter().for_each(|pin| genome.pin(pin));
    let (mut level, ground) = crate::generator::build::build_bare(BASE, spec.width, None, &genome);
    spec.drawings.iter().for_each(|drawing| level.paste(drawing.x, &drawing.level, 0..drawing.level.width()));
    let standing = |x: i32| crate::Cell::new(x, ground[x as usize] - 1);
    (level.start, level.goal) = (standing(0), standing(spec.width - 1));
    level
}
