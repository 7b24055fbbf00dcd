//! What each move does, and how they combine.

use upbeat_platformer::{Event, Move, Status, TILE};

use crate::{Trial, level, with_device};

const FLAT: &str = "M----------------------------F XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX";

fn made(trial: &Trial, one: Move) -> usize {
    trial.events.iter().filter(|event| **event == Event::Moved(one)).count()
}

#[test]
fn a_hero_without_moves_takes_no_notice_of_their_buttons() {
    let (mut plain, mut pressing) = (Trial::new(level(FLAT)), Trial::new(level(FLAT)));
    plain.press("10RJ 10R 30RJ");
    pressing.press("10RJP 5RU 5RP 30RJ");
    assert_eq!(plain.state.hero.body, pressing.state.hero.body);
}

#[test]
fn a_dash_goes_four_and_a_half_tiles_without_falling_and_once_in_a_flight() {
    let mut trial = Trial::with(&[Move::Dash], level(FLAT));
    let before = trial.press("20J").state.hero.body;
    let after = trial.press("9P").state.hero.body;
    assert_eq!((after.x - before.x, after.y), (9 * TILE / 2, before.y));
    assert_eq!(made(trial.press("2 2P 2"), Move::Dash), 1);
    assert_eq!(made(trial.press("30 1P"), Move::Dash), 2);
}

#[test]
fn a_dash_that_is_pressed_just_before_a_landing_is_kept_and_a_jump_out_of_one_leaves_another() {
    let mut trial = Trial::with(&[Move::Dash], level(FLAT));
    trial.press("4J 9P");
    while trial.state.hero.body.y < 11 * TILE - TILE / 2 {
        trial.press("1");
    }
    assert_eq!(made(trial.press("1P 7"), Move::Dash), 2);
    assert_eq!(made(trial.press("10J 1JP"), Move::Dash), 3);
}

#[test]
fn a_dash_bursts_a_cracked_wall_and_bowls_over_all_but_the_spiked() {
    assert_eq!(Trial::with(&[Move::Dash], level("---▒-----F M--▒------ XXXXXXXXXX")).press("12P").cell(), (5, 1));
    let outcome = |foe: char| {
        let mut trial = Trial::with(&[Move::Dash], level(&format!("M--{foe}-------F XXXXXXXXXXXX")));
        (trial.press("12P").has_beaten(), trial.state.status)
    };
    assert_eq!(['g', 'k', 'y'].map(outcome), [(1, Status::Playing), (1, Status::Playing), (0, Status::Dead)]);
}

#[test]
fn a_pound_goes_through_bricks_and_cracked_floors_and_crushes_the_spiked() {
    let shaft = "-M---F XSXXXX X-XXXX X▒▒XXX XyXXXX XXXXXX";
    let mut trial = Trial::with(&[Move::Pound], level(shaft));
    trial.press("12J 1D 50");
    assert_eq!((trial.cell(), trial.has_beaten(), trial.state.status), ((1, 4), 1, Status::Playing));
}

#[test]
fn ducking_into_a_jump_is_no_pound() {
    assert_eq!(made(Trial::with(&[Move::Pound], level(FLAT)).press("2D 30DJ"), Move::Pound), 0);
}

#[test]
fn a_pound_onto_a_spring_goes_half_as_high_again() {
    let height = |buttons: &str| {
        let mut level = with_device(level("M--F ---- ---- XXXX"), "spring", (0, 2), &[("height", 5)]);
        level.start.y += 1;
        Trial::with(&[Move::Pound], level).press("1").height(buttons, 80) - 1.0
    };
    assert!(height("D") + 2.0 > 1.4 * (height("") + 2.0), "{} {}", height("D"), height(""));
}

#[test]
fn a_glide_needs_a_second_press_and_falls_a_pixel_a_tick() {
    let mut trial = Trial::with(&[Move::Glide], level(FLAT));
    assert_eq!(made(trial.press("60J 5"), Move::Glide), 0);
    let before = trial.press("24J 2 5J").state.hero.body.y;
    assert_eq!(trial.press("32J").state.hero.body.y - before, 2 * TILE);
    assert!(trial.press("20").state.hero.grounded);
}

#[test]
fn kicks_climb_a_shaft_and_not_a_single_wall() {
    let wall = "--------X--F ".repeat(14).replace('F', "-") + "-------MX--F XXXXXXXXXXXX";
    let mut trial = Trial::with(&[Move::Kick], level(&wall));
    let first = trial.press("24RJ 1R").state.hero.body.y;
    trial.press("20RJ");
    while trial.state.hero.doing.is_none() && !trial.state.hero.grounded {
        trial.press("1RSJ");
    }
    assert!(made(&trial, Move::Kick) == 1 && trial.state.hero.body.y > first, "{:?}", trial.state.hero);
    let mut trial = Trial::with(&[Move::Kick], level(&wall.replace("--------X", "----X---X")));
    assert!(trial.press("22RJ 1R 20LJ 1L 20RJ 1R 20LJ").cell().1 < 2, "{:?}", trial.cell());
}

