//! The mouse on a stepped row.

use bevy::input::ButtonState;
use bevy::input::mouse::MouseButtonInput;
use bevy::prelude::*;

use super::Game;
use crate::states::{Frame, Screen};
use crate::theme::{Painter, Pane, Ui};

const LABELS: [&str; 2] = ["Difficulty", "Difficulty, locked"];
const VALUES: [&str; 4] = ["M 1", "Just right · M 4.5", "", "a value that is much too long for any menu"];

/// A menu of one row, whose label changes when it is pressed, and whose value when it is stepped.
#[derive(Resource, Default)]
struct Row {
    width: i32,
    steps: i32,
    presses: usize,
}

fn menu(mut ui: Ui, mut row: ResMut<Row>) {
    ui.begin(100, row.width);
    let response = ui.choice(LABELS[row.presses % LABELS.len()], VALUES[row.steps.rem_euclid(4) as usize]);
    row.steps += response.step;
    row.presses += usize::from(response.pressed);
    ui.end();
}

impl Game {
    /// With no window the editor's screen is bare, and so can show the row.
    fn with_row(width: i32) -> Self {
        let mut game = Self::new("");
        game.app.insert_resource(Row { width, ..default() }).add_systems(Update, menu.in_set(Frame::Screen));
        game.jump_to(Screen::Editor);
        game
    }

    pub(super) fn click_at(&mut self, at: IVec2) -> &mut Self {
        let world = self.app.world_mut();
        world.query::<&mut Window>().single_mut(world).unwrap().set_cursor_position(Some(at.as_vec2()));
        for state in [ButtonState::Pressed, ButtonState::Released] {
            let click = MouseButtonInput { button: MouseButton::Left, state, window: Entity::PLACEHOLDER };
            self.app.world_mut().write_message(click);
            self.frames(1);
        }
        self
    }

    /// Where a character was last drawn.
    fn place_of(&self, character: char) -> IRect {
        let painter = self.get::<Painter>();
        let drawn = painter.quads(Pane::Front).filter(|quad| quad.source == painter.art.glyph(character));
        drawn.last().unwrap().place.as_irect()
    }
}

#[test]
fn arrows_stay_put_whatever_the_label_and_the_value() {
    for width in [220, 240, 260] {
        let mut game = Game::with_row(width);
        let (arrows, label) = (['←', '→'].map(|arrow| game.place_of(arrow)), game.place_of('D'));
        for (arrow, step) in [(arrows[0], -1), (arrows[1], 1)] {
            for _ in 0..VALUES.len() {
                let steps = game.get::<Row>().steps;
                assert_eq!(game.click_at(arrow.center()).get::<Row>().steps, steps + step);
                assert_eq!(['←', '→'].map(|arrow| game.place_of(arrow)), arrows);
            }
            game.click_at(label.center());
        }
        game.click_at(arrows[1].center()).click_at(label.center());
        assert_eq!(game.get::<Row>().presses, 3);
        assert!(game.shows(LABELS[1]) && game.shows(VALUES[1]), "{width}: {:?}", game.texts());
    }
}

#[test]
fn a_near_miss_steps_or_does_nothing_and_never_presses_the_row() {
    let mut game = Game::with_row(220);
    let [left, right] = ['←', '→'].map(|arrow| game.place_of(arrow));
    for (x, y) in (left.min.x - 15..right.max.x + 15).flat_map(|x| [(x, left.min.y - 3), (x, left.max.y)]) {
        let steps = game.get::<Row>().steps;
        let row = game.click_at(IVec2::new(x, y)).get::<Row>();
        assert_eq!(row.presses, 0, "{x}");
        for (arrow, step) in [(left, -1), (right, 1)] {
            assert!(!arrow.inflate(8).contains(IVec2::new(x, y)) || row.steps == steps + step, "{x}");
        }
    }
}

#[test]
fn a_mouse_at_rest_takes_no_row_when_the_zoom_changes() {
    let mut game = Game::new("");
    let world = game.app.world_mut();
    world.query::<&mut Window>().single_mut(world).unwrap().set_cursor_position(Some(Vec2::new(400.0, 240.0)));
    game.frames(2).app.world_mut().resource_mut::<crate::input::Zoom>().0 = 2.0;
    assert_eq!(game.frames(2).get::<crate::theme::Focus>().label, "Begin the journey");
}
