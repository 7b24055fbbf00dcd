//! Every kind of work gives the same by message as it does on a thread, and no message is believed without a replay.

use std::sync::Mutex;

use upbeat_coach::{Easing, Setback};
use upbeat_editor::Review;
use upbeat_evolve::{Curve, Dice, Difficulty, EasingRequest, Progress};
use upbeat_levels::{Document, Made, Mode, Order, Proven};
use upbeat_platformer::{Cell, Level, Request, Tile};
use upbeat_runs::Ghost;
use upbeat_work::*;

fn order(mode: Mode, seed: u64) -> Order {
    Order::new(mode, seed, Difficulty::nearest(7.0))
}

fn made(order: &Order) -> Made {
    order.make(&Progress::default()).unwrap()
}

fn by_message<W: Work>(work: &W) -> Result<W::Outcome, String> {
    read_answer::<W>(&answer(&ask(work), &Progress::default()))
}

/// Does the work both ways, and returns what came by message.
fn alike<W: Work<Outcome: std::fmt::Debug> + Clone>(work: W) -> W::Outcome {
    let sent = by_message(&work).unwrap();
    assert!(format!("{sent:?}") == format!("{:?}", work.run(&Progress::default()).unwrap()), "{}", W::NAME);
    sent
}

#[test]
fn every_method_gives_its_level_and_all_its_generations() {
    for method in upbeat_levels::Method::all() {
        let order = order(method.mode(), 3).by_method(method);
        let (own, bests) = order.make_watched(&Progress::default()).unwrap();
        assert!(*by_message(&Fetch::Order(order.clone())).unwrap().document() == own.document, "{order:?}");
        let sent = by_message(&Watch(order)).unwrap();
        let opened: Vec<_> = sent.bests.iter().map(|generation_best| generation_best.open().unwrap()).collect();
        assert!(sent.made.document == own.document && format!("{opened:?}") == format!("{bests:?}"));
    }
}

#[test]
fn files_runs_and_par_travel() {
    for mode in Mode::ALL {
        let Made { document, proven } = made(&order(mode, 4).featured());
        let run = Ghost::of_solver(&document, &proven).unwrap();
        assert_eq!(alike(Fetch::File("run.ron".into(), run.written())).ghost().unwrap().ticks(), run.ticks());
        assert!(alike(FindPar(document, proven)) > run.ticks());
    }
    assert!(alike(Fetch::Text("M---F\nXXXXX".to_owned())).proven().is_some());
    let refusal = by_message(&Fetch::File("cut.ron".into(), "(format: \"upbeat-level\", ver".to_owned())).unwrap_err();
    assert!(refusal.starts_with("cut.ron: line 1"), "{refusal}");
}

#[test]
fn easing_goes_on_from_a_parcel_just_as_from_memory() {
    for (mode, place) in [(Mode::Platformer, 60), (Mode::Dungeon, 3)] {
        let Made { document, proven } = made(&order(mode, 5).featured());
        let mut own = Easing::new(&document, Some(&proven));
        let mut parcel = Parcel::from(own.clone());
        for m in [4.0, 3.0, 2.0] {
            let request =
                EasingRequest { m: Some(Difficulty::nearest(m)), ..EasingRequest::after(Setback::Somewhere(place)) };
            let expected = own.ease(&request, &Progress::default()).unwrap().unwrap();
            let (next, eased) = by_message(&Ease(parcel, request)).unwrap();
            assert!(eased.made.document == expected.made.document && eased.made.document != document);
            assert_eq!(
                (eased.account, eased.offer, eased.changed),
                (expected.account, expected.offer, expected.changed)
            );
            parcel = next;
        }
    }
}

#[test]
fn a_moment_of_the_platformer_travels_whole() {
    let Proven::Platformer(proven) = made(&order(Mode::Platformer, 6).featured()).proven else { unreachable!() };
    let mut state = proven.stage().start();
    for input in proven.proof().inputs().take(900) {
        upbeat_platformer::step(proven.stage(), &mut state, input);
    }
    assert_eq!(rmp_serde::from_slice(&rmp_serde::to_vec_named(&state).unwrap()).ok(), Some(state.clone()));
    assert!(alike(FindWayOn(proven.level().clone(), state)));
}

#[test]
fn every_moment_of_a_dungeon_travels_whole_with_its_monsters() {
    let mut hints = 0;
    for seed in 1..=4 {
        let Proven::Dungeon(proven) = made(&order(Mode::Dungeon, seed).featured()).proven else { unreachable!() };
        let mut state = proven.dungeon().start();
        for (tick, input) in proven.proof().inputs().enumerate() {
            upbeat_dungeon::step(proven.dungeon(), &mut state, input);
            if tick % 20 == 0 {
                let sent: upbeat_dungeon::State =
                    rmp_serde::from_slice(&rmp_serde::to_vec_named(&state).unwrap()).unwrap();
                assert_eq!(sent, state);
            }
            if tick % 2000 == 0 {
                hints += usize::from(alike(FindHint(proven.dungeon().clone(), state.clone())).is_some());
            }
        }
    }
    assert!(hints >= 4);
}

