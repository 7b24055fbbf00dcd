//! The panels, in the game's colours.

use bevy_egui::egui::{self, Color32, Context, CornerRadius, FontId, Pos2, Rect, RichText, Stroke, Theme, Ui, Visuals};
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

/// Locked cells and pinned rooms. It is a purer blue than any in the game's art.
pub const LOCKED: Rgba = [24, 72, 255, 255];

pub fn shade([red, green, blue, alpha]: Rgba) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn line(width: f32, colour: Rgba) -> Stroke {
    Stroke::new(width, shade(colour))
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(text).color(shade(GOLD)).size(15.0));
}

/// A few words on a dark ground, to be read over anything.
pub fn tag(onto: &egui::Painter, middle: Pos2, words: &str, colour: Rgba) {
    let words = onto.layout_no_wrap(words.to_owned(), FontId::proportional(11.0), shade(colour));
    let rect = Rect::from_center_size(middle, words.size());
    onto.rect_filled(rect.expand(2.0), 2.0, shade(INK));
    onto.galley(rect.min, words, shade(colour));
}

pub fn apply(context: &Context) {
    let mut visuals = Visuals::dark();
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (shade(NIGHT), shade(NIGHT), shade(INK));
    (visuals.selection.bg_fill, visuals.selection.stroke) = (shade(TEAL), line(1.0, WHITE));
    (visuals.window_stroke, visuals.faint_bg_color) = (line(1.0, SLATE), shade(faded(DUSK, 0.5)));
    let widgets = &mut visuals.widgets;
    for (widget, fill, edge, text) in [
        (&mut widgets.noninteractive, NIGHT, DUSK, CLOUD),
        (&mut widgets.inactive, DUSK, DUSK, CLOUD),
        (&mut widgets.hovered, SLATE, MIST, WHITE),
        (&mut widgets.active, TEAL, MINT, WHITE),
        (&mut widgets.open, SLATE, SLATE, WHITE),
    ] {
        (widget.bg_fill, widget.weak_bg_fill, widget.corner_radius) = (shade(fill), shade(fill), CornerRadius::same(2));
        (widget.bg_stroke, widget.fg_stroke) = (line(1.0, edge), line(1.0, text));
    }
    context.set_theme(Theme::Dark);
    context.set_visuals(visuals);
    // A bar that is always there says that a panel has more below.
    context.all_styles_mut(|style| style.spacing.scroll = egui::style::ScrollStyle::thin());
    // Ctrl with + and - would zoom the panels; here the level is what zooms.
    context.options_mut(|options| options.zoom_with_keyboard = false);
}
