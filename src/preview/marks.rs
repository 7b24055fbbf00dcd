//! The colours and signs of a preview's map. Each is drawn through a legend, which so can leave none out.

use std::collections::BTreeSet;

use bevy::prelude::*;
use upbeat_dungeon::{Category, Node};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Rgba, font};

use crate::theme::{Align, Painter};

/// In the legend: the side of a sample, the space after it, and the most that there is after its words.
const SAMPLE: i32 = 9;
const AFTER_SAMPLE: i32 = 2;
const AFTER_WORDS: i32 = 10;

/// In the order of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Ground,
    Water,
    Prize,
    Enemy,
    Device,
    Action,
    Rest,
    Start,
    Exit,
    Boss,
    Fight,
    Puzzle,
    Reward,
    Room,
    Door,
    /// The part that the close-up shows.
    Shown,
}

/// The marks that a map has used.
#[derive(Default)]
pub struct Legend(BTreeSet<Mark>);

impl Mark {
    pub fn of_room(purpose: Node) -> Self {
        match (purpose, purpose.category()) {
            (Node::Start, _) => Self::Start,
            (Node::End, _) => Self::Exit,
            (Node::Boss, _) => Self::Boss,
            (_, Category::Fight) => Self::Fight,
            (_, Category::Puzzle) => Self::Puzzle,
            (_, Category::Reward) => Self::Reward,
            (_, Category::Neutral) => Self::Room,
        }
    }

    /// Its words, its colour, and an icon that tells it apart without the colour.
    fn look(self) -> (&'static str, Rgba, Option<&'static str>) {
        match self {
            Self::Ground => ("Ground", MIST, None),
            Self::Water => ("Water", BLUE, None),
            Self::Prize => ("Prize", LEMON, None),
            Self::Enemy => ("Enemy", RED, None),
            Self::Device => ("Gadget", MINT, None),
            Self::Action => ("Action", PLUM, None),
            Self::Rest => ("Breather", NIGHT, None),
            Self::Start => ("Start", GREEN, Some("icon.heart")),
            Self::Exit => ("Exit", BLUE, Some("icon.flag")),
            Self::Boss => ("Boss", VIOLET, Some("crest")),
            Self::Fight => ("Fight", WINE, Some("icon.skull")),
            Self::Puzzle => ("Puzzle", TEAL, Some("map.bell")),
            Self::Reward => ("Loot", CLAY, Some("icon.coin")),
            Self::Room => ("Quiet", SLATE, None),
            Self::Door => ("Door", CLOUD, None),
            Self::Shown => ("In view", WHITE, None),
        }
    }

    fn draw(self, painter: &mut Painter, place: IRect) {
        let ((_, colour, icon), size) = (self.look(), place.size());
        if self == Self::Shown {
            return painter.frame(place.min.x, place.min.y, size.x, size.y, colour);
        }
        painter.rect(place.min.x, place.min.y, size.x, size.y, colour);
        if let Some(icon) = icon {
            let spare = size - painter.measure(icon);
            if spare.min_element() >= 0 {
                painter.picture(icon, 0, place.min + spare / 2);
            }
        }
    }
}

impl Legend {
    /// Draws a mark on the map, at least one pixel each way.
    pub(super) fn mark(&mut self, painter: &mut Painter, mark: Mark, place: IRect) {
        self.0.insert(mark);
        mark.draw(painter, IRect { min: place.min, max: place.max.max(place.min + 1) });
    }

    /// On one line, from its top left corner.
    pub fn draw(&self, painter: &mut Painter, corner: IVec2, width: i32) {
        let needed: i32 = self.0.iter().map(|mark| SAMPLE + AFTER_SAMPLE + font::width(mark.look().0)).sum();
        let space = ((width - needed) / (self.0.len() as i32 - 1).max(1)).clamp(0, AFTER_WORDS);
        let mut at = corner;
        for &mark in &self.0 {
            let inset = if mark == Mark::Door { SAMPLE / 3 } else { 0 };
            mark.draw(painter, IRect::from_corners(at, at + SAMPLE).inflate(-inset));
            if mark == Mark::Rest {
                // It is nearly as dark as the screen.
                painter.frame(at.x, at.y, SAMPLE, SAMPLE, DUSK);
            }
            at.x += SAMPLE + AFTER_SAMPLE;
            at.x += painter.text(mark.look().0, at.x, at.y + 1, Align::Left, CLOUD) + space;
        }
    }
}
