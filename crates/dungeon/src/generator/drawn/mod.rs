//! Builds a dungeon as a [`Blueprint`] draws it. It is laid out and furnished as any mission is, and then gets its own
//! locks, and what opens them.

mod doors;

use upbeat_evolve::{Cancelled, Dice, GenerateError, Progress};

use self::doors::{Doors, Fitting};
use super::furnish::{CARDS, FloorPlan, furnish};
use super::key_graph::furnished_ways;
use super::shapes::RoomBuilder;
use super::{Request, TRIES, layout, realise};
use crate::blueprint::{Find, Need};
use crate::devices::kinds::{BossKey, Crystal, Relic};
use crate::solver::check_along;
use crate::solver::ways::Winnability;
use crate::{Blueprint, Cell, Device, DoorLock, Dungeon, Kind, Lock, Loot, Node, Proof, ProvenDungeon, Verdict};

/// Nothing is put nearer to a door than this.
const CLEARANCE: i32 = 2;

impl Blueprint {
    /// Its dungeon, at the request's M and in its theme, with a win if one was found.
    pub fn build(&self, request: &Request, progress: &Progress) -> Result<(Dungeon, Option<Proof>), GenerateError> {
        let parts = |proven: ProvenDungeon| (proven.dungeon().clone(), Some(proven.proof().clone()));
        if self.is_plain() {
            return realise(&self.mission, request, progress).map(parts);
        }
        let (doors, is_shut) = (Doors::of(self), matches!(self.winnability(), Winnability::Shut(_)));
        let mut dice = Dice::new(request.seed, "layout");
        let (mut plan, carriers) =
            layout::lay_out_graph(&doors.purposes, &doors.edges, request.chosen_theme(), &mut dice);
        (plan.mission, plan.has_own_locks) = (Some(self.mission.clone()), true);
        plan.end = self.chambers.iter().position(|chamber| chamber.finds.contains(&Find::Exit)).unwrap_or(0);
        // The rooms beyond the graph's own are corridors.
        plan.rooms.iter_mut().for_each(|room| room.node = room.node.filter(|&node| node < self.chambers.len()));
        let fittings: Vec<_> = carriers.into_iter().zip(doors.fittings).collect();
        let (mut built, mut fault) = (None, String::new());
        for _ in 0..TRIES {
            progress.report(0.8)?;
            match self.fit_out(&plan, &fittings, request, &mut dice) {
                Ok(dungeon) if is_shut => return Ok((dungeon, None)),
                Ok(dungeon) => match check_along(&dungeon, &furnished_ways(&dungeon), None, progress)? {
                    Verdict::Winnable(proven) | Verdict::DeadEnd(proven, _) => return Ok(parts(*proven)),
                    Verdict::Unwinnable(_) => return Ok((dungeon, None)),
                    Verdict::Unknown(_) => built = Some(dungeon),
                },
                Err(why) => fault = why,
            }
        }
        built.map(|dungeon| (dungeon, None)).ok_or(GenerateError::Invalid(fault))
    }

    /// The verdict on the graph as it is written. `dungeon` and `proof` are what [`Blueprint::build`] gave.
    pub fn check(&self, dungeon: &Dungeon, proof: Option<&Proof>, progress: &Progress) -> Result<Verdict, Cancelled> {
        let proven = proof.and_then(|proof| ProvenDungeon::new(dungeon.clone(), proof.clone())).map(Box::new);
        Ok(match (self.winnability(), proven) {
            (Winnability::Shut(why), _) => Verdict::Unwinnable(why),
            (Winnability::Open(None), Some(proven)) => Verdict::Winnable(proven),
            (Winnability::Open(Some(how)), Some(proven)) => Verdict::DeadEnd(proven, how),
            (Winnability::Unknown(_), Some(_)) => check_along(dungeon, &furnished_ways(dungeon), proof, progress)?,
            (Winnability::Unknown(why), None) => Verdict::Unknown(why),
            (Winnability::Open(_), None) => Verdict::Unknown(
                "the graph has a way to its end, but no win was found in the rooms built for it".to_owned(),
            ),
        })
    }

