//! Turns each [`SpriteView`] into Bevy sprites from the one atlas, on whole pixels and in order of depth.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;

use super::{Depth, Painter, Pane, Picture, SpriteView, image};
use crate::states::Frame;

/// The z from one sprite to the next. A power of two adds up exactly.
const STEP: f32 = 1.0 / 256.0;
/// The z of the first sprite in front of the tile maps, which lie at 0 and just behind.
const OVER_TILES: f32 = 1.0;

/// The texture that holds all the art, so that neighbouring sprites are drawn in one batch.
#[derive(Resource)]
pub struct Atlas(pub Handle<Image>);

/// A child that shows one of its parent's extras.
#[derive(Component)]
#[require(NoFrustumCulling)]
struct Extra;

type Look = (&'static mut Sprite, &'static mut Transform);

pub fn plugin(app: &mut App) {
    let atlas = image(&app.world().resource::<Painter>().art.atlas);
    let atlas = app.world_mut().resource_mut::<Assets<Image>>().add(atlas);
    app.insert_resource(Atlas(atlas)).add_systems(Update, dress.in_set(Frame::Present));
}

fn dress(
    sprite_views: Query<(Entity, &SpriteView, Option<&Children>)>,
    mut looks: Query<Look>,
    mut painter: ResMut<Painter>,
    atlas: Res<Atlas>,
    mut commands: Commands,
) {
    let mut sprite_views: Vec<_> = sprite_views.iter().collect();
    sprite_views.sort_by_key(|(_, sprite_view, _)| sprite_view.order());
    let mut z = f32::MIN;
    for (entity, sprite_view, children) in sprite_views {
        z = z.max(least_z(sprite_view.depth));
        let mut look_of = |picture: &Picture, index: usize| {
            look(picture, painter.source(&picture.name, picture.frame), z + STEP * index as f32, &atlas)
        };
        let (sprite, body) = look_of(&sprite_view.body, sprite_view.behind.len());
        update(&mut looks, entity, sprite, body);
        let mut children = children.into_iter().flatten().copied();
        for (index, extra) in sprite_view.pictures().enumerate().filter(|(index, _)| *index != sprite_view.behind.len())
        {
            // An extra has a place of its own in the level: a shadow does not turn with its owner.
            let (sprite, place) = look_of(extra, index);
            let place = relative(place, body);
            match children.next() {
                Some(child) => update(&mut looks, child, sprite, place),
                None => _ = commands.spawn((Extra, ChildOf(entity), sprite, place)),
            }
        }
        for spare in children {
            commands.entity(spare).try_despawn();
        }
        z += STEP * sprite_view.pictures().count() as f32;
    }
}

fn least_z(depth: Depth) -> f32 {
    match depth {
        Depth::BehindTiles => Pane::Back.z() + STEP,
        Depth::Particle | Depth::Loose => Pane::World.z() + STEP,
        _ => OVER_TILES,
    }
}

/// Bevy's y is upwards.
fn look(picture: &Picture, source: Rect, z: f32, atlas: &Atlas) -> (Sprite, Transform) {
    let place = picture.place(source.size());
    let sprite = Sprite {
        image: atlas.0.clone(),
        rect: Some(source),
        custom_size: Some(place.size()),
        color: picture.tint.into(),
        flip_x: picture.is_mirrored,
        ..default()
    };
    let middle = Transform::from_xyz(place.center().x, -place.center().y, z);
    (sprite, middle.with_rotation(Quat::from_rotation_z(-picture.turn)))
}

fn relative(place: Transform, parent: Transform) -> Transform {
    let back = parent.rotation.inverse();
    Transform::from_translation(back * (place.translation - parent.translation)).with_rotation(back * place.rotation)
}

/// Writes only what differs, so that Bevy does no work for what stands still.
fn update(looks: &mut Query<Look>, entity: Entity, new: Sprite, place: Transform) {
    let Ok((mut sprite, mut transform)) = looks.get_mut(entity) else { return };
    let seen = |sprite: &Sprite| (sprite.rect, sprite.custom_size, sprite.color, sprite.flip_x);
    if seen(&sprite) != seen(&new) {
        *sprite = new;
    }
    transform.set_if_neq(place);
}
