//! The pedlar's stall, where a journey's coins buy things that last.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::{awards, show};
use crate::states::Screen;
use crate::store::{Good, Profile, Refusal};
use crate::theme::{Layer, Ui};

/// Pixels from the top to the foot of the stall, and between goods on the counter.
const STALL_FOOT: i32 = 92;
const PITCH: i32 = 22;
/// Seconds for which the pedlar waves after a sale.
const WAVE: f32 = 1.2;

/// What the pedlar last said, and until when he waves.
#[derive(Resource)]
struct PedlarSpeech(String, f32);

pub fn plugin(app: &mut App) {
    let greet =
        |mut commands: Commands| commands.insert_resource(PedlarSpeech("All of it lasts, little one.".into(), 0.0));
    app.add_systems(OnEnter(Screen::Shop), greet);
    show(app, Screen::Shop, menu);
}

fn menu(
    mut ui: Ui,
    mut patter: ResMut<PedlarSpeech>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let Some(journey) = &mut profile.journey else { return screen.set(Screen::Title) };
    let (top, middle, now) =
        (ui.centred_with_menu(228, STALL_FOOT + 17), ui.painter.size.x / 2, ui.time.elapsed_secs());
    ui.dim(0.985);
    let stall = IVec2::new(middle - 110, top + STALL_FOOT).as_vec2();
    ui.painter.sprite("shop.stall", 0, stall);
    ui.painter.sprite("shopkeeper", (now < patter.1).into(), stall).mirror(true);
    awards::count(&mut ui.painter, "icon.coin", 0, &journey.coins.to_string(), IVec2::new(middle + 150, top + 8));
    ui.line(&format!("\"{}\"", patter.0), top + STALL_FOOT + 4, LEMON);
    ui.painter.on(Layer::Panel).panel(middle - 6, top + 50, 156, 32);
    ui.begin(top + STALL_FOOT + 17, 260);
    for (place, good) in (0..).zip(Good::ALL) {
        let (label, refusal) = (good.label(), journey.refusal(good));
        let (row, is_owned) = (ui.row(label.name, &price_tag(good, refusal)), refusal == Some(Refusal::Owned));
        ui.hint(label.effect);
        let corner = IVec2::new(middle + 9 + PITCH * place, top + 58);
        ui.painter.picture(label.sprite, 0, corner).opacity(if is_owned { 0.3 } else { 1.0 });
        if row.focused {
            ui.painter.frame(corner.x - 3, corner.y - 3, PITCH, PITCH, GOLD);
        }
        if row.pressed {
            let sale = journey.buy(good);
            ui.focus.cue = Some(if sale.is_ok() { "shop.buy" } else { "shop.refuse" });
            *patter = PedlarSpeech(answer(good, sale), if sale.is_ok() { now + WAVE } else { 0.0 });
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Journey);
    }
}

fn price_tag(good: Good, refusal: Option<Refusal>) -> String {
    let price = good.label().price;
    match refusal {
        None => format!("{price} coins"),
        Some(Refusal::Owned) => "yours ✓".to_owned(),
        Some(Refusal::Needs(first)) => format!("{price}, after the {}", first.label().name.to_lowercase()),
        Some(Refusal::ShortBy(coins)) => format!("{price}, so {coins} to go"),
    }
}

fn answer(good: Good, sale: Result<(), Refusal>) -> String {
    match sale {
        Ok(()) if good == Good::Locket => "Sold! Pick its charm in your collection.".to_owned(),
        Ok(()) => "Sold! May it serve you well.".to_owned(),
        Err(Refusal::Owned) => "You have that one already.".to_owned(),
        Err(Refusal::Needs(first)) => {
            format!("That goes with the {}. Buy that first.", first.label().name.to_lowercase())
        }
        Err(Refusal::ShortBy(1)) => "Come back with one more coin.".to_owned(),
        Err(Refusal::ShortBy(coins)) => format!("Come back with {coins} more coins."),
    }
}
