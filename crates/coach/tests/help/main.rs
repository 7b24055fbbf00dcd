//! The coach and easing together, as the game uses them.

mod cases;
mod coach;
mod estimate;

use upbeat_coach::{Coach, Eased, Easing, Failure, Position};
use upbeat_evolve::Progress;
use upbeat_import::Reading;
use upbeat_levels::Document;
use upbeat_platformer::{Input, Level, Route, Stage, State, Status, Stubborn, step};

/// A platformer player who never learns, with help on.
struct Struggle {
    coach: Coach,
    easing: Easing,
    stage: Stage,
    state: State,
    deaths: usize,
    /// Whether it jumps at walls, or only holds Right.
    jumps: bool,
}

impl Struggle {
    fn new(document: &Document, jumps: bool) -> Self {
        let stage = Stage::new(document.platformer().unwrap().clone());
        let (coach, easing) = (Coach::new(document), Easing::new(document, None));
        Self { coach, easing, state: stage.start(), stage, deaths: 0, jumps }
    }

    fn level(&self) -> &Level {
        self.stage.level()
    }

    /// Plays to a death, a stall or a win.
    fn live(&mut self) {
        let (mut player, route) = (Stubborn::default(), Route::of(self.level()));
        while self.state.status == Status::Playing && !self.coach.is_stuck() {
            let input = player.input(&self.stage, &self.state);
            step(&self.stage, &mut self.state, Input { jump: input.jump && self.jumps, ..input });
            if self.coach.tick(Position::in_level(&self.stage, &route, &self.state), true) {
                self.coach.stalled(&Failure::in_level(&self.stage, &route, &self.state));
            }
        }
        if self.state.status == Status::Dead {
            self.coach.died(&Failure::in_level(&self.stage, &route, &self.state));
            self.deaths += 1;
        }
    }

    /// Fails until a step of help is due, and accepts it. None if the level is won first.
    fn next_step(&mut self) -> Option<Eased> {
        loop {
            self.live();
            if self.state.status == Status::Won {
                return None;
            } else if let Some(request) = self.coach.request().filter(|_| self.coach.is_struggling()) {
                let eased = self.easing.ease(&request, &Progress::default()).unwrap().unwrap();
                self.coach.eased(&request);
                self.coach.begin_life();
                let stage = Stage::new(eased.made.document.platformer().unwrap().clone());
                (self.state, self.stage) = (stage.respawn_from(&self.stage, &self.state), stage);
                return Some(eased);
            }
            self.state = self.stage.respawn(&self.state);
        }
    }
}

/// A level of these rows, under an empty sky.
fn drawn(rows: &[&str]) -> Document {
    let sky = format!("{}\n", "-".repeat(rows[0].len())).repeat(10);
    Reading::first(&(sky + &rows.join("\n")), None).unwrap().document
}
