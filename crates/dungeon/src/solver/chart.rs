//! The ways through a dungeon, or through a mission that will become one: places, one-way links between them, and the
//! tokens that links need. Nothing is ever lost but keys, and nothing ever shuts again but shutters.

use crate::{Seal, Tool};

/// The most places that a chart is searched with.
const MOST_PLACES: usize = 2000;

/// A bit for each token of a chart.
pub(crate) type Tokens = u128;

/// Something that the hero can come to have, or to have done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Tool(Tool),
    BossKey,
    Clue,
    /// A room, and the key's place among its things.
    Key(usize, usize),
    Switch(u8),
    /// This door's lock or seal is broken.
    Opened(usize),
    /// A room, and the hoard's place among its devices.
    Secret(usize, usize),
}

/// A way from one place to another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    /// None inside a room.
    pub door: Option<usize>,
    pub needs: Tokens,
    /// What passing it gives. If that is one of the chart's locks, it takes a key the first time.
    pub gives: Tokens,
    /// Whether it is shut by day, and whether by night.
    pub is_shut: [bool; 2],
}

/// How a door is kept shut.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DoorClosure {
    pub takes_key: bool,
    pub switch: Option<u8>,
    /// At each end.
    pub seals: [Option<Seal>; 2],
}

/// Place 0 is the start.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    pub places: Vec<Place>,
    /// In order of where they begin, once the chart is [finished](Chart::finished).
    pub links: Vec<Link>,
    pub tokens: Vec<Token>,
    pub keys: Tokens,
    pub locks: Tokens,
    pub secrets: Tokens,
    /// Whether it has more tokens than bits, or too many places, and so says nothing.
    pub is_overfull: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub room: usize,
    /// What can be taken there.
    pub gifts: Tokens,
    pub has_crystal: bool,
    pub is_exit: bool,
    /// Where its links begin and end in the list.
    links: (usize, usize),
}

/// A place, by day or by night.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ChartPosition {
    pub place: usize,
    pub night: bool,
}

/// Where the hero can get to from a spot, nearest first.
pub(crate) struct Reach {
    pub spots: Vec<ChartPosition>,
    /// For each spot that is reached, the one before it and the link taken; with no link, a crystal was struck.
    came: Vec<Option<(ChartPosition, Option<u32>)>>,
}

impl ChartPosition {
    fn index(self) -> usize {
        2 * self.place + usize::from(self.night)
    }
}

impl Reach {
    pub(crate) fn has(&self, spot: ChartPosition) -> bool {
        self.came[spot.index()].is_some()
    }

    /// The way to a spot: each spot after the first, and the link that leads there.
    pub(crate) fn path<'a>(&self, chart: &'a Chart, mut to: ChartPosition) -> Vec<(ChartPosition, Option<&'a Link>)> {
        let mut path = Vec::new();
        while let Some((before, link)) = self.came[to.index()].filter(|_| to != self.spots[0]) {
            path.push((std::mem::replace(&mut to, before), link.map(|link| &chart.links[link as usize])));
        }
        path.reverse();
        path
    }
}

impl Chart {
    pub(crate) fn add_place(&mut self, room: usize) -> usize {
        self.places.push(Place { room, ..Place::default() });
        self.is_overfull |= self.places.len() > MOST_PLACES;
        self.places.len() - 1
    }

    /// A token's bit.
    pub(crate) fn token(&mut self, token: Token) -> Tokens {
        let index = self.tokens.iter().position(|&known| known == token).unwrap_or(self.tokens.len());
        let Some(bit) = (1 as Tokens).checked_shl(index as u32) else {
            self.is_overfull = true;
            return 0;
        };
        self.tokens.extend((index == self.tokens.len()).then_some(token));
        match token {
            Token::Key(..) => self.keys |= bit,
            Token::Secret(..) => self.secrets |= bit,
            _ => {}
        }
        bit
    }

    pub(crate) fn add_gift(&mut self, place: usize, token: Token) {
        self.places[place].gifts |= self.token(token);
    }

