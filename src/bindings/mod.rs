//! Which keys and buttons do what. Those of play can be rebound; those of the menus are fixed, so nobody is locked out.

mod layout;

use std::collections::BTreeMap;

use bevy::prelude::*;
pub use layout::{Layout, TypedKeys, is_of_another_script};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

/// How far a stick must lean to count as a direction.
const STICK_THRESHOLD: f32 = 0.4;
/// Stands for the key of an action that has none.
const UNBOUND: &str = "none";

/// What the player last touched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Device {
    #[default]
    Keyboard,
    Gamepad,
    Touch,
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[reflect(no_auto_register)]
pub enum Action {
    Left,
    Right,
    Up,
    Down,
    /// In a dungeon, strike.
    Jump,
    /// Also throws fire; in a dungeon, dodge.
    Run,
    /// Play a battle card; in the platformer, an instrument.
    Card,
    /// Use the dungeon's tool; in the platformer, the same as `Card`.
    Tool,
    /// Show the dungeon's map.
    Map,
    /// Show the rhythm groups and the proven route.
    Reveal,
    /// Go back to the checkpoint, or to the last safe room.
    Checkpoint,
    StartOver,
    /// Watch a ghost take the spot where the player keeps failing.
    Ghost,
    /// Accept the offer to take an obstacle away.
    Help,
    Pause,
    MenuLeft,
    MenuRight,
    MenuUp,
    MenuDown,
    Confirm,
    Back,
}

/// The player's changes to the defaults, and what their keys are called.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Bindings {
    keys: BTreeMap<Action, Vec<KeyCode>>,
    buttons: BTreeMap<Action, Vec<GamepadButton>>,
    #[serde(skip_serializing_if = "Layout::is_us")]
    pub layout: Layout,
}

impl Action {
    pub const ALL: [Self; 21] = {
        use Action::*;
        [
            Left, Right, Up, Down, Jump, Run, Card, Tool, Map, Reveal, Checkpoint, StartOver, Ghost, Help, Pause,
            MenuLeft, MenuRight, MenuUp, MenuDown, Confirm, Back,
        ]
    };

    pub const REBINDABLE: [(Self, &'static str); 15] = [
        (Self::Left, "Left"),
        (Self::Right, "Right"),
        (Self::Up, "Up, climb"),
        (Self::Down, "Down, duck"),
        (Self::Jump, "Jump, strike"),
        (Self::Run, "Run, throw, dodge"),
        (Self::Card, "Card, instrument"),
        (Self::Tool, "Tool, instrument"),
        (Self::Map, "Map"),
        (Self::Pause, "Pause"),
        (Self::Checkpoint, "Retry from the checkpoint"),
        (Self::StartOver, "Start over"),
        (Self::Ghost, "Watch a ghost do it"),
        (Self::Help, "Accept an offer of help"),
        (Self::Reveal, "Reveal the route"),
    ];

    fn is_rebindable(self) -> bool {
        Self::REBINDABLE.iter().any(|named| named.0 == self)
    }

    fn defaults(self) -> (&'static [KeyCode], &'static [GamepadButton]) {
        use GamepadButton as Pad;
        use KeyCode::*;
        match self {
            Self::Left | Self::MenuLeft => (&[ArrowLeft, KeyA], &[Pad::DPadLeft]),
            Self::Right | Self::MenuRight => (&[ArrowRight, KeyD], &[Pad::DPadRight]),
            Self::Up | Self::MenuUp => (&[ArrowUp, KeyW], &[Pad::DPadUp]),
            Self::Down | Self::MenuDown => (&[ArrowDown, KeyS], &[Pad::DPadDown]),
            Self::Jump => (&[Space, KeyZ, KeyK], &[Pad::South]),
            // Prompts name the first. Five presses of Shift open Sticky Keys on Windows.
            Self::Run => (&[KeyX, ShiftLeft, KeyJ, ShiftRight], &[Pad::West, Pad::RightTrigger2]),
            Self::Card => (&[KeyC, KeyL], &[Pad::North]),
            Self::Tool => (&[KeyV, Semicolon], &[Pad::RightTrigger]),
            Self::Map => (&[KeyM], &[Pad::LeftTrigger]),
            Self::Reveal => (&[Tab], &[Pad::Select]),
            // On a pad these are where no thumb lands by chance. Starting over is left to the pause menu.
            Self::Checkpoint => (&[KeyR], &[Pad::RightThumb]),
            Self::StartOver => (&[Backspace], &[]),
            Self::Ghost => (&[KeyG], &[Pad::East]),
            Self::Help => (&[KeyH], &[Pad::LeftTrigger2]),
            Self::Pause => (&[Escape, KeyP], &[Pad::Start]),
            Self::Confirm => (&[Enter, Space, NumpadEnter], &[Pad::South]),
            Self::Back => (&[Escape], &[Pad::East]),
        }
    }

    pub fn opposite(self) -> Option<Self> {
        use Action::*;
        let pairs = [(Left, Right), (Up, Down), (MenuLeft, MenuRight), (MenuUp, MenuDown)];
        pairs.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]).find(|it| it.0 == self).map(|it| it.1)
    }

    fn stick(self) -> Option<GamepadControlDirection> {
        match self {
            Self::Left | Self::MenuLeft => Some(GamepadControlDirection::LEFT_LEFT),
            Self::Right | Self::MenuRight => Some(GamepadControlDirection::LEFT_RIGHT),
            Self::Up | Self::MenuUp => Some(GamepadControlDirection::LEFT_UP),
            Self::Down | Self::MenuDown => Some(GamepadControlDirection::LEFT_DOWN),
            _ => None,
        }
    }
}

