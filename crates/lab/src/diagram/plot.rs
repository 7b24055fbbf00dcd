//! Plots with a title and labelled axes: lines, heat maps, and one estimate against another.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::ops::Range;

use plotters::coord::types::RangedCoordf64;
use plotters::data::fitting_range;
use plotters::prelude::*;
use upbeat_pixels::palette::{BLUE, CLOUD, DUSK, GREEN, INK, NAVY, ORANGE, RED, SLATE, VIOLET, WHITE, faded};
use upbeat_pixels::{Canvas, Rgba, font};

use super::backend::CanvasBackend;
use crate::statistics::Interval;

/// In the font's pixels. The picture is twice as large.
const SIZE: (i32, i32) = (480, 280);
const INKS: [Rgba; 5] = [BLUE, RED, GREEN, VIOLET, ORANGE];
const BINS: i32 = 20;

/// The title, and the names of the two axes.
pub type Labels<'a> = [&'a str; 3];

type Chart<'a, 'b> = ChartContext<'a, CanvasBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn = Result<(), DrawingAreaErrorKind<Infallible>>;

fn colour([red, green, blue, opacity]: Rgba) -> RGBAColor {
    RGBAColor(red, green, blue, f64::from(opacity) / 255.0)
}

fn lettering(ink: Rgba) -> TextStyle<'static> {
    (FontFamily::SansSerif, font::HEIGHT).into_font().color(&colour(ink))
}

/// An axis that holds all the finite values, with a margin.
fn axis(values: impl IntoIterator<Item = f64>) -> Range<f64> {
    let finite: Vec<_> = values.into_iter().filter(|value| value.is_finite()).collect();
    let Range { start, end } = fitting_range(&finite);
    let margin = if end - start < 1e-4 { 0.5 } else { 0.03 * (end - start) };
    start - margin..end + margin
}

/// Draws the title, the axes, what `draw` adds, and the key. That goes under the chart, where it hides no data.
fn plot(
    [title, across, up]: Labels,
    (x, y): (Range<f64>, Range<f64>),
    key: &[(&str, Rgba)],
    draw: impl FnOnce(&mut Chart) -> Drawn,
) -> Canvas {
    let draw_all = |canvas: &mut Canvas| -> Drawn {
        let (above, below) = CanvasBackend(canvas).into_drawing_area().split_vertically(SIZE.1 - 14);
        let mut chart = ChartBuilder::on(&above)
            .caption(font::shorten(title, SIZE.0 - 20), lettering(INK))
            .margin(4)
            .margin_right(14)
            .x_label_area_size(28)
            .y_label_area_size(48)
            .build_cartesian_2d(x, y)?;
        // Adding zero turns -0 into 0.
        let number = |value: &f64| ((value * 1e6).round() / 1e6 + 0.0).to_string();
        chart
            .configure_mesh()
            .x_desc(across)
            .y_desc(up)
            .x_labels(11)
            .y_labels(11)
            .x_label_formatter(&number)
            .y_label_formatter(&number)
            .label_style(lettering(DUSK))
            .axis_desc_style(lettering(INK))
            .axis_style(colour(SLATE))
            .bold_line_style(colour(CLOUD))
            .light_line_style(TRANSPARENT)
            .set_all_tick_mark_size(3)
            .draw()?;
        draw(&mut chart)?;
        let mut left = chart.plotting_area().get_base_pixel().0;
        for &(name, ink) in key {
            below.draw(&Rectangle::new([(left, 2), (left + 7, 9)], colour(ink).filled()))?;
            below.draw_text(name, &lettering(DUSK), (left + 11, 2))?;
            left += 22 + font::width(name);
        }
        Ok(())
    };
    let mut canvas = Canvas::filled(SIZE.0, SIZE.1, WHITE);
    draw_all(&mut canvas).expect("drawing on a canvas cannot fail");
    canvas.resized(2 * SIZE.0, 2 * SIZE.1)
}

/// The name of each series, and its colour.
fn key_of<'a, T>(series: &[(&'a str, T)]) -> Vec<(&'a str, Rgba)> {
    series.iter().map(|(name, _)| *name).zip(INKS.into_iter().cycle()).collect()
}

