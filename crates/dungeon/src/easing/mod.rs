//! Easing any dungeon. Whatever the player failed at is made gentler first; evolution then eases the rest. The map
//! stays as it is.

mod reliefs;
mod spot;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Lineage, Plea, Progress, Relief, Relievable, Remainder, Target};

use self::reliefs::Change;
use self::spot::Help;
pub use self::spot::Setback;
use crate::{Dungeon, MODEL, ProvenDungeon, Room, Survey, solver};

/// One easing for a player changes at most one room in this many, unless they failed in more.
const ROOMS_FOR_A_CHANGE: usize = 5;
/// Steps of help that one easing may take in a room. It takes more than one only if the bot cannot win without.
const MOST_STEPS: usize = 3;

/// A dungeon, and how it has been eased so far. Serialised, it keeps all but its account of the last easing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Easing {
    original: Dungeon,
    /// With all the help so far, and every relief that the lineage has granted.
    rooms: Vec<Room>,
    /// The last version proven, whose proof is reused for the rooms that do not change.
    latest: Option<ProvenDungeon>,
    /// For each room. A dangerous one off the route is a group by itself.
    groups: Vec<Option<usize>>,
    reliefs: Vec<Relief>,
    changes: Vec<Change>,
    lineage: Lineage,
    /// For each room, how many steps of help it has had.
    steps: Vec<usize>,
    /// What the last easing did where the player failed.
    #[serde(skip)]
    helps: Vec<Help>,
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
            offers.extend(reliefs::on_offer(room).into_iter().map(|(worth, change)| (Relief { place, worth }, change)));
        }
        let (reliefs, changes) = offers.into_iter().unzip();
        Self {
            original: dungeon.clone(),
            rooms: dungeon.rooms().to_vec(),
            latest: proven,
            steps: vec![0; groups.len()],
            groups,
            reliefs,
            changes,
            lineage: Lineage::default(),
            helps: Vec::new(),
        }
    }

    /// The dungeon as it was before any easing.
    pub fn original(&self) -> &Dungeon {
        &self.original
    }

    /// Eases it further, and proves the result. None if no easier version can be won. Every danger in a room of the
    /// plea's failures is taken for a cause.
    pub fn ease(&mut self, plea: &Plea, progress: &Progress) -> Result<Option<ProvenDungeon>, Cancelled> {
        let setbacks: Vec<_> = plea.failures.iter().map(|&room| Setback::somehow(room)).collect();
        self.ease_after(&setbacks, plea, progress)
    }

    /// Like [`Easing::ease`], when it is known how the player failed.
    pub fn ease_after(
        &mut self,
        setbacks: &[Setback],
        plea: &Plea,
        progress: &Progress,
    ) -> Result<Option<ProvenDungeon>, Cancelled> {
        let mut next = self.clone();
        for _ in 0..MOST_STEPS {
            next.help(setbacks);
            let remainder = if setbacks.is_empty() { Remainder::default() } else { next.remainder_since(self) };
            for lineage in next.lineage.evolve_remainder(&next, plea, &remainder, progress)? {
                let rooms: Vec<_> = (0..next.rooms.len()).map(|place| next.room(place, lineage.granted())).collect();
                let dungeon = self.original.with_rooms(rooms.clone());
                if let Some(proven) = solver::prove_again(dungeon, self.latest.as_ref(), progress)? {
                    *self = Self { rooms, lineage, latest: Some(proven.clone()), ..next };
                    return Ok(Some(proven));
                }
            }
            if next.helps.is_empty() {
                break;
            }
        }
        Ok(None)
    }

    /// What the last easing did where the player failed, in a player's words: for the latest failure first.
    pub fn account(&self) -> Vec<&'static str> {
        self.helps.iter().map(|help| help.words()).collect()
    }

    /// One step of help in each room of the setbacks, against the latest cause there.
    fn help(&mut self, setbacks: &[Setback]) {
        self.helps.clear();
        for (index, setback) in setbacks.iter().enumerate().rev() {
            let place = setback.room();
            if place < self.rooms.len() && setbacks[index + 1..].iter().all(|later| later.room() != place) {
                self.helps.extend(setback.help(&self.original, &mut self.rooms[place], self.steps[place]));
                self.steps[place] += 1;
            }
        }
    }

    /// What is left for evolution, after the help that has been given since an earlier moment.
    fn remainder_since(&self, earlier: &Self) -> Remainder {
        let is_helped = |place: usize| self.rooms[place] != earlier.rooms[place];
        let mut remainder = Remainder::default();
        remainder.before = earlier.measure(&[]).map_or(Vec::new(), |(held, _)| held);
        let helped = (0..self.rooms.len()).filter(|&place| is_helped(place)).count();
        remainder.allowance = Some((self.rooms.len() / ROOMS_FOR_A_CHANGE).saturating_sub(helped));
        let open: Vec<_> = (0..self.changes.len()).filter(|&index| !self.is_granted(index)).collect();
        let offer = |index: usize| (self.reliefs[index].place, self.changes[index]);
        for alike in open.chunk_by(|&a, &b| offer(a) == offer(b)) {
            let (place, change) = offer(alike[0]);
            let times = if is_helped(place) { 0 } else { change.times_left(&self.rooms[place]) };
            remainder.withheld.extend(alike.iter().skip(times));
        }
        remainder
    }

    fn is_granted(&self, relief: usize) -> bool {
        self.lineage.granted().binary_search(&relief).is_ok()
    }

    /// Those of the chosen reliefs, which are in order, that belong to one room and that it does not have yet.
    fn new_in(&self, place: usize, chosen: &[usize]) -> impl Iterator<Item = Change> {
        let before = |place: usize| chosen.partition_point(|&index| self.reliefs[index].place < place);
        let own = &chosen[before(place)..before(place + 1)];
        own.iter().filter(|&&index| !self.is_granted(index)).map(|&index| self.changes[index])
    }

    fn room(&self, place: usize, chosen: &[usize]) -> Room {
        let mut room = self.rooms[place].clone();
        self.new_in(place, chosen).for_each(|change| change.apply(&mut room));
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
            let is_changed = self.new_in(place, chosen).next().is_some();
            held[group] +=
                if is_changed { self.room(place, chosen).challenge() } else { self.rooms[place].challenge() };
            changed += usize::from(is_changed);
        }
        Some((held, changed))
    }
}
