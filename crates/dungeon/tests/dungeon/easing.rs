//! Easing helps in the room where the player fails, in steps, and never runs out.

use upbeat_evolve::{EasingRequest, Progress, Target};

use super::*;

const WAY_OUT: &str = "##### ...E# #####";

/// The hero begins in the middle of the room.
fn arena(drawing: &str) -> Dungeon {
    dungeon(&[drawing, WAY_OUT], &[(0, 1, Lock::None)])
}

fn fight(monsters: &str) -> Dungeon {
    let floor = "#...........#";
    arena(&format!(
        "############# #{monsters:.<11}# {floor} {floor} #............ {floor} {floor} {floor} #############"
    ))
}

/// What becomes of a hero who does nothing for a minute or so.
fn stand(dungeon: &Dungeon) -> State {
    let mut state = dungeon.start();
    (0..5000).for_each(|_| drop(step(dungeon, &mut state, Input::default())));
    state
}

fn somehow() -> EasingRequest<Setback> {
    EasingRequest::after(Setback::somehow(0))
}

fn easing(dungeon: &Dungeon) -> Easing {
    Easing::new(dungeon, None, &Target::constant(6.0))
}

/// Each version up to the first that has no challenge, with what was said of it. Each is eased afresh, as the lab
/// does with a saved one.
fn steps(mut dungeon: Dungeon) -> Vec<(Vec<&'static str>, Dungeon)> {
    let mut steps = Vec::new();
    while dungeon.rooms()[0].challenge() > 0.0 {
        let mut easing = easing(&dungeon);
        let eased = easing.ease(&somehow(), &Progress::default()).unwrap().unwrap().dungeon().clone();
        assert!(eased.rooms()[0].challenge() < dungeon.rooms()[0].challenge() && steps.len() < 4);
        let has_lost_something = eased.rooms()[0].count(Kind::fights) < dungeon.rooms()[0].count(Kind::fights)
            || eased.rooms()[0].is_trapped() != dungeon.rooms()[0].is_trapped();
        assert_eq!(easing.offer().is_some(), has_lost_something, "{:?}", easing.account());
        steps.push((easing.account(), eased.clone()));
        dungeon = eased;
    }
    assert_eq!(stand(&dungeon).status, Status::Playing);
    steps
}

#[test]
fn a_fight_slows_twice_before_any_monster_leaves_and_the_worst_leave_first() {
    let shape = |monsters| {
        let shape = |(_, dungeon): &(_, Dungeon)| (dungeon.rooms()[0].count(Kind::fights), dungeon.rooms()[0].calm);
        steps(fight(monsters)).iter().map(shape).collect::<Vec<_>>()
    };
    assert_eq!(shape("C"), [(1, 1), (1, 2), (0, 2)]);
    assert_eq!(shape("C.S"), [(2, 1), (2, 2), (1, 2), (0, 2)]);
    assert_eq!(shape("CFCFCF"), [(6, 1), (6, 2), (1, 2), (0, 2)]);
    assert_eq!(steps(fight("C.S"))[2].1.rooms()[0].things[0], fight("C").rooms()[0].things[0]);
}

#[test]
fn the_monster_that_killed_is_the_worst_even_if_another_is_stronger() {
    let open = fight("G.........F");
    let (mut state, mut last_attackers) = (open.start(), Vec::new());
    while state.status == Status::Playing {
        step(&open, &mut state, Input::default());
        last_attackers = state.monsters().iter().filter(|monster| monster.act == Act::Attacking).copied().collect();
    }
    let [killer] = last_attackers[..] else { panic!("{last_attackers:?}") };
    let (mut easing, request) = (easing(&open), EasingRequest::after(open.setback(&state)));
    let eased = (0..3).map(|_| easing.ease(&request, &Progress::default()).unwrap().unwrap()).last().unwrap();
    let left: Vec<_> = eased.dungeon().start().monsters().iter().map(|monster| monster.species()).collect();
    assert_eq!((killer.species(), left), (Some(Species::Flier), vec![Some(Species::Guard)]));
}

