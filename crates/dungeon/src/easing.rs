//! Easing any dungeon: monsters removed or demoted, the boss weakened, traps slowed. The map stays as it is.

use upbeat_evolve::{Cancelled, Lineage, Plea, Progress, Relief, Relievable, Target};

use crate::challenge::ELITE;
use crate::{Dungeon, Kind, MODEL, ProvenDungeon, Room, Survey, Tile, solver};

/// A dungeon, and how it has been eased so far.
#[derive(Clone, Debug)]
pub struct Easing {
    original: Dungeon,
    /// The last version proven, whose proof is reused for the rooms that do not change.
    latest: Option<ProvenDungeon>,
    /// For each room. A dangerous one off the route is a group by itself.
    groups: Vec<Option<usize>>,
    reliefs: Vec<Relief>,
    changes: Vec<Change>,
    lineage: Lineage,
}

/// Each names one of its room's things, but for the last.
#[derive(Clone, Copy, Debug)]
enum Change {
    Remove(usize),
    /// An elite becomes plain; the boss loses one might.
    Weaken(usize),
    /// One tempo slower; from the slowest, no traps.
    SlowTraps,
}

impl Easing {
    /// Finds what could be eased in a dungeon whose groups are judged by this target.
    pub fn new(dungeon: &Dungeon, proven: Option<ProvenDungeon>, target: &Target) -> Self {
        let (survey, mut offers) = (Survey::new(dungeon), Vec::new());
        let on_route = MODEL.groups(survey.impulses(), survey.route().len() as f64, target);
        let (mut groups, mut next) = (Vec::new(), on_route.len());
        for (place, room) in dungeon.rooms().iter().enumerate() {
            let time = survey.route().iter().position(|&other| other == place).map(|time| time as f64);
            let group = time.map(|time| on_route.partition_point(|group| group.last < time));
            groups.push((room.challenge() > 0.0).then(|| group.unwrap_or_else(|| (next += 1, next - 1).1)));
            let mut offer =
                |times: u8, worth: f64, change| (0..times).for_each(|_| offers.push((Relief { place, worth }, change)));
            offer(if room.is_trapped() { room.tempo } else { 0 }, 1.0, Change::SlowTraps);
            for (index, thing) in room.things.iter().enumerate() {
                match thing.kind {
                    Kind::Monster { elite, .. } => {
                        offer(1, thing.kind.challenge(), Change::Remove(index));
                        offer(elite.into(), ELITE, Change::Weaken(index));
                    }
                    Kind::Boss { might } => offer(might - 1, 1.0, Change::Weaken(index)),
                    _ => {}
                }
            }
        }
        let (reliefs, changes) = offers.into_iter().unzip();
        Self { original: dungeon.clone(), latest: proven, groups, reliefs, changes, lineage: Lineage::default() }
    }

    /// The dungeon as it was before any easing.
    pub fn original(&self) -> &Dungeon {
        &self.original
    }

    /// Eases it further, and proves the result. None if no easier version can be won.
    pub fn ease(&mut self, plea: &Plea, progress: &Progress) -> Result<Option<ProvenDungeon>, Cancelled> {
        for lineage in self.lineage.evolve(self, plea, progress)? {
            let rooms = (0..self.groups.len()).map(|place| self.room(place, lineage.granted())).collect();
            if let Some(proven) = solver::prove_again(self.original.with_rooms(rooms), self.latest.as_ref(), progress)?
            {
                (self.lineage, self.latest) = (lineage, Some(proven.clone()));
                return Ok(Some(proven));
            }
        }
        Ok(None)
    }

    /// Those of the chosen reliefs, which are in order, that belong to one room.
    fn chosen_in<'a>(&self, place: usize, chosen: &'a [usize]) -> &'a [usize] {
        let before = |place: usize| chosen.partition_point(|&index| self.reliefs[index].place < place);
        &chosen[before(place)..before(place + 1)]
    }

    fn room(&self, place: usize, chosen: &[usize]) -> Room {
        let (mut room, mut removed) = (self.original.rooms()[place].clone(), Vec::new());
        for &index in self.chosen_in(place, chosen) {
            match self.changes[index] {
                Change::Remove(thing) => removed.push(room.things[thing].at),
                Change::Weaken(thing) => match &mut room.things[thing].kind {
                    Kind::Monster { elite, .. } => *elite = false,
                    Kind::Boss { might } => *might -= 1,
                    _ => {}
                },
                Change::SlowTraps if room.tempo > 1 => room.tempo -= 1,
                Change::SlowTraps => {
                    let traps: Vec<_> =
                        room.cells().filter(|&cell| matches!(room.tile(cell), Tile::Spikes(_))).collect();
                    traps.into_iter().for_each(|cell| room.set(cell, Tile::Floor));
                }
            }
        }
        room.things.retain(|thing| !(matches!(thing.kind, Kind::Monster { .. }) && removed.contains(&thing.at)));
        room
    }
}

impl Relievable for Easing {
    const REPLAYS: bool = false;
    const COST_OF_CHANGE: f64 = 0.25;

    fn reliefs(&self) -> &[Relief] {
        &self.reliefs
    }

    fn group_of(&self, room: usize) -> Option<usize> {
        *self.groups.get(room)?
    }

    fn measure(&self, chosen: &[usize]) -> Option<(Vec<f64>, usize)> {
        let (mut held, mut changed) = (vec![0.0; self.groups.iter().flatten().max().map_or(0, |last| last + 1)], 0);
        for (place, group) in self.groups.iter().enumerate().filter_map(|(place, group)| Some((place, (*group)?))) {
            let is_changed = !self.chosen_in(place, chosen).is_empty();
            held[group] += if is_changed {
                self.room(place, chosen).challenge()
            } else {
                self.original.rooms()[place].challenge()
            };
            changed += usize::from(is_changed);
        }
        Some((held, changed))
    }
}
