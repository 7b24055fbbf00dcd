//! The words on a Fix button: what the fix would do to the level.

use upbeat_editor::Draft;
use upbeat_platformer::{Level, Tile};

use crate::editor::words::counted;

/// How many of one kind of thing a level has that another lacks.
type Missing = fn(&Level, &Level) -> usize;

const KINDS: [(&str, &str, Missing); 3] = [
    ("tile", "tiles", |level, other| {
        level.cells().filter(|&(at, tile)| tile != Tile::Air && other.tile(at.x, at.y) != tile).count()
    }),
    ("enemy", "enemies", |level, other| level.enemies().iter().filter(|it| other.enemy(it.at) != Some(it.foe)).count()),
    ("device", "devices", |level, other| {
        level.devices().iter().filter(|&&it| other.device(it.at()) != Some(it)).count()
    }),
];

pub fn label(draft: &Draft, fix: &Level) -> String {
    let mut phrases = Vec::new();
    for (one, many, missing) in KINDS {
        let (gone, new) = (missing(draft.level(), fix), missing(fix, draft.level()));
        // A thing that goes while another comes has been changed, if only by moving.
        let changed = gone.min(new);
        for (verb, count) in [("add", new - changed), ("change", changed), ("remove", gone - changed)] {
            if count > 0 {
                phrases.push(format!("{verb} {}", counted(count, one, many)));
            }
        }
    }
    if !fix.checkpoints().eq(draft.level().checkpoints()) {
        let is_kept = fix.checkpoints().count() == draft.level().checkpoints().count();
        phrases.push(format!("{} the checkpoint", if is_kept { "move" } else { "remove" }));
    }
    let given = fix.rules.moves.iter().filter(|&one| !draft.level().rules.moves.has(one));
    phrases.extend(given.map(|one| format!("give the hero the {one}")));
    let mut fixed = draft.clone();
    fixed.replace(fix.clone());
    let action = if draft.is_altered_under_a_lock(&fixed) { "Fix, changing locked cells" } else { "Fix" };
    if phrases.is_empty() { action.to_owned() } else { format!("{action}: {}", phrases.join(", ")) }
}

#[cfg(test)]
mod tests {
    use upbeat_editor::Area;
    use upbeat_platformer::{Cell, Device, Foe, Species};

    use super::*;

    #[test]
    fn a_label_counts_what_changes_and_warns_of_locks() {
        let spring = Device::new("spring".parse().unwrap(), Cell::new(20, 13));
        let mut fix = Draft::blank(30).level().clone();
        fix.set_enemy(Cell::new(9, 13), Some(Foe::plain(Species::Walker)));
        fix.add_device(spring);
        let mut draft = Draft::from(fix.clone());
        fix.fill(12..14, 13..14, Tile::Hard);
        fix.set_enemy(Cell::new(9, 13), None);
        fix.remove_device(spring.at());
        fix.add_device(spring.moved_to(Cell::new(21, 13)));
        assert_eq!(label(&draft, &fix), "Fix: add 2 tiles, remove 1 enemy, change 1 device");
        draft.lock(Area::whole(&fix), true);
        assert!(label(&draft, &fix).starts_with("Fix, changing locked cells: add 2 tiles"));
    }
}
