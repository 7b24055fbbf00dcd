//! What every kind of device must hold to. The game's tests see that each has its art and its sounds.

use upbeat_evolve::{Dice, Difficulty, FunModel, Plea, Progress, Target, Tempo};

use super::{Device, DeviceKind, Figure, Mechanism, WIDEST, Wish};
use crate::solver::goal_is_out_of_reach;
use crate::{
    Cell, Easing, Input, Level, Setback, Stage, Status, Stubborn, Survey, Tile, Verdict, advance, check, prove, step,
};

const MOST_STEPS_OF_EASING: usize = 3;
/// The row of the floor that a figure begins from, and the columns of that floor and of the landing.
const FLOOR: i32 = 12;
const BANK: i32 = 8;
const HEIGHT: i32 = 16;

/// A figure between two banks, over a void or on firm ground.
fn built(figure: &Figure<Mechanism>, is_over_a_void: bool) -> Level {
    let (mut level, far) = (Level::empty(2 * BANK + figure.width, HEIGHT), BANK + figure.width);
    level.fill(0..if is_over_a_void { BANK } else { far }, FLOOR..HEIGHT, Tile::Ground);
    level.fill(far..level.width(), FLOOR - figure.rise..HEIGHT, Tile::Ground);
    (level.start, level.goal) = (Cell::new(1, FLOOR - 1), Cell::new(level.width() - 2, FLOOR - figure.rise - 1));
    let placed = |cell: Cell| cell.shifted(Cell::new(BANK, FLOOR));
    for post in figure.posts.iter().copied().map(placed) {
        level.fill(post.x..post.x + 1, post.y..HEIGHT, Tile::Ground);
    }
    for &(at, mechanism) in &figure.devices {
        level.add_device(Device::checked(placed(at), mechanism).unwrap());
    }
    level
}

/// Crossings of one kind for all manner of wishes, each with the wish that it answers.
fn crossings(kind: DeviceKind, count: usize) -> Vec<(Wish, Figure<Mechanism>)> {
    let dice = &mut Dice::new(1, kind.facts().name);
    let mut crossing = |index: usize| {
        let (heat, room) = (1.0 + 9.0 * dice.unit(), dice.range(Wish::LEAST_ROOM..=24));
        let wish = Wish { stage: (index % 3) as u8, heat, room, above: dice.range(0..=6), below: dice.range(0..=3) };
        (wish, kind.example().crossing(wish, dice))
    };
    (0..count).map(&mut crossing).collect()
}

fn levels_of(kind: DeviceKind, count: usize) -> Vec<Level> {
    crossings(kind, count).iter().map(|(_, figure)| built(figure, true)).collect()
}

/// A device, and each gentler form of it.
fn forms(device: Device) -> impl Iterator<Item = Device> {
    std::iter::successors(Some(device), |form| form.eased()?.0)
}

/// A device of a kind, with any numbers that a file could give it.
fn any_device(kind: DeviceKind, at: Cell, dice: &mut Dice) -> Device {
    loop {
        let mut mechanism = kind.example();
        for parameter in mechanism.behaviour_mut().parameters() {
            *parameter.value = dice.range(parameter.range.clone());
        }
        if let Ok(device) = Device::checked(at, mechanism) {
            return device;
        }
    }
}

fn any_devices() -> Vec<Device> {
    let dice = &mut Dice::new(1, "devices");
    let kinds = DeviceKind::all().flat_map(|kind| [kind; 60]);
    kinds.map(|kind| any_device(kind, Cell::new(BANK, FLOOR), dice)).collect()
}

#[test]
fn each_survives_a_save_in_each_of_its_forms() {
    for device in any_devices().into_iter().flat_map(forms) {
        let mut level = Level::empty(40, 30);
        level.add_device(device);
        assert_eq!(ron::from_str::<Level>(&ron::to_string(&level).unwrap()).unwrap(), level);
    }
}

#[test]
fn each_keeps_to_its_room_its_sprites_and_the_cycle() {
    let tempo = Tempo::default();
    let cycle = tempo.ticks(Tempo::CYCLE as i32) as u32;
    for device in any_devices().into_iter().flat_map(forms) {
        let columns = device.columns();
        assert!(*columns.start() == device.at().x && columns.count() <= WIDEST as usize, "{device:?}");
        for tick in (0..cycle).step_by(7) {
            let pieces = device.pieces(tempo, tick);
            assert_eq!((&pieces, pieces.len()), (&device.pieces(tempo, tick + cycle), device.pieces(tempo, 0).len()));
            assert!(pieces.iter().all(|piece| device.facts().sprites.contains(&piece.sprite)), "{device:?}");
        }
    }
}

#[test]
fn each_can_be_eased_and_every_step_is_gentler() {
    for device in any_devices() {
        let challenges: Vec<_> = forms(device).take(MOST_STEPS_OF_EASING + 2).map(|form| form.challenge()).collect();
        assert!(challenges.len() <= MOST_STEPS_OF_EASING + 1, "{device:?}");
        assert!(challenges.is_sorted_by(|before, after| before > after), "{device:?}: {challenges:?}");
    }
    assert!(DeviceKind::all().all(|kind| Device::new(kind, Cell::default()).eased().is_some()));
}

#[test]
fn each_crossing_keeps_to_its_wish_and_a_person_could_cross_it() {
    for (wish, figure) in DeviceKind::all().flat_map(|kind| crossings(kind, 150)) {
        assert!(figure.width <= wish.room && (-wish.below..=wish.above).contains(&figure.rise), "{wish:?} {figure:?}");
        let stage = Stage::new(built(&figure, true));
        assert_eq!(Survey::new(stage.level()).dead_ends(), [], "{figure:?}");
        assert!(prove(stage, &Progress::default()).unwrap().is_ok(), "{figure:?}");
    }
}

