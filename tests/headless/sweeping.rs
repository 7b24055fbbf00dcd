//! What a killed save has left in the data folder. `crates/files/tests/killed.rs` does the killing.

use std::fs::{self, File};

use tempfile::TempDir;

use super::Game;

#[test]
fn starting_the_game_clears_dead_drafts_from_all_its_folders_and_spares_a_living_one() {
    let folder = TempDir::new().unwrap();
    let drafts = ["", "logs", "slots/2", "levels"].map(|inner| folder.path().join(inner).join(".saving-upbeat-Ab12Cd"));
    for draft in &drafts {
        fs::create_dir_all(draft.parent().unwrap()).unwrap();
        fs::write(draft, "(").unwrap();
    }
    let [dead @ .., living] = &drafts;
    let writer = File::open(living).unwrap();
    writer.lock().unwrap();
    let mut game = Game::in_folder(folder, "");
    game.until(|_| dead.iter().all(|draft| !draft.exists())).frames(5);
    assert!(living.exists());
}
