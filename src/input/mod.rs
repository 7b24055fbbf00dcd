//! Keyboard, gamepad, mouse and touch, as the actions that the game and its menus know.

mod fingers;
mod sources;
mod typing;

use bevy::input::InputSystems;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;
pub use fingers::{Fingers, RowAct, RowTouch};
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;
pub use typing::{BACKSPACE, DELETE, shortcut_key};

use self::sources::{Holds, Keyboard};
use crate::bindings::{Action, Device};
use crate::store::Settings;

/// Seconds before a held direction repeats in a menu, and between repeats.
const REPEAT: (f32, f32) = (0.4, 0.09);

/// The window's logical pixels to one of the view's.
#[derive(Resource, Deref)]
pub struct Zoom(pub f32);

/// This frame's input.
#[derive(Resource, Default)]
pub struct Controls {
    pub device: Device,
    /// Where the mouse or a finger is in the view.
    pub pointer: Option<IVec2>,
    pub pointer_moved: bool,
    pub clicked: bool,
    /// How far down the view a finger has dragged.
    pub dragged: f32,
    /// What a finger has done to a row of the touch menu.
    pub row_touch: Option<RowTouch>,
    /// Whether a touch screen is higher than it is wide.
    pub is_upright: bool,
    /// Characters typed, with [`BACKSPACE`] and [`DELETE`] for those keys.
    pub typed: String,
    /// Whether Ctrl+V, or another shortcut for pasting, was pressed.
    pub pastes: bool,
    /// Text that a page has been given from the clipboard.
    pub pasted: Option<String>,
    /// Each action that is held, and for how many seconds.
    held: HashMap<Action, f32>,
    pressed: HashSet<Action>,
    repeated: HashSet<Action>,
    /// Presses that no tick has seen yet, so that a tap shorter than a tick or a frame still counts.
    unseen: HashSet<Action>,
    /// Held since a menu: the button that chose "Resume" must not also jump.
    stale: HashSet<Action>,
}

pub fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<Action>::default())
        .init_resource::<Controls>()
        .init_resource::<Fingers>()
        .insert_resource(Zoom(1.0))
        .add_systems(
            PreUpdate,
            (
                sources::bind.after(InputSystems).before(InputManagerSystem::Update),
                (read_actions, read_pointer, fingers::read, typing::read)
                    .chain()
                    .in_set(ReadInput)
                    .after(InputManagerSystem::ManualControl),
            ),
        );
    // The input manager leaves this order open, and would otherwise be free to clear a frame's input after reading it.
    app.configure_sets(PreUpdate, InputManagerSystem::Tick.before(InputManagerSystem::Unify));
    app.world_mut().spawn((Keyboard, InputMap::<Action>::default()));
}

impl Controls {
    /// Pressed this frame.
    pub fn pressed(&self, action: Action) -> bool {
        self.pressed.contains(&action)
    }

    /// Pressed this frame, or held long enough to repeat.
    pub fn repeated(&self, action: Action) -> bool {
        self.repeated.contains(&action)
    }

    /// Down now, or tapped within this frame.
    pub fn held(&self, action: Action) -> bool {
        self.held.contains_key(&action) || self.pressed(action)
    }

    /// Whether anything that works a menu was pressed this frame. An action of play may be bound to the same key.
    pub fn steers_menu(&self) -> bool {
        [Action::Confirm, Action::MenuUp, Action::MenuDown, Action::MenuLeft, Action::MenuRight]
            .into_iter()
            .any(|action| self.pressed(action))
    }

    /// For the rules: which actions count as held during the next tick.
    pub fn take_tick(&mut self) -> impl Fn(Action) -> bool + use<> {
        let mut down = std::mem::take(&mut self.unseen);
        down.extend(self.held.keys().filter(|action| !self.stale.contains(*action)));
        move |action| down.contains(&action)
    }

    /// Forgets what was pressed in a menu.
    pub fn leave_menu(&mut self) {
        self.unseen.clear();
        let acts = |action: &Action| matches!(action, Action::Jump | Action::Run | Action::Tool);
        self.stale = self.held.keys().copied().filter(acts).collect();
    }
}

/// Where each frame's input is read into [`Controls`].
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadInput;

fn read_actions(
    mut controls: ResMut<Controls>,
    states: Query<(Entity, &ActionState<Action>, Has<Keyboard>)>,
    mut holds: Local<Holds>,
    keys: Res<ButtonInput<KeyCode>>,
    (pads, fingers): (Query<&Gamepad>, Res<Fingers>),
    settings: Res<Settings>,
    time: Res<Time<Real>>,
) {
    let controls = &mut *controls;
    controls.pressed.clear();
    controls.repeated.clear();
    // An unplugged pad keeps its entity, and its last state.
    let connected = states.iter().filter(|&(source, _, is_keyboard)| is_keyboard || pads.contains(source));
    let down = connected.flat_map(|(source, state, _)| state.get_pressed().into_iter().map(move |it| (source, it)));
    let touched = fingers.down.iter().map(|&action| (Entity::PLACEHOLDER, action));
    let fresh = holds.follow(down.chain(touched).collect());
    for action in Action::ALL {
        // The input manager loses a press and release inside one frame; Bevy's own record keeps it.
        let tapped = keys.any_just_pressed(settings.bindings.keys(action))
            || pads.iter().any(|pad| pad.any_just_pressed(settings.bindings.buttons(action)))
            || fingers.pressed.contains(&action);
        let before = controls.held.remove(&action);
        if tapped || fresh.iter().any(|hold| hold.1 == action) {
            controls.pressed.insert(action);
            controls.repeated.insert(action);
            controls.unseen.insert(action);
            controls.stale.remove(&action);
        }
        if holds.has(action) {
            let now = before.map_or(0.0, |before| before + time.delta_secs().min(0.05));
            let repeats = |seconds: f32| ((seconds - REPEAT.0) / REPEAT.1).floor();
            controls
                .repeated
                .extend((now > REPEAT.0 && repeats(now) > repeats(before.unwrap_or(0.0))).then_some(action));
            controls.held.insert(action, now);
        }
    }
    if keys.get_just_pressed().next().is_some() {
        controls.device = Device::Keyboard;
    } else if pads.iter().any(|pad| pad.get_just_pressed().next().is_some())
        || fresh.iter().any(|hold| pads.contains(hold.0))
    {
        controls.device = Device::Gamepad;
    }
}

fn read_pointer(
    mut controls: ResMut<Controls>,
    windows: Query<&Window>,
    buttons: Res<ButtonInput<MouseButton>>,
    zoom: Res<Zoom>,
    mut last_in_window: Local<Option<Vec2>>,
) {
    // Its place in the view also changes with the zoom, though the mouse lies still.
    let in_window = windows.iter().find_map(Window::cursor_position);
    controls.pointer_moved =
        std::mem::replace(&mut *last_in_window, in_window).is_some_and(|last| Some(last) != in_window);
    let pointer = in_window.map(|at| (at / **zoom).as_ivec2());
    (controls.pointer, controls.clicked) = (pointer, buttons.just_pressed(MouseButton::Left));
}
