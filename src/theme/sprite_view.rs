//! Whatever is seen in a level is an entity with a [`SpriteView`], which says what it shows and holds no rule.
//!
//! To show a new kind of thing, add a marker component, and one system in `Frame::Level` that lists its sprite views
//! from the rules' state and hands them to `SpriteViews`. `platformer/landmarks.rs` is a small example.
//!
//! `session::clear` despawns the sprite views when a level ends, restarts or is swapped, and the next frame's lists
//! bring back what is still there. The editor paints the same sprite views with `Painter::sprite_view`.

use std::hash::Hash;

use bevy::camera::visibility::NoFrustumCulling;
use bevy::ecs::system::SystemParam;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::Picture;
use crate::states::OfLevel;

/// From back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    BehindTiles,
    /// What lies flat, or is set in a wall.
    Fixture,
    /// What lies over that: water, a seal on a door, the warning of a shell.
    Overlay,
    /// From here to `Hero`, things stand up: their [rows](Figure::in_row) count first, and their depths settle ties.
    Block,
    /// A landmark, or what a room holds.
    Thing,
    Enemy,
    /// A power-up or a shot, seen from the side.
    Item,
    Hero,
    Airborne,
    /// From here on, things are in front of the painter's `Layer::World`, and so are not dimmed by a dungeon's light.
    Particle,
    Loose,
}

/// What an entity shows. The body becomes its `Sprite`, and each extra that of a child.
#[derive(Component, Clone, Debug, PartialEq)]
#[require(Sprite, NoFrustumCulling, OfLevel)]
pub struct SpriteView {
    pub body: Picture,
    pub(super) depth: Depth,
    row: f32,
    /// Its place in the list that it came from, which settles the last ties.
    index: usize,
    /// Extras, from back to front.
    pub(super) behind: Vec<Picture>,
    pub(super) in_front: Vec<Picture>,
}

/// The entities marked with a `K`, which also tells them apart. A system can have only one of these.
#[derive(SystemParam)]
pub struct SpriteViews<'w, 's, K: Component> {
    commands: Commands<'w, 's>,
    shown: Query<'w, 's, (Entity, &'static K, &'static mut SpriteView)>,
    /// Empty between frames, and kept for its memory.
    wanted: Local<'s, HashMap<K, SpriteView>>,
}

impl Picture {
    pub fn at(self, depth: Depth) -> SpriteView {
        SpriteView { body: self, depth, row: 0.0, index: 0, behind: Vec::new(), in_front: Vec::new() }
    }
}

impl SpriteView {
    /// A greater row is in front. Seen from above, it is the y at which something stands.
    pub fn in_row(self, row: f32) -> Self {
        Self { row, ..self }
    }

    /// Adds extras just behind the body, such as a shadow.
    pub fn with_behind(mut self, extras: impl IntoIterator<Item = Picture>) -> Self {
        self.behind.extend(extras);
        self
    }

    /// Adds extras in front of the body, such as a sword.
    pub fn with_in_front(mut self, extras: impl IntoIterator<Item = Picture>) -> Self {
        self.in_front.extend(extras);
        self
    }

    /// From back to front.
    pub(super) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.behind.iter().chain([&self.body]).chain(&self.in_front)
    }

    /// Sorts sprite views from back to front.
    pub(super) fn order(&self) -> impl Ord + use<> {
        let stands = (Depth::Block..=Depth::Hero).contains(&self.depth);
        (if stands { Depth::Hero } else { self.depth }, bevy::math::FloatOrd(self.row), self.depth, self.index)
    }
}

impl<K: Component + Eq + Hash> SpriteViews<'_, '_, K> {
    /// Keeps the entities in step with a list: a new key is spawned, a known one is updated in place, and one that is
    /// no longer listed is despawned. Of sprite views with the same key, only the last is shown.
    pub fn show(&mut self, list: impl IntoIterator<Item = (K, SpriteView)>) {
        self.wanted.extend(
            list.into_iter().enumerate().map(|(index, (key, sprite_view))| (key, SpriteView { index, ..sprite_view })),
        );
        for (entity, key, mut sprite_view) in &mut self.shown {
            match self.wanted.remove(key) {
                Some(wanted) => *sprite_view = wanted,
                None => self.commands.entity(entity).try_despawn(),
            }
        }
        for newcomer in self.wanted.drain() {
            self.commands.spawn(newcomer);
        }
    }
}
