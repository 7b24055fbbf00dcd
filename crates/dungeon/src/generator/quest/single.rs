//! One room by itself, for a designer, fitted out as it would be in a quest.

use super::QuestSettings;
use super::encounters::MOST_MONSTERS;
use super::interiors::{Interior, RoomSupplies};
use super::merit::WARDEN_SHARE;
use super::plan::{PlannedRoom, Riddle, Role};
use crate::devices::kinds::Tablet;
use crate::generator::RoomStyle;
use crate::generator::layout::ROOM;
use crate::generator::shapes::RoomBuilder;
use crate::{Cell, Charm, RoomType};

fn role(kind: RoomType, style: RoomStyle) -> Option<Role> {
    Some(match kind {
        RoomType::Start => Role::Start,
        RoomType::Passage => Role::Passage,
        RoomType::Fight => Role::Fight,
        RoomType::Traps => Role::Trap,
        RoomType::Lamps => Role::Puzzle(Riddle::Lamps),
        RoomType::Mirrors => Role::Puzzle(Riddle::Mirrors),
        RoomType::Blocks => Role::Puzzle(Riddle::Blocks),
        RoomType::Bridges => Role::Puzzle(Riddle::Bridges),
        RoomType::Bells => Role::Puzzle(Riddle::Bells),
        RoomType::ToolPuzzle => Role::Puzzle(Riddle::Tool),
        RoomType::Shop => Role::Altar,
        RoomType::Shrine => Role::Shrine,
        RoomType::Landmark => Role::Landmark,
        RoomType::Secret => Role::Secret,
        RoomType::Warden => Role::Warden,
        // A quest's bosses are fought with the tool.
        RoomType::Boss if style.tool.is_some() => Role::Boss,
        RoomType::Boss | RoomType::Empty | RoomType::Exit | RoomType::Chimes | RoomType::Treasure => return None,
    })
}

pub(in crate::generator) fn can_fit_out(kind: RoomType, style: RoomStyle) -> bool {
    role(kind, style).is_some()
}

/// The site is a bare room, no smaller than a quest's.
pub(in crate::generator) fn fit_out(site: &mut RoomBuilder, kind: RoomType, style: RoomStyle) -> Option<()> {
    let mut settings = QuestSettings::new(&style.request(site.dice.range(0..=255) as u64));
    settings.tool = style.tool.unwrap_or(settings.tool);
    let (role, variant) = (role(kind, style)?, site.dice.range(0..=255) as u8);
    let size = Cell::new(site.room.size().x / ROOM.x, site.room.size().y / ROOM.y);
    let plain =
        PlannedRoom { at: Cell::default(), size, storey: 0, role, holds: None, style: variant, strength: 1, elites: 0 };
    let might = |share: f64| PlannedRoom { strength: (share * style.m).round().clamp(1.0, 12.0) as u8, ..plain };
    let miss = |chamber: &PlannedRoom| {
        (chamber.challenge(&settings) - style.challenge).abs() + 0.1 * f64::from(chamber.elites)
    };
    let troops = (1..=MOST_MONSTERS).flat_map(|strength| (0..=strength).map(move |elites| (strength, elites)));
    let chamber = match role {
        Role::Boss => might(1.0),
        Role::Warden => might(WARDEN_SHARE),
        _ => troops
            .map(|(strength, elites)| PlannedRoom { strength, elites, ..plain })
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))?,
    };
    let mut charms = Charm::ALL.to_vec();
    site.dice.shuffle(&mut charms);
    let bell_order = style.bell_order.unwrap_or_else(|| site.dice.range(0..=Tablet::ORDERS - 1));
    let stock = RoomSupplies { number: site.dice.index(6), charms: [charms[0], charms[1], charms[2]], bell_order };
    let entry = site.arrivals().first().copied().unwrap_or(site.room.centre());
    let site = RoomBuilder { room: site.room, doorways: site.doorways.clone(), theme: site.theme, dice: site.dice };
    Interior { site, chamber, settings: &settings, entry, bars: Vec::new(), is_on_route: true, stock }.fit_out()
}
