//! Two bars of a run to the music. Hazards are added only where, and when, the runner passes them with time to spare.

use upbeat_evolve::Tempo;

use super::super::hazards::{Site, Thing, device};
use super::super::room::Sketch;
use super::super::space::{BEATS, Beat};
use super::super::topic::Topic;
use super::Brief;
use super::course::{CAMP_COLUMN, Course, FLOOR, LEEWAY};
use super::section::Section;
use crate::devices::{Bounds, Contact, Now};
use crate::rules::tuning::{BIG_HEIGHT, HALF_WIDTH, RUN};
use crate::{Cell, Device, Tile};

/// No other hazard is within so many columns of a hurdle or a spring.
const ELBOW_ROOM: i32 = 2;
/// Nor so many after a slope, where it would come into view too late.
const AFTER_A_SLOPE: i32 = 3;

impl Course {
    /// Whether a runner who is up to [`LEEWAY`] ticks early or late passes a device unharmed.
    fn is_clear_of(&self, device: &Device, tempo: Tempo) -> bool {
        let columns = device.room().grown(1).columns();
        let near = (0..).zip(&self.path).filter(|(_, feet)| columns.contains(&feet.cell().x));
        near.flat_map(|(tick, &feet)| [-LEEWAY, 0, LEEWAY].map(|late| (tick + late, feet))).all(|(tick, feet)| {
            let body = Bounds::standing(feet, HALF_WIDTH + LEEWAY * RUN / 2, BIG_HEIGHT);
            let hero = Contact { feet, body, rising: 0, is_aboard: false, ducks: false, strikes: false, blow: None };
            let now = Now { tempo, tick: (tick + tempo.ticks(BEATS as i32)) as u32, memory: 0 };
            device.tick(now, hero).harm.is_none()
        })
    }

    /// Each is a hazard that the runner gets past, or else spikes. With no heat it is only a block.
    fn raise_the_hurdles(&mut self, brief: &mut Brief) {
        for at in self.hurdles.clone() {
            match self.hazard_in(at.x, brief) {
                _ if brief.space.heat == 0 => self.level.set(at.x, at.y, Tile::Hard),
                Some(hazard) => hazard.add_to(&mut self.level),
                None => self.level.set(at.x, at.y, Tile::Spikes),
            }
        }
    }

    /// One hazard for a column, of the first kind and lag that the runner gets past.
    fn hazard_in(&self, x: i32, brief: &mut Brief) -> Option<Thing> {
        let floor = (0..self.level.height())
            .find(|&y| self.level.tile(x, y) != Tile::Air && self.level.tile(x, y) != Tile::Coin);
        if (x - AFTER_A_SLOPE..=x + 1)
            .any(|x| (0..self.level.height()).any(|y| self.level.tile(x, y).downhill().is_some()))
        {
            return None;
        }
        let bank = (0..x).rev().find_map(|x| self.level.standing_place(x))?;
        let site = Site {
            level: &self.level,
            at: Cell::new(x, floor.map_or(bank.y, |y| y - 1)),
            heading: 1,
            heat: brief.space.heat,
        };
        // One section has the subject, one the partner, and the third crosses them.
        let idea = [brief.plan.subject, brief.plan.partner];
        let mut topics = idea.get(Section::number_of(brief.space)).map_or(idea, |&own| [own; 2]);
        brief.dice.shuffle(&mut topics);
        let stand_in = (brief.space.heat > 2).then(|| Topic::named("leaper"));
        let hazards = topics.into_iter().chain(stand_in).filter_map(|topic| site.hazard(topic, &mut brief.dice));
        let timed =
            hazards
                .filter_map(|thing| if let Thing::Device(device) = thing { Some(device) } else { None })
                .map(|device| {
                    if device.facts().name == "crab" { device.with(&[("length", 1)]).unwrap_or(device) } else { device }
                })
                .flat_map(|device| {
                    let quick =
                        device.period().map_or(Ok(device), |beats| device.with(&[("beats", beats.min(BEATS as i32))]));
                    (0..4).filter_map(move |lag| quick.as_ref().ok().map(|it| it.with(&[("lag", lag)]).unwrap_or(*it)))
                });
        let is_usable =
            |device: &Device| brief.plan.allows_kind(device.kind()) && self.is_clear_of(device, brief.plan.tempo);
        timed.into_iter().find(is_usable).map(Thing::Device)
    }
}

pub(super) fn sketch(brief: &mut Brief, beats: [Beat; BEATS]) -> Sketch {
    let Brief { plan, space, .. } = *brief;
    let drop = Section::contour_of(space, plan) + brief.dice.range(-2..=2);
    let mut course = Course::new((beats, space.heat), plan.tempo, (Section::of(space, plan), drop), &mut brief.dice);
    let (width, heat) = (course.level.width(), space.heat);
    course.raise_the_hurdles(brief);
    let (mut hazards, mut x) = (Vec::new(), CAMP_COLUMN + 4);
    while x < width - 1 {
        let mut taken = course.hurdles.iter().copied().chain(course.level.devices().iter().map(Device::at));
        let is_crowded = taken.any(|at| (at.x - x).abs() <= ELBOW_ROOM);
        let hazard = (!is_crowded).then(|| course.hazard_in(x, brief)).flatten();
        x += if hazard.is_some() { 4 - heat / 3 } else { 1 };
        hazards.extend(hazard);
    }
    course.landscape(&mut brief.dice);
    let Course { mut level, floor, score, apexes, .. } = course;
    (level.start, level.goal) = (Cell::new(0, FLOOR - 1), Cell::new(width - 1, floor - 1));
    apexes.iter().for_each(|at| level.set(at.x, at.y, Tile::Coin));
    let is_free = |at: &&Cell| level.device(**at).is_none() && hazards.iter().all(|hazard| hazard.at() != **at);
    if let Some(&at) = apexes.iter().filter(is_free).min_by_key(|at| at.y) {
        level.add_device(device("note", at, &[]));
    }
    Sketch { camp: Some(Cell::new(CAMP_COLUMN, FLOOR - 1)), hazards: Some(hazards), score, ..level.into() }
}
