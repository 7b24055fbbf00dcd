//! The levels of `levels/`, compiled in.

/// Each level's title and its file's text. A dozen are designed, in the order in which they teach. The adventures and
/// quests follow, gentlest first, and then the levels of the other methods, gentlest first in each mode.
pub const SHIPPED: [(&str, &str); 36] = [
    ("Head over hills", include_str!("../../levels/head-over-hills.ron")),
    ("Drop the beat", include_str!("../../levels/drop-the-beat.ron")),
    ("Undertow", include_str!("../../levels/undertow.ron")),
    ("Gatecrasher", include_str!("../../levels/gatecrasher.ron")),
    ("Walls that fib", include_str!("../../levels/walls-that-fib.ron")),
    ("Snake charmer", include_str!("../../levels/snake-charmer.ron")),
    ("West by vine", include_str!("../../levels/west-by-vine.ron")),
    ("Fiddler's tower", include_str!("../../levels/fiddlers-tower.ron")),
    ("Special delivery", include_str!("../../levels/special-delivery.ron")),
    ("Pins and ladders", include_str!("../../levels/pins-and-ladders.ron")),
    ("Ring road", include_str!("../../levels/ring-road.ron")),
    ("All together now", include_str!("../../levels/all-together-now.ron")),
    ("Spring fever", include_str!("../../levels/spring-fever.ron")),
    ("The toad's pantry", include_str!("../../levels/the-toads-pantry.ron")),
    ("Up with the wind", include_str!("../../levels/up-with-the-wind.ron")),
    ("Mind your head", include_str!("../../levels/mind-your-head.ron")),
    ("Rings of fire", include_str!("../../levels/rings-of-fire.ron")),
    ("Wake the wraith", include_str!("../../levels/wake-the-wraith.ron")),
    ("Loose planks", include_str!("../../levels/loose-planks.ron")),
    ("Night shift", include_str!("../../levels/night-shift.ron")),
    ("Stoke the kiln", include_str!("../../levels/stoke-the-kiln.ron")),
    ("Pay the piper", include_str!("../../levels/pay-the-piper.ron")),
    ("The big drum", include_str!("../../levels/the-big-drum.ron")),
    ("The long vigil", include_str!("../../levels/the-long-vigil.ron")),
    ("Morning walk", include_str!("../../levels/morning-walk.ron")),
    ("Patchwork", include_str!("../../levels/patchwork.ron")),
    ("Canopy hop", include_str!("../../levels/canopy-hop.ron")),
    ("Low ceilings", include_str!("../../levels/low-ceilings.ron")),
    ("Steady beat", include_str!("../../levels/steady-beat.ron")),
    ("Plumbing", include_str!("../../levels/plumbing.ron")),
    ("High tide", include_str!("../../levels/high-tide.ron")),
    ("Long way over", include_str!("../../levels/long-way-over.ron")),
    ("The last wall", include_str!("../../levels/the-last-wall.ron")),
    ("The quiet crypt", include_str!("../../levels/the-quiet-crypt.ron")),
    ("Hollow grotto", include_str!("../../levels/hollow-grotto.ron")),
    ("Foundry floor", include_str!("../../levels/foundry-floor.ron")),
];

/// What each of the designed levels teaches, in the same order.
const SUBJECTS: [&str; 12] = [
    "slopes",
    "pound",
    "water",
    "dash",
    "false walls",
    "glide",
    "ropes",
    "kick",
    "crates",
    "ladders",
    "ring",
    "all moves",
];

/// What the shipped level of a title teaches, if it was designed to.
pub fn subject_of(title: &str) -> Option<&'static str> {
    SHIPPED.iter().zip(SUBJECTS).find(|(level, _)| level.0 == title).map(|(_, subject)| subject)
}
