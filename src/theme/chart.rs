//! A level's challenge over time, drawn small.

use bevy::prelude::*;
use upbeat_evolve::RhythmGroup;
use upbeat_levels::Pacing;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use super::Painter;

/// A place in the view, and the scales of what is drawn there.
pub struct Chart {
    pub area: IRect,
    length: f64,
    most: f64,
}

impl Chart {
    /// Scaled to fit this pacing.
    pub fn new(area: IRect, pacing: &Pacing) -> Self {
        let most = pacing.groups.iter().map(|group| group.challenge.max(group.target)).fold(2.0, f64::max);
        Self { area, length: pacing.length.max(1.0), most }
    }

    pub fn x(&self, along: f64) -> i32 {
        self.area.min.x + ((along / self.length).clamp(0.0, 1.0) * f64::from(self.area.width() - 1)) as i32
    }

    fn y(&self, challenge: f64) -> i32 {
        self.area.max.y - ((challenge / self.most).min(1.0) * f64::from(self.area.height())) as i32
    }

    /// The challenge that builds up through each group and falls away at its rest: filled, or as an outline alone.
    pub fn curve(&self, painter: &mut Painter, pacing: &Pacing, edge: Rgba, fill: Option<Rgba>) {
        let held = |group: &RhythmGroup, x: i32| {
            let from = pacing.impulses.partition_point(|impulse| impulse.at < group.first);
            pacing.impulses[from..]
                .iter()
                .take_while(|impulse| impulse.at <= group.last && self.x(impulse.at) <= x)
                .map(|impulse| impulse.amount)
                .sum::<f64>()
        };
        for group in &pacing.groups {
            for x in self.x(group.first)..self.x(group.end).max(self.x(group.last) + 2) {
                let y = self.y(held(group, x));
                if let Some(fill) = fill {
                    painter.rect(x, y, 1, self.area.max.y - y, fill);
                }
                painter.rect(x, y, i32::from(fill.is_some() || x % 2 == 0), 1, edge);
            }
        }
        painter.rect(self.area.min.x, self.area.max.y, self.area.width(), 1, SLATE);
    }
}
