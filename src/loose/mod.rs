//! The loose things, which Rapier moves: coins that burst out, shards, and beaten enemies.
//! A pick-up reaches the rules as an input, and no proof relies on one.
//!
//! The hero does not use Rapier, since a solver must step it millions of times.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_rapier2d::prelude::*;

use crate::session::{HeroStatus, Session, Spawn};
use crate::states::{Frame, OfLevel, Tick};
use crate::theme::{Depth, Effects, Painter, Picture, SpriteViews};

const SCENERY: Group = Group::GROUP_1;
const COINS: Group = Group::GROUP_2;
const DEBRIS: Group = Group::GROUP_3;
const HERO: Group = Group::GROUP_4;
/// Seconds before a coin can be picked up, so that it is seen to fly.
const COIN_DELAY: f32 = 0.45;
/// Seconds for which a loose thing fades before it goes.
const FADE: f32 = 0.6;
/// Seconds that a coin lasts, seen from the side. Seen from above it lasts for good.
const COIN_LIFE: f32 = 7.0;
/// A coin sets off for the hero at these pixels a second, and gains these each second.
const PULL_SPEED: f32 = 90.0;
const PULL_GAIN: f32 = 700.0;
/// From the hero's feet to the middle of what picks coins up.
const CHEST: Vec2 = Vec2::new(0.0, -9.0);

/// How the level is seen, which decides what pulls on loose things.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    FromTheSide,
    FromAbove,
}

#[derive(Component)]
pub struct Loose {
    sprite: String,
    age: f32,
    life: f32,
    /// Where it was a tick ago, to draw it in between.
    before: Vec2,
    is_coin: bool,
    /// The age from which a coin flies to the hero.
    pulled_from: Option<f32>,
}

/// Shows a loose thing. It is an entity apart, since Rapier owns the thing's own `Transform`, and would take one that
/// is rounded to a pixel as a move.
#[derive(Component, PartialEq, Eq, Hash)]
struct LooseSprite(Entity);

/// The walls and floors near where things last came loose.
#[derive(Component)]
struct Scenery;

#[derive(Component)]
struct HeroSensor;

/// Coins that the hero has touched and the rules have not yet counted.
#[derive(Resource, Default)]
pub struct Pickups(u32);

/// Lets things loose. Places and speeds are in the level's pixels, with y downwards.
#[derive(SystemParam)]
pub struct Scatter<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub effects: ResMut<'w, Effects>,
    scenery: Query<'w, 's, Entity, With<Scenery>>,
    things: Query<'w, 's, (Entity, &'static mut Loose)>,
}

pub fn plugin(app: &mut App) {
    app.insert_resource(TimestepMode::Fixed { dt: 1.0 / 60.0, substeps: 1 })
        .add_plugins(RapierPhysicsPlugin::<NoUserData>::pixels_per_meter(64.0).in_fixed_schedule())
        .init_resource::<Pickups>()
        .add_observer(|_: On<Spawn>, mut pickups: ResMut<Pickups>| pickups.0 = 0)
        .add_systems(
            FixedUpdate,
            (age, fly_to_hero, pick_up).chain().in_set(Tick::Sense).before(PhysicsSet::SyncBackend),
        )
        .configure_sets(FixedUpdate, Tick::Judge.before(PhysicsSet::SyncBackend))
        .add_systems(Update, show.in_set(Frame::Effects));
    let sensor = (Collider::cuboid(7.0, 10.0), Sensor, CollisionGroups::new(HERO, COINS));
    app.world_mut().spawn((HeroSensor, RigidBody::KinematicPositionBased, sensor, Transform::default()));
}

/// Rapier's y is upwards.
fn flipped(place: Vec2) -> Vec2 {
    Vec2::new(place.x, -place.y)
}

/// Removes every loose thing. The coins among them count as picked up.
pub fn gather(world: &mut World) {
    let mut things = world.query::<(Entity, &Loose)>();
    let things: Vec<_> = things.iter(world).map(|(entity, loose)| (entity, loose.is_coin)).collect();
    for (entity, is_coin) in things {
        world.resource_mut::<Pickups>().0 += u32::from(is_coin);
        world.despawn(entity);
    }
}

