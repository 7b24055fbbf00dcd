//! Simulated players, in either mode, with or without easing.

use std::collections::BTreeSet;

use upbeat_coach::{Coach, Easing, Failure, Performance, Position, usual_deaths};
use upbeat_evolve::{Dice, Progress, Skill};
use upbeat_levels::{Content, Document};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

/// A player gives up on a level after this many deaths.
const MOST_DEATHS: usize = 20;
/// A life in which nothing new is reached for this many ticks ends as if by a death.
const PATIENCE: u32 = 5400;

/// One attempt at a level, from its start to a win or to giving up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attempt {
    /// Whether the goal was reached.
    pub won: bool,
    /// Where each death happened: a tile of the level, or of the dungeon's plan.
    pub deaths: Vec<(i32, i32)>,
    /// Whether the coach saw a struggle.
    pub struggled: bool,
    /// Ticks played.
    pub ticks: u32,
    /// For each spot that killed, how often.
    pub deaths_by_spot: Vec<usize>,
    /// From [`Coach::adjustment`].
    pub adjustment: f64,
}

/// Who makes an attempt.
#[derive(Clone, Debug)]
pub struct Playtester {
    /// How well it plays.
    pub skill: Skill,
    /// The same seed gives the same attempt.
    pub seed: u64,
    /// Whether it gets help. It then accepts every offer too.
    pub eases: bool,
    /// The kinds of device and boss that it meets for the first time.
    pub unmet: BTreeSet<String>,
}

#[expect(clippy::large_enum_variant, reason = "few are held at a time")]
pub(crate) enum Run {
    Platformer(platformer::Stage, platformer::State),
    Dungeon(dungeon::Dungeon, dungeon::State),
}

impl Run {
    pub(crate) fn new(document: &Document) -> Self {
        match &document.content {
            Content::Platformer { level, .. } => {
                let stage = platformer::Stage::new(level.clone());
                let start = stage.start();
                Self::Platformer(stage, start)
            }
            Content::Dungeon { level, .. } => Self::Dungeon(level.clone(), level.start()),
        }
    }

    /// Plays one life. `watch` hears each tick's position, and says whether to go on.
    /// `runner` is the platformer's player, who remembers its earlier lives. Returns the tile of the death, if it ends in one.
    pub(crate) fn live(
        &mut self,
        skill: Skill,
        dice: Dice,
        runner: &mut Option<platformer::Player>,
        mut watch: impl FnMut(Position) -> bool,
    ) -> Option<(i32, i32)> {
        match self {
            Self::Platformer(stage, state) => {
                if let Some(player) = runner {
                    player.try_again();
                }
                let player = runner.get_or_insert_with(|| platformer::Player::new(skill, dice));
                let route = platformer::Route::of(stage.level());
                while watch(Position::in_level(stage, &route, state))
                    && state.status == platformer::Status::Playing
                    && !player.is_at_a_loss()
                {
                    let input = player.input(stage, state);
                    platformer::step(stage, state, input);
                }
                let cell = state.hero.body.feet().cell();
                (state.status != platformer::Status::Won)
                    .then_some((cell.x, cell.y.clamp(0, stage.level().height() - 1)))
            }
            Self::Dungeon(level, state) => {
                let mut player = dungeon::Player::new(level, skill, dice);
                while state.status == dungeon::Status::Playing && watch(Position::in_dungeon(state)) {
                    let input = player.input(state);
                    dungeon::step(level, state, input);
                }
                let cell = level.rooms()[state.room].origin + state.hero.at.cell();
                (state.status != dungeon::Status::Won).then_some((cell.x, cell.y))
            }
        }
    }

    fn failure(&self) -> Failure {
        match self {
            Self::Platformer(stage, state) => Failure::in_level(stage, &platformer::Route::of(stage.level()), state),
            Self::Dungeon(level, state) => Failure::in_dungeon(level, state),
        }
    }

    /// Comes back from a death, into an easier version if there is one.
    pub(crate) fn respawn(&mut self, easier: Option<Document>) {
        match (self, easier.as_ref().map(Self::new)) {
            (Self::Platformer(stage, state), Some(Self::Platformer(new, _))) => {
                (*state, *stage) = (new.respawn_from(stage, state), new)
            }
            (Self::Platformer(stage, state), _) => *state = stage.respawn(state),
            (Self::Dungeon(level, state), Some(Self::Dungeon(new, _))) => {
                (*state, *level) = (new.respawn(&new.adopt(level, state)), new)
            }
            (Self::Dungeon(level, state), _) => *state = level.respawn(state),
        }
    }
}

impl Playtester {
    /// One who has met every kind of device and boss before.
    pub fn new(skill: Skill, seed: u64, eases: bool) -> Self {
        Self { skill, seed, eases, unmet: BTreeSet::new() }
    }

    /// Plays a level until it wins or gives up.
    pub fn attempt(self, document: &Document) -> Attempt {
        self.attempt_watched(document, |_| {})
    }

    /// The same, and a watcher hears each place or room when a life first comes to it.
    pub fn attempt_watched(self, document: &Document, watcher: impl Fn(usize)) -> Attempt {
        let Self { skill, seed, eases, unmet } = self;
        let (mut run, mut runner, mut dice) = (Run::new(document), None, Dice::new(seed, skill.name()));
        let (mut coach, mut easing) = (Coach::new(document).meeting(unmet), eases.then(|| Easing::new(document, None)));
        let mut attempt = Attempt::default();
        while !attempt.won && attempt.deaths.len() < MOST_DEATHS {
            let (mut reached, mut idle) = (Vec::new(), 0);
            let death = run.live(skill, dice.fork(), &mut runner, |position| {
                coach.tick(position, true);
                reached.resize(reached.len().max(position.place + 1), false);
                let is_new = !std::mem::replace(&mut reached[position.place], true);
                (attempt.ticks, idle) = (attempt.ticks + 1, if is_new { 0 } else { idle + 1 });
                if is_new {
                    watcher(position.place);
                }
                idle < PATIENCE
            });
            attempt.won = death.is_none();
            if let Some(tile) = death {
                attempt.deaths.push(tile);
                coach.died(&run.failure());
                run.respawn(easing.as_mut().and_then(|easing| help(&mut coach, easing)));
            }
        }
        let (deaths_by_spot, adjustment) = (coach.deaths_by_spot(), coach.adjustment());
        Attempt { struggled: coach.has_struggled(), deaths_by_spot, adjustment, ..attempt }
    }
}

impl Attempt {
    /// What it says of its player's skill, given the level that it was made at.
    pub fn performance(&self, document: &Document) -> Performance {
        Performance {
            deaths: self.deaths.len() as f64 + self.adjustment,
            usual_deaths: usual_deaths(&document.pacing(None), document.mode()),
            has_struggled: self.struggled,
        }
    }
}

/// The easier version, if one is due and can be made.
fn help(coach: &mut Coach, easing: &mut Easing) -> Option<Document> {
    let request = coach.request().filter(|_| coach.is_struggling())?;
    let eased = easing.ease(&request, &Progress::default()).ok()??;
    coach.eased(&request);
    Some(eased.made.document)
}
