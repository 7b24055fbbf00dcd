//! Numbers that differ in each running game.

/// A seed for a player who has not chosen one, short enough to read out.
pub fn fresh_seed() -> u64 {
    random_number() % 1_000_000
}

/// From the system, and so another in each running game.
pub fn random_number() -> u64 {
    use rand::TryRng;
    rand::rngs::SysRng.try_next_u64().unwrap_or(1)
}