#[test]
fn each_makes_only_its_own_sounds_and_is_heard() {
    for kind in DeviceKind::all() {
        let mut heard = Vec::new();
        for level in levels_of(kind, 6) {
            let proven = prove(Stage::new(level), &Progress::default()).unwrap().unwrap();
            let mut state = proven.stage().start();
            for input in proven.proof().inputs() {
                heard.extend(
                    advance(proven.stage(), &mut state, input.into()).signals.iter().map(|signal| signal.sound),
                );
            }
        }
        assert!(!heard.is_empty() && heard.iter().all(|sound| kind.facts().sounds.contains(sound)), "{heard:?}");
    }
}

#[test]
fn each_rehearsal_is_harmless() {
    for kind in DeviceKind::all() {
        let stage = Stage::new(built(&kind.example().rehearsal(), false));
        assert_eq!(Survey::new(stage.level()).impulses(), [], "{kind}");
        assert_eq!(walk(&stage).0, Status::Won, "{kind}");
    }
}

/// How a life of the stubborn walker's ends.
fn walk(stage: &Stage) -> (Status, Setback) {
    let (mut player, mut state) = (Stubborn::default(), stage.start());
    for _ in 0..1500 {
        let input = player.input(stage, &state);
        step(stage, &mut state, input);
    }
    (state.status, stage.setback(&state))
}

#[test]
fn easing_gets_a_player_who_never_learns_over_each_crossing() {
    for mut level in DeviceKind::all().flat_map(|kind| levels_of(kind, 12)) {
        let mut easing = Easing::new(&level, &FunModel::default(), &Target::constant(6.0));
        let mut deaths = 0;
        while let (Status::Playing | Status::Dead, setback) = walk(&Stage::new(level.clone())) {
            let plea = Plea { failures: vec![setback.column()], ..Plea::whole(Difficulty::MAX) };
            let eased =
                easing.ease_after(&[setback], &plea, &Progress::default()).unwrap().map(|it| it.level().clone());
            deaths += 1;
            assert!(eased.is_some() && deaths <= 20, "{setback:?} {:?}\n{}", level.devices(), level.to_text());
            level = eased.unwrap();
        }
    }
}

/// Two banks too far apart for any jump, and a jumble of devices and pillars between them.
fn jumble(dice: &mut Dice) -> Level {
    let void = Figure { width: dice.range(14..=20), rise: dice.range(-2..=7), ..Figure::new() };
    let (mut level, kinds) = (built(&void, true), DeviceKind::all().collect::<Vec<_>>());
    level.tempo = Tempo::nearest(dice.range(20..=40) as u32);
    for _ in 0..dice.range(1..=3) {
        let at = Cell::new(dice.range(BANK - 2..=BANK + void.width), dice.range(3..=HEIGHT - 2));
        level.add_device(any_device(dice.pick(&kinds), at, dice));
        if dice.chance(0.3) {
            let (x, y) = (dice.range(BANK..=BANK + void.width), dice.range(0..=FLOOR));
            level.fill(x..x + 1, y..y + dice.range(1..=8), Tile::Ground);
        }
    }
    level
}

#[test]
fn the_flood_never_rules_out_what_the_solver_wins() {
    let (dice, progress, mut won, mut ruled_out) = (&mut Dice::new(1, "jumbles"), Progress::default(), 0, 0);
    for _ in 0..120 {
        let level = jumble(dice);
        let is_ruled_out = goal_is_out_of_reach(&level, &progress).unwrap();
        // Unlike a check, this search does not ask the flood.
        let is_won = prove(Stage::new(level.clone()), &progress).unwrap().is_ok();
        assert!(!(is_won && is_ruled_out), "{:?}\n{}", level.devices(), level.to_text());
        (won, ruled_out) = (won + u32::from(is_won), ruled_out + u32::from(is_ruled_out));
    }
    assert!(won >= 20 && ruled_out >= 20, "{won} were won and {ruled_out} ruled out, so the test says little");
}

#[test]
fn the_flood_reaches_wherever_wild_play_does() {
    let dice = &mut Dice::new(2, "jumbles");
    for _ in 0..60 {
        let mut level = jumble(dice);
        let stage = Stage::new(level.clone());
        let mut visited = vec![stage.start()];
        for _ in 0..1500 {
            let far = (0..3).map(|_| &visited[dice.index(visited.len())]).max_by_key(|state| state.hero.body.x);
            let mut state = far.unwrap().clone();
            let input = Input { right: dice.chance(0.7), jump: dice.chance(0.5), run: true, ..Input::default() };
            (0..dice.range(1..=30)).for_each(|_| drop(step(&stage, &mut state, input)));
            visited.extend((state.hero.body.feet().cell().y < HEIGHT).then_some(state));
        }
        level.goal.x = visited.iter().map(|state| state.hero.body.feet().cell().x).max().unwrap();
        let verdict = goal_is_out_of_reach(&level, &Progress::default()).unwrap();
        assert!(!verdict, "{:?}\n{}", level.devices(), level.to_text());
    }
}

#[test]
fn some_crossing_of_each_kind_cannot_be_won_without_its_devices() {
    let verdict = |level: &Level| check(Stage::new(level.clone()), &Progress::default()).unwrap();
    for kind in DeviceKind::all() {
        let is_needed = |level: &Level| {
            let mut bare = level.clone();
            level.devices().iter().for_each(|device| bare.remove_device(device.at()));
            goal_is_out_of_reach(&bare, &Progress::default()).unwrap() && matches!(verdict(level), Verdict::Winnable(_))
        };
        assert!(levels_of(kind, 45).iter().any(is_needed), "{kind}");
    }
}
