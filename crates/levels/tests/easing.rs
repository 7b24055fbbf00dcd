//! The coach and easing together, on generated levels, as the game uses them.

use upbeat_evolve::{Difficulty, Progress};
use upbeat_levels::{Coach, Document, Eased, Easing, Made, Mode, Order, Proven, Setback, file};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

/// A player who never learns, with easing on.
struct Struggle {
    coach: Coach,
    easing: Easing,
    proven: Proven,
}

impl Struggle {
    fn new(order: Order) -> Self {
        let Made { document, proven } = order.make(&Progress::default()).unwrap();
        Self { coach: Coach::new(&document), easing: Easing::new(&document, Some(&proven)), proven }
    }

    /// Plays from the start to a death: on foot to the right, or eastwards and then standing still.
    fn die(&mut self) -> Setback {
        let (place, setback) = match &self.proven {
            Proven::Platformer(proven) => {
                let (stage, mut state, mut player) =
                    (proven.stage(), proven.stage().start(), platformer::Stubborn::default());
                let column = |state: &platformer::State| state.hero.body.feet().cell().x as usize;
                while state.status == platformer::Status::Playing {
                    let input = player.input(stage, &state);
                    platformer::step(stage, &mut state, input);
                    assert!(!self.coach.tick(column(&state), true, true));
                }
                (column(&state), Setback::Platformer(stage.setback(&state)))
            }
            Proven::Dungeon(proven) => {
                let (level, mut state) = (proven.dungeon(), proven.dungeon().start());
                while state.status == dungeon::Status::Playing {
                    let right = state.monsters().is_empty();
                    let east = level.doorways(state.room).iter().map(|doorway| doorway.1).max_by_key(|door| door.x);
                    let up = right && east.is_some_and(|door| door.y < state.hero.at.cell().y);
                    dungeon::step(level, &mut state, dungeon::Input { right, up, ..Default::default() });
                    assert!(!self.coach.tick(state.room, state.has_solved(state.room), right));
                }
                (state.room, Setback::Dungeon(level.setback(&state)))
            }
        };
        self.coach.died(place, &self.easing);
        self.coach.explain(setback);
        setback
    }

    fn ease(&mut self) -> Eased {
        assert!(self.coach.is_struggling());
        let eased = self.easing.ease_for(&self.coach, &Progress::default()).unwrap().unwrap();
        self.coach.eased(&self.coach.plea());
        self.proven = eased.made.proven.clone();
        eased
    }

    /// Dies until the first pit kills no more. Returns the first thing said at each easing for it.
    fn get_over_the_first_pit(&mut self) -> Vec<String> {
        let (mut pit, mut words) = (None, Vec::new());
        loop {
            let Setback::Platformer(setback) = self.die() else { panic!("this is a dungeon") };
            let has_fallen = matches!(setback, platformer::Setback::Fell(_));
            pit = pit.or(has_fallen.then(|| setback.column()));
            match pit {
                Some(pit) if !has_fallen || setback.column() > pit + 3 => return words,
                _ if !self.coach.is_struggling() => {}
                Some(_) => words.push(self.ease().account.remove(0)),
                None => drop(self.ease()),
            }
            assert!(words.len() <= 5, "{words:?}");
        }
    }
}

fn order(mode: Mode, seed: u64) -> Order {
    Order::new(mode, seed, Difficulty::nearest(6.0))
}

const NARROWER: &str = "That gap is narrower now.";
const CLOSED: &str = "That gap is closed now.";

#[test]
fn the_pit_before_a_higher_ledge_narrows_and_then_closes() {
    assert_eq!(Struggle::new("1018Q-EM23H".parse().unwrap()).get_over_the_first_pit(), [NARROWER, CLOSED]);
}

#[test]
fn the_pit_that_kills_is_eased_before_the_enemies_round_it() {
    assert_eq!(Struggle::new(order(Mode::Platformer, 11)).get_over_the_first_pit(), [NARROWER]);
}

#[test]
fn a_fight_of_two_keeps_one_monster_and_a_calm_room_is_saved_as_version_2() {
    let mut struggle = Struggle::new(order(Mode::Dungeon, 7));
    let (_, Setback::Dungeon(setback)) = (struggle.die(), struggle.die()) else { panic!("this is a level") };
    let monsters = |proven: &Proven| match proven {
        Proven::Dungeon(proven) => proven.dungeon().rooms()[setback.room()].count(dungeon::Kind::fights),
        Proven::Platformer(_) => 0,
    };
    assert_eq!(monsters(&struggle.proven), 2);
    let first = struggle.ease();
    assert_eq!(
        (monsters(&struggle.proven), first.account.join("|").as_str()),
        (1, "The monster that got you has left the fight.")
    );
    assert!(first.kept() >= 0.8 && file::to_ron(&first.made.document).contains("version: 1,"));
    struggle.die();
    let second = struggle.ease().made.document;
    let text = file::to_ron(&second);
    assert!(monsters(&struggle.proven) == 1 && text.contains("version: 2,") && text.contains("calm: 1,"));
    assert_eq!(Document::parse(&text, None).unwrap().document, second);
    assert!(
        Document::parse(&text.replace("calm: 1,", "calm: 5,"), None).unwrap_err().contains("calm must be from 0 to 4")
    );
}

#[test]
fn making_up_lost_ground_is_no_stall_and_a_stall_that_ends_is_forgotten() {
    let Struggle { mut coach, easing, .. } = Struggle::new(order(Mode::Platformer, 1));
    let walk = |coach: &mut Coach| (0..3000).any(|tick| coach.tick(tick / 30, true, true));
    assert!(!walk(&mut coach));
    coach.died(99, &easing);
    assert!(!walk(&mut coach) && !coach.has_struggled());
    (0..2400).for_each(|_| _ = coach.tick(99, true, true));
    assert!(coach.is_stuck() && coach.is_struggling() && coach.plea().failures == [99, 99]);
    coach.tick(100, true, true);
    assert!(!coach.is_struggling() && coach.has_struggled() && coach.plea().failures == [99]);
}

#[test]
fn a_fight_that_has_since_been_won_counts_as_a_death_but_gets_no_help() {
    let Struggle { mut coach, easing, .. } = Struggle::new(order(Mode::Dungeon, 7));
    for room in [3, 9] {
        coach.died(room, &easing);
        coach.tick(room, true, true);
    }
    coach.died(14, &easing);
    assert!(coach.is_struggling() && coach.plea().failures == [14]);
}
