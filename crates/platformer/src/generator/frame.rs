//! The frame that every generated level shares.

/// The rows of a generated level.
pub(super) const HEIGHT: i32 = 16;
/// The rows of ground before any steps.
pub(super) const BASE: i32 = 2;
/// Columns kept clear at the start and at the finish.
pub(super) const MARGIN: i32 = 8;
