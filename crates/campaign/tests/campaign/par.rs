//! Par, on the campaign's levels and on others.

use upbeat_evolve::{Cancelled, Difficulty, Progress, Skill};
use upbeat_levels::{Made, Mode, Order, Proven};
use upbeat_runs::Playtester;

use crate::STORY;

#[test]
fn par_is_whole_seconds_that_a_replayed_win_beats() {
    let by_method = |mode: Mode| {
        mode.methods().into_iter().map(move |method| Order::new(mode, 5, Difficulty::nearest(9.0)).by_method(method))
    };
    let others = Mode::ALL.into_iter().flat_map(by_method).map(|order| order.make(&Progress::default()).unwrap());
    for Made { document, proven } in STORY.iter().step_by(10).map(|(_, made)| made.clone()).chain(others) {
        let par = upbeat_runs::par(&document, &proven, &Progress::default()).unwrap();
        let proof = match &proven {
            Proven::Platformer(proven) => proven.proof().inputs().count(),
            Proven::Dungeon(proven) => proven.proof().inputs().count(),
        } as u32;
        assert!(par.is_multiple_of(60) && par > proof && par < 4 * proof, "{par} for {proof}");
        assert_eq!(upbeat_runs::par(&document, &document.replayed().unwrap(), &Progress::default()), Ok(par));
    }
}

#[test]
fn a_careless_run_misses_par() {
    let levels = STORY.iter().filter(|(stop, _)| stop.world == 0 && stop.place.mode() == Mode::Platformer);
    for (stop, Made { document, proven }) in levels {
        let par = upbeat_runs::par(document, proven, &Progress::default()).unwrap();
        assert!(Playtester::new(Skill::Novice, 0, true).attempt(document).ticks > par, "{stop}");
    }
}

#[test]
fn it_can_be_cancelled() {
    let (Made { document, proven }, progress) = (&STORY[0].1, Progress::default());
    progress.cancel();
    assert_eq!(upbeat_runs::par(document, proven, &progress), Err(Cancelled));
}
