//! Making a backup and bringing one in; and the offer of one, where a browser may clear what is stored.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::exporting::Export;
use super::summaries::SET_ASIDE;
use super::{rows, show};
use crate::background::Job;
use crate::notices::Notices;
use crate::page::Page;
use crate::states::{Frame, Screen};
use crate::store::{Backup, Journey, Profile, SaveReceipt, Settings, Store, SyncedFile};
use crate::theme::Ui;

const WHY: &str = "This browser has not promised to keep Upbeat's storage, and may clear it when space is short or \
    after some days away. A backup is one file with every journey, result and kept level. To bring it in, open it under \
    Save slots.";
const MOST_LINES: usize = 5;

#[derive(Resource)]
struct Restoring(Job<Restored>);

/// A backup whose files have been stored, and where they are.
struct Restored {
    backup: Backup,
    paths: Vec<PathBuf>,
    new_levels: usize,
}

#[derive(Resource, Default)]
struct PendingReceipt(Option<SaveReceipt>);

pub fn plugin(app: &mut App) {
    show(app, Screen::Backup, offer);
    app.init_resource::<PendingReceipt>().add_systems(Update, (take_in, tell).chain().in_set(Frame::Work));
}

/// Whether a world has been won since the last offer, in a browser that may forget it.
pub fn is_due(journey: &Journey, page: Option<&Page>) -> bool {
    journey.furthest_world() > journey.backup_offered_at && page.is_some_and(|page| !page.is_storage_persistent())
}

fn offer(mut ui: Ui, mut profile: ResMut<Profile>, mut screen: ResMut<NextState<Screen>>, mut commands: Commands) {
    let top = ui.centred(130);
    ui.dim(1.0);
    ui.heading("Keep your journey safe", top, WHITE);
    let below = ui.paragraph(WHY, top + 24, MOST_LINES, CLOUD);
    ui.begin(below + 6, rows::WIDTH);
    let accepts = ui.button("Download a backup");
    if accepts {
        commands.insert_resource(Export::Backup);
    }
    if ui.button("Not now") | ui.end() || accepts {
        if let Some(journey) = &mut profile.journey {
            journey.backup_offered_at = journey.furthest_world();
        }
        screen.set(Screen::Journey);
    }
}

/// It replaces nothing, so there is nothing to ask.
pub fn restore(world: &mut World, path: &Path) {
    let (store, path) = (world.resource::<Store>().clone(), path.to_owned());
    world.insert_resource(Restoring(Job::start(move |_| {
        let backup = store.open_backup(&path).map_err(|error| format!("This backup cannot be read. {error}"))?;
        let levels_before = store.kept_levels().len();
        let paths = store.restore_files(&backup).map_err(|error| error.to_string())?;
        Ok(Restored { backup, paths, new_levels: store.kept_levels().len().saturating_sub(levels_before) })
    })));
}

fn take_in(
    mut restoring: If<ResMut<Restoring>>,
    (mut profile, mut settings): (ResMut<Profile>, ResMut<Settings>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let Restoring(job) = &mut **restoring;
    let Some(restored) = job.take() else { return };
    commands.remove_resource::<Restoring>();
    let Restored { backup, paths, new_levels } = match restored {
        Ok(restored) => restored,
        Err(fault) => return notices.bad_file(fault),
    };
    let journeys = profile.take_in(&backup.profile);
    *settings = backup.settings_under(&settings);
    let whereabouts = |&id| match profile.slot_of(id) {
        Some(slot) => format!("a journey in slot {slot}"),
        None => format!("a journey under \"{}\"", SET_ASIDE),
    };
    let levels = (new_levels > 0).then(|| rows::counted(new_levels, "kept level"));
    let news = match Vec::from_iter(journeys.iter().map(whereabouts).chain(levels)) {
        added if added.is_empty() => "Its journeys and levels were here already".to_owned(),
        added => format!("It added {}", added.join(", and ")),
    };
    let words = format!("The backup of {} is in. {news}. Nothing was replaced.", backup.made_on);
    commands.insert_resource(PendingReceipt(Some(SaveReceipt { paths, words })));
}

/// The backup is in only once the profile that it has added to is saved too.
fn tell(
    mut untold: ResMut<PendingReceipt>,
    (profile, file): (Res<Profile>, Res<SyncedFile<Profile>>),
    (store, mut notices): (Res<Store>, ResMut<Notices>),
) {
    let Some(mut receipt) = untold.0.take_if(|_| file.is_at_rest(&profile) || !file.is_saving()) else { return };
    if file.is_saving() {
        receipt.paths.push(file.path().to_owned());
        store.save_and_tell(&mut notices, move |_| Ok(receipt));
    } else {
        notices.replace(format!("The backup is open. {}.", rows::NOT_SAVING));
    }
}
