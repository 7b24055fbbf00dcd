//! Easing any dungeon. Whatever the player failed at is made gentler first; evolution then eases the rest, if that
//! is asked for. The map stays as it is.

mod help;
mod reliefs;
mod spot;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, EasingHistory, EasingRequest, Progress, Relief, Relievable, Remainder, Target};

use self::help::RoomHelp;
use self::reliefs::RoomRelief;
pub use self::spot::Setback;
use crate::generator::furnished_ways;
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
    changes: Vec<RoomRelief>,
    history: EasingHistory,
    /// For each room, how many steps of help it has had.
    steps: Vec<usize>,
    /// What the last easing did where the player failed.
    #[serde(skip)]
    helps: Vec<RoomHelp>,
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
            history: EasingHistory::default(),
            helps: Vec::new(),
        }
    }

    /// The dungeon as it was before any easing.
    pub fn original(&self) -> &Dungeon {
        &self.original
    }

    /// Eases it further, and proves the result. None if no easier version can be won.
    pub fn ease(
        &mut self,
        request: &EasingRequest<Setback>,
        progress: &Progress,
    ) -> Result<Option<ProvenDungeon>, Cancelled> {
        let (mut next, is_played) = (Self { helps: Vec::new(), ..self.clone() }, !request.failures.is_empty());
        for _ in 0..MOST_STEPS {
            let has_helped = next.help(&request.failures);
            let remainder = if is_played { next.remainder_since(self) } else { Remainder::default() };
            let mut lineages = next.history.evolve(&next, &request.map(|it| it.room()), &remainder, progress)?;
            lineages.extend(is_played.then(|| next.history.clone()));
            for history in lineages {
                let rooms: Vec<_> = (0..next.rooms.len()).map(|place| next.room(place, history.granted())).collect();
                let dungeon = self.original.with_rooms(rooms.clone());
                let ways = furnished_ways(&dungeon);
                if let Some(proven) = solver::prove_again(dungeon, &ways, self.latest.as_ref(), progress)? {
                    next.helps.extend((has_helped && rooms != next.rooms).then_some(RoomHelp::RestSoftened));
                    *self = Self { rooms, history, latest: Some(proven.clone()), ..next };
                    return Ok(Some(proven));
                }
            }
            if !has_helped {
                break;
            }
        }
        Ok(None)
    }

    /// What the last easing did for a player, in their words: for the latest failure first.
    pub fn account(&self) -> Vec<&'static str> {
        self.helps.iter().map(|help| help.words()).collect()
    }

    /// If the last easing took something away: what a player is to be offered, since it is theirs to choose.
    pub fn offer(&self) -> Option<&'static str> {
        let mut offers = self.helps.iter().filter_map(|help| help.offer());
        let first = offers.next()?;
        Some(if offers.all(|other| other == first) { first } else { "take away that room's worst dangers" })
    }

    /// One step of help in each room of the setbacks, against the latest cause there. Says whether there was any.
    fn help(&mut self, setbacks: &[Setback]) -> bool {
        let mut helps = Vec::new();
        for (index, setback) in setbacks.iter().enumerate().rev() {
            let place = setback.room();
            if place < self.rooms.len() && setbacks[index + 1..].iter().all(|later| later.room() != place) {
                let (room, earlier) = (&mut self.rooms[place], self.steps[place]);
                let softened = setback.soften(&self.original, room, earlier);
                helps.extend(if softened.is_empty() { setback.remove(room, earlier) } else { softened });
                self.steps[place] += 1;
            }
        }
        let has_helped = !helps.is_empty();
        self.helps.splice(..0, helps);
        has_helped
    }

    /// What is left for evolution, after the help that has been given since an earlier moment.
    fn remainder_since(&self, earlier: &Self) -> Remainder {
        let is_helped = |place: usize| self.rooms[place] != earlier.rooms[place];
        let helped = (0..self.rooms.len()).filter(|&place| is_helped(place)).count();
        let mut remainder = Remainder {
            before: earlier.measure(&[]).map_or(Vec::new(), |(held, _)| held),
            withheld: Vec::new(),
            allowance: Some((self.rooms.len() / ROOMS_FOR_A_CHANGE).saturating_sub(helped)),
        };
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
        self.history.granted().binary_search(&relief).is_ok()
    }

    /// Those of the chosen reliefs, which are in order, that belong to one room and that it does not have yet.
    fn new_in(&self, place: usize, chosen: &[usize]) -> impl Iterator<Item = RoomRelief> {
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
