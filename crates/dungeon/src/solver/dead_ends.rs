//! Whether the exit can still be reached from every state that a player can get into.
//!
//! A state is a spot and the tokens held. If every step can be undone, a player can always go back for what they left,
//! so only the keys spent tell states apart. Otherwise every state is tried. A death needs no state of its own: it puts
//! the hero back on its own way, with all that it had.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chart::{Chart, ChartPosition, Link, Reach, Tokens};
use super::greedy_search::GreedySearch;
use super::route::{Step, Walk};

/// States to look at, and places to flood, before giving up.
const BUDGET: usize = 400_000;
const FLOOD_BUDGET: usize = 4_000_000;

/// With no more tokens than this, every state is soon tried. With more, a [greedy search](super::greedy_search) comes first.
const FEW_TOKENS: usize = 14;

type SearchState = (ChartPosition, Tokens);

/// What the search found.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DeadEndSearch {
    /// The locks that a win opens, if there is one.
    pub winning: Option<Tokens>,
    /// The nearest state with no way out.
    pub dead_end: Option<SearchState>,
    /// Whether every state was looked at.
    pub complete: bool,
}

impl DeadEndSearch {
    /// The locks to spend keys on: all of them, unless a player can get stuck, and then those that a win opens.
    pub(crate) fn safe_locks(&self, chart: &Chart) -> Tokens {
        self.winning.filter(|_| self.dead_end.is_some()).unwrap_or(chart.locks)
    }
}

impl Chart {
    pub(crate) fn search_dead_ends(&self) -> DeadEndSearch {
        if self.is_overfull {
            return DeadEndSearch { winning: None, dead_end: None, complete: false };
        }
        let is_reversible = self.is_reversible();
        let whole = (is_reversible || self.tokens.len() <= FEW_TOKENS).then(|| self.search(is_reversible));
        if let Some(whole) = whole.filter(|whole| whole.complete) {
            return whole;
        }
        let GreedySearch { win, dead_end, complete } = self.greedy_search(true);
        let winning = win.map(|walk| walk.held & self.locks);
        let found = DeadEndSearch { winning, dead_end, complete: complete && winning.is_none() };
        if found.complete || is_reversible || (winning.is_some() && dead_end.is_some()) {
            return found;
        }
        Some(self.search(false)).filter(|whole| whole.complete || winning.is_none()).unwrap_or(found)
    }

    /// Whether it can be won whatever a player does, as every step can be undone and no key can be wasted.
    pub(crate) fn is_forgiving(&self) -> bool {
        self.is_reversible() && matches!(self.search(true), DeadEndSearch { dead_end: None, complete: true, .. })
    }

    /// Where a player can get to who takes everything, and opens each lock that they come to.
    pub(crate) fn explored(&self) -> Reach {
        let mut held = self.gather(ChartPosition::default(), 0, 0).1;
        while let Some(&(_, more)) = self.after_a_lock(held, true).1.first() {
            held = more;
        }
        self.reach(ChartPosition::default(), held, 0)
    }

    /// With `gathers`, the hero has always taken all that it can get without a key.
    pub(super) fn search(&self, gathers: bool) -> DeadEndSearch {
        let start = (ChartPosition::default(), if gathers { self.gather(ChartPosition::default(), 0, 0).1 } else { 0 });
        let (mut states, mut numbers) = (vec![start], FxHashMap::from_iter([(start, 0)]));
        let (mut sources, mut won, mut next) = (vec![Vec::new()], Vec::new(), 0);
        let mut flooded = 0;
        while let Some(&state) = states.get(next).filter(|_| states.len() < BUDGET && flooded < FLOOD_BUDGET) {
            let (wins, onward) = if gathers { self.after_a_lock(state.1, false) } else { self.after_a_step(state) };
            flooded += if gathers { onward.len() * self.places.len() } else { 0 };
            won.extend(wins.then_some(next));
            for state in onward {
                let number = *numbers.entry(state).or_insert(states.len());
                if number == states.len() {
                    states.push(state);
                    sources.push(Vec::new());
                }
                sources[number].push(next);
            }
            next += 1;
        }
        let (winning, complete) = (won.first().map(|&first| states[first].1 & self.locks), next == states.len());
        let mut can_win = vec![false; states.len()];
        while let Some(number) = won.pop() {
            if !std::mem::replace(&mut can_win[number], true) {
                won.extend(&sources[number]);
            }
        }
        let dead_end = can_win.iter().position(|can| !can).filter(|_| complete).map(|number| states[number]);
        DeadEndSearch { winning, dead_end, complete }
    }

