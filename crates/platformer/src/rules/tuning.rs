//! Every number that decides how play feels. Lengths are in 256ths of a pixel, and times in ticks of 1/60 s.

/// One pixel.
pub const PIXEL: i32 = 256;
/// One tile: 16 pixels.
pub const TILE: i32 = 16 * PIXEL;

pub(crate) const HALF_WIDTH: i32 = 5 * PIXEL;
pub(crate) const SMALL_HEIGHT: i32 = 14 * PIXEL;
pub(crate) const BIG_HEIGHT: i32 = 26 * PIXEL;
/// The hurt box is this much inside the body, at the sides and the top.
pub(crate) const HURT_INSET: i32 = 2 * PIXEL;
/// The height of the hurt box while ducking.
pub(crate) const DUCK_HURT_HEIGHT: i32 = 7 * PIXEL;

// Speeds, a tick.
pub(crate) const WALK: i32 = 384;
pub(crate) const RUN: i32 = 2 * WALK;
pub(crate) const CRAWL: i32 = WALK / 3;
pub(crate) const JUMP: i32 = 1528;
pub(crate) const BOUNCE: i32 = JUMP;
pub(crate) const MAX_FALL: i32 = 1024;
/// Slower than this, a held jump is at its apex, and gravity is halved.
pub(crate) const APEX: i32 = 128;

/// Turning round from faster than this is a skid.
pub(crate) const SKIDS_FROM: i32 = WALK / 2;

// Changes of speed, a tick.
pub(crate) const GROUND_PUSH: i32 = 32;
pub(crate) const GROUND_DRAG: i32 = 40;
pub(crate) const SKID: i32 = 72;
pub(crate) const SLIDE_DRAG: i32 = 14;
pub(crate) const AIR_PUSH: i32 = 26;
pub(crate) const AIR_TURN: i32 = 44;
pub(crate) const AIR_DRAG: i32 = 12;
/// Gives a full jump of 4.16 tiles.
pub(crate) const GRAVITY_HELD: i32 = 72;
/// Gives a tap of 1.6 tiles.
pub(crate) const GRAVITY_RELEASED: i32 = 201;
pub(crate) const GRAVITY_FALLING: i32 = 56;

// Kindnesses.
/// A jump still works for one tick less than this after leaving a ledge: a tenth of a second.
pub(crate) const GRACE: u8 = 7;
/// A jump pressed this long before landing is kept.
pub(crate) const BUFFER: u8 = 7;
/// A head that clips a corner by this much slides past it.
pub(crate) const CORNER_NUDGE: i32 = 5 * PIXEL;
/// Falling feet that miss a ledge by this much step onto it.
pub(crate) const LEDGE_NUDGE: i32 = 3 * PIXEL;
/// Safety after a hit.
pub(crate) const SAFETY: u8 = 110;
/// An eased level takes over in mid-play only if the hero could do nothing for this long, and come to no harm.
pub(crate) const BREATHER: u32 = 60;

// Slopes, water and things to climb.
/// A slide gains this much speed a tick on a slope, up to the most, and loses this much on level ground.
pub(crate) const SLOPE_PULL: i32 = 48;
pub(crate) const SLOPE_TOP_SPEED: i32 = 3 * RUN / 2;
pub(crate) const SLOPE_DRAG: i32 = 10;
/// Swimming, and the same with the run button held.
pub(crate) const SWIM: i32 = 320;
pub(crate) const FAST_SWIM: i32 = 480;
pub(crate) const STROKE: i32 = 700;
pub(crate) const SINK: i32 = 80;
/// A plain swim only just makes way against it.
pub(crate) const CURRENT: i32 = 256;
/// The change of speed in a tick: up to a swim's, and down from more than a stroke's.
pub(crate) const WATER_PUSH: i32 = 24;
pub(crate) const WATER_DRAG: i32 = 80;
/// Climbing, and the same with the run button held.
pub(crate) const CLAMBER: i32 = 320;
pub(crate) const FAST_CLAMBER: i32 = 448;
/// The hero holds on, or is in water, by the point that is this far above its feet.
pub(crate) const GRIP: i32 = 8 * PIXEL;

