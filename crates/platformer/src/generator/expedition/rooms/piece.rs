//! A set piece, stretched, recast, and made gentler or quicker.

use upbeat_evolve::Dice;

use super::super::pieces::{Piece, PieceRole};
use super::super::room::Sketch;
use super::super::space::HOTTEST;
use super::super::topic::Topic;
use super::Brief;
use crate::{Cell, Device, Foe, Level, Species, Tile};

/// Footings that can stand in for one another: a row that bears the hero for a while.
const FOOTINGS: [&str; 3] = ["crumble", "blinker", "belt"];
/// The same for enemies that go to and fro on a floor.
const PATROLS: [&str; 2] = ["crab", "usher"];
/// Columns at each end that stay as they are.
const DOOR: i32 = 2;

pub(super) fn sketch(brief: &mut Brief, number: usize, stretch: i32, is_recast: bool) -> Sketch {
    let piece = &Piece::all()[number];
    let mut level = piece.level.clone();
    if brief.space.can_be_varied() {
        // A raft's way would have to grow with it.
        let stretch = if piece.role == PieceRole::Raft { 0 } else { stretch };
        (0..stretch).for_each(|_| widen(&mut level, &mut brief.dice));
        if is_recast {
            recast(&mut level, brief, piece.own_move().is_none() && piece.role == PieceRole::Scene);
        }
        temper(&mut level, brief.space.heat);
    }
    Sketch { topics: piece.level.rules.moves.iter().map(Topic::of_move).collect(), ..level.into() }
}

/// Repeats one of the columns that repeat already, and have a floor and nothing that moves.
fn widen(level: &mut Level, dice: &mut Dice) {
    let is_between_pipes =
        |x: i32| level.devices().iter().any(|it| it.exit().is_some_and(|exit| (exit.x < x) != (it.at().x < x)));
    let can_repeat = |&x: &i32| {
        let is_plain = |tile: &Tile| matches!(tile, Tile::Air | Tile::Ground | Tile::Ledge | Tile::Water | Tile::Brick);
        let has_a_floor = |x: i32| level.tile(x, level.height() - 1).is_solid();
        level.column(x) == level.column(x - 1)
            && level.column(x).iter().all(is_plain)
            && has_a_floor(x)
            && level.devices_near(x - 1..=x).next().is_none()
            && !is_between_pipes(x)
    };
    let columns: Vec<_> = (DOOR..level.width() - DOOR).filter(can_repeat).collect();
    let Some(&cut) = columns.get(dice.index(columns.len())) else { return };
    let mut wider = Level::empty(level.width() + 1, level.height());
    wider.paste(0, level, 0..cut);
    wider.paste(cut + 1, level, cut..level.width());
    (0..level.height()).for_each(|y| wider.set(cut, y, level.tile(cut, y)));
    (wider.start, wider.goal) = (level.start, level.goal.shifted(Cell::new(1, 0)));
    *level = wider;
}

/// Plain walkers become the level's own enemies, and footings and patrols its own devices.
fn recast(level: &mut Level, brief: &Brief, may_change_footings: bool) {
    let is_cast = |name| brief.plan.cast.iter().any(|topic| topic.name() == name);
    let understudies = [("burr", Foe::plain(Species::Spiked)), ("shell", Foe::plain(Species::Shelled))];
    let understudy = understudies.into_iter().find(|(name, _)| brief.is_about(name)).map(|it| it.1);
    let understudy = understudy.or(is_cast("hopper").then_some(Foe::with_wings(Species::Walker)));
    for enemy in level.enemies().to_vec().into_iter().filter(|enemy| enemy.foe == Foe::plain(Species::Walker)) {
        level.set_enemy(enemy.at, understudy.or(Some(enemy.foe)));
    }
    let footing = FOOTINGS.into_iter().find(|name| may_change_footings && brief.has_kind(name));
    let patrol = PATROLS.into_iter().find(|name| may_change_footings && is_cast(name));
    for (number, old) in (0..).zip(level.devices().to_vec()) {
        let (name, dials) = (old.facts().name, old.dials());
        let kind = |name: Option<&str>| name.filter(|&new| new != old.facts().name)?.parse::<crate::DeviceKind>().ok();
        let new = if FOOTINGS.contains(&name) {
            let step = kind(footing).and_then(|kind| kind.repertoire().step(old.columns().count() as i32, number));
            step.and_then(|step| Device::checked(old.at(), step).ok()).filter(|new| new.columns() == old.columns())
        } else {
            let numbers: Vec<_> = dials.iter().map(|dial| (dial.name, dial.value)).collect();
            kind(patrol.filter(|_| PATROLS.contains(&name)))
                .and_then(|kind| Device::new(kind, old.at()).with(&numbers).ok())
        };
        level.add_device(new.unwrap_or(old));
    }
}

/// With no heat each device takes its next gentler form, and enemies lose their wings. With the most, hazards come twice as often.
pub(super) fn temper(level: &mut Level, heat: i32) {
    for old in level.devices().to_vec() {
        let solids = |device: &Device| {
            device.room().cells().filter(|at| !level.contains(at.x, 0) || level.tile(at.x, at.y).is_solid()).count()
        };
        let keeps_its_ends = |new: &Device| old.stops().len() < 2 || new.columns() == old.columns();
        let new = match heat {
            0 => old.eased().and_then(|(gentler, step)| gentler.filter(|_| step.ledges.is_empty())),
            HOTTEST if old.danger().is_some() && old.period() == Some(8) => old.with(&[("beats", 4)]).ok(),
            _ => None,
        };
        level.add_device(new.filter(|new| solids(new) <= solids(&old) && keeps_its_ends(new)).unwrap_or(old));
    }
    for enemy in level.enemies().to_vec().into_iter().filter(|enemy| heat == 0 && !enemy.foe.hovers()) {
        level.set_enemy(enemy.at, Some(Foe::plain(enemy.foe.species)));
    }
}
