//! The story's words, and what is seen with them.

/// The band, in the order of the worlds that hide it.
pub const INSTRUMENTS: [&str; 6] = ["Drum", "Flute", "Bell", "Fiddle", "Horn", "Harp"];

/// What the Hush is seen to do. Each is a frame of its sprite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hush {
    Cross,
    Flying,
    Asleep,
}

pub struct Page {
    pub words: &'static str,
    /// Whether the town's lights are on.
    pub is_lit: bool,
    /// How many of the instruments are on the bandstand.
    pub band: u32,
    pub hush: Option<Hush>,
}

const fn night(band: u32, hush: Option<Hush>, words: &'static str) -> Page {
    Page { words, is_lit: false, band, hush }
}

const fn feast(hush: Option<Hush>, words: &'static str) -> Page {
    Page { words, is_lit: true, band: INSTRUMENTS.len() as u32, hush }
}

/// The opening; a scene after each of the first five fortresses; one before the last; and the ending.
pub const SCENES: [&[Page]; 8] = [
    &[
        feast(None, "In the town of Tempo, everything moves to the band: the mills, the bridges, even the bread."),
        night(6, Some(Hush::Cross), "Then one night came the Hush, grey and cross. \"Enough!\" it said."),
        night(0, Some(Hush::Flying), "It swept up all six instruments, and locked each in a fortress far away."),
        night(0, None, "Pip had only ever turned the pages. But somebody had to bring the music home."),
    ],
    &[
        night(1, None, "The drum is back! Tempo has a heartbeat again."),
        night(1, None, "Inside it Pip found a grey feather, and a wad of wool just the size of an ear."),
    ],
    &[
        night(2, None, "The flute is back, and the birds of Tempo have remembered their parts."),
        night(2, Some(Hush::Flying), "Something huge passed over the moon, on its way to the caves. It was yawning."),
    ],
    &[
        night(3, None, "The bell is back. For the first time in weeks, Tempo knows when it is lunch."),
        night(3, None, "Its clapper had been wrapped in a sock. Very gently, Pip noticed."),
    ],
    &[
        night(4, None, "The fiddle is back, and somebody's grandmother is dancing on a table."),
        night(4, Some(Hush::Cross), "\"Must you?\" groaned a voice from the hills. \"Do you know what time it is?\""),
    ],
    &[
        night(5, None, "The horn is back! Only the harp is left, at the top of Mount Hush."),
        night(
            5,
            None,
            "Pip looked at the map. The mountain was right next door. And the band had played every night for a hundred years.",
        ),
    ],
    &[
        night(
            5,
            Some(Hush::Cross),
            "\"A hundred years,\" said the Hush, \"and not one wink. You shall not have the harp. Guards!\"",
        ),
        night(5, None, "Pip had an idea. But for that, Pip needed the harp."),
    ],
    &[
        night(
            6,
            Some(Hush::Cross),
            "The band was whole again. The Hush came down to the square, and covered its ears.",
        ),
        night(
            6,
            Some(Hush::Cross),
            "Pip turned the pages past the marches and the jigs, to one that nobody had ever played.",
        ),
        night(6, Some(Hush::Asleep), "It was a lullaby."),
        feast(Some(Hush::Asleep), "Now Tempo dances all day, and ends each evening softly. And Pip? Pip conducts."),
    ],
];
