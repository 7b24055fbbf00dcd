//! Hands each frame's painting to the renderer as one mesh for each pane, with tiles and sprites between them.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::sprite_render::AlphaMode2d;

use super::FollowsView;
use crate::states::Frame;
use crate::theme::{Atlas, Painter, Pane, Quad};

/// Vertices to a quad.
const CORNERS: usize = 4;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, fill.in_set(Frame::Present));
}

fn spawn(
    mut commands: Commands,
    atlas: Res<Atlas>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
) {
    let texture = Some(atlas.0.clone());
    let material = materials.add(ColorMaterial { texture, alpha_mode: AlphaMode2d::Blend, ..default() });
    for pane in [Pane::Back, Pane::World, Pane::Front] {
        let mesh = Mesh2d(meshes.add(mesh([].iter(), Vec2::ONE)));
        let place = (Transform::from_xyz(0.0, 0.0, pane.z()), FollowsView, NoFrustumCulling);
        commands.spawn((pane, mesh, MeshMaterial2d(material.clone()), place));
    }
}

fn fill(painter: Res<Painter>, panes: Query<(&Pane, &Mesh2d)>, mut meshes: ResMut<Assets<Mesh>>) {
    let atlas = IVec2::new(painter.art.atlas.width(), painter.art.atlas.height()).as_vec2();
    for (&pane, handle) in &panes {
        // A mesh that is touched is uploaded again, and most frames leave a pane bare.
        let was_bare = meshes.get(handle).is_some_and(|old| old.count_vertices() == CORNERS);
        if was_bare && painter.quads(pane).next().is_none() {
            continue;
        }
        if let Some(mut old) = meshes.get_mut(handle) {
            *old = mesh(painter.quads(pane), atlas);
        }
    }
}

fn mesh<'a>(quads: impl Iterator<Item = &'a Quad>, atlas: Vec2) -> Mesh {
    // The renderer refuses an empty mesh, so there is always one quad, of no size.
    let (mut positions, mut texels, mut colours) =
        (vec![[0.0; 3]; CORNERS], vec![[0.0; 2]; CORNERS], vec![[0.0; 4]; CORNERS]);
    for quad in quads {
        let turn = Vec2::from_angle(quad.turn);
        for corner in [Vec2::ZERO, Vec2::Y, Vec2::ONE, Vec2::X] {
            let place = quad.place.center() + turn.rotate((corner - 0.5) * quad.place.size());
            positions.push([place.x, -place.y, 0.0]);
            let sampled = Vec2::select(quad.flip, 1.0 - corner, corner);
            texels.push(((quad.source.min + sampled * quad.source.size()) / atlas).to_array());
            colours.push(quad.tint.to_f32_array());
        }
    }
    let indices =
        (0..positions.len() as u32).step_by(CORNERS).flat_map(|first| [0, 1, 2, 0, 2, 3].map(|corner| first + corner));
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_indices(Indices::U32(indices.collect()))
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, texels)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
}
