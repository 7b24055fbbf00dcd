//! Starting a level over, or giving it up for another. A half-done dungeon is asked about first.

use bevy::prelude::*;
use upbeat_runs::LogEntry;

use super::question::Question;
use super::summaries::SET_ASIDE;
use crate::generation::Source;
use crate::notices::Notices;
use crate::play_log;
use crate::progress::{self, Visit};
use crate::session::{self, Purpose, Session, clock, request};
use crate::states::Screen;
use crate::store::{HalfDoneRun, Reason};

pub fn start_over(session: &Session, visit: &Visit, commands: &mut Commands) {
    ask_or_do(question(session, visit.run(), "Start over?", "Give it up, and start over"), commands, |world| {
        play_log::record(world, LogEntry::Restarted);
        session::start_over(world);
        if world.resource::<Session>().is_eased() {
            world.resource_mut::<Notices>().tell("The level is still eased. Pause to play the original.");
        }
        (*world.resource_mut::<NextState<Screen>>()).set_if_neq(Screen::Playing);
    });
}

pub fn remake(session: &Session, visit: &Visit, (source, purpose): (Source, Purpose), commands: &mut Commands) {
    let question = question(session, visit.run(), "Remake this dungeon?", "Give it up, and remake it");
    ask_or_do(question, commands, move |world| {
        world.resource_scope(|world, mut profile| progress::give_up(world.resource(), &mut profile, Reason::Remade));
        request(world, source, purpose);
    });
}

/// What to ask before a half-done run is given up, if there is one.
fn question(session: &Session, run: Option<&HalfDoneRun>, heading: &str, proceed: &'static str) -> Option<Question> {
    let run = run?;
    let gold = match run.gain() {
        _ if !matches!(session.purpose, Purpose::Journey(..)) => String::new(),
        0 => String::new(),
        gain @ 1.. => format!(" Its {gain} gold leaves your purse with it."),
        loss => format!(" The {} gold that it has cost comes back to your purse.", loss.unsigned_abs()),
    };
    let (time, label) = (clock::rough(run.ticks), SET_ASIDE);
    let words =
        format!("Your run has {time} on the clock. It will be set aside, under \"{label}\" in the pause menu.{gold}");
    Some(Question { heading: heading.to_owned(), words, keep: "Keep my run", proceed })
}

fn ask_or_do(
    question: Option<Question>,
    commands: &mut Commands,
    deed: impl FnOnce(&mut World) + Send + Sync + 'static,
) {
    match question {
        Some(question) => question.ask(commands, deed),
        None => commands.queue(deed),
    }
}
