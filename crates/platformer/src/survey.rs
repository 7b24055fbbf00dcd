//! A level, measured: its route, and the challenge along it, with columns for time.

use upbeat_evolve::{FunModel, Impulse, RhythmGroup, Target};

use crate::challenge::{CANNON, PLANT, foe_challenge, jump_challenge, narrowness};
use crate::ledges::{add_ledge, footholds};
use crate::route::Route;
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Enemy, Foe, Level, Species, Tile};

/// Added for a shell that would rebound between two walls.
const RICOCHET: f64 = 0.5;
/// Added for an enemy under a ceiling too low to jump freely.
const CRAMPED: f64 = 0.5;
/// The share that counts of a danger which the route passes near, and of one which it passes far from.
const NEAR: f64 = 0.5;
const FAR: f64 = 0.125;

/// What makes a place hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Danger {
    /// A jump over a pit of this many columns.
    Gap(i32),
    /// An enemy.
    Foe(Foe),
    /// A pipe plant.
    Plant,
    /// A cannon.
    Cannon,
}

/// One impulse of challenge, and its cause.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hazard {
    /// Where; for a gap, its first column, in the row of the takeoff.
    pub at: Cell,
    /// What.
    pub danger: Danger,
    /// How much.
    pub challenge: f64,
}

/// A level, measured.
pub struct Survey {
    pub(crate) terrain: Terrain,
    pub(crate) route: Route,
    hazards: Vec<Hazard>,
}

impl Survey {
    /// Finds the route through a level, and the hazards on it.
    pub fn new(level: &Level) -> Self {
        let terrain = Terrain::new(level);
        let route = Route::new(level, &terrain);
        let mut survey = Self { terrain, route, hazards: Vec::new() };
        let mut hazards = Vec::with_capacity(64);
        hazards.extend(survey.route.jumps.iter().filter(|jump| jump.deadly).map(|&jump| Hazard {
            at: Cell::new(jump.takeoff.x.min(jump.landing.x) + 1, jump.takeoff.y),
            danger: Danger::Gap(jump.gap()),
            challenge: jump_challenge(&survey.terrain, jump),
        }));
        hazards.extend(level.enemies().iter().map(|&enemy| survey.enemy(enemy)));
        // Plants and cannons are the tops of things, so only the floors of surfaces and of overhangs need a look.
        for (x, column) in (0..).zip(&survey.terrain.columns) {
            let mut tops = column.solid & !(column.solid << 1);
            while tops != 0 {
                let top = tops.trailing_zeros() as i32;
                tops &= tops - 1;
                if level.has_plant(x, top) {
                    let share = if (survey.row(x) - (top - 1)).abs() <= 2 { 1.0 } else { FAR };
                    hazards.push(Hazard { at: Cell::new(x, top), danger: Danger::Plant, challenge: PLANT * share });
                }
                let stack = (top..).take_while(|&y| matches!(level.tile(x, y), Tile::Cannon | Tile::CannonPost));
                hazards.extend(stack.filter(|&y| level.tile(x, y) == Tile::Cannon).map(|y| survey.cannon(x, y)));
            }
        }
        hazards.retain(|hazard| hazard.challenge > 0.0 && hazard.at.x <= level.goal.x.max(level.start.x));
        hazards.sort_by_key(|hazard| hazard.at);
        survey.hazards = hazards;
        survey
    }

    /// The hazards, from left to right.
    pub fn hazards(&self) -> &[Hazard] {
        &self.hazards
    }

    /// The jump that a gap among the hazards stands for.
    pub(crate) fn jump_over(&self, gap: &Hazard) -> Option<Jump> {
        self.route.jumps.iter().copied().find(|jump| jump.deadly && jump.takeoff.x.min(jump.landing.x) + 1 == gap.at.x)
    }

    /// The hazards as the model of fun sees them.
    pub fn impulses(&self) -> Vec<Impulse> {
        self.hazards.iter().map(|hazard| Impulse { at: hazard.at.x.into(), amount: hazard.challenge }).collect()
    }

    /// The level's rhythm groups.
    pub fn groups(&self, model: &FunModel, target: &Target) -> Vec<RhythmGroup> {
        model.groups(&self.impulses(), self.terrain.columns.len() as f64, target)
    }

    /// Places where the route finds no way on.
    pub fn dead_ends(&self) -> &[Cell] {
        &self.route.dead_ends
    }

    /// Adds ledges that lead on from one of the [dead ends](Survey::dead_ends).
    pub fn bridge(&self, level: &mut Level, dead_end: Cell) {
        let landing =
            self.route.jumps.iter().find(|jump| jump.takeoff == dead_end).map_or(level.goal, |jump| jump.landing);
        for at in footholds(dead_end, landing) {
            _ = add_ledge(level, at);
        }
    }

