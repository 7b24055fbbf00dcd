//! A device in its place. This is how all else sees one: in the level's own cells, whatever its kind.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Facts, Tempo, UnknownName, by_name};

use super::Mechanism;
use super::behaviour::{BossFight, Contact, Deck, EasingStep, Now, Passage, Reach, Reaction};
use super::geometry::Bounds;
use super::repertoire::{DeviceRole, Repertoire};
use super::sprite::DeviceSprite;
use crate::cell::Area;
use crate::movement::apex;
use crate::rules::Blow;
use crate::rules::tuning::TILE;
use crate::{Cell, MAX_WIDTH, Point};

/// No device's room goes more columns than these before its own cell, and after it.
pub(crate) const BEHIND: i32 = 9;
pub(crate) const AHEAD: i32 = 20;

/// The fixed methods know so many kinds, from the start of the list.
const CLASSIC_KINDS: usize = 20;

/// A lift, a spring or the like, in its place. Its numbers are always within their limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Device {
    at: Cell,
    mechanism: Mechanism,
    /// Worked out once, since every tick asks for it.
    room: Area,
}

/// A kind of device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct DeviceKind(Mechanism);

impl DeviceKind {
    /// Every kind.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Mechanism::EXAMPLES.iter().copied().map(Self)
    }

    /// Whether the fixed methods choose it unasked.
    pub fn is_classic(self) -> bool {
        Self::all().take(CLASSIC_KINDS).any(|kind| kind == self)
    }

    /// Its name, its prompt, and the names of its sprites and sounds.
    pub fn facts(self) -> &'static Facts {
        self.0.behaviour().facts()
    }

    pub(crate) fn example(self) -> Mechanism {
        self.0
    }

    pub(crate) fn repertoire(&self) -> &dyn Repertoire {
        self.0.repertoire()
    }

    pub(crate) fn role(self) -> DeviceRole {
        self.repertoire().role()
    }

    pub(crate) fn of(mechanism: Mechanism) -> Self {
        let is_alike = |kind: &Self| std::mem::discriminant(&kind.0) == std::mem::discriminant(&mechanism);
        Self::all().find(is_alike).expect("the list has every kind")
    }
}

impl Device {
    /// A plain one of its kind.
    pub fn new(kind: DeviceKind, at: Cell) -> Self {
        Self::placed(at, kind.0)
    }

    /// Its numbers must be within their limits.
    pub(crate) fn placed(at: Cell, mechanism: Mechanism) -> Self {
        // A file may name any cell, and is refused only later.
        let near = Cell::new(at.x.clamp(-MAX_WIDTH, 2 * MAX_WIDTH), at.y.clamp(-MAX_WIDTH, MAX_WIDTH));
        Self { at, mechanism, room: mechanism.behaviour().room().shifted(near) }
    }

    /// Refuses one whose numbers are not within their limits.
    pub(crate) fn checked(at: Cell, mut mechanism: Mechanism) -> Result<Self, String> {
        let out_of_range = mechanism.behaviour_mut().parameters().iter().find_map(|parameter| parameter.fault());
        let odd_period = mechanism.behaviour().period().filter(|&beats| beats < 1 || Tempo::CYCLE as i32 % beats != 0);
        let off_the_beat = odd_period.map(|beats| format!("its beats are {beats}, and must be 4, 8 or 16"));
        match out_of_range.or(off_the_beat).or_else(|| mechanism.behaviour().fault()) {
            Some(fault) => {
                Err(format!("the {} at x {}, y {}: {fault}", mechanism.behaviour().facts().name, at.x, at.y))
            }
            None => Ok(Self::placed(at, mechanism)),
        }
    }

    /// The same with some of its numbers changed, by the names that files give them.
    pub fn with(mut self, numbers: &[(&str, i32)]) -> Result<Self, String> {
        let kind = self.facts().name;
        for &(name, value) in numbers {
            let mut parameters = self.mechanism.behaviour_mut().parameters().into_iter();
            let parameter = parameters.find(|parameter| parameter.name == name);
            *parameter.ok_or_else(|| format!("a {kind} has no {name}"))?.value = value;
        }
        Self::checked(self.at, self.mechanism)
    }

