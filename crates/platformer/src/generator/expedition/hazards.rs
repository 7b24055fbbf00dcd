//! The enemies and hazards that could be added to a room, from the level's cast, at places along the room's route.

use upbeat_evolve::Dice;

use super::plan::ExpeditionPlan;
use super::space::HOTTEST;
use super::topic::Topic;
use crate::cell::Area;
use crate::devices::Reach;
use crate::{Cell, Device, Enemy, Foe, Level, Route, Species, Tile};

/// The places from one added hazard to the next, by heat.
const SPACING: [usize; HOTTEST as usize + 1] = [5, 4, 4, 3, 3];
/// None is within so many columns and rows of a hazard that was drawn, of a way in, or of a camp.
const CLEARANCE: i32 = 2;
const FROM_THE_DOOR: usize = 3;
const FROM_THE_CAMP: i32 = 4;
/// No more of one topic are added to a room, for each so many places of it.
const MOST_ALIKE: (usize, usize) = (3, 30);
/// An enemy that walks off edges needs so many columns before the one that it walks towards.
const STROLL: i32 = 5;
/// What hangs, hangs from a ceiling that is no more rows up than these.
const HIGHEST_CEILING: i32 = 7;

/// Something that can be left out of a room, and the way through it stays the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Thing {
    Enemy(Enemy),
    Device(Device),
}

impl Thing {
    pub fn at(self) -> Cell {
        match self {
            Self::Enemy(enemy) => enemy.at,
            Self::Device(device) => device.at(),
        }
    }

    #[must_use]
    pub fn shifted(self, by: Cell) -> Self {
        match self {
            Self::Enemy(enemy) => Self::Enemy(Enemy { at: enemy.at.shifted(by), ..enemy }),
            Self::Device(device) => Self::Device(device.moved_to(device.at().shifted(by))),
        }
    }

    pub fn add_to(self, level: &mut Level) {
        match self {
            Self::Enemy(enemy) => level.set_enemy(enemy.at, Some(enemy.foe)),
            Self::Device(device) => level.add_device(device),
        }
    }

    pub fn remove_from(self, level: &mut Level) {
        match self {
            Self::Enemy(enemy) => level.set_enemy(enemy.at, None),
            Self::Device(device) => level.remove_device(device.at()),
        }
    }

    /// Those that a level has.
    pub fn within(level: &Level) -> Vec<Self> {
        let is_one = |device: &&Device| device.danger().is_some() && !device.is_a_pit() && !device.is_a_boss();
        let devices = level.devices().iter().filter(is_one).copied().map(Self::Device);
        level.enemies().iter().copied().map(Self::Enemy).chain(devices).collect()
    }

    pub fn is_allowed(self, plan: &ExpeditionPlan) -> bool {
        match self {
            Self::Enemy(enemy) => plan.allows_foe(enemy.foe),
            Self::Device(device) => plan.allows_kind(device.kind()),
        }
    }
}

/// The rows that a jump over something takes.
const ROOM_TO_JUMP: i32 = 6;

/// A device by its name, with some of its numbers. They must be within their limits.
pub(super) fn device(name: &str, at: Cell, numbers: &[(&str, i32)]) -> Device {
    let kind = name.parse().unwrap_or_else(|_| panic!("there is no device called {name}"));
    Device::new(kind, at).with(numbers).unwrap_or_else(|fault| panic!("{fault}"))
}

/// What the hero is doing at a cell of the route.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Footing {
    Floor,
    OverAPit,
    InTheAir,
    InWater,
}

/// A cell of a room's route.
pub(super) struct Site<'a> {
    pub level: &'a Level,
    pub at: Cell,
    pub heading: i32,
    pub heat: i32,
}

