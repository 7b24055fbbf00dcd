//! Pixels without an engine: the palette, a canvas, sprite sheets written as text, and the font.
//! The game and the lab's diagrams share them.
//!
//! ```
//! use upbeat_pixels::{Canvas, Sheet, palette};
//!
//! let sheet = Sheet::parse(": dot\n.w w.")?;
//! let mut canvas = Canvas::filled(40, 12, palette::INK);
//! canvas.draw(0, 0, &sheet.frames("dot")[0]);
//! canvas.text(4, 2, "Hello", palette::GOLD);
//! assert_eq!(canvas.get(1, 0), palette::WHITE);
//! # Ok::<(), upbeat_pixels::SheetError>(())
//! ```

mod canvas;
pub mod font;
pub mod palette;
mod sheet;

pub use canvas::Canvas;
pub use palette::Rgba;
pub use sheet::{Sheet, SheetError};