    /// The same in another cell.
    #[must_use]
    pub fn moved_to(self, at: Cell) -> Self {
        Self::placed(at, self.mechanism)
    }

    /// The cell that the level has it in.
    pub fn at(&self) -> Cell {
        self.at
    }

    /// Its name, its prompt, and the names of its sprites and sounds.
    pub fn facts(&self) -> &'static Facts {
        self.mechanism.behaviour().facts()
    }

    /// Its kind.
    pub fn kind(&self) -> DeviceKind {
        DeviceKind::of(self.mechanism)
    }

    /// Whether it is of this kind.
    pub fn is(&self, kind: DeviceKind) -> bool {
        std::mem::discriminant(&self.mechanism) == std::mem::discriminant(&kind.0)
    }

    /// Whether it kills whoever falls into it, as a pit does.
    pub fn is_a_pit(&self) -> bool {
        self.pit().is_some()
    }

    /// Whether a complete run takes it.
    pub fn is_collectible(&self) -> bool {
        self.mechanism.behaviour().is_collectible()
    }

    pub(crate) fn can_feed(&self) -> bool {
        self.mechanism.behaviour().can_feed()
    }

    /// The columns that it can be in.
    pub fn columns(&self) -> RangeInclusive<i32> {
        self.room().columns()
    }

    /// For diagrams: the first and the last cell of each floor that it gives. It goes from one to the next.
    pub fn outline(&self) -> Vec<(Cell, Cell)> {
        self.stops().into_iter().map(|stop| (stop.first, stop.last)).collect()
    }

    /// For diagrams: the first and the last cell of the rectangle in which it can hurt.
    pub fn danger_zone(&self) -> Option<(Cell, Cell)> {
        self.danger().map(|danger| (danger.first, danger.last))
    }

    /// What it is seen to stand on or hang from.
    pub fn supports(&self) -> impl Iterator<Item = super::Support> {
        use super::Support::{Hanger, Post};
        let corner = self.corner();
        self.mechanism.behaviour().supports().into_iter().map(move |support| match support {
            Post(at) => Post(at.plus(corner.x, corner.y)),
            Hanger(at) => Hanger(at.plus(corner.x, corner.y)),
        })
    }

    /// How it looks at a tick, if nobody has touched it. [`Stage::sprites`](crate::Stage::pieces) shows it in play.
    pub fn sprites(&self, tempo: Tempo, tick: u32) -> Vec<DeviceSprite> {
        self.sprites_at(Now { tempo, tick, memory: 0 })
    }

    pub(crate) fn sprites_at(&self, now: Now) -> Vec<DeviceSprite> {
        let (mut sprites, corner) = (self.mechanism.behaviour().sprites(now), self.corner());
        for DeviceSprite { feet, .. } in &mut sprites {
            *feet = Point { x: feet.x + corner.x, y: feet.y + corner.y };
        }
        sprites
    }

    pub(super) fn mechanism(&self) -> Mechanism {
        self.mechanism
    }

    fn corner(&self) -> Point {
        Point { x: self.at.x * TILE, y: self.at.y * TILE }
    }

    pub(crate) fn room(&self) -> Area {
        self.room
    }

    pub(crate) fn period(&self) -> Option<i32> {
        self.mechanism.behaviour().period()
    }

    pub(crate) fn deck(&self, now: Now) -> Option<Deck> {
        let (deck, corner) = (self.mechanism.behaviour().deck(now)?, self.corner());
        Some(Deck { left: deck.left + corner.x, right: deck.right + corner.x, top: deck.top + corner.y, ..deck })
    }

    pub(crate) fn weak_spot(&self, now: Now) -> Option<Bounds> {
        Some(self.mechanism.behaviour().weak_spot(now)?.shifted(self.corner()))
    }

    #[inline(always)]
    pub(crate) fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let Point { x, y } = self.corner();
        let back = Point { x: -x, y: -y };
        let blow = hero.blow.map(|blow| Blow { area: blow.area.shifted(back), ..blow });
        let hero = Contact { feet: hero.feet.plus(-x, -y), body: hero.body.shifted(back), blow, ..hero };
        let reaction = self.mechanism.behaviour().tick(now, hero);
        Reaction { place: reaction.place.map(|place| place.plus(x, y)), ..reaction }
    }

    pub(crate) fn remains(&self, now: Now) -> Point {
        self.mechanism.behaviour().remains(now).plus(self.at.x * TILE, self.at.y * TILE)
    }

    pub(crate) fn sound(&self, now: Now) -> Option<&'static str> {
        self.mechanism.behaviour().sound(now)
    }

    pub(crate) fn danger(&self) -> Option<Area> {
        Some(self.mechanism.behaviour().danger()?.shifted(self.at))
    }

    pub(crate) fn pit(&self) -> Option<Area> {
        Some(self.mechanism.behaviour().pit()?.shifted(self.at))
    }

    pub(crate) fn boss_fight(&self, now: Now) -> Option<BossFight> {
        let (boss_fight, Point { x, y }) = (self.mechanism.behaviour().boss_fight(now)?, self.corner());
        Some(BossFight { target: boss_fight.target.plus(x, y), ..boss_fight })
    }

    /// Whether it hurts, and is not alive.
    pub(crate) fn is_a_hazard(&self) -> bool {
        self.mechanism.repertoire().role() == DeviceRole::Hazard
    }

    /// Whether it is a ride that sets off when it is boarded. Its deck then leaves its room.
    pub(crate) fn is_a_ferry(&self) -> bool {
        self.period().is_none() && self.passage() == Some(Passage::Ride)
    }

    pub(crate) fn is_a_boss(&self) -> bool {
        self.mechanism.repertoire().role() == DeviceRole::Boss
    }

    pub(crate) fn state_key(&self, now: Now) -> i32 {
        self.mechanism.behaviour().state_key(now)
    }

    pub(crate) fn stops(&self) -> Vec<Area> {
        self.mechanism.behaviour().stops().into_iter().map(|stop| stop.shifted(self.at)).collect()
    }

    pub(crate) fn gives_way(&self) -> bool {
        self.mechanism.behaviour().gives_way()
    }

    pub(crate) fn passage(&self) -> Option<Passage> {
        Some(match self.mechanism.behaviour().passage()? {
            Passage::Warp(exit) => Passage::Warp(exit.shifted(self.at)),
            other => other,
        })
    }

    /// The rows that it throws a plain hero up, if it throws.
    pub(crate) fn throw_height(&self) -> Option<i32> {
        if let Some(Passage::Throw(speed)) = self.passage() { Some(apex(speed) / TILE) } else { None }
    }

    pub(crate) fn reach(&self) -> Option<Reach> {
        Some(match self.mechanism.behaviour().reach()? {
            Reach::Nothing => Reach::Nothing,
            Reach::Warps(area, to) => Reach::Warps(area.shifted(self.at), to.shifted(self.at)),
            Reach::Floors(area) => Reach::Floors(area.shifted(self.at)),
            Reach::Throws(area, speed) => Reach::Throws(area.shifted(self.at), speed),
        })
    }

    pub(crate) fn challenge(&self) -> f64 {
        self.mechanism.behaviour().challenge()
    }

    /// Its next gentler form, unless ledges take its place, and what else that step does.
    pub(crate) fn eased(mut self) -> Option<(Option<Self>, EasingStep)> {
        let mut easement = self.mechanism.behaviour_mut().ease()?;
        easement.ledges.iter_mut().for_each(|cell| *cell = cell.shifted(self.at));
        Some((easement.offer.is_none().then(|| Self::placed(self.at, self.mechanism)), easement))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Device")]
struct Stored {
    at: Cell,
    kind: Mechanism,
}

impl From<Device> for Stored {
    fn from(device: Device) -> Self {
        Self { at: device.at, kind: device.mechanism }
    }
}

impl TryFrom<Stored> for Device {
    type Error = String;

    fn try_from(stored: Stored) -> Result<Self, String> {
        Self::checked(stored.at, stored.kind)
    }
}

impl FromStr for DeviceKind {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::all().map(|kind| (kind, kind.facts().name)))
    }
}

impl TryFrom<String> for DeviceKind {
    type Error = UnknownName;

    fn try_from(text: String) -> Result<Self, UnknownName> {
        text.parse()
    }
}

impl From<DeviceKind> for String {
    fn from(kind: DeviceKind) -> Self {
        kind.to_string()
    }
}

impl fmt::Display for DeviceKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.facts().name)
    }
}
