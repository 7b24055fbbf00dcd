//! Menu rows that several screens have.

use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;

use crate::store::Profile;
use crate::theme::Ui;

/// M, in whole steps, with the name of its stop.
pub fn difficulty(ui: &mut Ui, profile: &mut Profile, mode: Mode) {
    let m = profile.m(mode);
    let step = ui.choice("Difficulty", &m.stop().map_or(format!("M {m}"), |stop| format!("{stop}, M {m}"))).step;
    if step != 0 {
        let whole = if step > 0 { m.get().floor() + 1.0 } else { m.get().ceil() - 1.0 };
        profile.choose(mode, Difficulty::nearest(whole));
    }
}

/// Minutes and seconds.
pub fn clock(ticks: u32) -> String {
    format!("{}:{:02}", ticks / 3600, ticks / 60 % 60)
}
