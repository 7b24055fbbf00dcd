//! Any level can be made winnable, and with few changes.

use upbeat_evolve::{Dice, Progress};
use upbeat_platformer::{Cell, Foe, Level, Tile, mend};

use crate::level;

/// The columns that mending changes.
fn changed(level: &Level) -> Vec<i32> {
    let mended = mend(level, &Progress::default()).unwrap().unwrap_or_else(|| panic!("\n{}", level.to_text()));
    (0..level.width()).filter(|&x| level.differs_at(mended.proven.level(), x)).collect()
}

fn gap(width: usize) -> Level {
    level(&format!("M-------{0}---F XXXXXXXX{0}XXXX", "-".repeat(width)))
}

#[test]
fn a_gap_gets_as_few_ledges_as_lead_over_it() {
    assert_eq!([9, 13, 17, 24].map(|width| changed(&gap(width)).len()), [0, 1, 1, 2]);
    assert_eq!(changed(&gap(13)), [14]);
}

#[test]
fn a_wall_is_climbed_and_a_sealed_room_is_dug_out_of() {
    assert_eq!(changed(&level(&("------XXX-- ".repeat(7) + "M-----XXX-F XXXXXXXXXXX"))).len(), 1);
    assert_eq!(changed(&level("XXXXX--- X---X--- X-M-X--F XXXXXXXX")).len(), 1);
}

#[test]
fn enemies_that_cannot_be_passed_are_taken_away() {
    let mut tunnel = level("M---yy-----F XXXXXXXXXXXX");
    tunnel.fill(0..12, 0..10, Tile::Ground);
    let mended = mend(&tunnel, &Progress::default()).unwrap().unwrap();
    assert_eq!(mended.account, ["2 enemies are taken away in columns 5, 6."]);
}

#[test]
fn a_level_that_runs_leftwards_or_is_long_is_mended_too() {
    let mut leftwards = gap(13);
    (leftwards.start, leftwards.goal) = (leftwards.goal, leftwards.start);
    assert_eq!(changed(&leftwards).len(), 1);
    let mut long = Level::empty(1500, 16);
    long.fill(0..1500, 14..16, Tile::Ground);
    long.start = Cell::new(1, 13);
    for (index, x) in (100..1400).step_by(100).enumerate() {
        long.fill(x..x + [9, 14][index % 2], 14..16, Tile::Air);
    }
    assert_eq!(changed(&long).len(), 6);
}

#[test]
fn random_jumbles_are_all_mended() {
    let dice = &mut Dice::new(1, "jumbles");
    for _ in 0..40 {
        let mut level = Level::empty(80, 14);
        for _ in 0..dice.range(0..=40) {
            let (x, y) = (dice.range(2..=79), dice.range(0..=13));
            let tile =
                dice.pick(&[Tile::Ground, Tile::Ground, Tile::Ledge, Tile::Brick, Tile::PlantPipe, Tile::HiddenCoin]);
            level.fill(x..x + dice.range(1..=6), y..y + dice.range(1..=12), tile);
            level.set_enemy(Cell::new(dice.range(6..=79), dice.range(0..=11)), Some(dice.pick(&Foe::SYMBOLS).0));
        }
        assert!(changed(&level).len() <= 30, "\n{}", level.to_text());
    }
}
