//! The game in a real window under Xvfb, with real key presses. Pictures go to `target/tmp/pictures`.
#![cfg(target_os = "linux")]

mod desktop;
mod easing;
mod editing;
mod keyboards;
mod playing;
mod screens;
mod soak;
