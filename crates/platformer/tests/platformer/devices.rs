//! Lifts and springs, as the rules, the solver, the simulated players and easing each see them.

use upbeat_evolve::{Dice, EasingRequest, FunModel, Progress, Skill, Target};
use upbeat_platformer::*;

/// A drawing with one device in it, whose cell is counted from the drawing's own top left.
fn with_device(drawing: &str, kind: &str, (x, y): (i32, i32), numbers: &[(&str, i32)]) -> Level {
    let mut level = crate::level(drawing);
    let at = Cell::new(x, y + level.height() - drawing.split_whitespace().count() as i32);
    level.add_device(Device::new(kind.parse().unwrap(), at).with(numbers).unwrap());
    level
}

fn chasm() -> Level {
    let drawing = "-M---------------------F
                   XXXXX---------------XXXX";
    with_device(drawing, "lift", (5, 1), &[("across", 12), ("beats", 16)])
}

fn cliff() -> Level {
    let drawing = format!("----------------F {} -M--------XXXXXXX XXXXXXXXXXXXXXXXX", "----------XXXXXXX ".repeat(6));
    with_device(&drawing, "spring", (7, 7), &[("height", 7)])
}

fn verdict(level: &Level) -> Verdict {
    check(Stage::new(level.clone()), &Progress::default()).unwrap()
}

/// Holds some buttons for some ticks, and returns the names of the devices' sounds.
fn hold(stage: &Stage, state: &mut State, input: Input, ticks: i32) -> Vec<&'static str> {
    let events = (0..ticks).flat_map(|_| step(stage, state, input));
    events.filter_map(|event| if let Event::Device { sound, .. } = event { Some(sound) } else { None }).collect()
}

fn starting_at(mut level: Level, x: i32) -> Stage {
    level.start.x = x;
    Stage::new(level)
}

#[test]
fn a_level_that_needs_its_device_is_winnable_only_with_it() {
    for mut level in [chasm(), cliff()] {
        assert!(matches!(verdict(&level), Verdict::Winnable(_)));
        level.remove_device(level.devices()[0].at());
        assert!(matches!(verdict(&level), Verdict::Unwinnable(_)));
    }
}

#[test]
fn a_lift_carries_a_hero_who_stands_still_there_and_back() {
    let stage = starting_at(chasm(), 6);
    let (mut state, half) = (stage.start(), stage.level().tempo.ticks(8));
    let from = state.hero.body.feet();
    assert_eq!(hold(&stage, &mut state, Input::default(), half), ["lift.leave", "lift.arrive"]);
    assert_eq!(state.hero.body.feet(), Point { x: from.x + 12 * TILE, ..from });
    hold(&stage, &mut state, Input::default(), half);
    assert_eq!((state.hero.body.feet(), state.status), (from, Status::Playing));
}

#[test]
fn a_rider_stays_on_a_lift_that_rises_and_sinks_at_its_fastest() {
    let stage = Stage::new(with_device("-M------F -------XX", "lift", (0, 1), &[("across", 0), ("up", 6)]));
    let (mut state, mut rows) = (stage.start(), Vec::new());
    for _ in 0..2 * stage.level().tempo.ticks(8) {
        step(&stage, &mut state, Input::default());
        assert!(state.hero.grounded, "at tick {}", state.tick);
        rows.push(state.hero.body.y / TILE);
    }
    assert_eq!(rows.iter().max().unwrap() - rows.iter().min().unwrap(), 6);
}

#[test]
fn a_lift_never_carries_the_hero_into_a_wall() {
    let drawing = "-M---X-----F
                   ----------XX";
    let stage = Stage::new(with_device(drawing, "lift", (0, 1), &[]));
    let mut state = stage.start();
    while state.status == Status::Playing && state.hero.body.y <= Point::foot_of(stage.level().start).y {
        step(&stage, &mut state, Input::default());
        assert!(state.hero.body.x < 5 * TILE && state.tick < 400);
    }
}

#[test]
fn a_spring_throws_as_high_whatever_the_button_does() {
    let stage = starting_at(cliff(), 7);
    let rise = |jump| {
        let mut state = stage.start();
        let (floor, input) = (state.hero.body.y, Input { jump, ..Input::default() });
        let heights = (0..200).map(|_| {
            step(&stage, &mut state, input);
            floor - state.hero.body.y
        });
        heights.max().unwrap() / TILE
    };
    assert_eq!([false, true].map(rise), [7, 7]);
}

#[test]
fn simulated_players_wait_for_a_lift_and_steer_off_a_spring() {
    for stage in [chasm(), cliff()].map(Stage::new) {
        let wins = |&seed: &u64| {
            let (mut player, mut state) = (Player::new(Skill::Expert, Dice::new(seed, "test")), stage.start());
            while state.status == Status::Playing && !player.is_at_a_loss() {
                let input = player.input(&stage, &state);
                step(&stage, &mut state, input);
            }
            state.status == Status::Won
        };
        let won = (0..40).filter(wins).count();
        assert!(won >= 34, "{won} of 40");
    }
}

#[test]
fn a_fall_from_a_lift_widens_it_before_it_may_become_firm() {
    let mut level = chasm();
    let (mut easing, mut told) = (Easing::new(&level, &FunModel::default(), &Target::constant(6.0)), Vec::new());
    let challenge = |level: &Level| Survey::new(level).impulses().iter().map(|impulse| impulse.amount).sum::<f64>();
    while !level.devices().is_empty() {
        let fall = Setback::Fell(Cell::new(9, level.devices()[0].at().y));
        let eased = easing.ease(&EasingRequest::after(fall), &Progress::default()).unwrap().unwrap().level().clone();
        assert!(challenge(&eased) < challenge(&level));
        told.push((easing.account()[0], easing.offer()));
        level = eased;
    }
    assert_eq!(
        told,
        [
            ("That lift is wider now.", None),
            ("That lift is wider now.", None),
            ("That lift has become firm footing.", Some("turn that lift into firm footing"))
        ]
    );
}

#[test]
fn a_device_in_the_ground_or_off_the_level_is_pointed_out() {
    let notes = |kind, at, numbers: &[_]| with_device("M------F XXXXXXXX", kind, at, numbers).misplaced_devices();
    assert_eq!(notes("spring", (3, 1), &[]), ["the spring at x 3, y 11 is inside a solid tile"]);
    assert_eq!(notes("lift", (3, -2), &[]), ["the lift at x 3, y 8 reaches outside the level"]);
    assert_eq!(notes("spring", (3, 0), &[]), [""; 0]);
}

#[test]
fn numbers_past_their_limits_are_refused_with_the_cause() {
    let lift = Device::new("lift".parse().unwrap(), Cell::new(3, 4));
    for (numbers, cause) in [
        (("width", 7), "the lift at x 3, y 4: its width is 7, and must be from 2 to 6"),
        (("beats", 6), "its beats are 6, and must be 4, 8 or 16"),
        (("across", 7), "it goes 7 tiles, and in 8 beats can go from 1 to 6"),
        (("height", 7), "a lift has no height"),
    ] {
        let error = lift.with(&[numbers]).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