impl Site<'_> {
    fn tile(&self, across: i32, down: i32) -> Tile {
        self.level.tile(self.at.x + across, self.at.y + down)
    }

    fn footing(&self) -> Option<Footing> {
        let is_open = matches!(self.tile(0, 0), Tile::Air | Tile::Coin | Tile::Stem) || self.tile(0, 0).is_climbable();
        let below = (1..self.level.height() - self.at.y).map(|down| self.tile(0, down));
        Some(match below.into_iter().position(|tile| tile.is_safe_floor() || tile.is_a_hold()) {
            _ if self.tile(0, 0).is_water() => Footing::InWater,
            _ if !is_open => return None,
            // Nothing can stand on a ledge that is not there yet.
            _ if self.tile(0, 1) == Tile::Latent => Footing::InTheAir,
            Some(0) if self.floor(-1).min(self.floor(1)) > 0 && self.tile(0, 1).is_floor() => Footing::Floor,
            Some(0 | 1) => return None,
            Some(_) => Footing::InTheAir,
            None => Footing::OverAPit,
        })
    }

    /// The columns of level floor that go on to one side.
    fn floor(&self, way: i32) -> i32 {
        let is_floor = |on: &i32| self.tile(way * on, 1).is_safe_floor() && !self.tile(way * on, 0).is_solid();
        (1..=2 * STROLL).take_while(is_floor).count() as i32
    }

    /// Whether a hero can pass on either side of it, and is not thrown or led up through it.
    fn is_in_the_open(&self) -> bool {
        const UNDER: i32 = 9;
        let is_air = |at: Cell| matches!(self.level.tile(at.x, at.y), Tile::Air | Tile::Coin | Tile::Stem);
        let throws_here = |device: &Device| {
            matches!(device.reach(), Some(Reach::Throws(..))) && (0..=UNDER).contains(&(device.at().y - self.at.y))
        };
        Area::new(-1..=1, -3..=0).shifted(self.at).cells().all(is_air)
            && !self.level.devices_near(self.at.x - 1..=self.at.x + 1).any(throws_here)
    }

    fn by_heat<T: Copy>(&self, values: [T; HOTTEST as usize + 1]) -> T {
        values[self.heat as usize]
    }

    /// One of a topic that suits the site, if any does.
    pub fn hazard(&self, topic: Topic, dice: &mut Dice) -> Option<Thing> {
        use Footing::{Floor, InTheAir, InWater, OverAPit};
        let (footing, name, at) = (self.footing()?, topic.name(), self.at);
        let enemy = |species, winged, at| Some(Thing::Enemy(Enemy { at, foe: Foe { species, winged } }));
        let is_roomy = self.floor(-self.heading) >= STROLL;
        let has_headroom = (1..=3).all(|up| !self.tile(0, -up).is_solid());
        let beats = ("beats", if dice.chance(self.by_heat([0.0, 0.1, 0.4, 0.8, 1.0])) { 4 } else { 8 });
        let lag = ("lag", dice.range(0..=3));
        let ceiling = (1..=HIGHEST_CEILING).find(|&up| self.tile(0, -up).is_solid()).filter(|&up| up > 3);
        let patrol = |length: i32| [("length", length.min(4)), ("beats", 2 * beats.1), lag];
        let placed = match (name, footing) {
            ("shell", Floor) if !is_roomy => return None,
            ("walker", Floor) if !is_roomy => return enemy(Species::Wary, false, at),
            ("walker", Floor) => return enemy(Species::Walker, self.heat > 2 && has_headroom, at),
            ("shell", Floor) => return enemy(Species::Shelled, self.heat > 2 && has_headroom, at),
            ("burr", Floor) if is_roomy && has_headroom => return enemy(Species::Spiked, self.heat == HOTTEST, at),
            ("hopper", Floor) if is_roomy && has_headroom => return enemy(Species::Walker, true, at),
            ("flier", OverAPit | InTheAir) if self.heat > 0 && self.is_in_the_open() => {
                return enemy(Species::Wary, true, at.down(-1));
            }
            ("jet", Floor) => device(name, at, &[("height", self.by_heat([2, 2, 3, 4, 4])), beats, lag]),
            ("crab" | "usher", Floor) if self.floor(1) > 1 && has_headroom => {
                device(name, at, &patrol(self.floor(1) - 1))
            }
            ("rattler", Floor) if has_headroom && self.heat > 0 && self.floor(-1).min(self.floor(1)) > 2 => {
                device(name, at, &[("height", self.by_heat([2, 2, 2, 2, 3]))])
            }
            ("shade", Floor) if has_headroom && ceiling.is_none_or(|up| up > ROOM_TO_JUMP) => {
                device(name, at, &[("rows", 1), ("speed", self.by_heat([1, 1, 1, 2, 2]))])
            }
            ("lobber", Floor) if self.heading > 0 && is_roomy => device(name, at, &[("range", STROLL), beats, lag]),
            ("dropper", Floor) => device(name, at.down(1 - ceiling?), &[("drop", ceiling? - 1)]),
            ("crusher", Floor) if self.floor(1) > 1 && self.tile(0, 1).is_solid() => {
                device(name, at.down(-3), &[("drop", 3), beats, lag])
            }
            ("firebar", _) => {
                let (length, turn) = (self.by_heat([1, 2, 2, 2, 2]), dice.pick(&[-1, 1]));
                let beats = ("beats", if self.heat > 2 { beats.1 } else { 8 });
                device(name, at.down(-length), &[("length", length), ("turn", turn), beats, lag])
            }
            ("chaser", Floor | InTheAir | OverAPit) if has_headroom => {
                device(name, at.down(-3), &[("range", 4), ("speed", self.by_heat([1, 1, 1, 2, 2]))])
            }
            ("leaper", OverAPit) => device(name, at.down(1), &[beats, lag]),
            ("limpet", InTheAir) => {
                let side =
                    [-1, 1].into_iter().find(|&side| (-2..=0).all(|down| self.tile(side, down).is_safe_floor()))?;
                device(name, at, &[("length", 2), ("right", (side > 0).into()), ("beats", 2 * beats.1), lag])
            }
            ("snapper", InWater) => {
                let length = (1..=4).take_while(|&on| self.tile(on, 0).is_water()).count() as i32;
                let has_a_way_round =
                    [-1, 1].into_iter().any(|way| (1..=2).all(|on| !self.tile(0, way * on).is_solid()));
                device(name, at, &patrol(Some(length).filter(|&length| length > 1 && has_a_way_round)?))
            }
            _ => return None,
        };
        let is_free = |cell: Cell| self.level.contains(cell.x, cell.y) && !self.level.tile(cell.x, cell.y).is_solid();
        let fits =
            if matches!(name, "chaser" | "shade") { is_free(placed.at()) } else { placed.room().cells().all(is_free) };
        fits.then_some(Thing::Device(placed))
    }
}

