//! A level's light, weather and landmarks, and the rare events that are only seen.

use super::dressing::Dresser;
use super::itinerary::RareEvent;
use super::landscape::Cover;
use super::shape::RouteShape;
use crate::{Cell, Level, Light, Sight, Theme, Tile, Weather};

/// The landmarks and the weathers that a theme may have.
fn climate(theme: Theme) -> (&'static [Sight], &'static [Weather]) {
    use Sight::*;
    use Weather::*;
    match theme {
        Theme::Meadow => (&[Windmill, Oak, Stones, Statue, Harp], &[Clear, Clear, Rain, Snow, Leaves, Mist]),
        Theme::Treetops => (&[Treehouse, Harp, Oak, Toadstool], &[Clear, Leaves, Leaves, Rain, Mist, Fireflies]),
        Theme::Cave => (&[Toadstool, Crystal, Ribs, Organ], &[Fireflies, Mist, Embers]),
        Theme::Pipeworks => (&[Boiler, Clock, Organ, Windmill], &[Clear, Rain, Mist, Embers, Snow]),
        Theme::Bridges => (&[Lighthouse, Wreck, Statue, Ribs], &[Clear, Clear, Rain, Mist, Snow]),
        Theme::Fortress => (&[Organ, Statue, Clock, Stones], &[Clear, Embers, Snow, Rain]),
    }
}

/// Whether a level had a place for its event.
pub(super) fn has_come_about(event: RareEvent, level: &Level) -> bool {
    match event {
        RareEvent::Nightfall => level.scenery.nightfall.is_some(),
        RareEvent::Stampede => level.device_counts().contains_key("pursuer"),
        RareEvent::Guest => level.scenery.sights.iter().any(|sight| sight.1 == Sight::Guest),
        RareEvent::Starfall => level.scenery.weather == Weather::Meteors,
    }
}

impl Dresser<'_> {
    pub fn set_the_scene(&mut self) {
        let ((landmarks, weathers), event) = (climate(self.plan.theme), self.plan.event);
        let weather = self.dice.pick(weathers);
        let light = Light::ALL[self.dice.weighted(&[if weather == Weather::Clear { 0.0 } else { 3.0 }, 1.0, 1.0, 0.4])];
        let scenery = &mut self.level.scenery;
        (scenery.light, scenery.weather) = match event {
            Some(RareEvent::Starfall) => (Light::Night, Weather::Meteors),
            Some(RareEvent::Nightfall) => (Light::Dusk, Weather::Fireflies),
            _ if self.plan.theme == Theme::Cave => (Light::Day, weather),
            _ if self.plan.shape == RouteShape::ThereAndBack && light == Light::Night => (Light::Dusk, weather),
            _ => (light, weather),
        };
        let mut camps = self.camps();
        self.level.scenery.nightfall = match event {
            _ if self.plan.shape == RouteShape::ThereAndBack => self.level.key(),
            Some(RareEvent::Nightfall) => {
                camps.get(self.dice.range(camps.len() as i32 / 4..=camps.len() as i32 / 2) as usize).map(|camp| camp.1)
            }
            _ => None,
        };
        self.dice.shuffle(&mut camps);
        // A landmark is best seen against the sky, and clear of a checkpoint.
        let is_a_checkpoint = |at: Cell| self.level.checkpoints().any(|it| it == at);
        camps.sort_by_key(|&(number, at)| {
            (self.stops[number].is_wet, self.stops[number].plot.cover == Cover::Indoors, is_a_checkpoint(at))
        });
        let (mut camps, mut landmarks) = (camps.into_iter(), landmarks.to_vec());
        self.dice.shuffle(&mut landmarks);
        for (number, at) in camps.by_ref().take(1 + self.plan.length as usize / 600) {
            let is_indoors = self.stops[number].plot.cover == Cover::Indoors;
            let needs_the_sky =
                |it: &Sight| matches!(it, Sight::Windmill | Sight::Oak | Sight::Lighthouse | Sight::Treehouse);
            let suited = landmarks.iter().position(|landmark| !(is_indoors && needs_the_sky(landmark)));
            self.level.scenery.sights.extend(suited.map(|suited| (at, landmarks.remove(suited))));
        }
        if let Some((_, at)) = camps.find(|camp| event == Some(RareEvent::Guest) && !self.stops[camp.0].is_wet) {
            self.level.scenery.sights.push((at.shifted(Cell::new(-2, 0)), Sight::Guest));
            self.add_block(at.shifted(Cell::new(-1, 0)), Tile::BrickShower);
            (-1..=1).for_each(|on| self.level.set(at.x + on, at.y - 1, Tile::Coin));
        }
    }
}
