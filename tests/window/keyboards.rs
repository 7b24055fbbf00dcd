//! Other keyboard layouts, on the real X server. Keys are pressed by their number, which is their place.

use crate::desktop::Desktop;

/// The keys at the US places of W, of V and of the full stop.
const W: u8 = 25;
const V: u8 = 55;
const FULL_STOP: u8 = 60;

/// `xdotool` types on a keyboard of its own, which has the server's layout only once it has been used.
fn set_layout(desktop: &mut Desktop, layout: &str) {
    desktop.xdotool("key Shift_L");
    assert!(desktop.command("setxkbmap").args(layout.split(' ')).status().unwrap().success());
}

#[test]
fn keys_are_named_by_the_layout_before_any_is_pressed() {
    let mut desktop = Desktop::new();
    for (layout, names) in [
        ("fr", ["↑, Z", "Space, W, K", "V, M"]),
        ("dvorak", ["↑, Comma", "Space, ;, T", "K, S"]),
        ("fr -variant bepo", ["↑, É", "Space, À, S", "Period, N"]),
        ("ru,de", ["↑, W", "Space, Y, K", "V, Ö"]),
        ("ru", ["↑, W", "Space, Z, K", "V, ;"]),
    ] {
        set_layout(&mut desktop, layout);
        desktop.launch("--window 400x240").choose("Settings").choose("Controls");
        desktop.until(|frame| names.iter().all(|name| frame.is("text", name)));
        desktop.picture(&format!("controls-{}", layout.replace([' ', ','], "-")));
    }
}

#[test]
fn a_code_is_pasted_by_the_v_of_the_layout() {
    let mut desktop = Desktop::new();
    desktop
        .launch("--window 400x240 --method rhythm --seed 1 --m 2")
        .reach("Playing")
        .tap("Escape")
        .choose("Share")
        .choose("Copy code");
    let code = desktop.frame.all("text").find(|text| text.contains('-') && !text.contains(' ')).unwrap().to_owned();
    desktop.tap("Escape").choose("Quit").choose("Levels").choose("Enter a code");
    for (layout, key) in [("dvorak", FULL_STOP), ("ru", V)] {
        set_layout(&mut desktop, layout);
        desktop.tap("BackSpace").until(|frame| !frame.shows(&code));
        desktop.tap(&format!("ctrl+{key}")).until(|frame| frame.shows(&code));
    }
}

#[test]
fn the_editor_goes_by_place_only_for_another_script() {
    let mut desktop = Desktop::new();
    set_layout(&mut desktop, "fr -variant bepo");
    desktop.launch("edit --window 640x360").reach("Editor");
    // Here the key types é, and must not be taken for the W of "Leave".
    assert!(desktop.tap(&format!("ctrl+{W}")).frames(4).frame.is("screen", "Editor"));
    set_layout(&mut desktop, "ru");
    desktop.launch("edit --window 640x360").reach("Editor").tap(&format!("ctrl+{W}")).reach("Title");
}
