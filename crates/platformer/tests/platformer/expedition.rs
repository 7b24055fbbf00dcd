//! What every expedition must be, over a seeded sample. The method is a living one, so properties and a catalogue pin it.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use upbeat_evolve::{Curve, Difficulty, EasingRequest, FunModel, GenerateError, Progress};
use upbeat_platformer::*;

/// Thirty seeds in a row, which take each M in turn.
static SAMPLE: LazyLock<Vec<(Request, Generated)>> = LazyLock::new(|| {
    (500..530).map(|seed| request(seed, (1 + seed % 12) as f64)).map(|it| (it.clone(), make(&it))).collect()
});

fn request(seed: u64, m: f64) -> Request {
    Request { method: Method::Expedition, ..Request::new(seed, Difficulty::nearest(m)) }
}

fn make(request: &Request) -> Generated {
    generate(request, &Progress::default()).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn itinerary(made: &Generated) -> &Itinerary {
    made.itinerary.as_ref().unwrap()
}

fn of_shape(shape: RouteShape) -> impl Iterator<Item = &'static ProvenLevel> {
    let found: Vec<_> = SAMPLE.iter().filter(|(_, made)| itinerary(made).shape == shape).collect();
    assert!(!found.is_empty(), "{shape}");
    found.into_iter().map(|(_, made)| &made.proven)
}

fn is_lost(level: Level) -> bool {
    matches!(check(Stage::new(level), &Progress::default()).unwrap(), Verdict::Unwinnable(_))
}

/// What happens in a proof, with the state after each event.
fn events(proven: &ProvenLevel) -> Vec<(Event, State)> {
    let (mut state, mut all) = (proven.stage().start(), Vec::new());
    for input in proven.proof().inputs() {
        all.extend(step(proven.stage(), &mut state, input).into_iter().map(|event| (event, state.clone())));
    }
    all
}

fn share_that_holds(levels: impl Iterator<Item = (Request, Level)>) -> f64 {
    let groups: Vec<_> = levels.flat_map(|(it, level)| Survey::new(&level).groups(&it.model, &it.target())).collect();
    groups.iter().filter(|group| group.miss() <= 0.25).count() as f64 / groups.len() as f64
}

#[test]
fn the_catalogue_of_thirty_seeds_is_as_it_was() {
    let line = |(request, made): &(Request, Generated)| {
        let (Itinerary { title, shape, idea, ending, event, .. }, level) = (itinerary(made), made.proven.level());
        let (seed, m, theme, size) = (request.seed, request.m.get(), level.theme, (level.width(), level.height()));
        format!("{seed} M {m}: {title}, {shape} in {theme}, {size:?}, {} with {}, {ending}, {event:?}", idea.0, idea.1)
    };
    insta::assert_snapshot!(SAMPLE.iter().map(line).collect::<Vec<_>>().join("\n"));
}

#[test]
fn one_run_takes_three_notes_without_a_hit_and_nothing_is_a_trap_or_misplaced() {
    for (request, Generated { proven, .. }) in SAMPLE.iter() {
        let events = events(proven);
        assert!(events.iter().all(|(event, _)| *event != Event::Hurt), "{request:?}");
        let (_, end) = events.last().unwrap();
        assert_eq!(proven.level().notes().filter(|note| end.is_gone(note)).count(), 3, "{request:?}");
        assert!(proven.traps(Engine::Ours, &Progress::default()).unwrap().is_empty(), "{request:?}");
        assert_eq!(proven.level().misplaced_devices(), [""; 0], "{request:?}");
    }
}

#[test]
fn the_same_request_gives_the_same_level_and_proof() {
    for (request, made) in SAMPLE.iter().step_by(7) {
        let again = make(request);
        assert_eq!((again.proven.level(), again.proven.proof()), (made.proven.level(), made.proven.proof()));
    }
}

#[test]
fn thirty_in_a_row_have_every_shape_and_most_fork_and_many_wind() {
    let count = |test: fn(&Generated) -> bool| SAMPLE.iter().filter(|(_, made)| test(made)).count();
    assert!(RouteShape::ALL.iter().all(|(shape, _)| of_shape(*shape).count() <= 4));
    assert!(count(|made| made.proven.winds()) >= 12);
    assert!(count(|made| itinerary(made).forks > 0) > 15);
    assert!((4..=8).contains(&count(|made| itinerary(made).event.is_some())));
    assert!(count(|made| made.proven.level().has_tile(|tile| tile == Tile::Exit)) >= 2);
}

