//! The levels of `levels/`, compiled in.

/// Each level's title and its file's text: the adventures and quests, gentlest first, and then the levels of the
/// other methods, gentlest first in each mode.
pub const SHIPPED: [(&str, &str); 24] = [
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