/// Named series of values, one for each step across from 0.
pub fn lines(labels: Labels, series: &[(&str, Vec<f64>)]) -> Canvas {
    let steps = series.iter().map(|(_, values)| values.len()).max().unwrap_or(0);
    let axes = (0.0..(steps.max(2) - 1) as f64, axis(series.iter().flat_map(|(_, values)| values).copied()));
    let key = key_of(series);
    plot(labels, axes, &key, |chart| {
        for ((_, values), &(_, ink)) in series.iter().zip(&key) {
            chart.draw_series(LineSeries::new((0..).map(f64::from).zip(values.iter().copied()), colour(ink)))?;
        }
        Ok(())
    })
}

/// One thing, measured in two ways.
pub struct Dot {
    pub across: Interval,
    pub up: Interval,
    /// A letter or two beside it, or none.
    pub label: String,
}

/// Named series of pairs of shares, each a dot with its two intervals. Pairs that agree lie on the diagonal.
pub fn agreement(labels: Labels, series: &[(&str, Vec<Dot>)]) -> Canvas {
    let key = key_of(series);
    let dots = || series.iter().zip(&key).flat_map(|((_, dots), &(_, ink))| dots.iter().map(move |dot| (dot, ink)));
    plot(labels, (axis([0.0, 1.0]), axis([0.0, 1.0])), &key, |chart| {
        chart.draw_series(LineSeries::new([(0.0, 0.0), (1.0, 1.0)], colour(SLATE)))?;
        chart.draw_series(dots().flat_map(|(Dot { across, up, .. }, ink)| {
            [[(across.low, up.value), (across.high, up.value)], [(across.value, up.low), (across.value, up.high)]]
                .map(|ends| PathElement::new(ends, colour(faded(ink, 0.5))))
        }))?;
        chart.draw_series(dots().map(|(dot, ink)| {
            EmptyElement::at((dot.across.value, dot.up.value))
                + Circle::new((0, 0), 3, colour(ink).filled())
                + Text::new(dot.label.clone(), (4, -9), lettering(ink))
        }))?;
        Ok(())
    })
}

/// How many points fall in each of twenty by twenty bins.
pub fn heat_map(labels: Labels, points: &[(f64, f64)]) -> Canvas {
    let (x, y) = (axis(points.iter().map(|point| point.0)), axis(points.iter().map(|point| point.1)));
    let width = |axis: &Range<f64>| (axis.end - axis.start) / f64::from(BINS);
    let bin = |axis: &Range<f64>, value: f64| (((value - axis.start) / width(axis)) as i32).clamp(0, BINS - 1);
    let corner =
        |column: i32, row: i32| (x.start + f64::from(column) * width(&x), y.start + f64::from(row) * width(&y));
    let mut counts = BTreeMap::new();
    points.iter().for_each(|point| *counts.entry((bin(&x, point.0), bin(&y, point.1))).or_insert(0_u32) += 1);
    let most = counts.values().copied().max().unwrap_or(1);
    let shade = |count: u32| faded(NAVY, 0.2 + 0.8 * count as f32 / most as f32);
    let fullest = format!("{most} in a bin");
    let mut key = vec![("1 in a bin", shade(1)), (fullest.as_str(), shade(most))];
    key.dedup();
    plot(labels, (x.clone(), y.clone()), &key, |chart| {
        chart.draw_series(counts.iter().map(|(&(column, row), &count)| {
            Rectangle::new([corner(column, row + 1), corner(column + 1, row)], colour(shade(count)).filled())
        }))?;
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_values_equal_values_and_values_that_are_not_finite_are_plotted() {
        for values in [vec![], vec![2.0], vec![2.0, 2.0], vec![f64::NAN, 1.0, f64::INFINITY, 3.0]] {
            let points: Vec<_> = values.iter().map(|&value| (value, value)).collect();
            for picture in [heat_map(["a", "b", "c"], &points), lines(["a", "b", "c"], &[("d", values)])] {
                assert_eq!((picture.width(), picture.height()), (2 * SIZE.0, 2 * SIZE.1));
            }
        }
    }
}
