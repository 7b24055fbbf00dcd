//! Seeded random input.

use std::time::Duration;

use bevy::platform::time::Instant;
use bevy_egui::egui::{Event, Modifiers, PointerButton, pos2};
use upbeat_evolve::{Dice, Difficulty, Progress};
use upbeat_import::Reading;
use upbeat_levels::{Format, Locks, Mode, Order};

use super::EditorTest;
use crate::editor::dialog::Dialog;
use crate::editor::files::FileLink;

/// For `UPBEAT_SOAK_MINUTES`, or else for a few sittings.
#[test]
fn random_input_never_panics_the_editor_or_leaves_a_level_that_would_not_open() {
    const STEPS: usize = 150;
    let minutes = std::env::var("UPBEAT_SOAK_MINUTES").ok().and_then(|minutes| minutes.parse().ok()).unwrap_or(0);
    let start = Instant::now();
    for seed in (0..).take_while(|&seed| seed < 4 || start.elapsed() < Duration::from_secs(60 * minutes)) {
        println!("seed {seed}");
        let (mut dice, mode) = (Dice::new(seed, "editor"), Mode::ALL[seed as usize % 2]);
        let (width, height) = dice.pick(&[(426.0, 240.0), (854.0, 480.0), (1280.0, 720.0)]);
        let mut test = EditorTest::new(mode, width, height);
        let order = Order::new(mode, seed, Difficulty::nearest(5.0)).by_method(dice.pick(&mode.methods()));
        test.editor.load(order.make(&Progress::default()).unwrap().document, Locks::default(), FileLink::default());
        for _ in 0..STEPS {
            let view = test.editor.workspace.view.rect;
            let [from, to] = [(); 2].map(|()| view.lerp_inside([dice.unit() as f32, dice.unit() as f32]));
            let marks: Vec<_> =
                test.editor.workspace.marks.iter().map(|mark| mark.1).filter(|&at| test.window.contains(at)).collect();
            let (mark, anywhere) = (
                dice.pick(&[marks, vec![from]].concat()),
                pos2(width * dice.unit() as f32, height * dice.unit() as f32),
            );
            let keys: Vec<_> = test.editor.commands().flat_map(|command| command.keys).collect();
            let keys = dice.pick(&keys);
            match dice.index(9) {
                0 | 1 => test.tap(keys.modifiers, keys.logical_key),
                2 | 3 => test.drag(mark, mark),
                4 => test.drag(mark, dice.pick(&[to, anywhere])),
                5 => test.drag(anywhere, anywhere),
                6 => test.drag_with(PointerButton::Secondary, from, to),
                7 => {
                    // A command in the middle of a drag.
                    let press = Event::PointerButton {
                        pos: from,
                        button: PointerButton::Primary,
                        pressed: true,
                        modifiers: Modifiers::NONE,
                    };
                    test.frame(vec![Event::PointerMoved(from)])
                        .frame(vec![press])
                        .tap(keys.modifiers, keys.logical_key)
                        .drag(from, to)
                }
                _ => test.drag(from, dice.pick(&[from, to])),
            };
            test.editor.handover = None;
            test.editor.dialog.take_if(|dialog| dice.chance(0.5) || matches!(dialog, Dialog::Unsaved(_)));
        }
        let (document, locks) = (test.editor.document(), test.editor.locks());
        let reading = Reading::first(&document.written_with(&locks, Format::Ron).unwrap().0, None).unwrap();
        assert_eq!((reading.document, reading.locks), (document, locks), "seed {seed}");
    }
}
