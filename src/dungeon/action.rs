//! What goes on in the hero's room, for whatever must follow it or keep clear of it.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Event, Kind, Monster, RoomSprite, SpriteLayer, Tile};

use super::{CELL, FEET, PANEL, Play, bounds, footing, middle};
use crate::theme::{Art, BubbleSpace, Painter};

/// Pixels that the hero fills, round its middle, with its sword out.
const HERO: IVec2 = IVec2::splat(28);
/// Pixels over a monster's head that its warning takes.
const WARNING: f32 = 16.0;
/// Pixels along the top of the view that the dungeon's name takes, and along its foot that a boss's health does.
const NAME: i32 = 11;
const HEALTH: i32 = 17;
/// Pixels between a bubble and the room, or the edge of the view.
const MARGIN: i32 = 2;

impl Play {
    /// This tick's events.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The state a tick ago.
    pub fn earlier(&self) -> &upbeat_dungeon::State {
        &self.before
    }

    /// Whether the view is on its way to the hero's room.
    pub fn is_sliding(&self) -> bool {
        self.slide.is_some()
    }

    /// Room for words: under the room if that is free, and never on the hero, a monster, a shot, an unsolved puzzle,
    /// a doorway, a hint's mark or these cells.
    pub fn bubble_space(&self, painter: &Painter, subject: impl IntoIterator<Item = Cell>) -> BubbleSpace {
        let (state, art, right) = (&self.state, &painter.art, painter.size.x - PANEL);
        let cells = subject.into_iter().chain(self.puzzle()).chain(self.hint.as_ref().map(|hint| hint.at));
        let tile = IVec2::splat(CELL as i32);
        let place_of = |cell| IRect::from_center_size(middle(self.room(), cell).as_ivec2(), tile);
        let pieces = [self.dungeon.sprites(state, state.room).concat(), state.shells(), state.missile()].concat();
        let action = (cells.map(place_of))
            .chain([self.place_of_hero()])
            .chain(state.monsters().iter().map(|monster| self.place_of_monster(monster, art)))
            .chain(state.bolts().iter().map(|bolt| IRect::from_center_size(self.pixels(bolt.at).as_ivec2(), tile)))
            .chain(pieces.iter().map(|piece| self.place_of_piece(piece, art)));
        let doorways = self.dungeon.doorways(state.room).iter().filter(|it| !self.dungeon.is_hidden(state, it.0));
        let doorways = doorways.map(|it| painter.in_view(place_of(it.1)));
        let has_boss = state.monsters().iter().any(Monster::is_boss);
        let health = has_boss.then(|| IRect::new(0, painter.size.y - HEALTH, right, painter.size.y));
        BubbleSpace {
            area: IRect::new(1, 1, right - 1, painter.size.y - 1),
            home: IVec2::new(right / 2, painter.in_view(bounds(self.room())).max.y + MARGIN),
            action: action.map(|place| painter.in_view(place)).collect(),
            writing: health.into_iter().chain([IRect::new(0, 0, right, NAME)]).chain(doorways).collect(),
        }
    }

    /// The cells that play a part in the room's puzzle, until it is solved.
    fn puzzle(&self) -> Vec<Cell> {
        let room = self.room();
        if self.state.has_solved(self.state.room) {
            return Vec::new();
        }
        let is_part =
            |tile| matches!(tile, Tile::Rink | Tile::Plate | Tile::Toggle | Tile::SunBridge | Tile::MoonBridge);
        let chimes = room.things.iter().filter(|thing| matches!(thing.kind, Kind::Chime { .. })).map(|thing| thing.at);
        let devices = room.devices.iter().filter(|it| !it.fights() && !it.darkens()).flat_map(|it| it.cells());
        room.cells().filter(|&cell| is_part(room.tile(cell))).chain(chimes).chain(devices).collect()
    }

    /// Those that are still there in the hero's room.
    pub(super) fn places_of_potions(&self) -> impl Iterator<Item = IRect> {
        let things = self.room().things.iter().enumerate();
        let potions = things.filter(|&(index, thing)| {
            thing.kind == upbeat_dungeon::Kind::Loot(upbeat_dungeon::Loot::Potion)
                && !self.state.is_gone(self.state.room, index)
        });
        potions.map(|(_, potion)| IRect::from_center_size(super::middle(self.room(), potion.at).as_ivec2(), HERO))
    }

    /// The middle of the lower edge of the view's free part: beside the panel, and above any boss's health.
    pub fn foot_of_view(&self, painter: &Painter) -> IVec2 {
        /// Pixels that a boss's name and health take.
        const BOSS_BAR: i32 = 22;
        let has_a_boss = self.state.fight().is_some_and(|fight| fight.has_a_boss);
        IVec2::new((painter.size.x - super::PANEL) / 2, painter.size.y - if has_a_boss { BOSS_BAR } else { 0 })
    }

    /// The room within its walls, while monsters may be anywhere there.
    pub(super) fn field_of_fight(&self) -> Option<IRect> {
        self.state.fight().map(|_| super::bounds(self.room()).inflate(-CELL as i32))
    }

    /// Where each monster of the fight stands.
    pub fn feet_of_monsters(&self) -> impl Iterator<Item = Vec2> {
        self.state.monsters().iter().map(|monster| self.pixels(monster.at) + FEET)
    }

    pub(super) fn place_of_hero(&self) -> IRect {
        IRect::from_center_size(self.pixels(self.state.hero.at).as_ivec2(), HERO)
    }

    fn place_of_monster(&self, monster: &Monster, art: &Art) -> IRect {
        let (feet, size) = (self.pixels(monster.at) + FEET, art.size(&format!("{}.move", monster.name())));
        let top = feet.y - size.y - f32::from(monster.height()) - WARNING;
        // A big one is drawn aside from a wall.
        let leeway = if footing::is_big(size) { size.max_element() / 2.0 } else { 0.0 };
        Rect::new(feet.x - size.x / 2.0, top, feet.x + size.x / 2.0, feet.y).inflate(leeway).as_irect()
    }

    fn place_of_piece(&self, piece: &RoomSprite, art: &Art) -> IRect {
        let size = art.size(piece.sprite);
        let rise = if piece.layer == SpriteLayer::Standing { (size.y - CELL) / 2.0 } else { 0.0 } + piece.lift as f32;
        Rect::from_center_size(self.pixels(piece.at) - Vec2::Y * rise, size).as_irect()
    }
}
