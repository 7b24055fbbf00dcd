//! `ease`: the same level, made easier: all over, or as the game would after some deaths.

use std::path::PathBuf;

use serde_json::json;
use upbeat_evolve::{Cancelled, Difficulty, Plea, Progress};
use upbeat_levels::{Coach, Content, Document, Eased, Easing};

use super::convert::save;
use crate::report::{Failure, Report, name, timed};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    /// A level
    file: PathBuf,
    /// The most challenge that a rhythm group should keep, from 1 to 12 [default with --died-at: as in the game]
    #[arg(long, required_unless_present = "died_at")]
    m: Option<Difficulty>,
    /// Ease as the game would after a death in this column or room, counted from 0; repeat it for each death
    #[arg(long, value_name = "PLACE")]
    died_at: Vec<usize>,
    /// The file to write
    #[arg(long)]
    out: PathBuf,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let Arguments { file, m, died_at, out } = arguments;
    let document = report.open(&file)?;
    let (kind, places) = match &document.content {
        Content::Platformer { level, .. } => ("column", level.width() as usize),
        Content::Dungeon { level, .. } => ("room", level.rooms().len()),
    };
    if let Some(place) = died_at.iter().find(|&&place| place >= places) {
        let range = format!("its {kind}s are 0 to {}", places - 1);
        return Err(Failure::BadInput(format!("--died-at: {} has no {kind} {place}; {range}", name(&file))));
    }
    let (easings, millis) = timed(|| match m.filter(|_| died_at.is_empty()) {
        Some(m) => Easing::new(&document, document.replayed().as_ref())
            .ease(&Plea::whole(m), &Progress::default())
            .map(Vec::from_iter),
        None => after_deaths(&document, &died_at, m),
    });
    let easings = easings?;
    let eased = easings
        .last()
        .ok_or_else(|| Failure::No(format!("{}: no easier version that can be won was found", name(&file))))?;
    save(&eased.made.document, &out, report)?;
    let account: Vec<_> = easings.iter().flat_map(|eased| eased.account.iter().map(String::as_str)).collect();
    if account.is_empty() && !died_at.is_empty() {
        report.note(&file, &format!("nothing in that {kind} can kill or stop a player"));
    }
    let summary = match (eased.kept(), eased.made.document.m()) {
        (1.0, Some(eased_to)) => {
            format!("no rhythm group holds much more than M {}, so nothing changed", m.unwrap_or(eased_to))
        }
        (kept, _) => format!("{:.0}% is as it was", 100.0 * kept),
    };
    let wrote = format!("wrote {}: {summary} ({millis:.0} ms)", name(&out));
    report.result(
        json!({
            "file": out.to_string_lossy(),
            "kept": eased.kept(),
            "millis": millis,
            "easings": easings.len(),
            "account": account,
        }),
        [&account[..], &[&wrote]].concat().join("\n"),
    );
    Ok(())
}

/// Each easing that the game would make for these deaths. The last death brings one, even if the game would wait.
pub fn after_deaths(document: &Document, deaths: &[usize], m: Option<Difficulty>) -> Result<Vec<Eased>, Cancelled> {
    let (mut coach, mut easing) = (Coach::new(document), Easing::new(document, document.replayed().as_ref()));
    for place in route(document).into_iter().take_while(|place| !deaths.contains(place)) {
        coach.tick(place, true, false);
    }
    let mut easings = Vec::new();
    for (index, &place) in deaths.iter().enumerate() {
        coach.died(place, &easing);
        if coach.is_struggling() || index + 1 == deaths.len() {
            let plea = Plea { m: m.unwrap_or(coach.plea().m), ..coach.plea() };
            if let Some(eased) = easing.ease(&plea, &Progress::default())? {
                coach.eased(&plea);
                easings.push(eased);
            }
        }
    }
    Ok(easings)
}

/// The columns or rooms from the start to the goal.
fn route(document: &Document) -> Vec<usize> {
    match &document.content {
        Content::Platformer { level, .. } => {
            let (start, goal) = (level.start.x as usize, level.goal.x as usize);
            if start <= goal { (start..=goal).collect() } else { (goal..=start).rev().collect() }
        }
        Content::Dungeon { level, .. } => upbeat_dungeon::Survey::new(level).route().to_vec(),
    }
}
