//! Levels with moves, and routes that wind.

use serde_json::json;

use crate::Lab;

/// A wall that only a dash gets through.
const WALLED: &str = r#"(format: "upbeat-level", version: 5, data: (content: Platformer(level: (
    theme: Cave, start: (x: 1, y: 2), goal: (x: 12, y: 2), moves: [Glide, Dash], enemies: [],
    tiles: ["XXXXXXXXXXXXXX", "------▒-------", "------▒-------", "XXXXXXXXXXXXXX"],
))))"#;

/// Two storeys with a bed of spikes each, in the same columns.
const STOREYS: &str = r#"(format: "upbeat-level", version: 5, data: (content: Platformer(level: (
    theme: Cave, start: (x: 1, y: 9), goal: (x: 1, y: 4), touch_goal: true, enemies: [],
    tiles: [
        "--------------------",
        "--------------------",
        "--------------------",
        "--------------------",
        "--------------------",
        "XXXXXXXX▲▲▲XXXXXXX╫X",
        "------------------╫-",
        "------------------╫-",
        "------------------╫-",
        "------------------╫-",
        "XXXXXXXX▲▲▲XXXXXXXXX",
    ],
))))"#;

#[test]
fn a_level_is_judged_without_any_of_its_moves() {
    let lab = Lab::new();
    lab.write("wall.ron", WALLED);
    let verdict = |flags: &str| lab.run(&format!("check wall.ron{flags} --json")).lines()[0]["verdict"].clone();
    let flags = ["", " --without glide", " --without pound", " --without dash", " --without glide,dash"];
    assert_eq!(flags.map(verdict), ["winnable", "winnable", "winnable", "unwinnable", "unwinnable"]);
    lab.refuses("check wall.ron --without fly", 2, "glide");
}

#[test]
fn analysis_gives_the_moves_and_the_proven_route() {
    let lab = Lab::new();
    lab.write("wall.ron", WALLED);
    lab.write("storeys.ron", STOREYS);
    let measures = lab.json("analyze wall.ron storeys.ron");
    assert_eq!((&measures[0]["moves"], &measures[0]["columns"]), (&json!(["glide", "dash"]), &json!(14)));
    let route = measures[1]["route"].as_array().unwrap();
    assert!(
        route[0] == json!([1, 9]) && route.contains(&json!([18, 5])) && route[route.len() - 1][0] == 1,
        "{route:?}"
    );
}

#[test]
fn a_death_is_in_a_cell_or_where_the_route_first_crosses_a_column() {
    let lab = Lab::new();
    lab.write("storeys.ron", STOREYS);
    let spikes = |death: &str| {
        lab.json(&format!("ease storeys.ron --died-at {death} --out easy.ron --force"));
        let eased = lab.text("easy.ron");
        let beds = eased.lines().filter(|row| row.contains("XXXXXX"));
        beds.map(|row| row.matches('▲').count() < 3).collect::<Vec<_>>()
    };
    assert_eq!([spikes("9"), spikes("9,9"), spikes("9,4")], [[false, true], [false, true], [true, false]]);
    lab.refuses("ease storeys.ron --died-at 9,11 --out no.ron", 2, "has no cell 9,11; its last is 19,10");
}
