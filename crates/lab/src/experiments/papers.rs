//! The published experiments, rerun.

use rayon::prelude::*;
use upbeat_dungeon::sketch::{Genre, Sketch};
use upbeat_dungeon::{Mission, Objective, published};
use upbeat_evolve::{Curve, Difficulty, Progress, line_fit};
use upbeat_levels::Order;
use upbeat_platformer::{Method, Request, evolve_bare};

use super::Findings;
use crate::commands::{learn, sketch};
use crate::diagram::plot;
use crate::report::Failure;
use crate::statistics::{mean, quantile};

fn each_seed<T: Send>(runs: u64, run: impl Fn(u64) -> T + Sync + Send) -> Vec<T> {
    (1..runs as usize + 1).into_par_iter().map(|seed| run(seed as u64)).collect()
}

pub fn classifier(findings: &Findings) -> Result<(), Failure> {
    let files = findings.files()?;
    let (learned, precision, recall) = learn::fit(&files, &[], 1, findings.report)?;
    for (measure, ours, paper) in [
        ("precision", precision, 1.0),
        ("recall", recall, 0.93),
        ("window", learned.window, 9.5),
        ("M", learned.target, 7.3),
        ("m", learned.rest, 1.5),
    ] {
        findings.beside(measure, ours, paper);
    }
    let mut funs = Vec::new();
    findings.report.each_level(&files, |_, reading| {
        funs.extend(reading.document.platformer().map(|level| learned.margin(&level.events()) + learned.threshold));
        Ok(())
    });
    funs.sort_by(f64::total_cmp);
    let threshold = vec![learned.threshold; funs.len()];
    findings.plot("classifier", || {
        plot::lines(
            ["Fun of the good levels under the fitted model", "Levels, in order of fun", "Fun"],
            &[("fun", funs), ("threshold", threshold)],
        )
    })
}

pub fn rhythm(findings: &Findings) -> Result<(), Failure> {
    let mut histories = Vec::new();
    let no_holes =
        vec!["hole=0".parse().map_err(|error: upbeat_evolve::RequirementError| Failure::BadInput(error.to_string()))?];
    for (name, curve, requirements, paper) in [
        ("M 6", Curve::Flat, Vec::new(), [11.09, 12.17]),
        ("a varying M", Curve::Peak, Vec::new(), [10.55; 2]),
        ("no holes", Curve::Flat, no_holes, [11.5; 2]),
    ] {
        let runs = each_seed(findings.runs(10), |seed| {
            let mut request = Request::new(seed, Difficulty::nearest(6.0));
            (request.curve, request.requirements) = (curve.clone(), requirements.clone());
            evolve_bare(&request)
        });
        let finals = || runs.iter().filter_map(|run| run.history.last().copied());
        findings.beside(&format!("{name}: median fitness"), quantile(finals(), 0.5), paper[0]);
        findings.beside(&format!("{name}: best fitness"), quantile(finals(), 1.0), paper[1]);
        findings.figure(
            &format!("{name}: best of random search, given as many evaluations"),
            quantile(runs.iter().map(|run| run.by_chance), 1.0),
            "",
        );
        histories.push((name, runs[0].history.clone()));
    }
    findings
        .plot("rhythm", || plot::lines(["Evolving for the bare formula, seed 1", "Generation", "Best fun"], &histories))
}

pub fn rooms(findings: &Findings) -> Result<(), Failure> {
    let runs = each_seed(findings.runs(20), published::generations_to_connect);
    let mut generations: Vec<_> = runs.iter().flatten().map(|&generations| f64::from(generations)).collect();
    generations.sort_by(f64::total_cmp);
    findings.figure(&format!("runs of {} that connect", runs.len()), generations.len() as f64, "");
    findings.figure(
        "median generations to connect",
        quantile(generations.iter().copied(), 0.5),
        "paper: 1,100 to 1,500 in all",
    );
    findings.beside("random dungeons of 1,000 that connect", published::connected_by_chance(1, 1000) as f64, 0.0);
    findings.plot("rooms", || {
        plot::lines(
            ["Generations until start and end connect", "Runs, quickest first", "Generations"],
            &[("generations", generations)],
        )
    })
}

