//! One stretch of a request, and which devices, bosses and notes the seed or a lesson gives it.

use upbeat_evolve::{Bound, Dice, Requirement};

use super::spans::ARENA;
use crate::devices::DeviceRole;
use crate::generator::lesson::Lesson;
use crate::generator::request::Request;
use crate::generator::spec::StretchSpec;
use crate::{DeviceKind, Theme};

/// The narrowest level that has a boss unasked.
const BOSS_FROM: i32 = 150;
/// One seed in so many has a boss, unless a lesson says otherwise.
const SEEDS_FOR_A_BOSS: u64 = 3;
/// The free columns that a level needs for its first, second and third note.
const ROOM_FOR_NOTES: [i32; 3] = [44, 60, 80];
/// How many kinds of device are on offer.
const KINDS: usize = 4;

/// Which part of a request is being made.
pub(super) struct Stretch<'a> {
    pub request: &'a Request,
    pub index: usize,
    pub count: usize,
    /// Its share of the counts of devices.
    pub devices: Vec<Requirement<DeviceKind>>,
}

/// Which of the three notes a level has.
#[derive(Clone, Copy)]
pub(super) struct Notes {
    pub for_skill: bool,
    pub for_curiosity: bool,
    pub in_a_secret: bool,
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
    fn kinds(&self, spec: &StretchSpec, parts: &[DeviceRole]) -> Vec<DeviceKind> {
        let all = DeviceKind::all().filter(|&kind| parts.contains(&kind.role()) && self.most(kind) > 0);
        let is_alive = |kind: &DeviceKind| matches!(kind.role(), DeviceRole::Creature | DeviceRole::Boss);
        let is_owned = |kind: &DeviceKind| {
            kind.is_classic() && kind.repertoire().themes().contains(&spec.theme) && self.least(*kind) == 0
        };
        let mut owned: Vec<_> =
            all.clone().filter(is_owned).filter(|kind| spec.allows_enemies() || !is_alive(kind)).collect();
        let first = Dice::new(0, spec.theme.name()).index(owned.len()) + self.index;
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
    pub(super) fn on_offer(&self, spec: &StretchSpec, dice: &mut Dice) -> Vec<DeviceKind> {
        let mut kinds = match &self.request.lesson {
            Some(lesson) => self.taught(lesson),
            None => self.kinds(spec, &[DeviceRole::Carrier, DeviceRole::Hazard, DeviceRole::Creature]),
        };
        let fixed = kinds.iter().filter(|&&kind| self.least(kind) > 0).count().max(1).min(kinds.len());
        dice.shuffle(&mut kinds[fixed..]);
        let carries = |kind: DeviceKind| kind.role() == DeviceRole::Carrier;
        if let Some(other) = (fixed..kinds.len()).find(|&index| carries(kinds[index]) != carries(kinds[0])) {
            kinds.swap(fixed, other);
        }
        kinds.truncate(KINDS.max(fixed));
        kinds
    }

    pub(super) fn bosses(&self, spec: &StretchSpec) -> Vec<DeviceKind> {
        if let Some(lesson) = &self.request.lesson {
            return if self.index + 1 == self.count { lesson.bosses.clone() } else { Vec::new() };
        }
        let kinds = self.kinds(spec, &[DeviceRole::Boss]);
        let most = (spec.width / ARENA) as usize;
        let asked = kinds.iter().flat_map(|&kind| std::iter::repeat_n(kind, self.least(kind) as usize)).take(most);
        let ends_a_world = self.request.seed % SEEDS_FOR_A_BOSS == SEEDS_FOR_A_BOSS - 1 && self.index + 1 == self.count;
        let is_due = ends_a_world && spec.width >= BOSS_FROM && asked.clone().next().is_none();
        asked.chain(kinds.first().copied().filter(|_| is_due)).collect()
    }

    /// A wide level's three notes are spread over its stretches.
    pub(super) fn notes(&self, room: i32) -> Notes {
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
            kind.role() == DeviceRole::Reward && kind.example().behaviour().is_collectible() == is_collectible
        };
        DeviceKind::all().find(is_it).expect("the list has a note and a pipe")
    };
    (reward(true), reward(false))
}
