//! At the press of a key, shows the rhythm groups and the proven route over the level.

use bevy::prelude::*;
use upbeat_levels::Proven;
use upbeat_pixels::palette::*;

use crate::bindings::Action;
use crate::input::Controls;
use crate::session::{HeroStatus, Session};
use crate::states::{Frame, Screen};
use crate::theme::{Align, Chart, Layer, Painter};
use crate::{dungeon, platformer};

/// While the reveal is on: the proof's path in the level's pixels, each point with its room; and the challenge that
/// it was worked out for, which tells when the level has changed.
#[derive(Default)]
struct Revealed(Option<(Route, Vec<upbeat_evolve::Impulse>)>);

/// Each point of a route, with its room.
type Route = Vec<(usize, IVec2)>;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, reveal.in_set(Frame::Effects).run_if(in_state(Screen::Playing)));
}

fn path(session: &Session) -> Vec<(usize, IVec2)> {
    match &session.proven {
        Some(Proven::Platformer(proven)) => {
            proven.path().iter().map(|feet| (0, Vec2::from(feet.pixels()).as_ivec2() - IVec2::Y * 7)).collect()
        }
        Some(Proven::Dungeon(proven)) => {
            let corner = |room: usize| {
                IVec2::new(proven.dungeon().rooms()[room].origin.x, proven.dungeon().rooms()[room].origin.y) * 16
            };
            proven.path().iter().map(|&(room, at)| (room, corner(room) + Vec2::from(at.pixels()).as_ivec2())).collect()
        }
        None => Vec::new(),
    }
}

/// A group is a band of columns; or, where the route winds, the route's own cells.
fn shade(painter: &mut Painter, play: &platformer::Play, group: &upbeat_evolve::RhythmGroup, view: IRect) {
    if play.stage.level().runs_rightwards() {
        let (left, right) = (group.first as i32 * 16 - 8, group.last as i32 * 16 + 24);
        painter.rect(left, view.min.y, right - left, view.height(), faded(PINK, 0.12));
        [left, right].into_iter().for_each(|x| painter.rect(x, view.min.y, 1, view.height(), PINK));
    } else {
        for at in (group.first as i32 - 1..=group.last as i32 + 1).map(|place| play.route.cell(place)) {
            painter.rect(at.x * 16, at.y * 16, 16, 16, faded(PINK, 0.35));
        }
    }
}

fn reveal(
    (session, hero): (Res<Session>, Res<HeroStatus>),
    (delve, side): (Option<Res<dungeon::Play>>, Option<Res<platformer::Play>>),
    controls: Res<Controls>,
    mut painter: ResMut<Painter>,
    mut revealed: Local<Revealed>,
) {
    let (pacing, is_on) = (&session.pacing, revealed.0.is_some() != controls.pressed(Action::Reveal));
    revealed.0.take_if(|(_, impulses)| !is_on || *impulses != pacing.impulses);
    if !is_on {
        return;
    }
    let (path, _) = revealed.0.get_or_insert_with(|| (path(&session), pacing.impulses.clone()));
    let (view, room) = (
        IRect::from_corners(painter.origin, painter.origin + painter.size),
        delve.as_ref().map_or(0, |delve| delve.state.room),
    );
    painter.on(Layer::World);
    if let Some(play) = side {
        pacing.groups.iter().for_each(|group| shade(&mut painter, &play, group, view));
    }
    for (_, dot) in path.iter().step_by(3).filter(|(its_room, at)| *its_room == room && view.contains(*at)) {
        painter.rect(dot.x - 1, dot.y - 1, 4, 4, INK);
        painter.rect(dot.x, dot.y, 2, 2, LIME);
    }
    let (left, top) = (6, painter.size.y - 43);
    let panel = IRect::new(left, top, left + 170, top + 37);
    painter.cover(panel);
    painter.on(Layer::Hud).panel(left, top, panel.width(), panel.height());
    let margin = if delve.is_some() { 0.0 } else { 1.0 };
    let here =
        pacing.groups.iter().position(|group| (group.first - margin..=group.last + margin).contains(&hero.along));
    let words = here.map_or("A rest, between hard parts".to_owned(), |index| {
        format!(
            "Hard part {}: {:.1}, aiming at {:.1}",
            index + 1,
            pacing.groups[index].challenge,
            pacing.groups[index].target
        )
    });
    painter.text(&words, left + 5, top + 4, Align::Left, WHITE);
    let chart = Chart::new(IRect::new(left + 5, top + 16, left + 165, top + 32), pacing);
    chart.curve(&mut painter, pacing, PINK, Some(PLUM));
    painter.rect(chart.x(hero.along), top + 14, 1, 20, WHITE);
}
