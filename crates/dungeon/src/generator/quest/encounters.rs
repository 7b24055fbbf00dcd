//! Fights that are composed: monsters that cover for each other, on ground that suits them.

use super::QuestSettings;
use super::interiors::Interior;
use super::plan::{MOST_TRAPS, PlannedRoom, Role};
use crate::challenge::ELITE;
use crate::devices::kinds::{Beetle, Gloom, Kiln, Mortar, Pool, Roller, Slime, Toad, Warden, Wisp, Wraith};
use crate::generator::{Feature, Lesson};
use crate::{Cell, Device, Kind, Species, Theme, Tile};

pub(super) const MOST_MONSTERS: u8 = 6;
/// No monster starts nearer than this to a door.
const DOOR_CLEARANCE: i32 = 5;
/// From this might on, rollers cross the Kiln's arena.
const ROLLERS_FROM: u8 = 8;

#[derive(Clone, Copy)]
pub(super) enum FightMonster {
    Old(Species),
    Mortar,
    Slime,
    Wisp,
    Beetle,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum FightTerrain {
    /// Cover from bolts, and something for a beetle to bounce off or a charger to crash on.
    Pillars,
    /// Two channels, which those who shoot keep between themselves and the hero.
    Channels,
    /// Pits, which only fliers cross.
    Holes,
    Water,
    Dark,
}

/// Its monsters are taken in turn, as many as its strength.
#[derive(Clone, Copy)]
pub(super) struct Encounter(FightTerrain, [FightMonster; 3]);

const CHASER: FightMonster = FightMonster::Old(Species::Chaser);
const SHOOTER: FightMonster = FightMonster::Old(Species::Shooter);
const FLIER: FightMonster = FightMonster::Old(Species::Flier);
const GUARD: FightMonster = FightMonster::Old(Species::Guard);
const CHARGER: FightMonster = FightMonster::Old(Species::Charger);
const FOES: [FightMonster; 9] = [
    CHASER,
    SHOOTER,
    FLIER,
    GUARD,
    CHARGER,
    FightMonster::Mortar,
    FightMonster::Slime,
    FightMonster::Wisp,
    FightMonster::Beetle,
];

const BATTERY: Encounter = Encounter(FightTerrain::Pillars, [FightMonster::Mortar, GUARD, CHASER]);
const GALLERY: Encounter = Encounter(FightTerrain::Channels, [SHOOTER, CHASER, FightMonster::Mortar]);
const MIRE: Encounter = Encounter(FightTerrain::Water, [FightMonster::Slime, FightMonster::Mortar, FLIER]);
const VIGIL: Encounter = Encounter(FightTerrain::Dark, [FightMonster::Wisp, CHASER, FightMonster::Wisp]);
const SKITTLES: Encounter = Encounter(FightTerrain::Pillars, [FightMonster::Beetle, CHASER, FightMonster::Beetle]);
const ROOST: Encounter = Encounter(FightTerrain::Holes, [FLIER, FLIER, SHOOTER]);
const BULLRING: Encounter = Encounter(FightTerrain::Holes, [CHARGER, FightMonster::Slime, FightMonster::Wisp]);
const PICKET: Encounter = Encounter(FightTerrain::Channels, [CHASER, GUARD, SHOOTER]);

fn encounters(theme: Theme) -> &'static [Encounter] {
    match theme {
        Theme::Crypt => &[VIGIL, BATTERY, PICKET, ROOST, SKITTLES, MIRE],
        Theme::Grotto => &[MIRE, ROOST, BULLRING, VIGIL, SKITTLES, GALLERY],
        Theme::Foundry => &[SKITTLES, GALLERY, BATTERY, BULLRING, PICKET, VIGIL],
    }
}

impl Encounter {
    /// A theme's own. Under a lesson, monsters that have been met stand in for those that have not, and each new one
    /// leads an encounter of its own.
    pub(super) fn all(theme: Theme, lesson: Option<&Lesson>) -> Vec<Self> {
        let Some(lesson) = lesson else { return encounters(theme).to_vec() };
        let met: Vec<_> = FOES.into_iter().filter(|foe| lesson.allows(foe.feature())).collect();
        let mut turn = 0;
        let mut cast = |foe: FightMonster| {
            turn += usize::from(!lesson.allows(foe.feature()));
            if lesson.allows(foe.feature()) { foe } else { met[turn % met.len()] }
        };
        let lit = |ground| {
            if ground == FightTerrain::Dark && !lesson.allows(Feature::Wisp) { FightTerrain::Pillars } else { ground }
        };
        let own = encounters(theme).iter().map(|&Self(ground, foes)| Self(lit(ground), foes.map(&mut cast)));
        let new = FOES.into_iter().filter(|foe| lesson.new.contains(&foe.feature()));
        own.chain(new.map(|foe| Self(FightTerrain::Pillars, [foe, CHASER, foe]))).collect()
    }
}

