//! What the levels of every campaign must be, at any M.

use std::collections::BTreeSet;

use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_dungeon::{Dungeon, Kind, Room};
use upbeat_evolve::Dice;
use upbeat_levels::{Content, Document, Made, Mode, Proven};
use upbeat_platformer::{Input, Level, Stage, Status, Theme, Tile, step};

use crate::Levels;

const BOSSES: [&str; 2] = ["drummer", "piper"];
/// Every platformer level may have these, and every dungeon the first of its monsters.
const BASICS: [&str; 2] = ["note", "walker"];
const MONSTERS: [&str; 9] = ["chaser", "shooter", "flier", "guard", "charger", "mortar", "slime", "wisp", "beetle"];

/// Each level on the way that leaves out one road, with what is first met in it.
fn debuts(levels: &Levels, left_out: Place) -> Vec<(Stop, &Made, Vec<String>)> {
    let mut met = [BTreeSet::from(BASICS.map(String::from)), BTreeSet::from([MONSTERS[0].to_owned()])];
    let mut way: Vec<_> = levels.iter().filter(|(stop, _)| stop.place != left_out).collect();
    // A bonus level can be played before its world's fortress.
    way.sort_by_key(|(stop, _)| (stop.world, stop.place == Place::Fortress));
    let mut new = |made: &Made| {
        let met = &mut met[made.document.mode() as usize];
        made.document.contents().into_iter().filter(|name| met.insert(name.clone())).collect()
    };
    way.into_iter().map(|(stop, made)| (*stop, made, new(made))).collect()
}

pub fn one_at_a_time(levels: &Levels) {
    let lessons = [Place::HighRoad, Place::LowRoad].map(|left_out| {
        let mut debuts = debuts(levels, left_out);
        for (stop, _, new) in &debuts {
            let is_finale = *stop == Stop::new(Campaign::WORLDS - 1, Place::Fortress);
            assert_eq!(!new.is_empty(), Campaign::news(*stop).is_some() && !is_finale, "{stop}: {new:?}");
            assert!(new.len() <= 1 || stop.place == Place::Dungeon, "{stop}: {new:?}");
        }
        debuts.retain(|debut| debut.0.place != Place::Bonus);
        assert!(debuts.windows(4).all(|four| four.iter().filter(|debut| !debut.2.is_empty()).count() >= 3));
        debuts.into_iter().filter(|debut| debut.0.place != Place::Dungeon).flat_map(|debut| debut.2).collect::<Vec<_>>()
    });
    assert_eq!(lessons[0], lessons[1]);
    let mut devices =
        upbeat_platformer::DeviceKind::all().filter(|kind| kind.is_classic()).map(|kind| kind.facts().name);
    assert_eq!(devices.find(|name| !BASICS.contains(name) && !lessons[0].contains(&name.to_string())), None);
}

pub fn first_met_safely(levels: &Levels) {
    for (stop, made, new) in [Place::HighRoad, Place::LowRoad].into_iter().flat_map(|road| debuts(levels, road)) {
        for name in new.iter().map(String::as_str) {
            match &made.proven {
                // A secret pipe comes late, and a boss is a fight.
                Proven::Platformer(_) if name == "warp" || BOSSES.contains(&name) => {}
                Proven::Platformer(proven) => assert!(is_harmless_at_first(proven.level(), name), "{stop}: {name}"),
                Proven::Dungeon(proven) if MONSTERS.contains(&name) => {
                    let mut rooms =
                        proven.path().into_iter().map(|(room, _)| monsters(&proven.dungeon().rooms()[room]));
                    assert_eq!(
                        rooms.find(|all| all.iter().any(|it| it == name)),
                        Some(vec![name.to_owned()]),
                        "{stop}"
                    );
                }
                Proven::Dungeon(_) => {}
            }
        }
    }
}

fn monsters(room: &Room) -> Vec<String> {
    let old = room.things.iter().filter_map(|thing| match thing.kind {
        Kind::Monster { species, .. } => Some(format!("{species:?}").to_lowercase()),
        _ => None,
    });
    old.chain(room.devices.iter().filter(|it| it.fights()).map(|it| it.facts().name.to_owned())).collect()
}

/// Walls the level off just after the first such thing, and presses buttons at random. Says whether the hero got to
/// the thing, and lived.
fn is_harmless_at_first(level: &Level, name: &str) -> bool {
    let up_to = |end: i32| {
        let mut part = Level::empty(end + 8, level.height());
        part.paste(0, level, 0..end);
        part
    };
    let first = (1..level.width()).find(|&end| Document::from(up_to(end)).contents().contains(name)).unwrap();
    let devices = level.devices_in(first - 1..first).iter();
    let end = devices.map(|device| *device.columns().end()).fold(first, i32::max) + 1;
    let mut part = up_to(end);
    part.fill(end..end + 1, 0..level.height(), Tile::Hard);
    (part.start, part.goal.x, part.tempo) = (level.start, end + 6, level.tempo);
    let (stage, mut dice) = (Stage::new(part), Dice::new(0, name));
    let (mut state, mut furthest) = (stage.start(), 0);
    for _ in 0..600 {
        let mut input = Input::default();
        (input.right, input.jump, input.run) = (dice.chance(0.6), dice.chance(0.5), dice.chance(0.5));
        input.left = !input.right && dice.chance(0.7);
        for _ in 0..dice.range(5..=30) {
            step(&stage, &mut state, input);
            furthest = furthest.max(state.hero.body.feet().cell().x);
        }
    }
    state.status == Status::Playing && furthest >= first - 2
}

pub fn furnished(levels: &Levels) {
    for (stop, Made { document, .. }) in levels {
        assert_eq!(document.mode(), stop.place.mode());
        let Some(level) = document.platformer() else { continue };
        let bosses = level.devices().iter().filter(|device| BOSSES.contains(&device.facts().name)).count();
        let expected = match stop.place {
            Place::Fortress => (Theme::Fortress, if stop.world % Campaign::WORLDS == 5 { 2 } else { 1 }),
            _ => (Campaign::theme(stop.world), 0),
        };
        assert_eq!((level.theme, bosses), expected, "{stop}");
        assert_eq!(level.notes().count(), 3, "{stop}");
        assert!(matches!(document.replayed(), Some(Proven::Platformer(proven)) if proven.is_complete()), "{stop}");
    }
}

pub fn dungeons_grow(levels: &Levels) {
    let documents = levels.iter().map(|(_, made)| &made.document).filter(|it| it.mode() == Mode::Dungeon);
    let dungeons: Vec<&Dungeon> = documents
        .filter_map(|it| if let Content::Dungeon { level, .. } = &it.content { Some(level) } else { None })
        .collect();
    let sizes: Vec<_> = dungeons.iter().map(|dungeon| dungeon.rooms().len()).collect();
    assert!(sizes.len() == 6 && sizes.is_sorted() && sizes[0] <= 16, "{sizes:?}");
    let traits = |it: &&Dungeon| [format!("{:?}", it.tool()), it.theme().to_string(), format!("{:?}", it.boss())];
    assert_eq!(dungeons[..3].iter().flat_map(traits).collect::<BTreeSet<_>>().len(), 9);
}
