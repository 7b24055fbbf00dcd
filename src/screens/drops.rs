//! A file that is dropped on the window, or picked in a browser.

use bevy::prelude::*;

use super::{bring_in, is_carried};
use crate::editor;
use crate::generation::Source;
use crate::notices::Notices;
use crate::session::{self, Purpose, Session};
use crate::states::{Frame, Screen};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, take.in_set(Frame::Work));
}

/// The editor opens a file. Elsewhere it is played, or put in a slot, unless that would end a level in play.
fn take(
    mut drops: MessageReader<FileDragAndDrop>,
    (screen, session): (Res<State<Screen>>, Option<Res<Session>>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let is_in_a_level = session.is_some_and(|session| session.purpose != Purpose::Backdrop);
    for drop in drops.read() {
        let FileDragAndDrop::DroppedFile { path_buf, .. } = drop else { continue };
        let path = path_buf.clone();
        match screen.get() {
            Screen::Editor => commands.queue(|world: &mut World| editor::open(world, Some(path))),
            _ if is_in_a_level => notices.replace("Leave this level first, and then open the file."),
            screen if *screen == Screen::Carry || is_carried(&path) => {
                commands.queue(move |world: &mut World| bring_in(world, &path));
            }
            _ => commands.queue(|world: &mut World| session::request(world, Source::File(path), Purpose::Free)),
        }
    }
}
