//! The editor with no window: each mode's draft and critic, and the history that they share.
//!
//! ```
//! use upbeat_editor::{Area, Brush, Draft, History};
//! use upbeat_platformer::{Cell, Tile};
//!
//! let mut history = History::new(Draft::blank(60));
//! history.edit("Wall", |draft| draft.paint(Area::between(Cell::new(20, 8), Cell::new(20, 13)), Brush::Tile(Tile::Hard)));
//! assert_eq!(history.draft().level().tile(20, 8), Tile::Hard);
//! history.undo();
//! assert_eq!(history.draft(), &Draft::blank(60));
//! ```

mod area;
mod change;
mod clip;
mod critic;
mod draft;
mod dungeon;
mod history;
mod locking;
mod pipes;
mod reshaping;
mod softlocks;

pub use area::Area;
pub use clip::Clip;
pub use critic::{Advice, Review, advise};
pub use draft::{Brush, Draft};
pub use dungeon::{DungeonDraft, DungeonReview, Standing};
pub use history::{Editable, History, Properties};
pub use reshaping::Margins;
