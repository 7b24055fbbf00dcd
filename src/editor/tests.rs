//! The whole editor with no window: egui is given its input by hand.

use std::time::Duration;

use bevy::platform::time::Instant;
use bevy::prelude::App;
use bevy_egui::egui::{
    Context, Event, Key, KeyboardShortcut, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2,
};
use upbeat_evolve::{Curve, Dice, Difficulty, Progress};
use upbeat_levels::{Format, Locks, Mode, Order, Reading};

use super::alternatives::Aim;
use super::files::Departure;
use super::pictures::Pictures;
use super::{Editor, Errand, dialogs, style};
use crate::store::{Memory, Store};

/// How long background work may take before a test gives up on it.
const PATIENCE: Duration = Duration::from_secs(120);

struct Sitting {
    editor: Editor,
    context: Context,
    pictures: Pictures,
    window: Rect,
}

impl Sitting {
    fn new(mode: Mode, width: f32, height: f32) -> Self {
        App::new().add_plugins(crate::background::task_pools());
        let (context, mut store) = (Context::default(), Store::on_this_machine(Memory::default(), Some("data".into())));
        // The files that a test names stay off the disk too.
        store.files = store.storage.clone();
        style::apply(&context);
        let mut editor = Editor::new(&store, None, Vec::new());
        editor.go(Departure::New(mode));
        let window = Rect::from_min_size(Pos2::ZERO, vec2(width, height));
        let mut sitting = Self { editor, pictures: Pictures::new(&context), context, window };
        sitting.frames(3);
        sitting
    }

    fn frame(&mut self, events: Vec<Event>) -> &mut Self {
        self.context.begin_pass(RawInput { screen_rect: Some(self.window), events, ..RawInput::default() });
        self.editor.show(&self.context, &mut self.pictures);
        self.context.end_pass().textures_delta.clear();
        self
    }

    fn frames(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| _ = self.frame(Vec::new()));
        self
    }

    fn shows(&self, words: &str) -> bool {
        self.editor.trace().iter().any(|field| field.contains(words))
    }

    fn until(&mut self, words: &str) -> &mut Self {
        let start = Instant::now();
        while !self.frames(1).shows(words) {
            assert!(start.elapsed() < PATIENCE, "never {words:?}: {:?}", self.editor.trace());
        }
        self.frames(2)
    }

    fn tap(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.editor.pressed.push(KeyboardShortcut::new(modifiers, key));
        let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        self.frame(vec![event(true), event(false)]).frames(1)
    }

    fn drag_with(&mut self, button: PointerButton, from: Pos2, to: Pos2) -> &mut Self {
        let event = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        for event in [Event::PointerMoved(from), event(from, true), Event::PointerMoved(to), event(to, false)] {
            self.frame(vec![event]);
        }
        self.frames(2)
    }

    fn drag(&mut self, from: Pos2, to: Pos2) -> &mut Self {
        self.drag_with(PointerButton::Primary, from, to)
    }

    fn place(&self, name: &str) -> Pos2 {
        self.editor.desk.marks.iter().find(|mark| mark.0 == name).unwrap_or_else(|| panic!("there is no {name}")).1
    }

    fn click(&mut self, name: &str) -> &mut Self {
        self.drag(self.place(name), self.place(name))
    }

    fn cell(&self, x: i32, y: i32) -> Pos2 {
        self.editor.desk.view.placing().at(x as f32 + 0.5, y as f32 + 0.5)
    }

    fn take(&mut self, name: &str) -> &mut Self {
        self.editor.desk.search = name.to_owned();
        self.frames(20).click(name)
    }
}

#[test]
fn the_level_keeps_most_of_a_small_window_and_nearly_all_with_the_panels_hidden() {
    let mut sitting = Sitting::new(Mode::Platformer, 854.0, 480.0);
    let share = |sitting: &mut Sitting| sitting.editor.desk.view.rect.area() / sitting.window.area();
    assert!(share(&mut sitting) > 0.55);
    assert!(share(sitting.tap(Modifiers::NONE, Key::H)) > 0.85);
}

#[test]
fn a_device_s_handles_set_its_path_and_its_timing_in_one_step_each() {
    let mut sitting = Sitting::new(Mode::Platformer, 1280.0, 720.0);
    let (at, side) = (sitting.take("lift").cell(10, 10), sitting.editor.desk.view.placing().side);
    let end = sitting.drag(at, at).place("handle 0");
    let lag = sitting.drag(end, end + vec2(4.0, -2.0) * side).place("lag handle");
    let middle = pos2(sitting.place("beats").x, lag.y);
    sitting.drag(lag, middle);
    let numbers = |sitting: &mut Sitting| -> Vec<_> {
        sitting.editor.document().platformer().unwrap().devices()[0].dials().iter().map(|dial| dial.value).collect()
    };
    assert_eq!(numbers(&mut sitting), [3, 10, 2, 16, 8], "width, across, up, beats and lag");
    assert_eq!(numbers(sitting.tap(Modifiers::COMMAND, Key::Z)), [3, 10, 2, 16, 0]);
    assert_eq!(numbers(sitting.tap(Modifiers::COMMAND, Key::Z)), [3, 6, 0, 8, 0]);
    let above = sitting.place("beats") - vec2(0.0, 7.0);
    assert!(sitting.drag(above, above).frames(5).shows("beat=8.00"));
}

