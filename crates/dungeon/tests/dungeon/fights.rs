//! Tools, charms and the fighters among the devices; and easing where one of those has killed.

use upbeat_dungeon::*;
use upbeat_evolve::{EasingRequest, Progress, Target};

use crate::{dungeon, fitted};

const START: &str = "#########  #O..O..O#  #.......#  #........  #.......#  #.......#  #########";
const ARENA: &str =
    "#############  #.....O.....#  #...........#  ............#  #...........#  #..........E#  #############";
const FAR: (i32, i32) = (7, 3);
const RIGHT: Input = Input {
    right: true,
    left: false,
    up: false,
    down: false,
    strike: false,
    dodge: false,
    card: false,
    tool: false,
    pickups: 0,
};
const TOOL: Input = Input { right: false, tool: true, ..RIGHT };

fn arena(first: &[(usize, (i32, i32), &str)], at: (i32, i32), device: &str) -> Dungeon {
    fitted(&dungeon(&[START, ARENA], &[(0, 1, Lock::None)]), &[first, &[(1, at, device)]].concat()).unwrap()
}

fn hold(dungeon: &Dungeon, state: &mut State, input: Input, ticks: u32) -> Vec<Event> {
    (0..ticks).flat_map(|_| step(dungeon, state, input)).collect()
}

fn entered(dungeon: &Dungeon, mut state: State) -> State {
    state.hero.at = Point::middle_of(Cell::new(4, 3));
    while state.room == 0 {
        step(dungeon, &mut state, RIGHT);
    }
    state
}

#[test]
fn a_boss_turns_the_sword_until_the_tool_that_it_is_weak_to_dazes_it() {
    for (boss, tool, weakness) in ["Wraith", "Toad", "Kiln"].into_iter().flat_map(|boss| {
        Tool::ALL.iter().flat_map(move |&tool| Tool::ALL.iter().map(move |&weakness| (boss, tool, weakness)))
    }) {
        let relic = format!("Relic((tool: {tool:?}))");
        let dungeon =
            arena(&[(0, (5, 3), &relic)], (3, 3), &format!("{boss}((might: 1, weakness: Some({weakness:?})))"));
        let mut state = entered(&dungeon, dungeon.start());
        let glanced = hold(&dungeon, &mut state.clone(), Input { strike: true, ..RIGHT }, 8);
        assert!(glanced.iter().any(|event| matches!(event, Event::Parried(_))), "{glanced:?}");
        hold(&dungeon, &mut state, TOOL, 1);
        hold(&dungeon, &mut state, Input::default(), 45);
        assert_eq!(state.monsters()[0].is_dazed(), tool == weakness, "{boss} {tool} {weakness}");
    }
}

#[test]
fn a_tool_never_runs_out_and_a_recorded_input_uses_it_as_its_button_does() {
    let mut recording = Proof::default();
    recording.hold(TOOL, 3000);
    assert_eq!(String::from(recording), "3000SGC");
    let stored = Proof::try_from("3000SGC".to_owned()).unwrap();
    for tool in Tool::ALL {
        let dungeon = arena(&[(0, (4, 3), &format!("Relic((tool: {tool:?}))"))], FAR, "Gloom(())");
        let (mut pressed, mut recorded, mut throws) = (dungeon.start(), dungeon.start(), 0);
        hold(&dungeon, &mut pressed, Input::default(), 1);
        hold(&dungeon, &mut recorded, Input::default(), 1);
        for input in stored.inputs() {
            let was_held = pressed.missile().is_empty();
            step(&dungeon, &mut pressed, TOOL);
            step(&dungeon, &mut recorded, input);
            throws += usize::from(was_held && !pressed.missile().is_empty());
        }
        assert!(throws > 30 && pressed == recorded, "{tool}: {throws}");
    }
}

/// The state in the arena, with this charm chosen; or with none.
fn charmed(charm: Option<Charm>, fighter: &str) -> (Dungeon, State) {
    let shrine = format!("Shrine((charms: (Reach, {:?}, Echo)))", charm.unwrap_or(Charm::Whirl));
    let slimes = [2, 4].map(|row| (1, (9, row), "Slime(())"));
    let dungeon = arena(
        &[&[(0, (4, 1), &shrine[..]), (0, (6, 3), "Relic((tool: Boomerang))")], &slimes[..]].concat(),
        FAR,
        fighter,
    );
    let mut state = dungeon.start();
    hold(&dungeon, &mut state, Input { up: true, ..Input::default() }, 20);
    hold(&dungeon, &mut state, Input { strike: charm.is_some(), ..Input::default() }, 30);
    assert_eq!(state.charms(), Vec::from_iter(charm));
    let state = entered(&dungeon, state);
    (dungeon, state)
}

