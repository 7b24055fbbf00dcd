//! Walks every screen with real input at three sizes. Every frame is checked for text cut off or overlapping.

use crate::desktop::Desktop;

fn walk(size: &str) {
    let mut desktop = Desktop::new();
    let name = |screen: &str| format!("{size} {screen}");
    std::fs::create_dir(desktop.folder.path().join("levels")).unwrap();
    let pit = format!("{}-M{}F\n{}", "-\n".repeat(12), "-".repeat(28), "XXXXXX--XXXXXXXXXXXXXXXXXXXXXXX\n".repeat(2));
    std::fs::write(desktop.folder.path().join("levels/A pit.txt"), pit).unwrap();
    desktop.launch(&format!("--window {size}")).until(|frame| frame.number("x") > 100.0).picture(&name("title"));
    desktop.choose("Settings").reach("Settings").focus("Helping hand").tap("Right").picture(&name("settings"));
    desktop.tap("Up").tap("Up").choose("Controls").reach("Controls").picture(&name("controls"));
    desktop
        .tap("Escape")
        .reach("Settings")
        .tap("Escape")
        .reach("Title")
        .choose("Daily")
        .reach("Daily")
        .picture(&name("daily"));
    desktop.tap("Escape").choose("Save slots").reach("Slots").picture(&name("slots"));
    desktop.choose("Slot 1").until(|frame| frame.shows("bread")).picture(&name("story"));
    desktop.tap("Escape").reach("Journey").frames(4).picture(&name("journey"));
    desktop.tap("Escape").choose("Shop").reach("Shop").picture(&name("shop"));
    desktop.tap("Escape").reach("Journey").tap("Escape").choose("Collection").picture(&name("collection"));
    desktop
        .tap("Escape")
        .reach("Camp")
        .tap("Escape")
        .reach("Journey")
        .tap("Return")
        .reach("Playing")
        .frames(12)
        .picture(&name("platformer"));
    desktop.tap("Tab").picture(&name("reveal"));
    desktop.tap("Tab").tap("Escape").reach("Paused").picture(&name("pause"));
    desktop
        .tap("Up")
        .choose("Back to the map")
        .reach("Journey")
        .tap("Escape")
        .choose("Quit to title")
        .reach("Title")
        .choose("Quick dungeon")
        .reach("Playing")
        .frames(12)
        .picture(&name("dungeon"));
    desktop.tap("m").reach("Map").picture(&name("map"));
    desktop
        .tap("m")
        .reach("Playing")
        .tap("Escape")
        .tap("Up")
        .choose("Quit to title")
        .reach("Title")
        .choose("Workshop")
        .choose("Watch")
        .until(|frame| frame.shows("Generation"))
        .frames(40)
        .picture(&name("watch"));
    desktop
        .focus("Evolve another")
        .tap("Right")
        .until(|frame| frame.shows("Generation"))
        .frames(90)
        .picture(&name("watch a dungeon"));
    desktop.tap("Escape").reach("Workshop").tap("Escape").choose("Levels").reach("Levels").picture(&name("levels"));
    desktop.choose("Enter a code").reach("Code").tap("a").tap("7").tap("Return").picture(&name("code"));
    desktop
        .tap("Escape")
        .reach("Levels")
        .until(|frame| frame.shows("A pit"))
        .choose("A pit")
        .reach("Playing")
        .press("Right")
        .reach("Offer")
        .release("Right")
        .picture(&name("offer"));
    // The easier version has no pit to speak of, so holding right wins it.
    desktop
        .choose("Yes, make")
        .reach("Playing")
        .press("Right")
        .reach("Result")
        .release("Right")
        .picture(&name("result"));
}

#[test]
fn at_800_by_600() {
    walk("800x600");
}

#[test]
fn at_1280_by_720() {
    walk("1280x720");
}

#[test]
fn at_1920_by_1080() {
    walk("1920x1080");
}

#[test]
fn the_mouse_works_the_menu() {
    let mut desktop = Desktop::new();
    desktop.launch("").point(640.0, 400.0);
    let row = (220..660).step_by(30).find(|&y| desktop.point(640.0, y.into()).frame.is("focus", "Settings"));
    assert!(row.is_some() && desktop.button(true).button(false).frame.is("screen", "Settings"));
}

#[test]
fn with_no_display_one_sentence_points_to_the_lab() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_upbeat"));
    let output = command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(said.lines().count() == 1 && said.contains("no display") && said.contains("upbeat-lab"), "{said}");
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn a_window_of_any_size_goes_on_drawing() {
    let mut desktop = Desktop::new();
    for (arguments, screen) in
        [("", "Title"), ("--mode platformer", "Playing"), ("--mode dungeon", "Playing"), ("edit", "Editor")]
    {
        desktop.launch(&format!("{arguments} --window 640x360")).reach(screen);
        for (width, height) in [(400, 60), (1, 1), (30, 500), (640, 360)] {
            assert!(desktop.resize(width, height).frame.is("screen", screen));
        }
    }
}
