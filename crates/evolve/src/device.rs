//! What the devices of every game have in common: a card of facts, and parameters with limits.

use std::ops::RangeInclusive;

/// What a kind of device is called, and the names of all that shows it.
#[derive(Debug)]
pub struct Facts {
    /// In commands and reports.
    pub name: &'static str,
    /// What a player is told on first meeting it.
    pub prompt: &'static str,
    /// Its colour in diagrams, as a symbol of the palette.
    pub colour: u8,
    /// Every sprite that it may show.
    pub sprites: &'static [&'static str],
    /// Every sound that it may make.
    pub sounds: &'static [&'static str],
}

/// One of a device's numbers.
#[derive(Debug)]
pub struct Parameter<'a> {
    /// As in files.
    pub name: &'static str,
    /// What it is now.
    pub value: &'a mut i32,
    /// What it may be.
    pub range: RangeInclusive<i32>,
}

impl Facts {
    /// The facts, in the order of the fields.
    pub const fn new(
        name: &'static str,
        prompt: &'static str,
        colour: u8,
        sprites: &'static [&'static str],
        sounds: &'static [&'static str],
    ) -> Self {
        Self { name, prompt, colour, sprites, sounds }
    }
}

impl<'a> Parameter<'a> {
    /// The parameter, in the order of the fields.
    pub fn new(name: &'static str, value: &'a mut i32, range: RangeInclusive<i32>) -> Self {
        Self { name, value, range }
    }

    /// Says so, if it is out of its range.
    pub fn fault(&self) -> Option<String> {
        let Self { name, value, range, .. } = self;
        let (least, most) = (range.start(), range.end());
        (!range.contains(value)).then(|| format!("its {name} is {value}, and must be from {least} to {most}"))
    }
}
