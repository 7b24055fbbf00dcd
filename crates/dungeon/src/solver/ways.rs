//! The route through a dungeon, and whether a player can get stuck, as its chart shows them.

use super::atlas::Atlas;
use super::chart::{Token, Tokens};
use super::dead_ends::Prospects;
use super::route::Walk;
use crate::Dungeon;
use crate::devices::Bearing;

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
    pub outlook: Outlook,
}

pub(crate) enum Outlook {
    /// There is a way out; and how a player could still lose it, if they could.
    Open(Option<String>),
    Shut(String),
    Unknown(String),
}

impl Dungeon {
    /// Whether any device opens or shuts a way.
    pub(crate) fn needs_atlas(&self) -> bool {
        self.devices().any(|device| !matches!(device.bearing(), Bearing::None | Bearing::Unknown))
    }
}

impl Ways {
    pub(crate) fn of(dungeon: &Dungeon) -> Self {
        let mut ways = Self::by_atlas(dungeon);
        let silent = dungeon.devices().find(|device| device.bearing() == Bearing::Unknown);
        if let (Some(device), Outlook::Shut(_)) = (silent, &ways.outlook) {
            ways.outlook = Outlook::Unknown(format!("no exit can be reached, unless by a {}", device.facts().name));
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

    fn by_atlas(dungeon: &Dungeon) -> Self {
        let chart = Atlas::of(dungeon).chart;
        let prospects = chart.prospects();
        let (may_open, Prospects { winning, dead_end, complete }) = (prospects.safe_locks(&chart), prospects);
        let outlook = match (winning, dead_end) {
            _ if chart.is_overfull => Outlook::Unknown(format!(
                "it has more than {} keys, locks and seals, or too many islands",
                Tokens::BITS
            )),
            (None, _) => match Atlas::generous(dungeon).chart.prospects() {
                Prospects { winning: None, complete: true, .. } => {
                    Outlook::Shut("no exit can be reached, whatever is opened or found".to_owned())
                }
                _ => Outlook::Unknown("no way to an exit was found".to_owned()),
            },
            (_, Some((spot, held))) => {
                let opened = chart.tokens.iter().enumerate().filter_map(|(bit, token)| match token {
                    Token::Opened(door) if (held & chart.locks) >> bit & 1 == 1 => Some(door),
                    _ => None,
                });
                Outlook::Open(Some(match (chart.places[spot.place].room, opened.collect::<Vec<_>>()) {
                    (0, doors) if !doors.is_empty() => format!("spending keys on doors {doors:?} leaves no way on"),
                    (room, _) => format!("the hero can come into room {room} and have no way on or back"),
                }))
            }
            _ => Outlook::Open((!complete).then(|| "there are too many states to rule one out".to_owned())),
        };
        let legs = |walk: Walk| walk.steps.iter().map(|step| Leg { door: step.door, night: step.night }).collect();
        let mut route = chart.route(may_open);
        if !chart.is_won(&route) && winning.is_some() {
            route = chart.any_win().unwrap_or(route);
        }
        let tour = (chart.secrets != 0).then(|| chart.tour(may_open)).flatten();
        Self { route: legs(route), tour: tour.map(legs), outlook }
    }
}
