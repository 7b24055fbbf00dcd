//! The levels of `levels/`, compiled in.

/// Each level's title and its file's text, gentlest first in each mode.
pub const SHIPPED: [(&str, &str); 12] = [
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
