//! Dust, sparkles and the shake of the view. None of it touches the rules.

use bevy::prelude::*;
use upbeat_evolve::Dice;

use super::{Depth, Painter, Picture, SpriteView};
use crate::states::Frame;
use crate::store::Settings;

/// Pixels a second by which a shake dies away.
const SETTLING: f32 = 16.0;

#[derive(Resource)]
pub struct Effects {
    /// Those asked for since the last frame, which are not yet entities.
    particles: Vec<Particle>,
    /// Pixels.
    shake: f32,
    shakes: bool,
    /// Sounds to play, by name.
    pub cues: Vec<&'static str>,
    /// For looks alone.
    pub dice: Dice,
}

/// A sprite that plays once as it drifts.
#[derive(Component)]
struct Particle {
    sprite: &'static str,
    at: Vec2,
    /// Pixels a second.
    speed: Vec2,
    age: f32,
    life: f32,
}

pub fn plugin(app: &mut App) {
    app.insert_resource(Effects {
        particles: Vec::new(),
        shake: 0.0,
        shakes: true,
        cues: Vec::new(),
        dice: Dice::new(0, "looks"),
    })
    .add_systems(Update, (settle, spawn_particles, drift).chain().in_set(Frame::Effects));
}

impl Effects {
    /// The cue that sounds the tune's next note.
    pub const TUNE_CUE: &str = "tune.note";

    pub fn particle(&mut self, sprite: &'static str, at: Vec2, speed: Vec2, life: f32) {
        self.particles.push(Particle { sprite, at, speed, age: 0.0, life });
    }

    /// A ring of particles flying outwards.
    pub fn burst(&mut self, sprite: &'static str, at: Vec2, count: u32, speed: f32) {
        let turn = self.dice.unit() as f32;
        for index in 0..count {
            let heading = Vec2::from_angle((index as f32 + turn) / count as f32 * std::f32::consts::TAU);
            let life = 0.3 + 0.2 * self.dice.unit() as f32;
            self.particle(sprite, at, heading * speed, life);
        }
    }

    pub fn shake(&mut self, pixels: f32) {
        self.shake = self.shake.max(pixels);
    }

    /// How far the view is thrown this frame.
    pub fn jolt(&mut self) -> IVec2 {
        let most = if self.shakes { self.shake.round() as i32 } else { 0 };
        IVec2::new(self.dice.range(-most..=most), self.dice.range(-most..=0))
    }

    pub fn clear(&mut self) {
        self.particles.clear();
        self.shake = 0.0;
    }
}

/// Follows the settings, and lets the shake die away.
fn settle(mut effects: ResMut<Effects>, mut painter: ResMut<Painter>, real: Res<Time<Real>>, settings: Res<Settings>) {
    (effects.shakes, painter.flashes) = (settings.shake, settings.flashes);
    effects.shake = (effects.shake - SETTLING * real.delta_secs()).max(0.0);
}

fn spawn_particles(mut effects: ResMut<Effects>, mut commands: Commands) {
    for particle in effects.particles.drain(..) {
        let sprite_view = particle.sprite_view(0);
        commands.spawn((particle, sprite_view));
    }
}

fn drift(
    mut particles: Query<(Entity, &mut Particle, &mut SpriteView)>,
    painter: Res<Painter>,
    time: Res<Time>,
    mut commands: Commands,
) {
    for (entity, mut particle, mut sprite_view) in &mut particles {
        if particle.age >= particle.life {
            commands.entity(entity).try_despawn();
            continue;
        }
        let (share, frames) = (particle.age / particle.life, painter.art.frames(particle.sprite).len());
        *sprite_view = particle.sprite_view((share * frames as f32) as u32);
        let moved = particle.speed * (1.0 - share) * time.delta_secs();
        particle.at += moved;
        particle.age += time.delta_secs();
    }
}

impl Particle {
    /// The younger are in front.
    fn sprite_view(&self, frame: u32) -> SpriteView {
        Picture::new(self.sprite, frame, self.at).at(Depth::Particle).in_row(-self.age)
    }
}