#[test]
fn half_of_them_are_certainly_lost_without_their_featured_move() {
    let needs_it = |(_, made): &&(Request, Generated)| {
        let mut level = made.proven.level().clone();
        itinerary(made).featured_move.is_some_and(|one| {
            level.rules.moves = level.rules.moves.without(one);
            is_lost(level)
        })
    };
    assert!(SAMPLE.iter().filter(needs_it).count() >= 15);
}

#[test]
fn no_piece_secret_or_ending_is_in_more_than_a_quarter_of_them() {
    let parts = |(_, made): &(Request, Generated)| {
        let Itinerary { pieces, secrets, ending, .. } = itinerary(made).clone();
        pieces.into_iter().chain(secrets).chain([ending]).collect::<BTreeSet<_>>()
    };
    let all: Vec<_> = SAMPLE.iter().flat_map(parts).collect();
    for part in &all {
        assert!(all.iter().filter(|other| *other == part).count() <= 7, "{part}");
    }
}

#[test]
fn four_groups_in_five_hold_about_m() {
    assert!(share_that_holds(SAMPLE.iter().map(|(it, made)| (it.clone(), made.proven.level().clone()))) >= 0.8);
}

#[test]
fn the_gentler_a_level_the_more_bushes_it_has() {
    let bushes = |ms: std::ops::RangeInclusive<f64>| {
        let levels = SAMPLE.iter().filter(|(request, _)| ms.contains(&request.m.get()));
        Vec::from_iter(levels.map(|(_, made)| made.proven.level().device_counts().get("bush").copied().unwrap_or(0)))
    };
    let [gentle, hard, hardest] = [1.0..=3.0, 8.0..=10.0, 11.0..=12.0].map(bushes);
    assert!(gentle.iter().min() > hard.iter().max() && hard.iter().min() > hardest.iter().max(), "{gentle:?} {hard:?}");
}

#[test]
fn each_is_a_place_with_a_landmark() {
    for (request, made) in SAMPLE.iter() {
        assert!(made.proven.level().scenery.sights.iter().any(|sight| sight.1.is_a_landmark()), "{request:?}");
    }
}

#[test]
fn a_tower_ends_far_above_its_start_and_a_descent_far_below() {
    let drop = |proven: &ProvenLevel| proven.level().goal.y - proven.level().start.y;
    assert!(of_shape(RouteShape::Tower).all(|proven| drop(proven) <= -45));
    assert!(of_shape(RouteShape::Descent).all(|proven| drop(proven) >= 45));
}

#[test]
fn a_cavern_and_a_way_there_and_back_are_won_with_the_key() {
    for proven in of_shape(RouteShape::Cavern).chain(of_shape(RouteShape::ThereAndBack)) {
        assert!(events(proven).iter().any(|(event, _)| matches!(event, Event::Unlocked(_))));
    }
}

#[test]
fn a_chase_has_its_pursuer_a_ride_its_raft_and_a_flooded_level_is_swum() {
    assert!(of_shape(RouteShape::Chase).all(|proven| proven.level().device_counts().contains_key("pursuer")));
    assert!(of_shape(RouteShape::Ride).all(|proven| proven.level().device_counts().contains_key("raft")));
    for proven in of_shape(RouteShape::Flooded) {
        let path = proven.path();
        let wet = path.iter().filter(|feet| proven.level().tile(feet.cell().x, feet.cell().y).is_water()).count();
        assert!(3 * wet > path.len(), "{wet} of {}", path.len());
    }
}

#[test]
fn a_run_to_the_music_is_won_at_full_speed_with_every_jump_on_a_beat() {
    for proven in of_shape(RouteShape::Music) {
        let (inputs, beat) = (proven.proof().inputs().collect::<Vec<_>>(), proven.level().tempo.ticks(1) as usize);
        assert!(inputs.iter().all(|input| input.right && input.run));
        let presses: Vec<_> = (1..inputs.len()).filter(|&tick| inputs[tick].jump && !inputs[tick - 1].jump).collect();
        assert!(presses.len() >= 30 && presses.iter().all(|tick| (tick + 1) % beat == 0), "{presses:?}");
    }
}

#[test]
fn a_run_to_the_music_ends_in_a_finale_and_only_hard_levels_have_trials() {
    let has = |made: &Generated, folder| itinerary(made).pieces.iter().any(|name| name.starts_with(folder));
    for (request, made) in SAMPLE.iter() {
        assert_eq!(has(made, "finales/"), itinerary(made).shape == RouteShape::Music, "{request:?}");
        assert!(request.m.get() >= 8.0 || !has(made, "trials/"), "{request:?}");
    }
    assert!(SAMPLE.iter().filter(|(_, made)| has(made, "trials/")).count() >= 6);
}

