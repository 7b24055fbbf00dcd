//! What a designer should know is wrong with a dungeon: where, in which order of play, and how to put it right.

mod remedies;
mod spikes;
mod story;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Dice, Progress, Target};

use self::remedies::Remedy;
pub(crate) use self::remedies::remedy_for_the_ways;
use crate::solver::chart::{Chart, ChartPosition, Tokens};
use crate::solver::dungeon_chart::DungeonChart;
use crate::solver::puzzles;
use crate::{Dungeon, Edit, RoomType, Tile};

/// More of one kind of flaw than this would bury the rest.
const MOST_OF_A_KIND: usize = 4;

/// Something that is wrong with a dungeon.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Flaw {
    /// Where.
    pub room: usize,
    /// What is wrong, in a sentence or two.
    pub words: String,
    /// The rooms that a player passes to meet the flaw, in order; empty if the order does not matter.
    pub order: Vec<usize>,
    /// What the player does on that way, a line for each deed.
    pub story: Vec<String>,
    /// Whether it is only too much challenge, in the rooms of its order. Any other flaw may keep a player from winning.
    pub is_a_spike: bool,
    /// What would put it right, in words, and the dungeon after that.
    pub fix: Option<(String, Dungeon)>,
}

/// What is wrong with the ways through a dungeon, if anything.
pub(crate) struct RouteFaults {
    chart: Chart,
    is_shut: bool,
    /// The nearest state from which there is no way out, in a dungeon that has one from the start.
    dead_end: Option<(ChartPosition, Tokens)>,
    is_reached: Vec<bool>,
    /// The most that a player can come to hold.
    most_held: Tokens,
    /// The rooms of the route.
    pub route: Vec<usize>,
}

impl RouteFaults {
    /// A dungeon with too many states to search is taken to be sound.
    pub(crate) fn of(dungeon: &Dungeon) -> Self {
        let (chart, rooms) = (DungeonChart::of(dungeon).chart, dungeon.rooms().len());
        let search_dead_ends = chart.search_dead_ends();
        let (is_reached, most_held) =
            if chart.is_overfull { (vec![true; rooms], 0) } else { chart.within_reach(rooms) };
        let steps = if chart.is_overfull { Vec::new() } else { chart.route(chart.locks).steps };
        Self {
            is_shut: search_dead_ends.winning.is_none() && search_dead_ends.complete,
            dead_end: search_dead_ends.dead_end.filter(|_| search_dead_ends.winning.is_some()),
            route: [0].into_iter().chain(steps.iter().map(|step| step.room)).collect(),
            is_reached,
            most_held,
            chart,
        }
    }

    fn unreached(&self) -> impl Iterator<Item = usize> {
        (0..self.is_reached.len()).filter(|&room| !self.is_reached[room])
    }

    /// None in a sound dungeon. Having no way out outweighs any number of rooms out of reach, and one of those
    /// outweighs a dead end.
    pub(crate) fn faults(&self) -> usize {
        2 * (usize::from(self.is_shut) * self.is_reached.len() + self.unreached().count())
            + usize::from(self.dead_end.is_some())
    }
}

/// Why a hero could be stuck in a room, as the rest of a sentence about it.
pub(crate) fn flaw_of_room(dungeon: &Dungeon, index: usize) -> Option<String> {
    let room = &dungeon.rooms()[index];
    let unsolvable = room.devices.iter().find(|device| device.has_no_solution());
    let unsolvable = unsolvable.map(|device| format!("has a puzzle of {} with no solution", device.facts().name));
    unsolvable.or_else(|| puzzles::flaw_in(dungeon, index).map(str::to_owned))
}

/// The flaws of a dungeon that aims at `target`, the gravest first.
pub fn critique(dungeon: &Dungeon, target: &Target, progress: &Progress) -> Result<Vec<Flaw>, Cancelled> {
    let (health, mut flaws) = (RouteFaults::of(dungeon), Vec::new());
    for room in 0..dungeon.rooms().len() {
        progress.check()?;
        let own = flaw_of_room(dungeon, room).filter(|_| flaws.len() < MOST_OF_A_KIND);
        flaws.extend(own.map(|words| Flaw::of_a_room(dungeon, room, &words, target)));
    }
    if health.is_shut {
        flaws.push(Flaw::of_no_way_out(dungeon, &health));
    } else {
        flaws.extend(health.dead_end.map(|stuck| Flaw::of_a_dead_end(dungeon, &health, stuck)));
        progress.check()?;
        flaws.extend(Flaw::of_rooms_out_of_reach(dungeon, &health));
    }
    flaws.extend(spikes::find(dungeon, &health.route, target).take(MOST_OF_A_KIND));
    Ok(flaws)
}