#[test]
fn a_boss_gives_longer_warnings_and_openings_and_at_last_cannot_kill() {
    let longest = |dungeon: &Dungeon, act: Act| {
        let mut state = dungeon.start();
        let timers = (0..600).filter_map(|_| {
            step(dungeon, &mut state, Input::default());
            state.monsters().first().filter(|boss| boss.act == act).map(|boss| boss.timer + 1)
        });
        timers.max().unwrap()
    };
    let versions: Vec<_> = [fight("M")].into_iter().chain(steps(fight("M")).into_iter().map(|step| step.1)).collect();
    assert_eq!(versions.iter().map(|boss| longest(boss, Act::WindingUp)).collect::<Vec<_>>(), [29, 41, 54, 69, 84]);
    assert_eq!(versions.iter().map(|boss| longest(boss, Act::Recovering)).collect::<Vec<_>>(), [42, 60, 81, 104, 129]);
    let end = stand(&versions[4]);
    assert_eq!((end.hero.hearts, end.monsters().len()), (1, 1), "it still hurts, and must still be beaten");
    let mut easing = easing(&versions[4]);
    assert!(easing.ease(&somehow(), &Progress::default()).unwrap().unwrap().dungeon().start().monsters().is_empty());
    assert_eq!(easing.offer(), Some("send the boss away"));
}

#[test]
fn traps_slow_before_they_go() {
    let plain = arena("####### #.....# #.0.0.. #.....# #######");
    let mut rooms = plain.rooms().to_vec();
    rooms[0].tempo = 3;
    let steps = steps(Dungeon::new(Theme::Crypt, rooms, plain.doors().to_vec(), None).unwrap());
    let share_up = |(_, dungeon): &(_, Dungeon)| {
        let room = &dungeon.rooms()[0];
        (room.tempo, (0..17_600).filter(|&clock| room.spikes(Cell::new(2, 2), clock) == Some(Spikes::Up)).count() / 176)
    };
    assert_eq!(steps.iter().map(share_up).collect::<Vec<_>>(), [(2, 24), (1, 25), (1, 12), (1, 0)]);
    assert_eq!(steps[3].0, ["Those spikes are gone now."]);
}

#[test]
fn the_first_easing_leaves_a_potion_that_can_be_drunk_during_the_fight() {
    let (words, dungeon) = steps(fight("C")).swap_remove(0);
    assert_eq!(words, ["That monster is slower now, and warns for longer.", "A potion waits in that room."]);
    let potion = dungeon.rooms()[0].things.iter().find(|thing| thing.kind == Kind::Loot(Loot::Potion)).unwrap();
    let mut state = dungeon.start();
    (state.hero.hearts, state.hero.at) = (1, Point::middle_of(potion.at));
    step(&dungeon, &mut state, Input::default());
    assert_eq!((state.hero.hearts, state.monsters().len()), (state.hero.most_hearts, 1));
}

#[test]
fn a_demonstration_goes_from_the_last_safe_room_and_wins_the_fight() {
    let mut request = Request::new(3, upbeat_evolve::Difficulty::nearest(6.0));
    request.method = Method::Quest;
    let proven = generate(&request, &Progress::default(), None).unwrap().proven;
    let (dungeon, mut state, mut shown) = (proven.dungeon(), proven.dungeon().start(), 0);
    for input in proven.proof().inputs() {
        let has_entered = step(dungeon, &mut state, input).iter().any(|event| matches!(event, Event::Entered(_)));
        if has_entered && (state.fight().is_some() || dungeon.rooms()[state.room].is_perilous()) {
            let (room, mut ghost) = (state.room, dungeon.respawn(&state));
            let inputs = demonstrate(dungeon, &ghost, room, &Progress::default()).unwrap();
            let mut has_been_there = false;
            for input in inputs.unwrap_or_else(|| panic!("no way through room {room}")).inputs() {
                step(dungeon, &mut ghost, input);
                has_been_there |= ghost.room == room;
            }
            assert!(has_been_there && ghost.has_solved(room) && ghost.status != Status::Dead, "room {room}");
            shown += 1;
        }
    }
    assert!(shown >= 5, "{shown}");
}