pub fn anxiety(findings: &Findings) -> Result<(), Failure> {
    let mut shown = Vec::new();
    for (method, name, shape) in
        [(Method::Flow, "flow", "paper: a steady slope"), (Method::Periodic, "periodic", "paper: a sawtooth")]
    {
        let curves = each_seed(findings.runs(10), |seed| {
            let mut request = Request::new(seed, Difficulty::nearest(6.0));
            request.method = method;
            Order::Platformer(request).make(&Progress::default()).map(|made| made.document.anxiety())
        });
        let curves: Vec<_> = curves.into_iter().collect::<Result<_, _>>()?;
        findings.figure(
            &format!("{name}: share of the curve that a straight line explains"),
            mean(&curves, |curve| line_fit(&curve.0).1),
            shape,
        );
        findings.figure(
            &format!("{name}: teeth, each a rise and a fall of at least 2"),
            mean(&curves, |curve| curve.teeth(2.0) as f64),
            shape,
        );
        shown.push((name, curves[0].0.clone()));
    }
    findings.plot("anxiety", || {
        plot::lines(
            ["Anxiety under the two earlier models, seed 1", "Column", "Anxiety, in units of challenge"],
            &shown,
        )
    })
}

/// A set of objectives by initials (path, exploration, variation, dispersal, balance); Table III's mean and deviation
/// for each of them; and Table IV's means.
type Published = (&'static str, &'static [(f64, f64)], [f64; 6]);

const MISSION_TABLES: [Published; 11] = [
    ("p", &[(0.99, 0.0)], [9.25, 9.0, 1.85, 0.14, 0.39, 0.47]),
    ("e", &[(0.67, 0.21)], [8.6, 2.75, 2.75, 0.2, 0.45, 0.35]),
    ("v", &[(1.0, 0.0)], [4.1, 2.9, 1.99, 0.23, 0.38, 0.39]),
    ("d", &[(0.68, 0.18)], [12.15, 6.55, 2.24, 0.05, 0.21, 0.69]),
    ("b", &[(0.99, 0.02)], [5.9, 3.1, 2.38, 0.09, 0.32, 0.59]),
    ("pe", &[(0.9, 0.05), (0.84, 0.1)], [22.35, 6.36, 2.68, 0.14, 0.5, 0.36]),
    ("ev", &[(0.7, 0.25), (0.99, 0.03)], [8.75, 2.55, 2.87, 0.21, 0.37, 0.42]),
    ("vd", &[(1.0, 0.0), (0.67, 0.08)], [12.76, 6.03, 2.35, 0.19, 0.35, 0.45]),
    ("pev", &[(0.87, 0.09), (0.64, 0.12), (0.98, 0.03)], [17.85, 6.15, 2.57, 0.21, 0.4, 0.39]),
    ("ped", &[(0.91, 0.07), (0.83, 0.12), (0.73, 0.03)], [22.75, 6.55, 2.58, 0.1, 0.35, 0.55]),
    (
        "pevdb",
        &[(0.89, 0.08), (0.67, 0.17), (0.95, 0.04), (0.67, 0.03), (0.71, 0.02)],
        [19.0, 6.35, 2.56, 0.18, 0.39, 0.43],
    ),
];

