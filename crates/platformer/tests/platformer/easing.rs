//! Easing helps at the spot where the player fails, in steps, and never runs out.

use upbeat_evolve::{EasingRequest, FunModel, Progress, Target};
use upbeat_platformer::*;

use super::{level, stage};

/// Ticks after which a player who has neither won nor died is stuck.
const PATIENCE: u32 = 1500;

fn easing(level: &Level) -> Easing {
    Easing::new(level, &FunModel::default(), &Target::constant(6.0))
}

/// The end of one life of a player who walks on, and jumps only at walls.
fn walk(level: &Level) -> (Stage, State) {
    let (stage, mut player) = (Stage::new(level.clone()), Stubborn::default());
    let mut state = stage.start();
    for _ in 0..PATIENCE {
        let input = player.input(&stage, &state);
        step(&stage, &mut state, input);
    }
    (stage, state)
}

fn ease(easing: &mut Easing, setback: Setback) -> Level {
    easing.ease(&EasingRequest::after(setback), &Progress::default()).unwrap().unwrap().level().clone()
}

/// Eases a level after each of the walker's failures until it wins: each version, with the first thing said of it.
/// Told only the place, and afresh each time as the lab is, easing must come to the same levels.
#[track_caller]
fn steps(level: Level) -> Vec<(&'static str, Level)> {
    let (mut told, mut level, mut steps) = (easing(&level), level, Vec::new());
    loop {
        let (stage, end) = walk(&level);
        if end.status == Status::Won {
            return steps;
        }
        let guessed =
            ease(&mut easing(&level), Setback::Somehow(Route::of(&level).place(end.hero.body.feet().cell()) as usize));
        level = ease(&mut told, stage.setback(&end));
        assert_eq!(guessed.to_text(), level.to_text(), "at step {}", steps.len() + 1);
        steps.push((told.account()[0], level.clone()));
        assert!(steps.len() <= 5, "{}", level.to_text());
    }
}