    /// `fittings` has the number of each door that has one.
    fn fit_out(
        &self,
        plan: &FloorPlan,
        fittings: &[(usize, Fitting)],
        request: &Request,
        dice: &mut Dice,
    ) -> Result<Dungeon, String> {
        let furnished = furnish(plan, request, dice).map_err(|error| error.to_string())?;
        let (mut rooms, mut doors, theme) = (furnished.rooms().to_vec(), furnished.doors().to_vec(), furnished.theme());
        fittings.iter().for_each(|&(door, fitting)| doors[door].lock = fitting.lock());
        for (index, room) in rooms.iter_mut().enumerate() {
            let doorways = furnished.doorways(index).iter().map(|doorway| doorway.1).collect();
            let mut site = RoomBuilder { room, doorways, theme, dice };
            let ends =
                fittings.iter().flat_map(|&(door, fitting)| [0, 1].map(|end| (doors[door].ends[end], fitting, end)));
            let finds = self.chambers.get(index).into_iter().flat_map(|chamber| &chamber.finds);
            let is_whole =
                ends.filter(|end| end.0.0 == index).all(|((_, at), fitting, end)| site.fit(at, fitting, end).is_some())
                    && finds
                        .filter(|&&find| find != Find::Exit || index != plan.end)
                        .all(|&find| site.hide(find).is_some());
            if !is_whole {
                return Err(format!("room {index} has no place for all that it holds"));
            }
        }
        Dungeon::new(theme, rooms, doors, plan.mission.clone()).map_err(|error| error.to_string())
    }
}

impl Fitting {
    fn lock(self) -> Lock {
        match self {
            Self::Needs(Need::Key) => Lock::Key,
            Self::Needs(Need::Switch(number)) => Lock::Gate(number),
            _ => Lock::None,
        }
    }
}

impl RoomBuilder<'_> {
    /// Puts in a doorway whatever one end of a fitting is.
    fn fit(&mut self, at: Cell, fitting: Fitting, end: usize) -> Option<()> {
        match fitting {
            Fitting::OneWay => self.seal(at, DoorLock::OneWay, end == 0),
            Fitting::Shut => self.seal(at, DoorLock::OneWay, false),
            Fitting::Latch => self.seal(at, DoorLock::Latch, end == 0),
            Fitting::Needs(Need::BossKey) => self.seal(at, DoorLock::BossKey, true),
            Fitting::Needs(Need::Tool(tool)) => self.seal(at, DoorLock::Tool(tool), true),
            Fitting::Needs(Need::Sun) => self.seal(at, DoorLock::Sun, true),
            Fitting::Needs(Need::Moon) => self.seal(at, DoorLock::Moon, true),
            Fitting::Needs(_) | Fitting::None => Some(()),
        }
    }

    fn hide(&mut self, find: Find) -> Option<()> {
        // The hero begins in the middle of the first room, and so cannot leave without what lies there.
        let is_first = self.room.purpose == Node::Start;
        let centre = self.room.centre();
        let at = if is_first && matches!(find, Find::Opener(Need::Tool(_))) && self.vacant().contains(&centre) {
            centre
        } else {
            self.spot_near(centre, CLEARANCE)?
        };
        let card = Loot::Card(self.dice.pick(&CARDS));
        match find {
            Find::Opener(Need::Tool(tool)) => self.room.devices.push(Device::new(at, Relic { tool })),
            Find::Opener(Need::BossKey) => self.room.devices.push(Device::new(at, BossKey {})),
            Find::Opener(Need::Switch(gate)) => self.room.add(at, Kind::Switch { gate }),
            Find::Opener(_) => self.room.add(at, Kind::Key),
            Find::Crystal => self.squeeze_in_near(centre + Cell::new(0, -2), Crystal {})?,
            Find::Card => self.room.add(at, Kind::Chest(card)),
            Find::Exit => self.room.add(at, Kind::Exit),
        }
        Some(())
    }
}
