//! Small dungeons made to order, for the tests of how they are shown.

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_dungeon::State;

use super::Game;
use crate::dungeon::Play;
use crate::states::Screen;

/// Rooms of one size, from west to east, each with a door to the next. The last has the exit, in a corner.
pub struct Row {
    size: IVec2,
    rooms: Vec<Chamber>,
}

#[derive(Clone, Default)]
struct Chamber {
    purpose: Option<&'static str>,
    things: Vec<String>,
    tiles: Vec<(IVec2, char)>,
    /// That of its east door.
    lock: Option<&'static str>,
    /// Cells between it and the room before. With any, the door is a flight of stairs.
    gap: i32,
}

impl Row {
    pub fn of(rooms: usize, width: i32, height: i32) -> Self {
        Self { size: IVec2::new(width, height), rooms: vec![default(); rooms] }.thing(rooms - 1, width - 2, 1, "Exit")
    }

    pub fn thing(mut self, room: usize, x: i32, y: i32, kind: &str) -> Self {
        self.rooms[room].things.push(format!("(at: (x: {x}, y: {y}), kind: {kind})"));
        self
    }

    pub fn tile(mut self, room: usize, x: i32, y: i32, symbol: char) -> Self {
        self.rooms[room].tiles.push((IVec2::new(x, y), symbol));
        self
    }

    pub fn purpose(mut self, room: usize, purpose: &'static str) -> Self {
        self.rooms[room].purpose = Some(purpose);
        self
    }

    pub fn lock_after(mut self, room: usize, lock: &'static str) -> Self {
        self.rooms[room].lock = Some(lock);
        self
    }

    pub fn stairs_after(mut self, room: usize) -> Self {
        self.rooms[room + 1].gap = 5;
        self
    }

    pub fn play(self) -> Game {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("level.ron"), self.ron()).unwrap();
        let mut game = Game::in_folder(folder, "@/level.ron");
        game.reach(Screen::Playing);
        game
    }

    pub fn ron(&self) -> String {
        let (east, middle) = (self.size.x - 1, self.size.y / 2);
        let (mut doors, mut rooms, mut x) = (String::new(), String::new(), 0);
        for (index, room) in self.rooms.iter().enumerate() {
            if index + 1 < self.rooms.len() {
                let ends = format!("(({index}, (x: {east}, y: {middle})), ({}, (x: 0, y: {middle})))", index + 1);
                doors += &format!("(ends: {ends}, lock: {}),", room.lock.unwrap_or("r#None"));
            }
            let row = |y| (0..self.size.x).map(|x| self.symbol(index, IVec2::new(x, y))).collect::<String>();
            let (tiles, things) = ((0..self.size.y).map(row).collect::<Vec<_>>(), room.things.join(","));
            let purpose = room.purpose.unwrap_or("Empty");
            x += room.gap;
            rooms += &format!("(purpose: {purpose}, origin: (x: {x}, y: 0), tiles: {tiles:?}, things: [{things}]),");
            x += self.size.x;
        }
        let level = format!("(theme: Crypt, doors: [{doors}], rooms: [{rooms}])");
        format!(r#"(format: "upbeat-level", version: 1, data: (content: Dungeon(level: {level})))"#)
    }

    fn symbol(&self, room: usize, cell: IVec2) -> char {
        let last = self.size - 1;
        let leads_on = if cell.x == 0 { room > 0 } else { room + 1 < self.rooms.len() };
        let is_wall = (cell.min_element() == 0 || cell.cmpeq(last).any()) && !(cell.y == self.size.y / 2 && leads_on);
        let own = self.rooms[room].tiles.iter().find(|tile| tile.0 == cell);
        own.map_or(if is_wall { '#' } else { '.' }, |tile| tile.1)
    }
}

impl Game {
    pub(super) fn delve(&self) -> &State {
        &self.get::<Play>().state
    }

    pub(super) fn delve_mut(&mut self) -> &mut State {
        &mut self.app.world_mut().resource_mut::<Play>().into_inner().state
    }

    /// Walks east until the view begins to slide to a room.
    pub(super) fn walk_into(&mut self, room: usize) -> &mut Self {
        self.set(KeyCode::ArrowRight, true).until(|game| game.delve().room == room).set(KeyCode::ArrowRight, false)
    }

    /// Waits for the slide to end.
    pub(super) fn arrive(&mut self) -> &mut Self {
        self.until(|game| game.delve().clock > 0)
    }
}
