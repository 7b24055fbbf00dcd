//! Puzzles in which each move flips some lights. Making a move twice undoes it, so none of them can be spoiled.

/// The fewest of the moves that together flip exactly the wanted lights, as a bit for each move.
pub(super) fn fewest(moves: &[u16], wanted: u16) -> Option<u16> {
    let flipped = |chosen: u16| (0..moves.len()).filter(|at| chosen >> at & 1 == 1).fold(0, |all, at| all ^ moves[at]);
    (0..1 << moves.len()).filter(|&chosen| flipped(chosen) == wanted).min_by_key(|chosen| chosen.count_ones())
}

/// The place in a list of the first move that a solution makes.
pub(super) fn first(solution: u16) -> Option<usize> {
    (solution != 0).then(|| solution.trailing_zeros() as usize)
}

/// A bit for each of some lights that passes a test.
pub(super) fn bits<T>(lights: impl Iterator<Item = T>, test: impl Fn(T) -> bool) -> u16 {
    lights.enumerate().fold(0, |bits, (at, light)| bits | u16::from(test(light)) << at)
}
