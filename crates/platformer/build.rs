//! The set pieces are compiled in, so a new or changed one must rebuild the crate.

fn main() {
    println!("cargo::rerun-if-changed=pieces");
}
