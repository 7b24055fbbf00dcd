//! Whether a graph can be won as it is written, whatever rooms it is built with. There, to come into a room is to take
//! all that it holds.

use super::{Blueprint, Find, Gates, Need, flood};
use crate::solver::chart::{Chart, ChartPosition, Link, Token, Tokens};
use crate::solver::ways::Winnability;

/// So many locks are named in one message.
const MOST_NAMED: usize = 5;

impl Need {
    pub(super) fn words(self, gates: &Gates) -> String {
        match self {
            Self::Opened => "to be opened from its other side".to_owned(),
            Self::Item => "the key item".to_owned(),
            Self::Tool(tool) => format!("the {}", tool.name()),
            Self::Switch(number) if let Some(lock) = gates.get(&number) => lock.opener.clone(),
            Self::Switch(0) => "the switch".to_owned(),
            Self::Switch(number) => format!("switch {number}"),
            Self::BossKey => "the boss key".to_owned(),
            Self::Sun | Self::Moon => "a crystal to be struck".to_owned(),
            Self::Key | Self::Own(_) => "a key".to_owned(),
        }
    }

    /// None for what is not had once and for all.
    fn token(self) -> Option<Token> {
        match self {
            Self::Tool(tool) => Some(Token::Tool(tool)),
            Self::Switch(number) => Some(Token::Switch(number)),
            Self::BossKey => Some(Token::BossKey),
            _ => None,
        }
    }
}

impl Blueprint {
    /// It is shut only if it would be so with every lock that is in doubt left open.
    pub(crate) fn winnability(&self) -> Winnability {
        let doubtful = self.gates.iter().filter(|(_, lock)| lock.is_doubtful);
        let names: Vec<_> = doubtful.clone().take(MOST_NAMED).map(|(_, lock)| format!("{:?}", lock.written)).collect();
        match self.outlook_as_read() {
            Winnability::Shut(_) if !names.is_empty() => {
                let mut opened = self.clone();
                for needs in opened.passages.iter_mut().flat_map(|passage| passage.needs.iter_mut().flatten()) {
                    doubtful.clone().for_each(|(&number, _)| _ = needs.remove(&Need::Switch(number)));
                }
                match opened.outlook_as_read() {
                    shut @ Winnability::Shut(_) => shut,
                    _ => Winnability::Unknown(format!(
                        "the way to the end passes a lock that is not understood: {}; docs/formats.md lists the locks",
                        names.join(", ")
                    )),
                }
            }
            winnability => winnability,
        }
    }

    fn outlook_as_read(&self) -> Winnability {
        let chart = self.chart();
        let search_dead_ends = chart.search_dead_ends();
        match (search_dead_ends.winning, search_dead_ends.dead_end) {
            (None, _) if search_dead_ends.complete => Winnability::Shut(self.why_it_is_shut(&chart)),
            (None, _) => Winnability::Unknown("there are too many keys and locks to try them all".to_owned()),
            (_, Some((spot, held))) => Winnability::Open(Some(self.dead_end(&chart, spot, held))),
            _ => Winnability::Open(
                (!search_dead_ends.complete).then(|| "there are too many states to rule one out".to_owned()),
            ),
        }
    }

    /// Its places are its rooms, and its doors its passages. Play ends at an exit, so each way into one leads to a place
    /// of its own, and from there only back.
    fn chart(&self) -> Chart {
        let mut chart = Chart::default();
        for (room, chamber) in self.chambers.iter().enumerate() {
            chart.add_place(room);
            for (number, &find) in chamber.finds.iter().enumerate() {
                match find {
                    Find::Opener(need) => chart.add_gift(room, need.token().unwrap_or(Token::Key(room, number))),
                    Find::Crystal => chart.places[room].has_crystal = true,
                    Find::Exit => chart.places[room].is_exit = true,
                    Find::Card => {}
                }
            }
        }
        for (index, passage) in self.passages.iter().enumerate() {
            let has = |need| passage.needs.iter().flatten().any(|needs| needs.contains(&need));
            let opened = if has(Need::Key) || has(Need::Opened) { chart.token(Token::Opened(index)) } else { 0 };
            for (end, needs) in passage.needs.iter().enumerate() {
                let (from, mut to) = (passage.ends[end], passage.ends[1 - end]);
                let Some(needs) = needs.as_ref().filter(|_| !chart.places[from].is_exit) else { continue };
                if chart.places[to].is_exit {
                    to = chart.add_place(to);
                    chart.places[to].is_exit = true;
                    chart.links.push(Link { from: to, to: from, ..Link::default() });
                }
                let mut link = Link { from, to, door: Some(index), ..Link::default() };
                link.needs =
                    needs.iter().filter_map(|need| need.token()).fold(0, |all, token| all | chart.token(token));
                link.gives = chart.places[from].gifts | chart.places[to].gifts;
                link.is_shut = [Need::Moon, Need::Sun].map(|need| needs.contains(&need));
                if needs.contains(&Need::Opened) {
                    link.needs |= opened;
                } else if needs.contains(&Need::Key) || !has(Need::Key) {
                    link.gives |= opened;
                }
                chart.locks |= if needs.contains(&Need::Key) { opened } else { 0 };
                chart.links.push(link);
            }
        }
        chart.finished()
    }

    fn way(&self, [from, to]: [usize; 2]) -> String {
        format!("{:?} to {:?}", self.chambers[from].name, self.chambers[to].name)
    }

    fn why_it_is_shut(&self, chart: &Chart) -> String {
        let unlocked = flood(self.chambers.len(), &self.passages, |index, end| {
            self.passages[index].needs[end].as_ref().is_some_and(|needs| !needs.contains(&Need::Opened))
        });
        if !chart.places.iter().any(|place| place.is_exit && unlocked.to(place.room).is_some()) {
            return "no directed path leads from the start to the end".to_owned();
        }
        let reach = chart.explored();
        let is_reached = |place| [false, true].into_iter().any(|night| reach.has(ChartPosition { place, night }));
        let mut ways = self.passages.iter().flat_map(|passage| [0, 1].map(|end| (passage, end)));
        let example = ways.find_map(|(passage, end)| {
            let ends = [passage.ends[end], passage.ends[1 - end]];
            let needs: Vec<_> = passage.needs[end].as_ref()?.iter().map(|need| need.words(&self.gates)).collect();
            (is_reached(ends[0]) && !is_reached(ends[1]) && !needs.is_empty())
                .then(|| format!(": the way from {} needs {}", self.way(ends), needs.join(" and ")))
        });
        let is_one_way = self.passages.iter().any(|passage| passage.needs[0].is_some() != passage.needs[1].is_some());
        let arrows = if is_one_way { "; an arrow with none back is a one-way door" } else { "" };
        let example = example.unwrap_or_default();
        format!("the end cannot be reached, in whatever order things are found and opened{example}{arrows}")
    }

    fn dead_end(&self, chart: &Chart, spot: ChartPosition, held: Tokens) -> String {
        let spent = chart.tokens.iter().enumerate().filter_map(|(bit, token)| match token {
            Token::Opened(passage) if (held & chart.locks) >> bit & 1 == 1 => {
                Some(self.way(self.passages[*passage].ends))
            }
            _ => None,
        });
        let spent = spent.collect::<Vec<_>>().join(", ");
        let can_go_back = chart.gather(spot, held, 0).0.has(ChartPosition::default());
        match (can_go_back && !spent.is_empty(), &self.chambers[spot.place].name) {
            (true, _) => format!("spending keys on the way from {spent} leaves no way on"),
            (false, name) => format!("the hero can come into {name:?} and have no way on or back"),
        }
    }
}