/// The coins that the rules have not been given: those that are loose, and those that have just been touched.
pub fn uncounted_coins(world: &mut World) -> u32 {
    let loose = world.query::<&Loose>().iter(world).filter(|loose| loose.is_coin).count();
    world.resource::<Pickups>().0.saturating_add(loose as u32)
}

impl Pickups {
    /// As many as one tick's input can hold. The rest wait for the next.
    pub fn due(&self) -> u8 {
        u8::try_from(self.0).unwrap_or(u8::MAX)
    }

    /// Hands over those that are due.
    pub fn take(&mut self) -> u8 {
        let taken = self.due();
        self.0 -= u32::from(taken);
        taken
    }
}

impl Scatter<'_, '_> {
    /// Sets what loose things bounce on. Building it on demand keeps it small, and true to broken bricks.
    pub fn surround(&mut self, solids: impl Iterator<Item = Rect>) {
        self.scenery.iter().for_each(|old| self.commands.entity(old).try_despawn());
        let part =
            |solid: Rect| (flipped(solid.center()), 0.0, Collider::cuboid(solid.half_size().x, solid.half_size().y));
        let parts: Vec<_> = solids.map(part).collect();
        if !parts.is_empty() {
            let groups = CollisionGroups::new(SCENERY, COINS | DEBRIS);
            self.commands.spawn((Scenery, OfLevel, Collider::compound(parts), groups, Transform::default()));
        }
    }

    /// A fountain of coins that can be picked up.
    pub fn coins(&mut self, sprite: &str, at: Vec2, count: u32, seen: Seen) {
        for index in 0..count {
            let spread = (index as f32 + 0.5) / count as f32 - 0.5;
            let vigour = 0.75 + 0.5 * self.effects.dice.unit() as f32;
            let speed = match seen {
                Seen::FromTheSide => Vec2::new(spread * 150.0, -210.0 * vigour),
                Seen::FromAbove => Vec2::from_angle((spread + vigour) * std::f32::consts::TAU) * 90.0 * vigour,
            };
            let body = (
                CollisionGroups::new(COINS, SCENERY | HERO),
                LockedAxes::ROTATION_LOCKED,
                Restitution::coefficient(1.1),
            );
            let life = if seen == Seen::FromAbove { f32::INFINITY } else { COIN_LIFE };
            self.thing(Loose::new(sprite, at, life, true), speed, 4.0, seen).insert(body);
        }
    }

    /// The pieces of something broken.
    pub fn shards(&mut self, sprite: &str, at: Vec2, seen: Seen) {
        for index in 0..5 {
            let heading =
                Vec2::from_angle((index as f32 + self.effects.dice.unit() as f32) * std::f32::consts::TAU / 5.0);
            let speed = heading * 80.0 - if seen == Seen::FromTheSide { Vec2::Y * 140.0 } else { Vec2::ZERO };
            self.thing(Loose::new(sprite, at + heading * 3.0, 1.5, false), speed, 2.5, seen)
                .insert(CollisionGroups::new(DEBRIS, SCENERY));
        }
    }

    /// A beaten enemy, sent tumbling.
    pub fn body(&mut self, sprite: &str, at: Vec2, speed: Vec2, seen: Seen) {
        self.thing(Loose::new(sprite, at, 1.0, false), speed, 6.0, seen).insert(CollisionGroups::new(DEBRIS, SCENERY));
    }

    /// Removes every loose thing. The coins among them are lost.
    pub fn sweep(&mut self) {
        self.things.iter().for_each(|(thing, _)| self.commands.entity(thing).try_despawn());
    }

    /// Sends every coin to the hero, once it has been seen to burst out.
    pub fn pull_coins(&mut self) {
        for (_, mut coin) in self.things.iter_mut().filter(|(_, loose)| loose.is_coin && loose.pulled_from.is_none()) {
            coin.pulled_from = Some(coin.age.max(COIN_DELAY));
        }
    }