    /// Adds the links that pass a door from one of its ends.
    pub(crate) fn add_door(&mut self, door: usize, closure: DoorClosure, end: usize, (from, to): (usize, usize)) {
        let seal = closure.seals[end];
        let is_shut = [false, true].map(|night| seal.is_some_and(|seal| seal.always_bars(night)));
        let mut link = Link { from, to, door: Some(door), is_shut, ..Link::default() };
        if closure.takes_key {
            link.gives = self.token(Token::Opened(door));
            self.locks |= link.gives;
        } else if let Some(switch) = closure.switch {
            link.needs = self.token(Token::Switch(switch));
        } else if let [Some(Seal::BossKey), Some(Seal::BossKey)] = closure.seals {
            // What opens from either side with the same thing is as good as open once that is had.
            link.needs = self.token(Token::BossKey);
        } else if let [Some(Seal::Tool(tool)), Some(Seal::Tool(other))] = closure.seals
            && tool == other
        {
            link.needs = self.token(Token::Tool(tool));
        } else if closure.seals.iter().flatten().any(|&seal| seal.breaks() || seal == Seal::FarSide) {
            let opened = self.token(Token::Opened(door));
            (link.needs, link.gives) = match seal {
                Some(Seal::BossKey) => (self.token(Token::BossKey), opened),
                Some(Seal::Tool(tool)) => (self.token(Token::Tool(tool)), opened),
                Some(Seal::ThisSide) => (0, opened),
                _ => (opened, 0),
            };
            // Once it is open it needs nothing more.
            if link.gives != 0 && link.needs != 0 {
                self.links.push(Link { needs: opened, gives: 0, ..link });
            }
        }
        if is_shut != [true; 2] {
            self.links.push(link);
        }
    }

    pub(crate) fn finished(mut self) -> Self {
        self.links.sort_by_key(|link| link.from);
        let mut first = 0;
        for own in self.links.chunk_by(|a, b| a.from == b.from) {
            self.places[own[0].from].links = (first, first + own.len());
            first += own.len();
        }
        self
    }

    pub(crate) fn links_from(&self, place: usize) -> &[Link] {
        &self.links[self.places[place].links.0..self.places[place].links.1]
    }

    /// Whether a hero with these tokens has a key that it has not spent.
    pub(crate) fn has_key(&self, held: Tokens) -> bool {
        (held & self.keys).count_ones() > (held & self.locks).count_ones()
    }

    /// Whether passing a link would spend a key.
    pub(crate) fn is_locked(&self, link: &Link, held: Tokens) -> bool {
        link.gives & self.locks & !held != 0
    }

    /// Whether nothing but a lock could keep the hero from a link.
    pub(crate) fn admits(link: &Link, held: Tokens, night: bool) -> bool {
        link.needs & !held == 0 && !link.is_shut[usize::from(night)]
    }

    /// Floods with the tokens held, and through those of the locks that may be opened.
    pub(crate) fn reach(&self, from: ChartPosition, held: Tokens, may_open: Tokens) -> Reach {
        self.flood(from, |link, night| Self::admits(link, held, night) && !self.is_locked(link, held | may_open))
    }

    fn flood(&self, from: ChartPosition, is_open: impl Fn(&Link, bool) -> bool) -> Reach {
        let count = 2 * self.places.len();
        let mut reach = Reach { spots: Vec::with_capacity(count), came: vec![None; count] };
        let visit = |reach: &mut Reach, spot: ChartPosition, came| {
            if !reach.has(spot) {
                reach.came[spot.index()] = Some(came);
                reach.spots.push(spot);
            }
        };
        visit(&mut reach, from, (from, None));
        let mut next = 0;
        while let Some(&spot) = reach.spots.get(next) {
            let place = &self.places[spot.place];
            for (index, link) in (place.links.0 as u32..).zip(self.links_from(spot.place)) {
                if is_open(link, spot.night) {
                    visit(&mut reach, ChartPosition { place: link.to, ..spot }, (spot, Some(index)));
                }
            }
            if place.has_crystal {
                visit(&mut reach, ChartPosition { night: !spot.night, ..spot }, (spot, None));
            }
            next += 1;
        }
        reach
    }

    /// Floods, and takes all that can be had without a key but for what is withheld, until there is no more.
    pub(crate) fn gather(&self, from: ChartPosition, mut held: Tokens, withheld: Tokens) -> (Reach, Tokens) {
        loop {
            let before = held;
            let is_open = |link: &Link, night| {
                Self::admits(link, before, night) && !self.is_locked(link, before) && link.gives & withheld == 0
            };
            let reach = self.flood(from, is_open);
            for spot in &reach.spots {
                let open = self.links_from(spot.place).iter().filter(|link| is_open(link, spot.night));
                held |= open.fold(self.places[spot.place].gifts, |all, link| all | link.gives) & !withheld;
            }
            if held == before {
                return (reach, held);
            }
        }
    }
}
