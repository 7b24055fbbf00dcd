//! A door of ours has one lock. So a passage that needs several things becomes doors in a row, with corridors between
//! them, and one whose two directions differ becomes two rows, each ending in a one-way door.

use crate::blueprint::{Need, Needs, Passage};
use crate::{Blueprint, Node};

/// What one door has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fitting {
    None,
    /// From either side.
    Needs(Need),
    /// These two are passed from the door's first end.
    Latch,
    OneWay,
    Shut,
}

/// The blueprint's rooms and then the corridors, and the doors between them.
pub(super) struct Doors {
    pub purposes: Vec<Node>,
    pub edges: Vec<(usize, usize)>,
    pub fittings: Vec<Fitting>,
}

impl Doors {
    pub(super) fn of(blueprint: &Blueprint) -> Self {
        let purposes = blueprint.chambers.iter().map(|chamber| chamber.purpose).collect();
        let mut doors = Self { purposes, edges: Vec::new(), fittings: Vec::new() };
        blueprint.passages.iter().for_each(|passage| doors.add(passage));
        // Blocks that have been pushed wrongly are reset by going out and coming back.
        for (&(a, b), fitting) in doors.edges.iter().zip(&doors.fittings) {
            if matches!(fitting, Fitting::OneWay | Fitting::Shut | Fitting::Needs(Need::Sun | Need::Moon)) {
                for room in [a, b] {
                    if doors.purposes[room] == Node::ChestPuzzle {
                        doors.purposes[room] = Node::DoorPuzzle;
                    }
                }
            }
        }
        doors
    }

    fn add(&mut self, Passage { ends: [near, far], needs }: &Passage) {
        let row = |needs: &Needs| needs.iter().map(|&need| Fitting::Needs(need)).collect::<Vec<_>>();
        let ending = |needs: &Needs, last: Fitting| [row(needs), vec![last]].concat();
        match needs {
            [None, None] => self.join(*near, *far, &[Fitting::Shut]),
            [Some(there), None] => self.join(*near, *far, &ending(there, Fitting::OneWay)),
            [None, Some(back)] => self.join(*far, *near, &ending(back, Fitting::OneWay)),
            [Some(there), Some(back)] if there == back => self.join(*near, *far, &row(there)),
            [Some(there), Some(back)] if back.contains(&Need::Opened) => {
                self.join(*near, *far, &ending(there, Fitting::Latch))
            }
            [Some(there), Some(back)] if there.contains(&Need::Opened) => {
                self.join(*far, *near, &ending(back, Fitting::Latch))
            }
            [Some(there), Some(back)] => {
                // What both directions need is one row, or a key would have to be spent twice.
                let shared = there & back;
                let fork = if shared.is_empty() { *near } else { self.corridor() };
                if fork != *near {
                    self.join(*near, fork, &row(&shared));
                }
                self.join(fork, *far, &ending(&(there - &shared), Fitting::OneWay));
                self.join(*far, fork, &ending(&(back - &shared), Fitting::OneWay));
            }
        }
    }

    fn corridor(&mut self) -> usize {
        self.purposes.push(Node::Empty);
        self.purposes.len() - 1
    }

    /// Two rooms touch at one door at most.
    fn join(&mut self, from: usize, to: usize, fittings: &[Fitting]) {
        let are_joined = self.edges.contains(&(from, to)) || self.edges.contains(&(to, from));
        let count = fittings.len().max(1 + usize::from(are_joined));
        let mut here = from;
        for index in 0..count {
            let next = if index + 1 == count { to } else { self.corridor() };
            self.edges.push((std::mem::replace(&mut here, next), next));
            self.fittings.push(fittings.get(index).copied().unwrap_or(Fitting::None));
        }
    }
}
