//! Real keys play the game, and `--autoplay` wins it.

use crate::desktop::Desktop;

#[test]
fn keys_move_and_jump_the_hero() {
    let mut desktop = Desktop::new();
    desktop.launch("--method rhythm --seed 4 --m 2").reach("Playing");
    let (x, y) = (desktop.frame.number("x"), desktop.frame.number("y"));
    desktop.press("Right").until(|frame| frame.number("x") > x + 16.0).release("Right");
    desktop.press("space").until(|frame| frame.number("y") < y - 40.0).release("space").picture("platformer");
    assert!(desktop.tap("Escape").reach("Paused").frame.shows("Resume"));
}

#[test]
fn autoplay_wins_the_platformer() {
    assert_eq!(
        Desktop::new().launch("--method rhythm --seed 1 --m 6 --autoplay --window 640x360").exit_code(),
        Some(0)
    );
}

#[test]
fn autoplay_wins_an_adventure() {
    let mut desktop = Desktop::new();
    desktop.launch("--method adventure --seed 2 --m 6 --autoplay --window 640x360").reach("Playing");
    desktop.until(|frame| frame.number("x") > 400.0).picture("adventure");
    assert_eq!(desktop.exit_code(), Some(0));
}

#[test]
fn keys_move_and_strike_in_a_dungeon() {
    let mut desktop = Desktop::new();
    let x = desktop.launch("--method mission --seed 1 --m 2").reach("Playing").frame.number("x");
    desktop.press("Right").until(|frame| frame.number("x") > x + 8.0).release("Right");
    desktop.press("space").until(|frame| frame.is("pose", "strike")).release("space").picture("dungeon");
}

#[test]
fn autoplay_wins_a_dungeon() {
    assert_eq!(
        Desktop::new().launch("--method mission --seed 3 --m 2 --autoplay --window 400x240").exit_code(),
        Some(0)
    );
}
