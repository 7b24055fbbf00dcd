//! The numbers that decide how play feels; those of a single breed are in its own file.
//! Lengths are in 256ths of a pixel, and times in ticks of 1/60 s.

/// One pixel.
pub const PIXEL: i32 = 256;
/// One tile: 16 pixels.
pub const TILE: i32 = 16 * PIXEL;

/// Half the side of the box that walls stop, for everyone.
pub const HALF: i32 = 5 * PIXEL;
/// Half the side of the box in which the hero can be hurt.
pub const HURT_HALF: i32 = 3 * PIXEL;
/// The hero takes a thing that is this near.
pub const GRASP: i32 = 11 * PIXEL;
/// What a chest holds for a hero who has no use for its loot.
pub const CONSOLATION_GOLD: u8 = 5;
pub const WALK: i32 = 360;
/// The hero's pace in water.
pub const WADE: i32 = WALK * 3 / 5;
pub const HEARTS: u8 = 4;
pub const MAX_HEARTS: u8 = 8;
pub const MAX_CARDS: usize = 3;
/// A hero who misses an opening by this much is eased into it.
pub const CORNER_NUDGE: i32 = 7 * PIXEL;
/// A press is kept this long, until it can be acted on.
pub const BUFFER: u8 = 8;

pub const SWING: u8 = 18;
/// The blade cuts for the first ticks of a swing.
pub const SWING_CUTS: u8 = 6;
/// The hero's pace during a swing.
pub const SWING_WALK: i32 = WALK / 4;
/// From the hero to the middle of the cut.
pub const SWORD_REACH: i32 = 12 * PIXEL;
pub const SWORD_HALF: i32 = 9 * PIXEL;
/// A blow is head on if its way and the monster's facing, each a tile long, oppose by this much: within 70 degrees.
pub const HEAD_ON: i32 = TILE * TILE / 3;
/// The whole room holds still this long after a blow lands.
pub const HIT_PAUSE: u8 = 4;
pub const KNOCK: i32 = 720;
pub const KNOCK_TICKS: u8 = 8;

/// The boss cannot be wounded again for this long.
pub const BOSS_REELING: u8 = 50;

/// While it is dazed, or if it is a lesser one, only for this long.
pub const DAZED_REELING: u8 = 16;
/// How long a tool leaves a monster helpless, and how long after that it cannot do so again; and the same for a boss.
pub const DAZE: u16 = 60;
pub const WARINESS: u16 = 120;
pub const BOSS_DAZE: u16 = 150;
pub const BOSS_WARINESS: u16 = 240;
/// Each step of a boss's might takes so much from the first, and adds so much to the second.
pub const DAZE_A_MIGHT: u16 = 6;
pub const WARINESS_A_MIGHT: u16 = 20;
/// From the tool's return to its next use.
pub const TOOL_REST: u8 = 20;

pub const DODGE: u8 = 14;
pub const DODGE_SPEED: i32 = 720;
/// From the start of one dodge to the next.
pub const DODGE_REST: u8 = 48;
/// Safety after a hit, and on entering a room.
pub const SAFETY: u16 = 60;
/// Monsters stand still this long after the hero enters.
pub const WAKING: u16 = 50;
/// Leaning on a block this long moves it.
pub const PUSH: u8 = 12;

pub const BLAST_DAMAGE: i32 = 3;
pub const FREEZE: u16 = 240;
pub const WARD: u16 = 360;

/// Directions turn in steps, so many to a whole turn.
pub const TURN: i32 = 24;
pub const HALF_TURN: i32 = TURN / 2;
pub const QUARTER_TURN: i32 = TURN / 4;

