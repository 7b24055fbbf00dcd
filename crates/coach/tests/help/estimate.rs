//! How M follows play.

use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_coach::{Estimate, Performance};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Pacing};

/// What a platformer level of this length and M does to M.
fn change(deaths: u32, length: f64, m: f64) -> f64 {
    let pacing = Pacing { m: Difficulty::nearest(m), length, impulses: Vec::new(), groups: Vec::new() };
    let performance = Performance {
        deaths: deaths.into(),
        usual_deaths: upbeat_coach::usual_deaths(&pacing, Mode::Platformer),
        has_struggled: false,
    };
    Estimate::new(pacing.m).after(performance).m.get() - m
}

#[test]
fn the_same_deaths_say_less_in_a_longer_level_or_at_a_higher_m() {
    assert!(change(3, 250.0, 4.0) < 0.0 && change(3, 800.0, 4.0) == 0.0);
    assert!(change(2, 400.0, 2.0) < 0.0 && change(2, 400.0, 11.0) == 0.0);
    assert!(change(0, 250.0, 4.0) > 0.0 && change(1, 800.0, 4.0) > 0.0);
}

#[test]
fn one_level_takes_at_most_a_half_from_m() {
    assert_eq!([5, 50, 5000].map(|deaths| change(deaths, 250.0, 6.0)), [-0.5; 3]);
}

#[test]
fn the_story_climbs_on_top_of_the_players_own_m_and_then_stays() {
    let m = |world| Campaign::m_at(Stop::new(world, Place::Second), Difficulty::nearest(4.0)).get();
    assert_eq!([0, 2, 5, 6, u32::MAX].map(m), [4.0, 4.4, 5.0, 5.0, 5.0]);
}