impl Bindings {
    pub fn keys(&self, action: Action) -> Vec<KeyCode> {
        chosen(&self.keys, action, action.defaults().0)
    }

    pub fn buttons(&self, action: Action) -> Vec<GamepadButton> {
        chosen(&self.buttons, action, action.defaults().1)
    }

    /// Whether the player's changes name this action.
    pub fn has_changed(&self, action: Action) -> bool {
        self.keys.contains_key(&action) || self.buttons.contains_key(&action)
    }

    /// The names of an action's keys, or of its buttons.
    pub fn names(&self, action: Action, device: Device) -> Vec<String> {
        match device {
            Device::Keyboard => self.keys(action).into_iter().map(|key| key_name(key, &self.layout)).collect(),
            Device::Gamepad => self.buttons(action).into_iter().map(button_name).collect(),
            Device::Touch => vec![touch_button_name(action).to_owned()],
        }
    }

    /// The first of them, for a prompt.
    pub fn name(&self, action: Action, device: Device) -> String {
        self.names(action, device).into_iter().next().unwrap_or_else(|| UNBOUND.to_owned())
    }

    /// All of them, for a list.
    pub fn listed(&self, action: Action, device: Device) -> String {
        let names = self.names(action, device);
        if names.is_empty() { UNBOUND.to_owned() } else { names.join(", ") }
    }

    /// Makes this the action's one key. Returns the action that had it, which gets the old ones if it has no other.
    pub fn bind_key(&mut self, action: Action, key: KeyCode) -> Option<Action> {
        let all = Action::REBINDABLE.map(|(action, _)| (action, self.keys(action)));
        rebind(all.into(), action, key, &mut self.keys)
    }

    /// The same for a button.
    pub fn bind_button(&mut self, action: Action, button: GamepadButton) -> Option<Action> {
        let all = Action::REBINDABLE.map(|(action, _)| (action, self.buttons(action)));
        rebind(all.into(), action, button, &mut self.buttons)
    }

    pub fn are_the_defaults(&self) -> bool {
        self.keys.is_empty() && self.buttons.is_empty()
    }

    /// Takes over another's keys and buttons. The keyboard's layout stays.
    pub fn bind_as(&mut self, other: &Self) {
        (self.keys, self.buttons) = (other.keys.clone(), other.buttons.clone());
    }

    pub fn keyboard_map(&self) -> InputMap<Action> {
        let mut map = InputMap::default();
        for action in Action::ALL {
            map.insert_one_to_many(action, self.keys(action));
        }
        map
    }

    pub fn pad_map(&self, pad: Entity) -> InputMap<Action> {
        let mut map = InputMap::default().with_gamepad(pad);
        for action in Action::ALL {
            map.insert_one_to_many(action, self.buttons(action));
            map.insert_one_to_many(action, action.stick().map(|stick| stick.threshold(STICK_THRESHOLD)));
        }
        map
    }
}

