//! The vault against a simulated database: restarts, refusals, locks, and several tabs at once.

use upbeat_evolve::Dice;

use super::database::Database;
use super::*;
use crate::store::Journey;

fn level(name: &str) -> PathBuf {
    Path::new(FOLDER).join("levels").join(name)
}

#[test]
fn what_one_visit_wrote_the_next_reads_newest_first() {
    let mut database = Database::default();
    let first = database.open_tab();
    ["b", "gone", "c", "a"].iter().for_each(|name| first.write(&level(name), name).unwrap());
    database.settle();
    first.remove(&level("gone"));
    database.settle();
    let next = database.open_tab();
    assert_eq!(next.list(&level("")), ["a", "c", "b"].map(level));
    assert_eq!(next.read(&level("c")).unwrap(), "c");
}

#[test]
fn a_full_storage_keeps_the_old_text_and_gets_the_new_once_there_is_room() {
    let (mut database, path) = (Database::default(), level("a"));
    let vault = database.open_tab();
    vault.write(&path, "old").unwrap();
    database.settle();
    database.refusal = Some("full");
    vault.write(&path, "new").unwrap();
    database.settle();
    assert_eq!((vault.read(&path).unwrap().as_str(), database.records[&path].text.as_str()), ("new", "old"));
    assert_eq!((vault.trouble().as_deref(), vault.is_all_kept()), (Some("full"), false));
    database.refusal = None;
    database.settle();
    assert_eq!((vault.trouble(), database.records[&path].text.as_str()), (None, "new"));
}

#[test]
fn a_renamed_text_is_not_replaced_before_it_is_kept_under_its_new_name() {
    let (mut database, from, to) = (Database::default(), level("a"), level("z"));
    let vault = database.open_tab();
    vault.write(&from, "damaged").unwrap();
    database.settle();
    vault.rename(&from, &to).unwrap();
    vault.write(&from, "fresh").unwrap();
    database.take_writes(0);
    assert_eq!([&from, &to].map(|path| database.records[path].text.as_str()), ["damaged", "damaged"]);
    database.settle();
    assert_eq!([&from, &to].map(|path| database.records[path].text.as_str()), ["fresh", "damaged"]);
}

#[test]
fn two_tabs_that_keep_a_level_under_one_name_lose_neither() {
    let mut database = Database::default();
    let tabs = [database.open_tab(), database.open_tab()];
    tabs.iter().zip(["one", "other"]).for_each(|(tab, text)| tab.write(&level("a.ron"), text).unwrap());
    database.settle();
    for tab in tabs {
        assert_eq!(["a.ron", "a (2).ron"].map(|name| tab.read(&level(name)).unwrap()), ["one", "other"]);
    }
}

#[test]
fn in_whatever_order_three_tabs_write_hear_and_are_refused_every_tick_of_play_counts_once() {
    let path = Path::new(FOLDER).join(PROFILE);
    let read = |tab: &Vault| file::from_ron::<Profile>(&tab.read(&path).unwrap()).unwrap();
    for seed in 0..40 {
        let (mut database, mut dice, mut earned) = (Database::default(), Dice::new(seed, "tabs"), 0);
        let mut profile = Profile::default();
        profile.journey = Some(Journey::new(1));
        let first = database.open_tab();
        first.write(&path, &file::to_ron(&profile)).unwrap();
        database.settle();
        let tabs = [first, database.open_tab(), database.open_tab()];
        for step in 0..60 {
            let tab = dice.range(0..=2) as usize;
            match dice.range(0..=6) {
                0 | 1 => {
                    // No two sums of these are alike, so no tab's change can pass for another's.
                    let (mut profile, ticks) = (read(&tabs[tab]), 1 << step);
                    profile.journey.as_mut().unwrap().ticks += ticks;
                    tabs[tab].write(&path, &file::to_ron(&profile)).unwrap();
                    earned += ticks;
                }
                2 | 3 => database.take_writes(tab),
                4 | 5 => _ = database.tell(tab),
                _ => database.refusal = database.refusal.xor(Some("full")),
            }
        }
        database.refusal = None;
        database.settle();
        assert_eq!(tabs.each_ref().map(|tab| read(tab).journey.unwrap().ticks), [earned; 3], "seed {seed}");
    }
}

#[test]
fn a_lock_holds_while_its_tab_is_open() {
    let (mut database, path) = (Database::default(), level("a.lock"));
    let tabs = [database.open_tab(), database.open_tab()];
    tabs[1].hear(News::Tabs(vec!["0".to_owned()]), Duration::ZERO);
    let _held = tabs[0].lock(&path, "note").unwrap();
    database.settle();
    assert!(tabs.iter().all(|tab| tab.is_locked(&path) && tab.lock(&path, "").is_none()) && tabs[1].has_company());
    tabs[1].hear(News::Tabs(Vec::new()), Duration::ZERO);
    assert_eq!((tabs[1].is_locked(&path), tabs[1].read(&path).unwrap().as_str()), (false, "note"));
}

#[test]
fn a_picked_file_is_decoded_and_never_stored_or_taken_for_the_games_own() {
    let vault = Vault::new(String::new());
    let (text, picture) =
        (vault.receive("data/profile.ron", b"\xff\xfeX\0"), vault.receive("a.png", b"\x89PNG\0\0\x01"));
    assert_eq!(vault.read(&text).unwrap(), "X");
    assert_eq!(
        vault.read(&picture).unwrap_err().to_string(),
        "a.png: this is a binary file, or text that must be saved as UTF-8"
    );
    assert!(vault.absolute(&text).is_none() && vault.writes(Duration::ZERO).is_empty());
}

#[test]
fn an_entered_level_is_read_only_when_it_is_wanted_and_can_be_removed_unread() {
    let mut database = Database::default();
    let [wanted, unwanted] = ["a", "b"].map(|name| Path::new(FOLDER).join("entered").join(name));
    let first = database.open_tab();
    [&wanted, &unwanted].iter().for_each(|path| first.write(path, "level").unwrap());
    database.settle();

    let next = database.open_tab();
    assert!(next.exists(&wanted) && next.fetches().is_empty() && !next.is_at_hand(&wanted));
    database.refusal = Some("asleep");
    database.settle();
    assert_eq!((next.is_at_hand(&wanted), next.read(&wanted).unwrap_err().cause.as_str()), (true, "asleep"));
    database.refusal = None;
    assert!(!next.is_at_hand(&wanted));
    database.settle();
    assert_eq!((next.read(&wanted).unwrap().as_str(), next.read(&unwanted).is_err()), ("level", true));

    next.remove(&unwanted);
    database.settle();
    assert_eq!(Vec::from_iter(database.records.into_keys()), [wanted]);
}
