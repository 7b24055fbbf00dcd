//! A jet of flame from the floor. It sparks for a beat, and then burns for three eighths of its period.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "jet",
    "Sparks come first, then the flame",
    b'R',
    &["jet.nozzle", "jet.flame", "jet.tip"],
    &["jet.fire"],
);

/// A flame hurts this far inside its columns, and grows and dies down in so many ticks.
const MARGIN: i32 = 3 * PIXEL;
const FLARE: i32 = 6;
const SLOW: i32 = 8;

// Its challenge: for any jet, for each tile of its width, for being too high to hop, and for firing once a bar.
const BURNING: f64 = 0.5;
const BREADTH: f64 = 0.4;
const TALLNESS: f64 = 0.4;
const HASTE: f64 = 0.5;
const LOW: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Jet {
    width: i32,
    /// The rows of its flame, from its own.
    height: i32,
    beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Jet {
    pub const EXAMPLE: Self = Self { width: 1, height: 3, beats: 4, lag: 0 };

    fn from_genes(genes: SegmentGenes, later: i32) -> Self {
        let (width, height) = (genes.by_heat([1, 1, 2, 2, 2]), genes.by_heat([2, 4, 4, 4, 5]));
        Self { width, height, beats: genes.beats(), lag: genes.lag + later }
    }

    /// How high it burns now.
    fn flame(self, now: Now) -> i32 {
        let phase = now.phase(self.beats, self.lag);
        self.height * TILE * (phase + 1).min(3 * now.beats(self.beats) / 8 - phase).clamp(0, FLARE) / FLARE
    }
}

impl Behaviour for Jet {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 1..=6),
            Parameter::new("height", &mut self.height, 1..=8),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, 1 - self.height).across("width", 1).down("height", -1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, 1 - self.height..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let top = TILE - self.flame(now) + MARGIN;
        let flame = Bounds { left: MARGIN, right: self.width * TILE - MARGIN, top, bottom: TILE };
        Reaction::hit_if(top < TILE && hero.body.touches(flame))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.lag) == 0).then_some("jet.fire")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        let extras = [(self.height > LOW, TALLNESS), (self.beats < SLOW, HASTE)];
        BURNING + BREADTH * f64::from(self.width) + extras.iter().filter(|it| it.0).map(|it| it.1).sum::<f64>()
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.height <= LOW {
            return Some(EasingStep::removed("turn that jet off", "That jet has gone cold."));
        }
        (self.height, self.beats) = (1, self.beats.max(SLOW));
        Some(EasingStep::gentler("That jet is low enough to hop now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (phase, rows) = (now.phase(self.beats, self.lag), self.flame(now) / TILE);
        let nozzle = if phase >= now.beats(self.beats - 1) { 1 + flicker(phase as u32) } else { 0 };
        let flames = (0..rows).flat_map(|row| {
            let sprite = if row + 1 == rows { "jet.tip" } else { "jet.flame" };
            DeviceSprite::row(sprite, now.frame(6) % 3, Point { x: 0, y: -row * TILE }, self.width)
        });
        flames.chain(DeviceSprite::row("jet.nozzle", nozzle, Point::default(), self.width)).collect()
    }
}

impl Repertoire for Jet {
    fn role(&self) -> DeviceRole {
        DeviceRole::Hazard
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Pipeworks, Theme::Cave]
    }

    /// In the path; then a wave of them on a stair; then on the brinks of pits.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, rest) = (genes.segment(), genes.by_heat([3, 3, 2, 2, 2]));
        let count = if genes.stage == 0 { genes.by_heat([1, 1, 1, 2, 2]) } else { genes.by_heat([2, 2, 2, 3, 4]) };
        for number in 0..count - i32::from(genes.stage == SegmentGenes::LAST_STAGE) {
            let jet = Self::from_genes(genes, number * genes.stage);
            if genes.stage == SegmentGenes::LAST_STAGE {
                segment.put(rest, 1, jet).landing(rest + jet.width).gap(dice.range(2..=3)).climb(genes.lean);
            } else {
                segment
                    .climb(genes.lean * genes.stage)
                    .put(rest, 1, jet)
                    .coins(rest, 2, jet.width)
                    .ground(rest + jet.width);
            }
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let (mut segment, jet) = (genes.segment(), Self { lag: genes.lag, ..Self::EXAMPLE });
        segment.shelf(6).put(1, ON_THE_SHELF, jet).put(4, ON_THE_SHELF, Self { lag: genes.lag + 2, ..jet }).gap(6);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let mut segment = genes.segment();
        segment.put(0, 1, Self { width: 1, ..Self::from_genes(genes, 0) });
        matches!(site, Site::Floor(3..)).then_some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_burns_only_after_its_sparks() {
        let mut trial = Trial::new(Jet::EXAMPLE, (5, ROW), (5, ROW)).on_beat(2);
        assert!(trial.hold(IDLE, 1.9).is_alive() && trial.stage.sprites(&trial.state, &trial.device)[0].frame > 0);
        assert!(!trial.hold(IDLE, 0.3).is_alive());
    }
}
