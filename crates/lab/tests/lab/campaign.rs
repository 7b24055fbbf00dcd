//! `campaign`.

use crate::Lab;

#[test]
fn a_simulated_player_goes_through_a_world_and_the_totals_add_up() {
    let lab = Lab::new();
    let mut rows = lab.json("campaign --seed 3 --worlds 1 --m 3 --out levels");
    let totals = rows.pop().unwrap();
    let names: Vec<_> = rows.iter().map(|row| row["level"].as_str().unwrap()).collect();
    assert_eq!(names, ["1-1", "1-2", "1-3a", "1-4", "1-5", "1-6"]);
    for key in ["seconds", "deaths"] {
        let sum: f64 = rows.iter().map(|row| row[key].as_f64().unwrap()).sum();
        assert!((sum - totals[key].as_f64().unwrap()).abs() < 0.01, "{key}");
    }
    assert_eq!([&totals["levels_won"], &totals["levels_with_news"]], [6, 6]);
    assert_eq!(rows[5]["new"], serde_json::json!(["drummer"]));
    // A clean win raises M, though not that of the welcome.
    assert_eq!([&rows[0]["deaths"], &rows[1]["deaths"]], [0, 0]);
    assert_eq!([&rows[1]["m"], &rows[2]["m"]], [3.0, 3.3]);
    assert_eq!(lab.json("check levels/1-6.ron")[0]["complete"], true);
}

#[test]
fn bad_numbers_are_refused() {
    Lab::new().refuses("campaign --m 13", 2, "from 1 to 12");
    Lab::new().refuses("campaign --worlds 0", 2, "--worlds");
}
