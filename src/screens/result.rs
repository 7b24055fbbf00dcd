//! How the level went, and the way on to the next.

use bevy::prelude::*;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::rows::Sharing;
use super::{rows, show};
use crate::adaptation::Adaptation;
use crate::session::{Purpose, Session, request};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::{Align, Chart, Layer, Ui};

pub fn plugin(app: &mut App) {
    show(app, Screen::Result, menu);
}

fn menu(
    mut ui: Ui,
    session: Res<Session>,
    adaptation: Res<Adaptation>,
    mut profile: ResMut<Profile>,
    mut sharing: Sharing,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, mode) = (ui.centred(230), session.document.mode());
    let (cheer, loot, places) =
        if mode == Mode::Dungeon { ("Dungeon clear!", "Gold", "rooms") } else { ("Level clear!", "Coins", "columns") };
    ui.dim(0.94);
    ui.painter.heading(cheer, top + 4, GOLD);
    let notes = match session.notes {
        (_, 0) => String::new(),
        (taken, all) => format!("  ·  Notes {taken}/{all}"),
    };
    ui.line(
        &format!(
            "{}  ·  {}  ·  {loot} {}{notes}  ·  Deaths {}",
            session.name(),
            rows::clock(session.ticks),
            session.loot,
            session.deaths.len()
        ),
        top + 26,
        WHITE,
    );
    let eased = adaptation.changed.iter().filter(|&&changed| changed).count();
    let caption = if eased > 0 {
        format!("Challenge. Dotted: before {eased} {places} were eased")
    } else {
        "Challenge, from start to goal".to_owned()
    };
    draw_chart(&mut ui, &session, &caption, top + 40);
    ui.begin(top + 120, 220);
    let mut chosen = None;
    if let Some(next) = session.next(&profile) {
        match session.purpose {
            Purpose::Journey(_) if ui.button("Onward") => screen.set(Screen::Journey),
            Purpose::Journey(_) => {}
            _ => chosen = ui.button("Next level").then_some(next),
        }
        rows::difficulty(&mut ui, &mut profile, &[mode]);
    }
    if let Some(source) = ui.button("Play again").then(|| session.source.clone()).or(chosen) {
        let purpose = session.purpose;
        commands.queue(move |world: &mut World| request(world, source, purpose));
    }
    sharing.rows(&mut ui, &session);
    if ui.button("Quit to title") | ui.end() {
        screen.set(Screen::Title);
    }
}

fn draw_chart(ui: &mut Ui, session: &Session, caption: &str, top: i32) {
    let painter = &mut *ui.painter;
    let left = painter.size.x / 2 - 160;
    painter.on(Layer::Panel).panel(left, top, 320, 74);
    painter.on(Layer::Menu).text(caption, left + 8, top + 5, Align::Left, MIST);
    let chart = Chart::new(IRect::new(left + 8, top + 19, left + 312, top + 58), &session.first_pacing);
    if session.document.eased_to.is_some() {
        chart.curve(painter, &session.first_pacing, CLOUD, None);
    }
    chart.curve(painter, &session.pacing, MINT, Some(TEAL));
    let mut skulls: Vec<_> = session.deaths.iter().map(|&along| chart.x(along)).collect();
    skulls.sort_unstable();
    for heap in skulls.chunk_by(|a, b| b - a < 6) {
        for (height, &x) in (0..).zip(heap).take(8) {
            painter.picture("icon.skull", 0, IVec2::new(x - 4, chart.area.max.y + 3 - 6 * height));
        }
    }
}
