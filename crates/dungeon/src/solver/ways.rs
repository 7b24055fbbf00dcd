//! What is known of the ways through any dungeon. One of plain doors, keys and switches is read as a [`Map`], whose
//! routes the released methods are bound to. One whose devices bear on the ways is read as an [`Atlas`].

use super::atlas::Atlas;
use super::chart::{Token, Tokens};
use super::dead_ends::Prospects;
use super::locks::Map;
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

const TOO_MANY: &str = "there are too many ways to spend the keys";

impl Dungeon {
    /// Whether any device opens or shuts a way.
    pub(crate) fn needs_atlas(&self) -> bool {
        self.devices().any(|device| !matches!(device.bearing(), Bearing::None | Bearing::Unknown))
    }
}

impl Ways {
    pub(crate) fn of(dungeon: &Dungeon) -> Self {
        let mut ways = if dungeon.needs_atlas() { Self::by_atlas(dungeon) } else { Self::by_map(dungeon) };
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

    fn by_map(dungeon: &Dungeon) -> Self {
        let map = Map::of(dungeon);
        let choices = map.choices();
        let outlook = match (&choices.winning, choices.dead_end) {
            (None, _) if choices.complete => {
                Outlook::Shut("no exit can be reached, however the keys are spent".to_owned())
            }
            (None, _) => Outlook::Unknown(format!("{TOO_MANY} to try them all")),
            (_, Some(doors)) => Outlook::Open(Some(format!("spending keys on doors {doors:?} leaves no way on"))),
            _ => Outlook::Open((!choices.complete).then(|| format!("{TOO_MANY} to rule one out"))),
        };
        let route = map.route(&choices.winning.unwrap_or_default());
        Self { route: route.into_iter().map(|(_, door)| Leg { door, night: false }).collect(), tour: None, outlook }
    }

    fn by_atlas(dungeon: &Dungeon) -> Self {
        let chart = Atlas::of(dungeon).chart;
        let Prospects { winning, dead_end, complete } = chart.prospects();
        let may_open = if dead_end.is_none() { chart.locks } else { winning.unwrap_or(chart.locks) };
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
