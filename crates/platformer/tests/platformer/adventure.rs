//! What every adventure level must be, over a seeded sample.

use std::sync::LazyLock;

use upbeat_evolve::{Difficulty, Progress};
use upbeat_platformer::*;

/// Three seeds at each M.
static SAMPLE: LazyLock<Vec<(Request, ProvenLevel)>> = LazyLock::new(|| {
    let requests = (0..36).map(|index| request(100 + index, (index / 3 + 1) as f64));
    requests.map(|request| (request.clone(), make(&request))).collect()
});

fn request(seed: u64, m: f64) -> Request {
    let mut request = Request::new(seed, Difficulty::nearest(m));
    request.method = Method::Adventure;
    request
}

fn make(request: &Request) -> ProvenLevel {
    generate(request, &Progress::default()).unwrap_or_else(|error| panic!("{request:?}: {error}")).proven
}

#[test]
fn every_proof_wins_without_a_hit_and_nearly_all_go_by_a_device() {
    let goes_by_a_device = |(request, proven): &&(Request, ProvenLevel)| {
        let (mut state, mut has_used_one) = (proven.stage().start(), false);
        for input in proven.proof().inputs() {
            assert!(!step(proven.stage(), &mut state, input).contains(&Event::Hurt), "{request:?}");
            has_used_one |= state.hero.uses_a_device();
        }
        assert!(state.status == Status::Won && !proven.level().devices().is_empty(), "{request:?}");
        has_used_one
    };
    assert!(SAMPLE.iter().filter(goes_by_a_device).count() >= 33);
}

#[test]
fn every_kind_is_met() {
    for kind in DeviceKind::all() {
        let levels = SAMPLE.iter().filter(|(_, proven)| proven.level().devices().iter().any(|device| device.is(kind)));
        assert!(levels.count() >= 3, "{kind}");
    }
}

#[test]
fn groups_hold_about_m() {
    let groups = |(request, proven): &(Request, ProvenLevel)| {
        Survey::new(proven.level()).groups(&request.model, &request.target())
    };
    let misses: Vec<_> = SAMPLE.iter().flat_map(groups).map(|group| group.miss()).collect();
    let mean = misses.iter().sum::<f64>() / misses.len() as f64;
    assert!(mean < 0.15, "{mean}");
}

#[test]
fn the_same_request_gives_the_same_level() {
    for (request, proven) in SAMPLE.iter().step_by(12) {
        assert_eq!(make(request).level(), proven.level());
    }
}

#[test]
fn devices_can_be_required_and_forbidden() {
    let mut request = request(5, 5.0);
    request.devices = ["spring>=4", "lift=0"].map(|text| text.parse().unwrap()).into();
    let counts = make(&request).level().device_counts();
    assert!(counts["spring"] >= 4 && !counts.contains_key("lift"), "{counts:?}");
}

#[test]
fn a_count_that_is_met_anyway_does_not_crowd_out_the_other_kind() {
    for seed in 1..=3 {
        let mut request = request(seed, 6.0);
        request.devices = vec!["lift>=2".parse().unwrap()];
        assert_eq!(make(&request).level().device_counts().len(), 2, "seed {seed}");
    }
}

#[test]
fn no_device_is_misplaced_and_walking_to_the_first_is_safe() {
    for (request, proven) in SAMPLE.iter() {
        let (mut state, mut walker) = (proven.stage().start(), Stubborn::default());
        while state.status == Status::Playing && state.hero.body.feet().cell().x < proven.level().devices()[0].at().x {
            let input = walker.input(proven.stage(), &state);
            step(proven.stage(), &mut state, input);
            assert!(state.tick < 600, "{request:?}");
        }
        assert!(state.status == Status::Playing && state.hero.body.feet().cell().y < 15, "{request:?}");
        assert_eq!(proven.level().misplaced_devices(), [""; 0], "{request:?}");
    }
}