#[test]
fn a_trial_from_over_a_pit_begins_beside_it_and_simulated_players_die_in_it() {
    let mut sitting = Sitting::new(Mode::Platformer, 1280.0, 720.0);
    let (from, to) = (sitting.cell(10, 14), sitting.cell(18, 15));
    sitting.tap(Modifiers::NONE, Key::R).drag_with(PointerButton::Secondary, from, to);
    sitting.frame(vec![Event::PointerMoved(sitting.cell(12, 5))]).tap(Modifiers::NONE, Key::F6);
    let Some(Errand::Try(trial)) = sitting.editor.errand.take() else { panic!("there is no trial") };
    assert_eq!(trial.document.platformer().unwrap().start, upbeat_platformer::Cell::new(9, 13));
    let deaths = sitting.tap(Modifiers::NONE, Key::D).until("Simulated players won").editor.desk.deaths.tiles();
    assert!(!deaths.is_empty() && deaths.keys().all(|at| (9..=19).contains(&at.0)), "{deaths:?}");
}

#[test]
fn locks_and_pins_are_in_the_copy_that_is_left_when_the_game_ends_unasked() {
    for mode in Mode::ALL {
        let mut sitting = Sitting::new(mode, 1280.0, 720.0);
        sitting.tap(Modifiers::COMMAND, Key::A).tap(Modifiers::NONE, Key::L);
        let (locks, store) = (sitting.editor.bench.locks(), sitting.editor.store.clone());
        assert!(sitting.editor.is_unsaved() && !locks.is_empty());
        drop(sitting);
        let mut next = Editor::new(&store, None, Vec::new());
        next.recover(&next.autosave.orphan().unwrap());
        assert_eq!((next.bench.mode(), next.bench.locks()), (mode, locks));
    }
}

#[test]
fn the_aim_is_saved_with_a_level_and_does_not_pass_to_the_next() {
    for mode in Mode::ALL {
        let mut sitting = Sitting::new(mode, 1280.0, 720.0);
        let (editor, aim) = (&mut sitting.editor, Aim { m: Difficulty::nearest(9.5), curve: Curve::Peak });
        editor.desk.aim = aim.clone();
        assert!(editor.is_unsaved());
        editor.save_as("a.ron".into(), None);
        assert!(!editor.is_unsaved());
        editor.go(Departure::New(mode));
        assert_eq!((&editor.desk.aim, editor.locks()), (&Aim::default(), Locks::default()));
        editor.go(Departure::Open("a.ron".into()));
        assert_eq!(editor.desk.aim, aim);
    }
}

#[test]
fn the_graph_s_edge_is_dragged_and_outlasts_a_small_window() {
    let mut sitting = Sitting::new(Mode::Dungeon, 1280.0, 720.0);
    let (window, wider) = (sitting.window, sitting.place("edge") + vec2(80.0, 0.0));
    sitting.drag(sitting.place("edge"), wider).window = window * 0.3;
    sitting.frames(2).window = window;
    assert!((sitting.frames(3).editor.desk.view.rect.min.x - wider.x).abs() <= 2.0);
    assert!(!sitting.editor.is_unsaved());
}

#[test]
fn any_window_is_drawn_however_small() {
    for mode in Mode::ALL {
        for (width, height) in [(1.0, 1.0), (230.0, 400.0), (300.0, 240.0), (426.0, 100.0), (900.0, 30.0)] {
            let mut sitting = Sitting::new(mode, width, height);
            assert!(sitting.tap(Modifiers::SHIFT, Key::H).until("Winnable").editor.desk.shows_graphs());
        }
    }
}

#[test]
fn paint_or_a_thing_that_takes_another_away_says_so() {
    let mut sitting = Sitting::new(Mode::Dungeon, 1280.0, 720.0);
    let at = sitting.take("key").cell(4, 3);
    assert!(!sitting.drag(at, at).drag(at, at).shows("That took away"));
    assert!(sitting.take("exit").drag(at, at).shows("That took away the key."));
    assert!(sitting.take("wall").drag(at, at).shows("That took away the exit."));
}

#[test]
fn delete_takes_a_room_only_if_it_was_selected_in_the_graph() {
    let mut sitting = Sitting::new(Mode::Dungeon, 1280.0, 720.0);
    let (first, at) = (sitting.editor.document(), sitting.click("room 1").cell(23, 3));
    sitting.drag(at, at).tap(Modifiers::NONE, Key::S).drag(at, at);
    assert_ne!(sitting.editor.document(), first);
    assert_eq!(sitting.tap(Modifiers::NONE, Key::Delete).editor.document(), first);
    assert!(sitting.tap(Modifiers::NONE, Key::Delete).shows("Select something first"));
    assert!(sitting.click("room 1").tap(Modifiers::NONE, Key::Delete).shows("The room is gone."));
    assert!(
        sitting.tap(Modifiers::COMMAND, Key::Z).click("room 1").click("delete the room").shows("The room is gone.")
    );
}

