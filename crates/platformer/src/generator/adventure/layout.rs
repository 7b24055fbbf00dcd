//! Where each part of a script goes. This is its repair: a device is rehearsed before the first group that has it, the
//! ground rises or falls wherever a figure would not fit the rows, and spare columns go to the shortest rests.

use std::ops::Range;

use super::group::Group;
use super::programme::{Opening, Programme};
use super::script::Script;
use super::spans::FreeSpan;
use crate::devices::{Figure, HEADROOM};
use crate::generator::frame::BASE;
use crate::ledges::RUNG;

/// Columns of flat ground before a group, and if they have a power-up.
const LEAD: i32 = 3;
const LEAD_WITH_POWER: i32 = 5;
/// The same before the rehearsal that opens a level, for getting going.
const LEAD_TO_A_DEBUT: i32 = 5;
/// The first, the middle and the last scene have a power-up; above this M, only the last.
const SPARING_ABOVE: f64 = 10.0;
/// A rest may be this many columns shorter than the model's window, since no hazard is at the very end of a group.
const SLACK: i32 = 3;
/// The columns of the way down to the goal.
pub(super) const RELEASE: i32 = 8;
/// The columns of one terrace; and the rows and columns from which a ladder is built instead.
pub(super) const TREAD: i32 = 2;
pub(super) const LADDER: (i32, i32) = (7, 4);

#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    /// A rehearsal or a nook.
    Interlude(&'a Figure),
    /// Up or down by so many rows.
    Slope(i32),
    /// The spare columns of a rest.
    Stroll,
    /// The ground just before a group, and whether it has a power-up.
    Lead(bool),
    Group(&'a Group),
    Release,
}

#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub piece: Piece<'a>,
    pub x: i32,
    pub width: i32,
    /// The rows of ground where it begins.
    pub floor: i32,
}

#[derive(Default)]
pub(super) struct Layout<'a> {
    pub pieces: Vec<Placed<'a>>,
    /// The rows of ground at the start and at the goal.
    pub ends: [i32; 2],
    /// The columns by which the scenes are too wide for their spans.
    pub overflow: i32,
    floor: i32,
    rows: i32,
}

/// The rehearsal of a debut.
fn opening<'a>(programme: &'a Programme, script: &Script) -> Option<&'a Figure> {
    Some(match programme.opening.as_ref()? {
        Opening::Subject => &programme.rehearsals[0][script.rehearsals[0]],
        Opening::Enemy(_, figure) => figure,
    })
}

/// The nearest floor from which a figure fits the rows.
fn fitting(floor: i32, rows: i32, figure: &Figure) -> i32 {
    floor.min(rows - 1 + figure.top).max(BASE + figure.bottom)
}

impl<'a> Layout<'a> {
    pub(super) fn of(programme: &'a Programme, script: &'a Script) -> Self {
        let floor = if programme.is_anchored { BASE } else { script.floor.clamp(BASE, programme.rows - 1 - HEADROOM) };
        // The way to a debut's rehearsal is level.
        let floor = opening(programme, script).map_or(floor, |figure| fitting(floor, programme.rows, figure));
        let mut layout = Self {
            pieces: Vec::with_capacity(8 * script.scenes.len()),
            ends: [floor; 2],
            floor,
            rows: programme.rows,
            overflow: 0,
        };
        let mut is_met = vec![programme.is_familiar; programme.kinds.len()];
        for (number, span) in programme.spans.iter().enumerate() {
            let (first, mut rests) = (layout.pieces.len(), Vec::new());
            if programme.brief().underlay.is_some() {
                layout.floor = span.banks[0];
            }
            for index in span.scenes.clone() {
                rests.push(layout.add_scene(programme, script, index, &mut is_met));
            }
            if programme.is_anchored {
                layout.slope_to(span.banks[1]);
            }
            if span.last_rest > 0 {
                layout.add(Piece::Stroll, span.last_rest, 0);
            }
            let has_a_release = programme.is_last && number + 1 == programme.spans.len() && span.scenes.len() > 1;
            if has_a_release {
                layout.add(Piece::Release, RELEASE, 0);
            } else if rests.is_empty() {
                rests.push((layout.pieces.len(), 0));
                layout.add(Piece::Stroll, 0, 0);
            }
            layout.spread(span, first, rests);
        }
        layout.ends[1] = layout.floor;
        layout
    }

