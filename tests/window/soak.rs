//! Random keys and mouse in the real window, the editor included. `UPBEAT_SOAK_MINUTES` makes it last that long.

use std::collections::BTreeSet;
use std::time::Instant;

use upbeat_evolve::Dice;

use crate::desktop::Desktop;

const GAME_KEYS: &str = "Up Down Down Down Left Right Right Right Return Return Escape space z x c Tab BackSpace 7";
const EDITOR_KEYS: &str = "b r f e i s s l shift+l o t plus minus Left Right Up Down Delete Escape Return F1 F5 F6 7 \
    ctrl+z ctrl+z ctrl+y ctrl+x ctrl+c ctrl+v ctrl+a ctrl+t ctrl+r ctrl+shift+r ctrl+k ctrl+s ctrl+o ctrl+n \
    x y shift+i shift+Delete g d h shift+h k period m 0 ctrl+f";
/// Where each spell of input begins.
const STARTS: [&str; 6] = ["edit", "", "edit dungeon.ron", "--mode dungeon", "", "--mode platformer"];
const ACTIONS: usize = 60;

fn act(desktop: &mut Desktop, dice: &mut Dice) {
    let keys = if desktop.frame.is("screen", "Editor") { EDITOR_KEYS } else { GAME_KEYS };
    let key = dice.pick(&keys.split(' ').collect::<Vec<_>>());
    let [from, to] = [(); 2].map(|()| format!("mousemove {} {}", dice.range(0..=799), dice.range(0..=599)));
    let button = dice.pick(&[1, 1, 1, 1, 2, 3]);
    // With the mouse, a file dialog could be led out of the test's folder.
    let browses = desktop.frame.is("dialog", "Save as") || desktop.frame.is("dialog", "Open");
    let action = match dice.index(if browses { 5 } else { 10 }) {
        0..4 => format!("key {key}"),
        4 => format!("keydown {key} sleep 0.4 keyup {key}"),
        5 | 6 => format!("{from} sleep 0.05 click {button}"),
        7 | 8 => format!("{from} sleep 0.05 mousedown {button} sleep 0.05 {to} sleep 0.05 mouseup {button}"),
        _ => format!("{from} click {}", dice.range(4..=5)),
    };
    println!("{action}");
    desktop.xdotool(&action);
}

/// Takes the way that each screen offers back to the title.
fn leave(desktop: &mut Desktop) {
    for _ in 0..20 {
        let frame = desktop.frames(3).frame.clone();
        match (frame.all("screen").next().unwrap(), frame.all("dialog").next()) {
            ("Title", _) => return,
            ("Paused", _) if frame.shows("Back to the") => desktop.choose("Back to the"),
            ("Paused" | "Camp", _) => desktop.choose("Quit to title"),
            ("Editor", None) => desktop.tap("Escape").tap("Escape").tap("ctrl+w"),
            ("Editor", Some("Unsaved work" | "Replace the file?" | "Save as")) => desktop.tap("Return"),
            _ => desktop.tap("Escape"),
        };
    }
    panic!("there is no way out of {:?}", desktop.frame);
}

#[test]
fn random_input_never_ends_the_game_and_every_screen_has_a_way_out() {
    let minutes = std::env::var("UPBEAT_SOAK_MINUTES").map_or(0, |minutes| minutes.parse().unwrap());
    let (mut desktop, mut dice, mut seen) = (Desktop::new(), Dice::new(minutes, "soak"), BTreeSet::new());
    let dungeon =
        upbeat_levels::Order::new(upbeat_levels::Mode::Dungeon, minutes, upbeat_evolve::Difficulty::nearest(4.0))
            .featured();
    dungeon.make(&Default::default()).unwrap().document.save(&desktop.folder.path().join("dungeon.ron")).unwrap();
    let (began, mut spells) = (Instant::now(), 0);
    while spells < 3 || began.elapsed().as_secs() < 60 * minutes {
        desktop.launch(&format!("{} --window 800x600", STARTS[spells % STARTS.len()]));
        // A spell ends early if it happens to choose Quit.
        let is_running = (0..ACTIONS * if minutes > 0 { 3 } else { 1 }).all(|_| {
            seen.extend(desktop.frame.all("screen").chain(desktop.frame.all("dialog")).map(str::to_owned));
            act(&mut desktop, &mut dice);
            desktop.goes_on()
        });
        if is_running {
            leave(&mut desktop);
        }
        spells += 1;
    }
    println!("{spells} spells, through {seen:?}");
    assert!(seen.contains("Editor") && seen.contains("Title"), "{seen:?}");
}
