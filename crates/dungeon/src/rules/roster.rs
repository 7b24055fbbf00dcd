//! Which breed each of a room's things and devices stands for, and which a name does.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::boss::MAESTRO;
use super::breed::{Breed, Spawn};
use super::{FIRST_DEVICE_ID, Monster, Point};
use crate::{Cell, Device, Kind, Room, Species};

const SPECIES: [Species; 5] = [Species::Chaser, Species::Shooter, Species::Charger, Species::Flier, Species::Guard];

impl Monster {
    /// A room's fight, as it begins.
    pub(super) fn all_in(room: &Room) -> Vec<Self> {
        let things = (0..).zip(&room.things).filter_map(|(id, thing)| {
            let (breed, rank) = match thing.kind {
                Kind::Monster { species, elite } => (species.breed(), elite.into()),
                Kind::Boss { might } => (&MAESTRO, might),
                _ => return None,
            };
            Some(Self::new(id, breed, rank, Point::middle_of(thing.at)))
        });
        let devices = (FIRST_DEVICE_ID..).zip(&room.devices).filter_map(|(id, device)| {
            let Spawn { breed, rank, weakness } = device.spawn()?;
            Some(Self { weakness, ..Self::new(id, breed, rank, Point::middle_of(device.at())) })
        });
        things.chain(devices).collect()
    }
}

impl<'de> Deserialize<'de> for &'static Breed {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let name = String::deserialize(source)?;
        let brought = Device::examples(Cell::default()).filter_map(|device| device.spawn());
        let breeds = brought.flat_map(|spawn| std::iter::successors(Some(spawn.breed), |breed| breed.heirs));
        breeds
            .chain(SPECIES.map(Species::breed))
            .chain([&MAESTRO])
            .find(|breed| breed.name == name)
            .ok_or_else(|| D::Error::custom(format!("no monster is called {name:?}")))
    }
}
