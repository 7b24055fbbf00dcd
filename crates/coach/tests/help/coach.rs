//! When help is due, and for what.

use upbeat_coach::Setback;
use upbeat_evolve::{Fight, Spot};

use super::*;

fn coach() -> Coach {
    Coach::new(&drawn(&["M--------F", "XXXXXXXXXX"]))
}

fn failure(column: usize) -> Failure {
    let spot =
        Spot { places: column - 4..=column + 4, beyond: Some(column + 5), has_a_boss: false, kinds: vec!["lift"] };
    Failure { setback: Setback::Somewhere(column), spot, fight: None }
}

fn at(place: usize) -> Position {
    Position { place, is_passed: true, fight: None }
}

/// Walks from the start to a failure's column, and dies there. Says whether help is then due.
fn die(coach: &mut Coach, failure: &Failure) -> bool {
    (0..=failure.setback.place(None)).for_each(|column| _ = coach.tick(at(column), true));
    coach.died(failure);
    coach.is_struggling()
}

/// The deaths that each of the next steps takes.
fn deaths_for_steps(coach: &mut Coach, failure: &Failure) -> [usize; 3] {
    [(); 3].map(|()| {
        let deaths = (1..).find(|_| die(coach, failure)).unwrap();
        coach.eased(&coach.request().unwrap());
        deaths
    })
}

fn against_a_boss(left: i32) -> Failure {
    let plain = failure(50);
    Failure { spot: Spot { has_a_boss: true, ..plain.spot }, fight: Some(Fight { left, has_a_boss: true }), ..plain }
}

#[test]
fn a_spot_has_three_tries_and_then_two_and_a_boss_twice_as_many() {
    assert_eq!(deaths_for_steps(&mut coach(), &failure(50)), [3, 2, 2]);
    assert_eq!(deaths_for_steps(&mut coach(), &against_a_boss(3)), [6, 4, 4]);
}

#[test]
fn scattered_deaths_bring_no_help_even_in_a_level_that_has_been_eased() {
    let mut coach = coach();
    deaths_for_steps(&mut coach, &failure(10));
    for column in [300, 40, 80, 120, 160, 200, 240, 280, 60, 100] {
        assert!(!die(&mut coach, &failure(column)), "{column}");
    }
}

#[test]
fn after_six_deaths_elsewhere_a_spot_has_two_tries_and_a_boss_still_six() {
    let after = |columns: &[usize]| {
        let mut coach = coach();
        columns.iter().for_each(|&column| assert!(!die(&mut coach, &failure(column))));
        coach
    };
    let scattered = [300, 80, 120, 160, 200, 240];
    assert_eq!(deaths_for_steps(&mut after(&scattered[..5]), &failure(50)), [3, 2, 2]);
    assert_eq!(deaths_for_steps(&mut after(&scattered), &against_a_boss(3)), [6, 4, 4]);
    let mut coach = after(&scattered);
    assert_eq!([40, 42].map(|column| die(&mut coach, &failure(column))), [false, true]);
    assert_eq!(coach.failures(), [40, 42].map(Setback::Somewhere));
    assert!(coach.request().unwrap().m.is_some());
}

#[test]
fn help_that_is_waiting_outlasts_a_slip_on_the_way_back_to_its_spot() {
    let mut coach = coach();
    assert_eq!([50, 50, 50, 20].map(|column| die(&mut coach, &failure(column))), [false, false, true, true]);
    assert_eq!(coach.failures(), [50; 3].map(Setback::Somewhere));
    assert!(!die(&mut coach, &failure(90)));
}

#[test]
fn getting_further_buys_tries() {
    let (mut climber, mut fighter, mut passer) = (coach(), coach(), coach());
    assert_eq!(
        [50, 52, 54, 54, 53].map(|column| die(&mut climber, &failure(column))),
        [false, false, false, false, true]
    );
    let deaths = [3, 3, 2, 2, 1, 3, 3, 2].into_iter().position(|left| die(&mut fighter, &against_a_boss(left)));
    assert_eq!(deaths, Some(7));
    assert_eq!(
        [50, 50, 90, 50, 50, 50].map(|column| die(&mut passer, &failure(column))),
        [false, false, false, false, false, true]
    );
}

#[test]
fn only_the_spot_is_eased_until_a_second_one_needs_help() {
    let mut coach = coach();
    deaths_for_steps(&mut coach, &failure(50));
    die(&mut coach, &failure(50));
    assert_eq!(coach.request().unwrap().m, None);
    die(&mut coach, &failure(90));
    assert!(coach.request().unwrap().m.is_some());
}

#[test]
fn making_up_lost_ground_is_no_stall_and_a_stall_that_ends_is_forgotten() {
    let mut coach = coach();
    let walk = |coach: &mut Coach| (0..3000).any(|tick| coach.tick(at(tick / 30), true));
    assert!(!walk(&mut coach));
    coach.died(&failure(99));
    assert!(!walk(&mut coach) && !coach.has_struggled());
    (0..2400).for_each(|_| _ = coach.tick(at(99), true));
    coach.stalled(&failure(98));
    assert!(coach.is_struggling() && coach.failures() == [Setback::Somewhere(98)] && coach.hard_spot().is_some());
    coach.tick(at(100), true);
    assert!(!coach.is_struggling() && coach.has_struggled() && coach.failures() == [Setback::Somewhere(99)]);
}

#[test]
fn a_long_fight_that_is_being_won_is_no_stall_and_a_boss_is_given_twice_as_long() {
    let fighting = |left, has_a_boss| Position { fight: Some(Fight { left, has_a_boss }), is_passed: false, place: 3 };
    let stuck_after = |position: &dyn Fn(i32) -> Position| {
        let mut coach = coach();
        (1..20_000).find(|&tick| {
            coach.tick(position(tick), true);
            coach.is_stuck()
        })
    };
    assert_eq!(stuck_after(&|tick| fighting(20 - tick / 2000, false)), None);
    assert_eq!([false, true].map(|is_boss| stuck_after(&|_| fighting(9, is_boss))), [Some(2400), Some(4800)]);
}

#[test]
fn a_first_meeting_counts_for_a_third_and_going_back_by_choice_for_nothing() {
    let (mut known, mut new) = (coach(), coach().meeting(["lift".to_owned()].into()));
    (0..3).for_each(|_| _ = (die(&mut known, &failure(50)), die(&mut new, &failure(50))));
    assert!(known.adjustment() == 0.0 && (new.adjustment() + 2.0).abs() < 1e-9);
    known.went_back();
    assert_eq!(known.adjustment(), -1.0);
}

#[test]
fn a_far_spot_gets_a_checkpoint_where_the_player_then_comes_back() {
    let ground = format!("{}----{}", "X".repeat(70), "X".repeat(10));
    let mut struggle = Struggle::new(&drawn(&[&format!("M{}F", "-".repeat(82)), &ground, &ground]), true);
    let account = struggle.next_step().unwrap().account;
    assert_eq!(account, ["That gap is narrower now.", "There is a checkpoint nearer to that spot."]);
    let checkpoint = struggle.level().checkpoints().next().unwrap();
    assert!((55..65).contains(&checkpoint.x) && struggle.state.hero.body.feet().cell() == checkpoint);
    let original =
        Stage::new(drawn(&[&format!("M{}F", "-".repeat(82)), &ground, &ground]).platformer().unwrap().clone());
    assert!(!original.respawn_from(&struggle.stage, &struggle.state).passed_checkpoint());
}
