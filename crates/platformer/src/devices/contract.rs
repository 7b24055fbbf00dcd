//! What every kind of device must hold to. The game's tests see that each has its art and its sounds.

use upbeat_evolve::{Dice, EasingRequest, FunModel, Progress, Target, Tempo};

use super::{AHEAD, BEHIND, Device, DeviceKind, DeviceRole, Landing, Segment, SegmentGenes, Site};
use crate::solver::{Engine, goal_is_out_of_reach};
use crate::{
    Cell, Easing, Event, Input, Level, Setback, Stage, Status, Stubborn, Survey, Tile, Verdict, check, prove,
    prove_complete, step,
};

const MOST_STEPS_OF_EASING: usize = 4;
/// The columns of each bank, and the row of the first in a jumble.
const BANK: i32 = 8;
const FLOOR: i32 = 12;
const HEIGHT: i32 = 16;

/// A wish for every stage, heat and lean.
fn all_genes() -> impl Iterator<Item = SegmentGenes> + Clone {
    let landings = [Landing::Pillar, Landing::Canopy, Landing::Slab, Landing::Plank];
    (0..45).map(move |number| SegmentGenes {
        stage: number % 3,
        lean: number / 3 % 3 - 1,
        heat: number % 5,
        lag: number % 4,
        is_quick: number % 2 == 1,
        landing: landings[number as usize % landings.len()],
        steps: None,
    })
}

fn built(segment: &Segment) -> Level {
    let level = segment.between_banks(BANK).0;
    for device in level.devices() {
        assert_eq!(device.with(&[]), Ok(*device));
    }
    level
}

fn levels_of(kind: DeviceKind) -> impl Iterator<Item = Level> {
    let mut dice = Dice::new(1, kind.facts().name);
    all_genes().map(move |genes| built(&kind.repertoire().segment(genes, &mut dice)))
}

