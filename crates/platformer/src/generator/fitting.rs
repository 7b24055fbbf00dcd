//! A device as a gene. [`Shape`](super::element::Shape) is the paper's vocabulary, so these have a genome of their own.

use upbeat_evolve::{DesignElement, Dice};

use crate::devices::Mechanism;
use crate::{Cell, Device, DeviceKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fitting {
    pub x: i32,
    /// Rows above the top of the ground, as for an element.
    pub lift: i32,
    pub mechanism: Mechanism,
}

impl Fitting {
    pub(super) fn is(self, kind: DeviceKind) -> bool {
        self.mechanism.behaviour().facts().name == kind.facts().name
    }

    /// The device, where the ground's top is in this row; none if a mutation has taken it past its limits.
    pub(super) fn device(self, ground: i32) -> Option<Device> {
        Device::checked(Cell::new(self.x, ground - self.lift), self.mechanism).ok()
    }
}

impl DesignElement for Fitting {
    const AXES: usize = 1;

    fn position(&self, _: usize) -> i32 {
        self.x
    }

    fn perturb(&mut self, dice: &mut Dice) {
        let mut parameters = self.mechanism.behaviour_mut().parameters();
        parameters.retain(|parameter| parameter.evolves);
        let chosen = dice.index(parameters.len());
        if let Some(parameter) = parameters.get_mut(chosen) {
            *parameter.value = dice.nudge(*parameter.value, 1.0, parameter.range.clone());
        }
    }
}
