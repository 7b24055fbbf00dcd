//! Sharing or keeping the level and the run, from a pause or from the result; and the shape of its challenge.

use bevy::prelude::*;
use upbeat_levels::Format;
use upbeat_pixels::palette::*;

use super::rows::Copying;
use super::{rows, runs, show};
use crate::editor::{self, Editor};
use crate::ghosts::Recorder;
use crate::progress::Tally;
use crate::session::{Session, clock};
use crate::states::Screen;
use crate::store::{SaveReceipt, Store, stem_for};
use crate::theme::{Align, Chart, Layer, Ui};

pub fn plugin(app: &mut App) {
    show(app, Screen::Share, menu);
}

fn menu(
    mut ui: Ui,
    (session, tally, recorder): (Res<Session>, Option<Res<Tally>>, Res<Recorder>),
    (store, editor): (Res<Store>, Option<Res<Editor>>),
    mut copying: Copying,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, document) = (ui.centred_with_menu(216, 120), &session.document);
    ui.dim(0.94);
    ui.heading("Share and keep", top, WHITE);
    let seed = document.order().map_or(String::new(), |order| format!("  ·  Seed {}", order.seed()));
    ui.line(&format!("{}{seed}", document.name().unwrap_or_default()), top + 23, CLOUD);
    draw_chart(&mut ui, &session, top + 38);
    ui.begin(top + 120, rows::WIDTH);
    offer_to_copy(&mut ui, &session, &mut copying);
    if ui.button("Keep this level") {
        let document = document.clone();
        store.save_and_tell(&mut copying.notices, move |store| {
            let name = store.keep(&document).map_err(|error| error.to_string())?;
            Ok(SaveReceipt::of(store.levels_folder().join(format!("{name}.ron")), format!("Kept as \"{name}\".")))
        });
    }
    ui.hint("Puts it on your shelf, under Levels and codes");
    if let Some(page) = copying.page.as_ref().filter(|_| ui.button("Download this level")) {
        let name = format!("{}.ron", stem_for(&document.name().unwrap_or_default()));
        let word = document.written(Format::Ron).map(|(text, _)| page.download(&name, &text));
        copying.notices.replace(word.unwrap_or_else(|fault| fault));
    }
    if tally.is_some() {
        save_run(&mut ui, &recorder, &store, &mut copying);
    }
    if editor.is_some() {
        rows::editor(&mut ui, "Edit this level", &mut commands, editor::open_session);
    }
    if ui.button("Back") | ui.end() {
        screen.set(if tally.is_some() { Screen::Result } else { Screen::Paused });
    }
}

/// A link; and on a desktop a code too, if the level has one. An eased level's code gives the original, so it comes second.
fn offer_to_copy(ui: &mut Ui, session: &Session, copying: &mut Copying) {
    let code = session.document.code().filter(|_| copying.page.is_none());
    let is_eased = session.document.eased_to.is_some();
    let code_row = |ui: &mut Ui, copying: &mut Copying, hint| {
        let Some(code) = &code else { return };
        if ui.row("Copy code", code).pressed {
            copying.copy(code);
        }
        ui.hint(hint);
    };
    if !is_eased {
        code_row(ui, copying, "With this code anyone can play the level");
    }
    if ui.button("Copy link") {
        copying.copy_link(&session.document);
    }
    ui.hint("With this link anyone can play the level, as it is now");
    if is_eased {
        code_row(ui, copying, "This code gives the level as it was before it was eased");
    }
}

fn save_run(ui: &mut Ui, recorder: &Recorder, store: &Store, copying: &mut Copying) {
    let time = recorder.latest.as_ref().map(|ghost| clock::exact(ghost.ticks()));
    let is_chosen = ui.row("Save this run", time.as_deref().unwrap_or("no ghost")).pressed;
    let Some(ghost) = recorder.latest.clone() else {
        return ui.hint("A ghost needs one sitting, in a level that was not eased");
    };
    ui.hint("A small file, for a friend to watch or race");
    if is_chosen {
        let page = copying.page.as_deref().cloned();
        store.save_and_tell(&mut copying.notices, move |store| {
            let path = store.save_run(&runs::file_name(&ghost), &ghost).map_err(|error| error.to_string())?;
            let Some(page) = page else { return Ok(SaveReceipt::saved_as(path)) };
            let words = page.download(&path.file_name().unwrap_or_default().to_string_lossy(), &ghost.written());
            Ok(SaveReceipt { paths: Vec::new(), words })
        });
    }
}

fn draw_chart(ui: &mut Ui, session: &Session, top: i32) {
    let (painter, is_eased) = (&mut *ui.painter, session.document != *session.original.document());
    let left = painter.size.x / 2 - 160;
    let caption =
        if is_eased { "How hard it gets. Dotted: before it was eased" } else { "How hard it gets, from start to goal" };
    painter.on(Layer::Panel).panel(left, top, 320, 74);
    painter.on(Layer::Menu).text(caption, left + 8, top + 5, Align::Left, MIST);
    let chart = Chart::new(IRect::new(left + 8, top + 19, left + 312, top + 58), &session.first_pacing);
    if is_eased {
        chart.curve(painter, &session.first_pacing, CLOUD, None);
    }
    chart.curve(painter, &session.pacing, MINT, Some(TEAL));
    let mut skulls: Vec<_> = session.run.deaths.iter().map(|&along| chart.x(along)).collect();
    skulls.sort_unstable();
    for heap in skulls.chunk_by(|a, b| b - a < 6) {
        for (height, &x) in (0..).zip(heap).take(8) {
            painter.picture("icon.skull", 0, IVec2::new(x - 4, chart.area.max.y + 3 - 6 * height));
        }
    }
}
