//! The credits, a card at a time, under the town at its feast.

use upbeat_pixels::palette::*;

use super::script::SCENES;
use crate::session::clock;
use crate::store::Journey;
use crate::theme::Ui;

/// Seconds that a card is shown for, and that it takes to fade in.
const CARD_SECONDS: f32 = 6.0;
const FADE: f32 = 0.6;

/// Each card's heading and its lines.
fn cards(journey: &Journey) -> Vec<(&'static str, Vec<String>)> {
    let fixed = |heading, lines: &[&str]| (heading, lines.iter().map(|&line| line.to_owned()).collect());
    let (notes, medals) = (journey.all_notes(), journey.medals());
    vec![
        fixed("Upbeat", &["Code, art, music and story", "by the Upbeat project"]),
        fixed("With", &["Pip  ·  the Hush  ·  the pedlar", "Plod, Tambo and Burr", "the Drummer and the Piper"]),
        (
            "Levels",
            vec![format!("Evolved for you alone, from seed {}", journey.seed), "Every one proven winnable".into()],
        ),
        fixed(
            "After the research of",
            &[
                "Nathan Sorenson, Philippe Pasquier and Steve DiPaola",
                "Daniel Karavolos, Antonios Liapis, Georgios N. Yannakakis",
                "Julian Togelius and Bradley McFadden",
            ],
        ),
        fixed("Built on", &["Rust, Bevy and Rapier,", "with thanks to all who make them"]),
        (
            "And you",
            vec![
                format!("Time {}  ·  Deaths {}", clock::rough(journey.ticks), journey.deaths),
                format!("Notes {notes}  ·  Medals {medals}  ·  Charms {}", journey.charms.len()),
            ],
        ),
        fixed("The end", &["Thank you for playing.", "Past the mountain the road goes on, and it never ends."]),
    ]
}

/// Shows the card that is due; a press goes to the next. Says whether the player has gone on from the last.
pub fn roll(ui: &mut Ui, journey: &Journey, seconds: &mut f32, (key, is_pressed): (&str, bool)) -> bool {
    let (cards, top, now) = (cards(journey), ui.centred(190), ui.time.elapsed_secs());
    let number = ((*seconds / CARD_SECONDS) as usize).min(cards.len() - 1);
    let (is_last, shown) = (number + 1 == cards.len(), ((*seconds - number as f32 * CARD_SECONDS) / FADE).min(1.0));
    if let Some(feast) = SCENES.last().and_then(|ending| ending.last()) {
        super::paint_town(&mut ui.painter, feast, top, now);
    }
    ui.heading(cards[number].0, top + 108, faded(GOLD, shown));
    for (row, line) in (0..).zip(&cards[number].1) {
        ui.line(line, top + 134 + 13 * row, faded(WHITE, shown));
    }
    if is_last {
        super::remind(ui, &format!("{key} to walk on"), MIST);
    }
    if is_pressed {
        *seconds = (number + 1) as f32 * CARD_SECONDS;
    }
    is_pressed && is_last
}