#[test]
fn every_charm_changes_how_some_fight_goes() {
    let outcome = |charm, fighter, seed| {
        let ((dungeon, mut state), mut dice) = (charmed(charm, fighter), upbeat_evolve::Dice::new(seed, "buttons"));
        let mut events = Vec::new();
        for _ in 0..400 {
            let way = state.monsters().first().map_or(Point::default(), |monster| monster.at - state.hero.at);
            let (left, right, up, down) = (way.x < -PIXEL, way.x > PIXEL, way.y < -PIXEL, way.y > PIXEL);
            let [strike, dodge, tool] = [0.3, 0.1, 0.02].map(|odds| dice.chance(odds));
            let input = Input { left, right, up, down, strike, dodge, tool, ..RIGHT };
            events.extend(hold(&dungeon, &mut state, input, 5));
        }
        (events, state.hero.hearts)
    };
    for &charm in Charm::ALL {
        let mut fights =
            ["Toad((might: 8, weakness: Some(Boomerang)))", "Wraith((might: 12))", "Mortar((elite: true))"]
                .into_iter()
                .flat_map(|it| (0..30).map(move |seed| (it, seed)));
        assert!(
            fights.any(|(fighter, seed)| outcome(Some(charm), fighter, seed) != outcome(None, fighter, seed)),
            "{charm:?}"
        );
    }
}

#[test]
fn a_shrine_gives_one_charm_and_a_run_that_takes_it_is_no_proof() {
    let dungeon = arena(&[(0, (4, 1), "Shrine((charms: (Reach, Ember, Echo)))")], FAR, "Gloom(())");
    let run = |text: &str| ProvenDungeon::new(dungeon.clone(), text.to_owned().try_into().unwrap()).is_some();
    assert_eq!([run("20U 30 16D 140R 30RD 60R"), run("20U 30S 16D 140R 30RD 60R")], [true, false]);
    let mut state = dungeon.start();
    for x in [1, 4, 7] {
        state.hero.at = Point::middle_of(Cell::new(x, 2));
        hold(&dungeon, &mut state, Input { up: true, strike: true, ..Input::default() }, 10);
        hold(&dungeon, &mut state, Input::default(), 20);
    }
    assert_eq!(state.charms(), [Charm::Reach]);
}

#[test]
fn whatever_has_killed_is_gentler_at_each_easing_until_it_cannot_kill() {
    let fighters = ["Mortar", "Slime", "Wisp", "Beetle"].map(|name| (FAR, format!("{name}((elite: true))")));
    let bosses = ["Warden", "Wraith", "Toad", "Kiln"].map(|name| (FAR, format!("{name}((might: 9))")));
    let turret = ((6, 1), "Turret((across: 0, down: 4, beats: 2))".to_owned());
    for (at, device) in fighters.into_iter().chain(bosses).chain([turret]) {
        let mut dungeon = arena(&[], at, &device);
        let (mut easing, mut deaths) = (Easing::new(&dungeon, None, &Target::constant(6.0)), 0);
        loop {
            let mut state = entered(&dungeon, dungeon.start());
            for _ in 0..12_000 {
                let way = Point::middle_of(Cell::new(6, 3)) - state.hero.at;
                let (left, right, up, down) =
                    (way.x < -2 * PIXEL, way.x > 2 * PIXEL, way.y < -2 * PIXEL, way.y > 2 * PIXEL);
                step(&dungeon, &mut state, Input { left, right, up, down, ..RIGHT });
            }
            if state.status != Status::Dead {
                break;
            }
            let eased =
                easing.ease(&EasingRequest::after(dungeon.setback(&state)), &Progress::default()).unwrap().unwrap();
            assert!(eased.dungeon().rooms()[1].challenge() < dungeon.rooms()[1].challenge(), "{device}");
            assert!(!easing.account().is_empty(), "{device}");
            (dungeon, deaths) = (eased.dungeon().clone(), deaths + 1);
        }
        assert!((1..=4).contains(&deaths), "{device}: {deaths}");
    }
}