    /// A win, and of a small chart the shortest, for a chart on which going to the nearest thing leads into a dead end.
    pub(crate) fn any_win(&self) -> Option<Walk> {
        if self.tokens.len() > FEW_TOKENS {
            return self.greedy_search(false).win;
        }
        let start = (ChartPosition::default(), 0);
        let (mut states, mut seen, mut next) = (vec![(start, 0)], FxHashSet::from_iter([start]), 0);
        loop {
            let (wins, onward) = self.after_a_step(states.get(next).filter(|_| next < BUDGET)?.0);
            if wins {
                break;
            }
            states.extend(onward.into_iter().filter(|&state| seen.insert(state)).map(|state| (state, next)));
            next += 1;
        }
        let mut walk = Walk { steps: Vec::new(), spot: states[next].0.0, held: states[next].0.1 };
        while next > 0 {
            let ((to, after), (from, held)) = (states[next].0, states[states[next].1].0);
            let is_taken =
                |link: &&Link| link.to == to.place && Self::admits(link, held, to.night) && held | link.gives == after;
            let door = self.links_from(from.place).iter().find(is_taken).and_then(|link| link.door);
            walk.steps.extend(door.map(|door| Step { door, room: self.places[to.place].room, night: to.night, held }));
            next = states[next].1;
        }
        walk.steps.reverse();
        Some(walk)
    }

    /// Whether an exit is in reach, and otherwise the states that follow from each lock in reach.
    pub(super) fn after_a_lock(&self, held: Tokens, passes_exits: bool) -> (bool, Vec<SearchState>) {
        let reach = self.reach(ChartPosition::default(), held, 0);
        if !passes_exits && reach.spots.iter().any(|spot| self.places[spot.place].is_exit) {
            return (true, Vec::new());
        }
        let locks = reach.spots.iter().flat_map(|spot| {
            let fits = move |link: &&Link| self.is_locked(link, held) && Self::admits(link, held, spot.night);
            self.links_from(spot.place).iter().filter(fits)
        });
        let opened =
            |link: &Link| (ChartPosition::default(), self.gather(ChartPosition::default(), held | link.gives, 0).1);
        (false, locks.filter(|_| self.has_key(held)).map(opened).collect())
    }

    /// The same for one step: through a link, at a crystal, or to take one thing.
    fn after_a_step(&self, (spot, held): SearchState) -> (bool, Vec<SearchState>) {
        let place = &self.places[spot.place];
        let is_open =
            |link: &&Link| Self::admits(link, held, spot.night) && (self.has_key(held) || !self.is_locked(link, held));
        let links = self.links_from(spot.place).iter().filter(is_open);
        let mut onward: Vec<_> =
            links.map(|link| (ChartPosition { place: link.to, ..spot }, held | link.gives)).collect();
        onward.extend(place.has_crystal.then_some((ChartPosition { night: !spot.night, ..spot }, held)));
        onward.extend(each_bit(place.gifts & !held & !self.secrets).map(|gift| (spot, held | gift)));
        (place.is_exit, onward)
    }