    /// Returns the place of its stroll among the pieces, and the columns of its whole rest.
    fn add_scene(
        &mut self,
        programme: &'a Programme,
        script: &'a Script,
        index: usize,
        is_met: &mut [bool],
    ) -> (usize, i32) {
        let (scene, first) = (&script.scenes[index], self.pieces.len());
        let opening = opening(programme, script).filter(|_| index == 0);
        if opening.is_none() {
            self.slope_to((self.floor + scene.climb).clamp(BASE, self.rows - 1 - HEADROOM));
        }
        let stroll = self.pieces.len();
        self.add(Piece::Stroll, 0, 0);
        if let Some(figure) = opening {
            self.add(Piece::Lead(false), LEAD_TO_A_DEBUT, 0);
            self.add_interlude(figure);
        }
        script.nooks.iter().filter(|nook| nook.scene == index).for_each(|nook| self.add_interlude(&nook.figure));
        for kind in &scene.group.kinds {
            if let Some(offer) = programme.kinds.iter().position(|it| it == kind).filter(|&offer| !is_met[offer]) {
                is_met[offer] = true;
                self.add_interlude(&programme.rehearsals[offer][script.rehearsals[offer]]);
            }
        }
        let figure = &scene.group.sketch.figure;
        let (count, is_kind) = (script.scenes.len(), programme.brief().m(programme.place_of(index).0) <= SPARING_ABOVE);
        let has_power = index + 1 == count || (is_kind && (index == 0 || index == count / 2));
        self.make_room_for(figure);
        self.add(Piece::Lead(has_power), if has_power { LEAD_WITH_POWER } else { LEAD }, 0);
        let width: i32 = self.pieces[first..].iter().map(|placed| placed.width).sum();
        self.pieces[stroll].width = (programme.brief().model.window as i32 - SLACK - width).max(0);
        self.add(Piece::Group(&scene.group), figure.width, figure.rise);
        (stroll, width + self.pieces[stroll].width)
    }

    fn add_interlude(&mut self, figure: &'a Figure) {
        self.make_room_for(figure);
        self.add(Piece::Interlude(figure), figure.width, figure.rise);
    }

    fn make_room_for(&mut self, figure: &Figure) {
        self.slope_to(fitting(self.floor, self.rows, figure));
    }

    fn slope_to(&mut self, floor: i32) {
        let rise = floor - self.floor;
        let terraces = (rise.abs() + RUNG - 1) / RUNG;
        if rise != 0 {
            self.add(
                Piece::Slope(rise),
                if rise >= LADDER.0 { LADDER.1 + TREAD } else { TREAD * (terraces + 1) },
                rise,
            );
        }
    }

    fn add(&mut self, piece: Piece<'a>, width: i32, rise: i32) {
        self.pieces.push(Placed { piece, x: 0, width, floor: self.floor });
        self.floor += rise;
    }

    /// Gives the pieces from `first` on their columns in a span.
    fn spread(&mut self, span: &FreeSpan, first: usize, mut rests: Vec<(usize, i32)>) {
        let spare = span.columns.len() as i32 - self.pieces[first..].iter().map(|placed| placed.width).sum::<i32>();
        self.overflow += (-spare).max(0);
        for _ in 0..spare {
            let Some((stroll, width)) = rests.iter_mut().min_by_key(|rest| rest.1) else { break };
            (self.pieces[*stroll].width, *width) = (self.pieces[*stroll].width + 1, *width + 1);
        }
        let mut x = span.columns.start;
        for placed in &mut self.pieces[first..] {
            (placed.x, x) = (x, x + placed.width);
        }
    }

    /// Each scene's group, in its place.
    pub(super) fn groups(&self) -> impl Iterator<Item = (&Placed<'a>, &'a Group)> + Clone {
        self.pieces
            .iter()
            .filter_map(|placed| if let Piece::Group(group) = placed.piece { Some((placed, group)) } else { None })
    }

    /// The columns before each group, back to the last.
    pub(super) fn rests(&self) -> Vec<Range<i32>> {
        let ends = self.groups().map(|(placed, _)| placed.x + placed.width);
        [0].into_iter().chain(ends).zip(self.groups()).map(|(start, (placed, _))| start..placed.x).collect()
    }
}
