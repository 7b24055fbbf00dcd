//! The jumps from each surface, with the effort of each. A level that is much like another takes most of them from it.

use std::ops::Range;

use crate::Cell;
use crate::challenge::{FOOTPRINT, jump_challenge};
use crate::movement::{CLIMB, WIDEST_GAP};
use crate::terrain::{Jump, Terrain};

// Effort, in hundredths of a unit of challenge. People keep low, walk where they can, and seldom turn back.
const JUMPING: i32 = 10;
const A_COLUMN_OF_GAP: i32 = 25;
const A_ROW_OF_RISE: i32 = 10;
const RUNNING: i32 = 400;
const TURNING_BACK: i32 = 100;
const CLIMBING_BY_A_MOVE: i32 = 60;
const A_UNIT_OF_CHALLENGE: f64 = 100.0;

/// Nothing further than this many columns from a surface affects its jumps, or on their effort.
const INFLUENCE: i32 = WIDEST_GAP + 1 + FOOTPRINT;

/// A jump that no device aids, in few bytes. It leaves from its surface's row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub to: u32,
    pub effort: u32,
    takeoff: i32,
    landing: Cell,
    deadly: bool,
}

/// The links of those surfaces that have been asked about.
#[derive(PartialEq, Eq)]
pub(crate) struct Links {
    all: Vec<Link>,
    of_surface: Vec<Option<Range<u32>>>,
}

/// Another level's links, and the columns in which it is the same as this one: those before `head`, and from `tail` on.
pub(crate) struct ReusableLinks<'a> {
    terrain: &'a Terrain,
    links: &'a Links,
    head: i32,
    tail: i32,
}

pub(crate) fn effort(terrain: &Terrain, jump: Jump) -> u32 {
    let needs_run = jump.aid.is_none() && jump.gap() > jump.walking_reach();
    let ends_at_a_wall = terrain.movement.climbs_walls && !terrain.columns.is_firm(jump.landing.down(1));
    let backwards = jump.landing.x < jump.takeoff.x;
    let toil = JUMPING
        + A_COLUMN_OF_GAP * jump.gap()
        + A_ROW_OF_RISE * jump.rise().max(0)
        + RUNNING * i32::from(needs_run)
        + TURNING_BACK * i32::from(backwards)
        + CLIMBING_BY_A_MOVE * i32::from(ends_at_a_wall || (jump.aid.is_none() && jump.rise() > CLIMB));
    toil as u32 + (A_UNIT_OF_CHALLENGE * jump_challenge(terrain, jump)) as u32
}

impl Link {
    pub(crate) fn jump(self, terrain: &Terrain, from: usize) -> Jump {
        let takeoff = Cell::new(self.takeoff, terrain.surfaces[from].y);
        Jump { from, to: self.to as usize, takeoff, landing: self.landing, deadly: self.deadly, aid: None }
    }
}

impl<'a> ReusableLinks<'a> {
    /// The two terrains must be of one size, and of classic levels.
    pub(crate) fn new(terrain: &'a Terrain, links: &'a Links, new: &Terrain) -> Self {
        let (head, from_the_end) = terrain.columns.alike_at_the_ends(&new.columns);
        Self { terrain, links, head, tail: new.columns.width() - from_the_end }
    }

    /// Adds the links of the same surface there, if nothing near it differs. Says whether it did.
    fn copy_links(&self, new: &Terrain, from: usize, links: &mut Vec<Link>) -> bool {
        let (surface, old) = (new.surfaces[from], &self.terrain.surfaces);
        // Surfaces are numbered from the left, so those before the change keep their numbers, and those after it shift.
        let shift = match () {
            () if surface.last + INFLUENCE < self.head => 0,
            () if surface.first - INFLUENCE >= self.tail => new.surfaces.len() as isize - old.len() as isize,
            () => return false,
        };
        let Some(known) = self.links.found(from.wrapping_add_signed(-shift)) else { return false };
        let renumbered = |link: &Link| {
            let is_whole = surface.last < self.head || old[link.to as usize].first > self.tail;
            let to =
                if is_whole { (link.to as isize + shift) as usize } else { new.owner(link.landing.x, link.landing.y) };
            Link { to: to as u32, ..*link }
        };
        links.extend(known.iter().map(renumbered));
        true
    }
}

impl Links {
    pub(crate) fn new(terrain: &Terrain) -> Self {
        /// About how many a surface has.
        const USUAL: usize = 6;
        let surfaces = terrain.surfaces.len();
        Self { all: Vec::with_capacity(USUAL * surfaces), of_surface: vec![None; surfaces] }
    }

    /// Those of a surface that has been asked about.
    pub(crate) fn found(&self, from: usize) -> Option<&[Link]> {
        self.of_surface[from].as_ref().map(|range| &self.all[range.start as usize..range.end as usize])
    }

    /// Finds the links of a surface. `jumps` is only room to work in.
    pub(crate) fn find(
        &mut self,
        terrain: &Terrain,
        from: usize,
        precedents: &[ReusableLinks],
        jumps: &mut Vec<Jump>,
    ) -> &[Link] {
        let first = self.all.len();
        if !precedents.iter().any(|reusable| reusable.copy_links(terrain, from, &mut self.all)) {
            terrain.unaided_jumps_from(from, jumps);
            self.all.extend(jumps.drain(..).map(|jump| Link {
                to: jump.to as u32,
                effort: effort(terrain, jump),
                takeoff: jump.takeoff.x,
                landing: jump.landing,
                deadly: jump.deadly,
            }));
        }
        self.of_surface[from] = Some(first as u32..self.all.len() as u32);
        &self.all[first..]
    }
}