#[test]
fn the_map_shows_a_neighbour_of_a_room_that_is_deleted() {
    let mut sitting = Sitting::new(Mode::Dungeon, 1280.0, 720.0);
    let home = sitting.click("room 0").editor.desk.view.middle;
    assert_ne!(sitting.click("room 1").editor.desk.view.middle, home);
    assert_eq!(sitting.tap(Modifiers::NONE, Key::Delete).editor.desk.view.middle, home);
}

#[test]
fn the_status_goes_at_the_next_edit() {
    let mut sitting = Sitting::new(Mode::Platformer, 1280.0, 720.0);
    let at = sitting.cell(10, 10);
    assert!(sitting.drag(at, at).tap(Modifiers::COMMAND, Key::Z).frames(5).shows("Undo: Stroke"));
    assert!(!sitting.drag(at, at).shows("Undo: Stroke"));
}

#[test]
fn a_stamp_that_takes_a_device_away_says_so() {
    let mut sitting = Sitting::new(Mode::Platformer, 1280.0, 720.0);
    let (at, top, bottom) = (sitting.take("spring").cell(10, 13), sitting.cell(20, 0), sitting.cell(24, 15));
    sitting.drag(at, at).tap(Modifiers::NONE, Key::S).drag(top, bottom);
    sitting.tap(Modifiers::COMMAND, Key::C).tap(Modifiers::COMMAND, Key::V);
    assert!(sitting.drag(at, at).shows("That took away the spring."));
}

#[test]
fn rooms_are_added_retyped_linked_and_locked_on_the_graph() {
    let mut sitting = Sitting::new(Mode::Dungeon, 854.0, 480.0);
    sitting.click("add North").click("type").click("type fight").click("add East");
    sitting.drag(sitting.place("room 3"), sitting.place("room 1")).click("lock").click("lock key").click("door 0");
    let dungeon = sitting.click("lock").click("lock great key").editor.document().dungeon().unwrap().clone();
    let locks = [0, 3].map(|door| dungeon.door_lock(door).0.name());
    assert_eq!((dungeon.rooms()[2].room_type().name(), dungeon.is_stairs(3)), ("fight", false));
    assert_eq!(locks, ["great key", "key"]);
    sitting.until("No exit can be reached").click("Critic").click("fix").until("Winnable");
}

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
        let mut sitting = Sitting::new(mode, width, height);
        let order = Order::new(mode, seed, Difficulty::nearest(5.0)).by_method(dice.index(mode.methods().len()));
        sitting.editor.load(order.make(&Progress::default()).unwrap().document, Locks::default(), None);
        for _ in 0..STEPS {
            let view = sitting.editor.desk.view.rect;
            let [from, to] = [(); 2].map(|()| view.lerp_inside([dice.unit() as f32, dice.unit() as f32]));
            let marks: Vec<_> =
                sitting.editor.desk.marks.iter().map(|mark| mark.1).filter(|&at| sitting.window.contains(at)).collect();
            let (mark, anywhere) = (
                dice.pick(&[marks, vec![from]].concat()),
                pos2(width * dice.unit() as f32, height * dice.unit() as f32),
            );
            let keys: Vec<_> = sitting.editor.commands().flat_map(|command| command.keys).collect();
            let keys = dice.pick(&keys);
            match dice.index(9) {
                0 | 1 => sitting.tap(keys.modifiers, keys.logical_key),
                2 | 3 => sitting.drag(mark, mark),
                4 => sitting.drag(mark, dice.pick(&[to, anywhere])),
                5 => sitting.drag(anywhere, anywhere),
                6 => sitting.drag_with(PointerButton::Secondary, from, to),
                7 => {
                    // A command in the middle of a drag.
                    let press = Event::PointerButton {
                        pos: from,
                        button: PointerButton::Primary,
                        pressed: true,
                        modifiers: Modifiers::NONE,
                    };
                    sitting
                        .frame(vec![Event::PointerMoved(from)])
                        .frame(vec![press])
                        .tap(keys.modifiers, keys.logical_key)
                        .drag(from, to)
                }
                _ => sitting.drag(from, dice.pick(&[from, to])),
            };
            sitting.editor.errand = None;
            sitting.editor.dialog.take_if(|dialog| dice.chance(0.5) || matches!(dialog, dialogs::Dialog::Unsaved(_)));
        }
        let (document, locks) = (sitting.editor.document(), sitting.editor.locks());
        let reading = Reading::first(&document.written_with(&locks, Format::Ron).unwrap().0, None).unwrap();
        assert_eq!((reading.document, reading.locks), (document, locks), "seed {seed}");
    }
}
