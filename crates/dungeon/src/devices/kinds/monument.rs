//! A monument: a landmark to find one's way by. It does nothing but stand there, and bear its name.

use super::prelude::*;

const FACTS: Facts = Facts::new("monument", "A landmark. The map shows it too", b'S', &["monument"], &[]);
const NAMES: [&str; 3] = ["The Stone Harp", "The Great Metronome", "The Last Horn Player"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Monument {
    pub design: i32,
}

impl Monument {
    pub(crate) const EXAMPLE: Self = Self { design: 0 };
    pub(crate) const DESIGNS: i32 = NAMES.len() as i32;
}

/// Three tiles by two, of which a landmark's own is the middle of the front row.
pub(super) fn footprint() -> Vec<(Cell, RequiredTile)> {
    Cell::new(-1, -1).block(3, 2).map(|cell| (cell, RequiredTile::Plinth)).collect()
}

impl Behaviour for Monument {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("design", &mut self.design, 0..=Self::DESIGNS - 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        footprint()
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn sight(&self, _: DeviceMoment) -> Option<MapSymbol> {
        Some(MapSymbol::Landmark)
    }

    fn sprites(&self, _: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::standing("monument", self.design as u32, HERE)]
    }

    fn caption(&self, _: DeviceMoment, _: Cell) -> Option<String> {
        Some(NAMES[self.design as usize].to_owned())
    }
}
