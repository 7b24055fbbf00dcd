//! The keyboard and every gamepad, joined into one player. The input manager reads one pad for each map, so each
//! pad has a map of its own.

use bevy::platform::collections::HashSet;
use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use crate::bindings::Action;
use crate::store::Settings;

/// Marks the entity that has the keyboard's map.
#[derive(Component)]
pub struct Keyboard;

/// An action that is down, and the keyboard or pad that holds it.
pub type Hold = (Entity, Action);

/// What each source holds.
#[derive(Default)]
pub struct Holds {
    down: HashSet<Hold>,
    /// Directions that another source has since pushed against. They count for nothing until they are let go, so a pad
    /// that lies on its stick cannot fight the one in hand.
    overruled: HashSet<Hold>,
}

impl Holds {
    /// Takes in what is down now. Returns what has just gone down.
    pub fn follow(&mut self, down: HashSet<Hold>) -> Vec<Hold> {
        let fresh: Vec<_> = down.difference(&self.down).copied().collect();
        self.overruled.retain(|hold| down.contains(hold));
        for &(source, action) in &fresh {
            let is_against = |held: &&Hold| held.0 != source && held.1.opposite() == Some(action);
            self.overruled.extend(self.down.intersection(&down).filter(is_against));
        }
        self.down = down;
        fresh
    }

    pub fn has(&self, action: Action) -> bool {
        self.down.difference(&self.overruled).any(|hold| hold.1 == action)
    }
}

/// Keeps every source's map as the settings say, a pad's from the frame in which it is plugged in.
pub fn bind(
    settings: Res<Settings>,
    mut keyboard: Single<&mut InputMap<Action>, With<Keyboard>>,
    pads: Query<(Entity, Ref<Gamepad>)>,
    mut commands: Commands,
) {
    if settings.is_changed() {
        **keyboard = settings.bindings.keyboard_map();
    }
    for (entity, pad) in &pads {
        if pad.is_added() || settings.is_changed() {
            commands.entity(entity).insert(settings.bindings.pad_map(entity));
        }
    }
}
