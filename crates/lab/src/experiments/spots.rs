//! Whether a first easing helps at the very hazard that killed. Easing is told only the place or the room.

use rayon::prelude::*;
use upbeat_dungeon::{Dungeon, Kind, Room};
use upbeat_evolve::{Difficulty, Progress};
use upbeat_levels::{Content, Document, Mode, Order};
use upbeat_platformer::{Danger, Hazard, Level, Species, Survey, Tile};

use super::{FRESH_SEED, Findings};
use crate::commands::ease::after_deaths;
use crate::report::Failure;
use crate::statistics::mean;

/// One hazard, and the first easing after deaths at it. Where there was none, it is neither proven nor gentler.
#[derive(Default)]
struct Trial {
    is_proven: bool,
    is_gentler: bool,
    /// Whether the player is told of any help, such as a power-up for an enemy that has no gentler form.
    is_helped: bool,
    /// Whether it is an offer to take something away.
    is_an_offer: bool,
    /// For a fight of two or more, whether any such fight of the dungeon is now empty.
    empties_a_fight: Option<bool>,
    kept: f64,
}

pub fn first_easing(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        for method in mode.methods() {
            let of_seed = |seed| {
                let order = Order::new(mode, seed, Difficulty::nearest(6.0)).by_method(method);
                trials(&order.make(&Progress::default())?.document)
            };
            let seeds = (FRESH_SEED..FRESH_SEED + findings.runs(100)).into_par_iter();
            let trials: Vec<_> = seeds.map(of_seed).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
            let figure =
                |measure: &str, ours, wanted| findings.figure(&format!("{mode}, {method}: {measure}"), ours, wanted);
            let gentler = 100.0 * mean(&trials, |trial| trial.is_gentler.into());
            figure(&format!("% of {} hazards made gentler", trials.len()), gentler, "");
            let helped = 100.0 * mean(&trials, |trial| (trial.is_gentler || trial.is_helped).into());
            figure("% made gentler, or given an aid", helped, "at least 98");
            figure("% where the first step is an offer", 100.0 * mean(&trials, |trial| trial.is_an_offer.into()), "");
            figure("% of results proven", 100.0 * mean(&trials, |trial| trial.is_proven.into()), "at least 100");
            let least_kept = 100.0 * trials.iter().map(|trial| trial.kept).fold(1.0, f64::min);
            figure(
                "% kept, at the least",
                least_kept,
                if mode == Mode::Dungeon { "at least 80" } else { "at least 90" },
            );
            let fights: Vec<_> = trials.iter().filter_map(|trial| trial.empties_a_fight).collect();
            if !fights.is_empty() {
                let emptied = 100.0 * mean(&fights, |&is_emptied| is_emptied.into());
                figure(&format!("% of {} fights of two or more emptied", fights.len()), emptied, "at most 2");
            }
        }
    }
    Ok(())
}

/// One for each hazard and device on the route.
fn trials(document: &Document) -> Result<Vec<Trial>, Failure> {
    let trial = |place: usize, judge: &dyn Fn(&Content) -> Trial| {
        Ok(after_deaths(document, &[place], None)?.pop().map_or(Trial::default(), |eased| Trial {
            is_proven: eased.made.document.replayed().is_some(),
            is_helped: !eased.account.is_empty(),
            is_an_offer: eased.offer.is_some(),
            kept: eased.kept(),
            ..judge(&eased.made.document.content)
        }))
    };
    match &document.content {
        Content::Platformer { level, .. } => {
            let judge = |hazard: &Hazard, eased: &Content| Trial {
                is_gentler: matches!(eased, Content::Platformer { level, .. } if is_gentler(hazard, level)),
                ..Trial::default()
            };
            let survey = Survey::new(level);
            let place = |at| survey.route().place(at) as usize;
            let hazards = survey.hazards().iter().map(|hazard| trial(place(hazard.at), &|eased| judge(hazard, eased)));
            let devices = survey.causes(level).into_iter().filter_map(|(at, name, _)| {
                let device = *level.devices_near(at.x..=at.x).find(|device| device.facts().name == name)?;
                let is_changed = |eased: &Content| matches!(eased, Content::Platformer { level, .. } if level.device(device.at()) != Some(device));
                Some(trial(place(at), &|eased| Trial { is_gentler: is_changed(eased), ..Trial::default() }))
            });
            hazards.chain(devices).collect()
        }
        Content::Dungeon { level, .. } => {
            let mut rooms = upbeat_dungeon::Survey::new(level).route().to_vec();
            rooms.sort_unstable();
            rooms.dedup();
            rooms.retain(|&room| level.rooms()[room].challenge() > 0.0);
            rooms.into_iter().map(|room| trial(room, &|eased| judge_room(level, room, eased))).collect()
        }
    }
}

fn is_gentler(hazard: &Hazard, eased: &Level) -> bool {
    let at = hazard.at;
    match hazard.danger {
        Danger::Foe(old) => eased.enemy(at).is_none_or(|new| {
            (old.winged && !new.winged) || (old.species == Species::Spiked && new.species != Species::Spiked)
        }),
        Danger::Plant => !eased.has_plant(at.x, at.y),
        Danger::Cannon => eased.tile(at.x, at.y) != Tile::Cannon,
        // Every jump that now crosses any of its columns is both shorter and less of a challenge.
        Danger::Gap(old) => Survey::new(eased).hazards().iter().all(|other| match other.danger {
            Danger::Gap(new) if other.at.x < at.x + old && at.x < other.at.x + new => {
                new < old && other.challenge < hazard.challenge
            }
            _ => true,
        }),
    }
}

fn judge_room(original: &Dungeon, room: usize, eased: &Content) -> Trial {
    let Content::Dungeon { level: eased, .. } = eased else { return Trial::default() };
    let monsters = |room: &Room| {
        room.count(|kind| matches!(kind, Kind::Monster { .. }))
            + room.devices.iter().filter(|device| device.fights() && !device.is_boss()).count()
    };
    let is_emptied = |(old, new): (&Room, &Room)| monsters(old) >= 2 && monsters(new) == 0;
    let is_a_fight = monsters(&original.rooms()[room]) >= 2;
    Trial {
        is_gentler: eased.rooms()[room].challenge() < original.rooms()[room].challenge(),
        empties_a_fight: is_a_fight.then(|| original.rooms().iter().zip(eased.rooms()).any(is_emptied)),
        ..Trial::default()
    }
}
