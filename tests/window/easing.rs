//! A player who only holds Right fails on purpose, is told what easing did, and gets through.

use crate::desktop::Desktop;

const CHASER: &str = "Monster(species: Chaser, elite: false)";
const CHARGER: &str = "Monster(species: Charger, elite: true)";

/// Thirty columns: a row to walk in, and the ground under it.
fn strip(walkway: &str, ground: &str) -> String {
    format!("{}{walkway:-<30}F\n{ground:X<31}\n{ground:X<31}\n", format!("{}\n", "-".repeat(31)).repeat(12))
}

/// Three rooms in a row, with a fight in the second.
fn corridor(fighters: &[&str]) -> String {
    let room = |x: i32, purpose: &str, [west, east]: [char; 2], things: &str| {
        let (wall, floor) = ("#".repeat(13), ".".repeat(11));
        let half = format!(r##""#{floor}#", "##).repeat(3);
        let tiles = format!(r#""{wall}", {half}"{west}{floor}{east}", {half}"{wall}""#);
        format!("(purpose: {purpose}, origin: (x: {x}, y: 0), tiles: [{tiles}], things: [{things}])")
    };
    let place = |(index, kind)| format!("(at: (x: 8, y: {}), kind: {kind}),", 3 + 2 * index);
    let rooms = [
        room(0, "Start", ['#', '.'], ""),
        room(13, "Enemy", ['.', '.'], &String::from_iter(fighters.iter().enumerate().map(place))),
        room(26, "End", ['.', '#'], "(at: (x: 3, y: 4), kind: Exit)"),
    ];
    let doors = [0, 1].map(|west| format!("(ends: (({west}, (x: 12, y: 4)), ({}, (x: 0, y: 4))))", west + 1));
    let level = format!("theme: Crypt, doors: [{}], rooms: [{}]", doors.join(","), rooms.join(","));
    format!(r#"(format: "upbeat-level", version: 1, data: (content: Dungeon(level: ({level}))))"#)
}

impl Desktop {
    fn playing(name: &str, level: &str) -> Self {
        let mut desktop = Self::new();
        std::fs::write(desktop.folder.path().join(name), level).unwrap();
        desktop.launch(&format!("{name} --window 800x480")).reach("Playing");
        desktop
    }

    fn walk_past(&mut self, column: f64) -> &mut Self {
        self.press("Right").until(|frame| frame.number("x") > 16.0 * column).release("Right")
    }

    /// Holds Right until the hero has died so many times in all, and waits to be told something.
    fn fail_until_told(&mut self, deaths: f64, words: &str) -> &mut Self {
        self.press("Right").until(|frame| frame.number("deaths") == deaths).release("Right");
        self.until(|frame| frame.shows(words))
    }
}

#[test]
fn a_gap_narrows_until_it_can_be_walked_over() {
    let mut desktop = Desktop::playing("gap.txt", &strip("-M", "XXXXXX-----"));
    let before = desktop.until(|frame| frame.number("seconds") > 1.0).picture("gap before");
    let after = desktop.fail_until_told(3.0, "That gap is narrower now.").frames(20).picture("gap after");
    let bottom = before.height() - 20;
    let changed = (0..before.width()).filter(|&x| before.get_pixel(x, bottom) != after.get_pixel(x, bottom));
    assert!(changed.count() >= 30, "the pit is no narrower");
    assert!(desktop.tap("Escape").reach("Paused").frame.shows("Play the original"));
    desktop.tap("Escape").reach("Playing").press("Right");
    assert_eq!(desktop.reach("Result").frame.number("deaths"), 7.0);
}

#[test]
fn an_enemy_loses_its_spikes_and_leaves_only_when_the_player_says_so() {
    let mut desktop = Desktop::playing("enemy.txt", &strip("-M----------y", ""));
    desktop.until(|frame| frame.number("seconds") > 1.0).picture("enemy before");
    desktop.fail_until_told(3.0, "That enemy has lost its spikes.").frames(10).picture("enemy after");
    desktop.tap("g").reach("Demonstration").frames(20).picture("enemy and ghost");
    desktop.reach("Playing").fail_until_told(7.0, "Press H to send that enemy away").picture("enemy offer");
    desktop.tap("h").until(|frame| frame.shows("That enemy is gone now.")).press("Right").reach("Result");
}

#[test]
fn a_fight_slows_and_gets_a_potion() {
    let mut desktop = Desktop::playing("fight.ron", &corridor(&[CHASER, CHARGER]));
    desktop.walk_past(14.0).frames(25).picture("fight before");
    desktop.press("Right").until(|frame| frame.shows("Those monsters are slower now")).release("Right");
    assert!(desktop.frame.number("deaths") >= 3.0 && desktop.frame.shows("A potion"), "{:?}", desktop.frame);
    desktop.walk_past(14.0).frames(25).picture("fight after");
}

#[test]
fn a_boss_gives_longer_warnings() {
    let mut desktop = Desktop::playing("boss.ron", &corridor(&["Boss(might: 9)"]));
    desktop.walk_past(14.0).frames(25).picture("boss before");
    desktop.fail_until_told(6.0, "The boss is slower now").walk_past(14.0).frames(25).picture("boss after");
}
