//! `generate`, `check`, `render` and `convert`.

use crate::Lab;

#[test]
fn any_number_of_threads_writes_the_same_bytes() {
    let lab = Lab::new();
    let made = lab.json("generate platformer --seed 5 --count 4 --threads 1 --out a");
    lab.json("generate platformer --seed 5 --count 4 --threads 3 --out b");
    assert_eq!(made.iter().map(|line| line["seed"].as_u64().unwrap()).collect::<Vec<_>>(), [5, 6, 7, 8]);
    assert!((5..9).all(|seed| lab.read(&format!("a/{seed}.ron")) == lab.read(&format!("b/{seed}.ron"))));
}

#[test]
fn text_survives_a_trip_through_ron() {
    let lab = Lab::new();
    lab.json("generate platformer --format text");
    lab.json("convert 1.txt --out there.RON");
    lab.json("convert there.RON --out back.txt");
    assert_eq!(lab.text("1.txt"), lab.text("back.txt"));
    assert_eq!(lab.text("1.txt").lines().count(), 16);
    assert_eq!(lab.json("check back.txt")[0]["verdict"], "winnable");
    lab.json("render back.txt --out picture.png");
    assert!(lab.read("picture.png").starts_with(b"\x89PNG"));
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let lab = Lab::new();
    lab.write("sealed.txt", "XXX--\nXMX-F\nXXXXX");
    lab.write("open.txt", "M---F\nXXXXX");
    assert_eq!(lab.run("check sealed.txt open.txt").status, 1);
    let run = lab.run("check sealed.txt missing.txt open.txt --json");
    let verdicts: Vec<_> = run.lines().iter().map(|line| line["verdict"].as_str().map(str::to_owned)).collect();
    assert_eq!((run.status, verdicts), (2, vec![Some("unwinnable".into()), None, Some("winnable".into())]));
    assert!(run.errors.contains("missing.txt"));
}

#[test]
fn a_stored_proof_is_replayed_not_trusted() {
    let lab = Lab::new();
    lab.write(
        "forged.ron",
        r#"(format: "upbeat-level", version: 1, data: (content: Platformer(proof: "600R", level: (theme: Meadow,
            start: (x: 1, y: 1), checkpoint: None, goal: (x: 4, y: 1), tiles: ["XXX--", "X-X--", "XXXXX"], enemies: []))))"#,
    );
    assert_eq!(lab.run("check forged.ron --json").lines()[0]["verdict"], "unwinnable");
}

#[test]
fn bad_flags_are_refused_by_name() {
    let lab = Lab::new();
    for flag in [
        "--m 0",
        "--m NaN",
        "--width 3",
        "--count 0",
        "--curve wavy",
        "--require moon=1",
        "--theme moon",
        "--method moon",
    ] {
        lab.refuses(&format!("generate platformer {flag}"), 2, flag.split(' ').next().unwrap());
    }
    lab.refuses("generate platformer --require hole=0 --require hole>=2", 1, "hole>=2, hole=0");
}

#[test]
fn nothing_is_overwritten_without_force() {
    let lab = Lab::new();
    lab.write("1.ron", "mine");
    lab.refuses("generate platformer", 2, "--force");
    assert_eq!(lab.text("1.ron"), "mine");
    lab.json("generate platformer --force");
    assert!(lab.text("1.ron").contains("upbeat-level"));
}

#[test]
fn pins_come_from_a_list_or_a_drawing() {
    let lab = Lab::new();
    lab.write("pins.ron", r#"(format: "upbeat-pins", version: 1, data: [(x: 40, shape: Cannon(height: 2))])"#);
    lab.json("generate platformer --pin pins.ron --format text --out a");
    assert_eq!(&lab.text("a/1.txt").lines().nth(12).unwrap()[40..41], "B");
    lab.write("piece.txt", "-D-D-D-\nXXXXXXX\nXXXXXXX");
    lab.json("generate platformer --pin piece.txt --pin-at 90 --format text --out b");
    assert_eq!(&lab.text("b/1.txt").lines().nth(13).unwrap()[90..97], "-D-D-D-");
    lab.refuses("generate platformer --pin piece.txt --pin-at 2", 2, "pinned drawing");
}

#[test]
fn easing_keeps_most_of_a_level_and_helps_a_simulated_player() {
    let lab = Lab::new();
    for (mode, format, file) in
        [("platformer", "ron", "2.ron"), ("platformer", "text", "2.txt"), ("dungeon", "ron", "2.ron")]
    {
        lab.json(&format!("generate {mode} --seed 2 --m 9 --format {format} --force"));
        let original = lab.read(file);
        let kept = lab.json(&format!("ease {file} --m 4 --out easy.ron --force"))[0]["kept"].as_f64().unwrap();
        assert!((0.5..1.0).contains(&kept) && lab.read(file) == original, "{mode}: {kept}");
        assert_eq!(lab.json("check easy.ron")[0]["verdict"], "winnable");
        let played = lab.json(&format!("playtest {file} easy.ron --skill novice --attempts 4"));
        assert!(played[1]["deaths"].as_f64() < played[0]["deaths"].as_f64(), "{played:?}");
        assert_eq!(played, lab.json(&format!("playtest {file} easy.ron --skill novice --attempts 4")));
    }
}

#[test]
fn easing_after_deaths_helps_at_their_place_as_the_game_would() {
    let lab = Lab::new();
    lab.write("pit.txt", "M-------------------------F\nXXXXXXXX------XXXXXX--XXXXX");
    let floor = |deaths: usize| {
        let eased = lab.json(&format!("ease pit.txt{} --out easy.txt --force", " --died-at 9".repeat(deaths)));
        (eased[0]["easings"].as_u64().unwrap(), lab.text("easy.txt").lines().last().unwrap()[8..22].to_owned())
    };
    assert_eq!(
        [1, 2, 3].map(floor),
        [(1, "----XXXXXXXX--"), (1, "----XXXXXXXX--"), (2, "--XXXXXXXXXX--")].map(|(a, b)| (a, b.to_owned()))
    );
    assert!(lab.run("ease pit.txt --died-at 9 --out told.txt").out.starts_with("That gap is narrower now.\n"));
    lab.refuses("ease pit.txt --died-at 27 --out no.txt", 2, "has no column 27; its columns are 0 to 26");
    lab.refuses("ease pit.txt --died-at -1 --out no.txt", 2, "--died-at");
    lab.json("generate dungeon");
    lab.refuses("ease 1.ron --died-at 0 --out safe.ron", 0, "nothing in that room can kill");
    lab.refuses("ease 1.ron --died-at 99 --out no.ron", 2, "has no room 99");
}

#[test]
fn a_link_stands_wherever_a_level_does() {
    let lab = Lab::new();
    lab.json("generate dungeon --method quest --rooms 10");
    let link = lab.json("link 1.ron --site https://example.org/play/")[0]["link"].as_str().unwrap().to_owned();
    assert!(link.starts_with("https://example.org/play/#level="), "{link}");
    assert_eq!(lab.json(&format!("check {link}"))[0]["verdict"], "winnable");
    assert_eq!(lab.json(&format!("analyze {link}"))[0]["groups"], lab.json("analyze 1.ron")[0]["groups"]);
    lab.write("sent.txt", format!("Try this: {link}\n"));
    lab.json("convert sent.txt --out again.ron");
    lab.refuses(&format!("check {}", &link[..200]), 2, "link: this link is cut off");
}
