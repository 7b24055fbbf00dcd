//! Dust, sparkles and the shake of the view. None of it touches the rules.

use bevy::prelude::*;
use upbeat_evolve::Dice;

use super::{Layer, Painter};
use crate::states::Frame;
use crate::store::Settings;

#[derive(Resource)]
pub struct Effects {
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
    .add_systems(Update, drift.in_set(Frame::Effects));
}

impl Effects {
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

fn drift(
    mut effects: ResMut<Effects>,
    mut painter: ResMut<Painter>,
    time: Res<Time>,
    real: Res<Time<Real>>,
    settings: Res<Settings>,
) {
    (effects.shakes, painter.flashes) = (settings.shake, settings.flashes);
    effects.shake = (effects.shake - 16.0 * real.delta_secs()).max(0.0);
    painter.on(Layer::World);
    effects.particles.retain_mut(|particle| {
        let share = particle.age / particle.life;
        let frames = painter.art.frames(particle.sprite).len() as f32;
        painter.sprite(particle.sprite, (share * frames) as u32, particle.at);
        particle.at += particle.speed * (1.0 - share) * time.delta_secs();
        particle.age += time.delta_secs();
        particle.age < particle.life
    });
}
