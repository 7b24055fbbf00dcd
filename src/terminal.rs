//! Words for whoever started the game from a terminal.

use std::io::Write;

/// A line on standard error. Unlike `eprintln!`, it does not panic when nobody reads that.
pub fn complain(error: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "error: {error}");
}
