//! The words round the map: the world and the purse above it, and below it the place where the hero stands.

use bevy::prelude::*;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::layout::Spot;
use super::walk::Walk;
use crate::screens::{awards, rows};
use crate::session::clock;
use crate::store::{Journey, Profile};
use crate::theme::{Align, Layer, Painter};

/// The heights of the bar above the map and of the card below it, and the most that either is wide.
pub const BAR: i32 = 15;
pub const CARD: i32 = 41;
const WIDTH: i32 = 384;
const LINE: i32 = 12;

/// The names of the keys that enter a place, and that open the menu.
pub struct Keys {
    pub enter: String,
    pub menu: String,
}

/// The left and right edges of the words.
fn edges(painter: &Painter) -> (i32, i32) {
    ((painter.size.x - WIDTH) / 2, (painter.size.x + WIDTH) / 2)
}

pub fn paint_bar(painter: &mut Painter, walk: &Walk, journey: &Journey) {
    let ((left, right), width) = (edges(painter), painter.size.x);
    painter.on(Layer::Hud).rect(0, 0, width, BAR, INK);
    let number = painter.text(&format!("World {}", u64::from(walk.world) + 1), left, 4, Align::Left, GOLD);
    painter.text(walk.layout().name, left + number + 8, 4, Align::Left, WHITE);
    let coins = awards::count(painter, "icon.coin", 0, &journey.coins.to_string(), IVec2::new(right, 4));
    let notes = format!("{} of {} for the bonus", journey.notes_in(walk.world), Campaign::notes_for_bonus(walk.world));
    let is_enough = journey.notes_lacking(Stop::new(walk.world, Place::Bonus)) == 0;
    let notes = if is_enough { journey.notes_in(walk.world).to_string() } else { notes };
    awards::count(painter, "icon.note", 1, &notes, IVec2::new(coins - 10, 4));
}

/// The parts of the card that a click enters the place with, and opens the menu with.
pub fn buttons(painter: &Painter) -> [IRect; 2] {
    let (top, middle) = (painter.size.y - LINE - 3, painter.size.x / 2);
    [IRect::new(0, top, middle, painter.size.y), IRect::new(middle + 1, top, painter.size.x, painter.size.y)]
}

/// What there is to say of a place, and what going in would do.
pub struct Card {
    pub title: String,
    pub detail: String,
    pub verb: &'static str,
}

impl Card {
    pub fn of(world: u32, spot: Spot, journey: &Journey, profile: &Profile) -> Self {
        let (title, detail, verb) = match spot {
            Spot::Level(place) => {
                let stop = Stop::new(world, place);
                (title(stop), detail(stop, journey, profile), verb(stop, journey))
            }
            Spot::Shop => ("The pedlar".to_owned(), "Spend your coins on things that last".to_owned(), "look in"),
            Spot::WayIn | Spot::WayOut => (String::new(), String::new(), ""),
        };
        Self { title, detail, verb }
    }
}

/// A touch screen has rows in place of keys.
pub fn paint_card(painter: &mut Painter, walk: &Walk, (journey, profile): (&Journey, &Profile), keys: Option<&Keys>) {
    let ((left, right), size) = (edges(painter), painter.size);
    let top = size.y - CARD;
    painter.on(Layer::Hud).rect(0, top, size.x, CARD, INK);
    painter.rect(0, top, size.x, 1, DUSK);
    let Card { title, detail, verb } = Card::of(walk.world, walk.spot, journey, profile);
    let mut words_end = right;
    if let Some((stop, best)) = walk.stop().and_then(|stop| Some((stop, journey.best(stop)?))) {
        words_end = awards::summary(painter, &best, stop.place.mode(), IVec2::new(right, top + 3)) - 6;
    }
    painter.text(&font::shorten(&title, words_end - left), left, top + 5, Align::Left, GOLD);
    painter.text(&font::shorten(&detail, WIDTH), left, top + 5 + LINE, Align::Left, CLOUD);
    let Some(keys) = keys else { return };
    let enter = if verb.is_empty() { String::new() } else { format!("{} to {verb}   ·   ", keys.enter) };
    painter.text(&format!("{enter}← ↑ ↓ → to walk"), left, top + 5 + 2 * LINE, Align::Left, MIST);
    painter.text(&format!("{} for the menu", keys.menu), right, top + 5 + 2 * LINE, Align::Right, MIST);
}

fn title(stop: Stop) -> String {
    let kind = match stop.place {
        Place::First => "Setting out",
        Place::Second => "The crossroads",
        Place::LowRoad => "The low road, the gentler way",
        Place::HighRoad => "The high road, the bolder way",
        Place::Dungeon => "The dungeon",
        Place::Approach => "The last mile",
        Place::Fortress if stop.world == Campaign::WORLDS - 1 => "The Hush's keep",
        Place::Fortress => "The fortress",
        Place::Bonus => "The encore",
    };
    format!("{stop}  {kind}")
}

fn detail(stop: Stop, journey: &Journey, profile: &Profile) -> String {
    let chosen = journey.m_for(stop, profile.m(stop.place.mode()));
    let difficulty = rows::in_words(journey.campaign().order(stop, chosen).m());
    let is_choosing =
        |place: &Place| place.follows() == [Place::Second] && !journey.is_won(Stop::new(stop.world, *place));
    match (journey.best(stop), journey.underway.get(&stop), journey.notes_lacking(stop)) {
        (.., 1) => "Find one more note in this world to open it".to_owned(),
        (.., lacking @ 2..) => format!("Find {lacking} more notes in this world to open it"),
        (_, Some((_, underway)), _) => format!("Half done, with {} on the clock", clock::rough(underway.ticks)),
        (Some(_), ..) if stop.place == Place::Second && Place::ALL.iter().filter(|it| is_choosing(it)).count() == 2 => {
            "The road forks here. Walk up the high road, or down the low".to_owned()
        }
        (Some(best), ..) => format!("{}   ·   {difficulty}", awards::times(&best)),
        _ if journey.is_won(stop) => format!("Won   ·   {difficulty}"),
        _ => match Campaign::news(stop) {
            Some(news) => format!("New: {news}   ·   {difficulty}"),
            None => difficulty,
        },
    }
}

fn verb(stop: Stop, journey: &Journey) -> &'static str {
    match () {
        () if !journey.is_open(stop) => "",
        () if journey.underway.contains_key(&stop) => "go on",
        () if journey.is_won(stop) => "play again",
        () => "play",
    }
}
