//! What an editor does with a device: finds it in a palette, shows it, turns its dials and drags its handles.

use upbeat_evolve::{Dial, Handle, Tempo};

use super::{Device, DeviceMoment, RequiredTile, RoomSprite, RouteEffect};
use crate::Cell;

impl Device {
    /// The name of its group in a palette. None for one that goes in a doorway, which is a [`DoorLock`](crate::DoorLock).
    pub fn group(&self) -> Option<&'static str> {
        Some(match self.route_effect() {
            RouteEffect::Seals(_) => return None,
            _ if self.is_boss() => "Bosses",
            _ if self.fights() => "Monsters",
            _ if self.is_trap() => "Traps",
            RouteEffect::Puzzle(_) | RouteEffect::Post => "Puzzles",
            RouteEffect::Gives(_) | RouteEffect::Crystal => "Keys and prizes",
            RouteEffect::None | RouteEffect::Unknown => "Furniture",
        })
    }

    /// The same in another cell.
    #[must_use]
    pub fn moved_to(self, at: Cell) -> Self {
        Self::new(at, self.mechanism())
    }

    /// Its numbers.
    pub fn dials(&self) -> Vec<Dial> {
        self.mechanism().behaviour_mut().parameters().into_iter().map(Dial::from).collect()
    }

    /// The same with some numbers changed, and a longer period if they need one.
    pub fn tuned(self, numbers: &[(&'static str, i32)]) -> Result<Self, String> {
        Dial::turn(&self.dials(), numbers, |numbers| {
            let mut mechanism = self.mechanism();
            for &(name, value) in numbers {
                let own = mechanism.behaviour_mut().parameters().into_iter().find(|own| own.name == name);
                *own.ok_or_else(|| format!("a {} has no {name}", self.facts().name))?.value = value;
            }
            // One number's limits may follow from another's value, as a puzzle's pattern does from its size.
            for other in mechanism.behaviour_mut().parameters() {
                if numbers.iter().all(|number| number.0 != other.name) {
                    *other.value = (*other.value).clamp(*other.range.start(), *other.range.end());
                }
            }
            Self::checked(self.at(), mechanism)
        })
    }

    /// The forms of it that differ in something other than a number, each with a name.
    pub fn variants(&self) -> Vec<(&'static str, Self)> {
        let variants = self.mechanism().behaviour().variants().into_iter();
        variants.map(|(name, mechanism)| (name, Self::new(self.at(), mechanism))).collect()
    }

    /// The cells of it that can be dragged, to change its path or its size.
    pub fn handles(&self) -> Vec<Handle> {
        self.mechanism().behaviour().handles()
    }

    /// The same after one of its handles has been dragged so many columns and rows.
    pub fn dragged(self, handle: Handle, by: Cell) -> Result<Self, String> {
        let [asked, straight] = handle.dragged(&self.dials(), [by.x, by.y]);
        self.tuned(&asked).or_else(|fault| self.tuned(&straight).map_err(|_| fault))
    }

    /// How it looks at a tick, untouched, with any prize on show. One that fights has no sprites: it has a monster.
    pub fn portrait(&self, tempo: Tempo, tick: u32) -> Vec<RoomSprite> {
        let is_solved = !matches!(self.route_effect(), RouteEffect::Puzzle(_));
        self.sprites(DeviceMoment { tempo, tick, is_solved, ..DeviceMoment::default() })
    }

    pub(crate) fn is_in_a_doorway(&self) -> bool {
        self.footing().any(|(_, ground)| ground == RequiredTile::Doorway)
    }

    /// Whether it is a puzzle that a hero with all that it needs could not solve.
    pub(crate) fn has_no_solution(&self) -> bool {
        let RouteEffect::Puzzle(need) = self.route_effect() else { return false };
        let tool = if let Some(super::Prize::Tool(tool)) = need { Some(tool) } else { None };
        let now = DeviceMoment { tool, has_clue: true, ..DeviceMoment::default() };
        self.is_unsolved(now) && self.task(now).is_none()
    }
}
