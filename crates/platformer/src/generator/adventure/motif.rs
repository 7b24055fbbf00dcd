//! The genes of one figure: its idea, its stage, its heat, its lean, its timing, and the idea that is joined to it.

use std::hash::{DefaultHasher, Hash, Hasher};

use upbeat_evolve::Dice;

use super::classic::{self, Sketch};
use super::programme::{Opening, Programme};
use super::sites::Ground;
use crate::devices::{Figure, Part, Site, Wish};
use crate::generator::countable::Countable;
use crate::generator::ideas;
use crate::generator::setting::{HOVERER, WARY};
use crate::{DeviceKind, Enemy, Tile};

/// The columns of the landing after a device's figure, by its heat; and if another idea may need it.
const LANDINGS: [i32; 5] = [3, 3, 3, 2, 2];
const SHARED_LANDING: i32 = 4;
/// A flier hovers this many rows over a gap.
const FLIER: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Idea {
    Device(DeviceKind),
    Classic(ideas::Idea),
    /// One more of something that a requirement counts.
    Example(Countable),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Motif {
    pub idea: Idea,
    /// A hazard that is set into it. Any of the papers' ideas stands for a guard or a flier.
    pub partner: Option<Idea>,
    pub wish: Wish,
    /// Whether it is over a ditch, and so is only play.
    pub is_netted: bool,
    /// For its details.
    pub seed: u64,
}

impl Programme {
    /// The only idea that a scene may have, if it is the one of a debut.
    pub(super) fn sole_idea(&self, scene: usize) -> Option<Idea> {
        match self.opening.as_ref().filter(|_| scene == 0)? {
            Opening::Subject => self.kinds.first().copied().map(Idea::Device),
            Opening::Enemy(idea, _) => Some(Idea::Classic(*idea)),
        }
    }
}

impl Motif {
    /// Its figure, with a landing, for a group that is at about this column.
    pub(super) fn sketch(&self, programme: &Programme, column: i32) -> Sketch {
        let dice = &mut Dice::new(self.seed, "motif");
        let mut sketch = match self.idea {
            Idea::Classic(idea) => classic::figure(programme, idea, self.wish, column, dice),
            Idea::Example(kind) => classic::example(programme, kind, column, dice),
            Idea::Device(kind) => {
                let mut figure = kind.repertoire().figure(self.wish, dice);
                let landing = if self.partner.is_some() { SHARED_LANDING } else { LANDINGS[self.wish.heat as usize] };
                if kind.part() == Part::Boss || self.is_netted {
                    figure.ground(landing)
                } else {
                    figure.landing(landing)
                };
                figure.into()
            }
        };
        if let Some(partner) = self.partner {
            Ground::of(&sketch.figure).join(&mut sketch.figure, |site| self.addition(programme, partner, site), dice);
        }
        if self.is_netted || !programme.brief().allows_holes() {
            sketch.figure = sketch.figure.netted();
        }
        sketch
    }

    fn addition(&self, programme: &Programme, partner: Idea, site: Site) -> Option<Figure> {
        let (foe, up) = match (partner, site) {
            (Idea::Device(kind), _) => {
                return kind.repertoire().join(site, Wish { lag: self.wish.lag + 1, ..self.wish });
            }
            (_, Site::Floor(SHARED_LANDING..)) => (WARY, 1),
            (_, Site::Gap(None)) => (HOVERER, FLIER),
            _ => return None,
        };
        let mut figure = Figure::default();
        figure.enemies.push(Enemy { at: figure.cell(0, up), foe });
        programme.brief().allows_foe(foe).then_some(figure)
    }
}

/// The same for two figures that a player would take for one, whatever their coins and their timing.
pub(super) fn digest(figure: &Figure) -> u64 {
    // This one has 64 bits on every machine, so that no chance likeness makes a level differ in a browser.
    let mut hasher = DefaultHasher::new();
    figure.strokes.iter().filter(|stroke| stroke.1 != Tile::Coin).for_each(|stroke| stroke.hash(&mut hasher));
    figure.enemies.iter().for_each(|enemy| (enemy.at, enemy.foe).hash(&mut hasher));
    for (at, mechanism) in &figure.devices {
        (at, std::mem::discriminant(mechanism), mechanism.behaviour().room()).hash(&mut hasher);
    }
    hasher.finish()
}
