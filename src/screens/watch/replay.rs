//! A recorded run of evolution, and how it looks at each moment of its showing.

use bevy::prelude::*;
use upbeat_levels::{Content, Draft, GenerationBest};
use upbeat_pixels::palette::*;
use upbeat_work::Evolution;

use crate::preview::{Legend, Mark, Preview};
use crate::screens::rows::in_words;
use crate::theme::{Align, Chart, Layer, Painter};

pub const SIZE: IVec2 = IVec2::new(384, 179);
/// Rows from the top: of the preview and its end, the legend, the charts' names, and the charts and their end.
const PREVIEW: (i32, i32) = (12, 130);
const LEGEND: i32 = 133;
const NAMES: i32 = 147;
const CHARTS: (i32, i32) = (157, 174);
/// The width of the chart of fun, and the gap before it.
const FUN: i32 = 132;
const GAP: i32 = 14;
/// Seconds that a whole run is shown in, and the least for which one generation is.
const SHOWING: f32 = 8.0;
const STEP: f32 = 1.0 / 3.0;
/// Above 1, the first generations, which change the most, are lingered over.
const LINGER: f32 = 1.5;

#[derive(Deref)]
pub struct Run<'a>(pub &'a Evolution);

impl Run<'_> {
    pub fn draw(&self, painter: &mut Painter, corner: IVec2, seconds: f32) {
        let (share, all) = ((seconds / STEP).floor() * STEP / SHOWING, self.bests.len());
        let index = (share.powf(LINGER) * all as f32) as usize;
        let (now, generation) =
            (self.bests.get(index).and_then(|generation_best| generation_best.open().ok()), all.min(index + 1));
        let rows = |(top, end): (i32, i32)| IRect::new(corner.x, corner.y + top, corner.x + SIZE.x, corner.y + end);

        let (state, colour) = match now {
            Some(GenerationBest { fitness: None, .. }) => ("Not yet playable".to_owned(), PINK),
            Some(_) => ("The best so far".to_owned(), MIST),
            None => (format!("Ready: \"{}\"", self.made.document.name().unwrap_or_default()), GOLD),
        };
        painter.on(Layer::Menu).text(&state, corner.x + SIZE.x, corner.y + 1, Align::Right, colour);
        painter.text(&format!("Generation {generation} of {all}"), corner.x, corner.y + 1, Align::Left, WHITE);

        let legend = self.draw_level(painter, Preview { area: rows(PREVIEW), seconds }, now);
        legend.draw(painter, corner + IVec2::Y * LEGEND, SIZE.x);

        let (pacing, mut challenge, mut fun) = (now.map_or(&self.pacing, |it| &it.pacing), rows(CHARTS), rows(CHARTS));
        (challenge.max.x, fun.min.x) = (fun.max.x - FUN - GAP, fun.max.x - FUN);
        let name = format!("Challenge on the way: {}", in_words(pacing.m));
        painter.text(&name, corner.x, corner.y + NAMES, Align::Left, PINK);
        Chart::new(challenge, pacing).curve(painter, pacing, PINK, Some(PLUM));
        painter.text("Fun, by generation", fun.min.x, corner.y + NAMES, Align::Left, GOLD);
        self.draw_fun(painter, fun, generation);
    }

    /// A generation's best, or with none the finished level.
    fn draw_level(&self, painter: &mut Painter, preview: Preview, generation_best: Option<&GenerationBest>) -> Legend {
        match (
            generation_best.map(|generation_best| (&generation_best.draft, &generation_best.pacing)),
            &self.made.document.content,
        ) {
            (Some((Draft::Platformer(level), pacing)), _) => preview.platformer(painter, level, &pacing.groups),
            (_, Content::Platformer { level, .. }) => preview.platformer(painter, level, &self.pacing.groups),
            (Some((Draft::Dungeon(outline), _)), Content::Dungeon { level, .. }) => {
                preview.outline(painter, outline, level.theme())
            }
            (None, Content::Dungeon { level, .. }) => preview.dungeon(painter, level, Mark::of_room),
        }
    }

    /// The fitness of so many generations, on the scale of them all.
    fn draw_fun(&self, painter: &mut Painter, area: IRect, generations: usize) {
        let fitnesses = self.fitnesses.iter().flatten().copied();
        let (least, most) = (fitnesses.clone().fold(f64::MAX, f64::min), fitnesses.fold(f64::MIN, f64::max));
        for across in 0..area.width() {
            let index = across as usize * self.bests.len() / area.width() as usize;
            if let Some(fitness) = self.fitnesses[..generations].get(index).copied().flatten() {
                let share = (fitness - least) / (most - least).max(f64::EPSILON);
                let height = 1 + (share * f64::from(area.height() - 1)) as i32;
                painter.rect(area.min.x + across, area.max.y - height, 1, height, UMBER);
                painter.rect(area.min.x + across, area.max.y - height, 1, 1, GOLD);
            }
        }
        painter.rect(area.min.x, area.max.y, area.width(), 1, SLATE);
    }
}
