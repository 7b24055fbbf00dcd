//! The time and memory that refusing a file past a limit costs: `cargo bench -p upbeat-import`.
//!
//! Each file is as large as a file may be, and is read by a process of its own. Peak memory is known only on Linux.

use std::path::Path;
use std::time::Instant;

use upbeat_dungeon::sketch::{Genre, Sketch};
use upbeat_evolve::Difficulty;
use upbeat_files::file;
use upbeat_import::{Reading, add_pins, open_library, room_pins};
use upbeat_levels::{ModelFile, Order};

/// Has the benchmark read this one file, and print the outcome for its parent.
const FILE_VARIABLE: &str = "UPBEAT_BENCH_FILE";

const LEVEL: &str = r#"(format: "upbeat-level", version: 1, data: ("#;
const PLATFORMER: &str =
    "content: Platformer(level: (theme: Cave, start: (x: 0, y: 0), checkpoint: None, goal: (x: 1, y: 0),";
const DUNGEON: &str = "content: Dungeon(level: (theme: Crypt,";
const ROOM: &str = r####"(purpose:End,origin:(x:0,y:0),tiles:["###","#.#","###"]),"####;

/// A file's name, its start, what is repeated to fill it, and its end. The name's first word picks the reader.
fn cases() -> Vec<(&'static str, String, String, String)> {
    let case = |name, start: &[&str], filling: &str, end: &str| (name, start.concat(), filling.into(), end.into());
    let names: String = (0..200).map(|node| format!("n{node:03};")).collect();
    let stored = |format: &str| format!(r#"(format: "upbeat-{format}", version: 1, data: "#);
    vec![
        case("level of one long row.txt", &["--\n"], "X", ""),
        case("level of many rows.txt", &[], "X\n", ""),
        case("level of many blank rows.txt", &["X"], "\n", "X"),
        case("level of many returns.txt", &["-"], "\r", "X"),
        case("level of enemies.txt", &[&format!("{}\n", "g".repeat(20_000)).repeat(64)], " ", ""),
        case("level of many levels.txt", &["Z\n;\n"], "X\n;\n", ""),
        case("level of many rows of numbers.txt", &[], "0\n", ""),
        case("level of many rows.json", &["["], "[0],", "[0]]"),
        case("level of one long row.json", &["[["], "0,", "0]]"),
        case("level of many objects.json", &["["], r#"{"a":1},"#, "0]"),
        case("level of many graphs.dot", &[], "graph{}", ""),
        case("level of many subgraphs.dot", &["graph {"], "{}", "}"),
        case("level of many rows.ron", &[LEVEL, PLATFORMER, "enemies: [], tiles: ["], r#""","#, "]))))"),
        case("level of many short rows.ron", &[LEVEL, PLATFORMER, "enemies: [], tiles: ["], r#""X","#, "]))))"),
        case("level of one long row.ron", &[LEVEL, PLATFORMER, r#"enemies: [], tiles: [""#], "X", r#""]))))"#),
        case("level of one escaped row.ron", &[LEVEL, PLATFORMER, r#"enemies: [], tiles: [""#], r"\t", r#""]))))"#),
        case(
            "level of enemies.ron",
            &[LEVEL, PLATFORMER, r#"tiles: ["--", "XX"], enemies: ["#],
            "(at:(x:1,y:0),foe:(species:Wary)),",
            "]))))",
        ),
        case(
            "level with a long proof.ron",
            &[LEVEL, PLATFORMER, r#"tiles: ["--", "XX"], enemies: []), proof: ""#],
            "1R 1L ",
            r#"")))"#,
        ),
        case("level of rooms.ron", &[LEVEL, DUNGEON, "doors: [], rooms: ["], ROOM, "]))))"),
        case("level of mission edges.ron", &[LEVEL, DUNGEON, "mission: (nodes: [], edges: ["], "(0,1),", "])))))"),
        case("level nested.ron", &[LEVEL, "title: "], "[", ""),
        case("level nested in brackets.ron", &[LEVEL, "title: "], "(", ""),
        case("level of nested comments.ron", &[LEVEL], "/*", ""),
        case("level of one long number.ron", &[LEVEL, "eased_to: "], "9", "))"),
        case("level of unknown numbers.ron", &[LEVEL, "what: ["], "1,", "]))"),
        case("level with a deep unknown field.ron", &[LEVEL, DUNGEON, "doors: [(what: ", &"(".repeat(30)], "1,", ""),
        case("level nested.dot", &["graph "], "{", ""),
        case("level of edges.dot", &["graph {"], "a--b;", "}"),
        case("level of one node again and again.dot", &["graph {", &names], "n199;", "x}"),
        case("level with a long label.dot", &["graph { a [label=\""], "e", "\"]}"),
        case("sketch of one long row.txt", &[], ".", ""),
        case("sketch of many rows.txt", &[], "B\n", ""),
        case("chunks.txt", &["upbeat-chunks 1\n"], ":\nA\n", ""),
        case("chunks of one tall one.txt", &["upbeat-chunks 1\n:\n"], "A\n", ""),
        case("model of one long number.ron", &[&stored("model"), "(window: "], "9", "))"),
        case("pins.ron", &[&stored("pins"), "["], "(x:20,shape:Hole(width:1)),", "])"),
        case("rooms.ron", &[&stored("room-pins"), "["], "Door(x:15,y:0),", "])"),
    ]
}

fn read(path: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let (name, m) = (path.file_stem().unwrap_or_default().to_string_lossy(), Difficulty::MIN);
    match name.split(' ').next() {
        Some("sketch") => _ = Sketch::parse(Genre::Strategy, &file::read_text(path)?)?,
        Some("chunks") => _ = open_library(path)?,
        Some("model") => _ = file::load::<ModelFile>(path)?,
        Some("pins") => {
            let mut request = upbeat_platformer::Request::new(1, m);
            add_pins(&mut request, path, None)?;
            Order::Platformer(request).make(&Default::default())?;
        }
        Some("rooms") => {
            let mut request = upbeat_dungeon::Request::new(1, m);
            (request.method, request.pins) = (upbeat_dungeon::Method::Rooms, room_pins(path)?);
            Order::Dungeon(request).make(&Default::default())?;
        }
        _ => _ = Reading::open(path)?,
    }
    Ok(())
}

fn main() -> std::io::Result<()> {
    if let Some(path) = std::env::var_os(FILE_VARIABLE) {
        let start = Instant::now();
        let refusal = read(path.as_ref()).expect_err("the file is past a limit").to_string();
        let (millis, status) = (start.elapsed().as_millis(), std::fs::read_to_string("/proc/self/status"));
        let peak = |line: &str| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok();
        let megabytes = status.unwrap_or_default().lines().find_map(peak).unwrap_or(0) / 1000;
        let cause = refusal.trim_start_matches(&*path.to_string_lossy()).trim_start_matches(": ");
        println!("{millis:>5} ms {megabytes:>4} MB  {cause:.90}");
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    for (name, start, filling, end) in cases() {
        let room = file::MAX_BYTES as usize - start.len() - end.len();
        std::fs::write(folder.path().join(name), start + &filling.repeat(room / filling.len()) + &end)?;
        let mut reader = std::process::Command::new(std::env::current_exe()?);
        let output = reader.env(FILE_VARIABLE, name).current_dir(&folder).output()?;
        print!("{name:<40}{}", String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
    }
    Ok(())
}
