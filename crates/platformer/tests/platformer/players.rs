//! Simulated players find a way where a person would, know no more than a person would, and err in ways that tell.

use upbeat_evolve::{Dice, Skill};
use upbeat_platformer::{Form, Habits, Input, Player, Stage, State, Status, step};

use crate::stage;

const ENEMIES: &str = "-M--------g--------g------k-------g--------g-------F
                       XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX";
const GAPS: &str = "-M-------------------------------------------------F
                    XXXXXXXXX-----XXXXXXXX-----XXXXXXXX-----XXXXXXXXXXXX";

fn flawless() -> Habits {
    let mut habits = Habits::of(Skill::Expert);
    (habits.timing, habits.misjudgement, habits.lapse, habits.haste) = (0.0, 0.0, 0.0, 0.0);
    habits.spread = 0.0;
    habits
}

/// One life: how it ends, and all that was pressed.
fn live(player: &mut Player, stage: &Stage, mut state: State) -> (State, Vec<Input>) {
    let mut inputs = Vec::new();
    while state.status == Status::Playing && !player.is_at_a_loss() {
        let input = player.input(stage, &state);
        step(stage, &mut state, input);
        inputs.push(input);
    }
    (state, inputs)
}

fn first_life(habits: Habits, seed: u64, stage: &Stage) -> (State, Vec<Input>) {
    live(&mut Player::with_habits(habits, Dice::new(seed, "test")), stage, stage.start())
}

/// Of a hundred first tries.
fn clears(habits: Habits, drawing: &str) -> usize {
    let stage = stage(drawing);
    (0..100).filter(|&seed| first_life(habits, seed, &stage).0.status == Status::Won).count()
}

#[test]
fn it_backs_off_for_a_run_up() {
    let drawing = "------M--------------F
                   XXXXXXX----------XXXXX";
    // The gap is the widest that there is, so a few tries give up the search and leap too soon.
    assert!(clears(flawless(), drawing) >= 95);
}

#[test]
fn it_turns_back_for_the_high_way_round_a_pit_under_an_overhang() {
    let drawing = "---------XXXXXXXXXXXXXXXXX----
                   ---------XXXXXXXXXXXXXXXXX----
                   ---------XXXXXXXXXXXXXXXXX----
                   ----%%%--XXXXXXXXXXXXXXXXX----
                   ------------------------------
                   -------------M---------------F
                   XXXXXXXXXXXXXXX----------XXXXX";
    assert_eq!(clears(flawless(), drawing), 100);
}

#[test]
fn it_crawls_when_it_is_too_big_to_walk_through() {
    let stage = stage(&("------XXXX---- ".repeat(7) + "-M-----------F XXXXXXXXXXXXXX"));
    let big = stage.start_at(stage.level().start, Form::Big);
    assert_eq!(live(&mut Player::with_habits(flawless(), Dice::new(1, "test")), &stage, big).0.status, Status::Won);
}

#[test]
fn it_strikes_a_prize_block_and_takes_the_power_up() {
    let drawing = "------S?S-----------
                   --------------------
                   --------------------
                   -M-----------------F
                   XXXXXXXXXXXXXXXXXXXX";
    let end = first_life(flawless(), 1, &stage(drawing)).0;
    assert_eq!((end.status, end.hero.form), (Status::Won, Form::Big));
}

#[test]
fn a_hidden_block_catches_it_out_and_then_it_does_something_else() {
    let drawing = "--------222---------
                   --------------------
                   -M-----------------F
                   XXXXXXXX----XXXXXXXX
                   XXXXXXXX----XXXXXXXX";
    let (stage, mut player) = (stage(drawing), Player::with_habits(flawless(), Dice::new(1, "test")));
    let wins = |_: &usize| {
        let end = live(&mut player, &stage, stage.start()).0;
        player.try_again();
        end.status == Status::Won
    };
    let deaths = (0..20).find(wins);
    assert!(matches!(deaths, Some(1..)), "{deaths:?}");
}

#[test]
fn what_is_off_the_screen_changes_nothing() {
    let start = |far: &str| {
        let drawing = format!("-M-------g{}F XXXXXXXXXXXXXX---{}{far}XXXX", "-".repeat(50), "X".repeat(30));
        // Running all the way, it could not yet have the far part in sight.
        let inputs = |seed| first_life(Habits::of(Skill::Novice), seed, &stage(&drawing)).1.into_iter().take(160);
        (0..20).flat_map(inputs).collect::<Vec<_>>()
    };
    assert_eq!(start("XXXXXXXXXX"), start("----------"));
}

#[test]
fn at_a_wall_it_is_at_a_loss_and_sooner_each_time() {
    let stage = stage(&("------X--- ".repeat(7) + "-M----X--F XXXXXXXXXX"));
    let mut player = Player::new(Skill::Expert, Dice::new(1, "test"));
    let [first, second] = [(); 2].map(|()| {
        let end = live(&mut player, &stage, stage.start()).0;
        player.try_again();
        end
    });
    assert!(first.status == Status::Playing && second.tick < first.tick * 2 / 3, "{}, {}", first.tick, second.tick);
}

#[test]
fn each_habit_costs_lives_where_it_should() {
    let with = |change: fn(&mut Habits)| {
        let mut habits = flawless();
        change(&mut habits);
        [ENEMIES, GAPS].map(|drawing| clears(habits, drawing))
    };
    assert_eq!(with(|_| {}), [100, 100]);
    assert!(matches!(with(|habits| habits.misjudgement = 25.0), [..90, 100]));
    assert!(matches!(with(|habits| habits.timing = 6.0), [_, ..90]));
    assert!(matches!(with(|habits| habits.lapse = 0.2), [..90, ..90]));
    assert!(with(|habits| (habits.timing, habits.haste) = (3.0, 1.0))[1] < with(|habits| habits.timing = 3.0)[1]);
}

#[test]
fn where_players_differ_some_clear_what_the_middling_one_seldom_does() {
    let mut habits = flawless();
    habits.lapse = 0.5;
    let alike = clears(habits, GAPS);
    habits.spread = 1.5;
    assert!(clears(habits, GAPS) > alike + 10, "{alike}");
}

#[test]
fn the_clumsiest_novice_gets_used_to_the_keys() {
    let stage = stage(ENEMIES);
    for seed in 0..40 {
        let mut player = Player::new(Skill::Novice, Dice::new(seed, "test"));
        let wins = |_| {
            let end = live(&mut player, &stage, stage.start()).0;
            player.try_again();
            end.status == Status::Won
        };
        assert!((0..20).any(wins), "seed {seed}");
    }
}

#[test]
fn the_better_player_clears_more() {
    for drawing in [ENEMIES, GAPS] {
        let [novice, average, expert] = Skill::ALL.map(|skill| clears(Habits::of(skill), drawing));
        assert!(novice < average && average < expert, "{novice}, {average}, {expert}");
    }
}