/// What could be added along a room's route. No two are in each other's way, so any of them can be used together.
pub(super) fn along(
    (level, route): (&Level, &Route),
    (heat, camp): (i32, Option<Cell>),
    plan: &ExpeditionPlan,
    dice: &mut Dice,
) -> Vec<Thing> {
    let is_near = |one: Cell, other: Cell, steps: i32| (one.x - other.x).abs().max((one.y - other.y).abs()) <= steps;
    let mut taken: Vec<_> = level.enemies().iter().map(|enemy| enemy.at).collect();
    let keeps_clear = |device: &&Device| !device.is_a_ferry() && !device.is_a_pit();
    let lowest =
        |device: &Device| device.danger().map_or(device.at(), |danger| Cell::new(device.at().x, danger.last.y));
    taken.extend(level.devices().iter().filter(keeps_clear).map(lowest));
    let (mut things, mut cast, mut place) = (Vec::new(), plan.cast.clone(), FROM_THE_DOOR);
    let (mut used, most_alike) = (Vec::new(), MOST_ALIKE.0 * route.cells.len().div_ceil(MOST_ALIKE.1));
    dice.shuffle(&mut cast);
    while let Some(&at) = route.cells.get(place).filter(|_| place + 1 < route.cells.len()) {
        let is_clear = !taken.iter().any(|&other| is_near(at, other, CLEARANCE))
            && camp.is_none_or(|camp| !is_near(at, camp, FROM_THE_CAMP));
        let site = Site { level, at, heading: route.heading(place as i32), heat };
        // A room keeps to the first of its cast that suit it, so that it has a theme of its own.
        let first = if dice.chance(0.3) { dice.index(cast.len()) } else { 0 };
        let topics = cast[first..].iter().chain(&cast[..first]).take_while(|_| is_clear);
        let is_usable = |thing: &Thing| thing.is_allowed(plan) && !taken.contains(&thing.at());
        // Little else can be added under water.
        let most_alike = if site.footing() == Some(Footing::InWater) { 2 * most_alike } else { most_alike };
        let is_fresh = |topic: &&Topic| used.iter().filter(|other| other == topic).count() < most_alike;
        match topics.filter(is_fresh).find_map(|&topic| Some((topic, site.hazard(topic, dice).filter(is_usable)?))) {
            Some((topic, thing)) => {
                things.push(thing);
                used.push(topic);
                taken.extend([at, thing.at()]);
                place += SPACING[heat as usize];
            }
            None => place += 1,
        }
    }
    things
}
