//! The papers' design elements as figures. The rhythm method's own ideas, furniture, repair and builder make them.

use upbeat_evolve::{Dice, Genome};

use super::programme::Programme;
use crate::cell::Area;
use crate::devices::{BOTTOMLESS, Figure, HEADROOM, Wish};
use crate::generator::build::build_bare;
use crate::generator::composer::Composer;
use crate::generator::countable::Countable;
use crate::generator::element::{Element, Shape};
use crate::generator::frame::{BASE, HEIGHT};
use crate::generator::ideas::{Beat, Idea};
use crate::generator::layers::separate_within;
use crate::{Cell, Enemy, Tile};

/// The rows of ground that elements are laid on, so that it can go down as well as up.
const GROUND: i32 = BASE + 2;
/// The challenge that an idea is asked for with no heat, and how much more for each unit.
const HEAT: (f64, f64) = (1.0, 0.75);

/// A figure, and those of the papers' elements that are in it, for counting.
#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    pub figure: Figure,
    pub elements: Vec<Element>,
}

impl From<Figure> for Sketch {
    fn from(figure: Figure) -> Self {
        Self { figure, elements: Vec::new() }
    }
}

impl Sketch {
    pub(super) fn append(&mut self, other: &Self) {
        self.elements.extend(other.elements.iter().map(|element| element.shifted(self.figure.width)));
        self.figure.append(&other.figure);
    }
}

/// One figure of an idea, for a group that is at about this column.
pub(super) fn figure(programme: &Programme, idea: Idea, wish: Wish, column: i32, dice: &mut Dice) -> Sketch {
    let lift = if idea.footing.is_some() { GROUND - BASE } else { 0 };
    let mut composer =
        Composer { stage: wish.stage as u8, lift, ground: GROUND - lift, ..composer(programme, column, dice) };
    let (heat, m) = (HEAT.0 + HEAT.1 * f64::from(wish.heat), programme.brief().m(column));
    let (foe, breath) = composer.foe_and_breath(heat, m);
    // Some figures begin a column early.
    composer.x = i32::from(lift == 0);
    (idea.figure)(&mut composer, Beat { idea, heat, m, index: wish.lag, foe, breath });
    sketch(composer, GROUND - lift)
}

/// An element that adds to a count.
pub(super) fn example(programme: &Programme, kind: Countable, column: i32, dice: &mut Dice) -> Sketch {
    let shape = programme.setting.example(kind, column, dice).shape;
    let mut composer = composer(programme, column, dice);
    composer.x = 1;
    composer.lay(shape);
    composer.x += 1;
    if let Shape::Steps { height, .. } = shape {
        composer.ground = height;
    }
    sketch(composer, GROUND)
}

/// Level ground of so many columns, with harmless things on it.
pub(super) fn furnished(programme: &Programme, width: i32, dice: &mut Dice) -> Sketch {
    let mut composer = composer(programme, 0, dice);
    composer.x = 1;
    composer.furnish(&programme.furniture, width - 1);
    composer.elements.retain(|element| element.columns().end <= width);
    composer.x = width;
    sketch(composer, GROUND)
}

fn composer<'a>(programme: &'a Programme, column: i32, dice: &'a mut Dice) -> Composer<'a> {
    Composer {
        setting: &programme.setting,
        stage: 0,
        end: column,
        dice,
        elements: Vec::new(),
        x: 0,
        lift: 0,
        ground: GROUND,
    }
}

/// `base` is the rows of ground that the composer began with.
fn sketch(composer: Composer, base: i32) -> Sketch {
    let mut genome = Genome::default();
    composer.elements.iter().filter(|element| !composer.setting.forbids(element.shape)).for_each(|&it| genome.add(it));
    let width = genome.elements().map(|element| element.columns().end).fold(composer.x, i32::max);
    separate_within(width, &mut genome);
    let ((level, _), floor) = (build_bare(base, width, None, &genome), HEIGHT - GROUND);
    let mut figure = Figure::new(Default::default());
    for x in 0..width {
        let mut y = -floor;
        for run in level.column(x).chunk_by(|a, b| a == b) {
            let (first, end) = (y, y + run.len() as i32);
            if run[0] != Tile::Air {
                figure.stroke(Area::new(x..=x, first..=if end == GROUND { BOTTOMLESS } else { end - 1 }), run[0]);
                figure.top = figure.top.min(first - if run[0].is_floor() { HEADROOM } else { 0 });
            }
            y = end;
        }
    }
    let placed = |enemy: &Enemy| Enemy { at: enemy.at.shifted(Cell::new(0, -floor)), ..*enemy };
    figure.enemies = level.enemies().iter().map(placed).collect();
    figure.gap(width).climb(composer.ground + composer.lift - GROUND);
    Sketch { figure, elements: genome.elements().copied().collect() }
}
