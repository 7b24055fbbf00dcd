//! All the ways to keep a door shut, whether by a lock or by devices in its doorways, as one choice.

use crate::Tool;

/// What keeps a door shut. Those that have a side are worked from one of its rooms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoorLock {
    /// Nothing.
    Open,
    /// It takes a small key.
    Key,
    /// The switch with this number opens it.
    Switch(u8),
    /// It takes the great key.
    BossKey,
    /// This tool opens it.
    Tool(Tool),
    /// The same, and it looks like wall.
    HiddenTool(Tool),
    /// It is opened by hand, from one side.
    Latch,
    /// The same, and it looks like wall.
    Ivy,
    /// It is passed from one side only.
    OneWay,
    /// It is open until a crystal is struck.
    Sun,
    /// It is shut until a crystal is struck.
    Moon,
}
