//! Coins, deaths, and how far along the hero is.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::{DEATH_TICKS, Play};
use crate::session::{Session, hud};
use crate::states::Screen;
use crate::theme::{Layer, Painter};

const BAR: i32 = 96;

pub fn draw(play: Res<Play>, session: Res<Session>, screen: Res<State<Screen>>, mut painter: ResMut<Painter>) {
    if *screen.get() != Screen::Playing {
        return;
    }
    if play.state.status == upbeat_platformer::Status::Dead {
        hud::curtain(&mut painter, (play.over_for as f32 - DEATH_TICKS as f32 + 12.0) / 12.0);
    } else {
        hud::curtain(&mut painter, 1.0 - play.state.tick as f32 / 10.0);
    }
    let next = hud::counter(&mut painter, 4, "icon.coin", play.state.coins);
    hud::counter(&mut painter, next, "icon.skull", session.deaths.len());
    hud::level_name(&mut painter, &session);
    let (level, left) = (play.stage.level(), (painter.size.x - BAR) / 2 - 6);
    let along = |x: i32| left + (BAR * (x - level.start.x) / (level.goal.x - level.start.x).max(1)).clamp(0, BAR);
    let here = along(play.state.hero.body.feet().cell().x);
    hud::plate(&mut painter, left - 6, BAR + 21);
    painter.on(Layer::Hud).rect(left, 10, BAR, 2, SLATE);
    painter.rect(left, 10, here - left, 2, MINT);
    if let Some(checkpoint) = level.checkpoint {
        painter.rect(along(checkpoint.x), 8, 1, 6, CLOUD);
    }
    painter.picture("icon.flag", 0, IVec2::new(left + BAR + 3, 7));
    painter.rect(here - 2, 8, 4, 6, WHITE);
}