impl Flaw {
    fn new(room: usize, words: String, fix: Option<(String, Dungeon)>) -> Self {
        Self { room, words, order: Vec::new(), story: Vec::new(), is_a_spike: false, fix }
    }

    fn of_a_room(dungeon: &Dungeon, index: usize, words: &str, target: &Target) -> Self {
        let (room, m) = (&dungeon.rooms()[index], target.at(0.5));
        let kind = match room.room_type() {
            RoomType::Empty | RoomType::Fight if room.has(|tile| tile == Tile::Rink) => RoomType::Blocks,
            kind => kind,
        };
        let drawn =
            |kind| dungeon.edited_with(&Edit::Retype(index, kind), m, room.challenge(), &mut Dice::new(0, "fix"));
        let fixes = [
            ("Dig a way through", dungeon.dug_through(index)),
            ("Draw the room afresh", drawn(kind)),
            ("Make it a plain room", drawn(RoomType::Empty)),
        ];
        let mut sound = fixes.into_iter().filter_map(|(action, fixed)| Some((action.to_owned(), fixed.ok()?)));
        Self::new(index, format!("Room {index} {words}."), sound.find(|fix| flaw_of_room(&fix.1, index).is_none()))
    }

    fn of_no_way_out(dungeon: &Dungeon, health: &RouteFaults) -> Self {
        let best = remedies::best(dungeon, health, remedies::for_barriers(dungeon, health), |_| true);
        let room = best.as_ref().map_or(health.route[health.route.len() - 1], |best| best.0.room);
        let walk = health.chart.walk_to(health.most_held, |spot| health.chart.places[spot.place].room == room);
        Self::with_remedy(room, "No exit can be reached.", best).told(dungeon, &health.chart, &walk)
    }

    fn of_a_dead_end(dungeon: &Dungeon, health: &RouteFaults, (spot, held): (ChartPosition, Tokens)) -> Self {
        let walk = health.chart.walk_to(held, |other| other == spot || spot == ChartPosition::default());
        let best = remedies::best(dungeon, health, remedies::for_a_dead_end(dungeon, &walk), |_| true);
        let room = health.chart.places[walk.spot.place].room;
        let opening = if spot == ChartPosition::default() && held & health.chart.locks != 0 {
            "A key can be wasted, which leaves no way on.".to_owned()
        } else {
            format!("A player can be stuck for good in room {room}.")
        };
        Self::with_remedy(room, &opening, best).told(dungeon, &health.chart, &walk)
    }

    fn of_rooms_out_of_reach(dungeon: &Dungeon, health: &RouteFaults) -> Option<Self> {
        let rooms: Vec<_> = health.unreached().collect();
        let names: Vec<_> = rooms.iter().take(2 * MOST_OF_A_KIND).map(usize::to_string).collect();
        let opening = match rooms.len() {
            0 => return None,
            1 => format!("Room {} cannot be reached.", rooms[0]),
            count if count == names.len() => format!("Rooms {} cannot be reached.", names.join(", ")),
            count => format!("Rooms {} and {} more cannot be reached.", names.join(", "), count - names.len()),
        };
        let best = remedies::best(dungeon, health, remedies::for_barriers(dungeon, health), |_| true);
        Some(Self::with_remedy(rooms[0], &opening, best))
    }

    fn with_remedy(room: usize, opening: &str, best: Option<(Remedy, Dungeon)>) -> Self {
        match best {
            Some((remedy, fixed)) => {
                Self::new(room, format!("{opening} {}", remedy.cause), Some((remedy.action, fixed)))
            }
            None => Self::new(room, opening.to_owned(), None),
        }
    }
}