// Everyone else.
pub(crate) const ACTOR_HALF_WIDTH: i32 = 6 * PIXEL;
pub(crate) const ACTOR_HEIGHT: i32 = 13 * PIXEL;
pub(crate) const SHOT_HEIGHT: i32 = 10 * PIXEL;
pub(crate) const FIREBALL_HEIGHT: i32 = 8 * PIXEL;
/// A touch is a stomp if the feet were above one part in this many of the enemy's height.
pub(crate) const STOMP_DEPTH: i32 = 4;
pub(crate) const ENEMY_WALK: i32 = WALK / 3;
pub(crate) const SHOT: i32 = WALK * 3 / 4;
pub(crate) const SHELL: i32 = RUN;
pub(crate) const HOP: i32 = 860;
pub(crate) const HOP_GRAVITY: i32 = 36;
pub(crate) const HOVER: i32 = 128;
/// Each way; with `HOVER` this is 2.5 tiles.
pub(crate) const HOVER_TICKS: u16 = 80;
/// A shell cannot hurt or be kicked for this long after a stomp or a kick.
pub(crate) const SHELL_GRACE: u16 = 14;
pub(crate) const FIREBALL: i32 = 1000;
pub(crate) const FIREBALL_BOUNCE: i32 = 620;
/// A fireball leaves the hero from one part in this many of its height, and downwards at this speed.
pub(crate) const HAND_HEIGHT: i32 = 3;
pub(crate) const FIREBALL_TOSS: i32 = FIREBALL_BOUNCE / 2;
pub(crate) const FIREBALL_LIFE: u16 = 70;
pub(crate) const MAX_FIREBALLS: usize = 2;
pub(crate) const CANNON_PERIOD: u16 = 190;
/// A cannon first fires this long after it wakes, and up to `CANNON_SPREAD` later: `CANNON_STAGGER` more for each column.
pub(crate) const CANNON_LEAD: u16 = 20;
pub(crate) const CANNON_STAGGER: i32 = 23;
pub(crate) const CANNON_SPREAD: i32 = 70;
/// A shot flies this far above the bottom of its cannon.
pub(crate) const MUZZLE: i32 = 3 * PIXEL;
/// A shot flies this long: 22.5 tiles.
pub(crate) const SHOT_LIFE: u16 = 320;
/// A cannon holds its fire while the hero is nearer than this.
pub(crate) const CANNON_SHYNESS: i32 = 5 * TILE / 2;
pub(crate) const PLANT_HEIGHT: i32 = 22 * PIXEL;
pub(crate) const PLANT_MOVES: u16 = 30;
pub(crate) const PLANT_BITES: u16 = 50;
pub(crate) const PLANT_HIDES: u16 = 90;
/// A plant stays down while the hero is nearer than this.
pub(crate) const PLANT_SHYNESS: i32 = 7 * TILE / 4;
/// Enemies wake when the hero is this near.
pub(crate) const WAKE: i32 = 16 * TILE;
/// Enemies are gone for good when the hero is this far.
pub(crate) const FORGET: i32 = 30 * TILE;
/// Where the goal must be touched, they wake only this near in height, and go back to sleep this far.
pub(crate) const WAKE_HEIGHT: i32 = 13 * TILE;
pub(crate) const FORGET_HEIGHT: i32 = 22 * TILE;

/// A touch of a device's weak spot is a stomp if the feet were no further below its top than this.
pub(crate) const STOMP_SLACK: i32 = 8 * PIXEL;
/// Devices are heard within this many columns of the hero.
pub(crate) const EARSHOT: i32 = 10;

// Coins.
pub(crate) const SPILL: u32 = 8;
pub(crate) const SHOWER: u32 = 10;
/// Coins come to a hero in the groove from so many columns and rows away.
pub(crate) const DRAWING: i32 = 2;

/// The speed downwards after one more tick of gravity. `jumping` holds until the button is let go.
pub(crate) const fn vertical_speed(vy: i32, jumping: bool) -> i32 {
    let gravity = match (jumping, vy < 0) {
        (true, _) if vy.abs() < APEX => GRAVITY_HELD / 2,
        (true, true) => GRAVITY_HELD,
        (false, true) => GRAVITY_RELEASED,
        (_, false) => GRAVITY_FALLING,
    };
    if vy + gravity < MAX_FALL { vy + gravity } else { MAX_FALL }
}
