//! A few words on a panel, which keeps clear of whatever the player must see.
//!
//! It stays in a `BubbleSpace`, the part of the view that it may cover, which each mode's `action.rs` works out.

use bevy::prelude::*;
use upbeat_pixels::{Rgba, font};

use super::{Align, Layer, Painter};

/// Pixels from one line to the next, and round the words.
const LINE: i32 = 11;
const PADDING: IVec2 = IVec2::new(6, 3);
/// A bubble gives way to what comes within the last of these many pixels, and goes where it has the first if it can.
const BERTHS: [i32; 2] = [12, 2];
/// Pixels between the places that are tried.
const STEP: IVec2 = IVec2::new(12, 2);

/// Where in the view a bubble may stand.
pub struct BubbleSpace {
    pub area: IRect,
    /// Where the middle of its top edge would best be.
    pub home: IVec2,
    /// What moves or matters, and is given room.
    pub action: Vec<IRect>,
    /// Other words, gauges and doorways, which need only not be touched.
    pub writing: Vec<IRect>,
}

/// The place in the view of a bubble.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bubble(pub IRect);

impl BubbleSpace {
    /// A bubble stays where it was while it can, so that it can be read. There is none if there is no room.
    pub fn place(&self, words: &str, last: Option<Bubble>) -> Option<Bubble> {
        let sizes = self.sizes(words);
        let stays = |last: &Bubble| sizes.contains(&last.0.size()) && self.is_free(last.0, BERTHS[1]);
        last.filter(stays).or_else(|| {
            let mut tries = sizes.into_iter().flat_map(|size| BERTHS.map(|berth| (size, berth)));
            tries.find_map(|(size, berth)| self.nearest_home(size, berth))
        })
    }

    /// For words that must be shown even where there is no room.
    pub fn at_home(&self, words: &str) -> Bubble {
        Bubble(self.home_of(self.sizes(words)[0]))
    }

    /// As wide as may be, and then narrower, to stand beside something.
    fn sizes(&self, words: &str) -> [IVec2; 3] {
        [1, 2, 3].map(|parts| {
            let lines = font::wrap(words, self.area.width() / parts - 2 * PADDING.x);
            let width = lines.iter().map(|line| font::width(line)).max().unwrap_or(0);
            IVec2::new(width + 2 * PADDING.x, LINE * lines.len() as i32 + PADDING.y)
        })
    }

    fn home_of(&self, size: IVec2) -> IRect {
        let corner = (self.home - IVec2::X * (size.x / 2)).min(self.area.max - size).max(self.area.min);
        IRect::from_corners(corner, corner + size)
    }

    fn nearest_home(&self, size: IVec2, berth: i32) -> Option<Bubble> {
        let (home, reach) = (self.home_of(size), self.area.size() / STEP);
        if self.is_free(home, BERTHS[1]) {
            return Some(Bubble(home));
        }
        let shifts = (-reach.y..=reach.y).flat_map(|y| (-reach.x..=reach.x).map(move |x| IVec2::new(x, y) * STEP));
        let places = shifts.map(|shift| IRect::from_corners(home.min + shift, home.max + shift));
        places
            .filter(|&place| self.is_free(place, berth))
            .min_by_key(|it| it.min.distance_squared(home.min))
            .map(Bubble)
    }

    fn is_free(&self, place: IRect, berth: i32) -> bool {
        let misses = |others: &[IRect], by: i32| others.iter().all(|it| it.intersect(place.inflate(by)).is_empty());
        self.area.union(place) == self.area && misses(&self.action, berth) && misses(&self.writing, BERTHS[1])
    }
}

impl Bubble {
    pub fn paint(self, painter: &mut Painter, words: &str, fill: Rgba) {
        let Self(place) = self;
        painter.on(Layer::Hud).panel(place.min.x, place.min.y, place.width(), place.height());
        for (index, line) in (0..).zip(font::wrap(words, place.width() - 2 * PADDING.x)) {
            painter.text(&line, place.center().x, place.min.y + PADDING.y + LINE * index, Align::Centre, fill);
        }
    }
}

impl Painter {
    /// Where a part of the level is in the view.
    pub fn in_view(&self, place: IRect) -> IRect {
        IRect::from_corners(place.min - self.origin, place.max - self.origin)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORDS: &str = "Push blocks onto the marks. Leave to reset";

    fn bubble_space(action: &[IRect]) -> BubbleSpace {
        BubbleSpace {
            area: IRect::new(0, 0, 400, 240),
            home: IVec2::new(200, 20),
            action: action.into(),
            writing: vec![],
        }
    }

    #[test]
    fn a_bubble_gives_way_and_then_stays_put() {
        let at_home = bubble_space(&[]).place(WORDS, None).unwrap();
        let moved = bubble_space(&[at_home.0]).place(WORDS, Some(at_home)).unwrap();
        assert!(at_home.0.min.y == 20 && moved.0.intersect(at_home.0).is_empty());
        assert_eq!(bubble_space(&[]).place(WORDS, Some(moved)), Some(moved));
    }

    #[test]
    fn a_bubble_narrows_to_fit_and_is_left_out_where_nothing_does() {
        assert!(bubble_space(&[IRect::new(140, 0, 400, 240)]).place(WORDS, None).unwrap().0.max.x < 140);
        assert_eq!(bubble_space(&[IRect::new(20, 0, 400, 240)]).place(WORDS, None), None);
    }
}
