//! What other people's programs write: each dialect is read, and no verdict on it misleads. The inputs in `../cases`
//! each stand for a kind of file.

use serde_json::{Value, json};

use crate::Lab;

impl Lab {
    pub fn with_cases() -> Self {
        let lab = Self::new();
        for case in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap().flatten() {
            lab.write(&case.file_name().to_string_lossy(), std::fs::read(case.path()).unwrap());
        }
        lab
    }

    /// A level as text, with no sky above it.
    fn drawing(&self, arguments: &str) -> String {
        self.json(&format!("convert {arguments} --out drawn.txt --force"));
        let text = self.text("drawn.txt");
        text.lines().skip_while(|row| row.chars().all(|symbol| symbol == '-')).collect::<Vec<_>>().join(" ")
    }

    /// A graph's types, in order of mention.
    fn types(&self, file: &str) -> String {
        self.json(&format!("convert {file} --out types.dot --force"));
        let text = self.text("types.dot");
        text.split(" [label=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect::<Vec<_>>().join(" ")
    }
}

#[test]
fn each_case_gets_its_verdict_its_reason_and_its_status() {
    let lab = Lab::with_cases();
    for (file, verdict, reason) in [
        ("opening-pit.txt", "unwinnable", "the first 20 columns have no floor"),
        ("start-on-roof.txt", "unwinnable", "the start was guessed, at column 2, row 13"),
        ("spikes.txt --tiles spikes-legend.json", "unwinnable", "no way on from column 6"),
        ("checkpoint-over-pit.ron", "winnable", "there is no win from the checkpoint at column 21, row 10"),
        ("lettered-key-behind-lock.dot", "unwinnable", "needs the key to \"A\""),
        ("wrong-numbered-key.dot", "unwinnable", "needs the key to \"key 2\""),
        ("gap7-up4.txt", "unknown", "Mario AI Framework"),
        ("shell-breaks-brick.txt", "unknown", "Mario AI Framework"),
        ("key-behind-its-lock.dot", "unwinnable", "from \"0\" to \"1\" needs a key"),
        ("key-can-be-wasted.dot", "winnable", "dead end: spending keys on the way from \"0\" to \"1\""),
        ("one-way.dot", "unwinnable", "no directed path"),
    ] {
        let run = lab.run(&format!("check {file} --json"));
        let line = &run.lines()[0];
        assert!(
            run.status == 1 && line["verdict"] == verdict && line["reason"].as_str().unwrap().contains(reason),
            "{line}"
        );
    }
    let files = "gap10-up1.txt hidden-step.txt path-marks.txt brace-start-goal.txt two-levels.smblvs grid.json \
                 comment-first.gv lists.dot lock-nodes.dot enemy-in-ground.ron";
    assert_eq!(lab.json(&format!("check {files}")).len(), 11);
}

#[test]
fn a_level_of_our_own_is_judged_by_our_engine_alone() {
    let lab = Lab::with_cases();
    for (file, verdict) in [
        ("gap7-up4.txt", "unwinnable"),
        ("shell-breaks-brick.txt", "unwinnable"),
        ("one-way.dot", "unwinnable"),
        ("key-can-be-wasted.dot", "winnable"),
    ] {
        lab.json(&format!("convert {file} --out own.ron --force"));
        let run = lab.run("check own.ron --json");
        assert_eq!((run.status, &run.lines()[0]["verdict"]), (1, &json!(verdict)), "{file}");
    }
}

#[test]
fn nothing_is_misread_without_a_word() {
    let lab = Lab::with_cases();
    let measures = &lab.json("analyze ends-over-pit.txt")[0];
    assert!((measures["area"].as_f64().unwrap() - 0.67).abs() < 0.05 && measures["exploration"] == 1.0, "{measures}");
    assert_eq!(lab.drawing("top-row-lost.txt"), "XXXX---XXXXX ------------ -M--------F- XXXXXXXXXXXX");
    assert_eq!(lab.drawing("title-is-1-1.txt"), "-M--------F- XXXXXXXXXXXX");
    assert_eq!(lab.drawing("narrow-pipe.txt"), "----t----- -M--t---F- XXXXXXXXXX");
    assert_eq!(
        lab.json("check enemy-in-ground.ron")[0]["notes"],
        json!(["the enemy at x 12, y 4 is inside a solid tile"])
    );
    assert_eq!(lab.types("defaults.dot"), "Start End Enemy Enemy");
    assert_eq!(lab.types("numbered-names.dot"), "Start Enemy Enemy Boss End");
    assert_eq!(lab.types("short-names.dot"), "Start Empty Empty Empty Boss End");
    assert_eq!(
        lab.json("check short-names.dot")[0]["notes"][0],
        "a node whose name is no type is an empty room (3 times)"
    );
}

#[test]
fn guessed_landmarks_are_named_whatever_the_verdict() {
    let lab = Lab::with_cases();
    let guessed: Vec<_> =
        lab.json("check path-marks.txt brace-start-goal.txt").iter().map(|line| line["guessed"].clone()).collect();
    assert_eq!(guessed, [json!(["start", "goal"]), json!([])]);
    assert!(lab.run("check path-marks.txt").out.contains("winnable, with a guessed start and goal"));
}

#[test]
fn grids_read_alike_however_they_are_written() {
    let lab = Lab::new();
    for (contents, tiles) in [
        ("[[2,4,2],[2,2,2],[0,0,0]]", ""),
        ("[[[2.0, 4.0, 2.0], [2, 2, 2], [0, 0, 0]]]", ""),
        (r#"{"caption": "a prize", "tags": ["a", "b"], "scene": [[2,4,2],[2,2,2],[0,0,0]]}"#, ""),
        (r#"["-Q-", "---", "XXX"]"#, ""),
        (r#"{"level": "-Q-\n---\nXXX"}"#, ""),
        (r#"[["-","Q","-"],["-","-","-"],["X","X","X"]]"#, ""),
        ("[[2 4 2]\n [2 2 2]\n [0 0 0]]", ""),
        ("2,4,2\n2,2,2\n0,0,0", ""),
        ("242\n222\n000", ""),
        ("# level 3 of a run\n2.0e+00 4.0e+00 2.0e+00\n2 2 2\n0 0 0", ""),
        ("\"2\";\"4\";\"2\"\r2;2;2\r0;0;0", ""),
        (r#"[["2","4","2"],["2","2","2"],["0","0","0"]]"#, ""),
        ("[[0,2,0],[0,0,0],[1,1,1]]", " --tiles -XQ"),
        ("[[-1,20,-1],[-1,-1,-1],[7,7,7]]", " --tiles -1=air,7=X,20=prize"),
        (".!.\n...\nWWW", " --tiles .=-,W=ground"),
        (".a.\n...\nWWW", " --tiles legend.json"),
    ] {
        lab.write("legend.json", r#"{"tiles": {".": ["passable"], "a": ["solid", "question block"], "W": ["solid"]}}"#);
        lab.write("level", contents);
        assert_eq!(lab.drawing(&format!("level{tiles}")), "-Q- M-F XXX", "{contents}");
    }
    lab.write("grid.json", "[[2,2],[0,0]]");
    assert!(lab.run("check grid.json").errors.contains("MarioGAN's, XS-?QE<>[]oBb from 0"));
    assert_eq!(lab.run("check grid.json --tiles XS-").errors, "");
}

#[test]
fn what_is_no_level_of_this_game_is_refused_with_the_cause() {
    let lab = Lab::new();
    for (contents, cause) in [
        ("WWWWW\nWFFDW\nWWWWW", "a level of another game"),
        (&"#--#\n".repeat(200), "a level of another game"),
        ("[[2,2],[0,40]]", "row 2, column 2: 40 is not in MarioGAN's numbering"),
        ("[[2,2],[0,0.5]]", "0.5 is not a whole number"),
        ("[[2,2],[0]]", "row 2 has 1 numbers, and the first has 2"),
        ("[[2,2],[0,null]]", "row 2 is not a list of numbers"),
        ("2,N/A,2\n0,0,0", "row 1, column 2 is not a number"),
        ("2,2\n\n0,0", "row 2 has 0 numbers"),
        ("[[0,0],[1,1]]", "most tiles are solid"),
        ("[[2,2],[0,", "the JSON is cut off"),
        (r#"{"width": 3, "layers": [{"data": [1, 2, 3]}]}"#, "this JSON holds no level"),
    ] {
        lab.write("level", contents);
        lab.refuses("check level", 2, cause);
    }
    lab.refuses("check level --tiles a=jelly", 2, "\"jelly\" is neither a symbol");
}

#[test]
fn each_level_of_a_file_has_its_own_result_and_a_faulty_one_spoils_no_other() {
    let lab = Lab::with_cases();
    lab.write("three.smblvs", "M--F\nXXXX\n;\nM-ZF\nXXXX\n;\nM--------------------F\nX--------------------X\n;\n");
    let run = lab.run("check three.smblvs --json");
    let field = |name: &str| run.lines().iter().map(|line| line[name].clone()).collect::<Value>();
    assert_eq!(
        (run.status, field("level"), field("verdict")),
        (2, json!([1, 2, 3]), json!(["winnable", null, "unwinnable"]))
    );
    assert!(run.errors.contains("level 2: line 4, column 3: 'Z'"), "{}", run.errors);
    let summary = lab.run("check three.smblvs gap7-up4.txt key-can-be-wasted.dot").out;
    assert_eq!(
        summary.lines().last(),
        Some("5 levels: 2 winnable (1 with a dead end), 1 unwinnable, 1 unknown, 1 not read")
    );
    assert_eq!(lab.run("check grid.json").out.lines().count(), 1);

    lab.json("convert two-levels.smblvs --out part.txt");
    assert!(lab.text("part-1.txt").ends_with("XXXXXX\n") && lab.text("part-2.txt").ends_with("XX-XXX\n"));
    assert_eq!(lab.drawing("two-levels.smblvs --level 2"), "M----F XX-XXX");
    lab.refuses("check two-levels.smblvs --level 3", 2, "there is no level 3; the file holds 2");

    let tall = "------\n".repeat(11) + "XXXXXX\n";
    for (name, contents) in [
        ("blank.txt", format!("{tall}\n{tall}")),
        ("lines.jsonl", "[[2,2],[0,0]]\n".repeat(2)),
        ("two.dot", "graph { s -- t }\n".repeat(2)),
    ] {
        lab.write(name, contents);
        assert_eq!(lab.json(&format!("analyze {name}")).len(), 2, "{name}");
    }
}

#[test]
fn ease_mends_a_level_and_leaves_one_that_can_be_won() {
    let lab = Lab::with_cases();
    for file in ["opening-pit.txt", "start-on-roof.txt", "gap7-up4.txt", "shell-breaks-brick.txt"] {
        for m in ["", " --m 6"] {
            let eased = &lab.json(&format!("ease {file} --out mended.txt --force{m}"))[0];
            assert!(eased["kept"].as_f64() >= Some(0.88) && eased["account"][0].is_string(), "{eased}");
            assert_eq!(lab.json("check mended.txt")[0]["verdict"], "winnable");
        }
    }
    assert_eq!(lab.json("ease path-marks.txt --out same.txt")[0]["kept"], 1.0);
    lab.refuses("ease key-can-be-wasted.dot --m 1 --out easy.dot", 0, "the easing is not in that file");
    lab.refuses(
        "ease key-can-be-wasted.dot --out same.ron",
        0,
        "locks are never changed, and a player may come to a dead end",
    );
    lab.refuses("analyze one-way.dot", 0, "no route leads to an exit");
    lab.refuses("ease one-way.dot --out none.ron", 1, "no version that can be won was found");
}

#[test]
fn a_graphs_locks_become_real_and_what_is_simplified_is_in_the_json() {
    let lab = Lab::new();
    lab.write("locks.dot", include_str!("../../../../tests/formats/locks.dot"));
    let line = &lab.json("analyze locks.dot")[0];
    assert_eq!((&line["keys"], &line["tool"]), (&json!(1), &json!("bombs")));
    assert_eq!(line["devices"], json!({ "boss_door": 2, "boss_key": 1, "crack": 2, "relic": 1, "valve": 1 }));
    assert!(line["notes"].to_string().contains("a further key item is a switch"), "{line}");
    lab.json("convert locks.dot --out again.dot");
    assert_eq!(lab.json("analyze again.dot")[0]["devices"], line["devices"]);
    lab.json("check locks.dot again.dot");
}
