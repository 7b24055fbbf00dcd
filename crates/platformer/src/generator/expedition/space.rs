//! The genome: the spaces of a route, in order. Each is entered by the door that the one before is left by, so where a
//! space lies in the plane follows from all that comes before it.

use super::pieces::{Piece, PieceRole};
use crate::DeviceKind;
use crate::generator::countable::Countable;

/// The most heat that a space can have.
pub(super) const HOTTEST: i32 = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Genome {
    pub spaces: Vec<Space>,
    /// The space that most needs to change.
    pub weakest: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Space {
    pub form: Form,
    /// Decides all else about it.
    pub seed: u16,
    /// From 0, at which its devices are gentler than they were drawn, to [`HOTTEST`], at which they are quicker.
    pub heat: i32,
    /// Whether a fall ends in water or a ditch, and not in death.
    pub is_netted: bool,
    /// Whether no hazard is added to those that it has.
    pub is_quiet: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// A set piece, with so many more columns. One that is recast has the level's own enemies and footings.
    Piece { number: usize, stretch: i32, is_recast: bool },
    /// One of a device's own segments.
    Figure { kind: DeviceKind, stage: i32, lean: i32 },
    /// One of the papers' design elements, to meet a count.
    Element(Countable),
    /// Ground that fills in between scenes. It has a camp, where a checkpoint or a landmark can stand.
    Trail { width: i32, rise: i32, pits: i32 },
    /// A way up by so many rows, or down. One that turns grows until the next storey clears all that is laid out.
    /// One that has the key is the turn of the route that fetches it.
    Shaft { rise: i32, turns: bool, ends_wet: bool, has_key: bool },
    /// Two ways, one over the other, that rejoin. The first is level with the doors.
    Fork { ways: Box<[Space; 2]>, is_above: bool },
    /// A hall with a locked trapdoor. The route goes on through it, and must loop back with the key.
    Hall,
    /// The way back into that hall, and out by its trapdoor.
    Trapdoor { turns: bool },
    /// A raft, and all that it passes.
    Voyage { width: i32 },
    /// Two bars of a run to the music: what each beat asks for.
    Bars([Beat; BEATS]),
}

pub(super) const BEATS: usize = 8;

/// What a runner does on a beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Beat {
    Run,
    /// It jumps something that cannot kill.
    Hop,
    /// It jumps a block or one of the level's own hazards, on level ground.
    Hurdle,
    /// It jumps a pit.
    Leap,
}

/// How a space is come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Approach {
    /// -1 for leftwards, and 1 for rightwards.
    pub heading: i32,
    pub is_wet: bool,
}

impl Space {
    pub fn piece(&self) -> Option<&'static Piece> {
        if let Form::Piece { number, .. } = self.form { Some(&Piece::all()[number]) } else { None }
    }

    pub fn role(&self) -> Option<PieceRole> {
        self.piece().map(|piece| piece.role)
    }

    /// Its set piece, or those of its two ways.
    pub fn pieces(&self) -> impl Iterator<Item = &'static Piece> {
        let ways = if let Form::Fork { ways, .. } = &self.form { &ways[..] } else { &[] };
        ways.iter().chain([self]).filter_map(Self::piece)
    }

    pub fn is_a_trail(&self) -> bool {
        matches!(self.form, Form::Trail { .. })
    }

    pub fn is_on_a_raft(&self) -> bool {
        matches!(self.form, Form::Voyage { .. }) || self.role() == Some(PieceRole::Raft)
    }

    /// Whether it offers a choice of way.
    pub fn forks(&self) -> bool {
        matches!(self.form, Form::Fork { .. }) || self.role() == Some(PieceRole::Fork)
    }

    /// Whether it is there for its own sake, and could be swapped for another such.
    pub fn is_a_scene(&self) -> bool {
        use PieceRole::{Climb, Drop, Fork, Scene, Water};
        matches!(self.form, Form::Figure { .. } | Form::Element(_) | Form::Fork { .. })
            || matches!(self.role(), Some(Scene | Climb | Drop | Fork | Water))
    }

    /// Whether it may be stretched, recast, tempered and netted.
    pub fn can_be_varied(&self) -> bool {
        self.is_a_scene()
            || matches!(self.role(), Some(PieceRole::Lake | PieceRole::Spire | PieceRole::Chasm | PieceRole::Raft))
    }

    /// How the next space is come to.
    pub fn departure(&self, approach: Approach) -> Approach {
        let turned = |turns: bool| if turns { -approach.heading } else { approach.heading };
        match self.form {
            Form::Shaft { turns, ends_wet, .. } => Approach { heading: turned(turns), is_wet: ends_wet },
            Form::Trapdoor { turns } => Approach { heading: turned(turns), ..approach },
            _ => approach,
        }
    }

    /// Whether it can be come to in this way.
    pub fn suits(&self, approach: Approach) -> bool {
        let faces_the_wrong_way = approach.heading < 0
            && match self.form {
                Form::Figure { kind, .. } => matches!(kind.facts().name, "lobber" | "switch" | "drummer" | "piper"),
                _ => self.pieces().any(Piece::is_one_sided),
            };
        let suits_the_water = match self.form {
            Form::Trail { .. } => true,
            Form::Shaft { rise, ends_wet, .. } => ends_wet == approach.is_wet || ends_wet == (rise < 0),
            _ => approach.is_wet == (self.role() == Some(PieceRole::Water)),
        };
        suits_the_water && !faces_the_wrong_way
    }
}

impl Genome {
    /// How the space with this number is come to, in a level that sets out one way.
    pub fn approach_to(&self, number: usize, heading: i32) -> Approach {
        self.spaces[..number]
            .iter()
            .fold(Approach { heading, is_wet: false }, |approach, space| space.departure(approach))
    }
}
