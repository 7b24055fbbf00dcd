//! Real keys play the game, and `--autoplay` wins it.

use crate::desktop::Desktop;

#[test]
fn keys_move_and_jump_the_hero() {
    let mut desktop = Desktop::new();
    desktop.launch("--mode platformer --seed 4 --m 2").reach("Playing");
    let (x, y) = (desktop.frame.number("x"), desktop.frame.number("y"));
    desktop.press("Right").until(|frame| frame.number("x") > x + 16.0).release("Right");
    desktop.press("space").until(|frame| frame.number("y") < y - 40.0).release("space").picture("platformer");
    assert!(desktop.tap("Escape").reach("Paused").frame.shows("Resume"));
}

#[test]
fn autoplay_wins_the_platformer() {
    assert_eq!(
        Desktop::new().launch("--mode platformer --seed 1 --m 6 --autoplay --window 640x360").exit_code(),
        Some(0)
    );
}
