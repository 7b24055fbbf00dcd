//! Frame rate and the game's own share of a frame, in a real window at 1280x720 with the software renderer:
//! `cargo bench --profile dev --bench frames`. The profile is the one that `scripts/play` uses.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/window/desktop.rs"]
mod desktop;

fn main() {
    for mode in ["platformer", "dungeon"] {
        let mut desktop = desktop::Desktop::new();
        let start = desktop
            .launch(&format!("--mode {mode} --seed 1 --m 9 --autoplay"))
            .reach("Playing")
            .frames(20)
            .frame
            .number("seconds");
        let mut ours = Vec::new();
        desktop.until(|frame| {
            ours.push(frame.number("ours"));
            frame.number("seconds") > start + 15.0
        });
        ours.sort_by(f64::total_cmp);
        println!(
            "{mode}: {:.1} frames a second; our systems take a median of {:.2} ms a frame; spawning took {:.2} ms",
            ours.len() as f64 / 15.0,
            ours[ours.len() / 2],
            desktop.frame.number("spawning")
        );
    }
}
