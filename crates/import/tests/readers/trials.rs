//! What each reader must do with any text at all. The seeded tests and the fuzzer in `fuzz/` share this.
//!
//! A reader may refuse. What it accepts must survive being written and read again, and being put to use.

#[path = "drafts.rs"]
mod drafts;

use std::collections::BTreeSet;

use upbeat_coach::{Easing, Setback};
use upbeat_dungeon::sketch::{Genre, Measure, Sketch};
use upbeat_dungeon::{self as dungeon, Blueprint};
use upbeat_evolve::{Curve, Difficulty, EasingRequest, Progress, Requirement, Skill, weighted};
use upbeat_files::file;
use upbeat_import::{LevelFile, Reading, add_pins, parse_legend, room_pins};
use upbeat_levels::{Content, Document, Format, ModelFile, Order};
use upbeat_platformer::{self as platformer, Conventions, Countable, Effort, Legend, Library};
use upbeat_runs::{Ghost, PlayLog};

const STEPS_OF_HELP: usize = 5;

/// Says whether the text was accepted. Given a `Progress`, it goes on to the slow uses: solving, easing, generating.
pub type Trial = fn(&str, Option<&Progress>) -> bool;

/// Each reader's name, its samples in `tests/formats`, and its trial. `scripts/fuzz` reads these, one to a line.
pub const READERS: [(&str, &[&str], Trial); 17] = [
    ("text", &["level.txt", "levels.smblvs"], levels),
    ("grid", &["grids.json"], levels),
    ("legend", &["legend.txt"], legend),
    ("platformer", &["level-1.ron", "level-5.ron", "devices-2.ron", "generated-platformer-1.ron"], level),
    ("dungeon", &["dungeon-1.ron", "dungeon-2.ron", "dungeon-devices-2.ron", "generated-dungeon-1.ron"], level),
    ("quest", &["dungeon-3.ron", "dungeon-devices-3.ron", "quest-3.ron"], level),
    ("draft", &["locked-4.ron", "level-1.ron", "level-5.ron", "devices-2.ron"], drafts::trial),
    ("rooms", &["pinned-4.ron", "dungeon-3.ron", "dungeon-devices-3.ron"], drafts::trial),
    ("dot", &["mission-1.dot", "locks.dot"], mission),
    ("sketch", &["sketch-1.txt"], sketch),
    ("chunks", &["chunks-1.txt", "chunks-2.txt", "chunks-3.txt"], chunks),
    ("code", &["code-1.txt", "code-3.txt", "code-4.txt"], code),
    ("link", &["link-1.txt", "level-1.ron", "dungeon-1.ron"], link),
    ("log", &["log-1.ron", "log-2.ron"], log),
    ("ghost", &["ghost-1.ron", "ghost-2.ron"], ghost),
    ("flags", &["flags.txt"], flags),
    ("inputs", &["model-1.ron", "pins-1.ron", "room-pins-1.ron"], generator_input),
];

/// Few changes to a link get past its checksum, so the text is also tried as what a link holds.
fn link(text: &str, slow: Option<&Progress>) -> bool {
    let packed = upbeat_files::packing::pack(text);
    assert_eq!(upbeat_files::packing::unpack(&packed).as_deref(), Ok(text));
    level(&format!("#level=1{packed}"), None) | level(text, slow)
}

fn level(text: &str, slow: Option<&Progress>) -> bool {
    let Ok(opened) = Reading::first(text, None) else { return false };
    try_out(opened.document, slow);
    true
}

fn levels(text: &str, slow: Option<&Progress>) -> bool {
    levels_by(&Legend::default(), text, slow)
}

/// A legend on the first line, and levels below it.
fn legend(text: &str, slow: Option<&Progress>) -> bool {
    let (legend, rest) = text.split_once('\n').unwrap_or((text, ""));
    parse_legend(legend).is_ok_and(|legend| levels_by(&legend, rest, slow))
}

