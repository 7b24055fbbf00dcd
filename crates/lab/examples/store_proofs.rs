//! Stores in each designed level a proof that takes every note. Run it after changing one:
//! `cargo run -p upbeat-lab --example store_proofs -- levels/undertow.ron`.

use std::error::Error;
use std::path::PathBuf;

use upbeat_evolve::Progress;
use upbeat_import::Reading;
use upbeat_levels::Content;
use upbeat_platformer::{Stage, prove_complete};

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args_os().skip(1).map(PathBuf::from) {
        let mut document = Reading::first(&std::fs::read_to_string(&path)?, None)?.document;
        let Content::Platformer { level, proof, .. } = &mut document.content else { continue };
        let proven = prove_complete(Stage::new(level.clone()), &Progress::default())?;
        *proof = Some(proven.ok_or_else(|| format!("no run takes every note of {}", path.display()))?.proof().clone());
        document.save(&path)?;
    }
    Ok(())
}