fn words(steps: &[(&'static str, Level)]) -> Vec<&'static str> {
    steps.iter().map(|step| step.0).collect()
}

fn gaps(level: &Level) -> Vec<i32> {
    let width = |hazard: &Hazard| if let Danger::Gap(width) = hazard.danger { Some(width) } else { None };
    Survey::new(level).hazards().iter().filter_map(width).collect()
}

#[test]
fn a_gap_narrows_before_it_closes() {
    let steps = steps(level(
        "------------------------F
         M--------------XXXXXXXXXX
         XXXXXXX--------XXXXXXXXXX",
    ));
    assert_eq!(
        steps.iter().map(|step| gaps(&step.1)).collect::<Vec<_>>(),
        [vec![5], vec![3], vec![2], vec![1], vec![]]
    );
    assert_eq!(words(&steps)[3..], ["That gap is narrower now.", "That spot is safe now."]);
}

#[test]
fn once_two_gaps_have_had_to_shrink_to_a_stride_the_next_four_ease_in_advance() {
    let mut level = level(&format!("M{}F\n{}XXXXXX", "-".repeat(76), "XXXXXX---".repeat(8)));
    let (mut easing, mut left) = (easing(&level), Vec::new());
    while let (stage, end @ State { status: Status::Dead, .. }) = walk(&level) {
        level = ease(&mut easing, stage.setback(&end));
        left.push((gaps(&level), easing.account().contains(&"The next gaps are narrower too.")));
    }
    let first = left.iter().position(|step| step.1).unwrap();
    assert_eq!(left[first - 1].0, [1, 2, 3, 3, 3, 3, 3, 3]);
    assert_eq!(left[first].0, [1, 1, 2, 2, 2, 2, 3, 3]);
    assert_eq!((left.len(), &left[first + 1].0[..]), (10, &[1, 1, 1, 2, 2, 2, 2, 2][..]), "{left:?}");
}

#[test]
fn a_gap_to_a_higher_ledge_closes_with_no_way_to_fall_under_it() {
    for rise in 1..=4 {
        let mut level = level("M----------------F\nXXXXXX------------");
        let ledge = level.start.y + 1 - rise;
        level.fill(9..18, ledge..ledge + 1, Tile::Ledge);
        let steps = steps(level);
        assert_eq!(words(&steps).last(), Some(&"That gap is closed now."), "rise {rise}");
    }
}

#[test]
fn a_fall_that_drifts_under_the_next_platform_is_blamed_on_the_gap_where_it_began() {
    let level =
        level(&format!("M-------------------F\n%%%%%%----%---%%%%%%%\n{}", "---------------------\n".repeat(14)));
    let (stage, end) = walk(&level);
    assert!(end.hero.body.feet().cell().x > 10, "it dies under the second gap");
    assert_eq!(gaps(&ease(&mut easing(&level), stage.setback(&end))), [2, 3]);
}

#[test]
fn a_fall_from_a_road_that_no_walker_takes_is_found_from_its_column() {
    let level = level(
        "M------------------------------F
         %%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%
         --------------------------------
         --------------------------------
         XXXXXXXXXXXXXX----XXXXXXXXXXXXXX",
    );
    let eased = ease(&mut easing(&level), Setback::Somehow(19));
    let open = (0..eased.width()).filter(|&x| !eased.tile(x, eased.height() - 1).is_floor());
    assert_eq!(open.count(), 2);
}

#[test]
fn a_pit_on_the_low_road_is_eased_though_the_route_goes_over_it() {
    let steps = steps(level(
        "----------------------------
         ----%%%%%%%%%%%%%%%%%%%%----
         ----------------------------
         M--------------------------F
         XXXXXXXXXXXX----XXXXXXXXXXXX",
    ));
    assert_eq!(words(&steps), ["That gap is narrower now."; 2]);
}

#[test]
fn the_enemy_that_killed_is_found_where_it_began_and_is_tamed_before_it_goes() {
    let level = level(
        "M-------------y---------#--g---#---F
         XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX",
    );
    let (stage, end) = walk(&level);
    let Setback::Struck { at, by } = stage.setback(&end) else { panic!("{:?}", end.status) };
    assert_eq!((at.x, by.x), (10, 14));
    let mut easing = easing(&level);
    let tamed = ease(&mut easing, stage.setback(&end));
    assert_eq!(
        (tamed.enemy(by), easing.account()[0]),
        (Some(Foe::plain(Species::Walker)), "That enemy has lost its spikes.")
    );
    let aided = ease(&mut easing, stage.setback(&end));
    assert!(aided.enemy(by).is_some() && easing.account() == ["A new block on the way holds a power-up."]);
    assert_eq!(
        (ease(&mut easing, stage.setback(&end)).enemy(by), easing.offer()),
        (None, Some("send that enemy away"))
    );
    assert_eq!(ease(&mut self::easing(&level), Setback::Somehow(10)).enemy(by), tamed.enemy(by));
}

#[test]
fn a_shot_is_blamed_on_its_own_cannon() {
    let steps = steps(level(
        "-----------------B-------
         -----------------b-------
         M----------------B------F
         XXXXXXXXXXXXXXXXXXXXXXXXX",
    ));
    let (level, floor) = (&steps[1].1, steps[1].1.start.y);
    assert_eq!(
        (steps[1].0, level.tile(17, floor), level.tile(17, floor - 2)),
        ("That cannon is silent now.", Tile::Hard, Tile::Cannon)
    );
}

#[test]
fn a_bite_is_blamed_on_its_own_plant() {
    let stage = stage("-----------TT---TT---\nM----------TT---TT--F\nXXXXXXXXXXXXXXXXXXXXX");
    let mouth = Cell::new(11, stage.level().start.y - 1);
    let mut state = stage.start_at(Cell::new(8, mouth.y + 1), Form::Small);
    for tick in 0..200 {
        step(&stage, &mut state, Input { right: tick > 20, jump: tick > 30, ..Input::default() });
    }
    assert!(matches!(stage.setback(&state), Setback::Struck { by, .. } if by == mouth), "{:?}", stage.setback(&state));
    let mut easing = easing(stage.level());
    let [_, eased] = [(); 2].map(|()| ease(&mut easing, stage.setback(&state)));
    assert_eq!([11, 16].map(|x| eased.has_plant(x, mouth.y)), [false, true]);
}

#[test]
fn a_second_death_among_enemies_brings_a_power_up_and_the_fifth_easing_clears_the_spot() {
    let level = level(&format!("M{}YYYYYYYY-----F\n{}", "-".repeat(30), "X".repeat(45)));
    let (mut easing, by) = (easing(&level), |x| Cell::new(x, level.start.y));
    let mut versions = (31..36).map(|x| ease(&mut easing, Setback::Struck { at: by(28), by: by(x) }));
    let has_power = |level: Level| level.cells().any(|(at, tile)| tile == Tile::PrizePower && at.x < 28);
    assert_eq!([(); 2].map(|()| has_power(versions.next().unwrap())), [false, true]);
    assert!(!versions.nth(1).unwrap().enemies().is_empty());
    assert_eq!(walk(&versions.next().unwrap()).1.status, Status::Won);
}

#[test]
fn a_player_stuck_at_a_wall_gets_a_foothold_and_in_a_blind_alley_a_way_through() {
    let wall = level(&format!("{}M-------X------F\nXXXXXXXXXXXXXXXX", "--------X-------\n".repeat(5)));
    assert_eq!(words(&steps(wall)), ["There is a foothold there now."]);
    let alley = level(
        "----XXXXX-------
         --------X-------
         M-------X------F
         XXXXXXXXXXXXXXXX",
    );
    assert_eq!(words(&steps(alley)), ["There is a way through now."]);
}

#[test]
fn a_level_that_runs_leftwards_is_eased_alike() {
    assert_eq!(
        words(&steps(level("F------g--------------M\nXXXXXXXXXXXXXX----XXXXX"))),
        words(&steps(level("M--------------g------F\nXXXXX----XXXXXXXXXXXXXX")))
    );
}

#[test]
fn a_moment_of_play_carries_over_only_where_that_is_safe() {
    let old = stage("M-o-o-----------g-y--------------g----F\nXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX");
    let (mut state, row) = (old.start(), old.level().start.y);
    (0..34).for_each(|_| drop(step(&old, &mut state, Input { right: true, ..Input::default() })));
    let changed = |change: &dyn Fn(&mut Level)| {
        let mut level = old.level().clone();
        change(&mut level);
        Stage::new(level)
    };
    let new = changed(&|level| {
        level.set_enemy(Cell::new(16, row), None);
        level.set_enemy(Cell::new(18, row), Some(Foe::plain(Species::Walker)));
    });
    let adopted = new.adopt(&old, &state).unwrap();
    assert_eq!((adopted.hero, adopted.coins), (state.hero, 1));
    assert_eq!([2, 4].map(|x| new.tile(&adopted, x, row)), [Tile::Air, Tile::Coin]);
    let [tamed] = adopted.actors() else { panic!("{:?}", adopted.actors()) };
    assert_eq!((tamed.role, tamed.body), (Role::Foe(Foe::plain(Species::Walker)), state.actors()[1].body));
    assert_eq!(new.asleep(&adopted).count(), 1);
    assert!(prove_from(&new, &adopted, &Progress::default()).unwrap().is_some());

    assert_eq!(changed(&|level| level.set(3, row, Tile::Hard)).adopt(&old, &state), None);
    assert_eq!(changed(&|level| level.fill(2..6, row + 1..row + 2, Tile::Air)).adopt(&old, &state), None);
    let shut = changed(&|level| level.fill(8..9, 0..row + 1, Tile::Hard));
    assert_eq!(prove_from(&shut, &shut.adopt(&old, &state).unwrap(), &Progress::default()).unwrap(), None);
}
