//! How everything looks: the art, the sprites and the painter that show it, menus, and small effects.

mod art;
mod bubble;
mod chart;
mod effects;
mod joins;
mod menu;
mod notices;
mod painter;
mod picture;
mod sprite_view;
mod sprites;
mod tile_map;
mod touch_menu;

pub use art::Art;
use bevy::asset::RenderAssetUsages;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
pub use bubble::{Bubble, BubbleSpace};
pub use chart::Chart;
pub use effects::Effects;
pub use joins::{Joins, scatter};
pub use menu::{Focus, Ui};
pub use painter::{Align, Layer, Painter, Pane, Quad};
pub use picture::Picture;
pub use sprite_view::{Depth, SpriteView, SpriteViews};
pub use sprites::Atlas;
pub use tile_map::{TileLayer, Tileset};
pub use touch_menu::{RowKind, TouchLayout, TouchMenu, TouchRow};
use upbeat_pixels::{Canvas, Rgba};

/// The view of the smallest window; a larger window shows more, or larger pixels.
pub const SMALLEST_VIEW: IVec2 = IVec2::new(400, 240);
/// Every screen fits this many pixels. A window that is a little short of a larger scale gets it, with a view as tight.
pub const TIGHTEST_VIEW: IVec2 = IVec2::new(396, 232);

pub fn plugin(app: &mut App) {
    app.insert_resource(Painter::new(Art::load()))
        .init_resource::<Focus>()
        .init_resource::<TouchMenu>()
        .add_systems(First, |mut painter: ResMut<Painter>| painter.clear())
        .add_plugins((effects::plugin, notices::plugin, sprites::plugin));
}

/// A palette colour for Bevy.
pub fn colour([red, green, blue, alpha]: Rgba) -> Color {
    Color::srgba_u8(red, green, blue, alpha)
}

/// A canvas as a texture.
pub fn image(canvas: &Canvas) -> Image {
    let size = Extent3d { width: canvas.width() as u32, height: canvas.height() as u32, depth_or_array_layers: 1 };
    Image::new(
        size,
        TextureDimension::D2,
        canvas.bytes().to_vec(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}
