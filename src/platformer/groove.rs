//! The hero's groove: which deeds it judges, and how the beat and the groove are seen.

use bevy::prelude::*;
use upbeat_evolve::{BeatWindow, Groove, Press, Tempo, Timing};
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Event, Input, PIXEL, Status};

use super::{Play, foot_of, pixels};
use crate::session::{Purpose, Session};
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Effects, Layer, Painter, Picture};

/// The stages from which coins and stomps play the tune, and from which coins come to the hero.
const PLAYS_THE_TUNE: usize = 1;
const DRAWS_COINS: usize = 2;
/// The colour of each stage.
const COLOURS: [Rgba; Groove::FULL + 1] = [WHITE, LIME, LEMON, BLUSH];
/// The marks of the beat set out this many pixels to each side, and meet this far over the hero's head.
const APART: f32 = 18.0;
const OVERHEAD: f32 = 13.0;
/// Their shapes, as rectangles of left, top, width and height: the one on the right, their target, and their meeting.
const CHEVRON: [[i32; 4]; 3] = [[1, -1, 2, 2], [2, -2, 2, 4], [3, -3, 1, 6]];
const DOT: [[i32; 4]; 1] = [[-1, -1, 2, 2]];
const DIAMOND: [[i32; 4]; 4] = [[-4, -1, 8, 2], [-3, -2, 6, 4], [-2, -3, 4, 6], [-1, -4, 2, 8]];
/// Ticks for which the beat flashes, and for which a string's length is shown.
const FLASH: f32 = 5.0;
const STRING_SHOWN: u32 = 45;
/// The opacity of a full groove's light: over the whole backdrop, and in each of its beams.
const WASH: f32 = 0.04;
const BEAM: f32 = 0.14;
/// Pale lights would turn a dark backdrop grey.
const LIGHTS: [Rgba; 3] = [MINT, GOLD, PINK];
/// Pixels from one beam to the next, and the height of each of a beam's steps.
const BEAM_PITCH: i32 = 96;
const BEAM_STEP: i32 = 8;
/// How fast the light follows the groove, in e-foldings a second.
const SETTLING: f32 = 4.0;

#[derive(Default)]
pub struct Grooving {
    pub groove: Groove,
    pub window: BeatWindow,
    /// For each of the buttons that make a deed, its last press.
    presses: [Option<Press>; 3],
    /// The latest of them, until it has made a deed.
    unjudged: Option<Press>,
    /// What this tick's deed was, and the stage before it.
    judged: Option<(Timing, usize)>,
    last_hit: u32,
    /// Whether it has had a miss since.
    has_missed: bool,
}

fn deed_buttons(input: Input) -> [bool; 3] {
    [input.jump, input.play, input.down]
}

impl Grooving {
    pub fn draws_coins(&self) -> bool {
        self.groove.stage() >= DRAWS_COINS
    }

    /// That of its stage; or grey, while it fades after a miss.
    pub fn colour(&self) -> Rgba {
        if self.has_missed && self.groove.share() > 0.0 { MIST } else { COLOURS[self.groove.stage()] }
    }

    /// Takes in a tick: the buttons before it and in it, and what it did.
    pub(super) fn follow(&mut self, tempo: Tempo, tick: u32, [before, now]: [Input; 2], events: &[Event], place: i32) {
        for (press, (was_held, is_held)) in
            self.presses.iter_mut().zip(deed_buttons(before).into_iter().zip(deed_buttons(now)))
        {
            if is_held && !was_held {
                *press = Some(Press { tick, previous: press.map(|last| last.tick) });
                self.unjudged = *press;
            }
        }
        let stage = self.groove.stage();
        let is_asked_for = events.iter().any(|event| matches!(event, Event::Jumped | Event::Moved(_) | Event::Stroke));
        let has_stomped = events.iter().any(|event| matches!(event, Event::Stomped(_)));
        let timing = match self.unjudged.take_if(|_| is_asked_for) {
            Some(press) => Some(self.groove.pressed(tempo, self.window, press, place)),
            None => has_stomped.then(|| self.groove.happened(tempo, self.window, tick, place)),
        };
        self.judged = timing.map(|timing| (timing, stage));
        self.last_hit = if timing == Some(Timing::Hit) { tick } else { self.last_hit };
        self.has_missed = timing == Some(Timing::Miss) || (self.has_missed && timing != Some(Timing::Hit));
        self.groove.pass(tempo, tick);
    }
}

