//! All that a journey has brought home: the band, the tools and the charms.

use bevy::prelude::*;
use upbeat_dungeon::{Charm, Tool};
use upbeat_pixels::palette::*;

use super::story::INSTRUMENTS;
use super::{rows, show};
use crate::states::Screen;
use crate::store::{Good, Journey, Profile};
use crate::theme::{Layer, Ui};

/// The side of a place on a shelf, and pixels from one shelf to the next.
const PLACE: i32 = 28;
const SHELF: i32 = 32;

struct CollectionItem {
    name: String,
    words: String,
    sprite: &'static str,
    frame: u32,
    is_found: bool,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Collection, menu);
}

fn menu(
    mut ui: Ui,
    mut looked_at: Local<[usize; 3]>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let Some(journey) = &mut profile.journey else { return screen.set(Screen::Title) };
    let top = ui.centred_with_menu(216, 136);
    ui.dim(0.985);
    ui.heading("Collection", top, WHITE);
    ui.begin(top + 136, rows::WIDTH);
    let shelves = [("Band", band(journey)), ("Tools", tools(journey)), ("Charms", charms(journey))];
    for (shelf, (label, exhibits)) in shelves.iter().enumerate() {
        let (found, chosen) = (exhibits.iter().filter(|it| it.is_found).count(), &exhibits[looked_at[shelf]]);
        let label = format!("{label} {found}/{}", exhibits.len());
        let row = ui.choice(&label, if chosen.is_found { &chosen.name } else { "?" });
        paint_shelf(&mut ui, exhibits, row.focused.then_some(looked_at[shelf]), top + 24 + SHELF * shelf as i32);
        if row.focused {
            ui.line(if chosen.is_found { &chosen.words } else { "Not found yet" }, top + 122, LEMON);
        }
        if label.starts_with("Charms") && chosen.is_found {
            wear(&mut ui, journey, Charm::ALL[looked_at[shelf]], row.pressed);
        }
        looked_at[shelf] = (looked_at[shelf] as i32 + row.step).rem_euclid(exhibits.len() as i32) as usize;
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Camp);
    }
}

/// With the locket, choosing a charm puts it on, or takes it off.
fn wear(ui: &mut Ui, journey: &mut Journey, charm: Charm, is_chosen: bool) {
    let (has_locket, is_worn) = (journey.goods.contains(&Good::Locket), journey.worn == Some(charm));
    ui.hint(match (has_locket, is_worn) {
        (false, _) => "With the pedlar's locket you could wear it in every dungeon",
        (true, false) => "Choose it to wear it in your locket",
        (true, true) => "It is in your locket. Choose it to take it out",
    });
    if is_chosen && has_locket {
        journey.worn = (!is_worn).then_some(charm);
    }
}

fn paint_shelf(ui: &mut Ui, exhibits: &[CollectionItem], chosen: Option<usize>, top: i32) {
    let left = (ui.painter.size.x - (PLACE + 2) * exhibits.len() as i32) / 2;
    for (index, exhibit) in exhibits.iter().enumerate() {
        let (painter, x) = (ui.painter.on(Layer::Menu), left + (PLACE + 2) * index as i32);
        painter.rect(x, top, PLACE, PLACE, DUSK);
        painter.frame(x, top, PLACE, PLACE, if chosen == Some(index) { GOLD } else { NIGHT });
        let corner = IVec2::new(x, top) + (PLACE - painter.measure(exhibit.sprite)) / 2;
        let picture = painter.picture(exhibit.sprite, exhibit.frame, corner);
        if !exhibit.is_found {
            picture.tint(INK);
        }
    }
}

fn band(journey: &Journey) -> Vec<CollectionItem> {
    let exhibit = |(world, name): (u32, &str)| CollectionItem {
        name: name.to_owned(),
        words: format!("Won back from the fortress of world {}", world + 1),
        sprite: "story.instrument",
        frame: world,
        is_found: world < journey.furthest_world(),
    };
    (0..).zip(INSTRUMENTS).map(exhibit).collect()
}

fn tools(journey: &Journey) -> Vec<CollectionItem> {
    let exhibit = |&tool: &Tool| {
        let (name, words) = match tool {
            Tool::Bombs => ("Bombs", "They break cracked stone, and wound through armour"),
            Tool::Boomerang => ("Boomerang", "It flies over pits, dazes monsters and turns vanes"),
            _ => ("Grapple", "It pulls you over chasms, to an iron ring"),
        };
        let is_found = journey.tools.contains(&tool);
        CollectionItem { name: name.to_owned(), words: words.to_owned(), sprite: tool.sprite(), frame: 0, is_found }
    };
    Tool::ALL.iter().map(exhibit).collect()
}

fn charms(journey: &Journey) -> Vec<CollectionItem> {
    let exhibit = |&charm: &Charm| {
        let name = charm.words().split(':').next().unwrap_or_default();
        CollectionItem {
            name: format!("{name}{}", if journey.worn == Some(charm) { " ✓" } else { "" }),
            words: charm.words().to_owned(),
            sprite: charm.sprite(),
            frame: 0,
            is_found: journey.charms.contains(&charm),
        }
    };
    Charm::ALL.iter().map(exhibit).collect()
}