impl FightMonster {
    pub(super) fn feature(self) -> Feature {
        match self {
            Self::Old(species) => Feature::Monster(species),
            Self::Mortar => Feature::Mortar,
            Self::Slime => Feature::Slime,
            Self::Wisp => Feature::Wisp,
            Self::Beetle => Feature::Beetle,
        }
    }

    /// None for a feature that is no monster.
    pub(super) fn of(feature: Feature) -> Option<Self> {
        FOES.into_iter().find(|foe| foe.feature() == feature)
    }

    fn device(self, at: Cell, elite: bool) -> Result<Device, Species> {
        match self {
            Self::Old(species) => Err(species),
            Self::Mortar => Ok(Device::new(at, Mortar { elite })),
            Self::Slime => Ok(Device::new(at, Slime { elite })),
            Self::Wisp => Ok(Device::new(at, Wisp { elite })),
            Self::Beetle => Ok(Device::new(at, Beetle { elite })),
        }
    }

    fn keeps_away(self) -> bool {
        matches!(self, Self::Old(Species::Shooter) | Self::Mortar | Self::Wisp)
    }
}

impl PlannedRoom {
    pub(super) fn encounter_number(self, settings: &QuestSettings) -> usize {
        usize::from(self.style) % settings.encounters.len()
    }

    /// Which trap it has, if it is a room of traps.
    pub(super) fn trap(self) -> Feature {
        match self.style % 3 {
            // The fastest spikes leave almost nowhere to stand, and a quest's rooms are crossed more than once.
            0 if self.strength < MOST_TRAPS => Feature::Spikes,
            1 => Feature::Rollers,
            _ => Feature::Turrets,
        }
    }

    /// Its monsters, and whether each is elite.
    pub(super) fn troop(self, settings: &QuestSettings) -> impl Iterator<Item = (FightMonster, bool)> {
        let Encounter(_, foes) = settings.encounters[self.encounter_number(settings)];
        let allowed = |foe| {
            if matches!(foe, FightMonster::Old(species) if settings.without.contains(&species)) {
                FightMonster::Slime
            } else {
                foe
            }
        };
        (0..self.strength.min(MOST_MONSTERS))
            .zip(foes.into_iter().cycle())
            .map(move |(number, foe)| (allowed(foe), number < self.elites))
    }

    /// What it will hold once it is built.
    pub(super) fn challenge(self, settings: &QuestSettings) -> f64 {
        let worth = |(foe, elite): (FightMonster, bool)| {
            let plain = foe.device(Cell::default(), false).map_or_else(Species::challenge, |device| device.challenge());
            plain + if elite { ELITE } else { 0.0 }
        };
        match self.role {
            Role::Fight => self.troop(settings).map(worth).sum(),
            Role::Trap => self.strength.min(MOST_TRAPS).into(),
            Role::Warden | Role::Boss => self.strength.into(),
            _ => 0.0,
        }
    }
}