#[test]
fn the_editors_work_travels() {
    let mut level = upbeat_editor::Draft::blank(80).level().clone();
    (0..level.height()).for_each(|y| (30..50).for_each(|x| level.set(x, y, Tile::Air)));
    let review = alike(Judge(level.clone()));
    let target = Curve::Flat.target(Difficulty::nearest(4.0));
    assert!(alike(Advise(level.clone(), target, review))[0].words.contains("cannot be made"));
    let free = level.cells().map(|(at, _)| at).filter(|at| (20..60).contains(&at.x)).collect();
    let mended = alike(Revise(level, free, Request::new(1, Difficulty::nearest(4.0))));
    let Review { route, .. } = alike(Judge(mended[0].level().clone()));
    assert!(!route.is_empty());
}

#[test]
fn the_dungeon_editors_work_travels() {
    use upbeat_dungeon::{DoorLock, Dungeon, Edit};
    let request = upbeat_dungeon::Request::new(1, Difficulty::nearest(4.0));
    let shut = Dungeon::blank().edited(&Edit::Lock(0, DoorLock::Key, None), &request).unwrap();
    assert_eq!(alike(JudgeDungeon(shut.clone())).standing, upbeat_editor::Standing::Unwinnable);
    assert!(alike(Critique(shut.clone(), request.target()))[0].words.contains("no key"));
    let (proven, _) = alike(ReviseDungeon(shut, Default::default(), request)).remove(0);
    assert_eq!(alike(Playtest(proven.dungeon().clone().into(), 1)).len(), 3);
}

#[test]
fn a_draft_travels_however_wrong_it_is() {
    let (mut draft, mut dice) = (upbeat_editor::Draft::blank(20), Dice::new(1, "strokes"));
    for _ in 0..300 {
        let at = Cell::new(dice.range(0..=19), dice.range(0..=draft.level().height() - 1));
        let brush = draft.pick(Cell::new(dice.range(0..=19), dice.range(0..=draft.level().height() - 1)));
        draft.paint(upbeat_editor::Area { first: at, last: at }, brush);
        let sent: Level = rmp_serde::from_slice(&rmp_serde::to_vec_named(draft.level()).unwrap()).unwrap();
        assert_eq!(&sent, draft.level());
    }
}

#[test]
fn a_proof_that_does_not_win_or_is_of_another_level_is_refused() {
    let [one, other] = [1, 2].map(|seed| made(&order(Mode::Platformer, seed)));
    let mixed = Made { document: other.document.clone(), proven: one.proven.clone() };
    let message = rmp_serde::to_vec_named(&Ok::<_, String>(Ready::Generated(mixed))).unwrap();
    assert!(read_answer::<Fetch>(&message).unwrap_err().contains("the proof is of another level"));

    let (Proven::Platformer(proven), Some(level)) = (one.proven, Document::platformer(&other.document)) else {
        unreachable!()
    };
    let message = rmp_serde::to_vec_named(&Ok::<_, String>([(level, proven.proof())])).unwrap();
    assert!(read_answer::<Revise>(&message).unwrap_err().contains("the proof does not win"));
}

#[test]
fn a_message_that_is_cut_off_or_of_no_known_kind_gets_an_error() {
    let question = ask(&Fetch::Order(order(Mode::Platformer, 1)));
    let reply = answer(&question, &Progress::default());
    for length in (0..question.len()).step_by(7) {
        let refusal = read_answer::<Fetch>(&answer(&question[..length], &Progress::default())).unwrap_err();
        assert!(refusal.contains("cannot be used"), "{refusal}");
    }
    assert!((0..reply.len()).step_by(97).all(|length| read_answer::<Fetch>(&reply[..length]).is_err()));
    let stranger = rmp_serde::to_vec(&("dance", serde_bytes::Bytes::new(&[]))).unwrap();
    assert!(read_answer::<Fetch>(&answer(&stranger, &Progress::default())).unwrap_err().contains("\"dance\""));
}

#[test]
fn progress_is_passed_on_as_it_rises() {
    static HEARD: Mutex<Vec<f32>> = Mutex::new(Vec::new());
    let progress = Progress::heard_by(|share| HEARD.lock().unwrap().push(share));
    answer(&ask(&Fetch::Order(order(Mode::Platformer, 1).featured())), &progress);
    let heard = HEARD.lock().unwrap();
    assert!(heard.len() > 10 && heard.is_sorted_by(|earlier, later| earlier < later), "{heard:?}");
}
