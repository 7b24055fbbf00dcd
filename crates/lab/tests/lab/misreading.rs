//! No confident answer to a question that was misread. The verdicts of the other cases are in `field`.

use serde_json::{Value, json};

use crate::Lab;

impl Lab {
    /// The one line of `check`, whatever its status.
    fn checked(&self, arguments: &str) -> Value {
        self.run(&format!("check {arguments} --json")).lines().remove(0)
    }

    fn verdict(&self, arguments: &str) -> String {
        let line = self.checked(arguments);
        line["verdict"].as_str().unwrap_or_else(|| panic!("{line}")).to_owned()
    }
}

#[test]
fn a_start_moves_out_of_scenery_with_a_note() {
    let lab = Lab::with_cases();
    for file in ["start-in-doorway.txt", "sealed-start.txt"] {
        let line = &lab.json(&format!("check {file}"))[0];
        assert!(line["notes"][0].as_str().unwrap().contains("walled into scenery"), "{line}");
    }
}

#[test]
fn a_verdict_that_hangs_on_which_storey_is_meant_is_unknown() {
    let (lab, walled) = (Lab::new(), "----------X---------\n".repeat(7));
    let (floor, cellar) = ("XXXXXXXXXXXXXXXXXXXX\n", "XXX-----ooo---------\n".repeat(3));
    lab.write("two.txt", format!("{walled}{floor}{cellar}{floor}"));
    let line = lab.checked("two.txt");
    assert!(line["verdict"] == "unknown" && line["reason"].as_str().unwrap().contains("--start 0,6"), "{line}");
    lab.write("two.txt", format!("{}{floor}{cellar}{floor}", walled.replace('X', "-")));
    assert_eq!(lab.verdict("two.txt"), "winnable");
}

#[test]
fn a_start_and_a_goal_can_be_given_for_any_platformer_level() {
    let lab = Lab::with_cases();
    let line = lab.checked("start-on-roof.txt --start 0,1");
    assert_eq!(
        [&line["verdict"], &line["guessed"], &line["notes"]],
        [&json!("winnable"), &json!(["goal"]), &json!([])]
    );
    assert_eq!(lab.verdict("start-on-roof.txt --goal 12,12"), "winnable");
    assert_eq!(lab.verdict("well.txt --start 19,14"), "unwinnable");
    lab.json("generate platformer --width 50");
    lab.json("convert 1.ron --start 3,0 --goal 40,1 --out moved.ron");
    assert!(
        lab.text("moved.ron").replace([' ', '\n'], "").contains("start:(x:3,y:0")
            && !lab.text("moved.ron").contains("proof")
    );
    lab.refuses("check well.txt --start 0,8", 2, "the start at x 0, y 8 is inside");
    lab.refuses("check 1.ron --goal 50,1", 2, "the goal at x 50, y 1 is outside");
    lab.refuses("check well.txt --start 3", 2, "a column and a row");
    lab.refuses("check one-way.dot --start 3,3", 2, "for the platformer");
}

