//! Easing any platformer level: enemies tamed or removed, plants and cannons stilled, gaps narrowed, footholds added.

use upbeat_evolve::{Cancelled, FunModel, Lineage, Plea, Progress, Relief, Relievable, RhythmGroup, Target};

use crate::challenge::foe_challenge;
use crate::terrain::Jump;
use crate::{Cell, Danger, Foe, Level, ProvenLevel, Species, Stage, Survey, Tile, prove, solver};

/// A level, and how it has been eased so far.
#[derive(Clone, Debug)]
pub struct Easing {
    original: Level,
    /// Those of the original. They stay the frame for judging, or one group cut in two would pass for two easy ones.
    groups: Vec<RhythmGroup>,
    /// How many places the route of the original cannot get past; it may know fewer tricks than the solver.
    dead_ends: usize,
    reliefs: Vec<Relief>,
    changes: Vec<Change>,
    footholds: Vec<Cell>,
    lineage: Lineage,
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Remove(Cell),
    /// Takes an enemy's wings and spikes.
    Tame(Cell),
    /// Stills a plant or a cannon.
    Still(Cell),
    /// Lengthens the landing of a jump by one column.
    Narrow(Jump),
}

impl Easing {
    /// Finds what could be eased in a level whose groups are judged by this model and target.
    pub fn new(level: &Level, model: &FunModel, target: &Target) -> Self {
        let (survey, mut offers) = (Survey::new(level), Vec::new());
        for hazard in survey.hazards() {
            let mut offer = |worth: f64, change| offers.push((Relief { place: hazard.at.x as usize, worth }, change));
            match hazard.danger {
                Danger::Foe(foe) => {
                    offer(hazard.challenge, Change::Remove(hazard.at));
                    if foe_challenge(foe) > 1.0 && !foe.hovers() {
                        offer(foe_challenge(foe) - 1.0, Change::Tame(hazard.at));
                    }
                }
                Danger::Plant | Danger::Cannon => offer(hazard.challenge, Change::Still(hazard.at)),
                Danger::Gap(gap) => {
                    let jump = survey
                        .route
                        .jumps
                        .iter()
                        .find(|jump| jump.deadly && jump.takeoff.x.min(jump.landing.x) + 1 == hazard.at.x);
                    jump.into_iter().for_each(|&jump| {
                        (0..gap.min(20)).for_each(|_| offer(hazard.challenge / f64::from(gap), Change::Narrow(jump)))
                    });
                }
            }
        }
        let (reliefs, changes) = offers.into_iter().unzip();
        let (groups, dead_ends) = (survey.groups(model, target), survey.dead_ends().len());
        Self {
            original: level.clone(),
            groups,
            dead_ends,
            reliefs,
            changes,
            footholds: Vec::new(),
            lineage: Lineage::default(),
        }
    }

    /// The level as it was before any easing.
    pub fn original(&self) -> &Level {
        &self.original
    }

    /// Eases it further, and proves the result from the start and from the checkpoint. None if no easier version
    /// can be won.
    pub fn ease(&mut self, plea: &Plea, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
        let footholds = self.footholds.len();
        self.add_footholds(plea);
        for lineage in self.lineage.evolve(self, plea, progress)? {
            let stage = Stage::new(self.apply(lineage.granted()));
            // Somebody's own level may need quicker fingers than a generated one.
            let proven = match prove(stage.clone(), progress)? {
                Ok(proven) => Some(proven),
                Err(_) => solver::prove_by_any_means(stage, progress)?,
            };
            if proven.is_some() {
                self.lineage = lineage;
                return Ok(proven);
            }
        }
        self.footholds.truncate(footholds);
        Ok(None)
    }