fn picture(level: &Level) -> String {
    format!("{:?}\n{}", level.devices(), level.to_text())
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
        let (first, last) = device.columns().into_inner();
        assert!(first >= device.at().x - BEHIND && last <= device.at().x + AHEAD, "{device:?}");
        for tick in (0..cycle).step_by(7) {
            let sprites = device.sprites(tempo, tick);
            assert_eq!(sprites, device.sprites(tempo, tick + cycle), "{device:?}");
            assert!(sprites.iter().all(|sprite| device.facts().sprites.contains(&sprite.sprite)), "{device:?}");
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
    let can_hurt = |kind: &DeviceKind| kind.role() != DeviceRole::Reward;
    assert!(DeviceKind::all().filter(can_hurt).all(|kind| Device::new(kind, Cell::default()).eased().is_some()));
}

#[test]
fn a_person_could_cross_each_segment_and_take_its_note() {
    for level in DeviceKind::all().flat_map(levels_of) {
        assert_eq!(Survey::new(&level).dead_ends(), [], "{}", picture(&level));
        let proven = prove_complete(Stage::new(level.clone()), &Progress::default()).unwrap();
        assert!(proven.is_some_and(|proven| proven.is_complete()), "{}", picture(&level));
    }
}

#[test]
fn each_is_owned_by_a_theme_and_no_theme_owns_all() {
    let ideas = || DeviceKind::all().filter(|kind| kind.role() != DeviceRole::Reward);
    assert!(ideas().all(|kind| (1..crate::Theme::ALL.len()).contains(&kind.repertoire().themes().len())));
    for theme in crate::Theme::ALL {
        let owns = |part| ideas().any(|kind| kind.role() == part && kind.repertoire().themes().contains(&theme));
        assert!(
            owns(DeviceRole::Carrier)
                && owns(DeviceRole::Boss)
                && (owns(DeviceRole::Hazard) || owns(DeviceRole::Creature)),
            "{theme}"
        );
    }
}

#[test]
fn what_each_adds_to_another_segment_is_within_its_limits() {
    let sites = [Site::Gap(None), Site::Gap(Some(1)), Site::Gap(Some(30)), Site::Floor(4)];
    let joins =
        |kind: DeviceKind| all_genes().flat_map(move |genes| sites.map(|site| kind.repertoire().join(site, genes)));
    let levels: Vec<_> = DeviceKind::all().flat_map(joins).flatten().map(|segment| built(&segment)).collect();
    assert!(!levels.is_empty() && levels.iter().all(|level| !level.devices().is_empty()));
}

#[test]
fn each_makes_only_its_own_sounds_and_is_heard() {
    for kind in DeviceKind::all() {
        let mut heard = Vec::new();
        for level in levels_of(kind).take(9) {
            let proven = prove_complete(Stage::new(level), &Progress::default()).unwrap().unwrap();
            let (stage, mut state) = (proven.stage(), proven.stage().start());
            let events = proven.proof().inputs().flat_map(|input| step(stage, &mut state, input));
            let is_its_own = |at: Cell| stage.level().device(at).is_some_and(|device| device.is(kind));
            heard.extend(events.filter_map(|event| match event {
                Event::Device { at, sound, .. } if is_its_own(at) => Some(sound),
                _ => None,
            }));
        }
        assert!(!heard.is_empty() && heard.iter().all(|sound| kind.facts().sounds.contains(sound)), "{kind} {heard:?}");
    }
}

#[test]
fn no_play_comes_to_harm_in_a_rehearsal_and_each_can_be_passed() {
    let dice = &mut Dice::new(1, "rehearsals");
    for kind in DeviceKind::all().filter(|kind| !matches!(kind.role(), DeviceRole::Boss | DeviceRole::Reward)) {
        for genes in all_genes().filter(|genes| genes.stage == 0 && genes.heat == 0) {
            let stage = Stage::new(built(&kind.repertoire().rehearsal(genes, dice)));
            let (level, mut state) = (stage.level(), stage.start());
            assert_eq!(Survey::new(level).impulses(), [], "{}", picture(level));
            assert!(prove(stage.clone(), &Progress::default()).unwrap().is_ok(), "{}", picture(level));
            for _ in 0..600 {
                let right = dice.chance(0.55);
                let input =
                    Input { right, left: !right, jump: dice.chance(0.5), run: dice.chance(0.5), ..Input::default() };
                let is_fatal = (0..dice.range(1..=35)).any(|_| step(&stage, &mut state, input).contains(&Event::Died));
                assert!(!is_fatal, "{}", picture(level));
                state = if state.status == Status::Won { stage.start() } else { state };
            }
        }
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
fn easing_gets_a_player_who_never_learns_past_each_segment() {
    for mut level in DeviceKind::all().flat_map(|kind| levels_of(kind).step_by(4)) {
        let mut easing = Easing::new(&level, &FunModel::default(), &Target::constant(6.0));
        let mut deaths = 0;
        while let (Status::Playing | Status::Dead, setback) = walk(&Stage::new(level.clone())) {
            let eased =
                easing.ease(&EasingRequest::after(setback), &Progress::default()).unwrap().map(|it| it.level().clone());
            deaths += 1;
            assert!(eased.is_some() && deaths <= 30, "{setback:?} {}", picture(&level));
            level = eased.unwrap();
        }
    }
}

/// Two banks too far apart for any jump, and a jumble of devices and pillars between them.
fn jumble(dice: &mut Dice) -> Level {
    let (void, rise) = (dice.range(14..=20), dice.range(-2..=7));
    let (mut level, kinds) = (Level::empty(2 * BANK + void, HEIGHT), DeviceKind::all().collect::<Vec<_>>());
    level.fill(0..BANK, FLOOR..HEIGHT, Tile::Ground);
    level.fill(BANK + void..level.width(), FLOOR - rise..HEIGHT, Tile::Ground);
    (level.start, level.goal) = (Cell::new(1, FLOOR - 1), Cell::new(level.width() - 2, FLOOR - rise - 1));
    level.tempo = Tempo::nearest(dice.range(20..=40) as u32);
    for _ in 0..dice.range(2..=6) {
        let at = Cell::new(dice.range(BANK - 2..=BANK + void), dice.range(3..=HEIGHT - 2));
        level.add_device(any_device(dice.pick(&kinds), at, dice));
        if dice.chance(0.3) {
            let (x, y) = (dice.range(BANK..=BANK + void), dice.range(0..=FLOOR));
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
        let is_ruled_out = goal_is_out_of_reach(&level, Engine::Ours, &progress).unwrap();
        // Unlike a check, this search does not ask the flood.
        let is_won = prove(Stage::new(level.clone()), &progress).unwrap().is_ok();
        assert!(!(is_won && is_ruled_out), "{}", picture(&level));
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
        let verdict = goal_is_out_of_reach(&level, Engine::Ours, &Progress::default()).unwrap();
        assert!(!verdict, "{}", picture(&level));
    }
}

#[test]
fn some_segment_of_each_carrier_cannot_be_won_without_its_devices() {
    let verdict = |level: &Level| check(Stage::new(level.clone()), &Progress::default()).unwrap();
    for kind in DeviceKind::all().filter(|kind| kind.role() == DeviceRole::Carrier) {
        let is_needed = |level: Level| {
            let mut bare = level.clone();
            level.devices().iter().for_each(|device| bare.remove_device(device.at()));
            goal_is_out_of_reach(&bare, Engine::Ours, &Progress::default()).unwrap()
                && matches!(verdict(&level), Verdict::Winnable(_))
        };
        assert!(levels_of(kind).any(is_needed), "{kind}");
    }
}
