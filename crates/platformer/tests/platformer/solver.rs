//! The solver tells the truth, about good levels and bad.

use upbeat_evolve::Progress;
use upbeat_platformer::*;

use crate::stage;

#[track_caller]
fn expect(wanted: &str, drawing: &str) {
    let verdict = match check(stage(drawing), &Progress::default()).unwrap() {
        Verdict::Winnable(_) => "winnable",
        Verdict::Unwinnable(_) => "unwinnable",
        Verdict::Unknown(_) => "unknown",
    };
    assert_eq!(verdict, wanted);
}

fn wall(height: usize, foe: char) -> String {
    "----------X--- ".repeat(height - 1) + &format!("M-------{foe}-X--F XXXXXXXXXXXXXX")
}

fn gap(width: usize) -> String {
    format!("M-------{}---F XXXXXXXX{}XXXX", "-".repeat(width), "-".repeat(width))
}

#[test]
fn walls() {
    expect("winnable", &wall(4, '-'));
    expect("unwinnable", &wall(5, '-'));
    expect("unwinnable", &wall(6, '-'));
    expect("unwinnable", &wall(7, 'g'));
}

#[test]
fn a_bounce_off_an_enemy_counts() {
    expect("winnable", &wall(5, 'G'));
}

#[test]
fn gaps() {
    expect("winnable", &gap(10));
    expect("unwinnable", &gap(13));
    expect("unwinnable", &gap(16));
}

#[test]
fn a_jump_at_the_last_moment_is_found() {
    let (bank, gap) = (20, "-".repeat(10));
    expect(
        "winnable",
        &format!("{0}{gap}---F M{1}{gap}XXXX {2}{gap}XXXX", "-".repeat(bank), "-".repeat(bank - 1), "X".repeat(bank)),
    );
}

#[test]
fn a_long_level_is_won_a_stretch_at_a_time_and_ruled_out_as_a_whole() {
    let mut level = Level::empty(3000, 16);
    level.fill(0..3000, 14..16, Tile::Ground);
    level.start = Cell::new(1, 13);
    for x in (500..3000).step_by(500) {
        level.fill(x..x + 2, 8..14, Tile::Ground);
        level.set(x - 2, 10, Tile::HiddenCoin);
    }
    assert!(matches!(check(Stage::new(level.clone()), &Progress::default()), Ok(Verdict::Winnable(_))));
    level.set(2498, 10, Tile::Air);
    let verdict = check(Stage::new(level), &Progress::default());
    assert!(matches!(verdict, Ok(Verdict::Unwinnable(at)) if at.cell().x == 2499), "{verdict:?}");
}

#[test]
fn a_gap_under_a_low_ceiling() {
    let roof = "---XXXXXXXXXXXXXX-- ".repeat(7);
    expect("winnable", &gap(7));
    expect("unwinnable", &format!("{roof} ------------------- {}", gap(7)));
}

#[test]
fn a_sealed_start() {
    expect("unwinnable", "XXXXX--- X---X--- X-M-X-gF XXXXXXXX");
    expect("unwinnable", "SSSSS--- S---S--- S-M-S--F XXXXXXXX");
}

#[test]
fn a_hidden_block_can_be_the_only_way() {
    expect("winnable", "------X-- ------X-- ------X-- ----2-X-- ------X-- ------X-- M-----X-F XXXXXXXXX");
}

#[test]
fn the_way_may_lead_back_first() {
    expect("winnable", "---XXXXXXXXX-- -----------X-- XX---------X-- -----------X-- ---------M-X-F XXXXXXXXXXXXXX");
}

#[test]
fn enemies_alone_never_make_a_level_certainly_unwinnable() {
    expect("unknown", "XXXXXXXXXXXX M---yy-----F XXXXXXXXXXXX");
}

#[test]
fn only_a_winning_replay_is_a_proof() {
    let proof = |text: &str| Proof::try_from(text.to_owned()).unwrap();
    assert!(ProvenLevel::new(stage(&gap(3)), proof("70R 40RJ 80R")).is_some());
    assert!(ProvenLevel::new(stage(&gap(3)), proof("190R")).is_none());
    assert!(Proof::try_from("4000000000R".to_owned()).is_err());
}

#[test]
fn a_cancelled_search_stops() {
    let progress = Progress::default();
    progress.cancel();
    assert!(check(stage(&gap(3)), &progress).is_err());
}