    fn thing(&mut self, loose: Loose, speed: Vec2, radius: f32, seen: Seen) -> EntityCommands<'_> {
        let (gravity, drag) = match seen {
            Seen::FromTheSide => (1.0, 0.4),
            Seen::FromAbove => (0.0, 3.0),
        };
        let motion = (
            Velocity { linear: flipped(speed), angular: if loose.is_coin { 0.0 } else { -speed.x.signum() * 12.0 } },
            GravityScale(gravity),
            Damping { linear_damping: drag, angular_damping: drag },
            Restitution::coefficient(0.7),
        );
        let place = Transform::from_translation(flipped(loose.before).extend(0.0));
        self.commands.spawn((loose, OfLevel, RigidBody::Dynamic, Collider::ball(radius), motion, place))
    }
}

impl Loose {
    fn new(sprite: &str, at: Vec2, life: f32, is_coin: bool) -> Self {
        Self { sprite: sprite.to_owned(), age: 0.0, life, before: at, is_coin, pulled_from: None }
    }
}

fn age(mut things: Query<(Entity, &mut Loose, &Transform)>, mut commands: Commands, time: Res<Time>) {
    for (entity, mut loose, transform) in &mut things {
        (loose.age, loose.before) = (loose.age + time.delta_secs(), flipped(transform.translation.xy()));
        if loose.age > loose.life {
            commands.entity(entity).try_despawn();
        }
    }
}

/// A coin that is pulled passes over all scenery.
fn fly_to_hero(
    (_, hero): (If<Res<Session>>, Res<HeroStatus>),
    mut coins: Query<(&Loose, &mut Velocity, &mut CollisionGroups)>,
    time: Res<Time>,
) {
    for (coin, mut velocity, mut groups) in &mut coins {
        let Some(from) = coin.pulled_from.filter(|&from| coin.age >= from) else { continue };
        let to_arrive_now = (hero.at.as_vec2() + CHEST - coin.before) / time.delta_secs();
        velocity.linear = flipped(to_arrive_now.clamp_length_max(PULL_SPEED + PULL_GAIN * (coin.age - from)));
        groups.set_if_neq(CollisionGroups::new(COINS, HERO));
    }
}

fn pick_up(
    (_, hero): (If<Res<Session>>, Res<HeroStatus>),
    mut sensor: Single<(Entity, &mut Transform), With<HeroSensor>>,
    physics: ReadRapierContext,
    things: Query<&Loose>,
    mut pickups: ResMut<Pickups>,
    mut effects: ResMut<Effects>,
    mut commands: Commands,
) {
    sensor.1.translation = flipped(hero.at.as_vec2() + CHEST).extend(0.0);
    let Ok(physics) = physics.single() else { return };
    for (a, b, _) in physics.intersection_pairs_with(sensor.0).filter(|pair| pair.2 && hero.pose != "hurt") {
        let entity = if a == sensor.0 { b } else { a };
        if let Some(coin) = things.get(entity).ok().filter(|coin| coin.age > COIN_DELAY) {
            pickups.0 += 1;
            effects.particle("sparkle", coin.before, Vec2::ZERO, 0.25);
            commands.entity(entity).try_despawn();
        }
    }
}

fn show(
    things: Query<(Entity, &Loose, &Transform)>,
    painter: Res<Painter>,
    time: Res<Time<Fixed>>,
    mut sprites: SpriteViews<LooseSprite>,
) {
    sprites.show(things.iter().map(|(entity, loose, transform)| {
        let centre = loose.before.lerp(flipped(transform.translation.xy()), time.overstep_fraction());
        let feet = centre + Vec2::Y * painter.art.height(&loose.sprite) / 2.0;
        let frame = if loose.is_coin { (loose.age * 10.0) as u32 } else { 0 };
        let turn = -transform.rotation.to_euler(EulerRot::ZYX).0;
        let picture =
            Picture::new(loose.sprite.clone(), frame, feet).turn(turn).opacity((loose.life - loose.age) / FADE);
        (LooseSprite(entity), picture.at(Depth::Loose))
    }));
}