    /// A step halfway up each hard climb, and halfway across each long safe jump, near where the player failed;
    /// and a way past each place that has none.
    fn add_footholds(&mut self, plea: &Plea) {
        let level = self.apply(self.lineage.granted());
        let survey = Survey::new(&level);
        let near = |jump: &Jump| plea.failures.iter().any(|&place| (jump.takeoff.x - place as i32).abs() <= 6);
        let hard = |jump: &&Jump| {
            survey.dead_ends().contains(&jump.takeoff)
                || (!jump.deadly && near(jump) && (jump.rise() >= 4 || jump.gap() >= 4))
        };
        self.footholds
            .extend(survey.route.jumps.iter().filter(hard).flat_map(|jump| footholds(jump.takeoff, jump.landing)));
    }

    fn apply(&self, chosen: &[usize]) -> Level {
        let mut level = self.original.clone();
        for &index in chosen {
            match self.changes[index] {
                Change::Remove(at) => level.set_enemy(at, None),
                Change::Tame(at) => {
                    let tamed = |foe: Foe| {
                        Foe::plain(if foe.species == Species::Spiked { Species::Walker } else { foe.species })
                    };
                    level.set_enemy(at, level.enemy(at).map(tamed));
                }
                Change::Still(at) => still(&mut level, at),
                Change::Narrow(jump) => narrow(&mut level, jump),
            }
        }
        self.footholds.iter().for_each(|&at| add_ledge(&mut level, at));
        level
    }
}

/// Ledges between two standing places, no more than three rows or four columns apart.
pub(crate) fn footholds(from: Cell, to: Cell) -> Vec<Cell> {
    let (across, up) = (to.x - from.x, from.y - to.y);
    let steps = ((up + 2) / 3).max((across.abs() + 3) / 4).max(2);
    (1..steps).map(|step| Cell::new(from.x + across * step / steps, from.y + 1 - up * step / steps)).collect()
}

pub(crate) fn add_ledge(level: &mut Level, at: Cell) {
    if matches!(level.tile(at.x, at.y), Tile::Air | Tile::Stem | Tile::Coin) && level.enemy(at).is_none() {
        level.set(at.x, at.y, Tile::Ledge);
    }
}

fn still(level: &mut Level, at: Cell) {
    let (columns, quiet) = if level.tile(at.x, at.y).is_pipe() { (2, Tile::Pipe) } else { (1, Tile::Hard) };
    for x in at.x..at.x + columns {
        let rows = (at.y..level.height())
            .take_while(|&y| matches!(level.tile(x, y), Tile::PlantPipe | Tile::CannonPost) || (x, y) == (at.x, at.y))
            .count();
        level.fill(x..x + 1, at.y..at.y + rows as i32, quiet);
    }
}

/// Ground grows as ground, all the way down; anything else grows a ledge.
fn narrow(level: &mut Level, Jump { takeoff, landing, .. }: Jump) {
    let (back, floor) = ((takeoff.x - landing.x).signum(), landing.y + 1);
    let mut columns = (1..(takeoff.x - landing.x).abs()).map(|step| landing.x + step * back);
    let Some(x) = columns.find(|&x| !level.tile(x, floor).is_floor()) else { return };
    match level.tile(landing.x, floor) {
        Tile::Ground if level.enemies_in(x..x + 1).iter().all(|enemy| enemy.at.y < floor) => {
            level.fill(x..x + 1, floor..level.height(), Tile::Ground)
        }
        _ => add_ledge(level, Cell::new(x, floor)),
    }
}

impl Relievable for Easing {
    const REPLAYS: bool = true;
    const COST_OF_CHANGE: f64 = 0.01;

    fn reliefs(&self) -> &[Relief] {
        &self.reliefs
    }

    fn group_of(&self, column: usize) -> Option<usize> {
        Some(self.groups.partition_point(|group| group.end <= column as f64).min(self.groups.len().checked_sub(1)?))
    }

    fn measure(&self, chosen: &[usize]) -> Option<(Vec<f64>, usize)> {
        let (survey, mut held) = (Survey::new(&self.apply(chosen)), vec![0.0; self.groups.len()]);
        for hazard in survey.hazards() {
            self.group_of(hazard.at.x as usize).into_iter().for_each(|group| held[group] += hazard.challenge);
        }
        (survey.dead_ends().len() <= self.dead_ends).then_some((held, chosen.len()))
    }
}
