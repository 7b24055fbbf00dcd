//! The buttons at the foot of a dialog. One that destroys work cannot be reached by a repeated press.

use bevy_egui::egui::{Button, Context, Event, InputState, Key, Ui};

use super::workspace::Workspace;

/// Seconds with no press, after which the next is not taken for a repeat. Systems allow half a second for a double click.
const PAUSE: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Apply,
    AskToErase,
    AskToRemove,
    BringBack,
    Cancel,
    Close,
    Discard,
    DiscardForGood,
    Download,
    Erase,
    Later,
    ListRemoved,
    Open,
    Pick,
    Recover,
    Remove,
    Rename,
    Replace,
    Save,
    SaveAsRon,
    UseAnotherName,
    UseOwnList,
    WriteAnyway,
}

impl Answer {
    pub fn label(self) -> &'static str {
        match self {
            Self::Apply => "Apply",
            Self::AskToErase => "Erase…",
            Self::AskToRemove => "Remove…",
            Self::BringBack => "Bring back",
            Self::Cancel => "Cancel",
            Self::Close => "Close",
            Self::Discard => "Discard",
            Self::DiscardForGood => "Discard for good",
            Self::Download => "Download",
            Self::Erase => "Erase",
            Self::Later => "Later",
            Self::ListRemoved => "Removed levels…",
            Self::Open => "Open",
            Self::Pick => "Choose a file…",
            Self::Recover => "Recover",
            Self::Remove => "Remove",
            Self::Rename => "Rename…",
            Self::Replace => "Replace",
            Self::Save => "Save",
            Self::SaveAsRon => "Save as .ron",
            Self::UseAnotherName => "Use another name",
            Self::UseOwnList => "Use the editor's own list",
            Self::WriteAnyway => "Write it anyway",
        }
    }

    fn destroys(self) -> bool {
        matches!(
            self,
            Self::Discard | Self::DiscardForGood | Self::Erase | Self::Remove | Self::Replace | Self::WriteAnyway
        )
    }
}

/// Watches for a pause in the presses, from when a question is asked.
#[derive(Default)]
pub struct RepeatGuard {
    /// The title of the dialog.
    question: Option<&'static str>,
    /// By egui's clock, in seconds.
    last_press: f64,
    has_paused: bool,
}

impl RepeatGuard {
    /// To be called once in every frame, with the title of the dialog that is open.
    pub fn follow(&mut self, context: &Context, question: Option<&'static str>) {
        let (now, is_pressing) = context.input(|input| (input.time, is_pressing(input)));
        if question != self.question {
            *self = Self { question, last_press: now, has_paused: false };
        } else if is_pressing {
            self.last_press = now;
        }
        self.has_paused |= now - self.last_press >= PAUSE;
    }

    pub fn has_paused(&self) -> bool {
        self.has_paused
    }
}

fn is_pressing(input: &InputState) -> bool {
    input.pointer.any_down() || input.pointer.any_released() || input.key_pressed(Key::Enter)
}

/// Returns the answer that was clicked, or the first for Enter. An Enter that is held down answers only once.
pub fn show(ui: &mut Ui, workspace: &mut Workspace, answers: &[Answer], guard: &RepeatGuard) -> Option<Answer> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        for &answer in answers {
            let button = ui.add_enabled(guard.has_paused || !answer.destroys(), Button::new(answer.label()));
            clicked = clicked.or(workspace.mark(answer.label(), &button).then_some(answer));
        }
    });
    let is_enter = |event: &Event| matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. });
    clicked.or(ui.input(|input| input.events.iter().any(is_enter)).then_some(answers[0]))
}