    /// Whether after any step the hero can come back, with only what it is sure to have, and no key.
    pub(super) fn is_reversible(&self) -> bool {
        let anywhere = self.reach(ChartPosition::default(), Tokens::MAX, 0);
        // For each token, where the hero could be without it.
        let mut without = None;
        let is_undone = |spot: ChartPosition, link: &Link, without: &mut Option<Vec<_>>| {
            let (there, had) = (ChartPosition { place: link.to, ..spot }, link.needs | link.gives);
            let is_back =
                |back: &Link| back.to == link.from && Self::admits(back, had, spot.night) && !self.is_locked(back, had);
            if self.links_from(link.to).iter().any(is_back) || self.gather(there, had, 0).0.has(spot) {
                return true;
            }
            let without = without.get_or_insert_with(|| {
                let all = (0..self.tokens.len()).map(|index| 1 << index);
                all.map(|token: Tokens| (token, self.gather(ChartPosition::default(), self.locks & !token, token).0))
                    .collect()
            });
            let certain = without.iter().filter(|(_, reach)| !reach.has(spot)).fold(had, |all, (token, _)| all | token);
            self.gather(there, certain, 0).0.has(spot)
        };
        anywhere.spots.iter().all(|&spot| {
            let mut links = self.links_from(spot.place).iter().filter(|link| !link.is_shut[usize::from(spot.night)]);
            links.all(|link| is_undone(spot, link, &mut without))
        })
    }
}

fn each_bit(tokens: Tokens) -> impl Iterator<Item = Tokens> {
    let rests = std::iter::successors(Some(tokens), |&rest| Some(rest & rest.checked_sub(1)?));
    rests.take_while(|&rest| rest != 0).map(|rest| rest & rest.wrapping_neg())
}

#[cfg(test)]
mod tests {
    use upbeat_evolve::Dice;

    use super::super::chart::{DoorClosure, Token};
    use super::*;
    use crate::{Seal, Tool};

    fn random_chart(dice: &mut Dice) -> Chart {
        const PLACES: usize = 7;
        let mut chart = Chart::default();
        (0..PLACES).for_each(|room| _ = chart.add_place(room));
        for door in 0..PLACES + 1 {
            let a = 1 + door % (PLACES - 1);
            let (b, mut closure) = (dice.index(a), DoorClosure::default());
            match dice.index(12) {
                0 | 1 => closure.takes_key = true,
                2 => closure.seals = [Some(dice.pick(&[Seal::Sun, Seal::Moon])); 2],
                3 | 4 => closure.seals[dice.index(2)] = Some(Seal::OneWay),
                5 => closure.seals[dice.index(2)] = Some(dice.pick(&[Seal::ThisSide, Seal::Tool(Tool::Bombs)])),
                _ => {}
            }
            chart.add_door(door, closure, 0, (a, b));
            chart.add_door(door, closure, 1, (b, a));
        }
        for token in [Token::Key(0, 0), Token::Key(0, 1), Token::Tool(Tool::Bombs)] {
            chart.add_gift(dice.index(PLACES), token);
        }
        chart.places[dice.index(PLACES)].has_crystal = true;
        chart.places[PLACES - 1].is_exit = true;
        chart.finished()
    }

    #[test]
    fn a_venture_wins_exactly_where_the_whole_search_does_and_meets_only_real_dead_ends() {
        let (mut dice, mut seen) = (Dice::new(2, "charts"), [0; 3]);
        for chart in (0..4000).map(|_| random_chart(&mut dice)) {
            let (greedy_search, whole) = (chart.greedy_search(true), chart.search(false));
            assert_eq!(greedy_search.win.is_some(), whole.winning.is_some(), "{chart:?}");
            assert!(greedy_search.win.as_ref().is_none_or(|win| chart.is_won(win)), "{chart:?}");
            assert!(greedy_search.dead_end.is_none() || whole.dead_end.is_some(), "{chart:?}");
            seen[greedy_search.win.map_or(0, |_| 1 + usize::from(greedy_search.dead_end.is_some()))] += 1;
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }

    #[test]
    fn where_every_step_can_be_undone_the_short_search_agrees_with_the_whole() {
        let (mut dice, mut seen) = (Dice::new(1, "charts"), [0; 2]);
        for chart in (0..4000).map(|_| random_chart(&mut dice)).filter(Chart::is_reversible) {
            let [short, whole] = [true, false].map(|gathers| chart.search(gathers));
            let verdict = |found: &DeadEndSearch| (found.winning.is_some(), found.dead_end.is_some());
            assert_eq!(verdict(&short), verdict(&whole), "{chart:?}");
            assert!(whole.dead_end.is_some() || chart.is_won(&chart.route(chart.locks)), "{chart:?}");
            seen[usize::from(whole.dead_end.is_some())] += 1;
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }
}
