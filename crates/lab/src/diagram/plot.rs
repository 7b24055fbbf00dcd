//! Plots with a title and labelled axes: lines, heat maps, and one estimate against another.

use upbeat_pixels::{Canvas, Rgba, font, palette::*};

use crate::statistics::Interval;

const SIZE: (i32, i32) = (480, 280);
/// The plotted area's left, top, right and bottom.
const AREA: (i32, i32, i32, i32) = (52, 26, 466, 236);
const INKS: [Rgba; 5] = [BLUE, RED, GREEN, VIOLET, ORANGE];
const BINS: i32 = 20;

/// The title, and the names of the two axes.
pub type Labels<'a> = [&'a str; 3];

/// Round numbers that span some values: the first, the step, and how many steps.
struct Axis(f64, f64, i32);

impl Axis {
    fn spanning(values: impl Iterator<Item = f64>) -> Self {
        let (least, most) = values
            .filter(|value| value.is_finite())
            .fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
        let (least, span) = if least > most { (0.0, 1.0) } else { (least, (most - least).max(0.01)) };
        let power = 10.0_f64.powf((span / 6.0).log10().floor());
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|times| times * power)
            .into_iter()
            .find(|step| span / step <= 6.0)
            .unwrap_or(span);
        let first = (least / step).floor() * step;
        Self(first, step, ((least + span - first) / step - 1e-9).ceil().max(1.0) as i32)
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.0) / (self.1 * f64::from(self.2))
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> + '_ {
        let decimals = (-self.1.log10().floor()).max(0.0) as usize;
        (0..=self.2).map(move |tick| {
            (f64::from(tick) / f64::from(self.2), format!("{:.decimals$}", self.0 + self.1 * f64::from(tick)))
        })
    }
}

fn place(across: f64, up: f64) -> (i32, i32) {
    (AREA.0 + (across * f64::from(AREA.2 - AREA.0)) as i32, AREA.3 - (up * f64::from(AREA.3 - AREA.1)) as i32)
}

fn frame([title, across, up]: Labels, points: impl Iterator<Item = (f64, f64)> + Clone) -> (Canvas, Axis, Axis) {
    let (mut canvas, x, y) = (
        Canvas::filled(SIZE.0, SIZE.1, WHITE),
        Axis::spanning(points.clone().map(|point| point.0)),
        Axis::spanning(points.map(|point| point.1)),
    );
    let title = font::shorten(title, SIZE.0 - 8);
    canvas.text((SIZE.0 - font::width(&title)) / 2, 8, &title, INK);
    canvas.text((AREA.0 + AREA.2 - font::width(across)) / 2, AREA.3 + 17, across, INK);
    let mut upright = Canvas::filled(font::width(up), font::HEIGHT, CLEAR);
    upright.text(0, 0, up, INK);
    canvas.draw(5, (AREA.1 + AREA.3 - upright.width()) / 2, &upright.turned().turned().turned());
    for (share, label) in x.ticks() {
        canvas.line(place(share, 0.0), place(share, 1.0), CLOUD);
        canvas.text(place(share, 0.0).0 - font::width(&label) / 2, AREA.3 + 4, &label, DUSK);
    }
    for (share, label) in y.ticks() {
        canvas.line(place(0.0, share), place(1.0, share), CLOUD);
        canvas.text(AREA.0 - 4 - font::width(&label), place(0.0, share).1 - 3, &label, DUSK);
    }
    (canvas, x, y)
}

/// Named series of values, one for each step across from 0.
pub fn lines(labels: Labels, series: &[(&str, Vec<f64>)]) -> Canvas {
    let points = |values: &[f64]| (0..).map(f64::from).zip(values.to_vec()).collect::<Vec<_>>();
    let (mut canvas, x, y) = frame(labels, series.iter().flat_map(|(_, values)| points(values)));
    let mut key = AREA.0;
    for ((name, values), &ink) in series.iter().zip(INKS.iter().cycle()) {
        let path: Vec<_> = points(values).into_iter().map(|point| place(x.share(point.0), y.share(point.1))).collect();
        path.windows(2).for_each(|pair| canvas.line(pair[0], pair[1], ink));
        canvas.rect(key, SIZE.1 - 9, 10, 2, ink);
        canvas.text(key + 13, SIZE.1 - 12, name, ink);
        key += 24 + font::width(name);
    }
    canvas.resized(2 * SIZE.0, 2 * SIZE.1)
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
    let (mut canvas, ..) = frame(labels, [(0.0, 0.0), (1.0, 1.0)].into_iter());
    canvas.line(place(0.0, 0.0), place(1.0, 1.0), SLATE);
    for ((_, pairs), &ink) in series.iter().zip(&INKS) {
        for Dot { across, up, .. } in pairs {
            canvas.line(place(across.low, up.value), place(across.high, up.value), faded(ink, 0.5));
            canvas.line(place(across.value, up.low), place(across.value, up.high), faded(ink, 0.5));
        }
    }
    let mut key = AREA.0;
    for ((name, pairs), &ink) in series.iter().zip(&INKS) {
        for dot in pairs {
            let (x, y) = place(dot.across.value, dot.up.value);
            canvas.disc(x, y, 2, ink);
            canvas.text(x + 4, y - 9, &dot.label, ink);
        }
        canvas.disc(key + 5, SIZE.1 - 9, 2, ink);
        canvas.text(key + 13, SIZE.1 - 12, name, ink);
        key += 24 + font::width(name);
    }
    canvas.resized(2 * SIZE.0, 2 * SIZE.1)
}

/// How many points fall in each of twenty by twenty bins.
pub fn heat_map(labels: Labels, points: &[(f64, f64)]) -> Canvas {
    let (mut canvas, x, y) = frame(labels, points.iter().copied());
    let (bin, mut counts) =
        (|share: f64| ((share * f64::from(BINS)) as i32).clamp(0, BINS - 1), std::collections::BTreeMap::new());
    points.iter().for_each(|point| *counts.entry((bin(x.share(point.0)), bin(y.share(point.1)))).or_insert(0_u32) += 1);
    let most = counts.values().copied().max().unwrap_or(1);
    let shade = |count: u32| faded(NAVY, 0.2 + 0.8 * count as f32 / most as f32);
    for ((column, row), count) in counts {
        let [near, far] = [(column, row + 1), (column + 1, row)]
            .map(|(x, y)| place(f64::from(x) / f64::from(BINS), f64::from(y) / f64::from(BINS)));
        canvas.rect(near.0, near.1, far.0 - near.0, far.1 - near.1, shade(count));
    }
    for (offset, count) in [(0, 1), (70, most)] {
        canvas.rect(AREA.0 + offset, SIZE.1 - 12, 8, 8, shade(count));
        canvas.text(AREA.0 + offset + 11, SIZE.1 - 12, &format!("{count} in a bin"), DUSK);
    }
    canvas.resized(2 * SIZE.0, 2 * SIZE.1)
}
