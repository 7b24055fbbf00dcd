//! What every adventure level must be, over a seeded sample.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use upbeat_evolve::{Curve, Difficulty, FunModel, Progress};
use upbeat_platformer::*;

/// Four seeds at each M, and then thirty in a row at M 6.
static SAMPLE: LazyLock<Vec<(Request, Generated)>> = LazyLock::new(|| {
    let requests = (0..48).map(|index| request(100 + index, (index / 4 + 1) as f64));
    requests.chain((500..530).map(|seed| request(seed, 6.0))).map(|request| (request.clone(), make(&request))).collect()
});

fn request(seed: u64, m: f64) -> Request {
    let mut request = Request::new(seed, Difficulty::nearest(m));
    request.method = Method::Adventure;
    request
}

fn make(request: &Request) -> Generated {
    generate(request, &Progress::default()).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn levels() -> impl Iterator<Item = (&'static Request, &'static Level)> + Clone {
    SAMPLE.iter().map(|(request, made)| (request, made.proven.level()))
}

fn is_pit(level: &Level, x: i32) -> bool {
    !level.column(x).iter().any(|tile| tile.is_floor())
}

#[test]
fn both_proofs_win_without_a_hit_and_the_second_takes_three_notes() {
    for (request, Generated { proven, complete, .. }) in SAMPLE.iter() {
        let notes_taken = |proof: &Proof| {
            let mut state = proven.stage().start();
            assert!(proof.inputs().all(|input| !step(proven.stage(), &mut state, input).contains(&Event::Hurt)));
            assert_eq!(state.status, Status::Won, "{request:?}");
            proven.level().notes().filter(|note| state.is_gone(note)).count()
        };
        assert!(notes_taken(proven.proof()) < 3, "{request:?}");
        assert_eq!(complete.as_ref().map(notes_taken), Some(3), "{request:?}");
    }
}

#[test]
fn thirty_in_a_row_are_varied_tall_and_need_their_devices() {
    let thirty = levels().skip(48).map(|(_, level)| level);
    let kinds = |level: &Level| level.device_counts().into_keys().filter(|&name| name != "note").collect::<Vec<_>>();
    assert!(thirty.clone().flat_map(kinds).collect::<BTreeSet<_>>().len() >= 16);
    assert!(thirty.clone().all(|level| kinds(level).len() >= 3 && level.height() <= 32));
    assert!(thirty.clone().filter(|level| level.height() > 20).count() >= 10);
    let needs_them = |level: &&Level| {
        let mut bare = (*level).clone();
        level.devices().iter().for_each(|device| bare.remove_device(device.at()));
        matches!(check(Stage::new(bare), &Progress::default()).unwrap(), Verdict::Unwinnable(_))
    };
    assert!(thirty.filter(needs_them).count() >= 15);
}

#[test]
fn every_kind_is_met_and_every_third_seed_ends_with_a_boss() {
    for kind in DeviceKind::all().filter(|kind| kind.is_classic()) {
        assert!(levels().any(|(_, level)| level.devices().iter().any(|device| device.is(kind))), "{kind}");
    }
    for (request, level) in levels() {
        let has_a_boss = ["drummer", "piper"].iter().any(|boss| level.device_counts().contains_key(boss));
        assert_eq!(has_a_boss, request.seed % 3 == 2, "{request:?}");
    }
}

#[test]
fn four_groups_in_five_hold_about_m() {
    let groups = |(request, level): (&Request, &Level)| Survey::new(level).groups(&request.model, &request.target());
    let misses: Vec<_> = levels().flat_map(groups).map(|group| group.miss()).collect();
    assert!(5 * misses.iter().filter(|&&miss| miss <= 0.25).count() >= 4 * misses.len(), "{misses:?}");
}

#[test]
fn the_same_request_gives_the_same_level_and_proofs() {
    for (request, made) in SAMPLE.iter().step_by(7) {
        let again = make(request);
        assert_eq!((again.proven.level(), &again.complete), (made.proven.level(), &made.complete));
    }
}

#[test]
fn each_kind_that_can_cost_a_life_is_first_met_where_it_cannot() {
    for (request, level) in levels() {
        let causes = Survey::new(level).causes(level);
        for kind in DeviceKind::all().filter(|kind| !["drummer", "piper"].contains(&kind.facts().name)) {
            let first = level.devices().iter().find(|device| device.is(kind)).map(|device| *device.columns().end());
            let danger = causes.iter().find(|cause| cause.1 == kind.facts().name).map(|cause| cause.0.x);
            assert!(first.zip(danger).is_none_or(|(first, danger)| first < danger), "{kind} {request:?}");
        }
    }
}

#[test]
fn nothing_is_hidden_misplaced_or_bare_in_the_void_and_gentle_levels_begin_on_firm_ground() {
    for (request, level) in levels() {
        assert!(level.cells().all(|(_, tile)| !tile.is_hidden()), "{request:?}");
        assert_eq!(level.misplaced_devices(), [""; 0], "{request:?}");
        assert!((0..level.width()).all(|x| level.tile(x, level.height() - 1) != Tile::CannonPost), "{request:?}");
        let is_firm = |x| level.tile(x, level.height() - 1).is_solid();
        assert!(request.m.get() > 4.0 || (0..30).all(is_firm), "{request:?}");
    }
}

#[test]
fn no_floor_ends_at_the_foot_of_a_ledge_with_a_pit_under_it() {
    for (request, level) in levels() {
        for x in (1..level.width()).filter(|&x| !is_pit(level, x)) {
            let (Some(from), Some(to)) = (level.standing_place(x - 1), level.standing_place(x)) else { continue };
            let is_open_below = (from.y..level.height()).all(|y| !level.tile(x, y).is_floor());
            let is_a_device = level.devices_near(x..=x).any(|device| !device.outline().is_empty());
            assert!(!(is_open_below && (1..=3).contains(&(from.y - to.y)) && !is_a_device), "{x} {request:?}");
        }
    }
}

#[test]
fn no_ride_is_more_than_two_bars_away() {
    for (_, level) in levels() {
        let two_bars = level.tempo.ticks(8) as u32;
        for ride in level.devices().iter().filter(|device| device.outline().len() > 1) {
            assert_eq!(ride.sprites(level.tempo, 5), ride.sprites(level.tempo, 5 + two_bars));
        }
    }
}

#[test]
fn a_player_who_does_not_die_comes_to_a_checkpoint_within_forty_seconds() {
    let mut legs = Vec::new();
    for (request, made) in SAMPLE.iter().step_by(2) {
        let (stage, mut since) = (made.proven.stage(), 0);
        let mut player = Player::new(upbeat_evolve::Skill::Expert, upbeat_evolve::Dice::new(request.seed, "legs"));
        let mut state = stage.start();
        while state.status == Status::Playing && !player.is_at_a_loss() {
            let input = player.input(stage, &state);
            if step(stage, &mut state, input).iter().any(|event| matches!(event, Event::Checkpoint | Event::Won)) {
                legs.push(state.tick - std::mem::replace(&mut since, state.tick));
            }
        }
    }
    assert!(legs.len() > 80 && legs.iter().all(|&ticks| ticks <= 40 * 60), "{legs:?}");
}

#[test]
fn a_death_leads_back_to_the_last_checkpoint_of_several() {
    let proven = &SAMPLE.iter().find(|(_, made)| made.proven.level().checkpoints().count() > 1).unwrap().1.proven;
    let (stage, mut state, mut places) = (proven.stage(), proven.stage().start(), Vec::new());
    for input in proven.proof().inputs() {
        if step(stage, &mut state, input).contains(&Event::Checkpoint) {
            places.push(stage.respawn(&state).hero.body.feet().cell());
        }
    }
    assert_eq!(places, stage.level().checkpoints().collect::<Vec<_>>());
}

#[test]
fn devices_and_things_can_be_required_and_forbidden() {
    let mut request = request(5, 5.0);
    request.devices = ["spring>=4", "lift=0", "piper=1", "note=0"].map(|text| text.parse().unwrap()).into();
    let counts = make(&request).proven.level().device_counts();
    assert!(counts["spring"] >= 4 && counts["piper"] == 1, "{counts:?}");
    assert!(["lift", "drummer", "note"].iter().all(|name| !counts.contains_key(name)), "{counts:?}");
    for (seed, need) in
        (1..).zip(["hole=0", "pipe=0", "pipe>=5", "enemy=0", "coin=20", "hill>=3", "cannon=2", "hole=3"])
    {
        let mut request = self::request(seed, 5.0);
        request.requirements = vec![need.parse().unwrap()];
        let (made, need) = (make(&request), request.requirements[0]);
        assert_eq!(need.bound.penalty(need.kind.count(made.proven.level(), &made.genome)), 0, "{need}");
        assert_eq!(made.proven.level().notes().count(), 3, "{need}");
    }
}

#[test]
fn a_curve_and_a_model_are_followed() {
    let mut request = request(7, 6.0);
    (request.curve, request.model) = (Curve::Rising, FunModel { window: 16.0, rest_share: 0.2 });
    let groups = Survey::new(make(&request).proven.level()).groups(&request.model, &request.target());
    assert!(5 * groups.iter().filter(|group| group.miss() <= 0.25).count() >= 4 * groups.len(), "{groups:?}");
    assert!(groups[0].challenge + 2.0 < groups[groups.len() - 1].challenge, "{groups:?}");
}

#[test]
fn pins_and_drawings_are_kept_as_they_are() {
    let drawn = Level::from_text("M--oo---F\n--SSSS---\n---------\n---------\nXXXXXXXXX\nXXXXXXXXX").unwrap().level;
    let mut request = request(9, 5.0);
    request.pins = vec![Element { x: 70, shape: Shape::Pipe { height: 3, plant: false } }];
    request.drawings = vec![Drawing { x: 150, level: drawn.clone() }];
    let made = make(&request);
    let level = made.proven.level();
    assert!(level.is_pipe_mouth(70, level.height() - 5) && made.genome.genes().iter().any(|gene| gene.pinned));
    assert!(drawn.cells().all(|(at, tile)| level.tile(150 + at.x, level.height() - drawn.height() + at.y) == tile));
}

#[test]
fn a_level_is_as_wide_as_was_asked_and_a_wide_one_still_has_three_notes() {
    for (width, notes) in [(50, 0), (100, 3), (700, 3)] {
        let mut request = request(11, 4.0);
        request.width = width;
        let level = make(&request).proven.level().clone();
        assert_eq!((level.width(), level.notes().count()), (width, notes));
        assert!(level.checkpoints().count() as i32 >= width / 150);
    }
}

#[test]
fn evolution_beats_its_first_generation_and_blind_luck() {
    for seed in 1..=2 {
        let [first, lucky, evolved] =
            compare_with_chance(&Request { method: Method::Adventure, ..Request::new(seed, Difficulty::nearest(6.0)) });
        assert!(
            evolved.fitness > lucky.fitness && evolved.fitness > first.fitness && evolved.assessed == lucky.assessed
        );
    }
}
