//! `--trace`: says what is on screen, so that a test of the real window can follow it.

use std::time::Duration;

use bevy::platform::time::Instant;
use bevy::prelude::*;

use crate::adaptation::Adaptation;
use crate::editor::Editor;
use crate::session::{HeroStatus, Session, SpawnTime};
use crate::states::{Frame, Screen};
use crate::terminal;
use crate::theme::{Focus, Painter, TouchMenu};

/// When the game's own systems began this frame, and how long they took in the last: from the first tick of the
/// rules and of Rapier, to handing over the painting.
#[derive(Resource)]
struct Stopwatch(Instant, Duration);

pub fn plugin(app: &mut App) {
    app.insert_resource(Stopwatch(Instant::now(), Duration::ZERO))
        .add_systems(
            RunFixedMainLoop,
            (|mut watch: ResMut<Stopwatch>| watch.0 = Instant::now())
                .in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        )
        .add_systems(Update, (|mut watch: ResMut<Stopwatch>| watch.1 = watch.0.elapsed()).after(Frame::Present))
        .add_systems(Last, trace);
}

/// One line of tab-separated `name=value` fields for each frame.
fn trace(
    screen: Res<State<Screen>>,
    (session, hero, spawning): (Option<Res<Session>>, Res<HeroStatus>, Res<SpawnTime>),
    (adaptation, editor): (Option<Res<Adaptation>>, Option<Res<Editor>>),
    (painter, touch): (Res<Painter>, Res<TouchMenu>),
    focus: Res<Focus>,
    (time, watch): (Res<Time<Real>>, Res<Stopwatch>),
) {
    let mut fields = vec![format!("screen={:?}", screen.get()), format!("seconds={:.3}", time.elapsed_secs())];
    fields.push(format!("focus={}", focus.label));
    fields.push(format!("ours={:.3}", watch.1.as_secs_f64() * 1000.0));
    if let Some(session) = session {
        fields.push(format!("spawning={:.3}", spawning.0.as_secs_f64() * 1000.0));
        fields.extend([format!("level={}", session.fingerprint), format!("eased={}", session.run.is_aided)]);
        fields.extend([format!("x={}", hero.at.x), format!("y={}", hero.at.y)]);
        fields.extend([format!("pose={}", hero.pose), format!("deaths={}", session.run.deaths.len())]);
    }
    fields.extend(adaptation.filter(|adaptation| adaptation.is_pending()).map(|_| "easing=pending".to_owned()));
    fields.extend(editor.iter().filter(|_| *screen.get() == Screen::Editor).flat_map(|editor| editor.trace()));
    fields.extend(painter.texts().chain(touch.texts()).map(|text| format!("text={text}")));
    fields.extend(painter.faults().iter().map(|fault| format!("fault={fault}")));
    terminal::say(&fields.join("\t"));
}
