//! Words for whoever started the game from a terminal. In a browser they go to the page.

/// An error's line. Unlike `eprintln!`, it does not panic when nobody reads that.
pub fn complain(error: impl std::fmt::Display) {
    platform::complain(&format!("error: {error}"));
}

pub use platform::say;
#[cfg(not(target_family = "wasm"))]
pub use platform::{alert, attach};

#[cfg(not(target_family = "wasm"))]
mod platform {
    use std::io::Write;

    pub fn say(line: &str) {
        let _ = writeln!(std::io::stdout(), "{line}");
    }

    pub fn complain(line: &str) {
        let _ = writeln!(std::io::stderr(), "{line}");
    }

    /// On Windows the game has no console of its own, so it joins the one that it was started from, if any.
    pub fn attach() {
        #[cfg(windows)]
        let _ = winsafe::AttachConsole(winsafe::PidParent::Parent);
    }

    /// Says why there will be no window. On Windows there may be no terminal either, so it takes a box.
    pub fn alert(error: &str) {
        super::complain(error);
        #[cfg(windows)]
        {
            use std::io::IsTerminal;

            use winsafe::prelude::*;
            if !std::io::stderr().is_terminal() {
                let _ = winsafe::HWND::NULL.MessageBox(error, "Upbeat", winsafe::co::MB::ICONERROR);
            }
        }
    }
}

#[cfg(target_family = "wasm")]
mod platform {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(raw_module = "./page.js")]
    extern "C" {
        pub fn say(line: &str);
        pub fn complain(line: &str);
    }
}