    /// Places that the hero can get into, and never on from.
    pub fn traps(&self) -> &[Cell] {
        &self.route.traps
    }

    /// The coins and prize blocks that the hero cannot get at.
    pub fn prizes_out_of_reach(&self, level: &Level) -> Vec<Cell> {
        let prizes = level.cells().filter(|&(_, tile)| tile == Tile::Coin || tile.prize().is_some());
        prizes
            .filter(|&(at, tile)| !self.route.can_take(&self.terrain, at, tile != Tile::Coin))
            .map(|(at, _)| at)
            .collect()
    }

    /// The row that the route is in at a column.
    pub fn row(&self, x: i32) -> i32 {
        self.route.rows[(x.max(0) as usize).min(self.route.rows.len() - 1)]
    }

    fn enemy(&self, Enemy { at, foe }: Enemy) -> Hazard {
        let open_ground = foe_challenge(foe);
        let challenge = match self.terrain.surface_under(at) {
            _ if foe.hovers() => open_ground * if (-3..=4).contains(&(self.row(at.x) - at.y)) { 1.0 } else { FAR },
            None => 0.0,
            Some(index) => {
                let surface = self.terrain.surfaces[index];
                let strays = foe.species != Species::Wary;
                let narrow = narrowness(surface.length());
                let cramped = if self.terrain.column(at.x).headroom(surface.y) <= 3 { CRAMPED } else { 0.0 };
                let walled = |x: i32| self.terrain.column(x).headroom(surface.y) == 0;
                let penned = surface.length() <= 10 && walled(surface.first - 1) && walled(surface.last + 1);
                let above_route = self.row(at.x) - surface.y;
                match self.route.walked[index] {
                    // It walks into the pit before the hero comes.
                    _ if strays && at.x - surface.first < 3 && self.terrain.is_pit(surface.first - 1, surface.y) => FAR,
                    true if penned && foe.species == Species::Shelled => open_ground + RICOCHET,
                    // One jump clears a narrow pen, from bank to bank.
                    true if penned && !foe.winged && surface.length() <= 5 => open_ground * 0.75,
                    true => open_ground + narrow + cramped,
                    // It walks off its perch and onto the route.
                    false if strays && above_route > 0 && at.x - surface.first < 6 => open_ground,
                    false if above_route.abs() <= 2 => open_ground * NEAR,
                    false => open_ground * FAR,
                }
            }
        };
        Hazard { at, danger: Danger::Foe(foe), challenge }
    }

    fn cannon(&self, x: i32, y: i32) -> Hazard {
        let in_the_way = (x - 8..x).any(|before| (-1..=2).contains(&(self.row(before) - y)));
        Hazard { at: Cell::new(x, y), danger: Danger::Cannon, challenge: CANNON * if in_the_way { 1.0 } else { NEAR } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survey(text: &str) -> Survey {
        Survey::new(&Level::from_text(text).unwrap().level)
    }

    fn challenges(text: &str) -> Vec<f64> {
        survey(text).hazards().iter().map(|hazard| hazard.challenge).collect()
    }

    #[test]
    fn the_unit_is_a_plain_enemy_or_a_two_tile_hole() {
        assert_eq!(challenges("M-------g--------F\nXXXXXXXXXXXXXXXXXX"), [1.0]);
        assert_eq!(challenges("M----------F\nXXXXX--XXXXX"), [1.0]);
    }

    #[test]
    fn height_and_narrow_landings_add_to_a_jump() {
        // Gap 5, 1 higher, 2 short of a footprint: 3/4 + (5 + 3/2) / 8, and 1 for the stretch. Then gap 4, 1 lower.
        assert_eq!(challenges("--------------------\nM---------XX-------F\nXXXXX-----XX----XXXX"), [2.5625, 1.4375]);
    }

    #[test]
    fn a_bridged_hole_is_no_challenge() {
        assert_eq!(challenges("M----------F\nXXXX%%%%XXXX\nXXXX----XXXX"), []);
    }

    #[test]
    fn walls_too_high_are_dead_ends_and_deep_wells_are_traps() {
        let wall = "--------\n".to_owned() + &"----X---\n".repeat(4) + "M---X--F\nXXXXXXXX";
        assert_eq!(survey(&wall).dead_ends(), [Cell::new(3, 5)]);
        let well = "M------F\n".to_owned() + &"XXX--XXX\n".repeat(5) + "XXXXXXXX";
        assert_eq!((survey(&well).dead_ends(), survey(&well).traps()), (&[][..], &[Cell::new(3, 5)][..]));
    }
}