pub fn react(mut play: ResMut<Play>, mut effects: ResMut<Effects>) {
    let (hero, stage) = (play.state.hero, play.grooving.groove.stage());
    let middle = pixels(hero.body.feet()) - Vec2::Y * (hero.height() / PIXEL / 2) as f32;
    if let Some((Timing::Hit, stage_before)) = play.grooving.judged.take() {
        const BURST_RADIUS: f32 = 16.0;
        // Round the marks, where it hides no pose.
        let marks = pixels(hero.body.feet()) - Vec2::Y * ((hero.height() / PIXEL) as f32 + OVERHEAD);
        effects.particle("groove.hit", marks + Vec2::Y * BURST_RADIUS / 2.0, Vec2::ZERO, 0.25);
        effects.cues.push("groove.hit");
        if stage > stage_before {
            effects.burst("note", middle, 3 * stage as u32, 110.0);
            effects.cues.push(if stage == Groove::FULL { "groove.full" } else { "groove.up" });
        }
    }
    for event in &play.events {
        if let Event::Coin(cell) = *event
            && play.input.draws_coins
        {
            const FLIGHT: f32 = 0.16;
            // A particle slows to nothing, so it covers half of what its speed says.
            let to_the_hero = pixels(hero.body.feet()) - foot_of(cell);
            effects.particle("coin", foot_of(cell), 2.0 * to_the_hero / FLIGHT, FLIGHT);
        }
    }
    if stage >= PLAYS_THE_TUNE {
        effects.cues.iter_mut().filter(|cue| ["coin", "stomp"].contains(cue)).for_each(|cue| *cue = Effects::TUNE_CUE);
    }
}

/// Stage lights in the backdrop, and a glow round the hero.
pub fn brighten(play: Res<Play>, mut painter: ResMut<Painter>, time: Res<Time>, mut light: Local<f32>) {
    let wanted = if play.grooving.groove.stage() > 0 { play.grooving.groove.share() } else { 0.0 };
    *light += (wanted - *light) * (1.0 - (-SETTLING * time.delta_secs()).exp());
    if *light < 0.01 {
        return;
    }
    let (size, beats) = (painter.size, play.state.tick as f32 / play.stage.level().tempo.ticks(1) as f32);
    let pulse = if painter.flashes { 1.0 - 0.4 * beats.fract() } else { 0.8 };
    painter.on(Layer::Sky).rect(0, 0, size.x, size.y, faded(PINK, WASH * *light));
    for (beam, middle) in (0..size.x + BEAM_PITCH).step_by(BEAM_PITCH as usize).enumerate() {
        let lean = 0.35 * (beats * std::f32::consts::FRAC_PI_4 + beam as f32 * std::f32::consts::PI).sin();
        let colour = faded(LIGHTS[beam % LIGHTS.len()], BEAM * *light * pulse);
        for y in (0..size.y).step_by(BEAM_STEP as usize / 4) {
            let width = BEAM_STEP + y / 5;
            painter.rect(middle + (lean * y as f32) as i32 - width / 2, y, width, BEAM_STEP / 4, colour);
        }
    }
    let glow = painter.art.size("glow").y;
    let feet = pixels(play.state.hero.body.feet()) + Vec2::Y * (glow - (play.state.hero.height() / PIXEL) as f32) / 2.0;
    painter.on(Layer::Behind).sprite("glow", 0, feet).tint(LEMON).opacity(0.3 * *light * pulse);
}

/// Two marks close in over the hero's head, and meet on each beat.
pub fn draw_beat(
    (play, session, settings): (Res<Play>, Res<Session>, Res<Settings>),
    (screen, fixed): (Res<State<Screen>>, Res<Time<Fixed>>),
    mut painter: ResMut<Painter>,
) {
    let is_played = *screen.get() == Screen::Playing && session.purpose != Purpose::Backdrop;
    if !is_played || play.state.status != Status::Playing {
        return;
    }
    let (Grooving { groove, last_hit, .. }, hero) = (&play.grooving, play.state.hero);
    let (beat, share) = (play.stage.level().tempo.ticks(1), fixed.overstep_fraction());
    let since = (play.state.tick % beat as u32) as f32 + share;
    let carried = if hero.load.is_some() { OVERHEAD } else { 0.0 };
    let centre =
        (play.hero_at(share) - Vec2::Y * ((hero.height() / PIXEL) as f32 + OVERHEAD + carried)).round().as_ivec2();
    let colour = play.grooving.colour();
    painter.on(Layer::World);
    if settings.beat_marks {
        let closeness = since / beat as f32;
        let apart = (APART * (1.0 - closeness)).round() as i32;
        for side in [-1, 1] {
            let chevron = CHEVRON.map(|[x, y, width, height]| IRect::new(side * x, y, side * (x + width), y + height));
            mark(&mut painter, centre + IVec2::X * side * apart, &chevron, colour, (3.0 * closeness).min(1.0));
        }
        let rows = if since < FLASH { &DIAMOND[..] } else { &DOT };
        let shape: Vec<_> = rows.iter().map(|&[x, y, width, height]| IRect::new(x, y, x + width, y + height)).collect();
        mark(&mut painter, centre, &shape, colour, 1.0);
    }
    if groove.string() > 1 && play.state.tick - last_hit < STRING_SHOWN {
        const TEXT_HEIGHT: i32 = 15;
        for letter in Picture::lettering(&groove.string().to_string(), centre - IVec2::Y * TEXT_HEIGHT, colour) {
            painter.sprite_view(&letter.at(crate::theme::Depth::Particle));
        }
    }
}

/// With a dark edge, so that it shows against any sky.
fn mark(painter: &mut Painter, centre: IVec2, shape: &[IRect], colour: Rgba, opacity: f32) {
    for (margin, fill) in [(1, INK), (0, colour)] {
        for part in shape.iter().map(|part| part.inflate(margin)) {
            let corner = centre + part.min;
            painter.rect(corner.x, corner.y, part.width(), part.height(), faded(fill, opacity));
        }
    }
}