#[test]
fn what_a_legend_says_in_vain_makes_unknown_only_the_verdict_that_hangs_on_it() {
    let lab = Lab::with_cases();
    let sky = "------------------------------\n".repeat(6);
    lab.write("few.txt", format!("{sky}#########HHH########HH########"));
    assert_eq!(lab.verdict("few.txt --tiles spikes-legend.json"), "winnable");
    lab.write("far.txt", format!("{sky}---------------------------H--\nXXX--------------------XXXXXXX"));
    assert_eq!(lab.verdict("far.txt --tiles ladder-legend.json"), "unwinnable");
    lab.write("well.txt", lab.text("well.txt").replace("X---X", "XH--X"));
    assert_eq!(lab.checked("well.txt --tiles ladder-legend.json")["traps"], json!([]));

    lab.write("gas.json", r#"{"-": ["empty"], "X": ["solid"], "H": ["passable", "hazard"]}"#);
    lab.write("gas.txt", format!("{}{}", "------------H-----------------\n".repeat(14), "X".repeat(30)));
    let line = lab.checked("gas.txt --tiles gas.json");
    assert!(line["verdict"] == "unknown" && line["notes"][0].as_str().unwrap().contains("hazard"), "{line}");
    assert!(lab.json("convert gas.txt --tiles gas.json --out plain.ron")[0]["lost"].to_string().contains("hazard"));
    lab.refuses("ease gas.txt --tiles gas.json --out safe.txt", 1, "hazard");
}

#[test]
fn a_legend_s_ladders_ropes_water_and_solid_spikes_mean_what_they_say() {
    let lab = Lab::with_cases();
    assert_eq!(lab.verdict("ladder.txt --tiles ladder-legend.json"), "winnable");
    for (words, verdict) in
        [("rope", "winnable"), ("vine", "winnable"), ("water", "winnable"), ("scenery", "unwinnable")]
    {
        lab.write("legend.json", json!({ "-": ["empty"], "X": ["solid"], "H": ["passable", words] }).to_string());
        assert_eq!(lab.verdict("ladder.txt --tiles legend.json"), verdict, "{words}");
    }
    lab.write("numbers.json", r#"{"0": ["empty"], "1": ["solid"], "2": ["solid", "hazard"]}"#);
    lab.write("numbers.txt", lab.text("spikes.txt").replace('-', "0").replace('#', "1").replace('H', "2"));
    assert_eq!(lab.verdict("numbers.txt --tiles numbers.json"), "unwinnable");
    lab.write("own.json", json!({ "legend": { "H": "deadly lava", "#": "Stone" }, "rows": Vec::from_iter(lab.text("spikes.txt").lines()) }).to_string());
    assert_ne!(lab.verdict("own.json"), "winnable");
}

#[test]
fn a_trap_is_listed_and_changes_neither_verdict_nor_status() {
    let lab = Lab::with_cases();
    let lines = lab.json("check well.txt warp-no-return.ron path-marks.txt lists.dot");
    let traps: Vec<_> = lines.iter().map(|line| line["traps"].clone()).collect();
    assert_eq!(traps, [json!([{"x": 18, "y": 14}]), json!([{"x": 26, "y": 3}]), json!([]), json!([])]);
    assert!(lab.run("check well.txt").out.contains("trapped for good at column 19, row 15"));
}

#[test]
fn an_unknown_kind_of_room_opens_with_a_note() {
    let line = &Lab::with_cases().json("check normal-and-lever.dot")[0];
    assert!(line["notes"][0].as_str().unwrap().contains("\"Normal\""), "{line}");
}

#[test]
fn a_file_of_another_kind_is_called_that() {
    let lab = Lab::with_cases();
    lab.refuses("check edge-list.json", 2, "a graph, as a list of edges");
    lab.refuses("check top-down-grid.json", 2, "does not look like a side-on level");
    lab.refuses("analyze top-down-grid.json", 2, "add --side-on");
    assert_eq!(lab.verdict("top-down-grid.json --side-on"), "winnable");
    for (contents, kind) in [
        ("[[0,1],[1,2],[2,3]]", "list of edges"),
        ("from,to,weight\n0,1,1\n1,20,1\n20,3,2", "list of edges"),
        ("[[0,1],[1,2],[2,3],[1,2]]", "list of edges"),
        ("#######\n#M#---#\n#-#-#-#\n#---#-#\n###-#-#\n#---#F#\n#######", "seen from above"),
        ("[[0,1,2],[1,2,3]]", "list of edges"),
        (r#"[["start","key"],["key","goal"]]"#, "list of edges"),
        (r#"{"nodes":[{"id":0},{"id":1}],"links":[{"source":0,"target":1}]}"#, "list of edges"),
        ("[[0,1,0],[1,0,1],[0,1,0]]", "matrix of edges"),
        ("[[1],[0,2],[1]]", "lists of neighbours"),
        ("#######\n#-#---#\n#-#-#-#\n#---#-#\n###-#-#\n#---#-#\n#######", "seen from above"),
    ] {
        lab.write("other", contents);
        lab.refuses("check other", 2, kind);
    }
}

#[test]
fn a_level_is_found_in_a_fence_and_below_a_comment() {
    let (lab, grid) = (Lab::new(), "[[2,2,2],\n [2,2,2],\n [0,0,0]]");
    for contents in [
        format!("```json\n{grid}\n```"),
        format!("Here is your level:\r\n\r\n```\r\n{grid}\r\n```\r\nEnjoy [it]!"),
        "```\rM-F\rXXX\r```".to_owned(),
        format!("// seed 3 (of 5)\n{grid}"),
        format!("# made by a model\n{{\"level\": {grid}}}"),
        format!("Level 1:\n{}", grid.replace('\n', "")),
        format!("~~~json\n{grid}\n~~~\nLegend:\n```\n0 is ground\n2 air\n```\n```sh\nls\n```"),
        format!("{grid}\n\nI hope this helps!"),
        "```text\nM-F\nXXX\n```".to_owned(),
        "A dungeon:\n```dot\ngraph { start -- end }\n```".to_owned(),
    ] {
        lab.write("level", &contents);
        assert_eq!(lab.verdict("level"), "winnable", "{contents}");
    }
    lab.write("two.md", "One:\n```\nM-F\nXXX\n```\nTwo:\n```\nM--F\nXXXX\n```\n");
    assert_eq!(lab.json("check two.md").len(), 2);
    lab.write("level", "// a comment\n\n[[2,2],\n[0,x]]");
    lab.refuses("check level", 2, "the JSON is faulty: expected value at line 4");
}

#[test]
fn the_verdict_stands_beside_the_measures() {
    let lab = Lab::with_cases();
    let lines = lab.json("analyze analyze-unwinnable.txt well.txt --csv table.csv");
    assert_eq!([&lines[0]["verdict"], &lines[1]["verdict"]], ["unwinnable", "winnable"]);
    let table = lab.text("table.csv");
    for (row, words) in table.lines().zip([",verdict,reason", ",unwinnable,\"no way on", ",winnable,\"\""]) {
        assert!(row.contains(words), "{row}");
    }
    assert!(lab.run("analyze analyze-unwinnable.txt").out.contains("unwinnable; no way on"));
}

#[test]
fn what_generate_writes_as_text_can_be_won_as_text() {
    let lab = Lab::new();
    let run = lab.run("generate platformer --method adventure --format text --width 100 --count 6 --out out --json");
    let refused = run.errors.matches("use --format ron").count();
    assert!(run.status == 1 && refused > 0 && refused + run.lines().len() == 6, "{}", run.errors);
    assert_eq!(std::fs::read_dir(lab.0.path().join("out")).into_iter().flatten().count(), run.lines().len());
    run.lines().iter().for_each(|line| assert_eq!(lab.verdict(line["file"].as_str().unwrap()), "winnable"));
    lab.refuses("generate platformer --method adventure --format text --require lift>=1", 2, "use --format ron");
}

#[test]
fn a_wide_level_is_made_though_its_first_proof_sticks() {
    let lab = Lab::new();
    lab.json("generate platformer --method adventure --width 500 --seed 7");
    lab.json("generate platformer --method adventure --width 7000 --seed 1");
    lab.json("generate platformer --width 1500 --m 12 --seed 22");
    let complete: Vec<_> = lab.json("check 7.ron 1.ron 22.ron").iter().map(|line| line["complete"].clone()).collect();
    assert_eq!(complete, [json!(true), json!(true), json!(null)]);
}

#[test]
fn a_level_of_many_notes_gets_its_answer() {
    assert_eq!(Lab::with_cases().json("check many-notes.ron")[0]["complete"], false);
}

#[test]
fn a_folder_means_the_levels_in_it() {
    let lab = Lab::new();
    lab.json("generate platformer --width 50 --seed 9 --count 2 --out levels");
    lab.write("levels/picture.png", "no level");
    for command in ["check", "analyze", "playtest --attempts 1"] {
        let lines = lab.json(&format!("{command} levels"));
        let files: Vec<_> = lines.iter().map(|line| line["file"].as_str().unwrap().replace('\\', "/")).collect();
        assert_eq!(files, ["levels/9.ron", "levels/10.ron"], "{command}");
    }
    lab.json("convert levels --out text/a.txt");
    assert_ne!(lab.text("text/a-9.txt"), lab.text("text/a-10.txt"));
    lab.refuses("check .", 2, "this folder has no level files");
}
