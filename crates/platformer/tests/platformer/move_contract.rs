//! What every move and every kind of ground must hold to. Each has a small level that needs it, in `lessons`.

use upbeat_evolve::{Dice, EasingRequest, FunModel, Progress, Skill, Target};
use upbeat_platformer::*;

/// Each lesson of ground, and what the survey calls its demand.
const GROUNDS: [(&str, &str); 8] = [
    ("slope", "slope"),
    ("water", "water"),
    ("ladder", "climb"),
    ("vine", "climb"),
    ("rope", "climb"),
    ("spikes", "spikes"),
    ("false-wall", "false wall"),
    ("crate", "cracked block"),
];

fn lesson(name: &str) -> Level {
    let path = format!("{}/tests/platformer/lessons/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let mut level = Level::from_text(&std::fs::read_to_string(path).unwrap()).unwrap().level;
    level.rules = Rules { moves: name.parse().into_iter().collect(), touch_goal: true, ..Rules::default() };
    level
}

/// Each lesson's name, and its demand's.
fn lessons() -> impl Iterator<Item = (&'static str, &'static str)> {
    Move::ALL.iter().map(|one| (one.facts().name, one.facts().name)).chain(GROUNDS)
}

fn verdict(level: Level) -> Verdict {
    check(Stage::new(level), &Progress::default()).unwrap()
}

#[test]
fn every_tile_that_is_not_classic_is_in_a_lesson_but_for_mirror_images_upright_currents_and_those_of_keys() {
    let is_taught =
        |tile: Tile| GROUNDS.iter().any(|(name, _)| lesson(name).has_tile(|it| it == tile || it == tile.mirrored()));
    let untaught: Vec<_> =
        Tile::SYMBOLS.iter().map(|it| it.0).filter(|&tile| !tile.is_classic() && !is_taught(tile)).collect();
    assert_eq!(untaught, [Tile::CurrentUp, Tile::CurrentDown, Tile::Key, Tile::Lock, Tile::Latent, Tile::Exit]);
}

#[test]
fn each_move_is_proven_and_its_lesson_is_certainly_lost_without_it() {
    for &one in Move::ALL {
        let mut level = lesson(one.facts().name);
        let Verdict::Winnable(proven) = verdict(level.clone()) else { panic!("{one} was not won") };
        assert!(proven.moves_made().iter().any(|made| made.0 == one), "{one}");
        level.rules.moves = Moves::NONE;
        assert!(matches!(verdict(level), Verdict::Unwinnable(_)), "{one}");
    }
}

#[test]
fn each_is_won_as_a_person_could_and_with_every_move_in_hand_and_survives_a_save() {
    for (name, _) in lessons() {
        let mut level = lesson(name);
        assert_eq!(ron::from_str::<Level>(&ron::to_string(&level).unwrap()).unwrap(), level);
        for moves in [level.rules.moves, Moves::ALL] {
            level.rules.moves = moves;
            let stage = Stage::new(level.clone());
            assert!(prove_from(&stage, &stage.start(), &Progress::default()).unwrap().is_some(), "{name} {moves:?}");
        }
    }
}

#[test]
fn each_ground_but_spikes_is_needed_in_its_lesson() {
    for (name, _) in GROUNDS.into_iter().filter(|ground| ground.0 != "spikes") {
        let mut level = lesson(name);
        for (at, tile) in lesson(name).cells().filter(|cell| !cell.1.is_classic() && cell.1 != Tile::Cracked) {
            level.set(at.x, at.y, if tile == Tile::FalseWall { Tile::Ground } else { Tile::Air });
        }
        assert!(matches!(verdict(level), Verdict::Unwinnable(_)), "{name}");
    }
}

#[test]
fn each_is_on_the_route_and_counts_as_challenge() {
    for (name, demand) in lessons() {
        let level = lesson(name);
        let survey = Survey::new(&level);
        assert_eq!(survey.dead_ends(), [], "{name}");
        assert!(
            survey.causes(&level).iter().any(|cause| cause.1 == demand && cause.2 > 0.0),
            "{name}: {:?}",
            survey.causes(&level)
        );
    }
}

/// The lives that it takes a simulated player, if it wins.
fn lives(stage: &Stage, skill: Skill, seed: u64) -> Option<u32> {
    let mut player = Player::new(skill, Dice::new(seed, "player"));
    (1..=8).find(|_| {
        let mut state = stage.start();
        while state.status == Status::Playing && !player.is_at_a_loss() {
            let input = player.input(stage, &state);
            step(stage, &mut state, input);
        }
        player.try_again();
        state.status == Status::Won
    })
}

#[test]
fn simulated_players_get_through_each() {
    for (name, _) in lessons() {
        let stage = Stage::new(lesson(name));
        let wins = |skill| (0..6).filter_map(|seed| lives(&stage, skill, seed)).count();
        let (experts, novices) = (wins(Skill::Expert), wins(Skill::Novice));
        assert!(experts == 6 && novices >= 3, "{name}: {experts} experts and {novices} novices of 6");
    }
}

/// A player who never makes a move is stuck where the route first asks for one, or falls there.
#[test]
fn easing_first_softens_each_move_s_lesson_or_asks_and_ends_with_no_need_of_the_move() {
    for &one in Move::ALL {
        let mut level = lesson(one.facts().name);
        let mut easing = Easing::new(&level, &FunModel::default(), &Target::constant(6.0));
        for _ in 0..8 {
            let route = Route::of(&level);
            let Some(demand) = route.demands().iter().find(|demand| demand.need == Need::Move(one)) else { break };
            let request = EasingRequest::after(Setback::Stuck(route.cell(route.place(demand.at) - 1)));
            let eased = easing.ease(&request, &Progress::default()).unwrap().unwrap().level().clone();
            let has_dug = level.cells().any(|(at, tile)| tile.is_solid() && !eased.tile(at.x, at.y).is_solid());
            assert!(eased != level && has_dug == easing.offer().is_some(), "{one}\n{}", eased.to_text());
            level = eased;
        }
        level.rules.moves = Moves::NONE;
        assert!(matches!(verdict(level.clone()), Verdict::Winnable(_)), "{one}\n{}", level.to_text());
    }
}

#[test]
fn easing_helps_with_each_ground_that_can_stop_or_kill() {
    let cases = [
        ("water", Setback::Stuck(Cell::new(8, 10)), "That current has calmed."),
        ("rope", Setback::Fell(Cell::new(20, 4)), "That gap is narrower now."),
        ("ladder", Setback::Stuck(Cell::new(14, 10)), "There is a foothold there now."),
        ("vine", Setback::Stuck(Cell::new(7, 10)), "There is a foothold there now."),
        ("spikes", Setback::Struck { at: Cell::new(10, 5), by: Cell::new(10, 6) }, "There are fewer spikes there now."),
        ("false-wall", Setback::Stuck(Cell::new(7, 4)), "That wall shows its opening now."),
        ("crate", Setback::Stuck(Cell::new(13, 4)), "There is a way through now."),
    ];
    for (name, setback, words) in cases {
        let mut easing = Easing::new(&lesson(name), &FunModel::default(), &Target::constant(6.0));
        let eased = easing.ease(&EasingRequest::after(setback), &Progress::default()).unwrap().unwrap();
        assert!(*eased.level() != lesson(name), "{name}");
        assert_eq!(easing.account().first(), Some(&words), "{name}\n{}", eased.level().to_text());
    }
}

#[test]
fn a_bed_of_spikes_is_blunted_bit_by_bit_until_the_offer_takes_the_rest() {
    let mut easing = Easing::new(&lesson("spikes"), &FunModel::default(), &Target::constant(6.0));
    let (mut level, mut steps) = (lesson("spikes"), Vec::new());
    let bed = |level: &Level| Vec::from_iter((8..12).filter(|&x| level.tile(x, 6) == Tile::Spikes));
    while let Some(&x) = bed(&level).first() {
        let request = EasingRequest::after(Setback::Struck { at: Cell::new(x, 5), by: Cell::new(x, 6) });
        level = easing.ease(&request, &Progress::default()).unwrap().unwrap().level().clone();
        steps.push((bed(&level).len(), easing.offer().is_some()));
    }
    assert_eq!(steps, [(2, false), (1, false), (0, true)]);
}

/// A bank, and a jumble of every tile and of devices, for a hero with some of the moves.
fn jumble(dice: &mut Dice) -> Level {
    let mut level = Level::empty(56, 26);
    level.fill(0..5, 20..26, Tile::Ground);
    let tiles: Vec<_> = Tile::SYMBOLS.iter().map(|it| it.0).filter(|tile| !tile.is_classic()).collect();
    let most_of_a_kind = dice.pick(&[0.0, 0.3, 0.6]);
    for _ in 0..dice.range(4..=18) {
        let (x, y) = (dice.range(4..=54), dice.range(2..=25));
        let classic =
            dice.pick(&[Tile::Ground, Tile::Ground, Tile::Ground, Tile::Ledge, Tile::Brick, Tile::PrizePower]);
        let tile = if dice.chance(most_of_a_kind) { dice.pick(&tiles) } else { classic };
        level.fill(x..x + dice.range(1..=4), y..y + dice.range(1..=5), tile);
    }
    if dice.chance(0.4) {
        level.set_enemy(Cell::new(dice.range(5..=20), dice.range(8..=19)), Some(dice.pick(&Foe::SYMBOLS).0));
    }
    if dice.chance(0.4) {
        let kind = dice.pick(&["spring", "lift", "updraft", "crab"]).parse().unwrap();
        level.add_device(Device::new(kind, Cell::new(dice.range(5..=20), dice.range(12..=22))));
    }
    level.start = Cell::new(1, 19);
    let moves = Move::ALL.iter().copied().filter(|_| dice.chance(0.35)).collect();
    level.rules = Rules { moves, touch_goal: true, shared_world: dice.chance(0.5) };
    level
}

fn is_ruled_out(level: &Level) -> bool {
    level.confines(Engine::Ours, &Progress::default()).unwrap().is_some()
}

#[test]
fn the_flood_reaches_wherever_wild_play_does_and_no_play_gets_into_a_wall() {
    let (dice, mut ruled_out) = (&mut Dice::new(1, "jumbles with moves"), 0);
    for _ in 0..120 {
        let mut level = jumble(dice);
        level.goal = Cell::new(55, 0);
        ruled_out += u32::from(is_ruled_out(&level));
        let stage = Stage::new(level.clone());
        // Play restarts from far places that it has been, so that it presses on every limit.
        let (mut visited, upwards) = (vec![stage.start()], dice.range(0..=2));
        let merit = |state: &State| state.hero.body.x * (2 - upwards) - state.hero.body.y * (1 + upwards);
        for _ in 0..2500 {
            let mut state =
                (0..4).map(|_| &visited[dice.index(visited.len())]).max_by_key(|it| merit(it)).unwrap().clone();
            let [right, left, up, down, jump, fire, play] =
                [0.75, 0.15, 0.3, 0.15, 0.6, 0.5, 0.2].map(|it| dice.chance(it));
            for _ in 0..dice.range(1..=22) {
                step(
                    &stage,
                    &mut state,
                    Input { right, left, up, down, jump, fire, play, run: true, ..Input::default() },
                );
                let Cell { x, y } = state.hero.body.feet().cell();
                assert!(!stage.tile(&state, x, y).is_solid(), "{:?}\n{}", state.hero, level.to_text());
            }
            visited.extend((state.status == Status::Playing && state.hero.body.feet().cell().y >= 0).then_some(state));
        }
        let cells = || visited.iter().map(|state| state.hero.body.feet().cell()).filter(|at| at.y < 26);
        for goal in [cells().max_by_key(|at| at.x), cells().min_by_key(|at| at.y), cells().max_by_key(|at| at.x - at.y)]
        {
            level.goal = goal.unwrap();
            assert!(!is_ruled_out(&level), "{:?} {:?}\n{}", level.rules, level.devices(), level.to_text());
        }
    }
    assert!(ruled_out > 40, "only {ruled_out} jumbles were ruled out, so the test says little");
}

#[test]
fn the_flood_never_rules_out_what_the_solver_wins() {
    let (dice, mut won, mut ruled_out) = (&mut Dice::new(2, "jumbles with moves"), 0, 0);
    for _ in 0..100 {
        let mut level = jumble(dice);
        let Cell { x, y } = Cell::new(dice.range(14..=52), dice.range(4..=22));
        level.fill(x..x + 1, y - 1..y + 1, Tile::Air);
        level.set(x, y + 1, Tile::Hard);
        level.goal = Cell::new(x, y);
        let stage = Stage::new(level.clone());
        // Unlike a check, this search does not ask the flood.
        let is_won = prove_from(&stage, &stage.start(), &Progress::default()).unwrap().is_some();
        let is_ruled_out = is_ruled_out(&level);
        assert!(!(is_won && is_ruled_out), "{:?}\n{}", level.rules, level.to_text());
        (won, ruled_out) = (won + u32::from(is_won), ruled_out + u32::from(is_ruled_out));
    }
    assert!(won >= 15 && ruled_out >= 15, "{won} were won and {ruled_out} ruled out, so the test says little");
}
