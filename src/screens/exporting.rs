//! Writes a slot file or a backup. A browser downloads it, and a desktop puts it in the folder of journeys.

use bevy::prelude::*;
use upbeat_files::file::to_ron;

use crate::notices::Notices;
use crate::page::Page;
use crate::progress::Calendar;
use crate::states::Frame;
use crate::store::{Profile, SaveReceipt, Settings, SlotFile, Store};

/// A file that has been asked for. It carries stored levels, and so waits until those can be read.
#[derive(Resource, Clone)]
pub enum Export {
    Slot(Box<SlotFile>),
    Backup,
}

pub fn plugin(app: &mut App) {
    let is_due = resource_exists::<Export>.and_then(|store: Res<Store>| store.has_levels_at_hand());
    app.add_systems(Update, write.in_set(Frame::Work).run_if(is_due));
}

fn write(
    (export, store, page): (Res<Export>, Res<Store>, Option<Res<Page>>),
    (profile, settings, calendar): (Res<Profile>, Res<Settings>, Res<Calendar>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    commands.remove_resource::<Export>();
    let (export, page) = (export.clone(), page.as_deref().cloned());
    let (profile, settings, today) = (profile.clone(), settings.clone(), calendar.today());
    let downloaded = |words| SaveReceipt { paths: Vec::new(), words };
    store.save_and_tell(&mut notices, move |store| match (export, page) {
        (Export::Slot(file), Some(page)) => {
            Ok(downloaded(page.download(&file.name(), &to_ron(&store.with_its_levels(*file)))))
        }
        (Export::Slot(file), None) => store
            .save_slot_file(&store.with_its_levels(*file))
            .map(SaveReceipt::saved_as)
            .map_err(|error| error.to_string()),
        (Export::Backup, Some(page)) => {
            let backup = store.backup(today, profile, settings);
            Ok(downloaded(page.download(&backup.name(), &backup.written()?)))
        }
        (Export::Backup, None) => store.save_backup(&store.backup(today, profile, settings)).map(SaveReceipt::saved_as),
    });
}
