//! Asks before progress is erased, replaced or given up.
//!
//! The press that asked cannot also answer, however often it comes. Keys and gamepads find the harmless answer in focus,
//! and the other is never put under the mouse or the finger.

use bevy::prelude::*;
use upbeat_pixels::palette::{CLOUD, WHITE};

use super::show;
use crate::input::Controls;
use crate::states::Screen;
use crate::theme::{RowKind, Ui};

const HEIGHT: i32 = 112;
const WIDTH: i32 = 200;
const MOST_LINES: usize = 4;
/// Pixels from the top: to the words, to the menu, and to the middle of its second row.
const WORDS: i32 = 24;
const MENU: i32 = 74;
const SECOND_ROW: i32 = MENU + 24;
/// If the mouse is within so many pixels of that row, everything moves down by twice as many.
const CLEARANCE: i32 = 26;

pub struct Question {
    pub heading: String,
    /// What is at stake, and how it can be brought back.
    pub words: String,
    /// The answers: that which changes nothing, and that which goes ahead.
    pub keep: &'static str,
    pub proceed: &'static str,
}

type OnProceed = Box<dyn FnOnce(&mut World) + Send + Sync>;

#[derive(Resource)]
struct OpenQuestion {
    question: Question,
    deed: Option<OnProceed>,
    back_to: Screen,
    /// Where the mouse was when it was asked.
    pointer: Option<IVec2>,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Question, menu);
}

impl Question {
    /// Either answer leads back to the present screen, unless the deed goes to another.
    pub fn ask(self, commands: &mut Commands, deed: impl FnOnce(&mut World) + Send + Sync + 'static) {
        commands.queue(|world: &mut World| {
            let (back_to, pointer) = (**world.resource::<State<Screen>>(), world.resource::<Controls>().pointer);
            world.insert_resource(OpenQuestion { question: self, deed: Some(Box::new(deed)), back_to, pointer });
            world.resource_mut::<NextState<Screen>>().set(Screen::Question);
        });
    }
}

fn menu(mut ui: Ui, mut asking: ResMut<OpenQuestion>, mut screen: ResMut<NextState<Screen>>, mut commands: Commands) {
    let centred = ui.centred(HEIGHT);
    let is_in_the_way = asking.pointer.is_some_and(|at| (at.y - centred - SECOND_ROW).abs() < CLEARANCE);
    let top = centred + if is_in_the_way { 2 * CLEARANCE } else { 0 };
    ui.dim(0.97);
    ui.heading(&asking.question.heading, top, WHITE);
    ui.paragraph(&asking.question.words, top + WORDS, MOST_LINES, CLOUD);
    ui.begin(top + MENU, WIDTH);
    let keeps = ui.button(asking.question.keep);
    let proceeds = ui.row_of_kind(RowKind::Destructive, asking.question.proceed, "").pressed;
    if ui.end() || keeps || proceeds {
        screen.set(asking.back_to);
    }
    if let Some(deed) = asking.deed.take_if(|_| proceeds) {
        commands.queue(deed);
    }
}