pub fn missions(findings: &Findings) -> Result<(), Failure> {
    let evolve =
        |weights: &[(Objective, f64)]| each_seed(findings.runs(20), |seed| published::evolve_missions(weights, seed));
    for (initials, table_three, table_four) in MISSION_TABLES {
        let named: Vec<_> = Objective::NAMES.into_iter().filter(|named| initials.contains(&named.1[..1])).collect();
        let set = if named.len() == 5 {
            "all".to_owned()
        } else {
            named.iter().map(|named| named.1).collect::<Vec<_>>().join("+")
        };
        let runs = evolve(&named.iter().map(|named| (named.0, 1.0)).collect::<Vec<_>>());
        for (&(objective, name), (paper, deviation)) in named.iter().zip(table_three) {
            findings.figure(
                &format!("Table III, {set}: {name}"),
                mean(&runs, |run| run[0].scores()[objective as usize]),
                &format!("paper: {paper:.2} ({deviation:.2})"),
            );
        }
        for (index, paper) in table_four.into_iter().enumerate() {
            findings.beside(
                &format!("Table IV, {set}: {}", runs[0][0].measures()[index].0),
                mean(&runs, |run| run[0].measures()[index].1),
                paper,
            );
        }
        let points: Vec<_> =
            runs.iter().flatten().map(Mission::measures).map(|measures| (measures[0].1, measures[2].1)).collect();
        if [1, 5].contains(&named.len()) {
            findings.plot(&format!("missions-{set}"), || {
                plot::heat_map(
                    [&format!("Fig. 5: last generations evolved for {set}"), "Graph size", "Branching factor"],
                    &points,
                )
            })?;
        }
    }
    let baseline = evolve(&[]);
    for (objective, name) in Objective::NAMES {
        let best =
            |run: &Vec<Mission>| run.iter().map(|mission| mission.scores()[objective as usize]).fold(0.0, f64::max);
        findings.figure(
            &format!("Random selection: best {name}"),
            mean(&baseline, best),
            "paper: lower than when evolved for",
        );
    }
    Ok(())
}

pub fn sketches(findings: &Findings) -> Result<(), Failure> {
    const S: &str = "safety,safety-balance";
    const A: &str = "area,area-balance";
    const E: &str = "exploration,exploration-balance";
    let strategy: [(&str, &[&str]); 9] = [
        ("3a", &[S]),
        ("3b", &[A]),
        ("3c", &[E]),
        ("3d, 3j", &[S, A, E]),
        ("3e", &["-safety,safety-balance", A, E]),
        ("3f", &["safety-balance,resource-area", E]),
        ("3g", &[S, "resource-area,resource-area-balance"]),
        ("3h", &["safety-balance,all-area,all-area-balance"]),
        ("3i", &[S, E]),
    ];
    let dungeon: [(&str, &[&str]); 4] = [("5a", &[S]), ("5b", &[A]), ("5c", &[E]), ("5d to 5f", &[S, A, E])];
    for (genre, sets) in
        [(Genre::Strategy, &strategy[..]), (Genre::Dungeon, &dungeon), (Genre::Shooter, &[("6", &[A, E])])]
    {
        let evolve = |objectives: &[_]| {
            each_seed(findings.runs(20), |seed| Sketch::evolve(genre, genre.usual_side(), objectives, seed))
        };
        let baseline = evolve(&[]);
        for (figure, lists) in sets {
            let objectives = sketch::objectives(&lists.join(","))?;
            let (runs, best) = (evolve(&objectives), |run: &Vec<Sketch>| {
                run.iter().map(|sketch| sketch.merit(&objectives)).fold(0.0, f64::max)
            });
            findings.figure(
                &format!("Fig. {figure}: mean best fitness, of {}", objectives.len()),
                mean(&runs, best),
                &format!("random selection: {:.2}", mean(&baseline, best)),
            );
            if let Some(sketch) = runs.iter().max_by(|a, b| best(a).total_cmp(&best(b))).and_then(|run| run.first()) {
                findings.plot(&format!("sketch-{}", &figure[..figure.len().min(2)]), || {
                    crate::diagram::sketch::draw(sketch, &sketch.detailed(1))
                })?;
            }
        }
    }
    Ok(())
}