impl Interior<'_> {
    /// Those that keep away begin at the back, and the others between them and the way in.
    pub(super) fn fight(&mut self) -> Option<()> {
        let Encounter(ground, _) = self.settings.encounters[self.chamber.encounter_number(self.settings)];
        let inset = if self.chamber.strength < 3 && ground != FightTerrain::Channels { 2 } else { 0 };
        self.shape(inset);
        self.lay(ground);
        let (centre, entry) = (self.site.room.centre(), self.entry);
        let back = Cell::new((centre.x - entry.x).clamp(-5, 5), (centre.y - entry.y).clamp(-3, 3));
        for (foe, elite) in self.chamber.troop(self.settings) {
            let scatter = Cell::new(self.site.dice.range(-4..=4), self.site.dice.range(-3..=3));
            let at = self
                .site
                .spot_near(centre + scatter + if foe.keeps_away() { back } else { Cell::default() }, DOOR_CLEARANCE)?;
            match foe.device(at, elite) {
                Ok(device) => self.site.room.devices.insert(0, device),
                Err(species) => self.site.room.add(at, Kind::Monster { species, elite }),
            }
        }
        Some(())
    }

    fn lay(&mut self, ground: FightTerrain) {
        let (size, centre) = (self.site.room.size(), self.site.room.centre());
        let reach = Cell::new(self.site.dice.range(size.x / 6..=size.x / 4), self.site.dice.range(2..=size.y / 4));
        let corners = [(-1, -1), (1, 1), (1, -1), (-1, 1)].map(|(x, y)| centre + Cell::new(x * reach.x, y * reach.y));
        match ground {
            FightTerrain::Pillars | FightTerrain::Dark => {
                self.colonnade();
                corners.into_iter().for_each(|corner| _ = self.site.try_paint([corner], Tile::Pillar));
            }
            FightTerrain::Channels => {
                let is_upright = self.entry.x == 1 || self.entry.x == size.x - 2;
                let long = if is_upright { Cell::new(1, size.y / 2 + 1) } else { Cell::new(size.x / 2, 1) };
                for side in [-1, 1] {
                    let off = if is_upright { Cell::new(side * reach.x, side) } else { Cell::new(2 * side, side * 2) };
                    self.site.try_paint(
                        (centre + off + Cell::new(-long.x / 2, -long.y / 2)).block(long.x, long.y),
                        Tile::Pit,
                    );
                }
            }
            FightTerrain::Holes => {
                let wide = Cell::new(self.site.dice.range(2..=size.x / 6), size.y / 6);
                for corner in corners.into_iter().take(self.site.dice.range(2..=4) as usize) {
                    self.site
                        .try_paint((corner + Cell::new(-wide.x / 2, -wide.y / 2)).block(wide.x, wide.y), Tile::Pit);
                }
            }
            FightTerrain::Water => {
                corners[..2].iter().for_each(|&corner| self.pool(corner, Cell::new(size.x / 4 + 1, size.y / 4)))
            }
        }
        if let Some(at) = self.site.spot_near(Cell::default(), 0).filter(|_| ground == FightTerrain::Dark) {
            self.site.room.devices.push(Device::new(at, Gloom {}));
        }
    }

    /// A pool round a cell, as large as fits, up to a size.
    pub(super) fn pool(&mut self, middle: Cell, most: Cell) {
        let vacant = self.site.vacant();
        let pools = (0..3).map(|less| Cell::new(most.x - less, most.y - less / 2)).map(|size| {
            Device::new(middle + Cell::new(-size.x / 2, -size.y / 2), Pool { columns: size.x, rows: size.y })
        });
        self.site.room.devices.extend(pools.into_iter().find(|pool| pool.cells().all(|cell| vacant.contains(&cell))));
    }

    pub(super) fn warden(&mut self) -> Option<()> {
        self.site.outline(0);
        self.lay(FightTerrain::Pillars);
        let at = self.far_middle()?;
        self.site.room.devices.push(Device::new(at, Warden { might: self.chamber.strength.into(), weakness: None }));
        Some(())
    }

    /// The theme's boss, in an arena that is part of the fight.
    pub(super) fn arena(&mut self) -> Option<()> {
        let (centre, might, weakness) =
            (self.site.room.centre(), self.chamber.strength.into(), Some(self.settings.tool));
        let round = |x: i32, y: i32| [(-x, -y), (x, -y), (-x, y), (x, y)].map(|(x, y)| centre + Cell::new(x, y));
        match self.settings.theme {
            Theme::Crypt => [round(3, 2), round(6, 3)]
                .concat()
                .into_iter()
                .for_each(|at| _ = self.site.try_paint([at], Tile::Pillar)),
            Theme::Grotto => {
                self.site.outline(0);
                round(4, 2).into_iter().for_each(|at| self.pool(at, Cell::new(5, 3)));
            }
            Theme::Foundry => {
                for at in round(5, 2) {
                    self.site.try_paint((at + Cell::new(-1, 0)).block(3, 1), Tile::Pit);
                }
                let rollers = [(2, 0), (10, 4)]
                    .map(|(y, lag)| Device::new(Cell::new(6, y), Roller { across: 6, down: 0, beats: 16, lag }));
                self.site.room.devices.extend(rollers.into_iter().filter(|_| self.chamber.strength >= ROLLERS_FROM));
            }
        }
        let at = self.far_middle()?;
        self.site.room.devices.push(match self.settings.theme {
            Theme::Crypt => Device::new(at, Wraith { might, weakness }),
            Theme::Grotto => Device::new(at, Toad { might, weakness }),
            Theme::Foundry => Device::new(at, Kiln { might, weakness }),
        });
        self.site.put_near(centre, 2, Kind::Exit);
        Some(())
    }

    /// A place a little beyond the middle, as seen from the way in.
    fn far_middle(&self) -> Option<Cell> {
        let centre = self.site.room.centre();
        self.site
            .spot_near(centre + Cell::new((centre.x - self.entry.x) / 4, (centre.y - self.entry.y) / 2), DOOR_CLEARANCE)
    }
}
