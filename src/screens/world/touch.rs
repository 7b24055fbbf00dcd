//! The map's places as rows, since on the map itself they are too small for a finger.

use upbeat_campaign::{Place, Stop};

use super::captions;
use super::layout::Spot;
use super::walk::Walk;
use crate::store::{Journey, Profile};
use crate::theme::Ui;

/// Says whether the player has asked to go in, and whether for the menu. A place to walk to is put in `goal`.
pub fn rows(ui: &mut Ui, walk: &Walk, (journey, profile): (&Journey, &Profile), goal: &mut Option<Spot>) -> [bool; 2] {
    ui.begin(0, 0);
    let card = captions::Card::of(walk.world, walk.spot, journey, profile);
    let verb = match card.verb.split_at_checked(1) {
        Some((first, rest)) => first.to_uppercase() + rest,
        None => "Not open yet".to_owned(),
    };
    let enters = ui.row(&verb, &card.title).pressed;
    ui.hint(&card.detail);
    let wants_the_menu = ui.button("Menu");
    ui.hint("Collection, other worlds, difficulty, and the way out");
    let levels = Place::ALL.iter().map(|&place| Spot::Level(place));
    for spot in levels.chain([Spot::Shop]).filter(|&spot| walk.can_reach(spot, journey)) {
        let state = match spot {
            _ if spot == walk.spot => "you are here",
            Spot::Level(place) if journey.is_won(Stop::new(walk.world, place)) => "won",
            _ => "walk there",
        };
        if ui.row(&captions::Card::of(walk.world, spot, journey, profile).title, state).pressed {
            *goal = Some(spot);
        }
    }
    ui.end();
    [enters, wants_the_menu]
}
