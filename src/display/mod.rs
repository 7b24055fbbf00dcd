//! All that needs a renderer. The game is drawn on a small canvas, one texel a pixel, which is then enlarged by a
//! whole number: so nothing shimmers, and no seam opens, at any window size.
//!
//! That number is the largest that leaves a canvas of at least `TIGHTEST_VIEW`, which every screen must fit.

mod enlarge;
#[cfg(target_os = "linux")]
mod keymap;
mod quads;

use bevy::camera::visibility::RenderLayers;
use bevy::camera::{RenderTarget, Viewport};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::render::render_resource::{Extent3d, TextureFormat};
use bevy::window::{MonitorSelection, WindowMode};
use bevy_ecs_tilemap::TilemapPlugin;
use bevy_egui::PrimaryEguiContext;
use upbeat_pixels::palette::INK;

use self::enlarge::Enlarges;
use crate::input::Zoom;
use crate::page::Page;
use crate::states::{Frame, Screen};
use crate::store::Settings;
use crate::theme::{Painter, SMALLEST_VIEW, TIGHTEST_VIEW, colour};

/// Moves with the view's top left corner.
#[derive(Component)]
struct FollowsView;

pub fn plugin(app: &mut App) {
    // The renderer's systems are as short as ours, and waking a thread for each costs more than it saves. On other
    // systems some of them must be handed to the main thread, which only the threaded executor does.
    if let Some(render) = app.get_sub_app_mut(RenderApp).filter(|_| cfg!(target_os = "linux")) {
        let mut schedules = render.world_mut().resource_mut::<Schedules>();
        schedules.iter_mut().for_each(|(_, schedule)| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    #[cfg(target_os = "linux")]
    app.add_plugins(keymap::plugin);
    app.add_plugins((TilemapPlugin, quads::plugin, enlarge::plugin)).add_systems(Startup, spawn_cameras).add_systems(
        Update,
        (
            (fill_screen.run_if(resource_changed::<Settings>.and_then(not(resource_exists::<Page>))), fit_canvas)
                .in_set(Frame::Work),
            (follow_view, share_window).in_set(Frame::Present),
        ),
    );
}

fn spawn_cameras(mut commands: Commands, mut images: ResMut<Assets<Image>>) {
    let size = SMALLEST_VIEW.as_uvec2();
    let canvas = images.add(Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None));
    let camera = |order| {
        let top_left = OrthographicProjection { viewport_origin: Vec2::Y, ..OrthographicProjection::default_2d() };
        let camera = Camera { order, clear_color: colour(INK).into(), ..default() };
        (Camera2d, camera, Projection::Orthographic(top_left), Msaa::Off, Tonemapping::None, DebandDither::Disabled)
    };
    commands.spawn((camera(-1), RenderTarget::Image(canvas.clone().into()), FollowsView));
    let mut window = commands.spawn((
        camera(0),
        RenderLayers::none(),
        Enlarges { canvas, size: Vec2::ONE, is_shown: true },
        PrimaryEguiContext,
    ));
    window.insert(Camera { clear_color: ClearColorConfig::None, ..default() });
}

/// The window shows the editor's panels, or else the canvas.
fn share_window(screen: Res<State<Screen>>, window: Single<(&mut Camera, &mut Enlarges)>) {
    let (mut camera, mut enlarges) = window.into_inner();
    enlarges.is_shown = *screen.get() != Screen::Editor;
    if enlarges.is_shown != camera.viewport.is_some() {
        // The window needs a camera to be shown at all; one pixel of it is the least that can be asked for.
        camera.viewport = enlarges.is_shown.then(|| Viewport { physical_size: UVec2::ONE, ..default() });
    }
}

fn fit_canvas(
    window: Single<&Window>,
    mut enlarges: Single<&mut Enlarges>,
    mut images: ResMut<Assets<Image>>,
    (mut painter, mut pointer_zoom): (ResMut<Painter>, ResMut<Zoom>),
) {
    let (size, zoom) = canvas_for(window.physical_size().as_ivec2());
    (painter.size, pointer_zoom.0) = (size, zoom / window.scale_factor());
    enlarges.size = size.as_vec2() * zoom;
    if images.get(&enlarges.canvas).is_some_and(|canvas| canvas.size() != size.as_uvec2())
        && let Some(mut canvas) = images.get_mut(&enlarges.canvas)
    {
        canvas.resize(Extent3d { width: size.x as u32, height: size.y as u32, depth_or_array_layers: 1 });
    }
}

/// The canvas's size, and how many of the window's pixels each of its own takes. No screen fits in less than the tightest
/// view, so a window that is smaller still, as a minimised one may be, shows that shrunk.
fn canvas_for(window: IVec2) -> (IVec2, f32) {
    let window = window.max(IVec2::ONE);
    match (window / TIGHTEST_VIEW).min_element() {
        0 => (SMALLEST_VIEW, (window.as_vec2() / SMALLEST_VIEW.as_vec2()).min_element()),
        zoom => ((window + zoom - 1) / zoom, zoom as f32),
    }
}

fn fill_screen(settings: Res<Settings>, mut window: Single<&mut Window>) {
    let mode = if settings.full_screen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    if window.mode != mode {
        window.mode = mode;
    }
}

fn follow_view(painter: Res<Painter>, mut followers: Query<&mut Transform, With<FollowsView>>) {
    for mut transform in &mut followers {
        (transform.translation.x, transform.translation.y) = (painter.origin.x as f32, -painter.origin.y as f32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_a_few_pixels_short_keeps_the_larger_scale() {
        assert_eq!(canvas_for(IVec2::new(853, 479)), (IVec2::new(427, 240), 2.0));
        assert_eq!(canvas_for(IVec2::new(1280, 720)), (IVec2::new(427, 240), 3.0));
        for (zoom, short) in (1..=9).flat_map(|zoom| (0..=4).map(move |short| (zoom, short))) {
            assert_eq!(canvas_for((SMALLEST_VIEW - IVec2::new(short, 2 * short)) * zoom).1, zoom as f32);
        }
    }

    #[test]
    fn the_canvas_fills_the_window_and_is_never_tighter_than_the_screens_fit() {
        for window in (400..2600).step_by(7).flat_map(|x| (240..1500).step_by(3).map(move |y| IVec2::new(x, y))) {
            let (size, zoom) = canvas_for(window);
            let overhang = size * zoom as i32 - window;
            assert!(size.cmpge(TIGHTEST_VIEW).all(), "{window}");
            assert!(overhang.min_element() >= 0 && overhang.max_element() < zoom as i32, "{window}");
        }
        assert_eq!(canvas_for(IVec2::new(400, 60)), (SMALLEST_VIEW, 0.25));
        assert_eq!(canvas_for(IVec2::ZERO), (SMALLEST_VIEW, 1.0 / 400.0));
    }
}
