//! Waits for a level, which is seldom long enough to be seen.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::{runs, show};
use crate::generation::{LevelMaker, Ready, Source};
use crate::notices::Notices;
use crate::session::{self, Purpose, Wanted};
use crate::states::Screen;
use crate::terminal::complain;
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Loading), (session::end, |mut notices: ResMut<Notices>| notices.about_file([])));
    show(app, Screen::Loading, wait);
}

fn wait(
    mut ui: Ui,
    wanted: Res<Wanted>,
    mut maker: ResMut<LevelMaker>,
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (source, purpose) = (wanted.source.clone(), wanted.purpose);
    let (top, left) = (ui.centred_with_menu(70, 40), ui.painter.size.x / 2 - 60);
    let done = (120.0 * maker.prepare(&source).map_or(0.0, |job| job.share_done())) as i32;
    ui.dim(1.0);
    ui.line(if matches!(source, Source::Order(_)) { "Evolving a level" } else { "Checking the level" }, top, CLOUD);
    ui.painter.rect(left, top + 34, 120, 3, DUSK);
    ui.painter.rect(left, top + 34, done, 3, MINT);
    let stride = (ui.time.elapsed_secs() * 10.0) as u32;
    ui.painter.sprite("hero.small.run", stride, IVec2::new(left + done, top + 34).as_vec2());
    ui.begin(top + 48, 80);
    if ui.button("Cancel") | ui.end() {
        maker.cancel();
        return screen.set(wanted.way_back);
    }
    match maker.take(&source) {
        None => {}
        Some(Ok(Ready::Opened { proven: None, notes, .. })) if purpose == Purpose::Autoplay => {
            complain(format!("there is no proof to play. {}", notes.first().map_or("", String::as_str)));
            commands.write_message(AppExit::from_code(1));
        }
        Some(Ok(ready @ Ready::Run { .. })) if purpose == Purpose::Free => {
            commands.queue(|world: &mut World| runs::receive(world, ready, source));
        }
        Some(Ok(ready)) => {
            commands.queue(move |world: &mut World| session::begin(world, ready, source, purpose));
            screen.set(Screen::Playing);
        }
        Some(Err(error)) => {
            if purpose == Purpose::Autoplay {
                commands.write_message(AppExit::from_code(2));
            }
            notices.bad_file(error);
            screen.set(wanted.way_back);
        }
    }
}
