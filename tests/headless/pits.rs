//! Pits read as pits in every theme: in grey, and under simulated colour blindness.

use bevy::prelude::*;
use upbeat_pixels::Canvas;
use upbeat_platformer::Theme;

use super::Game;
use crate::platformer::{Look, pictures};
use crate::theme::{Art, Joins, Painter, Pane, colour};

/// What WCAG 2 asks between the parts of a picture that must be told apart.
const DISTINCT: f32 = 3.0;
/// The most between any two pixels of something that has no features.
const FLAT: f32 = 1.1;

/// On linear light, row by row. The last three are from Machado, Oliveira and Fernandes (2009), at full severity.
const SIGHTS: [(&str, [[f32; 3]; 3]); 4] = [
    ("grey", [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]),
    ("protanopia", [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]]),
    ("deuteranopia", [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]]),
    ("tritanopia", [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]]),
];
const LUMINANCE: Vec3 = Vec3::new(0.2126, 0.7152, 0.0722);

fn luminance(light: Vec3, sight: [[f32; 3]; 3]) -> f32 {
    Vec3::from(sight.map(|row| Vec3::from(row).dot(light).clamp(0.0, 1.0))).dot(LUMINANCE)
}

/// The contrast ratio between the mean luminances of two patches.
fn contrast(patches: [&[Vec3]; 2], sight: [[f32; 3]; 3]) -> f32 {
    let mean = |patch: &[Vec3]| patch.iter().map(|&light| luminance(light, sight)).sum::<f32>() / patch.len() as f32;
    let [a, b] = patches.map(|patch| mean(patch) + 0.05);
    a.max(b) / a.min(b)
}

fn lights(picture: &Canvas) -> Vec<Vec3> {
    let pixels = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| picture.get(x, y)));
    pixels.filter(|pixel| pixel[3] > 0).map(|pixel| colour(pixel).to_linear().to_vec3()).collect()
}

/// What this frame paints behind the tiles at a pixel of the level, mixed as the renderer mixes it.
fn painted(painter: &Painter, at: IVec2) -> Vec3 {
    let at = (at - painter.origin).as_vec2() + 0.5;
    painter.quads(Pane::Back).filter(|quad| quad.place.contains(at)).fold(Vec3::ZERO, |under, quad| {
        let texel = (quad.source.min + (at - quad.place.min) * quad.source.size() / quad.place.size()).as_ivec2();
        let over = colour(painter.art.atlas.get(texel.x, texel.y)).to_linear().to_vec4() * quad.tint.to_vec4();
        under.lerp(over.xyz(), over.w)
    })
}

/// Sixteen rows, with a pit in columns 6 to 17 between banks that are so many rows high.
fn level_with_a_pit(theme: Theme, banks: usize) -> Game {
    let row = |y| if y < 16 - banks { "-".repeat(30) } else { "X".repeat(6) + &"-".repeat(12) + &"X".repeat(12) };
    let (tiles, y): (Vec<_>, _) = ((0..16).map(row).collect(), 15 - banks);
    Game::written(&format!(
        "Platformer(level: (theme: {theme:?}, start: (x: 1, y: {y}), checkpoint: None, goal: (x: 28, y: {y}), \
         tiles: {tiles:?}, enemies: []))"
    ))
}

#[test]
fn a_pit_is_flat_and_far_from_its_ground_in_lightness() {
    for (theme, banks) in Theme::ALL.into_iter().flat_map(|theme| [1, 3, 6].map(|banks| (theme, banks))) {
        let mut game = level_with_a_pit(theme, banks);
        let painter = game.frames(30).get::<Painter>();
        let foot = (16 * 16).min(painter.origin.y + painter.size.y);
        let lower_half = 16 * 16 - 8 * banks as i32..foot;
        let pixels = lower_half.flat_map(|y| (6 * 16..18 * 16).step_by(3).map(move |x| IVec2::new(x, y)));
        let pit: Vec<_> = pixels.map(|at| painted(painter, at)).collect();
        let tiles = pictures(&painter.art, theme);
        let ground = lights(&tiles.iter().find(|tile| tile.0 == Look::Ground(Joins::ALL)).unwrap().1[0]);
        for (name, sight) in SIGHTS {
            let ratio = contrast([&ground, &pit], sight);
            println!("{theme}, banks of {banks}, {name}: {ratio:.2}");
            assert!(ratio >= DISTINCT, "{theme}, {name}: {ratio}");
            assert!(pit.iter().all(|&light| contrast([&[light], &pit[..1]], sight) < FLAT), "{theme} has features");
        }
    }
}

#[test]
fn a_chasm_is_set_off_from_the_floor_by_its_depths_or_by_its_rim() {
    /// A rim alone would leave it looking like a rug.
    const AT_LEAST: f32 = 1.5;
    let art = Art::load();
    for theme in upbeat_dungeon::Theme::ALL {
        let [floor, pit, rim] = ["floor", "pit", "rim"].map(|name| lights(art.frame(&format!("{theme}.{name}"), 0)));
        for (name, sight) in SIGHTS {
            let [depths, edge] = [&pit, &rim].map(|patch| contrast([&floor, patch], sight));
            println!("{theme}, {name}: depths {depths:.2}, rim {edge:.2}");
            assert!(depths >= AT_LEAST && depths.max(edge) >= DISTINCT, "{theme}, {name}: {depths}, {edge}");
        }
    }
}