/// Even a settings file cannot change the menus' bindings. In play a default gives way to the player's own choice,
/// which may be older than the action.
fn chosen<T: Copy + PartialEq>(changes: &BTreeMap<Action, Vec<T>>, action: Action, defaults: &[T]) -> Vec<T> {
    let is_taken = |input: &T| changes.iter().any(|(other, theirs)| other.is_rebindable() && theirs.contains(input));
    match changes.get(&action) {
        _ if !action.is_rebindable() => defaults.to_vec(),
        Some(own) => own.clone(),
        None => defaults.iter().copied().filter(|input| !is_taken(input)).collect(),
    }
}

fn rebind<T: Copy + PartialEq>(
    all: BTreeMap<Action, Vec<T>>,
    action: Action,
    input: T,
    changes: &mut BTreeMap<Action, Vec<T>>,
) -> Option<Action> {
    changes.insert(action, vec![input]);
    let (&other, theirs) = all.iter().find(|(other, inputs)| **other != action && inputs.contains(&input))?;
    let left: Vec<_> = theirs.iter().copied().filter(|&theirs| theirs != input).collect();
    changes.insert(other, if left.is_empty() { all[&action].clone() } else { left });
    Some(other)
}

/// Whether a browser acts on this key, or on the game's other keys while it is held: Ctrl with W closes the tab.
/// `web/page/keys.js` leaves the same keys to it.
pub fn is_kept_by_browsers(key: KeyCode) -> bool {
    use KeyCode::*;
    let modifiers = [ControlLeft, ControlRight, AltLeft, AltRight, SuperLeft, SuperRight, Meta];
    let others = [Insert, BrowserBack, BrowserForward, BrowserHome, BrowserRefresh, BrowserSearch];
    modifiers.contains(&key) || others.contains(&key) || (F1..=F35).contains(&key)
}

fn key_name(key: KeyCode, layout: &Layout) -> String {
    if let Some(character) = layout.character(key) {
        return character_name(character);
    }
    let name = match key {
        KeyCode::ArrowLeft => "←",
        KeyCode::ArrowRight => "→",
        KeyCode::ArrowUp => "↑",
        KeyCode::ArrowDown => "↓",
        KeyCode::ShiftLeft => "Shift",
        KeyCode::ShiftRight => "R Shift",
        KeyCode::ControlLeft => "Ctrl",
        KeyCode::Escape => "Esc",
        _ => return format!("{key:?}").trim_start_matches("Digit").to_owned(),
    };
    name.to_owned()
}

/// As on the key's cap. Signs that would be lost in a sentence are spelled out.
fn character_name(character: char) -> String {
    let capital = character.to_uppercase().to_string();
    match character {
        ',' => "Comma".to_owned(),
        '.' => "Period".to_owned(),
        '\'' => "Quote".to_owned(),
        '`' => "Backquote".to_owned(),
        // The capital of ß, ı or µ would name another key.
        _ if capital.to_lowercase() != character.to_string() => character.to_string(),
        _ => capital,
    }
}

fn button_name(button: GamepadButton) -> String {
    let name = match button {
        GamepadButton::South => "(A)",
        GamepadButton::East => "(B)",
        GamepadButton::West => "(X)",
        GamepadButton::North => "(Y)",
        GamepadButton::DPadLeft => "Pad ←",
        GamepadButton::DPadRight => "Pad →",
        GamepadButton::DPadUp => "Pad ↑",
        GamepadButton::DPadDown => "Pad ↓",
        GamepadButton::LeftTrigger => "LB",
        GamepadButton::RightTrigger => "RB",
        GamepadButton::LeftTrigger2 => "LT",
        GamepadButton::RightTrigger2 => "RT",
        GamepadButton::LeftThumb => "L stick",
        GamepadButton::RightThumb => "R stick",
        _ => return format!("{button:?}"),
    };
    name.to_owned()
}

/// As it is marked in `web/index.html`.
fn touch_button_name(action: Action) -> &'static str {
    match action {
        Action::Left | Action::MenuLeft => "←",
        Action::Right | Action::MenuRight => "→",
        Action::Up | Action::MenuUp => "↑",
        Action::Down | Action::MenuDown => "↓",
        Action::Jump | Action::Confirm => "(A)",
        Action::Run | Action::Back => "(B)",
        Action::Tool => "(X)",
        Action::Card => "(Y)",
        Action::Map => "(Map)",
        Action::Reveal => "(Route)",
        // The pause menu has a row for each of these.
        Action::Pause | Action::Checkpoint | Action::StartOver | Action::Ghost | Action::Help => "(Pause)",
    }
}
