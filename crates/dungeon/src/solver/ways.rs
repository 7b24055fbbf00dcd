//! The route through a dungeon, and whether a player can get stuck, as its chart shows them.

use super::chart::{Token, Tokens};
use super::dead_ends::DeadEndSearch;
use super::dungeon_chart::DungeonChart;
use super::route::Walk;
use crate::Dungeon;
use crate::devices::RouteEffect;

/// A door to leave by, and how the crystals must stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leg {
    pub door: usize,
    pub night: bool,
}

pub(crate) struct Ways {
    /// To an exit if there is a way, and otherwise as far as it goes.
    pub route: Vec<Leg>,
    /// A route that also takes every secret, if there is a secret and such a route.
    pub tour: Option<Vec<Leg>>,
    pub winnability: Winnability,
    /// Whether the dungeon has more than a chart holds, so that these say nothing.
    pub is_overfull: bool,
}

pub(crate) enum Winnability {
    /// An exit can be reached. Holds the description of a dead end, if there is one.
    Open(Option<String>),
    Shut(String),
    Unknown(String),
}

impl Dungeon {
    /// Whether any device opens or shuts a way.
    pub(crate) fn has_route_devices(&self) -> bool {
        self.devices().any(|device| !matches!(device.route_effect(), RouteEffect::None | RouteEffect::Unknown))
    }
}

impl Ways {
    pub(crate) fn of(dungeon: &Dungeon) -> Self {
        let mut ways = Self::by_chart(dungeon);
        let silent = dungeon.devices().find(|device| device.route_effect() == RouteEffect::Unknown);
        if let (Some(device), Winnability::Shut(_)) = (silent, &ways.winnability) {
            ways.winnability =
                Winnability::Unknown(format!("no exit can be reached, unless by a {}", device.facts().name));
        }
        ways
    }

    /// The rooms of the route, from the start.
    pub(crate) fn rooms(&self, dungeon: &Dungeon) -> Vec<usize> {
        self.route.iter().fold(vec![0], |mut rooms, leg| {
            rooms.push(dungeon.doors()[leg.door].beyond(rooms[rooms.len() - 1]).0);
            rooms
        })
    }

    fn by_chart(dungeon: &Dungeon) -> Self {
        let chart = DungeonChart::of(dungeon).chart;
        let search_dead_ends = chart.search_dead_ends();
        let (may_open, DeadEndSearch { winning, dead_end, complete }) =
            (search_dead_ends.safe_locks(&chart), search_dead_ends);
        let winnability = match (winning, dead_end) {
            _ if chart.is_overfull => Winnability::Unknown(format!(
                "it has more than {} keys, locks and seals, or too many islands",
                Tokens::BITS
            )),
            (None, _) => match DungeonChart::generous(dungeon).chart.search_dead_ends() {
                DeadEndSearch { winning: None, complete: true, .. } => {
                    Winnability::Shut("no exit can be reached, whatever is opened or found".to_owned())
                }
                _ => Winnability::Unknown("no way to an exit was found".to_owned()),
            },
            (_, Some((spot, held))) => {
                let opened = chart.tokens.iter().enumerate().filter_map(|(bit, token)| match token {
                    Token::Opened(door) if (held & chart.locks) >> bit & 1 == 1 => Some(door),
                    _ => None,
                });
                Winnability::Open(Some(match (chart.places[spot.place].room, opened.collect::<Vec<_>>()) {
                    (0, doors) if !doors.is_empty() => format!("spending keys on doors {doors:?} leaves no way on"),
                    (room, _) => format!("the hero can come into room {room} and have no way on or back"),
                }))
            }
            _ => Winnability::Open((!complete).then(|| "there are too many states to rule one out".to_owned())),
        };
        let legs = |walk: Walk| walk.steps.iter().map(|step| Leg { door: step.door, night: step.night }).collect();
        let mut route = chart.route(may_open);
        if !chart.is_won(&route) && winning.is_some() {
            route = chart.any_win().unwrap_or(route);
        }
        let tour = (chart.secrets != 0).then(|| chart.tour(may_open)).flatten();
        Self { route: legs(route), tour: tour.map(legs), winnability, is_overfull: chart.is_overfull }
    }
}