#[test]
fn a_hero_who_presses_away_from_a_wall_first_can_still_kick() {
    let mut trial = Trial::with(&[Move::Kick], level(&("-----X--- ".repeat(8) + "----MX--F XXXXXXXXX")));
    assert_eq!(made(trial.press("30RJ 2R 6L 1LJ"), Move::Kick), 1);
}

#[test]
fn each_enemy_that_needs_a_move_is_beaten_or_lulled_by_that_and_kills_otherwise() {
    let cases = [
        ("crab", 0, Move::Pound, "14RJ 12R 1D 40"),
        ("usher", 0, Move::Dash, "12P 30R"),
        ("snapper", 0, Move::Dash, "12P 30R"),
        ("limpet", 0, Move::Kick, "4J 3 20J 30"),
    ];
    for (kind, row, needed, inputs) in cases {
        let at = if kind == "limpet" { (0, row - 3) } else { (2, row) };
        let mut level = with_device(level(FLAT), kind, at, &[("length", 1)]);
        if kind == "limpet" {
            level.fill(1..2, 0..11, upbeat_platformer::Tile::Ground);
        }
        let beaten = |moves: &[Move]| Trial::with(moves, level.clone()).press(inputs).has_beaten();
        let others: Vec<_> = Move::ALL.iter().copied().filter(|&one| one != needed).collect();
        assert_eq!([beaten(&[needed]), beaten(&others)], [1, 0], "{kind}");
    }
    let passes = |moves: &[Move]| {
        let mut trial = Trial::with(moves, with_device(level(FLAT), "rattler", (4, 0), &[("height", 9)]));
        trial.press("10J 10 20J 20 90R").state.status == Status::Playing
    };
    assert_eq!([passes(&[Move::Glide]), passes(&[])], [true, false]);
}

#[test]
fn a_stomp_bounces_off_a_crab_unharmed() {
    let mut level = with_device(level(FLAT), "crab", (0, 0), &[("length", 1)]);
    level.start.y -= 3;
    let mut trial = Trial::new(level);
    trial.press("35");
    assert!(trial.events.iter().any(|event| matches!(event, Event::Stomped(_))));
    assert_eq!((trial.has_beaten(), trial.state.status), (0, Status::Playing));
}

#[test]
fn a_rung_note_bears_for_one_bar_and_once_in_a_flight() {
    let mut trial = Trial::with(&[Move::Ring], level(FLAT));
    let height = trial.press("22J 1P").state.hero.body.y;
    assert_eq!(trial.press("97").state.hero.body.y, height);
    assert!(trial.press("8").state.hero.body.y > height);
    assert_eq!(made(trial.press("1P"), Move::Ring), 1);
}

#[test]
fn a_note_gives_the_dash_back_and_throws_a_hero_who_pounds_it() {
    let mut trial = Trial::with(Move::ALL, level(FLAT));
    trial.press("20J 10P 1 14P 1 1P");
    assert_eq!([Move::Dash, Move::Ring].map(|one| made(&trial, one)), [2, 1]);
    let mut trial = Trial::with(Move::ALL, level(FLAT));
    let note = trial.press("20J 3D 1DP 12").state.hero.body.y;
    trial.press("10J 1D 14");
    let below = f64::from(note - trial.state.hero.body.y) / f64::from(TILE);
    assert!(trial.height("", 40) + below > 6.0);
}

#[test]
fn only_the_bell_beats_a_shade() {
    let outcome = |moves: &[Move]| {
        let mut trial = Trial::with(moves, with_device(level(FLAT), "shade", (3, 0), &[]));
        (trial.press("14DP 60R").has_beaten(), trial.state.status)
    };
    assert_eq!([outcome(&[Move::Ring]), outcome(&[Move::Dash])], [(1, Status::Playing), (0, Status::Dead)]);
}

#[test]
fn a_jump_that_is_pressed_just_before_a_landing_is_a_jump_with_any_moves() {
    let jumps = |moves: &[Move], fall: u32| {
        let mut trial = Trial::with(moves, level(FLAT));
        trial.press(&format!("22J {fall} 9J"));
        trial.events.iter().filter(|event| **event == Event::Jumped).count()
    };
    assert!((1..30).filter(|&fall| jumps(&[], fall) == 2).count() > 6);
    (1..30).for_each(|fall| assert_eq!(jumps(Move::ALL, fall), jumps(&[], fall), "{fall}"));
}

#[test]
fn a_ring_s_two_buttons_may_come_in_either_order() {
    for buttons in ["3D 6DP", "3P 6DP"] {
        let mut trial = Trial::with(Move::ALL, level(FLAT));
        let height = trial.press("22J").state.hero.body.y;
        let hero = trial.press(buttons).press("30").state.hero;
        assert!(hero.grounded && (hero.body.y - height).abs() < TILE / 4, "{buttons}");
    }
}

#[test]
fn a_dash_stops_short_unless_its_way_is_held() {
    let tiles = |after: &str| {
        let mut trial = Trial::with(&[Move::Dash], level(FLAT));
        trial.press("20J 9P").press(after).state.hero.body.x / TILE
    };
    assert_eq!([tiles("20"), tiles("20RS")], [5, 8]);
}