#[test]
fn the_key_of_a_way_there_and_back_is_far_from_what_it_opens() {
    for level in of_shape(RouteShape::ThereAndBack).map(ProvenLevel::level) {
        let (key, opened) = (level.key().unwrap(), |tile| matches!(tile, Tile::Lock | Tile::Latent));
        assert!(level.cells().all(|(at, tile)| !opened(tile) || (at.x - key.x).abs() >= 10));
    }
}

#[test]
fn a_shape_moves_and_a_theme_can_be_asked_for() {
    let (shape, moves) = (RouteShape::Tower, Moves::NONE.with(Move::Glide).with(Move::Dash));
    let made = make(&Request { shape: Some(shape), moves: Some(moves), theme: Some(Theme::Cave), ..request(3, 4.0) });
    let level = made.proven.level();
    assert_eq!((itinerary(&made).shape, level.rules.moves, level.theme), (shape, moves, Theme::Cave));
    assert!(itinerary(&made).featured_move.is_some_and(|one| moves.has(one)));
    let plain = make(&Request { moves: Some(Moves::NONE), ..request(4, 4.0) });
    assert_eq!((plain.proven.level().rules.moves, itinerary(&plain).featured_move), (Moves::NONE, None));
}

#[test]
fn devices_and_things_can_be_required_and_forbidden() {
    let mut wanting = request(5, 5.0);
    wanting.devices = ["spring>=4", "lift=0", "note=0"].map(|text| text.parse().unwrap()).into();
    let counts = make(&wanting).proven.level().device_counts();
    assert!(counts["spring"] >= 4 && !counts.contains_key("lift") && !counts.contains_key("note"), "{counts:?}");
    for (seed, need) in (1..).zip(["hole=0", "pipe=0", "pipe>=5", "enemy=0", "coin=20", "cannon=2", "hole>=3"]) {
        let need: upbeat_evolve::Requirement<Countable> = need.parse().unwrap();
        let made = make(&Request { requirements: vec![need], ..request(seed, 5.0) });
        assert_eq!(need.bound.penalty(need.kind.count(made.proven.level(), &made.genome)), 0, "{need}");
    }
}

#[test]
fn a_curve_and_a_model_are_followed() {
    let model = FunModel { window: 16.0, rest_share: 0.2 };
    let requests = (7..10).map(|seed| Request { curve: Curve::Rising, model, ..request(seed, 6.0) });
    let levels: Vec<_> = requests.map(|it| (it.clone(), make(&it).proven.level().clone())).collect();
    for (request, level) in &levels {
        let groups = Survey::new(level).groups(&model, &request.target());
        // The goal may cut the very last group short.
        assert!(groups[0].challenge + 2.0 < groups[groups.len() - 2].challenge, "{groups:?}");
    }
    assert!(share_that_holds(levels.into_iter()) >= 0.75);
}

#[test]
fn the_width_sets_the_length_of_the_route() {
    for width in [50, 120, 700] {
        let made = make(&Request { width, shape: Some(RouteShape::CrossCountry), ..request(11, 4.0) });
        let places = Route::of(made.proven.level()).length();
        assert!((width..3 * width).contains(&places), "{places} places for {width}");
    }
}

#[test]
fn what_it_cannot_do_is_refused_with_the_reason() {
    let refusal = |request: Request| match generate(&request, &Progress::default()) {
        Err(GenerateError::Invalid(reason)) => reason,
        other => panic!("{:?}", other.err()),
    };
    let pins = vec![Element { x: 70, shape: Shape::Pipe { height: 3, plant: false } }];
    assert!(refusal(Request { pins, ..request(1, 4.0) }).contains("pins go by column"));
    assert!(refusal(Request { width: 3001, ..request(1, 4.0) }).contains("at most 3000"));
    let devices = vec!["pursuer=0".parse().unwrap()];
    assert!(refusal(Request { shape: Some(RouteShape::Chase), devices, ..request(1, 4.0) }).contains("pursuer=0"));
    let tower = Request { shape: Some(RouteShape::Tower), ..request(1, 4.0) };
    assert!(refusal(Request { width: 60, ..tower.clone() }).contains("at least 180"));
    assert!(refusal(Request { method: Method::Rhythm, ..tower }).contains("for the expedition method"));
}

