//! What a half-done dungeon is called, and going on with it.

use bevy::prelude::*;
use upbeat_campaign::Day;
use upbeat_levels::Order;

use super::rows;
use crate::generation::Source;
use crate::notices::Notices;
use crate::progress::Calendar;
use crate::session::{Purpose, request};
use crate::store::HalfDoneRun;

/// Profile version 3 kept neither the name nor the source of such a dungeon.
const UNNAMED: &str = "A daily dungeon, or a file's";
const UNKNOWN_WAY: &str = "Open that dungeon as you first did, and it goes on";

fn has_a_way_back(run: &HalfDoneRun) -> bool {
    run.request.is_some() || run.name.is_some()
}

pub fn name(run: &HalfDoneRun) -> String {
    match (run.day, run.name.as_deref(), &run.request) {
        (Some(day), ..) => format!("The daily dungeon of {day}"),
        (_, Some(""), _) => "A dungeon with no name".to_owned(),
        (_, Some(name), _) => upbeat_files::file::printable(name),
        (.., Some(request)) => format!("The dungeon of seed {}", request.seed),
        _ => UNNAMED.to_owned(),
    }
}

pub fn details(run: &HalfDoneRun) -> String {
    if !has_a_way_back(run) {
        return UNKNOWN_WAY.to_owned();
    }
    let difficulty = run.request.as_ref().map(|request| format!("  ·  {}", rows::in_words(request.m)));
    format!("{} gold found  ·  {}{}", run.gold_found, rows::deaths(run.deaths.len()), difficulty.unwrap_or_default())
}

/// Opens a run's dungeon. A daily one counts as that only on its own day.
pub fn go_on_with(run: &HalfDoneRun, world: &mut World) {
    if !has_a_way_back(run) {
        return world.resource_mut::<Notices>().replace(format!("{UNKNOWN_WAY}."));
    }
    let source = Source::Entered(run.level, run.request.clone().map(Order::Dungeon));
    let is_today = |day: &Day| *day == world.resource::<Calendar>().today();
    let purpose = run.day.filter(is_today).map_or(Purpose::Free, Purpose::Daily);
    request(world, source, purpose);
}
