//! What every quest must be, over thirty seeds in a row and every M.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use upbeat_dungeon::*;
use upbeat_evolve::{Dice, Difficulty, Progress, Skill};

static SAMPLE: LazyLock<Vec<Generated>> = LazyLock::new(|| (500..530).map(|seed| make(&request(seed))).collect());

fn request(seed: u64) -> Request {
    let mut request = Request::new(seed, Difficulty::nearest((seed % 12 + 1) as f64));
    request.method = Method::Quest;
    request
}

fn make(request: &Request) -> Generated {
    generate(request, &Progress::default(), None).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn dungeons() -> impl Iterator<Item = &'static Dungeon> {
    SAMPLE.iter().map(|made| made.proven.dungeon())
}

fn sorted(measure: impl Fn(&Dungeon) -> usize) -> Vec<usize> {
    let mut values: Vec<_> = dungeons().map(measure).collect();
    values.sort_unstable();
    values
}

fn room_with(dungeon: &Dungeon, name: &str) -> usize {
    dungeon.rooms().iter().position(|room| room.devices.iter().any(|device| device.facts().name == name)).unwrap()
}

#[test]
fn each_has_no_dead_end_and_a_second_run_that_takes_every_secret() {
    for made in SAMPLE.iter() {
        let dungeon = made.proven.dungeon();
        assert!(matches!(check(dungeon, Some(made.proven.proof()), &Progress::default()), Ok(Verdict::Winnable(_))));
        let complete = ProvenDungeon::new(dungeon.clone(), made.complete.clone().unwrap()).unwrap();
        assert!(dungeon.secrets() > 0 && complete.is_complete() && !made.proven.is_complete());
    }
}

#[test]
fn the_same_request_gives_the_same_quest() {
    let (first, again) = (&SAMPLE[3], make(&request(503)));
    assert_eq!((first.proven.dungeon(), &first.complete), (again.proven.dungeon(), &again.complete));
}

#[test]
fn they_range_in_size_and_have_loops_keys_and_every_tool_and_boss() {
    let rooms = sorted(|dungeon| dungeon.rooms().len());
    assert!(rooms[0] <= 16 && rooms[29] >= 36, "{rooms:?}");
    assert!(sorted(|dungeon| dungeon.doors().len() + 1 - dungeon.rooms().len())[14] >= 3);
    assert!(sorted(|dungeon| dungeon.rooms().iter().map(|room| room.count(|kind| kind == Kind::Key)).sum())[14] >= 3);
    let pairs: BTreeSet<_> =
        dungeons().map(|dungeon| (dungeon.boss().unwrap(), dungeon.tool().unwrap().name())).collect();
    assert_eq!(pairs.len(), 9);
    let kinds: BTreeSet<_> = dungeons().flat_map(|dungeon| dungeon.device_counts().into_keys()).collect();
    assert_eq!(kinds, Device::examples(Cell::default()).map(|device| device.facts().name).collect());
    assert!(dungeons().any(|dungeon| (0..dungeon.doors().len()).any(|door| dungeon.is_stairs(door))));
}

#[test]
fn none_can_be_won_without_its_tool() {
    for dungeon in dungeons() {
        let mut rooms = dungeon.rooms().to_vec();
        rooms.iter_mut().for_each(|room| room.devices.retain(|device| device.facts().name != "relic"));
        let bare = Dungeon::new(dungeon.theme(), rooms, dungeon.doors().to_vec(), None).unwrap();
        let verdict = check(&bare, None, &Progress::default()).unwrap();
        assert!(matches!(verdict, Verdict::Unwinnable(_)), "{verdict:?}");
    }
}

#[test]
fn the_route_seldom_goes_back_finds_the_tool_about_midway_and_ends_at_the_boss() {
    for dungeon in dungeons() {
        let (survey, boss) = (Survey::new(dungeon), room_with(dungeon, dungeon.boss().unwrap()));
        let found = survey.route().iter().position(|&room| room == room_with(dungeon, "relic")).unwrap();
        assert!(survey.backtracking() <= 0.2 && (0.25..0.7).contains(&(found as f64 / survey.route().len() as f64)));
        assert_eq!((survey.route().last(), dungeon.doorways(boss).len()), (Some(&boss), 1));
        assert_eq!(room_with(dungeon, "relic"), room_with(dungeon, "warden"));
        assert!(dungeon.rooms().iter().any(|room| room.purpose == Node::Altar));
    }
}

#[test]
fn a_number_of_rooms_is_met_or_refused() {
    let sized = |rooms| {
        let mut request = request(7);
        request.rooms = Some(rooms);
        generate(&request, &Progress::default(), None).map(|made| made.proven.dungeon().rooms().len())
    };
    assert!([10, 25, 60].into_iter().all(|rooms| sized(rooms).unwrap().abs_diff(rooms.into()) <= 2));
    assert!(sized(9).unwrap_err().to_string().contains("from 10 to 60"));
}

#[test]
fn a_simulated_player_finds_the_tool_a_charm_and_the_secrets_and_wins() {
    for dungeon in dungeons().skip(4).take(3) {
        let (mut state, mut player) = (dungeon.start(), Player::new(dungeon, Skill::Expert, Dice::new(1, "test")));
        for _ in 0..60_000 {
            let input = player.input(&state);
            step(dungeon, &mut state, input);
            if state.status == Status::Dead {
                state = dungeon.respawn(&state);
            }
        }
        assert!(
            state.status == Status::Won
                && !state.charms().is_empty()
                && dungeon.secrets_found(&state) == dungeon.secrets()
        );
    }
}

#[test]
fn wherever_the_proof_goes_out_of_a_fight_there_is_a_hint() {
    for made in &SAMPLE[..3] {
        let (dungeon, mut state) = (made.proven.dungeon(), made.proven.dungeon().start());
        for (tick, input) in made.proven.proof().inputs().enumerate() {
            let is_at_ease = state.monsters().is_empty() && state.missile().is_empty();
            assert!(tick % 90 > 0 || !is_at_ease || dungeon.hint(&state).is_some(), "room {}", state.room);
            step(dungeon, &mut state, input);
        }
    }
}

#[test]
fn dot_shows_the_locks_and_the_tool_and_reads_back() {
    for dungeon in dungeons() {
        let dot = dungeon.to_dot(None);
        let words = [dungeon.tool().unwrap().name(), "boss key", "secret"].map(|word| format!("{word}\""));
        assert!(words.iter().all(|word| dot.contains(word)), "{dot}");
        let (blueprint, progress) = (Blueprint::all_in(&dot).unwrap().remove(0).unwrap(), Progress::default());
        assert_eq!(blueprint.mission().edges().len(), dungeon.doors().len() + 1);
        let (built, proof) = blueprint.build(&Request::new(1, Difficulty::nearest(2.0)), &progress).unwrap();
        let locks = |it: &Dungeon| (it.tool(), it.doors().iter().filter(|door| door.lock == Lock::Key).count());
        assert!(proof.is_some() && locks(&built) == locks(dungeon), "{dot}");
    }
}
