//! `--trace`: says on standard output what is on screen, so that a test of the real window can follow it.

use std::io::Write;

use bevy::prelude::*;

use crate::Frame;
use crate::adaptation::Adaptation;
use crate::screens::Screen;
use crate::session::Session;
use crate::theme::{Focus, Painter};

/// Reads the finished frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reads;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, trace.in_set(Reads).after(Frame::Screen).before(Frame::Present));
}

/// One line of tab-separated `name=value` fields for each frame.
fn trace(
    screen: Res<State<Screen>>,
    session: Option<Res<Session>>,
    adaptation: Option<Res<Adaptation>>,
    painter: Res<Painter>,
    focus: Res<Focus>,
    time: Res<Time<Real>>,
) {
    let mut fields = vec![format!("screen={:?}", screen.get()), format!("seconds={:.3}", time.elapsed_secs())];
    fields.push(format!("focus={}", focus.label));
    if let Some(session) = session {
        fields.extend([format!("x={}", session.hero.x), format!("y={}", session.hero.y)]);
        fields.extend([format!("pose={}", session.pose), format!("deaths={}", session.deaths.len())]);
    }
    fields.extend(adaptation.filter(|adaptation| adaptation.is_pending()).map(|_| "easing=pending".to_owned()));
    fields.extend(painter.texts().map(|text| format!("text={text}")));
    fields.extend(painter.faults().iter().map(|fault| format!("fault={fault}")));
    let _ = writeln!(std::io::stdout(), "{}", fields.join("\t"));
}
