//! The few numbers in which simulated players differ.

use upbeat_evolve::{Dice, Skill};

/// Fitted to people's first tries by `upbeat-lab experiment fitting`.
const NOVICE: Habits = Habits { timing: 3.1, misjudgement: 8.4, lapse: 0.16, haste: 0.42, spread: 1.25, reaction: 0 };
/// No player is more standard deviations than this from the middling one of its kind.
const ODDEST: f64 = 2.0;
/// Even the worst looks half of the time.
const MOST_LAPSES: f64 = 0.5;

/// How simulated players of one kind err in the platformer. The numbers are those of a middling one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Habits {
    /// The standard deviation of a takeoff's time, in ticks. A jump's height and aim are off in proportion.
    pub timing: f64,
    /// The standard deviation of how far along its way an enemy is taken to be, in ticks.
    pub misjudgement: f64,
    /// The chance that it walks on without looking, each time that it should look.
    pub lapse: f64,
    /// The chance that it runs, waits for nothing, and takes the first jump that it thinks of, at each look.
    pub haste: f64,
    /// How much the players differ. Each has its own factor on timing, misjudgement and lapse, and this is the standard
    /// deviation of that factor's logarithm.
    pub spread: f64,
    /// Ticks before something new is acted on.
    pub(super) reaction: u32,
}

impl Habits {
    /// The novice's are fitted. The others err less, in the proportion of [`Skill::deviation`].
    pub fn of(skill: Skill) -> Self {
        let share = skill.deviation() / Skill::Novice.deviation();
        Self {
            timing: share * NOVICE.timing,
            misjudgement: share * NOVICE.misjudgement,
            lapse: share * share * NOVICE.lapse,
            haste: share * share * NOVICE.haste,
            spread: share * share * NOVICE.spread,
            reaction: skill.reaction(),
        }
    }

    /// How much clumsier than the middling one a new player of this kind is: the logarithm of its factor.
    pub(super) fn draw_clumsiness(&self, dice: &mut Dice) -> f64 {
        self.spread * dice.gaussian().clamp(-ODDEST, ODDEST)
    }

    /// Those of one player of this kind.
    pub(super) fn with_clumsiness(self, clumsiness: f64) -> Self {
        let factor = libm::exp(clumsiness);
        Self {
            timing: factor * self.timing,
            misjudgement: factor * self.misjudgement,
            lapse: (factor * self.lapse).min(MOST_LAPSES),
            ..self
        }
    }

    pub(super) fn timing_error(&self, dice: &mut Dice) -> i32 {
        error(self.timing, dice)
    }

    pub(super) fn judging_error(&self, dice: &mut Dice) -> i32 {
        error(self.misjudgement, dice)
    }
}

fn error(deviation: f64, dice: &mut Dice) -> i32 {
    /// Keeps sums of ticks and distances far from overflow, whatever the habits.
    const LARGEST: f64 = 600.0;
    (deviation * dice.gaussian()).clamp(-LARGEST, LARGEST).round() as i32
}