/// The first level of a file and its last.
fn levels_by(legend: &Legend, text: &str, slow: Option<&Progress>) -> bool {
    let Ok(file) = LevelFile::parse(text, None, &Conventions { legend: legend.clone(), ..Conventions::default() })
    else {
        return false;
    };
    let readings: Vec<_> =
        BTreeSet::from([0, file.count() - 1]).into_iter().filter_map(|index| file.read(index).ok()).collect();
    for reading in &readings {
        if let Some(progress) = slow
            && let Ok(verdict) = reading.check_with_checkpoints(Effort::Quick, progress)
            && reading.traps(&verdict, progress).is_ok()
            && verdict.proven().is_none()
            && let Ok(Some(mended)) = upbeat_coach::mend(&reading.document, None, progress)
        {
            assert!(mended.made.document.replayed().is_some());
        }
        try_out(reading.document.clone(), slow);
    }
    !readings.is_empty()
}

fn try_out(document: Document, slow: Option<&Progress>) {
    let again = |format| document.written(format).ok().map(|written| Reading::first(&written.0, Some(format)));
    assert_eq!(again(Format::Ron).unwrap().unwrap().document, document);
    let linked = Reading::first(&document.link().unwrap().to_string(), None).unwrap().document;
    assert_eq!(linked.fingerprint(), document.fingerprint());
    if let Some(level) = document.platformer() {
        let read = again(Format::Text).unwrap().unwrap().document;
        assert_eq!(read.platformer().map(platformer::Level::width), Some(level.width()));
    }
    let _ = (document.replayed(), document.anxiety(), document.code());
    if let Some(progress) = slow {
        assert!(document.measures().iter().all(|measure| measure.1.is_finite()), "{:?}", document.measures());
        let _ = (document.check(progress), again(Format::Dot));
        let _ = Easing::new(&document, None).ease(&EasingRequest::whole(Difficulty::MIN), progress);
        ease_after_failures(&document, progress);
        play(&document);
    }
}

/// Every step of help, for failures at each end, in the middle, and in places that the level does not have.
fn ease_after_failures(document: &Document, progress: &Progress) {
    let places = match &document.content {
        Content::Platformer { level, .. } => level.width() as usize,
        Content::Dungeon { level, .. } => level.rooms().len(),
    };
    let failures = [0, places / 2, usize::MAX, places, places - 1].map(Setback::Somewhere).into();
    let (mut easing, request) =
        (Easing::new(document, None), EasingRequest { failures, ..EasingRequest::whole(Difficulty::MIN) });
    for _ in 0..STEPS_OF_HELP {
        let Ok(Some(eased)) = easing.ease(&request, progress) else { return };
        let saved = file::to_ron(&eased.made.document);
        assert!(Reading::first(&saved, None).unwrap().document.replayed().is_some());
    }
}

/// Ten seconds of a simulated novice.
fn play(document: &Document) {
    let dice = upbeat_evolve::Dice::new(1, "trial");
    match &document.content {
        Content::Platformer { level, .. } => {
            let stage = platformer::Stage::new(level.clone());
            let (mut player, mut state) = (platformer::Player::new(Skill::Novice, dice), stage.start());
            for _ in 0..600 {
                let input = player.input(&stage, &state);
                platformer::step(&stage, &mut state, input);
            }
            stage.respawn(&state);
        }
        Content::Dungeon { level, .. } => {
            let (mut player, mut state) = (dungeon::Player::new(level, Skill::Novice, dice), level.start());
            for _ in 0..600 {
                let input = player.input(&state);
                dungeon::step(level, &mut state, input);
            }
            level.hint(&state);
            level.respawn(&state);
        }
    }
}

fn log(text: &str, slow: Option<&Progress>) -> bool {
    let Ok(log) = file::from_ron::<PlayLog>(text) else { return false };
    assert_eq!(file::from_ron::<PlayLog>(&file::to_ron(&log)).unwrap().unaided(), log.unaided());
    if slow.is_some() {
        play(&log.level);
    }
    true
}

fn ghost(text: &str, _: Option<&Progress>) -> bool {
    let Ok(ghost) = Ghost::parse(text) else { return false };
    let (again, mut replay) = (Ghost::parse(&ghost.written()).unwrap(), ghost.replay());
    while replay.step() {}
    assert!(replay.has_won() && replay.ticks() == again.ticks() && ghost.deaths() == again.deaths());
    true
}

