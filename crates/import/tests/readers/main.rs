//! Every reader, fed its own samples with seeded damage, and each input that fuzzing has found a fault with.

mod damage;
mod trials;

use std::path::{Path, PathBuf};

use upbeat_evolve::Progress;
use upbeat_files::file;
use upbeat_import::{LevelFile, Reading};
use upbeat_platformer::{Conventions, Effort, Library};

use crate::trials::{READERS, Trial};

/// This many of the texts that a reader accepts go on to the slow uses.
const SLOW_ROUNDS: usize = 3;

fn beside(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn try_damaged(name: &str, trial: Trial) {
    let sample = file::read_text(&beside("../../tests/formats").join(name)).unwrap();
    let accepted = damage::survivors(&sample, |text| trial(text, None));
    for text in accepted.iter().rev().take(SLOW_ROUNDS) {
        assert!(trial(text, Some(&Progress::default())), "{text:?}");
    }
}

#[test]
fn damaged_samples_are_refused_or_can_be_used() {
    std::thread::scope(|scope| {
        for (_, samples, trial) in READERS {
            scope.spawn(move || samples.iter().for_each(|name| try_damaged(name, trial)));
        }
    });
}

#[test]
fn what_fuzzing_found_stays_fixed() {
    for path in beside("tests/readers/found").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_string_lossy();
        let (_, _, trial) = READERS.into_iter().find(|reader| name.starts_with(reader.0)).unwrap();
        println!("{name}");
        // Like the fuzzer, this takes the text up to the first byte that is not UTF-8.
        let bytes = std::fs::read(&path).unwrap();
        trial(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()), Some(&Progress::default()));
    }
}

#[test]
fn a_stored_model_that_is_no_number_is_refused() {
    let refusal = Reading::first(include_str!("found/platformer-window-no-number"), None).unwrap_err();
    assert!(refusal.contains("window from 2 to 40"));
}

#[test]
fn a_chunk_tag_needs_no_space_before_it() {
    for heading in [":[place last]", ": arch[place last]"] {
        assert!(Library::parse(&format!("upbeat-chunks 1\n{heading}\nA")).unwrap().chunks[0].place_last);
    }
}

#[test]
fn a_level_in_which_the_hero_can_bounce_for_ever_gets_a_verdict() {
    let file = LevelFile::parse(include_str!("found/grid-endless-bounce"), None, &Conventions::default()).unwrap();
    let verdict = file.read(0).unwrap().check(Effort::Quick, &Progress::default()).unwrap();
    assert!(verdict.proven().is_none());
}
