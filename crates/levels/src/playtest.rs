//! Simulated players, in either mode, with or without easing.

use upbeat_evolve::{Dice, Progress, Skill};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Coach, Content, Document, Easing, Setback};

/// A player gives up on a level after this many deaths.
pub const MOST_DEATHS: usize = 20;
/// A life in which nothing new is reached for this many ticks ends as if by a death.
const PATIENCE: u32 = 5400;

/// One attempt at a level, from its start to a win or to giving up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attempt {
    /// Whether the goal was reached.
    pub won: bool,
    /// Where each death happened: a tile of the level, or of the dungeon's plan.
    pub deaths: Vec<(i32, i32)>,
    /// Whether the coach saw a struggle.
    pub struggled: bool,
    /// Ticks played.
    pub ticks: u32,
}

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

    /// Plays one life. `watch` hears each tick's place and whether it is passed, and says whether to go on.
    /// `runner` is the platformer's player, who remembers its earlier lives. Returns the place and the tile of the death, if it ends in one.
    pub(crate) fn live(
        &mut self,
        skill: Skill,
        dice: Dice,
        runner: &mut Option<platformer::Player>,
        mut watch: impl FnMut(usize, bool) -> bool,
    ) -> Option<(usize, (i32, i32))> {
        match self {
            Self::Platformer(stage, state) => {
                if let Some(player) = runner {
                    player.try_again();
                }
                let player = runner.get_or_insert_with(|| platformer::Player::new(skill, dice));
                let mut cell = state.hero.body.feet().cell();
                while watch(cell.x as usize, true)
                    && state.status == platformer::Status::Playing
                    && !player.is_at_a_loss()
                {
                    let input = player.input(stage, state);
                    platformer::step(stage, state, input);
                    cell = state.hero.body.feet().cell();
                }
                (state.status != platformer::Status::Won)
                    .then_some((cell.x as usize, (cell.x, cell.y.clamp(0, stage.level().height() - 1))))
            }
            Self::Dungeon(level, state) => {
                let mut player = dungeon::Player::new(level, skill, dice);
                while state.status == dungeon::Status::Playing && watch(state.room, state.has_solved(state.room)) {
                    let input = player.input(state);
                    dungeon::step(level, state, input);
                }
                let cell = level.rooms()[state.room].origin + state.hero.at.cell();
                (state.status != dungeon::Status::Won).then_some((state.room, (cell.x, cell.y)))
            }
        }
    }

    fn setback(&self) -> Setback {
        match self {
            Self::Platformer(stage, state) => Setback::Platformer(stage.setback(state)),
            Self::Dungeon(level, state) => Setback::Dungeon(level.setback(state)),
        }
    }

    /// Comes back from a death, into an easier version if there is one.
    pub(crate) fn respawn(&mut self, easier: Option<Document>) {
        match (self, easier.as_ref().map(Self::new)) {
            (Self::Platformer(stage, state), Some(Self::Platformer(new, _))) => {
                (*state, *stage) = (new.respawn(state), new)
            }
            (Self::Platformer(stage, state), _) => *state = stage.respawn(state),
            (Self::Dungeon(level, state), Some(Self::Dungeon(new, _))) => {
                (*state, *level) = (new.respawn(&new.adopt(level, state)), new)
            }
            (Self::Dungeon(level, state), _) => *state = level.respawn(state),
        }
    }
}

impl Document {
    /// One attempt by a simulated player. The same seed gives the same attempt.
    pub fn playtest(&self, skill: Skill, seed: u64, eases: bool) -> Attempt {
        self.playtest_watched(skill, seed, eases, |_| {})
    }

    /// Like [`Document::playtest`]. A watcher hears each column or room when a life first comes to it.
    pub fn playtest_watched(&self, skill: Skill, seed: u64, eases: bool, watcher: impl Fn(usize)) -> Attempt {
        let (mut run, mut runner, mut dice) = (Run::new(self), None, Dice::new(seed, skill.name()));
        let (mut coach, mut easing) = (Coach::new(self), Easing::new(self, None));
        let mut attempt = Attempt { won: false, deaths: Vec::new(), struggled: false, ticks: 0 };
        while !attempt.won && attempt.deaths.len() < MOST_DEATHS {
            let (mut reached, mut idle) = (Vec::new(), 0);
            let death = run.live(skill, dice.fork(), &mut runner, |place, passes| {
                coach.tick(place, passes, true);
                reached.resize(reached.len().max(place + 1), false);
                (attempt.ticks, idle) =
                    (attempt.ticks + 1, if std::mem::replace(&mut reached[place], true) { idle + 1 } else { 0 });
                if idle == 0 {
                    watcher(place);
                }
                idle < PATIENCE
            });
            attempt.won = death.is_none();
            if let Some((place, tile)) = death {
                attempt.deaths.push(tile);
                coach.died(place, &easing);
                coach.explain(run.setback());
                let is_due = eases && coach.is_struggling();
                let eased = is_due.then(|| easing.ease_for(&coach, &Progress::default()).ok()?).flatten();
                if eased.is_some() {
                    coach.eased(&coach.plea());
                }
                run.respawn(eased.map(|eased| eased.made.document));
            }
        }
        Attempt { struggled: coach.has_struggled(), ..attempt }
    }
}
