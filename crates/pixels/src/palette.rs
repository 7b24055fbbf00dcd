//! The colours of `data/palette.txt`, by symbol and by name.

/// Red, green, blue and opacity, in sRGB.
pub type Rgba = [u8; 4];

/// No colour.
pub const CLEAR: Rgba = [0; 4];
pub const INK: Rgba = by_symbol(b'k').unwrap();
pub const NIGHT: Rgba = by_symbol(b'K').unwrap();
pub const DUSK: Rgba = by_symbol(b'n').unwrap();
pub const SLATE: Rgba = by_symbol(b'N').unwrap();
pub const MIST: Rgba = by_symbol(b's').unwrap();
pub const CLOUD: Rgba = by_symbol(b'S').unwrap();
pub const WHITE: Rgba = by_symbol(b'w').unwrap();
pub const UMBER: Rgba = by_symbol(b'd').unwrap();
pub const CLAY: Rgba = by_symbol(b'D').unwrap();
pub const TAN: Rgba = by_symbol(b't').unwrap();
pub const SAND: Rgba = by_symbol(b'T').unwrap();
pub const WINE: Rgba = by_symbol(b'r').unwrap();
pub const RED: Rgba = by_symbol(b'R').unwrap();
pub const ORANGE: Rgba = by_symbol(b'o').unwrap();
pub const GOLD: Rgba = by_symbol(b'y').unwrap();
pub const LEMON: Rgba = by_symbol(b'Y').unwrap();
pub const GREEN: Rgba = by_symbol(b'G').unwrap();
pub const LIME: Rgba = by_symbol(b'l').unwrap();
pub const NAVY: Rgba = by_symbol(b'b').unwrap();
pub const BLUE: Rgba = by_symbol(b'B').unwrap();
pub const SKY: Rgba = by_symbol(b'c').unwrap();
pub const ICE: Rgba = by_symbol(b'C').unwrap();
pub const TEAL: Rgba = by_symbol(b'e').unwrap();
pub const MINT: Rgba = by_symbol(b'E').unwrap();
pub const PLUM: Rgba = by_symbol(b'v').unwrap();
pub const VIOLET: Rgba = by_symbol(b'V').unwrap();
pub const PINK: Rgba = by_symbol(b'p').unwrap();
pub const BLUSH: Rgba = by_symbol(b'P').unwrap();

/// The colour that a symbol stands for in a sheet.
pub const fn by_symbol(symbol: u8) -> Option<Rgba> {
    const SOURCE: &[u8] = include_bytes!("../data/palette.txt");
    const fn digit(at: usize) -> u8 {
        (SOURCE[at] as char).to_digit(16).expect("the palette holds hexadecimal colours") as u8
    }
    const fn channel(at: usize) -> u8 {
        digit(at) * 16 + digit(at + 1)
    }
    if symbol == b'.' {
        return Some(CLEAR);
    }
    let mut at = 0;
    while at + 8 < SOURCE.len() {
        if SOURCE[at] == b'\n' && SOURCE[at + 1] == symbol {
            return Some([channel(at + 3), channel(at + 5), channel(at + 7), 255]);
        }
        at += 1;
    }
    None
}

/// The same colour at another opacity, from 0 to 1.
pub const fn faded([red, green, blue, _]: Rgba, opacity: f32) -> Rgba {
    [red, green, blue, (opacity * 255.0) as u8]
}
