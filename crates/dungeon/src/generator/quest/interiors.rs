//! Fits out one room for its role: first its shape and what it is for, then its doors' seals, and last its prizes.

use super::QuestSettings;
use super::plan::{Barrier, Find, MOST_TRAPS, PlannedRoom, Role, SINGLE};
use crate::devices::Mechanism;
use crate::devices::kinds::{BossKey, Crystal, Fountain, Hoard, Monument, Relic, Roller, Shrine, Tablet, Turret};
use crate::generator::Feature;
use crate::generator::furnish::CARDS;
use crate::generator::shapes::RoomBuilder;
use crate::{Cell, Charm, Device, Kind, Loot, Side, Theme, Tile};

/// From this M on, no puzzle gives a potion; from the next, nor does the lesser boss; and from the last, no fountain flows.
const SPARING_M: f64 = 5.0;
const HARD_M: f64 = 8.0;
const DRY_M: f64 = 10.5;
/// How often a room has its theme's outline; and how often a corner that is cut from another is a chasm.
const THEMED_OUTLINE: f64 = 0.4;
const CHASM_CORNER: f64 = 0.25;
/// The corners that may be cut, as a bit each, clockwise.
const CORNER_SETS: [u8; 10] = [0b0001, 0b0010, 0b0100, 0b1000, 0b0011, 0b1100, 0b0110, 0b0101, 0b1010, 0b1111];
/// Tiles between the pillars of a hall.
const BAY: i32 = 5;
/// The tiles that a trap's lane is long.
const LANE: i32 = 6;

pub(super) struct Interior<'a> {
    pub site: RoomBuilder<'a>,
    pub chamber: PlannedRoom,
    pub settings: &'a QuestSettings,
    /// Where the hero first stands.
    pub entry: Cell,
    /// Each doorway, what keeps it shut, and whether that is worked from this side.
    pub bars: Vec<(Cell, Barrier, bool)>,
    pub is_on_route: bool,
    pub stock: RoomSupplies,
}

/// What a room draws from the whole dungeon's supply.
#[derive(Clone, Copy)]
pub(super) struct RoomSupplies {
    /// How many rooms of its role come before it.
    pub number: usize,
    pub charms: [Charm; 3],
    pub bell_order: i32,
}

