//! A link carries any level, is short, and is refused with the cause if it is not whole.

use std::path::Path;

use upbeat_coach::Easing;
use upbeat_evolve::{Difficulty, EasingRequest, Progress};
use upbeat_files::packing;
use upbeat_import::{LevelFile, Reading};
use upbeat_levels::{Document, Link, Method, Mode, Order};
use upbeat_runs::par;

fn opened(link: &str) -> Result<Document, String> {
    Reading::first(link, None).map(|opened| opened.document)
}

#[test]
fn a_generated_or_eased_level_arrives_whole_and_is_proven() {
    let progress = Progress::default();
    for (seed, method) in (1..).zip(Method::all()) {
        let made = Order::new(method.mode(), seed, Difficulty::nearest(7.0)).by_method(method).make(&progress).unwrap();
        let request = EasingRequest::whole(Difficulty::nearest(3.0));
        let eased = Easing::new(&made.document, Some(&made.proven)).ease(&request, &progress).unwrap().unwrap();
        for sent in [made.document, eased.made.document] {
            let link = sent.link().unwrap().to_string();
            let got = opened(&link).unwrap();
            assert_eq!((got.fingerprint(), got.name(), got.m()), (sent.fingerprint(), sent.name(), sent.m()));
            assert!(got.check(&progress).unwrap().proven().is_some(), "{method}");
            let longest = if method.is_living() { 4_500 } else { 2_000 };
            assert!(method.mode() == Mode::Dungeon || link.len() < longest, "{method}: {}", link.len());
        }
    }
}

#[test]
fn a_link_that_is_not_whole_is_refused_with_the_cause() {
    let link = include_str!("../../../tests/formats/link-1.txt").trim();
    assert_eq!(opened(&format!("See https://example.org/?a=b{}-- good?", &link["upbeat:".len()..])), opened(link));
    // Its last letters may be only padding.
    for length in "upbeat:#level=".len()..link.len() - 4 {
        assert!(opened(&link[..length]).unwrap_err().contains("cut off"), "{length}");
    }
    let middle = link.len() / 2;
    let bomb = format!("#level=1{}", packing::pack(&" ".repeat(9 << 20)));
    for (text, cause) in [
        (format!("{}{}", &link[..middle], &link[middle + 8..]), "ask for it again"),
        (link.replace("#level=1", "#level=2"), "update Upbeat"),
        (bomb, "more than the limit of 8 MiB"),
    ] {
        assert!(opened(&text).unwrap_err().contains(cause), "{cause}");
    }
}

/// Best times and ghosts are filed under these.
#[test]
fn the_fingerprints_of_the_samples_never_change() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/formats");
    let fingerprint = |name: &str| Reading::open(&samples.join(name)).unwrap().document.fingerprint().to_string();
    for (name, pinned) in [
        ("level-1.ron", "6d59cebcbfaaa3d7"),
        ("devices-2.ron", "ecef9db07b007f5b"),
        ("generated-platformer-1.ron", "49cd90041ae64c8b"),
        ("dungeon-2.ron", "4caa9e418a73513a"),
        ("dungeon-devices-2.ron", "764b14fe532d5a01"),
        ("dungeon-devices-3.ron", "ff9fe3789802f429"),
        ("generated-dungeon-1.ron", "3368046f4267db68"),
        ("quest-3.ron", "ae0dcb9f56f8b57c"),
    ] {
        assert_eq!(fingerprint(name), pinned, "{name}");
    }
}

#[test]
fn a_link_outlasts_what_mail_does_to_it() {
    let link = include_str!("../../../tests/formats/link-1.txt").trim();
    let lines: Vec<_> = link.as_bytes().chunks(72).map(String::from_utf8_lossy).collect();
    let broken = ["\n", "\r\n> ", "=\r\n", " ", "\u{200b}"].map(|gap| format!("Try {}\n\nSee you", lines.join(gap)));
    let cut_and_whole = format!("{} oops, again: {link}", &link[..150]);
    let others = [
        link.replace('_', "\\_"),
        link.replace("#level=", "%23level%3D"),
        link.replace('#', "%23"),
        link.replace('=', "=3D"),
        cut_and_whole,
        format!("{link} {link}"),
    ];
    for text in broken.iter().chain(&others) {
        assert_eq!((opened(text), Link::all_in(text).len()), (opened(link), 1), "{text}");
    }
    assert!(opened(&format!("{} and that is all that I have for you", &link[..150])).unwrap_err().contains("cut off"));
}

#[test]
fn each_link_in_a_text_is_a_level() {
    let levels = [2, 3].map(|width| Document::from(upbeat_platformer::Level::empty(width, 2)));
    let text = levels.iter().map(|level| format!("{}\n", level.link().unwrap())).collect::<String>();
    let file = LevelFile::parse(&text, None, &Default::default()).unwrap();
    assert_eq!(Vec::from_iter((0..file.count()).map(|index| file.read(index).unwrap().document)), levels);
}

#[test]
fn a_quest_has_the_same_par_at_both_ends_of_a_link() {
    let progress = Progress::default();
    for (seed, m) in [(597_775, 4.0), (1, 6.0), (2, 9.0), (3, 2.0)] {
        let made = Order::new(Mode::Dungeon, seed, Difficulty::nearest(m)).featured().make(&progress).unwrap();
        let got = opened(&made.document.link().unwrap().to_string()).unwrap();
        let verdict = got.check(&progress).unwrap();
        assert_eq!(
            par(&got, verdict.proven().unwrap(), &progress),
            par(&made.document, &made.proven, &progress),
            "{seed}"
        );
    }
}
