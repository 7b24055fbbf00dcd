//! Writing a level as text, and what that loses.

use crate::{Cell, Level, Theme, Tile};

/// Exported levels are padded to the height that other people's tools expect.
const EXPORT_ROWS: i32 = 16;

impl Level {
    /// Writes the level with `M` and `F`, padded with sky to 16 rows.
    pub fn to_text(&self) -> String {
        let row = |y| (0..self.width()).map(move |x| self.symbol(Cell::new(x, y))).chain(['\n']);
        ((self.height() - EXPORT_ROWS).min(0)..self.height()).flat_map(row).collect()
    }

    /// What [`Level::to_text`] leaves out of this level.
    pub fn lost_in_text(&self) -> Vec<String> {
        let covered = self.cells().filter(|&(at, tile)| tile != Tile::Air && self.symbol(at) != tile.symbol()).count();
        let displaced = self.enemies().iter().filter(|enemy| self.symbol(enemy.at) != enemy.foe.symbol()).count();
        let narrow = self.cells().filter(|&(at, _)| self.has_plant(at.x, at.y) && self.is_narrow_pipe(at)).count();
        let counted = |count: usize, [one, many]: [&str; 2]| format!("{count} {}", if count == 1 { one } else { many });
        let losses = [
            (self.theme != Theme::default(), format!("the theme ({})", self.theme)),
            (self.checkpoints().count() == 1, "the checkpoint".to_owned()),
            (self.checkpoints().count() > 1, "the checkpoints".to_owned()),
            (!self.rules.moves.is_empty(), "the moves".to_owned()),
            (self.rules.touch_goal != self.is_upright(), "whether the goal must be touched".to_owned()),
            (self.rules.shared_world, "that enemies share the devices".to_owned()),
            (!self.scenery.is_plain(), "the scenery".to_owned()),
            (!self.tempo.is_default(), "the tempo".to_owned()),
            (covered > 0, counted(covered, ["tile", "tiles"]) + " behind an enemy, the start or the goal"),
            (narrow > 0, counted(narrow, ["plant in a pipe that is", "plants in pipes that are"]) + " one tile wide"),
            (displaced > 0, counted(displaced, ["enemy", "enemies"]) + " on the start or the goal"),
        ];
        let devices = self.device_counts().into_iter().map(|(name, count)| format!("the devices: {name} ({count})"));
        devices.chain(losses.into_iter().filter_map(|(lost, what)| lost.then_some(what))).collect()
    }

    /// The one symbol that stands for a cell.
    pub(crate) fn symbol(&self, at: Cell) -> char {
        match self.enemy(at) {
            _ if at == self.start => 'M',
            _ if at == self.goal && !self.tile(at.x, at.y).is_solid() => 'F',
            Some(foe) => foe.symbol(),
            None => self.tile(at.x, at.y).symbol(),
        }
    }
}