#[test]
fn every_shape_is_eased_to_less_challenge_and_keeps_its_notes_and_scenery() {
    let challenge = |level: &Level| Survey::new(level).impulses().iter().map(|impulse| impulse.amount).sum::<f64>();
    for (shape, _) in RouteShape::ALL {
        let hard = Request { shape: Some(shape), ..request(21, 9.0) };
        let level = make(&hard).proven.level().clone();
        let mut easing = Easing::new(&level, &hard.model, &hard.target());
        let eased = easing.ease(&EasingRequest::whole(Difficulty::nearest(5.0)), &Progress::default()).unwrap();
        let eased = eased.unwrap_or_else(|| panic!("{shape} was not eased"));
        assert!(challenge(eased.level()) < 0.85 * challenge(&level), "{shape}");
        assert!(eased.is_complete() && eased.level().notes().count() == 3, "{shape}");
        assert_eq!(eased.level().scenery, level.scenery);
    }
}

#[test]
fn a_part_of_a_level_is_evolved_again_and_the_rest_stays() {
    let asked = Request { shape: Some(RouteShape::CrossCountry), ..request(31, 4.0) };
    let (winding, flat) = (make(&asked).proven, make(&Request::new(31, asked.m)).proven);
    for level in [winding.level(), flat.level()] {
        let is_free = |at: Cell| (40..130).contains(&at.x);
        let versions = revise(level, is_free, &request(32, 4.0), &Progress::default()).unwrap();
        assert_eq!(versions.len(), 3);
        for version in versions.iter().map(ProvenLevel::level) {
            assert_ne!(version, level);
            assert!(level.cells().all(|(at, tile)| is_free(at) || version.tile(at.x, at.y) == tile));
        }
    }
}

#[test]
fn a_watcher_sees_it_get_fitter() {
    let seen = std::cell::RefCell::new(Vec::new());
    let watcher = |_: Level, fitness: Option<f64>| seen.borrow_mut().extend(fitness);
    generate_watched(&request(41, 6.0), &Progress::default(), Some(&watcher)).unwrap();
    let seen = seen.into_inner();
    assert!(seen.len() > 10 && seen[0] < seen[seen.len() - 1], "{seen:?}");
}

#[test]
fn evolution_beats_its_first_generation_and_blind_luck() {
    for seed in 1..=2 {
        let [first, lucky, evolved] = compare_with_chance(&request(seed, 6.0));
        assert!(evolved.fitness > lucky.fitness && evolved.fitness > first.fitness);
        assert_eq!(evolved.assessed, lucky.assessed);
    }
}

#[test]
fn every_set_piece_is_won_as_a_person_could_with_its_note_and_has_no_trap() {
    assert!(set_pieces().count() >= 80);
    for (name, level) in set_pieces() {
        let proven = prove_complete(Stage::new(level.clone()), &Progress::default()).unwrap().expect(name);
        assert!(proven.traps(Engine::Ours, &Progress::default()).unwrap().is_empty(), "{name}");
    }
}

#[test]
fn every_set_piece_can_be_passed_by_a_big_hero() {
    for (name, level) in set_pieces() {
        let stage = Stage::new(level.clone());
        let mut big = stage.start();
        big.hero.form = Form::Big;
        assert!(prove_from(&stage, &big, &Progress::default()).unwrap().is_some(), "{name}");
    }
}

#[test]
fn every_lesson_is_certainly_lost_without_its_move() {
    for (name, level) in set_pieces().filter(|(name, _)| name.starts_with("lessons/")) {
        let mut lacking = level.clone();
        lacking.rules.moves = Moves::NONE;
        assert!(is_lost(lacking), "{name}");
    }
}

#[test]
fn every_finale_is_won_by_running() {
    for (name, level) in set_pieces().filter(|(name, _)| name.starts_with("finales/")) {
        let stage = Stage::new(level.clone());
        let mut state = stage.start();
        while state.status == Status::Playing && state.tick < 900 {
            step(&stage, &mut state, Input { right: true, run: true, ..Input::default() });
        }
        assert_eq!(state.status, Status::Won, "{name}");
    }
}

#[test]
fn every_shrine_can_be_left_the_way_it_was_entered() {
    for (name, level) in set_pieces().filter(|(name, _)| name.starts_with("shrines/")) {
        let mut back = level.clone();
        (back.start, back.goal) = (level.goal, level.start);
        assert!(prove_complete(Stage::new(back), &Progress::default()).unwrap().is_some(), "{name}");
    }
}
