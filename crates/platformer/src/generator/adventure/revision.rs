//! The adventure method inside somebody's level: its scenes go in the free columns, and meet the floors beside them.

use upbeat_evolve::{Dice, GenerateError, Progress};

use super::run;
use super::stretch::Stretch;
use crate::generator::host_level::HostLevel;
use crate::generator::request::Request;
use crate::generator::spec::StretchSpec;
use crate::{Cell, Device, DeviceKind, Level, ProvenLevel, Tile};

/// The fewest free columns in a row that hold a scene.
pub(in crate::generator) const NARROWEST: usize = 14;
/// The fewest rows that its segments fit, and the most free columns that one script can cover.
const FEWEST_ROWS: i32 = 12;
const MOST_COLUMNS: usize = 600;
const PIPE_WIDTH: i32 = 2;

/// One proven version, if one was found.
pub(in crate::generator) fn revised(
    host: &HostLevel,
    request: &Request,
    dice: &mut Dice,
    progress: &Progress,
) -> Result<Option<ProvenLevel>, GenerateError> {
    if host.level.height() < FEWEST_ROWS {
        return Err(GenerateError::Invalid(format!("an adventure needs a level of at least {FEWEST_ROWS} rows")));
    } else if host.runs.iter().map(|run| run.len()).sum::<usize>() > MOST_COLUMNS {
        return Err(GenerateError::Invalid(format!(
            "an adventure is made {MOST_COLUMNS} columns at a time; select fewer"
        )));
    }
    // The seed picks the kinds of device, so each version gets its own.
    let request = Request { seed: dice.range(0..=i32::MAX - 1) as u64, ..request.clone() };
    let spec = || StretchSpec { host: Some(host.clone()), ..StretchSpec::new(&request, 0, request.width, Vec::new()) };
    let stretch = Stretch { request: &request, index: 0, count: 1, devices: Vec::new() };
    match run::evolve(spec, &stretch, dice, (progress, &|_| progress.check()), None) {
        Ok((made, _)) => Ok(Some(made.proven)),
        Err(GenerateError::Unmet(_)) => Ok(None),
        Err(other) => Err(other),
    }
}

impl Level {
    /// A pipe on a little ground, and a loft above it that the pipe leads to and back from, with a note in it. With it
    /// comes the pipe's bottom left cell.
    pub fn side_room(seed: u64) -> (Self, Cell) {
        let is_a_way = |kind: &DeviceKind| Device::new(*kind, Cell::default()).exit().is_some();
        let warp = DeviceKind::all().find(is_a_way).expect("the list has a pipe");
        let genes = crate::devices::SegmentGenes { lean: 1, ..Default::default() };
        let (mut level, floor) = warp.repertoire().segment(genes, &mut Dice::new(seed, "side room")).between_banks(0);
        let pipes = level.devices().iter().filter(|device| device.exit().is_some());
        let door = pipes.max_by_key(|pipe| pipe.at().y).map_or(0, |pipe| pipe.at().x);
        for columns in [0..door, door + PIPE_WIDTH..level.width()] {
            level.fill(columns, floor..level.height(), Tile::Air);
        }
        (level, Cell::new(door, floor - 1))
    }
}
