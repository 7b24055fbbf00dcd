//! Pictures of levels that are not being played: a close-up in the game's own art, and a map of the whole.

mod marks;
mod plan;
mod rooms;
mod side;
mod strip;

use bevy::prelude::*;
pub use marks::{Legend, Mark};
use upbeat_dungeon::{Dungeon, Outline, Theme};
use upbeat_evolve::RhythmGroup;
use upbeat_levels::{Content, Document};
use upbeat_platformer::Level;

use crate::theme::{Atlas, Painter, image};

/// The side of a tile in play, in pixels.
const TILE: i32 = 16;
/// The height of a platformer level's map, the width of a room's close-up, and the gap between close-up and map.
const STRIP: i32 = 20;
const CLOSE_UP: i32 = 152;
const GAP: i32 = 2;
/// Seconds for which each room is shown.
const VISIT: f32 = 2.0;

/// Where a picture goes, and how long it has been looked at: the close-up roams the level.
#[derive(Clone, Copy)]
pub struct Preview {
    pub area: IRect,
    pub seconds: f32,
}

/// Puts the tiles, which play draws from tile maps, where the painter finds them.
pub fn plugin(app: &mut App) {
    let mut painter = app.world_mut().resource_mut::<Painter>();
    let tiles: Vec<_> = side::tiles(&painter.art).chain(rooms::tiles(&painter.art)).collect();
    painter.art.add_with_halves(tiles);
    let (picture, atlas) = (image(&painter.art.atlas), app.world().resource::<Atlas>().0.id());
    app.world_mut().resource_mut::<Assets<Image>>().insert(atlas, picture).expect("the atlas is never dropped");
}

impl Preview {
    /// A level of either mode, with a map plain enough to need no legend.
    pub fn level(self, painter: &mut Painter, document: &Document) {
        match &document.content {
            Content::Platformer { level, .. } => _ = self.platformer(painter, level, &[]),
            Content::Dungeon { level, .. } => _ = self.dungeon(painter, level, |_| Mark::Room),
        }
    }

    /// The close-up, over a map on which the `groups` stand out from the rests.
    pub fn platformer(self, painter: &mut Painter, level: &Level, groups: &[RhythmGroup]) -> Legend {
        let IRect { min, max } = self.area;
        let close_up = IRect::new(min.x, min.y, max.x, max.y - STRIP - GAP);
        let shown = side::draw(painter, close_up, level, self.seconds);
        strip::draw(painter, IRect::new(min.x, max.y - STRIP, max.x, max.y), level, groups, shown)
    }

    /// One room after another, beside a plan. Secret rooms stay secret.
    pub fn dungeon(self, painter: &mut Painter, dungeon: &Dungeon, mark: fn(upbeat_dungeon::Node) -> Mark) -> Legend {
        let start = dungeon.start();
        let known = rooms::in_plain_sight(dungeon, &start);
        let (shown, (close_up, beside)) = (known[self.visit(known.len())], self.side_by_side());
        rooms::draw_furnished(painter, close_up, dungeon, &start, shown, self.seconds);
        let doors = dungeon.doors().iter().enumerate().filter(|(door, _)| !dungeon.is_hidden(&start, *door));
        plan::Plan { rooms: dungeon.rooms(), known, doors: doors.map(|(_, door)| door).collect(), shown, mark }
            .draw(painter, beside)
    }

    /// The same, of a dungeon whose rooms are still bare.
    pub fn outline(self, painter: &mut Painter, outline: &Outline, theme: Theme) -> Legend {
        let Outline { rooms, doors, .. } = outline;
        let (shown, (close_up, beside)) = (self.visit(rooms.len()), self.side_by_side());
        rooms::draw_bare(painter, close_up, outline, theme, shown);
        let (known, doors) = ((0..rooms.len()).collect(), doors.iter().collect());
        plan::Plan { rooms, known, doors, shown, mark: Mark::of_room }.draw(painter, beside)
    }

    /// Which of so many rooms is shown now. The first has the least in it, and so comes last.
    fn visit(self, rooms: usize) -> usize {
        (1 + (self.seconds / VISIT) as usize) % rooms
    }

    fn side_by_side(self) -> (IRect, IRect) {
        let IRect { min, max } = self.area;
        (IRect::new(min.x, min.y, min.x + CLOSE_UP, max.y), IRect::new(min.x + CLOSE_UP + GAP, min.y, max.x, max.y))
    }
}

/// The ticks that animations go by.
fn ticks(seconds: f32) -> u32 {
    (seconds * crate::states::TICKS_A_SECOND as f32) as u32
}
