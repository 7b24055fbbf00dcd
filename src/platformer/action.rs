//! What goes on round the hero, for whatever must follow it or keep clear of it.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Event, Role};

use super::actors::sprite;
use super::{Play, TILE, foot_of, pixels};
use crate::theme::{BubbleSpace, Painter};

/// Pixels that the hero fills at its largest, with its next few steps either way; and that a wing adds round an enemy.
const HERO: Vec2 = Vec2::new(160.0, 34.0);
const WING: i32 = 6;
/// Pixels along the top of the view that the gauges take.
const GAUGES: i32 = 20;

impl Play {
    /// This tick's events.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Room for words: under the gauges if that is free, and never on the hero, an enemy, a shot, a device or these
    /// cells.
    pub fn bubble_space(&self, painter: &Painter, subject: impl IntoIterator<Item = Cell>) -> BubbleSpace {
        let (art, view) = (&painter.art, IRect::from_corners(IVec2::ZERO, painter.size));
        let actors = self.stage.asleep(&self.state).chain(self.state.actors()).filter_map(|actor| {
            let wing = if matches!(actor.role, Role::Foe(foe) if foe.winged) { WING } else { 0 };
            Some(standing(pixels(actor.body.feet()), art.size(sprite(actor.role)?)).inflate(wing))
        });
        let columns = painter.origin.x / TILE - 1..=(painter.origin.x + painter.size.x) / TILE + 1;
        let sprites = self.stage.level().devices_near(columns).flat_map(|it| self.stage.sprites(&self.state, it));
        let action = (subject.into_iter().map(|cell| standing(foot_of(cell), Vec2::splat(TILE as f32))))
            .chain([standing(pixels(self.state.hero.body.feet()), HERO)])
            .chain(actors)
            .chain(sprites.map(|piece| standing(pixels(piece.feet), art.size(piece.sprite))))
            .map(|place| painter.in_view(place));
        BubbleSpace {
            area: IRect::new(2, GAUGES + 2, view.max.x - 2, view.max.y - 3),
            home: IVec2::new(view.max.x / 2, GAUGES + 4),
            action: action.filter(|place| !place.intersect(view.inflate(TILE)).is_empty()).collect(),
            writing: super::hud::side_gauges(self.stage.level()).into_iter().collect(),
        }
    }
}

fn standing(feet: Vec2, size: Vec2) -> IRect {
    Rect::from_center_size(feet - Vec2::Y * size.y / 2.0, size).as_irect()
}