fn mission(text: &str, slow: Option<&Progress>) -> bool {
    let first_in = |text: &str| Blueprint::all_in(text)?.remove(0);
    let Ok(blueprint) = first_in(text) else { return false };
    let mission = blueprint.mission();
    assert_eq!(first_in(&mission.to_dot(blueprint.title())).unwrap().mission(), mission);
    assert!(mission.scores().iter().all(|score| score.is_finite()));
    if let Some(progress) = slow {
        let made = blueprint.build(&dungeon::Request::new(1, Difficulty::nearest(6.0)), progress);
        assert!(made.is_ok() || progress.check().is_err(), "{made:?}");
        if let Ok((level, proof)) = made {
            let verdict = blueprint.check(&level, proof.as_ref(), progress);
            assert!(proof.is_none() || !matches!(verdict, Ok(dungeon::Verdict::Unwinnable(_))));
        }
    }
    true
}

fn sketch(text: &str, slow: Option<&Progress>) -> bool {
    let mut genres = [Genre::Dungeon, Genre::Strategy, Genre::Shooter].into_iter();
    let Some((genre, sketch)) = genres.find_map(|genre| Some((genre, Sketch::parse(genre, text).ok()?))) else {
        return false;
    };
    assert_eq!(Sketch::parse(genre, &sketch.to_string()).as_ref(), Ok(&sketch));
    assert!(sketch.scores(|_| true).iter().all(|score| (0.0..=1.0).contains(score)), "{:?}", sketch.scores(|_| true));
    let _ = (sketch.safe_areas(), sketch.explored());
    if slow.is_some() {
        let map = Sketch::parse(genre, &sketch.detailed(1).to_string()).unwrap();
        assert!(map.infeasibility() <= sketch.infeasibility());
    }
    true
}

fn short_level() -> platformer::Request {
    let mut request = platformer::Request::new(1, Difficulty::nearest(4.0));
    request.width = 140;
    request
}

fn chunks(text: &str, slow: Option<&Progress>) -> bool {
    let Ok(library) = Library::parse(text) else { return false };
    assert_eq!(Library::parse(&library.to_string()).as_ref(), Ok(&library));
    library.chunks.iter().for_each(|chunk| _ = chunk.level());
    if let Some(progress) = slow {
        let mut request = short_level();
        (request.method, request.library) = (platformer::Method::Chunks, Some(library));
        let _ = platformer::generate(&request, progress);
    }
    true
}

fn code(text: &str, _: Option<&Progress>) -> bool {
    text.parse::<Order>().map(|order| assert_eq!(order.code().unwrap().parse(), Ok(order))).is_ok()
}

/// One line each: a requirement, a curve, and weighted objectives.
fn flags(text: &str, slow: Option<&Progress>) -> bool {
    let [requirement, curve, objectives, ..] = text.lines().collect::<Vec<_>>()[..] else { return false };
    let read = (
        requirement.parse::<Requirement<Countable>>(),
        curve.parse::<Curve>(),
        weighted(objectives, Measure::NAMES.into_iter()),
    );
    let (Ok(requirement), Ok(curve), Ok(objectives)) = read else { return false };
    assert_eq!(requirement.to_string().parse(), Ok(requirement));
    assert!(objectives.iter().all(|objective| objective.1.is_finite()));
    if let Some(progress) = slow {
        let mut request = short_level();
        (request.requirements, request.curve) = (vec![requirement], curve);
        let _ = platformer::generate(&request, progress);
    }
    true
}

/// A model, or pins of any kind, from a file.
fn generator_input(text: &str, slow: Option<&Progress>) -> bool {
    let stored = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&stored, text).unwrap();
    let mut request = short_level();
    let order = if let Ok(ModelFile(learned)) = file::load::<ModelFile>(stored.path()) {
        assert_eq!(file::from_ron(&file::to_ron(&ModelFile(learned))), Ok(ModelFile(learned)));
        Order::Platformer(request).paced_by(Some(&learned))
    } else if let Ok(pins) = room_pins(stored.path()) {
        let mut request = dungeon::Request::new(1, Difficulty::nearest(4.0));
        (request.method, request.pins) = (dungeon::Method::Rooms, pins);
        Order::Dungeon(request)
    } else if add_pins(&mut request, stored.path(), None).is_ok() {
        Order::Platformer(request)
    } else {
        return false;
    };
    let cancelled = Progress::default();
    cancelled.cancel();
    // Even a cancelled order is validated, and has its first generation made.
    let _ = order.make(slow.unwrap_or(&cancelled));
    true
}
