//! A walk that goes wrong, told as the deeds of a player.

use super::Flaw;
use crate::solver::chart::{Chart, Token, Tokens};
use crate::solver::route::Walk;
use crate::{Dungeon, Lock};

impl Flaw {
    /// With the rooms of a walk, and what is done on it.
    pub(super) fn told(self, dungeon: &Dungeon, chart: &Chart, walk: &Walk) -> Self {
        let order: Vec<_> = [0].into_iter().chain(walk.steps.iter().map(|step| step.room)).collect();
        let leaving = walk.steps.iter().map(|step| step.held).chain([walk.held]);
        let (mut story, mut held, mut night) = (vec!["Start in room 0".to_owned()], 0 as Tokens, false);
        for (time, (&room, after)) in order.iter().zip(leaving).enumerate() {
            let gained = chart.tokens.iter().enumerate().filter(|(bit, _)| (after & !held) >> bit & 1 == 1);
            let mut tokens: Vec<_> = gained.map(|(_, &token)| token).collect();
            // The door comes before what lies behind it.
            tokens.sort_by_key(|token| !matches!(token, Token::Opened(_)));
            if let Some(step) = time.checked_sub(1).map(|time| walk.steps[time])
                && dungeon.is_one_way_from(order[time - 1], step.door)
            {
                story.push(format!("Take the one-way door to room {room}"));
            }
            story.extend(tokens.into_iter().map(|token| deed(dungeon, token, room)));
            if let Some(step) = walk.steps.get(time).filter(|step| step.night != night) {
                story.push(format!("Strike the crystal in room {room}"));
                night = step.night;
            }
            held = after;
        }
        story.push(format!("Be stuck in room {}", order[order.len() - 1]));
        Self { order, story, ..self }
    }
}

fn deed(dungeon: &Dungeon, token: Token, room: usize) -> String {
    match token {
        Token::Tool(tool) => format!("Take the {} in room {room}", tool.name()),
        Token::BossKey => format!("Take the great key in room {room}"),
        Token::Clue => format!("Read the tablet in room {room}"),
        Token::Key(..) => format!("Take a key in room {room}"),
        Token::Switch(number) => format!("Press switch {number} in room {room}"),
        Token::Secret(..) => format!("Open the hoard in room {room}"),
        Token::Opened(door) if dungeon.doors()[door].lock == Lock::Key => {
            format!("Spend a key on the door to room {room}")
        }
        Token::Opened(_) => format!("Open the door to room {room}"),
    }
}
