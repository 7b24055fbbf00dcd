//! A side room's pipes, through every edit that moves them.

use upbeat_editor::*;
use upbeat_evolve::{Progress, Target};
use upbeat_platformer::*;

use crate::platformer::area;

fn with_a_side_room() -> Draft {
    let mut draft = Draft::blank(60);
    draft.stamp(&Clip::side_room(1), Cell::new(20, 13));
    draft
}

/// The loft's pipe, and the one on the ground.
fn pipes(draft: &Draft) -> [Device; 2] {
    let mut pipes = Vec::from_iter(draft.level().devices().iter().copied().filter(|it| it.exit().is_some()));
    pipes.sort_by_key(|pipe| pipe.at().y);
    pipes.try_into().unwrap()
}

fn advice_on_pipes(level: &Level) -> Vec<Advice> {
    let progress = Progress::default();
    let advice = advise(level, &Target::constant(5.0), &Review::new(level, &progress).unwrap(), &progress).unwrap();
    advice.into_iter().filter(|advice| advice.words.contains("pipe")).collect()
}

fn assert_joined(draft: &Draft) {
    let [upper, lower] = pipes(draft);
    assert_ne!([upper, lower], pipes(&with_a_side_room()));
    assert_eq!((upper.exit(), lower.exit()), (Some(lower.at()), Some(upper.at())));
    for Cell { x, y } in [upper.at(), lower.at()] {
        assert!(draft.level().is_pipe_mouth(x, y + 1) && draft.level().tile(x + 1, y + 1).is_pipe(), "{x}, {y}");
    }
    assert_eq!(advice_on_pipes(draft.level()).len(), 0);
}

#[test]
fn they_stay_joined_when_one_or_both_are_flipped_across() {
    for pipe in pipes(&with_a_side_room()) {
        let mut draft = with_a_side_room();
        draft.flip_across(area(10, 0, 45, pipe.at().y + 2));
        assert_joined(&draft);
    }
}

#[test]
fn a_pipe_that_is_flipped_down_keeps_its_way_in_on_top_and_flips_back() {
    let mut draft = with_a_side_room();
    let Cell { x, y } = pipes(&draft)[1].at();
    let selection = area(x - 1, y - 2, x + 2, y + 2);
    draft.flip_down(selection);
    assert_joined(&draft);
    draft.flip_down(selection);
    assert_eq!(draft, with_a_side_room());
}

#[test]
fn they_stay_joined_when_either_is_moved() {
    for Cell { x, y } in pipes(&with_a_side_room()).map(|pipe| pipe.at()) {
        let mut draft = with_a_side_room();
        draft.shift(area(x, y, x + 1, y + 2), 1, 0);
        assert_joined(&draft);
    }
}

#[test]
fn inserted_columns_split_neither() {
    for pipe in pipes(&with_a_side_room()) {
        let mut draft = with_a_side_room();
        draft.insert_columns(pipe.at().x + 1, 3).unwrap();
        assert_joined(&draft);
    }
}

#[test]
fn a_pipe_whose_far_end_is_deleted_leads_to_what_is_left_and_the_critic_sees_the_trap() {
    let (mut draft, progress) = (with_a_side_room(), Progress::default());
    let upper = pipes(&draft)[0].at();
    draft.delete_columns(upper.x..upper.x + 1).unwrap();
    let level = draft.level();
    assert_eq!(Vec::from_iter(level.devices().iter().filter_map(Device::exit)), [upper]);
    let advice = advise(level, &Target::constant(5.0), &Review::new(level, &progress).unwrap(), &progress).unwrap();
    assert!(advice[0].words.ends_with("a hero who comes here by pipe cannot get out."), "{}", advice[0].words);
}

#[test]
fn a_pipe_that_does_nothing_is_named_and_its_fix_mends_it() {
    let lower = pipes(&with_a_side_room())[1];
    let leads_nowhere = "Column 21: this pipe leads into a wall, or out of the level.";
    for (broken, words, pipes_left) in [
        (lower.tuned(&[("up", -3)]).unwrap(), leads_nowhere, 2),
        (lower.tuned(&[("up", -30)]).unwrap(), leads_nowhere, 2),
        (lower.tuned(&[("across", -40), ("up", 0)]).unwrap(), leads_nowhere, 2),
        (lower.moved_to(Cell::new(20, lower.at().y - 1)), "Column 21: a hero cannot stand under this pipe's arrow.", 1),
    ] {
        let mut draft = with_a_side_room();
        draft.put_device(broken, Some(lower.at()));
        let advice = advice_on_pipes(draft.level());
        assert_eq!(Vec::from_iter(advice.iter().map(|advice| advice.words.as_str())), [words]);
        let fixed = advice[0].fix.as_ref().unwrap();
        assert_eq!(advice_on_pipes(fixed).len(), 0);
        assert_eq!(fixed.devices().iter().filter_map(Device::exit).count(), pipes_left);
    }
}

#[test]
fn generated_pipes_get_no_advice() {
    let levels = (0..4).map(|seed| generate(&adventure(seed), &Progress::default()).unwrap().proven);
    let with_pipes = Vec::from_iter(levels.filter(|it| it.level().devices().iter().any(|it| it.exit().is_some())));
    assert!(!with_pipes.is_empty());
    assert!(with_pipes.iter().all(|proven| advice_on_pipes(proven.level()).is_empty()));
}

fn adventure(seed: u64) -> Request {
    let mut request = Request::new(seed, upbeat_evolve::Difficulty::nearest(5.0));
    request.method = Method::Adventure;
    request
}
