//! The figures that show a device, develop it and twist it. The generator builds them in its theme's own materials.
//!
//! Cell (0, 0) of a figure is just past the floor that the hero sets out from, and level with that floor.

use upbeat_evolve::Dice;

use crate::Cell;

pub(crate) trait Figures: Sized {
    /// A plain one.
    const EXAMPLE: Self;

    /// On firm ground, where trying it costs nothing and earns coins. It is 8 columns wide at most.
    fn rehearsal() -> Figure<Self>;

    /// Over a void, to a landing.
    fn crossing(wish: Wish, dice: &mut Dice) -> Figure<Self>;
}

/// What is wanted of a crossing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish {
    /// 0 when the device is new, 1 when it comes back harder, 2 when it is twisted.
    pub stage: u8,
    /// About how much challenge it should hold, its jumps included.
    pub heat: f64,
    /// The most columns that it should take; never fewer than [`Wish::LEAST_ROOM`].
    pub room: i32,
    /// The most rows by which anything may stand higher than the floor that it begins from, and lower.
    pub above: i32,
    pub below: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure<D> {
    /// Its columns, up to the landing.
    pub width: i32,
    /// By how many rows the landing is higher.
    pub rise: i32,
    /// From left to right.
    pub devices: Vec<(Cell, D)>,
    /// Cells of firm floor, for devices to stand on.
    pub posts: Vec<Cell>,
    pub coins: Vec<Cell>,
}

impl Wish {
    pub const LEAST_ROOM: i32 = 7;
}

impl<D> Figure<D> {
    pub(super) fn new() -> Self {
        Self { width: 0, rise: 0, devices: Vec::new(), posts: Vec::new(), coins: Vec::new() }
    }

    /// The cell that is next in turn, this many rows higher than the floor that the figure begins from.
    pub(super) fn next_cell(&self, rise: i32) -> Cell {
        Cell::new(self.width, -rise)
    }

    pub(super) fn map<Other>(self, wrap: impl Fn(D) -> Other) -> Figure<Other> {
        let Self { width, rise, devices, posts, coins } = self;
        let devices = devices.into_iter().map(|(at, device)| (at, wrap(device))).collect();
        Figure { width, rise, devices, posts, coins }
    }
}