impl Interior<'_> {
    /// None if something found no place.
    pub(super) fn fit_out(&mut self) -> Option<()> {
        let centre = self.site.room.centre();
        match self.chamber.role {
            Role::Start => self.site.outline(3),
            Role::Fight => self.fight()?,
            Role::Trap => self.trap(),
            Role::Puzzle(riddle) => self.riddle(riddle)?,
            Role::Warden => self.warden()?,
            Role::Lesson => self.lesson(),
            Role::Boss => self.arena()?,
            Role::Passage => self.passage(),
            Role::Landmark => self.landmark()?,
            Role::Altar => {
                self.site.outline(3);
                let card = Loot::Card(self.site.dice.pick(&CARDS));
                self.site.wares(card);
            }
            Role::Shrine => {
                self.shape(2);
                self.site.stand(centre + Cell::new(0, -1), Shrine { charms: self.stock.charms })?;
            }
            Role::Secret => {
                self.site.outline(4);
                let (card, gold) =
                    (Loot::Card(self.site.dice.pick(&CARDS)), Loot::Gold(self.site.dice.range(18..=26) as u8));
                self.lay_down(Hoard { loot: [Loot::Vessel, gold, card][self.stock.number % 3] })?;
            }
        }
        self.seal_doors()?;
        self.prize()?;
        if !matches!(self.chamber.role, Role::Boss | Role::Trap | Role::Puzzle(_) | Role::Lesson) {
            let count = self.site.dice.range(2..=4) * self.chamber.size.x
                + if self.chamber.role == Role::Secret { 4 } else { 0 };
            self.site.pots(count);
        }
        Some(())
    }

    fn prize(&mut self) -> Option<()> {
        let centre = self.site.room.centre();
        let (card, gold) = (Loot::Card(self.site.dice.pick(&CARDS)), Loot::Gold(self.site.dice.range(7..=12) as u8));
        let potion = if self.settings.m < SPARING_M { Kind::Loot(Loot::Potion) } else { Kind::Chest(gold) };
        match (self.chamber.holds, self.chamber.role) {
            (Some(Find::Key), _) => self.site.put_near(centre, 2, Kind::Key),
            (Some(Find::BossKey), _) => self.lay_down(BossKey {})?,
            (Some(Find::Crystal), _) => self.site.stand_near(centre, Crystal {})?,
            (Some(Find::Tablet), _) => {
                self.site.stand_near(centre + Cell::new(0, -1), Tablet { order: self.stock.bell_order })?
            }
            (None, Role::Warden) => {
                self.lay_down(Relic { tool: self.settings.tool })?;
                if self.settings.m < HARD_M {
                    self.site.put_near(centre + Cell::new(0, 2), 2, Kind::Loot(Loot::Potion));
                }
            }
            (None, Role::Puzzle(_)) => {
                self.site.put_near(centre, 2, [Kind::Chest(card), potion, Kind::Chest(gold)][self.stock.number % 3])
            }
            (None, Role::Fight) if !self.is_on_route => self.site.put_near(
                centre,
                2,
                Kind::Chest(if self.stock.number.is_multiple_of(2) { card } else { gold }),
            ),
            (None, _) => {}
        }
        Some(())
    }

    /// Puts a device on free floor near the middle.
    fn lay_down(&mut self, kind: impl Into<Mechanism>) -> Option<()> {
        let at = self.site.spot_near(self.site.room.centre(), 2)?;
        self.site.room.devices.push(Device::new(at, kind));
        Some(())
    }

    /// The theme's outline, or a plain one; and walls in some of its corners, which make it an L, a T, a cross or a Z.
    pub(super) fn shape(&mut self, inset: i32) {
        if self.site.dice.chance(THEMED_OUTLINE) {
            return self.site.outline(inset);
        }
        let size = self.site.room.size();
        let cut = Cell::new(self.site.dice.range(3..=size.x / 4 + 1), self.site.dice.range(2..=size.y / 4));
        let corners = self.site.dice.pick(&CORNER_SETS);
        for (index, (x, y)) in
            [(1, 1), (size.x - 1 - cut.x, 1), (size.x - 1 - cut.x, size.y - 1 - cut.y), (1, size.y - 1 - cut.y)]
                .into_iter()
                .enumerate()
        {
            let fill = if self.site.dice.chance(CHASM_CORNER) { Tile::Pit } else { Tile::Wall };
            if corners >> index & 1 == 1 {
                self.site.try_paint(Cell::new(x, y).block(cut.x, cut.y), fill);
            }
        }
    }

    /// Rows of pillars down a hall.
    pub(super) fn colonnade(&mut self) {
        let (size, centre) = (self.site.room.size(), self.site.room.centre());
        let is_site = |cell: &Cell| {
            let (across, down) = ((cell.x - centre.x).abs(), (cell.y - centre.y).abs());
            across % BAY == 0 && across > BAY && down % BAY == 3 || down % BAY == 3 && down > BAY && across == BAY
        };
        let sites: Vec<_> = Cell::new(3, 3).block(size.x - 6, size.y - 6).filter(is_site).collect();
        sites
            .into_iter()
            .filter(|_| self.chamber.size != SINGLE)
            .for_each(|cell| _ = self.site.try_paint([cell], Tile::Pillar));
    }

    fn landmark(&mut self) -> Option<()> {
        let centre = self.site.room.centre();
        self.shape(0);
        match self.stock.number % 2 {
            0 if self.settings.m < DRY_M => self.site.stand(centre, Fountain {})?,
            _ => self.site.stand(
                centre,
                Monument { design: (self.stock.number as i32 + self.stock.bell_order) % Monument::DESIGNS },
            )?,
        }
        self.colonnade();
        for side in [-1, 1] {
            match self.settings.theme {
                Theme::Foundry => _ = self.site.try_paint((centre + Cell::new(4 * side, -1)).block(1, 3), Tile::Pit),
                _ => self.pool(centre + Cell::new(5 * side, 0), Cell::new(3, 3)),
            }
        }
        Some(())
    }

    /// A corridor, or a causeway over a chasm.
    fn passage(&mut self) {
        self.site.corridor();
        if self.chamber.style.is_multiple_of(2) {
            let (before, size) = (self.site.room.clone(), self.site.room.size());
            let is_inner = |cell: Cell| (2..size.x - 2).contains(&cell.x) && (2..size.y - 2).contains(&cell.y);
            self.site.paint(|cell| (before.tile(cell) == Tile::Wall && is_inner(cell)).then_some(Tile::Pit));
        }
    }

    /// Spikes; or a narrow hall, crossed by rollers or by darts.
    fn trap(&mut self) {
        let (count, centre) = (self.chamber.strength.min(MOST_TRAPS), self.site.room.centre());
        if self.chamber.trap() == Feature::Spikes {
            self.site.outline(1);
            return self.site.traps(count);
        }
        let is_long = self
            .site
            .doorways
            .iter()
            .any(|&doorway| matches!(self.site.room.side_of(doorway), Some(Side::East | Side::West)));
        let (way, places) = if is_long { (Cell::new(0, 1), [-3, 3, 6]) } else { (Cell::new(1, 0), [-2, 2, 0]) };
        self.site.corridor();
        self.site.paint(|cell| {
            (((cell.x - centre.x) * way.x + (cell.y - centre.y) * way.y).abs() <= LANE / 2).then_some(Tile::Floor)
        });
        for (lag, along) in (0..).zip(places).take(count.into()) {
            let start = centre + Cell::new(along * way.y - LANE / 2 * way.x, along * way.x - LANE / 2 * way.y);
            let device = match self.chamber.trap() {
                Feature::Rollers => {
                    Device::new(start, Roller { across: LANE * way.x, down: LANE * way.y, beats: 8, lag: 3 * lag })
                }
                _ => Device::new(
                    start + Cell::new(-way.x, -way.y),
                    Turret { across: (LANE + 1) * way.x, down: (LANE + 1) * way.y, beats: 2, lag: lag % 2 },
                ),
            };
            device.plinths().for_each(|cell| self.site.room.set(cell, Tile::Pillar));
            self.site.room.devices.push(device);
        }
    }
}
