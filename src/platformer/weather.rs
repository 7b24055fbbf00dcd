//! The light of a level's time of day, and its weather. Both lie behind any back wall, so they are seen only out of doors.

use bevy::prelude::*;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::{BLUSH, CLOUD, ICE, INK, LEMON, NAVY, ORANGE, SLATE, WHITE, faded};
use upbeat_platformer::{Level, Light, Theme, Weather};

use super::Play;
use crate::theme::{Layer, Painter, scatter};

/// How fast night falls, in e-foldings a second.
const FALLING: f32 = 0.6;
/// How strongly night covers the backdrop, and all that is in play.
const NIGHT_SKY: f32 = 0.93;
const NIGHT_SHADE: f32 = 0.22;
const STARS: i32 = 40;
/// Specks of weather are spread over a rectangle of this size, which repeats.
const PATTERN: Vec2 = Vec2::new(480.0, 300.0);

/// How far night has fallen in the level in play, from 0 to 1.
#[derive(Resource, Default)]
pub struct Darkness(Option<f32>);

/// What a level's darkness is before night has begun to fall.
pub fn first_darkness(level: &Level) -> f32 {
    f32::from(level.scenery.light == Light::Night)
}

impl Darkness {
    pub fn follow(&mut self, play: &Play, seconds: f32) -> f32 {
        let level = play.stage.level();
        let has_fallen = level.scenery.nightfall.is_some_and(|at| match level.tile(at.x, at.y) {
            upbeat_platformer::Tile::Key => play.state.is_unlocked,
            _ => play.place() >= play.route.place(at),
        });
        let wanted = if has_fallen { 1.0 } else { first_darkness(level) };
        *self.0.insert(self.0.map_or(wanted, |now| now + (wanted - now) * (1.0 - (-FALLING * seconds).exp())))
    }
}

/// Over a theme's backdrop.
pub fn paint_sky(painter: &mut Painter, level: &Level, darkness: f32, seconds: f32) {
    let (size, scenery) = (painter.size, &level.scenery);
    let mut wash = |fill: Rgba, opacity: f32| {
        if opacity > 0.0 {
            painter.on(Layer::Sky).rect(0, 0, size.x, size.y, faded(fill, opacity));
        }
    };
    // These two themes have dark skies of their own.
    let brightness = if matches!(level.theme, Theme::Cave | Theme::Fortress) { 0.25 } else { 1.0 };
    match (scenery.light, scenery.weather) {
        (Light::Dawn, _) => wash(BLUSH, 0.4 * brightness),
        (Light::Dusk, _) => wash(ORANGE, 0.45 * brightness),
        (_, Weather::Rain) => wash(SLATE, 0.6 * brightness),
        (_, Weather::Snow | Weather::Mist) => wash(CLOUD, 0.4 * brightness * brightness),
        _ => {}
    }
    wash(NAVY, NIGHT_SKY * darkness * brightness.sqrt());
    if darkness > 0.0 && brightness == 1.0 {
        for star in 0..STARS {
            let at = IVec2::new(scatter(star, 1) as i32 % size.x, scatter(star, 2) as i32 % (size.y / 3).max(1)).abs();
            painter.rect(at.x, at.y, 1, 1, faded(WHITE, darkness));
        }
        painter.picture("moon", 0, IVec2::new(size.x * 3 / 4, size.y / 7)).opacity(darkness);
    }
    paint_weather(painter, scenery.weather, seconds);
}

fn paint_weather(painter: &mut Painter, weather: Weather, seconds: f32) {
    // How many specks there are in the pattern, and their speed in pixels a second.
    let (count, speed) = match weather {
        Weather::Clear => return,
        Weather::Rain => (90, Vec2::new(-40.0, 260.0)),
        Weather::Snow => (70, Vec2::new(-10.0, 26.0)),
        Weather::Mist => (7, Vec2::new(-7.0, 0.0)),
        Weather::Leaves => (22, Vec2::new(-34.0, 22.0)),
        Weather::Embers => (36, Vec2::new(7.0, -24.0)),
        Weather::Fireflies => (26, Vec2::new(3.0, -2.0)),
        Weather::Meteors => (7, Vec2::new(-190.0, 130.0)),
    };
    let (scrolled, copies) = (painter.origin.as_vec2() * 0.7, (painter.size.as_vec2() / PATTERN).ceil().as_ivec2());
    for (speck, copy) in (0..count).flat_map(|speck| (0..copies.element_product()).map(move |copy| (speck, copy))) {
        let own = |purpose: i32| (scatter(speck, purpose) % 1000) as f32 / 1000.0;
        let sway = (seconds * (0.8 + own(3)) + 9.0 * own(4)).sin();
        let drifts = !matches!(weather, Weather::Rain | Weather::Meteors);
        let moved = speed * seconds * (0.7 + 0.6 * own(5)) + Vec2::X * if drifts { 7.0 * sway } else { 0.0 };
        let at = (Vec2::new(own(1), own(2)) * PATTERN + moved - scrolled).rem_euclid(PATTERN);
        let IVec2 { x, y } = at.as_ivec2() + IVec2::new(copy % copies.x, copy / copies.x) * PATTERN.as_ivec2();
        match weather {
            Weather::Rain => painter.rect(x, y, 1, 7, faded(ICE, 0.55)),
            Weather::Snow => _ = painter.picture("weather.flake", 0, IVec2::new(x, y)),
            Weather::Leaves => _ = painter.picture("weather.leaf", (sway > 0.0).into(), IVec2::new(x, y)),
            Weather::Mist => {
                // A bank is thickest in its middle, and fades out before the pattern wraps it round.
                let opacity = 0.05 * (1.0 - (2.0 * at.x / PATTERN.x - 1.0).powi(2));
                for (half_width, half_height) in [(120, 2), (100, 4), (78, 6), (54, 8), (28, 10)] {
                    let fill = faded(WHITE, opacity);
                    painter.rect(x - half_width, y - half_height, 2 * half_width, 2 * half_height, fill);
                }
            }
            Weather::Embers => painter.rect(x, y, 1, 2, faded(ORANGE, 0.6 + 0.4 * sway)),
            Weather::Fireflies => painter.rect(x, y, 2, 2, faded(LEMON, 0.5 + 0.5 * sway)),
            _ => (0..8)
                .for_each(|back| painter.rect(x + 3 * back, y - 2 * back, 3, 1, faded(LEMON, 1.0 - back as f32 / 8.0))),
        }
    }
}

/// Night dims all that is in play, and there is a light behind the hero.
pub fn paint_night(painter: &mut Painter, darkness: f32, hero: Vec2) {
    if darkness > 0.0 {
        let (origin, size) = (painter.origin, painter.size);
        painter.on(Layer::World).rect(origin.x, origin.y, size.x, size.y, faded(INK, NIGHT_SHADE * darkness));
        let below = painter.measure("glow").y as f32 / 2.0 - 10.0;
        painter.on(Layer::Behind).sprite("glow", 0, hero + Vec2::Y * below).tint(LEMON).opacity(0.22 * darkness);
    }
}
