//! A whole level's mirror image, and its copy within another.

use super::{Enemy, Level};
use crate::{Cell, Tile};

impl Level {
    /// Its image, with left and right swapped. A device that has only one facing keeps it.
    #[must_use]
    pub(crate) fn mirrored(&self) -> Self {
        let last = self.width - 1;
        let image = |at: Cell| Cell::new(last - at.x, at.y);
        let columns = self.tiles.chunks(self.height as usize).rev();
        let mut level = Self {
            tiles: columns.flatten().map(|tile| tile.mirrored()).collect(),
            enemies: self.enemies.iter().map(|enemy| Enemy { at: image(enemy.at), ..*enemy }).collect(),
            devices: Vec::new(),
            start: image(self.start),
            checkpoints: Vec::new(),
            goal: image(self.goal),
            scenery: self.scenery.moved(image),
            ..*self
        };
        level.enemies.sort();
        level.scenery.sights.iter_mut().for_each(|(_, sight)| *sight = sight.mirrored());
        level.set_checkpoints(self.checkpoints().map(image));
        self.devices.iter().for_each(|device| level.add_device(device.mirrored(0, last)));
        // A plant lives in the left half of its pipe.
        for at in self.cells().map(|cell| cell.0).filter(|at| self.has_plant(at.x, at.y)) {
            let x = last - at.x - i32::from(self.tile(at.x + 1, at.y).is_pipe());
            level.set(x, at.y, Tile::PlantPipe);
        }
        level
    }

    /// Copies another level's tiles, enemies, devices and scenery into it, with that one's top left in a cell.
    pub(crate) fn stamp(&mut self, corner: Cell, source: &Self) {
        for x in 0..source.width {
            (0..).zip(source.column(x)).for_each(|(y, &tile)| self.set(corner.x + x, corner.y + y, tile));
        }
        source.enemies.iter().for_each(|enemy| self.set_enemy(enemy.at.shifted(corner), Some(enemy.foe)));
        source.devices.iter().for_each(|device| self.add_device(device.moved_to(device.at().shifted(corner))));
        let scenery = source.scenery.moved(|at| at.shifted(corner));
        self.scenery.indoors.extend(scenery.indoors);
        self.scenery.sights.extend(scenery.sights);
    }
}