/// Half the side of the box that the sword can hit.
pub const MONSTER_HALF: i32 = 6 * PIXEL;
pub const BOSS_HALF: i32 = 13 * PIXEL;
pub const POT_HALF: i32 = 6 * PIXEL;
/// Monsters first attack this many ticks apart, in so many groups, or a room would attack all at once.
pub const STAGGER: u16 = 17;
pub const STAGGERED: u8 = 5;
/// A monster circles the hero while it is this near to the distance that it likes.
pub const DISTANCE_SLACK: i32 = TILE / 2;
/// Monsters nearer to each other than this move apart.
pub const ELBOW_ROOM: i32 = 12 * PIXEL;
/// A guard turns to the hero once in this many ticks.
pub const GUARD_TURNING: u16 = 40;
/// The boss's health is in so many parts, and it grows fiercer as each goes.
pub const PHASES: i32 = 3;
/// A monster knows this many of its attacks at first, and one more in each later phase.
pub const FIRST_ATTACKS: u8 = 2;

// Gold dropped.
pub const MONSTER_GOLD: u8 = 1;
pub const ELITE_GOLD: u8 = 2;
pub const BOSS_GOLD: u8 = 16;

pub const BOLT_HALF: i32 = 2 * PIXEL;
pub const BOLT_LIFE: u16 = 600;
/// A trap's cycle at each tempo. It is up for the last quarter, or less in a calm room, and warns before that.
pub const TRAP_CYCLE: [u32; 3] = [176, 144, 116];
/// The parts of that cycle. Spikes lag by a whole number of them.
pub const TRAP_PARTS: u32 = 4;
pub const TRAP_WARNING: u16 = 28;

/// Each step of a room's calm makes its warnings and rests longer, and its monsters and bolts slower, by these many
/// hundredths.
const CALM_LENGTHENS: u16 = 35;
const CALM_SLOWS: i32 = 12;
/// The greatest calm. Nothing in such a room can take the last heart.
pub const MERCIFUL: u8 = 4;

/// A warning or a rest, in a room of this calm.
pub fn lengthened(ticks: u16, calm: u8) -> u16 {
    ticks + ticks * CALM_LENGTHENS * u16::from(calm.min(MERCIFUL)) / 100
}

/// How one kind of monster fights.
#[derive(Clone, Copy)]
pub struct Traits {
    pub health: i32,
    pub pace: i32,
    /// How far from the hero it likes to keep.
    pub distance: i32,
    /// It attacks from no further than this.
    pub range: i32,
    /// How long an attack is announced.
    pub windup: u16,
    /// How long it lasts, and how fast the monster or its bolt moves.
    pub attack: (u16, i32),
    /// How long the monster is helpless afterwards.
    pub recovery: u16,
    /// The least time until the next.
    pub rest: u16,
}

impl Traits {
    /// The same monster in a room of this calm.
    pub fn calmed(self, calm: u8) -> Self {
        let slowed = |speed: i32| speed - speed * CALM_SLOWS * i32::from(calm.min(MERCIFUL)) / 100;
        Self {
            pace: slowed(self.pace),
            windup: lengthened(self.windup, calm),
            attack: (self.attack.0, slowed(self.attack.1)),
            recovery: lengthened(self.recovery, calm),
            rest: lengthened(self.rest, calm),
            ..self
        }
    }
}

/// A monster's traits, which are an elite's if its rank is above 0.
pub fn ranked(plain: Traits, rank: u8) -> Traits {
    if rank > 0 { elite_traits(plain) } else { plain }
}

fn elite_traits(plain: Traits) -> Traits {
    Traits {
        health: plain.health + 1,
        pace: plain.pace * 4 / 3,
        attack: (plain.attack.0, plain.attack.1 * 6 / 5),
        windup: plain.windup * 3 / 5,
        recovery: plain.recovery * 2 / 3,
        rest: plain.rest / 2,
        ..plain
    }
}

pub fn boss_traits(might: u8) -> Traits {
    let (more, quicker) = (i32::from(might), u16::from(might));
    Traits {
        health: 12 + more,
        pace: 100 + 8 * more,
        distance: 3 * TILE,
        range: 40 * TILE,
        windup: 38 - 3 * quicker / 2,
        attack: (60, 440 + 16 * more),
        recovery: 60 - 3 * quicker,
        rest: 50 - 3 * quicker,
    }
}
